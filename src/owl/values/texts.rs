//! A set of texts, as a regular language for each range of lengths. A length adds no state to an automaton.

use std::ops::Range;
use std::sync::Arc;

use super::automaton::{Language, UNBOUNDED};
use super::steps::{Step, Steps};
use super::total;

#[derive(Clone, Debug)]
pub(super) struct Texts {
    by_length: Steps<u128, Language>,
    count: u64,
    /// Known from the start, so that taking the complement cannot pass a limit.
    count_outside: u64,
}

impl Texts {
    pub(super) fn none() -> Self {
        Self {
            by_length: Steps::constant(Language::all().complement()),
            count: 0,
            count_outside: super::MANY,
        }
    }

    pub(super) fn all() -> Self {
        Self::none().complement()
    }

    pub(super) fn matching(language: Language) -> Option<Self> {
        Self::counted(Steps::constant(language))
    }

    pub(super) fn with_length(lengths: Range<u128>) -> Option<Self> {
        let none = Language::all().complement();
        let mut by_length = Steps::constant(none.clone()).then(lengths.start, Language::all());
        if lengths.end != UNBOUNDED {
            by_length = by_length.then(lengths.end, none);
        }
        Self::counted(by_length)
    }

    fn counted(by_length: Steps<u128, Language>) -> Option<Self> {
        let (mut count, mut count_outside) = (0, 0);
        for step in by_length.iter() {
            count = total([count, step.value.count(lengths(&step))?]);
            count_outside = total([
                count_outside,
                step.value.complement().count(lengths(&step))?,
            ]);
        }
        Some(Self {
            by_length,
            count,
            count_outside,
        })
    }

    pub(super) fn complement(&self) -> Self {
        Self {
            by_length: self.by_length.map(Language::complement),
            count: self.count_outside,
            count_outside: self.count,
        }
    }

    pub(super) fn intersection(&self, other: &Self) -> Option<Self> {
        if self.count == 0 || other.count_outside == 0 {
            Some(self.clone())
        } else if other.count == 0 || self.count_outside == 0 {
            Some(other.clone())
        } else {
            Self::counted(
                self.by_length
                    .combine(&other.by_length, Language::intersection)?,
            )
        }
    }

    pub(super) fn contains(&self, text: &str) -> bool {
        let language = self.by_length.at(|| text.chars().count() as u128);
        language.contains(text)
    }

    pub(super) fn count(&self) -> u64 {
        self.count
    }

    /// They must be fewer than [`super::MANY`].
    pub(super) fn list(&self) -> Vec<Arc<str>> {
        let steps = self.by_length.iter();
        steps
            .flat_map(|step| step.value.list(lengths(&step)))
            .collect()
    }
}

fn lengths(step: &Step<'_, u128, Language>) -> Range<u128> {
    step.start.copied().unwrap_or(0)..step.end.copied().unwrap_or(UNBOUNDED)
}
