//! The forms that the rows of the paper's Table 1 take, and the OWL axiom that each stands for.

use smallvec::{SmallVec, smallvec};

use super::Entity;
use crate::owl::{Assertion, Axiom, Characteristic, EntityKind, Members, PropertyKind};
use crate::rdf::{TermId, vocab};

/// Output is in the order of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Kind {
    Declaration(Entity),
    /// A property has this type.
    Characteristic(TermId),
    /// Two operands that this predicate relates.
    Pair(TermId),
    /// A class, then the classes that it is the disjoint union of.
    Union,
    /// A property, then the chain that it subsumes.
    Chain,
    /// Three or more that are disjoint, or different.
    Group(Entity),
    /// A property and two individuals.
    Assertion {
        is_negative: bool,
    },
}

impl Kind {
    /// What the operand at `index` is.
    pub(super) fn operand(self, index: usize) -> Entity {
        match (self, index) {
            (Self::Declaration(entity) | Self::Group(entity), _) => entity,
            (Self::Assertion { .. }, 1..)
            | (Self::Pair(vocab::TYPE), 0)
            | (Self::Pair(vocab::SAME_AS | vocab::DIFFERENT_FROM), _) => Entity::Individual,
            (Self::Pair(vocab::TYPE | vocab::DOMAIN | vocab::RANGE), 1)
            | (
                Self::Union
                | Self::Pair(vocab::SUBCLASS_OF | vocab::EQUIVALENT_CLASS | vocab::DISJOINT_WITH),
                _,
            ) => Entity::Class,
            _ => Entity::Property,
        }
    }
}

/// One use of a row. Its operands are scalars, terms or printed text.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Row<T> {
    pub(super) kind: Kind,
    pub(super) operands: SmallVec<[T; 3]>,
}

impl Row<TermId> {
    /// SOF has object properties only.
    pub(super) fn to_axiom(&self) -> Option<Axiom> {
        const OBJECT: PropertyKind = PropertyKind::Object;
        let all = || Members::from_slice(&self.operands);
        Some(match (self.kind, &self.operands[..]) {
            (Kind::Declaration(entity), &[name]) => {
                Axiom::Declaration(EntityKind::declared_by(entity.declaration())?, name)
            }
            (Kind::Characteristic(class), &[property]) => Axiom::Characteristic {
                kind: OBJECT,
                property,
                characteristic: Characteristic::stated_by(class)?,
            },
            (Kind::Pair(vocab::SUBCLASS_OF), &[sub, sup]) => Axiom::SubClassOf { sub, sup },
            (Kind::Pair(vocab::SUBPROPERTY_OF), &[sub, sup]) => Axiom::SubPropertyOf {
                kind: OBJECT,
                sub,
                sup,
            },
            (Kind::Pair(vocab::TYPE), &[individual, class]) => {
                Axiom::ClassAssertion { individual, class }
            }
            (Kind::Pair(vocab::DOMAIN), &[property, domain]) => Axiom::Domain {
                kind: OBJECT,
                property,
                domain,
            },
            (Kind::Pair(vocab::RANGE), &[property, range]) => Axiom::Range {
                kind: OBJECT,
                property,
                range,
            },
            (Kind::Pair(vocab::INVERSE_OF), &[a, b]) => Axiom::InverseProperties(a, b),
            (Kind::Pair(vocab::EQUIVALENT_CLASS), _) => Axiom::EquivalentClasses(all()),
            (Kind::Pair(vocab::EQUIVALENT_PROPERTY), _) => {
                Axiom::EquivalentProperties(OBJECT, all())
            }
            (Kind::Pair(vocab::SAME_AS), _) => Axiom::SameIndividual(all()),
            (Kind::Pair(vocab::DISJOINT_WITH) | Kind::Group(Entity::Class), _) => {
                Axiom::DisjointClasses(all())
            }
            (Kind::Pair(vocab::PROPERTY_DISJOINT_WITH) | Kind::Group(Entity::Property), _) => {
                Axiom::DisjointProperties(OBJECT, all())
            }
            (Kind::Pair(vocab::DIFFERENT_FROM) | Kind::Group(Entity::Individual), _) => {
                Axiom::DifferentIndividuals(all())
            }
            (Kind::Union, &[class, ref members @ ..]) => Axiom::DisjointUnion {
                class,
                members: members.into(),
            },
            (Kind::Chain, &[sup, ref chain @ ..]) => Axiom::PropertyChain {
                chain: chain.into(),
                sup,
            },
            (Kind::Assertion { is_negative }, &[property, subject, value]) => {
                let assertion = Assertion {
                    kind: OBJECT,
                    property,
                    subject,
                    value,
                };
                if is_negative {
                    Axiom::NegativeAssertion(assertion)
                } else {
                    Axiom::PropertyAssertion(assertion)
                }
            }
            _ => return None,
        })
    }

