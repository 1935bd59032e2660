//! What the reasoner could not take, or left undecided.

use super::Entity;
use crate::rdf::Statement;

/// Why an axiom was used in part, or not at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    /// SWRL.
    Rule,
    /// The saturation ran alone.
    BeyondEl,
    Malformed,
    /// A class stands where a datatype must, or the like.
    MixedSorts,
    /// A datatype, facet or literal that OWL 2 gives no meaning.
    Datatype,
    /// It counts a property that is transitive, or that a chain implies.
    NotSimple,
    /// A chain whose result leads back to one of its links.
    Irregular,
    TopDataProperty,
    /// In depth, or in a number.
    TooLarge,
}

/// Something that a clean check does not vouch for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Omission<'a> {
    Axiom(&'a Statement, Gap),
    /// Whether it can have members, or what it is below, was not decided within the limits.
    Open(Entity),
    /// Likewise, whether the statements about individuals can all be true.
    OpenConsistency,
    /// The saturation stopped at its limit.
    Unsaturated,
}
