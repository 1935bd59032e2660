//! Tables 11 to 14 of the mapping: inverse properties, data ranges and class expressions.

use super::Reading;
use crate::owl::{Bound, Expression, Facet, Fault, Quantifier, Structure};
use crate::rdf::{Statement, TermId, datatypes, vocab};

/// Whether a predicate says what a restriction demands.
pub(super) fn is_constraint(predicate: TermId) -> bool {
    let is_about_values = matches!(
        predicate,
        vocab::SOME_VALUES_FROM | vocab::ALL_VALUES_FROM | vocab::HAS_VALUE | vocab::HAS_SELF
    );
    is_about_values || Bound::of(predicate).is_some()
}

/// Whether a predicate makes its subject an expression.
pub(crate) fn is_constructor(predicate: TermId) -> bool {
    is_constraint(predicate)
        || matches!(
            predicate,
            vocab::INTERSECTION_OF
                | vocab::UNION_OF
                | vocab::COMPLEMENT_OF
                | vocab::DATATYPE_COMPLEMENT_OF
                | vocab::ONE_OF
                | vocab::INVERSE_OF
                | vocab::ON_DATATYPE
        )
}

/// Whether a statement about an expression's node is one of its parts, and does not say something of it.
pub(crate) fn is_expression_part(statement: &Statement) -> bool {
    match statement.predicate {
        vocab::TYPE => is_expression_type(statement.object),
        vocab::ON_PROPERTY
        | vocab::ON_PROPERTIES
        | vocab::ON_CLASS
        | vocab::ON_DATA_RANGE
        | vocab::WITH_RESTRICTIONS => true,
        predicate => is_constructor(predicate),
    }
}

fn is_expression_type(class: TermId) -> bool {
    matches!(
        class,
        vocab::CLASS
            | vocab::RDFS_CLASS
            | vocab::RESTRICTION
            | vocab::DATATYPE
            | vocab::DATA_RANGE
            | vocab::OBJECT_PROPERTY
    )
}

impl<'a> Reading<'a> {
    pub(super) fn expression(&mut self, node: TermId) -> Result<Expression, Fault> {
        let constructor = self
            .constructor(node, Structure::Expression)?
            .ok_or(Fault::NoExpression)?;
        self.record(self.decoder.graph.matching(node, constructor.predicate));
        self.record_types(node, is_expression_type);
        self.constructed(constructor.triple())
    }

