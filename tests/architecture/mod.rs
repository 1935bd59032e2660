//! The rules of `docs/architecture.md` that the compiler does not hold by itself.

mod circles;

use std::path::Path;

/// From the bottom up. A module may use itself, and those on the floors below its own.
const FLOORS: &[&[&str]] = &[
    &["edition", "error", "format", "limits"],
    &["source"],
    &["diagnostic"],
    &["rdf"],
    &["owl"],
    &["names"],
    &["syntax"],
    &["reason"],
    &["check"],
    &["project"],
    &["compile"],
    &["product"],
    &["tools"],
    &["report"],
    &["lsp"],
    &["cli"],
    &["lib", "main"],
];

struct SourceFile {
    /// From `src/`.
    path: String,
    /// The folder or file in `src/` that it belongs to.
    module: String,
    /// Without comments, and without the unit tests at its end.
    code: String,
}

fn source_files() -> Vec<SourceFile> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut files = Vec::new();
    for entry in walkdir::WalkDir::new(&root) {
        let path = entry.unwrap().into_path();
        if path.extension().is_none_or(|extension| extension != "rs") || path.ends_with("tests.rs")
        {
            continue;
        }
        let text = std::fs::read_to_string(&path).unwrap();
        let before_tests = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let lines = before_tests
            .lines()
            .filter(|line| !line.trim_start().starts_with("//"));

        let path = path.strip_prefix(&root).unwrap();
        let top = Path::new(path.iter().next().unwrap());
        files.push(SourceFile {
            path: path.to_string_lossy().into(),
            module: top.file_stem().unwrap().to_string_lossy().into(),
            code: lines.collect::<Vec<_>>().join("\n"),
        });
    }
    files
}

/// The name that follows each `prefix` in `code`.
fn names_after<'a>(prefix: &str, code: &'a str) -> Vec<&'a str> {
    let name = |rest: &'a str| {
        rest.split(|c: char| !c.is_alphanumeric() && c != '_')
            .next()
            .unwrap()
    };
    code.split(prefix).skip(1).map(name).collect()
}

fn floor(module: &str) -> Option<usize> {
    FLOORS.iter().position(|floor| floor.contains(&module))
}

#[test]
fn no_import_runs_up_a_floor() {
    let mut faults = Vec::new();
    for file in source_files() {
        let own = floor(&file.module).unwrap_or_else(|| panic!("`{}` has no floor", file.module));
        for used in names_after("crate::", &file.code) {
            // What is no module comes from `lib.rs`, or hides in `crate::{…}`.
            let is_below = floor(used).is_some_and(|floor| floor < own);
            if used != file.module && !is_below {
                faults.push(format!("{} uses crate::{used}", file.path));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
