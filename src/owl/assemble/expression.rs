//! Sections 6 to 8 of the structural specification: property expressions, data ranges and class expressions.

use super::{Assembled, Assembler, Content, Operands, Tree, iri, literal};
use crate::owl::{Bound, EntityKind, Expression, Facet, Keyword as K, Quantifier, Sort};
use crate::rdf::TermId;

const OBJECT_PROPERTY: &str = "an object property";

/// An object property, or its inverse, that has no node yet.
#[derive(Clone, Copy)]
pub(super) struct Directed {
    pub(super) property: TermId,
    pub(super) is_inverse: bool,
}

impl Assembler<'_, '_> {
    pub(super) fn directed(&mut self, operands: &mut Operands<'_>) -> Assembled<Directed> {
        let mut tree = operands.next(OBJECT_PROPERTY)?;
        let is_inverse = tree.keyword() == Some(K::ObjectInverseOf);
        if is_inverse {
            let mut within = tree.operands();
            tree = within.next(OBJECT_PROPERTY)?;
            within.end()?;
        }
        let property = self.entity(tree, EntityKind::ObjectProperty, OBJECT_PROPERTY)?;
        Ok(Directed {
            property,
            is_inverse,
        })
    }

    pub(super) fn term_of(&mut self, directed: Directed) -> TermId {
        if !directed.is_inverse {
            return directed.property;
        }
        let inverse = Expression::Inverse(directed.property);
        self.encoder().expression(&inverse, Sort::Object)
    }

    pub(super) fn object_property(&mut self, operands: &mut Operands<'_>) -> Assembled<TermId> {
        let directed = self.directed(operands)?;
        Ok(self.term_of(directed))
    }

    pub(super) fn data_range(&mut self, operands: &mut Operands<'_>) -> Assembled<TermId> {
        const EXPECTED: &str = "a data range";
        let tree = operands.next(EXPECTED)?;
        let within = &mut tree.operands();
        let expression = match tree.keyword() {
            Some(K::DataIntersectionOf) => {
                Expression::And(self.all(within, 1, Self::data_range)?.into_vec())
            }
            Some(K::DataUnionOf) => {
                Expression::Or(self.all(within, 1, Self::data_range)?.into_vec())
            }
            Some(K::DataComplementOf) => Expression::Not(self.data_range(within)?),
            Some(K::DataOneOf) => {
                Expression::OneOf(self.all(within, 1, |_, rest| literal(rest))?.into_vec())
            }
            Some(K::DatatypeRestriction) => Expression::Facets {
                datatype: self.next_entity(within, EntityKind::Datatype, "a datatype")?,
                facets: facets(within)?,
            },
            _ => return self.entity(tree, EntityKind::Datatype, EXPECTED),
        };
        within.end()?;
        Ok(self.encoder().expression(&expression, Sort::Data))
    }

    pub(super) fn class(&mut self, operands: &mut Operands<'_>) -> Assembled<TermId> {
        const EXPECTED: &str = "a class expression";
        let tree = operands.next(EXPECTED)?;
        let mut within = tree.operands();
        let (expression, sort) = if let Some(expression) = self.of_objects(tree, &mut within)? {
            (expression, Sort::Object)
        } else if let Some(expression) = self.of_data(tree, &mut within)? {
            (expression, Sort::Data)
        } else {
            return self.entity(tree, EntityKind::Class, EXPECTED);
        };
        within.end()?;
        Ok(self.encoder().expression(&expression, sort))
    }

