//! The error that stops hootc from running at all. Faults in the sources are findings instead.

use std::path::Path;
use std::{fmt, io};

/// hootc could not run: a file could not be read or written, or the request made no sense.
#[derive(Debug)]
#[non_exhaustive]
pub struct Error {
    message: String,
    cause: Option<io::Error>,
}

impl Error {
    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            cause: None,
        }
    }

    pub(crate) fn io(action: &str, path: &Path, cause: io::Error) -> Self {
        Self {
            message: format!("cannot {action} `{}`", path.display()),
            cause: Some(cause),
        }
    }

    pub(crate) fn output(cause: io::Error) -> Self {
        Self {
            message: "cannot write the output".into(),
            cause: Some(cause),
        }
    }

    pub(crate) fn is_not_found(&self) -> bool {
        self.cause.as_ref().map(io::Error::kind) == Some(io::ErrorKind::NotFound)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cause {
            Some(cause) => write!(formatter, "{}: {cause}", self.message),
            None => formatter.write_str(&self.message),
        }
    }
}

impl std::error::Error for Error {}
