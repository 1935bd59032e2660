//! The two ways to deprecate a term: OWL 2's annotation, and OWL 1's types.

use crate::rdf::{Graph, Statement, TermId, Terms, vocab};

pub(crate) fn marks_deprecated(terms: &Terms, statement: &Statement) -> bool {
    match statement.predicate {
        vocab::DEPRECATED => matches!(terms.text(statement.object), "true" | "1"),
        vocab::TYPE => matches!(
            statement.object,
            vocab::DEPRECATED_CLASS | vocab::DEPRECATED_PROPERTY
        ),
        _ => false,
    }
}

pub(crate) fn is_deprecated(terms: &Terms, graph: &Graph, term: TermId) -> bool {
    graph
        .about(term)
        .iter()
        .any(|statement| marks_deprecated(terms, statement))
}
