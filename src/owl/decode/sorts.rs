//! Tells object, data and annotation properties apart, and classes from data ranges. RDF writes
//! them alike, so declarations decide, and where those are silent, the values do.

use super::Decoder;
use crate::limits;
use crate::owl::rule::swrl_name;
use crate::owl::{Expression, PropertyKind, Sort, is_expression_part};
use crate::rdf::{Kinds, TermId, vocab};

impl Decoder<'_> {
    fn declared_as_property(self, property: TermId) -> Kinds {
        if self.terms.is_blank(property) {
            Kinds::OBJECT_PROPERTY
        } else {
            self.kinds.of(property) & Kinds::OWL_PROPERTY
        }
    }

    /// The kind that all of these have that are declared at all.
    pub(crate) fn kind_of_properties(self, properties: &[TermId]) -> PropertyKind {
        let declared = properties
            .iter()
            .map(|&property| self.declared_as_property(property));
        let shared = declared
            .filter(|kinds| !kinds.is_empty())
            .reduce(Kinds::intersection);
        match shared {
            Some(kinds) if kinds.contains(Kinds::OBJECT_PROPERTY) => PropertyKind::Object,
            Some(kinds) if kinds.contains(Kinds::DATA_PROPERTY) => PropertyKind::Data,
            Some(kinds) if kinds.contains(Kinds::ANNOTATION_PROPERTY) => PropertyKind::Annotation,
            _ => PropertyKind::Unknown,
        }
    }

    pub(super) fn kind_by_range(self, property: TermId, range: TermId) -> PropertyKind {
        if self.kinds.is(property, Kinds::DATA_PROPERTY) && self.is_data_range(range) {
            PropertyKind::Data
        } else {
            self.kind_of_properties(&[property])
        }
    }

    pub(super) fn kind_of_assertion(self, [subject, property, value]: [TermId; 3]) -> PropertyKind {
        let declared = self.kinds.of(property) & Kinds::OWL_PROPERTY;
        if declared == Kinds::ANNOTATION_PROPERTY {
            return PropertyKind::Annotation;
        }

        let (fitting, kind) = if self.terms.is_literal(value) {
            (Kinds::DATA_PROPERTY, PropertyKind::Data)
        } else {
            (Kinds::OBJECT_PROPERTY, PropertyKind::Object)
        };
        // A property that is declared as two kinds annotates whatever is no individual.
        let may_annotate = declared.contains(Kinds::ANNOTATION_PROPERTY);
        if declared.contains(fitting)
            && (!may_annotate || self.kinds.is(subject, Kinds::INDIVIDUAL))
        {
            kind
        } else if may_annotate {
            PropertyKind::Annotation
        } else {
            PropertyKind::Unknown
        }
    }

    /// The sort of the values that a restriction is about. `filler` is its class, range or value.
    pub(crate) fn sort_of_restriction(self, property: TermId, filler: Option<TermId>) -> Sort {
        if let Some(sort) = Sort::of_values(self.declared_as_property(property)) {
            return sort;
        }
        match filler {
            Some(filler) if self.terms.is_literal(filler) || self.is_data_range(filler) => {
                Sort::Data
            }
            _ => Sort::Object,
        }
    }

    /// Whether a term is declared as a datatype, or is an expression whose first name or value is data.
    pub(crate) fn is_data_range(self, mut term: TermId) -> bool {
        for _ in 0..limits::NESTING {
            if self.kinds.is(term, Kinds::DATATYPE) {
                return true;
            }
            let first = match self.expression(term) {
                Some(Expression::Facets { .. }) => return true,
                Some(Expression::OneOf(members)) => {
                    return members
                        .first()
                        .is_some_and(|&first| self.terms.is_literal(first));
                }
                Some(Expression::And(operands) | Expression::Or(operands)) => {
                    operands.first().copied()
                }
                Some(Expression::Not(operand)) => Some(operand),
                _ => None,
            };
            let Some(first) = first else { break };
            term = first;
        }
        false
    }

    /// Whether a blank node is an individual, and no expression, list, axiom or part of a rule.
    pub(crate) fn is_anonymous_individual(self, node: TermId) -> bool {
        self.terms.is_blank(node)
            && !self
                .graph
                .about(node)
                .iter()
                .any(|statement| match statement.predicate {
                    vocab::FIRST
                    | vocab::REST
                    | vocab::ANNOTATED_SOURCE
                    | vocab::MEMBERS
                    | vocab::DISTINCT_MEMBERS
                    | vocab::ASSERTION_PROPERTY => true,
                    vocab::TYPE if statement.object == vocab::ONTOLOGY => true,
                    vocab::TYPE if swrl_name(self.terms, statement.object).is_some() => true,
                    _ => is_expression_part(statement),
                })
    }
}
