//! `outside-profile`.

use crate::support::merged;
use crate::support::{Case, corpus, functional_document, robot};

const DECLARATIONS: &str = "Declaration(Class(:A)) Declaration(Class(:B)) Declaration(Datatype(:T)) \
    Declaration(ObjectProperty(:p)) Declaration(ObjectProperty(:q)) Declaration(ObjectProperty(:r)) \
    Declaration(DataProperty(:d))";

/// The axioms are on line 4 and after.
fn farm(axioms: &str) -> Case {
    Case::new().file("farm.ofn", functional_document([DECLARATIONS, axioms]))
}

fn breaches(case: &Case, arguments: &str) -> Vec<String> {
    let findings = case.findings(&format!("check {arguments}"));
    let breaches = findings
        .iter()
        .filter(|finding| finding["code"] == "outside-profile");
    breaches
        .map(|finding| finding["message"].as_str().unwrap().into())
        .collect()
}

/// Axioms, and the one finding that they give. With none they are in the profile.
#[rustfmt::skip]
const DL: &[(&str, &str)] = &[
    ("SubClassOf(:A :C)", "`C` is used as a class, and is not declared as one"),
    ("Declaration(DataProperty(:p))", "`p` is declared as an object property and as a data property"),
    ("SubClassOf(:A rdf:List)", "`rdf:List` is used as a class, and is reserved"),
    ("DataPropertyRange(:d xsd:date)", "`xsd:date` is used as a datatype, and is not declared as one"),
    ("DataPropertyAssertion(:d :a \"x\"^^xsd:int)", "\"x\"^^xsd:int is no value of its datatype"),
    ("SubDataPropertyOf(owl:topDataProperty :d)", "`owl:topDataProperty` stands in `SubDataPropertyOf`"),
    ("DatatypeDefinition(:T DataComplementOf(:T))", "the definition of `T` leads back to it"),
    ("DatatypeDefinition(:T xsd:int) DataPropertyAssertion(:d :a \"1\"^^:T)", "`T` is used as if it were built in"),
    ("DataPropertyRange(:d DatatypeRestriction(xsd:int xsd:length \"1\"^^xsd:integer))", "`xsd:int` has no facet `xsd:length`"),
    ("TransitiveObjectProperty(:p) InverseObjectProperties(:p :q) SubClassOf(:A ObjectMaxCardinality(1 ObjectInverseOf(:q)))",
        "`q` is not simple, and stands in `ObjectMaxCardinality`"),
    ("SubObjectPropertyOf(ObjectPropertyChain(:p :q :p) :q)", "this chain makes `q` of `q`, which is made of `q` in turn"),
    ("SubObjectPropertyOf(ObjectPropertyChain(:p :r) :q) SubObjectPropertyOf(:q :p)", "this chain makes `q` of `p`, which is made of `q` in turn"),
    ("SubObjectPropertyOf(ObjectPropertyChain(:p :q) :p) SubObjectPropertyOf(ObjectPropertyChain(:q :q) :q)", ""),
    ("TransitiveObjectProperty(:p) SubObjectPropertyOf(:q :p) SubClassOf(:A ObjectMaxCardinality(1 :q ObjectSomeValuesFrom(:p :B)))", ""),
    ("ClassAssertion(:B :A) Declaration(Datatype(xsd:date)) DataPropertyRange(:d xsd:date)", ""),
];

#[rustfmt::skip]
const EL: &[(&str, &str)] = &[
    ("SubClassOf(:A ObjectSomeValuesFrom(:p ObjectUnionOf(:A :B)))", "`ObjectUnionOf` is not part of OWL 2 EL"),
    ("SubClassOf(:A ObjectOneOf(:a :b))", "`ObjectOneOf` is not part of OWL 2 EL"),
    ("SymmetricObjectProperty(:p)", "`SymmetricObjectProperty` is not part of OWL 2 EL"),
    ("DataPropertyRange(:d xsd:boolean)", "`xsd:boolean` is not part of OWL 2 EL"),
    ("ClassAssertion(:A _:x)", "an anonymous individual is not part of OWL 2 EL"),
    ("SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r) ObjectPropertyRange(:r :A)", "`q` ends this chain, and lacks the range `A`"),
    ("SubObjectPropertyOf(ObjectPropertyChain(:p :r) :r) ObjectPropertyRange(:r :A) SubClassOf(:A ObjectHasSelf(:q))", ""),
];

