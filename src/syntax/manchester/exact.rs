//! Tells whether a blank node's statements are exactly those that its printed text would give back.
//! It mirrors `lower`, so a writer that prints only such nodes loses and invents nothing.

use super::FACETS;
use crate::owl::encode::{self, Object};
use crate::owl::{Decoder, Expression, Facet, Sort};
use crate::rdf::{KindTable, Kinds, Layout, Statement, Suffix, TermId, vocab};
use crate::syntax::quoted;

/// Larger expressions are left as statements. Both bounds are within those of the printer.
const DEPTH: usize = 24;
const NODES: usize = 2000;

/// Where an expression would be written, and how it would be read again.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'a> {
    pub(crate) layout: &'a Layout<'a>,
    pub(crate) graph: TermId,
    /// The kinds that the reader will know.
    pub(crate) kinds: &'a KindTable,
    /// Whether a text would be read as a label where it could also be a literal.
    pub(crate) is_label: &'a dyn Fn(&str) -> bool,
    /// Whether a statement about the root is written beside the expression.
    pub(crate) is_beside: fn(&Statement) -> bool,
}

/// All the blank nodes of the expression at `root`, if it is exact. Every node but the root must have one use.
pub(crate) fn exact_nodes(
    setting: Setting<'_>,
    root: TermId,
    expected: Option<Sort>,
) -> Option<Vec<TermId>> {
    let mut walk = Walk {
        setting,
        root,
        nodes: Vec::new(),
    };
    if let Some(Expression::Inverse(_)) = walk.decoder().expression(root) {
        walk.property(root)?;
    } else {
        walk.expression(root, expected, 0)?;
    }
    Some(walk.nodes)
}

/// Likewise for a list of two or more properties, which `p o q` gives back.
pub(crate) fn exact_chain_nodes(setting: Setting<'_>, root: TermId) -> Option<Vec<TermId>> {
    let mut walk = Walk {
        setting,
        root,
        nodes: Vec::new(),
    };
    let properties = walk.list(root)?;
    if properties.len() < 2 {
        return None;
    }
    for property in properties {
        walk.property(property)?;
    }
    Some(walk.nodes)
}

/// Each method gives `None` if what it is given would not read back as it is.
struct Walk<'a> {
    setting: Setting<'a>,
    root: TermId,
    nodes: Vec<TermId>,
}

