//! Finds the projects to check when only some files are named, as a commit hook names them. A hook
//! must fail whatever a fresh checkout of the commit would fail.

use std::path::PathBuf;

use crate::compile;
use crate::error::Error;
use crate::project::{Origin, Ownership, Project, Workspace};

/// The projects that own `files`, each with the options of `project`.
pub(crate) fn owners(project: &Project, files: &[PathBuf]) -> Result<Ownership, Error> {
    project.owners(files, compile::with_imports)
}

/// The projects that a commit could change: that of the git revision `range`, or with none the next.
/// `files` are those that it adds or edits.
pub(crate) fn touched_projects(
    project: &Project,
    files: &[PathBuf],
    range: Option<&str>,
) -> Result<Vec<Project>, Error> {
    let change = project.change(range);
    // Either can put any file into any project.
    let projects = if change.has_link_or_submodule {
        project.all_in_work_tree()?
    } else {
        owners(project, &[files, &change.deleted].concat())?.owners
    };
    let checkouts = projects
        .into_iter()
        .map(|owner| as_checked_out(owner, files));
    Ok(checkouts.collect())
}

/// Hides the files that git does not track, unless they are named. A project that is not tracked yet sees all.
fn as_checked_out(project: Project, files: &[PathBuf]) -> Project {
    let Origin::Manifest(manifest) = &project.origin else {
        return project;
    };
    let edition = Workspace::edition_of(&project);
    let mut untracked = project.untracked(manifest, edition.ignored_files_in_hook);
    if untracked.iter().any(|path| manifest.starts_with(path)) {
        return project;
    }
    let named: Vec<PathBuf> = files.iter().map(|file| project.resolve(file)).collect();
    untracked.retain(|path| !named.iter().any(|file| file.starts_with(path)));
    project.without(untracked)
}
