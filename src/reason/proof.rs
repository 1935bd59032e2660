//! What the reasoner claims, and the statements that show it.

use foldhash::HashSet;

use super::Premise;
use crate::rdf::{Ontology, Statement, TermId, vocab};

/// What a finding can be about. One term may name several, which are then unrelated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Entity {
    Class(TermId),
    Property(TermId),
    Individual(TermId),
}

impl Entity {
    pub(crate) fn term(self) -> TermId {
        let (Self::Class(term) | Self::Property(term) | Self::Individual(term)) = self;
        term
    }

    /// Whether the ontology is inconsistent if this fails.
    pub(crate) fn must_exist(self) -> bool {
        matches!(self, Self::Individual(_) | Self::Class(vocab::THING))
    }
}

/// What a proof shows.
#[derive(Clone, Copy, Debug)]
pub(super) enum Claim {
    Fails(Entity),
    Subclass(TermId, TermId),
    Equivalent(TermId, TermId),
}

impl Claim {
    pub(super) fn subject(self) -> TermId {
        match self {
            Self::Fails(entity) => entity.term(),
            Self::Subclass(class, _) | Self::Equivalent(class, _) => class,
        }
    }

    pub(super) fn classes(self) -> Vec<TermId> {
        match self {
            Self::Fails(Entity::Class(class)) if class != vocab::THING => vec![class],
            Self::Fails(_) => Vec::new(),
            Self::Subclass(a, b) | Self::Equivalent(a, b) => vec![a, b],
        }
    }
}

/// The statements that a claim follows from.
#[derive(Clone, Debug, Default)]
pub(crate) struct Proof {
    /// From the subject of the claim onward, each branch of the argument in turn.
    pub(super) premises: Vec<Premise>,
    /// The classes and individuals that the argument passes through.
    pub(super) visited: HashSet<TermId>,
    /// Whether it is only the start of an argument that was too long to trace.
    pub(crate) is_partial: bool,
}

impl Proof {
    pub(crate) fn statements<'a>(
        &self,
        ontology: &'a Ontology,
    ) -> impl Iterator<Item = &'a Statement> {
        self.premises
            .iter()
            .map(|premise| premise.statement(ontology))
    }

    pub(crate) fn passes_through(&self, term: TermId) -> bool {
        self.visited.contains(&term)
    }
}

/// An entity that fails by itself, and those that fail through it, nearest first.
#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub(crate) root: Entity,
    pub(crate) dependants: Vec<Entity>,
    /// The dependants that only the tableau finds. A baseline may know the failure without them.
    pub(crate) further_dependants: Vec<Entity>,
    /// That of the root, if the tableau found it. The saturation's are traced on demand.
    pub(super) proof: Option<Proof>,
}

impl Failure {
    pub(super) fn new(root: Entity) -> Self {
        Self {
            root,
            dependants: Vec::new(),
            further_dependants: Vec::new(),
            proof: None,
        }
    }

    pub(super) fn proved(root: Entity, proof: Proof) -> Self {
        Self {
            proof: Some(proof),
            ..Self::new(root)
        }
    }

    /// The root first.
    pub(crate) fn entities(&self) -> impl Iterator<Item = Entity> {
        let dependants = self.dependants.iter().chain(&self.further_dependants);
        std::iter::once(self.root).chain(dependants.copied())
    }
}
