//! Reads the two ontologies that are compared: two files, or a git revision and the work tree.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::Difference;
use crate::compile::{Analysis, analyze};
use crate::diagnostic::Code;
use crate::error::Error;
use crate::format::Format;
use crate::project::{Lender, Origin, Project};
use crate::source::{FileId, Role};
use crate::tools::borrow;

#[derive(Debug)]
pub(crate) struct Sides {
    /// The old one, and the new.
    pub(crate) analyses: [Analysis; 2],
    pub(crate) notes: Vec<String>,
    not_compared: Vec<String>,
}

impl Sides {
    /// `projects` has one for each of `files`.
    pub(crate) fn of_files(projects: [Project; 2], files: [&Path; 2]) -> Result<Self, Error> {
        let mut notes = Vec::new();
        let [old, new] = projects;
        let old = read_file(old, files[0], Some(files[1]), &mut notes)?;
        let new = read_file(new, files[1], Some(files[0]), &mut notes)?;
        Ok(Self {
            analyses: [old, new],
            notes,
            not_compared: Vec::new(),
        })
    }

    /// `project` is that of a manifest, or of one file.
    pub(crate) fn since(revision: &str, project: Project) -> Result<Self, Error> {
        let mut earlier = project.at_revision(revision)?;
        let mut notes = Vec::new();
        let (origin, new) = match project.origin.clone() {
            Origin::Manifest(manifest) => (manifest, analyze(&project)?),
            Origin::Files(files) => {
                let file = files.into_iter().next().unwrap_or_default();
                let new = read_file(project, &file, None, &mut notes)?;
                (file, new)
            }
        };
        let project = &new.workspace.project;
        earlier
            .project
            .options
            .lender
            .clone_from(&project.options.lender);

        let is_whole_project = matches!(project.origin, Origin::Manifest(_));
        let mut old = None;
        if earlier.has_origin || is_whole_project {
            old = Some(analyze(&earlier.project)?);
        }
        if !earlier.has_origin {
            old = old.filter(|old| !lacks_files(old));
            let outcome = match old {
                Some(_) => "its files are read with the present one",
                None => "everything is new",
            };
            let name = project.display(&origin);
            notes.push(format!("`{revision}` has no `{name}`, so {outcome}"));
        }

        let mut not_compared = Vec::new();
        let old = match old {
            Some(mut old) => {
                if is_whole_project {
                    not_compared = changed_non_sources(&old, &new);
                }
                for file in (0..old.workspace.sources.files().len()).map(FileId::new) {
                    let name = &mut old.workspace.sources.get_mut(file).name;
                    *name = format!("{revision}:{name}");
                }
                old
            }
            None => Analysis::of_text(Vec::new(), Format::DEFAULT)?,
        };
        Ok(Self {
            analyses: [old, new],
            notes,
            not_compared,
        })
    }

    pub(crate) fn compare(&self) -> Difference {
        Difference {
            not_compared: self.not_compared.clone(),
            ..Difference::between(&self.analyses[0], &self.analyses[1])
        }
    }
}

/// If the file cannot be read alone, it borrows the names of the project that owns it, or else `other`.
fn read_file(
    mut project: Project,
    file: &Path,
    other: Option<&Path>,
    notes: &mut Vec<String>,
) -> Result<Analysis, Error> {
    let other_version = other.map(PathBuf::from);
    if let Some(lender) = &mut project.options.lender {
        lender.other_version.clone_from(&other_version);
    }
    let alone = analyze(&project)?;
    if !borrow::lacks_names(&project, &alone.workspace.findings) {
        return Ok(alone);
    }

    for candidate in [Some(file), other].into_iter().flatten() {
        if let Some(manifest) = borrow::owner(&project, &[candidate.into()])? {
            project.options.lender = Some(Lender {
                manifest,
                other_version,
            });
            notes.extend(borrow::note(&project, &[file.into()]));
            return analyze(&project);
        }
    }
    Ok(alone)
}

/// Whether the manifest names a file that is not there.
fn lacks_files(analysis: &Analysis) -> bool {
    let mut findings = analysis.workspace.findings.iter();
    analysis.workspace.has_faulty_manifest()
        && findings.any(|finding| finding.code == Code::MissingFile)
}

/// The manifest, the label files and the imports that are not the same on both sides.
fn changed_non_sources(old: &Analysis, new: &Analysis) -> Vec<String> {
    let [before, after] = [old, new].map(|side| {
        let files = side.workspace.sources.files().iter();
        files
            .filter(|file| file.role != Role::Source)
            .map(|file| (&*file.name, file.text()))
            .collect::<BTreeMap<&str, &str>>()
    });
    let names: BTreeSet<&str> = before.keys().chain(after.keys()).copied().collect();
    names
        .into_iter()
        .filter(|name| before.get(name) != after.get(name))
        .map(String::from)
        .collect()
}
