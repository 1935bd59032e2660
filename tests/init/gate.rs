//! The hook, the workflow and the `.gitignore` that `hootc init` writes.

use std::process::Command;

use super::LIME;
use crate::support::{Case, Run, peer};

const WORKFLOW: &str = ".github/workflows/ontology.yml";

fn adopted(arguments: &str) -> Case {
    let case = Case::new().file("lime.ttl", LIME);
    case.run(&format!("init {arguments}")).succeeds();
    case
}

#[test]
fn a_git_url_pins_both_to_this_version() {
    let case = adopted("--git https://example.org/tools/hootc.git");
    for name in [".pre-commit-config.yaml", WORKFLOW] {
        let text = case.read(name);
        assert!(
            text.contains(": https://example.org/tools/hootc.git\n"),
            "{text}"
        );
        assert!(
            text.contains(concat!(": v", env!("CARGO_PKG_VERSION"), "\n")),
            "{text}"
        );
        assert!(!text.contains("variable"), "{text}");
        serde_yaml::from_str::<serde_yaml::Value>(&text).unwrap();
    }
    Case::new()
        .run("init --git https://example.org/$(id)")
        .exits(2);
}

/// Runs the workflow's step that looks hootc up.
#[cfg(unix)]
fn find_hootc(case: &Case, url: &str, reference: &str) -> Run {
    let workflow: serde_yaml::Value = serde_yaml::from_str(&case.read(WORKFLOW)).unwrap();
    let script = workflow["jobs"]["ontology"]["steps"][1]["run"]
        .as_str()
        .unwrap();
    let mut shell = Command::new("bash");
    shell
        .args(["-e", "-c", script])
        .env("HOOTC_GIT_URL", url)
        .env("HOOTC_GIT_REF", reference)
        .env("GITHUB_OUTPUT", case.path("step-output"));
    Run::of(&mut shell, "")
}

#[test]
#[cfg(unix)]
fn the_workflow_finds_the_commit_to_install_or_says_what_is_missing() {
    let case = adopted("");
    let git =
        |arguments: &str| Run::of(&mut peer(&case, &format!("git {arguments}")), "").succeeds();
    for arguments in ["init", "add .", "commit -m start", "tag -a -m one v1"] {
        git(arguments);
    }
    let url = case.path("").display().to_string();
    find_hootc(&case, "", "HEAD")
        .exits(1)
        .says("set the repository variable HOOTC_GIT_URL");
    find_hootc(&case, &url, "v2")
        .exits(1)
        .says("there is no v2");
    find_hootc(&case, &url, "v1").succeeds();
    assert_eq!(
        case.read("step-output"),
        format!("commit={}", git("rev-parse HEAD").stdout)
    );
}

#[test]
fn an_existing_gitignore_gains_the_build_folder_once() {
    for (before, after) in [
        ("*.log", "*.log\n/build/\n"),
        ("*.log\r\n", "*.log\r\n/build/\r\n"),
        ("build\n", "build\n"),
    ] {
        let case = Case::new()
            .file(".gitignore", before)
            .file("lime.ttl", LIME);
        case.run("init").succeeds();
        assert_eq!(case.read(".gitignore"), after);
    }
}

#[test]
fn an_existing_hook_config_stays_and_init_says_what_to_add() {
    let case = Case::new().file(".pre-commit-config.yaml", "repos: []\n");
    case.run("init")
        .succeeds()
        .says("add this under `repos:`\n  - repo: local\n    hooks:\n");
    assert_eq!(case.read(".pre-commit-config.yaml"), "repos: []\n");
}

#[test]
#[ignore = "needs pre-commit and check-jsonschema"]
fn the_hook_works_on_the_day_that_it_is_written() {
    let case = adopted("");
    let run = |line: &str| {
        let mut command = peer(&case, line);
        Run::of(
            command.env("PRE_COMMIT_HOME", case.path(".git/pre-commit")),
            "",
        )
    };
    for line in [
        "git init",
        "pre-commit install",
        "git add .",
        "git commit -m start",
    ] {
        run(line).succeeds();
    }
    case.write(
        "more.ttl",
        "<https://example.org/a> a <https://example.org/Lim> .",
    );
    run("git add .").succeeds();
    run("git commit -m typo")
        .exits(1)
        .says("error[undeclared-term]");
    run(&format!(
        "check-jsonschema --builtin-schema vendor.github-workflows {WORKFLOW}"
    ))
    .succeeds();
}
