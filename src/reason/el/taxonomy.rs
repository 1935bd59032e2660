//! Reads the hierarchy of named classes off the closure: which are equal, and which is directly below which.

use std::collections::VecDeque;

use foldhash::{HashMap, HashSet};
use smallvec::SmallVec;

use super::Saturation;
use super::closure::{EdgeId, Reason};
use super::concepts::{Concept, ConceptId};
use super::proof::{Effort, Step};
use crate::rdf::reduction::{self, Edge, Reduction};
use crate::rdf::{Adjacency, TermId, vocab};
use crate::reason::{Claim, Entity, Proof};
use crate::source::narrow;

/// The number, and the component, of a concept that a taxonomy leaves out.
const OUTSIDE: u32 = u32::MAX;

/// What another procedure knows of the hierarchy.
#[derive(Debug, Default)]
pub(in crate::reason) struct Additions {
    /// Subclass and superclass.
    edges: Vec<(ConceptId, ConceptId)>,
    empty: HashSet<ConceptId>,
}

/// Satisfiable named classes, in sets of equal ones. With a class it holds all that are above it.
pub(crate) struct Taxonomy<'r> {
    saturation: &'r Saturation<'r>,
    /// By concept. Concepts that reach each other have the same one.
    components: Vec<u32>,
    /// The named classes of each component.
    classes: Vec<SmallVec<[TermId; 2]>>,
    /// The edges, each from one component to another or to itself.
    edges: Vec<(u32, u32)>,
}

impl Saturation<'_> {
    pub(crate) fn additions(&mut self, edges: &[(TermId, TermId)], empty: &[Entity]) -> Additions {
        let closure = &mut self.closure;
        let mut concept = |class| closure.intern(Concept::Atom(Entity::Class(class)));
        let edges = edges
            .iter()
            .map(|&(sub, sup)| (concept(sub), concept(sup)))
            .collect();
        let empty = empty
            .iter()
            .filter_map(|&entity| closure.concepts.find(entity))
            .collect();
        Additions { edges, empty }
    }

    pub(crate) fn taxonomy(&self, additions: &Additions) -> Taxonomy<'_> {
        self.taxonomy_above(self.closure.concepts.iter().map(|(id, _)| id), additions)
    }

    /// A part of the taxonomy, often a small one, that holds every set of classes that are equal
    /// other than by a cycle of subclass statements between names.
    pub(crate) fn taxonomy_of_definitions(&self, additions: &Additions) -> Taxonomy<'_> {
        let is_class: Vec<bool> = self
            .closure
            .concepts
            .iter()
            .map(|(id, _)| self.named_class(id).is_some())
            .collect();
        let is_subclass_statement = |reason| match reason {
            Reason::Stated(premise) => {
                premise.statement(self.ontology).predicate == vocab::SUBCLASS_OF
            }
            _ => false,
        };
        // Any other cycle enters a named class by some other kind of edge.
        let entries = self.closure.edges.iter().filter(|edge| {
            !(is_class[edge.sub.index()] && is_subclass_statement(edge.reason))
                && is_class[edge.sup.index()]
        });
        let added = additions.edges.iter().map(|&(_, sup)| sup);
        self.taxonomy_above(entries.map(|edge| edge.sup).chain(added), additions)
    }

    fn taxonomy_above(
        &self,
        starts: impl Iterator<Item = ConceptId>,
        additions: &Additions,
    ) -> Taxonomy<'_> {
        let closure = &self.closure;
        let derived = closure.edges.iter().map(|edge| (edge.sub, edge.sup));
        let all = derived.chain(additions.edges.iter().copied());
        let parents = Adjacency::new(closure.nodes.len(), all.map(|(sub, sup)| (sub.0, sup)));
        let (mut numbers, mut members) = (vec![OUTSIDE; closure.nodes.len()], Vec::new());
        let mut number = |concept: ConceptId, members: &mut Vec<ConceptId>| {
            let number = &mut numbers[concept.index()];
            if *number == OUTSIDE {
                *number = narrow(members.len());
                members.push(concept);
            }
            *number
        };

        let is_empty = |concept| closure.is_empty(concept) || additions.empty.contains(&concept);
        for concept in starts.filter(|&concept| !is_empty(concept)) {
            number(concept, &mut members);
        }
        let (mut edges, mut next) = (Vec::new(), 0);
        while let Some(&sub) = members.get(next as usize) {
            edges.extend(
                parents[sub.0]
                    .iter()
                    .map(|&sup| (next, number(sup, &mut members))),
            );
            next += 1;
        }

        let (found, count) = reduction::components(members.len(), edges.iter().copied());
        let (mut components, mut classes) = (numbers, vec![SmallVec::new(); count]);
        for (&concept, &component) in members.iter().zip(&found) {
            components[concept.index()] = component;
            classes[component as usize].extend(self.named_class(concept));
        }
        for (sub, sup) in &mut edges {
            (*sub, *sup) = (found[*sub as usize], found[*sup as usize]);
        }
        Taxonomy {
            saturation: self,
            components,
            classes,
            edges,
        }
    }

    fn named_class(&self, id: ConceptId) -> Option<TermId> {
        match self.closure.concepts.entity(id)? {
            Entity::Class(class) if self.is_named_class(class) => Some(class),
            _ => None,
        }
    }
}

