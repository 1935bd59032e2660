//! The keyword and the operands of each kind of axiom.

use super::{ANNOTATION_PROPERTY, Construct, DATA_PROPERTY, Operand, Role};
use crate::owl::{
    Assertion, Axiom, Characteristic, Decoder, EntityKind, Expression, Keyword, PropertyKind,
};
use crate::rdf::TermId;

impl Construct {
    #[expect(clippy::too_many_lines, reason = "one arm for each kind of axiom")]
    pub(crate) fn of_axiom(decoder: Decoder<'_>, axiom: &Axiom) -> Self {
        use Keyword as K;
        match *axiom {
            Axiom::Declaration(kind, entity) => Self::new(K::Declaration)
                .with_nested(Self::new(kind.into()).with(Role::Iri, entity)),
            Axiom::SubClassOf { sub, sup } => {
                Self::new(K::SubClassOf).with_all(Role::Class, &[sub, sup])
            }
            Axiom::EquivalentClasses(ref members) => {
                Self::new(K::EquivalentClasses).with_all(Role::Class, members)
            }
            Axiom::DisjointClasses(ref members) => {
                Self::new(K::DisjointClasses).with_all(Role::Class, members)
            }
            Axiom::DisjointUnion { class, ref members } => Self::new(K::DisjointUnion)
                .with(Role::Entity(EntityKind::Class), class)
                .with_all(Role::Class, members),
            Axiom::Definition {
                name,
                ref expression,
            } => definition(decoder, name, expression),
            Axiom::DatatypeDefinition { datatype, range } => Self::new(K::DatatypeDefinition)
                .with(Role::Entity(EntityKind::Datatype), datatype)
                .with(Role::DataRange, range),
            Axiom::HasKey {
                class,
                ref properties,
            } => {
                let mut key = Self::new(K::HasKey).with(Role::Class, class);
                for &property in properties {
                    let is_data = decoder.kind_of_properties(&[property]) == PropertyKind::Data;
                    let role = if is_data {
                        DATA_PROPERTY
                    } else {
                        Role::ObjectProperty
                    };
                    key = key.with(role, property);
                }
                key
            }

            Axiom::SubPropertyOf { kind, sub, sup } => {
                let (keyword, role) = match kind {
                    PropertyKind::Object => (K::SubObjectPropertyOf, Role::ObjectProperty),
                    PropertyKind::Data => (K::SubDataPropertyOf, DATA_PROPERTY),
                    _ => (K::SubAnnotationPropertyOf, ANNOTATION_PROPERTY),
                };
                Self::new(keyword).with_all(role, &[sub, sup])
            }
            Axiom::PropertyChain { ref chain, sup } => {
                let chain = match chain[..] {
                    [only] => Operand::Term(Role::ObjectProperty, only),
                    _ => Self::new(K::ObjectPropertyChain)
                        .with_all(Role::ObjectProperty, chain)
                        .into(),
                };
                Self::new(K::SubObjectPropertyOf)
                    .with_nested(chain)
                    .with(Role::ObjectProperty, sup)
            }
            Axiom::EquivalentProperties(kind, ref members) => logical(
                kind,
                K::EquivalentObjectProperties,
                K::EquivalentDataProperties,
                members,
            ),
            Axiom::DisjointProperties(kind, ref members) => logical(
                kind,
                K::DisjointObjectProperties,
                K::DisjointDataProperties,
                members,
            ),
            Axiom::InverseProperties(a, b) => {
                Self::new(K::InverseObjectProperties).with_all(Role::ObjectProperty, &[a, b])
            }
            Axiom::Domain {
                kind,
                property,
                domain,
            } => {
                let (keyword, role, end) = match kind {
                    PropertyKind::Object => {
                        (K::ObjectPropertyDomain, Role::ObjectProperty, Role::Class)
                    }
                    PropertyKind::Data => (K::DataPropertyDomain, DATA_PROPERTY, Role::Class),
                    _ => (K::AnnotationPropertyDomain, ANNOTATION_PROPERTY, Role::Iri),
                };
                Self::new(keyword).with(role, property).with(end, domain)
            }
            Axiom::Range {
                kind,
                property,
                range,
            } => {
                let (keyword, role, end) = match kind {
                    PropertyKind::Object => {
                        (K::ObjectPropertyRange, Role::ObjectProperty, Role::Class)
                    }
                    PropertyKind::Data => (K::DataPropertyRange, DATA_PROPERTY, Role::DataRange),
                    _ => (K::AnnotationPropertyRange, ANNOTATION_PROPERTY, Role::Iri),
                };
                Self::new(keyword).with(role, property).with(end, range)
            }
            Axiom::Characteristic {
                kind,
                property,
                characteristic,
            } => logical(
                kind,
                characteristic.into(),
                K::FunctionalDataProperty,
                &[property],
            ),

            Axiom::SameIndividual(ref members) => {
                Self::new(K::SameIndividual).with_all(Role::Individual, members)
            }
            Axiom::DifferentIndividuals(ref members) => {
                Self::new(K::DifferentIndividuals).with_all(Role::Individual, members)
            }
            Axiom::ClassAssertion { individual, class } => Self::new(K::ClassAssertion)
                .with(Role::Class, class)
                .with(Role::Individual, individual),
            Axiom::PropertyAssertion(fact) => {
                assertion(fact, K::ObjectPropertyAssertion, K::DataPropertyAssertion)
            }
            Axiom::NegativeAssertion(fact) => assertion(
                fact,
                K::NegativeObjectPropertyAssertion,
                K::NegativeDataPropertyAssertion,
            ),
            Axiom::Rule(ref rule) => super::rule::construct(rule),
        }
    }
}

