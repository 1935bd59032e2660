//! Real files, with ROBOT as the judge.

use std::fs;

use crate::support::{
    Case, corpus, functional_document, no_axiom_apart, random_axioms, without_imports,
};

const EDIT_FILES: [&str; 3] = ["ro", "ogms", "uo"];

fn edit_file(name: &str) -> String {
    format!("src/ontology/{name}-edit.owl")
}

#[test]
#[ignore = "needs the corpus"]
fn real_edit_files_build_through_their_catalogs() {
    for name in EDIT_FILES {
        let case = Case::copy_of(corpus(&format!("repos/{name}")));
        let arguments = format!(
            "build {} -o out.ttl --deny unresolved-import",
            edit_file(name)
        );
        case.run(&arguments).succeeds();
        assert!(case.read("out.ttl").lines().count() > 500);
    }
}

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn real_edit_files_keep_their_axioms_in_turtle() {
    for name in EDIT_FILES {
        let path = corpus(&format!("repos/{name}/{}", edit_file(name)));
        let text = without_imports(&fs::read_to_string(path).unwrap());
        let case = Case::new().file("edit.owl", text);
        case.run("convert edit.owl -o out.ttl").succeeds();
        no_axiom_apart(&case, "edit.owl", "out.ttl");
    }
}

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn real_ontologies_keep_their_axioms_in_functional_syntax() {
    let case = Case::copy_of(corpus("owl"));
    let names = ["bfo", "dolce", "koala", "pizza", "ro", "uberon-fragment"];
    let files = names.map(|name| format!("{name}.owl"));
    for file in files.iter().map(String::as_str).chain(["schema.ttl"]) {
        case.run(&format!("convert {file} -o out.ofn")).succeeds();
        no_axiom_apart(&case, file, "out.ofn");
    }
}

#[test]
#[ignore = "needs ROBOT"]
fn robot_finds_random_axioms_in_their_statements() {
    // From RDF, even its own, the OWL API cannot read an annotated anonymous range, and it gives the
    // annotations of a disjoint union, or of two inverses, to another axiom as well.
    let misread = [
        "DataPropertyRange(Annotation",
        "DisjointUnion(Annotation",
        "InverseObjectProperties(Annotation",
    ];
    let mut axioms = random_axioms(1, 1000);
    axioms.retain(|axiom| !misread.iter().any(|start| axiom.starts_with(start)));
    let case = Case::new().file("farm.ofn", functional_document(axioms));
    case.run("convert farm.ofn -o out.ttl").succeeds();
    no_axiom_apart(&case, "farm.ofn", "out.ttl");
}
