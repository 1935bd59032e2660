//! `hootc diff`: the axioms that one ontology has and another lacks.

use crate::compile::Analysis;
use crate::product::compare::{self, Change, Side};

#[derive(Debug)]
pub(crate) struct Difference {
    pub(crate) changes: Vec<Change>,
}

impl Difference {
    pub(crate) fn between(old: &Analysis, new: &Analysis) -> Self {
        Self {
            changes: compare::diff(old, new),
        }
    }

    /// How many axioms only this side has.
    pub(crate) fn count(&self, side: Side) -> usize {
        self.changes
            .iter()
            .filter(|change| change.side == side)
            .count()
    }
}
