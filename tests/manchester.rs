//! Manchester syntax, as HOWL's expressions use it.

use crate::howl::{finds, gives};

const NAMES: &str = "LABEL ex:A: A\nLABEL ex:B: B\nLABEL ex:C: C\nLABEL ex:r: r\nLABEL ex:i: i\nLABEL ex:d: d\nLABEL ex:y: baker's yeast\nd\ntype:> DatatypeProperty\n";

/// In `turtle`, `R` opens a restriction on `:r`, `D` one on `:d`, and `K` a class.
#[track_caller]
fn means(expression: &str, turtle: &str) {
    let turtle = turtle
        .replace("[R", "[ a owl:Restriction ; owl:onProperty :r ;")
        .replace("[D", "[ a owl:Restriction ; owl:onProperty :d ;")
        .replace("[K", "[ a owl:Class ;");
    gives(
        &format!("{NAMES}ex:s\nex:p:>> {expression}\n"),
        &format!(":d a owl:DatatypeProperty . :s :p {turtle} ."),
    );
}

#[test]
fn restrictions_and_not_bind_tightest_then_and_then_or() {
    means(
        "A and B or C",
        "[K owl:unionOf ([K owl:intersectionOf (:A :B) ] :C) ]",
    );
    means(
        "A or B that C",
        "[K owl:unionOf (:A [K owl:intersectionOf (:B :C) ]) ]",
    );
    means(
        "r some A and B",
        "[K owl:intersectionOf ([R owl:someValuesFrom :A ] :B) ]",
    );
    means(
        "not r only A or B",
        "[K owl:unionOf ([K owl:complementOf [R owl:allValuesFrom :A ] ] :B) ]",
    );
    means(
        "r some(A or B)",
        "[R owl:someValuesFrom [K owl:unionOf (:A :B) ] ]",
    );
    means(
        "not not (A)",
        "[K owl:complementOf [K owl:complementOf :A ] ]",
    );
}

#[test]
fn a_chain_is_one_flat_list_and_a_lone_name_a_link() {
    means("A and B and C", "[K owl:intersectionOf (:A :B :C) ]");
    means("'baker's yeast'", ":y");
    means("baker's yeast", ":y");
    means(
        "<https://example.org/A> or ex:B or \"C\"",
        "[K owl:unionOf (:A :B :C) ]",
    );
}

#[test]
fn every_restriction_has_its_triples() {
    let count = "'2'^^xsd:nonNegativeInteger";
    means("r value i", "[R owl:hasValue :i ]");
    means("r Self", "[R owl:hasSelf true ]");
    means("r min 2", &format!("[R owl:minCardinality {count} ]"));
    means(
        "r max 2 A",
        &format!("[R owl:maxQualifiedCardinality {count} ; owl:onClass :A ]"),
    );
    means(
        "d exactly 2 integer",
        &format!("[D owl:qualifiedCardinality {count} ; owl:onDataRange xsd:integer ]"),
    );
    means(
        "r exactly 2 and {i, A}",
        &format!("[K owl:intersectionOf ([R owl:cardinality {count} ] [K owl:oneOf (:i :A) ]) ]"),
    );
}

#[test]
fn an_inverse_has_four_spellings() {
    for property in ["inverse r", "inverse (r)", "(inverse r)", "r-"] {
        means(
            &format!("{property} some A"),
            "[ a owl:Restriction ; owl:onProperty [ owl:inverseOf :r ] ; owl:someValuesFrom :A ]",
        );
    }
    means("r o inverse r", "(:r [ owl:inverseOf :r ])");
}

#[test]
fn data_ranges_follow_from_the_property_or_the_filler() {
    means("d value 5", "[D owl:hasValue 5 ]");
    means(
        "d only {\"a\", \"b\"@en, 1.5, 2e1f, true, \"x\"^^ex:t}",
        "[D owl:allValuesFrom [ a rdfs:Datatype ; owl:oneOf ('a' 'b'@en 1.5 '2e1'^^xsd:float true 'x'^^:t) ] ]",
    );
    means(
        "r some not xsd:int",
        "[R owl:someValuesFrom [ a rdfs:Datatype ; owl:datatypeComplementOf xsd:int ] ]",
    );
    means(
        "d some xsd:int[>= 1, <9]",
        "[D owl:someValuesFrom [ a rdfs:Datatype ; owl:onDatatype xsd:int ; owl:withRestrictions ([ xsd:minInclusive 1 ] [ xsd:maxExclusive 9 ]) ] ]",
    );
}

#[test]
fn the_shorthands_of_the_sof_paper_expand() {
    means(
        "never r",
        "[R owl:maxCardinality '0'^^xsd:nonNegativeInteger ]",
    );
    means("always r", "[R owl:someValuesFrom owl:Thing ]");
    means(
        "r someonly [A, B]",
        "[K owl:intersectionOf ([R owl:someValuesFrom :A ] [R owl:someValuesFrom :B ] [R owl:allValuesFrom [K owl:unionOf (:A :B) ] ]) ]",
    );
}

#[test]
fn a_fault_points_into_the_expression() {
    finds(
        "ex:s\nex:p:>> ex:r some (ex:A or)\n",
        "syntax 3:27",
        "expected a class, found `)`",
    );
    finds("ex:s\nex:p:>> ex:A AND ex:B\n", "syntax 3:14", "lower case");
    finds(
        "ex:s\nex:p:>> ex:r min two\n",
        "syntax 3:18",
        "whole number",
    );
    finds(
        "ex:s\nex:p:>> ex:A and\n  'green tea'\n",
        "unknown-label 4:3",
        "green tea",
    );
    finds(
        "ex:s\nex:p:>> ‘has part’ some ex:A\n",
        "syntax 3:9",
        "curly quotes",
    );
}
