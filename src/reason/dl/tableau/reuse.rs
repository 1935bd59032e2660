//! Spares a successor its expansion, when one that started alike has been expanded already.
//!
//! All that a finished successor means to its parent is a list of demands: what its `only`
//! restrictions pass up, and the fillers for which the parent is its witness. Any other parent that
//! meets them can have a copy. So a test expands little more than its own subject, and a class costs
//! about what it does in a saturation.

use std::rc::Rc;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::choices::Options;
use super::node::{Fact, Kind, NodeId, Origin, hash_of};
use super::{Progress, Stop, Tableau};
use crate::reason::dl::concepts::{Cardinality, Concept, Shape};
use crate::reason::dl::roles::Role;

/// The concepts that all remembered models may hold together.
const MOST_REMEMBERED: usize = 32_000_000;
/// The twins that one successor tries.
const MOST_TWINS: usize = 3;

#[derive(Clone, Copy, Debug)]
struct Demand {
    concept: Concept,
    /// Whether every model makes it, and not only this one.
    is_certain: bool,
}

/// What a parent needs to know of the model of a successor.
#[derive(Debug)]
struct Summary {
    demands: Vec<Demand>,
    /// Whether the successor was given nothing but the start that this summary is for. If it was
    /// given more, its demands are a poor guess.
    is_exact: bool,
}

/// What a successor has from its parent.
#[derive(Debug, PartialEq, Eq)]
struct Start {
    roles: SmallVec<[Role; 4]>,
    /// In order.
    concepts: Vec<Concept>,
}

impl Start {
    fn key(&self) -> u64 {
        let hashes = self.concepts.iter().map(hash_of);
        key_of(hashes.fold(0, u64::wrapping_add), &self.roles)
    }
}

fn key_of(hash_of_label: u64, roles: &[Role]) -> u64 {
    !hash_of((hash_of_label, roles))
}

/// The models from earlier tests in which no individual has a part.
#[derive(Debug, Default)]
pub(super) struct Models {
    by_key: HashMap<u64, (Start, Rc<Summary>)>,
    size: usize,
}

/// The room that a remembered model takes, in concepts.
fn size_of_model(start: &Start, summary: &Summary) -> usize {
    const OVERHEAD: usize = 32;
    OVERHEAD + start.concepts.len() + 2 * summary.demands.len()
}

