//! Headers, the relations between modules, and the files that a project passes over.

use crate::merge::project;
use crate::support::Case;

const ALL: &str = "sources = ['*.ttl']";
const NONE: [&str; 0] = [];

#[test]
fn an_ontology_that_is_only_mentioned_is_no_header() {
    for text in [
        ":old a owl:Ontology ; rdfs:label 'old' ; rdfs:comment 'gone' . :zoo a owl:Ontology ; owl:priorVersion :old .",
        ":other a owl:Ontology . :zoo a owl:Ontology ; rdfs:label 'zoo' .",
    ] {
        let case = project(ALL, &[("a.ttl", text)]);
        assert_eq!(case.places("check"), NONE);
        case.run("build").says(":zoo\n    a owl:Ontology");
        case.run("convert a.ttl --to ofn")
            .says("Ontology(<https://example.org/zoo>");
    }
}

#[test]
fn two_headers_or_two_versions_in_a_file_are_ambiguous() {
    for text in [
        ":a a owl:Ontology .\n:b a owl:Ontology .",
        ":a a owl:Ontology ; owl:versionIRI :a1,\n:a2 .",
    ] {
        let places = project(ALL, &[("a.ttl", text)]).places("check");
        assert_eq!(places, ["ambiguous-header a.ttl:3:1"]);
    }
}

#[test]
fn the_other_headers_are_dropped_or_merged_with_all_that_hangs_on_them() {
    let note = |header: &str| {
        format!(
            "{header} rdfs:comment 'b' ; rdfs:seeAlso [ rdfs:label 'Kim' ] . [] a owl:Annotation ; \
             owl:annotatedSource {header} ; owl:annotatedProperty rdfs:comment ; owl:annotatedTarget 'b' ; rdfs:label 'why' ."
        )
    };
    let files = [
        (
            "a.ttl",
            ":a a owl:Ontology ; owl:imports :b ; owl:versionIRI :a1 .",
        ),
        (
            "b.ttl",
            &format!(":b a owl:Ontology ; owl:versionIRI :b1 . {}", note(":b")),
        ),
    ];
    let built = |more: &str| project(&format!("{ALL}\n{more}"), &files).graph("build");
    let own = ":a a owl:Ontology ; owl:versionIRI :a1 .";

    built("edition = 2").is(own);
    built("[build]\nheaders = 'drop'").is(own);
    built("[build]\nheaders = 'merge'").is(&format!("{own} {}", note(":a")));
    built("edition = 2\n[build]\nheaders = 'keep'")
        .is(&format!("{own} :b owl:versionIRI :b1 . {}", note(":b")));
    built("edition = 2\niri = 'https://example.org/a#'")
        .is("<https://example.org/a#> a owl:Ontology ; owl:versionIRI :a1 .");
}

#[test]
fn edition_2_writes_once_what_two_files_state() {
    let axioms = ":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :B ] .
        [] a owl:AllDisjointClasses ; owl:members (:A :B :C) .
        [] a owl:Axiom ; owl:annotatedSource :B ; owl:annotatedProperty rdfs:label ; owl:annotatedTarget 'b' ; rdfs:comment 'why' .";
    // Two anonymous individuals are two, and other annotations make another axiom.
    let distinct = |remark: &str| {
        format!(
            ":i :p [ a :A ] . [] a owl:Axiom ; owl:annotatedSource :C ; owl:annotatedProperty rdfs:label ; \
             owl:annotatedTarget 'c' ; rdfs:comment '{remark}' ."
        )
    };
    let [a, b] = [distinct("one"), distinct("two")];
    let case = project(
        ALL,
        &[
            ("a.ttl", &format!("{axioms}{a}")),
            ("b.ttl", &format!("{axioms}{b}")),
        ],
    );

    case.graph("build").is(&format!("{axioms}{axioms}{a}{b}"));
    case.graph("build --edition 2")
        .is(&format!("{axioms}{a}{b}"));
    case.graph("build --edition 2 --reduce")
        .is(&format!("{axioms}{a}{b}"));
    assert!(!case.run("check").stdout.contains("redundant"));
}

