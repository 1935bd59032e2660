//! Turtle and its family: TriG, N-Triples and N-Quads.

mod directives;
mod edit;
mod escapes;
mod faults;
mod format;
mod lexer;
mod lines;
mod parser;
mod read;
mod statements;
mod terms;
mod write;

use super::interface::Sign;
use super::typing::{Expected, Typing, outside_text, words};
use super::{Reader, Syntax, Writer, detect, indents};
use crate::format::Format;
use crate::source::Text;

const READER: Reader = Reader::SelfContained {
    read: read::read,
    occurrences: read::occurrences,
};

const TYPING: Typing = Typing {
    keywords: |before| match before {
        "" => words(["@prefix", "@base", "PREFIX", "BASE"]),
        _ => words(["a", "true", "false"]),
    },
    expected: |before| outside_text(before, '#', Expected::Name),
};

pub(super) static TURTLE: Syntax = Syntax {
    extensions: &["ttl"],
    sign: Some(Sign {
        extensions: &[],
        is_in: is_turtle,
        is_unmistakable: false,
    }),
    mend_spaces: Some(mend_spaces),
    reader: Some(READER),
    occurrences_around: Some(read::occurrences_around),
    writer: Some(Writer::Graph {
        write: |layout, _, out| write::write_turtle(layout, out),
        losses: None,
        holds_named_graphs: false,
    }),
    editor: Some(edit::EDITOR),
    follows_predicate_order: true,
    formatter: Some(format::FORMATTER),
    typing: TYPING,
    ..Syntax::new(Format::Turtle, "turtle", "Turtle")
};

pub(super) static TRIG: Syntax = Syntax {
    extensions: &["trig"],
    mend_spaces: Some(mend_spaces),
    reader: Some(READER),
    occurrences_around: Some(read::occurrences_around),
    writer: Some(Writer::Graph {
        write: |layout, _, out| write::write_turtle(layout, out),
        losses: None,
        holds_named_graphs: true,
    }),
    editor: Some(edit::EDITOR),
    follows_predicate_order: true,
    formatter: Some(format::FORMATTER),
    typing: TYPING,
    ..Syntax::new(Format::TriG, "trig", "TriG")
};

pub(super) static N_TRIPLES: Syntax = Syntax {
    extensions: &["nt"],
    mend_spaces: Some(indents::mend_all),
    reader: Some(READER),
    occurrences_around: Some(read::occurrences_around),
    writer: Some(Writer::Graph {
        write: |layout, _, out| write::write_lines(layout, out),
        losses: None,
        holds_named_graphs: false,
    }),
    editor: Some(edit::LINE_EDITOR),
    ..Syntax::new(Format::NTriples, "ntriples", "N-Triples")
};

pub(super) static N_QUADS: Syntax = Syntax {
    extensions: &["nq"],
    mend_spaces: Some(indents::mend_all),
    reader: Some(READER),
    occurrences_around: Some(read::occurrences_around),
    writer: Some(Writer::Graph {
        write: |layout, _, out| write::write_lines(layout, out),
        losses: None,
        holds_named_graphs: true,
    }),
    editor: Some(edit::LINE_EDITOR),
    ..Syntax::new(Format::NQuads, "nquads", "N-Quads")
};

/// Whether the text opens with a directive, or with an IRI or a blank node as a subject.
fn is_turtle(text: &str) -> bool {
    let mut words = detect::first_line(text, &['#']).split_whitespace();
    let first = words.next().unwrap_or_default();
    let second = words.next().unwrap_or_default();

    let is_iri = first.starts_with('<') && first.ends_with('>');
    let is_sparql_directive = (first.eq_ignore_ascii_case("prefix") && second.contains(':')
        || first.eq_ignore_ascii_case("base"))
        && !second.starts_with('(');
    is_iri || is_sparql_directive || first.starts_with('@') || first.starts_with("_:")
}

fn mend_spaces(text: &mut Text) {
    text.keep_stray_carriage_returns(read::first_line_end);
    mend_indents(text);
}

pub(super) fn mend_indents(text: &mut Text) {
    indents::mend_outside(text, |text| Box::new(read::string_tokens(text)));
}
