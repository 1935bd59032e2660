//! The saturation for OWL 2 EL. Of any other axiom it uses some consequences.
//!
//! `theory` turns OWL axioms into EL ones, and `rules` derives their `closure`. `failures`, `taxonomy`
//! and `entailed` put questions to that, and `proof` traces the answers back to statements.

mod agenda;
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

pub(super) use self::failures::Isolated;
pub(super) use self::taxonomy::Additions;
pub(crate) use self::taxonomy::Taxonomy;

use self::closure::Closure;
use self::concepts::{Concept, ConceptId};
use self::theory::Theory;
use super::{Entity, Premise};
use crate::rdf::{Kinds, Ontology, TermId};

/// All that the rules derive from some premises.
#[derive(Debug)]
pub(super) struct Saturation<'a> {
    ontology: &'a Ontology,
    pub(super) premises: Vec<Premise>,
    closure: Closure,
    /// The premises of which more may follow than the rules derive.
    pub(super) beyond: Vec<Premise>,
    /// Each property, and whatever has a value for it.
    subjects: Vec<(TermId, ConceptId)>,
}

impl<'a> Saturation<'a> {
    pub(super) fn new(ontology: &'a Ontology, premises: Vec<Premise>) -> Self {
        let mut theory = Theory::read(ontology, &premises, None);
        if theory.constrains_top() {
            // What is said of everything holds of a class that no axiom names, too.
            for class in super::declared_classes(ontology) {
                theory.concepts.intern(Concept::Atom(Entity::Class(class)));
            }
        }
        Self {
            ontology,
            premises,
            beyond: std::mem::take(&mut theory.beyond),
            subjects: theory.subjects_of_properties(ontology),
            closure: rules::saturate(theory, &[]),
        }
    }

    /// Whether it reached every conclusion within its limit on work.
    pub(super) fn is_complete(&self) -> bool {
        self.closure.is_complete
    }

    /// The properties that nothing can have.
    pub(super) fn empty_properties(&self) -> impl Iterator<Item = Entity> {
        let empty = self
            .subjects
            .iter()
            .filter(|&&(_, subjects)| self.closure.is_empty(subjects));
        empty.map(|&(property, _)| Entity::Property(property))
    }

    fn is_named_class(&self, term: TermId) -> bool {
        self.ontology.terms.is_iri(term)
            && !term.is_builtin()
            && !self.ontology.kinds.is(term, Kinds::DATATYPE)
    }
}
