//! The canonical order of subjects and of predicates, which the writers and `fmt --sort` share.

use super::{KindTable, Kinds, TermId, Terms, vocab};

/// The predicates that a project wants first within a subject.
#[derive(Debug, Default)]
pub(crate) struct PredicateOrder(pub(crate) Vec<TermId>);

impl PredicateOrder {
    pub(crate) const NONE: &Self = &Self(Vec::new());

    /// Where the project lists the predicate. All that it does not list come after, at one place.
    pub(crate) fn listed_place(&self, predicate: TermId) -> usize {
        let place = self.0.iter().position(|&listed| listed == predicate);
        place.unwrap_or(self.0.len())
    }

    /// The listed predicates, then types, labels, the other built-ins, and the rest. Predicates
    /// with one place go by their IRIs.
    pub(crate) fn place(&self, predicate: TermId) -> usize {
        let listed = self.listed_place(predicate);
        if listed < self.0.len() {
            return listed;
        }
        listed
            + match predicate {
                vocab::TYPE => 0,
                vocab::LABEL
                | vocab::ON_PROPERTY
                | vocab::ON_DATATYPE
                | vocab::ANNOTATED_SOURCE
                | vocab::SUBJECT => 1,
                vocab::ANNOTATED_PROPERTY | vocab::PREDICATE => 2,
                _ if predicate.is_builtin() => 3,
                _ => 4,
            }
    }
}

/// The header, properties, classes, individuals and blank nodes, numbered in this order. Subjects
/// of one section go by their IRIs.
pub(crate) fn section(subject: TermId, terms: &Terms, kinds: &KindTable) -> usize {
    const SECTIONS: [Kinds; 7] = [
        Kinds::ONTOLOGY,
        Kinds::ANNOTATION_PROPERTY,
        Kinds::DATATYPE,
        Kinds::OBJECT_PROPERTY,
        Kinds::DATA_PROPERTY,
        Kinds::OTHER_PROPERTY,
        Kinds::CLASS,
    ];
    match SECTIONS.iter().position(|&kind| kinds.is(subject, kind)) {
        Some(0) => 0,
        _ if terms.is_blank(subject) => SECTIONS.len() + 1,
        section => section.unwrap_or(SECTIONS.len()),
    }
}
