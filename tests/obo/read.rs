//! Reading: the mapping to OWL, faults, and the places of findings.

use super::{EVERYTHING, axioms, zoo};
use crate::support::{Case, Run};

#[test]
fn a_document_gives_the_axioms_of_the_mapping() {
    let case = Case::new().file("zoo.obo", EVERYTHING);
    insta::assert_snapshot!(case.run("convert zoo.obo --to ofn").succeeds().stdout);
}

#[track_caller]
fn gives(text: &str, axiom: &str) {
    let axioms = axioms(&zoo(text));
    assert!(axioms.contains(axiom), "no {axiom} in {axioms:#?}");
}

#[test]
fn an_id_has_the_iri_of_its_form() {
    let rows = [
        ("A:1", "obo:A_1"),
        ("A:b_1", "<http://purl.obolibrary.org/obo/A_#b_1>"),
        ("A:b/é", "<http://purl.obolibrary.org/obo/A_b%2F%C3%A9>"),
        ("goat", "<#goat>"),
        ("ex:Goat", "ex:Goat"),
        ("owl:Thing", "owl:Thing"),
        ("urn:x:1", "<urn:x:1>"),
    ];
    for (id, iri) in rows {
        gives(
            &format!("idspace: ex https://example.org/\n[Term]\nid: Z:1\nis_a: {id}"),
            &format!("SubClassOf(obo:Z_1 {iri})"),
        );
    }
}

#[test]
fn qualifiers_choose_the_restriction() {
    let rows = [
        (
            "cardinality=0",
            "ObjectAllValuesFrom(<#r> ObjectComplementOf(obo:Z_2))",
        ),
        (
            "maxCardinality=00",
            "ObjectAllValuesFrom(<#r> ObjectComplementOf(obo:Z_2))",
        ),
        (
            "minCardinality=1, cardinality=2",
            "ObjectExactCardinality(2 <#r> obo:Z_2)",
        ),
        (
            "minCardinality=\"2\"",
            "ObjectMinCardinality(2 <#r> obo:Z_2)",
        ),
        (
            "maxCardinality=\"3\", minCardinality=\"1\"",
            "ObjectIntersectionOf(ObjectMinCardinality(1 <#r> obo:Z_2) ObjectMaxCardinality(3 <#r> obo:Z_2))",
        ),
        (
            "all_only=\"true\", all_some=\"true\"",
            "ObjectIntersectionOf(ObjectSomeValuesFrom(<#r> obo:Z_2) ObjectAllValuesFrom(<#r> obo:Z_2))",
        ),
    ];
    for (qualifiers, restriction) in rows {
        gives(
            &format!("[Term]\nid: Z:1\nrelationship: r Z:2 {{{qualifiers}}}"),
            &format!("SubClassOf(obo:Z_1 {restriction})"),
        );
    }
    gives(
        "[Term]\nid: Z:1\nrelationship: r Z:2\n[Typedef]\nid: r\nis_class_level: true",
        "SubClassOf(obo:Z_1 ObjectHasValue(<#r> obo:Z_2))",
    );
}

