//! Finds the statement that a row of terms is about.

use std::cmp::Reverse;

use super::RuleGraph;
use crate::rdf::{Statement, TermId, vocab};

/// A term that is in more statements than this, as `owl:Class` is, does not help to find one.
const MOST_CANDIDATES: usize = 2000;

impl<'a> RuleGraph<'a> {
    /// The statement that has most of the terms, if one has at least two. Or else the declaration of
    /// the first term, or else any statement with it. One of a source goes before one of an import.
    pub(super) fn place(&self, row: &[TermId]) -> Option<&'a Statement> {
        let &first = row.first()?;
        self.joining(row).or_else(|| self.introducing(first))
    }

    fn joining(&self, row: &[TermId]) -> Option<&'a Statement> {
        let patterns = row
            .iter()
            .flat_map(|&term| [[Some(term), None, None], [None, None, Some(term)]]);
        let candidates = patterns
            .filter(|&pattern| self.cost(pattern) <= MOST_CANDIDATES)
            .flat_map(|pattern| self.matching(pattern));

        let held = |statement: &Statement| {
            let [subject, predicate, object] = statement.triple();
            let is_held = |term| usize::from(row.contains(&term));
            // A row with one term does not speak of the statement that leads from it to itself.
            let loops = usize::from(subject == object && row.len() == 1);
            is_held(subject) + is_held(predicate) + is_held(object) - loops
        };
        candidates
            .filter(|statement| held(statement) >= 2)
            .min_by_key(|statement| {
                let is_about_first = Some(&statement.subject) == row.first();
                (
                    !self.is_own(statement),
                    Reverse(held(statement)),
                    !is_about_first,
                    statement.span,
                )
            })
    }

    fn introducing(&self, term: TermId) -> Option<&'a Statement> {
        let term = Some(term);
        let patterns = [
            [term, Some(vocab::TYPE), None],
            [term, None, None],
            [None, None, term],
            [None, term, None],
        ];
        let best = patterns
            .into_iter()
            .enumerate()
            .flat_map(|(rank, pattern)| {
                let statements = self.matching(pattern).take(MOST_CANDIDATES);
                statements.map(move |statement| (rank, statement))
            });
        best.min_by_key(|&(rank, statement)| (!self.is_own(statement), rank, statement.span))
            .map(|(_, statement)| statement)
    }
}
