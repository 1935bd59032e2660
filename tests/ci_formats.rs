//! What CI services read: GitHub's annotations, SARIF, and the workflows and the action.

use serde_json::{Value, json};

use crate::howl::howl;
use crate::support::{Case, Run, peer, sarif_schema};

const REDUNDANT: &str = "ex:A\ntype:> Class\n\nex:B\ntype:> Class\nsubClassOf:> ex:A\n\n\
    ex:C\ntype:> Class\nsubClassOf:> ex:B\nsubClassOf:> ex:A\n";
const ODD_NAME: &str = "a,line=9::%0A ##[x].ttl";

/// A project with one finding, whose file name and message hold what a CI service would act on.
fn odd_text() -> Case {
    let label = r#"<http://www.w3.org/2000/01/rdf-schema#label> "%0A{0}[x](http://e.org)\r::stop-commands::\u001B""#;
    let text = format!("<urn:a> {label} .\n<urn:b> {label} .\n");
    Case::new()
        .manifest("sources = ['*.ttl']\n[lints]\nundeclared-term = 'allow'")
        .file(ODD_NAME, text)
}

fn sarif(case: &Case, command: &str) -> Value {
    let run = case.run(&format!("{command} --message-format sarif"));
    serde_json::from_str(if command.starts_with("check") {
        &run.stdout
    } else {
        &run.stderr
    })
    .unwrap()
}

#[test]
fn an_annotation_has_its_place_its_proof_and_its_help() {
    let expected = "::warning title=redundant-subclass,file=a.howl,line=12,endLine=12,col=1,endColumn=18::\
        a.howl:12:1: `ex:C` is already a subclass of `ex:A`%0Afollows from ex:C ⊑ ex:B ⊑ ex:A%0A\
        a.howl:11:1: ex:C ⊑ ex:B%0Aa.howl:7:1: ex:B ⊑ ex:A%0Ahelp: remove this statement\n";
    let case = howl(REDUNDANT);
    assert_eq!(
        case.run("check a.howl --message-format github")
            .succeeds()
            .stdout,
        expected
    );
    let build = case
        .run("build a.howl --message-format github --deny warnings")
        .exits(1);
    assert_eq!(build.stderr, expected.replace("::warning", "::error"));
}

#[cfg(unix)]
#[test]
fn source_text_cannot_make_a_workflow_command() {
    let case = odd_text();
    let text = case.run("check --message-format github").stdout;
    let line = text.strip_suffix('\n').unwrap();
    assert!(
        !line.contains(char::is_control) && line.contains("`%250A{0}"),
        "{line:?}"
    );
    assert!(
        line.starts_with(
            "::warning title=duplicate-label,file=a%2Cline=9%3A%3A%250A ##[x].ttl,line=2,"
        ),
        "{line}"
    );
    let fatal = case
        .run("build ##[error]x.ttl --message-format github")
        .exits(2)
        .says("error]x.ttl");
    assert!(!fatal.stderr.contains("##["));
}

#[test]
fn a_sarif_result_has_its_rules_help_and_its_related_places() {
    let log = sarif(&howl(REDUNDANT), "check a.howl");
    let (rule, result) = (
        &log["runs"][0]["tool"]["driver"]["rules"][0],
        &log["runs"][0]["results"][0],
    );
    assert_eq!(
        (&rule["id"], &result["ruleId"]),
        (&json!("redundant-subclass"), &json!("redundant-subclass"))
    );
    assert!(
        rule["help"]["markdown"]
            .as_str()
            .unwrap()
            .contains("This fails.")
    );
    assert_eq!(result["level"], "warning");
    let region = json!({ "startLine": 12, "startColumn": 1, "endLine": 12, "endColumn": 18 });
    let place = json!({ "artifactLocation": { "uri": "a.howl" }, "region": region });
    assert_eq!(result["locations"], json!([{ "physicalLocation": place }]));
    assert_eq!(
        result["relatedLocations"][1]["message"]["text"],
        "ex:B ⊑ ex:A"
    );
}

#[test]
fn a_clean_run_still_writes_a_log_and_nothing_else() {
    for command in ["check a.howl", "build a.howl", "check --owned-only a.howl"] {
        assert_eq!(sarif(&howl(""), command)["runs"][0]["results"], json!([]));
    }
}

