//! Reads an OWL/XML file: whole, in pieces, or for its occurrences.

use super::parser::Parser;
use crate::rdf::{Occurrences, Terms};
use crate::source::SourceFile;
use crate::syntax::intake::Task;
use crate::syntax::xml::siblings::sibling_after;
use crate::syntax::{Part, pieces};

pub(super) fn read(file: &SourceFile, terms: &Terms) -> Vec<Part> {
    if let Some(parts) = read_in_pieces(file, terms) {
        return parts;
    }
    let mut parser = Parser::new(file, terms, Task::Whole);
    parser.read_rest();
    vec![parser.intake.finish()]
}

pub(super) fn occurrences(file: &SourceFile, terms: &Terms) -> Occurrences {
    let mut parser = Parser::new(file, terms, Task::Occurrences);
    parser.read_rest();
    parser.intake.into_occurrences()
}

/// Cuts between the children of `Ontology`. Each piece reads the root and the prefixes for its names.
fn read_in_pieces(file: &SourceFile, terms: &Terms) -> Option<Vec<Part>> {
    let text = file.text();
    if !pieces::is_worth_cutting(text.len()) {
        return None;
    }
    let body = Parser::new(file, terms, Task::Whole).read_prologue()?..text.len();

    pieces::read(
        body.clone(),
        sibling_after(text, body.start)?,
        |piece, task| {
            let mut parser = Parser::new(file, terms, task);
            let before_header = parser.intake.builder.checkpoint();
            parser.read_prologue()?;
            if piece.start > body.start {
                parser.intake.builder.drop_statements(before_header);
            }

            let prefixes = parser.prefix_count;
            let is_last = piece.end == text.len();
            parser.seek(piece);
            if is_last {
                parser.read_rest();
            } else {
                parser.read_all();
            }

            // A prefix that comes late holds in the next piece too, which would not know it.
            let is_clean = !parser.intake.has_stopped()
                && parser.prefix_count == prefixes
                && (is_last || parser.is_between_axioms());
            is_clean.then(|| parser.intake.finish())
        },
    )
}