#[test]
fn each_rule_has_its_finding() {
    for (profile, rows) in [("dl", DL), ("el", EL)] {
        for (axioms, message) in rows {
            let found = breaches(&farm(axioms), &format!("farm.ofn --owl-profile {profile}"));
            assert_eq!(found.join("\n"), *message, "{axioms}");
        }
    }
    assert!(breaches(&farm(DL[0].0), "farm.ofn").is_empty());
}

#[test]
fn a_finding_shows_each_axiom_involved_even_in_an_import() {
    let case = farm("FunctionalObjectProperty(:r)\nSubObjectPropertyOf(:q :r)").file(
        "base.ofn",
        "Prefix(:=<https://example.org/>)\nOntology(\nSubObjectPropertyOf(:p :q)\nTransitiveObjectProperty(:p))",
    );
    insta::assert_snapshot!(
        case.run("check farm.ofn --import base.ofn --owl-profile dl")
            .exits(1)
            .all()
    );
}

#[test]
fn a_statement_that_is_no_axiom_is_outside_dl() {
    let text = "<urn:A> a <http://www.w3.org/2002/07/owl#Class> ; <http://www.w3.org/2000/01/rdf-schema#subClassOf> (<urn:A>) .";
    let found = breaches(&Case::new().file("a.ttl", text), "a.ttl --owl-profile dl");
    assert_eq!(found, ["this `rdfs:subClassOf` is part of no OWL axiom"]);
}

#[track_caller]
fn verdict_is_robots(case: &Case, file: &str, profile: &str) {
    let theirs = robot(
        case,
        &format!("validate-profile --profile {profile} --input {file}"),
    );
    let ours = breaches(case, &format!("{file} --owl-profile {profile}"));
    let report: String = theirs.all().chars().take(600).collect();
    assert!(theirs.all().contains("Profile Report"), "{file}: {report}");
    assert_eq!(
        ours.is_empty(),
        theirs.status == 0,
        "{file} {profile}: {:?}\n{report}",
        ours.first()
    );
}

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn the_verdict_on_real_ontologies_is_robots() {
    let case = Case::copy_of(corpus("owl"));
    for file in [
        "bfo.owl",
        "dolce.owl",
        "koala.owl",
        "pizza.owl",
        "ro.owl",
        "uberon-fragment.owl",
        "schema.ttl",
    ] {
        verdict_is_robots(&case, file, "dl");
    }
    verdict_is_robots(&case, "uberon-fragment.owl", "el");
}

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn the_verdict_on_merged_repositories_is_robots() {
    for name in merged::OBO.into_iter().chain(merged::OTHERS) {
        let (case, file) = merged::repository(name);
        verdict_is_robots(&case, &file, "dl");
    }
}

#[test]
fn only_an_import_that_is_missing_may_declare_a_term() {
    let importing = |iri: &str| {
        let text = format!(
            "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n\
             <urn:farm> a owl:Ontology ; owl:imports <{iri}> .\n\
             <urn:A> a owl:Class ; owl:disjointWith <urn:C> ."
        );
        breaches(
            &Case::new().file("farm.ttl", text),
            "farm.ttl --owl-profile dl",
        )
    };
    assert_eq!(importing("urn:barn"), [""; 0]);
    assert_eq!(
        importing("http://www.w3.org/2002/07/owl"),
        ["`<urn:C>` is used as a class, and is not declared as one"]
    );
}
