//! Class expressions, data ranges and inverse properties.
//!
//! They are one type, because RDF writes a union of classes and a union of datatypes alike and real
//! files mix them up. The place where an expression stands says which [`Sort`] it is.

use crate::rdf::{Kinds, TermId, vocab};

/// Whether an expression describes individuals or data values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sort {
    Object,
    Data,
}

impl Sort {
    /// The sort of a property's values, if its declarations settle that.
    pub(crate) fn of_values(property: Kinds) -> Option<Self> {
        match property & (Kinds::OBJECT_PROPERTY | Kinds::DATA_PROPERTY) {
            Kinds::OBJECT_PROPERTY => Some(Self::Object),
            Kinds::DATA_PROPERTY => Some(Self::Data),
            _ => None,
        }
    }
}

/// One level of an expression. Its operands are terms, which may stand for expressions in turn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Expression {
    And(Vec<TermId>),
    Or(Vec<TermId>),
    Not(TermId),
    /// Individuals or literals.
    OneOf(Vec<TermId>),
    Some {
        property: TermId,
        filler: TermId,
    },
    Only {
        property: TermId,
        filler: TermId,
    },
    Value {
        property: TermId,
        value: TermId,
    },
    HasSelf {
        property: TermId,
    },
    Cardinality {
        bound: Bound,
        /// A literal that spells a whole number of any size.
        count: TermId,
        property: TermId,
        filler: Option<TermId>,
    },
    /// A restriction on the values of several data properties together.
    Nary {
        quantifier: Quantifier,
        properties: Vec<TermId>,
        filler: TermId,
    },
    Inverse(TermId),
    /// A datatype restriction.
    Facets {
        datatype: TermId,
        facets: Vec<Facet>,
    },
}

/// As in `xsd:minInclusive 18`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Facet {
    pub(crate) name: TermId,
    pub(crate) value: TermId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantifier {
    Some,
    Only,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bound {
    Min,
    Max,
    Exactly,
}

impl Bound {
    /// The bound that a predicate sets.
    pub(crate) fn of(predicate: TermId) -> Option<Self> {
        match predicate {
            vocab::MIN_CARDINALITY | vocab::MIN_QUALIFIED_CARDINALITY => Some(Self::Min),
            vocab::MAX_CARDINALITY | vocab::MAX_QUALIFIED_CARDINALITY => Some(Self::Max),
            vocab::CARDINALITY | vocab::QUALIFIED_CARDINALITY => Some(Self::Exactly),
            _ => None,
        }
    }

    pub(super) fn predicate(self) -> TermId {
        match self {
            Self::Min => vocab::MIN_CARDINALITY,
            Self::Max => vocab::MAX_CARDINALITY,
            Self::Exactly => vocab::CARDINALITY,
        }
    }

    pub(super) fn qualified_predicate(self) -> TermId {
        match self {
            Self::Min => vocab::MIN_QUALIFIED_CARDINALITY,
            Self::Max => vocab::MAX_QUALIFIED_CARDINALITY,
            Self::Exactly => vocab::QUALIFIED_CARDINALITY,
        }
    }
}

/// The digits of a cardinality, without the sign, the spaces and the leading zeros that XSD allows.
pub(crate) fn count_digits(text: &str) -> &str {
    let digits = text.trim().trim_start_matches(['+', '0']);
    if digits.is_empty() { "0" } else { digits }
}
