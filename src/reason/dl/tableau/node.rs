//! One element of the model that is being built.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use smallvec::SmallVec;

use super::reasons::{Reason, Time};
use crate::reason::dl::concepts::Concept;
use crate::reason::dl::roles::Role;
use crate::source::narrow;

/// The first is that of all values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct SetNumber(pub(super) u32);

/// A node has a higher id than its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct NodeId(pub(super) u32);

impl NodeId {
    pub(super) fn at(index: usize) -> Self {
        Self(narrow(index))
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A concept that holds at a node.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fact {
    pub(super) concept: Concept,
    pub(super) reason: Reason,
    pub(super) origin: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    /// The parent, or a merge.
    Given,
    /// The node itself, or another neighbour.
    Derived,
}

/// Both ends have the edge, each with the role that leads away from it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) role: Role,
    pub(super) to: NodeId,
    pub(super) reason: Reason,
}

/// The members of a group all differ. It is named by the time at which it was formed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Group(pub(super) Time);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    /// An individual, the subject of a test, or a node that a `max` of another root counts.
    #[default]
    Root,
    /// Stands for any number of elements: one for each path in the model that leads to it.
    Successor,
    /// A data value.
    Value,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Fate {
    #[default]
    Alive,
    Merged(NodeId, Reason),
    /// An ancestor was merged.
    Pruned,
}

/// When the rules began to apply to a node, and what it had been given by then.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Waking {
    pub(super) time: Time,
    pub(super) facts: u32,
    pub(super) edges: u32,
}

/// What changes in place. The trail keeps a copy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Status {
    pub(super) kind: Kind,
    pub(super) fate: Fate,
    /// `None` while it is dormant: a successor is expanded only if no known one can stand in for it.
    pub(super) waking: Option<Waking>,
    /// The earlier node whose successors serve for this one too.
    pub(super) blocker: Option<NodeId>,
    pub(super) is_waiting: bool,
    /// Whether it or a descendant ever had an edge to a root other than its parent.
    pub(super) touches_root: bool,
    /// Its `size` when there was last nothing left to do for it.
    pub(super) finished_at: Option<u32>,
    /// The disjunctions among so many of the first facts are settled.
    pub(super) chosen: u32,
    /// The restrictions among so many of the first facts have their successors.
    pub(super) generated: u32,
    /// Of a data value: what it can still be.
    pub(super) values: SetNumber,
    pub(super) values_reason: Reason,
}

/// A longer label gets an index.
const MOST_SCANNED: usize = 8;

#[derive(Debug, Default)]
pub(super) struct Node {
    pub(super) parent: Option<NodeId>,
    pub(super) status: Status,
    /// The label, in the order of discovery.
    pub(super) facts: Vec<Fact>,
    /// The reason for each fact after the first [`MOST_SCANNED`].
    index: hashbrown::HashMap<Concept, Reason, FixedState>,
    /// Of the label as a set.
    pub(super) hash: u64,
    /// The places in `facts` of the `only` and of the `max` restrictions.
    pub(super) onlys: Vec<u32>,
    pub(super) at_mosts: SmallVec<[u32; 4]>,
    pub(super) edges: Vec<Edge>,
    pub(super) groups: Vec<(Group, Reason)>,
}

pub(super) fn hash_of(value: impl std::hash::Hash) -> u64 {
    foldhash::quality::FixedState::default().hash_one(value)
}

impl Node {
    pub(super) fn is_alive(&self) -> bool {
        self.status.fate == Fate::Alive
    }

    pub(super) fn is_awake(&self) -> bool {
        self.status.waking.is_some()
    }

    pub(super) fn is_root(&self) -> bool {
        self.status.kind == Kind::Root
    }

    /// It grows with each change that gives the rules more to do.
    pub(super) fn size(&self) -> u32 {
        narrow(self.facts.len() + self.edges.len() + self.groups.len())
    }

    pub(super) fn is_finished(&self) -> bool {
        self.status.finished_at == Some(self.size())
    }

    /// Why the label has the concept, if it does. Every label has the top concept.
    pub(super) fn reason_for(&self, concept: Concept) -> Option<Reason> {
        if concept == Concept::TOP {
            return Some(Reason::NONE);
        }
        for fact in self.facts.iter().take(MOST_SCANNED) {
            if fact.concept == concept {
                return Some(fact.reason);
            }
        }
        self.index.get(&concept).copied()
    }

    pub(super) fn has(&self, concept: Concept) -> bool {
        self.reason_for(concept).is_some()
    }

    pub(super) fn push_fact(&mut self, fact: Fact) {
        if self.facts.len() >= MOST_SCANNED {
            self.index.insert(fact.concept, fact.reason);
        }
        self.hash = self.hash.wrapping_add(hash_of(fact.concept));
        self.facts.push(fact);
    }

    pub(super) fn pop_fact(&mut self) {
        let Some(fact) = self.facts.pop() else { return };
        if self.facts.len() >= MOST_SCANNED {
            self.index.remove(&fact.concept);
        }
        self.hash = self.hash.wrapping_sub(hash_of(fact.concept));

        let place = narrow(self.facts.len());
        if self.onlys.last() == Some(&place) {
            self.onlys.pop();
        } else if self.at_mosts.last() == Some(&place) {
            self.at_mosts.pop();
        }
    }

    pub(super) fn edges_to_parent(&self) -> impl Iterator<Item = &Edge> {
        self.edges
            .iter()
            .filter(|edge| Some(edge.to) == self.parent)
    }

    /// In order.
    pub(super) fn roles_to_parent(&self) -> SmallVec<[Role; 4]> {
        let mut roles: SmallVec<[Role; 4]> = self.edges_to_parent().map(|edge| edge.role).collect();
        roles.sort_unstable();
        roles
    }

    /// The reasons why the two nodes differ, if they are in one group.
    pub(super) fn differs_from(&self, other: &Self) -> Option<[Reason; 2]> {
        for &(group, reason) in &self.groups {
            if let Some(&(_, other)) = other.groups.iter().find(|one| one.0 == group) {
                return Some([reason, other]);
            }
        }
        None
    }
}
