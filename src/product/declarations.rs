//! `external = "declare"`: declarations for the terms that a product uses and other files define.

use super::merge::Selection;
use crate::rdf::{Kinds, Ontology, Statement, TermId, vocab};

/// A declaration for each term of a label file or an import that the kept or `inferred` statements use.
pub(super) fn external_declarations(
    ontology: &Ontology,
    inferred: &[Statement],
    selection: &Selection,
) -> Vec<Statement> {
    let Ontology { terms, graph, .. } = ontology;
    let kept = graph
        .statements()
        .iter()
        .filter(|statement| selection.keeps(statement));
    let mut is_used = vec![false; terms.len()];
    for statement in kept.chain(inferred) {
        let datatype = terms.datatype(statement.object);
        for term in statement.triple().into_iter().chain(datatype) {
            is_used[term.index()] = true;
        }
    }

    let mut declarations = Vec::new();
    for statement in graph.with_predicate(vocab::TYPE) {
        let term = statement.subject;
        let is_wanted = is_used[term.index()] && terms.is_iri(term) && !term.is_builtin();
        if is_wanted
            && !selection.keeps(statement)
            && let Some(class) = declaring_class(statement.object)
        {
            declarations.push(Statement {
                object: class,
                graph: vocab::DEFAULT_GRAPH,
                ..*statement
            });
        }
    }
    declarations
}

/// The class that declares a term of this type: `owl:ObjectProperty` for `owl:TransitiveProperty`.
fn declaring_class(stated: TermId) -> Option<TermId> {
    Some(match Kinds::declared_by(stated) {
        Kinds::CLASS if stated == vocab::RDFS_CLASS => vocab::RDFS_CLASS,
        Kinds::CLASS => vocab::CLASS,
        Kinds::DATATYPE => vocab::DATATYPE,
        Kinds::OBJECT_PROPERTY => vocab::OBJECT_PROPERTY,
        Kinds::DATA_PROPERTY => vocab::DATA_PROPERTY,
        Kinds::ANNOTATION_PROPERTY => vocab::ANNOTATION_PROPERTY,
        Kinds::OTHER_PROPERTY if stated == vocab::PROPERTY => vocab::PROPERTY,
        Kinds::INDIVIDUAL => vocab::NAMED_INDIVIDUAL,
        _ => return None,
    })
}
