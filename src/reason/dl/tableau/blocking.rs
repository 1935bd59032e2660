//! Blocking, which keeps the graph finite: an earlier node's successors serve for a later one too.
//!
//! A node may be blocked by any earlier one, as in the hypertableau of Motik, Shearer and Horrocks.
//! Labels grow after that is decided, so it is checked again when nothing else is left to do.

use super::node::{Kind, NodeId, hash_of};
use super::{Progress, Stop, Tableau};
use crate::reason::dl::concepts::Shape;

impl Tableau<'_> {
    pub(super) fn has_blocked_ancestor(&mut self, mut node: NodeId) -> bool {
        // Every blocked node waits.
        if self.graph.waiting.is_empty() {
            return false;
        }
        let mut depth = 0;
        let is_blocked = loop {
            match self.graph[node].parent {
                Some(parent) if !self.graph[node].is_root() => node = parent,
                _ => break false,
            }
            if self.graph[node].status.blocker.is_some() {
                break true;
            }
            depth += 1;
        };
        self.spend(depth / 4);
        is_blocked
    }

    /// A parent that has changed may now be blocked, so it goes before its descendants multiply.
    /// Otherwise a chain in which each node completes the label of its parent would never end.
    pub(super) fn schedule_changed_parent(&mut self, node: NodeId) -> Progress {
        match self.graph[node].parent {
            Some(parent) if !self.graph[parent].is_root() && !self.graph[parent].is_finished() => {
                self.graph.schedule(parent);
                Progress::Made
            }
            _ => Progress::None,
        }
    }

    /// Whether `blocker` is in the model, and could be repeated in the place of `node`.
    pub(super) fn may_stand_for(&mut self, blocker: NodeId, node: NodeId) -> bool {
        let (earlier, later) = (&self.graph[blocker], &self.graph[node]);
        // The copy would have that root as its parent, and might count it a second time.
        let is_below_root = later
            .parent
            .is_some_and(|parent| self.graph[parent].is_root());
        blocker < node
            && (blocker.index() >= self.base.nodes || node.index() < self.base.nodes)
            && earlier.is_alive()
            && earlier.status.kind == Kind::Successor
            && earlier.status.blocker.is_none()
            && !(is_below_root && earlier.status.touches_root)
            && later.facts.iter().all(|fact| earlier.has(fact.concept))
            && earlier.roles_to_parent() == later.roles_to_parent()
            && !self.has_blocked_ancestor(blocker)
    }

    /// Whether the labels are equal, and the parents alike in all that the labels count.
    fn blocks(&mut self, blocker: NodeId, node: NodeId) -> bool {
        self.spend(1);
        if self.graph[blocker].hash != self.graph[node].hash
            || self.graph[blocker].facts.len() != self.graph[node].facts.len()
            || !self.may_stand_for(blocker, node)
        {
            return false;
        }
        self.spend(self.graph[node].facts.len());
        let (Some(one), Some(other)) = (self.graph[blocker].parent, self.graph[node].parent) else {
            return false;
        };
        let upward = self.graph[node].roles_to_parent();
        self.graph[node]
            .facts
            .iter()
            .all(|fact| match self.concepts[fact.concept] {
                Shape::AtLeast(counted) | Shape::AtMost(counted) => {
                    !upward
                        .iter()
                        .any(|&role| self.theory.roles.implies(role, counted.role))
                        || self.graph[one].has(counted.filler)
                            == self.graph[other].has(counted.filler)
                }
                _ => true,
            })
    }

    /// Looks for a blocker of a successor whose label is whole. If there is none, it can be one itself.
    pub(super) fn block(&mut self, node: NodeId) -> bool {
        let key = hash_of((self.graph[node].hash, self.graph[node].roles_to_parent()));
        let mut blocker = None;
        for index in 0..self.graph.listed(key).len() {
            let candidate = self.graph.listed(key)[index];
            if self.blocks(candidate, node) {
                blocker = Some(candidate);
                break;
            }
        }
        self.graph.update(node, |status| status.blocker = blocker);
        match blocker {
            Some(_) => self.wait(node),
            None => self.graph.list(key, node),
        }
        blocker.is_some()
    }

    pub(super) fn wait(&mut self, node: NodeId) {
        if !self.graph[node].status.is_waiting {
            self.graph.update(node, |status| status.is_waiting = true);
            self.graph.waiting.push(node);
        }
    }

    /// Schedules the nodes that were passed over, and are blocked no longer.
    pub(super) fn check_blocking(&mut self) -> Result<Progress, Stop> {
        let start = if self.graph.has_changed_before(self.base) {
            0
        } else {
            self.base.waiting
        };
        let mut progress = Progress::None;
        for index in start..self.graph.waiting.len() {
            self.check_limits()?;
            let node = self.graph.waiting[index];
            let status = self.graph[node].status;
            if !status.is_waiting || !self.graph[node].is_alive() || self.has_blocked_ancestor(node)
            {
                continue;
            }
            let is_blocked = match status.blocker {
                Some(blocker) if self.graph[node].is_awake() => self.blocks(blocker, node),
                Some(twin) => self.is_served_by(twin, node)?,
                None => false,
            };
            if !is_blocked {
                self.graph.update(node, |status| {
                    status.is_waiting = false;
                    status.blocker = None;
                });
                self.graph.revisit(node);
                progress = Progress::Made;
            }
        }
        Ok(progress)
    }
}
