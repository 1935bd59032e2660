//! HOWL, the Humane OWL Format by James A. Overton: versions 0.1 and 0.2, and tables of statements.

mod declare;
mod edit;
mod format;
mod json;
mod json_expression;
mod link;
mod literal;
mod lower;
mod parse;
mod prefixes;
mod resolve;
mod table;
mod typing;
mod write;

use std::borrow::Cow;

pub(super) use table::is_header as is_table_header;
pub(crate) use write::labels::{LabelledTerm, label_file};

use super::interface::ValueHelp;
use super::typing::Typing;
use super::{Reader, Syntax, Writer};
use crate::diagnostic::Diagnostic;
use crate::format::Format;
use crate::source::{SourceFile, Span};

const VALUE_HELP: ValueHelp = ValueHelp {
    link: "write `:>` for a link",
    literal: "write `:` for a literal",
};

pub(super) static HOWL: Syntax = Syntax {
    extensions: &["howl"],
    reader: Some(Reader::Borrowing(&link::FAMILY)),
    writer: Some(Writer::Graph {
        write: |layout, _, out| write::write(layout, out),
        losses: None,
        holds_named_graphs: true,
    }),
    editor: Some(edit::EDITOR),
    value_help: VALUE_HELP,
    follows_predicate_order: true,
    formatter: Some(format::FORMATTER),
    typing: typing::TYPING,
    ..Syntax::new(Format::Howl, "howl", "HOWL")
};

pub(super) static TABLE: Syntax = Syntax {
    extensions: &["tsv", "csv"],
    common_extensions: &["tsv", "csv"],
    reader: Some(Reader::Borrowing(&link::FAMILY)),
    editor: Some(edit::TABLE_EDITOR),
    value_help: VALUE_HELP,
    typing: Typing::CELLS,
    ..Syntax::new(Format::HowlTable, "howl-table", "a HOWL table")
};

pub(super) static JSON: Syntax = Syntax {
    writer: Some(Writer::Parse {
        of: Format::Howl,
        write: json::write_json,
    }),
    ..Syntax::new(Format::HowlJson, "howl-json", "HOWL's blocks as JSON")
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Comment,
    Base,
    Prefix,
    Label,
    Type,
    Graph,
    Declare,
    Subject,
    /// A line with `> ` and no separator: a link if its predicate is known, else a subject.
    SubjectOrLink,
    Literal,
    /// `predicate:= "text"`, for what a plain value cannot spell.
    QuotedLiteral,
    Link,
    Expression,
    /// It has a finding already. What depends on it gets none.
    Faulty,
}

impl Kind {
    /// Whether such a line holds from where it stands, and leaves the subject as it is.
    fn is_setting(self) -> bool {
        matches!(self, Self::Base | Self::Prefix | Self::Label | Self::Type)
    }

    /// Whether the statements below such a line are no longer about the subject above it.
    fn ends_subject(self) -> bool {
        matches!(self, Self::Subject | Self::Declare | Self::Graph)
    }
}

/// Bytes of the file. Blocks are many, so they leave out the file that a [`Span`] would repeat.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Extent {
    start: u32,
    end: u32,
}

impl From<Span> for Extent {
    fn from(span: Span) -> Self {
        Self {
            start: span.start,
            end: span.end,
        }
    }
}

/// A line with the lines that continue it, or one cell of a table.
#[derive(Clone, Copy, Debug)]
struct Block {
    kind: Kind,
    /// The number of annotation arrows.
    depth: u8,
    /// Only in a table, where a cell may stand in quotes.
    is_name_quoted: bool,
    is_value_quoted: bool,
    /// Without the blank lines that follow.
    whole: Extent,
    /// The subject or predicate, or what a directive defines.
    name: Extent,
    value: Extent,
}

/// One parsed file.
#[derive(Debug)]
struct HowlFile<'s> {
    file: &'s SourceFile,
    is_table: bool,
    /// Its blocks, in runs that each start at a subject.
    runs: Vec<Vec<Block>>,
    /// The blocks that set a prefix, base, label, type or graph.
    directives: Vec<Block>,
    diagnostics: Vec<Diagnostic>,
}

/// A run of blocks that starts at a subject, and so can be lowered by itself.
#[derive(Clone, Copy, Debug)]
struct Chunk<'d, 's> {
    document: &'d HowlFile<'s>,
    blocks: &'d [Block],
}

impl<'s> HowlFile<'s> {
    fn new(
        file: &'s SourceFile,
        is_table: bool,
        runs: Vec<Vec<Block>>,
        diagnostics: Vec<Diagnostic>,
    ) -> Self {
        let directives = runs
            .iter()
            .flatten()
            .filter(|block| block.kind.is_setting() || block.kind == Kind::Graph)
            .copied()
            .collect();
        Self {
            file,
            is_table,
            runs,
            directives,
            diagnostics,
        }
    }

    fn is_label_file(&self) -> bool {
        self.file.is_label_file
    }

    fn chunks(&self) -> impl Iterator<Item = Chunk<'_, 's>> {
        self.runs
            .iter()
            .filter(|blocks| !blocks.is_empty())
            .map(|blocks| Chunk {
                document: self,
                blocks,
            })
    }

    /// The directives of one kind that start before the offset `end`.
    fn directives_before(&self, end: u32, kind: Kind) -> impl DoubleEndedIterator<Item = &Block> {
        let before = &self.directives[..self
            .directives
            .partition_point(|block| block.whole.start < end)];
        before.iter().filter(move |block| block.kind == kind)
    }

    fn directives(&self, kind: Kind) -> impl Iterator<Item = &Block> {
        self.directives_before(u32::MAX, kind)
    }

    fn span(&self, extent: Extent) -> Span {
        Span {
            file: self.file.id,
            start: extent.start,
            end: extent.end,
        }
    }

    fn raw(&self, extent: Extent) -> &'s str {
        &self.file.text()[self.span(extent).range()]
    }

    fn text(&self, extent: Extent, is_quoted: bool) -> Cow<'s, str> {
        let raw = self.raw(extent);
        if is_quoted && raw.contains('"') {
            raw.replace("\"\"", "\"").into()
        } else {
            raw.into()
        }
    }

    fn name(&self, block: &Block) -> Cow<'s, str> {
        self.text(block.name, block.is_name_quoted)
    }

    fn value(&self, block: &Block) -> Cow<'s, str> {
        self.text(block.value, block.is_value_quoted)
    }

    /// A literal's value, without the indent of its later lines.
    fn literal(&self, block: &Block) -> Cow<'s, str> {
        let value = self.value(block);
        if self.is_table || !value.contains('\n') {
            return value;
        }
        let lines = value.split('\n').enumerate().map(|(index, line)| {
            if index == 0 {
                line
            } else {
                parse::unindent(line).unwrap_or("")
            }
        });
        lines.collect::<Vec<_>>().join("\n").into()
    }

    /// A [`Kind::SubjectOrLink`] block, read as a link.
    fn as_link(&self, block: &Block) -> Block {
        let line = self.raw(block.name);
        let (name, value) = line.split_once("> ").unwrap_or((line, ""));
        let extent = |part: &str| self.file.span_of(part.trim()).into();
        Block {
            kind: Kind::Link,
            name: extent(name),
            value: extent(value),
            ..*block
        }
    }
}
