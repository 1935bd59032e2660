//! Finds and loads the files that imports name: through catalogs, or by a relative path.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::Workspace;
use super::catalog::{self, Catalog, Target, local_path};
use super::files::{ForbiddenPath, confine};
use super::patterns::glob_set;
use super::read::Request;
use crate::diagnostic::excerpt;
use crate::error::Error;
use crate::owl::{DeadEnd, Import};
use crate::source::{FileId, Role, Span};

impl Workspace {
    /// The file that a catalog maps the import at `at` to, loading it if it is new.
    pub(crate) fn import_by_catalog(
        &mut self,
        name: &str,
        at: Span,
        dead_ends: &mut Vec<DeadEnd>,
    ) -> Result<Option<FileId>, Error> {
        let mut asked = HashSet::default();
        for place in self.catalogs_of(at.file) {
            let mut pending = vec![(place.to_path_buf(), at)];
            while let Some((path, named_at)) = pending.pop() {
                if !asked.insert(self.project.resolve(&path)) {
                    continue;
                }
                let catalog = self.catalog(path, named_at)?;
                for target in catalog.files(name) {
                    if let Some(request) = self.follow(&target, dead_ends) {
                        return self.bring_in(request);
                    }
                }

                // Delegation takes the place of all catalogs that `nextCatalog` has named.
                let mut further = catalog.delegates(name);
                if further.is_empty() {
                    further.clone_from(&catalog.next);
                } else {
                    pending.clear();
                }
                for target in further.iter().rev() {
                    if let Some(request) = self.follow(target, dead_ends) {
                        pending.push((request.path, target.span));
                    }
                }
            }
        }
        Ok(None)
    }

    /// The file that the import at `at` names by a relative reference or a `file:` IRI.
    pub(crate) fn import_by_path(
        &mut self,
        reference: &str,
        at: Span,
        dead_ends: &mut Vec<DeadEnd>,
    ) -> Result<Option<FileId>, Error> {
        let Some(path) = local_path(reference) else {
            return Ok(None);
        };
        let root = &self.roots[at.file.index()];
        if confine(&*self.project.files, &self.beside(at, &path), root).is_err() {
            let reason = format!("`{}` lies outside the project root", excerpt(&path));
            dead_ends.push(DeadEnd { span: at, reason });
            return Ok(None);
        }

        let target = Target {
            uri: reference.into(),
            span: at,
        };
        match self.follow(&target, dead_ends) {
            Some(request) => self.bring_in(request),
            None => Ok(None),
        }
    }

    /// Lets the catalogs of an importing file resolve the imports of the imported one too, after
    /// its own. Returns whether that gave it any.
    pub(crate) fn pass_catalogs_on(&mut self, from: FileId, to: FileId) -> bool {
        let mut places = self.catalogs_of(to);
        let before = places.len();
        for place in self.catalogs_of(from) {
            if !places.contains(&place) {
                places.push(place);
            }
        }
        let has_grown = places.len() > before;
        self.search.places.insert(to, places);
        has_grown
    }

    /// Under `follow-imports`, makes sources of the files that sources import, at any depth. Returns
    /// whether there were any.
    pub(crate) fn adopt_imports(&mut self, imports: &[Import]) -> bool {
        if !self.settings.follow_imports {
            return false;
        }
        let mut targets: HashMap<FileId, Vec<FileId>> = HashMap::default();
        for import in imports {
            targets
                .entry(import.span.file)
                .or_default()
                .extend(import.file);
        }
        for (span, &file) in &self.includes {
            targets.entry(span.file).or_default().push(file);
        }

        let exclude = glob_set(&self.settings.exclude, &mut Vec::new());
        let outputs = self.output_paths();
        let mut pending: Vec<FileId> = targets.keys().copied().collect();
        pending.retain(|&file| self.sources[file].role == Role::Source);

        let mut has_adopted = false;
        while let Some(importer) = pending.pop() {
            for file in targets.remove(&importer).unwrap_or_default() {
                if self.sources[file].role == Role::Import
                    && self.search.brought_in.contains(&file)
                    && !exclude.is_match(self.path_in_project(file))
                    && !outputs.contains(&self.sources[file].path)
                {
                    self.sources.get_mut(file).role = Role::Source;
                    pending.push(file);
                    has_adopted = true;
                }
            }
        }
        has_adopted
    }

