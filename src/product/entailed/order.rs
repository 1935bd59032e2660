//! A hierarchy that the reasoner found, as a graph to which further edges can be put as questions.

use foldhash::HashMap;

use super::Link;
use crate::edition::Inferences;
use crate::rdf::reduction::{Edge, Reduction};
use crate::rdf::{TermId, vocab};
use crate::reason::Reasoner;
use crate::source::narrow;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Hold {
    Pinned,
    Loose,
}

/// The hierarchy of the named classes, as a graph in which equal ones are one node.
#[derive(Default)]
pub(super) struct Order {
    nodes: HashMap<TermId, u32>,
    count: usize,
    edges: Vec<Edge>,
}

impl Order {
    pub(super) fn of(reasoner: &Reasoner<'_>) -> Self {
        let taxonomy = reasoner.taxonomy(Inferences::All);

        let mut order = Self::default();
        for classes in taxonomy.equivalences() {
            let node = order.new_node();
            order
                .nodes
                .extend(classes.iter().map(|&class| (class, node)));
        }
        for (children, parents) in taxonomy.direct() {
            if let ([child, ..], [parent, ..]) = (children, parents) {
                let (child, parent) = (order.node(*child), order.node(*parent));
                order.add_edge(child, parent, Hold::Pinned);
            }
        }
        order
    }

    /// For each link, whether the hierarchy has it.
    pub(super) fn follow(mut self, links: &[Link]) -> Vec<bool> {
        let mut questions = Vec::new();
        for link in links {
            let (sub, sup) = (self.node(link.sub), self.node(link.sup));
            if sub == sup || link.sup == vocab::THING {
                questions.push(None);
                continue;
            }
            let stand_in = self.new_node();
            self.add_edge(stand_in, sub, Hold::Pinned);
            questions.push(Some(self.add_edge(stand_in, sup, Hold::Loose)));
        }
        let reduction = self.reduction();
        let questions = questions.into_iter();
        questions
            .map(|edge| edge.is_none_or(|edge| reduction.is_redundant(edge)))
            .collect()
    }

    pub(super) fn new_node(&mut self) -> u32 {
        self.count += 1;
        narrow(self.count - 1)
    }

    pub(super) fn node(&mut self, class: TermId) -> u32 {
        if let Some(&node) = self.nodes.get(&class) {
            return node;
        }
        let node = self.new_node();
        self.nodes.insert(class, node);
        node
    }

    pub(super) fn add_edge(&mut self, from: u32, to: u32, hold: Hold) -> usize {
        let is_pinned = hold == Hold::Pinned;
        self.edges.push(Edge {
            from,
            to,
            is_pinned,
        });
        self.edges.len() - 1
    }

    pub(super) fn reduction(self) -> Reduction {
        Reduction::new(self.count, self.edges)
    }
}
