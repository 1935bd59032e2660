//! Finds the projects that own some files: those whose result a change to the file could alter.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::patterns::glob_set;
use super::{
    Located, MANIFEST_NAME, Origin, Project, Purpose, Workspace, catalog, is_manifest, paths, rules,
};
use crate::error::Error;
use crate::format::Format;

/// Which projects some files belong to.
#[derive(Debug)]
pub(crate) struct Ownership {
    /// In the order of their manifests' paths.
    pub(crate) owners: Vec<Project>,
    pub(crate) unowned: Vec<PathBuf>,
}

impl Project {
    /// Each project that owns one of `files`, with this project's options. The files that a catalog
    /// brings in are known only once the sources and the shapes are parsed, which `link` does.
    pub(crate) fn owners(
        &self,
        files: &[PathBuf],
        link: impl Fn(Workspace) -> Result<Workspace, Error>,
    ) -> Result<Ownership, Error> {
        let resolved: Vec<PathBuf> = files.iter().map(|file| self.resolve(file)).collect();
        let mut owners = Vec::new();
        let mut owned: BTreeSet<&PathBuf> = BTreeSet::new();
        for manifest in self.manifests_near(&resolved)? {
            let project = self.with_manifest(manifest.clone());
            let mut workspace = match Workspace::load(&project) {
                Ok(workspace) => workspace,
                // A project that cannot be read is no reason to refuse files that lie elsewhere.
                Err(_)
                    if !resolved
                        .iter()
                        .any(|file| file.starts_with(folder_of(&manifest))) =>
                {
                    continue;
                }
                Err(error) => return Err(error),
            };

            let mut own = workspace.own(&resolved);
            let has_catalog = || {
                workspace
                    .catalog_places()
                    .iter()
                    .any(|place| self.files.exists(place))
            };
            if own.len() < resolved.len()
                && (has_catalog() || workspace.may_import() || workspace.has_shapes())
            {
                workspace = link(workspace)?;
                own = workspace.own(&resolved);
            }
            if !own.is_empty() {
                owners.push(project);
            }
            owned.extend(own);
        }

        let unowned = files
            .iter()
            .zip(&resolved)
            .filter(|(_, file)| !owned.contains(file));
        Ok(Ownership {
            owners,
            unowned: unowned.map(|(file, _)| file.clone()).collect(),
        })
    }

    /// The projects in a folder at any depth, and unless it has one of its own, the nearest above it.
    pub(crate) fn in_or_above(&self, folder: &Path) -> Result<Vec<Self>, Error> {
        let folder = self.resolve(folder);
        let mut manifests = self.manifests_below(&folder)?;
        manifests.extend(self.manifests_above(&folder).next());
        if manifests.is_empty() {
            return Err(Error::usage(format!(
                "there is no `{MANIFEST_NAME}` in, below or above `{}`; name the files, or run `hootc init`",
                folder.display()
            )));
        }
        let manifests = manifests.into_iter();
        Ok(manifests.map(|path| self.with_manifest(path)).collect())
    }

    /// Every project of the git work tree, or the one that the command line names.
    pub(crate) fn all_in_work_tree(&self) -> Result<Vec<Self>, Error> {
        let here = self.working_directory.join(MANIFEST_NAME);
        let manifests = self.manifests_near(&[here])?.into_iter();
        Ok(manifests.map(|path| self.with_manifest(path)).collect())
    }

    pub(crate) fn with_manifest(&self, manifest: PathBuf) -> Self {
        Self {
            origin: Origin::Manifest(manifest),
            ..self.clone()
        }
    }

    fn manifests_below(&self, folder: &Path) -> Result<BTreeSet<PathBuf>, Error> {
        let files = self.files_below(folder)?.into_iter();
        Ok(files
            .filter(|file| is_manifest(file) && self.files.exists(file))
            .collect())
    }

