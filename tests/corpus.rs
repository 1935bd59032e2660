//! Real projects by other people build to their expected graphs.

use crate::support::{Case, Graph, corpus};

fn builds_as_expected(folder: &str, expected: &str) {
    let case = Case::copy_of(corpus(folder));
    case.graph("build")
        .equals(&Graph::from_nquads(&case.read(expected)));
}

#[test]
#[ignore = "needs the corpus"]
fn the_tabtree_projects_build_to_their_graphs() {
    for project in ["clojure-kgr", "food-industry-kgr", "semtech-kgr"] {
        builds_as_expected(&format!("tabtree/{project}"), "expected.nt");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_howl_projects_build_to_their_graphs() {
    for project in ["panepinto", "demo", "test-0.1", "test-0.2", "obi-core"] {
        builds_as_expected(&format!("howl/{project}"), "expected.nq");
    }
}

fn places(folder: &str, code: &str) -> Vec<String> {
    let places = Case::copy_of(corpus(folder)).places("check");
    places
        .iter()
        .filter_map(|place| {
            Some(
                place
                    .strip_prefix(code)?
                    .trim()
                    .rsplit_once(':')?
                    .0
                    .to_owned(),
            )
        })
        .collect()
}

#[test]
#[ignore = "needs the corpus"]
fn the_known_faults_are_found_on_their_lines() {
    let food = "tabtree/food-industry-kgr";
    assert_eq!(
        places(food, "ignored-text"),
        [57, 470, 479, 523, 557, 640].map(|line| format!("source/facts/factories.tree:{line}"))
    );
    assert_eq!(
        places(food, "mixed-indentation"),
        ["source/facts/factories.tree:254"]
    );
    assert_eq!(places(food, "redundant-subclass").len(), 7);
    assert_eq!(
        places("tabtree/clojure-kgr", "ignored-text"),
        ["source/facts/books.tree:39"]
    );
    assert_eq!(places("howl/panepinto", "unknown-builtin-term").len(), 3);
    for project in ["demo", "test-0.1", "test-0.2"] {
        assert_eq!(
            places(&format!("howl/{project}"), "suspicious-namespace").len(),
            1
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn a_sound_project_has_no_findings() {
    assert!(places("tabtree/semtech-kgr", "").is_empty());
}

#[test]
#[ignore = "needs the corpus"]
fn the_redundant_statements_are_the_expected_ones() {
    let case = Case::copy_of(corpus("owl"));
    let expected: serde_json::Value = serde_json::from_str(&case.read("expected.json")).unwrap();
    for (name, facts) in expected.as_object().unwrap() {
        let findings = case.findings(&format!("check {name}"));
        let terms = findings
            .iter()
            .filter(|finding| finding["code"] == "redundant-subclass")
            .map(|finding| &finding["terms"]);
        let (mut named, with_expression): (Vec<_>, Vec<_>) =
            terms.partition(|terms| terms[1].as_str().unwrap().starts_with("http"));
        named.sort_by_key(ToString::to_string);
        assert_eq!(serde_json::json!(named), facts["redundant_named"], "{name}");
        assert_eq!(
            with_expression.len(),
            facts["redundant_with_expression"],
            "{name}"
        );
        assert!(name != "bfo.owl" || findings.len() == 1);
    }
}
