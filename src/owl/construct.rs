//! Axioms and expressions in the one shape of the structural specification: a keyword and its
//! operands. Whatever treats them all alike works on this: identity, and the syntaxes that spell them out.

use smallvec::SmallVec;

use super::{
    Argument, Assertion, Atom, Axiom, Bound, Characteristic, Decoder, EntityKind, Expression,
    Keyword, PropertyKind, Quantifier, Rule, Sort,
};
use crate::rdf::{TermId, vocab};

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
                    key = key.with(
                        if is_data {
                            DATA_PROPERTY
                        } else {
                            Role::ObjectProperty
                        },
                        property,
                    );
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
            Axiom::Rule(ref rule) => self::rule(rule),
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

fn rule(rule: &Rule) -> Construct {
    let part = |keyword, atoms: &[Atom]| Construct {
        keyword,
        operands: atoms.iter().map(|one| atom(one).into()).collect(),
    };
    Construct::new(Keyword::DLSafeRule)
        .with_nested(part(Keyword::Body, &rule.body))
        .with_nested(part(Keyword::Head, &rule.head))
}

fn atom(atom: &Atom) -> Construct {
    let argument = |role, argument| match argument {
        Argument::Constant(term) => Operand::Term(role, term),
        Argument::Variable(name) => Construct::new(Keyword::Variable)
            .with(Role::Iri, name)
            .into(),
    };
    let individual = |term| argument(Role::Individual, term);
    let literal = |term| argument(Role::Literal, term);

    match *atom {
        Atom::Class(class, a) => Construct::new(Keyword::ClassAtom)
            .with(Role::Class, class)
            .with_nested(individual(a)),
        Atom::DataRange(range, a) => Construct::new(Keyword::DataRangeAtom)
            .with(Role::DataRange, range)
            .with_nested(literal(a)),
        Atom::ObjectProperty(property, a, b) => Construct::new(Keyword::ObjectPropertyAtom)
            .with(Role::ObjectProperty, property)
            .with_nested(individual(a))
            .with_nested(individual(b)),
        Atom::DataProperty(property, a, b) => Construct::new(Keyword::DataPropertyAtom)
            .with(DATA_PROPERTY, property)
            .with_nested(individual(a))
            .with_nested(literal(b)),
        Atom::SameIndividual(a, b) => Construct::new(Keyword::SameIndividualAtom)
            .with_nested(individual(a))
            .with_nested(individual(b)),
        Atom::DifferentIndividuals(a, b) => Construct::new(Keyword::DifferentIndividualsAtom)
            .with_nested(individual(a))
            .with_nested(individual(b)),
        Atom::BuiltIn(function, ref arguments) => {
            let mut call = Construct::new(Keyword::BuiltInAtom).with(Role::Iri, function);
            call.operands.extend(arguments.iter().copied().map(literal));
            call
        }
    }
}

/// The keywords and roles that differ between the two sorts of expression.
struct Family {
    and: Keyword,
    or: Keyword,
    not: Keyword,
    one_of: Keyword,
    some: Keyword,
    only: Keyword,
    value: Keyword,
    min: Keyword,
    max: Keyword,
    exactly: Keyword,
    property: Role,
    filler: Role,
    member: Role,
    everything: TermId,
}

const OBJECTS: Family = Family {
    and: Keyword::ObjectIntersectionOf,
    or: Keyword::ObjectUnionOf,
    not: Keyword::ObjectComplementOf,
    one_of: Keyword::ObjectOneOf,
    some: Keyword::ObjectSomeValuesFrom,
    only: Keyword::ObjectAllValuesFrom,
    value: Keyword::ObjectHasValue,
    min: Keyword::ObjectMinCardinality,
    max: Keyword::ObjectMaxCardinality,
    exactly: Keyword::ObjectExactCardinality,
    property: Role::ObjectProperty,
    filler: Role::Class,
    member: Role::Individual,
    everything: vocab::THING,
};

const DATA: Family = Family {
    and: Keyword::DataIntersectionOf,
    or: Keyword::DataUnionOf,
    not: Keyword::DataComplementOf,
    one_of: Keyword::DataOneOf,
    some: Keyword::DataSomeValuesFrom,
    only: Keyword::DataAllValuesFrom,
    value: Keyword::DataHasValue,
    min: Keyword::DataMinCardinality,
    max: Keyword::DataMaxCardinality,
    exactly: Keyword::DataExactCardinality,
    property: DATA_PROPERTY,
    filler: Role::DataRange,
    member: Role::Literal,
    everything: vocab::LITERAL,
};

