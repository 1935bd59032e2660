//! Counts the statements that inheritance and nesting would make, before any is made.

use std::ops::Add;
use std::rc::Rc;

use super::document::ExpandedOutline;
use super::inherit::{canonical_key, handed_down};
use super::{Modifier, Pair, Value};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;

/// An annotated value gets a node with a type, a subject, a predicate and an object.
const REIFICATION_STATEMENTS: usize = 4;

/// The statements that some pairs stand for.
#[derive(Clone, Copy, Default)]
struct Weight {
    all: usize,
    /// Those of `hi-rel`, which are made for each child.
    downward: usize,
    /// Those of `hi-inv-rel`, which are made for each parent.
    upward: usize,
    parents: usize,
}

impl Add<&Pair<'_>> for Weight {
    type Output = Self;

    fn add(mut self, pair: &Pair<'_>) -> Self {
        let statements = statements(pair);
        self.all += statements;
        match canonical_key(pair) {
            "hi-rel" => self.downward += statements,
            "hi-inv-rel" => self.upward += statements,
            "__parent" => self.parents += statements,
            _ => {}
        }
        self
    }
}

fn statements(pair: &Pair<'_>) -> usize {
    let of_value = |value: &Value<'_>| {
        let reified = value
            .annotations
            .iter()
            .map(statements)
            .reduce(Add::add)
            .map_or(0, |own| REIFICATION_STATEMENTS + own);
        let text = (pair.key.len() + value.text.len()) / limits::INHERITED_BYTES;
        1 + usize::from(pair.is_list) + reified + text
    };
    pair.values.iter().map(of_value).sum::<usize>().max(1)
}

/// What an open line means for the lines below it.
#[derive(Clone, Default)]
struct Open<'a> {
    place: usize,
    pairs: Rc<[&'a Pair<'a>]>,
    weight: Weight,
    /// What each child costs besides.
    per_child: usize,
}

/// The finding at the line where the documents together pass the limit.
pub(super) fn excess(documents: &[ExpandedOutline<'_>]) -> Option<Diagnostic> {
    // Lines that includes repeat add nothing, or a few small files could claim a large allowance.
    let lines: usize = documents.iter().map(|document| document.new_lines).sum();
    let allowance = limits::INHERITED_STATEMENTS + limits::INHERITED_PER_LINE * lines;

    let (mut spent, top) = (0_usize, Open::default());
    for document in documents {
        let mut open: Vec<Open<'_>> = Vec::new();
        for (place, node) in document.nodes.iter().enumerate() {
            open.truncate(open.partition_point(|above| Some(above.place) <= node.parent));
            let above = open.last().unwrap_or(&top);
            let own = node
                .line
                .pairs
                .iter()
                .filter(|pair| pair.modifier != Modifier::Below);
            let effective = own.fold(above.weight, Add::add);

            // The parents are sought among all the pairs, and the line's own term is found anew for each child.
            let upward = effective
                .upward
                .saturating_mul(effective.parents + effective.all / limits::INHERITED_BYTES);
            let per_child =
                effective.downward + (node.id.len() + effective.all) / limits::INHERITED_BYTES;
            spent = spent
                .saturating_add(upward)
                .saturating_add(above.weight.all + above.per_child);
            if spent > allowance {
                let message = format!("inheritance makes more than {allowance} statements");
                return Some(Diagnostic::new(
                    Code::LimitExceeded,
                    node.line.span,
                    message,
                ));
            }

            let (weight, pairs) = match handed_down(&above.pairs, node.line) {
                Some(pairs) => (
                    pairs.iter().copied().fold(Weight::default(), Add::add),
                    pairs,
                ),
                None => (above.weight, Rc::clone(&above.pairs)),
            };
            open.push(Open {
                place,
                pairs,
                weight,
                per_child,
            });
        }
    }
    None
}
