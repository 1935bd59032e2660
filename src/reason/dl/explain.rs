//! Finds the statements that a claim follows from, starting from those that the tableau used.

use foldhash::{HashMap, HashSet};

use super::axioms::Axiom;
use super::reading_order::{in_reading_order, terms_of};
use super::roles::Role;
use super::shrink::{Shrinker, refute};
use super::tableau::Tableau;
use super::theory::Theory;
use crate::rdf::{Ontology, TermId, vocab};
use crate::reason::{Budget, Claim, Premise, Proof};

/// The statements that are shown of a proof that could not be traced.
const MOST_SHOWN: usize = 20;

pub(in crate::reason) struct Prover<'t> {
    pub(super) ontology: &'t Ontology,
    pub(super) theory: &'t Theory,
    tableau: Tableau<'t>,
    pub(super) shrinker: Shrinker<'t>,
}

impl<'t> Prover<'t> {
    /// It does without the `ignored` assertions.
    pub(super) fn new(
        ontology: &'t Ontology,
        theory: &'t Theory,
        ignored: &HashSet<Premise>,
        budget: Budget,
    ) -> Self {
        let mut tableau = Tableau::tracing(theory);
        tableau.ignore(ignored);
        Self {
            ontology,
            theory,
            tableau,
            shrinker: Shrinker::new(ontology, budget),
        }
    }

    /// Why a claim holds that the reasoner has made.
    pub(in crate::reason) fn prove(&mut self, claim: Claim) -> Proof {
        let before = self.tableau.steps();
        self.tableau.allow(self.shrinker.allowance());
        let traced = refute(
            &mut self.tableau,
            self.theory,
            claim,
            self.theory.has_nominals,
        );
        self.shrinker.spent += self.tableau.steps() - before;

        let Some(mut premises) = traced else {
            return self.untraced(claim);
        };
        premises.extend(self.role_premises(&premises, claim));
        let premises = self.shrinker.shrink(premises, claim);
        self.proof(&premises, claim)
    }

    pub(super) fn proof(&self, premises: &[Premise], claim: Claim) -> Proof {
        in_reading_order(self.ontology, premises, claim.subject())
    }

    /// The statements that are nearest to the claim, and one of each file, so that a source is among them.
    fn untraced(&self, claim: Claim) -> Proof {
        let mut premises: Vec<Premise> = self
            .theory
            .axioms
            .iter()
            .map(|&(_, premise)| premise)
            .collect();
        premises.dedup();
        let mut proof = self.proof(&premises, claim);
        let (mut files, mut place) = (HashSet::default(), 0);
        proof.premises.retain(|premise| {
            place += 1;
            files.insert(premise.statement(self.ontology).span.file) || place <= MOST_SHOWN
        });
        proof.is_partial = true;
        proof
    }

    /// The axioms on roles that can bear on some premises. The tableau does not trace them.
    fn role_premises(&self, premises: &[Premise], claim: Claim) -> Vec<Premise> {
        let name = |role: Role| self.theory.properties[role.property()].0;
        let mut by_link: HashMap<TermId, Vec<&(Axiom, Premise)>> = HashMap::default();
        for entry in &self.theory.axioms {
            let links = match &entry.0 {
                Axiom::Subrole(inclusion) => &inclusion.links[..],
                Axiom::DisjointRoles(roles) => roles,
                _ => continue,
            };
            for &link in links {
                by_link.entry(name(link)).or_default().push(entry);
            }
        }

        let mut pending: Vec<TermId> = premises
            .iter()
            .flat_map(|&premise| terms_of(self.ontology, premise))
            .chain([claim.subject(), vocab::TOP_OBJECT_PROPERTY])
            .collect();
        let mut reached = HashSet::default();
        let mut found = Vec::new();
        while let Some(property) = pending.pop() {
            if !reached.insert(property) {
                continue;
            }
            for (axiom, premise) in by_link.get(&property).into_iter().flatten() {
                if let Axiom::Subrole(inclusion) = axiom {
                    if !inclusion
                        .links
                        .iter()
                        .all(|&link| reached.contains(&name(link)))
                    {
                        continue;
                    }
                    pending.push(name(inclusion.sup));
                }
                found.push(*premise);
            }
        }
        found
    }
}
