//! `hootc graph`.

use std::collections::HashMap;

use crate::support::{Case, Run, peer};

const PREFIXES: &str = "@prefix : <https://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . \
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n";
const FRUIT: &str = ":Lime rdfs:label 'lime' ; rdfs:subClassOf :Citrus , :Food . \
    :Citrus rdfs:subClassOf :Food . :Food a owl:Class . :Stone a owl:Class .";
const ODD_LABEL: &str =
    r#":Lime rdfs:label "a\"]; x -> y \\N <b>&lt; `%%{c}%%` \u001B[2J" ; a owl:Class ."#;

fn turtle(text: &str) -> Case {
    Case::new()
        .manifest("sources = ['a.ttl']")
        .file("a.ttl", [PREFIXES, text].concat())
}

/// Each edge of a Mermaid drawing, with the text of its nodes.
fn edges(case: &Case, arguments: &str) -> Vec<String> {
    let text = case
        .run(&format!("graph --to mermaid {arguments}"))
        .succeeds()
        .stdout;
    let nodes = text
        .lines()
        .filter_map(|line| line.trim().split_once("[\""));
    let names: HashMap<&str, &str> = nodes
        .map(|(id, rest)| (id, rest.split('"').next().unwrap()))
        .collect();
    let edge = |line: &str| {
        line.split_whitespace()
            .map(|word| *names.get(word).unwrap_or(&word))
            .collect::<Vec<_>>()
            .join(" ")
    };
    text.lines()
        .filter(|line| line.contains("->"))
        .map(edge)
        .collect()
}

#[test]
fn the_file_graph_has_four_kinds_of_edge() {
    let case = Case::new()
        .manifest("sources = ['a.ttl', 'main.tree']\nlabels = ['names.howl']\nimports = ['up.ttl']")
        .file("names.howl", "PREFIX ex:> https://example.org/\n")
        .file("main.tree", "[part.tree]\n")
        .file("part.tree", "ex/Cup a:owl/Class\n")
        .file(
            "up.ttl",
            format!("{PREFIXES}:up a owl:Ontology . :Food a owl:Class ."),
        )
        .file(
            "a.ttl",
            format!(
                "{PREFIXES}:a a owl:Ontology ; owl:imports :up . :Lime rdfs:subClassOf :Food ."
            ),
        );
    let expected = [
        "a.ttl -->|imports| up.ttl",
        "a.ttl -->|uses terms| up.ttl",
        "main.tree -.->|takes names| names.howl",
        "main.tree -->|includes| part.tree",
        "part.tree -.->|takes names| names.howl",
    ];
    assert_eq!(edges(&case, ""), expected);
    case.run("graph")
        .succeeds()
        .says("[label=\"up.ttl\", style=dashed]")
        .says("label=\"includes\"");
}

#[test]
fn the_class_tree_marks_the_redundant_edge() {
    let case = turtle(FRUIT);
    assert_eq!(
        edges(&case, "--taxonomy"),
        [
            "Citrus --> Food",
            "lime --> Citrus",
            "lime -.->|redundant| Food"
        ]
    );
    case.run("graph --taxonomy")
        .says("n2 -> n1 [label=\"redundant\", color=red")
        .says("Stone");
}

#[test]
fn a_root_narrows_the_tree() {
    let case = turtle(FRUIT);
    for root in ["Citrus", "https://example.org/Citrus"] {
        assert_eq!(
            edges(&case, &format!("--taxonomy {root}")),
            ["lime --> Citrus"]
        );
    }
    case.run("graph --taxonomy Citrs")
        .exits(2)
        .says("did you mean `Citrus`?");
}

#[test]
fn a_project_with_an_error_is_not_drawn() {
    assert_eq!(
        turtle(":A a")
            .run("graph")
            .exits(1)
            .says("error[syntax]")
            .stdout,
        ""
    );
}

#[test]
fn source_text_stays_text() {
    let case = turtle(ODD_LABEL);
    let dot = r#"n0 [label="a\"]; x -> y \\N <b>&amp;lt; `%%{c}%%` ␛[2J"]"#;
    case.run("graph --taxonomy").succeeds().says(dot);
    let mermaid = case.run("graph --taxonomy --to mermaid").succeeds().stdout;
    let label = mermaid
        .split_once("n0[\"")
        .unwrap()
        .1
        .strip_suffix("\"]\n")
        .unwrap();
    assert!(label.starts_with("a#34;#93;#59; x -#62; y"), "{label}");
    assert!(
        label
            .chars()
            .all(|c| c.is_alphanumeric() || " -#;".contains(c)),
        "{label}"
    );
    let keyword = turtle(":A rdfs:label 'direction TB' ; a owl:Class .");
    keyword
        .run("graph --taxonomy --to mermaid")
        .says("n0[\"direction#32;TB\"]");
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_a_label_as_it_is_written() {
    let case = turtle(&format!("{ODD_LABEL} :Lime rdfs:subClassOf :Food ."));
    let svg = Run::of(
        &mut peer(&case, "dot -Tsvg"),
        &case.run("graph --taxonomy").stdout,
    )
    .succeeds();
    assert_eq!(
        (svg.stdout.matches("class=\"node\"").count(), &*svg.stderr),
        (2, "")
    );
    svg.says(r">a&quot;]; x &#45;&gt; y \N &lt;b&gt;&amp;lt; `%%{c}%%` ␛[2J</text>");
}
