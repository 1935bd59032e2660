//! Sorts the classes and individuals that are impossible into root causes and their dependants.

use std::collections::VecDeque;

use foldhash::{HashMap, HashSet};

use super::closure::Closure;
use super::concepts::ConceptId;
use super::proof::{Effort, Step};
use super::theory::Theory;
use super::{Saturation, rules};
use crate::rdf::vocab;
use crate::reason::{Claim, Entity, Failure, Proof};

/// What follows if no failing entity passes anything on. Only what fails by itself fails there.
#[derive(Debug, Default)]
pub(in crate::reason) struct Isolated(Option<Closure>);

impl Saturation<'_> {
    /// The named classes that can have no members, and the individuals that cannot exist.
    pub(crate) fn failing(&self) -> impl Iterator<Item = Entity> {
        self.failing_concepts().map(|(_, entity)| entity)
    }

    fn failing_concepts(&self) -> impl Iterator<Item = (ConceptId, Entity)> {
        let entities = self
            .closure
            .empty
            .iter()
            .filter_map(|&id| Some((id, self.closure.concepts.entity(id)?)));
        entities.filter(|&(_, entity)| match entity {
            Entity::Class(class) => class == vocab::THING || self.is_named_class(class),
            _ => true,
        })
    }

    /// Groups all that fails but the `ignored`.
    pub(crate) fn failures(&self, ignored: &HashSet<Entity>) -> (Vec<Failure>, Isolated) {
        let failing: Vec<_> = self
            .failing_concepts()
            .filter(|(_, entity)| !ignored.contains(entity))
            .collect();
        if let Some(&(_, root)) = failing.iter().find(|&&(id, _)| id == ConceptId::TOP) {
            return (vec![Failure::new(root)], Isolated::default());
        }

        let isolated = if failing.len() > 1 {
            let muted: Vec<Entity> = failing.iter().map(|&(_, entity)| entity).collect();
            let theory = Theory::read(self.ontology, &self.premises, None);
            Some(rules::saturate(theory, &muted))
        } else {
            None
        };

        let mut causes = RootCauses {
            closure: &self.closure,
            entities: failing.iter().copied().collect(),
            seen: HashSet::default(),
            failures: Vec::new(),
        };
        let by_itself = |&(_, entity): &(ConceptId, Entity)| {
            isolated
                .as_ref()
                .is_some_and(|isolated| failure_in(isolated, entity).is_some())
        };
        causes.add_roots(failing.iter().copied().filter(by_itself));

        // What is left fails only with the help of its own dependants. The first to fail is the root.
        for &candidate in &failing {
            causes.add_roots([candidate].into_iter());
        }
        (causes.failures, Isolated(isolated))
    }

    /// Why a failing entity fails. It is one of `count` proofs, which share a budget.
    pub(crate) fn prove_failure(&self, isolated: &Isolated, entity: Entity, count: usize) -> Proof {
        let effort = Effort::shared_by(count);
        let mut closures = isolated.0.iter().chain([&self.closure]);
        let traced = closures.find_map(|closure| {
            Some(Proof::trace(
                closure,
                vec![failure_in(closure, entity)?],
                effort,
            ))
        });
        traced
            .unwrap_or_default()
            .minimised(self.ontology, Claim::Fails(entity), effort)
    }
}

fn failure_in(closure: &Closure, entity: Entity) -> Option<Step> {
    let concept = closure
        .concepts
        .find(entity)
        .filter(|&concept| closure.is_empty(concept))?;
    Some(Step::Subsumer(concept, ConceptId::BOTTOM))
}

struct RootCauses<'a> {
    closure: &'a Closure,
    entities: HashMap<ConceptId, Entity>,
    seen: HashSet<ConceptId>,
    failures: Vec<Failure>,
}

impl RootCauses<'_> {
    /// Makes roots of those candidates that have none, and gives all below them to the nearest.
    fn add_roots(&mut self, candidates: impl Iterator<Item = (ConceptId, Entity)>) {
        let mut pending = VecDeque::new();
        for (concept, root) in candidates.filter(|&(concept, _)| self.seen.insert(concept)) {
            pending.push_back((concept, self.failures.len()));
            self.failures.push(Failure::new(root));
        }

        let closure = self.closure;
        while let Some((concept, failure)) = pending.pop_front() {
            let subclasses = closure.edges_into(concept).map(|edge| closure[edge].sub);
            let links = closure.links_to(concept).iter().map(|&(_, link)| link);
            let mut next: Vec<_> = subclasses
                .chain(links)
                .filter(|&next| self.seen.insert(next))
                .collect();
            next.sort_unstable();
            self.failures[failure]
                .dependants
                .extend(next.iter().filter_map(|next| self.entities.get(next)));
            pending.extend(next.into_iter().map(|next| (next, failure)));
        }
    }
}
