//! Which files `fmt` changes, and what it says of the others.

use std::fs;

use crate::support::{Case, Run};

const UNTIDY: &str = "<urn:a>  <urn:p> 'é' ;\n<urn:q> '''x\ny''' .\n";
const TIDY: &str = "<urn:a> <urn:p> 'é' ;\n    <urn:q> '''x\ny''' .\n";

fn project() -> Case {
    Case::new()
        .manifest("sources = ['src/*']\nlabels = ['names.howl']\nimports = ['vendor/up.ttl']")
        .file("names.howl", "LABEL  <urn:p>:  likes\n")
        .file("src/a.ttl", UNTIDY)
        .file("src/b.howl", "<urn:b>\nlikes:>   <urn:a>\n")
        .file("vendor/up.ttl", UNTIDY)
        .file("other.ttl", UNTIDY)
}

#[test]
fn sources_and_label_files_are_formatted_and_no_import_is() {
    let case = project();
    assert_eq!(
        case.run("fmt").succeeds().all(),
        "formatted 3 files: 3 changed\n"
    );
    assert_eq!(case.read("src/a.ttl"), TIDY);
    assert_eq!(case.read("names.howl"), "LABEL <urn:p>: likes\n");

    let run = case.run("fmt vendor/up.ttl").succeeds();
    run.says("note: `vendor/up.ttl` is an import, which hootc never edits");
    assert_eq!(
        [case.read("vendor/up.ttl"), case.read("other.ttl")],
        [UNTIDY; 2]
    );
}

#[test]
fn a_named_file_is_read_within_its_project_and_no_other_changes() {
    let case = project();
    case.run("fmt src/b.howl other.ttl")
        .succeeds()
        .says("formatted 2 files: 2 changed");
    assert_eq!(case.read("src/b.howl"), "<urn:b>\nlikes:> <urn:a>\n");
    assert_eq!(
        [case.read("src/a.ttl"), case.read("other.ttl")],
        [UNTIDY, TIDY]
    );
}

#[test]
fn a_hook_formats_only_what_a_project_has() {
    let case = project().file("README.md", "Tea");
    case.run("fmt --owned-only --")
        .succeeds()
        .says("formatted 0 files");
    let files = "README.md hoot.toml other.ttl src/a.ttl vendor/up.ttl";
    let run = case.run(&format!("fmt --owned-only -- {files}")).succeeds();
    assert_eq!(run.all(), "formatted 1 file: 1 changed\n");
    assert_eq!(
        [case.read("src/a.ttl"), case.read("other.ttl")],
        [TIDY, UNTIDY]
    );
}

#[test]
fn a_folder_stands_for_the_projects_in_or_above_it() {
    let manifest = "[project]\nname = 'a'\nsources = ['src/a.ttl', '../shared.ttl']";
    let mut case = Case::new().file("shared.ttl", UNTIDY);
    for folder in ["one", "two"] {
        case = case
            .file(format!("{folder}/hoot.toml"), manifest)
            .file(format!("{folder}/src/a.ttl"), UNTIDY);
    }
    case.run("fmt --check --root . .")
        .exits(1)
        .says("checked 3 files: 3 would change");
    case.run("fmt --root . one/src").succeeds();
    assert_eq!(
        [case.read("one/src/a.ttl"), case.read("two/src/a.ttl")],
        [TIDY, UNTIDY]
    );
}

#[test]
fn check_shows_the_first_line_that_would_change_and_changes_none() {
    let case = project().file("src/a.ttl", UNTIDY.replacen("  ", " ", 1));
    insta::assert_snapshot!(case.run("fmt --check src/a.ttl").exits(1).all());
    assert_eq!(
        case.places("fmt --check"),
        [
            "unformatted names.howl:1:1",
            "unformatted src/a.ttl:2:1",
            "unformatted src/b.howl:2:1"
        ]
    );
    for (line, column) in [("<urn:a> <urn:p> 1 .  ", 20), ("<urn:a> <urn:p> 1,2 .", 17)] {
        case.write("src/a.ttl", line);
        assert_eq!(
            case.places("fmt --check src/a.ttl"),
            [format!("unformatted src/a.ttl:1:{column}")]
        );
    }
    case.run("fmt").succeeds();
    case.run("fmt --check")
        .succeeds()
        .says("checked 3 files: 0 would change");
}

