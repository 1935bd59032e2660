//! What the four logic lints report, where, and with what proof.

use super::{project, project_importing, summary};

#[track_caller]
fn finds(body: &str, expected: &[&str]) {
    assert_eq!(summary(&project(body), "check"), expected);
}

const ICE_CREAM: &str = "
    :hasTopping rdfs:domain :Pizza .
    :IceCream rdfs:subClassOf :Food .
    :Pizza owl:disjointWith :IceCream .
    :IceCream rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :hasTopping ; owl:someValuesFrom :Fruit ] .
    :Sundae rdfs:subClassOf :IceCream .
    :Menu rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :lists ; owl:someValuesFrom :Sundae ] .";

#[test]
fn a_proof_starts_at_the_class_and_ends_at_the_clash() {
    finds(
        ICE_CREAM,
        &["unsatisfiable-class IceCream Sundae Menu: 5 2 4"],
    );
    project(ICE_CREAM)
        .run("check")
        .exits(1)
        .says("`IceCream` can have no members")
        .says("`IceCream` is a subclass of `hasTopping some Fruit`")
        .says("whatever has a value for `hasTopping` belongs to `Pizza`")
        .says("nothing is both `Pizza` and `IceCream`")
        .says("`Sundae` and `Menu` fail for the same cause");
}

#[test]
fn a_class_with_a_clash_of_its_own_is_no_dependant() {
    finds(
        ":A rdfs:subClassOf owl:Nothing .
         :B rdfs:subClassOf :A .
         :B rdfs:subClassOf :C .
         :B owl:disjointWith :C .",
        &["unsatisfiable-class A: 2", "unsatisfiable-class B: 4 5"],
    );
}

#[test]
fn classes_that_fail_only_together_have_one_finding() {
    let body = ":A owl:equivalentClass :B . :A rdfs:subClassOf :C . :B rdfs:subClassOf :D . :C owl:disjointWith :D .";
    let found = summary(&project(body), "check");
    assert!(
        matches!(&found[..], [only] if only.contains("A B:") || only.contains("B A:")),
        "{found:?}"
    );
}

#[test]
fn a_long_disjointness_names_only_the_two_that_clash() {
    let body =
        "[] a owl:AllDisjointClasses ; owl:members (:A :B :C :D :E) . :X rdfs:subClassOf :B, :E .";
    project(body)
        .run("check")
        .exits(1)
        .says("nothing is both `B` and `E`");
}

#[test]
fn the_sound_part_of_an_axiom_beyond_el_is_used() {
    for (body, beyond) in [
        (":X rdfs:subClassOf :A, [ owl:complementOf :A ] .", 1),
        (
            ":X rdfs:subClassOf :A . [ owl:unionOf (:A :B) ] owl:disjointWith :X .",
            1,
        ),
        (
            ":U owl:disjointUnionOf (:A :B) . :X rdfs:subClassOf :A, :B .",
            1,
        ),
        (
            ":X rdfs:subClassOf [ owl:onProperty :p ; owl:cardinality 2 ], [ owl:onProperty :p ; owl:maxCardinality 0 ] .",
            2,
        ),
        (
            ":p owl:inverseOf :q . :q rdfs:range owl:Nothing . :X rdfs:subClassOf [ owl:onProperty :p ; owl:hasValue :i ] .",
            2,
        ),
        (
            ":p rdfs:range :A . :X owl:disjointWith :A ; rdfs:subClassOf [ owl:onProperty :p ; owl:hasSelf true ] .",
            1,
        ),
    ] {
        project(body)
            .run("check --reasoner el")
            .exits(1)
            .says("`X` can have no members")
            .says(&format!("reasoning incomplete ({beyond} axiom"));
    }
}

#[test]
fn nothing_is_reported_that_does_not_follow() {
    for body in [
        ":A owl:disjointWith :B . :X rdfs:subClassOf :A, [ owl:unionOf (:A :B) ] .",
        ":X rdfs:subClassOf [ owl:onProperty :p ; owl:allValuesFrom owl:Nothing ] .",
        ":p rdfs:domain owl:Nothing . :X rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 0 ], [ owl:onProperty :p ; owl:maxCardinality 3 ] .",
        ":A owl:disjointWith :B . :X a :A ; rdfs:subClassOf :B .",
        ":note a owl:AnnotationProperty ; rdfs:domain owl:Nothing . :i :note :j .",
        "[] a owl:AllDisjointClasses ; owl:members (:A :A :B) .",
        ":X rdfs:subClassOf _:x . _:x owl:onProperty :p ; owl:someValuesFrom _:x .",
        ":X owl:equivalentClass [ owl:onProperty :p ; owl:allValuesFrom :A ] . :Y owl:equivalentClass [ owl:onProperty :p ; owl:allValuesFrom :B ] .",
    ] {
        finds(body, &[]);
    }
}

#[test]
fn a_data_property_has_a_domain_too() {
    finds(
        ":age a owl:DatatypeProperty ; rdfs:domain :Person .
         :Koala rdfs:subClassOf [ owl:onProperty :age ; owl:hasValue 3 ] .
         :Koala owl:disjointWith :Person .",
        &["unsatisfiable-class Koala: 3 2 4"],
    );
}

