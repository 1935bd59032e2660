//! The edits of HOWL files and tables.

use super::Kind;
use super::parse::{split_arrows, split_statement};
use crate::diagnostic::Edit;
use crate::names::iri;
use crate::rdf::Statement;
use crate::source::{SourceFile, Span};
use crate::syntax::edit::{Editor, Edits, literal, removal, with_marks};
use crate::syntax::{Spellings, cells};

pub(super) const EDITOR: Editor = Editor {
    remove_statement: |spellings, statement| {
        let file = &spellings.sources[statement.span.file];
        Some(vec![removal::of_lines(file, statement.span)?])
    },
    remove_prefix: removal::of_lines,
    make_link,
    add_datatype,
    write_text,
    ..Editor::LIKE_TURTLE
};

/// The kind of a value is that of its whole column, so no fix changes it.
pub(super) const TABLE_EDITOR: Editor = Editor {
    remove_statement: |spellings, statement| {
        let (file, cell) = (&spellings.sources[statement.span.file], statement.span);
        let with_quotes = with_marks(file, cell, '"', '"').unwrap_or(cell);
        Some(vec![Edit::deletion(with_quotes)])
    },
    make_link: |_, _, _| None,
    add_datatype: |_, _, _| None,
    write_text: cells::write,
    write: cells::write,
    ..Editor::LIKE_TURTLE
};

/// Turns the `:` of a literal block into `:>`.
fn make_link(spellings: &Spellings<'_>, statement: &Statement, _: &str) -> Edits {
    let file = &spellings.sources[statement.span.file];
    let (_, block) = split_arrows(file.slice(statement.span));
    let (_, Kind::Literal, value) = split_statement(block)? else {
        return None;
    };
    let after_colon = block[..block.len() - value.len()].trim_end().len();
    let place = file.span_of(&block[after_colon..after_colon]);
    Some(vec![Edit::new(place, ">")])
}

/// Ends a literal block with a datatype of XSD.
#[expect(clippy::unnecessary_wraps, reason = "an `Editor` has this signature")]
fn add_datatype(spellings: &Spellings<'_>, statement: &Statement, datatype: &str) -> Edits {
    let end = spellings.sources.slice(statement.span).trim_end().len();
    let ending = format!("^^xsd:{}", iri::split(datatype).1);
    Some(vec![Edit::new(statement.span.part(end..end), ending)])
}

fn write_text(file: &SourceFile, span: Span, text: &str) -> Edits {
    literal::in_quotes(file, span, text).or_else(|| Some(vec![Edit::new(span, text)]))
}
