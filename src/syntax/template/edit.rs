//! The edits of a template. The kind of a value is that of its whole column, so no fix changes it.

use super::prefixes;
use crate::diagnostic::Edit;
use crate::names::iri;
use crate::rdf::Statement;
use crate::rdf::obo::OBO;
use crate::source::Span;
use crate::syntax::edit::{Editor, Edits, name, with_marks};
use crate::syntax::{Spellings, cells};

pub(super) const EDITOR: Editor = Editor {
    remove_statement,
    make_link: |_, _, _| None,
    add_datatype: |_, _, _| None,
    spell,
    write_name,
    write_text: cells::write,
    write: cells::write,
    ..Editor::LIKE_TURTLE
};

/// Empties a cell, or takes one of its values out with the `|` beside it.
#[expect(clippy::unnecessary_wraps, reason = "an `Editor` has this signature")]
fn remove_statement(spellings: &Spellings<'_>, statement: &Statement) -> Edits {
    let (file, value) = (&spellings.sources[statement.span.file], statement.span);
    let (before, after) = file.around(value);
    let next = after.trim_start_matches(' ').strip_prefix('|');
    let previous = before.trim_end_matches(' ').strip_suffix('|');
    let range = match (previous, next) {
        (_, Some(next)) => before.len()..file.text().len() - next.trim_start_matches(' ').len(),
        (Some(previous), None) => previous.trim_end_matches(' ').len()..value.range().end,
        (None, None) => with_marks(file, value, '"', '"').unwrap_or(value).range(),
    };
    Some(vec![Edit::deletion(Span::new(file.id, range))])
}

/// An IRI that fills its cell needs no brackets.
fn write_name(spellings: &Spellings<'_>, span: Span, iri: &str) -> Edits {
    let file = &spellings.sources[span.file];
    let (before, after) = file.around(span);
    let is_edge = |c: Option<char>| c.is_none_or(|c| matches!(c, '\t' | ',' | ';' | '\n'));
    let fills_cell = is_edge(before.chars().next_back()) && is_edge(after.chars().next());
    if fills_cell && iri::is_url(iri) && spell(spellings, iri, span).starts_with('<') {
        return cells::write(file, span, iri);
    }
    name::as_token(spellings, span, iri)
}

fn spell(spellings: &Spellings<'_>, iri: &str, at: Span) -> String {
    let in_obo = iri.strip_prefix(OBO);
    match in_obo.and_then(|name| name.split_once('_')) {
        Some((space, local)) if prefixes::is_id_space(space) => format!("{space}:{local}"),
        _ => spellings.prefixed_or_bracketed(iri, at),
    }
}
