//! Replaces files whole. New content goes to a hidden file beside the old, and a rename puts it in place.

#![expect(
    clippy::disallowed_methods,
    reason = "this is where the disk is written"
)]

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::{Builder, NamedTempFile, TempPath};

use crate::error::Error;

/// New content that is complete and not yet in place. Dropping it leaves the old file as it was.
#[derive(Debug)]
pub(crate) struct Staged {
    path: PathBuf,
    /// `None` if the file has that content already, or is a device that took it directly.
    temporary: Option<NamedTempFile>,
}

impl Staged {
    /// `path` has its symbolic links resolved.
    pub(crate) fn new(
        path: &Path,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Self, Error> {
        let temporary = stage(path, write).map_err(|cause| Error::io("write", path, cause))?;
        Ok(Self {
            path: path.into(),
            temporary,
        })
    }

    pub(crate) fn is_change(&self) -> bool {
        self.temporary.is_some() || !self.path.is_file()
    }

    /// Makes the content outlast a power cut, for a file that cannot be built again.
    pub(crate) fn sync(&self) -> Result<(), Error> {
        let Some(file) = &self.temporary else {
            return Ok(());
        };
        let synced = file.as_file().sync_all();
        synced.map_err(|cause| Error::io("write", &self.path, cause))
    }

    pub(crate) fn commit(self) -> Result<(), Error> {
        let Some(file) = self.temporary else {
            return Ok(());
        };
        match file.persist(&self.path) {
            Ok(_) => Ok(()),
            Err(failure) => Err(Error::io("replace", &self.path, failure.error)),
        }
    }

    /// If one cannot be put in place, those before it are taken back.
    pub(crate) fn commit_all(files: impl IntoIterator<Item = Self>) -> Result<(), Error> {
        let mut changes: Vec<Self> = files.into_iter().collect();
        changes.retain(|file| file.temporary.is_some());
        let Some(last) = changes.pop() else {
            return Ok(());
        };

        let mut backups = Vec::new();
        let committed = changes.into_iter().try_for_each(|file| {
            let backup =
                Backup::of(&file.path).map_err(|cause| Error::io("replace", &file.path, cause))?;
            file.commit()?;
            backups.push(backup);
            Ok(())
        });
        let committed = committed.and_then(|()| last.commit());
        if committed.is_err() {
            // Each gets its chance. A file that stays new is worse news than the first failure.
            let restored: Vec<_> = backups.into_iter().map(Backup::restore).collect();
            restored.into_iter().collect::<Result<(), _>>()?;
        }
        committed
    }
}

/// The folders that some files need and that are not there yet. Dropping this removes those that are
/// empty, so a run that fails leaves none behind.
pub(crate) struct NewFolders(Vec<PathBuf>);

impl NewFolders {
    pub(crate) fn above(files: impl IntoIterator<Item = PathBuf>) -> Self {
        let mut folders = Vec::new();
        for file in files {
            let above = file.ancestors().skip(1);
            folders.extend(
                above
                    .take_while(|folder| !folder.exists())
                    .map(PathBuf::from),
            );
        }
        folders.sort_unstable();
        Self(folders)
    }
}

impl Drop for NewFolders {
    fn drop(&mut self) {
        for folder in self.0.iter().rev() {
            _ = fs::remove_dir(folder);
        }
    }
}

/// What was at a path before it was replaced.
struct Backup {
    path: PathBuf,
    /// `None` if there was no file.
    old: Option<TempPath>,
}

impl Backup {
    fn of(path: &Path) -> io::Result<Self> {
        let link = |backup: &Path| match fs::hard_link(path, backup) {
            // Not every file system has links.
            Err(error) if error.kind() != io::ErrorKind::AlreadyExists => {
                fs::copy(path, backup).map(drop)
            }
            linked => linked,
        };
        let mut old = None;
        if path.exists() {
            old = Some(beside(path, link)?.into_temp_path());
        }
        Ok(Self {
            path: path.into(),
            old,
        })
    }

    fn restore(self) -> Result<(), Error> {
        let restored = match self.old {
            Some(old) => old.persist(&self.path).map_err(|failure| failure.error),
            None => fs::remove_file(&self.path),
        };
        restored.map_err(|cause| Error::io("restore", &self.path, cause))
    }
}

/// Makes a hidden file in the folder of `path`. It is removed when it is dropped.
fn beside<F>(
    path: &Path,
    make: impl FnMut(&Path) -> io::Result<F>,
) -> io::Result<NamedTempFile<F>> {
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    Builder::new()
        .prefix(".hootc-")
        .suffix(".tmp")
        .make_in(folder, make)
}

const BUFFER_BYTES: usize = 1 << 16;

fn buffered(file: &File, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, file);
    write(&mut out)?;
    out.flush()
}

fn stage(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<Option<NamedTempFile>> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return buffered(&File::create(path)?, write).map(|()| None);
    }

    // A file made in the ordinary way gets the permissions that the user's umask gives.
    let create = |path: &Path| {
        File::options()
            .read(true)
            .write(true)
            .create_new(true)
            .open(path)
    };
    let mut temporary = beside(path, create)?;
    buffered(temporary.as_file(), write)?;

    if let Some(old) = old {
        if old.len() == temporary.stream_position()?
            && File::open(path)
                .and_then(|file| is_same(&file, temporary.as_file()))
                .unwrap_or(false)
        {
            return Ok(None);
        }
        temporary.as_file().set_permissions(old.permissions())?;
    }
    Ok(Some(temporary))
}

fn is_same(old: &File, mut new: &File) -> io::Result<bool> {
    new.rewind()?;
    let [mut old, mut new] = [old, new].map(|file| BufReader::with_capacity(BUFFER_BYTES, file));
    loop {
        let (a, b) = (old.fill_buf()?, new.fill_buf()?);
        let length = a.len().min(b.len());
        if length == 0 || a[..length] != b[..length] {
            return Ok(a.is_empty() && b.is_empty());
        }
        old.consume(length);
        new.consume(length);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rename_that_fails_takes_back_those_before_it() {
        let folder = tempfile::tempdir().unwrap();
        let paths = ["old", "absent", "blocked"].map(|name| folder.path().join(name));
        fs::write(&paths[0], "old").unwrap();
        let staged = paths
            .each_ref()
            .map(|path| Staged::new(path, |out| out.write_all(b"new")).unwrap());
        fs::create_dir(&paths[2]).unwrap();

        assert!(Staged::commit_all(staged).is_err());
        assert_eq!(fs::read_to_string(&paths[0]).unwrap(), "old");
        assert!(!paths[1].exists());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}
