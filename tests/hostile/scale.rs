//! Shapes that pass no limit and might still overflow a stack, in a check or in a writer.

use super::{TURTLE, build_capped, numbered};
use crate::support::Case;

const LENGTH: usize = 3000;
const OUTPUTS: [&str; 7] = ["ttl", "nt", "rdf", "jsonld", "howl", "hoot", "sof"];

/// Runs every check and every writer, and reads each output back.
fn survives(statements: &str) {
    let prefixes = "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n\
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n";
    let case = Case::new().file("a.ttl", [TURTLE, prefixes, statements].concat());
    let outputs = OUTPUTS
        .map(|extension| format!("-o b.{extension}"))
        .join(" ");
    build_capped(
        &case,
        &format!("a.ttl {outputs} --reduce --infer --warn entailed-subclass"),
    )
    .succeeds();
    build_capped(&case, "a.ttl -o c.hoot --to hoot-lossless").succeeds();
    let count = |name: &str| {
        case.run(&format!("convert {name} --to ntriples"))
            .succeeds()
            .stdout
            .lines()
            .count()
    };
    assert_eq!(count("c.hoot"), count("a.ttl"));
    assert_eq!(count("b.howl"), count("b.ttl"));
    case.run("convert b.hoot b.sof").succeeds();
}

#[test]
fn a_long_chain_of_subclasses() {
    survives(&numbered(
        ":C§ a owl:Class ; rdfs:subClassOf :C¶ .\n",
        LENGTH,
    ));
}

#[test]
fn a_long_chain_of_restrictions() {
    let chain = numbered(
        "_:b§ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom _:b¶ .\n",
        LENGTH,
    );
    survives(&format!(":A a owl:Class ; rdfs:subClassOf _:b0 .\n{chain}"));
}

#[test]
fn a_long_list_and_a_ring_of_cells() {
    let ring = numbered("_:b§ rdf:first :B ; rdf:rest _:b¶ .\n", 50).replace("b50 ", "b0 ");
    survives(&format!(
        ":A owl:unionOf ({}) . :C owl:intersectionOf _:b0 .\n{ring}",
        numbered(":C§ ", LENGTH)
    ));
}

#[test]
fn expressions_that_each_hold_the_next_twice() {
    let chain = numbered(
        "_:b§ a owl:Class ; owl:intersectionOf (_:b¶ [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom _:b¶ ]) .\n",
        60,
    );
    survives(&format!(
        ":A a owl:Class ; rdfs:subClassOf _:b0 .\n{chain} _:b60 a owl:Class ; owl:complementOf :B ."
    ));
}
