//! The one trait through which a project is read.

#![expect(clippy::disallowed_methods, reason = "this is where the disk is read")]

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::fs::{File, FileType};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use walkdir::WalkDir;

use super::paths;
use crate::limits;
use crate::names::closest;

const BLOCK_BYTES: usize = 2 << 20;

/// Which files a walk yields.
#[derive(Clone, Copy, Debug)]
pub(super) struct Walk<'a> {
    pub(super) folder: &'a Path,
    pub(super) depth: usize,
    /// Whether names that start with a dot count.
    pub(super) hidden: bool,
    /// A link that leads out of this folder is yielded and not followed.
    pub(super) root: &'a Path,
}

pub(super) trait FileSystem: Debug + Send + Sync {
    /// Fails with `FileTooLarge` past the limit. Unless `any_kind`, refuses a pipe or a device, which might never end.
    fn read(&self, path: &Path, any_kind: bool) -> io::Result<Vec<u8>>;
    fn canonical(&self, path: &Path) -> io::Result<PathBuf>;
    fn is_folder(&self, path: &Path) -> bool;
    /// Of the path itself, not of what it leads to. `None` if there is nothing.
    fn file_type(&self, path: &Path) -> Option<FileType>;
    /// The files below a folder, in order.
    fn walk(&self, walk: Walk<'_>) -> io::Result<Vec<PathBuf>>;

    fn exists(&self, path: &Path) -> bool {
        self.canonical(path).is_ok()
    }
}

/// An absolute path with every symbolic link resolved, as far as the path exists.
pub(super) fn resolve(files: &dyn FileSystem, path: &Path) -> PathBuf {
    files.canonical(path).unwrap_or_else(|_| {
        let mut resolved = PathBuf::new();
        for component in path.components() {
            if component == Component::ParentDir {
                resolved.pop();
            } else {
                resolved.push(component);
                resolved = files.canonical(&resolved).unwrap_or(resolved);
            }
        }
        resolved
    })
}

/// The name of a file beside a missing one, for which that is most likely a typo.
pub(super) fn name_near(files: &dyn FileSystem, missing: &Path, root: &Path) -> Option<String> {
    let walk = Walk {
        folder: missing.parent().filter(|folder| folder.starts_with(root))?,
        depth: 1,
        hidden: false,
        root,
    };
    let siblings = files.walk(walk).ok()?;
    let names = siblings
        .iter()
        .filter_map(|path| path.file_name()?.to_str());
    closest(missing.file_name()?.to_str()?, names).map(String::from)
}

/// Why a project may not name a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ForbiddenPath {
    OutsideRoot,
    /// What lies in `.git` holds credentials and can make git run programs.
    InGitFolder,
    /// It passes a link that is dead, loops, or resolves to more than a path can hold. The system
    /// may yet follow it, and nothing says where to.
    BrokenLink,
}

/// The resolved path, if it is the project's to read or write.
pub(super) fn confine(
    files: &dyn FileSystem,
    path: &Path,
    root: &Path,
) -> Result<PathBuf, ForbiddenPath> {
    let canonical = files.canonical(path).ok();
    let exists = canonical.is_some();
    let resolved = canonical.unwrap_or_else(|| resolve(files, path));
    let within = resolved
        .strip_prefix(root)
        .map_err(|_| ForbiddenPath::OutsideRoot)?;
    let is_link = |path: &Path| files.file_type(path).is_some_and(|kind| kind.is_symlink());
    if within.iter().any(|part| part.eq_ignore_ascii_case(".git")) {
        Err(ForbiddenPath::InGitFolder)
    } else if !exists && resolved.ancestors().any(is_link) {
        Err(ForbiddenPath::BrokenLink)
    } else {
        Ok(resolved)
    }
}

#[derive(Debug)]
pub(super) struct Disk;

impl FileSystem for Disk {
    fn read(&self, path: &Path, any_kind: bool) -> io::Result<Vec<u8>> {
        let metadata = std::fs::metadata(path)?;
        if !metadata.is_file() && !any_kind {
            return Err(io::Error::new(
                io::ErrorKind::Unsupported,
                "it is not a regular file",
            ));
        }
        if metadata.len() > limits::FILE_BYTES {
            return Err(io::ErrorKind::FileTooLarge.into());
        }

        let length = usize::try_from(metadata.len()).unwrap_or(0);
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(length)?;
        let mut file = File::open(path)?;
        if metadata.is_file() && length > 2 * BLOCK_BYTES {
            drop(bytes);
            bytes = read_start(&mut file, length)?;
        }
        let left = limits::FILE_BYTES + 1 - bytes.len() as u64;
        file.take(left).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        std::fs::canonicalize(path)
    }

    fn is_folder(&self, path: &Path) -> bool {
        path.is_dir()
    }

    fn file_type(&self, path: &Path) -> Option<FileType> {
        Some(path.symlink_metadata().ok()?.file_type())
    }

