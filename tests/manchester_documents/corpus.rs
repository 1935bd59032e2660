//! Real files and random axioms, with ROBOT as the judge.

use super::is_lossy;
use crate::support::{Case, both_ways, functional_document, no_axiom_apart, random_axioms};

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn real_ontologies_keep_their_axioms_both_ways() {
    both_ways("omn");
}

#[test]
#[ignore = "needs ROBOT"]
fn robot_reads_random_axioms() {
    // The OWL API cannot read the annotations of a datatype's definition, which the W3C's grammar allows.
    let mut axioms = random_axioms(1, 1000);
    axioms.retain(|axiom| !is_lossy(axiom) && !axiom.starts_with("DatatypeDefinition(Annotation"));
    let case = Case::new().file("farm.ofn", functional_document(axioms));
    case.run("convert farm.ofn -o ours.omn").succeeds();
    no_axiom_apart(&case, "farm.ofn", "ours.omn");
}
