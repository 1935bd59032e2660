//! What a header is: the `owl:Ontology` that a document describes, and does not only import or mention.

use foldhash::HashSet;

use crate::rdf::{Statement, TermId, Terms, vocab};

/// The `rdf:type` statement of each header of one document, in the order of the text. More than one
/// means that the document leaves the choice open.
///
/// `statements` need hold only those about its `owl:Ontology` nodes, and its imports.
pub(crate) fn headers<'s>(statements: &[&'s Statement], terms: &Terms) -> Vec<&'s Statement> {
    let mut candidates = statements.to_vec();
    candidates.retain(|statement| declares_ontology(statement));
    candidates.sort_by_key(|statement| statement.span);
    let mut typed = HashSet::default();
    candidates.retain(|statement| typed.insert(statement.subject));

    let mut importers = HashSet::default();
    let mut imported = HashSet::default();
    let mut mentioned = HashSet::default();
    let mut described = HashSet::default();
    for statement in statements {
        let [subject, predicate, object] = statement.triple();
        if !declares_ontology(statement) {
            described.insert(subject);
        }
        if subject == object {
            continue;
        }
        if predicate == vocab::IMPORTS {
            importers.insert(subject);
            imported.insert(object);
        }
        if typed.contains(&subject) {
            mentioned.insert(object);
        }
    }

    candidates.retain(|candidate| {
        !imported.contains(&candidate.subject) || importers.contains(&candidate.subject)
    });
    prefer(&mut candidates, |node| !imported.contains(&node));
    prefer(&mut candidates, |node| !mentioned.contains(&node));
    prefer(&mut candidates, |node| described.contains(&node));
    prefer(&mut candidates, |node| terms.is_iri(node));
    candidates
}

pub(super) fn declares_ontology(statement: &Statement) -> bool {
    statement.predicate == vocab::TYPE && statement.object == vocab::ONTOLOGY
}

/// Keeps the candidates that pass `test`, unless none does.
fn prefer(candidates: &mut Vec<&Statement>, test: impl Fn(TermId) -> bool) {
    if candidates.iter().any(|candidate| test(candidate.subject)) {
        candidates.retain(|candidate| test(candidate.subject));
    }
}

/// An ontology's IRI as it is compared. A final `#` or `/` is so often left out on one side that it
/// does not count.
pub(crate) fn ontology_key(iri: &str) -> &str {
    iri.trim_end_matches(['#', '/'])
}
