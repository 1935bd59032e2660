//! Which projects a changed file belongs to, and the hooks under the real pre-commit.

use crate::support::{Case, Run, peer};

const PREFIXES: &str =
    "@prefix : <https://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n";
const CATALOG: &str =
    r#"<catalog><uri name="https://example.org/up" uri="../vendor/up.ttl"/></catalog>"#;

fn git(case: &Case, arguments: &str) -> Run {
    Run::of(
        peer(case, &format!("git {arguments}"))
            .env("PRE_COMMIT_HOME", case.path(".git/pre-commit")),
        "",
    )
}

/// A repository of two projects. Each has one warning in its `mark.ttl`, which shows that it was checked.
fn repository() -> Case {
    let manifest = |name: &str, keys: &str| {
        format!(
            "[project]\nname = '{name}'\nnamespace = 'https://example.org/'\n{keys}\n[build]\noutputs = ['out.nt']\n"
        )
    };
    let mark = format!("{PREFIXES}:i a :Undeclared .\n");
    let case = Case::new()
        .file(
            "one/hoot.toml",
            manifest(
                "one",
                "sources = ['**']\nexclude = ['drafts']\nlabels = ['../shared/*.howl']",
            ),
        )
        .file("one/mark.ttl", &mark)
        .file(
            "one/header.ttl",
            format!("{PREFIXES}:one a owl:Ontology ; owl:imports :up .\n"),
        )
        .file("one/catalog-v001.xml", CATALOG)
        .file("one/drafts/broken.howl", "no such label\n")
        .file("one/README.md", "")
        .file(
            "two/hoot.toml",
            manifest(
                "two",
                "sources = ['mark.ttl', '../outlines/main.tree']\nlabels = ['../shared/*.howl']",
            ),
        )
        .file("two/mark.ttl", &mark)
        .file("outlines/main.tree", "[part.tree]\n")
        .file("outlines/part.tree", "Cup a:owl/Class\n")
        .file("shared/names.howl", "LABEL rdfs:comment: note\n")
        .file("vendor/up.ttl", format!("{PREFIXES}:up a owl:Ontology .\n"))
        .file("package.json", r#"{"name": "site"}"#);
    for arguments in ["init", "add .", "commit -m start"] {
        git(&case, arguments).succeeds();
    }
    case
}

/// The projects that a hook checks when it is passed `files`.
fn checked(case: &Case, files: &str) -> Vec<String> {
    let places = case.places(&format!("check --owned-only {files}"));
    let project = |place: &String| {
        Some(
            place
                .strip_prefix("undeclared-term ")?
                .split_once("/mark.ttl")?
                .0
                .into(),
        )
    };
    places.iter().filter_map(project).collect()
}

#[test]
fn a_file_belongs_to_each_project_that_reads_it() {
    let case = repository().file("two/hoot.baseline", "{\"version\":1}\n");
    for (files, projects) in [
        ("one/mark.ttl one/header.ttl", &["one"][..]),
        ("two/mark.ttl one/mark.ttl", &["one", "two"]),
        ("two/hoot.toml", &["two"]),
        ("two/hoot.baseline", &["two"]),
        ("shared/names.howl", &["one", "two"]),
        ("outlines/main.tree", &["two"]),
        ("outlines/part.tree", &["two"]),
        ("one/catalog-v001.xml", &["one"]),
        ("vendor/up.ttl", &["one"]),
    ] {
        assert_eq!(checked(&case, files), projects, "{files}");
    }
}

#[test]
fn a_hook_skips_the_files_that_no_project_owns() {
    let case = repository();
    for files in [
        "",
        "package.json one/README.md one/drafts/broken.howl one/out.nt",
    ] {
        assert_eq!(
            case.run(&format!("check --owned-only {files}"))
                .succeeds()
                .stdout,
            ""
        );
        case.run(&format!(
            "build --owned-only {}",
            files.replace("one/out.nt", "")
        ))
        .succeeds()
        .says("wrote nothing");
    }
    case.run("check one/drafts/broken.howl two/mark.ttl")
        .exits(1)
        .says("broken.howl:1:1")
        .says("two/mark.ttl");
}

#[test]
fn a_deleted_file_belongs_to_the_project_that_read_it() {
    for (file, finding) in [
        ("outlines/part.tree", "missing-file outlines/main.tree:1:"),
        ("outlines/main.tree", "missing-file two/hoot.toml:4:"),
        ("one/header.ttl", "undeclared-term one/mark.ttl"),
        ("one/catalog-v001.xml", "unresolved-import one/header.ttl"),
        ("vendor/up.ttl", "unresolved-import one/header.ttl"),
    ] {
        let case = repository();
        git(&case, &format!("rm {file}")).succeeds();
        let places = case.places("check --owned-only");
        assert!(
            places.iter().any(|place| place.starts_with(finding)),
            "{file}: {places:?}"
        );
    }
}

#[test]
fn a_broken_manifest_stops_only_its_own_files() {
    let case = repository().file("two/hoot.toml", "[project\n");
    assert_eq!(checked(&case, "one/mark.ttl"), ["one"]);
    case.run("check --owned-only one/mark.ttl").succeeds();
    case.run("check --owned-only two/mark.ttl")
        .exits(1)
        .says("two/hoot.toml:1:");
}

#[test]
fn a_fault_in_a_shared_file_is_reported_once() {
    let case = repository().file("shared/names.howl", "LABEL nope:comment: note\n");
    let places = case.places("check --owned-only shared/names.howl");
    assert_eq!(
        places
            .iter()
            .filter(|place| place.contains("names.howl"))
            .count(),
        1,
        "{places:?}"
    );
}

#[test]
fn the_build_hook_writes_the_outputs_of_the_projects_that_changed() {
    let case = repository();
    case.run("build --owned-only outlines/part.tree package.json")
        .succeeds();
    assert!(case.read("two/out.nt").contains("Cup") && !case.path("one/out.nt").exists());
    case.write("two/out.nt", "");
    case.run("build --owned-only --check two/out.nt")
        .exits(1)
        .says("stale-output");
}

/// The repository with one of this checkout's hooks installed. So that nothing is compiled, each
/// runs the `hootc` under test.
fn with_hook(id: &str) -> (Case, Case) {
    let definitions =
        include_str!("../.pre-commit-hooks.yaml").replace("language: python", "language: system");
    let hooks = Case::new().file(".pre-commit-hooks.yaml", definitions);
    for arguments in ["init", "add .", "commit -m hooks", "tag v1"] {
        git(&hooks, arguments).succeeds();
    }
    let config = format!(
        "repos:\n- repo: {}\n  rev: v1\n  hooks:\n  - id: {id}\n",
        hooks.path("").display()
    );
    let case = repository().file(".pre-commit-config.yaml", config);
    pre_commit(&case, "install").succeeds();
    commit(&case).succeeds();
    (case, hooks)
}

fn pre_commit(case: &Case, arguments: &str) -> Run {
    let mut command = peer(case, &format!("pre-commit {arguments}"));
    Run::of(
        command.env("PRE_COMMIT_HOME", case.path(".git/pre-commit")),
        "",
    )
}

fn commit(case: &Case) -> Run {
    git(case, "add --all").succeeds();
    git(case, "commit -m change")
}

#[test]
#[ignore = "needs pre-commit"]
fn pre_commit_lets_a_clean_commit_through_and_stops_a_broken_one() {
    for id in ["hootc-check-system", "hootc-check"] {
        let (case, _hooks) = with_hook(id);
        case.write(
            "one/tea.howl",
            "PREFIX ex:> https://example.org/\n\nex:Tea\ntype:> Class\n",
        );
        case.write("--notes.txt", "");
        commit(&case).succeeds().says("Passed");
        case.write(
            "one/tea.howl",
            case.read("one/tea.howl") + "subClassOf:> potion\n",
        );
        commit(&case)
            .exits(1)
            .says("error[unknown-label]")
            .says("one/tea.howl:5:14");
        assert_eq!(git(&case, "rev-list --count HEAD").stdout, "3\n");
    }
}

#[test]
#[ignore = "needs pre-commit"]
fn pre_commit_stops_a_commit_or_a_range_that_only_deletes_an_include() {
    let (case, _hooks) = with_hook("hootc-check-system");
    git(&case, "rm outlines/part.tree").succeeds();
    commit(&case).exits(1).says("outlines/main.tree:1:");
    git(&case, "commit --no-verify -m forced").succeeds();
    pre_commit(&case, "run --from-ref HEAD~ --to-ref HEAD")
        .exits(1)
        .says("outlines/main.tree:1:");
}

#[test]
#[ignore = "needs pre-commit"]
fn pre_commit_stops_a_commit_until_its_rebuilt_output_is_added() {
    let (case, _hooks) = with_hook("hootc-build");
    case.run("build --manifest-path two/hoot.toml").succeeds();
    commit(&case).succeeds();
    case.write("outlines/part.tree", "Mug a:owl/Class\n");
    commit(&case)
        .exits(1)
        .says("files were modified by this hook");
    commit(&case).succeeds();
    git(&case, "show HEAD:two/out.nt").says("Mug");
}

#[test]
#[ignore = "needs pre-commit"]
fn pre_commit_stops_a_commit_until_its_formatted_source_is_added() {
    let (case, _hooks) = with_hook("hootc-fmt-system");
    case.write("outlines/part.tree", "Mug   a:owl/Class");
    commit(&case)
        .exits(1)
        .says("files were modified by this hook");
    commit(&case).succeeds();
    assert_eq!(
        git(&case, "show HEAD:outlines/part.tree").stdout,
        "Mug a:owl/Class\n"
    );
}

#[cfg(unix)]
fn link(case: &Case, name: &str, target: &str) {
    std::os::unix::fs::symlink(target, case.path(name)).unwrap();
}

#[test]
#[cfg(unix)]
fn a_new_link_touches_every_project() {
    let case = repository();
    link(&case, "one/more.ttl", "../vendor/up.ttl");
    git(&case, "add .").succeeds();
    assert_eq!(checked(&case, ""), ["one", "two"]);
}

#[test]
fn a_submodule_at_another_commit_touches_every_project() {
    let case = repository();
    let entry = format!("160000,{},vendor/module", "1".repeat(40));
    git(&case, &format!("update-index --add --cacheinfo {entry}")).succeeds();
    assert_eq!(checked(&case, ""), ["one", "two"]);
}

#[test]
#[cfg(unix)]
fn a_deleted_file_behind_a_linked_folder_belongs_to_the_project_that_read_it() {
    let case = repository().file("elsewhere/tea.ttl", PREFIXES);
    link(&case, "one/linked", "../elsewhere");
    commit(&case).succeeds();
    git(&case, "rm elsewhere/tea.ttl").succeeds();
    assert_eq!(checked(&case, ""), ["one"]);
}

#[test]
fn a_hook_does_not_see_what_git_does_not_track() {
    let case = repository()
        .file("shared/more.howl", "LABEL rdfs:seeAlso: see\n")
        .file("one/tea.howl", "<urn:tea>\nsee:> <urn:leaf>\n");
    git(&case, "add one/tea.howl").succeeds();
    case.run("check one/tea.howl").succeeds();
    case.run("check --owned-only one/tea.howl")
        .exits(1)
        .says("unknown-label");

    // Edition 1 has always read the files that a project generates and git ignores.
    case.write(".gitignore", "more.howl\n");
    case.run("check --owned-only one/tea.howl").succeeds();
    case.run("check --owned-only --edition 2 one/tea.howl")
        .exits(1)
        .says("unknown-label");
}

#[test]
fn a_folder_stands_for_the_projects_in_or_above_it() {
    let case = repository();
    let projects = |folder: &str| {
        let places = case.places(&format!("check {folder}"));
        let marks = places.iter().filter(|place| place.contains("mark.ttl"));
        marks
            .map(|place| place[16..19].to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(projects("."), ["one", "two"]);
    assert_eq!(projects(""), ["one", "two"]);
    assert_eq!(projects("one/drafts one/mark.ttl"), ["one"]);
    case.run("check vendor")
        .exits(2)
        .says("there is no `hoot.toml`");

    case.run("check . --write-baseline").succeeds();
    case.run("build . --deny warnings").succeeds();
    assert!(case.path("two/hoot.baseline").exists() && case.path("two/out.nt").exists());
    case.run("build . -o all.ttl")
        .exits(2)
        .says("several projects");
}
