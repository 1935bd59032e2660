//! `hoot.toml`, and the files that it finds.

use crate::support::Case;

fn term(name: &str) -> String {
    format!("<https://example.org/{name}>\ntype:> Class\n")
}

#[test]
fn every_fault_points_into_the_manifest() {
    let manifest = "[project]\nname = 5\nsource = ['a']\niri = 'no iri'\n\n[build]\nexternal = 'merg'\noutputs = ['a.tree']\n\n[lints]\nundeclard-term = 'deny'\nsyntax = 'allow'\n";
    insta::assert_snapshot!(
        Case::new()
            .file("hoot.toml", manifest)
            .run("check")
            .exits(1)
            .all()
    );
}

#[test]
fn bad_toml_and_missing_keys_are_located() {
    assert_eq!(
        Case::new()
            .file("hoot.toml", "[project]\nname = \n")
            .places("check"),
        ["manifest hoot.toml:2:8"]
    );
    Case::new()
        .manifest("")
        .run("check")
        .exits(1)
        .says("the key `sources` is missing");
}

#[test]
fn a_pattern_picks_known_extensions_and_skips_excluded_hidden_and_output_files() {
    let case = Case::new()
        .manifest("sources = ['o/**']\nexclude = ['o/drafts']\n[build]\noutputs = ['o/all.nt']")
        .file("o/a.howl", term("a"))
        .file("o/deep/B.HOWL", term("b"))
        .file("o/notes.txt", "no ontology")
        .file("o/._a.howl", "\0\0")
        .file("o/drafts/c.howl", term("c"))
        .file("o/all.nt", "stale");
    case.run("build").succeeds();
    crate::support::Graph::from_nquads(&case.read("o/all.nt"))
        .is(":a a owl:Class . :b a owl:Class .");
}

#[test]
fn a_star_stays_within_one_folder() {
    Case::new()
        .manifest("sources = ['*.howl']")
        .file("a.howl", term("a"))
        .file("d/b.howl", term("b"))
        .graph("build")
        .is(":a a owl:Class .");
}

#[test]
fn a_pattern_that_matches_nothing_is_an_error() {
    let case = Case::new()
        .manifest("sources = ['*.howl', 'gone/*.tree']")
        .file("a.howl", term("a"));
    assert_eq!(case.places("check"), ["missing-file hoot.toml:3:22"]);
}

#[test]
fn a_file_may_be_a_source_and_a_label_file_but_an_import_is_no_source() {
    let case = Case::new()
        .manifest("sources = ['*.howl']\nlabels = ['a.howl']\nimports = ['b.howl']")
        .file("a.howl", term("a"))
        .file("b.howl", term("b"));
    case.graph("build").is(":a a owl:Class .");
}

#[test]
fn the_manifest_is_the_nearest_upward_and_paths_are_relative_to_the_working_directory() {
    let case = Case::new()
        .manifest("sources = ['o/*']")
        .file("o/a.howl", "tea\ntype:> Class\n")
        .file("d/x", "");
    crate::support::Run::of(
        case.command("check --message-format short")
            .current_dir(case.path("d")),
        "",
    )
    .exits(1)
    .says("../o/a.howl:1:1: error[unknown-label]");
    Case::new()
        .run("check")
        .exits(2)
        .says("there is no `hoot.toml`");
    Case::new()
        .file(
            "p/other.toml",
            "[project]\nname = 'p'\nsources = ['a.howl']",
        )
        .file("p/a.howl", term("a"))
        .graph("build --manifest-path p/other.toml")
        .is(":a a owl:Class .");
}

#[test]
fn several_outputs_are_written_each_in_its_format() {
    let case = Case::new()
        .manifest(
            "sources = ['a.howl']\n[build]\noutputs = ['b/x.ttl', { path = 'b/x.txt', format = 'ntriples' }]",
        )
        .file("a.howl", term("a"));
    case.run("build")
        .succeeds()
        .says("wrote 1 statement to b/x.ttl, b/x.txt");
    assert!(
        case.read("b/x.ttl").contains("a owl:Class") && case.read("b/x.txt").contains("#type>")
    );
}

#[test]
fn no_output_overwrites_a_source() {
    let case = Case::new()
        .manifest("sources = ['a.howl']\n[build]\noutputs = ['a.howl']")
        .file("a.howl", term("a"));
    case.run("build")
        .exits(1)
        .says("would overwrite a file of the project");
    case.run("convert a.howl -o ./a.howl")
        .exits(2)
        .says("would overwrite");
    assert_eq!(case.read("a.howl"), term("a"));
}

#[test]
fn exclude_narrows_sources_that_are_named_one_by_one() {
    let case = Case::new().manifest("sources = ['a.ttl', 'b.ttl']\nexclude = ['b.ttl']");
    case.file("a.ttl", "<urn:a> <urn:p> 1 .")
        .file("b.ttl", "<urn:b> <urn:p> 2 .")
        .graph("build")
        .is("<urn:a> <urn:p> 1 .");
}

#[test]
fn a_faulty_manifest_brings_no_findings_about_its_exceptions() {
    let manifest = "sources = ['*']\nlabel = []\n[[except]]\nlint = 'undeclared-term'\nreason = 'why'\nterms = ['ex:*']";
    let case = Case::new()
        .manifest(manifest)
        .file("a.howl", "PREFIX ex:> https://example.org/\n");
    assert_eq!(case.places("check"), ["manifest hoot.toml:4:1"]);
}

#[test]
fn a_project_in_memory_skips_hidden_files_and_has_no_output_to_lose_a_graph() {
    let project = hootc::Project::from_memory([
        (
            "hoot.toml",
            "[project]\nname = 'a'\nsources = ['*.trig']\n[lints]\nlossy-output = 'deny'",
        ),
        ("a.trig", "<urn:g> { <urn:a> <urn:p> 1 }"),
        (".draft.trig", "not yet"),
    ]);
    assert!(!project.compile().unwrap().has_errors());
}

#[test]
fn nesting_past_the_parsers_limit_is_told_from_other_faults() {
    let code = |line: String| {
        let findings = Case::new().manifest(&line).findings("check");
        findings[0]["code"].as_str().unwrap().to_owned()
    };
    assert_eq!(code(format!("a = {}", "[".repeat(90))), "limit-exceeded");
    assert_eq!(code(format!("{}a = 1", "a.".repeat(90))), "limit-exceeded");
    assert_eq!(code(format!("a = [{}", "[1.5],".repeat(90))), "manifest");
}
