//! The reasoner on the corpus: real ontologies, the W3C's tests, and the mistakes that people make.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::judges::{hootc, konclude, without_properties};
use super::{logic_findings, terms};
use crate::support::{Case, corpus, merged};

fn case_of(folder: &str, file: &str) -> Case {
    Case::new().file(file, std::fs::read(corpus(folder).join(file)).unwrap())
}

fn expected() -> BTreeMap<String, Value> {
    serde_json::from_slice(&std::fs::read(corpus("owl/expected.json")).unwrap()).unwrap()
}

#[test]
#[ignore = "needs the corpus"]
fn the_unsatisfiable_classes_of_the_corpus_are_the_expected_ones() {
    for (file, facts) in expected() {
        let classes = facts["unsatisfiable_by_hermit"]
            .as_array()
            .or(facts["unsatisfiable_by_elk"].as_array());
        let classes: BTreeSet<&str> = classes
            .unwrap()
            .iter()
            .map(|class| class.as_str().unwrap())
            .collect();
        let mut findings = logic_findings(&case_of("owl", &file), &format!("check {file}"));
        findings.retain(|finding| finding["code"] != "inferred-equivalence");
        assert_eq!(
            findings.iter().flat_map(terms).collect::<BTreeSet<_>>(),
            classes,
            "{file}"
        );
    }
}

#[track_caller]
fn assert_konclude_agrees(case: &Case, file: &str) {
    let ours = without_properties(hootc(case, file));
    let theirs = konclude(case, file).unwrap();
    let [only_ours, only_theirs] = [&ours - &theirs, &theirs - &ours];
    assert!(
        only_ours.is_empty() && only_theirs.is_empty(),
        "{file}\nonly ours: {only_ours:#?}\nonly Konclude's: {only_theirs:#?}"
    );
}

#[test]
#[ignore = "needs the corpus and Konclude"]
fn the_hierarchy_of_each_ontology_is_koncludes() {
    for file in expected().keys() {
        let case = case_of("owl", file);
        let whole = case.run(&format!("convert {file} --to ofn")).succeeds();
        case.write("alone.ofn", merged::self_contained(&whole.stdout));
        assert_konclude_agrees(&case, "alone.ofn");
    }
}

#[test]
#[ignore = "needs the corpus and Konclude"]
fn the_hierarchy_of_each_merged_repository_is_koncludes() {
    for name in merged::OBO.into_iter().chain(merged::OTHERS) {
        let (case, file) = merged::repository(name);
        assert_konclude_agrees(&case, &file);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_w3c_tests_are_decided_or_said_to_be_open() {
    let verdicts = std::fs::read_to_string(corpus("w3c/owl2/expected.tsv")).unwrap();
    let (mut caught, mut missed) = (0, Vec::new());
    for line in verdicts.lines().skip(1) {
        let (file, verdict) = line.split_once('\t').unwrap();
        let check = format!("check {file} --warn incomplete-reasoning");
        let findings = case_of("w3c/owl2", file).findings(&check);
        let has = |code: &str| findings.iter().any(|finding| finding["code"] == code);
        let is_inconsistent = has("inconsistent-ontology") || has("value-outside-range");
        match (verdict, is_inconsistent) {
            ("consistent", _) => assert!(!is_inconsistent, "{file}"),
            (_, true) => caught += 1,
            (_, false) => {
                assert!(has("incomplete-reasoning"), "{file}");
                missed.push(file);
            }
        }
    }
    assert!(caught > 0 && missed.len() * 19 <= caught, "{missed:?}");
}

#[test]
#[ignore = "needs the corpus"]
fn each_everyday_mistake_fails_with_a_proof() {
    let mut count = 0;
    for folder in ["../cases/mistakes", "../cases/el-datatype-clash"] {
        for entry in std::fs::read_dir(corpus(folder)).unwrap() {
            let file = entry.unwrap().file_name().into_string().unwrap();
            let findings = case_of(folder, &file).findings(&format!("check {file}"));
            let is_proved =
                |one: &Value| one["severity"] == "error" && one["related"][0].is_object();
            assert!(findings.iter().any(is_proved), "{file}");
            count += 1;
        }
    }
    assert!(count > 20);
}
