//! The statements that spell an axiom or an expression.

use foldhash::HashSet;

use super::{Construct, Decoder};
use crate::rdf::{Statement, TermId};

impl<'a> Decoder<'a> {
    /// The statements that this one level of an expression is read from.
    pub(crate) fn statements_of_expression(self, node: TermId) -> Vec<&'a Statement> {
        match self.expression_and_statements(node) {
            Some((_, statements)) => statements,
            None => Vec::new(),
        }
    }

    /// The other statements that the axiom of this triple is read from, without its expressions.
    pub(crate) fn frame(self, triple: [TermId; 3]) -> Vec<&'a Statement> {
        match self.axiom_and_frame(triple) {
            Some((_, frame)) => frame,
            None => Vec::new(),
        }
    }

    /// The other statements that the axiom of this triple is read from, with its expressions at any depth.
    pub(crate) fn parts(self, triple: [TermId; 3]) -> Vec<&'a Statement> {
        let Some((axiom, mut parts)) = self.axiom_and_frame(triple) else {
            return Vec::new();
        };

        let mut pending = Vec::new();
        Construct::of_axiom(self, &axiom).for_each_term(&mut |role, term| {
            if role.may_be_expression() && self.terms.is_blank(term) {
                pending.push((role, term));
            }
        });

        let mut seen = HashSet::default();
        while let Some((role, node)) = pending.pop() {
            if !seen.insert(node) {
                continue;
            }
            let Some((expression, mut statements)) = self.expression_and_statements(node) else {
                continue;
            };
            parts.append(&mut statements);
            self.operand(&expression, role)
                .for_each_term(&mut |role, term| {
                    if role.may_be_expression() && self.terms.is_blank(term) {
                        pending.push((role, term));
                    }
                });
        }
        parts
    }
}
