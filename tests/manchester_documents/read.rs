//! Reading: the axioms of each section, faults, and the places of findings.

use super::farm;
use crate::support::{Case, axioms_of};

/// Asserts the axioms other than declarations, in functional syntax.
#[track_caller]
fn reads_as(frames: &str, expected: &[&str]) {
    let run = farm(frames).run("convert farm.omn --to ofn --deny lossy-output");
    let mut axioms = axioms_of(&run.succeeds().stdout);
    axioms.retain(|axiom| !axiom.starts_with("Declaration(") || axiom.contains("(Annotation("));
    assert_eq!(axioms, expected.iter().map(|&axiom| axiom.into()).collect());
}

#[test]
fn names_may_be_bare_and_comments_may_stand_anywhere() {
    reads_as(
        "Class: Hen # a bird
           SubClassOf: Bird that # not always
             lays- min 1, never, <https://example.org/a#b>
           HasKey: ring inverse owns
         Class: Egg SubClassOf: lays- exactly 1 DisjointWith: Hen",
        &[
            "SubClassOf(:Hen ObjectIntersectionOf(:Bird ObjectMinCardinality(1 :lays-)))",
            "SubClassOf(:Hen :never)",
            "SubClassOf(:Hen <https://example.org/a#b>)",
            "HasKey(:Hen (:ring ObjectInverseOf(:owns)) ())",
            "SubClassOf(:Egg ObjectExactCardinality(1 :lays-))",
            "DisjointClasses(:Egg :Hen)",
        ],
    );
}

#[test]
fn a_property_may_be_called_as_a_restriction_is() {
    reads_as(
        "DataProperty: value Class: Hen SubClassOf: value value 1, min some Self",
        &[
            "SubClassOf(:Hen DataHasValue(:value \"1\"^^xsd:integer))",
            "SubClassOf(:Hen ObjectHasSelf(:min))",
        ],
    );
}

#[test]
fn a_symmetric_axiom_in_both_frames_is_one_statement() {
    farm("Class: Hen DisjointWith: Fox Class: Fox DisjointWith: Hen")
        .graph("convert farm.omn")
        .is(":farm a owl:Ontology . :Fox a owl:Class . :Hen a owl:Class ; owl:disjointWith :Fox .");
}

#[test]
fn a_later_frame_says_which_properties_hold_data() {
    reads_as(
        "Class: Hen SubClassOf: ring max 1 (Code or Mark), age some integer[>= 0], size value 1.5f
         DataProperty: ring",
        &[
            "SubClassOf(:Hen DataMaxCardinality(1 :ring DataUnionOf(:Code :Mark)))",
            "SubClassOf(:Hen DataSomeValuesFrom(:age DatatypeRestriction(xsd:integer xsd:minInclusive \"0\"^^xsd:integer)))",
            "SubClassOf(:Hen DataHasValue(:size \"1.5\"^^xsd:float))",
        ],
    );
}