#[cfg(unix)]
#[test]
fn source_text_makes_no_link_or_placeholder_in_sarif() {
    let result = &sarif(&odd_text(), "check")["runs"][0]["results"][0];
    let text = result["message"]["text"].as_str().unwrap();
    assert!(
        text.contains("%0A{{0}}[x] (http://e.org)␍::stop-commands::␛"),
        "{text}"
    );
    let uri = &result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"];
    assert_eq!(uri, "a%2Cline%3D9%3A%3A%250A%20%23%23%5Bx%5D.ttl");
}

#[test]
#[ignore = "needs check-jsonschema and the SARIF schema"]
fn sarif_agrees_with_its_schema() {
    let broken = Case::copy_of("examples/broken");
    let logs = [
        sarif(&broken, "check --warn missing-label"),
        sarif(&odd_text(), "check"),
        sarif(&howl(""), "check a.howl"),
        sarif(&howl(REDUNDANT), "build a.howl --check -o a.ttl"),
    ];
    let validate = |log: &Value| {
        broken.write("log.json", log.to_string());
        Run::of(
            peer(
                &broken,
                "check-jsonschema log.json --regex-variant python --schemafile",
            )
            .arg(sarif_schema()),
            "",
        )
    };
    for log in &logs {
        validate(log).succeeds();
    }
    let mut wrong = logs[0].clone();
    wrong["runs"][0]["results"][0]["level"] = "fatal".into();
    validate(&wrong).exits(1);
}

#[test]
#[ignore = "needs check-jsonschema and pre-commit"]
fn the_action_and_the_template_agree_with_their_schemas() {
    let case = Case::new().file("action.yml", include_str!("../action.yml"));
    case.run("init new").succeeds();
    let validate = |tool: &str, file: &str| {
        let mut command = peer(&case, &format!("{tool} {file}"));
        Run::of(command.env("PRE_COMMIT_HOME", case.path("cache")), "").succeeds()
    };
    let [workflow, config] = [
        "check-jsonschema --builtin-schema vendor.github-workflows",
        "pre-commit validate-config",
    ];
    validate(
        "check-jsonschema --builtin-schema vendor.github-actions",
        "action.yml",
    );
    validate(workflow, "new/.github/workflows/ontology.yml");
    validate(config, "new/.pre-commit-config.yaml");
}

#[cfg(unix)]
#[test]
fn the_actions_last_step_runs_hootc_with_its_input_as_plain_words() {
    let action: serde_yaml::Value = serde_yaml::from_str(include_str!("../action.yml")).unwrap();
    let script = action["runs"]["steps"]
        .as_sequence()
        .unwrap()
        .last()
        .unwrap()["run"]
        .as_str()
        .unwrap();
    let case = howl(REDUNDANT)
        .file("step.sh", script)
        .file("hootc/bin/other", "");
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_hootc"), case.path("hootc/bin/hootc")).unwrap();
    let step = |input: &str| {
        let mut bash = peer(&case, "bash --noprofile --norc -eo pipefail step.sh");
        Run::of(
            bash.env("RUNNER_TEMP", case.path(""))
                .env("GITHUB_PATH", "path")
                .env("HOOTC_ARGS", input),
            "",
        )
    };
    step("check a.howl")
        .succeeds()
        .says("::warning title=redundant-subclass");
    step("check a.howl\n--deny warnings\n")
        .exits(1)
        .says("::error title=redundant-subclass");
    step("check $(pwd)*.howl").exits(2).says("$(pwd)*.howl");
}

#[test]
fn a_sarif_run_has_no_more_results_than_github_takes() {
    let flood = (0..25_010).map(|n| format!("<urn:a> a <urn:x:{n}_> .\n"));
    let last = "<urn:x:Known> a <http://www.w3.org/2002/07/owl#Class> ; <http://www.w3.org/2000/01/rdf-schema#lable> 'a' .";
    let case = Case::new().file("a.ttl", flood.collect::<String>() + last);
    let log = case.run("check a.ttl --message-format sarif").stdout;
    let log: Value = serde_json::from_str(&log).unwrap();

    let results = log["runs"][0]["results"].as_array().unwrap();
    assert_eq!(results.len(), 25_000);
    assert_eq!(results[24_999]["ruleId"], "unknown-builtin-term");
    let notice = &log["runs"][0]["invocations"][0]["toolExecutionNotifications"][0];
    assert!(
        notice["message"]["text"]
            .as_str()
            .unwrap()
            .starts_with("only 25000 of 25011")
    );
}
