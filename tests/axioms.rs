//! What counts as one axiom, and as the same axiom, in every command.

use crate::support::Case;

const PREFIXES: &str = "@prefix : <https://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
";

fn turtle(text: &str) -> String {
    [PREFIXES, text].concat()
}

#[test]
fn reducing_keeps_what_else_is_said_of_a_removed_expression() {
    let declarations = ":Nest a owl:Class . :Bird a owl:Class . :Wren a owl:Class .
        :builds a owl:ObjectProperty .";
    let builds_a_nest = "a owl:Restriction ; owl:onProperty :builds ; owl:someValuesFrom :Nest";
    let kept = format!(
        "{declarations} :Wren rdfs:subClassOf :Bird . :Bird rdfs:subClassOf [ {builds_a_nest} ] ."
    );
    let source =
        format!("{kept} :Wren rdfs:subClassOf [ {builds_a_nest} ; owl:disjointWith :Nest ] .");

    Case::new()
        .file("a.ttl", turtle(&source))
        .graph("build a.ttl --reduce")
        .is(&format!(
            "{kept} [ {builds_a_nest} ; owl:disjointWith :Nest ] ."
        ));
}

#[test]
fn two_spellings_of_one_axiom_are_no_difference() {
    let restriction = ":Hen rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :lays ;";
    let spellings = [
        (
            "[] a owl:AllDifferent ; owl:members (:a :b :c) .".to_owned(),
            "[] a owl:AllDifferent ; owl:distinctMembers (:c :a :b) .".to_owned(),
        ),
        (
            "[] a owl:AllDisjointClasses ; owl:members (:Hen :Fox) .".to_owned(),
            ":Fox owl:disjointWith :Hen .".to_owned(),
        ),
        (
            format!("{restriction} owl:maxCardinality 12 ] ."),
            format!("{restriction} owl:maxCardinality '12'^^xsd:nonNegativeInteger ] ."),
        ),
    ];
    for (old, new) in spellings {
        let case = Case::new()
            .file("old.ttl", turtle(&old))
            .file("new.ttl", turtle(&new));
        assert_eq!(case.run("diff old.ttl new.ttl").succeeds().stdout, "");
    }
}

#[test]
fn a_diff_never_shows_one_line_as_removed_and_added() {
    let labels = ":Bat rdfs:label 'bat' . :Club rdfs:label 'bat' .";
    let case = Case::new()
        .file(
            "old.ttl",
            turtle(&format!("{labels} :Willow rdfs:subClassOf :Bat .")),
        )
        .file(
            "new.ttl",
            turtle(&format!("{labels} :Willow rdfs:subClassOf :Club .")),
        );
    assert_eq!(
        case.run("diff old.ttl new.ttl").exits(1).stdout,
        "Willow\n- SubClassOf: Bat\n+ SubClassOf: Club\n"
    );
}

#[test]
fn a_self_restriction_that_is_not_true_is_malformed_and_means_nothing() {
    let case = Case::new().file(
        "a.ttl",
        turtle(
            ":Cat a owl:Class . :grooms a owl:ObjectProperty .
:Cat rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :grooms ; owl:hasSelf false ] .
:Cat owl:disjointWith [ a owl:Restriction ; owl:onProperty :grooms ; owl:hasSelf true ] .",
        ),
    );
    let findings = case.findings("check a.ttl");
    let found: Vec<_> = findings
        .iter()
        .map(|finding| (finding["code"].as_str(), finding["line"].as_u64()))
        .collect();
    assert_eq!(found, [(Some("malformed-owl"), Some(6))]);
}

#[test]
fn a_final_dash_makes_an_inverse_only_where_a_property_is_expected() {
    let case = Case::new()
        .file(
            "a.howl",
            "PREFIX ex:> https://example.org/\n\nex:Donor\nsubClassOf:>> ex:Rh-\n\n\
             ex:gives\nsubPropertyOf:>> ex:takes-\n",
        )
        .file(
            "a.sof",
            "namespaces: {'': 'https://example.org/'}\nclass axioms:\n- Donor: Rh-\n\
             property axioms:\n- gives: takes-\n",
        );
    for file in ["a.howl", "a.sof"] {
        case.graph(&format!("convert {file}")).is(
            ":Donor rdfs:subClassOf :Rh- . :gives rdfs:subPropertyOf [ owl:inverseOf :takes ] .",
        );
    }
}
