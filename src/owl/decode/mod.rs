//! From statements to axioms and expressions: section 3 of the mapping.
//!
//! It asks for less than the mapping does, as real files need. Declarations and the `rdf:type` of
//! an expression may be missing, and a cardinality may have any datatype.

mod annotation;
mod axiom;
mod expression;
mod faults;
mod rule;
mod sorts;

pub(crate) use annotation::is_annotation;
pub(super) use annotation::is_assertion_predicate;
pub(crate) use expression::{is_constructor, is_expression_part};
pub(crate) use faults::takes_list;

use super::{Axiom, Expression, Fault, ListFault, Structure};
use crate::rdf::{Graph, KindTable, Layout, ListEnd, Ontology, Statement, TermId, Terms, vocab};

/// A graph, seen as OWL.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Decoder<'a> {
    pub(crate) terms: &'a Terms,
    pub(crate) graph: &'a Graph,
    /// What each term is declared to be, in this graph or in its imports.
    pub(crate) kinds: &'a KindTable,
}

impl<'a> From<&'a Ontology> for Decoder<'a> {
    fn from(
        Ontology {
            terms,
            graph,
            kinds,
            ..
        }: &'a Ontology,
    ) -> Self {
        Self {
            terms,
            graph,
            kinds,
        }
    }
}

impl<'a> From<&'a Layout<'a>> for Decoder<'a> {
    fn from(
        Layout {
            terms,
            graph,
            kinds,
            ..
        }: &'a Layout<'a>,
    ) -> Self {
        Self {
            terms,
            graph,
            kinds,
        }
    }
}

impl<'a> Decoder<'a> {
    /// The expression that a blank node stands for, if it describes exactly one in full.
    pub(crate) fn expression(self, node: TermId) -> Option<Expression> {
        if !self.terms.is_blank(node) {
            return None;
        }
        Reading::new(self).expression(node).ok()
    }

    /// Likewise, with the statements that this one level of it is read from.
    pub(super) fn expression_and_statements(
        self,
        node: TermId,
    ) -> Option<(Expression, Vec<&'a Statement>)> {
        if !self.terms.is_blank(node) {
            return None;
        }
        let mut reading = Reading::recording(self);
        let expression = reading.expression(node).ok()?;
        Some((expression, reading.into_statements()))
    }

    /// The axiom of which this is the main statement: the one triple of most axioms, the
    /// `owl:members` of a group, the `rdf:type` of a negative assertion or of a rule.
    pub(crate) fn axiom(self, statement: &Statement) -> Result<Option<Axiom>, Fault> {
        Reading::new(self).axiom(statement.triple())
    }

    /// Likewise for a triple that need not be in the graph, as that which an `owl:Axiom` node names.
    pub(crate) fn axiom_of_triple(self, triple: [TermId; 3]) -> Option<Axiom> {
        Reading::new(self).axiom(triple).ok().flatten()
    }

    /// Likewise, with the other statements that it is read from, but for those of its expressions.
    pub(super) fn axiom_and_frame(
        self,
        triple: [TermId; 3],
    ) -> Option<(Axiom, Vec<&'a Statement>)> {
        let mut reading = Reading::recording(self);
        let axiom = reading.axiom(triple).ok()??;
        Some((axiom, reading.into_statements()))
    }
}

/// The decoding of one axiom or of one level of an expression.
struct Reading<'a> {
    decoder: Decoder<'a>,
    /// The statements that have been read, if anyone wants them.
    statements: Option<Vec<&'a Statement>>,
    /// A fault that leaves the meaning clear.
    tolerated: Option<Fault>,
}

impl<'a> Reading<'a> {
    fn new(decoder: Decoder<'a>) -> Self {
        Self {
            decoder,
            statements: None,
            tolerated: None,
        }
    }

    fn recording(decoder: Decoder<'a>) -> Self {
        Self {
            statements: Some(Vec::new()),
            ..Self::new(decoder)
        }
    }

    fn into_statements(self) -> Vec<&'a Statement> {
        self.statements.unwrap_or_default()
    }

    fn record(&mut self, read: &'a [Statement]) {
        if let Some(statements) = &mut self.statements {
            statements.extend(read);
        }
    }

    /// Takes those `rdf:type`s of a node that only say what its other statements show.
    fn record_types(&mut self, node: TermId, is_implied: impl Fn(TermId) -> bool) {
        if let Some(statements) = &mut self.statements {
            let types = self.decoder.graph.matching(node, vocab::TYPE);
            statements.extend(
                types
                    .iter()
                    .filter(|statement| is_implied(statement.object)),
            );
        }
    }

    fn has(&self, node: TermId, predicate: TermId) -> bool {
        !self.decoder.graph.matching(node, predicate).is_empty()
    }

    /// The one object of a predicate that a structure must have.
    fn part(
        &mut self,
        node: TermId,
        predicate: TermId,
        structure: Structure,
    ) -> Result<TermId, Fault> {
        let matching = self.decoder.graph.matching(node, predicate);
        let (Some(first), Some(last)) = (matching.first(), matching.last()) else {
            return Err(Fault::Missing(structure, predicate));
        };
        // One triple in several named graphs is still one triple.
        if first.object != last.object {
            return Err(Fault::Repeated(structure, predicate));
        }
        self.record(matching);
        Ok(first.object)
    }

    /// `T(SEQ y1 … yn)`.
    fn list(&mut self, head: TermId) -> Result<Vec<TermId>, Fault> {
        let Decoder { terms, graph, .. } = self.decoder;
        let mut members = Vec::new();
        let mut cells = graph.cells(head);
        for cell in cells.by_ref() {
            if !self.has(cell, vocab::FIRST) && !self.has(cell, vocab::REST) {
                let fault = if cell == head {
                    ListFault::NoList
                } else {
                    ListFault::Unended
                };
                return Err(Fault::List(fault));
            }
            let member = self.cell(cell).map_err(|_| Fault::List(ListFault::Cell))?;
            members.push(member);
            self.record_types(cell, |class| {
                class == vocab::LIST || super::rule::swrl_name(terms, class) == Some("AtomList")
            });
        }
        if cells.end() == ListEnd::Cycle {
            return Err(Fault::List(ListFault::Cycle));
        }
        Ok(members)
    }

    /// The member of a list cell.
    fn cell(&mut self, cell: TermId) -> Result<TermId, Fault> {
        let member = self.part(cell, vocab::FIRST, Structure::ListCell)?;
        self.part(cell, vocab::REST, Structure::ListCell)?;
        Ok(member)
    }
}