impl From<EntityKind> for Keyword {
    fn from(kind: EntityKind) -> Self {
        match kind {
            EntityKind::Class => Self::Class,
            EntityKind::Datatype => Self::Datatype,
            EntityKind::ObjectProperty => Self::ObjectProperty,
            EntityKind::DataProperty => Self::DataProperty,
            EntityKind::AnnotationProperty => Self::AnnotationProperty,
            EntityKind::NamedIndividual => Self::NamedIndividual,
        }
    }
}

/// The keyword for an object property.
impl From<Characteristic> for Keyword {
    fn from(characteristic: Characteristic) -> Self {
        match characteristic {
            Characteristic::Functional => Self::FunctionalObjectProperty,
            Characteristic::InverseFunctional => Self::InverseFunctionalObjectProperty,
            Characteristic::Reflexive => Self::ReflexiveObjectProperty,
            Characteristic::Irreflexive => Self::IrreflexiveObjectProperty,
            Characteristic::Symmetric => Self::SymmetricObjectProperty,
            Characteristic::Asymmetric => Self::AsymmetricObjectProperty,
            Characteristic::Transitive => Self::TransitiveObjectProperty,
        }
    }
}

fn definition(decoder: Decoder<'_>, name: TermId, expression: &Expression) -> Construct {
    let (keyword, role) =
        if decoder.is_data_range(name) || matches!(expression, Expression::Facets { .. }) {
            (Keyword::DatatypeDefinition, Role::DataRange)
        } else {
            (Keyword::EquivalentClasses, Role::Class)
        };
    Construct::new(keyword)
        .with(role, name)
        .with_nested(decoder.operand(expression, role))
}

/// An axiom that exists for object and data properties alone.
fn logical(
    kind: PropertyKind,
    for_objects: Keyword,
    for_data: Keyword,
    properties: &[TermId],
) -> Construct {
    let (keyword, role) = match kind {
        PropertyKind::Object => (for_objects, Role::ObjectProperty),
        PropertyKind::Data => (for_data, DATA_PROPERTY),
        _ => (for_objects, Role::Misfit),
    };
    Construct::new(keyword).with_all(role, properties)
}

fn assertion(assertion: Assertion, for_objects: Keyword, for_data: Keyword) -> Construct {
    let (keyword, [property, subject, value]) = match assertion.kind {
        PropertyKind::Object => (
            for_objects,
            [Role::ObjectProperty, Role::Individual, Role::Individual],
        ),
        PropertyKind::Data => (for_data, [DATA_PROPERTY, Role::Individual, Role::Literal]),
        _ => (
            Keyword::AnnotationAssertion,
            [ANNOTATION_PROPERTY, Role::Annotated, Role::Annotated],
        ),
    };
    Construct::new(keyword)
        .with(property, assertion.property)
        .with(subject, assertion.subject)
        .with(value, assertion.value)
}