    /// The manifests above each file, and all others in its git work tree, since they too may name it.
    fn manifests_near(&self, files: &[PathBuf]) -> Result<BTreeSet<PathBuf>, Error> {
        if let Origin::Manifest(path) = &self.origin {
            return Ok([self
                .resolve(folder_of(path))
                .join(path.file_name().unwrap_or_default())]
            .into());
        }

        let folders: BTreeSet<&Path> = files.iter().map(|file| folder_of(file)).collect();
        let roots: BTreeSet<PathBuf> = folders
            .iter()
            .filter_map(|folder| self.work_tree(folder))
            .collect();
        let mut manifests: BTreeSet<PathBuf> = folders
            .iter()
            .flat_map(|folder| self.manifests_above(folder))
            .collect();
        for root in roots {
            manifests.append(&mut self.manifests_below(&root)?);
        }
        Ok(manifests)
    }
}

fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}

impl Workspace {
    /// Those of `files` that the project reads, or would read if they were there.
    pub(super) fn own<'f>(&self, files: &'f [PathBuf]) -> Vec<&'f PathBuf> {
        let (project, settings) = (&self.project, &self.settings);
        let folder = self.folder().unwrap_or_default();
        let mut named = self.catalog_places();
        named.extend(self.search.absent.iter().cloned());
        named.extend(self.missing.iter().cloned().chain(self.baseline_paths()));
        named.extend(
            self.rule_uses
                .iter()
                .map(|rule| project.resolve(&rule.path)),
        );
        named.extend(self.places_of_listed_queries());
        let uses: Vec<Located> = settings
            .rules
            .iter()
            .flat_map(|table| table.uses.clone())
            .collect();
        let uses = glob_set(&uses, &mut Vec::new());
        let outputs = self.output_paths();

        let [sources, exclude, labels, imports] = [
            &settings.sources,
            &settings.exclude,
            &settings.labels,
            &settings.imports,
        ]
        .map(|patterns| glob_set(patterns, &mut Vec::new()));

        // With a faulty manifest no file is loaded, and any in its folder may be meant.
        let is_faulty = self.has_faulty_manifest();
        let fits_a_pattern = |file: &Path| {
            let path = paths::relative(file, &folder);
            // `**` would match `..` too, though a walk never goes up.
            (is_faulty || Format::from_path(file).is_some())
                && (file.starts_with(&folder)
                    || settings.patterns().any(|pattern| pattern.contains("..")))
                && (labels.is_match(&path)
                    || imports.is_match(&path)
                    || (sources.is_match(&path) && !exclude.is_match(&path)))
        };

        // A file that is gone may have lain behind a link, under another name.
        let links = OnceCell::new();
        let fitted_a_pattern = |file: &Path| {
            let links = links.get_or_init(|| project.links(&folder));
            let mut aliases = links.iter().filter_map(|link: &PathBuf| {
                Some(link.join(file.strip_prefix(project.target_of(link)).ok()?))
            });
            fits_a_pattern(file)
                || aliases.any(|alias| fits_a_pattern(&alias.components().collect::<PathBuf>()))
        };

        let owns = |file: &&PathBuf| {
            if outputs.contains(file) {
                return project.options.purpose == Purpose::Build;
            }
            self.file_at(file).is_some()
                || named.contains(*file)
                || (rules::may_be_rule(file) && uses.is_match(paths::relative(file, &folder)))
                || (is_faulty && file.starts_with(&folder) && Format::from_path(file).is_some())
                || ((is_faulty || !project.files.exists(file)) && fitted_a_pattern(file))
        };
        files.iter().filter(owns).collect()
    }

    /// Each path at which a catalog could resolve an import of one of the files.
    fn catalog_places(&self) -> BTreeSet<PathBuf> {
        let files = self.sources.files().iter().zip(&self.roots);
        let folders: BTreeSet<&Path> = files
            .flat_map(|(file, root)| {
                file.path
                    .ancestors()
                    .skip(1)
                    .take_while(move |above| above.starts_with(root))
            })
            .collect();
        folders
            .into_iter()
            .map(|folder| folder.join(catalog::NAME))
            .collect()
    }
}
