//! Asks the reasoner whether some classes together lie below another.
//!
//! Each question is a new class below the first ones and outside the other, so the answer is yes if
//! it can have no members. Unlike a definition, such a class adds no work to the test of any other.

use crate::rdf::{Ontology, Statement, TermId, Terms, vocab};

const QUESTIONS: &str = "urn:hootc:question:";

pub(super) struct Questions {
    terms: Terms,
    statements: Vec<Statement>,
}

impl Questions {
    pub(super) fn new(terms: &Terms) -> Self {
        Self {
            terms: terms.clone(),
            statements: Vec::new(),
        }
    }

    /// The class that fails if what is in all of `classes` is in the superclass of `statement`.
    pub(super) fn ask(
        &mut self,
        classes: impl IntoIterator<Item = TermId>,
        statement: &Statement,
    ) -> TermId {
        let question = self
            .terms
            .iri(&format!("{QUESTIONS}{}", self.statements.len()));
        let outside = self.terms.fresh_blank();
        let mut triples = vec![
            [question, vocab::TYPE, vocab::CLASS],
            [question, vocab::SUBCLASS_OF, outside],
            [outside, vocab::TYPE, vocab::CLASS],
            [outside, vocab::COMPLEMENT_OF, statement.object],
        ];
        for class in classes {
            triples.push([question, vocab::SUBCLASS_OF, class]);
        }
        for [subject, predicate, object] in triples {
            self.statements.push(Statement {
                subject,
                predicate,
                object,
                ..*statement
            });
        }
        question
    }

    pub(super) fn added_to(mut self, ontology: &Ontology) -> Ontology {
        let mut kinds = ontology.kinds.clone();
        kinds.declare(&self.terms, &self.statements);
        self.statements.extend(ontology.graph.statements());
        Ontology::of(self.terms, self.statements, kinds)
    }
}