    /// The statement that says what sort of expression a node is. It may have one at most.
    pub(super) fn constructor(
        &self,
        node: TermId,
        structure: Structure,
    ) -> Result<Option<&'a Statement>, Fault> {
        let about = self.decoder.graph.about(node).iter();
        let mut constructors = about.filter(|statement| is_constructor(statement.predicate));
        let Some(first) = constructors.next() else {
            return Ok(None);
        };
        match constructors.find(|other| other.triple() != first.triple()) {
            None => Ok(Some(first)),
            Some(other) if other.predicate == first.predicate => {
                Err(Fault::Repeated(structure, first.predicate))
            }
            Some(other) => Err(Fault::TwoConstructors(
                structure,
                first.predicate,
                other.predicate,
            )),
        }
    }

    /// The expression that a triple with a constructor makes of its subject.
    pub(super) fn constructed(
        &mut self,
        [node, constructor, object]: [TermId; 3],
    ) -> Result<Expression, Fault> {
        Ok(match constructor {
            vocab::INTERSECTION_OF => Expression::And(self.list(object)?),
            vocab::UNION_OF => Expression::Or(self.list(object)?),
            vocab::COMPLEMENT_OF | vocab::DATATYPE_COMPLEMENT_OF => Expression::Not(object),
            vocab::ONE_OF => Expression::OneOf(self.list(object)?),
            vocab::INVERSE_OF => Expression::Inverse(object),
            vocab::ON_DATATYPE => Expression::Facets {
                datatype: object,
                facets: self.facets(node)?,
            },
            _ => self.restriction([node, constructor, object])?,
        })
    }

    /// `owl:withRestrictions ( [ xsd:minInclusive 18 ] … )`
    pub(super) fn facets(&mut self, node: TermId) -> Result<Vec<Facet>, Fault> {
        let list = self.part(
            node,
            vocab::WITH_RESTRICTIONS,
            Structure::DatatypeRestriction,
        )?;
        let mut facets = Vec::new();
        for member in self.list(list)? {
            let about = self.decoder.graph.about(member);
            let first = about.first().ok_or(Fault::Facet)?;
            if about.iter().any(|other| other.triple() != first.triple()) {
                return Err(Fault::Facet);
            }
            self.record(about);
            facets.push(Facet {
                name: first.predicate,
                value: first.object,
            });
        }
        Ok(facets)
    }

    /// `owl:onProperty`, or `owl:onProperties` if the restriction has that.
    pub(super) fn property_predicate(&self, node: TermId) -> TermId {
        if self.has(node, vocab::ON_PROPERTIES) {
            vocab::ON_PROPERTIES
        } else {
            vocab::ON_PROPERTY
        }
    }

    fn restriction(
        &mut self,
        [node, constraint, object]: [TermId; 3],
    ) -> Result<Expression, Fault> {
        let quantifier = match constraint {
            vocab::SOME_VALUES_FROM => Some(Quantifier::Some),
            vocab::ALL_VALUES_FROM => Some(Quantifier::Only),
            _ => None,
        };
        if let Some(quantifier) = quantifier
            && self.property_predicate(node) == vocab::ON_PROPERTIES
        {
            let list = self.part(node, vocab::ON_PROPERTIES, Structure::Restriction)?;
            return Ok(Expression::Nary {
                quantifier,
                properties: self.list(list)?,
                filler: object,
            });
        }

        let property = self.part(node, vocab::ON_PROPERTY, Structure::Restriction)?;
        if let Some(bound) = Bound::of(constraint) {
            let count = self.count(object)?;
            let filler = if constraint == bound.qualified_predicate() {
                Some(self.part(
                    node,
                    self.filler_predicate(node),
                    Structure::QualifiedRestriction,
                )?)
            } else {
                self.stray_filler(node)
            };
            return Ok(Expression::Cardinality {
                bound,
                count,
                property,
                filler,
            });
        }

        Ok(match constraint {
            vocab::SOME_VALUES_FROM => Expression::Some {
                property,
                filler: object,
            },
            vocab::ALL_VALUES_FROM => Expression::Only {
                property,
                filler: object,
            },
            vocab::HAS_VALUE => Expression::Value {
                property,
                value: object,
            },
            _ if matches!(self.literal_text(object)?, "true" | "1") => {
                Expression::HasSelf { property }
            }
            _ => return Err(Fault::SelfNotTrue),
        })
    }

    fn literal_text(&self, term: TermId) -> Result<&'a str, Fault> {
        let literal = self.decoder.terms.literal(term).ok_or(Fault::ValueKind)?;
        Ok(literal.text.trim())
    }

    fn count(&self, literal: TermId) -> Result<TermId, Fault> {
        let text = self.literal_text(literal)?;
        if datatypes::is_integer(text) && !text.starts_with('-') {
            Ok(literal)
        } else {
            Err(Fault::Count)
        }
    }

    fn filler_predicate(&self, node: TermId) -> TermId {
        if self.has(node, vocab::ON_DATA_RANGE) {
            vocab::ON_DATA_RANGE
        } else {
            vocab::ON_CLASS
        }
    }

    /// Drafts of OWL 2 wrote a qualified cardinality as `owl:minCardinality` with `owl:onClass`.
    fn stray_filler(&mut self, node: TermId) -> Option<TermId> {
        let predicate = self.filler_predicate(node);
        if !self.has(node, predicate) {
            return None;
        }
        self.tolerated = Some(Fault::StrayFiller(predicate));
        self.part(node, predicate, Structure::Restriction).ok()
    }
}
