//! `--fix` and `rename` on real repositories.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::support::{Case, corpus, merged};

fn contents(case: &Case) -> BTreeMap<PathBuf, Vec<u8>> {
    let entries = walkdir::WalkDir::new(case.path(""))
        .into_iter()
        .map(Result::unwrap);
    let files = entries.filter(|entry| entry.file_type().is_file());
    files
        .map(|file| (file.path().into(), std::fs::read(file.path()).unwrap()))
        .collect()
}

fn adopted(name: &str) -> Case {
    let case = Case::copy_of(corpus(&format!("repos/{name}")));
    case.run("init").succeeds();
    case
}

#[track_caller]
fn renames_and_restores(case: &Case, old: &str, new: &str) {
    let original = contents(case);
    case.run(&format!("rename {old} {new}")).succeeds();
    let written = case
        .run("build --allow warnings --allow rule-violation --to ntriples")
        .stdout;
    assert!(
        written.matches(&format!("<{new}>")).count() > 10 && !written.contains(&format!("<{old}>"))
    );

    case.run(&format!("rename {new} {old}")).succeeds();
    assert!(contents(case) == original);
}

#[test]
#[ignore = "needs the corpus"]
fn renaming_a_much_used_term_and_back_restores_every_byte() {
    let obo = "http://purl.obolibrary.org/obo/";
    renames_and_restores(
        &adopted("ro"),
        &format!("{obo}RO_0002211"),
        &format!("{obo}RO_9999999"),
    );
    let gist = "https://w3id.org/semanticarts/ns/ontology/gist/";
    renames_and_restores(
        &adopted("gist"),
        &format!("{gist}Organization"),
        &format!("{gist}Body"),
    );
    let food = Case::copy_of(corpus("tabtree/food-industry-kgr"));
    let own = "https://purl.org/prozion/food_industry#";
    renames_and_restores(&food, &format!("{own}prod"), &format!("{own}produces"));
}

#[test]
#[ignore = "needs the corpus"]
fn fixing_a_repository_removes_the_redundant_statements_and_adds_no_line() {
    let mut removed = 0;
    for name in merged::OBO.into_iter().chain(merged::OTHERS) {
        let case = adopted(name);
        let only_redundant =
            "--allow warnings --warn redundant-subclass --warn redundant-subproperty";
        let fixable = |findings: Vec<serde_json::Value>| {
            findings
                .iter()
                .filter(|finding| finding["fixable"] == true)
                .count()
        };
        let before = fixable(case.findings(&format!("check . {only_redundant}")));

        let patch = case
            .run(&format!("check . --fix --diff {only_redundant}"))
            .stdout;
        let count = |sign: &str| patch.lines().filter(|line| line.starts_with(sign)).count();
        // A line may lose a part, and the `;` or `,` before a last item.
        assert!(count("+") - count("+++") <= before, "{name}");
        assert!(count("-") - count("---") >= before.min(1), "{name}");

        case.run(&format!("check . --fix {only_redundant}"));
        assert_eq!(
            fixable(case.findings(&format!("check . {only_redundant}"))),
            0,
            "{name}"
        );
        removed += before;
    }
    assert!(removed > 100, "{removed}");
}
