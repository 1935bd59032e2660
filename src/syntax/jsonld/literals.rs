//! Finds where a statement writes its literal. Each string with that text gets a number in its place,
//! and the parser shows which of them come out in the statement.

use std::fmt::Write;

use oxrdf::{NamedOrBlankNode, Term};

use super::read;
use crate::rdf::Statement;
use crate::source::Span;
use crate::syntax::{Spellings, json};

pub(super) fn find_text(spellings: &Spellings<'_>, statement: &Statement) -> Vec<Span> {
    let (file, terms) = (
        &spellings.sources[statement.span.file],
        &spellings.ontology.terms,
    );
    let names = &spellings.in_file(file.id).terms;
    let candidates: Vec<Span> = json::strings(file.text())
        .filter(|string| json::unescape(string) == terms.text(statement.object))
        .map(|string| file.span_of(string))
        .filter(|&span| !json::is_key(file, span))
        .filter(|span| names.binary_search_by_key(span, |name| name.span).is_err())
        .collect();

    let (mut numbered, mut copied) = (String::new(), 0);
    for (number, span) in candidates.iter().enumerate() {
        let before = &file.text()[copied..span.range().start];
        _ = write!(numbered, "{before}\\u0000{number}");
        copied = span.range().end;
    }
    numbered.push_str(&file.text()[copied..]);

    let quads = read::quads(file, terms, &numbered).unwrap_or_default();
    let places = quads.iter().filter_map(|quad| {
        let Term::Literal(value) = &quad.object else {
            return None;
        };
        let number: usize = value.value().strip_prefix('\0')?.parse().ok()?;
        let has_subject = match &quad.subject {
            NamedOrBlankNode::NamedNode(name) => name.as_str() == terms.text(statement.subject),
            NamedOrBlankNode::BlankNode(_) => terms.is_blank(statement.subject),
        };
        let has_predicate = quad.predicate.as_str() == terms.text(statement.predicate);
        candidates
            .get(number)
            .filter(|_| has_subject && has_predicate)
    });
    places.copied().collect()
}
