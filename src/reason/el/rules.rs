//! The inference rules, after Kazakov, Krötzsch and Simančík, "The Incredible ELK".
//!
//! That calculus gives each class the set of all its subsumers, which is quadratic in the depth of
//! the taxonomy. Here a conclusion is an edge, and only the subsumers that can fire a rule travel
//! down the edges.

use foldhash::{HashMap, HashSet};

use super::agenda::{Agenda, Arrival};
use super::closure::{Closure, Edge, EdgeId, Reason};
use super::concepts::{Concept, ConceptId};
use super::roles::{Chain, RoleId};
use super::theory::Theory;
use super::translate::Axiom;
use super::triggers::{Triggers, Uses};
use crate::reason::Entity;
use crate::source::narrow;

/// The steps that one run may take, besides [`STEPS_PER_AXIOM`] for each.
const STEPS: usize = 60_000_000;
const STEPS_PER_AXIOM: usize = 64;
/// One step pays for moving so many subsumers in a sorted list.
const MOVES_PER_STEP: usize = 64;
/// One step pays for looking at so many conjunctions or restrictions.
const LOOKS_PER_STEP: usize = 4;
/// What an edge costs in steps, each of which stands for a few bytes of memory.
const EDGE_STEPS: usize = 8;

/// Applies the rules until nothing new follows. No conclusion is drawn through a `muted` entity.
pub(super) fn saturate(mut theory: Theory, muted: &[Entity]) -> Closure {
    let triggers = Triggers::new(&mut theory);
    let top_matters = theory.constrains_top();
    let Theory {
        concepts,
        roles,
        mut axioms,
        ..
    } = theory;
    let mut rules = Rules {
        triggers: &triggers,
        agenda: Agenda::new(&concepts, &axioms),
        conclusions: Vec::new(),
        composed: HashSet::default(),
        chains: HashMap::default(),
        started: 0,
        top_matters,
        steps: 0,
        closure: Closure {
            nodes: Vec::with_capacity(concepts.len()),
            edges: Vec::with_capacity(axioms.len()),
            concepts,
            roles,
            links: HashMap::default(),
            compositions: Vec::new(),
            empty: Vec::new(),
            is_complete: false,
        },
    };

    rules.closure.grow();
    for concept in muted
        .iter()
        .filter_map(|&entity| rules.closure.concepts.find(entity))
    {
        rules.closure.nodes[concept.index()].is_muted = true;
    }

    let most = STEPS + STEPS_PER_AXIOM * axioms.len();
    // Subsumers travel down the edges into one concept together, so those should be neighbours in memory.
    axioms.sort_by_key(|axiom| axiom.sup);
    for Axiom { sub, sup, premise } in axioms {
        rules.add_edge(sub, sup, premise.map_or(Reason::Meaning, Reason::Stated));
    }
    for &restriction in &triggers.reflexive {
        if let Some((_, filler)) = rules.closure.concepts.restriction(restriction) {
            rules.add_edge(filler, restriction, Reason::Reflexive);
        }
    }

    while rules.steps < most && !rules.closure.is_complete {
        rules.closure.is_complete = !rules.step();
    }
    rules.closure
}

struct Rules<'a> {
    closure: Closure,
    triggers: &'a Triggers,
    agenda: Agenda,
    /// Edges to add.
    conclusions: Vec<(ConceptId, ConceptId, Reason)>,
    composed: HashSet<(ConceptId, ConceptId)>,
    /// The chains that apply to a link of one role followed by a link of another.
    chains: HashMap<(RoleId, RoleId), Vec<Chain>>,
    /// The concepts below this index have been started.
    started: usize,
    /// Whether anything is said of `owl:Thing`, so that every concept needs an edge to it.
    top_matters: bool,
    steps: usize,
}

