//! `hootc diff`.

use std::fmt::Write;

use crate::support::{Case, Run, corpus, robot};

const PREFIXES: &str = "@prefix : <https://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . \
    @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n";
const SOME: &str = "a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom";
const NOTE: &str =
    "[] a owl:Axiom ; rdfs:comment 'why' ; owl:annotatedSource :A ; owl:annotatedProperty";

fn diff(old: &str, new: &str) -> Run {
    let case = Case::new().file("old.trig", [PREFIXES, old].concat());
    case.file("new.trig", [PREFIXES, new].concat())
        .run("diff old.trig new.trig")
}

#[test]
fn changes_come_by_term_in_labels_and_manchester_syntax() {
    let names = ":A rdfs:label 'green tea' . :r rdfs:label 'made from' . :B rdfs:label 'leaf' .";
    let old = format!("{names} :A rdfs:subClassOf [ {SOME} :B ] . :C a owl:Class .");
    let new =
        format!("{names} :A rdfs:subClassOf [ {SOME} :D ] . [ {SOME} :B ; rdfs:subClassOf :A ] .");
    let run = diff(&old, &new).exits(1);
    let expected = "\
'green tea' (A)
- SubClassOf: 'made from' some leaf
+ SubClassOf: 'made from' some D

C
- Type: owl:Class

General axioms
+ ('made from' some leaf) SubClassOf: 'green tea'
";
    assert_eq!(
        (&*run.stdout, &*run.stderr),
        (expected, "2 axioms added, 2 removed\n")
    );
}

#[test]
fn what_owl_reads_alike_is_no_difference() {
    for (old, new) in [
        (
            ":A :p _:x . :B :p _:x . _:x :q 1 .".into(),
            "_:y :q 1 . :B :p _:y . :A :p _:y .".into(),
        ),
        (
            ":A owl:unionOf (:B :C) .".into(),
            ":A owl:unionOf (:C :B) .".into(),
        ),
        (
            ":A owl:disjointWith :B .".into(),
            ":B owl:disjointWith :A .".into(),
        ),
        (
            format!(
                ":A rdfs:subClassOf _:x . _:x {SOME} :B . {NOTE} rdfs:subClassOf ; owl:annotatedTarget _:x ."
            ),
            format!(
                ":A rdfs:subClassOf [ {SOME} :B ] . {NOTE} rdfs:subClassOf ; owl:annotatedTarget [ {SOME} :B ] ."
            ),
        ),
        (
            format!(
                ":A :p _:x . _:x a rdf:List ; rdf:first :r ; rdf:rest (:s) . {NOTE} :p ; owl:annotatedTarget _:x ."
            ),
            format!(":A :p (:r :s) . {NOTE} :p ; owl:annotatedTarget (:r :s) ."),
        ),
    ] {
        assert_eq!(diff(&old, &new).succeeds().stdout, "", "{old}");
    }
}

#[test]
fn what_only_looks_alike_is_a_difference() {
    let cycle = |filler| format!("_:x {SOME} _:y . _:y owl:intersectionOf (_:x {filler}) .");
    for (old, new) in [
        (
            ":A owl:propertyChainAxiom (:r :s) .",
            ":A owl:propertyChainAxiom (:s :r) .",
        ),
        (":A rdfs:subClassOf :B .", ":B rdfs:subClassOf :A ."),
        (":A :p 'a'@en .", ":A :p 'a'@de ."),
        (":A :p '1' .", ":A :p 1 ."),
        (":A :p :B .", ":A :p 'https://example.org/B' ."),
        (":A :p :B .", ":g { :A :p :B }"),
        (":A :p _:x . :B :p _:x .", ":A :p [] . :B :p [] ."),
        (":A :p [ :q [ :q 1 ] ] .", ":A :p [ :q [ :q 2 ] ] ."),
        (&cycle(":A"), &cycle(":B")),
    ] {
        let run = diff(old, new).exits(1);
        assert!(
            run.stdout.contains("\n- ") && run.stdout.contains("\n+ "),
            "{old}: {run:?}"
        );
    }
}

#[test]
fn an_annotation_on_an_axiom_is_shown_under_its_term() {
    let old = ":A rdfs:subClassOf :B .";
    let run = diff(
        old,
        &format!("{old} {NOTE} rdfs:subClassOf ; owl:annotatedTarget :B ."),
    )
    .exits(1);
    assert_eq!(
        run.stdout,
        "A\n+ SubClassOf: B Annotations: [rdfs:comment: \"why\"]\n"
    );
}

#[test]
fn a_change_at_the_end_of_a_long_chain_of_blank_nodes_is_found() {
    let chain = |end: &str| {
        let mut text = format!(":A rdfs:subClassOf _:n0 . _:n5000 :p {end} .");
        for n in 0..5000 {
            let link = if n % 30 == 0 {
                ":p"
            } else {
                "owl:complementOf"
            };
            writeln!(text, "_:n{n} {link} _:n{} .", n + 1).unwrap();
        }
        text
    };
    diff(&chain("1"), &chain("1")).succeeds();
    diff(&chain("1"), &chain("2")).exits(1).says("axioms added");
}

#[test]
fn the_formats_may_differ_and_one_side_may_be_standard_input() {
    let case = Case::new().file(
        "a.howl",
        "PREFIX ex:> https://example.org/\n\nex:A\ntype:> Class\n",
    );
    let run = |turtle| {
        Run::of(
            &mut case.command("diff - a.howl"),
            &[PREFIXES, turtle].concat(),
        )
    };
    run(":A a owl:Class .").succeeds().says("no axiom differs");
    run("").exits(1).says("+ Type: owl:Class");
    assert_eq!(run(":A a").exits(1).says("error[syntax]").stdout, "");
    case.run("diff - -").exits(2);
    case.run("diff a.howl gone.ttl")
        .exits(2)
        .says("cannot read `gone.ttl`");
}

#[test]
fn source_text_stays_text() {
    let run = diff(
        "",
        r#":A rdfs:label "::error::\u001B[2J\u202E" ; rdfs:comment "\u009B\u0007\n::error::" ."#,
    );
    let text = run.exits(1).says("::error::").stdout;
    assert!(
        !text.contains(|c: char| (c.is_control() && c != '\n') || c == '\u{202E}'),
        "{text:?}"
    );
    assert!(!text.lines().any(|line| line.starts_with("::")), "{text}");
}

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn saving_a_real_ontology_with_robot_adds_only_what_robot_declares() {
    for (name, declared) in [("pizza.owl", 5), ("ro.owl", 0)] {
        let case = Case::new().file(name, std::fs::read(corpus("owl").join(name)).unwrap());
        robot(&case, &format!("convert --input {name} --output saved.ttl")).succeeds();
        let text = case
            .run(&format!("diff {name} saved.ttl"))
            .exits(i32::from(declared > 0))
            .stdout;
        let changes: Vec<&str> = text
            .lines()
            .filter(|line| line.starts_with(['+', '-']))
            .collect();
        assert_eq!(changes, vec!["+ Type: owl:NamedIndividual"; declared]);
    }
}

#[test]
fn a_term_that_gives_way_to_its_namesake_is_shown_by_name() {
    let with = |parent: &str| format!(":A rdfs:subClassOf {parent} . {parent} rdfs:label 'cell' .");
    diff(&with(":B"), &with(":C")).says("- SubClassOf: B\n+ SubClassOf: C\n");
}
