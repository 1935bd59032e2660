//! Asks git what only it knows: which files it tracks, what a commit is about to change, and what a revision holds.

use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::files::Walk;
use super::{Project, paths};
use crate::edition::IgnoredFiles;
use crate::error::Error;

/// The modes that git gives to a symbolic link and to a submodule.
pub(super) const LINK: &str = "120000";
pub(super) const SUBMODULE: &str = "160000";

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
    let output = run(&mut git(folder, arguments)).ok()?;
    let fields = String::from_utf8_lossy(&output);
    Some(fields.split_terminator('\0').map(Into::into).collect())
}

fn git(folder: &Path, arguments: &[&str]) -> Command {
    let mut git = Command::new("git");
    // Either setting, left as it is, lets a repository name a program for git to run.
    git.args([
        "-c",
        "core.fsmonitor=false",
        "-c",
        "safe.bareRepository=explicit",
    ])
    .args(arguments);
    git.current_dir(folder).stdin(Stdio::null());
    git
}

/// What a command prints, or else the first line of its complaint.
fn run(command: &mut Command) -> io::Result<Vec<u8>> {
    let output = command.output()?;
    if output.status.success() {
        return Ok(output.stdout);
    }
    let complaint = String::from_utf8_lossy(&output.stderr);
    Err(io::Error::other(
        complaint.lines().next().unwrap_or_default(),
    ))
}

/// Runs a command that reads the objects of the work tree or the submodule at `top`, and of no other.
fn read_objects(top: &Path, arguments: &[&str]) -> io::Result<Vec<u8>> {
    let mut git = git(top, arguments);
    // A hook has the first set. Without the last, a partial clone would fetch what it lacks.
    git.env_remove("GIT_DIR")
        .env("GIT_CEILING_DIRECTORIES", top.parent().unwrap_or(top))
        .env("GIT_NO_LAZY_FETCH", "1");
    run(&mut git)
}

/// The hash of a revision's tree. No other command sees what the user wrote.
pub(super) fn tree_of(top: &Path, revision: &str) -> Result<String, Error> {
    let unknown = || {
        Error::usage(format!(
            "`{revision}` names no commit of this repository; a shallow clone may have to fetch it first"
        ))
    };
    if revision.starts_with(['-', '^']) {
        return Err(unknown());
    }

    let resolve = |name: &str| {
        let arguments = ["rev-parse", "--verify", "--quiet", "--end-of-options", name];
        match read_objects(top, &arguments) {
            Ok(hash) => Ok(String::from_utf8_lossy(&hash).trim().to_owned()),
            // Under `--quiet`, git complains of all but a name that it does not know.
            Err(cause) if cause.to_string().is_empty() => Err(unknown()),
            Err(cause) => Err(Error::io("run git in", top, cause)),
        }
    };
    // A suffix would become part of a search such as `:/typo`, so this takes two steps.
    let object = resolve(revision)?;
    resolve(&format!("{object}^{{commit}}^{{tree}}")).map_err(|_| unknown())
}

/// A file, a link or a submodule in a tree.
#[derive(Debug)]
pub(super) struct TreeEntry {
    pub(super) mode: String,
    pub(super) object: String,
    pub(super) size: u64,
    pub(super) path: PathBuf,
}

/// The entries of a tree, at any depth.
pub(super) fn list_tree(top: &Path, tree: &str) -> io::Result<Vec<TreeEntry>> {
    let listing = read_objects(top, &["ls-tree", "-r", "-z", "--long", "--full-tree", tree])?;
    // Each is `MODE TYPE HASH SIZE`, a tab, and a path.
    let parse = |line: &str| {
        let (fields, path) = line.split_once('\t')?;
        let [mode, _, object, size] = fields.split_whitespace().collect::<Vec<_>>()[..] else {
            return None;
        };
        Some(TreeEntry {
            mode: mode.into(),
            object: object.into(),
            size: size.parse().unwrap_or(0),
            path: path.into(),
        })
    };
    let listing = String::from_utf8_lossy(&listing);
    Ok(listing.split_terminator('\0').filter_map(parse).collect())
}

/// As it is stored: no filter that the repository names is run.
pub(super) fn read_blob(top: &Path, object: &str) -> io::Result<Vec<u8>> {
    read_objects(top, &["cat-file", "blob", object])
}

/// The files and folders of a work tree that git ignores.
pub(super) fn ignored(top: &Path) -> Vec<PathBuf> {
    let arguments = [
        "ls-files",
        "-z",
        "--others",
        "--ignored",
        "--exclude-standard",
        "--directory",
    ];
    paths_from_git(top, &arguments).unwrap_or_default()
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