impl Rules<'_> {
    /// Does one piece of work, unless none is left.
    fn step(&mut self) -> bool {
        if let Some((sub, sup, reason)) = self.conclusions.pop() {
            self.add_edge(sub, sup, reason);
        } else if self.started < self.closure.nodes.len() {
            self.started += 1;
            self.start(ConceptId(narrow(self.started - 1)));
        } else if let Some((concept, arrivals)) = self.agenda.take_next() {
            self.receive(concept, arrivals);
        } else {
            return false;
        }
        true
    }

    /// Draws what follows from the form of a concept alone.
    fn start(&mut self, id: ConceptId) {
        let triggers = self.triggers;
        let mut is_sought = triggers.uses.contains_key(&id) && id != ConceptId::TOP;
        match self.closure.concepts[id] {
            Concept::And(a, b) => {
                self.add_edge(id, a, Reason::Meaning);
                self.add_edge(id, b, Reason::Meaning);
            }
            Concept::Range(role) => {
                for index in 0..self.closure.roles[role].parents.len() {
                    let parent = self.closure.roles[role].parents[index].sup;
                    if triggers.has_range[parent.index()] {
                        let range = self.closure.intern(Concept::Range(parent));
                        self.add_edge(id, range, Reason::Subrole);
                    }
                }
            }
            Concept::Some(role, filler) if triggers.has_range[role.index()] => {
                let range = self.closure.intern(Concept::Range(role));
                let filler = self.closure.concepts.and(filler, range);
                let link = self.closure.intern(Concept::Link(role, filler));
                self.add_edge(id, link, Reason::Meaning);
            }
            Concept::Some(role, filler) | Concept::Link(role, filler) => {
                is_sought |= triggers.is_second[role.index()];
                self.start_link(id, role, filler);
            }
            Concept::Atom(_) | Concept::Fresh(_) => {}
        }

        if self.top_matters {
            self.add_edge(id, ConceptId::TOP, Reason::Meaning);
        }
        if is_sought {
            self.agenda.inbox(id).push((id, EdgeId::NONE));
        }
    }

    fn start_link(&mut self, link: ConceptId, role: RoleId, filler: ConceptId) {
        self.steps += self.closure.roles.ancestry(role);
        self.closure.nodes[filler.index()].is_filler = true;
        self.closure
            .links
            .entry(filler)
            .or_default()
            .push((role, link));
        self.follow_link(link, role, ConceptId::TOP);
        if !self.closure[filler].is_muted {
            for index in 0..self.closure[filler].subsumers.len() {
                self.follow_link(link, role, self.closure[filler].subsumers[index].0);
            }
        }
    }

    fn add_edge(&mut self, sub: ConceptId, sup: ConceptId, reason: Reason) {
        if sub == sup {
            return;
        }
        let id = EdgeId(narrow(self.closure.edges.len()));
        let node = &mut self.closure.nodes[sup.index()];
        self.closure.edges.push(Edge {
            sub,
            sup,
            reason,
            sibling: std::mem::replace(&mut node.last_edge, id),
        });
        self.steps += EDGE_STEPS + node.subsumers.len();

        if self.closure[sup].is_muted {
            return;
        }
        for index in 0..self.closure[sup].subsumers.len() {
            let (subsumer, _) = self.closure[sup].subsumers[index];
            if !self.closure[sub].has(subsumer) {
                self.agenda.inbox(sub).push((subsumer, id));
            }
        }
    }

    /// Gives a concept the subsumers from its inbox, and passes the new ones on.
    fn receive(&mut self, concept: ConceptId, mut new: Vec<Arrival>) {
        new.retain(|&(subsumer, edge)| self.add_subsumer(concept, subsumer, edge));
        if new.is_empty() || self.closure[concept].is_muted {
            return;
        }

        let mut edge = self.closure[concept].last_edge;
        while edge != EdgeId::NONE {
            let Edge { sub, sibling, .. } = self.closure[edge];
            self.steps += new.len();
            self.agenda
                .inbox(sub)
                .extend(new.iter().map(|&(subsumer, _)| (subsumer, edge)));
            edge = sibling;
        }
        for index in 0..self.closure.links_to(concept).len() {
            let (role, link) = self.closure.links_to(concept)[index];
            for &(subsumer, _) in &new {
                self.follow_link(link, role, subsumer);
            }
        }
    }

    /// Returns whether it is new.
    fn add_subsumer(&mut self, concept: ConceptId, subsumer: ConceptId, edge: EdgeId) -> bool {
        let subsumers = &mut self.closure.nodes[concept.index()].subsumers;
        // Nothing more is worth knowing about an empty concept. Bottom has the least id that is sought.
        let is_empty = subsumers
            .first()
            .is_some_and(|&(first, _)| first == ConceptId::BOTTOM);
        if is_empty {
            return false;
        }
        let Err(place) = subsumers.binary_search_by_key(&subsumer, |&(known, _)| known) else {
            return false;
        };
        subsumers.insert(place, (subsumer, edge));
        self.steps += (subsumers.len() - place) / MOVES_PER_STEP;

        if subsumer == ConceptId::BOTTOM {
            self.closure.empty.push(concept);
        } else if let Some(uses) = self.triggers.uses.get(&subsumer) {
            self.conjoin(concept, uses, edge);
        }

        true
    }

    /// Finds the conjunctions that `concept` is below, now that it has a subsumer with these `uses`.
    fn conjoin(&mut self, concept: ConceptId, uses: &Uses, edge: EdgeId) {
        let (node, conjunctions) = (&self.closure[concept], &uses.conjunctions);
        // If the parent that brought this operand has the other too, it has the edge already.
        let parent = if edge == EdgeId::NONE {
            None
        } else {
            Some(&self.closure[self.closure[edge].sup])
        };
        let mut conclude = |&(other, conjunction): &(ConceptId, ConceptId)| {
            if !parent.is_some_and(|parent| parent.has(other)) {
                self.conclusions
                    .push((concept, conjunction, Reason::Operands));
            }
        };

        self.steps += conjunctions.len().min(node.subsumers.len()) / LOOKS_PER_STEP;
        if conjunctions.len() <= node.subsumers.len() {
            conjunctions
                .iter()
                .filter(|&&(other, _)| node.has(other))
                .for_each(conclude);
        } else {
            for (known, _) in &node.subsumers {
                if let Ok(place) = conjunctions.binary_search_by_key(known, |&(other, _)| other) {
                    conclude(&conjunctions[place]);
                }
            }
        }
    }

    /// Draws what follows for a link from its filler being below `subsumer`.
    fn follow_link(&mut self, link: ConceptId, role: RoleId, subsumer: ConceptId) {
        if subsumer == ConceptId::BOTTOM {
            return self.conclusions.push((link, subsumer, Reason::Filler));
        }
        let (triggers, roles) = (self.triggers, &self.closure.roles);
        let restrictions = triggers
            .uses
            .get(&subsumer)
            .map_or(&[][..], |uses| &uses.restrictions);
        self.steps += 1 + restrictions.len() / LOOKS_PER_STEP;
        let implied = restrictions
            .iter()
            .filter(|&&(sup, _)| roles.implies(role, sup));
        self.conclusions
            .extend(implied.map(|&(_, restriction)| (link, restriction, Reason::Filler)));

        let next = match self.closure.concepts[subsumer] {
            Concept::Some(next, _) if triggers.has_range[next.index()] => None,
            _ => self.closure.concepts.restriction(subsumer),
        };
        let Some((next, end)) = next.filter(|(next, _)| triggers.is_second[next.index()]) else {
            return;
        };

        let chains = self.chains.entry((role, next)).or_insert_with(|| {
            self.steps += triggers.chains.len();
            let applies = |chain: &&Chain| {
                roles.implies(role, chain.first) && roles.implies(next, chain.second)
            };
            triggers.chains.iter().filter(applies).copied().collect()
        });
        for &chain in &*chains {
            self.steps += 1;
            let composed = self.closure.concepts.intern(Concept::Link(chain.sup, end));
            if self.composed.insert((link, composed)) {
                self.conclusions.push((
                    link,
                    composed,
                    Reason::Composed(narrow(self.closure.compositions.len())),
                ));
                self.closure.compositions.push((chain, subsumer));
            }
        }
        self.closure.grow();
    }
}
