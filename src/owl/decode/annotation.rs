//! Tables 10 and 17 of the mapping: the nodes that annotate a triple.

use super::{Decoder, Reading};
use crate::owl::{Fault, Structure};
use crate::rdf::{Statement, TermId, vocab};

/// Whether a predicate relates things, as against those with which the mapping spells OWL.
pub(in crate::owl) fn is_assertion_predicate(predicate: TermId) -> bool {
    !predicate.is_builtin()
        || vocab::is_annotation_property(predicate)
        || matches!(
            predicate,
            vocab::VALUE
                | vocab::MEMBER
                | vocab::TOP_OBJECT_PROPERTY
                | vocab::BOTTOM_OBJECT_PROPERTY
                | vocab::TOP_DATA_PROPERTY
                | vocab::BOTTOM_DATA_PROPERTY
        )
}

/// Whether a statement of an `owl:Axiom` or `owl:Annotation` node is one of the annotations.
pub(crate) fn is_annotation(statement: &Statement) -> bool {
    !matches!(
        statement.predicate,
        vocab::TYPE | vocab::ANNOTATED_SOURCE | vocab::ANNOTATED_PROPERTY | vocab::ANNOTATED_TARGET
    )
}

impl Reading<'_> {
    pub(super) fn annotated_triple(&mut self, node: TermId) -> Result<[TermId; 3], Fault> {
        let structure = Structure::AnnotatedAxiom;
        self.record_types(node, |class| {
            matches!(class, vocab::AXIOM | vocab::ANNOTATION)
        });
        Ok([
            self.part(node, vocab::ANNOTATED_SOURCE, structure)?,
            self.part(node, vocab::ANNOTATED_PROPERTY, structure)?,
            self.part(node, vocab::ANNOTATED_TARGET, structure)?,
        ])
    }
}

impl<'a> Decoder<'a> {
    /// The triple that an `owl:Axiom` or `owl:Annotation` node annotates.
    pub(crate) fn annotated_triple(self, node: TermId) -> Option<[TermId; 3]> {
        Reading::new(self).annotated_triple(node).ok()
    }

    /// The statements with which such a node names its triple.
    pub(in crate::owl) fn reification(self, node: TermId) -> Vec<&'a Statement> {
        let mut reading = Reading::recording(self);
        match reading.annotated_triple(node) {
            Ok(_) => reading.into_statements(),
            Err(_) => Vec::new(),
        }
    }

    /// The triples with this predicate that carry annotations, by OWL's reification or by RDF's.
    pub(crate) fn annotated(
        self,
        predicate: TermId,
    ) -> impl Iterator<Item = [TermId; 3]> + use<'a> {
        let graph = self.graph;
        let mentions = graph
            .statements()
            .iter()
            .filter(move |statement| statement.object == predicate);
        mentions.filter_map(move |mention| match mention.predicate {
            vocab::ANNOTATED_PROPERTY => self.annotated_triple(mention.subject),
            vocab::PREDICATE => {
                let subject = graph.object(mention.subject, vocab::SUBJECT)?;
                Some([
                    subject,
                    predicate,
                    graph.object(mention.subject, vocab::OBJECT)?,
                ])
            }
            _ => None,
        })
    }
}
