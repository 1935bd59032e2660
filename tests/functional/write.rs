//! Writing, and reading back what was written.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::farm;
use crate::support::{Case, axioms_of, functional_document, random_axioms, seeded};

const PREFIXES: &str = "@prefix : <https://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
";

#[test]
fn the_axioms_of_each_term_stand_together() {
    let case = farm(
        "Annotation(rdfs:comment \"a small farm\")
SubClassOf(ObjectSomeValuesFrom(:lays :Egg) :Hen)
SubClassOf(:Hen ObjectSomeValuesFrom(:lays :Egg))
AnnotationAssertion(Annotation(rdfs:comment \"usual\") rdfs:label :Hen \"hen\"@en)
Declaration(Class(:Hen)) Declaration(Class(:Egg)) Declaration(ObjectProperty(:lays))",
    );
    insta::assert_snapshot!(case.run("convert farm.ofn --to ofn").succeeds().stdout);
}

#[test]
fn a_statement_that_is_no_axiom_is_a_loss() {
    let turtle = format!("{PREFIXES}:Hen a owl:Class .\n:Hen rdfs:subClassOf 'bird' .\n");
    let case = Case::new().file("farm.ttl", turtle);
    let places = case.places("convert farm.ttl -o farm.ofn");
    assert_eq!(places, ["lossy-output farm.ttl:5:1"]);
}

#[test]
fn an_import_gives_a_property_its_kind() {
    let case = Case::new()
        .file("farm.ttl", format!("{PREFIXES}:age rdfs:domain :Hen ."))
        .file(
            "base.ttl",
            format!("{PREFIXES}:age a owl:DatatypeProperty ."),
        );
    let written = case.run("convert farm.ttl --import base.ttl --to ofn");
    let expected = BTreeSet::from(["DataPropertyDomain(:age :Hen)".to_owned()]);
    assert_eq!(axioms_of(&written.succeeds().stdout), expected);
}

#[track_caller]
fn assert_same(written: &str, axioms: &BTreeSet<String>) {
    let written = axioms_of(written);
    let (lost, new) = (axioms - &written, &written - axioms);
    assert!(
        lost.is_empty() && new.is_empty(),
        "lost: {lost:#?}\nnew: {new:#?}"
    );
}

#[test]
fn random_axioms_come_back_from_their_statements() {
    for seed in 0..20 {
        let axioms = random_axioms(seed, 150);
        let case = Case::new().file("farm.ofn", functional_document(&axioms));
        let direct = case.run("convert farm.ofn --to ofn --deny lossy-output");
        assert_same(&direct.succeeds().stdout, &axioms);

        case.run("convert farm.ofn -o farm.ttl").succeeds();
        let through_turtle = case.run("convert farm.ttl --to ofn --deny lossy-output");
        assert_same(&through_turtle.succeeds().stdout, &axioms);
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn any_text_comes_back(text in "[a\"\\\\ \n\r\t#()@^é\u{a0}\u{2028}]{0,12}") {
        let literal = oxrdf::Literal::new_simple_literal(text);
        let turtle = format!("{PREFIXES}:Hen rdfs:comment {literal} .");
        let case = Case::new().file("farm.ttl", turtle);
        case.run("convert farm.ttl -o farm.ofn").succeeds();
        case.graph("convert farm.ofn").equals(&case.graph("convert farm.ttl"));
    }
}

#[test]
fn the_types_of_owl_1_become_the_axioms_of_owl_2() {
    let turtle = format!(
        "{PREFIXES}:Dodo a owl:DeprecatedClass .
:flies a owl:DeprecatedProperty .
:replaces a owl:OntologyProperty .
[] a owl:Axiom ; rdfs:comment 'extinct' ; owl:annotatedSource :Dodo ;
    owl:annotatedProperty <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> ;
    owl:annotatedTarget owl:DeprecatedClass ."
    );
    let case = Case::new().file("farm.ttl", turtle);
    let expected = [
        "AnnotationAssertion(Annotation(rdfs:comment \"extinct\") owl:deprecated :Dodo \"true\"^^xsd:boolean)",
        "AnnotationAssertion(owl:deprecated :flies \"true\"^^xsd:boolean)",
        "Declaration(AnnotationProperty(:replaces))",
    ];
    let written = case.run("convert farm.ttl --to ofn").succeeds().stdout;
    assert_same(&written, &expected.map(String::from).into());

    assert!(case.places("convert farm.ttl -o farm.ofn").is_empty());
    let difference = case.run("diff farm.ttl farm.ofn").succeeds();
    assert_eq!(difference.all().trim(), "no axiom differs");
}
