//! `some`, `min` and `max`: makes successors, and merges those that are too many.

use smallvec::SmallVec;

use super::choices::Options;
use super::node::{Fact, Fate, Group, Kind, NodeId, Origin};
use super::reasons::Reason;
use super::{Progress, Stop, Tableau};
use crate::reason::dl::concepts::{Cardinality, Concept, Shape};
use crate::source::narrow;

/// A neighbour that a restriction counts: the reasons for the edge, and for the filler.
#[derive(Clone, Copy, Debug)]
pub(super) struct Counted {
    pub(super) node: NodeId,
    reasons: [Reason; 2],
}

type Neighbours = SmallVec<[Counted; 4]>;

const COMPARISONS_PER_STEP: usize = 16;

impl Tableau<'_> {
    /// Each once, in order.
    pub(super) fn counted(
        &mut self,
        node: NodeId,
        Cardinality { role, filler, .. }: Cardinality,
    ) -> Neighbours {
        let mut found = Neighbours::new();
        for edge in &self.graph[node].edges {
            let neighbour = &self.graph[edge.to];
            if self.theory.roles.implies(edge.role, role)
                && neighbour.is_alive()
                && let Some(has_filler) = neighbour.reason_for(filler)
            {
                found.push(Counted {
                    node: edge.to,
                    reasons: [edge.reason, has_filler],
                });
            }
        }
        self.spend(1 + self.graph[node].edges.len());
        found.sort_by_key(|counted| counted.node);
        found.dedup_by_key(|counted| counted.node);
        found
    }

    /// Whether the neighbour is a successor in another tree, which the model may leave out or repeat.
    fn is_foreign(&self, node: NodeId, neighbour: NodeId) -> bool {
        let other = &self.graph[neighbour];
        self.graph[node].is_root() && !other.is_root() && other.parent != Some(node)
    }

    /// The size of the largest group among them, and that group.
    fn largest_group(&mut self, neighbours: &[Counted]) -> Option<(usize, Group)> {
        let groups = neighbours
            .iter()
            .flat_map(|one| &self.graph[one.node].groups);
        let mut groups: Vec<Group> = groups.map(|&(group, _)| group).collect();
        self.spend(groups.len());
        groups.sort_unstable();
        groups
            .chunk_by(Group::eq)
            .map(|same| (same.len(), same[0]))
            .max()
    }

    /// Gives each `some` and `min` of a node the successors that it lacks.
    pub(super) fn generate(&mut self, node: NodeId) -> Result<Progress, Stop> {
        let (start, end) = (
            self.graph[node].status.generated,
            self.graph[node].facts.len(),
        );
        let mut progress = Progress::None;
        for place in start as usize..end {
            let Fact {
                concept, reason, ..
            } = self.graph[node].facts[place];
            let Shape::AtLeast(wanted) = self.concepts[concept] else {
                continue;
            };
            let mut witnesses = self.counted(node, wanted);
            witnesses.retain(|one| !self.is_foreign(node, one.node));
            let distinct = match wanted.count {
                1 => witnesses.len(),
                _ => self.largest_group(&witnesses).map_or(0, |(size, _)| size),
            };
            if distinct < wanted.count as usize {
                self.add_successors(node, wanted, reason)?;
                progress = Progress::Made;
            }
        }
        self.graph
            .update(node, |status| status.generated = narrow(end));
        Ok(progress)
    }

    fn add_successors(
        &mut self,
        node: NodeId,
        wanted: Cardinality,
        reason: Reason,
    ) -> Result<(), Stop> {
        let Cardinality {
            count,
            role,
            filler,
        } = wanted;
        if let (1, Shape::Nominal(individual)) = (count, self.concepts[filler]) {
            let (value, held) = self.node_of(individual);
            let reason = self.graph.reasons.both(reason, held);
            return self.relate(node, role, value, reason);
        }
        if count > 1 {
            self.compare_with_at_mosts(node, wanted, reason)?;
        }

        let is_data = self.theory.roles.is_data(role);
        let group = Group(self.graph.now());
        for _ in 0..count {
            self.check_limits()?;
            let kind = if is_data {
                Kind::Value
            } else {
                Kind::Successor
            };
            let successor = self.graph.add_node(kind, Some(node));
            if count > 1 {
                self.graph.add_to_group(successor, group, reason);
            }
            self.add_fact(successor, filler, reason, Origin::Given)?;
            self.relate(node, role, successor, reason)?;
            if is_data {
                self.wake(successor)?;
            }
        }
        Ok(())
    }

    /// `min 1000` fails against `max 999` without a node being made.
    fn compare_with_at_mosts(
        &mut self,
        node: NodeId,
        wanted: Cardinality,
        reason: Reason,
    ) -> Result<(), Stop> {
        for index in 0..self.graph[node].at_mosts.len() {
            if let Some((allowed, why)) = self.at_most(node, index)
                && allowed.count < wanted.count
                && self.theory.roles.implies(wanted.role, allowed.role)
                && (allowed.filler == Concept::TOP || allowed.filler == wanted.filler)
            {
                return Err(self.clash([reason, why]));
            }
        }
        Ok(())
    }

    fn at_most(&self, node: NodeId, index: usize) -> Option<(Cardinality, Reason)> {
        let node = &self.graph[node];
        let fact = node.facts[node.at_mosts[index] as usize];
        match self.concepts[fact.concept] {
            Shape::AtMost(allowed) => Some((allowed, fact.reason)),
            _ => None,
        }
    }

    /// Takes one step toward keeping each `max` of a node.
    pub(super) fn enforce_at_mosts(&mut self, node: NodeId) -> Result<Progress, Stop> {
        for index in 0..self.graph[node].at_mosts.len() {
            let Some((allowed, reason)) = self.at_most(node, index) else {
                continue;
            };
            if allowed.filler != Concept::TOP
                && self.wake_undecided(node, allowed)? == Progress::Made
            {
                return Ok(Progress::Made);
            }

            let counted = self.counted(node, allowed);
            for one in &counted {
                if !self.is_foreign(node, one.node) {
                    continue;
                }
                if allowed.count > 1
                    && let Some(root) = self.root_it_may_be(one.node, &counted)
                {
                    self.graph.revisit(node);
                    self.choose(Options::SameOrDifferent(root, one.node))?;
                    return Ok(Progress::Made);
                }
                self.make_root(one.node);
            }
            if counted.len() > allowed.count as usize {
                self.reduce(&counted, allowed.count as usize, reason)?;
                self.graph.revisit(node);
                return Ok(Progress::Made);
            }
        }
        Ok(Progress::None)
    }

    /// Only the whole label of a successor shows whether it has the filler.
    fn wake_undecided(
        &mut self,
        node: NodeId,
        Cardinality { role, filler, .. }: Cardinality,
    ) -> Result<Progress, Stop> {
        let mut progress = Progress::None;
        for index in 0..self.graph[node].edges.len() {
            let edge = self.graph[node].edges[index];
            let other = &self.graph[edge.to];
            if !other.is_awake()
                && other.is_alive()
                && self.theory.roles.implies(edge.role, role)
                && !other.has(filler)
                && !other.has(!filler)
            {
                self.wake(edge.to)?;
                progress = Progress::Made;
            }
        }
        Ok(progress)
    }

    /// Each group of the node is compared with each group of the others, and each failed merge adds a group.
    fn spend_on_telling_apart(&mut self, node: NodeId, others: &[Counted]) {
        let groups = |node: NodeId| self.graph[node].groups.len();
        let theirs: usize = others.iter().map(|one| groups(one.node)).sum();
        self.spend(others.len() + groups(node) * theirs / COMPARISONS_PER_STEP);
    }

    fn root_it_may_be(&mut self, node: NodeId, counted: &[Counted]) -> Option<NodeId> {
        self.spend_on_telling_apart(node, counted);
        counted.iter().map(|one| one.node).find(|&other| {
            self.graph[other].is_root()
                && self.graph[other].differs_from(&self.graph[node]).is_none()
        })
    }

    /// A successor stands for any number of elements, so one that a root counts must be a root. It
    /// becomes a new one only if it differs from those that are counted already, so there are few.
    /// This does the work of the NN rule of Horrocks and Sattler.
    fn make_root(&mut self, node: NodeId) {
        self.graph.update(node, |status| {
            status.kind = Kind::Root;
            status.blocker = None;
            // Its parent no longer serves as a witness.
            status.generated = 0;
        });
        self.graph.revisit(node);
        if let Some(parent) = self.graph[node].parent {
            self.note_edge_to_root(parent);
        }
    }

    /// Merges two of too many neighbours, or fails if enough of them differ.
    fn reduce(&mut self, counted: &[Counted], most: usize, reason: Reason) -> Result<(), Stop> {
        if most == 1 {
            let [a, b] = [counted[0], counted[1]];
            let reason = self
                .graph
                .reasons
                .all(a.reasons.into_iter().chain(b.reasons).chain([reason]));
            return self.merge(a.node, b.node, reason);
        }

        // The members of the largest group come first, since they are known to differ.
        let group = self.largest_group(counted).map(|(_, group)| group);
        let membership = |one: &Counted| {
            let mut groups = self.graph[one.node].groups.iter();
            groups
                .find(|member| Some(member.0) == group)
                .map(|&(_, reason)| reason)
        };
        let (mut distinct, others): (Vec<Counted>, Vec<Counted>) =
            counted.iter().partition(|one| membership(one).is_some());
        distinct.truncate(most + 1);
        let mut reasons: Vec<Reason> = distinct.iter().filter_map(membership).collect();

        let mut undecided = None;
        for candidate in others {
            if distinct.len() > most {
                break;
            }
            self.spend_on_telling_apart(candidate.node, &distinct);
            let differences = distinct.iter().map(|one| {
                let (a, b) = (&self.graph[one.node], &self.graph[candidate.node]);
                a.differs_from(b).ok_or(one.node)
            });
            match differences.collect::<Result<Vec<_>, _>>() {
                Ok(differences) => {
                    reasons.extend(differences.into_iter().flatten());
                    distinct.push(candidate);
                }
                Err(other) => undecided = undecided.or(Some((other, candidate.node))),
            }
        }

        match undecided {
            Some((a, b)) if distinct.len() <= most => self.choose(Options::SameOrDifferent(a, b)),
            _ => {
                reasons.extend(distinct.iter().flat_map(|one| one.reasons));
                reasons.push(reason);
                Err(self.clash(reasons))
            }
        }
    }

    pub(super) fn set_apart(&mut self, nodes: &[NodeId], reason: Reason) {
        let group = Group(self.graph.now());
        for &node in nodes {
            self.graph.add_to_group(node, group, reason);
        }
    }

    /// Makes two nodes one. A root outlives a successor, and otherwise the earlier node the later.
    pub(super) fn merge(&mut self, a: NodeId, b: NodeId, reason: Reason) -> Result<(), Stop> {
        if let Some([one, other]) = self.graph[a].differs_from(&self.graph[b]) {
            return Err(self.clash([reason, one, other]));
        }
        let rank = |node: NodeId| (!self.graph[node].is_root(), node);
        let (kept, gone) = if rank(a) < rank(b) { (a, b) } else { (b, a) };
        self.graph
            .update(gone, |status| status.fate = Fate::Merged(kept, reason));
        self.prune_below(gone);

        for index in 0..self.graph[gone].groups.len() {
            let (group, why) = self.graph[gone].groups[index];
            let why = self.graph.reasons.both(why, reason);
            self.graph.add_to_group(kept, group, why);
        }
        for place in 0..self.graph[gone].facts.len() {
            let fact = self.graph[gone].facts[place];
            let why = self.graph.reasons.both(fact.reason, reason);
            self.add_fact(kept, fact.concept, why, Origin::Given)?;
        }
        for index in 0..self.graph[gone].edges.len() {
            let edge = self.graph[gone].edges[index];
            let to = if edge.to == gone { kept } else { edge.to };
            if self.graph[to].is_alive() {
                let why = self.graph.reasons.both(edge.reason, reason);
                self.relate(kept, edge.role, to, why)?;
            }
        }
        Ok(())
    }

    /// The label that a node leaves behind makes its successors anew.
    fn prune_below(&mut self, node: NodeId) {
        let mut pending = vec![node];
        while let Some(parent) = pending.pop() {
            self.spend(self.graph[parent].edges.len());
            for index in 0..self.graph[parent].edges.len() {
                let id = self.graph[parent].edges[index].to;
                let child = &self.graph[id];
                if child.parent == Some(parent) && child.is_alive() && !child.is_root() {
                    self.graph.update(id, |status| status.fate = Fate::Pruned);
                    pending.push(id);
                }
            }
        }
    }
}
