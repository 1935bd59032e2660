//! Finds the projects to check when only some files are named, as a commit hook names them.

use std::path::PathBuf;

use crate::compile;
use crate::error::Error;
use crate::project::{Ownership, Project};

/// The projects that own `files`, each with the options of `project`.
pub(crate) fn owners(project: &Project, files: &[PathBuf]) -> Result<Ownership, Error> {
    project.owners(files, |workspace| compile::link(workspace).map(drop))
}

/// The projects that own one of `files`, or a file that is deleted: by the commits of the git
/// revision `range`, or with none by the next commit.
pub(crate) fn touched_projects(
    project: &Project,
    files: &[PathBuf],
    range: Option<&str>,
) -> Result<Vec<Project>, Error> {
    let deleted = Project::of_files(Vec::new())?.deletions(range);
    Ok(owners(project, &[files, &deleted].concat())?.owners)
}
