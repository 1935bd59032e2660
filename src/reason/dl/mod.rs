//! The decision procedure for OWL 2 DL, which is the logic SROIQ(D).
//!
//! `translate` and `axioms` read the premises, and `absorb` makes rules of them: together a `theory`.
//! `reach` finds what the EL saturation cannot answer for. `consistency` and `classify` put those
//! questions to the `tableau`, and `explain` and `causes` trace its answers back to statements.

mod absorb;
mod automata;
mod axioms;
mod causes;
mod classify;
mod concepts;
mod consistency;
mod explain;
mod reach;
mod reading_order;
mod roles;
mod shrink;
mod tableau;
mod theory;
mod translate;

use foldhash::HashSet;

pub(super) use self::explain::Prover;
pub(super) use self::shrink::Shrinker;
pub(super) use self::theory::Theory;

use self::classify::{Classification, Classifier};
use self::concepts::Concept;
use self::consistency::Consistency;
use self::reach::Reach;
use self::tableau::Tableau;
use super::{Budget, Entity, Premise};
use crate::rdf::{Ontology, TermId, vocab};

/// What the tableau adds to the saturation.
#[derive(Debug, Default)]
pub(super) struct Decision {
    pub(super) consistency: Consistency,
    pub(super) classes: Classification,
}

impl Decision {
    /// `failing` is what the saturation has found to fail. It is complete but for the premises `beyond_el`.
    pub(super) fn of(
        ontology: &Ontology,
        theory: &Theory,
        beyond_el: &HashSet<Premise>,
        failing: &HashSet<Entity>,
        budget: Budget,
    ) -> Self {
        let reach = Reach::of(theory, beyond_el);
        let mut decision = Self::default();
        if reach.is_empty() {
            return decision;
        }
        let mut tableau = Tableau::new(theory);

        if reach.has_individuals() || theory.has_nominals {
            let individuals = failing
                .iter()
                .filter(|entity| matches!(entity, Entity::Individual(_)));
            let individuals: HashSet<TermId> = individuals.map(|entity| entity.term()).collect();
            decision.consistency =
                consistency::check(ontology, theory, &mut tableau, &individuals, budget);
            let mut roots = decision
                .consistency
                .failures
                .iter()
                .map(|failure| failure.root);
            if roots.any(|root| root == Entity::Class(vocab::THING)) {
                return decision;
            }
        }

        let mut questions = classify::questions(ontology, theory, &reach, &mut tableau);
        for (_, concept) in questions.extract_if(.., |(entity, _)| failing.contains(entity)) {
            tableau.learn(concept, Concept::BOTTOM);
        }
        if !theory.has_nominals {
            tableau.forget_individuals();
        } else if !decision.consistency.has_model {
            decision.classes.open = questions.into_iter().map(|(entity, _)| entity).collect();
            return decision;
        }

        let classifier = Classifier {
            theory,
            tableau: &mut tableau,
            budget,
            found: Classification::default(),
        };
        decision.classes = classifier.run(questions);
        decision
    }

    pub(super) fn prover<'t>(
        &self,
        ontology: &'t Ontology,
        theory: &'t Theory,
        budget: Budget,
    ) -> Prover<'t> {
        Prover::new(ontology, theory, &self.consistency.ignored, budget)
    }
}
