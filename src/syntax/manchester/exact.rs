//! Tells whether a blank node's statements are exactly those that its printed text would give back.
//! It mirrors `lower`, so a writer that prints only such nodes loses and invents nothing.

use super::{FACETS, Sort};
use crate::rdf::owl::{self, Expression};
use crate::rdf::{KindTable, Kinds, Layout, Statement, Suffix, TermId, vocab};
use crate::syntax::quoted;

/// Larger expressions are left as statements. Both bounds are within those of the printer.
const DEPTH: usize = 24;
const NODES: usize = 2000;

/// Where an expression would be written.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'a> {
    pub(crate) layout: &'a Layout<'a>,
    pub(crate) graph: TermId,
    /// Whether a text would be read as a label where it could also be a literal.
    pub(crate) is_label: &'a dyn Fn(&str) -> bool,
}

/// How the text will be read, for a format that does not hold the whole document.
#[derive(Clone, Copy)]
pub(crate) struct Reading<'a> {
    /// The kinds that the reader will know.
    pub(crate) kinds: &'a KindTable,
    /// Whether a statement about the root is written beside the expression.
    pub(crate) is_beside: fn(&Statement) -> bool,
}

impl<'a> Reading<'a> {
    fn whole(setting: Setting<'a>) -> Self {
        Self {
            kinds: &setting.layout.kinds,
            is_beside: |_| false,
        }
    }
}

/// All the blank nodes of the expression at `root`, if it is exact. Every node but the root must have one use.
pub(crate) fn is_exact(setting: Setting<'_>, root: TermId, sort: Sort) -> Option<Vec<TermId>> {
    is_exact_as(setting, Reading::whole(setting), root, sort)
}

/// Likewise under another reading.
pub(crate) fn is_exact_as(
    setting: Setting<'_>,
    reading: Reading<'_>,
    root: TermId,
    sort: Sort,
) -> Option<Vec<TermId>> {
    let mut walk = Walk {
        setting,
        reading,
        root,
        nodes: Vec::new(),
    };
    let is_inverse = setting
        .layout
        .graph
        .object(root, vocab::INVERSE_OF)
        .is_some();
    if is_inverse {
        walk.property(root).map(drop)
    } else {
        walk.expression(root, sort, 0).map(drop)
    }
    .map(|()| walk.nodes)
}

/// Likewise for a list of two or more properties, which `p o q` gives back.
pub(crate) fn is_exact_chain(setting: Setting<'_>, root: TermId) -> Option<Vec<TermId>> {
    let mut walk = Walk {
        setting,
        reading: Reading::whole(setting),
        root,
        nodes: Vec::new(),
    };
    let properties = walk.list(root).filter(|properties| properties.len() > 1)?;
    properties
        .into_iter()
        .try_for_each(|property| walk.property(property).map(drop))
        .map(|()| walk.nodes)
}

struct Walk<'a> {
    setting: Setting<'a>,
    reading: Reading<'a>,
    root: TermId,
    nodes: Vec<TermId>,
}