    fn walk(&self, walk: Walk<'_>) -> io::Result<Vec<PathBuf>> {
        let mut found = Vec::new();
        let mut linked_folders = foldhash::HashSet::default();
        let mut entries = WalkDir::new(walk.folder)
            .follow_links(true)
            .min_depth(1)
            .max_depth(walk.depth)
            .sort_by_file_name()
            .into_iter();
        while let Some(entry) = entries.next() {
            let entry = match entry {
                Ok(entry) => entry,
                // A loop of links or a dead link leads to no file.
                Err(error)
                    if error
                        .io_error()
                        .is_none_or(|cause| cause.kind() != io::ErrorKind::PermissionDenied) =>
                {
                    continue;
                }
                Err(error) => return Err(error.into()),
            };

            let name = entry.file_name().to_string_lossy();
            let is_hidden = name == ".git" || (name.starts_with('.') && !walk.hidden);
            if entry.file_type().is_dir() {
                if is_hidden {
                    entries.skip_current_dir();
                } else if entry.path_is_symlink() {
                    let Ok(target) = confine(self, entry.path(), walk.root) else {
                        entries.skip_current_dir();
                        found.push(entry.into_path());
                        continue;
                    };
                    // Several links to one folder would each yield its files.
                    if !linked_folders.insert(target) {
                        entries.skip_current_dir();
                    }
                }
            } else if entry.file_type().is_file() && !is_hidden {
                found.push(entry.into_path());
            }
        }
        Ok(found)
    }
}

/// Most of the time goes to making the pages of memory, which each thread can do for its own block.
#[cfg(unix)]
fn read_start(file: &mut File, length: usize) -> io::Result<Vec<u8>> {
    use std::io::{Seek, SeekFrom};
    use std::os::unix::fs::FileExt;

    use rayon::prelude::*;

    // Most of the time goes to the first touch of each page, so all threads share that too.
    let mut bytes: Vec<u8> = rayon::iter::repeat_n(0, length).collect();
    let blocks = bytes.par_chunks_mut(BLOCK_BYTES).enumerate();
    blocks
        .try_for_each(|(place, block)| file.read_exact_at(block, (place * BLOCK_BYTES) as u64))?;
    file.seek(SeekFrom::Start(length as u64))?;
    Ok(bytes)
}

#[cfg(not(unix))]
fn read_start(file: &mut File, length: usize) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; length];
    file.read_exact(&mut bytes).map(|()| bytes)
}

/// Files in memory, in front of another file system or of none.
#[derive(Debug)]
pub(super) struct Overlay {
    pub(super) contents: BTreeMap<PathBuf, Vec<u8>>,
    pub(super) beneath: Option<Arc<dyn FileSystem>>,
}

impl Overlay {
    fn below<'a>(&'a self, folder: &'a Path) -> impl Iterator<Item = &'a PathBuf> {
        self.contents
            .range(folder.to_owned()..)
            .map(|(path, _)| path)
            .take_while(move |path| path.starts_with(folder))
    }
}

impl FileSystem for Overlay {
    fn read(&self, path: &Path, any_kind: bool) -> io::Result<Vec<u8>> {
        match (self.contents.get(path), &self.beneath) {
            (Some(content), _) => Ok(content.clone()),
            (None, Some(beneath)) => beneath.read(path, any_kind),
            (None, None) => Err(io::ErrorKind::NotFound.into()),
        }
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        match &self.beneath {
            Some(beneath) => beneath.canonical(path).or_else(|cause| {
                let unsaved = resolve(&**beneath, path);
                if self.contents.contains_key(&unsaved) {
                    Ok(unsaved)
                } else {
                    Err(cause)
                }
            }),
            None => Some(paths::normalize(path))
                .filter(|path| self.below(path).next().is_some())
                .ok_or(io::ErrorKind::NotFound.into()),
        }
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.beneath.as_ref().map_or_else(
            || self.below(path).any(|file| file != path),
            |beneath| beneath.is_folder(path),
        )
    }

    fn file_type(&self, path: &Path) -> Option<FileType> {
        self.beneath.as_ref()?.file_type(path)
    }

    fn walk(&self, walk: Walk<'_>) -> io::Result<Vec<PathBuf>> {
        let own = self
            .below(walk.folder)
            .filter(|path| walk.hidden || !paths::is_hidden(path, walk.folder));
        let Some(beneath) = &self.beneath else {
            return Ok(own.cloned().collect());
        };

        // An editor may hold a file that has not been saved yet.
        let mut found = beneath.walk(walk)?;
        let depth = |path: &Path| path.iter().count() - walk.folder.iter().count();
        found.extend(
            own.filter(|path| depth(path) <= walk.depth && !beneath.exists(path))
                .cloned(),
        );
        found.sort();
        Ok(found)
    }
}
