//! Writes a new file, and never replaces one.

#![expect(
    clippy::disallowed_methods,
    reason = "nothing is replaced, so nothing needs staging"
)]

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;

use crate::error::Error;

#[derive(Debug)]
pub(crate) struct NewFile {
    pub(crate) path: PathBuf,
    pub(super) text: String,
    pub(super) if_there: IfThere,
}

/// What to do where a file of that name exists.
#[derive(Clone, Copy, Debug)]
pub(super) enum IfThere {
    Keep,
    /// Add the one line of a `.gitignore`, unless it names that folder already.
    AddLine,
    /// Say what a pre-commit config lacks. Its layout is its author's.
    ShowHook,
}

#[derive(Debug)]
pub(crate) enum Written<'a> {
    Created,
    Extended(&'a str),
    Kept,
    /// The file lacks these lines.
    KeptWithout(&'a str),
}

impl NewFile {
    pub(crate) fn write(&self) -> Result<Written<'_>, Error> {
        self.try_write()
            .map_err(|cause| Error::io("create", &self.path, cause))
    }

    fn try_write(&self) -> io::Result<Written<'_>> {
        fs::create_dir_all(self.path.parent().unwrap_or(&self.path))?;
        match fs::File::create_new(&self.path) {
            Ok(mut file) => file
                .write_all(self.text.as_bytes())
                .map(|()| Written::Created),
            Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => self.meet_existing(),
            Err(cause) => Err(cause),
        }
    }

    fn meet_existing(&self) -> io::Result<Written<'_>> {
        // A link could lead anywhere.
        if !self.path.symlink_metadata()?.is_file() {
            return Ok(Written::Kept);
        }
        let existing = fs::read(&self.path)?;
        let existing = String::from_utf8_lossy(&existing);
        match self.if_there {
            IfThere::AddLine => self.add_line(&existing),
            IfThere::ShowHook if !existing.contains("hootc") => {
                let hook = self.text.split_once("repos:\n").unwrap_or_default().1;
                Ok(Written::KeptWithout(hook))
            }
            IfThere::ShowHook | IfThere::Keep => Ok(Written::Kept),
        }
    }

    fn add_line(&self, existing: &str) -> io::Result<Written<'_>> {
        let line = self.text.trim_end();
        let is_the_same = |own: &str| own.trim().trim_matches('/') == line.trim_matches('/');
        // A file with zero bytes is UTF-16, which git does not read and a line of UTF-8 would spoil.
        if existing.lines().any(is_the_same) || existing.contains('\0') {
            return Ok(Written::Kept);
        }

        let line_end = if existing.contains("\r\n") {
            "\r\n"
        } else {
            "\n"
        };
        let mut file = fs::OpenOptions::new().append(true).open(&self.path)?;
        if !existing.is_empty() && !existing.ends_with('\n') {
            file.write_all(line_end.as_bytes())?;
        }
        write!(file, "{line}{line_end}")?;
        Ok(Written::Extended(line))
    }
}
