//! A repository of the corpus as one file, which hootc and ROBOT can both read with no imports.

use super::{Case, corpus, without_imports};

pub(crate) const OBO: [&str; 6] = ["cob", "oba", "ogms", "omo", "ro", "uo"];
pub(crate) const OTHERS: [&str; 5] = ["bfo", "cito", "gist", "iof", "ssn"];

/// A folder with one file, and its name. It holds the files that people edit and the imports that
/// are present, with no `owl:imports` and no SWRL.
pub(crate) fn repository(name: &str) -> (Case, String) {
    let copy = Case::copy_of(corpus(&format!("repos/{name}")));
    if name == "ssn" {
        let file = "ssn/rdf/ontology/extensions/sosa-oms.ttl";
        copy.write(file, copy.read(file).replace("\nosa:", "\nsosa:"));
    }
    copy.run("init").succeeds();
    let manifest = copy.read("hoot.toml");
    assert!(manifest.contains("[build]\n"));
    let merging = manifest.replace("[build]\n", "[build]\nexternal = 'merge'\n");
    copy.write("hoot.toml", merging);
    let allowed = "--allow warnings --allow rule-violation --allow outside-profile";
    copy.run(&format!("build {allowed} -o merged.ofn"))
        .succeeds();

    let text = self_contained(&copy.read("merged.ofn"));
    let file = format!("{name}.ofn");
    let case = Case::new().file(&file, text);
    let places = case.places(&format!("check {file}"));
    assert!(!places.iter().any(|place| place.starts_with("syntax ")));
    (case, file)
}

/// A document in functional syntax, without its imports and its SWRL.
pub(crate) fn self_contained(functional: &str) -> String {
    let text = without_swrl(&without_imports(functional));
    assert!(!text.contains("Import(") && !text.contains("DLSafeRule("));
    text
}

/// hootc writes each axiom on one line, but for the line breaks in its strings.
fn without_swrl(functional: &str) -> String {
    let mut kept = String::new();
    let mut is_in_string_of_rule = false;
    for line in functional.split_inclusive('\n') {
        if is_in_string_of_rule || line.starts_with("DLSafeRule(") {
            let unescaped = line.replace("\\\\", "").replace("\\\"", "");
            is_in_string_of_rule ^= unescaped.matches('"').count() % 2 == 1;
        } else {
            kept.push_str(line);
        }
    }
    kept
}
