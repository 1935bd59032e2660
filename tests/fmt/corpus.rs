//! Every file of the corpus keeps its graph and its comments, by checks that owe nothing to `fmt`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use rayon::prelude::*;

use crate::support::{Case, Graph, Run, corpus};

/// Each file in a syntax that is laid out, with its text.
fn files(case: &Case) -> BTreeMap<String, String> {
    let mut files = BTreeMap::new();
    for entry in walkdir::WalkDir::new(case.path("")) {
        let path = entry.unwrap().into_path();
        let Ok(text) = std::fs::read_to_string(&path) else {
            continue;
        };
        let is_laid_out = match extension(&path) {
            "ttl" | "trig" | "howl" | "tree" | "hoot" | "obo" | "ofn" => true,
            "owl" => text.starts_with("Prefix("),
            _ => false,
        };
        if is_laid_out {
            let name = path.strip_prefix(case.path("")).unwrap();
            files.insert(name.to_str().unwrap().into(), text);
        }
    }
    files
}

fn extension(path: &(impl AsRef<Path> + ?Sized)) -> &str {
    let extension = path.as_ref().extension().unwrap_or_default();
    extension.to_str().unwrap()
}

/// How often each character stands in a text, but for those that only lay Turtle out.
fn characters(text: &str) -> BTreeMap<char, usize> {
    let mut counts = BTreeMap::new();
    for c in text
        .chars()
        .filter(|&c| !c.is_whitespace() && c != ';' && c != '.')
    {
        *counts.entry(c).or_default() += 1;
    }
    counts
}

#[track_caller]
fn assert_same_words(name: &str, old: &str, new: &str) {
    assert_eq!(characters(old), characters(new), "{name}");
    let mark = match extension(name) {
        "tree" => ';',
        "obo" => '!',
        _ => '#',
    };
    let lines: BTreeSet<&str> = new.lines().map(str::trim).collect();
    for comment in old
        .lines()
        .map(str::trim)
        .filter(|line| line.starts_with(mark))
    {
        assert!(lines.contains(comment), "{name} has lost: {comment}");
    }
}

/// `None` if the file has an error.
fn graph(case: &Case, name: &str, text: &str) -> Option<String> {
    if matches!(extension(name), "ttl" | "trig") && name.starts_with("w3c") {
        let parser = oxttl::TriGParser::new().with_base_iri("https://example.org/base/");
        let quads: Result<Vec<_>, _> = parser.unwrap().for_slice(text).collect();
        return Some(format!("{:?}", Graph::new(quads.ok()?.into_iter())));
    }
    let run = Run::of(case.command("convert --to nquads").arg(name), "");
    (run.status == 0).then_some(run.stdout)
}

#[test]
#[ignore = "needs the corpus"]
fn each_file_that_stands_alone_keeps_its_graph_and_its_comments() {
    let case = Case::new();
    let folders = ["repos", "hoot", "w3c/rdf", "w3c/shacl"];
    let case = (folders.into_iter()).fold(case, |case, folder| {
        case.with_copy_of(corpus(folder), folder)
    });
    case.write(
        "schema.ttl",
        std::fs::read(corpus("owl/schema.ttl")).unwrap(),
    );

    let originals = files(&case);
    let graphs = |texts: &BTreeMap<String, String>| -> BTreeMap<String, Option<String>> {
        let texts = texts.par_iter();
        texts
            .map(|(name, text)| (name.clone(), graph(&case, name, text)))
            .collect()
    };
    let before = graphs(&originals);

    for flags in ["", "--sort"] {
        let fmt = |flags: &str| {
            let mut command = case.command(&format!("fmt {flags} --message-format short"));
            Run::of(command.args(originals.keys()), "").exits(1)
        };
        let run = fmt(flags);
        let summary = run.stderr.lines().last().unwrap();
        let laid_out: usize = summary.split(' ').nth(1).unwrap().parse().unwrap();
        assert!(
            laid_out + 2 >= before.values().flatten().count() && laid_out > 600,
            "{summary}"
        );

        let texts = files(&case);
        for (name, graph) in graphs(&texts) {
            assert!(graph == before[&name], "{name} {flags}");
            assert_same_words(&name, &originals[&name], &texts[&name]);
        }
        fmt(&format!("{flags} --check")).says(" files: 0 would change");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn each_project_keeps_its_graph_and_its_comments() {
    let folders = ["howl", "tabtree"].map(|folder| std::fs::read_dir(corpus(folder)).unwrap());
    for folder in folders.into_iter().flatten() {
        let case = Case::copy_of(folder.unwrap().path());
        let graph = || case.run("build --to nquads").succeeds().stdout;
        let (originals, before) = (files(&case), graph());
        for flags in ["", "--sort"] {
            let run = case.run(&format!("fmt {flags}")).succeeds();
            run.says(&format!("formatted {} file", originals.len()));
            assert!(graph() == before, "{:?} {flags}", originals.keys());
            for (name, text) in files(&case) {
                assert_same_words(&name, &originals[&name], &text);
            }
            case.run(&format!("fmt {flags} --check")).succeeds();
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_files_that_protege_and_other_tools_keep_are_left_alone() {
    let case = Case::copy_of(corpus("repos"));
    let files = "ro/src/ontology/ro-edit.owl uo/src/ontology/uo-edit.owl oba/src/ontology/oba-edit.obo \
        uo/uo.obo bfo/21838-2/owl/bfo-core.ofn cito/docs/current/cito.ttl gist/ontologies/gistCore.ttl";
    case.run(&format!("fmt --check {files}"))
        .succeeds()
        .says("checked 7 files");
}
