//! `hootc init`, and the template that it writes.

mod adopt;
mod gate;
mod repositories;
mod rules;

use std::process::Command;

use crate::support::{Case, Run, peer, robot};

const SYNTAXES: [(&str, &[&str]); 5] = [
    ("howl", &["howl"]),
    ("tabtree", &["tree"]),
    ("hoot", &["hoot"]),
    ("sof", &["sof"]),
    ("mixed", &["hoot", "howl", "sof", "tree"]),
];
const LIME: &str = "<https://example.org/Lime> a <http://www.w3.org/2002/07/owl#Class> .\n";

fn started(syntax: &str) -> Case {
    let case = Case::new();
    case.run(&format!("init pantry --syntax {syntax}"))
        .succeeds();
    case.run("build --manifest-path pantry/hoot.toml --deny warnings")
        .succeeds()
        .says("no findings");
    case
}

fn sources(case: &Case) -> Vec<String> {
    let manifest: toml::Table = case.read("hoot.toml").parse().unwrap();
    manifest["project"]["sources"].clone().try_into().unwrap()
}

#[test]
fn each_syntax_starts_a_project_that_builds_without_a_finding() {
    for (syntax, extensions) in SYNTAXES {
        let case = started(syntax);
        let files = std::fs::read_dir(case.path("pantry/ontology")).unwrap();
        let mut found: Vec<_> = files
            .map(|file| file.unwrap().path().extension().unwrap().to_owned())
            .collect();
        found.sort();
        found.dedup();
        assert_eq!(found, extensions);
        assert!(
            case.read("pantry/build/pantry.ttl")
                .contains("<https://example.org/pantry>\n    a owl:Ontology")
        );
        assert_eq!(case.read("pantry/.gitignore"), "/build/\n");
    }
}

#[test]
#[ignore = "needs ROBOT"]
fn robot_finds_each_template_in_owl_2_dl() {
    for (syntax, _) in SYNTAXES {
        let run = robot(
            &started(syntax),
            "validate-profile --profile DL --input pantry/build/pantry.ttl",
        );
        run.succeeds().says("in profile");
    }
}

#[test]
fn the_three_core_checks_stop_a_new_project() {
    let case = Case::new();
    case.run("init").succeeds();
    case.write(
        "ontology/a.howl",
        "ex:Lime\nsubclass of:> fruit\nsubclass of:> ex:Fod\n",
    );
    case.write("ontology/b.ttl", "@prefix ex: <https://elsewhere.org/> .\n");
    let run = case.run("build").exits(1).says("error[redundant-subclass]");
    run.says("error[undeclared-term]")
        .says("error[conflicting-prefix]");
}

#[test]
fn nothing_is_overwritten() {
    let workflow = ".github/workflows/ontology.yml";
    let case = Case::new().file(workflow, "mine\n");
    case.run("init")
        .succeeds()
        .says("kept the existing .github");
    assert_eq!(case.read(workflow), "mine\n");
    case.write("hoot.toml", "mine too");
    case.run("init").exits(2).says("never overwrites");
    assert_eq!(case.read("hoot.toml"), "mine too");
}

#[test]
fn an_awkward_folder_name_gives_a_sound_project_name() {
    let case = Case::new();
    Run::of(case.command("init").arg("Crème \"brûlée\" #2"), "").succeeds();
    let build = Run::of(
        case.command("build --deny warnings")
            .current_dir(case.path("Crème \"brûlée\" #2")),
        "",
    );
    build.succeeds().says("build/Crème-brûlée-2.ttl");
}

#[test]
fn existing_ontology_files_take_the_place_of_the_samples() {
    let case = Case::new()
        .file("src/lime.ttl", LIME)
        .file(
            "src/meals.yml",
            "namespaces:\n  '': https://example.org/\nclasses:\n  Meal:\n",
        )
        .file("src/settings.yml", "name: site\nplugins: [search]\n")
        .file("package.json", r#"{"name": "site"}"#)
        .file("empty.json", "{}")
        .file("prices.csv", "item,price\nlime,1\n")
        .file("build/old.ttl", LIME)
        .file("other/hoot.toml", "")
        .file("other/a.ttl", LIME);
    case.run("init")
        .succeeds()
        .says("left out empty.json, package.json, prices.csv: each is no ontology");
    assert_eq!(sources(&case), ["src/*.ttl", "src/meals.yml"]);
    assert!(!case.path("ontology").exists() && !case.path("labels").exists());
    case.run("build").succeeds();
}

#[test]
fn a_file_that_git_ignores_is_no_source() {
    let case = Case::new()
        .file("a.ttl", LIME)
        .file("merged.ttl", LIME)
        .file(".gitignore", "merged.ttl\n");
    Run::of(&mut peer(&case, "git init"), "").succeeds();
    case.run("init").succeeds();
    assert_eq!(sources(&case), ["a.ttl"]);
    case.run("init below")
        .succeeds()
        .says("only from the top of the repository");
}

#[test]
fn the_crate_holds_the_whole_template_and_nothing_that_it_does_not_need() {
    let top = env!("CARGO_MANIFEST_DIR");
    let mut cargo = Command::new(env!("CARGO"));
    let list = Run::of(
        cargo
            .args(["package", "--list", "--allow-dirty", "--offline"])
            .current_dir(top),
        "",
    );
    let list = list.succeeds().stdout;
    for name in [
        ".gitignore",
        ".pre-commit-config.yaml",
        ".github/workflows/ontology.yml",
        "hoot.toml",
    ] {
        assert!(
            list.lines()
                .any(|line| line == format!("project-template/{name}")),
            "{name}: {list}"
        );
    }
    let folders = list
        .lines()
        .filter_map(|line| Some(line.split_once('/')?.0));
    assert!(
        folders
            .into_iter()
            .all(|folder| ["src", "docs", "project-template"].contains(&folder)),
        "{list}"
    );
}

#[test]
fn a_file_that_is_no_ontology_is_left_out_by_name() {
    let case = Case::new()
        .file("edit.owl", "<!doctype html>\n<title>Not found</title>")
        .file("a.ttl", "");
    case.run("init").succeeds().says("left out edit.owl");
    case.run("check").succeeds();
}
