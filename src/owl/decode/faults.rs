//! Finds what is wrong with a node or a list by trying to decode it, whether or not an axiom uses it.

use super::expression::is_constraint;
use super::{Decoder, Reading, is_constructor};
use crate::owl::rule::swrl_name;
use crate::owl::{Fault, ListFault, Structure};
use crate::rdf::{Statement, TermId, vocab};

/// Whether OWL gives this predicate a list.
pub(crate) fn takes_list(predicate: TermId) -> bool {
    matches!(
        predicate,
        vocab::INTERSECTION_OF
            | vocab::UNION_OF
            | vocab::ONE_OF
            | vocab::MEMBERS
            | vocab::DISTINCT_MEMBERS
            | vocab::WITH_RESTRICTIONS
            | vocab::PROPERTY_CHAIN_AXIOM
            | vocab::DISJOINT_UNION_OF
            | vocab::HAS_KEY
            | vocab::ON_PROPERTIES
    )
}

impl Decoder<'_> {
    /// The fault of the structure that a node sets out to be, apart from those of its lists.
    pub(crate) fn fault_of_node(self, node: TermId) -> Option<Fault> {
        let mut reading = Reading::new(self);
        let about = self.graph.about(node).iter();
        let mut builtin = about.take_while(|statement| statement.predicate.is_builtin());
        match builtin.find_map(|statement| reading.try_as_shown_by(statement))? {
            Ok(()) => reading.tolerated,
            Err(Fault::List(_)) => None,
            Err(fault) => Some(fault),
        }
    }

    /// The fault of the list that a statement has as its object, if its predicate [takes one](takes_list).
    pub(crate) fn fault_of_list(self, statement: &Statement) -> Option<ListFault> {
        if !takes_list(statement.predicate) || self.terms.is_literal(statement.object) {
            return None;
        }
        if statement.predicate != vocab::ONE_OF {
            let holds_literal = |&cell: &TermId| {
                self.graph
                    .objects(cell, vocab::FIRST)
                    .any(|member| self.terms.is_literal(member))
            };
            if let Some(cell) = self.graph.cells(statement.object).find(holds_literal) {
                return Some(ListFault::Literal(cell));
            }
        }
        match Reading::new(self).list(statement.object) {
            Err(Fault::List(fault)) => Some(fault),
            _ => None,
        }
    }
}

impl Reading<'_> {
    /// Decodes a statement's subject, if the statement shows what structure that is.
    fn try_as_shown_by(&mut self, statement: &Statement) -> Option<Result<(), Fault>> {
        let terms = self.decoder.terms;
        let node = statement.subject;
        Some(match (statement.predicate, statement.object) {
            (vocab::TYPE, vocab::RESTRICTION) | (vocab::ON_PROPERTY, _) => {
                self.try_restriction(node)
            }
            (vocab::TYPE, vocab::AXIOM | vocab::ANNOTATION) | (vocab::ANNOTATED_SOURCE, _) => {
                self.annotated_triple(node).map(drop)
            }
            (vocab::TYPE, vocab::ALL_DIFFERENT) if self.has(node, vocab::DISTINCT_MEMBERS) => {
                return None;
            }
            (
                vocab::TYPE,
                vocab::ALL_DISJOINT_CLASSES | vocab::ALL_DISJOINT_PROPERTIES | vocab::ALL_DIFFERENT,
            ) => self.part(node, vocab::MEMBERS, Structure::Group).map(drop),
            (vocab::TYPE, vocab::NEGATIVE_PROPERTY_ASSERTION) => {
                self.negative_assertion(node).map(drop)
            }
            (vocab::TYPE, class) if swrl_name(terms, class) == Some("Imp") => {
                self.rule(node).map(drop)
            }
            (vocab::FIRST | vocab::REST, _) => self.cell(node).map(drop),
            (vocab::ON_DATATYPE | vocab::WITH_RESTRICTIONS, _) => {
                self.try_datatype_restriction(node)
            }
            (predicate, _) if is_constraint(predicate) => self.try_restriction(node),
            (predicate, _) if is_constructor(predicate) && terms.is_blank(node) => {
                self.constructor(node, Structure::Expression).map(drop)
            }
            _ => return None,
        })
    }

    fn try_restriction(&mut self, node: TermId) -> Result<(), Fault> {
        self.part(node, self.property_predicate(node), Structure::Restriction)?;
        match self.constructor(node, Structure::Restriction)? {
            Some(constraint) if is_constraint(constraint.predicate) => {
                self.constructed(constraint.triple()).map(drop)
            }
            _ => Err(Fault::NoConstraint),
        }
    }

    fn try_datatype_restriction(&mut self, node: TermId) -> Result<(), Fault> {
        self.part(node, vocab::ON_DATATYPE, Structure::DatatypeRestriction)?;
        self.facets(node).map(drop)
    }
}
