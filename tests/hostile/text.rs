//! Source text stays text, in every output and on the terminal.

use super::TURTLE;
use crate::support::{Case, Graph};

/// What would end a string, an element, a block or a line in one format or another.
const BREAKOUT: &str =
    r#"\"\"\" . :x :y :z . \\\" ]]></a><!-- &amp; \r\n:x\n- &a *a: !b #c\n\n@en\u0085\u2028 ^^x "#;
const CONTROLS: &str = "\u{1B}[2J\u{7}\u{9B}31m\u{202E}\u{7F}";

#[test]
fn a_value_cannot_break_out_of_any_format() {
    let turtle =
        format!(":a a owl:Class ; <http://www.w3.org/2000/01/rdf-schema#label> \"{BREAKOUT}\" .");
    let case = Case::new().file("a.ttl", format!("{TURTLE}{turtle}"));
    for extension in ["ttl", "trig", "nt", "nq", "rdf", "jsonld", "howl"] {
        case.run(&format!("convert a.ttl -o b.{extension}"))
            .succeeds();
        case.graph(&format!("convert b.{extension}")).is(&turtle);
    }
    case.run("convert a.ttl -o b.hoot --to hoot-lossless")
        .succeeds();
    case.graph("convert b.hoot").is(&turtle);
}

#[test]
fn a_name_cannot_break_out_of_yaml_or_json() {
    let names = [
        "null", "true", "1.10", "~", "*a", "&a", "!a", "-", "?", "a:", "'a", "a,b", "%20", "@a",
        "(a)", "a/#b",
    ];
    let turtle = names
        .map(|name| format!("<https://example.org/{name}> a owl:Class .\n"))
        .concat();
    let case = Case::new().file("a.ttl", format!("{TURTLE}{turtle}"));
    for extension in ["sof", "json", "hoot"] {
        case.run(&format!("convert a.ttl -o b.{extension} --deny warnings"))
            .succeeds();
        case.graph(&format!("convert b.{extension}"))
            .equals(&Graph::from_turtle(&turtle));
    }
}

#[test]
fn what_xml_cannot_hold_is_an_error_and_no_file() {
    for statement in [
        r#":a :p "\u0000" ."#,
        r#":a :p "\u001B" ."#,
        r#":a :p "\uFFFF" ."#,
        ":a <https://example.org/1/> :b .",
    ] {
        let case = Case::new().file("a.ttl", format!("{TURTLE}{statement}"));
        case.run("convert a.ttl -o b.rdf --allow lossy-output")
            .exits(1)
            .says("cannot be written");
        assert!(!case.path("b.rdf").exists());
    }
}

#[track_caller]
fn assert_harmless(text: &str) {
    assert!(
        !text.contains(['\u{1B}', '\u{7}', '\u{9B}', '\u{202E}', '\u{7F}', '\r']),
        "{text:?}"
    );
}

#[test]
fn no_control_character_reaches_the_terminal_in_a_finding() {
    let padding = " ".repeat(200);
    let extensions = [
        "howl", "tsv", "tree", "hoot", "sof", "json", "ttl", "nt", "rdf", "jsonld",
    ];
    let case = extensions.iter().fold(
        Case::new().manifest("sources = ['*.*']"),
        |case, extension| {
            case.file(
                format!("a{CONTROLS}.{extension}"),
                format!("a{CONTROLS} b{CONTROLS}:{padding}\n"),
            )
        },
    );
    let manifest = Case::new().manifest(&format!("\"\\u001B[2J\\r\" = 1 #{padding}"));
    for format in ["human", "short", "json"] {
        for case in [&case, &manifest] {
            assert_harmless(
                &case
                    .run(&format!("check --message-format {format}"))
                    .exits(1)
                    .all(),
            );
        }
    }
}

#[test]
fn no_control_character_reaches_the_terminal_in_a_summary_or_an_error() {
    let outputs = "sources = ['a.ttl']\n[build]\noutputs = [\"\\u001B[2J\\u009B/b.ttl\"]";
    Case::new()
        .file("a.ttl", TURTLE)
        .manifest(outputs)
        .run("build --color always")
        .succeeds()
        .says("␛[2J\u{FFFD}");
    let blocked = Case::new()
        .file("a.ttl", TURTLE)
        .file("\u{1B}[2J\u{9B}", "")
        .manifest(outputs);
    blocked
        .run("build --color always")
        .exits(2)
        .says("␛[2J\u{FFFD}");
}
