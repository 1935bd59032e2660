//! A large file is cut into pieces for the threads, and a cut in the wrong place changes nothing.

use super::xml;
use crate::support::{Case, Graph, Run};

/// With the padding, enough for three pieces.
const STATEMENTS: usize = 900;

fn padding() -> String {
    "x".repeat(2000)
}

fn many(statement: impl Fn(usize) -> String) -> String {
    (0..STATEMENTS).map(statement).collect()
}

/// Each line could be cut off, and all share one blank node.
fn turtle_lines() -> String {
    many(|n| format!("p:s{n} p:p '{}', _:b .\n", padding()))
}

/// Converts with one thread and with three, which must agree in every byte.
fn convert(name: &str, text: &str) -> Run {
    let case = Case::new().file(name, text);
    let arguments = format!("convert {name} --to nquads --message-format short");
    let [one, three] = ["1", "3"].map(|threads| {
        Run::of(
            case.command(&arguments).env("RAYON_NUM_THREADS", threads),
            "",
        )
    });
    assert!(one.all() == three.all(), "{}{}", one.stderr, three.stderr);
    three
}

#[track_caller]
fn reads_as(name: &str, text: &str, turtle: &str) {
    Graph::from_nquads(&convert(name, text).succeeds().stdout).is(turtle);
}

#[test]
fn turtle_gives_its_graph_wherever_a_cut_falls() {
    let lines = turtle_lines();
    for rest in [
        lines.clone(),
        format!("p:s p:p 1 .\n@prefix p: <urn:b:> .\n{lines}"),
        format!("p:s p:p 1 .\n@base <urn:b:/> .\n{lines}<s> p:p 1 ."),
        format!("p:s p:p \"\"\"{lines}\"\"\" .\n"),
        format!("p:g {{\n{lines}}}"),
        many(|n| format!("p:s{n} # {}.\n  p:p 1 .\n", padding())),
    ] {
        let text = format!("@prefix p: <urn:a:> .\n{rest}");
        reads_as("a.trig", &text, &text);
    }
}

#[test]
fn n_triples_gives_its_graph() {
    let text = many(|n| format!("<urn:s{n}> <urn:p> \"{}\" .\n", padding()));
    reads_as("a.nt", &text, &text);
}

#[test]
fn rdf_xml_gives_its_graph_wherever_a_cut_falls() {
    let padding = padding();
    let nodes =
        many(|n| format!("<Tea rdf:about='s{n}'><p>{padding}</p><p rdf:nodeID='b'/></Tea>\n"));
    let turtle = many(|n| format!(":s{n} a :Tea ; :p '{padding}', _:b .\n"));
    reads_as("a.owl", &xml("", &nodes), &turtle);

    let in_comment = format!("<Tea rdf:about='a'/><!--\n{nodes}-->");
    reads_as("a.owl", &xml("", &in_comment), ":a a :Tea .");

    let second_root = xml("", &nodes).replace("xmlns='https://example.org/'", "xmlns='urn:b:'");
    let turtle = many(|n| format!(":s{n} a <urn:b:Tea> ; <urn:b:p> '{padding}', _:b .\n"));
    reads_as("a.owl", &(xml("", "") + &second_root), &turtle);

    let properties = many(|n| format!("<p{n}>{padding}</p{n}>\n"));
    let turtle = many(|n| format!(":a :p{n} '{padding}' .\n"));
    let in_node = format!("<rdf:Description rdf:about='a'>\n{properties}</rdf:Description>");
    reads_as("a.owl", &xml("", &in_node), &turtle);
}

#[test]
fn an_error_in_a_later_piece_is_reported_once_on_its_line() {
    let text = format!("@prefix p: <urn:a:> .\n{}p:s q:p 1 .\n", turtle_lines());
    assert_eq!(
        convert("a.ttl", &text).exits(1).stderr,
        "a.ttl:902:5: error[undeclared-prefix]: the prefix `q` is not declared\nwrote nothing: 1 error\n"
    );
}

#[test]
fn the_pieces_share_one_allowance_of_long_names() {
    let short_lines = "p:s p:p p:o .\n".repeat(7200);
    let text = format!(
        "@prefix p: <urn:{}> .\n{}{short_lines}",
        padding(),
        turtle_lines()
    );
    convert("a.ttl", &text)
        .exits(1)
        .says("error[limit-exceeded]");
}
