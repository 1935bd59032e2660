//! What an element that is still open may hold, and what it has gathered so far.

use crate::rdf::{Slot, TermId};
use crate::source::Span;

/// What may stand within an open element.
pub(super) enum Content {
    /// `nodeElementList ::= ws* (nodeElement ws*)*`
    Nodes,
    /// `propertyEltList ::= ws* (propertyElt ws*)*`
    Properties {
        subject: TermId,
        /// How many `rdf:li` there have been.
        items: usize,
    },
    /// Text, one node or nothing: `literalPropertyElt | resourcePropertyElt | emptyPropertyElt`
    Value(Value),
    /// `parseTypeCollectionPropertyElt`
    Collection {
        property: Property,
        members: Vec<TermId>,
    },
    /// `parseTypeLiteralPropertyElt | parseTypeOtherPropertyElt`
    Literal(Property),
    WithinLiteral,
    /// Anything, since the element is at fault.
    Skipped,
}

/// A statement that waits for its object.
#[derive(Clone, Copy)]
pub(super) struct Property {
    pub(super) slot: Slot,
    /// The IRI that `rdf:ID` gives to the statement itself.
    pub(super) reification: Option<TermId>,
}

pub(super) struct Value {
    pub(super) property: Property,
    /// The node, once an attribute or an element has given one.
    pub(super) node: Option<TermId>,
    pub(super) datatype: Option<TermId>,
    /// A lone `rdf:type` attribute, which makes a blank node if the element turns out to be empty.
    pub(super) lone_type: Option<LoneType>,
}

#[derive(Clone, Copy)]
pub(super) struct LoneType {
    pub(super) class: TermId,
    pub(super) span: Span,
}

impl Content {
    /// Whether text here may be the value of a property.
    pub(super) fn takes_text(&self) -> bool {
        matches!(self, Self::Value(Value { node: None, .. }))
    }
}
