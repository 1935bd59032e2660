//! `hootc build --check`.

use crate::support::Case;

const LIME: &str = "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\nlabel: lime\nsubClassOf:> ex:Citrus\n\nex:Citrus\ntype:> Class\n\nex:Fruit\ntype:> Class\n";

fn project(output: &str) -> Case {
    Case::new()
        .manifest(&format!(
            "sources = ['a.howl']\n[build]\noutputs = ['{output}']"
        ))
        .file("a.howl", LIME)
}

#[test]
fn a_stale_output_shows_what_differs_and_stays_as_it_is() {
    for extension in ["ttl", "nt", "owl", "jsonld", "howl", "sof", "hoot"] {
        let name = format!("out.{extension}");
        let case = project(&name);
        case.run("build").succeeds();
        case.run("build --check").succeeds();
        let before = case.read(&name);
        case.write("a.howl", LIME.replace(":> ex:Citrus", ":> ex:Fruit"));
        case.run("build --check")
            .exits(1)
            .says("a build adds 1 axiom and removes 1");
        let [finding] = &case.findings("build --check --allow lossy-output")[..] else {
            panic!("one finding")
        };
        assert_eq!(
            (&finding["code"], &finding["file"]),
            (&"stale-output".into(), &"hoot.toml".into())
        );
        let [removed, added] = &finding["related"].as_array().unwrap()[..] else {
            panic!("{finding}")
        };
        let message = removed["message"].as_str().unwrap();
        assert!(
            message.starts_with("a build removes `") && message.contains("Citrus"),
            "{message}"
        );
        assert_eq!(removed["file"], name);
        assert_eq!(
            (&added["file"], &added["line"]),
            (&"a.howl".into(), &6.into())
        );
        assert_eq!(case.read(&name), before);
    }
}

#[test]
fn a_missing_a_damaged_and_a_reworded_output_are_stale() {
    let case = project("build/out.ttl");
    case.run("build --check")
        .exits(1)
        .says("has not been built");
    assert!(!case.path("build").exists());
    case.run("build").succeeds();
    case.write(
        "build/out.ttl",
        case.read("build/out.ttl").replace('\n', "\r\n"),
    );
    case.run("build --check")
        .exits(1)
        .says("has the right axioms");
    case.write("build/out.ttl", "<a> <b");
    case.run("build --check")
        .exits(1)
        .says("is not valid `turtle`");
}

#[test]
fn there_must_be_a_file_to_compare() {
    let case = project("out.ttl");
    case.run("build a.howl --check")
        .exits(2)
        .says("needs an output file");
    case.run("build a.howl --check -o other.nt")
        .exits(1)
        .says("`other.nt` has not been built");
}

#[test]
fn an_unchanged_output_keeps_its_time() {
    let case = project("out.ttl");
    case.run("build").succeeds();
    let file = std::fs::File::options()
        .write(true)
        .open(case.path("out.ttl"))
        .unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    case.run("build").succeeds().says("out.ttl (unchanged)");
    assert_eq!(
        case.path("out.ttl").metadata().unwrap().modified().unwrap(),
        std::time::UNIX_EPOCH
    );
}

#[test]
fn the_sof_form_holds_for_the_manifests_outputs() {
    let case = project("out.sof");
    case.run("build --sof-form axiom").succeeds();
    case.run("build --check --sof-form axiom").succeeds();
    case.run("build --check")
        .exits(1)
        .says("has the right axioms");
}
