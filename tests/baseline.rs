//! `hoot.baseline`, which suppresses the findings that a project already had.

use crate::support::Case;

const PREFIX: &str = "PREFIX ex:> https://example.org/\n\n";
const TEA: &str = "ex:Tea\ntype:> Class\nlabel: tea\nsubClassOf:> ex:Drink\ncomment:\n\n";
const CHAI: &str = "ex:Chai\ntype:> Class\nlabel: tea\n\n";

/// A strict project with three findings, all of them recorded.
fn recorded() -> Case {
    let case = Case::new()
        .manifest("sources = ['*.howl']\n[lints]\nwarnings = 'deny'")
        .file("a.howl", [PREFIX, TEA, CHAI].concat());
    case.run("check").exits(1).says("3 errors");
    case.run("check --write-baseline")
        .succeeds()
        .says("recorded 3 findings in `hoot.baseline`");
    case
}

#[test]
fn the_file_is_versioned_sorted_and_holds_no_line_number() {
    let expected = r#"{"version":1}
{"code":"duplicate-label","terms":["https://example.org/Chai","https://example.org/Tea"],"count":1}
{"code":"ignored-text","file":"a.howl","text":"comment:","count":1}
{"code":"undeclared-term","terms":["https://example.org/Drink"],"count":1}
"#;
    assert_eq!(recorded().read("hoot.baseline"), expected);
}

#[test]
fn old_findings_are_held_back_wherever_their_lines_move() {
    let case = recorded()
        .file("a.howl", [PREFIX, "# Spiced.\n", CHAI, TEA].concat())
        .file("sub/x", "");
    case.run("check").succeeds().says("suppresses 3 findings");
    case.run("build").succeeds();
    assert!(case.findings("check").is_empty());
    assert!(
        case.command("check -q")
            .current_dir(case.path("sub"))
            .status()
            .unwrap()
            .success()
    );
}

#[test]
fn a_new_finding_is_reported_even_if_it_reads_like_an_old_one() {
    let case = recorded().file(
        "a.howl",
        [PREFIX, TEA, CHAI, "comment:\nsubClassOf:> ex:Spice\n"].concat(),
    );
    assert_eq!(
        case.places("check"),
        ["ignored-text a.howl:13:1", "undeclared-term a.howl:14:14"]
    );
}

#[test]
fn mended_findings_are_counted_but_not_those_of_a_lint_that_did_not_run() {
    let case = recorded();
    assert!(
        !case
            .run("check --allow duplicate-label")
            .succeeds()
            .all()
            .contains("mended")
    );
    case.write("a.howl", [PREFIX, TEA].concat());
    case.run("check")
        .succeeds()
        .says("suppresses 2 findings")
        .says("1 finding now mended");
    case.run("check --write-baseline").succeeds();
    assert!(!case.read("hoot.baseline").contains("duplicate-label"));
}

#[test]
fn what_is_always_an_error_is_neither_recorded_nor_held_back() {
    let case = recorded().file("b.howl", "ex:Tea\nsubClassOf:> potion\n");
    let before = case.read("hoot.baseline");
    case.run("check --write-baseline")
        .exits(1)
        .says("unknown-label");
    assert_eq!(case.read("hoot.baseline"), before);
    let forged = r#"{"code":"unknown-label","file":"b.howl","text":"potion","count":1}"#;
    case.write("hoot.baseline", before + forged);
    assert_eq!(case.places("check"), ["unknown-label b.howl:2:14"]);
}

#[test]
fn a_baseline_that_cannot_be_read_is_an_error_at_its_line() {
    for (text, place, words) in [
        (
            "{\"version\":2}\nanything\n",
            "1:1",
            "has version 2, and this hootc reads version 1",
        ),
        ("", "1:1", "expected the baseline's version"),
        (
            "{\"version\":1}\n{\"code\":\"ignored-text\"}\n",
            "2:1",
            "no entry of a baseline",
        ),
    ] {
        let case = recorded().file("hoot.baseline", text);
        case.run("check").exits(1).says(words);
        assert!(
            case.places("check")
                .contains(&format!("manifest hoot.baseline:{place}")),
            "{text}"
        );
    }
}

#[test]
fn windows_line_ends_and_a_later_releases_lint_do_no_harm() {
    let case = recorded();
    let text = case.read("hoot.baseline") + "{\"code\":\"later-lint\",\"terms\":[],\"count\":1}\n";
    case.write("hoot.baseline", text.replace('\n', "\r\n"));
    case.run("check").succeeds().says("suppresses 3 findings");
}

#[test]
fn a_baseline_needs_a_manifest() {
    let case = Case::new().file("a.howl", [PREFIX, TEA].concat());
    case.run("check a.howl --write-baseline")
        .exits(2)
        .says("project with a manifest");
}

#[cfg(unix)]
#[test]
fn a_linked_baseline_overwrites_no_other_file() {
    let case = recorded().file("notes.txt", "mine");
    std::fs::remove_file(case.path("hoot.baseline")).unwrap();
    std::os::unix::fs::symlink("notes.txt", case.path("hoot.baseline")).unwrap();
    case.run("check --write-baseline")
        .exits(1)
        .says("outside-project");
    assert_eq!(case.read("notes.txt"), "mine");
}

#[test]
fn each_manifest_of_a_folder_has_its_own_baseline() {
    let manifest = |source: &str| format!("[project]\nname = 'x'\nsources = ['{source}']\n");
    let case = Case::new()
        .file("hoot.toml", manifest("a.ttl"))
        .file("other.toml", manifest("b.ttl"))
        .file("a.ttl", "<urn:a> a <urn:A> .")
        .file("b.ttl", "<urn:a> a <urn:A> . <urn:b> a <urn:B> .");
    let other = "check --manifest-path other.toml";
    case.run("check --write-baseline").succeeds();
    assert_eq!(case.places(other), ["undeclared-term b.ttl:1:32"]);

    let shared = case.read("hoot.baseline");
    case.run(&format!("{other} --write-baseline"))
        .says("`other.baseline`");
    case.run(&format!("{other} --deny warnings")).succeeds();
    assert_eq!(case.read("hoot.baseline"), shared);
}
