//! A link from a term to its parent.

use crate::rdf::TermId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Basis {
    Stated,
    Inferred,
}

pub(super) struct TermLink {
    pub(super) child: TermId,
    pub(super) predicate: TermId,
    pub(super) parent: TermId,
    pub(super) basis: Basis,
}
