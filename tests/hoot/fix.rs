//! What `check --fix` does to HOOT.

use super::{PREFIX, case};

#[track_caller]
fn becomes(before: &str, after: &str) {
    let case = case(before);
    case.run("check a.hoot --fix --warn unused-prefix --allow undeclared-term")
        .succeeds();
    assert_eq!(case.read("a.hoot"), format!("{PREFIX}{after}"));
}

/// The text has findings of this code alone, and `--fix` neither offers nor makes an edit.
#[track_caller]
fn stays(text: &str, code: &str) {
    let findings = case(text).findings("check a.hoot --warn unused-prefix --allow undeclared-term");
    assert!(!findings.is_empty(), "{text}");
    for finding in findings {
        assert!(
            finding["code"] == code && finding["fixable"] == false,
            "{finding}"
        );
    }
    becomes(text, text);
}

#[test]
fn a_redundant_leaf_goes_if_another_line_declares_its_class() {
    becomes(
        "Food\n Lime\n Citrus\n  Lime\n Lime\n",
        "Food\n Citrus\n  Lime\n",
    );
    becomes("class A\n B\n  C\nclass A\n C\n", "class A\n B\n  C\n");
}

#[test]
fn a_line_that_states_more_than_its_parent_stays() {
    for text in [
        "Food\n Lime\n  Key\n Citrus\n  Lime\n",
        "class Food\n Lime \"lime\"\n Citrus\n  Lime\n",
        "class Food\n Lime\n Citrus\nLime:\n rdfs:subClassOf Citrus\n rdfs:seeAlso (\n  Lime\n )\n",
    ] {
        stays(text, "redundant-subclass");
    }
}

#[test]
fn one_object_goes_from_a_subject_block() {
    let chain = "C:\n rdfs:subClassOf B\nB:\n rdfs:subClassOf A\n";
    for objects in ["A,C", "C, A", "A,B,C", "A,C,B"] {
        becomes(
            &format!("{chain}D:\n rdfs:subClassOf {objects}\n"),
            &format!("{chain}D:\n rdfs:subClassOf C\n"),
        );
    }
    becomes(&format!("{chain}C:\n rdfs:subClassOf A\n"), chain);
    becomes(
        "p:\n rdfs:subPropertyOf r\n rdfs:subPropertyOf q\nq:\n rdfs:subPropertyOf r\n",
        "p:\n rdfs:subPropertyOf q\nq:\n rdfs:subPropertyOf r\n",
    );
}

#[test]
fn an_unused_prefix_goes_unless_it_tells_the_revision() {
    becomes(
        "@prefix o: <https://other.org/>\n@z //zoo.org\nFood\n",
        "Food\n",
    );
    stays(
        "@z //zoo.org\nObjectProperty{iri,inverse}:\n p,q\n",
        "unused-prefix",
    );
}
