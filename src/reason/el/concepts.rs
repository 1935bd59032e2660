//! The class expressions that the rules work on. Expressions of one structure have one id.

use std::ops::Index;

use foldhash::HashMap;

use super::roles::RoleId;
use crate::rdf::vocab;
use crate::reason::Entity;
use crate::source::narrow;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ConceptId(pub(super) u32);

impl ConceptId {
    pub(super) const TOP: Self = Self(0);
    pub(super) const BOTTOM: Self = Self(1);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Concept {
    /// A class, or an individual as the class of itself alone. A datatype, a literal and an
    /// expression outside EL are classes too, of which nothing is known but what axioms say.
    Atom(Entity),
    /// A class that the translation made up.
    Fresh(u32),
    /// Whatever is a value of the role.
    Range(RoleId),
    And(ConceptId, ConceptId),
    Some(RoleId, ConceptId),
    /// A `Some` whose filler needs the role's range added no more.
    Link(RoleId, ConceptId),
}

#[derive(Debug)]
pub(super) struct Concepts {
    all: Vec<Concept>,
    ids: HashMap<Concept, ConceptId>,
}

impl Concepts {
    pub(super) fn new() -> Self {
        let mut concepts = Self {
            all: Vec::new(),
            ids: HashMap::default(),
        };
        for class in [vocab::THING, vocab::NOTHING] {
            concepts.intern(Concept::Atom(Entity::Class(class)));
        }
        concepts
    }

    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (ConceptId, Concept)> {
        (0..).map(ConceptId).zip(self.all.iter().copied())
    }

    pub(super) fn intern(&mut self, concept: Concept) -> ConceptId {
        *self.ids.entry(concept).or_insert_with(|| {
            self.all.push(concept);
            ConceptId(narrow(self.all.len() - 1))
        })
    }

    pub(super) fn find(&self, entity: Entity) -> Option<ConceptId> {
        self.ids.get(&Concept::Atom(entity)).copied()
    }

    pub(super) fn fresh(&mut self) -> ConceptId {
        self.intern(Concept::Fresh(narrow(self.len())))
    }

    pub(super) fn and(&mut self, a: ConceptId, b: ConceptId) -> ConceptId {
        match (a.min(b), a.max(b)) {
            (first, second) if first == ConceptId::TOP || first == second => second,
            (first, second) => self.intern(Concept::And(first, second)),
        }
    }

    /// A balanced tree of conjunctions, so that a long list makes no long chain.
    pub(super) fn all_of(&mut self, operands: &[ConceptId]) -> ConceptId {
        match operands {
            [] => ConceptId::TOP,
            &[only] => only,
            _ => {
                let halves = <[_; 2]>::from(operands.split_at(operands.len() / 2));
                let [left, right] = halves.map(|half| self.all_of(half));
                self.and(left, right)
            }
        }
    }

    pub(super) fn entity(&self, id: ConceptId) -> Option<Entity> {
        if let Concept::Atom(entity) = self[id] {
            Some(entity)
        } else {
            None
        }
    }

    /// The role and the filler of an existential restriction.
    pub(super) fn restriction(&self, id: ConceptId) -> Option<(RoleId, ConceptId)> {
        match self[id] {
            Concept::Some(role, filler) | Concept::Link(role, filler) => Some((role, filler)),
            _ => None,
        }
    }
}

impl Index<ConceptId> for Concepts {
    type Output = Concept;

    fn index(&self, id: ConceptId) -> &Concept {
        &self.all[id.index()]
    }
}
