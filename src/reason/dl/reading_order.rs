//! Puts the statements of a proof in an order in which each is about something that one before it has named.

use foldhash::{HashMap, HashSet};

use crate::owl::Decoder;
use crate::rdf::{Ontology, TermId};
use crate::reason::{Premise, Proof};

/// The classes, properties and individuals that a premise names, its subject first.
pub(super) fn terms_of(ontology: &Ontology, premise: Premise) -> Vec<TermId> {
    let decoder = Decoder::from(ontology);
    let triple = premise.statement(ontology).triple();
    let parts = decoder.parts(triple).into_iter().map(|part| part.object);
    let is_name = |&term: &TermId| {
        if ontology.terms.is_blank(term) {
            decoder.is_anonymous_individual(term)
        } else {
            ontology.terms.is_iri(term) && !term.is_builtin()
        }
    };
    let mut seen = HashSet::default();
    let terms = triple.into_iter().chain(parts).filter(is_name);
    terms.filter(|&term| seen.insert(term)).collect()
}

/// From `subject` outward: first what is said of each name, and then whatever else names it.
pub(super) fn in_reading_order(
    ontology: &Ontology,
    premises: &[Premise],
    subject: TermId,
) -> Proof {
    let terms: Vec<Vec<TermId>> = premises
        .iter()
        .map(|&premise| terms_of(ontology, premise))
        .collect();
    let mut about: HashMap<TermId, Vec<usize>> = HashMap::default();
    let mut mentions: HashMap<TermId, Vec<usize>> = HashMap::default();
    for (place, premise) in premises.iter().enumerate() {
        // The clash itself reads best at the end.
        if !premise.is_disjointness(ontology) {
            about
                .entry(premise.statement(ontology).subject)
                .or_default()
                .push(place);
        }
        for &term in &terms[place] {
            mentions.entry(term).or_default().push(place);
        }
    }

    let mut order = Vec::new();
    let mut is_placed = vec![false; premises.len()];
    let (mut names, mut seen) = (vec![subject], HashSet::default());
    seen.insert(subject);
    let (mut next_about, mut next_naming) = (0, 0);
    loop {
        let places = if let Some(name) = names.get(next_about) {
            next_about += 1;
            about.get(name)
        } else if let Some(name) = names.get(next_naming) {
            next_naming += 1;
            mentions.get(name)
        } else {
            break;
        };
        for &place in places.into_iter().flatten() {
            if !std::mem::replace(&mut is_placed[place], true) {
                order.push(premises[place]);
                names.extend(terms[place].iter().filter(|&&term| seen.insert(term)));
            }
        }
    }
    let unplaced = premises
        .iter()
        .zip(is_placed)
        .filter(|(_, is_placed)| !is_placed);
    order.extend(unplaced.map(|(&premise, _)| premise));
    order.sort_by_key(|premise| premise.is_disjointness(ontology));

    let shared = mentions.iter().filter(|(_, places)| places.len() > 1);
    Proof {
        premises: order,
        visited: shared.map(|(&term, _)| term).chain([subject]).collect(),
        is_partial: false,
    }
}
