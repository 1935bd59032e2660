//! The OWL 2 EL reasoner. `docs/reasoning.md` says what it covers.
//!
//! `theory` turns OWL axioms into EL ones, and `rules` derives their `closure`. `failures`, `taxonomy`
//! and `entailed` put questions to that, and `proof` traces the answers back to statements.

mod closure;
mod concepts;
mod entailed;
mod failures;
mod proof;
mod roles;
mod rules;
mod taxonomy;
mod theory;
mod translate;
mod triggers;

pub(crate) use failures::Failures;
pub(crate) use proof::Proof;

use self::closure::Closure;
use self::concepts::Concept;
use self::theory::{Theory, is_premise};
use crate::rdf::{Kinds, Ontology, Statement, TermId, vocab};

/// What a finding can be about. One term may name both a class and an individual, which are then unrelated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Entity {
    Class(TermId),
    Individual(TermId),
}

impl Entity {
    pub(crate) fn term(self) -> TermId {
        let (Self::Class(term) | Self::Individual(term)) = self;
        term
    }

    /// Whether the ontology is inconsistent if this fails.
    pub(crate) fn must_exist(self) -> bool {
        matches!(self, Self::Individual(_) | Self::Class(vocab::THING))
    }
}

/// A logical axiom, by the place of its main statement in the graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Premise(u32);

impl Premise {
    fn statement(self, ontology: &Ontology) -> &Statement {
        &ontology.graph.statements()[self.0 as usize]
    }
}

/// What a proof shows.
#[derive(Clone, Copy, Debug)]
enum Claim {
    Fails(Entity),
    Subclass(TermId, TermId),
    Equivalent(TermId, TermId),
}

/// All that follows from some of an ontology's statements.
#[derive(Debug)]
pub(crate) struct Reasoner<'a> {
    ontology: &'a Ontology,
    premises: Vec<Premise>,
    closure: Closure,
    beyond: usize,
}

impl<'a> Reasoner<'a> {
    pub(crate) fn new(ontology: &'a Ontology, is_evidence: impl Fn(&Statement) -> bool) -> Self {
        let statements = (0..).map(Premise).zip(ontology.graph.statements());
        let logical = statements
            .filter(|(_, statement)| is_premise(statement, ontology) && is_evidence(statement));
        let mut premises: Vec<Premise> = logical.map(|(premise, _)| premise).collect();
        premises.dedup_by_key(|premise| premise.statement(ontology).triple());
        let mut theory = Theory::read(ontology, &premises, None);
        if theory.constrains_top() {
            // What is said of everything holds of a class that no axiom names, too.
            let is_class = |&term: &TermId| {
                ontology.kinds.is(term, Kinds::CLASS) && ontology.terms.is_iri(term)
            };
            for class in ontology.terms.ids().filter(is_class) {
                theory.concepts.intern(Concept::Atom(Entity::Class(class)));
            }
        }
        Self {
            ontology,
            premises,
            beyond: theory.beyond,
            closure: rules::saturate(theory, &[]),
        }
    }

    /// How many statements are outside EL, and were used in part or not at all.
    pub(crate) fn beyond(&self) -> usize {
        self.beyond
    }

    /// Whether it reached every conclusion within its limit on work.
    pub(crate) fn is_complete(&self) -> bool {
        self.closure.is_complete
    }

    fn is_named_class(&self, term: TermId) -> bool {
        self.ontology.terms.is_iri(term)
            && !term.is_builtin()
            && !self.ontology.kinds.is(term, Kinds::DATATYPE)
    }
}

/// Whether all the logic there is puts named classes and individuals under named classes. Then
/// nothing can fail, and classes are equal only in a cycle of statements, so no rule need run.
pub(crate) fn is_plain_taxonomy(ontology: &Ontology) -> bool {
    let is_name = |term: TermId| !ontology.terms.is_blank(term) && term != vocab::NOTHING;
    ontology.graph.statements().iter().all(|statement| {
        let &Statement {
            subject,
            predicate,
            object,
            ..
        } = statement;
        match predicate {
            vocab::SUBCLASS_OF => is_name(subject) && is_name(object) && subject != vocab::THING,
            vocab::TYPE if !object.is_builtin() => is_name(object),
            _ => !is_premise(statement, ontology),
        }
    })
}
