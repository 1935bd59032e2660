//! How imports are found, and what is said of those that are not.

use crate::merge::project;
use crate::support::Case;

const MAIN: (&str, &str) = (
    "own/zoo.ttl",
    ":zoo a owl:Ontology ; owl:imports :taxa .\n:Okapi a owl:Class ; rdfs:subClassOf :Fish, :Bird .",
);
const TAXA: &str = ":Fish a owl:Class ; owl:disjointWith :Bird . :Bird a owl:Class .";
/// It shows that `TAXA` was read.
const UNSATISFIABLE: [&str; 1] = ["unsatisfiable-class own/zoo.ttl:3:1"];

fn zoo(files: &[(&str, &str)], catalog: &str) -> Case {
    project("sources = ['own/*.ttl']", &[&[MAIN], files].concat()).file(
        "own/catalog-v001.xml",
        format!("<catalog>\n{catalog}</catalog>"),
    )
}

#[test]
fn each_kind_of_catalog_entry_resolves() {
    for entries in [
        r"<uri name='https://example.org/taxa' uri='..\lib\taxa'/>",
        "<uri name='https://example.org/taxa' uri='gone.ttl'/><uri name='https://example.org/taxa' uri='../lib/taxa'/>",
        "<rewriteURI uriStartString='https://example' rewritePrefix='../wrong'/>\
         <rewriteURI uriStartString='https://example.org/' rewritePrefix='../lib/'/>",
        r"<group xml:base='..\lib\'><uriSuffix uriSuffix='/taxa' uri='taxa'/></group>",
        "<delegateURI uriStartString='https://example.org/' catalog='../lib/more.xml'/>",
        "<nextCatalog catalog='gone.xml'/><nextCatalog catalog='catalog-v001.xml'/><nextCatalog catalog='../lib/more.xml'/>",
    ] {
        let case = zoo(&[("lib/taxa", TAXA), ("wrong.org/taxa", "")], entries).file(
            "lib/more.xml",
            "<catalog><uri name='https://example.org/taxa' uri='taxa'/></catalog>",
        );
        assert_eq!(case.places("check"), UNSATISFIABLE, "{entries}");
    }
}

#[test]
fn delegation_takes_the_place_of_the_next_catalog() {
    let entries = "<delegateURI uriStartString='https://' catalog='empty.xml'/><nextCatalog catalog='more.xml'/>";
    let case = zoo(&[("taxa.ttl", TAXA)], entries)
        .file("own/empty.xml", "<catalog/>")
        .file(
            "own/more.xml",
            "<catalog><uri name='https://example.org/taxa' uri='../taxa.ttl'/></catalog>",
        );
    case.run("check").succeeds().says("1 import unresolved");
}

#[test]
fn a_catalog_resolves_the_imports_of_the_files_that_it_brings_in() {
    let files = [
        ("lib/taxa.ttl", ":taxa a owl:Ontology ; owl:imports :life ."),
        ("lib/life.ttl", TAXA),
    ];
    let entries = "<uri name='https://example.org/taxa' uri='../lib/taxa.ttl'/>\
                   <uri name='https://example.org/life' uri='../lib/life.ttl'/>";
    assert_eq!(zoo(&files, entries).places("check"), UNSATISFIABLE);
}

#[test]
fn dead_entries_are_shown_and_the_other_lints_go_on() {
    let entries = "<uri name='https://example.org/taxa' uri='file:/C:/kim/taxa.ttl'/>\n\
                   <uri name='https://example.org/taxa' uri='/no/such/home/taxa.ttl'/>\n\
                   <uri name='https://example.org/taxa' uri='https://example.org/taxa.ttl'/>\n";
    let more = (
        "own/more.ttl",
        ":Fish a owl:Class ; rdfs:subClassOf <https://example.org/taxa#Swimmer> .",
    );
    insta::assert_snapshot!(zoo(&[more], entries).run("check").succeeds().all());
}

#[test]
fn an_ontology_that_a_file_imports_and_types_is_not_that_file() {
    let case = zoo(
        &[("lib/taxa.ttl", TAXA)],
        "<uri name='https://example.org/taxa' uri='../lib/taxa.ttl'/>",
    );
    case.write(
        "own/zoo.ttl",
        case.read("own/zoo.ttl") + "\n:taxa a owl:Ontology .",
    );
    assert_eq!(case.places("check"), UNSATISFIABLE);
    case.run("build --allow unsatisfiable-class")
        .succeeds()
        .says("owl:imports :taxa");
}

