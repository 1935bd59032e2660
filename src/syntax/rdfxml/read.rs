//! Reads an RDF/XML file: whole, in pieces, or for its occurrences.

use super::grammar::Content;
use super::parser::Parser;
use crate::rdf::{Occurrences, Terms};
use crate::source::{SourceFile, Span};
use crate::syntax::intake::Task;
use crate::syntax::xml::sibling_after;
use crate::syntax::{Part, pieces};

pub(crate) fn read(file: &SourceFile, terms: &Terms) -> Vec<Part> {
    if let Some(parts) = read_in_pieces(file, terms) {
        return parts;
    }
    let mut parser = Parser::new(file, terms, Task::Whole);
    parser.read_rest();
    vec![parser.intake.finish()]
}

/// Reads the file again. `terms` must hold those that [`read`] gave.
pub(crate) fn occurrences(file: &SourceFile, terms: &Terms) -> Occurrences {
    let mut parser = Parser::new(file, terms, Task::Occurrences);
    parser.read_rest();
    parser.intake.into_occurrences()
}

/// A parser that has read the document type and the first start tag.
fn within_root<'a>(file: &'a SourceFile, terms: &'a Terms, task: Task) -> Parser<'a> {
    let mut parser = Parser::new(file, terms, task);
    parser.read_until(|parser| !parser.open.is_empty());
    parser
}

/// The start tag of `rdf:RDF`, if the parser stands between the nodes within it.
fn open_root(parser: &Parser<'_>) -> Option<Span> {
    match &parser.open[..] {
        [root] if matches!(root.content, Content::Nodes) => {
            Some(parser.file.span_of(root.tag.whole))
        }
        _ => None,
    }
}

/// The nodes within `rdf:RDF` stand alone. Cuts before start tags that are indented as the first node is.
fn read_in_pieces(file: &SourceFile, terms: &Terms) -> Option<Vec<Part>> {
    let text = file.text();
    if !pieces::is_worth_cutting(text.len()) {
        return None;
    }
    let root = open_root(&within_root(file, terms, Task::Whole))?;
    let body = root.range().end..text.len();

    let boundary_after = sibling_after(text, body.start)?;

    pieces::read(body, boundary_after, |piece, task| {
        let mut parser = within_root(file, terms, task);
        let is_last = piece.end == text.len();
        parser.seek(piece);
        if is_last {
            parser.read_rest();
        } else {
            parser.read_until(|_| false);
        }

        if parser.intake.has_stopped() || (!is_last && open_root(&parser) != Some(root)) {
            return None;
        }
        Some(parser.intake.finish())
    })
}