impl Decoder<'_> {
    /// The expression that a term stands for in the place of `role`, if it stands for one.
    pub(crate) fn spelt_out(self, term: TermId, role: Role) -> Option<Operand> {
        if !role.may_be_expression() {
            return None;
        }
        Some(self.operand(&self.expression(term)?, role))
    }

    /// An expression as it is written in the place of `role`. By Tables 14 and 15, a list with one
    /// member or none gives a plain operand.
    #[expect(clippy::too_many_lines, reason = "one arm for each kind of expression")]
    pub(crate) fn operand(self, expression: &Expression, role: Role) -> Operand {
        let own = if role == Role::DataRange {
            &DATA
        } else {
            &OBJECTS
        };
        let of_restriction = |property, filler| match self.sort_of_restriction(property, filler) {
            Sort::Object => &OBJECTS,
            Sort::Data => &DATA,
        };

        let construct = match *expression {
            Expression::And(ref operands) | Expression::Or(ref operands) if operands.len() == 1 => {
                return Operand::Term(own.filler, operands[0]);
            }
            Expression::And(ref operands) if operands.is_empty() => {
                return Operand::Term(own.filler, own.everything);
            }
            Expression::Or(ref operands) | Expression::OneOf(ref operands)
                if operands.is_empty() =>
            {
                if role != Role::DataRange {
                    return Operand::Term(Role::Class, vocab::NOTHING);
                }
                Construct::new(own.not).with(own.filler, own.everything)
            }
            Expression::And(ref operands) => Construct::new(own.and).with_all(own.filler, operands),
            Expression::Or(ref operands) => Construct::new(own.or).with_all(own.filler, operands),
            Expression::OneOf(ref members) => {
                Construct::new(own.one_of).with_all(own.member, members)
            }
            Expression::Not(operand) => Construct::new(own.not).with(own.filler, operand),

            Expression::Some { property, filler } => {
                let family = of_restriction(property, Some(filler));
                Construct::new(family.some)
                    .with(family.property, property)
                    .with(family.filler, filler)
            }
            Expression::Only { property, filler } => {
                let family = of_restriction(property, Some(filler));
                Construct::new(family.only)
                    .with(family.property, property)
                    .with(family.filler, filler)
            }
            Expression::Value { property, value } => {
                let family = if self.terms.is_literal(value) {
                    &DATA
                } else {
                    &OBJECTS
                };
                Construct::new(family.value)
                    .with(family.property, property)
                    .with(family.member, value)
            }
            Expression::HasSelf { property } => {
                Construct::new(Keyword::ObjectHasSelf).with(Role::ObjectProperty, property)
            }
            Expression::Cardinality {
                bound,
                count,
                property,
                filler,
            } => {
                let family = of_restriction(property, filler);
                let keyword = match bound {
                    Bound::Min => family.min,
                    Bound::Max => family.max,
                    Bound::Exactly => family.exactly,
                };
                Construct::new(keyword)
                    .with(Role::Count, count)
                    .with(family.property, property)
                    .with_all(family.filler, filler.as_slice())
            }
            Expression::Nary {
                quantifier,
                ref properties,
                filler,
            } => {
                let keyword = if quantifier == Quantifier::Some {
                    DATA.some
                } else {
                    DATA.only
                };
                Construct::new(keyword)
                    .with_all(DATA_PROPERTY, properties)
                    .with(Role::DataRange, filler)
            }

            Expression::Inverse(property) => Construct::new(Keyword::ObjectInverseOf)
                .with(Role::Entity(EntityKind::ObjectProperty), property),
            Expression::Facets {
                datatype,
                ref facets,
            } => {
                let mut restriction = Construct::new(Keyword::DatatypeRestriction)
                    .with(Role::Entity(EntityKind::Datatype), datatype);
                for facet in facets {
                    let facet = Construct::new(Keyword::FacetRestriction)
                        .with(Role::Iri, facet.name)
                        .with(Role::Literal, facet.value);
                    restriction = restriction.with_nested(facet);
                }
                restriction
            }
        };
        construct.into()
    }
}
