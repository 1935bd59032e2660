//! `hootc query`, and its rows against Oxigraph's.

use std::collections::BTreeSet;

use super::{PREFIXES, zoo};
use crate::support::{Case, Run, corpus, peer};

#[test]
fn rows_come_in_each_format() {
    let case = zoo(
        "SELECT ?class ?label (2 AS ?n) { ?class a owl:Class OPTIONAL { ?class rdfs:label ?label } } ORDER BY ?class",
    );
    let answers = ["table", "csv", "tsv", "json"].map(|format| {
        let run = case.run(&format!("query rule.rq zoo.ttl --to {format}"));
        run.succeeds().all().replace("\r\n", "\n")
    });
    insta::assert_snapshot!(answers.join("\n"));
}

#[test]
fn an_ask_gives_a_word_and_a_construct_a_graph() {
    let asked = zoo("ASK { :Kid rdfs:subClassOf+ :Animal }").run("query rule.rq zoo.ttl");
    assert_eq!(asked.succeeds().stdout, "true\n");

    let case = zoo("CONSTRUCT { ?b :above ?a } { ?a rdfs:subClassOf ?b }");
    case.graph("query rule.rq zoo.ttl")
        .is(":Animal :above :Goat . :Goat :above :Kid .");
    case.run("query rule.rq zoo.ttl --to csv")
        .exits(2)
        .says("this query gives a graph");
}

#[test]
fn named_graphs_are_in_the_default_one_too() {
    let case = zoo("SELECT ?g (COUNT(*) AS ?n) { { :a :p :b } UNION { GRAPH ?g { :a :p :b } } } GROUP BY ?g ORDER BY ?g")
        .file("zoo.trig", format!("{PREFIXES}:one {{ :a :p :b }} :two {{ :a :p :b }}"));
    let run = case.run("query rule.rq zoo.trig");
    assert_eq!(
        run.succeeds().stdout,
        "?g    ?n\n      1\n:one  1\n:two  1\n"
    );
}

#[test]
fn a_text_is_no_formula_in_a_spreadsheet() {
    let case = zoo("SELECT ?text { VALUES ?text { '=1+1' '@x' -5 } }");
    let lines = |format: &str| {
        let run = case.run(&format!("query rule.rq zoo.ttl --to {format}"));
        run.stdout
            .lines()
            .skip(1)
            .map(String::from)
            .collect::<Vec<_>>()
    };
    assert_eq!(lines("csv"), ["'=1+1", "'@x", "-5"]);
    assert_eq!(lines("tsv")[..2], [r#""\u003D1+1""#, r#""\u0040x""#]);
}

#[test]
fn a_faulty_source_gives_no_answer() {
    let case = zoo("SELECT * { ?a ?b ?c }").file("zoo.ttl", "<urn:a> <urn:b> .");
    let run = case
        .run("query rule.rq zoo.ttl")
        .exits(1)
        .says("zoo.ttl:1:");
    assert_eq!(run.stdout, "");
}

/// Between them they use each feature that the gates of real repositories do.
const QUERIES: [&str; 9] = [
    "SELECT ?t { ?t a owl:ObjectProperty FILTER(isIRI(?t) && !STRSTARTS(STR(?t), 'http://purl.obolibrary.org/obo/RO_')) }",
    "SELECT ?t ?l { ?t rdfs:label ?l FILTER REGEX(?l, '^HAS .*part', 'i') }",
    "SELECT ?t ?k { VALUES ?k { owl:TransitiveProperty owl:SymmetricProperty :Absent } ?t a ?k }",
    "SELECT ?t ?c { { ?t rdfs:domain ?c } UNION { ?t rdfs:range ?c } FILTER isIRI(?c) }",
    "SELECT DISTINCT ?t ?top { ?t rdfs:subClassOf* ?top . ?top rdfs:label 'process'@en }",
    "SELECT DISTINCT ?t ?p { ?t rdfs:subClassOf/owl:onProperty ?p FILTER isIRI(?t) }",
    "SELECT ?t { ?t a owl:ObjectProperty FILTER NOT EXISTS { ?t owl:inverseOf|^owl:inverseOf [] } }",
    "SELECT ?t { ?t a owl:Class FILTER isIRI(?t) MINUS { ?t rdfs:subClassOf [] } }",
    "SELECT ?p (COUNT(?t) AS ?n) (MIN(STR(?t)) AS ?first) { ?t rdfs:subPropertyOf ?p FILTER isIRI(?p) } GROUP BY ?p HAVING (COUNT(?t) > 3)",
];

fn rows(json: &str) -> BTreeSet<String> {
    let mut answer: serde_json::Value = serde_json::from_str(json).unwrap();
    answer.sort_all_objects();
    let rows = answer["results"]["bindings"].as_array().unwrap();
    rows.iter().map(ToString::to_string).collect()
}

#[test]
#[ignore = "needs the corpus and Oxigraph"]
fn the_rows_are_those_of_oxigraph() {
    let case = Case::copy_of(corpus("owl"));
    Run::of(
        &mut peer(&case, "oxigraph load -l store -f ro.owl --format rdf"),
        "",
    )
    .succeeds();
    for query in QUERIES {
        case.write("q.rq", [PREFIXES, query].concat());
        let ours = rows(&case.run("query q.rq ro.owl --to json").succeeds().stdout);
        let mut oxigraph = peer(
            &case,
            "oxigraph query -l store --query-file q.rq --results-format json",
        );
        assert_eq!(
            ours,
            rows(&Run::of(&mut oxigraph, "").succeeds().stdout),
            "{query}"
        );
        assert!(!ours.is_empty(), "{query}");

        let findings = case.findings("check ro.owl --rule q.rq");
        let violations = findings
            .iter()
            .filter(|finding| finding["code"] == "rule-violation");
        assert_eq!(violations.count(), ours.len(), "{query}");
    }
}
