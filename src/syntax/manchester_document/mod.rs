//! Whole documents in Manchester syntax, by the W3C's note, with what the OWL API adds to it: rules,
//! annotated declarations, and frames for an expression.

mod edit;
mod frames;
mod heading;
mod names;
mod parse;
mod place;
mod read;
mod rules;
mod write;

use crate::format::Format;
use crate::source::Text;
use crate::syntax::interface::Sign;
use crate::syntax::typing::{Expected, Typing, outside_text, words};
use crate::syntax::{Reader, Syntax, Writer, detect, manchester};

const TYPING: Typing = Typing {
    keywords: |_| {
        let headings = heading::HEADINGS.iter().map(|(name, _)| format!("{name}:"));
        headings.chain(words(manchester::keywords())).collect()
    },
    expected: |before| outside_text(before, '#', Expected::Name),
};

pub(super) static MANCHESTER: Syntax = Syntax {
    extensions: &["omn"],
    sign: Some(Sign {
        extensions: detect::ANY_STANDARD,
        is_in: is_manchester,
        is_unmistakable: true,
    }),
    mend_spaces: Some(Text::keep_carriage_returns_within_lines),
    reader: Some(Reader::SelfContained {
        read: read::read,
        occurrences: read::occurrences,
    }),
    writer: Some(Writer::Graph {
        write: |layout, _, out| write::write(layout, out),
        losses: Some(write::losses),
        holds_named_graphs: false,
    }),
    editor: Some(edit::EDITOR),
    typing: TYPING,
    ..Syntax::new(Format::Manchester, "manchester", "Manchester syntax")
};

/// `Prefix: <urn:e:>` is Turtle, which declares the empty prefix so.
fn is_manchester(text: &str) -> bool {
    let first = detect::first_line(text, &['#']);
    match first.strip_prefix("Prefix:") {
        Some(rest) => !rest.is_empty() && !rest.trim_start().starts_with('<'),
        None => first.starts_with("Ontology:"),
    }
}