impl Tableau<'_> {
    /// Sees to a dormant node.
    pub(super) fn reuse_or_expand(&mut self, node: NodeId) -> Result<Progress, Stop> {
        let dormant = &self.graph[node];
        let roles = dormant.roles_to_parent();
        let key = key_of(dormant.hash, &roles);

        let mut candidates: SmallVec<[(Option<NodeId>, Rc<Summary>); 2]> = SmallVec::new();
        if let Some((start, summary)) = self.models.by_key.get(&key)
            && start.roles == roles
            && start.concepts.len() == dormant.facts.len()
            && start.concepts.iter().all(|&concept| dormant.has(concept))
        {
            candidates.push((None, summary.clone()));
        }
        self.spend(1 + self.graph[node].facts.len());

        if !candidates.iter().any(|(_, summary)| summary.is_exact) {
            let twins = self.graph.listed(key).iter().rev().take(MOST_TWINS);
            for twin in twins.copied().collect::<SmallVec<[NodeId; MOST_TWINS]>>() {
                if let Some(summary) = self.summary_for(twin, node)? {
                    candidates.push((Some(twin), Rc::new(summary)));
                }
            }
        }

        for (twin, summary) in &candidates {
            if self.pass_up_certain(node, *twin, summary)? == Progress::Made {
                return Ok(Progress::Made);
            }
            if self.unmet(node, summary).next().is_none() {
                self.graph.update(node, |status| status.blocker = *twin);
                if twin.is_some() {
                    self.wait(node);
                }
                return Ok(Progress::None);
            }
        }

        let guess = candidates.iter().find(|(_, summary)| summary.is_exact);
        match guess {
            Some((_, summary)) if !self.refused.contains(&key) => {
                let demands = self.unmet(node, summary).collect();
                self.choose(Options::ReuseOrExpand { node, key, demands })?;
            }
            _ => self.expand_successor(node)?,
        }
        Ok(Progress::Made)
    }

    pub(super) fn expand_successor(&mut self, node: NodeId) -> Result<(), Stop> {
        let key = key_of(self.graph[node].hash, &self.graph[node].roles_to_parent());
        self.graph.list(key, node);
        self.wake(node)
    }

    /// Lets a successor that has been given more since it woke be found by all that it was given.
    pub(super) fn list_as_twin(&mut self, node: NodeId) {
        if self.first_late_fact(node).is_some() || self.has_late_role(node) {
            let key = self.start_of(node, self.graph[node].facts.len()).key();
            self.graph.list(key, node);
        }
    }

    fn unmet<'s>(&'s self, node: NodeId, summary: &'s Summary) -> impl Iterator<Item = Concept> {
        let parent = &self.graph[self.graph[node].parent.unwrap_or(node)];
        let demands = summary.demands.iter().map(|demand| demand.concept);
        demands.filter(|&concept| !parent.has(concept))
    }

    fn pass_up_certain(
        &mut self,
        node: NodeId,
        twin: Option<NodeId>,
        summary: &Summary,
    ) -> Result<Progress, Stop> {
        self.spend(summary.demands.len());
        let parent = self.graph[node].parent.unwrap_or(node);
        let is_new =
            |demand: &&Demand| demand.is_certain && !self.graph[parent].has(demand.concept);
        let new: Vec<Demand> = summary.demands.iter().filter(is_new).copied().collect();
        // A summary does not say which premises a demand comes from.
        if new.is_empty() || (self.is_tracing && twin.is_some()) {
            return Ok(Progress::None);
        }

        let dormant = &self.graph[node];
        let of_facts = dormant.facts.iter().map(|fact| fact.reason);
        let reasons: Vec<_> = of_facts
            .chain(dormant.edges.iter().map(|edge| edge.reason))
            .collect();
        let reason = self.graph.reasons.all(reasons);
        for demand in new {
            self.add(parent, demand.concept, reason)?;
        }
        Ok(Progress::Made)
    }

    /// Whether a dormant node can still have a copy of its twin.
    pub(super) fn is_served_by(&mut self, twin: NodeId, node: NodeId) -> Result<bool, Stop> {
        let summary = self.summary_for(twin, node)?;
        Ok(summary.is_some_and(|summary| self.unmet(node, &summary).next().is_none()))
    }

    fn summary_for(&mut self, twin: NodeId, node: NodeId) -> Result<Option<Summary>, Stop> {
        if !self.graph[twin].is_awake() || !self.may_stand_for(twin, node) {
            return Ok(None);
        }
        // What the twin derived before it was given more than this node has, follows for this node too.
        let is_extra =
            |fact: &Fact| fact.origin == Origin::Given && !self.graph[node].has(fact.concept);
        let shared = self.graph[twin].facts.iter().position(is_extra);
        self.summary(twin, shared)
    }

    /// The place of the first fact that a node was given after it woke.
    fn first_late_fact(&self, node: NodeId) -> Option<usize> {
        let node = &self.graph[node];
        let early = node.status.waking?.facts as usize;
        let late = node.facts[early..]
            .iter()
            .position(|fact| fact.origin == Origin::Given)?;
        Some(early + late)
    }

    fn has_late_role(&self, node: NodeId) -> bool {
        let node = &self.graph[node];
        let early = node.status.waking.map_or(0, |waking| waking.edges as usize);
        node.edges_to_parent().count() > early
    }

    /// What a node was given among so many of its first facts.
    fn start_of(&self, node: NodeId, facts: usize) -> Start {
        let node = &self.graph[node];
        let early = node.status.waking.map_or(0, |waking| waking.facts as usize);
        let facts = node.facts[..facts].iter().enumerate();
        let given = facts.filter(|&(place, fact)| place < early || fact.origin == Origin::Given);
        let mut concepts: Vec<Concept> = given.map(|(_, fact)| fact.concept).collect();
        concepts.sort_unstable();
        Start {
            roles: node.roles_to_parent(),
            concepts,
        }
    }

    /// `None` if the node's model depends on its parent in a way that demands cannot say.
    /// No demand is certain that comes from the fact at `first_extra` or a later one.
    fn summary(&mut self, id: NodeId, first_extra: Option<usize>) -> Result<Option<Summary>, Stop> {
        let node = &self.graph[id];
        let (Some(parent), Some(waking)) = (node.parent, node.status.waking) else {
            return Ok(None);
        };
        let upward = node.roles_to_parent();
        let certain_before = match first_extra {
            _ if node.status.touches_root => 0,
            Some(place) => place,
            None => usize::MAX,
        };
        let roles = &self.theory.roles;
        let leads_up =
            |counted: Cardinality| upward.iter().any(|&role| roles.implies(role, counted.role));

        self.spend(self.graph[id].facts.len() / 2);
        let mut demands = Vec::new();
        for place in 0..self.graph[id].facts.len() {
            let Fact {
                concept, reason, ..
            } = self.graph[id].facts[place];
            let is_certain =
                place < certain_before && !self.graph.reasons.has_choice_after(reason, waking.time);
            match self.concepts[concept] {
                Shape::Only(..) => {
                    for &role in &upward {
                        let demand = self.demand(concept, role)?;
                        demands.extend(demand.map(|concept| Demand {
                            concept,
                            is_certain,
                        }));
                    }
                }
                Shape::AtMost(allowed) if allowed.filler != Concept::TOP && leads_up(allowed) => {
                    return Ok(None);
                }
                Shape::AtLeast(wanted)
                    if leads_up(wanted) && self.graph[parent].has(wanted.filler) =>
                {
                    let others = self.counted(id, wanted).len().saturating_sub(1);
                    if others < wanted.count as usize {
                        demands.push(Demand {
                            concept: wanted.filler,
                            is_certain: is_certain
                                && self.has_one_value(id, wanted.role, certain_before),
                        });
                    }
                }
                _ => {}
            }
        }
        Ok(Some(Summary {
            demands,
            is_exact: first_extra.is_none(),
        }))
    }

    /// Whether one of so many first facts certainly allows the node just one value of the role.
    fn has_one_value(&self, node: NodeId, role: Role, facts: usize) -> bool {
        let node = &self.graph[node];
        let woke = node.status.waking.map_or(0, |waking| waking.time);
        let places = node.at_mosts.iter().map(|&place| place as usize);
        places.take_while(|&place| place < facts).any(|place| {
            let fact = node.facts[place];
            let Shape::AtMost(allowed) = self.concepts[fact.concept] else {
                return false;
            };
            allowed.count == 1
                && allowed.filler == Concept::TOP
                && self.theory.roles.implies(role, allowed.role)
                && !self.graph.reasons.has_choice_after(fact.reason, woke)
        })
    }

    /// Keeps the successors of a complete graph for later tests.
    pub(super) fn remember_models(&mut self) -> Result<(), Stop> {
        let is_foreign = self.nodes_that_need_a_root();
        let mut is_in_model = vec![false; is_foreign.len()];
        for (offset, index) in (self.base.nodes..self.graph.node_count()).enumerate() {
            let id = NodeId::at(index);
            let node = &self.graph[id];
            let is_placed = match node
                .parent
                .and_then(|parent| parent.index().checked_sub(self.base.nodes))
            {
                Some(parent) if !node.is_root() => is_in_model[parent],
                _ => node.is_root(),
            };
            is_in_model[offset] =
                is_placed && node.is_alive() && node.is_awake() && node.status.blocker.is_none();
            if !is_in_model[offset] || node.status.kind != Kind::Successor || is_foreign[offset] {
                continue;
            }

            self.remember(id, None)?;
            if let Some(late) = self.first_late_fact(id) {
                self.remember(id, Some(late))?;
            }
        }
        Ok(())
    }

    fn remember(&mut self, node: NodeId, first_extra: Option<usize>) -> Result<(), Stop> {
        let start = self.start_of(node, first_extra.unwrap_or(self.graph[node].facts.len()));
        let key = start.key();
        let known = self.models.by_key.get(&key);
        if self.models.size > MOST_REMEMBERED || (known.is_some() && first_extra.is_some()) {
            return Ok(());
        }
        if let Some(summary) = self.summary(node, first_extra)? {
            self.models.size += size_of_model(&start, &summary);
            if let Some((start, summary)) =
                self.models.by_key.insert(key, (start, Rc::new(summary)))
            {
                self.models.size -= size_of_model(&start, &summary);
            }
        }
        Ok(())
    }

    /// For each node of this test, whether a root is among its descendants or those of its blockers.
    fn nodes_that_need_a_root(&self) -> Vec<bool> {
        let first = self.base.nodes;
        let nodes = (first..self.graph.node_count()).map(NodeId::at);
        let mut needs = vec![false; nodes.len()];
        let mut pending: Vec<NodeId> = nodes
            .clone()
            .filter(|&node| self.graph[node].status.touches_root)
            .collect();
        if pending.is_empty() {
            return needs;
        }

        let mut blocked: HashMap<NodeId, Vec<NodeId>> = HashMap::default();
        for node in nodes {
            if let Some(blocker) = self.graph[node].status.blocker {
                blocked.entry(blocker).or_default().push(node);
            }
        }
        while let Some(node) = pending.pop() {
            if let Some(offset) = node.index().checked_sub(first)
                && !std::mem::replace(&mut needs[offset], true)
            {
                pending.extend(self.graph[node].parent);
                pending.extend(blocked.get(&node).into_iter().flatten());
            }
        }
        needs
    }
}
