//! Asks git what only it knows: which files it ignores, and which a commit is about to delete.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::files::Walk;
use super::{Project, paths};
use crate::error::Error;

/// The paths that a git command prints from `folder`. `None` outside a work tree, or without git.
fn paths_from_git(folder: &Path, arguments: &[&str]) -> Option<Vec<PathBuf>> {
    let mut git = Command::new("git");
    // Either setting, left as it is, lets a repository name a program for git to run.
    git.args([
        "-c",
        "core.fsmonitor=false",
        "-c",
        "safe.bareRepository=explicit",
    ])
    .args(arguments);
    let output = git.current_dir(folder).stdin(Stdio::null()).output().ok()?;
    if !output.status.success() {
        return None;
    }
    let names = String::from_utf8_lossy(&output.stdout);
    Some(
        names
            .split_terminator('\0')
            .map(|name| folder.join(name))
            .collect(),
    )
}

impl Project {
    /// The files below `folder`, in order, without the hidden ones and those that git ignores.
    pub(super) fn files_below(&self, folder: &Path) -> Result<Vec<PathBuf>, Error> {
        let Some(mut files) = paths_from_git(
            folder,
            &[
                "ls-files",
                "-z",
                "--cached",
                "--others",
                "--exclude-standard",
            ],
        ) else {
            let walk = Walk {
                folder,
                depth: usize::MAX,
                hidden: false,
                root: folder,
            };
            return self
                .files
                .walk(walk)
                .map_err(|cause| Error::io("list", folder, cause));
        };
        files.retain(|file| !paths::is_hidden(file, folder));
        files.sort();
        files.dedup();
        Ok(files)
    }

    /// The files that the next commit deletes or renames, or else those that a `range` of commits
    /// does. pre-commit never passes them to a hook.
    pub(crate) fn deletions(&self, range: Option<&str>) -> Vec<PathBuf> {
        let mut arguments = vec![
            "diff",
            "-z",
            "--name-only",
            "--no-renames",
            "--diff-filter=D",
        ];
        match range {
            Some(range) => arguments.extend(["--end-of-options", range, "--"]),
            None => arguments.push("--cached"),
        }
        self.work_tree(&self.working_directory)
            .and_then(|top| paths_from_git(&top, &arguments))
            .unwrap_or_default()
    }

    /// The top of the git work tree that holds `folder`.
    pub(crate) fn work_tree(&self, folder: &Path) -> Option<PathBuf> {
        folder
            .ancestors()
            .find(|above| self.files.exists(&above.join(".git")))
            .map(Path::to_owned)
    }
}
