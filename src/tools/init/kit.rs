//! The layout of the Ontology Development Kit, in which people edit `src/ontology/NAME-edit.*` and
//! a Makefile writes nearly all else.

use std::path::{Path, PathBuf};

use super::hints::{self, Hint};
use super::roles::reached_from;
use super::{Candidate, Reason, Trial, Verdict};
use crate::error::Error;

/// One repository in that layout.
#[derive(Debug)]
pub(super) struct Kit {
    /// The folder that holds `src`.
    pub(super) top: PathBuf,
    edit_files: Vec<PathBuf>,
}

pub(super) fn find(paths: &[PathBuf]) -> Vec<Kit> {
    let mut kits: Vec<Kit> = Vec::new();
    for path in paths.iter().filter(|path| hints::is_edit_file(path)) {
        let is_in_place = path
            .parent()
            .is_some_and(|folder| folder.ends_with("src/ontology"));
        let Some(top) = path.ancestors().nth(3).filter(|_| is_in_place) else {
            continue;
        };
        match kits.iter_mut().find(|kit| kit.top == top) {
            Some(kit) => kit.edit_files.push(path.clone()),
            None => kits.push(Kit {
                top: top.into(),
                edit_files: vec![path.clone()],
            }),
        }
    }
    kits
}

/// Releases can be huge, so they are told by their places and never read. What the edit files bring
/// in through their catalogs moves to the front of `paths`.
pub(super) fn set_releases_aside(
    trial: Trial<'_>,
    kits: &[Kit],
    paths: &mut Vec<PathBuf>,
    left_out: &mut Vec<(PathBuf, Reason)>,
) -> Result<(), Error> {
    for kit in kits {
        let edit_files: Vec<&Path> = kit.edit_files.iter().map(PathBuf::as_path).collect();
        let read = trial.files_read(&edit_files)?;
        paths.sort_by_key(|path| !read.contains(path));

        let releases = paths.extract_if(.., |path| kit.is_release(path) && !read.contains(path));
        left_out.extend(releases.map(|path| (path, Reason::Release)));
    }
    Ok(())
}

impl Kit {
    /// The kit writes `NAME.owl`, `NAME-base.obo` and so on beside the edit file, and copies them to the top.
    fn is_release(&self, path: &Path) -> bool {
        let is_product_of = |edit: &PathBuf| {
            let name = &hints::stem(edit)[..hints::stem(edit).len() - "-edit".len()];
            let variant = hints::stem(path).strip_prefix(name);
            path.parent() == edit.parent()
                && variant.is_some_and(|variant| {
                    let variants = ["", "-base", "-full", "-simple", "-basic", "-non-classified"];
                    variants.contains(&variant)
                })
        };
        path.parent() == Some(&self.top) || self.edit_files.iter().any(is_product_of)
    }

    /// Gives a verdict to each file of the repository, but for the edit files and the possible imports.
    pub(super) fn settle(&self, files: &mut [Candidate]) {
        let is_edit = |file: &Candidate| self.edit_files.contains(&file.path);
        let reached = reached_from(files, is_edit);
        let names: Vec<String> = (files.iter().zip(&reached))
            .filter(|(_, is_reached)| **is_reached)
            .map(|(file, _)| hints::stem(&file.path).to_owned())
            .collect();
        let templates: Vec<String> = (files.iter().filter(|file| is_template(file)))
            .map(|file| hints::stem(&file.path).to_owned())
            .collect();
        // A template imports nothing, so the Makefile alone knows what goes with it.
        let edits_templates = files.iter().any(|file| is_edit(file) && is_template(file));
        let ontology_folder = self.top.join("src/ontology");

        for (file, is_reached) in files.iter_mut().zip(reached) {
            if !file.path.starts_with(&self.top) || is_edit(file) {
                continue;
            }
            let hint = hints::of_path(&file.path);
            let name = hints::stem(&file.path).to_owned();
            let feeds_the_ontology = is_template(file)
                && hint.is_none()
                && (names.contains(&name)
                    || (edits_templates && file.path.starts_with(&ontology_folder)));

            file.verdict = if is_reached {
                let is_made = templates.contains(&name) || is_stamped(file) || is_of_patterns(file);
                match hint {
                    None if !is_made => Verdict::Open,
                    _ => Verdict::Import,
                }
            } else if feeds_the_ontology && file.facts.has_errors {
                Verdict::LeftOut(Reason::NeedsMakefile)
            } else if feeds_the_ontology {
                Verdict::Source
            } else if file.facts.has_shapes && hint.is_none() {
                Verdict::LeftOut(Reason::Shapes)
            } else if edits_templates && hint == Some(Hint::Import) {
                Verdict::LeftOut(Reason::UnusedImport)
            } else {
                Verdict::LeftOut(Reason::NotImported)
            };
        }
    }
}

fn is_template(file: &Candidate) -> bool {
    file.facts
        .format
        .is_some_and(|format| !format.is_self_contained())
}

/// The kit gives each file that it writes the version of the day's release.
fn is_stamped(file: &Candidate) -> bool {
    let version = file.facts.version.as_deref();
    version.is_some_and(|version| version.contains("/releases/"))
}

/// The kit writes all that its design patterns give into this one file.
fn is_of_patterns(file: &Candidate) -> bool {
    file.path.ends_with("patterns/definitions.owl")
}
