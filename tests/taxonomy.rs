//! Redundant statements, cycles, and `--reduce`.

use std::collections::BTreeSet;

use proptest::prelude::*;

use crate::support::{Case, Graph, seeded};

/// Turtle in which `<` is `rdfs:subClassOf`, and `some X` a restriction.
fn turtle(text: &str) -> String {
    let text = text.replace(" < ", " rdfs:subClassOf ");
    ["A", "B"].iter().fold(text, |text, filler| {
        text.replace(
            &format!("some :{filler}"),
            &format!("[ a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :{filler} ]"),
        )
    })
}

fn file(text: &str) -> String {
    format!(
        "@prefix : <https://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n{}",
        turtle(text)
    )
}

#[track_caller]
fn reduces(text: &str, expected: &str) {
    Case::new()
        .file("a.ttl", file(text))
        .graph("build a.ttl --reduce")
        .is(&turtle(expected));
}

#[test]
fn the_finding_shows_each_step_in_the_authors_names() {
    let case = Case::new()
        .file(
            "core.tree",
            "classes +a:owl/Class +hi-inv-rel:subclass-of\n\tDrink name:drink\n\t\tTea name:tea\n",
        )
        .file(
            "green.howl",
            "<urn:x:Sencha>\nlabel: sencha\ntype:> Class\nsubClassOf:> tea\nsubClassOf:> drink\n",
        );
    let command = "check core.tree green.howl --namespace urn:x:";
    assert_eq!(
        case.findings(command)[0]["terms"],
        serde_json::json!(["urn:x:Sencha", "urn:x:Drink"])
    );
    insta::assert_snapshot!(case.run(command).all());
}

#[test]
fn expressions_are_compared_by_structure_and_go_whole() {
    reduces(
        ":X < :Y, some :A, some :B . :Y < some :A .",
        ":X < :Y, some :B . :Y < some :A .",
    );
    let [ab, ba] =
        ["(:A :B)", "(:B :A)"].map(|list| format!("[ a owl:Class ; owl:unionOf {list} ]"));
    reduces(
        &format!(":X < :Y, {ab} . :Y < {ba} ."),
        &format!(":X < :Y . :Y < {ba} ."),
    );
}

#[test]
fn properties_are_reduced_too() {
    reduces(
        ":a rdfs:subPropertyOf :b, :c . :b rdfs:subPropertyOf :c .",
        ":a rdfs:subPropertyOf :b . :b rdfs:subPropertyOf :c .",
    );
}

#[test]
fn a_ring_keeps_one_link_upward_and_a_self_loop_takes_nothing_with_it() {
    reduces(
        ":X < :Y .\n:Y < :X .\n:X < :T .\n:Y < :T .",
        ":X < :Y, :T . :Y < :X .",
    );
    reduces(":S < :S, :P .", ":S < :P .");
}

#[test]
fn an_annotated_statement_is_reported_and_kept() {
    let text = ":X < :Y, :Z . :Y < :Z . [] a owl:Axiom ; owl:annotatedSource :X ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :Z ; rdfs:comment 'why' .";
    reduces(text, text);
    Case::new()
        .file("a.ttl", file(text))
        .run("check a.ttl")
        .says("redundant-subclass")
        .says("carries annotations");
}

#[test]
fn a_proof_through_an_import_removes_only_if_the_import_is_merged() {
    let case = |external| {
        let manifest = format!(
            "sources = ['a.ttl']\nimports = ['i.ttl']\n[build]\nreduce = true\nexternal = '{external}'"
        );
        Case::new()
            .manifest(&manifest)
            .file("a.ttl", file(":X < :Y, :Z ."))
            .file("i.ttl", file(":Y < :Z ."))
    };
    case("omit")
        .run("check")
        .says("`X` is already a subclass of `Z`");
    case("omit").graph("build").is(&turtle(":X < :Y, :Z ."));
    case("merge")
        .graph("build")
        .is(&turtle(":X < :Y . :Y < :Z ."));
}

#[test]
fn a_ring_is_one_finding_with_every_edge() {
    let case = Case::new().file("a.ttl", file(":A < :B .\n:C < :A .\n:B < :C .\n"));
    let findings = case.findings("check a.ttl --allow undeclared-term");
    let lines: Vec<_> = findings[0]["related"]
        .as_array()
        .unwrap()
        .iter()
        .map(|step| &step["line"])
        .collect();
    assert_eq!(
        (findings.len(), &findings[0]["code"], lines),
        (1, &"hierarchy-cycle".into(), vec![&4.into(), &3.into()])
    );
}

fn closure(graph: &Graph) -> BTreeSet<(String, String)> {
    let ends = |line: &String| {
        line.split_once(" <http://www.w3.org/2000/01/rdf-schema#subClassOf> ")
            .map(|(a, b)| (a.to_owned(), b.to_owned()))
    };
    let mut pairs: BTreeSet<(String, String)> = graph.0.iter().filter_map(ends).collect();
    for _ in 0..3 {
        let steps: Vec<_> = pairs
            .iter()
            .flat_map(|(a, b)| {
                pairs
                    .iter()
                    .filter(move |(c, _)| b == c)
                    .map(move |(_, d)| (a.clone(), d.clone()))
            })
            .collect();
        pairs.extend(steps);
    }
    pairs.retain(|(a, b)| a != b);
    pairs
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn reduce_and_fix_keep_the_closure_and_leave_nothing_redundant(edges in prop::collection::vec((0..7, 0..7, 0..2_usize), 1..16)) {
        let mut texts = [String::new(), String::new()];
        for (a, b, syntax) in edges {
            let line = if syntax == 0 { format!("<urn:c{a}>\nsubClassOf:> <urn:c{b}>\n") } else { format!("c{a} subclass-of:c{b},c{}\n", (a + b) % 7) };
            texts[syntax].push_str(&line);
        }
        let case = Case::new().manifest("sources = ['a.*']\nnamespace = 'urn:'\n[lints]\nwarnings = 'allow'\nredundant-subclass = 'deny'").file("a.howl", &texts[0]).file("a.tree", &texts[1]);
        let before = closure(&case.graph("build --allow redundant-subclass"));
        case.run("build --allow redundant-subclass --reduce -o reduced.nt").succeeds();
        case.run("check reduced.nt --deny redundant-subclass").succeeds();
        prop_assert_eq!(&closure(&Graph::from_nquads(&case.read("reduced.nt"))), &before);
        case.run("check --fix").succeeds();
        prop_assert_eq!(&closure(&case.graph("build")), &before);
        prop_assert!(!case.run("check --fix").all().contains("fixed"));
    }
}
