//! What `--reduce` leaves out along with a redundant axiom's main statement.

use foldhash::HashSet;

use crate::owl::Decoder;
use crate::rdf::{Ontology, Statement, TermId};

/// The keys of `redundant`, and of the statements of their expressions. An expression stays whole
/// while any other statement has it as its subject or its object.
pub(super) fn with_their_expressions(
    redundant: &[Statement],
    ontology: &Ontology,
) -> HashSet<[TermId; 4]> {
    let Ontology { terms, graph, .. } = ontology;
    let mut dropped: HashSet<[TermId; 4]> = redundant.iter().map(Statement::key).collect();
    let ends = redundant
        .iter()
        .flat_map(|statement| [statement.subject, statement.object]);
    let mut pending: Vec<TermId> = ends.filter(|&end| terms.is_blank(end)).collect();
    if pending.is_empty() {
        return dropped;
    }

    let decoder = Decoder::from(ontology);
    let parts = redundant
        .iter()
        .flat_map(|statement| decoder.parts(statement.triple()));
    let parts: HashSet<[TermId; 4]> = parts.map(Statement::key).collect();
    let mut uses = vec![0_u32; terms.len()];
    for statement in graph.statements() {
        if !terms.is_blank(statement.object) || !dropped.contains(&statement.key()) {
            uses[statement.object.index()] += 1;
        }
    }

    while let Some(node) = pending.pop() {
        let about = graph.about(node);
        let can_go = |statement: &Statement| {
            parts.contains(&statement.key()) || dropped.contains(&statement.key())
        };
        if uses[node.index()] > 0 || !about.iter().all(can_go) {
            continue;
        }
        for part in about {
            if dropped.insert(part.key()) && terms.is_blank(part.object) {
                uses[part.object.index()] -= 1;
                pending.push(part.object);
            }
        }
    }
    dropped
}
