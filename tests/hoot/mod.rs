//! HOOT, in both revisions.

mod corpus;
mod first;
mod fix;
mod later;
mod write;

use crate::support::{Case, Graph};

const PREFIX: &str = "@prefix ex: <https://example.org/>\n";

/// A case whose `a.hoot` has the prefix `ex` on its first line, and then `text`.
fn case(text: &str) -> Case {
    Case::new().file("a.hoot", format!("{PREFIX}{text}"))
}

#[track_caller]
fn graph(text: &str) -> Graph {
    case(text).graph("convert a.hoot")
}

/// Asserts that `text` has one finding, which is a syntax error at `line:column` that says `message`.
#[track_caller]
fn is_refused(text: &str, place: &str, message: &str) {
    let case = case(text);
    assert_eq!(
        case.places("convert a.hoot"),
        [format!("syntax a.hoot:{place}")],
        "{text}"
    );
    let finding = case.findings("convert a.hoot")[0].to_string();
    assert!(finding.contains(message), "{finding}");
}
