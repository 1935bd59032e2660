//! Axioms and expressions in the one shape of the structural specification: a keyword and its
//! operands. Whatever treats them all alike works on this: identity, and the syntaxes that spell them out.

mod axiom;
mod expression;
mod rule;

use smallvec::SmallVec;

use super::{EntityKind, Keyword};
use crate::rdf::TermId;

/// What an operand must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// A class, or a class expression.
    Class,
    /// A datatype, or another data range.
    DataRange,
    /// An object property, or its inverse.
    ObjectProperty,
    /// A name of this kind, and no expression.
    Entity(EntityKind),
    /// A named or an anonymous individual.
    Individual,
    Literal,
    Count,
    Iri,
    /// The subject or the value of an annotation: an IRI, an anonymous individual or a literal.
    Annotated,
    /// A property of a kind that this construct does not exist for.
    Misfit,
}

const DATA_PROPERTY: Role = Role::Entity(EntityKind::DataProperty);
const ANNOTATION_PROPERTY: Role = Role::Entity(EntityKind::AnnotationProperty);

impl Role {
    /// The kind of a name in this place, unless it is a bare IRI.
    pub(crate) fn entity_kind(self) -> Option<EntityKind> {
        match self {
            Self::Class => Some(EntityKind::Class),
            Self::DataRange => Some(EntityKind::Datatype),
            Self::ObjectProperty => Some(EntityKind::ObjectProperty),
            Self::Individual => Some(EntityKind::NamedIndividual),
            Self::Entity(kind) => Some(kind),
            Self::Literal | Self::Count | Self::Iri | Self::Annotated | Self::Misfit => None,
        }
    }

    pub(crate) fn may_be_expression(self) -> bool {
        matches!(self, Self::Class | Self::DataRange | Self::ObjectProperty)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Operand {
    Term(Role, TermId),
    Nested(Box<Construct>),
}

#[derive(Clone, Debug)]
pub(crate) struct Construct {
    pub(crate) keyword: Keyword,
    pub(crate) operands: SmallVec<[Operand; 3]>,
}

impl From<Construct> for Operand {
    fn from(construct: Construct) -> Self {
        Self::Nested(Box::new(construct))
    }
}

impl Operand {
    /// Visits each term at this level. It does not look into the expression that one stands for.
    pub(crate) fn for_each_term(&self, visit: &mut impl FnMut(Role, TermId)) {
        match self {
            Self::Term(role, term) => visit(*role, *term),
            Self::Nested(construct) => construct.for_each_term(visit),
        }
    }
}

impl Construct {
    fn new(keyword: Keyword) -> Self {
        Self {
            keyword,
            operands: SmallVec::new(),
        }
    }

    fn with(mut self, role: Role, term: TermId) -> Self {
        self.operands.push(Operand::Term(role, term));
        self
    }

    fn with_all(mut self, role: Role, terms: &[TermId]) -> Self {
        self.operands
            .extend(terms.iter().map(|&term| Operand::Term(role, term)));
        self
    }

    fn with_nested(mut self, operand: impl Into<Operand>) -> Self {
        self.operands.push(operand.into());
        self
    }

    /// Visits each term at this level. It does not look into the expression that one stands for.
    pub(crate) fn for_each_term(&self, visit: &mut impl FnMut(Role, TermId)) {
        for operand in &self.operands {
            operand.for_each_term(visit);
        }
    }
}
