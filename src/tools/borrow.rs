//! Finds the project whose names a file needs, when `convert` or `diff` cannot read it alone.

use std::path::PathBuf;

use super::hooks;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::project::{Origin, Project};

/// Whether one of the findings is a prefix, a label or a bare name that a project might define.
pub(crate) fn lacks_names(project: &Project, findings: &[Diagnostic]) -> bool {
    project.options.lender.is_none()
        && findings
            .iter()
            .any(|finding| finding.code.is_about_a_name())
}

/// The manifest of the project that owns one of `files`. Of several, the nearest above the first file.
pub(crate) fn owner(project: &Project, files: &[PathBuf]) -> Result<Option<PathBuf>, Error> {
    let mut manifests = Vec::new();
    for owner in hooks::owners(project, files)?.owners {
        if let Origin::Manifest(manifest) = owner.origin {
            manifests.push(manifest);
        }
    }
    if manifests.len() <= 1 {
        return Ok(manifests.pop());
    }

    let mut above = project.manifests_above(&files[0]);
    if let Some(nearest) = above.find(|manifest| manifests.contains(manifest)) {
        return Ok(Some(nearest));
    }
    let names: Vec<String> = manifests
        .iter()
        .map(|manifest| format!("`{}`", project.display(manifest)))
        .collect();
    Err(Error::usage(format!(
        "`{}` needs the names of a project; choose one of {} with `--manifest-path`",
        project.display(&files[0]),
        names.join(", ")
    )))
}

/// What the user is told when `files` have borrowed names unasked.
pub(crate) fn note(project: &Project, files: &[PathBuf]) -> Option<String> {
    let manifest = project.display(&project.options.lender.as_ref()?.manifest);
    Some(match files {
        [file] => format!(
            "`{}` cannot be read alone, so it takes its names from the project of `{manifest}`",
            project.display(file)
        ),
        _ => format!(
            "the files cannot be read alone, so they take their names from the project of `{manifest}`"
        ),
    })
}
