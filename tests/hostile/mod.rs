//! Hostile files get a quick, clear refusal.

#![cfg(target_os = "linux")]

mod formatting;
mod limits;
mod mutations;
mod root;
mod scale;
mod text;
mod trial;
mod writing;

use std::process::Command;

use crate::support::{Case, Run};

const HOWL: &str = "PREFIX ex:> https://example.org/\n";
const HOOT: &str = "@prefix : <https://example.org/>\n";
const TURTLE: &str =
    "@prefix : <https://example.org/> .\n@prefix owl: <http://www.w3.org/2002/07/owl#> .\n";

/// RDF/XML with a document type, more attributes on its root, and content.
fn xml(doctype: &str, attributes: &str, content: &str) -> String {
    let namespaces =
        "xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:e='https://example.org/'";
    format!("{doctype}<rdf:RDF {namespaces} {attributes}>{content}</rdf:RDF>")
}

/// Copies of a text, in which `§` is the number of the copy and `¶` that of the next.
fn numbered(text: &str, copies: usize) -> String {
    (0..copies)
        .map(|n| {
            text.replace('§', &n.to_string())
                .replace('¶', &(n + 1).to_string())
        })
        .collect()
}

/// Runs `hootc` from a shell that has run `setup`.
fn run_after(setup: &str, case: &Case, arguments: &str) -> Run {
    let mut shell = Command::new("sh");
    shell
        .arg("-c")
        .arg(format!("{setup}; exec \"$0\" {arguments}"))
        .arg(env!("CARGO_BIN_EXE_hootc"));
    // Each thread reserves address space, so their number must not depend on the machine.
    Run::of(
        shell
            .current_dir(case.path(""))
            .env("RAYON_NUM_THREADS", "2"),
        "",
    )
}

/// Builds with 1 GB of memory. The cap on processor time only turns a hang into a failure.
fn build_capped(case: &Case, arguments: &str) -> Run {
    println!("building {arguments}");
    let options = "--namespace https://example.org/ --message-format short";
    run_after(
        "ulimit -v 1000000; ulimit -t 60",
        case,
        &format!("build {arguments} {options}"),
    )
}
