//! Lists may share their cells, and each is read from its head, so their total length needs a limit.

use super::{Graph, Ontology, Statement, vocab};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;

fn takes_list(statement: &Statement) -> bool {
    matches!(
        statement.predicate,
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

impl Ontology {
    /// Past the limit, this empties the graph, so that no check or writer sets out on it.
    pub(crate) fn limit_lists(&mut self) -> Option<Diagnostic> {
        let allowance = limits::LIST_CELLS + 2 * self.graph.statements().len();
        let mut cells = 0;
        let culprit = self
            .graph
            .statements()
            .iter()
            .filter(|statement| takes_list(statement))
            .find(|statement| {
                cells += length(&self.graph, statement);
                cells > allowance
            })?;
        let message =
            format!("lists share so many cells that they have more than {allowance} in all");
        let finding = Diagnostic::new(Code::LimitExceeded, culprit.span, message);
        (self.graph, self.repeats) = (Graph::new(Vec::new(), self.terms.len()), Vec::new());
        Some(finding)
    }
}

/// The steps to the end of a list, whole or not, or until it is seen to run in a ring.
fn length(graph: &Graph, statement: &Statement) -> usize {
    let (mut steps, mut cell, mut marked) = (0_usize, statement.object, statement.object);
    while let Some(next) = graph
        .object(cell, vocab::REST)
        .filter(|&next| next != marked)
    {
        (steps, cell) = (steps + 1, next);
        if steps.is_power_of_two() {
            marked = cell;
        }
    }
    steps
}
