//! Writing HOWL, and its parse blocks as JSON.

use serde_json::{Value, json};

use crate::support::Case;

#[test]
fn written_howl_has_labels_expressions_and_annotations() {
    let turtle = r#"
        @prefix : <https://example.org/tea#> . @prefix z: <https://example.org/z#> .
        @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        :p a owl:ObjectProperty ; rdfs:label "picked in" ; owl:propertyChainAxiom (:p :p) .
        :A a owl:Class ; rdfs:label "spring" . z:A a owl:Class ; rdfs:label "spring" .
        :B a owl:Class ; rdfs:label "first flush"@en ; rdfs:comment "Early.\n\nAnd light.", "" ; rdfs:subClassOf _:r .
        _:r a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom [ a owl:Class ; owl:unionOf (:A z:A) ] .
        [] a owl:Axiom ; owl:annotatedSource :B ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget _:r ; rdfs:comment "by custom" .
    "#;
    insta::assert_snapshot!(
        Case::new()
            .file("a.ttl", turtle)
            .run("convert a.ttl --to howl")
            .succeeds()
            .stdout
    );
}

fn blocks(text: &str) -> Vec<Value> {
    let output = Case::new()
        .file("a.howl", text)
        .run("convert a.howl --to howl-json")
        .succeeds()
        .stdout;
    output
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

const EVERY_BLOCK: &str = "  \n# Tea.\nBASE https://example.org/\nPREFIX ex:> <t/>\nLABEL ex:p: steeps\nTYPE steeps:> @en\nGRAPH ex:g\nGRAPH\n\n\
    green tea\nsteeps: briefly\n  or not^^xsd:string\n> type:> _:b\nex:q:>> not (A or 'b c' some B)";

#[test]
fn the_blocks_joined_are_the_input() {
    for text in [EVERY_BLOCK.to_owned(), EVERY_BLOCK.replace('\n', "\r\n")] {
        assert_eq!(
            blocks(&text)
                .iter()
                .map(|block| block["block"].as_str().unwrap())
                .collect::<String>(),
            text
        );
    }
}

#[test]
fn each_block_has_its_fields() {
    let blocks = blocks(EVERY_BLOCK);
    assert_eq!(
        blocks[4]["identifier"],
        json!(["PREFIXED_NAME", "ex", ":", "p"])
    );
    insta::assert_snapshot!(
        blocks
            .iter()
            .map(Value::to_string)
            .collect::<Vec<_>>()
            .join("\n")
    );
}