#[test]
fn a_relative_import_is_a_path_within_the_root() {
    let importing = |reference: &str| {
        let text = MAIN.1.replace(":taxa", reference);
        project(
            "sources = ['own/zoo.ttl']",
            &[(MAIN.0, &text), ("taxa.ttl", TAXA), ("own/taxa.ttl", "")],
        )
    };
    assert_eq!(importing("<../taxa.ttl>").places("check"), UNSATISFIABLE);
    importing("<taxa.ttl>")
        .run("check")
        .succeeds()
        .says("1 import read");
    importing("<../../taxa.ttl>")
        .run("check")
        .succeeds()
        .says("lies outside the project root");
}

#[test]
fn following_imports_spares_those_that_are_listed_or_excluded() {
    let files = [
        (
            "all.ttl",
            ":all a owl:Ontology ; owl:imports <a.ttl>, <listed.ttl>, <excluded.ttl> .",
        ),
        ("a.ttl", ":a a owl:Ontology ; owl:imports <b.ttl> ."),
        ("b.ttl", ":B a owl:Class ; rdfs:subClassOf :Typo ."),
        (
            "listed.ttl",
            ":listed a owl:Ontology ; owl:imports <c.ttl> .",
        ),
        ("c.ttl", ":C rdfs:subClassOf :Other ."),
        ("excluded.ttl", ":D rdfs:subClassOf :Other ."),
    ];
    let manifest = "sources = ['all.ttl']\nimports = ['listed.ttl']\nexclude = ['excluded.ttl']";
    project(manifest, &files)
        .run("check")
        .says("checked 1 file: no findings; 5 imports read");

    let case = project(&format!("{manifest}\nfollow-imports = true"), &files);
    assert_eq!(case.places("check"), ["undeclared-term b.ttl:2:34"]);
    case.run("check")
        .says("checked 3 files: 1 warning; 3 imports read");
}

#[test]
fn an_unresolved_import_holds_only_the_terms_that_nothing_else_speaks_for() {
    let edit = "ontology: zoo\nimport: http://example.org/merged_import.owl\nimport: taxa_import.obo\n\n\
                [Term]\nid: ZOO:1\nis_a: FOOD:1\nis_a: PLACE:1\nis_a: ZOO:99\nis_a: TAXA:99\n";
    let case = Case::new().file("zoo.obo", edit).file(
        "taxa_import.obo",
        "ontology: taxa_import\n\n[Term]\nid: TAXA:1\n\n[Term]\nid: FOOD:2\n",
    );
    assert_eq!(
        case.places("check zoo.obo"),
        [
            "unresolved-import zoo.obo:2:1",
            "undeclared-term zoo.obo:9:7",
            "undeclared-term zoo.obo:10:7"
        ]
    );
    case.run("check zoo.obo")
        .says("it probably holds 2 undeclared terms");
}

#[test]
fn an_import_of_an_import_is_a_finding_if_a_source_needs_its_terms() {
    let files = [
        (
            "a.ttl",
            ":a a owl:Ontology ; owl:imports :b . :A a owl:Class ; rdfs:subClassOf <urn:far:B> .",
        ),
        ("b.ttl", ":b a owl:Ontology ; owl:imports <urn:far> ."),
    ];
    let case = project("sources = ['a.ttl']\nimports = ['b.ttl']", &files);
    assert_eq!(case.places("check"), ["unresolved-import a.ttl:2:1"]);
}

#[test]
fn sarif_says_what_was_covered() {
    let run = zoo(&[], "").run("check --message-format sarif");
    let log: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    let expected = serde_json::json!({
        "sourcesChecked": 1,
        "importsNotLinted": 0,
        "unresolvedImports": ["https://example.org/taxa"],
        "reasoning": "complete",
    });
    assert_eq!(log["runs"][0]["properties"], expected);
}

#[test]
fn a_contradiction_among_imports_is_an_error_once_they_are_merged() {
    let files = [
        ("a.ttl", ":A a owl:Class ."),
        ("lib/taxa.ttl", TAXA),
        ("lib/zoo.ttl", MAIN.1),
        ("one.ttl", ":olga a :Okapi ."),
    ];
    let manifest = "sources = ['a.ttl']\nimports = ['lib']";
    assert_eq!(
        project(manifest, &files).places("check"),
        ["incoherent-import lib/zoo.ttl:3:1"]
    );

    let merged = project(&format!("{manifest}\n[build]\nexternal = 'merge'"), &files);
    assert_eq!(
        merged.places("build"),
        ["unsatisfiable-class lib/zoo.ttl:3:1"]
    );
    merged
        .run("build --import one.ttl")
        .exits(1)
        .says("error[inconsistent-ontology]");
}
