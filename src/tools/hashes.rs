//! Hashes of statements, by which a tool compares a project before and after its edits.

use std::borrow::Cow;

use xxhash_rust::xxh3::{xxh3_128, xxh3_128_with_seed};

use crate::rdf::{Ontology, Statement, Suffix, Term, TermId, Terms, vocab};
use crate::source::Span;

pub(super) type Hash = u128;

/// All blank nodes have this one.
pub(super) const BLANK: Hash = 0;

/// The hash of each term. They do not depend on ids, so those of two compilations can be compared.
pub(super) struct Hashes(Vec<Hash>);

impl Hashes {
    /// Each IRI counts as what `read_as` makes of it, and as a blank node if that is `None`.
    pub(super) fn new<'t>(
        terms: &'t Terms,
        read_as: impl Fn(&'t str) -> Option<Cow<'t, str>>,
    ) -> Self {
        let of_name = |iri| read_as(iri).map_or(BLANK, |iri| of_iri(&iri));
        let of_term = |term| match terms.get(term) {
            Term::Iri(iri) => of_name(iri),
            Term::Blank => BLANK,
            Term::Literal(literal) => {
                let suffix = match literal.suffix {
                    Suffix::Language(language) => xxh3_128_with_seed(language.as_bytes(), 2),
                    suffix => of_name(terms.text(suffix.datatype().unwrap_or(vocab::STRING))),
                };
                of_literal(literal.text, suffix)
            }
        };
        Self(terms.ids().map(of_term).collect())
    }

    pub(super) fn of(&self, term: TermId) -> Hash {
        self.0[term.index()]
    }

    /// Of a literal with the text `old`, if it had the text `new`.
    pub(super) fn with_text(&self, literal: TermId, old: &str, new: &str) -> Hash {
        let suffix = self.of(literal).wrapping_sub(of_literal(old, 0));
        of_literal(new, suffix)
    }

    pub(super) fn of_statement(&self, statement: &Statement) -> Hash {
        self.with_object(statement, self.of(statement.object))
    }

    /// Of each statement as often as it is written, with its place.
    pub(super) fn of_all(&self, ontology: &Ontology) -> Vec<(Hash, Span)> {
        let with_place = |statement: &Statement| (self.of_statement(statement), statement.span);
        ontology.as_written().map(with_place).collect()
    }

    /// Of the statement as it would be with another object.
    pub(super) fn with_object(&self, statement: &Statement, object: Hash) -> Hash {
        let [subject, predicate, graph] =
            [statement.subject, statement.predicate, statement.graph].map(|term| self.of(term));
        xxh3_128(
            [subject, predicate, object, graph]
                .map(Hash::to_le_bytes)
                .as_flattened(),
        )
    }
}

pub(super) fn of_iri(iri: &str) -> Hash {
    xxh3_128_with_seed(iri.as_bytes(), 1)
}

/// `suffix` is the hash of its datatype or its language.
pub(super) fn of_literal(text: &str, suffix: Hash) -> Hash {
    xxh3_128(text.as_bytes()).wrapping_add(suffix)
}
