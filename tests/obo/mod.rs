//! OBO format, read and written, and OBO Graphs JSON.

mod corpus;
mod graphs;
mod read;
mod write;

use std::collections::BTreeSet;

use crate::support::{Case, axioms_of};

/// A folder with `zoo.obo`, in which `rest` starts on line 3 and within the header.
fn zoo(rest: &str) -> Case {
    Case::new().file(
        "zoo.obo",
        format!("format-version: 1.2\nontology: zoo\n{rest}\n"),
    )
}

/// The axioms of `zoo.obo` in functional syntax.
fn axioms(case: &Case) -> BTreeSet<String> {
    let written = case.run("convert zoo.obo --to ofn").succeeds().stdout;
    axioms_of(&written.replace("<http://purl.obolibrary.org/obo/zoo#", "<#"))
}

/// Every kind of clause that hootc and the OWL API read alike.
const EVERYTHING: &str = include_str!("everything.obo");
