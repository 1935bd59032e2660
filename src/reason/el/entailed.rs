//! Finds the subclass statements that follow from the others.

use std::collections::VecDeque;

use foldhash::HashSet;

use super::Saturation;
use super::closure::{Closure, EdgeId, Reason};
use super::concepts::{Concept, ConceptId};
use super::proof::Effort;
use super::roles::RoleId;
use crate::rdf::reduction::{Edge, Reduction};
use crate::rdf::{Adjacency, Statement, vocab};
use crate::reason::{Claim, Premise, Proof};

/// The edges that may be visited to gather evidence for all statements.
const VISITS: usize = 20_000_000;
/// The edges that each statement may visit, however many there are.
const LEAST_VISITS: usize = 64;

impl<'a> Saturation<'a> {
    /// The subclass statements that are `asked` about and that follow from the rest, without the
    /// help of each other or of those that are `gone`.
    pub(crate) fn entailed(
        &self,
        asked: impl Fn(&Statement) -> bool,
        gone: impl Fn(&Statement) -> bool,
    ) -> Vec<(&'a Statement, Proof)> {
        let (closure, ontology) = (&self.closure, self.ontology);
        let mut removed: HashSet<Premise> = self
            .premises
            .iter()
            .copied()
            .filter(|premise| gone(premise.statement(ontology)))
            .collect();
        let outgoing = closure.outgoing();
        let mut candidates = self.candidates(&outgoing, asked);
        candidates.retain(|(premise, _)| !removed.contains(premise));
        // Where there is a choice, the statement that is written first stays.
        candidates.sort_by_key(|(premise, _)| std::cmp::Reverse(premise.statement(ontology).span));
        let visits = LEAST_VISITS.max(VISITS / candidates.len().max(1));
        let mut entailed = Vec::new();
        for (premise, sub) in candidates {
            let statement = premise.statement(ontology);
            let claim = Claim::Subclass(statement.subject, statement.object);
            let mut evidence = evidence(closure, &outgoing, sub, visits);
            evidence.retain(|other| *other != premise && !removed.contains(other));
            if let Some(proof) = Proof::find(ontology, &evidence, claim, Effort::shared_by(1)) {
                removed.insert(premise);
                entailed.push((statement, claim, proof));
            }
        }
        let effort = Effort::shared_by(entailed.len());
        let minimise = |(statement, claim, proof): (_, _, Proof)| {
            (statement, proof.minimised(ontology, claim, effort))
        };
        entailed.into_iter().map(minimise).collect()
    }

    /// The statements that are `asked` about and could follow from others, each with its subclass.
    fn candidates(
        &self,
        outgoing: &Adjacency<EdgeId>,
        asked: impl Fn(&Statement) -> bool,
    ) -> Vec<(Premise, ConceptId)> {
        let closure = &self.closure;
        let premise_of = |reason| match reason {
            Reason::Stated(premise) => Some(premise).filter(|premise| {
                let statement = premise.statement(self.ontology);
                statement.predicate == vocab::SUBCLASS_OF && asked(statement)
            }),
            _ => None,
        };
        let edges = closure.edges.iter().map(|edge| Edge {
            from: edge.sub.0,
            to: edge.sup.0,
            is_pinned: premise_of(edge.reason).is_none(),
        });
        let reduction = Reduction::new(closure.nodes.len(), edges.collect());
        let mut sizes = vec![0_u32; closure.nodes.len()];
        for (concept, _) in closure.concepts.iter() {
            sizes[reduction.component(concept.0) as usize] += 1;
        }
        // Between two atoms that equal nothing else, the graph shows any other way there is.
        let is_plain = |concept: ConceptId| {
            closure.concepts.entity(concept).is_some()
                && sizes[reduction.component(concept.0) as usize] == 1
        };
        let candidates = closure.edges.iter().enumerate().filter(|&(index, edge)| {
            let has_other_way =
                reduction.is_redundant(index) || !is_plain(edge.sub) || !is_plain(edge.sup);
            let has_other_start = outgoing[edge.sub.0].len() > 1 || !is_plain(edge.sub);
            // Everything follows of an empty class, and to be a `Thing` is no news.
            has_other_way
                && has_other_start
                && !closure.is_empty(edge.sub)
                && edge.sup != ConceptId::TOP
        });
        candidates
            .filter_map(|(_, edge)| Some((premise_of(edge.reason)?, edge.sub)))
            .collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Concept(ConceptId),
    Role(RoleId),
}

/// The premises that can bear on what `start` is below: those of all that it reaches, nearest first.
fn evidence(
    closure: &Closure,
    outgoing: &Adjacency<EdgeId>,
    start: ConceptId,
    visits: usize,
) -> Vec<Premise> {
    let mut premises = Vec::new();
    let mut seen = HashSet::default();
    let mut pending = VecDeque::from([(Place::Concept(start), None)]);
    for visited in 0..visits {
        let Some((place, premise)) = pending.pop_front() else {
            break;
        };
        premises.extend(premise);
        if !seen.insert(place) {
            continue;
        }
        let room = visits.saturating_sub(visited + pending.len());
        match place {
            Place::Concept(concept) => {
                pending.extend(outgoing[concept.0].iter().take(room).map(|&edge| {
                    let premise = if let Reason::Stated(premise) = closure[edge].reason {
                        Some(premise)
                    } else {
                        None
                    };
                    (Place::Concept(closure[edge].sup), premise)
                }));
                match closure.concepts[concept] {
                    Concept::Some(role, filler) | Concept::Link(role, filler) => {
                        pending.extend([(Place::Concept(filler), None), (Place::Role(role), None)]);
                    }
                    Concept::Range(role) => pending.push_back((Place::Role(role), None)),
                    _ => {}
                }
            }
            Place::Role(role) => {
                let role = &closure.roles[role];
                let parents = role
                    .parents
                    .iter()
                    .map(|inclusion| (inclusion.sup, inclusion.premise));
                let chains = role.steps.iter().map(|chain| (chain.sup, chain.premise));
                pending.extend(
                    parents
                        .chain(chains)
                        .take(room)
                        .map(|(sup, premise)| (Place::Role(sup), Some(premise))),
                );
            }
        }
    }
    premises.sort_unstable();
    premises.dedup();
    premises
}
