//! Asks git what only it knows: which files it tracks, and what a commit is about to change.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::files::Walk;
use super::{Project, paths};
use crate::edition::IgnoredFiles;
use crate::error::Error;

/// The modes that git gives to a symbolic link and to a submodule.
const LINK: &str = "120000";
const SUBMODULE: &str = "160000";

/// What a commit does that pre-commit does not pass to a hook.
#[derive(Debug, Default)]
pub(crate) struct Change {
    /// Also those that it renames.
    pub(crate) deleted: Vec<PathBuf>,
    /// Whether it adds, changes or removes one.
    pub(crate) has_link_or_submodule: bool,
}

/// The paths that a git command prints from `folder`.
fn paths_from_git(folder: &Path, arguments: &[&str]) -> Option<Vec<PathBuf>> {
    let names = ask_git(folder, arguments)?;
    Some(names.iter().map(|name| folder.join(name)).collect())
}

/// What a git command prints under `-z`, field by field. `None` outside a work tree, or without git.
fn ask_git(folder: &Path, arguments: &[&str]) -> Option<Vec<String>> {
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
    let fields = String::from_utf8_lossy(&output.stdout);
    Some(fields.split_terminator('\0').map(Into::into).collect())
}

impl Project {
    /// The files below `folder`, in order, without the hidden ones and those that git ignores.
    pub(crate) fn files_below(&self, folder: &Path) -> Result<Vec<PathBuf>, Error> {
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

    /// That of a `range` of commits, or with none that of the next commit.
    pub(crate) fn change(&self, range: Option<&str>) -> Change {
        let mut arguments = vec![
            "diff",
            "-z",
            "--raw",
            "--no-renames",
            "--ignore-submodules=none",
        ];
        match range {
            Some(range) => arguments.extend(["--end-of-options", range, "--"]),
            None => arguments.push("--cached"),
        }
        let mut change = Change::default();
        let Some(top) = self.work_tree(&self.working_directory) else {
            return change;
        };

        // Each entry is `:OLD_MODE NEW_MODE OLD_HASH NEW_HASH STATUS`, and then a path.
        for entry in ask_git(&top, &arguments)
            .unwrap_or_default()
            .chunks_exact(2)
        {
            let mut modes = entry[0].trim_start_matches(':').split(' ').take(2);
            change.has_link_or_submodule |= modes.any(|mode| mode == LINK || mode == SUBMODULE);
            if entry[0].ends_with('D') {
                change.deleted.push(top.join(&entry[1]));
            }
        }
        change
    }

    /// The tracked symbolic links in the work tree of `folder`.
    pub(super) fn links(&self, folder: &Path) -> Vec<PathBuf> {
        let Some(top) = self.work_tree(folder) else {
            return Vec::new();
        };
        let entries = ask_git(&top, &["ls-files", "-z", "--stage"]).unwrap_or_default();
        let links = entries.iter().filter(|entry| entry.starts_with(LINK));
        links
            .filter_map(|entry| Some(top.join(entry.split_once('\t')?.1)))
            .collect()
    }

    /// The files and folders that git does not track, in the work tree of `file`.
    pub(crate) fn untracked(&self, file: &Path, ignored: IgnoredFiles) -> Vec<PathBuf> {
        let mut arguments = vec!["ls-files", "-z", "--others", "--directory"];
        if ignored == IgnoredFiles::Read {
            arguments.push("--exclude-standard");
        }
        self.work_tree(file)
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
