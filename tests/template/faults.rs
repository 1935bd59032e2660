//! Each finding points at its cell, and hides no other.

use super::{project, tsv};
use crate::support::Case;

const CHECK: &str = "check --message-format short --allow undeclared-term";

#[test]
fn a_faulty_template_string_is_reported_once() {
    let case = project(
        ">A rdfs:comment¦ID¦LABLE¦sc %¦SC ex:A¦AL rdfs:label¦AT rdfs:label¦A¦SC ex:p some (%¦ID¦CLASS_TYPE SPLIT=|¦A label SPLIT=¦>SC %
        x¦ex:A¦x¦x¦x¦x¦x¦x¦x¦x¦x¦x¦x
        x¦ex:B¦x¦x¦x¦x¦x¦x¦x¦x¦x¦x¦x",
    );
    insta::assert_snapshot!(case.run(CHECK).exits(1).all());
}

#[test]
fn each_faulty_cell_is_reported_in_the_words_of_templates() {
    let case = project(
        "ID¦LABEL¦TYPE¦SC 'part of' some % SPLIT=|¦>A rdfs:comment¦SC 'prat of' some %¦CLASS_TYPE¦CHARACTERISTIC¦IP %¦A nothing
        ex:p¦part of¦object property¦ex:A¦¦¦¦transitve¦ex:p o ex:p
        ex:d¦¦data property¦¦¦¦¦symmetric¦ex:p
        ex:A¦big cat¦¦big cat|big catt|'big cat' and|ex:A or dog¦¦ex:A¦equal
        a name¦x
        xe:B¦¦¦¦¦¦¦¦¦¦beyond
        ex:C¦¦clas¦¦lost
        ¦a remark",
    );
    insta::assert_snapshot!(case.run(CHECK).exits(1).all());
}

#[test]
fn an_unknown_label_is_shown_in_its_cell_with_a_suggestion() {
    let case = project("ID¦LABEL¦SC %\nex:A¦green tea\nex:B¦sencha¦green tee");
    insta::assert_snapshot!(case.run("check").exits(1).all());
}

#[test]
fn lints_and_the_reasoner_point_at_the_cell() {
    let case = project(
        "ID¦SC % SPLIT=|¦DC %¦AT rdfs:comment^^xsd:date
        ex:A¦¦ex:B¦2024-02-30
        ex:B
        ex:C¦ex:A
        ex:D¦ex:C|ex:A|ex:Typo
        ex:E¦ex:A|ex:B",
    );
    insta::assert_snapshot!(case.run("check --message-format short").exits(1).all());
}

#[test]
fn what_repeats_has_a_limit() {
    let many = |text: &str, count| text.repeat(count);
    for table in [
        format!("ID¦SC {}ex:A\nex:A¦ex:A", many("% and ", 17)),
        format!("ID¦A {}\nex:A¦x", many("x", 1024)),
        format!("ID¦LABEL¦{}A label\nex:A", many(">", 129)),
        format!("ID¦SC %\nex:A¦{}ex:A", many("(", 200)),
        format!(
            "ID¦A label SPLIT=|¦>A label SPLIT=|\nex:A¦{0}¦{0}",
            many("x|", 400)
        ),
    ] {
        let findings = project(&table).findings("check");
        let codes: Vec<_> = findings.iter().map(|finding| &finding["code"]).collect();
        assert_eq!(codes, ["limit-exceeded"], "{}", &table[..20]);
    }
}

#[test]
fn a_table_with_no_template_strings_says_so_when_it_is_called_a_template() {
    let case = Case::new()
        .file("a.tsv", "name\tage\nAnn\t7\n")
        .file("terms.txt", tsv("ID¦LABEL\nGO:1¦tea"));
    case.run("check a.tsv --from robot-template")
        .exits(1)
        .says("expected a row of template strings");
    assert_eq!(case.places("check terms.txt"), [""; 0]);
}
