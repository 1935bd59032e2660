//! Prints the expression that a node stands for.

use std::cell::Cell;

use super::{FACETS, SHORT_DATATYPES, is_bare_name};
use crate::rdf::owl::{self, Bound, Expression};
use crate::rdf::{Graph, Suffix, Term, TermId, Terms, datatypes, vocab};
use crate::syntax::quoted;

/// Levels below this one print as `…`. Shared and cyclic nodes would otherwise print without end.
const DEPTH: usize = 40;
/// Likewise, the expression nodes after this many.
const NODES: usize = 2000;

/// A label as an expression spells it: in quotes unless it is one plain word.
pub(crate) fn quote_name(label: &str) -> String {
    if is_bare_name(label)
        && label.starts_with(char::is_alphabetic)
        && !label.contains(':')
        && !matches!(label, "true" | "false" | "NaNf" | "NaNF" | "INFf" | "INFF")
        && SHORT_DATATYPES.iter().all(|short| short.0 != label)
    {
        label.into()
    } else {
        format!("'{}'", label.replace('\\', "\\\\").replace('\'', "\\'"))
    }
}

pub(crate) struct Printer<'a> {
    terms: &'a Terms,
    graph: &'a Graph,
    name: &'a dyn Fn(TermId) -> String,
    nodes_left: Cell<usize>,
}

impl<'a> Printer<'a> {
    /// `name` spells an IRI, or a blank node that is no expression, with any quotes that it needs.
    pub(crate) fn new(
        terms: &'a Terms,
        graph: &'a Graph,
        name: &'a dyn Fn(TermId) -> String,
    ) -> Self {
        Self {
            terms,
            graph,
            name,
            nodes_left: Cell::new(0),
        }
    }

    /// Every operand that is not a name stands in parentheses, so no reader needs the precedence.
    pub(crate) fn print(&self, term: TermId) -> String {
        self.nodes_left.set(NODES);
        self.term(term, 0)
    }

    fn term(&self, term: TermId, depth: usize) -> String {
        let expression = match self.terms.get(term) {
            Term::Literal(literal) => return self.literal(literal.text, literal.suffix),
            Term::Blank => owl::expression(self.graph, term),
            Term::Iri(_) => None,
        };
        let Some(expression) = expression else {
            return (self.name)(term);
        };
        if depth > DEPTH || self.nodes_left.get() == 0 {
            return "…".into();
        }
        self.nodes_left.set(self.nodes_left.get() - 1);
        let text = self.expression(&expression, depth + 1);
        let is_closed = matches!(
            expression,
            Expression::OneOf(_) | Expression::Facets { .. } | Expression::Inverse(_)
        );
        if depth == 0 || is_closed {
            text
        } else {
            format!("({text})")
        }
    }

    fn expression(&self, expression: &Expression, depth: usize) -> String {
        let term = |term: &TermId| self.term(*term, depth);
        let joined = |terms: &[TermId], separator: &str| {
            terms.iter().map(term).collect::<Vec<_>>().join(separator)
        };
        match expression {
            Expression::And(operands) => joined(operands, " and "),
            Expression::Or(operands) => joined(operands, " or "),
            Expression::Not(operand) => format!("not {}", term(operand)),
            Expression::OneOf(members) => format!("{{{}}}", joined(members, ", ")),
            Expression::Some { property, filler } => {
                format!("{} some {}", term(property), term(filler))
            }
            Expression::Only { property, filler } => {
                format!("{} only {}", term(property), term(filler))
            }
            Expression::Value { property, value } => {
                format!("{} value {}", term(property), term(value))
            }
            Expression::HasSelf { property } => format!("{} Self", term(property)),
            Expression::Inverse(property) => format!("inverse {}", term(property)),
            Expression::Cardinality {
                bound,
                count,
                property,
                filler,
            } => {
                let keyword = match bound {
                    Bound::Min => "min",
                    Bound::Max => "max",
                    Bound::Exactly => "exactly",
                };
                let filler = filler
                    .map(|filler| format!(" {}", term(&filler)))
                    .unwrap_or_default();
                format!(
                    "{} {keyword} {}{filler}",
                    term(property),
                    self.terms.text(*count)
                )
            }
            Expression::Facets { datatype, facets } => {
                let facet = |(facet, value): &(TermId, TermId)| {
                    let symbol = FACETS
                        .iter()
                        .find(|known| known.1 == *facet)
                        .map_or_else(|| term(facet), |known| known.0.into());
                    format!("{symbol} {}", term(value))
                };
                format!(
                    "{}[{}]",
                    term(datatype),
                    facets.iter().map(facet).collect::<Vec<_>>().join(", ")
                )
            }
        }
    }

    fn literal(&self, text: &str, suffix: Suffix<'_>) -> String {
        let mut printed = String::new();
        quoted::push_quoted(&mut printed, text);
        match suffix {
            Suffix::Plain => printed,
            Suffix::Language(language) => format!("{printed}@{language}"),
            Suffix::Datatype(vocab::INTEGER) if datatypes::is_integer(text) => text.into(),
            Suffix::Datatype(vocab::DECIMAL)
                if datatypes::is_decimal(text) && text.contains('.') =>
            {
                text.into()
            }
            Suffix::Datatype(datatype) => format!("{printed}^^{}", (self.name)(datatype)),
        }
    }
}
