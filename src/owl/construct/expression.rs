//! The keyword and the operands of each kind of expression.

use super::{Construct, DATA_PROPERTY, Operand, Role};
use crate::owl::{Bound, Decoder, EntityKind, Expression, Keyword, Quantifier, Sort};
use crate::rdf::{TermId, vocab};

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
