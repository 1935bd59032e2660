//! OWL/XML, read and written.

mod corpus;
mod read;
mod write;

use crate::support::Case;

/// A whole document, in which `:` is `https://example.org/` and the first axiom is on line 3.
fn document(axioms: &str) -> String {
    format!(
        "<Ontology xmlns='http://www.w3.org/2002/07/owl#' ontologyIRI='https://example.org/farm'>
<Prefix name='' IRI='https://example.org/'/>
{axioms}
</Ontology>
"
    )
}

fn farm(axioms: &str) -> Case {
    Case::new().file("farm.owx", document(axioms))
}
