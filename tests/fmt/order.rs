//! `--sort`, and `predicate-order`.

use super::formatted;
use crate::support::Case;

const ORDER: &str = "predicate-order = ['definition', 'rdfs:label', 'ex:unused']\n\
    [prefixes]\nex = 'https://example.org/'";
const NAMES: &str = "LABEL ex:def: definition\n";
const TURTLE: &str = "@prefix : <https://example.org/> .\n\
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n\n\
    :a :b 'B' ; a :Type ; rdfs:label 'L' ; :def 'D' .\n";

fn project(name: &str, text: &str) -> Case {
    Case::new()
        .manifest(&format!(
            "sources = ['{name}']\nlabels = ['names.howl']\n{ORDER}"
        ))
        .file("names.howl", NAMES)
        .file(name, text)
}

#[track_caller]
fn assert_in_order(text: &str, parts: &[&str]) {
    let places = parts.iter().map(|part| text.rfind(part).unwrap());
    assert!(places.is_sorted(), "{parts:?} in:\n{text}");
}

#[test]
fn the_listed_predicates_come_first_in_each_syntax() {
    let files = [
        ("a.ttl", TURTLE),
        (
            "a.howl",
            "ex:a\nex:b: B\ntype:> ex:Type\nlabel: L\ndefinition: D\n",
        ),
        ("a.tree", "ex/a ex/b:\"B\" a:ex/Type name:L ex/def:\"D\"\n"),
        (
            "a.hoot",
            "ex:a:\n ex:b \"B\"\n a ex:Type\n rdfs:label \"L\"\n ex:def \"D\"\n",
        ),
    ];
    for (name, text) in files {
        let case = project(name, text);
        case.run("fmt").succeeds();
        assert_eq!(case.read(name), text);
        case.run("fmt --sort").succeeds();
        assert_in_order(&case.read(name), &["D", "L", "Type", "B"]);
    }

    let case = project(
        "a.ofn",
        "Prefix(:=<https://example.org/>) Ontology(AnnotationAssertion(:b :a \"1\")\n\
         AnnotationAssertion(rdfs:label :a \"2\") AnnotationAssertion(:def :a \"3\"))",
    );
    case.run("fmt --sort").succeeds();
    assert_in_order(&case.read("a.ofn"), &["\"3\"", "\"2\"", "\"1\""]);
}

#[test]
fn the_turtle_and_howl_writers_follow_the_list_and_no_others_do() {
    let case = project("a.ttl", TURTLE);
    let written = |format: &str| case.run(&format!("build --to {format}")).succeeds().stdout;
    assert_in_order(&written("turtle"), &["\"D\"", "\"L\"", "Type", "\"B\""]);
    assert_in_order(&written("howl"), &[": D", ": L", "Type", ": B"]);
    assert_in_order(&written("ntriples"), &["Type", "\"L\"", "\"B\"", "\"D\""]);
}

#[test]
fn a_misspelt_predicate_is_an_error_of_the_manifest() {
    let case = project("a.ttl", &TURTLE.replace(" ;", ";"));
    case.write(
        "hoot.toml",
        case.read("hoot.toml")
            .replace("'definition'", "'definiton'"),
    );
    assert_eq!(case.places("fmt"), ["unknown-label hoot.toml:5:20"]);
    case.run("fmt").exits(1).says("did you mean `definition`?");
    assert!(case.read("a.ttl").contains("'B';"));
}

#[test]
fn nothing_is_sorted_past_a_line_that_gives_a_name_another_meaning() {
    let turtle = "@prefix : <urn:z:> .\n\n:b :p 1 .\n\n@prefix : <urn:a:> .\n\n:a :p 1 .\n";
    assert_eq!(formatted("a.ttl", turtle, "--sort"), turtle);

    // `<urn:a>` must stay last, since its statements go on below the `TYPE`.
    let howl = "<urn:b>\nlabel: b\n\n<urn:a>\nlabel: a\n\nTYPE comment:> @en\ncomment: more\n";
    assert_eq!(formatted("a.howl", howl, "--sort"), howl);
}

#[test]
fn nothing_is_sorted_past_a_line_that_has_a_namespace_under_it() {
    let outline = "namespaces\n\tex ns:urn:old:\nZ ex/p:1\nA\n\tnamespaces\n\t\tex ns:urn:new:\n";
    let case = Case::new()
        .manifest("sources = ['a.tree']\nnamespace = 'https://example.org/'")
        .file("a.tree", outline);
    case.run("fmt --sort").succeeds();
    assert_eq!(case.read("a.tree"), outline);
}

#[test]
fn a_line_below_an_include_stays_below_it() {
    let outline =
        "classes +a:owl/Class +hi-inv-rel:subclass-of\n\tZ\n\t[part.tree]\n\t\tChild\n\tA\n";
    let case = Case::new()
        .manifest("sources = ['a.tree']\nnamespace = 'https://example.org/'")
        .file("a.tree", outline)
        .file("part.tree", "Y\nX\nW\n");
    let before = case.graph("build");
    case.run("fmt --sort").succeeds();
    case.graph("build").equals(&before);
    assert_eq!(
        [case.read("a.tree"), case.read("part.tree")],
        [outline, "X\nY\nW\n"]
    );
}
