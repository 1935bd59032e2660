//! A work tree as a git revision has it. The files are read from git's objects, and nothing is checked out.

use std::collections::BTreeMap;
use std::fs::FileType;
use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use foldhash::HashSet;

use super::files::{FileSystem, Walk};
use super::git::{self, LINK, SUBMODULE};
use super::{Origin, Project, paths};
use crate::error::Error;
use crate::limits;

/// As on Linux, a path that passes more links than this is taken for a loop.
const LINKS_FOLLOWED: usize = 40;

#[derive(Debug)]
enum Entry {
    File {
        /// The work tree or the submodule whose objects hold it.
        repository: Arc<Path>,
        object: String,
        size: u64,
    },
    Link(PathBuf),
}

#[derive(Debug)]
struct Revision {
    top: PathBuf,
    entries: BTreeMap<PathBuf, Entry>,
    /// The files and folders that are read from the disk, if the revision lacks them.
    unversioned: HashSet<PathBuf>,
    disk: Arc<dyn FileSystem>,
}

/// A project at a revision.
#[derive(Debug)]
pub(crate) struct Earlier {
    pub(crate) project: Project,
    /// Whether the revision has the manifest, or the file. If it has no manifest, today's stands in.
    pub(crate) has_origin: bool,
}

impl Project {
    /// The same project as `revision` has it. What git ignores is in no revision, and is read from the disk.
    pub(crate) fn at_revision(&self, revision: &str) -> Result<Earlier, Error> {
        let origin = match &self.origin {
            Origin::Manifest(path) => self.absolute(path),
            Origin::Files(files) => self.absolute(files.first().map_or(Path::new("."), |f| f)),
        };
        let folder = self.resolve(origin.parent().unwrap_or(&origin));
        let top = self.work_tree(&folder).ok_or_else(|| {
            Error::usage(format!(
                "`{}` is in no git work tree",
                self.display(&origin)
            ))
        })?;

        let mut files = Revision {
            entries: entries(&top, git::tree_of(&top, revision)?)?,
            unversioned: git::ignored(&top).into_iter().collect(),
            disk: Arc::clone(&self.files),
            top,
        };
        files.unversioned.insert(files.top.join(".git"));
        let has_origin = files.exists(&origin);
        if !has_origin && matches!(self.origin, Origin::Manifest(_)) {
            files.unversioned.insert(self.resolve(&origin));
        }

        let project = Self {
            files: Arc::new(files),
            ..self.clone()
        };
        Ok(Earlier {
            project,
            has_origin,
        })
    }
}

/// The files and links of a tree, with those of each submodule that is checked out.
fn entries(top: &Path, tree: String) -> Result<BTreeMap<PathBuf, Entry>, Error> {
    let mut entries = BTreeMap::new();
    let mut pending: Vec<(Arc<Path>, String)> = vec![(top.into(), tree)];
    while let Some((repository, tree)) = pending.pop() {
        let listed = git::list_tree(&repository, &tree)
            .map_err(|cause| Error::io("list the revision of", &repository, cause))?;

        for entry in listed {
            let path = repository.join(entry.path);
            if entry.mode == SUBMODULE {
                // Without it, a file of the submodule that the project names is reported as missing.
                if let Ok(tree) = git::tree_of(&path, &entry.object) {
                    pending.push((path.into(), tree));
                }
            } else if entry.mode == LINK {
                let target = git::read_blob(&repository, &entry.object)
                    .map_err(|cause| Error::io("read the revision of", &path, cause))?;
                let target = String::from_utf8_lossy(&target).into_owned();
                entries.insert(path, Entry::Link(target.into()));
            } else {
                let file = Entry::File {
                    repository: Arc::clone(&repository),
                    object: entry.object,
                    size: entry.size,
                };
                entries.insert(path, file);
            }
        }
    }
    Ok(entries)
}

