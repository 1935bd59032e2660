//! Levels, message formats, streams and exit statuses.

use serde_json::json;

use crate::howl::howl;
use crate::support::Case;

const TYPO: &str = "ex:Tea\ntype:> Class\nsubClassOf:> ex:Drïnk\n";

#[test]
fn a_json_finding_has_the_documented_fields() {
    let expected = json!({
        "code": "undeclared-term", "severity": "warning", "message": "the class `ex:Drïnk` is not declared",
        "help": "give it a type, or list the ontology that declares it under `imports`",
        "file": "a.howl", "line": 4, "column": 14, "end_line": 4, "end_column": 22,
        "terms": ["https://example.org/Drïnk"], "related": [], "fixable": false,
    });
    assert_eq!(howl(TYPO).findings("check a.howl"), [expected]);
}

#[test]
fn check_prints_findings_on_standard_output_and_build_on_standard_error() {
    let line = "a.howl:4:14: warning[undeclared-term]: the class `ex:Drïnk` is not declared\n";
    let check = howl(TYPO)
        .run("check a.howl --message-format short")
        .succeeds();
    assert_eq!(
        (&*check.stdout, &*check.stderr),
        (line, "checked 1 file: 1 warning\n")
    );
    let build = howl(TYPO)
        .run("build a.howl --message-format short --quiet")
        .succeeds();
    assert!(
        build.stderr == line && build.stdout.starts_with("@prefix"),
        "{build:?}"
    );
}

#[test]
fn flags_override_the_manifest_and_the_last_flag_holds() {
    let case = howl(TYPO).manifest("sources = ['a.howl']\n[lints]\nundeclared-term = 'deny'");
    for (flags, status, findings) in [
        ("", 1, 1),
        ("--warn undeclared-term", 0, 1),
        ("--deny undeclared-term --allow undeclared-term", 0, 0),
        ("--deny warnings --warn undeclared-term", 1, 1),
        ("--allow warnings", 1, 1),
    ] {
        case.run(&format!("check {flags}")).exits(status);
        assert_eq!(
            case.findings(&format!("check {flags}")).len(),
            findings,
            "{flags}"
        );
    }
}

#[test]
fn hootc_exits_with_2_when_it_cannot_run() {
    let case = howl(TYPO);
    case.run("check a.howl --deny undeclared")
        .exits(2)
        .says("no lint named");
    case.run("check a.howl --allow syntax")
        .exits(2)
        .says("always an error");
    case.run("build gone.howl")
        .exits(2)
        .says("cannot read `gone.howl`");
    case.run("build a.howl -o a.txt").exits(2).says("--to");
    case.run("build a.howl -o a.howl/x.ttl")
        .exits(2)
        .says("cannot write");
}

#[test]
fn convert_reports_only_lost_or_guessed_input() {
    assert_eq!(
        howl(&format!("{TYPO}comment:\n")).places("convert a.howl"),
        ["ignored-text a.howl:5:1"]
    );
}

#[test]
fn many_findings_are_counted_for_people_and_listed_for_machines() {
    let typos: Vec<String> = (0..300)
        .map(|n| format!("subClassOf:> ex:Typo{n}\n"))
        .collect();
    let case = howl(&format!("ex:Tea\ntype:> Class\n{}", typos.concat()));
    let run = case
        .run("check a.howl")
        .says("300  undeclared-term (295 not shown)")
        .says("--message-format short")
        .says("checked 1 file: 300 warnings");
    assert!(run.stdout.lines().count() < 60);
    assert_eq!(case.findings("check a.howl").len(), 300);
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    let case: Case = howl(TYPO);
    assert!(!case.run("check a.howl").all().contains('\u{1b}'));
    assert!(
        case.run("check a.howl --color always")
            .stdout
            .contains('\u{1b}')
    );
}

#[test]
fn labels_on_standard_input_serve_every_file_that_needs_them() {
    let case = Case::new()
        .manifest("sources = ['a.howl']")
        .file("a.howl", "<urn:a>\nsize: 1\n");
    for command in ["check a.howl", "diff a.howl a.howl"] {
        let mut command = case.command(&format!("{command} --labels -"));
        crate::support::Run::of(
            &mut command,
            "<urn:p> <http://www.w3.org/2000/01/rdf-schema#label> 'size' .",
        )
        .succeeds();
    }
}

#[test]
fn a_command_or_a_flag_of_robot_gets_its_equivalent() {
    let case = Case::new();
    let lines = ["report", "convert --input a.owl", "check -i a.owl", "chek"];
    let printed = lines.map(|line| case.run(line).exits(2).stderr);
    insta::assert_snapshot!(printed.join("\n"));
}