/// `core.howl` states a shortcut for the chain that `more.howl` completes.
fn shortcut(core_header: &str, more_header: &str) -> Case {
    let core = "ex:A\ntype:> Class\nex:B\ntype:> Class\nsubClassOf:> ex:A\nex:C\ntype:> Class\nsubClassOf:> ex:A\n";
    Case::new()
        .manifest("sources = ['*.howl']\niri = 'urn:all'\n[prefixes]\nex = 'https://example.org/'\n[lints]\nmissing-import = 'allow'")
        .file("core.howl", format!("{core}{core_header}"))
        .file("more.howl", format!("ex:C\nsubClassOf:> ex:B\n{more_header}"))
}

#[test]
fn redundancy_and_its_fix_respect_which_module_imports_which() {
    let (core, more) = ("ex:core\ntype:> Ontology\n", "ex:more\ntype:> Ontology\n");
    let finding = ["redundant-subclass core.howl:8:1"];

    let downstream = shortcut(core, &format!("{more}imports:> ex:core\n"));
    assert_eq!(downstream.places("check"), NONE);
    let reduced = downstream.run("build --reduce").stdout;
    assert_eq!(reduced.matches("ex:A").count(), 2, "{reduced}");

    assert_eq!(shortcut(core, more).places("check --fix"), finding);

    for case in [
        shortcut(&format!("{core}imports:> ex:more\n"), more),
        shortcut(core, ""),
    ] {
        assert_eq!(case.places("check"), finding);
        assert_eq!(case.places("check --fix"), NONE);
    }
}

#[test]
fn a_longer_proof_within_the_module_still_counts() {
    let core = ":core a owl:Ontology . :A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :C rdfs:subClassOf :D .\n:A rdfs:subClassOf :D .";
    let more = ":more a owl:Ontology ; owl:imports :core . :A rdfs:subClassOf :X . :X rdfs:subClassOf :D .";
    let case = project(ALL, &[("core.ttl", core), ("more.ttl", more)]);
    case.run("check --allow undeclared-term")
        .says("follows from A ⊑ B ⊑ C ⊑ D");
}

#[test]
fn modules_that_import_nothing_miss_no_import() {
    let files = [
        ("a.ttl", ":a a owl:Ontology . :A a owl:Class ."),
        (
            "b.ttl",
            ":b a owl:Ontology . :B a owl:Class ; rdfs:subClassOf :A .",
        ),
    ];
    assert_eq!(
        project(&format!("{ALL}\niri = 'urn:all'"), &files).places("check"),
        NONE
    );
}

#[test]
fn a_duplicate_replaces_only_the_findings_that_it_causes() {
    let version = |number: u8, rest: &str| {
        format!(":zoo a owl:Ontology ; owl:versionIRI :zoo{number} .\n{rest}")
    };
    let old = version(1, ":Ape a owl:Class ; rdfs:label 'ape' .");
    let new = version(
        2,
        ":Primate a owl:Class ; rdfs:label 'ape' ;\nrdfs:subClassOf :Typo .",
    );
    let case = project(ALL, &[("v1.ttl", &old), ("v2.ttl", &new)]);
    assert_eq!(
        case.places("check"),
        [
            "duplicate-ontology v2.ttl:2:1",
            "undeclared-term v2.ttl:4:17"
        ]
    );
    case.run("check --allow duplicate-ontology")
        .says("duplicate-label");
}