    /// The row for an axiom, if the table has one. Whether its operands fit is not asked.
    pub(super) fn of_axiom(axiom: &Axiom) -> Option<Self> {
        let pair = |predicate, a, b| (Kind::Pair(predicate), smallvec![a, b]);
        let headed = |kind, first, rest: &[TermId]| {
            let operands = std::iter::once(first).chain(rest.iter().copied()).collect();
            (rest.len() > 1).then_some((kind, operands))
        };
        let equal =
            |entity: Entity, members: &[TermId]| (Kind::Pair(entity.equality()), members.into());
        let apart = |entity: Entity, members: &[TermId]| match members.len() {
            0 | 1 => None,
            2 => Some((Kind::Pair(entity.disjointness()), members.into())),
            _ => Some((Kind::Group(entity), members.into())),
        };
        let assertion = |is_negative,
                         Assertion {
                             property,
                             subject,
                             value,
                             ..
                         }| {
            (
                Kind::Assertion { is_negative },
                smallvec![property, subject, value],
            )
        };

        let (kind, operands) = match *axiom {
            Axiom::Declaration(kind, name) => {
                let entity = Entity::ALL
                    .into_iter()
                    .find(|entity| entity.declaration() == kind.class())?;
                (Kind::Declaration(entity), smallvec![name])
            }
            Axiom::Characteristic {
                property,
                characteristic,
                ..
            } => (
                Kind::Characteristic(characteristic.class()),
                smallvec![property],
            ),
            Axiom::SubClassOf { sub, sup } => pair(vocab::SUBCLASS_OF, sub, sup),
            Axiom::SubPropertyOf { sub, sup, .. } => pair(vocab::SUBPROPERTY_OF, sub, sup),
            Axiom::ClassAssertion { individual, class } => pair(vocab::TYPE, individual, class),
            Axiom::Domain {
                property, domain, ..
            } => pair(vocab::DOMAIN, property, domain),
            Axiom::Range {
                property, range, ..
            } => pair(vocab::RANGE, property, range),
            Axiom::InverseProperties(a, b) => pair(vocab::INVERSE_OF, a, b),
            Axiom::DatatypeDefinition { datatype, range } => {
                pair(vocab::EQUIVALENT_CLASS, datatype, range)
            }
            Axiom::EquivalentClasses(ref members) => equal(Entity::Class, members),
            Axiom::EquivalentProperties(_, ref members) => equal(Entity::Property, members),
            Axiom::SameIndividual(ref members) => equal(Entity::Individual, members),
            Axiom::DisjointClasses(ref members) => apart(Entity::Class, members)?,
            Axiom::DisjointProperties(_, ref members) => apart(Entity::Property, members)?,
            Axiom::DifferentIndividuals(ref members) => apart(Entity::Individual, members)?,
            Axiom::DisjointUnion { class, ref members } => headed(Kind::Union, class, members)?,
            Axiom::PropertyChain { ref chain, sup } => headed(Kind::Chain, sup, chain)?,
            Axiom::PropertyAssertion(fact) if !fact.property.is_builtin() => assertion(false, fact),
            Axiom::NegativeAssertion(fact) => assertion(true, fact),
            Axiom::PropertyAssertion(_)
            | Axiom::Definition { .. }
            | Axiom::HasKey { .. }
            | Axiom::Rule(_) => {
                return None;
            }
        };
        Some(Self { kind, operands })
    }
}
