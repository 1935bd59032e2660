//! HOWL statements in `.tsv` and `.csv` files.

use crate::support::Case;

fn table(name: &str, text: &str) -> Case {
    Case::new().manifest("sources = ['*.?sv']\n[prefixes]\nex = 'https://example.org/'\n[lints]\nundeclared-term = 'allow'").file(name, text)
}

#[test]
fn each_row_is_a_subject_and_each_filled_cell_a_statement() {
    let case = table(
        "a.tsv",
        "SUBJECT\tlabel:\t> comment:\ttype:>\tsubClassOf:>>\nex:a\t\"a\" tea@en\tsure\tClass\t\nex:b\t\t\tClass\tnot '\"a\" tea'\n",
    );
    case.graph("build").is(r#"
        :a a owl:Class ; rdfs:label '"a" tea'@en . :b a owl:Class ; rdfs:subClassOf [ a owl:Class ; owl:complementOf :a ] .
        [] a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty rdfs:label ; owl:annotatedTarget '"a" tea'@en ; rdfs:comment 'sure' ."#);
}

#[test]
fn a_quoted_cell_may_hold_delimiters_quotes_and_lines() {
    table("a.csv", "SUBJECT,comment:\nex:a,\"x, \"\"y\"\"\n  z\"\n")
        .graph("build")
        .is(r#":a rdfs:comment 'x, "y"\n  z' ."#);
}

#[test]
fn findings_point_at_the_cell() {
    let case = table(
        "a.csv",
        "SUBJECT,type:>,label,,kolor:\nex:a,Clas,x,y,red\n,Class\nex:b,\"Class\n",
    );
    let expected = [
        "syntax a.csv:1:16",
        "unknown-label a.csv:1:23",
        "unknown-label a.csv:2:6",
        "ignored-text a.csv:2:13",
        "syntax a.csv:3:2",
        "syntax a.csv:4:6",
    ];
    assert_eq!(case.places("check"), expected);
}

#[test]
fn a_table_needs_its_header() {
    table("a.csv", "id,name\n1,tea\n")
        .run("check")
        .exits(1)
        .says("the heading `SUBJECT`");
}

#[test]
fn a_stray_quote_that_swallows_a_row_is_reported() {
    let case = table(
        "a.tsv",
        "SUBJECT\tcomment:\nex:a\t\"open\nex:b\tsize 3\"\nex:c\t\"two\nlines\"\n",
    );
    assert_eq!(case.places("check"), ["ignored-text a.tsv:2:7"]);
}
