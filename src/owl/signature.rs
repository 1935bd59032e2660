//! The names that axioms and expressions are made of.

use foldhash::HashSet;

use super::{Axiom, Construct, Decoder, Role};
use crate::rdf::TermId;

/// Walks axioms and expressions. It enters each expression once, however many of them share it.
pub(crate) struct Signature<'a> {
    decoder: Decoder<'a>,
    entered: HashSet<TermId>,
}

impl<'a> Signature<'a> {
    pub(crate) fn new(decoder: Decoder<'a>) -> Self {
        Self {
            decoder,
            entered: HashSet::default(),
        }
    }

    /// The subject and the value of an annotation are no part of it.
    pub(crate) fn of_axiom(&mut self, axiom: &Axiom) -> Vec<TermId> {
        let mut operands = Vec::new();
        Construct::of_axiom(self.decoder, axiom).for_each_term(&mut |role, term| {
            if role != Role::Annotated {
                operands.push(term);
            }
        });
        self.of_terms(operands)
    }

    /// Each term is a name, or stands for an expression.
    pub(crate) fn of_terms(&mut self, mut pending: Vec<TermId>) -> Vec<TermId> {
        let mut names = Vec::new();
        while let Some(term) = pending.pop() {
            if self.decoder.terms.is_iri(term) {
                names.push(term);
            } else if self.entered.insert(term)
                && let Some(expression) = self.decoder.expression(term)
            {
                let operand = self.decoder.operand(&expression, Role::Class);
                operand.for_each_term(&mut |_, term| pending.push(term));
            }
        }
        names
    }
}
