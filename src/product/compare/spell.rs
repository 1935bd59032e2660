//! Spells an entry in Manchester syntax.

use std::cell::Cell;
use std::fmt::Write;

use super::entries::{Entry, Shape};
use crate::check::Naming;
use crate::owl::{self, Assertion, Axiom, Decoder, Expression};
use crate::rdf::{Layout, Statement, TermId, vocab};
use crate::syntax::manchester::{Printer, quote_name};

/// Blank nodes that one entry spells out before the rest print as `…`. Nodes may be shared, or form a cycle.
const NODES: usize = 2000;
/// Likewise, how deep they stand within each other.
const DEPTH: usize = 8;

/// How terms are named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Detail {
    Labels,
    PrefixedNames,
    FullIris,
}

/// How a document with markup, such as HTML, spells all that comes from the ontology.
#[derive(Clone, Copy)]
pub(crate) struct Markup<'a> {
    /// Of an IRI.
    pub(crate) name: &'a dyn Fn(TermId) -> String,
    /// Of a literal or another piece of text.
    pub(crate) text: fn(&str) -> String,
}

pub(crate) struct Spelt {
    /// The named term that the entry is about.
    pub(crate) owner: Option<TermId>,
    /// What it says of that term.
    pub(crate) text: String,
}

/// The keyword that Manchester syntax has for a predicate.
fn keyword(predicate: TermId) -> Option<&'static str> {
    Some(match predicate {
        vocab::TYPE => "Type",
        vocab::SUBCLASS_OF => "SubClassOf",
        vocab::SUBPROPERTY_OF => "SubPropertyOf",
        vocab::EQUIVALENT_CLASS | vocab::EQUIVALENT_PROPERTY => "EquivalentTo",
        vocab::DISJOINT_WITH | vocab::PROPERTY_DISJOINT_WITH => "DisjointWith",
        vocab::DISJOINT_UNION_OF => "DisjointUnionOf",
        vocab::PROPERTY_CHAIN_AXIOM => "SubPropertyChain",
        vocab::INVERSE_OF => "InverseOf",
        vocab::DOMAIN => "Domain",
        vocab::RANGE => "Range",
        vocab::HAS_KEY => "HasKey",
        vocab::SAME_AS => "SameAs",
        vocab::DIFFERENT_FROM => "DifferentFrom",
        _ => return None,
    })
}

pub(crate) struct Speller<'a, 'n> {
    layout: &'a Layout<'a>,
    naming: &'a Naming<'n>,
    detail: Detail,
    markup: Option<Markup<'a>>,
    nodes_left: Cell<usize>,
    depth: Cell<usize>,
}

impl<'a, 'n> Speller<'a, 'n> {
    pub(super) fn new(layout: &'a Layout<'a>, naming: &'a Naming<'n>, detail: Detail) -> Self {
        Self {
            layout,
            naming,
            detail,
            markup: None,
            nodes_left: Cell::new(NODES),
            depth: Cell::new(0),
        }
    }

    pub(crate) fn by_label(layout: &'a Layout<'a>, naming: &'a Naming<'n>) -> Self {
        Self::new(layout, naming, Detail::Labels)
    }

    pub(crate) fn with_markup(
        layout: &'a Layout<'a>,
        naming: &'a Naming<'n>,
        markup: Markup<'a>,
    ) -> Self {
        Self {
            markup: Some(markup),
            ..Self::new(layout, naming, Detail::PrefixedNames)
        }
    }

    pub(crate) fn spell(self, entry: Entry<'_>) -> Spelt {
        let statement = entry.statement;
        let mut spelt = match entry.shape {
            Shape::Statement => self.triple(statement.triple()),
            Shape::Annotations { triple, .. } => {
                let mut spelt = self.triple(triple);
                let annotations = self.pairs(statement.subject, owl::is_annotation);
                _ = write!(spelt.text, " Annotations: [{annotations}]");
                spelt
            }
            Shape::AxiomNode => self.axiom_node(statement),
            Shape::Node => Spelt {
                owner: None,
                text: self.node(statement.subject),
            },
        };
        if statement.graph != vocab::DEFAULT_GRAPH {
            _ = write!(spelt.text, " in graph {}", self.name(statement.graph));
        }
        spelt.text = with_invisible_escaped(&spelt.text);
        spelt
    }

    fn triple(&self, [subject, predicate, object]: [TermId; 3]) -> Spelt {
        let said = self.pair(predicate, object);
        if self.layout.terms.is_iri(subject) {
            Spelt {
                owner: Some(subject),
                text: said,
            }
        } else {
            Spelt {
                owner: None,
                text: format!("({}) {said}", self.term(subject)),
            }
        }
    }