#[test]
fn a_string_has_only_the_escapes_of_owl() {
    farm("Class: Hen Annotations: rdfs:comment \"C:\\new \\\"a\\\"\nClass: # b\"@en")
        .graph("convert farm.omn")
        .is(r#":farm a owl:Ontology . :Hen a owl:Class ; rdfs:comment 'C:\\new "a"\nClass: # b'@en ."#);
}

#[test]
fn what_the_owl_api_adds_is_read() {
    reads_as(
        "Class: Annotations: rdfs:comment \"new\" Hen
           SuperClassOf: Bantam
           Individuals: ann
         Class: lays some Egg SubClassOf: Hen
         ObjectProperty: inverse (lays) Characteristics: Functional
         Individual: ann Facts: inverse lays bea
         DataProperty: age
         Rule: Annotations: rdfs:comment \"old\"
           age(?x, ?<urn:n>), swrlb:greaterThan(?<urn:n>, 9), <urn:odd>(?<urn:n>) -> (not Chick)(?x), SameAs (?x, ann)",
        &[
            "Declaration(Annotation(rdfs:comment \"new\") Class(:Hen))",
            "SubClassOf(:Bantam :Hen)",
            "ClassAssertion(:Hen :ann)",
            "SubClassOf(ObjectSomeValuesFrom(:lays :Egg) :Hen)",
            "FunctionalObjectProperty(ObjectInverseOf(:lays))",
            "ObjectPropertyAssertion(:lays :bea :ann)",
            "DLSafeRule(Annotation(rdfs:comment \"old\") \
             Body(DataPropertyAtom(:age Variable(<urn:swrl:var#x>) Variable(<urn:n>)) \
             BuiltInAtom(<http://www.w3.org/2003/11/swrlb#greaterThan> Variable(<urn:n>) \"9\"^^xsd:integer) \
             BuiltInAtom(<urn:odd> Variable(<urn:n>))) \
             Head(ClassAtom(ObjectComplementOf(:Chick) Variable(<urn:swrl:var#x>)) \
             SameIndividualAtom(Variable(<urn:swrl:var#x>) :ann)))",
        ],
    );
}

#[test]
fn a_label_in_quotes_names_the_term_that_has_it() {
    reads_as(
        "Class: 'farmer's hen' SubClassOf: not 'farmer's hen'
         Class: C1 Annotations: rdfs:label \"farmer's hen\"@en",
        &[
            "SubClassOf(:C1 ObjectComplementOf(:C1))",
            "AnnotationAssertion(rdfs:label :C1 \"farmer's hen\"@en)",
        ],
    );
}

#[test]
fn each_faulty_entry_has_one_finding() {
    let case = farm(
        "Class: Hen
    SubclassOf: Bird
    SubClassOf:
        lays some,
        lays min two,
        zoo:Bird,
        'wild bird',
        \"Bird\"
    Types: Bird
    EquivalentTo: Bird AND Tame
    Annotations: rdfs:label \"hen
Class: Egg
    Annotations: rdfs:label \"egg\"
        rdfs:comment \"round\"
    DisjointUnionOf: Brown
ObjectProperty: lays
    Characteristics: Transitiv
ValuePartition: colour
    Range: Colour
Rule: lays(?x) -> Hen(?x)
    Domain: Hen
Class: (Hen or Egg",
    );
    insta::assert_snapshot!(
        case.run("check farm.omn --message-format short")
            .exits(1)
            .all()
    );
}

#[test]
fn a_label_of_two_terms_shows_both() {
    let case = farm(
        "Class: A Annotations: rdfs:label \"hen\"
Class: B Annotations: rdfs:label \"hen\"
Class: C SubClassOf: 'hen'",
    );
    insta::assert_snapshot!(case.run("convert farm.omn").exits(1).all());
}

#[test]
fn deep_nesting_stops_at_a_limit() {
    for opening in ["not ", "(", "Annotations: "] {
        let frame = format!("Class: Hen SubClassOf: {}Egg", opening.repeat(100_000));
        let findings = farm(&frame).findings("check farm.omn");
        assert_eq!(findings.len(), 1);
        assert_eq!(findings[0]["code"], "limit-exceeded");
    }
}

#[test]
fn findings_point_at_the_name_or_the_entry() {
    let case = farm(
        "Class: Bird Class: Fowl SubClassOf: Bird
ObjectProperty: lays
Class: Hen
    SubClassOf: Fowl, Annotations: rdfs:comment \"Egk\" lays some Egk, Bird",
    );
    assert_eq!(
        case.places("check farm.omn"),
        [
            "undeclared-term farm.omn:6:65",
            "redundant-subclass farm.omn:6:70"
        ]
    );
}

#[test]
fn an_import_may_say_that_a_property_holds_data() {
    let base = "<https://example.org/age> a <http://www.w3.org/2002/07/owl#DatatypeProperty> .";
    let case = farm("Class: Hen SubClassOf: age max 1").file("base.ttl", base);
    let run = case.run("build farm.omn --import base.ttl --to ofn --deny warnings");
    run.succeeds()
        .says("SubClassOf(:Hen DataMaxCardinality(1 :age))");
}

#[test]
fn it_is_told_by_its_content_and_lends_its_labels() {
    let document =
        "# birds\nOntology:\nClass: <https://example.org/B1> Annotations: rdfs:label \"bird\"";
    let howl = "PREFIX ex:> https://example.org/\n\nex:Hen\nsubClassOf:> bird\n";
    let case = Case::new()
        .file("birds.owl", document)
        .file("birds.ttl", document)
        .file("hen.howl", howl);
    case.graph("convert hen.howl --import birds.owl")
        .is(":Hen rdfs:subClassOf :B1 .");
    case.run("check birds.ttl")
        .exits(1)
        .says("this is Manchester syntax, not Turtle");
}
