//! Legal text that is a slip, the help that names a slip, and how many findings are shown.

use std::fmt::Write;

use crate::lints_of_terms::{said, turtle};
use crate::support::{Case, Run, peer};

fn howl(text: &str) -> Vec<String> {
    let case = Case::new().file("tea.howl", format!("<urn:tea>\ntype:> Class\n{text}"));
    said(&case, "check tea.howl")
}

fn tree(text: &str) -> Vec<String> {
    let header =
        "tea a:owl/Ontology ns:https://example.org/tea#\nclasses +hi-inv-rel:subclass-of\n";
    said(
        &Case::new().file("tea.tree", format!("{header}{text}")),
        "check tea.tree",
    )
}

#[test]
fn a_continuation_is_suspicious_if_it_starts_with_a_property() {
    assert!(howl("comment: Brew it so.\n  Water: hot.\n  Class: any.\n").is_empty());
    assert_eq!(
        howl("comment: Hot.\n  Or cold.\n  seeAlso:> <urn:ice>\n"),
        [
            "5 suspicious-text: this indented `seeAlso` is part of the text above it (a statement starts in the first column)"
        ]
    );
}

#[test]
fn a_label_is_suspicious_in_quotes_or_with_a_remark_or_outer_spaces() {
    for (label, fault) in [
        (": \"tea\"", "`\"tea\"` is in quotes"),
        (
            ": tea # green",
            "`tea # green` ends in what looks like a remark",
        ),
        (":= \"tea \"", "`tea` starts or ends with white space"),
    ] {
        let found = howl(&format!("label{label}\n"));
        let start = format!("3 suspicious-text: the label {fault} (");
        assert!(
            matches!(&found[..], [one] if one.starts_with(&start)),
            "{found:?}"
        );
    }
    for label in [": \"tea\" or \"cha\"", ": tea #1", ":= \"tea # 1\""] {
        assert!(howl(&format!("label{label}\n")).is_empty(), "{label}");
    }
}

#[test]
fn a_new_lint_cannot_fail_edition_1() {
    let case = turtle(":Tea rdfs:label ' tea', 'cha' .");
    case.run("check tea.ttl --deny warnings")
        .succeeds()
        .says("2 warnings");
    case.run("check tea.ttl --deny warnings --edition 2")
        .exits(1)
        .says("2 errors");
}

#[test]
fn a_label_shadows_a_builtin_only_for_another_file_and_not_by_a_label_line() {
    let case = Case::new()
        .file(
            "range.howl",
            "<urn:span>\ntype:> AnnotationProperty\nlabel: range\nrange: wide\n",
        )
        .file("line.howl", "LABEL <urn:span>: range\n")
        .file(
            "use.howl",
            "<urn:p>\ntype:> ObjectProperty\nrange:> Thing\n",
        );
    assert!(case.places("check range.howl").is_empty());
    assert_eq!(
        case.places("check range.howl use.howl"),
        ["shadowed-builtin range.howl:3:1"]
    );
    assert!(
        case.places("check range.howl use.howl --labels line.howl")
            .is_empty()
    );
}

#[test]
fn howl_help_names_the_slip() {
    let found = howl(
        "label: tea\nseeAlso:> tea # green\nseeAlso:> tea, Thing\n\ncomment very hot\n\nOolong\nlabel: oolong\n",
    );
    let helps: Vec<&str> = found
        .iter()
        .map(|line| line.rsplit_once(" (").unwrap().1)
        .collect();
    assert_eq!(
        helps,
        [
            "a comment stands on a line of its own)",
            "a statement has one value; repeat the predicate for each)",
            "if this is a statement, write `comment: ` or `comment:> ` before its value)",
            "a label names a term that exists; a new term starts with a prefixed name or an IRI)",
        ]
    );
}

#[test]
fn tabtree_names_the_habits_of_other_syntaxes() {
    assert_eq!(
        tree("\tTea ++a:owl/Class\n\t\t#Mate\n\t\tskos:Concept\n\t\tTime:Five\n"),
        [
            "4 suspicious-text: `#Mate` is read as an id, and not as a comment (a remark starts with `;`)",
            "5 suspicious-text: `skos:Concept` is read as an id, and not as a prefixed name (write `skos/Concept`)",
        ]
    );
    assert_eq!(
        tree("\tTea ++a:rdfs:Class\n\t\tSencha comment:\"green\" hi-rell:see-also\n"),
        [
            "3 undeclared-term: the class `rdfs:Class` is not declared (did you mean `rdfs/Class`?)",
            "4 undeclared-term: the property `comment` is not declared (did you mean `d`?)",
            "4 undeclared-term: the property `hi-rell` is not declared (did you mean `hi-rel`?)",
        ]
    );
}

#[test]
fn a_missing_file_gets_the_name_of_its_neighbour() {
    let case = Case::new()
        .file("tea.tree", "[Green.tree]\n")
        .file("green.tree", "");
    assert_eq!(
        said(&case, "check tea.tree"),
        ["1 missing-file: there is no file `Green.tree` (did you mean `green.tree`?)"]
    );
}

#[test]
fn a_flood_is_cut_short_and_counted_by_lint() {
    let mut text = String::from(":Tea rdfs:label 'tea ' .\n");
    for number in 0..30 {
        writeln!(text, ":Tea rdfs:subClassOf :Kind{number} .").unwrap();
    }
    let case = turtle(&text);

    let cut = case.run("check tea.ttl").stdout;
    assert_eq!(cut.matches("warning[").count(), 6);
    let ending = "     30  undeclared-term (25 not shown)\n      1  suspicious-text\n\
                  help: `--show-all` shows every finding, and `--message-format short` lists them\n\n";
    assert!(cut.ends_with(ending), "{cut}");

    let all = case.run("check tea.ttl --show-all").stdout;
    assert_eq!(all.matches("warning[").count(), 31);
    assert!(
        all.ends_with("     30  undeclared-term\n      1  suspicious-text\n\n"),
        "{all}"
    );
}

#[test]
#[cfg(target_os = "linux")]
fn findings_fit_the_terminal() {
    let case = turtle(
        ":Sencha a owl:Class ; rdfs:label 'steamed green tea from Japan' ; rdfs:subClassOf :Green, :Tea ; rdfs:comment 'It is picked in spring.' .\n\
         :Green a owl:Class ; rdfs:label 'tea that is not oxidised' ; rdfs:subClassOf :Tea .",
    );
    let hootc = env!("CARGO_BIN_EXE_hootc");
    case.write(
        "run.sh",
        format!("stty cols 60 rows 20; '{hootc}' check tea.ttl --color never --quiet"),
    );
    let mut script = peer(&case, "script -q /dev/null -c");
    let shown = Run::of(script.arg("sh run.sh"), "")
        .stdout
        .replace('\r', "");

    assert!(
        shown.lines().all(|line| line.chars().count() <= 60),
        "{shown}"
    );
    insta::assert_snapshot!(shown);
}
