//! Real files and random axioms, with ROBOT as the judge.

use crate::support::{Case, both_ways, functional_document, no_axiom_apart, random_axioms, robot};

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn real_ontologies_keep_their_axioms_both_ways() {
    both_ways("owx");
}

#[test]
#[ignore = "needs ROBOT"]
fn robot_agrees_on_random_axioms_both_ways() {
    let case = Case::new().file("farm.ofn", functional_document(random_axioms(1, 1000)));
    case.run("convert farm.ofn -o ours.owx").succeeds();
    no_axiom_apart(&case, "farm.ofn", "ours.owx");

    robot(&case, "convert --input farm.ofn --output theirs.owx").succeeds();
    case.run("convert theirs.owx -o back.ofn").succeeds();
    no_axiom_apart(&case, "theirs.owx", "back.ofn");
}
