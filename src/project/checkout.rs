//! A work tree as a fresh checkout of the next commit would have it: without the files that git does not track.

use std::fs::FileType;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Project;
use super::files::{FileSystem, Walk};

#[derive(Debug)]
struct Checkout {
    /// Files and whole folders.
    untracked: Vec<PathBuf>,
    beneath: Arc<dyn FileSystem>,
}

impl Project {
    /// The same project, as it would be if these files and folders were not there.
    pub(crate) fn without(&self, untracked: Vec<PathBuf>) -> Self {
        let files = Checkout {
            untracked,
            beneath: Arc::clone(&self.files),
        };
        Self {
            files: Arc::new(files),
            ..self.clone()
        }
    }
}

impl Checkout {
    /// A link that git does not track is hidden, and so is a tracked link to what it does not.
    fn hides(&self, path: &Path) -> bool {
        let is_untracked = |path: &Path| self.untracked.iter().any(|own| path.starts_with(own));
        is_untracked(path)
            || self
                .beneath
                .canonical(path)
                .is_ok_and(|path| is_untracked(&path))
    }

    fn admit(&self, path: &Path) -> io::Result<()> {
        if self.hides(path) {
            return Err(io::Error::new(
                io::ErrorKind::NotFound,
                "git does not track it",
            ));
        }
        Ok(())
    }
}

impl FileSystem for Checkout {
    fn read(&self, path: &Path, any_kind: bool) -> io::Result<Vec<u8>> {
        self.admit(path)?;
        self.beneath.read(path, any_kind)
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        self.admit(path)?;
        self.beneath.canonical(path)
    }

    fn is_folder(&self, path: &Path) -> bool {
        !self.hides(path) && self.beneath.is_folder(path)
    }

    fn file_type(&self, path: &Path) -> Option<FileType> {
        self.beneath.file_type(path)
    }

    fn walk(&self, walk: Walk<'_>) -> io::Result<Vec<PathBuf>> {
        let mut found = self.beneath.walk(walk)?;
        found.retain(|path| !self.hides(path));
        Ok(found)
    }
}
