//! What the rules derive: a graph over concepts, in which one is a subclass of all that it reaches.

use std::ops::Index;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::concepts::{Concept, ConceptId, Concepts};
use super::roles::{Chain, RoleId, Roles};
use crate::rdf::Adjacency;
use crate::reason::Premise;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct EdgeId(pub(super) u32);

impl EdgeId {
    /// Ends a list of edges, and is the edge by which a concept is its own subsumer.
    pub(super) const NONE: Self = Self(u32::MAX);
}

/// The first way in which an edge was derived.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    Stated(Premise),
    /// It holds by the meaning of its two ends.
    Meaning,
    /// The subclass is below both operands of the conjunction.
    Operands,
    /// The filler of the link is below that of the restriction, or both link and filler are empty.
    Filler,
    /// One role's values are values of a role above it.
    Subrole,
    /// The restriction's role is reflexive, and the subclass is its filler.
    Reflexive,
    /// An index into [`Closure::compositions`].
    Composed(u32),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) sub: ConceptId,
    pub(super) sup: ConceptId,
    pub(super) reason: Reason,
    /// The previous edge with the same `sup`.
    pub(super) sibling: EdgeId,
}

#[derive(Debug)]
pub(super) struct Node {
    /// Those of its subsumers that some rule looks for, in order, each with the edge that it came down.
    pub(super) subsumers: SmallVec<[(ConceptId, EdgeId); 2]>,
    /// The latest edge that ends here.
    pub(super) last_edge: EdgeId,
    /// Whether it is a key of [`Closure::links`].
    pub(super) is_filler: bool,
    /// A muted concept passes nothing on.
    pub(super) is_muted: bool,
}

impl Node {
    pub(super) fn edge_to(&self, subsumer: ConceptId) -> Option<EdgeId> {
        let place = self
            .subsumers
            .binary_search_by_key(&subsumer, |&(concept, _)| concept)
            .ok()?;
        Some(self.subsumers[place].1)
    }

    pub(super) fn has(&self, subsumer: ConceptId) -> bool {
        self.edge_to(subsumer).is_some()
    }
}

#[derive(Debug)]
pub(super) struct Closure {
    pub(super) concepts: Concepts,
    pub(super) roles: Roles,
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    /// By filler, the existential restrictions that the rules draw conclusions from.
    pub(super) links: HashMap<ConceptId, SmallVec<[(RoleId, ConceptId); 2]>>,
    /// For a composed edge, the chain and the link of its second step.
    pub(super) compositions: Vec<(Chain, ConceptId)>,
    /// The concepts that can have no members, in the order of discovery.
    pub(super) empty: Vec<ConceptId>,
    /// Whether the rules ran to their end. If not, what they derived still holds.
    pub(super) is_complete: bool,
}

impl Closure {
    pub(super) fn is_empty(&self, concept: ConceptId) -> bool {
        self[concept].has(ConceptId::BOTTOM)
    }

    pub(super) fn intern(&mut self, concept: Concept) -> ConceptId {
        let id = self.concepts.intern(concept);
        self.grow();
        id
    }

    /// Gives each new concept a node.
    pub(super) fn grow(&mut self) {
        self.nodes.resize_with(self.concepts.len(), || Node {
            subsumers: SmallVec::new(),
            last_edge: EdgeId::NONE,
            is_filler: false,
            is_muted: false,
        });
    }

    /// The edges that end at `sup`.
    pub(super) fn edges_into(&self, sup: ConceptId) -> impl Iterator<Item = EdgeId> {
        let some = |edge| Some(edge).filter(|&edge| edge != EdgeId::NONE);
        std::iter::successors(some(self[sup].last_edge), move |&edge| {
            some(self[edge].sibling)
        })
    }

    /// The edges that start at each concept.
    pub(super) fn outgoing(&self) -> Adjacency<EdgeId> {
        Adjacency::new(
            self.nodes.len(),
            (0..)
                .zip(&self.edges)
                .map(|(id, edge)| (edge.sub.0, EdgeId(id))),
        )
    }

    pub(super) fn links_to(&self, filler: ConceptId) -> &[(RoleId, ConceptId)] {
        // Most concepts are no fillers, and the flag spares them the lookup.
        if !self[filler].is_filler {
            return &[];
        }
        self.links.get(&filler).map_or(&[], |links| links)
    }
}

impl Index<ConceptId> for Closure {
    type Output = Node;

    fn index(&self, concept: ConceptId) -> &Node {
        &self.nodes[concept.index()]
    }
}

impl Index<EdgeId> for Closure {
    type Output = Edge;

    fn index(&self, edge: EdgeId) -> &Edge {
        &self.edges[edge.0 as usize]
    }
}
