//! The merged ontology: its one header, its imports and its external terms.

use crate::support::Case;

const PREFIXES: &str = "@prefix : <https://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n";

/// Each file gets the prefixes, on a first line of their own.
pub(crate) fn project(manifest: &str, files: &[(&str, &str)]) -> Case {
    files
        .iter()
        .fold(Case::new().manifest(manifest), |case, (name, text)| {
            case.file(name, format!("{PREFIXES}{text}"))
        })
}

const TWO_HEADERS: [(&str, &str); 2] = [
    (
        "a.ttl",
        ":a a owl:Ontology ; rdfs:label 'a' ; owl:versionIRI :a1 ; owl:imports :far .",
    ),
    ("b.ttl", ":b a owl:Ontology ; owl:imports :a1 ."),
];

#[test]
fn the_header_is_the_one_that_no_other_source_imports() {
    let case = project("sources = ['*.ttl']", &TWO_HEADERS);
    case.graph("build")
        .is(":b a owl:Ontology ; owl:imports :far . :a rdfs:label 'a' ; owl:versionIRI :a1 .");
    assert_eq!(case.places("check"), ["unresolved-import a.ttl:2:1"]);
}

#[test]
fn the_manifest_names_the_header_and_its_version() {
    let case = project(
        "sources = ['*.ttl']\niri = 'https://example.org/all'\nversion = '2.0'",
        &TWO_HEADERS,
    );
    case.graph("build").is(":all a owl:Ontology ; owl:versionInfo '2.0' ; owl:imports :far . :a rdfs:label 'a' ; owl:versionIRI :a1 .");
}

#[test]
fn no_header_is_invented_and_convert_leaves_headers_alone() {
    project("sources = ['*.ttl']", &[("a.ttl", ":A a owl:Class .")])
        .graph("build")
        .is(":A a owl:Class .");
    project("", &TWO_HEADERS)
        .graph("convert a.ttl b.ttl")
        .is(&TWO_HEADERS.map(|(_, text)| text).concat());
}

#[test]
fn external_terms_are_omitted_declared_or_merged() {
    let own = ":o a owl:Ontology . :A a owl:Class ; rdfs:subClassOf :B .";
    let theirs = ":B a owl:Class ; rdfs:subClassOf :C . :C a owl:Class .";
    let files = [
        ("a.ttl", &*format!("{own} :o owl:imports :i .")),
        ("i.ttl", &format!(":i a owl:Ontology . {theirs}")),
    ];
    let built = |external| {
        project(
            &format!("sources = ['a.ttl']\nimports = ['i.ttl']\n[build]\nexternal = '{external}'"),
            &files,
        )
        .graph("build")
    };
    built("omit").is(&format!("{own} :o owl:imports :i ."));
    built("declare").is(&format!("{own} :o owl:imports :i . :B a owl:Class ."));
    built("merge").is(&format!("{own} {theirs}"));
}

#[test]
fn a_catalog_brings_in_imports_and_their_imports() {
    let files = [
        ("lib/one file.ttl", ":x a owl:Ontology ; owl:imports :two ."),
        (
            "lib/two.ttl",
            ":B a owl:Class ; rdfs:label 'tea' ; rdfs:subClassOf :Typo .",
        ),
    ];
    let case = project("sources = ['a.howl']", &files)
        .file("a.howl", "PREFIX ex:> https://example.org/\nex:o\ntype:> Ontology\nimports:> ex:one\nex:A\ntype:> Class\nsubClassOf:> tea\n")
        .file("catalog-v001.xml", "<catalog><group>\n<uri name='https://example.org/one' uri='lib/one%20file.ttl'/>\n<uri name='https://example.org/two' uri='lib/two.ttl'/></group></catalog>");
    case.run("check --deny warnings").succeeds();
    std::fs::remove_file(case.path("lib/two.ttl")).unwrap();
    assert!(
        case.places("check")
            .contains(&"unknown-label a.howl:7:14".into())
    );
}

#[test]
fn a_catalog_entry_is_read_against_its_base() {
    let files = [
        (
            "own/a.ttl",
            ":a a owl:Ontology ; owl:imports :one, :two . :A a owl:Class ; rdfs:subClassOf :B, :C .",
        ),
        ("lib/one.ttl", ":B a owl:Class ."),
        ("own/two.ttl", ":C a owl:Class ."),
    ];
    let catalog = "<catalog><group xml:base='../lib/'><uri name='https://example.org/one' uri='one.ttl'/></group>\
        <group xml:base=''><uri name='https://example.org/two' uri='two.ttl'/></group></catalog>";
    let case = project("sources = ['own/a.ttl']", &files).file("own/catalog-v001.xml", catalog);
    case.run("check --deny warnings").succeeds();
}

#[test]
fn the_annotations_of_an_import_move_with_it() {
    let import = |header: &str| {
        format!(
            "{header} a owl:Ontology ; owl:imports :far . [] a owl:Annotation ; owl:annotatedSource {header} ; \
             owl:annotatedProperty owl:imports ; owl:annotatedTarget :far ; rdfs:comment 'why' ."
        )
    };
    let case = project(
        "sources = ['a.ttl']\niri = 'https://example.org/all'",
        &[("a.ttl", &import(":a"))],
    );
    case.graph("build").is(&import(":all"));
}

#[test]
fn named_graphs_in_a_triple_format_are_reported_and_merged() {
    let case = project("", &[("a.trig", ":g { :a :p 1, 2 } :a :p 1 .")]);
    let run = case
        .run("convert a.trig")
        .succeeds()
        .says("warning[lossy-output]: the output loses 2 graph names");
    crate::support::Graph::from_turtle(&run.stdout).is(":a :p 1, 2 .");
    case.run("convert a.trig --deny lossy-output -o a.ttl")
        .exits(1);
    assert!(!case.path("a.ttl").exists());
}

#[test]
fn a_one_line_edit_renames_no_other_blank_node() {
    let text = ":A :p [ :q 1 ] . :B :p [ :q 1 ], _:s . :C :p _:s . _:s :q 2 .";
    let lines = |text: &str| {
        project("", &[("a.ttl", text)])
            .run("convert a.ttl --to ntriples")
            .stdout
    };
    let (before, after) = (lines(text), lines(&format!(":AA :p [ :q 1 ] . {text}")));
    assert!(
        before.lines().all(|line| after.contains(line))
            && after.lines().count() == before.lines().count() + 2,
        "{before}{after}"
    );
}
