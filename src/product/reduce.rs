//! What `--reduce` leaves out along with a redundant statement.

use foldhash::HashSet;

use crate::rdf::{Kinds, Ontology, Statement, TermId, vocab};

/// The keys of `statements`, and of those that describe blank nodes which nothing else uses.
pub(super) fn with_their_expressions(
    statements: &[Statement],
    ontology: &Ontology,
) -> HashSet<[TermId; 4]> {
    let is_between_names = |statement: &Statement| {
        ontology.terms.is_iri(statement.subject) && ontology.terms.is_iri(statement.object)
    };
    if statements.iter().all(is_between_names) {
        return statements.iter().map(Statement::key).collect();
    }
    let mut uses = vec![0_u32; ontology.terms.len()];
    for statement in ontology.graph.statements() {
        uses[statement.object.index()] += 1;
    }
    // A blank node that is the subject of an axiom is in use, too.
    let is_axiom = |statement: &Statement| {
        matches!(
            statement.predicate,
            vocab::SUBCLASS_OF
                | vocab::EQUIVALENT_CLASS
                | vocab::DISJOINT_WITH
                | vocab::SUBPROPERTY_OF
                | vocab::HAS_KEY
        )
    };
    let is_structure = |statement: &Statement| {
        !is_axiom(statement)
            && statement.predicate.is_builtin()
            && !ontology
                .kinds
                .is(statement.predicate, Kinds::ANNOTATION_PROPERTY)
    };
    let (mut keys, mut pending) = (HashSet::default(), statements.to_vec());
    while let Some(statement) = pending.pop() {
        if !keys.insert(statement.key()) {
            continue;
        }
        uses[statement.object.index()] -= 1;
        let ends = [
            Some(statement.object),
            is_axiom(&statement).then_some(statement.subject),
        ];
        for node in ends
            .into_iter()
            .flatten()
            .filter(|&node| ontology.terms.is_blank(node) && uses[node.index()] == 0)
        {
            let about = ontology.graph.about(node);
            if about
                .iter()
                .all(|statement| is_structure(statement) || keys.contains(&statement.key()))
            {
                pending.extend(about);
            }
        }
    }
    keys
}
