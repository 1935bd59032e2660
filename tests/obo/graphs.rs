//! OBO Graphs JSON.

use std::collections::BTreeSet;

use serde_json::Value;

use super::{EVERYTHING, zoo};
use crate::support::{Case, corpus, robot};

#[test]
fn terms_are_nodes_and_simple_axioms_are_edges() {
    let case = zoo("data-version: 1

[Term]
id: Z:1
name: goat
def: \"A climber.\" [PMID:1]
synonym: \"billy\" NARROW []
is_a: Z:2 {source=\"PMID:2\"}
relationship: RO:1 Z:3
intersection_of: Z:2
intersection_of: RO:1 Z:3
disjoint_from: Z:3");
    let run = case.run("convert zoo.obo --to obo-json --message-format short");
    insta::assert_snapshot!(run.succeeds().all());
}

/// The id and the type of each node, and the ends of each edge.
fn nodes_and_edges(json: &str) -> BTreeSet<String> {
    let document: Value = serde_json::from_str(json).unwrap();
    let graph = &document["graphs"][0];
    let mut found = BTreeSet::new();
    for node in graph["nodes"].as_array().unwrap() {
        let definition = &node["meta"]["definition"];
        found.insert(format!(
            "{} {} {} {}",
            node["id"], node["type"], node["lbl"], definition["val"]
        ));
    }
    for edge in graph["edges"].as_array().unwrap() {
        found.insert(format!("{} {} {}", edge["sub"], edge["pred"], edge["obj"]));
    }
    found
}

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn the_nodes_and_edges_are_those_of_robot() {
    let case = Case::copy_of(corpus("owl")).file("zoo.obo", EVERYTHING);
    case.run("convert zoo.obo -o zoo.owl").succeeds();
    for name in ["uo", "ogms"] {
        let source = corpus(&format!("repos/{name}/{name}.obo"));
        case.run(&format!("convert {} -o {name}.owl", source.display()))
            .succeeds();
    }

    for file in [
        "zoo.owl",
        "uo.owl",
        "ogms.owl",
        "bfo.owl",
        "uberon-fragment.owl",
    ] {
        robot(
            &case,
            &format!("convert --input {file} --check false --output robot.json"),
        )
        .succeeds();
        let ours = case
            .run(&format!("convert {file} --to obo-json"))
            .succeeds();
        let (ours, theirs) = (
            nodes_and_edges(&ours.stdout),
            nodes_and_edges(&case.read("robot.json")),
        );
        let apart: Vec<&String> = ours.symmetric_difference(&theirs).collect();
        assert!(apart.is_empty(), "{file}: {apart:#?}");
    }
}
