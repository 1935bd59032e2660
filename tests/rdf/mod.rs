//! Reading and writing the W3C formats.

mod jsonld;
mod oracles;
mod pieces;
mod spans;
mod turtle;
mod w3c;
mod xml;

use std::fmt::Write;

use crate::support::{Case, Run};

fn xml(doctype: &str, body: &str) -> String {
    format!(
        "<?xml version='1.0'?>{doctype}\n<rdf:RDF xml:base='https://example.org/' xmlns='https://example.org/' \
         xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:owl='http://www.w3.org/2002/07/owl#' xmlns:rdfs='http://www.w3.org/2000/01/rdf-schema#'>\n{body}\n</rdf:RDF>\n"
    )
}

/// All that `convert` says of these files. Each must have an error.
fn errors_of(inputs: &[(&str, String)]) -> String {
    let mut report = String::new();
    for (name, text) in inputs {
        let run = Case::new()
            .file(name, text)
            .run(&format!("convert {name} --to trig"))
            .exits(1);
        assert_eq!(run.stdout, "");
        writeln!(report, "{}", run.stderr).unwrap();
    }
    report
}

#[test]
fn owl_and_json_files_are_told_apart_by_content() {
    Case::new()
        .file("a.owl", "<https://example.org/a> a <urn:C> .")
        .graph("convert a.owl")
        .is(":a a <urn:C> .");
    Case::new()
        .file("a.json", r#"{"@id": "urn:a", "@type": "urn:C"}"#)
        .graph("convert a.json")
        .is("<urn:a> a <urn:C> .");
}

#[test]
fn a_relative_iri_does_not_depend_on_the_folder() {
    Case::new()
        .file("d/a.ttl", "<#a> a <b> .")
        .graph("convert d/a.ttl")
        .is("<file:///a.ttl#a> a <file:///b> .");
}

#[test]
fn standard_input_is_read_in_the_named_format() {
    let run = Run::of(
        &mut Case::new().command("convert - --from howl --to ntriples"),
        "<urn:a>\n<urn:p>: x\n",
    );
    assert_eq!(run.succeeds().stdout, "<urn:a> <urn:p> \"x\" .\n");
}

#[test]
fn what_xml_cannot_hold_is_an_error_at_any_level() {
    for statement in [
        "<urn:a> <urn:x:p> '\\u0001' .",
        "<urn:a> <https://example.org/1> 'x' .",
    ] {
        let case = Case::new().file("a.ttl", statement);
        case.run("convert a.ttl -o a.rdf --allow lossy-output")
            .exits(1)
            .says("cannot be written");
        assert!(!case.path("a.rdf").exists());
    }
}

#[test]
fn rdf_xml_is_written_with_expressions_and_lists_in_place() {
    let turtle = "@prefix : <https://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\
        :Tea a owl:Class ; owl:unionOf (:Green [ a owl:Restriction ; owl:onProperty :hue ; owl:hasValue 'a<b'@en ]) ;\n\
        <urn:size:cups> (1 2) .";
    let case = Case::new().file("a.ttl", turtle);
    case.run("convert a.ttl -o a.rdf").succeeds();
    case.graph("convert a.rdf").is(turtle);
    insta::assert_snapshot!(case.read("a.rdf"));
}

#[test]
fn json_ld_errors_say_where_and_why() {
    let inputs = [
        "{\n  \"@id\": }",
        r#"{"@context": "https://context.invalid/", "@id": "urn:a"}"#,
        r#"{"@id": "urn:a", "urn:p": {"@value": "x", "@language": "en_US"}}"#,
    ];
    insta::assert_snapshot!(errors_of(&inputs.map(|text| ("a.jsonld", text.into()))));
}

#[test]
fn a_json_ld_key_with_no_meaning_is_reported() {
    let text = r#"{"@id": "urn:a", "urn:p": "kept", "colour": "lost"}"#;
    let case = Case::new().file("a.jsonld", text);
    case.graph("convert a.jsonld")
        .is("<urn:a> <urn:p> 'kept' .");

    let findings = case.findings("convert a.jsonld");
    assert_eq!(findings.len(), 1);
    assert_eq!(findings[0]["code"], "ignored-text");
    assert_eq!(
        findings[0]["message"],
        "the key \"colour\" is not in the context, so it yields nothing"
    );
}
