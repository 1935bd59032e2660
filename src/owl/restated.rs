//! Finds the axioms with blank nodes that several files state. Those without are one statement already.

use foldhash::{HashMap, HashSet};
use petgraph::unionfind::UnionFind;

use super::{Decoder, Fingerprint, Identity};
use crate::rdf::{Statement, TermId, vocab};
use crate::source::FileId;

/// The statements that say again what an earlier file says, annotations included.
///
/// Statements that share blank nodes form a group, which stays or goes as a whole. One that has a
/// statement that fails `is_written` takes no part.
pub(crate) fn restated(
    decoder: Decoder<'_>,
    is_written: impl Fn(&Statement) -> bool,
) -> Vec<&Statement> {
    let mut alike: HashMap<u64, Vec<Vec<&Statement>>> = HashMap::default();
    for group in groups(decoder) {
        if group
            .iter()
            .all(|one| one.graph == vocab::DEFAULT_GRAPH && is_written(one))
        {
            alike
                .entry(checksum(decoder, &group))
                .or_default()
                .push(group);
        }
    }

    let mut identity = Identity::within(decoder);
    let mut again = Vec::new();
    for mut groups in alike.into_values().filter(|groups| groups.len() > 1) {
        groups.sort_by_key(|group| group[0].span.file);
        let mut first_files: HashMap<Vec<Fingerprint>, FileId> = HashMap::default();
        for group in groups {
            let file = group[0].span.file;
            if let Some(axioms) = axioms(decoder, &mut identity, &group)
                && *first_files.entry(axioms).or_insert(file) != file
            {
                again.extend(group);
            }
        }
    }
    again
}

fn groups(Decoder { terms, graph, .. }: Decoder<'_>) -> impl Iterator<Item = Vec<&Statement>> {
    let mut nodes = UnionFind::new(terms.len());
    for statement in graph.statements() {
        if terms.is_blank(statement.subject) && terms.is_blank(statement.object) {
            nodes.union(statement.subject.index(), statement.object.index());
        }
    }

    let mut groups: HashMap<usize, Vec<&Statement>> = HashMap::default();
    for statement in graph.statements() {
        let ends = [statement.subject, statement.object];
        if let Some(node) = ends.into_iter().find(|&end| terms.is_blank(end)) {
            groups
                .entry(nodes.find_mut(node.index()))
                .or_default()
                .push(statement);
        }
    }
    groups.into_values()
}

/// Of the names in a group. It spares most groups the cost of decoding.
fn checksum(decoder: Decoder<'_>, group: &[&Statement]) -> u64 {
    let mut names: Vec<TermId> = group
        .iter()
        .flat_map(|statement| [statement.subject, statement.object])
        .filter(|&term| decoder.terms.is_iri(term) && !term.is_builtin())
        .collect();
    names.sort_unstable();
    names.dedup();
    let hashes = names
        .iter()
        .map(|name| xxhash_rust::xxh3::xxh3_64(&name.index().to_le_bytes()));
    hashes.fold(0, u64::wrapping_add)
}

/// The axioms and annotations of a group, in order. `None` if it says anything else.
fn axioms(
    decoder: Decoder<'_>,
    identity: &mut Identity<'_>,
    group: &[&Statement],
) -> Option<Vec<Fingerprint>> {
    let mut fingerprints = Vec::new();
    let mut covered: HashSet<[TermId; 3]> = HashSet::default();

    // The axioms whose annotations stand on a node.
    for statement in group {
        let node = statement.subject;
        let (triple, mut parts) = if statement.predicate == vocab::ANNOTATED_SOURCE {
            (decoder.annotated_triple(node)?, decoder.reification(node))
        } else if decoder.is_main_triple_of_node(statement.triple()) {
            (statement.triple(), vec![*statement])
        } else {
            continue;
        };
        if !decoder.terms.is_blank(node) {
            return None;
        }
        parts.extend(decoder.parts(triple));
        covered.extend(parts.into_iter().map(Statement::triple));

        let mut annotations = Vec::new();
        for annotation in decoder.graph.about(node) {
            if covered.insert(annotation.triple()) {
                let value = identity.of_term(annotation.object);
                annotations.push(identity.of_term(annotation.predicate).then(&[value]));
            }
        }
        annotations.sort_unstable();
        fingerprints.push(identity.of_triple(triple).then(&annotations));
    }

    for statement in group {
        let triple = statement.triple();
        if !covered.contains(&triple)
            && let Some(axiom) = decoder.axiom_of_triple(triple)
        {
            fingerprints.push(identity.of_axiom(&axiom));
            covered.insert(triple);
            covered.extend(decoder.parts(triple).into_iter().map(Statement::triple));
        }
    }

    if !group
        .iter()
        .all(|statement| covered.contains(&statement.triple()))
    {
        return None;
    }
    fingerprints.sort_unstable();
    Some(fingerprints)
}
