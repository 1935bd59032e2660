//! The checks of the OBO report, and report profiles.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::{PREFIXES, UNLABELLED};
use crate::support::{Case, corpus, robot, without_imports};

const TEA: &str = include_str!("../fixtures/report.ttl");

/// Two classes with one label, on lines 4 and 5.
fn twins() -> Case {
    let classes =
        ":Goat a owl:Class ; rdfs:label 'goat' .\n:Kid a owl:Class ; rdfs:label 'goat' .\n";
    Case::new().file("zoo.ttl", [PREFIXES, classes].concat())
}

fn text<'a>(finding: &'a Value, field: &str) -> &'a str {
    finding[field].as_str().unwrap_or_default()
}

/// Each finding as its severity, its rule or else its code, and its line.
fn summary(case: &Case, arguments: &str) -> Vec<String> {
    let line = |finding: &Value| {
        let name = finding["rule"].as_str().unwrap_or(text(finding, "code"));
        format!("{} {name} {}", text(finding, "severity"), finding["line"])
    };
    case.findings(arguments).iter().map(line).collect()
}

#[test]
fn every_check_finds_its_fault_and_is_explained() {
    let case = Case::new()
        .file("tea.ttl", TEA)
        .file("extra.txt", "INFO\tmultiple_asserted_superclasses\n");
    let check = "check tea.ttl --rule obo --rule extra.txt --allow undeclared-term";
    let run = case.run(&format!("{check} --message-format short --quiet"));
    insta::assert_snapshot!(run.exits(1).all());

    let findings = case.findings(check);
    let fired: BTreeSet<&str> = findings
        .iter()
        .filter_map(|one| one["rule"].as_str())
        .collect();
    assert_eq!(fired.len(), 33);
    let list = case.run("explain obo").succeeds().stdout;
    for name in fired {
        assert!(list.contains(&format!("  {name} ")), "{name}");
        let explanation = case.run(&format!("explain {name}")).succeeds().stdout;
        assert!(explanation.starts_with(&format!("### `{name}`")));
    }
}

#[test]
fn a_lint_gives_way_only_to_a_violation_that_is_reported() {
    let case = twins().file("profile.txt", "WARN\tduplicate_label\n");
    let both = ["warning duplicate_label 4", "warning duplicate_label 5"];
    let lint = ["warning duplicate-label 5"];
    let rows: [(&str, &[&str]); 6] = [
        ("", &both),
        ("level = 'allow'", &lint),
        ("terms = ['https://example.org/Ewe']", &lint),
        ("[[except]]\nrule = 'duplicate_label'", &lint),
        ("[lints]\nrule-violation = 'allow'", &lint),
        (
            "[lints]\nduplicate-label = 'deny'",
            &["warning duplicate_label 4", "error duplicate_label 5"],
        ),
    ];
    for (keys, expected) in rows {
        let manifest = format!(
            "[project]\nname = 'zoo'\nsources = ['zoo.ttl']\n[[rules]]\nuse = ['profile.txt']\n{keys}"
        );
        case.write("hoot.toml", manifest);
        assert_eq!(summary(&case, "check"), expected, "{keys}");
    }
}

#[test]
fn a_baseline_holds_back_the_violation_and_the_lint() {
    let case = twins().manifest("sources = ['zoo.ttl']\n[[rules]]\nuse = ['obo']");
    case.run("check").exits(1);
    case.run("check --write-baseline").succeeds();
    assert_eq!(summary(&case, "check"), [""; 0]);
}

#[test]
fn a_table_at_level_warn_denies_nothing() {
    twins()
        .manifest("sources = ['zoo.ttl']\n[[rules]]\nuse = ['obo']\nlevel = 'warn'")
        .run("check")
        .succeeds()
        .says("shares the label");
}

#[test]
fn each_faulty_line_of_a_profile_is_an_error() {
    let profile = "# ours\nFATAL\tmissing_label\nERROR\tmising_label\nWARN\n\nINFO\tfile:gone.rq\nINFO\tfile:../out.rq\n";
    let case = twins()
        .file("profile.txt", profile)
        .file("empty.txt", "\n")
        .manifest("sources = ['zoo.ttl']\n[[rules]]\nuse = ['*.txt']");
    let run = case.run("check --allow duplicate-label --message-format short --quiet");
    insta::assert_snapshot!(run.exits(1).all());
}

