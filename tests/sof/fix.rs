//! What `check --fix` does to SOF.

use super::{NAMESPACES, case};
use crate::support::Case;

const FIX: &str = "--fix --warn unused-prefix --allow undeclared-term";
/// With these, `C` needs no `A` as its parent.
const CHAIN: &str = "class axioms: {C: B, B: A, B: not Z}\nproperty axioms: {r: s, s: t}\n";

#[track_caller]
fn becomes(before: &str, after: &str) {
    let case = case(&format!("{CHAIN}{before}"));
    case.run(&format!("check a.sof {FIX}")).succeeds();
    assert_eq!(case.read("a.sof"), format!("{NAMESPACES}{CHAIN}{after}"));
}

#[test]
fn an_item_goes_with_its_line_and_a_last_item_with_its_key() {
    becomes(
        "classes:\n  C:\n    subsumed by:\n    - A # why\n    - X\n",
        "classes:\n  C:\n    subsumed by:\n    # why\n    - X\n",
    );
    becomes(
        "classes:\n  C:\n    subsumed by:\n      - A # why\n",
        "classes:\n  C:\n    # why\n",
    );
    becomes(
        "classes:\n  C:\n    subsumed by:\n      - X\n      - 'A'\n",
        "classes:\n  C:\n    subsumed by:\n      - X\n",
    );
    becomes(
        "classes:\n  C:\n    subsumed by:\n    - not Z\n    members: i\n",
        "classes:\n  C:\n    members: i\n",
    );
    becomes(
        "properties:\n  t:\n    subsumes: [r]\n",
        "properties:\n  t:\n",
    );
    becomes(
        "class axioms:\n- C: A\n- {C: not Z}\n- X: Y\n",
        "class axioms:\n- X: Y\n",
    );
}

#[test]
fn a_member_goes_from_its_brackets() {
    becomes(
        "classes: {C: {subsumed by: [A, X]}}\n",
        "classes: {C: {subsumed by: [X]}}\n",
    );
    becomes(
        "classes: {C: {subsumed by: [X, \"A\", not Z]}}\n",
        "classes: {C: {subsumed by: [X]}}\n",
    );
    becomes(
        "classes: {C: {subsumed by: [A]}}\n",
        "classes: {C: {subsumed by: []}}\n",
    );
}

#[test]
fn each_place_that_states_the_axiom_is_changed() {
    becomes(
        "classes:\n  C:\n    subsumed by: A\n  A:\n    subsumes: C\n",
        "classes:\n  C:\n  A:\n",
    );
}

#[test]
fn text_stays_where_its_removal_is_not_certain() {
    for text in [
        "classes:\n  C: &both\n    subsumed by: A\n  X: *both\n",
        "class axioms:\n- C: A\n  X: Y\n",
    ] {
        becomes(text, text);
        let findings =
            case(&format!("{CHAIN}{text}")).findings("check a.sof --allow undeclared-term");
        assert!(!findings.is_empty(), "{text}");
        for finding in findings {
            assert!(
                finding["code"] == "redundant-subclass" && finding["fixable"] == false,
                "{finding}"
            );
        }
    }
}

#[test]
fn an_unused_prefix_goes() {
    becomes(
        "namespaces:\n  o: https://other.org/\n  owl: 'http://www.w3.org/2002/07/owl#'\nclasses: owl:Thing\n",
        "namespaces:\n  owl: 'http://www.w3.org/2002/07/owl#'\nclasses: owl:Thing\n",
    );
}

#[test]
fn json_stays_json() {
    let text = |prefix: &str, parent: &str| {
        format!(
            "{{\"namespaces\": {{\n  \"\": \"https://example.org/\"{prefix}\n}},\n\"class axioms\": {{\"B\": \"A\", \"C\": [\n  \"B\"{parent}\n]}}}}\n"
        )
    };
    let case = Case::new().file(
        "a.json",
        text(",\n  \"o\": \"https://other.org/\"", ",\n  \"A\""),
    );
    case.run(&format!("check a.json {FIX}")).succeeds();
    assert_eq!(case.read("a.json"), text("", ""));
}
