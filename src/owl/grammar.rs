//! Checks that an axiom is OWL all the way down: that each operand is what its place asks for.

use foldhash::HashSet;

use super::{Construct, Decoder, Expression, Operand, Role};
use crate::limits;
use crate::rdf::TermId;

/// Whether a syntax that spells out every expression can write this construct.
pub(super) fn is_owl(decoder: Decoder<'_>, construct: &Construct) -> bool {
    let mut walk = Walk {
        decoder,
        seen: HashSet::default(),
        repeats: 0,
    };
    walk.construct(construct, 0)
}

struct Walk<'a> {
    decoder: Decoder<'a>,
    seen: HashSet<TermId>,
    /// How often an expression has come again. Shared nodes can double the text at each level.
    repeats: usize,
}

impl Walk<'_> {
    fn construct(&mut self, construct: &Construct, depth: usize) -> bool {
        construct.operands.len() >= construct.keyword.least_operands()
            && construct
                .operands
                .iter()
                .all(|operand| self.operand(operand, depth + 1))
    }

    fn operand(&mut self, operand: &Operand, depth: usize) -> bool {
        if depth > limits::NESTING {
            return false;
        }
        let (role, term) = match *operand {
            Operand::Nested(ref construct) => return self.construct(construct, depth),
            Operand::Term(role, term) => (role, term),
        };

        let terms = self.decoder.terms;
        match role {
            Role::Misfit => false,
            Role::Literal | Role::Count => terms.is_literal(term),
            _ if terms.is_iri(term) => true,
            Role::Entity(_) | Role::Iri => false,
            Role::Individual => self.decoder.is_anonymous_individual(term),
            Role::Annotated => terms.is_literal(term) || self.decoder.is_anonymous_individual(term),
            Role::Class | Role::DataRange | Role::ObjectProperty => {
                self.expression(term, role, depth)
            }
        }
    }

    fn expression(&mut self, node: TermId, role: Role, depth: usize) -> bool {
        if !self.seen.insert(node) {
            self.repeats += 1;
        }
        let Some(expression) = self.decoder.expression(node) else {
            return false;
        };
        let fits = match expression {
            Expression::Inverse(_) => role == Role::ObjectProperty,
            Expression::Facets { .. } => role == Role::DataRange,
            Expression::And(_) | Expression::Or(_) | Expression::Not(_) | Expression::OneOf(_) => {
                role != Role::ObjectProperty
            }
            _ => role == Role::Class,
        };
        if !fits || self.repeats > limits::REPEATED_EXPRESSIONS {
            return false;
        }
        match self.decoder.operand(&expression, role) {
            Operand::Nested(construct) => self.construct(&construct, depth),
            plain @ Operand::Term(..) => self.operand(&plain, depth + 1),
        }
    }
}
