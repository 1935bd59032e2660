//! The Rust API on a project on disk. The example of `docs/api.md` runs as a doctest.

use hootc::{Format, Project, Severity};

use crate::support::Case;

#[test]
fn the_api_writes_what_the_command_writes() {
    let case = Case::new();
    case.run("init").succeeds();
    let compilation = Project::open(case.path("ontology"))
        .unwrap()
        .compile()
        .unwrap();
    let mut turtle = Vec::new();
    compilation.write(Format::Turtle, &mut turtle).unwrap();
    assert!(!case.path("build").exists());
    assert_eq!(
        String::from_utf8(turtle).unwrap(),
        case.run("build -o -").stdout
    );
}

#[test]
fn a_project_with_an_error_has_findings_and_no_ontology() {
    let compilation = Project::from_memory([("a.ttl", "<a> <b")])
        .compile()
        .unwrap();
    let finding = compilation.findings().next().unwrap();
    assert_eq!(
        (finding.code, finding.severity, &*finding.location.file),
        ("syntax", Severity::Error, "a.ttl")
    );
    assert!(compilation.write(Format::Turtle, Vec::new()).is_err());
    assert!(Project::open(Case::new().path("hoot.toml")).is_err());
}
