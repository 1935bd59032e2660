//! Puts subjects, predicates and objects in the order of the writer. Directives stay, and lists keep their order.

use std::cmp::Ordering;

use super::{Block, BlockKind, Body, Group, Object, Pair, Statement, Value};
use crate::rdf::vocab;
use crate::syntax::formatting::{Order, Rank, sort_items};

pub(super) fn sort<'a>(body: &mut Body<'a>, order: &Order<'a>) {
    Sorter(order).body(body);
}

/// Its recursion is as deep as the brackets, which the parser bounds.
struct Sorter<'a, 'o>(&'o Order<'a>);

impl<'a> Sorter<'a, '_> {
    fn body(&self, body: &mut Body<'a>) {
        for block in &mut body.blocks {
            match &mut block.content.kind {
                BlockKind::Directive(_) => {}
                BlockKind::Graph(graph) => self.body(&mut graph.body),
                BlockKind::Statement(statement) => {
                    self.value(&mut statement.subject);
                    self.pairs(&mut statement.pairs);
                }
            }
        }
        sort_items(
            &mut body.blocks,
            |block| matches!(block.kind, BlockKind::Directive(_)),
            |a, b| self.compare_blocks(a, b),
        );
    }

    fn pairs(&self, pairs: &mut Group<'a, Pair<'a>>) {
        for pair in &mut pairs.items {
            let objects = &mut pair.content.objects.items;
            for object in &mut *objects {
                self.value(&mut object.content.value);
            }
            sort_items(objects, |_| false, |a, b| self.compare_objects(a, b));
        }
        sort_items(&mut pairs.items, |_| false, |a, b| self.compare_pairs(a, b));
    }

    fn value(&self, value: &mut Value<'a>) {
        match value {
            Value::Term(_) => {}
            Value::Node(pairs) => self.pairs(pairs),
            Value::List(members) => {
                for member in &mut members.items {
                    self.value(&mut member.content.value);
                }
            }
        }
    }

    fn compare_blocks(&self, a: &Block<'a>, b: &Block<'a>) -> Ordering {
        match (&a.kind, &b.kind) {
            (BlockKind::Statement(a), BlockKind::Statement(b)) => (self.owner(a))
                .cmp(&self.owner(b))
                .then_with(|| self.compare_values(&a.subject, &b.subject))
                .then_with(|| compare_groups(&a.pairs, &b.pairs, |a, b| self.compare_pairs(a, b))),
            (BlockKind::Graph(a), BlockKind::Graph(b)) => a.opening.cmp(&b.opening),
            (BlockKind::Graph(_), _) => Ordering::Greater,
            _ => Ordering::Less,
        }
    }

    /// An annotated axiom follows the term that it is about, and an ontology with no name comes first.
    fn owner(&self, statement: &Statement<'a>) -> Rank<'a> {
        let within = match &statement.subject {
            Value::Term(term) if term.id.is_some() => return self.0.subject(term.id, term.text),
            Value::Node(pairs) => &pairs.items[..],
            _ => &[],
        };
        for pair in within.iter().chain(&statement.pairs.items) {
            let Pair {
                predicate, objects, ..
            } = &pair.content;
            let Some(Value::Term(object)) = objects.items.first().map(|first| &first.content.value)
            else {
                continue;
            };
            match (predicate.id, object.id) {
                (Some(vocab::ANNOTATED_SOURCE), Some(_)) => return self.0.subject(object.id, ""),
                (Some(vocab::TYPE), Some(vocab::ONTOLOGY)) => return Rank { place: 0, name: "" },
                _ => {}
            }
        }
        Rank::last("")
    }

    fn compare_pairs(&self, a: &Pair<'a>, b: &Pair<'a>) -> Ordering {
        let rank = |pair: &Pair<'a>| self.0.predicate(pair.predicate.id, pair.predicate.text);
        rank(a)
            .cmp(&rank(b))
            .then_with(|| compare_groups(&a.objects, &b.objects, |a, b| self.compare_objects(a, b)))
    }

    fn compare_objects(&self, a: &Object<'a>, b: &Object<'a>) -> Ordering {
        self.compare_values(&a.value, &b.value)
    }

    /// IRIs, literals, named blank nodes, those in brackets, and lists.
    fn compare_values(&self, a: &Value<'a>, b: &Value<'a>) -> Ordering {
        match (a, b) {
            (Value::Term(a), Value::Term(b)) => {
                let terms = self.0.scope.terms;
                let [a, b] = [a, b].map(|term| match term.id {
                    Some(id) => (usize::from(!terms.is_iri(id)), terms.text(id), term.suffix),
                    None => (2, term.text, term.suffix),
                });
                a.cmp(&b)
            }
            (Value::Node(a), Value::Node(b)) => {
                compare_groups(a, b, |a, b| self.compare_pairs(a, b))
            }
            (Value::List(a), Value::List(b)) => {
                compare_groups(a, b, |a, b| self.compare_objects(a, b))
            }
            (Value::Term(_), _) | (_, Value::List(_)) => Ordering::Less,
            _ => Ordering::Greater,
        }
    }
}

fn compare_groups<T>(
    a: &Group<'_, T>,
    b: &Group<'_, T>,
    compare: impl Fn(&T, &T) -> Ordering,
) -> Ordering {
    let pairs = a.items.iter().zip(&b.items);
    let mut orders = pairs.map(|(a, b)| compare(&a.content, &b.content));
    let first_difference = orders.find(|order| order.is_ne());
    first_difference.unwrap_or(a.items.len().cmp(&b.items.len()))
}
