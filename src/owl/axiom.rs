//! The axioms of OWL 2, their annotations, and the header of an ontology.

use smallvec::SmallVec;

use super::{Expression, Rule};
use crate::rdf::{TermId, vocab};
use crate::source::Span;

/// The operands of an axiom that takes two or more.
pub(crate) type Members = SmallVec<[TermId; 4]>;

/// An axiom without its annotations. Where OWL allows an expression, the operand may be its blank node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Axiom {
    Declaration(EntityKind, TermId),

    SubClassOf {
        sub: TermId,
        sup: TermId,
    },
    EquivalentClasses(Members),
    DisjointClasses(Members),
    DisjointUnion {
        class: TermId,
        members: Members,
    },
    /// OWL 1's way to define a class or a datatype, with the constructor on the name itself:
    /// `:Citrus owl:unionOf (:Lime :Lemon)`. It is the same axiom as the equivalence.
    Definition {
        name: TermId,
        expression: Box<Expression>,
    },
    DatatypeDefinition {
        datatype: TermId,
        range: TermId,
    },
    HasKey {
        class: TermId,
        properties: Members,
    },

    SubPropertyOf {
        kind: PropertyKind,
        sub: TermId,
        sup: TermId,
    },
    PropertyChain {
        chain: Members,
        sup: TermId,
    },
    EquivalentProperties(PropertyKind, Members),
    DisjointProperties(PropertyKind, Members),
    InverseProperties(TermId, TermId),
    Domain {
        kind: PropertyKind,
        property: TermId,
        domain: TermId,
    },
    Range {
        kind: PropertyKind,
        property: TermId,
        range: TermId,
    },
    Characteristic {
        kind: PropertyKind,
        property: TermId,
        characteristic: Characteristic,
    },

    SameIndividual(Members),
    DifferentIndividuals(Members),
    ClassAssertion {
        individual: TermId,
        class: TermId,
    },
    /// Of an object, data or annotation property. The property is a name.
    PropertyAssertion(Assertion),
    NegativeAssertion(Assertion),

    Rule(Box<Rule>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Assertion {
    pub(crate) kind: PropertyKind,
    pub(crate) property: TermId,
    pub(crate) subject: TermId,
    pub(crate) value: TermId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum PropertyKind {
    Object,
    Data,
    Annotation,
    /// RDF has such axioms, and OWL does not: the declarations are missing, or disagree.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum EntityKind {
    Class,
    Datatype,
    ObjectProperty,
    DataProperty,
    AnnotationProperty,
    NamedIndividual,
}

impl EntityKind {
    pub(crate) const ALL: [Self; 6] = [
        Self::Class,
        Self::Datatype,
        Self::ObjectProperty,
        Self::DataProperty,
        Self::AnnotationProperty,
        Self::NamedIndividual,
    ];

    /// The `rdf:type` that declares one.
    pub(crate) fn class(self) -> TermId {
        match self {
            Self::Class => vocab::CLASS,
            Self::Datatype => vocab::DATATYPE,
            Self::ObjectProperty => vocab::OBJECT_PROPERTY,
            Self::DataProperty => vocab::DATA_PROPERTY,
            Self::AnnotationProperty => vocab::ANNOTATION_PROPERTY,
            Self::NamedIndividual => vocab::NAMED_INDIVIDUAL,
        }
    }

    /// With its article.
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Class => "a class",
            Self::Datatype => "a datatype",
            Self::ObjectProperty => "an object property",
            Self::DataProperty => "a data property",
            Self::AnnotationProperty => "an annotation property",
            Self::NamedIndividual => "an individual",
        }
    }

    pub(crate) fn property_kind(self) -> PropertyKind {
        match self {
            Self::ObjectProperty => PropertyKind::Object,
            Self::DataProperty => PropertyKind::Data,
            Self::AnnotationProperty => PropertyKind::Annotation,
            _ => PropertyKind::Unknown,
        }
    }

    pub(crate) fn declared_by(class: TermId) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.class() == class)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Characteristic {
    Functional,
    InverseFunctional,
    Reflexive,
    Irreflexive,
    Symmetric,
    Asymmetric,
    Transitive,
}

impl Characteristic {
    pub(crate) const ALL: [Self; 7] = [
        Self::Functional,
        Self::InverseFunctional,
        Self::Reflexive,
        Self::Irreflexive,
        Self::Symmetric,
        Self::Asymmetric,
        Self::Transitive,
    ];

    /// The `rdf:type` of a property that has it.
    pub(crate) fn class(self) -> TermId {
        match self {
            Self::Functional => vocab::FUNCTIONAL_PROPERTY,
            Self::InverseFunctional => vocab::INVERSE_FUNCTIONAL_PROPERTY,
            Self::Reflexive => vocab::REFLEXIVE_PROPERTY,
            Self::Irreflexive => vocab::IRREFLEXIVE_PROPERTY,
            Self::Symmetric => vocab::SYMMETRIC_PROPERTY,
            Self::Asymmetric => vocab::ASYMMETRIC_PROPERTY,
            Self::Transitive => vocab::TRANSITIVE_PROPERTY,
        }
    }

    pub(crate) fn stated_by(class: TermId) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|characteristic| characteristic.class() == class)
    }
}

/// An annotation of an axiom, of an ontology, or of another annotation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Annotation {
    pub(crate) property: TermId,
    /// An IRI, an anonymous individual or a literal.
    pub(crate) value: TermId,
    pub(crate) annotations: Vec<Self>,
    pub(crate) span: Span,
}

/// What an ontology says of itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Header {
    pub(crate) iri: Option<TermId>,
    pub(crate) version: Option<TermId>,
    pub(crate) imports: Vec<TermId>,
    pub(crate) annotations: Vec<Annotation>,
}
