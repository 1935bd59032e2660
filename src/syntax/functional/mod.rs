//! OWL 2 functional syntax, by the W3C, with SWRL rules as the OWL API writes them.

mod format;
mod lexer;
mod parser;
mod read;
mod write;

use super::edit::{Editor, literal};
use super::interface::Sign;
use super::typing::{Expected, Typing, outside_text, words};
use super::{Reader, Syntax, Writer, axioms, detect};
use crate::format::Format;
use crate::owl::Keyword;
use crate::source::Text;

pub(super) use read::read_embedded;
pub(super) use write::Printer;

const TYPING: Typing = Typing {
    keywords: |_| words(Keyword::ALL.iter().map(|keyword| keyword.name())),
    expected: |before| outside_text(before, '#', Expected::Name),
};

pub(super) static FUNCTIONAL: Syntax = Syntax {
    extensions: &["ofn"],
    sign: Some(Sign {
        extensions: detect::ANY_STANDARD,
        is_in: is_functional,
        is_unmistakable: true,
    }),
    mend_spaces: Some(Text::keep_carriage_returns_within_lines),
    reader: Some(Reader::SelfContained {
        read: read::read,
        occurrences: read::occurrences,
    }),
    writer: Some(Writer::Graph {
        write: |layout, _, out| write::write(layout, out),
        losses: Some(axioms::losses),
        holds_named_graphs: false,
    }),
    editor: Some(Editor {
        // Only the value of an annotation may be either a literal or an IRI.
        make_link: |spellings, statement, iri| {
            if spellings
                .sources
                .slice(statement.span)
                .starts_with("Annotation")
            {
                literal::to_name(spellings, statement, iri)
            } else {
                None
            }
        },
        spell: |spellings, iri, at| spellings.as_in_owl(iri, at),
        ..Editor::LIKE_TURTLE
    }),
    formatter: Some(format::FORMATTER),
    typing: TYPING,
    ..Syntax::new(Format::Functional, "ofn", "OWL functional syntax")
};

pub(super) fn is_functional(text: &str) -> bool {
    let first = detect::first_line(text, &['#']);
    let after_keyword = first
        .strip_prefix("Prefix")
        .or_else(|| first.strip_prefix("Ontology"));
    after_keyword.is_some_and(|rest| rest.trim_start().starts_with('('))
}
