//! Real files, with ROBOT and fastobo as the judges.

use std::collections::BTreeSet;
use std::fs;

use super::EVERYTHING;
use crate::support::{Case, Run, axioms_apart, corpus, peer, without_imports};

#[track_caller]
fn fastobo_accepts(case: &Case, file: &str) {
    let mut command = peer(case, "python3 -c");
    command.arg(format!("import fastobo; fastobo.load('{file}')"));
    Run::of(&mut command, "").succeeds();
}

#[test]
#[ignore = "needs the corpus, ROBOT and fastobo"]
fn real_files_keep_their_axioms_in_owl_and_back() {
    let files = walkdir::WalkDir::new(corpus("repos")).into_iter();
    let mut texts: BTreeSet<String> = files
        .map(|entry| entry.unwrap().into_path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "obo"))
        .map(|path| without_imports(&fs::read_to_string(path).unwrap()))
        .collect();
    assert!(texts.len() > 8);
    texts.insert(EVERYTHING.into());

    for text in texts {
        let case = Case::new().file("in.obo", &text);
        case.run("convert in.obo -o out.owl --deny warnings")
            .succeeds();
        case.run("convert out.owl -o out.obo --deny warnings")
            .succeeds();
        for result in ["out.owl", "out.obo"] {
            let apart = axioms_apart(&case, "in.obo", result);
            assert!(apart.is_empty(), "{}: {apart:#?}", &text[..200]);
        }
        fastobo_accepts(&case, "out.obo");
    }
}

#[test]
#[ignore = "needs the corpus and fastobo"]
fn real_owl_gives_valid_obo() {
    let case = Case::copy_of(corpus("owl"));
    for file in [
        "bfo.owl",
        "dolce.owl",
        "pizza.owl",
        "ro.owl",
        "uberon-fragment.owl",
        "schema.ttl",
    ] {
        case.run(&format!("convert {file} -o out.obo")).succeeds();
        fastobo_accepts(&case, "out.obo");
    }
}
