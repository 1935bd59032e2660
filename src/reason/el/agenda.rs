//! The subsumers that are on their way to each concept, and whose turn is next.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::closure::EdgeId;
use super::concepts::{Concept, ConceptId, Concepts};
use super::translate::Axiom;
use crate::rdf::reduction::components;

/// A subsumer, and the edge that it comes down.
pub(super) type Arrival = (ConceptId, EdgeId);

/// A concept waits for those that it draws on, and so takes most of its subsumers at once. That is
/// far kinder to the processor's cache.
pub(super) struct Agenda {
    inboxes: Vec<Vec<Arrival>>,
    /// By concept, a rank that follows those of its parents and its parts, as far as cycles allow.
    ranks: Vec<u32>,
    /// The concepts with something in their inbox.
    waiting: BinaryHeap<Reverse<(u32, ConceptId)>>,
}

impl Agenda {
    pub(super) fn new(concepts: &Concepts, axioms: &[Axiom]) -> Self {
        // The way back from an expression to the name that it defines would close a cycle.
        let of_names = axioms
            .iter()
            .filter(|axiom| matches!(concepts[axiom.sub], Concept::Atom(_)));
        let mut edges: Vec<_> = of_names.map(|axiom| (axiom.sub.0, axiom.sup.0)).collect();
        for (id, concept) in concepts.iter() {
            match concept {
                Concept::And(a, b) => edges.extend([(id.0, a.0), (id.0, b.0)]),
                Concept::Some(_, filler) => edges.push((id.0, filler.0)),
                _ => {}
            }
        }
        Self {
            inboxes: Vec::new(),
            ranks: components(concepts.len(), edges.iter().copied()).0,
            waiting: BinaryHeap::new(),
        }
    }

    /// The caller puts something in it.
    pub(super) fn inbox(&mut self, concept: ConceptId) -> &mut Vec<Arrival> {
        if self.inboxes.len() <= concept.index() {
            self.inboxes.resize_with(concept.index() + 1, Vec::new);
        }
        let inbox = &mut self.inboxes[concept.index()];
        if inbox.is_empty() {
            // A concept that the rules made is needed at once.
            let rank = self.ranks.get(concept.index()).copied().unwrap_or(0);
            self.waiting.push(Reverse((rank, concept)));
        }
        inbox
    }

    pub(super) fn take_next(&mut self) -> Option<(ConceptId, Vec<Arrival>)> {
        let Reverse((_, concept)) = self.waiting.pop()?;
        Some((concept, std::mem::take(&mut self.inboxes[concept.index()])))
    }
}
