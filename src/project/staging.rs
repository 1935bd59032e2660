//! Replaces files whole. New content goes to a hidden file beside the old, and a rename puts it in place.

#![expect(
    clippy::disallowed_methods,
    reason = "this is where the disk is written"
)]

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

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

    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    // A file made in the ordinary way gets the permissions that the user's umask gives.
    let create = |path: &Path| {
        File::options()
            .read(true)
            .write(true)
            .create_new(true)
            .open(path)
    };
    let mut temporary = tempfile::Builder::new()
        .prefix(".hootc-")
        .suffix(".tmp")
        .make_in(folder, create)?;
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
