//! Why statements that set out to be OWL are not.

use crate::rdf::TermId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Missing(Structure, TermId),
    Repeated(Structure, TermId),
    /// As with both `owl:someValuesFrom` and `owl:allValuesFrom`.
    TwoConstructors(Structure, TermId, TermId),
    /// A restriction names its property and demands nothing of it.
    NoConstraint,
    /// A cardinality is not a whole number of zero or more.
    Count,
    /// `owl:onClass` or `owl:onDataRange` stands beside an unqualified cardinality.
    StrayFiller(TermId),
    /// `owl:hasSelf` has a value other than true.
    SelfNotTrue,
    /// A member of `owl:withRestrictions` is not one facet with one value.
    Facet,
    /// A SWRL rule or one of its atoms has a part missing or doubled.
    Rule,
    List(ListFault),
    /// A name stands where a literal must.
    ValueKind,
    /// The node has no part of any expression.
    NoExpression,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ListFault {
    /// The head is no cell.
    NoList,
    /// It ends in a node that is no cell.
    Unended,
    Cycle,
    /// This cell holds a literal, and the list is not one of values.
    Literal(TermId),
    /// A cell has a fault of its own.
    Cell,
}

/// What a node sets out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Structure {
    Expression,
    Restriction,
    QualifiedRestriction,
    DatatypeRestriction,
    ListCell,
    /// `owl:AllDisjointClasses` and its like.
    Group,
    NegativeAssertion,
    AnnotatedAxiom,
}