impl Revision {
    /// The entry at `path`, or those in the folder of that name at any depth.
    fn at_or_below<'a>(&'a self, path: &'a Path) -> impl Iterator<Item = (&'a PathBuf, &'a Entry)> {
        let from_here = self.entries.range(path.to_owned()..);
        from_here.take_while(move |(other, _)| other.starts_with(path))
    }

    fn is_on_disk(&self, path: &Path) -> bool {
        let is_unversioned = |above: &Path| self.unversioned.contains(above);
        !path.starts_with(&self.top) || path.ancestors().any(is_unversioned)
    }

    /// Adds the files below `real`, under the name `shown`, and returns the links to folders there.
    fn walk_entries(
        &self,
        shown: &Path,
        real: &Path,
        walk: Walk<'_>,
        found: &mut Vec<PathBuf>,
    ) -> Vec<PathBuf> {
        let mut linked_folders = Vec::new();
        for (path, entry) in self.at_or_below(real) {
            let path = shown.join(path.strip_prefix(real).unwrap_or(path));
            let depth = path.components().count() - walk.folder.components().count();
            let is_hidden = !walk.hidden && paths::is_hidden(&path, walk.folder);
            if depth == 0 || depth > walk.depth || is_hidden {
                continue;
            }
            match entry {
                Entry::Link(_) if self.is_folder(&path) => linked_folders.push(path),
                Entry::Link(_) if !self.exists(&path) => {}
                _ => found.push(path),
            }
        }
        linked_folders
    }
}

impl FileSystem for Revision {
    fn read(&self, path: &Path, any_kind: bool) -> io::Result<Vec<u8>> {
        let path = self.canonical(path)?;
        match self.entries.get(&path) {
            Some(Entry::File { size, .. }) if *size > limits::FILE_BYTES => {
                Err(io::ErrorKind::FileTooLarge.into())
            }
            Some(Entry::File {
                repository, object, ..
            }) => git::read_blob(repository, object),
            _ if self.is_on_disk(&path) => self.disk.read(&path, any_kind),
            _ => Err(io::ErrorKind::Unsupported.into()),
        }
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        let mut resolved = PathBuf::new();
        let mut rest = path.to_owned();
        let mut links = 0;
        loop {
            let mut components = rest.components();
            let Some(component) = components.next() else {
                break;
            };
            match component {
                Component::CurDir => {}
                Component::ParentDir => _ = resolved.pop(),
                other => resolved.push(other),
            }
            rest = components.collect();

            if let Some(Entry::Link(target)) = self.entries.get(&resolved) {
                links += 1;
                if links > LINKS_FOLLOWED {
                    return Err(io::ErrorKind::NotFound.into());
                }
                resolved.pop();
                rest = target.join(rest);
            } else if self.is_on_disk(&resolved) && self.at_or_below(&resolved).next().is_none() {
                resolved = self.disk.canonical(&resolved)?;
            }
        }

        let holds = |path: &PathBuf| path.starts_with(&resolved);
        if self.at_or_below(&resolved).next().is_some()
            || self.is_on_disk(&resolved)
            || self.unversioned.iter().any(holds)
        {
            Ok(resolved)
        } else {
            Err(io::ErrorKind::NotFound.into())
        }
    }

    fn is_folder(&self, path: &Path) -> bool {
        let Ok(path) = self.canonical(path) else {
            return false;
        };
        match self.at_or_below(&path).next() {
            Some((first, _)) => *first != path,
            None => self.disk.is_folder(&path),
        }
    }

    fn file_type(&self, path: &Path) -> Option<FileType> {
        if self.is_on_disk(path) {
            self.disk.file_type(path)
        } else {
            None
        }
    }

    fn walk(&self, walk: Walk<'_>) -> io::Result<Vec<PathBuf>> {
        let mut found = self.disk.walk(walk)?;
        found.retain(|path| self.is_on_disk(&paths::normalize(path)));

        let mut walked = HashSet::default();
        let mut folders = vec![walk.folder.to_owned()];
        while let Some(shown) = folders.pop() {
            let Ok(real) = self.canonical(&shown) else {
                continue;
            };
            if !real.starts_with(walk.root) && shown != walk.folder {
                found.push(shown);
            } else if walked.insert(real.clone()) {
                folders.extend(self.walk_entries(&shown, &real, walk, &mut found));
            }
        }
        found.sort();
        found.dedup();
        Ok(found)
    }
}
