//! Writing, and reading back what was written.

use proptest::prelude::*;

use super::is_lossy;
use crate::support::{Case, axioms_of, functional_document, random_axioms, seeded};

fn farm(axioms: &str) -> Case {
    Case::new().file("farm.ofn", functional_document([axioms]))
}

#[test]
fn each_term_that_is_used_has_a_frame() {
    let case = farm(
        "Annotation(rdfs:comment \"a small farm\")
Declaration(Annotation(rdfs:comment \"new\") Class(:Hen))
AnnotationAssertion(Annotation(Annotation(:note \"old\") :source <urn:isbn:0>) rdfs:label :Hen \"hen\"@en)
SubClassOf(:Hen ObjectSomeValuesFrom(:lays :Egg)) SubClassOf(:Hen :Bird)
SubClassOf(ObjectSomeValuesFrom(:lays :Egg) :Bird)
DisjointClasses(:Hen :Egg :Fox)
DataPropertyAssertion(:age _:a \"3\"^^xsd:integer)
DLSafeRule(Body(ClassAtom(:Hen Variable(<urn:swrl:var#x>))) Head(ClassAtom(:Bird Variable(<urn:swrl:var#x>))))",
    );
    insta::assert_snapshot!(
        case.run("convert farm.ofn --to manchester")
            .succeeds()
            .stdout
    );
}

#[test]
fn what_the_syntax_cannot_hold_is_a_loss() {
    let case = farm(
        "FunctionalObjectProperty(ObjectInverseOf(:lays))
AnnotationAssertion(rdfs:label :unknown \"what\")
SubClassOf(:Hen DataSomeValuesFrom(:age :weight :Ratio))
DataPropertyRange(:age DatatypeRestriction(xsd:integer :even \"true\"^^xsd:boolean))
DLSafeRule(Annotation(rdfs:comment \"why\") Body(ClassAtom(:Hen :ann)) Head(ClassAtom(:Bird :ann)))
DLSafeRule(Body() Head(ClassAtom(:Hen :ann)))",
    );
    insta::assert_snapshot!(case.run("convert farm.ofn -o farm.omn").succeeds().all());
}

#[test]
fn an_axiom_is_written_only_if_it_is_shallow_enough_to_be_read() {
    for (depth, losses) in [(63, 0), (64, 1)] {
        let nested = ["ObjectSomeValuesFrom(:p ".repeat(depth), ")".repeat(depth)].join(":Egg");
        let case = farm(&format!("SubClassOf(:Hen {nested})"));
        assert_eq!(case.places("convert farm.ofn -o farm.omn").len(), losses);
        let again = case.run("convert farm.omn --to ofn").succeeds().stdout;
        assert_eq!(again.contains(&nested), losses == 0);
    }
}

#[test]
fn random_axioms_come_back() {
    for seed in 0..10 {
        let mut axioms = random_axioms(seed, 300);
        axioms.retain(|axiom| !is_lossy(axiom));
        let case = Case::new().file("farm.ofn", functional_document(&axioms));
        case.run("convert farm.ofn -o farm.omn --deny lossy-output")
            .succeeds();
        let again = case.run("convert farm.omn --to ofn --deny warnings");
        let again = axioms_of(&again.succeeds().stdout);
        assert_eq!((&axioms - &again, &again - &axioms), Default::default());
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn any_text_comes_back(text in "[an\"'\\\\ \n\r\t#(),:@^é\u{a0}\u{2028}]{0,12}") {
        let literal = oxrdf::Literal::new_simple_literal(text);
        let turtle = format!(
            "<urn:a> a <http://www.w3.org/2002/07/owl#Class> ;
             <http://www.w3.org/2000/01/rdf-schema#comment> {literal} ."
        );
        let case = Case::new().file("farm.ttl", turtle);
        case.run("convert farm.ttl -o farm.omn").succeeds();
        case.graph("convert farm.omn").equals(&case.graph("convert farm.ttl"));
    }
}
