//! The keywords that end in a colon, and which of them may stand in which frame.

use crate::owl::{Characteristic, EntityKind};

/// Frames and sections are written in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Heading {
    Prefix,
    Ontology,
    Import,
    Frame(EntityKind),
    Section(Section),
    Group(Group),
    Rule,
}

/// A part of a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Section {
    Annotations,
    /// Version 4.5 of the OWL API reads it only before the other axioms of a class.
    DisjointUnionOf,
    EquivalentTo,
    SubClassOf,
    SuperClassOf,
    SubPropertyOf,
    SuperPropertyOf,
    SubPropertyChain,
    InverseOf,
    Characteristics,
    Domain,
    Range,
    DisjointWith,
    HasKey,
    Individuals,
    Types,
    Facts,
    SameAs,
    DifferentFrom,
}

/// An axiom that stands outside any frame: `misc` in the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Group {
    EquivalentClasses,
    DisjointClasses,
    EquivalentProperties,
    DisjointProperties,
    SameIndividual,
    DifferentIndividuals,
}

/// Each without its colon.
#[rustfmt::skip]
pub(super) const HEADINGS: [(&str, Heading); 35] = [
    ("Prefix", Heading::Prefix),
    ("Ontology", Heading::Ontology),
    ("Import", Heading::Import),
    ("Class", Heading::Frame(EntityKind::Class)),
    ("Datatype", Heading::Frame(EntityKind::Datatype)),
    ("ObjectProperty", Heading::Frame(EntityKind::ObjectProperty)),
    ("DataProperty", Heading::Frame(EntityKind::DataProperty)),
    ("AnnotationProperty", Heading::Frame(EntityKind::AnnotationProperty)),
    ("Individual", Heading::Frame(EntityKind::NamedIndividual)),
    ("Annotations", Heading::Section(Section::Annotations)),
    ("EquivalentTo", Heading::Section(Section::EquivalentTo)),
    ("SubClassOf", Heading::Section(Section::SubClassOf)),
    ("SuperClassOf", Heading::Section(Section::SuperClassOf)),
    ("SubPropertyOf", Heading::Section(Section::SubPropertyOf)),
    ("SuperPropertyOf", Heading::Section(Section::SuperPropertyOf)),
    ("SubPropertyChain", Heading::Section(Section::SubPropertyChain)),
    ("InverseOf", Heading::Section(Section::InverseOf)),
    ("Characteristics", Heading::Section(Section::Characteristics)),
    ("Domain", Heading::Section(Section::Domain)),
    ("Range", Heading::Section(Section::Range)),
    ("DisjointWith", Heading::Section(Section::DisjointWith)),
    ("DisjointUnionOf", Heading::Section(Section::DisjointUnionOf)),
    ("HasKey", Heading::Section(Section::HasKey)),
    ("Individuals", Heading::Section(Section::Individuals)),
    ("Types", Heading::Section(Section::Types)),
    ("Facts", Heading::Section(Section::Facts)),
    ("SameAs", Heading::Section(Section::SameAs)),
    ("DifferentFrom", Heading::Section(Section::DifferentFrom)),
    ("EquivalentClasses", Heading::Group(Group::EquivalentClasses)),
    ("DisjointClasses", Heading::Group(Group::DisjointClasses)),
    ("EquivalentProperties", Heading::Group(Group::EquivalentProperties)),
    ("DisjointProperties", Heading::Group(Group::DisjointProperties)),
    ("SameIndividual", Heading::Group(Group::SameIndividual)),
    ("DifferentIndividuals", Heading::Group(Group::DifferentIndividuals)),
    ("Rule", Heading::Rule),
];

impl Heading {
    pub(super) fn name(self) -> &'static str {
        let row = HEADINGS.iter().find(|(_, heading)| *heading == self);
        row.map_or("", |(name, _)| name)
    }

    pub(super) fn from_name(name: &str) -> Option<Self> {
        let row = HEADINGS.iter().find(|(known, _)| *known == name);
        row.map(|(_, heading)| *heading)
    }
}

impl Section {
    pub(super) fn name(self) -> &'static str {
        Heading::Section(self).name()
    }

    pub(super) fn is_symmetric(self) -> bool {
        matches!(
            self,
            Self::EquivalentTo
                | Self::DisjointWith
                | Self::InverseOf
                | Self::SameAs
                | Self::DifferentFrom
        )
    }

    /// Those that a frame of this kind may have.
    pub(super) fn of_frame(kind: EntityKind) -> &'static [Self] {
        match kind {
            EntityKind::Class => &[
                Self::Annotations,
                Self::EquivalentTo,
                Self::SubClassOf,
                Self::SuperClassOf,
                Self::DisjointWith,
                Self::DisjointUnionOf,
                Self::HasKey,
                Self::Individuals,
            ],
            EntityKind::Datatype => &[Self::Annotations, Self::EquivalentTo],
            EntityKind::ObjectProperty => &[
                Self::Annotations,
                Self::EquivalentTo,
                Self::SubPropertyOf,
                Self::SuperPropertyOf,
                Self::SubPropertyChain,
                Self::InverseOf,
                Self::Characteristics,
                Self::Domain,
                Self::Range,
                Self::DisjointWith,
            ],
            EntityKind::DataProperty => &[
                Self::Annotations,
                Self::EquivalentTo,
                Self::SubPropertyOf,
                Self::SuperPropertyOf,
                Self::Characteristics,
                Self::Domain,
                Self::Range,
                Self::DisjointWith,
            ],
            EntityKind::AnnotationProperty => &[
                Self::Annotations,
                Self::SubPropertyOf,
                Self::SuperPropertyOf,
                Self::Domain,
                Self::Range,
            ],
            EntityKind::NamedIndividual => &[
                Self::Annotations,
                Self::Types,
                Self::Facts,
                Self::SameAs,
                Self::DifferentFrom,
            ],
        }
    }
}

pub(super) fn characteristic_name(characteristic: Characteristic) -> &'static str {
    match characteristic {
        Characteristic::Functional => "Functional",
        Characteristic::InverseFunctional => "InverseFunctional",
        Characteristic::Reflexive => "Reflexive",
        Characteristic::Irreflexive => "Irreflexive",
        Characteristic::Symmetric => "Symmetric",
        Characteristic::Asymmetric => "Asymmetric",
        Characteristic::Transitive => "Transitive",
    }
}
