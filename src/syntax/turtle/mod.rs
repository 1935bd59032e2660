//! Turtle and its family: TriG, N-Triples and N-Quads.

mod directives;
mod escapes;
mod faults;
mod lexer;
mod lines;
mod parser;
mod read;
mod statements;
mod terms;
mod write;

pub(super) use read::string_tokens;

use super::{Reader, Syntax, Writer, indents};
use crate::format::Format;
use crate::source::Text;

const READER: Reader = Reader::SelfContained {
    read: read::read,
    occurrences: read::occurrences,
};

pub(super) static TURTLE: Syntax = Syntax {
    extensions: &["ttl"],
    mend_spaces: Some(mend_spaces),
    reader: Some(READER),
    writer: Some(Writer::Graph {
        write: |layout, _, out| write::write_turtle(layout, out),
        losses: None,
        holds_named_graphs: false,
    }),
    ..Syntax::new(Format::Turtle, "turtle", "Turtle")
};

pub(super) static TRIG: Syntax = Syntax {
    extensions: &["trig"],
    mend_spaces: Some(mend_spaces),
    reader: Some(READER),
    writer: Some(Writer::Graph {
        write: |layout, _, out| write::write_turtle(layout, out),
        losses: None,
        holds_named_graphs: true,
    }),
    ..Syntax::new(Format::TriG, "trig", "TriG")
};

pub(super) static N_TRIPLES: Syntax = Syntax {
    extensions: &["nt"],
    mend_spaces: Some(indents::mend_all),
    reader: Some(READER),
    writer: Some(Writer::Graph {
        write: |layout, _, out| write::write_lines(layout, out),
        losses: None,
        holds_named_graphs: false,
    }),
    ..Syntax::new(Format::NTriples, "ntriples", "N-Triples")
};

pub(super) static N_QUADS: Syntax = Syntax {
    extensions: &["nq"],
    mend_spaces: Some(indents::mend_all),
    reader: Some(READER),
    writer: Some(Writer::Graph {
        write: |layout, _, out| write::write_lines(layout, out),
        losses: None,
        holds_named_graphs: true,
    }),
    ..Syntax::new(Format::NQuads, "nquads", "N-Quads")
};

fn mend_spaces(text: &mut Text) {
    text.keep_stray_carriage_returns(read::first_line_end);
    indents::mend_outside(text, |text| Box::new(string_tokens(text)));
}