#[test]
fn a_file_with_an_error_is_reported_and_left() {
    for (name, text, code) in [
        ("src/c.ttl", "<urn:a>   <urn:p> .", "syntax"),
        ("src/c.howl", "<urn:c>\nhates:>   <urn:a>", "unknown-label"),
    ] {
        let case = project().file(name, text);
        case.run("fmt")
            .exits(1)
            .says(&format!("error[{code}]"))
            .says("formatted 3 files: 3 changed; 1 error\n");
        assert_eq!([case.read(name), case.read("src/a.ttl")], [text, TIDY]);
        case.run("fmt src/a.ttl").succeeds();
    }
}

#[test]
fn a_syntax_that_is_not_laid_out_is_named() {
    let triples = "<urn:a>   <urn:p> <urn:b> .\n";
    let case = project()
        .file("src/c.nt", triples)
        .file("src/d.nt", triples);
    case.run("fmt")
        .succeeds()
        .says("note: `fmt` does not lay out N-Triples, and leaves `src/c.nt`, `src/d.nt`\n");
    assert_eq!(case.read("src/c.nt"), triples);
}

#[test]
fn the_encoding_the_mark_and_the_line_ends_are_kept() {
    let forms: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| encoding_rs::WINDOWS_1252.encode(text).0.into(),
        |text| {
            let text = format!("\u{FEFF}{text}").replace('\n', "\r\n");
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        },
    ];
    for saved in forms {
        let case = Case::new().file("a.ttl", saved(UNTIDY));
        case.run("fmt a.ttl").succeeds();
        assert_eq!(fs::read(case.path("a.ttl")).unwrap(), saved(TIDY));
        case.run("fmt --check a.ttl").succeeds();
    }
}

#[test]
fn where_line_ends_are_mixed_a_string_keeps_its_own() {
    let case = Case::new().file(
        "a.ttl",
        "# Tea\r\n\r\n<urn:b>  <urn:p> 1 .\r\n<urn:a> <urn:p> '''x\ny\r\nz''' .\n",
    );
    case.run("fmt --sort a.ttl").succeeds();
    assert_eq!(
        case.read("a.ttl"),
        "# Tea\r\n\r\n<urn:a> <urn:p> '''x\ny\r\nz''' .\r\n<urn:b> <urn:p> 1 .\r\n"
    );
    case.run("fmt --sort --check a.ttl").succeeds();
}

#[test]
#[cfg(unix)]
fn a_link_stays_a_link_and_a_formatted_file_is_not_touched() {
    use std::os::unix::fs::{MetadataExt, symlink};

    let case = Case::new().file("real.ttl", UNTIDY).file("b.ttl", TIDY);
    symlink("real.ttl", case.path("a.ttl")).unwrap();
    let inode = || fs::metadata(case.path("b.ttl")).unwrap().ino();
    let before = inode();
    case.run("fmt a.ttl b.ttl").succeeds();
    assert!(case.path("a.ttl").is_symlink());
    assert_eq!((case.read("real.ttl"), inode()), (TIDY.into(), before));
}

#[test]
fn standard_input_goes_to_standard_output() {
    let case = project();
    let filter = |flags: &str, input| Run::of(&mut case.command(&format!("fmt - {flags}")), input);
    for input in [UNTIDY, TIDY] {
        assert_eq!(filter("", input).succeeds().all(), TIDY);
    }
    assert_eq!(filter("--check", UNTIDY).exits(1).stdout, "");
    assert_eq!(filter("", "<urn:a> .").exits(1).stdout, "");

    let run = filter(
        "--from howl --manifest-path hoot.toml",
        "<urn:c>\nlikes:  tea",
    );
    assert_eq!(run.succeeds().stdout, "<urn:c>\nlikes: tea\n");
}

#[test]
fn brackets_that_nest_too_deeply_are_reported_and_left() {
    let text = format!("<urn:a> <urn:p> {}{} .", "(".repeat(129), ")".repeat(129));
    let case = Case::new().file("a.ttl", &text);
    assert_eq!(case.places("fmt a.ttl"), ["limit-exceeded a.ttl:1:145"]);
    assert_eq!(case.read("a.ttl"), text);
}

#[test]
fn the_deepest_nesting_that_is_allowed_is_laid_out() {
    let tree = |step: &str| {
        let lines = (0..1024).map(|level| format!("{}C{level} \n", step.repeat(level)));
        lines.collect::<Vec<_>>().concat()
    };
    let turtle = format!(
        "<urn:a> <urn:p> {}1{} .",
        "[\n<urn:p> ".repeat(128),
        "]".repeat(128)
    );
    let case = Case::new()
        .file("a.ttl", turtle)
        .file("a.tree", tree("\t"))
        .file("a.hoot", tree(" "));
    case.run("fmt --sort --namespace https://example.org/ a.ttl a.tree a.hoot")
        .succeeds()
        .says("3 changed");
}
