//! OWL functional syntax, read and written.

mod corpus;
mod read;
mod write;

use crate::support::{Case, functional_document};

/// A folder with `farm.ofn`, whose first axiom is on line 3.
fn farm(axioms: &str) -> Case {
    Case::new().file("farm.ofn", functional_document([axioms]))
}
