//! Stops a query that takes too many steps or holds too many values. Both are counted, so a query
//! stops at the same point on every machine.
//!
//! The evaluator can join what it has read for ever, and ask the dataset nothing more. All that it
//! does then is to clone terms. So a [`Counted`] term counts its clones, and since a clone cannot
//! fail, the one that is too many unwinds to [`within_budget`]. That is no panic, and prints nothing.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::limits;

/// Which limit a query has reached, with its figure.
#[derive(Clone, Copy, Debug)]
pub(super) enum Exhausted {
    Steps(u64),
    Values(u64),
}

#[derive(Clone, Copy)]
struct Budget {
    steps: u64,
    most_steps: u64,
    values: u64,
    most_values: u64,
}

impl Budget {
    const UNLIMITED: Self = Self {
        steps: 0,
        most_steps: u64::MAX,
        values: 0,
        most_values: u64::MAX,
    };
}

thread_local! {
    static BUDGET: Cell<Budget> = const { Cell::new(Budget::UNLIMITED) };
    static STEPS_TAKEN: Cell<u64> = const { Cell::new(0) };
}

/// By the last query that ran to its end on this thread.
pub(crate) fn steps_taken() -> u64 {
    STEPS_TAKEN.get()
}

/// Runs `work` on this thread, with the budget for a graph of so many statements.
pub(super) fn within_budget<T>(
    statements: usize,
    work: impl FnOnce() -> T,
) -> Result<T, Exhausted> {
    let statements = statements as u64;
    BUDGET.set(Budget {
        most_steps: limits::QUERY_STEPS + limits::QUERY_STEPS_PER_STATEMENT * statements,
        most_values: limits::QUERY_VALUES + limits::QUERY_VALUES_PER_STATEMENT * statements,
        ..Budget::UNLIMITED
    });
    let outcome = catch_unwind(AssertUnwindSafe(work));
    STEPS_TAKEN.set(BUDGET.replace(Budget::UNLIMITED).steps);
    outcome.map_err(|payload| match payload.downcast::<Exhausted>() {
        Ok(exhausted) => *exhausted,
        Err(other) => resume_unwind(other),
    })
}

fn charge(steps: u64, values: u64) {
    let mut budget = BUDGET.get();
    budget.steps += steps;
    budget.values += values;
    let exhausted = if budget.steps > budget.most_steps {
        Exhausted::Steps(budget.most_steps)
    } else if budget.values > budget.most_values {
        Exhausted::Values(budget.most_values)
    } else {
        return BUDGET.set(budget);
    };
    // What is dropped on the way out must not start a second unwinding.
    BUDGET.set(Budget::UNLIMITED);
    resume_unwind(Box::new(exhausted));
}

pub(super) fn spend(steps: usize) {
    charge(steps as u64, 0);
}

/// For what is held to the end of the query.
pub(super) fn hold(values: usize) {
    charge(values as u64, values as u64);
}

/// Stops the query unless it could hold so many more values.
pub(super) fn require_room(values: usize) {
    let before = BUDGET.get();
    charge(0, values as u64);
    BUDGET.set(before);
}

/// How many values a text of this length is worth.
pub(super) fn weight(bytes: usize) -> usize {
    1 + bytes / 32
}

/// A term in the evaluator's hands.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct Counted<T> {
    pub(super) term: T,
    weight: u32,
}

impl<T> Counted<T> {
    pub(super) fn new(term: T, weight: usize) -> Self {
        let weight = u32::try_from(weight).unwrap_or(u32::MAX);
        charge(weight.into(), weight.into());
        Self { term, weight }
    }
}

impl<T: Clone> Clone for Counted<T> {
    fn clone(&self) -> Self {
        Self::new(self.term.clone(), self.weight as usize)
    }
}

impl<T> Drop for Counted<T> {
    fn drop(&mut self) {
        let mut budget = BUDGET.get();
        budget.values = budget.values.saturating_sub(self.weight.into());
        BUDGET.set(budget);
    }
}
