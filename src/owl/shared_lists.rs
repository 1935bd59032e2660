//! Lists may share their cells, and each is read from its head, so their total length needs a limit.

use super::takes_list;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::rdf::{Graph, Ontology};

/// Past the limit, this empties the graph, so that no check or writer sets out on it.
pub(crate) fn limit_lists(ontology: &mut Ontology) -> Option<Diagnostic> {
    let graph = &ontology.graph;
    let allowance = limits::LIST_CELLS + 2 * graph.statements().len();
    let mut cells = 0;
    let mut heads = graph
        .statements()
        .iter()
        .filter(|statement| takes_list(statement.predicate));
    let culprit = heads.find(|statement| {
        cells += graph.cells(statement.object).count();
        cells > allowance
    })?;

    let message = format!("lists share so many cells that they have more than {allowance} in all");
    let finding = Diagnostic::new(Code::LimitExceeded, culprit.span, message);
    ontology.graph = Graph::new(Vec::new(), ontology.terms.len());
    ontology.repeats.clear();
    Some(finding)
}
