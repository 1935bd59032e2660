//! Holds `REPLACE` to the budget. One call can square the length of a text, so a count of its result
//! would come too late. Its text and then its replacement pass through functions that measure them.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use oxrdf::NamedNode;
use spareval::QueryEvaluator;
use spargebra::algebra::{Expression, Function};

use super::budget::{require_room, weight};
use super::dataset::length;
use super::walk::{Part, pattern_of, visit};

/// The functions for the text and the replacement of one call. No query can spell these names.
fn names(call: usize) -> [NamedNode; 2] {
    ["text", "replacement"].map(|role| NamedNode::new_unchecked(format!("{role} {call}")))
}

/// Returns the number of calls.
pub(super) fn wrap_arguments(query: &mut spargebra::Query) -> usize {
    let mut calls = 0;
    visit(pattern_of(query), &mut |part| {
        if let Part::Call(Function::Replace, [text, _, replacement, ..]) = part {
            for (argument, name) in [text, replacement].into_iter().zip(names(calls)) {
                *argument =
                    Expression::FunctionCall(Function::Custom(name), vec![argument.clone()]);
            }
            calls += 1;
        }
    });
    calls
}

/// An evaluator with the functions for so many calls.
pub(super) fn evaluator(calls: usize) -> QueryEvaluator {
    (0..calls).fold(QueryEvaluator::new(), |evaluator, call| {
        let [of_text, of_replacement] = names(call);
        let stored = Arc::new(AtomicUsize::new(0));
        let text_length = Arc::clone(&stored);
        evaluator
            .with_custom_function(of_text, move |arguments| {
                stored.store(length(arguments.first()?), Relaxed);
                arguments.first().cloned()
            })
            .with_custom_function(of_replacement, move |arguments| {
                // As if each byte of the text were replaced.
                let longest = length(arguments.first()?).saturating_mul(text_length.load(Relaxed));
                require_room(weight(longest));
                arguments.first().cloned()
            })
    })
}