    /// Whether any file could hold an import. Every syntax spells one `import` or `Import`.
    pub(super) fn may_import(&self) -> bool {
        let mut files = self.sources.files().iter();
        files.any(|file| file.text().contains("mport"))
    }

    /// Those in the file's folder and above it up to the root, and then those of its importers.
    fn catalogs_of(&mut self, file: FileId) -> Vec<Arc<Path>> {
        let places = self.search.places.entry(file).or_insert_with(|| {
            let folders = self.sources[file].path.ancestors().skip(1);
            folders
                .take_while(|folder| folder.starts_with(&self.roots[file.index()]))
                .map(|folder| folder.join(catalog::NAME))
                .filter(|path| self.project.files.exists(path))
                .map(Arc::from)
                .collect()
        });
        places.clone()
    }

    /// A path that the file of `at` names.
    fn beside(&self, at: Span, path: &str) -> PathBuf {
        let file = &self.sources[at.file].path;
        file.parent().unwrap_or(file).join(path)
    }

    /// A request for the file of a target. `None` if it is a dead end, or has been reported as forbidden.
    fn follow(&mut self, target: &Target, dead_ends: &mut Vec<DeadEnd>) -> Option<Request> {
        let span = target.span;
        let Some(written) = local_path(&target.uri) else {
            let reason = "this leads to the web, where hootc never goes".into();
            dead_ends.push(DeadEnd { span, reason });
            return None;
        };

        let files = &*self.project.files;
        let path = self.beside(span, &written);
        let resolved = self.project.resolve(&path);
        let is_file = files.exists(&resolved) && !files.is_folder(&resolved);
        let confined = confine(files, &path, &self.roots[span.file.index()]);
        if is_file || confined == Err(ForbiddenPath::BrokenLink) {
            return self.reference(&written, span, Role::Import);
        }

        let reason = format!("there is no file `{}`", excerpt(&written));
        dead_ends.push(DeadEnd { span, reason });
        self.search.absent.insert(resolved);
        None
    }

    fn bring_in(&mut self, request: Request) -> Result<Option<FileId>, Error> {
        let target = self.project.resolve(&request.path);
        if let Some(file) = self.file_at(&target) {
            return Ok(Some(file));
        }

        let first = self.sources.files().len();
        self.read_all(vec![request])?;
        self.follow_includes(first)?;
        let new = first..self.sources.files().len();
        self.search.brought_in.extend(new.map(FileId::new));
        Ok(self.file_at(&target))
    }

    fn catalog(&mut self, path: PathBuf, named_at: Span) -> Result<Arc<Catalog>, Error> {
        if let Some(catalog) = self.search.catalogs.get(&path) {
            return Ok(Arc::clone(catalog));
        }
        let catalog = Arc::new(self.read_catalog(&path, named_at)?);
        self.search.catalogs.insert(path, Arc::clone(&catalog));
        Ok(catalog)
    }

    fn read_catalog(&mut self, path: &Path, named_at: Span) -> Result<Catalog, Error> {
        let root = Arc::clone(&self.roots[named_at.file.index()]);
        let resolved = match confine(&*self.project.files, path, &root) {
            Ok(resolved) => resolved,
            Err(forbidden) => {
                let name = self.project.display(path);
                self.findings.push(forbidden.finding(named_at, &name));
                return Ok(Catalog::default());
            }
        };

        let request = Request::new(path.into(), Role::Manifest, Some(named_at), root);
        self.read_all(vec![request])?;
        let Some(file) = self.file_at(&resolved) else {
            return Ok(Catalog::default());
        };

        match Catalog::parse(&self.sources[file]) {
            Ok(catalog) => Ok(catalog),
            Err(finding) => {
                self.findings.push(*finding);
                Ok(Catalog::default())
            }
        }
    }
}
