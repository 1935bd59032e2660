//! The completion graph. Every change is on a trail, so that the graph can go back to any checkpoint.

use std::ops::Index;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::node::{Edge, Fact, Group, Kind, Node, NodeId, Status};
use super::reasons::{Reason, Reasons, Time};
use crate::reason::dl::concepts::Shape;
use crate::source::narrow;

#[derive(Clone, Copy, Debug)]
enum Change {
    Node,
    Fact(NodeId),
    Edge(NodeId),
    Group(NodeId),
    /// The status before is the last of `Graph::statuses`.
    Status(NodeId),
    /// The key is the last of `Graph::keys`.
    Listed,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Checkpoint {
    pub(super) time: Time,
    pub(super) nodes: usize,
    pub(super) waiting: usize,
    reasons: usize,
    tasks: usize,
    next_task: Option<u32>,
}

/// An entry of the agenda, which is a stack that is never overwritten.
#[derive(Clone, Copy, Debug)]
struct Task {
    node: NodeId,
    below: Option<u32>,
}

#[derive(Debug)]
pub(super) struct Graph {
    /// Those from `node_count` on are empty, and keep their memory for the next test.
    nodes: Vec<Node>,
    node_count: usize,
    pub(super) reasons: Reasons,
    tasks: Vec<Task>,
    next_task: Option<u32>,
    /// The nodes that have been passed over as blocked. That is checked again at the end.
    pub(super) waiting: Vec<NodeId>,
    /// The nodes that may block others, by a hash of what they had in common with them at the time.
    listed: HashMap<u64, SmallVec<[NodeId; 2]>>,
    trail: Vec<Change>,
    statuses: Vec<Status>,
    keys: Vec<u64>,
}

impl Graph {
    pub(super) fn new(reasons: Reasons) -> Self {
        Self {
            nodes: Vec::new(),
            node_count: 0,
            reasons,
            tasks: Vec::new(),
            next_task: None,
            waiting: Vec::new(),
            listed: HashMap::default(),
            trail: Vec::new(),
            statuses: Vec::new(),
            keys: Vec::new(),
        }
    }

    pub(super) fn now(&self) -> Time {
        narrow(self.trail.len())
    }

    pub(super) fn node_count(&self) -> usize {
        self.node_count
    }

    /// Roughly, the words of memory that it holds.
    pub(super) fn weight(&self) -> usize {
        4 * self.trail.len() + 48 * self.node_count + 2 * self.reasons.len() + self.tasks.len()
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            time: self.now(),
            nodes: self.node_count,
            waiting: self.waiting.len(),
            reasons: self.reasons.len(),
            tasks: self.tasks.len(),
            next_task: self.next_task,
        }
    }

    pub(super) fn restore(&mut self, checkpoint: Checkpoint) {
        for change in self.trail.drain(checkpoint.time as usize..).rev() {
            match change {
                Change::Node => self.node_count -= 1,
                Change::Fact(node) => self.nodes[node.index()].pop_fact(),
                Change::Edge(node) => _ = self.nodes[node.index()].edges.pop(),
                Change::Group(node) => _ = self.nodes[node.index()].groups.pop(),
                Change::Status(node) => {
                    self.nodes[node.index()].status = self.statuses.pop().unwrap_or_default();
                }
                Change::Listed => {
                    let key = self.keys.pop().unwrap_or_default();
                    if let Some(nodes) = self.listed.get_mut(&key)
                        && nodes.len() > 1
                    {
                        nodes.pop();
                    } else {
                        self.listed.remove(&key);
                    }
                }
            }
        }
        self.waiting.truncate(checkpoint.waiting);
        self.reasons.truncate(checkpoint.reasons);
        self.tasks.truncate(checkpoint.tasks);
        self.next_task = checkpoint.next_task;
    }

    /// Whether a node from before the checkpoint has since gained a fact, or lost its place.
    pub(super) fn has_changed_before(&self, checkpoint: Checkpoint) -> bool {
        if checkpoint.nodes == 0 {
            return false;
        }
        self.trail[checkpoint.time as usize..]
            .iter()
            .any(|change| match *change {
                Change::Fact(node) => node.index() < checkpoint.nodes,
                Change::Status(node) | Change::Edge(node) => {
                    node.index() < checkpoint.nodes
                        && !(self[node].is_root()
                            && self[node].is_alive()
                            && self[node].parent.is_none())
                }
                _ => false,
            })
    }

    pub(super) fn add_node(&mut self, kind: Kind, parent: Option<NodeId>) -> NodeId {
        if self.node_count == self.nodes.len() {
            self.nodes.push(Node::default());
        }
        let id = NodeId(narrow(self.node_count));
        let node = &mut self.nodes[self.node_count];
        node.parent = parent;
        node.status = Status {
            kind,
            ..Status::default()
        };
        self.node_count += 1;
        self.trail.push(Change::Node);
        self.schedule(id);
        id
    }

    pub(super) fn add_fact(&mut self, id: NodeId, fact: Fact, shape: Shape) {
        let node = &mut self.nodes[id.index()];
        match shape {
            Shape::Only(..) => node.onlys.push(narrow(node.facts.len())),
            Shape::AtMost(_) => node.at_mosts.push(narrow(node.facts.len())),
            _ => {}
        }
        node.push_fact(fact);
        self.trail.push(Change::Fact(id));
        self.schedule(id);
    }

    /// Adds one end of an edge.
    pub(super) fn add_edge(&mut self, from: NodeId, edge: Edge) {
        self.nodes[from.index()].edges.push(edge);
        self.trail.push(Change::Edge(from));
        self.schedule(from);
    }

    pub(super) fn add_to_group(&mut self, node: NodeId, group: Group, reason: Reason) {
        self.nodes[node.index()].groups.push((group, reason));
        self.trail.push(Change::Group(node));
        self.schedule(node);
    }

    pub(super) fn update(&mut self, id: NodeId, change: impl FnOnce(&mut Status)) {
        let status = &mut self.nodes[id.index()].status;
        let before = *status;
        change(status);
        if *status != before {
            self.statuses.push(before);
            self.trail.push(Change::Status(id));
        }
    }

    pub(super) fn list(&mut self, key: u64, node: NodeId) {
        let nodes = self.listed.entry(key).or_default();
        if nodes.last() != Some(&node) {
            nodes.push(node);
            self.keys.push(key);
            self.trail.push(Change::Listed);
        }
    }

    pub(super) fn listed(&self, key: u64) -> &[NodeId] {
        self.listed.get(&key).map_or(&[], |nodes| nodes)
    }

    /// Puts a node on top of the agenda. The parent of a data value sees to it.
    pub(super) fn schedule(&mut self, node: NodeId) {
        if self[node].status.kind == Kind::Value {
            if let Some(parent) = self[node].parent {
                self.revisit(parent);
            }
        } else if self.next() != Some(node) {
            let below = self.next_task;
            self.next_task = Some(narrow(self.tasks.len()));
            self.tasks.push(Task { node, below });
        }
    }

    /// Schedules a node that has not changed itself.
    pub(super) fn revisit(&mut self, node: NodeId) {
        self.update(node, |status| status.finished_at = None);
        self.schedule(node);
    }

    /// The top of the agenda.
    pub(super) fn next(&self) -> Option<NodeId> {
        Some(self.tasks[self.next_task? as usize].node)
    }

    pub(super) fn drop_next(&mut self) {
        self.next_task = self
            .next_task
            .and_then(|task| self.tasks[task as usize].below);
    }
}

impl Index<NodeId> for Graph {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node.index()]
    }
}