#[test]
fn an_individual_clashes_through_two_ranges() {
    finds(
        ":eats a owl:ObjectProperty ; rdfs:range :Food .
         :knows a owl:ObjectProperty ; rdfs:range :Person .
         :Food owl:disjointWith :Person .
         :ann :eats :bob .
         :cy :knows :bob .",
        &["inconsistent-ontology bob ann cy: 5 2 6 3 4"],
    );
}

#[test]
fn contradictory_assertions_are_inconsistent() {
    for body in [
        ":i owl:sameAs :j ; owl:differentFrom :j .",
        ":i owl:sameAs :k . [] a owl:AllDifferent ; owl:distinctMembers (:i :j :k) .",
        ":p a owl:ObjectProperty . :i :p :j . [] a owl:NegativePropertyAssertion ; owl:sourceIndividual :i ; owl:assertionProperty :p ; owl:targetIndividual :j .",
    ] {
        project(body)
            .run("check")
            .exits(1)
            .says("the ontology is inconsistent");
    }
}

#[test]
fn the_members_of_an_empty_class_share_one_finding() {
    finds(
        ":A rdfs:subClassOf owl:Nothing .
         :i a :A .
         :j a :A .",
        &["unsatisfiable-class A: 2", "inconsistent-ontology i j: 3 2"],
    );
}

#[test]
fn if_nothing_can_exist_no_class_is_blamed() {
    finds(
        "owl:Thing rdfs:subClassOf :A .
         :A rdfs:subClassOf owl:Nothing .
         :B rdfs:subClassOf :C .",
        &["inconsistent-ontology Thing: 2 3"],
    );
}

#[test]
fn a_finding_stands_in_a_source_though_its_proof_starts_in_an_import() {
    let case = project_importing(":B owl:disjointWith :A .", ":A rdfs:subClassOf :B .");
    assert_eq!(summary(&case, "check"), ["unsatisfiable-class A: 2 b2 2"]);
}

#[test]
fn a_fault_of_an_import_is_reported_only_where_a_source_depends_on_it() {
    let import =
        ":A rdfs:subClassOf owl:Nothing . :P owl:equivalentClass [ owl:intersectionOf (:Q :Q) ] .";
    assert_eq!(
        summary(
            &project_importing(":X rdfs:subClassOf :P .", import),
            "check"
        ),
        [""; 0]
    );
    let case = project_importing(":X rdfs:subClassOf :A .\n:Y rdfs:subClassOf :X .", import);
    assert_eq!(summary(&case, "check"), ["unsatisfiable-class X Y: 2 b2"]);
    project_importing("", ":i a owl:Nothing .")
        .run("check")
        .succeeds()
        .says("the imports are inconsistent");
}

#[test]
fn a_label_file_lends_no_axioms() {
    let case = project_importing(
        ":X rdfs:subClassOf :A .",
        ":A rdfs:subClassOf owl:Nothing .",
    );
    assert_eq!(
        summary(
            &case.manifest("sources = [\"a.ttl\"]\nlabels = [\"b.ttl\"]"),
            "check"
        ),
        [""; 0]
    );
}

#[test]
fn an_equivalence_is_reported_unless_it_is_stated_or_a_plain_ring() {
    finds(
        ":A owl:equivalentClass [ owl:intersectionOf (:B :C) ] .
         :B rdfs:subClassOf :C .",
        &["inferred-equivalence A B: 2 3"],
    );
    finds(
        ":A owl:equivalentClass :B . :C owl:equivalentClass :B .",
        &[],
    );
    finds(
        ":A rdfs:subClassOf :B . :B rdfs:subClassOf :A . :C owl:equivalentClass :A .",
        &[],
    );
    finds(
        ":A rdfs:subClassOf :B .
         :B rdfs:subClassOf :C .
         :C owl:equivalentClass :A .",
        &["inferred-equivalence A B: 2 3 4"],
    );
}

#[test]
fn an_entailed_statement_is_not_also_a_redundant_one() {
    let case = project(
        ":D owl:equivalentClass [ owl:intersectionOf (:A :B) ] .
         :X rdfs:subClassOf :A .
         :X rdfs:subClassOf :B .
         :X rdfs:subClassOf :D .
         :Y rdfs:subClassOf :X .
         :Y rdfs:subClassOf :B .",
    );
    assert_eq!(summary(&case, "check"), [""; 0]);
    let entailed = [
        "entailed-subclass X D: 5 3 4 2",
        "entailed-subclass Y B: 7 6 4",
    ];
    assert_eq!(
        summary(&case, "check --warn entailed-subclass"),
        entailed[..1]
    );
    assert_eq!(
        summary(
            &case,
            "check --warn entailed-subclass --allow redundant-subclass"
        ),
        entailed
    );
}

#[test]
fn the_reasoner_does_not_run_if_nothing_needs_it() {
    let case = project(":p a owl:FunctionalProperty .");
    case.run("check --reasoner el")
        .says("1 axiom beyond OWL 2 EL");
    let run = case
        .run("check --allow unsatisfiable-class --allow inconsistent-ontology --allow inferred-equivalence");
    run.succeeds().says("reasoning off");
}