    fn axiom_node(&self, main: &Statement) -> Spelt {
        let decoder = Decoder::from(self.layout);
        let mut owner = None;
        let mut text = match decoder.axiom_of_triple(main.triple()) {
            Some(Axiom::DisjointClasses(members)) => {
                format!("DisjointClasses: {}", self.terms(&members))
            }
            Some(Axiom::DisjointProperties(_, members)) => {
                format!("DisjointProperties: {}", self.terms(&members))
            }
            Some(Axiom::DifferentIndividuals(members)) => {
                format!("DifferentIndividuals: {}", self.terms(&members))
            }
            Some(Axiom::NegativeAssertion(Assertion {
                property,
                subject,
                value,
                ..
            })) if self.layout.terms.is_iri(subject) => {
                owner = Some(subject);
                format!("Facts: not {} {}", self.term(property), self.term(value))
            }
            Some(Axiom::Rule(rule)) => {
                let name = |term| self.name(term);
                format!("Rule: {}", self.printer(&name).print_rule(&rule))
            }
            _ => {
                return Spelt {
                    owner,
                    text: self.node(main.subject),
                };
            }
        };

        let frame = decoder.frame(main.triple());
        let annotations = self.pairs(main.subject, |said| said != main && !frame.contains(&said));
        if !annotations.is_empty() {
            _ = write!(text, " Annotations: [{annotations}]");
        }
        Spelt { owner, text }
    }

    fn node(&self, node: TermId) -> String {
        if Decoder::from(self.layout).expression(node).is_some() {
            format!("({})", self.term(node))
        } else if self.layout.uses(node) > 0 {
            format!("{} {}", self.name(node), self.pairs(node, |_| true))
        } else {
            self.name(node)
        }
    }

    pub(crate) fn pair(&self, predicate: TermId, object: TermId) -> String {
        let predicate = match keyword(predicate) {
            Some(keyword) if self.detail != Detail::FullIris => keyword.into(),
            _ if self.detail == Detail::Labels => self.naming.name(predicate),
            _ => self.name(predicate),
        };
        format!("{predicate}: {}", self.term(object))
    }

    fn pairs(&self, node: TermId, is_wanted: impl Fn(&Statement) -> bool) -> String {
        let statements = self
            .layout
            .graph
            .about(node)
            .iter()
            .filter(|statement| is_wanted(statement));
        let mut pairs: Vec<(bool, String)> = statements
            .map(|statement| {
                (
                    statement.predicate != vocab::TYPE,
                    self.pair(statement.predicate, statement.object),
                )
            })
            .collect();
        pairs.sort();
        pairs
            .into_iter()
            .map(|(_, pair)| pair)
            .collect::<Vec<_>>()
            .join("; ")
    }

    fn printer<'p>(&'p self, name: &'p dyn Fn(TermId) -> String) -> Printer<'p> {
        let printer = Printer::new(self.layout.into(), name);
        match self.markup {
            Some(markup) => printer.with_escape(markup.text),
            None => printer,
        }
    }

    pub(crate) fn term(&self, term: TermId) -> String {
        self.printer(&|term| self.name(term)).print(term)
    }

    pub(crate) fn expression(&self, expression: &Expression) -> String {
        self.printer(&|term| self.name(term))
            .print_expression(expression)
    }

    fn terms(&self, terms: &[TermId]) -> String {
        terms
            .iter()
            .map(|&term| self.term(term))
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// An IRI, or a blank node that is no expression.
    fn name(&self, term: TermId) -> String {
        let layout = self.layout;
        if layout.terms.is_iri(term) {
            if let Some(markup) = self.markup {
                return (markup.name)(term);
            }
            return match (self.detail, self.naming.label(term)) {
                (Detail::FullIris, _) => format!("<{}>", layout.terms.text(term)),
                (Detail::Labels, Some(label)) => quote_name(label),
                _ => self.naming.identifier(term),
            };
        }

        let (left, depth) = (self.nodes_left.get(), self.depth.get());
        if left == 0 || depth == DEPTH {
            return "…".into();
        }
        self.nodes_left.set(left - 1);
        self.depth.set(depth + 1);
        let members = layout
            .plain_list(term)
            .and_then(|_| layout.graph.list(term));
        let text = match members {
            Some(members) => format!("({})", self.terms(&members)),
            None if layout.uses(term) > 0 && !layout.is_inline(term) => {
                format!("_:{}", layout.blank_label(term))
            }
            None => format!("[{}]", self.pairs(term, |_| true)),
        };
        self.depth.set(depth);
        text
    }
}

/// A change to a character that cannot be seen would look like none.
fn with_invisible_escaped(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let has_no_width = matches!(
            c,
            '\u{AD}' | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}'
        );
        if has_no_width || c.is_control() {
            _ = write!(shown, "\\u{:04X}", u32::from(c));
        } else {
            shown.push(c);
        }
    }
    shown
}
