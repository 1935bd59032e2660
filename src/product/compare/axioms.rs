//! Cuts a graph into axioms that compare by content, and spells them in Manchester syntax.

use std::cell::Cell;

use foldhash::HashSet;

use super::fingerprint::{Fingerprint, Fingerprints, plain_list};
use crate::check::Naming;
use crate::rdf::{Layout, Statement, TermId, owl, vocab};
use crate::syntax::manchester::{Printer, quote_name};

/// Blank nodes that one axiom spells out before the rest print as `…`. Nodes may be shared, or form a ring.
const NODES: usize = 2000;
/// Likewise, how deep they stand within each other.
const DEPTH: usize = 8;

/// A statement about a named subject, or all about a blank node that stands alone; either with the
/// expressions within it.
#[derive(Clone, Copy, Debug)]
pub(in crate::product) struct Axiom<'a> {
    pub(in crate::product) fingerprint: Fingerprint,
    /// The statement, or the first of them.
    pub(in crate::product) statement: &'a Statement,
}

/// Each axiom once.
pub(in crate::product) fn axioms<'a>(layout: &'a Layout<'a>) -> Vec<Axiom<'a>> {
    let mut fingerprints = Fingerprints::new(layout);
    let mut axioms = Vec::new();
    let mut shared = Vec::new();
    for &(graph, subject) in layout.blocks() {
        let statements = layout.statements(graph, subject);
        if !layout.terms.is_blank(subject) {
            let axiom = |statement| Axiom {
                fingerprint: fingerprints.of_statement(statement),
                statement,
            };
            axioms.extend(statements.into_iter().map(axiom));
        } else if let Some(&statement) = statements.first() {
            if layout.uses(subject) > 0 && !statements.iter().copied().any(is_about_expression) {
                shared.push(statement);
            } else {
                axioms.push(Axiom {
                    fingerprint: fingerprints.of_node(subject),
                    statement,
                });
            }
        }
    }
    // A shared expression is a part of the axioms that use it, and none itself.
    shared.retain(|statement| !fingerprints.covers(statement.subject));
    for statement in shared {
        axioms.push(Axiom {
            fingerprint: fingerprints.of_node(statement.subject),
            statement,
        });
    }
    let mut seen = HashSet::default();
    axioms.retain(|axiom| seen.insert(axiom.fingerprint));
    axioms
}

/// Whether a statement says something of an expression, rather than being one of its parts.
fn is_about_expression(statement: &Statement) -> bool {
    let parts = [
        vocab::TYPE,
        vocab::FIRST,
        vocab::REST,
        vocab::ON_PROPERTY,
        vocab::ON_CLASS,
        vocab::ON_DATA_RANGE,
        vocab::WITH_RESTRICTIONS,
    ];
    !parts.contains(&statement.predicate) && !owl::is_constructor(statement.predicate)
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

pub(in crate::product) struct Speller<'a> {
    layout: &'a Layout<'a>,
    naming: &'a Naming<'a>,
    pub(in crate::product) uses_labels: bool,
    nodes_left: Cell<usize>,
    depth: Cell<usize>,
}

impl<'a> Speller<'a> {
    pub(in crate::product) fn new(layout: &'a Layout<'a>, naming: &'a Naming<'a>) -> Self {
        Self {
            layout,
            naming,
            uses_labels: true,
            nodes_left: Cell::new(0),
            depth: Cell::new(0),
        }
    }

    /// The named term that an axiom is about, if there is one, and what it says of that term.
    pub(in crate::product) fn spell(&self, axiom: Axiom<'_>) -> (Option<TermId>, String) {
        self.nodes_left.set(NODES);
        let Layout { terms, graph, .. } = self.layout;
        let &Statement {
            subject,
            predicate,
            object,
            graph: name,
            ..
        } = axiom.statement;
        let (owner, text) = match owl::annotated_triple(graph, subject) {
            _ if terms.is_iri(subject) => (Some(subject), self.pair(predicate, object)),
            Some([source, predicate, target]) if terms.is_iri(source) => {
                let annotations = self.pairs(subject, owl::is_annotation);
                (
                    Some(source),
                    format!(
                        "{} Annotations: [{annotations}]",
                        self.pair(predicate, target)
                    ),
                )
            }
            _ if owl::expression(graph, subject).is_some() => {
                let text = format!(
                    "({}) {}",
                    self.term(subject),
                    self.pairs(subject, is_about_expression)
                );
                (None, text.trim_end().into())
            }
            _ if self.layout.uses(subject) > 0 => (
                None,
                format!("{} {}", self.name(subject), self.pairs(subject, |_| true)),
            ),
            _ => (None, self.name(subject)),
        };
        (
            owner,
            if name == vocab::DEFAULT_GRAPH {
                text
            } else {
                format!("{text} in graph {}", self.name(name))
            },
        )
    }

    fn pair(&self, predicate: TermId, object: TermId) -> String {
        let predicate = keyword(predicate).map_or_else(|| self.naming.name(predicate), Into::into);
        format!("{predicate}: {}", self.term(object))
    }

    fn pairs(&self, node: TermId, test: impl Fn(&Statement) -> bool) -> String {
        let statements = self
            .layout
            .graph
            .about(node)
            .iter()
            .filter(|statement| test(statement));
        let mut pairs: Vec<String> = statements
            .map(|statement| self.pair(statement.predicate, statement.object))
            .collect();
        pairs.sort_by(|a, b| (!a.starts_with("Type:"), a).cmp(&(!b.starts_with("Type:"), b)));
        pairs.join("; ")
    }

    fn term(&self, term: TermId) -> String {
        Printer::new(self.layout.terms, self.layout.graph, &|term| {
            self.name(term)
        })
        .print(term)
    }

    /// An IRI, or a blank node that is no expression.
    fn name(&self, term: TermId) -> String {
        if self.layout.terms.is_iri(term) {
            let label = self.naming.label(term).filter(|_| self.uses_labels);
            return label.map_or_else(|| self.naming.identifier(term), quote_name);
        }
        let (left, depth) = (self.nodes_left.get(), self.depth.get());
        if left == 0 || depth == DEPTH {
            return "…".into();
        }
        self.nodes_left.set(left - 1);
        self.depth.set(depth + 1);
        let text = match plain_list(self.layout, term) {
            Some(cells) => format!(
                "({})",
                cells
                    .iter()
                    .map(|&(_, member)| self.term(member))
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
            None if self.layout.uses(term) > 0 && !self.layout.is_inline(term) => {
                format!("_:{}", self.layout.blank_label(term))
            }
            None => format!("[{}]", self.pairs(term, |_| true)),
        };
        self.depth.set(depth);
        text
    }
}
