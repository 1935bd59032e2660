//! The reasoner and its findings.

mod agreement;
mod beyond_el;
mod findings;
mod infer;
mod judges;
mod naive;
mod peers;
mod products;
mod properties;
mod random_dl;
mod scale;

use serde_json::Value;

use crate::support::Case;

/// One line, so that line 2 is the first line of a test's own Turtle.
const PREFIXES: &str = "@prefix : <https://example.org/> . \
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . \
    @prefix owl: <http://www.w3.org/2002/07/owl#> . \
    @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n";

const LINTS: [&str; 4] = [
    "unsatisfiable-class",
    "inconsistent-ontology",
    "inferred-equivalence",
    "entailed-subclass",
];

fn turtle(body: &str) -> String {
    format!("{PREFIXES}{}\n", body.trim_start())
}

/// A project of the one source `a.ttl`, whose terms need no declarations.
fn project(body: &str) -> Case {
    Case::new()
        .manifest("sources = [\"a.ttl\"]\n[lints]\nundeclared-term = \"allow\"")
        .file("a.ttl", turtle(body))
}

/// The same, with the import `b.ttl`.
fn project_importing(body: &str, import: &str) -> Case {
    let manifest =
        "sources = [\"a.ttl\"]\nimports = [\"b.ttl\"]\n[lints]\nundeclared-term = \"allow\"";
    project(body)
        .manifest(manifest)
        .file("b.ttl", turtle(import))
}

fn logic_findings(case: &Case, arguments: &str) -> Vec<Value> {
    let mut findings = case.findings(arguments);
    findings.retain(|finding| LINTS.iter().any(|&lint| finding["code"] == lint));
    findings
}

fn terms(finding: &Value) -> impl Iterator<Item = &str> {
    finding["terms"]
        .as_array()
        .unwrap()
        .iter()
        .map(|term| term.as_str().unwrap())
}

/// Each logic finding as `code terms: lines`: its own line, then those of its related places.
/// A line of the import starts with `b`.
fn summary(case: &Case, arguments: &str) -> Vec<String> {
    let line = |place: &Value| {
        format!(
            "{}{}",
            if place["file"] == "b.ttl" { "b" } else { "" },
            place["line"]
        )
    };
    let summarise = |finding: &Value| {
        let terms: Vec<_> = terms(finding)
            .map(|term| term.rsplit(['/', '#']).next().unwrap())
            .collect();
        let places = std::iter::once(finding).chain(finding["related"].as_array().unwrap());
        let lines: Vec<_> = places.map(line).collect();
        format!(
            "{} {}: {}",
            finding["code"].as_str().unwrap(),
            terms.join(" "),
            lines.join(" ")
        )
    };
    logic_findings(case, arguments)
        .iter()
        .map(summarise)
        .collect()
}
