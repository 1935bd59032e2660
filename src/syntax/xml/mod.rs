//! What RDF/XML and OWL/XML share: tags, entities and namespaces, and what XML cannot spell.

pub(super) mod edit;
pub(super) mod entities;
pub(super) mod markup;
pub(super) mod scope;

use std::borrow::Cow;

use memchr::memmem;
use quick_xml::escape::partial_escape;

use super::Loss;
use crate::rdf::{Layout, Statement};

/// Guesses where the siblings of the first element after `from` start: they are indented as it is.
/// The function gives the first of them after an offset.
pub(super) fn sibling_after(text: &str, from: usize) -> Option<impl Fn(usize) -> Option<usize>> {
    let opening = opening_of_siblings(text, from)?;
    Some(move |from: usize| {
        let mut names = memmem::find_iter(&text.as_bytes()[from..], opening)
            .map(|at| from + at + opening.len());
        let name = names.find(|&name| text[name..].starts_with(char::is_alphabetic))?;
        Some(name - 1)
    })
}

/// Likewise the last of them that starts at or before `offset`.
pub(super) fn sibling_before(text: &str, from: usize, offset: usize) -> Option<usize> {
    let opening = opening_of_siblings(text, from)?;
    let before = text.as_bytes().get(from..=offset)?;
    let mut names = memmem::rfind_iter(before, opening).map(|at| from + at + opening.len());
    let name = names.find(|&name| text[name..].starts_with(char::is_alphabetic))?;
    Some(name - 1)
}

/// The line feed, the indent and the `<` of the first element after `from`.
fn opening_of_siblings(text: &str, from: usize) -> Option<&[u8]> {
    let first_tag = from + text[from..].find('<')?;
    let line_feed = from + text[from..first_tag].rfind('\n')?;
    Some(&text.as_bytes()[line_feed..=first_tag])
}

/// The text of an element. An XML reader would turn a raw carriage return into a line feed.
pub(super) fn escape_text(text: &str) -> Cow<'_, str> {
    let escaped = partial_escape(text);
    if escaped.contains('\r') {
        return escaped.replace('\r', "&#13;").into();
    }
    escaped
}

/// The loss of a statement whose literal holds a character that XML 1.0 forbids.
pub(super) fn forbidden_character(layout: &Layout<'_>, statement: &Statement) -> Option<Loss> {
    let is_forbidden = |c: char| {
        (c < ' ' && !matches!(c, '\t' | '\n' | '\r')) || matches!(c, '\u{FFFE}' | '\u{FFFF}')
    };
    let literal = layout.terms.literal(statement.object)?;
    literal.text.contains(is_forbidden).then_some(Loss {
        kind: "control character",
        span: statement.span,
        is_fatal: true,
    })
}
