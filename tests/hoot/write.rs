//! Writing both revisions.

use std::fmt::Write;

use crate::support::{Case, Graph};

const PREFIXES: &str = "
    @prefix : <https://example.org/> . @prefix zoo: <http://example.org/zoo/> .
    @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
";

const PANTRY: &str = r#"
    :Food a owl:Class ; rdfs:subClassOf owl:Thing ; rdfs:label "food" .
    :Fruit a owl:Class ; rdfs:subClassOf :Food ; owl:disjointWith zoo:Owl .
    :Tomato a owl:Class ; rdfs:subClassOf :Food, :Fruit .
    :Roma a owl:Class ; rdfs:subClassOf :Tomato, [ a owl:Restriction ; owl:onProperty :eatenBy ; owl:someValuesFrom zoo:Owl ] .
    zoo:Owl a owl:Class ; rdfs:comment "a bird"@en .
    :eats a owl:ObjectProperty, owl:AsymmetricProperty, owl:IrreflexiveProperty ; owl:inverseOf :eatenBy ; rdfs:range :Food .
    :eatenBy a owl:ObjectProperty .
    :mass a owl:DatatypeProperty ; rdfs:label "mass, dry" ; rdfs:range xsd:decimal .
    [] a owl:AllDisjointClasses ; owl:members (:Roma :Food zoo:Owl) .
"#;

fn turtle(text: &str) -> Case {
    Case::new().file("a.ttl", format!("{PREFIXES}{text}"))
}

/// Writes `a.ttl` as `b.hoot`, and asserts that writing that again changes no byte.
#[track_caller]
fn written(case: &Case, format: &str) -> String {
    case.run(&format!("convert a.ttl --to {format} -o b.hoot"))
        .succeeds();
    let again = case
        .run(&format!("convert b.hoot --to {format} --deny warnings"))
        .succeeds()
        .stdout;
    assert!(
        again == case.read("b.hoot"),
        "{again}\nwas\n{}",
        case.read("b.hoot")
    );
    again
}

#[track_caller]
fn comes_back(text: &str, format: &str) {
    let case = turtle(text);
    written(&case, format);
    case.graph("convert b.hoot")
        .equals(&Graph::from_turtle(text));
    assert_eq!(
        case.places(&format!("convert a.ttl --to {format}")),
        [""; 0]
    );
}

#[test]
fn the_first_revision_has_trees_tables_and_groups() {
    assert_eq!(
        written(&turtle(PANTRY), "hoot"),
        r#"@prefix base: <https://example.org/>
@prefix zoo: <http://example.org/zoo/>

owl:Thing
 Food
  Fruit
   Tomato
    Roma
  Tomato

zoo:Owl

ObjectProperty{iri,inverse,characteristics,range}:
 eats,eatenBy,asymmetric,Food
 eats,,irreflexive

DataProperty{iri,label,range}:
 mass,"mass, dry",xsd:decimal

Disjoint: {Fruit,zoo:Owl},{Roma,Food,zoo:Owl}
"#
    );
}

#[test]
fn the_first_revision_counts_what_it_loses() {
    let findings = turtle(PANTRY).findings("convert a.ttl --to hoot");
    assert_eq!(
        findings[0]["message"],
        "the output loses 1 annotation, 3 blank node statements, 1 label, 1 subclass statement, which `hoot` cannot hold"
    );
}

#[test]
fn the_first_revision_invents_no_declaration() {
    let case = turtle(
        ":A a owl:Class ; rdfs:subClassOf :B . :p a owl:ObjectProperty ; owl:inverseOf :q .",
    );
    written(&case, "hoot");
    case.graph("convert b.hoot")
        .is(":A a owl:Class . :p a owl:ObjectProperty .");
}

#[test]
fn the_first_revision_keeps_a_group_of_two_and_says_that_it_is_rewritten() {
    let case = turtle("[] a owl:AllDisjointClasses ; owl:members (:A :B) .");
    case.run("convert a.ttl -o b.hoot")
        .succeeds()
        .says("6 rewritten statements");
    case.graph("convert b.hoot").is(":A owl:disjointWith :B .");
}

#[test]
fn the_later_revision_puts_the_rest_in_subject_blocks() {
    assert_eq!(
        written(&turtle(PANTRY), "hoot-lossless"),
        r#"@prefix : <https://example.org/>
@zoo //example.org/zoo

class owl:Thing
 Food "food"
  Fruit
   Tomato
    Roma
  Tomato

->{iri,inverse,characteristics,range}:
 eatenBy
 eats,eatenBy,asymmetric,Food
 eats,,irreflexive

=>{iri,label,range}:
 mass,"mass, dry",xsd:decimal

! (Roma Food zoo:Owl)

zoo:Owl:
 a owl:Class
 rdfs:comment "a bird"@en

Fruit:
 owl:disjointWith zoo:Owl

Roma:
 rdfs:subClassOf [
  a owl:Restriction
  owl:onProperty eatenBy
  owl:someValuesFrom zoo:Owl
 ]
"#
    );
}

#[test]
fn rings_of_classes_and_awkward_names_come_back_from_both_revisions() {
    for format in ["hoot", "hoot-lossless"] {
        comes_back(
            r#":A a owl:Class ; rdfs:subClassOf :B . :B a owl:Class ; rdfs:subClassOf :A, :B .
               :class a owl:Class . :Disjoint a owl:Class ; rdfs:subClassOf :class . :1 a owl:Class .
               <urn:a,(b):> a owl:Class, owl:ObjectProperty ; rdfs:domain <urn:a,(b):> ; owl:disjointWith :true .
               :a a owl:ObjectProperty ; rdfs:label "", " x", "null", "a: b", "<c", "\r\n\u0001", "@en" ."#,
            format,
        );
    }
}

#[test]
fn any_graph_comes_back_from_the_later_revision() {
    comes_back(
        r#"owl:Thing a owl:Class ; rdfs:subClassOf :A . :A a owl:Class ; rdfs:label "a", "b", "c"@en, 1 .
           _:x :p _:y . _:y :p _:x . :s :a _:shared, (), (() [] [ :p (1 2) ]) . :t :p _:shared .
           :s :p [ rdf:first 1 ; rdf:rest :no ], [ rdf:first 1, 2 ; rdf:rest rdf:nil ], :true, :1e3 .
           :s :q "1."^^xsd:decimal, "1"^^xsd:decimal, "INF"^^xsd:double, 1e3, +01, "1"^^xsd:boolean, "x"^^<urn:t> .
           [] a owl:AllDisjointClasses ; owl:members (:A) . [] a owl:AllDisjointClasses ; owl:members (:A []) ."#,
        "hoot-lossless",
    );
}

#[test]
fn a_very_deep_tree_is_written_in_linear_space() {
    const DEPTH: usize = 20_000;
    let mut text = String::from(":C0 a owl:Class .");
    for level in 1..DEPTH {
        writeln!(
            text,
            ":C{level} a owl:Class ; rdfs:subClassOf :C{} .",
            level - 1
        )
        .unwrap();
    }
    let case = turtle(&text);
    for format in ["hoot", "hoot-lossless"] {
        assert!(written(&case, format).len() < 40 * DEPTH);
        case.run("convert b.hoot -o c.nt").succeeds();
        assert_eq!(case.read("c.nt").lines().count(), 2 * DEPTH - 1);
    }
}
