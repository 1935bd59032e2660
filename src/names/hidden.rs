//! The meanings that lookups passed over, because a nearer place knew the label.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Mutex, PoisonError};

use crate::rdf::TermId;
use crate::source::Span;

/// A label of the project that another file uses, where the built-in of that name may be meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Shadow {
    pub(crate) builtin: TermId,
    pub(crate) term: TermId,
    /// Where `term` gets the label.
    pub(crate) label: Span,
}

#[derive(Debug, Default)]
pub(crate) struct Hidden {
    /// Each with its first use.
    pub(crate) builtins: BTreeMap<Shadow, Span>,
    /// The labels that are used as names although several terms have them, as plain literals.
    pub(crate) shared_labels: BTreeSet<TermId>,
}

/// Files are lowered in parallel, and few lookups hide anything.
#[derive(Debug, Default)]
pub(super) struct Recorder(Mutex<Hidden>);

impl Recorder {
    pub(super) fn builtin(&self, shadow: Shadow, used_at: Span) {
        let mut hidden = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let first = hidden.builtins.entry(shadow).or_insert(used_at);
        *first = used_at.min(*first);
    }

    pub(super) fn shared_label(&self, label: TermId) {
        let mut hidden = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        hidden.shared_labels.insert(label);
    }

    pub(super) fn take(&mut self) -> Hidden {
        std::mem::take(self.0.get_mut().unwrap_or_else(PoisonError::into_inner))
    }
}
