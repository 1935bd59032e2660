//! States what an OWL document says at its top level: its name, its imports, its annotations and its axioms.

use super::intake::{FAULTY, Intake};
use crate::owl::Keyword;
use crate::owl::assemble::{self, Assembled, Tree};
use crate::rdf::{Slot, TermId, vocab};
use crate::source::Span;

/// The node of the ontology. One with no name gets a node only if something is said about it.
#[derive(Default)]
pub(in crate::syntax) struct Header(Option<TermId>);

impl Header {
    pub(super) fn name(&mut self, iri: TermId, span: Span, intake: &mut Intake<'_>) {
        if iri != FAULTY {
            self.0 = Some(iri);
            self.add(vocab::TYPE, vocab::ONTOLOGY, span, intake);
        }
    }

    pub(super) fn version(&mut self, iri: TermId, span: Span, intake: &mut Intake<'_>) {
        self.add(vocab::VERSION_IRI, iri, span, intake);
    }

    pub(super) fn import(&mut self, iri: TermId, span: Span, intake: &mut Intake<'_>) {
        self.add(vocab::IMPORTS, iri, span, intake);
    }

    /// States an `Import`, an `Annotation` or an axiom.
    pub(super) fn state(&mut self, tree: Tree<'_>, intake: &mut Intake<'_>) -> Assembled<()> {
        match tree.keyword() {
            _ if intake.is_recording() => Ok(()),
            Some(Keyword::Import) => {
                self.import(assemble::only_iri(tree)?, tree.span, intake);
                Ok(())
            }
            Some(Keyword::Annotation) => {
                let node = self.node(tree.span, intake);
                assemble::state_annotation(&mut intake.builder, node, tree)
            }
            _ => assemble::state_axiom(&mut intake.builder, tree),
        }
    }

    pub(super) fn node(&mut self, span: Span, intake: &mut Intake<'_>) -> TermId {
        if let Some(node) = self.0 {
            return node;
        }
        // No file can spell this label, and each piece of a large file finds the same node by it.
        let node = intake.labelled_blank("(ontology)", span);
        self.name(node, span, intake);
        node
    }

    fn add(&mut self, predicate: TermId, object: TermId, span: Span, intake: &mut Intake<'_>) {
        let subject = self.node(span, intake);
        intake.add(Slot { subject, predicate }, object, span);
    }
}
