//! `file:line:column: severity[code]: message`, which editors can follow.

use std::borrow::Cow;
use std::io::{self, Write};
use std::ops::Range;

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::{Error, Files};
use codespan_reporting::term::{self, Config, DisplayStyle};

use super::{Entry, printable};
use crate::source::{FileId, Sources, narrow};

pub(super) fn write(entries: &[Entry<'_>], out: &mut dyn Write) -> io::Result<()> {
    let config = Config {
        display_style: DisplayStyle::Short,
        ..Config::default()
    };
    for &(finding, sources) in entries {
        let diagnostic = if finding.is_error() {
            Diagnostic::error()
        } else {
            Diagnostic::warning()
        };
        let diagnostic = diagnostic
            .with_code(finding.code.name())
            .with_message(printable(&finding.message))
            .with_label(Label::primary(finding.span.file, finding.span.range()));

        match term::emit_to_io_write(out, &config, &Indexed(sources), &diagnostic) {
            Ok(()) => {}
            Err(Error::Io(cause)) => return Err(cause),
            Err(other) => return Err(io::Error::other(other)),
        }
    }
    Ok(())
}

struct Indexed<'a>(&'a Sources);

impl<'a> Files<'a> for Indexed<'_> {
    type FileId = FileId;
    type Name = Cow<'a, str>;
    type Source = &'a str;

    fn name(&'a self, file: FileId) -> Result<Self::Name, Error> {
        Ok(printable(&self.0[file].name))
    }

    fn source(&'a self, file: FileId) -> Result<Self::Source, Error> {
        Ok(self.0[file].text())
    }

    fn line_index(&'a self, file: FileId, offset: usize) -> Result<usize, Error> {
        Ok(self.0[file].line_of(offset))
    }

    fn line_range(&'a self, file: FileId, line: usize) -> Result<Range<usize>, Error> {
        Ok(self.0[file].line_range(line))
    }

    fn column_number(&'a self, file: FileId, _line: usize, offset: usize) -> Result<usize, Error> {
        Ok(self.0[file].position(narrow(offset)).column)
    }
}
