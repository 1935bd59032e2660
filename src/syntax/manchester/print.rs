//! Prints the expression that a node stands for.

use std::cell::Cell;

use super::{Dialect, FACETS};
use crate::owl::{
    Argument, Atom, Bound, Decoder, Expression, Facet, Quantifier, Rule, count_digits,
};
use crate::rdf::{Suffix, TermId, datatypes, vocab};
use crate::syntax::quoted;

/// Levels below this one print as `…`. Shared and cyclic nodes would otherwise print without end.
const DEPTH: usize = 40;
/// Likewise, the expression nodes after this many.
const NODES: usize = 2000;

pub(crate) struct Printer<'a> {
    decoder: Decoder<'a>,
    name: &'a dyn Fn(TermId) -> String,
    dialect: Dialect,
    escape: Option<fn(&str) -> String>,
    nodes_left: Cell<usize>,
}

impl<'a> Printer<'a> {
    /// `name` spells an IRI, or a blank node that is no expression, with any quotes that it needs.
    pub(crate) fn new(decoder: Decoder<'a>, name: &'a dyn Fn(TermId) -> String) -> Self {
        Self {
            decoder,
            name,
            dialect: Dialect::Inline,
            escape: None,
            nodes_left: Cell::new(0),
        }
    }

    /// It leaves nothing out, so it may only be given the axioms of an [`AxiomSet`](crate::owl::AxiomSet).
    pub(in crate::syntax) fn for_document(
        decoder: Decoder<'a>,
        name: &'a dyn Fn(TermId) -> String,
    ) -> Self {
        Self {
            dialect: Dialect::Document,
            ..Self::new(decoder, name)
        }
    }

    /// Passes each literal and each sign of a facet through `escape`. The rest is names and keywords.
    pub(crate) fn with_escape(self, escape: fn(&str) -> String) -> Self {
        Self {
            escape: Some(escape),
            ..self
        }
    }

    fn escaped(&self, text: String) -> String {
        match self.escape {
            Some(escape) => escape(&text),
            None => text,
        }
    }

    /// Every operand that is not a name stands in parentheses, so no reader needs the precedence.
    pub(crate) fn print(&self, term: TermId) -> String {
        self.nodes_left.set(NODES);
        self.term(term, 0)
    }

    /// Likewise, for an expression that has no node of its own.
    pub(crate) fn print_expression(&self, expression: &Expression) -> String {
        self.nodes_left.set(NODES);
        self.expression(expression, 1)
    }

    /// `Parent(?x), hasChild(?x, ?y) -> Child(?y)`
    pub(crate) fn print_rule(&self, rule: &Rule) -> String {
        self.nodes_left.set(NODES);
        let atoms = |atoms: &[Atom]| {
            atoms
                .iter()
                .map(|atom| self.atom(atom))
                .collect::<Vec<_>>()
                .join(", ")
        };
        format!("{} -> {}", atoms(&rule.body), atoms(&rule.head))
    }

    fn atom(&self, atom: &Atom) -> String {
        let (predicate, arguments): (String, &[Argument]) = match *atom {
            Atom::Class(term, a) | Atom::DataRange(term, a) => (self.term(term, 1), &[a]),
            Atom::ObjectProperty(term, a, b) | Atom::DataProperty(term, a, b) => {
                (self.term(term, 1), &[a, b])
            }
            Atom::SameIndividual(a, b) => ("SameAs".into(), &[a, b]),
            Atom::DifferentIndividuals(a, b) => ("DifferentFrom".into(), &[a, b]),
            Atom::BuiltIn(function, ref arguments) => (self.term(function, 1), arguments),
        };
        let argument = |argument: &Argument| match *argument {
            Argument::Variable(name) => format!("?{}", self.term(name, 1)),
            Argument::Constant(term) => self.term(term, 1),
        };
        format!(
            "{predicate}({})",
            arguments
                .iter()
                .map(argument)
                .collect::<Vec<_>>()
                .join(", ")
        )
    }

    fn term(&self, term: TermId, depth: usize) -> String {
        if let Some(literal) = self.decoder.terms.literal(term) {
            return self.literal(literal.text, literal.suffix);
        }
        let Some(expression) = self.decoder.expression(term) else {
            return (self.name)(term);
        };
        if self.dialect == Dialect::Inline {
            if depth > DEPTH || self.nodes_left.get() == 0 {
                return "…".into();
            }
            self.nodes_left.set(self.nodes_left.get() - 1);
        }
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

    pub(in crate::syntax) fn expression(&self, expression: &Expression, depth: usize) -> String {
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
            Expression::Nary {
                quantifier,
                properties,
                filler,
            } => {
                let keyword = if *quantifier == Quantifier::Some {
                    "some"
                } else {
                    "only"
                };
                format!("({}) {keyword} {}", joined(properties, ", "), term(filler))
            }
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
                let mut count = self.decoder.terms.text(*count);
                if self.dialect == Dialect::Document {
                    count = count_digits(count);
                }
                let count = self.escaped(count.into());
                format!("{} {keyword} {count}{filler}", term(property))
            }
            Expression::Facets { datatype, facets } => {
                let facet = |Facet { name: facet, value }: &Facet| {
                    let symbol = FACETS
                        .iter()
                        .find(|known| known.1 == *facet)
                        .map_or_else(|| term(facet), |known| self.escaped(known.0.into()));
                    format!("{symbol} {}", self.facet_value(*datatype, *value, depth))
                };
                format!(
                    "{}[{}]",
                    term(datatype),
                    facets.iter().map(facet).collect::<Vec<_>>().join(", ")
                )
            }
        }
    }

    /// The OWL API gives a bare number the datatype that is restricted, whatever the number's own is.
    fn facet_value(&self, restricted: TermId, value: TermId, depth: usize) -> String {
        match self.decoder.terms.literal(value) {
            Some(literal)
                if self.dialect == Dialect::Document
                    && literal.suffix != Suffix::Datatype(restricted) =>
            {
                self.quoted_literal(literal.text, literal.suffix)
            }
            _ => self.term(value, depth),
        }
    }

    fn literal(&self, text: &str, suffix: Suffix<'_>) -> String {
        let is_number = match (suffix, self.dialect) {
            (Suffix::Datatype(vocab::INTEGER), Dialect::Inline) => datatypes::is_integer(text),
            // The OWL API respells `+1`, and takes a longer integer for a decimal.
            (Suffix::Datatype(vocab::INTEGER), Dialect::Document) => text
                .parse::<i32>()
                .is_ok_and(|number| number.to_string() == text),
            (Suffix::Datatype(vocab::DECIMAL), _) => {
                datatypes::is_decimal(text) && text.contains('.')
            }
            _ => false,
        };
        if is_number {
            self.escaped(text.into())
        } else {
            self.quoted_literal(text, suffix)
        }
    }

    fn quoted_literal(&self, text: &str, suffix: Suffix<'_>) -> String {
        let mut printed = String::new();
        match self.dialect {
            Dialect::Inline => quoted::push_quoted(&mut printed, text),
            Dialect::Document => quoted::push_owl_string(text, &mut printed),
        }
        match suffix {
            Suffix::Plain => self.escaped(printed),
            Suffix::Language(language) => self.escaped(format!("{printed}@{language}")),
            Suffix::Datatype(datatype) => {
                format!("{}^^{}", self.escaped(printed), (self.name)(datatype))
            }
        }
    }
}
