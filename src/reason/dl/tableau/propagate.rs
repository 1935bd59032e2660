//! The rules that need no choice and make no node.

use std::rc::Rc;

use super::node::{Edge, Fact, Fate, Kind, NodeId, Origin, Waking};
use super::reasons::Reason;
use super::{Stop, Tableau};
use crate::reason::dl::absorb::Conclusion;
use crate::reason::dl::automata::Transition;
use crate::reason::dl::concepts::{Concept, Individual, Shape};
use crate::reason::dl::roles::Role;
use crate::source::narrow;

impl Tableau<'_> {
    pub(super) fn add(
        &mut self,
        node: NodeId,
        concept: Concept,
        reason: Reason,
    ) -> Result<(), Stop> {
        self.add_fact(node, concept, reason, Origin::Derived)
    }

    pub(super) fn add_fact(
        &mut self,
        id: NodeId,
        concept: Concept,
        reason: Reason,
        origin: Origin,
    ) -> Result<(), Stop> {
        self.spend(1);
        let node = &self.graph[id];
        if node.has(concept) {
            return Ok(());
        }
        if let Some(against) = node.reason_for(!concept) {
            return Err(self.clash([reason, against]));
        }
        if node.is_awake() {
            self.unexpanded.push_back((id, narrow(node.facts.len())));
        }
        let fact = Fact {
            concept,
            reason,
            origin,
        };
        self.graph.add_fact(id, fact, self.concepts[concept]);

        if self.theory.rules.of(concept).is_counted {
            self.revisit_counters(id);
        }
        Ok(())
    }

    /// Schedules the neighbours that have a `max`.
    fn revisit_counters(&mut self, node: NodeId) {
        self.spend(self.graph[node].edges.len());
        for index in 0..self.graph[node].edges.len() {
            let neighbour = self.graph[node].edges[index].to;
            if !self.graph[neighbour].at_mosts.is_empty() {
                self.graph.revisit(neighbour);
            }
        }
    }

    fn conclude(
        &mut self,
        node: NodeId,
        conclusions: &[Conclusion],
        reason: Reason,
    ) -> Result<(), Stop> {
        for &Conclusion { concept, premise } in conclusions {
            let reason = self.graph.reasons.with_premise(reason, premise);
            self.add(node, concept, reason)?;
        }
        Ok(())
    }

    /// Lets the rules apply to a node from now on.
    pub(super) fn wake(&mut self, id: NodeId) -> Result<(), Stop> {
        let node = &self.graph[id];
        let waking = Waking {
            time: self.graph.now(),
            facts: narrow(node.facts.len()),
            edges: narrow(node.edges.len()),
        };
        self.unexpanded
            .extend((0..waking.facts).map(|place| (id, place)));
        self.graph.update(id, |status| {
            status.waking = Some(waking);
            status.blocker = None;
            status.finished_at = None;
        });
        self.graph.schedule(id);

        if self.graph[id].status.kind != Kind::Value {
            self.conclude(
                id,
                &self.theory.rules.of(Concept::TOP).implies,
                Reason::NONE,
            )?;
        }
        for index in 0..waking.edges as usize {
            let edge = self.graph[id].edges[index];
            self.add_ranges(id, edge.role.inverse(), edge.reason)?;
        }
        Ok(())
    }

    pub(super) fn propagate(&mut self) -> Result<(), Stop> {
        while let Some((node, place)) = self.unexpanded.pop_front() {
            self.check_limits()?;
            if self.graph[node].is_alive() {
                self.expand(node, self.graph[node].facts[place as usize])?;
            }
        }
        Ok(())
    }

    fn expand(
        &mut self,
        node: NodeId,
        Fact {
            concept, reason, ..
        }: Fact,
    ) -> Result<(), Stop> {
        let uses = self.theory.rules.of(concept);
        self.conclude(node, &uses.implies, reason)?;
        if !uses.pairs.is_empty() {
            self.expand_pairs(node, concept, reason)?;
        }

        match self.concepts[concept] {
            Shape::Class(_) => {
                for index in 0..self.learnt.get(concept.index()).map_or(0, Vec::len) {
                    self.add(node, self.learnt[concept.index()][index], reason)?;
                }
            }
            Shape::And(operands) => {
                for index in 0..self.concepts.operands(operands).len() {
                    self.add(node, self.concepts.operands(operands)[index], reason)?;
                }
            }
            Shape::Only(state, filler) => {
                if self.automata.accepts(state) {
                    self.add(node, filler, reason)?;
                }
                for index in 0..self.graph[node].edges.len() {
                    self.pass_on(node, concept, reason, self.graph[node].edges[index])?;
                }
            }
            Shape::HasSelf(role) => self.relate(node, role, node, reason)?,
            Shape::Nominal(individual) => {
                let (holder, held) = self.node_of(individual);
                if holder != node {
                    let reason = self.graph.reasons.both(reason, held);
                    self.merge(node, holder, reason)?;
                }
            }
            Shape::Values(_) | Shape::NotValues(_) => self.narrow_values(node, concept, reason)?,
            _ => {}
        }
        Ok(())
    }

    /// Goes through the pairs of a concept or through the label, whichever is shorter.
    fn expand_pairs(&mut self, node: NodeId, concept: Concept, reason: Reason) -> Result<(), Stop> {
        let rules = &self.theory.rules;
        let (pairs, label_size) = (&rules.of(concept).pairs, self.graph[node].facts.len());
        self.spend(pairs.len().min(label_size));
        if pairs.len() <= label_size {
            for &(other, marker) in pairs {
                if let Some(other) = self.graph[node].reason_for(other) {
                    let reason = self.graph.reasons.both(reason, other);
                    self.add(node, marker, reason)?;
                }
            }
            return Ok(());
        }
        for place in 0..label_size {
            let other = self.graph[node].facts[place];
            if let Some(marker) = rules.marker_of_pair(concept, other.concept) {
                let reason = self.graph.reasons.both(reason, other.reason);
                self.add(node, marker, reason)?;
            }
        }
        Ok(())
    }

    /// The node that a node has been merged into, if any, and why.
    pub(super) fn survivor(&mut self, mut node: NodeId) -> (NodeId, Reason) {
        let mut reason = Reason::NONE;
        while let Fate::Merged(into, why) = self.graph[node].status.fate {
            self.spend(1);
            (node, reason) = (into, self.graph.reasons.both(reason, why));
        }
        (node, reason)
    }

    /// The first nodes are those of the individuals.
    pub(super) fn node_of(&mut self, individual: Individual) -> (NodeId, Reason) {
        self.survivor(NodeId(individual.0))
    }

    /// What an `only` demands at the other end of an edge.
    pub(super) fn demand(&mut self, only: Concept, edge: Role) -> Result<Option<Concept>, Stop> {
        let Shape::Only(state, filler) = self.concepts[only] else {
            return Ok(None);
        };
        let transition = self.automata.step(state, edge);
        self.steps += 1 + std::mem::take(&mut self.automata.steps);
        Ok(match transition.ok_or(Stop::Limit)? {
            Transition::None => None,
            Transition::End => Some(filler),
            Transition::To(state) => Some(self.concepts.only_from(state, filler)),
        })
    }

    fn pass_on(
        &mut self,
        from: NodeId,
        only: Concept,
        reason: Reason,
        edge: Edge,
    ) -> Result<(), Stop> {
        let Some(concept) = self.demand(only, edge.role)? else {
            return Ok(());
        };
        let neighbour = &self.graph[edge.to];
        if !neighbour.is_alive() {
            return Ok(());
        }
        let origin = if neighbour.parent == Some(from) {
            Origin::Given
        } else {
            Origin::Derived
        };
        let reason = self.graph.reasons.both(reason, edge.reason);
        self.add_fact(edge.to, concept, reason, origin)
    }

    /// Gives a node what holds of every value of the role. Domains are the ranges of inverses.
    fn add_ranges(&mut self, node: NodeId, role: Role, reason: Reason) -> Result<(), Stop> {
        if self.ranges[role.index()].is_none() {
            let mut conclusions = Vec::new();
            for started in self.automata.started_by(role).to_vec() {
                for &Conclusion { concept, premise } in self.theory.rules.ranges(started) {
                    let demand = self.demand(concept, role)?;
                    conclusions.extend(demand.map(|concept| Conclusion { concept, premise }));
                }
            }
            self.ranges[role.index()] = Some(Rc::from(conclusions));
        }
        let ranges = self.ranges[role.index()].clone();
        self.conclude(node, ranges.as_deref().unwrap_or_default(), reason)
    }

    pub(super) fn relate(
        &mut self,
        from: NodeId,
        role: Role,
        to: NodeId,
        reason: Reason,
    ) -> Result<(), Stop> {
        let there = Edge { role, to, reason };
        let back = Edge {
            role: role.inverse(),
            to: from,
            reason,
        };
        // One end may be a hub, so the edges between the two are looked for at the other.
        let is_new = if self.graph[from].edges.len() <= self.graph[to].edges.len() {
            self.is_new_edge(from, there)?
        } else {
            self.is_new_edge(to, back)?
        };
        if !is_new {
            return Ok(());
        }
        self.graph.add_edge(to, back);
        self.graph.add_edge(from, there);

        for (node, edge) in [(from, there), (to, back)] {
            if self.graph[edge.to].is_root() && self.graph[node].parent != Some(edge.to) {
                self.note_edge_to_root(node);
            }
            if !self.graph[node].is_awake() {
                continue;
            }
            self.add_ranges(node, edge.role.inverse(), reason)?;
            for index in 0..self.graph[node].onlys.len() {
                let only = self.graph[node].facts[self.graph[node].onlys[index] as usize];
                self.pass_on(node, only.concept, only.reason, edge)?;
            }
        }

        if from == to {
            for &above in self.theory.roles.above(role) {
                let has_self = self.concepts.has_self(above);
                self.add(from, has_self, reason)?;
            }
        }
        Ok(())
    }

    /// Fails if the edge would relate a pair by two disjoint roles.
    fn is_new_edge(&mut self, node: NodeId, new: Edge) -> Result<bool, Stop> {
        let roles = &self.theory.roles;
        self.spend(1 + self.graph[node].edges.len() / 8);
        let mut parallel = self.graph[node].edges.iter().filter(|old| old.to == new.to);
        if parallel.clone().any(|old| old.role == new.role) {
            return Ok(false);
        }
        if !roles.has_disjoint(new.role) {
            return Ok(true);
        }

        let is_loop = node == new.to;
        if roles.are_disjoint(new.role, new.role)
            || (is_loop && roles.are_disjoint(new.role, new.role.inverse()))
        {
            return Err(Stop::Clash(new.reason));
        }
        match parallel
            .find(|old| roles.are_disjoint(old.role, new.role))
            .copied()
        {
            Some(old) => Err(self.clash([old.reason, new.reason])),
            None => Ok(true),
        }
    }

    pub(super) fn note_edge_to_root(&mut self, mut node: NodeId) {
        while !self.graph[node].is_root() && !self.graph[node].status.touches_root {
            self.graph.update(node, |status| status.touches_root = true);
            node = self.graph[node].parent.unwrap_or(node);
        }
    }
}
