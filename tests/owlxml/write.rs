//! Writing, and reading back what was written.

use proptest::prelude::*;

use crate::support::{Case, axioms_of, functional_document, random_axioms, seeded};

#[test]
fn the_axioms_of_each_term_stand_together() {
    let axioms = [
        "Import(<https://example.org/barn?a&b>) Annotation(rdfs:seeAlso <urn:isbn:0>)",
        "SubClassOf(:Hen ObjectMinCardinality(2 :lays :Egg))",
        "AnnotationAssertion(Annotation(rdfs:comment _:a) rdfs:label :Hen \"<hen>\"@en)",
        "Declaration(Class(:Hen)) Declaration(Class(:Egg)) Declaration(ObjectProperty(:lays))",
    ];
    let case = Case::new().file("farm.ofn", functional_document(axioms));
    insta::assert_snapshot!(case.run("convert farm.ofn --to owlxml").succeeds().stdout);
}

#[test]
fn what_xml_or_owl_cannot_hold_is_a_loss() {
    let case = Case::new()
        .file("list.ttl", "<urn:a> <urn:steps> (1) .")
        .file("bell.ttl", "<urn:a> <urn:says> '\\u0007' .");
    let places = case.places("convert list.ttl -o a.owx");
    assert_eq!(places, ["lossy-output list.ttl:1:1"]);
    case.run("convert bell.ttl -o b.owx")
        .exits(1)
        .says("1 control character");
}

#[test]
fn random_axioms_come_back() {
    for seed in 0..10 {
        let axioms = random_axioms(seed, 300);
        let case = Case::new().file("farm.ofn", functional_document(&axioms));
        case.run("convert farm.ofn -o farm.owx --deny lossy-output")
            .succeeds();
        let again = case.run("convert farm.owx --to ofn --deny warnings");
        assert_eq!(axioms_of(&again.succeeds().stdout), axioms);
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn any_text_comes_back(text in "[a\"'&<>\\]; \n\r\t#@é\u{a0}\u{85}\u{2028}]{0,12}") {
        let literal = oxrdf::Literal::new_simple_literal(text);
        let turtle = format!("<urn:a> <http://www.w3.org/2000/01/rdf-schema#comment> {literal} .");
        let case = Case::new().file("farm.ttl", turtle);
        case.run("convert farm.ttl -o farm.owx").succeeds();
        case.graph("convert farm.owx").equals(&case.graph("convert farm.ttl"));
    }
}
