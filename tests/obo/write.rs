//! Writing, and reading back what was written.

use proptest::prelude::*;

use super::{EVERYTHING, axioms, zoo};
use crate::support::{Case, axioms_of, functional_document, random_axioms, seeded};

const PREFIXES: &str = "@prefix : <https://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix obo: <http://purl.obolibrary.org/obo/> .
@prefix oio: <http://www.geneontology.org/formats/oboInOwl#> .
";

#[test]
fn a_tidy_document_comes_back_from_owl_byte_for_byte() {
    let case = Case::new().file("zoo.obo", EVERYTHING);
    case.run("convert zoo.obo -o zoo.owl").succeeds();
    let written = case.run("convert zoo.owl --to obo --deny lossy-output");
    assert_eq!(written.succeeds().stdout, EVERYTHING);
}

#[test]
fn an_instance_frame_stays_one_and_comes_last() {
    let case = zoo("[Instance]\nid: Z:ann\ninstance_of: Z:1\n[Term]\nid: Z:1");
    assert_eq!(
        case.run("convert zoo.obo --to obo").succeeds().stdout,
        "format-version: 1.2\nontology: zoo\n\n[Term]\nid: Z:1\n\n[Instance]\nid: Z:ann\ninstance_of: Z:1\n"
    );
}

#[test]
fn what_a_clause_cannot_keep_is_counted() {
    let turtle =
        "obo:Z_1 a owl:Class ; rdfs:label 'goat'@en , 'Ziege'@de ; rdfs:subClassOf obo:Z_2 .
        obo:Z_2 a owl:Class ; rdfs:label 'animal'@en .
        [] a owl:Axiom ; owl:annotatedSource obo:Z_1 ; owl:annotatedProperty rdfs:subClassOf ;
        owl:annotatedTarget obo:Z_2 ; rdfs:seeAlso :guide .";
    let case = Case::new().file("zoo.ttl", [PREFIXES, turtle].concat());
    let run = case.run("convert zoo.ttl --to obo --message-format short");
    insta::assert_snapshot!(run.succeeds().all());
}

#[test]
fn random_axioms_come_back() {
    for seed in 0..10 {
        // Clauses keep the text of an annotation, and not its language or its datatype.
        let mut expected = random_axioms(seed, 200);
        let is_lossy = |axiom: &String| {
            let has_annotation =
                axiom.contains("Annotation(") || axiom.starts_with("AnnotationAssertion");
            has_annotation
                && ["^^", "@de", "<urn:isbn"]
                    .iter()
                    .any(|mark| axiom.contains(mark))
        };
        expected.retain(|axiom| !is_lossy(axiom));

        let case = Case::new().file("farm.ofn", functional_document(&expected));
        case.run("convert farm.ofn -o farm.obo --deny lossy-output")
            .succeeds();
        let difference = case.run("diff farm.ofn farm.obo").stdout;
        let is_from_the_mapping = |line: &str| {
            [
                "+ id: ",
                "+ rdfs:label: ",
                "+ has_obo_format_version",
                "+ Type: owl:AnnotationProperty",
            ]
            .iter()
            .any(|start| line.starts_with(start))
        };
        let changes: Vec<&str> = (difference.lines())
            .filter(|line| line.starts_with(['+', '-']) && !is_from_the_mapping(line))
            .collect();
        assert_eq!(changes, [""; 0], "seed {seed}");
        assert!(case.read("farm.obo").contains("\n[Typedef]\n"));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_text_comes_back_from_any_place(text in "[aWn:\"\\\\ \n\t!{}=,\\[\\]é]{0,8}") {
        let literal = oxrdf::Literal::new_simple_literal(text);
        let turtle = format!(
            "{PREFIXES} obo:zoo.owl a owl:Ontology ; rdfs:comment {literal} .
            obo:Z_1 a owl:Class ; rdfs:label {literal} ; oio:hasDbXref {literal} ;
                oio:hasOBONamespace {literal} ; oio:hasExactSynonym {literal} .
            obo:Z_2 a owl:Class ; rdfs:subClassOf obo:Z_1 .
            [] a owl:Axiom ; owl:annotatedSource obo:Z_1 ; owl:annotatedProperty oio:hasExactSynonym ;
                owl:annotatedTarget {literal} ; oio:hasDbXref {literal} ; rdfs:comment {literal} ."
        );
        let case = Case::new().file("zoo.ttl", turtle);
        case.run("convert zoo.ttl -o zoo.obo --deny lossy-output").succeeds();
        let before = case.run("convert zoo.ttl --to ofn").succeeds().stdout;
        let before = axioms_of(&before.replace("oio:", "oboInOwl:"));
        prop_assert_eq!(&before - &axioms(&case), [].into());
    }
}
