//! Makes a proof minimal: leaves out each statement in turn, and keeps it out if the claim still follows.

use super::concepts::Concept;
use super::tableau::{Answer, Tableau};
use super::theory::Theory;
use crate::rdf::Ontology;
use crate::reason::{Budget, Claim, Entity, Premise};

/// What one proof may cost under a budget, as a share of that. There may be many proofs.
const SHARE_OF_ONE: u64 = 4;
/// What each proof may cost when the budget is spent.
const LEAST_STEPS: u64 = 100_000;
/// What reading one statement again costs, in steps.
const READING_STEPS: u64 = 40;

pub(in crate::reason) struct Shrinker<'t> {
    ontology: &'t Ontology,
    budget: Budget,
    pub(super) spent: u64,
}

impl<'t> Shrinker<'t> {
    pub(in crate::reason) fn new(ontology: &'t Ontology, budget: Budget) -> Self {
        Self {
            ontology,
            budget,
            spent: 0,
        }
    }

    /// The steps that the next proof may take.
    pub(super) fn allowance(&self) -> u64 {
        let left = self.budget.steps().saturating_sub(self.spent);
        (left / SHARE_OF_ONE).max(LEAST_STEPS)
    }

    /// Leaves out halves, then quarters, and at last single statements. The order of the rest is that of the files.
    pub(in crate::reason) fn shrink(
        &mut self,
        mut premises: Vec<Premise>,
        claim: Claim,
    ) -> Vec<Premise> {
        Premise::sort(&mut premises, self.ontology);
        premises.dedup();
        let limit = self.spent.saturating_add(self.allowance());
        let mut size = premises.len();
        while size > 0 {
            size = size.div_ceil(2);
            let mut end = premises.len();
            while end > 0 && self.spent < limit {
                let start = end.saturating_sub(size);
                let rest = [&premises[..start], &premises[end..]].concat();
                if self.follows(&rest, claim) {
                    premises = rest;
                }
                end = start;
            }
            if size == 1 {
                break;
            }
        }
        premises
    }

    /// Whether the claim can be shown from these premises alone.
    pub(super) fn follows(&mut self, premises: &[Premise], claim: Claim) -> bool {
        self.spent += READING_STEPS * premises.len() as u64;
        let Some(mut theory) = Theory::read(self.ontology, premises) else {
            return false;
        };
        theory.add_classes(self.ontology, claim.classes().into_iter());
        let mut tableau = Tableau::new(&theory);
        tableau.allow(self.allowance() / SHARE_OF_ONE);
        let follows = refute(&mut tableau, &theory, claim, true).is_some();
        self.spent += tableau.steps();
        follows
    }
}

/// Shows that the opposite of a claim is impossible, and returns the premises that were traced.
pub(super) fn refute(
    tableau: &mut Tableau<'_>,
    theory: &Theory,
    claim: Claim,
    with_individuals: bool,
) -> Option<Vec<Premise>> {
    let counterexamples: Vec<Vec<Concept>> = match claim {
        Claim::Fails(entity) if entity.must_exist() => vec![Vec::new()],
        Claim::Fails(Entity::Property(name)) => vec![vec![tableau.subjects_of(theory.role(name)?)]],
        Claim::Fails(entity) => vec![vec![theory.class(entity.term())?]],
        Claim::Subclass(sub, sup) => vec![vec![theory.class(sub)?, !theory.class(sup)?]],
        Claim::Equivalent(a, b) => {
            let (a, b) = (theory.class(a)?, theory.class(b)?);
            vec![vec![a, !b], vec![b, !a]]
        }
    };
    let mut premises = Vec::new();
    for concepts in counterexamples {
        let answer = if with_individuals || concepts.is_empty() {
            tableau.test_afresh(&concepts)
        } else {
            tableau.test(&concepts)
        };
        match answer {
            Answer::Impossible(traced) => premises.extend(traced),
            _ => return None,
        }
    }
    Some(premises)
}
