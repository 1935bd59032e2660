//! `diff --git`.

use super::turtle;
use crate::support::{Case, Run, peer};

fn git(case: &Case, arguments: &str) -> String {
    let run = Run::of(&mut peer(case, &format!("git {arguments}")), "");
    run.succeeds().stdout
}

fn commit(case: &Case) {
    git(case, "add --all");
    git(case, "commit --quiet --message=change");
}

fn repository() -> Case {
    let case = Case::new()
        .manifest("sources = ['parts/**']\nimports = ['vendor/up.ttl']")
        .file("parts/a.ttl", turtle(":Oak rdfs:subClassOf :Tree ."))
        .file("parts/b.ttl", turtle(":Elm rdfs:subClassOf :Tree ."))
        .file("vendor/up.ttl", turtle(":Tree rdfs:label 'tree' ."));
    git(&case, "init --quiet");
    commit(&case);
    case
}

#[test]
#[ignore = "needs git"]
fn a_revision_is_read_with_its_own_files_and_the_work_tree_stays_as_it_is() {
    let case = repository();
    case.run("diff --git HEAD").succeeds();

    std::fs::remove_file(case.path("parts/b.ttl")).unwrap();
    std::fs::rename(case.path("parts/a.ttl"), case.path("parts/moved.ttl")).unwrap();
    case.write("parts/new.ttl", turtle(":Ash rdfs:subClassOf :Tree ."));
    let status = git(&case, "status --porcelain");
    let expected = "Ash\n+ SubClassOf: tree\n\nElm\n- SubClassOf: tree\n";
    assert_eq!(case.run("diff --git HEAD").exits(1).stdout, expected);
    assert_eq!(git(&case, "status --porcelain"), status);

    commit(&case);
    let mut from_below = case.command("diff --git HEAD~1");
    from_below.current_dir(case.path("parts"));
    assert_eq!(Run::of(&mut from_below, "").exits(1).stdout, expected);
}

#[test]
#[ignore = "needs git"]
fn one_file_is_compared_alone() {
    let case = repository();
    case.write("parts/a.ttl", turtle(""));
    case.write("parts/b.ttl", turtle(""));
    case.write("parts/c.ttl", turtle(":Ash a owl:Class ."));
    let run = case.run("diff --git HEAD parts/a.ttl").exits(1);
    assert_eq!(run.stdout, "Oak\n- SubClassOf: Tree\n");
    case.run("diff --git HEAD parts/c.ttl")
        .exits(1)
        .says("`HEAD` has no `parts/c.ttl`, so everything is new");
}

#[test]
#[ignore = "needs git"]
fn a_changed_import_is_named() {
    let case = repository();
    case.write("vendor/up.ttl", turtle(":Tree rdfs:label 'plant' ."));
    case.run("diff --git HEAD --to markdown")
        .succeeds()
        .says("Only sources are compared. Also changed: `vendor/up.ttl`.");
}

#[test]
#[ignore = "needs git"]
fn an_error_in_the_revision_is_located_there() {
    let case = repository();
    case.write("parts/a.ttl", turtle(":Oak a"));
    commit(&case);
    case.write("parts/a.ttl", turtle(""));
    let run = case.run("diff --git HEAD --message-format short").exits(1);
    assert_eq!(run.says("HEAD:parts/a.ttl:2:").stdout, "");
}

#[test]
#[ignore = "needs git"]
fn the_commit_that_adds_the_manifest_changes_nothing() {
    let case = repository();
    git(&case, "rm --quiet --cached hoot.toml");
    git(&case, "commit --quiet --message=without");
    case.run("diff --git HEAD")
        .succeeds()
        .says("`HEAD` has no `hoot.toml`, so its files are read with the present one");
}

#[test]
#[ignore = "needs git"]
fn an_import_that_git_ignores_is_read_from_the_disk() {
    let case = repository().file(".gitignore", "/vendor\n");
    git(&case, "rm --quiet --cached vendor/up.ttl");
    commit(&case);
    case.write("parts/b.ttl", turtle(""));
    let run = case.run("diff --git HEAD").exits(1);
    assert_eq!(run.stdout, "Elm\n- SubClassOf: tree\n");
}

#[test]
#[ignore = "needs git"]
fn a_revision_is_never_an_option() {
    let case = repository();
    for revision in ["--output=written", "--all", "^HEAD", "HEAD:parts", "gone"] {
        case.run(&format!("diff --git={revision}"))
            .exits(2)
            .says(&format!("`{revision}` names no commit"));
    }
    assert_eq!(git(&case, "status --porcelain"), "");
}

#[test]
fn outside_a_repository_there_is_no_revision() {
    let case = Case::new().file("a.ttl", "");
    case.run("diff --git HEAD a.ttl")
        .exits(2)
        .says("`a.ttl` is in no git work tree");
}