impl<'a> Walk<'a> {
    fn decoder(&self) -> Decoder<'a> {
        self.setting.layout.into()
    }

    /// Takes in a blank node of which just `count` statements are made.
    fn node(&mut self, node: TermId, count: usize) -> Option<()> {
        let Setting {
            layout,
            graph,
            is_beside,
            ..
        } = self.setting;
        let about = layout.graph.about(node);
        let is_root = node == self.root;
        let is_unshared = if is_root {
            !self.nodes.contains(&node)
        } else {
            layout.uses(node) == 1
        };
        let parts = about
            .iter()
            .filter(|statement| !(is_root && is_beside(statement)));

        let is_exact = layout.terms.is_blank(node)
            && is_unshared
            && parts.count() == count
            && about.iter().all(|statement| statement.graph == graph);
        if !is_exact || self.nodes.len() == NODES {
            return None;
        }
        self.nodes.push(node);
        Some(())
    }

    fn list(&mut self, head: TermId) -> Option<Vec<TermId>> {
        let graph = self.setting.layout.graph;
        for cell in graph.cells(head) {
            self.node(cell, 2)?;
        }
        graph.list(head)
    }

    /// Takes in a node whose statements are those that the mapping gives for `expression`.
    fn row(&mut self, node: TermId, expression: &Expression, sort: Sort) -> Option<()> {
        let graph = self.setting.layout.graph;
        let row = encode::row(expression, sort);
        self.node(node, row.len())?;
        for (predicate, object) in row {
            match object {
                Object::Term(term) => _ = graph.find([node, predicate, term])?,
                Object::List(_) => _ = self.list(graph.object(node, predicate)?)?,
                Object::Facets(_) => {
                    for facet in self.list(graph.object(node, predicate)?)? {
                        self.node(facet, 1)?;
                    }
                }
            }
        }
        Some(())
    }

    /// Takes in a named property or its inverse. It gives what the reader will know of the values.
    fn property(&mut self, property: TermId) -> Option<Kinds> {
        let terms = self.setting.layout.terms;
        if terms.is_iri(property) {
            return Some(self.setting.kinds.of(property));
        }
        match self.decoder().expression(property)? {
            inverse @ Expression::Inverse(named) if terms.is_iri(named) => {
                self.row(property, &inverse, Sort::Object)?;
                Some(Kinds::OBJECT_PROPERTY)
            }
            _ => None,
        }
    }

    fn value(&self, value: TermId, expected: Option<Sort>) -> Option<Sort> {
        let terms = self.setting.layout.terms;
        let Some(literal) = terms.literal(value) else {
            return terms.is_iri(value).then_some(Sort::Object);
        };
        let reads_back = match (literal.suffix, expected) {
            (Suffix::Language(language), _) => quoted::is_language_tag(language),
            (Suffix::Datatype(datatype), _)
                if !matches!(datatype, vocab::INTEGER | vocab::DECIMAL) =>
            {
                true
            }
            // The rest are printed bare or in plain quotes, as a name could be.
            (_, Some(sort)) => sort == Sort::Data,
            (_, None) => !(self.setting.is_label)(literal.text),
        };
        reads_back.then_some(Sort::Data)
    }

    /// It gives the sort that the reader will find.
    fn expression(&mut self, node: TermId, expected: Option<Sort>, depth: usize) -> Option<Sort> {
        let terms = self.setting.layout.terms;
        if terms.is_iri(node) {
            let is_data =
                expected == Some(Sort::Data) || self.setting.kinds.is(node, Kinds::DATATYPE);
            return Some(if is_data { Sort::Data } else { Sort::Object });
        }
        if depth == DEPTH {
            return None;
        }

        let expression = self.decoder().expression(node)?;
        let sort = match expression {
            Expression::And(ref operands) | Expression::Or(ref operands) if operands.len() > 1 => {
                sort_of_all(
                    operands
                        .iter()
                        .map(|&operand| self.expression(operand, expected, depth + 1)),
                )?
            }
            Expression::OneOf(ref members) if !members.is_empty() => {
                sort_of_all(members.iter().map(|&member| self.value(member, expected)))?
            }
            Expression::Not(operand) => self.expression(operand, expected, depth + 1)?,
            Expression::Facets {
                datatype,
                ref facets,
            } => {
                let is_exact = |facet: &Facet| {
                    FACETS.iter().any(|&(_, known)| known == facet.name)
                        && self.value(facet.value, Some(Sort::Data)).is_some()
                };
                if !terms.is_iri(datatype) || facets.is_empty() || !facets.iter().all(is_exact) {
                    return None;
                }
                Sort::Data
            }
            _ => {
                let values = self.restriction(&expression, depth + 1)?;
                self.row(node, &expression, values)?;
                return Some(Sort::Object);
            }
        };
        self.row(node, &expression, sort)?;
        Some(sort)
    }

    /// Takes in the operands of a restriction. It gives the sort of the filler.
    fn restriction(&mut self, restriction: &Expression, depth: usize) -> Option<Sort> {
        match *restriction {
            Expression::Some { property, filler } | Expression::Only { property, filler } => {
                let values = Sort::of_values(self.property(property)?);
                self.expression(filler, values, depth)
            }
            Expression::Value { property, value } => {
                let values = Sort::of_values(self.property(property)?);
                self.value(value, values)
            }
            Expression::HasSelf { property } => self.property(property).map(|_| Sort::Object),
            Expression::Cardinality {
                count,
                property,
                filler,
                ..
            } => {
                let values = Sort::of_values(self.property(property)?);
                let count = self.setting.layout.terms.literal(count)?;
                let is_plain_count = count.suffix == Suffix::Datatype(vocab::NON_NEGATIVE_INTEGER)
                    && count.text.bytes().all(|byte| byte.is_ascii_digit());
                match filler {
                    _ if !is_plain_count => None,
                    Some(filler) => self.expression(filler, values, depth),
                    None => Some(Sort::Object),
                }
            }
            _ => None,
        }
    }
}

/// One operand that is data makes the whole data.
fn sort_of_all(operands: impl Iterator<Item = Option<Sort>>) -> Option<Sort> {
    let mut whole = Sort::Object;
    for operand in operands {
        if operand? == Sort::Data {
            whole = Sort::Data;
        }
    }
    Some(whole)
}
