//! The W3C's test suites for the syntaxes of RDF 1.1.

use std::fs;

use oxrdf::vocab::rdf;
use oxrdf::{NamedNodeRef, NamedOrBlankNodeRef, TermRef};

use crate::support::{Case, Graph, corpus};

const MANIFEST: &str = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
const HOME: &str = "https://w3c.github.io/rdf-tests/rdf/rdf11/";

/// The invalid RDF/XML that hootc reads, as `docs/formats.md` lists it.
const TOLERATED_XML: &[&str] = &[
    // An `rdf:ID` that is repeated.
    "rdfms-difference-between-ID-and-about/error1.rdf",
    // An `rdf:resource` beside an `rdf:parseType`, which gets a warning.
    "rdfms-empty-property-elements/error001.rdf",
    "rdfms-empty-property-elements/error002.rdf",
    // A node's `rdf:ID`, or an `rdf:nodeID`, that is no XML name.
    "rdfms-rdf-id/error001.rdf",
    "rdfms-rdf-id/error002.rdf",
    "rdfms-rdf-id/error004.rdf",
    "rdfms-rdf-id/error005.rdf",
    "rdfms-syntax-incomplete/error001.rdf",
    "rdfms-syntax-incomplete/error002.rdf",
    "rdfms-syntax-incomplete/error003.rdf",
];

/// One test of a manifest. Paths start at the suite's folder.
struct Entry {
    input: String,
    expected: Expected,
}

enum Expected {
    Error,
    NoError,
    /// That of this file.
    Graph(String),
}

fn entries(suite: &str) -> Vec<Entry> {
    let base = format!("{HOME}{suite}/");
    let text = fs::read(corpus(&format!("w3c/rdf/{suite}/manifest.ttl"))).unwrap();
    let parser = oxttl::TurtleParser::new().with_base_iri(&base).unwrap();
    let manifest: oxrdf::Graph = parser.for_slice(&text).map(Result::unwrap).collect();

    let iri_of = |test: NamedOrBlankNodeRef<'_>, predicate: &str| match manifest
        .object_for_subject_predicate(test, NamedNodeRef::new(predicate).unwrap())?
    {
        TermRef::NamedNode(iri) => Some(iri.as_str()),
        other => panic!("{other} is no IRI"),
    };
    let path_of = |test: NamedOrBlankNodeRef<'_>, key: &str| {
        let iri = iri_of(test, &format!("{MANIFEST}{key}"))?;
        Some(iri.strip_prefix(&base).unwrap().to_owned())
    };

    let mut entries = Vec::new();
    for typed in manifest.triples_for_predicate(rdf::TYPE) {
        let Some(input) = path_of(typed.subject, "action") else {
            continue;
        };
        let expected = match path_of(typed.subject, "result") {
            Some(result) => Expected::Graph(result),
            None if typed.object.to_string().contains("Negative") => Expected::Error,
            None => Expected::NoError,
        };
        entries.push(Entry { input, expected });
    }
    entries
}

fn passes(case: &Case, suite: &str, entry: &Entry) -> bool {
    let run = case.run(&format!("convert {} --to nquads", entry.input));
    assert!(run.status < 2, "{}: {}", entry.input, run.stderr);
    match &entry.expected {
        Expected::Error => run.status == 1,
        Expected::NoError => run.status == 0,
        Expected::Graph(result) => {
            // The suites take a file's address for its base, and hootc takes `file:///` and its name.
            let address = format!("{HOME}{suite}/{}", entry.input);
            let folder = &address[..=address.rfind('/').unwrap()];
            let expected = case.read(result).replace(folder, "file:///");
            run.status == 0 && Graph::from_nquads(&run.stdout) == Graph::from_nquads(&expected)
        }
    }
}

/// The inputs of the tests that fail, in order. The suite must have `count` tests.
fn failures(suite: &str, count: usize) -> Vec<String> {
    let case = Case::copy_of(corpus(&format!("w3c/rdf/{suite}")));
    let mut entries = entries(suite);
    assert_eq!(entries.len(), count);

    entries.retain(|entry| !passes(&case, suite, entry));
    let mut inputs: Vec<String> = entries.into_iter().map(|entry| entry.input).collect();
    inputs.sort();
    inputs
}

#[test]
#[ignore = "needs the corpus"]
fn the_turtle_suite_passes() {
    assert_eq!(failures("rdf-turtle", 313), [""; 0]);
}

#[test]
#[ignore = "needs the corpus"]
fn the_trig_suite_passes() {
    assert_eq!(failures("rdf-trig", 356), [""; 0]);
}

#[test]
#[ignore = "needs the corpus"]
fn the_n_triples_suite_passes() {
    assert_eq!(failures("rdf-n-triples", 70), [""; 0]);
}

#[test]
#[ignore = "needs the corpus"]
fn the_n_quads_suite_passes() {
    assert_eq!(failures("rdf-n-quads", 87), [""; 0]);
}

#[test]
#[ignore = "needs the corpus"]
fn the_rdf_xml_suite_passes_but_for_the_errors_that_hootc_tolerates() {
    assert_eq!(failures("rdf-xml", 166), TOLERATED_XML);
}
