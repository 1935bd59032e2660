//! The specification's example, and a sample of the later revision.

use std::fs;

use crate::support::{Case, corpus};

#[test]
#[ignore = "needs the corpus"]
fn the_complete_example_compiles_as_printed() {
    let specification = fs::read_to_string(corpus("../specs/hoot-1.0.md")).unwrap();
    let section = specification.split_once("## Complete Example").unwrap().1;
    let case = Case::new().file("a.hoot", section.split("```\n").nth(1).unwrap());
    let findings = case.findings("check a.hoot");
    let summary =
        |finding: &serde_json::Value| format!("{} {}", finding["code"], finding["terms"][0]);
    assert_eq!(
        findings.iter().map(summary).collect::<Vec<_>>(),
        ["Occurrent", "Product", "Service"]
            .map(|name| format!("\"undeclared-term\" \"http://example.org/{name}\""))
    );
    // 20 classes with a parent, 13 object properties with 8 axioms, 5 data properties with 8, and 6 pairs.
    let graph = case.graph("build a.hoot");
    assert_eq!(graph.0.len(), 2 * 20 + 13 + 8 + 5 + 8 + 6);
    case.run("convert a.hoot -o b.hoot --deny warnings")
        .succeeds();
    case.graph("convert b.hoot").equals(&graph);
}

#[test]
#[ignore = "needs the corpus"]
fn the_sample_of_the_later_revision_is_read() {
    let case = Case::copy_of(corpus("hoot"));
    // 14 classes with a label and a parent, 7 object and 5 data properties with labels and axioms, and 7 groups.
    let graph = case.graph("convert later-revision.hoot --deny warnings");
    assert_eq!(graph.0.len(), 3 * 14 + (2 * 7 + 12) + (2 * 5 + 8) + 6 * 7);
    assert!(
        graph
            .0
            .iter()
            .any(|line| line.starts_with("<http://example.org/Era> "))
    );
}
