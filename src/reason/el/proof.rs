//! Traces a conclusion back to its statements, and drops those that it can do without.

use foldhash::HashSet;

use super::closure::{Closure, Edge, EdgeId, Reason};
use super::concepts::{Concept, ConceptId};
use super::roles::{Inclusion, Reflexivity, RoleId};
use super::rules;
use super::theory::Theory;
use crate::rdf::Ontology;
use crate::reason::{Claim, Entity, Premise, Proof};

/// The steps that tracing all the proofs of one lint may take.
const TRACE_STEPS: usize = 4_000_000;
const LEAST_TRACE_STEPS_FOR_EACH: usize = 400;
/// The statements that may be reasoned over again in search of smaller proofs.
const RETRIED_STATEMENTS: usize = 1_000_000;
const LEAST_RETRIED_FOR_EACH: usize = 16;

/// What may be spent on one proof.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effort {
    steps: usize,
    retries: usize,
}

impl Effort {
    pub(super) fn shared_by(proofs: usize) -> Self {
        let proofs = proofs.max(1);
        Self {
            steps: LEAST_TRACE_STEPS_FOR_EACH.max(TRACE_STEPS / proofs),
            retries: LEAST_RETRIED_FOR_EACH.max(RETRIED_STATEMENTS / proofs),
        }
    }
}

impl Proof {
    /// Reasons over `premises` alone. `None` if the claim does not follow from them.
    pub(super) fn find(
        ontology: &Ontology,
        premises: &[Premise],
        claim: Claim,
        effort: Effort,
    ) -> Option<Self> {
        let theory = Theory::read(ontology, premises, Some(claim));
        let goals = theory.goals.clone();
        let closure = rules::saturate(theory, &[]);

        let mut steps = Vec::new();
        for (sub, sup) in goals {
            if closure.is_empty(sub) {
                steps.push(Step::Subsumer(sub, ConceptId::BOTTOM));
            } else if sup == ConceptId::TOP || closure[sub].has(sup) {
                steps.push(Step::Subsumer(sub, sup));
            } else {
                return None;
            }
        }
        Some(Self::trace(&closure, steps, effort))
    }

    /// Leaves out each statement in turn, and keeps it out if the claim still follows.
    pub(super) fn minimised(mut self, ontology: &Ontology, claim: Claim, effort: Effort) -> Self {
        if self.is_partial || self.premises.len().saturating_pow(2) > effort.retries {
            return self;
        }
        for candidate in self.premises.clone() {
            let rest: Vec<Premise> = self
                .premises
                .iter()
                .copied()
                .filter(|&other| other != candidate)
                .collect();
            if rest.len() < self.premises.len()
                && let Some(smaller) = Self::find(ontology, &rest, claim, effort)
                && !smaller.is_partial
            {
                self = smaller;
            }
        }
        self
    }

    /// Follows the recorded reasons for `steps`, depth first.
    pub(super) fn trace(closure: &Closure, mut steps: Vec<Step>, effort: Effort) -> Self {
        steps.reverse();
        let (mut proof, mut seen) = (Self::default(), HashSet::default());
        while let Some(step) = steps.pop() {
            if seen.len() > effort.steps {
                proof.is_partial = true;
                break;
            }
            if !seen.insert(step) {
                continue;
            }

            match step {
                Step::Premise(premise) => proof.premises.push(premise),
                Step::Subsumer(concept, _) => {
                    proof
                        .visited
                        .extend(closure.concepts.entity(concept).map(Entity::term));
                }
                _ => {}
            }

            let start = steps.len();
            step.push_antecedents(closure, &mut steps);
            steps[start..].reverse();
        }
        proof
    }
}

/// Something to justify.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Step {
    Premise(Premise),
    /// The second concept is among the subsumers of the first.
    Subsumer(ConceptId, ConceptId),
    Edge(EdgeId),
    Subrole(RoleId, RoleId),
    Reflexive(RoleId),
}

impl Step {
    /// Adds what it rests on, in reading order.
    fn push_antecedents(self, closure: &Closure, out: &mut Vec<Self>) {
        match self {
            Self::Premise(_) => {}
            Self::Subsumer(concept, subsumer) => {
                if let Some(edge) = closure[concept]
                    .edge_to(subsumer)
                    .filter(|&edge| edge != EdgeId::NONE)
                {
                    out.extend([
                        Self::Edge(edge),
                        Self::Subsumer(closure[edge].sup, subsumer),
                    ]);
                }
            }
            Self::Edge(edge) => _ = Self::push_reason(closure[edge], closure, out),
            Self::Subrole(sub, sup) => {
                let path: Vec<Inclusion> = closure.roles.path(sub, sup).collect();
                out.extend(path.into_iter().rev().flat_map(Self::inclusion));
            }
            Self::Reflexive(role) => match closure.roles[role].reflexivity {
                Some(Reflexivity::Stated(premise)) => out.push(Self::Premise(premise)),
                Some(Reflexivity::Inherited(inclusion)) => {
                    out.push(Self::Reflexive(inclusion.sub));
                    out.extend(Self::inclusion(inclusion));
                }
                None => {}
            },
        }
    }

    fn inclusion(inclusion: Inclusion) -> impl Iterator<Item = Self> {
        inclusion
            .skipped
            .map(Self::Reflexive)
            .into_iter()
            .chain([Self::Premise(inclusion.premise)])
    }

    /// The rule that gave the reason made sure of the forms of the two ends, so it never returns `None`.
    fn push_reason(
        Edge {
            sub, sup, reason, ..
        }: Edge,
        closure: &Closure,
        out: &mut Vec<Self>,
    ) -> Option<()> {
        let concepts = &closure.concepts;
        match (reason, concepts[sub], concepts[sup]) {
            (Reason::Stated(premise), ..) => out.push(Self::Premise(premise)),
            (Reason::Operands, _, Concept::And(a, b)) => {
                out.extend([Self::Subsumer(sub, a), Self::Subsumer(sub, b)]);
            }
            (Reason::Filler, _, Concept::Some(above, subsumer)) => {
                let (role, filler) = concepts.restriction(sub)?;
                out.extend([Self::Subsumer(filler, subsumer), Self::Subrole(role, above)]);
            }
            (Reason::Filler, ..) => out.push(Self::Subsumer(concepts.restriction(sub)?.1, sup)),
            (Reason::Subrole, Concept::Range(role), Concept::Range(above)) => {
                out.push(Self::Subrole(role, above));
            }
            (Reason::Reflexive, _, Concept::Some(role, _)) => out.push(Self::Reflexive(role)),
            (Reason::Composed(index), ..) => {
                let (chain, second) = closure.compositions[index as usize];
                let ((role, filler), (next, _)) =
                    (concepts.restriction(sub)?, concepts.restriction(second)?);
                out.extend([
                    Self::Subrole(role, chain.first),
                    Self::Subsumer(filler, second),
                    Self::Subrole(next, chain.second),
                    Self::Premise(chain.premise),
                ]);
            }
            _ => {}
        }
        Some(())
    }
}