#[test]
fn a_query_of_a_profile_runs_at_its_level_and_triggers_the_hook() {
    let case = Case::new()
        .file("zoo.ttl", [PREFIXES, ":Kid a owl:Class ."].concat())
        .file("sparql/unlabelled.sparql", [PREFIXES, UNLABELLED].concat())
        .file(
            "qc/profile.txt",
            "warn  file:../sparql/unlabelled.sparql\r\n",
        )
        .manifest("sources = ['zoo.ttl']\n[[rules]]\nuse = ['qc/profile.txt']");
    assert_eq!(summary(&case, "check"), ["warning unlabelled 4"]);

    let hook = "check --deny warnings --owned-only";
    case.run(&format!("{hook} sparql/other.sparql")).succeeds();
    case.run(&format!("{hook} sparql/unlabelled.sparql"))
        .exits(1);
    case.run(&format!("{hook} qc/profile.txt")).exits(1);
}

/// How many rows there are for each rule and subject.
type Rows = BTreeMap<(String, String), usize>;

/// ROBOT shortens IRIs by prefixes of its own, so both sides keep just the last part.
fn short(subject: &str) -> String {
    let is_blank = subject == "[]" || !subject.contains(':');
    if is_blank {
        return String::new();
    }
    let last = subject
        .rsplit(['/', '#', ':', '_'])
        .find(|part| !part.is_empty());
    last.unwrap_or_default().into()
}

#[track_caller]
fn assert_rows_of_robot(case: &Case, file: &str) {
    let run = robot(
        case,
        &format!("report -i {file} --fail-on none -o report.tsv"),
    )
    .succeeds();
    let mut theirs = Rows::new();
    for line in case.read("report.tsv").lines() {
        if let ["ERROR" | "WARN" | "INFO", rule, subject, ..] =
            line.split('\t').collect::<Vec<_>>()[..]
        {
            *theirs.entry((rule.into(), short(subject))).or_default() += 1;
        }
    }

    let mut findings = case.findings(&format!("check {file} --rule obo"));
    findings.retain(|finding| finding["rule"].is_string());
    let mut ours = Rows::new();
    // ROBOT counts the violations of this check, and prints no row for them.
    for finding in findings
        .iter()
        .filter(|one| one["rule"] != "invalid_entity_uri")
    {
        let subject = short(finding["terms"][0].as_str().unwrap());
        *ours
            .entry((text(finding, "rule").into(), subject))
            .or_default() += 1;
    }

    let keys: BTreeSet<_> = ours.keys().chain(theirs.keys()).collect();
    let counts = keys
        .into_iter()
        .map(|key| (key, ours.get(key), theirs.get(key)));
    let apart: Vec<_> = counts.filter(|(_, ours, theirs)| ours != theirs).collect();
    assert!(apart.is_empty(), "{file}, ours before ROBOT's: {apart:?}");
    run.says(&format!("Violations: {}\n", findings.len()));
}

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn the_rows_are_those_of_robot_report() {
    assert_rows_of_robot(&Case::new().file("tea.ttl", TEA), "tea.ttl");

    let edited = [
        ("cob", "cob.owl"),
        ("oba", "src/ontology/oba-edit.obo"),
        ("ogms", "src/ontology/ogms-edit.owl"),
        ("omo", "src/ontology/omo-edit.owl"),
        ("ro", "src/ontology/ro-edit.owl"),
        ("uo", "src/ontology/uo-edit.owl"),
    ];
    for (name, source) in edited {
        let case = Case::copy_of(corpus(&format!("repos/{name}"))).manifest(&format!(
            "sources = ['{source}']\n[build]\nexternal = 'merge'\nheaders = 'drop'"
        ));
        let merged = case
            .run("build --allow warnings --to functional")
            .succeeds()
            .stdout;
        let merged = without_imports(&merged);
        let lines = merged
            .lines()
            .filter(|line| !line.trim_start().starts_with("DLSafeRule("));
        let file = format!("merged-{name}.ofn");
        case.write(&file, lines.collect::<Vec<_>>().join("\n"));
        assert!(!case.read(&file).contains("Import("));
        assert_rows_of_robot(&case, &file);
    }
}
