//! The projects in `examples/` do what the README says.

use crate::support::{Case, Graph, Run, robot};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn bakery() -> Case {
    let case = Case::new().file(
        "hoot.toml",
        std::fs::read(format!("{ROOT}/hoot.toml")).unwrap(),
    );
    case.with_copy_of(format!("{ROOT}/examples/bakery"), "examples/bakery")
}

#[test]
fn the_bakery_builds_without_a_finding() {
    let case = bakery();
    case.run("build").succeeds().says("no findings");
    let turtle = case.read("build/bakery.ttl");
    Graph::from_turtle(&turtle).equals(&case.graph("build"));
    insta::assert_snapshot!(turtle);
}

#[test]
fn the_broken_example_shows_its_findings() {
    insta::assert_snapshot!(
        Case::copy_of(format!("{ROOT}/examples/broken"))
            .run("check")
            .exits(1)
            .all()
    );
}

#[test]
fn neither_file_order_nor_folder_nor_thread_count_changes_a_byte() {
    let expected = bakery().run("build -o -").succeeds().stdout;
    let case = bakery();
    let mut files: Vec<String> = std::fs::read_dir(case.path("examples/bakery/ontology"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    files.sort_by(|a, b| b.cmp(a));
    let listed = files
        .iter()
        .map(|file| format!("\"examples/bakery/ontology/{file}\""))
        .collect::<Vec<_>>()
        .join(", ");
    case.write(
        "hoot.toml",
        case.read("hoot.toml")
            .replace("\"examples/bakery/ontology/**\"", &listed),
    );
    for threads in ["1", "2", "7"] {
        let mut command = case.command("build -o -");
        command
            .env("RAYON_NUM_THREADS", threads)
            .current_dir(case.path("examples/bakery"));
        assert_eq!(Run::of(&mut command, "").succeeds().stdout, expected);
    }
}

#[test]
#[ignore = "needs ROBOT and rapper"]
fn other_tools_read_the_bakery_and_find_it_in_owl_2_dl() {
    let case = bakery();
    case.run("build -o bakery.ttl -o bakery.owl").succeeds();
    robot(&case, "validate-profile --profile DL --input bakery.ttl")
        .succeeds()
        .says("in profile");
    for (syntax, file) in [("turtle", "bakery.ttl"), ("rdfxml", "bakery.owl")] {
        let mut rapper = std::process::Command::new("rapper");
        rapper
            .args(["--quiet", "--input", syntax, file])
            .current_dir(case.path(""));
        Graph::from_nquads(&Run::of(&mut rapper, "").succeeds().stdout)
            .equals(&case.graph("build"));
    }
}
