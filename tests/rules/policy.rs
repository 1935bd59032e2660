//! `[[rules]]`, and how levels, exceptions, the baseline and the hook treat rules.

use super::{PREFIXES, UNLABELLED, zoo};
use crate::support::Case;

/// `keys` go into the one `[[rules]]`, and may start other tables.
fn project(keys: &str) -> Case {
    zoo(UNLABELLED).manifest(&format!(
        "sources = ['zoo.ttl']\n[[rules]]\nuse = ['*.rq']\n{keys}"
    ))
}

#[test]
fn a_rule_has_its_own_level_until_one_is_set_for_the_lint() {
    let rows = [
        ("", "", Some("error")),
        ("level = 'warn'", "", Some("warning")),
        ("level = 'warn'", "--deny warnings", Some("error")),
        ("level = 'allow'", "", None),
        ("", "--warn rule-violation", Some("warning")),
        (
            "level = 'warn'\n[lints]\nrule-violation = 'deny'",
            "",
            Some("error"),
        ),
    ];
    for (keys, flags, severity) in rows {
        let findings = project(keys).findings(&format!("check {flags}"));
        let found = findings
            .first()
            .and_then(|finding| finding["severity"].as_str());
        assert_eq!(found, severity, "{keys} {flags}");
    }
}

#[test]
fn over_chooses_the_statements() {
    let case = zoo("SELECT ?class { ?class rdfs:subClassOf :Thing }")
        .file("top.ttl", format!("{PREFIXES}:Thing a owl:Class . :Animal rdfs:subClassOf :Thing .
            :Pet a owl:Class ; owl:equivalentClass [ owl:intersectionOf (:Thing :Tame) ] . :Tame a owl:Class .
            :Kid rdfs:subClassOf :Tame ."))
        .file("pets.rq", format!("{PREFIXES}SELECT ?class {{ ?class rdfs:subClassOf :Pet }}"));
    for (over, count) in [("sources", 0), ("imports", 1), ("inferred", 2)] {
        case.write(
            "hoot.toml",
            format!("[project]\nname = 'zoo'\nsources = ['zoo.ttl']\nimports = ['top.ttl']\n[[rules]]\nuse = ['*.rq']\nover = '{over}'"),
        );
        assert_eq!(case.findings("check").len(), count, "{over}");
    }
}

#[test]
fn terms_and_exceptions_narrow_a_rule() {
    let rows = [
        ("terms = ['https://example.org/K*']", 1),
        ("terms = ['https://example.org/G*']", 0),
        ("[[except]]\nrule = 'rule'\nterms = ['Kid']", 0),
        ("[[except]]\nlint = 'rule-violation'\nrule = 'rule'", 0),
        ("[[except]]\nrule = 'other'\nterms = ['Kid']", 1),
    ];
    for (keys, count) in rows {
        let places = project(keys).places("check");
        assert_eq!(places, vec!["rule-violation zoo.ttl:8:1"; count], "{keys}");
    }
}

#[test]
fn the_baseline_tells_rules_apart() {
    let case = project("");
    case.run("check --write-baseline").succeeds();
    case.run("check").succeeds();
    std::fs::rename(case.path("rule.rq"), case.path("another.rq")).unwrap();
    assert_eq!(case.findings("check")[0]["rule"], "another");
}

#[test]
fn a_pattern_that_matches_no_file_is_an_error() {
    let case = project("[[rules]]\nuse = ['checks/*.sparql']");
    assert_eq!(case.places("check"), ["missing-file hoot.toml:7:8"]);
}

#[test]
fn a_changed_or_deleted_rule_triggers_the_hook() {
    let case = project("");
    case.run("check --owned-only notes.md").succeeds();
    case.run("check --owned-only rule.rq").exits(1);
    case.run("check --owned-only gone.rq").exits(1);
}

#[test]
fn sarif_and_annotations_name_the_place_of_a_violation() {
    let case = project("");
    case.run("check --message-format github")
        .exits(1)
        .says("::error title=rule-violation,file=zoo.ttl,line=8,");
    case.run("check --message-format sarif")
        .exits(1)
        .says("\"rule\": \"rule\"");
}