impl Taxonomy<'_> {
    /// Each set of two or more equal classes.
    pub(crate) fn equivalences(&self) -> impl Iterator<Item = &[TermId]> {
        self.classes
            .iter()
            .map(SmallVec::as_slice)
            .filter(|classes| classes.len() > 1)
    }

    /// Each set of equal classes with each set that is directly above it.
    pub(crate) fn direct(&self) -> Vec<(&[TermId], &[TermId])> {
        let count = self.classes.len();
        let classes = |component: u32| &self.classes[component as usize][..];
        let parents = Adjacency::new(count, self.edges.iter().copied());

        // The edges between components with named classes, by way of those that have none.
        let mut named_edges = Vec::new();
        let mut seen = vec![u32::MAX; count];
        let mut pending = Vec::new();
        for from in (0..narrow(count)).filter(|&from| !classes(from).is_empty()) {
            seen[from as usize] = from;
            pending.extend(&parents[from]);
            while let Some(to) = pending.pop() {
                if seen[to as usize] == from {
                    continue;
                }
                seen[to as usize] = from;
                if classes(to).is_empty() {
                    pending.extend(&parents[to]);
                } else {
                    named_edges.push(Edge {
                        from,
                        to,
                        is_pinned: false,
                    });
                }
            }
        }

        let reduction = Reduction::new(count, named_edges.clone());
        let direct = named_edges
            .iter()
            .enumerate()
            .filter(|&(index, _)| !reduction.is_redundant(index));
        direct
            .map(|(_, edge)| (classes(edge.from), classes(edge.to)))
            .collect()
    }

    /// Why two classes are equal, in a taxonomy with no additions. It is one of `count` proofs, which share a budget.
    pub(crate) fn prove_equal(&self, a: TermId, b: TermId, count: usize) -> Proof {
        let (closure, effort) = (&self.saturation.closure, Effort::shared_by(count));
        let concept = |class| closure.concepts.find(Entity::Class(class));
        let (Some(one), Some(other)) = (concept(a), concept(b)) else {
            return Proof::default();
        };
        let steps = [self.path(one, other), self.path(other, one)].concat();
        Proof::trace(closure, steps, effort).minimised(
            self.saturation.ontology,
            Claim::Equivalent(a, b),
            effort,
        )
    }

    /// A shortest path between two concepts of one component.
    fn path(&self, from: ConceptId, to: ConceptId) -> Vec<Step> {
        let closure = &self.saturation.closure;
        let mut onward: HashMap<ConceptId, EdgeId> = HashMap::default();
        let mut pending = VecDeque::from([to]);
        while !onward.contains_key(&from)
            && let Some(sup) = pending.pop_front()
        {
            for edge in closure.edges_into(sup) {
                let sub = closure[edge].sub;
                if sub != to && self.components[sub.index()] == self.components[to.index()] {
                    onward.entry(sub).or_insert_with(|| {
                        pending.push_back(sub);
                        edge
                    });
                }
            }
        }

        let edges =
            std::iter::successors(onward.get(&from), |&&edge| onward.get(&closure[edge].sup));
        edges.map(|&edge| Step::Edge(edge)).collect()
    }
}
