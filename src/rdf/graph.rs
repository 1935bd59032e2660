//! A set of statements, indexed by subject.

use rayon::prelude::*;

use super::{TermId, vocab};
use crate::source::{Span, narrow};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Statement {
    pub(crate) subject: TermId,
    pub(crate) predicate: TermId,
    pub(crate) object: TermId,
    /// `vocab::DEFAULT_GRAPH`, or a graph's name.
    pub(crate) graph: TermId,
    pub(crate) span: Span,
}

impl Statement {
    /// What makes two statements the same one.
    pub(crate) fn key(&self) -> [TermId; 4] {
        [self.subject, self.predicate, self.object, self.graph]
    }

    /// The key as one number, which compares with no branch.
    fn order(&self) -> u128 {
        self.key()
            .into_iter()
            .fold(0, |order, term| order << 32 | u128::from(term.0))
    }

    pub(crate) fn triple(&self) -> [TermId; 3] {
        [self.subject, self.predicate, self.object]
    }
}

/// Statements in the order of their keys, each once.
#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    statements: Vec<Statement>,
    /// Where each subject's statements start, and one more entry for the end.
    starts: Vec<u32>,
}

impl Graph {
    pub(crate) fn new(statements: Vec<Statement>, term_count: usize) -> Self {
        Self::with_repeats(statements, term_count, |statement| statement.span).0
    }

    /// Of equal statements, keeps the one with the least `rank` and returns the others.
    pub(super) fn with_repeats<R: Ord>(
        mut statements: Vec<Statement>,
        term_count: usize,
        rank: impl Fn(&Statement) -> R + Sync,
    ) -> (Self, Vec<Statement>) {
        statements.par_sort_unstable_by(|a, b| {
            a.order()
                .cmp(&b.order())
                .then_with(|| rank(a).cmp(&rank(b)))
        });
        let mut repeats = Vec::new();
        statements.dedup_by(|later, kept| {
            let is_repeat = later.order() == kept.order();
            if is_repeat {
                repeats.push(*later);
            }
            is_repeat
        });
        let mut starts = Vec::with_capacity(term_count + 1);
        for (index, statement) in statements.iter().enumerate() {
            starts.resize(statement.subject.index() + 1, narrow(index));
        }
        starts.resize(term_count + 1, narrow(statements.len()));
        (Self { statements, starts }, repeats)
    }

    pub(crate) fn statements(&self) -> &[Statement] {
        &self.statements
    }

    pub(crate) fn into_statements(self) -> Vec<Statement> {
        self.statements
    }

    /// The statements of each subject in turn.
    pub(crate) fn subjects(&self) -> impl Iterator<Item = &[Statement]> {
        self.statements.chunk_by(|a, b| a.subject == b.subject)
    }

    pub(crate) fn about(&self, subject: TermId) -> &[Statement] {
        match self.starts.get(subject.index()..subject.index() + 2) {
            Some(&[start, end]) => &self.statements[start as usize..end as usize],
            _ => &[],
        }
    }

    pub(crate) fn matching(&self, subject: TermId, predicate: TermId) -> &[Statement] {
        let about = self.about(subject);
        let rest = &about[about.partition_point(|statement| statement.predicate < predicate)..];
        &rest[..rest.partition_point(|statement| statement.predicate == predicate)]
    }

    pub(crate) fn objects(
        &self,
        subject: TermId,
        predicate: TermId,
    ) -> impl Iterator<Item = TermId> {
        self.matching(subject, predicate)
            .iter()
            .map(|statement| statement.object)
    }

    /// The object, if there is exactly one.
    pub(crate) fn object(&self, subject: TermId, predicate: TermId) -> Option<TermId> {
        let matching = self.matching(subject, predicate);
        let (first, last) = (matching.first()?, matching.last()?);
        (first.object == last.object).then_some(first.object)
    }

    /// The statement of this triple, in the default graph if it is there.
    pub(crate) fn find(&self, [subject, predicate, object]: [TermId; 3]) -> Option<&Statement> {
        let matching = self.matching(subject, predicate);
        matching
            .get(matching.partition_point(|statement| statement.object < object))
            .filter(|found| found.object == object)
    }

    pub(crate) fn has_type(&self, subject: TermId, class: TermId) -> bool {
        self.find([subject, vocab::TYPE, class]).is_some()
    }

    pub(crate) fn with_predicate(&self, predicate: TermId) -> impl Iterator<Item = &Statement> {
        self.statements
            .iter()
            .filter(move |statement| statement.predicate == predicate)
    }
}
