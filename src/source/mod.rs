//! The decoded text of every file in a compilation, and spans within it.

mod decode;
mod encoding;
pub(crate) mod gzip;
mod lines;

use std::ops::{Index, Range};
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

pub(crate) use decode::{LineEnd, Text};
pub(crate) use lines::Position;

use crate::format::Format;

/// Narrows an offset or an index. The limit on file size keeps every one of them within 32 bits.
pub(crate) fn narrow(value: usize) -> u32 {
    u32::try_from(value).unwrap_or(u32::MAX)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FileId(u32);

impl FileId {
    pub(crate) fn new(index: usize) -> Self {
        Self(narrow(index))
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A range of bytes in one file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub(crate) file: FileId,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    pub(crate) fn new(file: FileId, range: Range<usize>) -> Self {
        Self {
            file,
            start: narrow(range.start),
            end: narrow(range.end),
        }
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The part of this span at `range`, counted from its start and kept within it.
    pub(crate) fn part(self, range: Range<usize>) -> Self {
        let at = |offset| self.start.saturating_add(narrow(offset)).min(self.end);
        Self {
            file: self.file,
            start: at(range.start),
            end: at(range.end),
        }
    }

    /// Without its first and its last byte, which are quotes or brackets.
    pub(crate) fn without_marks(self) -> Self {
        self.part(1..self.range().len().saturating_sub(1).max(1))
    }

    /// From the start of this span to the end of `last`.
    pub(crate) fn to(self, last: Self) -> Self {
        Self {
            end: last.end,
            ..self
        }
    }
}

/// Why a file is in the project. Where a file has several roles, `Import` counts, or else the earliest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    Manifest,
    Source,
    /// Provides names and emits nothing.
    Labels,
    /// Provides names and axioms, and is not linted.
    Import,
}

#[derive(Debug)]
pub(crate) struct SourceFile {
    pub(crate) id: FileId,
    /// Absolute, with symbolic links resolved.
    pub(crate) path: PathBuf,
    /// The path that findings show: relative to the working directory, with `/`.
    pub(crate) name: String,
    /// `None` for a file that is not parsed as an ontology: the manifest, a catalog, a refused file.
    pub(crate) format: Option<Format>,
    pub(crate) role: Role,
    /// Whether it is listed as a label file, which a source may be too.
    pub(crate) is_label_file: bool,
    pub(crate) content: Text,
    /// The files that it needs in order to be read, and those that they need.
    pub(crate) companions: Vec<Companion>,
    lines: OnceLock<lines::LineIndex>,
}

/// A file that helps to read another, as a JSON-LD context does.
#[derive(Clone, Debug)]
pub(crate) struct Companion {
    pub(crate) named_in: FileId,
    /// Relative to that file.
    pub(crate) path: String,
    pub(crate) file: FileId,
    pub(crate) text: Arc<str>,
}

impl SourceFile {
    pub(crate) fn text(&self) -> &str {
        self.content.as_str()
    }

    /// A stand-in that holds another text, such as a document that this one quotes.
    pub(crate) fn with_text(&self, text: String) -> Self {
        Self {
            path: self.path.clone(),
            name: self.name.clone(),
            content: text.into(),
            companions: Vec::new(),
            lines: OnceLock::new(),
            ..*self
        }
    }

    /// The span of `part`, which must be a slice of this file's text.
    pub(crate) fn span_of(&self, part: &str) -> Span {
        let length = self.text().len();
        let start = part
            .as_ptr()
            .addr()
            .saturating_sub(self.text().as_ptr().addr())
            .min(length);
        Span::new(self.id, start..(start + part.len()).min(length))
    }

    /// The text of a span, widened to whole characters.
    pub(crate) fn slice(&self, span: Span) -> &str {
        let text = self.text();
        let start = text.floor_char_boundary(span.start as usize);
        &text[start..text.ceil_char_boundary(span.end as usize).max(start)]
    }

    /// The text before a span, and that after it.
    pub(crate) fn around(&self, span: Span) -> (&str, &str) {
        let text = self.text();
        let before = &text[..text.floor_char_boundary(span.start as usize)];
        (before, &text[text.ceil_char_boundary(span.end as usize)..])
    }

    fn lines(&self) -> &lines::LineIndex {
        self.lines
            .get_or_init(|| lines::LineIndex::new(self.text()))
    }

    pub(crate) fn position(&self, offset: u32) -> Position {
        self.lines().position(self.text(), offset as usize)
    }

    /// The bytes of a line, counted from 0, with its line feed.
    pub(crate) fn line_range(&self, line: usize) -> Range<usize> {
        self.lines().range(self.text(), line)
    }

    /// The whole lines that a span touches, with the last line feed.
    pub(crate) fn whole_lines(&self, span: Span) -> Span {
        let first = self.line_range(self.line_of(span.start as usize));
        let last = self.line_range(self.line_of(span.end as usize));
        Span::new(self.id, first.start..last.end)
    }

    pub(crate) fn line_of(&self, offset: usize) -> usize {
        self.lines().line_of(self.text(), offset)
    }
}

/// Every file of one compilation.
#[derive(Debug, Default)]
pub(crate) struct Sources(Vec<SourceFile>);

impl Sources {
    pub(crate) fn add(
        &mut self,
        path: PathBuf,
        name: String,
        role: Role,
        content: Text,
    ) -> &mut SourceFile {
        let id = FileId::new(self.0.len());
        let is_label_file = role == Role::Labels;
        self.0.push(SourceFile {
            id,
            path,
            name,
            format: None,
            role,
            is_label_file,
            content,
            companions: Vec::new(),
            lines: OnceLock::new(),
        });
        &mut self.0[id.index()]
    }

    pub(crate) fn files(&self) -> &[SourceFile] {
        &self.0
    }

    pub(crate) fn get_mut(&mut self, file: FileId) -> &mut SourceFile {
        &mut self.0[file.index()]
    }

    pub(crate) fn slice(&self, span: Span) -> &str {
        self[span.file].slice(span)
    }

    /// As in `fruit.howl:12`.
    pub(crate) fn place(&self, span: Span) -> String {
        let file = &self[span.file];
        format!("{}:{}", file.name, file.line_of(span.start as usize) + 1)
    }

    pub(crate) fn role(&self, span: Span) -> Role {
        self[span.file].role
    }
}

impl Index<FileId> for Sources {
    type Output = SourceFile;

    fn index(&self, file: FileId) -> &SourceFile {
        &self.0[file.index()]
    }
}
