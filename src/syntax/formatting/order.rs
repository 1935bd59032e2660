//! The order of `fmt --sort`. It goes by the terms that names stand for, as that of the writers does.

use crate::format::Format;
use crate::names::Scope;
use crate::rdf::{KindTable, Occurrence, PredicateOrder, TermId, section};
use crate::source::{SourceFile, Sources};
use crate::syntax::Includes;

/// What sorting needs of the project that a file was compiled in.
pub(crate) struct Order<'a> {
    pub(crate) scope: Scope<'a>,
    pub(crate) kinds: &'a KindTable,
    pub(crate) predicates: &'a PredicateOrder,
    pub(crate) sources: &'a Sources,
    pub(crate) includes: &'a Includes,
}

/// The place of a subject or a predicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::syntax) struct Rank<'a> {
    pub(in crate::syntax) place: usize,
    /// The IRI, or the name as it is written if no statement has that IRI.
    pub(in crate::syntax) name: &'a str,
}

impl<'a> Rank<'a> {
    pub(in crate::syntax) fn last(name: &'a str) -> Self {
        Self {
            place: usize::MAX,
            name,
        }
    }
}

impl<'a> Order<'a> {
    /// Whether the project has the term. Looking a name up may have made a new one.
    fn knows(&self, term: TermId) -> bool {
        term.index() < self.scope.terms.len()
    }

    fn rank(
        &self,
        term: Option<TermId>,
        written: &'a str,
        place: impl Fn(TermId) -> usize,
    ) -> Rank<'a> {
        let terms = self.scope.terms;
        match term {
            Some(term) if self.knows(term) && terms.is_iri(term) => Rank {
                place: place(term),
                name: terms.text(term),
            },
            _ => Rank::last(written),
        }
    }

    pub(in crate::syntax) fn subject(&self, term: Option<TermId>, written: &'a str) -> Rank<'a> {
        self.rank(term, written, |term| {
            section(term, self.scope.terms, self.kinds)
        })
    }

    pub(in crate::syntax) fn predicate(&self, term: Option<TermId>, written: &'a str) -> Rank<'a> {
        self.rank(term, written, |term| self.predicates.place(term))
    }

    /// IRIs, and then all else.
    pub(in crate::syntax) fn object(&self, term: Option<TermId>, written: &'a str) -> Rank<'a> {
        self.rank(term, written, |_| 0)
    }

    pub(in crate::syntax) fn written_terms(&self, file: &SourceFile) -> WrittenTerms {
        let syntax = file.format.map(Format::syntax);
        let recorded = syntax.and_then(|syntax| syntax.occurrences(file, self.scope.terms));
        let mut found = recorded.unwrap_or_default().terms;
        found.retain(|occurrence| self.knows(occurrence.term));
        WrittenTerms(found)
    }
}

/// The terms of a file that defines its own names, in the order of the text.
#[derive(Default)]
pub(in crate::syntax) struct WrittenTerms(Vec<Occurrence>);

impl WrittenTerms {
    /// The term whose name or value starts here, after any bracket or quote.
    pub(in crate::syntax) fn at(&self, offset: usize) -> Option<TermId> {
        let place = (self.0).binary_search_by_key(&offset, |found| found.span.range().start);
        Some(self.0[place.ok()?].term)
    }
}