#[test]
fn a_qualifier_that_yields_nothing_has_a_warning() {
    let case = zoo("data-version: 1 {by=\"me\"}
idspace: ex https://example.org/ {by=\"me\"}

[Term]
id: Z:1
relationship: r Z:1 {minCardinality=\"1\", all_only=\"true\"}
relationship: r Z:1 {minCardinality=\"1\", cardinality=\"2\"}
relationship: r Z:1 {minCardinality=\"1\", maxCardinality=\"0\"}
relationship: r Z:1 {minCardinality=\"1\", maxCardinality=\"2\"}");
    let run = case.run("convert zoo.obo -o zoo.ofn --message-format short --quiet");
    insta::assert_snapshot!(run.succeeds().all());
}

#[test]
fn a_backslash_in_a_comment_does_not_hide_the_next_line() {
    for before in [
        "! in C:\\zoo\\",
        "is_a: Z:3 ! in C:\\zoo\\",
        "name: a \\\nb ! one\\\n! two\\",
        "def: \"Stop! \\\nGo!\" [] ! one\\",
        "[Term] ! again\\\nid: Z:1",
    ] {
        gives(
            &format!("[Term]\nid: Z:1\n{before}\nis_a: Z:2"),
            "SubClassOf(obo:Z_1 obo:Z_2)",
        );
    }
}

#[test]
fn owl_axioms_have_the_prefixes_of_the_specification() {
    gives(
        "owl-axioms: AnnotationAssertion(dc:source :Z_1\nowl-axioms: oboInOwl:Subset)",
        "AnnotationAssertion(<http://purl.org/dc/elements/1.1/source> obo:Z_1 oboInOwl:Subset)",
    );
}

#[test]
fn what_the_owl_api_drops_is_kept() {
    let instance =
        "[Instance]\nid: Z:ann\ninstance_of: Z:1\nrelationship: r Z:bea\n[Term]\nid: Z:1";
    gives(instance, "ClassAssertion(obo:Z_1 obo:Z_ann)");
    gives(
        instance,
        "ObjectPropertyAssertion(<#r> obo:Z_ann obo:Z_bea)",
    );
    gives(instance, "Declaration(Class(obo:Z_1))");
    gives(
        "[Term]\nid: Z:1\ndef: \"x\" [A:1 \"a book\"]",
        "AnnotationAssertion(Annotation(Annotation(rdfs:label \"a book\") oboInOwl:hasDbXref \"A:1\") \
         obo:IAO_0000115 obo:Z_1 \"x\")",
    );
    gives(
        "[Term]\nid: Z:1\nname: \\alpha {1,2}\\: \\\nx",
        "AnnotationAssertion(rdfs:label obo:Z_1 \"\\\\alpha {1,2}: x\")",
    );
    gives(
        "[Typedef]\nid: a\nis_metadata_tag: true\nis_a: b",
        "SubAnnotationPropertyOf(<#a> <#b>)",
    );
}

#[test]
fn frames_with_one_id_are_one_frame() {
    gives(
        "[Term]\nid: Z:1\nintersection_of: Z:2\n[Term]\nid: Z:4\n[Term]\nid: Z:1\nintersection_of: Z:3",
        "EquivalentClasses(obo:Z_1 ObjectIntersectionOf(obo:Z_2 obo:Z_3))",
    );
}

#[test]
fn each_faulty_line_has_one_finding() {
    let case = zoo("owl-axioms: Ontology(\\nSubClassOf(<urn:a> \\\"b\\\")\\n)

[Term]
id: Z:1
name: Watch out! It bites
def: An animal. []
def: \"An animal. []
synonym: \"beast\" Exact []
synonymn: \"beast\" EXACT []
is_a: Z:2 animal
is_a Z:2
relationship: Z:2
relationship: r Z:2 {cardinality=\"two\"}
xref: A:1 {source=\"x\"
is_obsolete: yes
comment:
intersection_of: Z:2

id: Z:3

[term]
id: Z:4

[Term]
name: nameless");
    let run = case.run("check zoo.obo --message-format short").exits(1);
    insta::assert_snapshot!(run.all());
}

#[test]
fn a_misspelt_id_is_reported_where_it_stands() {
    let case = zoo("[Term]\nid: Z:1\nrelationship: r Z:2 ! Z:2\n[Typedef]\nid: r");
    assert_eq!(
        case.places("check zoo.obo"),
        ["undeclared-term zoo.obo:5:17"]
    );
}

#[test]
fn a_redundant_clause_is_reported_at_its_line() {
    let case =
        zoo("[Term]\nid: Z:1\n[Term]\nid: Z:2\nis_a: Z:1\n[Term]\nid: Z:3\nis_a: Z:2\nis_a: Z:1");
    assert_eq!(
        case.places("check zoo.obo"),
        ["redundant-subclass zoo.obo:11:1"]
    );
}

#[test]
fn a_file_reads_the_same_however_it_was_saved_or_named() {
    let text = EVERYTHING.replace("goat", "chèvre");
    let clean = Case::new().file("zoo.obo", &text).graph("convert zoo.obo");
    let files = [
        ("zoo.owl", text.clone().into_bytes()),
        (
            "zoo.obo",
            format!("\u{feff}{text}").replace('\n', "\r\n").into(),
        ),
        ("zoo.obo", text.replace('\n', "\r").into()),
        ("zoo.obo", text.replace('\n', " \t\n  ").into()),
        (
            "zoo.obo",
            format!("! The zoo\n\n{}", text.replace("\n\n", "\n")).into(),
        ),
        (
            "zoo.obo",
            text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        ),
    ];
    for (name, bytes) in files {
        let case = Case::new().file(name, bytes);
        case.graph(&format!("convert {name}")).equals(&clean);
    }
}

#[test]
fn howl_can_use_its_labels() {
    let case = zoo("[Term]\nid: Z:1\nname: animal").file(
        "goat.howl",
        "PREFIX ex:> https://example.org/\n\nex:Goat\nsubClassOf:> animal\n",
    );
    case.graph("convert goat.howl --import zoo.obo")
        .is(":Goat rdfs:subClassOf <http://purl.obolibrary.org/obo/Z_1> .");
}

#[test]
fn a_large_file_reads_the_same_on_any_number_of_threads() {
    let filler = "word ".repeat(100);
    let frames: Vec<String> = (0..3500)
        .map(|n| {
            format!(
                "[Term]\nid: Z:{}\ndef: \"{filler}\" []\nintersection_of: r Z:{n}",
                n % 1750
            )
        })
        .collect();
    let case = zoo(&(frames.join("\n") + "\n[Typedef]\nid: r\nxref: RO:1"));
    let on_threads = |count: &str| {
        let mut command = case.command("convert zoo.obo --to ofn");
        command.env("RAYON_NUM_THREADS", count);
        Run::of(&mut command, "").succeeds().stdout
    };
    let whole = on_threads("1");
    assert_eq!(
        whole
            .matches("ObjectIntersectionOf(ObjectSomeValuesFrom(obo:RO_1")
            .count(),
        1750
    );
    assert!(whole == on_threads("3"));
}

#[test]
fn a_name_that_every_id_would_repeat_has_a_limit() {
    let case = zoo(&format!(
        "idspace: a http://example.org/{}",
        "a".repeat(100_000)
    ));
    assert_eq!(case.places("check zoo.obo"), ["limit-exceeded zoo.obo:3:1"]);
}