impl Walk<'_> {
    /// Takes in a blank node that has just these predicates.
    fn node(&mut self, node: TermId, predicates: &[TermId]) -> Option<()> {
        let Setting { layout, graph, .. } = self.setting;
        let about = layout.graph.about(node);
        let is_own = if node == self.root {
            !self.nodes.contains(&node)
        } else {
            layout.uses(node) == 1
        };
        let is_part =
            |statement: &&Statement| node != self.root || !(self.reading.is_beside)(statement);
        let says_just_that = about.iter().filter(is_part).count() == predicates.len()
            && about.iter().all(|statement| statement.graph == graph)
            && predicates.iter().all(|&predicate| {
                about
                    .iter()
                    .any(|statement| statement.predicate == predicate)
            });
        (layout.terms.is_blank(node) && is_own && says_just_that && self.nodes.len() < NODES)
            .then(|| self.nodes.push(node))
    }

    fn list(&mut self, head: TermId) -> Option<Vec<TermId>> {
        let graph = self.setting.layout.graph;
        let mut members = Vec::new();
        let mut cell = head;
        while cell != vocab::NIL {
            self.node(cell, &[vocab::FIRST, vocab::REST])?;
            members.push(graph.object(cell, vocab::FIRST)?);
            cell = graph.object(cell, vocab::REST)?;
        }
        Some(members)
    }

    /// The sort of the property's values. Its label must be one that a predicate may have.
    fn property(&mut self, property: TermId) -> Option<Sort> {
        let layout = self.setting.layout;
        let is_inverse = layout.terms.is_blank(property);
        let named = if is_inverse {
            self.node(property, &[vocab::INVERSE_OF])
                .and(layout.graph.object(property, vocab::INVERSE_OF))?
        } else {
            property
        };
        layout.terms.is_iri(named).then(|| {
            if is_inverse {
                Sort::Object
            } else {
                Sort::of_values(self.reading.kinds.of(named))
            }
        })
    }

    /// Whether the value is a literal.
    fn value(&self, value: TermId, sort: Sort) -> Option<bool> {
        let terms = self.setting.layout.terms;
        let Some(literal) = terms.literal(value) else {
            return terms.is_iri(value).then_some(false);
        };
        let reads_back = match literal.suffix {
            Suffix::Language(language) => quoted::is_language_tag(language),
            Suffix::Plain | Suffix::Datatype(vocab::INTEGER | vocab::DECIMAL) => {
                sort == Sort::Data
                    || (sort == Sort::Unknown && !(self.setting.is_label)(literal.text))
            }
            Suffix::Datatype(_) => true,
        };
        reads_back.then_some(true)
    }

    /// Whether the expression is a data range.
    fn expression(&mut self, node: TermId, sort: Sort, depth: usize) -> Option<bool> {
        let Layout { terms, graph, .. } = self.setting.layout;
        if !terms.is_blank(node) {
            return terms
                .is_iri(node)
                .then(|| sort == Sort::Data || self.reading.kinds.is(node, Kinds::DATATYPE));
        }
        let expression = owl::expression(graph, node).filter(|_| depth < DEPTH)?;
        let (predicates, is_data) = match expression {
            Expression::And(_) | Expression::Or(_) | Expression::OneOf(_) => {
                let (predicate, least) = match expression {
                    Expression::And(_) => (vocab::INTERSECTION_OF, 2),
                    Expression::Or(_) => (vocab::UNION_OF, 2),
                    _ => (vocab::ONE_OF, 1),
                };
                let members = self
                    .list(graph.object(node, predicate)?)
                    .filter(|members| members.len() >= least)?;
                let mut member = |term| {
                    if predicate == vocab::ONE_OF {
                        self.value(term, sort)
                    } else {
                        self.expression(term, sort, depth + 1)
                    }
                };
                (
                    vec![predicate],
                    members
                        .into_iter()
                        .try_fold(false, |is_data, term| Some(member(term)? || is_data))?,
                )
            }
            Expression::Not(operand) => {
                let is_data = self.expression(operand, sort, depth + 1)?;
                (
                    vec![if is_data {
                        vocab::DATATYPE_COMPLEMENT_OF
                    } else {
                        vocab::COMPLEMENT_OF
                    }],
                    is_data,
                )
            }
            Expression::Facets { datatype, facets } => {
                let nodes = self
                    .list(graph.object(node, vocab::WITH_RESTRICTIONS)?)
                    .filter(|nodes| terms.is_iri(datatype) && !nodes.is_empty())?;
                for (node, (facet, value)) in nodes.into_iter().zip(facets) {
                    self.node(node, &[facet])
                        .and(self.value(value, Sort::Data))
                        .filter(|_| FACETS.iter().any(|known| known.1 == facet))?;
                }
                (vec![vocab::ON_DATATYPE, vocab::WITH_RESTRICTIONS], true)
            }
            _ => return self.restriction(node, &expression, depth).map(|()| false),
        };
        self.typed(
            node,
            if is_data {
                vocab::DATATYPE
            } else {
                vocab::CLASS
            },
            predicates,
        )
        .map(|()| is_data)
    }

    fn typed(&mut self, node: TermId, class: TermId, mut predicates: Vec<TermId>) -> Option<()> {
        predicates.push(vocab::TYPE);
        self.node(node, &predicates)
            .filter(|()| self.setting.layout.graph.has_type(node, class))
    }

    fn restriction(&mut self, node: TermId, expression: &Expression, depth: usize) -> Option<()> {
        let Layout { terms, graph, .. } = self.setting.layout;
        let sort = self.property(graph.object(node, vocab::ON_PROPERTY)?)?;
        let text_of = |term, datatype| {
            terms
                .literal(term)
                .filter(|literal| literal.suffix == Suffix::Datatype(datatype))
                .map(|literal| literal.text)
        };
        let mut predicates = vec![vocab::ON_PROPERTY];
        let constraint = match *expression {
            Expression::Some { filler, .. } => self
                .expression(filler, sort, depth + 1)
                .and(Some(vocab::SOME_VALUES_FROM)),
            Expression::Only { filler, .. } => self
                .expression(filler, sort, depth + 1)
                .and(Some(vocab::ALL_VALUES_FROM)),
            Expression::Value { value, .. } => self.value(value, sort).and(Some(vocab::HAS_VALUE)),
            Expression::HasSelf { .. } => {
                (text_of(graph.object(node, vocab::HAS_SELF)?, vocab::BOOLEAN)? == "true")
                    .then_some(vocab::HAS_SELF)
            }
            Expression::Cardinality {
                bound,
                count,
                filler,
                ..
            } => {
                if let Some(filler) = filler {
                    predicates.push(if self.expression(filler, sort, depth + 1)? {
                        vocab::ON_DATA_RANGE
                    } else {
                        vocab::ON_CLASS
                    });
                }
                let digits = text_of(count, vocab::NON_NEGATIVE_INTEGER)?;
                (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
                    .then(|| bound.predicate(filler.is_some()))
            }
            _ => None,
        };
        predicates.push(constraint?);
        self.typed(node, vocab::RESTRICTION, predicates)
    }
}
