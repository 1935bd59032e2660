//! Finds the contradictions among the statements about individuals.
//!
//! Everything follows from one contradiction. So one assertion of each is set aside, and the search
//! goes on for the next; the classes are then judged without those assertions.

use foldhash::{HashMap, HashSet};

use super::axioms::{Assertion, Axiom};
use super::concepts::Individual;
use super::explain::Prover;
use super::reading_order::{in_reading_order, terms_of};
use super::tableau::{Answer, Tableau};
use super::theory::Theory;
use crate::rdf::{Ontology, TermId, vocab};
use crate::reason::{Budget, Claim, Entity, Failure, Premise};

/// Each contradiction takes a search of all individuals.
const MOST_CONTRADICTIONS: usize = 32;

#[derive(Debug, Default)]
pub(in crate::reason) struct Consistency {
    pub(in crate::reason) failures: Vec<Failure>,
    /// Whether there may be a contradiction that was not found.
    pub(in crate::reason) is_open: bool,
    /// The assertions that have been set aside.
    pub(super) ignored: HashSet<Premise>,
    /// Whether the tableau holds a model of the individuals.
    pub(super) has_model: bool,
}

/// The individuals that are `known_to_fail` are left out.
pub(super) fn check(
    ontology: &Ontology,
    theory: &Theory,
    tableau: &mut Tableau<'_>,
    known_to_fail: &HashSet<TermId>,
    budget: Budget,
) -> Consistency {
    let subjects = subjects_of_assertions(theory);
    let about_failing = subjects
        .iter()
        .filter(|(_, subject)| known_to_fail.contains(subject));
    let mut found = Consistency {
        ignored: about_failing.map(|(&premise, _)| premise).collect(),
        ..Consistency::default()
    };

    // For each failure, its statements that are not about individuals.
    let mut causes: Vec<Vec<Premise>> = Vec::new();
    for _ in 0..MOST_CONTRADICTIONS {
        // A quarter of the budget is kept for the classes.
        tableau.allow((budget.steps() / 4 * 3).saturating_sub(tableau.steps()));
        match tableau.model_individuals(&found.ignored) {
            Answer::Possible(_) => {
                found.has_model = true;
                return found;
            }
            Answer::Open => break,
            Answer::Impossible(_) => {}
        }

        let claim = Claim::Fails(Entity::Class(vocab::THING));
        let proof = Prover::new(ontology, theory, &found.ignored, budget).prove(claim);
        let premises = proof.premises.iter().copied();
        let (assertions, mut cause): (Vec<_>, Vec<_>) =
            premises.partition(|one| subjects.contains_key(one));
        let Some(culprit) =
            most_named(ontology, &assertions, &subjects).filter(|_| !proof.is_partial)
        else {
            let mut named = proof
                .premises
                .iter()
                .flat_map(|&one| terms_of(ontology, one));
            if !named.any(|term| known_to_fail.contains(&term)) {
                let everything = Entity::Class(vocab::THING);
                found.failures.push(Failure::proved(everything, proof));
            }
            return found;
        };
        let about_culprit = assertions
            .iter()
            .filter(|assertion| subjects[assertion] == culprit);
        found.ignored.extend(about_culprit);

        cause.sort_unstable();
        let entity = Entity::Individual(culprit);
        match causes
            .iter()
            .position(|known| *known == cause && !cause.is_empty())
        {
            Some(place)
                if found.failures[place]
                    .entities()
                    .any(|known| known == entity) => {}
            Some(place) => found.failures[place].dependants.push(entity),
            None => {
                let proof = in_reading_order(ontology, &proof.premises, culprit);
                found.failures.push(Failure::proved(entity, proof));
                causes.push(cause);
            }
        }
    }

    // What follows of the classes without any assertion follows with them too.
    found.is_open = true;
    found.ignored.extend(subjects.keys());
    tableau.allow(budget.steps() / 8);
    found.has_model = matches!(
        tableau.model_individuals(&found.ignored),
        Answer::Possible(_)
    );
    found
}

fn subjects_of_assertions(theory: &Theory) -> HashMap<Premise, TermId> {
    let name = |Individual(number)| theory.individuals[number as usize];
    let subjects = theory
        .axioms
        .iter()
        .filter_map(|(axiom, premise)| match *axiom {
            Axiom::Assertion(Assertion::Member(subject, _) | Assertion::Related(subject, ..)) => {
                Some((*premise, name(subject)))
            }
            Axiom::Assertion(Assertion::Different(ref members)) => {
                Some((*premise, name(*members.first()?)))
            }
            _ => None,
        });
    subjects.collect()
}

/// Of the subjects of some assertions, the first of those that most of them name.
fn most_named(
    ontology: &Ontology,
    assertions: &[Premise],
    subjects: &HashMap<Premise, TermId>,
) -> Option<TermId> {
    let mut assertions = assertions.to_vec();
    Premise::sort(&mut assertions, ontology);
    let mut counts: HashMap<TermId, usize> = HashMap::default();
    for &assertion in &assertions {
        for term in terms_of(ontology, assertion) {
            *counts.entry(term).or_default() += 1;
        }
    }
    let candidates = assertions.iter().rev().map(|assertion| subjects[assertion]);
    candidates.max_by_key(|&subject| (ontology.terms.is_iri(subject), counts.get(&subject)))
}
