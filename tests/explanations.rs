//! The examples of `hootc explain`. Each failing one has a snapshot of all that hootc prints for it.

use std::path::Path;

use crate::support::Case;

const SNAPSHOTS: &str = "snapshots/findings";

fn codes() -> Vec<String> {
    let list = Case::new().run("explain").succeeds().stdout;
    list.lines()
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .map(String::from)
        .collect()
}

struct Explanation {
    failing: Case,
    passing: Case,
    /// Arguments with which the finding is reported, whatever its default level.
    arguments: String,
}

fn explanation(code: &str) -> Explanation {
    let text = Case::new()
        .run(&format!("explain {code}"))
        .succeeds()
        .stdout;
    let (_, examples) = text.split_once("This fails.").unwrap();
    let (failing, passing) = examples.split_once("This passes.").unwrap();

    let failing_encoding = if code == "legacy-encoding" {
        encoding_rs::WINDOWS_1252
    } else {
        encoding_rs::UTF_8
    };
    let arguments = if code == "stale-output" {
        "build --check".into()
    } else if code == "unformatted" {
        "fmt --check".into()
    } else if text.contains("Always an") {
        "check".into()
    } else {
        format!("check --warn {code}")
    };
    Explanation {
        failing: project(failing, failing_encoding),
        passing: project(passing, encoding_rs::UTF_8),
        arguments,
    }
}

/// The files of an example, which shows each as its name and a block of text.
fn project(example: &str, encoding: &'static encoding_rs::Encoding) -> Case {
    let case = Case::new().manifest("sources = ['*']");
    for file in example.split("```\n") {
        if let Some((before, content)) = file.split_once("`:\n\n```text\n") {
            let name = before.rsplit('`').next().unwrap();
            case.write(name, encoding.encode(content).0);
        }
    }
    case
}

#[test]
fn each_failing_example_gives_the_finding_in_its_snapshot() {
    for code in codes() {
        let explanation = explanation(&code);
        let printed = explanation.failing.run(&explanation.arguments).all();
        assert!(printed.contains(&format!("[{code}]: ")), "{printed}");

        insta::with_settings!({
            snapshot_path => SNAPSHOTS,
            prepend_module_to_snapshot => false,
            omit_expression => true,
        }, {
            insta::assert_snapshot!(code, printed);
        });
    }
}

#[test]
fn each_code_has_a_snapshot_and_each_snapshot_a_code() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests")
        .join(SNAPSHOTS);
    let mut snapshots: Vec<String> = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .filter_map(|name| name.strip_suffix(".snap").map(String::from))
        .collect();
    snapshots.sort();

    let mut codes = codes();
    codes.sort();
    assert_eq!(snapshots, codes);
}

#[test]
fn each_passing_example_passes_without_that_finding() {
    for code in codes() {
        let explanation = explanation(&code);
        let printed = explanation
            .passing
            .run(&explanation.arguments)
            .succeeds()
            .all();
        assert!(!printed.contains(&format!("[{code}]: ")), "{printed}");
    }
}