#[test]
fn a_duplicate_hides_no_error() {
    let versions = |old: &str, new: &str| {
        let [old, new] = [(1, old), (2, new)].map(|(number, rest)| {
            format!(":zoo a owl:Ontology ; owl:versionIRI :zoo{number} .\n{rest}")
        });
        project(ALL, &[("v1.ttl", &old), ("v2.ttl", &new)])
    };
    let range =
        ":legs a owl:DatatypeProperty ; rdfs:range <http://www.w3.org/2001/XMLSchema#integer> .";
    let value = ":kim a owl:NamedIndividual ; :legs 'two' .";
    let case = versions(range, value);
    case.run("check")
        .exits(1)
        .says("error[value-outside-range]");

    let transitive = ":near a owl:ObjectProperty, owl:TransitiveProperty .";
    let case = versions(transitive, ":near a owl:IrreflexiveProperty .");
    case.run("check --owl-profile dl")
        .exits(1)
        .says("error[outside-profile]");

    let case = versions(
        ":Ape a owl:Class ; rdfs:label 'ape' .",
        ":Primate a owl:Class ; rdfs:label 'ape' .",
    );
    case.run("check --deny duplicate-label")
        .exits(1)
        .says("error[duplicate-label]");
    case.run("check --rule obo").says("shares the label `ape`");
}

#[test]
fn the_parts_of_one_ontology_may_each_have_its_header() {
    let files = [
        ("a.ttl", ":zoo a owl:Ontology . :A a owl:Class ."),
        ("b.ttl", ":zoo a owl:Ontology . :B a owl:Class ."),
        (
            "c.ttl",
            ":c a owl:Ontology ; owl:imports :zoo . :C a owl:Class ; rdfs:subClassOf :A, :B .",
        ),
    ];
    assert_eq!(project(ALL, &files).places("check"), NONE);
}

#[test]
fn files_that_look_like_ontologies_are_not_skipped_in_silence() {
    let rdf = "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'/>";
    let case = project(
        "sources = ['o/**']\nexclude = ['o/old.*']",
        &[("o/a.ttl", ""), ("o/b.n3", ""), ("o/a.ttl.bak", "")],
    )
    .file("o/c.tere", "")
    .file("o/d.howl.txt", "")
    .file("o/e.xml", rdf)
    .file("o/f.ofn", "Ontology()")
    .file("o/old.xml", rdf)
    .file("o/pom.xml", "<project />")
    .file("o/notes.txt", "Prefix the names.");
    insta::assert_snapshot!(
        case.run("check --deny warnings --message-format short")
            .succeeds()
            .all()
    );
}

#[test]
fn wildcards_work_after_a_star_and_a_dot() {
    let files = ["a.en.ttl", "a.de.TTL", "a.fr.ttl", "a.v1.ttl"].map(|name| (name, ""));
    for (manifest, count) in [
        ("sources = ['*.{en,de}.ttl']", 2),
        ("sources = ['*.[ef]?.ttl']", 2),
        ("sources = ['*.ttl']\nexclude = ['*.v?.ttl']", 3),
    ] {
        project(manifest, &files)
            .run("check")
            .says(&format!("checked {count} files"));
    }
}

#[test]
fn a_label_that_is_lost_with_a_file_is_not_reported_too() {
    let case = Case::new()
        .manifest("sources = ['*']\nnamespace = 'urn:'\n[prefixes]\nex = 'urn:'")
        .file(
            "a.howl",
            "ex:Okapi\ntype:> Class\nsubClassOf:> mammal\nsubClassOf:> typo\n",
        )
        .file(
            "b.tree",
            "<<<<<<< HEAD\nMammal name:mammal\n=======\n>>>>>>> topic\n",
        );
    assert_eq!(
        case.places("check"),
        ["unknown-label a.howl:4:14", "syntax b.tree:1:1"]
    );
}

#[test]
fn only_the_home_of_a_term_is_a_missing_import() {
    let files = [
        (
            "a.ttl",
            ":a a owl:Ontology . :A a owl:Class . :note a owl:AnnotationProperty . <https://example.com/Far> a owl:Class .",
        ),
        (
            "b.ttl",
            ":b a owl:Ontology . :B a owl:Class ; :note 'b' ; rdfs:subClassOf <https://example.com/Far>,\n:A .",
        ),
        ("c.ttl", ":c a owl:Ontology ; owl:imports :a, :b ."),
    ];
    assert_eq!(
        project(ALL, &files).places("check"),
        ["missing-import b.ttl:3:1"]
    );
}