    /// A Boolean class expression, or a restriction on an object property.
    fn of_objects(
        &mut self,
        tree: Tree<'_>,
        within: &mut Operands<'_>,
    ) -> Assembled<Option<Expression>> {
        let Some(keyword) = tree.keyword() else {
            return Ok(None);
        };
        Ok(Some(match keyword {
            K::ObjectIntersectionOf => {
                Expression::And(self.all(within, 1, Self::class)?.into_vec())
            }
            K::ObjectUnionOf => Expression::Or(self.all(within, 1, Self::class)?.into_vec()),
            K::ObjectComplementOf => Expression::Not(self.class(within)?),
            K::ObjectOneOf => Expression::OneOf(self.all(within, 1, Self::individual)?.into_vec()),
            K::ObjectSomeValuesFrom => Expression::Some {
                property: self.object_property(within)?,
                filler: self.class(within)?,
            },
            K::ObjectAllValuesFrom => Expression::Only {
                property: self.object_property(within)?,
                filler: self.class(within)?,
            },
            K::ObjectHasValue => Expression::Value {
                property: self.object_property(within)?,
                value: self.individual(within)?,
            },
            K::ObjectHasSelf => Expression::HasSelf {
                property: self.object_property(within)?,
            },
            K::ObjectMinCardinality | K::ObjectMaxCardinality | K::ObjectExactCardinality => {
                Expression::Cardinality {
                    bound: bound(keyword),
                    count: count(within)?,
                    property: self.object_property(within)?,
                    filler: self.optional(within, Self::class)?,
                }
            }
            _ => return Ok(None),
        }))
    }

    /// A restriction on a data property.
    fn of_data(
        &mut self,
        tree: Tree<'_>,
        within: &mut Operands<'_>,
    ) -> Assembled<Option<Expression>> {
        let Some(keyword) = tree.keyword() else {
            return Ok(None);
        };
        Ok(Some(match keyword {
            K::DataSomeValuesFrom => self.quantified(Quantifier::Some, within)?,
            K::DataAllValuesFrom => self.quantified(Quantifier::Only, within)?,
            K::DataHasValue => Expression::Value {
                property: self.data_property(within)?,
                value: literal(within)?,
            },
            K::DataMinCardinality | K::DataMaxCardinality | K::DataExactCardinality => {
                Expression::Cardinality {
                    bound: bound(keyword),
                    count: count(within)?,
                    property: self.data_property(within)?,
                    filler: self.optional(within, Self::data_range)?,
                }
            }
            _ => return Ok(None),
        }))
    }

    /// `DataPropertyExpression { DataPropertyExpression } DataRange`
    fn quantified(
        &mut self,
        quantifier: Quantifier,
        within: &mut Operands<'_>,
    ) -> Assembled<Expression> {
        let mut properties = vec![self.data_property(within)?];
        while !within.is_at_last() {
            properties.push(self.data_property(within)?);
        }
        let filler = self.data_range(within)?;

        Ok(match (quantifier, &properties[..]) {
            (Quantifier::Some, &[property]) => Expression::Some { property, filler },
            (Quantifier::Only, &[property]) => Expression::Only { property, filler },
            _ => Expression::Nary {
                quantifier,
                properties,
                filler,
            },
        })
    }
}

fn bound(keyword: K) -> Bound {
    match keyword {
        K::ObjectMinCardinality | K::DataMinCardinality => Bound::Min,
        K::ObjectMaxCardinality | K::DataMaxCardinality => Bound::Max,
        _ => Bound::Exactly,
    }
}

fn count(operands: &mut Operands<'_>) -> Assembled<TermId> {
    const EXPECTED: &str = "a whole number";
    let tree = operands.next(EXPECTED)?;
    match tree.content {
        Content::Count(count) => Ok(count),
        _ => Err(tree.is_not(EXPECTED)),
    }
}

/// Pairs of a facet and its value, bare or each within a `FacetRestriction`.
fn facets(operands: &mut Operands<'_>) -> Assembled<Vec<Facet>> {
    let mut facets = Vec::new();
    while facets.is_empty() || operands.peek().is_some() {
        match operands.peek() {
            Some(tree) if tree.keyword() == Some(K::FacetRestriction) => {
                operands.optional();
                let mut within = tree.operands();
                facets.push(facet(&mut within)?);
                within.end()?;
            }
            _ => facets.push(facet(operands)?),
        }
    }
    Ok(facets)
}

fn facet(operands: &mut Operands<'_>) -> Assembled<Facet> {
    Ok(Facet {
        name: iri(operands)?,
        value: literal(operands)?,
    })
}
