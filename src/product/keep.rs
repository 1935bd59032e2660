//! `keep`: only the axioms about some terms.

use crate::owl::{Atom, Axiom, Decoder, Excerpt, Signature, Unit, units};
use crate::rdf::{Statement, TermId, vocab};

/// The header, the axioms about the `kept` terms, and the declarations of what those use.
/// `kept` is in order.
pub(super) fn about(
    decoder: Decoder<'_>,
    kept: &[TermId],
    header: Option<TermId>,
) -> Vec<Statement> {
    let mut excerpt = Excerpt::new(decoder);
    for unit in units(decoder) {
        let [subject, predicate, _] = unit.triple;
        let is_of_header = Some(subject) == header || predicate == vocab::IMPORTS;
        let is_kept = |term: &TermId| kept.binary_search(term).is_ok();
        if is_of_header || subjects(decoder, unit).iter().any(is_kept) {
            excerpt.take(unit);
        }
    }
    excerpt.declare_used();
    excerpt
        .statements()
        .iter()
        .map(|&&statement| statement)
        .collect()
}

/// The terms that a unit is about: the names in the place of its subject. Where only expressions
/// stand there, the names in those.
fn subjects(decoder: Decoder<'_>, unit: Unit<'_>) -> Vec<TermId> {
    let mut subjects = match decoder.axiom_of_triple(unit.triple) {
        Some(
            Axiom::EquivalentClasses(members)
            | Axiom::DisjointClasses(members)
            | Axiom::EquivalentProperties(_, members)
            | Axiom::DisjointProperties(_, members)
            | Axiom::SameIndividual(members)
            | Axiom::DifferentIndividuals(members),
        ) => members.into_vec(),
        Some(Axiom::InverseProperties(a, b)) => vec![a, b],
        Some(Axiom::NegativeAssertion(fact)) => vec![fact.subject],
        Some(Axiom::Rule(rule)) => rule.head.iter().filter_map(concluded).collect(),
        _ => vec![unit.triple[0]],
    };
    if subjects
        .iter()
        .any(|&subject| decoder.terms.is_iri(subject))
    {
        subjects.retain(|&subject| decoder.terms.is_iri(subject));
        subjects
    } else {
        Signature::new(decoder).of_terms(subjects)
    }
}

/// The class or property of an atom in the head of a rule.
fn concluded(atom: &Atom) -> Option<TermId> {
    match *atom {
        Atom::Class(term, _) | Atom::ObjectProperty(term, ..) | Atom::DataProperty(term, ..) => {
            Some(term)
        }
        _ => None,
    }
}
