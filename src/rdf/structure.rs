//! Compares class expressions by structure.

use foldhash::HashMap;

use super::owl::{self, Expression};
use super::{Graph, TermId, Terms};
use crate::limits;

/// Gives all expressions of one structure the same representative: the first of them that is met.
pub(crate) struct Structures<'a> {
    terms: &'a Terms,
    graph: &'a Graph,
    representatives: HashMap<TermId, TermId>,
    by_structure: HashMap<Expression, TermId>,
    /// The first literal met for each cardinality, whatever its datatype.
    counts: HashMap<&'a str, TermId>,
}

impl<'a> Structures<'a> {
    pub(crate) fn new(terms: &'a Terms, graph: &'a Graph) -> Self {
        Self {
            terms,
            graph,
            representatives: HashMap::default(),
            by_structure: HashMap::default(),
            counts: HashMap::default(),
        }
    }

    /// A name, or a blank node that is no well-formed expression, represents itself.
    pub(crate) fn representative(&mut self, term: TermId) -> TermId {
        self.visit(term, 0)
    }

    fn visit(&mut self, term: TermId, depth: usize) -> TermId {
        if !self.terms.is_blank(term) || depth > limits::NESTING {
            return term;
        }
        if let Some(&known) = self.representatives.get(&term) {
            return known;
        }
        // A node within its own expression stands for itself there.
        self.representatives.insert(term, term);
        let Some(mut expression) = owl::expression(self.graph, term) else {
            return term;
        };
        let mut replace = |operand: &mut TermId| *operand = self.visit(*operand, depth + 1);
        match &mut expression {
            Expression::And(operands) | Expression::Or(operands) | Expression::OneOf(operands) => {
                operands.iter_mut().for_each(replace);
                operands.sort_unstable();
                operands.dedup();
            }
            Expression::Not(operand)
            | Expression::Inverse(operand)
            | Expression::HasSelf { property: operand } => replace(operand),
            Expression::Some { property, filler }
            | Expression::Only { property, filler }
            | Expression::Value {
                property,
                value: filler,
            } => {
                replace(property);
                replace(filler);
            }
            Expression::Cardinality {
                count,
                property,
                filler,
                ..
            } => {
                filler.iter_mut().chain([property]).for_each(replace);
                *count = *self.counts.entry(self.terms.text(*count)).or_insert(*count);
            }
            Expression::Facets { facets, .. } => facets.sort_unstable(),
        }
        let representative = *self.by_structure.entry(expression).or_insert(term);
        self.representatives.insert(term, representative);
        representative
    }
}
