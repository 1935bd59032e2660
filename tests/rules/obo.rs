//! The checks of the OBO report, and report profiles.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::{PREFIXES, UNLABELLED};
use crate::support::merged;
use crate::support::{Case, corpus, robot};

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

#[test]
fn rows_that_read_alike_stay_apart() {
    let start = "A long text. ".repeat(20);
    let notes = format!(":Goat :note '{start}one ', '{start}two ' .");
    let case = Case::new()
        .file("zoo.ttl", [PREFIXES, &notes].concat())
        .file("profile.txt", "WARN\tannotation_whitespace\n")
        .manifest("sources = ['zoo.ttl']\n[[rules]]\nuse = ['profile.txt']");
    for check in ["check", "check --rule profile.txt"] {
        assert_eq!(
            summary(&case, &format!("{check} --allow undeclared-term")),
            ["warning annotation_whitespace 4"; 2]
        );
    }
}

#[test]
fn a_violation_stands_at_its_line_in_any_syntax() {
    let case = Case::new().file("tea.ttl", TEA);
    let lines = [
        ("label_formatting", "black"),
        ("missing_obsolete_label", "brick tea"),
        ("lowercase_definition", "a drink made of leaves"),
        ("missing_subset_declaration", "japanese"),
        ("deprecated_boolean_datatype", "owl:deprecated"),
    ];
    for file in ["tea.ofn", "tea.owl", "tea.howl", "tea.obo", "tea.nt"] {
        case.run(&format!("convert tea.ttl -o {file} --allow warnings"))
            .succeeds();
        let source = case.read(file).replace("owl#deprecated", "owl:deprecated");
        let findings = case.findings(&format!("check {file} --rule obo"));
        for (rule, word) in lines {
            let finding = findings.iter().find(|one| one["rule"] == rule).unwrap();
            let number = usize::try_from(finding["line"].as_u64().unwrap()).unwrap();
            let line = source.lines().nth(number - 1).unwrap();
            assert!(line.contains(word), "{file}, {rule}: {line}");
        }
    }
}

#[test]
fn the_violations_of_one_check_do_not_hide_those_of_another() {
    let classes = (0..30).map(|n| format!(":C{n} a owl:Class ; rdfs:label 'c{n}' .\n"));
    let classes: Vec<String> = classes.collect();
    let last = ":Kid a owl:Class ; rdfs:subClassOf :C0 .";
    Case::new()
        .file("zoo.ttl", [PREFIXES, &classes.concat(), last].concat())
        .run("check zoo.ttl --rule obo")
        .says("`Kid` has no label")
        .says("     31  rule-violation: missing_definition (26 not shown)\n")
        .says("      1  rule-violation: missing_label\n");
}

/// Several rows may agree in these, and differ in their values.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Row {
    is_error: bool,
    rule: String,
    /// An IRI, or `[]`.
    subject: String,
}

#[track_caller]
fn assert_rows_of_robot(case: &Case, file: &str) {
    let report = format!("--noprefixes report -i {file} --fail-on none -o report.tsv");
    let run = robot(case, &report).succeeds();
    let mut surplus: BTreeMap<Row, i32> = BTreeMap::new();
    for line in case.read("report.tsv").lines() {
        let cells: Vec<&str> = line.split('\t').collect();
        if let [level @ ("ERROR" | "WARN" | "INFO"), rule, subject, ..] = cells[..] {
            let row = Row {
                is_error: level == "ERROR",
                rule: rule.into(),
                subject: if subject.contains(':') { subject } else { "[]" }.into(),
            };
            *surplus.entry(row).or_default() -= 1;
        }
    }

    let mut findings = case.findings(&format!("check {file} --rule obo"));
    findings.retain(|finding| finding["rule"].is_string());
    // ROBOT counts the violations of this check, and prints no row for them.
    let printed = findings
        .iter()
        .filter(|one| one["rule"] != "invalid_entity_uri");
    for finding in printed {
        let row = Row {
            is_error: finding["severity"] == "error",
            rule: text(finding, "rule").into(),
            subject: finding["terms"][0].as_str().unwrap().into(),
        };
        *surplus.entry(row).or_default() += 1;
    }

    surplus.retain(|_, count| *count != 0);
    assert!(surplus.is_empty(), "{file}, ours less ROBOT's: {surplus:?}");
    run.says(&format!("Violations: {}\n", findings.len()));
}

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn the_rows_of_planted_faults_are_robots() {
    let case = Case::copy_of(corpus("../cases/report-checks")).file("tea.ttl", TEA);
    assert_rows_of_robot(&case, "zoo.ttl");
    assert_rows_of_robot(&case, "tea.ttl");
}

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn the_rows_of_merged_repositories_are_robots() {
    for name in merged::OBO {
        let (case, file) = merged::repository(name);
        assert_rows_of_robot(&case, &file);
    }
}
