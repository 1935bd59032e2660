//! Several products from one manifest, and `hootc extract`.

mod extract;
mod manifest;
mod robot;
mod steps;
mod writing;

use std::collections::BTreeSet;

use crate::support::{Case, axioms_of, functional_document};

const PREFIXES: &str = "@prefix : <https://example.org/> . \
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . \
    @prefix owl: <http://www.w3.org/2002/07/owl#> .\n";

/// A project of the one source `a.ofn`, whose terms need no declarations. `tables` follow `[project]`.
fn project(axioms: &[&str], tables: &str) -> Case {
    let keys = "edition = 2\nsources = ['a.ofn']";
    let lints = "[lints]\nundeclared-term = 'allow'";
    Case::new()
        .manifest(&format!("{keys}\n{tables}\n{lints}"))
        .file("a.ofn", functional_document(axioms))
}

/// Asserts that a command writes these axioms, apart from declarations.
#[track_caller]
fn writes(case: &Case, arguments: &str, expected: &[&str]) {
    let run = case.run(&format!("{arguments} --to ofn")).succeeds();
    let mut written = axioms_of(&run.stdout);
    written.retain(|axiom| !axiom.starts_with("Declaration("));
    let expected: BTreeSet<String> = expected.iter().map(|&axiom| axiom.into()).collect();
    assert_eq!(written, expected);
}

/// Two modules and an import. `tables` follow `[project]`.
fn zoo(tables: &str) -> Case {
    let core = ":core a owl:Ontology ; rdfs:comment 'core' ; owl:imports :taxa .
        :Lion a owl:Class ; rdfs:subClassOf :Cat .";
    let shop = ":shop a owl:Ontology ; rdfs:comment 'shop' ; owl:imports :core .
        :Mascot a owl:Class ; rdfs:subClassOf :Lion .";
    let taxa = ":taxa a owl:Ontology .
        :Animal a owl:Class .
        :Cat a owl:Class ; rdfs:label 'cat' ; rdfs:subClassOf :Animal .
        :Fish a owl:Class ; rdfs:subClassOf :Animal .";
    let keys = "edition = 2\nsources = ['core.ttl', 'shop.ttl']\nimports = ['taxa.ttl']";
    Case::new()
        .manifest(&format!("{keys}\n{tables}"))
        .file("core.ttl", format!("{PREFIXES}{core}\n"))
        .file("shop.ttl", format!("{PREFIXES}{shop}\n"))
        .file("taxa.ttl", format!("{PREFIXES}{taxa}\n"))
}
