//! Deep and wide ontologies stay within the reasoner's limit on work, which is linear in their size.

use std::fmt::Write;

use super::{logic_findings, project, terms};

const SIZE: usize = 20_000;

/// `rest`, and a line for each number below `SIZE`.
fn generated(rest: &str, line: impl Fn(usize) -> String) -> String {
    (0..SIZE).fold(format!("{rest}\n"), |mut text, index| {
        writeln!(text, "{}", line(index)).unwrap();
        text
    })
}

#[test]
fn a_clash_is_found_at_the_foot_of_a_long_chain() {
    let body = generated(&format!(":C0 owl:disjointWith :C{SIZE} ."), |n| {
        format!(":C{} rdfs:subClassOf :C{n} .", n + 1)
    });
    let [finding] = &logic_findings(&project(&body), "check")[..] else {
        panic!("expected one finding")
    };
    assert!(terms(finding).eq([format!("https://example.org/C{SIZE}")]));
    assert_eq!(finding["related"].as_array().unwrap().len(), SIZE);
}

#[test]
fn a_long_chain_of_parts_is_not_closed_link_by_link() {
    let rest = format!(
        ":partOf a owl:TransitiveProperty . :C{SIZE} owl:disjointWith [ owl:onProperty :partOf ; owl:someValuesFrom :C0 ] ."
    );
    let body = generated(&rest, |n| {
        format!(
            ":C{} rdfs:subClassOf [ owl:onProperty :partOf ; owl:someValuesFrom :C{n} ] .",
            n + 1
        )
    });
    let run = project(&body).run("check --message-format short").exits(1);
    assert!(
        !run.says(&format!("`C{SIZE}` can have no members"))
            .all()
            .contains("limit")
    );
}

#[test]
fn a_long_list_of_disjoint_classes_is_not_expanded_into_pairs() {
    let start = ":X rdfs:subClassOf :C7, :C19999 . [] a owl:AllDisjointClasses ; owl:members (";
    let body = generated(start, |n| format!(":C{n}")) + ") .";
    project(&body)
        .run("check")
        .exits(1)
        .says("nothing is both `C7` and `C19999`");
}
