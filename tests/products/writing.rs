//! Which products a run writes or compares.

use std::fs;

use super::zoo;
use crate::support::Case;

fn release() -> Case {
    zoo("[build]\noutputs = ['out/zoo.ttl']
[[product]]\nname = 'core'\nsources = ['core.ttl']\noutputs = ['out/core.ttl', 'out/core.ofn']
[[product]]\nname = 'full'\nexternal = 'merge'\nrelax = true\noutputs = ['out/full.ttl']")
}

fn written(case: &Case) -> Vec<String> {
    let entries = fs::read_dir(case.path("out")).unwrap();
    let mut names: Vec<String> = entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

#[test]
fn a_product_has_the_same_bytes_alone_and_with_the_others() {
    let case = release();
    case.run("build --product core").succeeds();
    assert_eq!(written(&case), ["core.ofn", "core.ttl"]);
    case.run("build --product full").succeeds();
    case.run("build --product default").succeeds();
    case.run("build --check")
        .succeeds()
        .says("compared 4 outputs");
}

#[test]
fn if_the_last_output_cannot_be_written_none_is() {
    let case = release().file("out/zoo.ttl", "old");
    fs::create_dir(case.path("out/full.ttl")).unwrap();
    assert_ne!(case.run("build").says("out/full.ttl").status, 0);
    assert_eq!(written(&case), ["full.ttl", "zoo.ttl"]);
    assert_eq!(case.read("out/zoo.ttl"), "old");
}

#[test]
fn check_and_the_hook_see_the_outputs_of_every_product() {
    let case = release();
    case.run("build --owned-only taxa.ttl").succeeds();
    case.write("out/full.ttl", "");
    let stale = ["stale-output hoot.toml:16:12"];
    assert_eq!(case.places("build --check"), stale);
    assert_eq!(
        case.places("build --check --owned-only out/full.ttl"),
        stale
    );
    case.run("build --check --product core").succeeds();
}

#[test]
fn a_pattern_picks_no_output_of_a_product() {
    let case = release();
    let manifest = case.read("hoot.toml");
    case.write(
        "hoot.toml",
        manifest.replace("['core.ttl', 'shop.ttl']", "['**']"),
    );
    case.run("build").succeeds();
    case.run("build --check").succeeds();
}

#[test]
fn an_output_on_the_command_line_is_for_one_product() {
    release()
        .run("build --product core --product full -o both.ttl")
        .exits(2)
        .says("name one with `--product`");
}

#[test]
fn a_build_that_fails_leaves_no_new_folder() {
    let case = Case::new()
        .manifest("sources = ['a.ttl']\n[build]\noutputs = ['new/deep/a.nt', 'blocked/a.nt']")
        .file("a.ttl", "<urn:a> a <http://www.w3.org/2002/07/owl#Class> .")
        .file("blocked", "");
    case.run("build").exits(2).says("cannot write");
    assert!(!case.path("new").exists());
}
