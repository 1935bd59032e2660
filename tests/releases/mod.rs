//! What a release read, wrote and promised still holds. `README.md` describes the projects.

#[path = "0.1/program.rs"]
mod program;

use hootc::Format;

use crate::support::Case;

fn project(name: &str) -> Case {
    let root = env!("CARGO_MANIFEST_DIR");
    Case::copy_of(format!("{root}/tests/releases/{name}"))
}

const GATE: &str = "build --check --deny warnings";

#[test]
fn every_syntax_gives_the_same_bytes_in_every_format() {
    project("0.1/orchard")
        .run(GATE)
        .succeeds()
        .says("compared 11 outputs: no findings");
}

#[test]
fn blocks_reduction_and_inference_give_the_same_bytes() {
    project("0.1/notes")
        .run(GATE)
        .succeeds()
        .says("compared 2 outputs: no findings");
}

#[test]
fn the_baseline_and_the_exceptions_still_accept_each_fault() {
    let run = project("0.1/shed")
        .run(GATE)
        .succeeds()
        .says("compared 2 outputs: no findings");
    assert!(!run.stderr.contains("now mended"), "{}", run.stderr);
}

#[test]
fn products_give_the_same_bytes_in_the_formats_of_owl_and_obo() {
    project("0.2/herbarium")
        .run(GATE)
        .succeeds()
        .says("compared 7 outputs: no findings");
}

#[test]
fn the_baseline_still_accepts_the_violations_of_each_kind_of_rule() {
    let run = project("0.2/nursery")
        .run(GATE)
        .succeeds()
        .says("suppresses 9 findings")
        .says("compared 1 output: no findings");
    assert!(!run.stderr.contains("now mended"), "{}", run.stderr);
}

#[test]
fn the_program_writes_the_same_bytes() {
    let case = project("0.1/orchard");
    for (format, name) in [(Format::Howl, "howl"), (Format::TriG, "trig")] {
        let bytes = program::build(&case.path("ontology"), format).unwrap();
        let expected = case.read(&format!("built/orchard.{name}"));
        assert_eq!(String::from_utf8(bytes).unwrap(), expected);
    }

    // Turtle would lose the name of a graph, and Tabtree is only read.
    assert!(program::build(&case.path(""), Format::Turtle).is_err());
    assert!(program::build(&case.path(""), Format::Tabtree).is_err());
}

#[test]
fn the_program_sees_the_same_findings() {
    let tree = "A a:owl/Class subclass-of:B,C\nB a:owl/Class subclass-of:C\n";
    let manifest = "[project]\nname = 'a'\nsources = ['a.tree']\nnamespace = 'urn:'\n\
                    [lints]\nundeclared-term = 'deny'";
    let report = program::lint(&[("hoot.toml", manifest), ("a.tree", tree)]).unwrap();
    assert_eq!(report, include_str!("0.1/program.txt"));
}

#[test]
fn each_format_keeps_its_name() {
    assert_eq!(
        program::FORMATS.map(|format| format.to_string()).join(" "),
        "howl howl-table howl-json tabtree hoot hoot-lossless sof sof-json \
         turtle ntriples nquads trig rdfxml jsonld"
    );
}
