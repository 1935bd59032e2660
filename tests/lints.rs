//! The input, namespace and structure lints.

use crate::howl::howl;
use crate::support::Case;

const PREFIXES: &str = "@prefix : <https://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . \
    @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . \
    :A a owl:Class . :B a owl:Class . :r a owl:ObjectProperty . :d a owl:DatatypeProperty . :n a owl:AnnotationProperty . :i a :A .\n";

/// The message of each finding about some Turtle, in which `:A`, `:B`, `:r`, `:d`, `:n` and `:i` are declared.
fn messages(turtle: &str) -> Vec<String> {
    let findings = Case::new()
        .file("a.ttl", format!("{PREFIXES}{turtle}"))
        .findings("check a.ttl");
    findings
        .iter()
        .map(|finding| {
            format!(
                "{}: {} ({})",
                finding["code"], finding["message"], finding["help"]
            )
            .replace('"', "")
        })
        .collect()
}

/// Each text has just one finding, which holds the words; or with no words, none.
#[track_caller]
fn each(code: &str, cases: &[(&str, &str)]) {
    for (turtle, words) in cases {
        let found = messages(turtle);
        let is_expected = if words.is_empty() {
            found.is_empty()
        } else {
            matches!(&found[..], [one] if one.starts_with(code) && one.contains(words))
        };
        assert!(is_expected, "{turtle}: {found:#?}");
    }
}

#[test]
fn undeclared_terms() {
    each(
        "undeclared-term",
        &[
            (
                ":Citrus a owl:Class . :A rdfs:subClassOf :Citrous . :B rdfs:subClassOf :Citrous .",
                "the class `Citrous` is not declared (did you mean `Citrus`?)",
            ),
            (
                ":A owl:equivalentClass [ a owl:Class ; owl:unionOf (:B :Zed) ] .",
                "the class `Zed`",
            ),
            (":i :r :j .", "the individual `j`"),
            (":i :weight 5 .", "the property `weight`"),
            (":i :d '5'^^:grams .", "the datatype `grams`"),
            (":Typo rdfs:comment 'about nothing' .", "the term `Typo`"),
            (
                ":A rdfs:seeAlso <https://example.org/page> ; :n :elsewhere .",
                "",
            ),
            (
                ":i :r <mailto:baker@example.org>, <https://bakery.example/> .",
                "",
            ),
            (":i owl:sameAs :alias ; :r :alias .", ""),
            ("<urn:theirs> rdfs:label 'theirs' .", ""),
        ],
    );
}

#[test]
fn suspicious_namespaces() {
    each(
        "suspicious-namespace",
        &[
            (
                "@prefix x: <https://www.w3.org/2001/XMLSchema#> . :i :d '1'^^x:int, '2'^^x:long .",
                "<http://www.w3.org/2001/XMLSchema#>",
            ),
            (
                "@prefix s: <http://www.w3.org/2004/02/skos/core> . :A s:note 'x' .",
                "skos/core#",
            ),
            (":A a <http://www.w3.org/2002/07/owlClass> .", "owl#"),
            (
                ":A rdfs:subClassOf <http://example.org/B> .",
                "typo for <https://example.org/>",
            ),
            (
                ":A rdfs:subClassOf <https://exampel.org/B> .",
                "typo for <https://example.org/>",
            ),
            (
                "@prefix b: <http://www.w3.org/2003/11/swrlb#> . :A rdfs:seeAlso <https://www.w3.org/2002/07/owl#Class> .",
                "",
            ),
        ],
    );
}

#[test]
fn unknown_built_in_terms() {
    each(
        "unknown-builtin-term",
        &[
            (":A owl:subClassOf :B .", "`rdfs:subClassOf`?"),
            (":i :d 'x'^^xsd:String .", "`xsd:string`?"),
            (
                ":p a owl:DataProperty . :i :p 1 .",
                "`owl:DatatypeProperty`?",
            ),
            (":A rdfs:isDefinedBy owl: .", ""),
        ],
    );
}

#[test]
fn kind_conflicts() {
    each(
        "kind-conflict",
        &[
            (
                ":r a owl:DatatypeProperty .",
                "as an object property and as a data property",
            ),
            (
                ":d a owl:TransitiveProperty .",
                "as a data property and as an object property",
            ),
            (":A rdfs:subClassOf :r .", "`r` is used as a class"),
            (":i :r :A .", ""),
            (
                ":r rdfs:range xsd:int .",
                "used as a class, and is declared as a datatype",
            ),
            (":d rdfs:range :A .", "used as a datatype"),
            (":d rdfs:subPropertyOf :r .", "used as a data property"),
            (
                ":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :n ; owl:someValuesFrom :B ] .",
                "an object or data property",
            ),
            (":d owl:inverseOf :r .", "`d` is used as an object property"),
            (
                "rdf:Property a :A . :p a rdf:Property . :B rdfs:subClassOf rdf:Property .",
                "",
            ),
            (":A a :B . :i :r :A .", ""),
            (":B rdfs:subClassOf rdfs:Literal . :d rdfs:range :B .", ""),
            (
                ":d rdfs:range [ a rdfs:Datatype ; owl:onDatatype xsd:int ; owl:withRestrictions ([ xsd:minInclusive 1 ]) ] .",
                "",
            ),
        ],
    );
}

#[test]
fn wrong_value_kinds_and_ill_typed_literals() {
    each(
        "wrong-value-kind",
        &[
            (":A rdfs:subClassOf 'B' .", "takes a link"),
            (":i :r 1 .", "takes a link"),
            (":i :d :i .", "takes a literal"),
            (
                ":p a rdf:Property ; rdfs:range :A . :i :p 'https://example.org/i' .",
                "takes a link",
            ),
            (
                ":p a rdf:Property ; rdfs:range xsd:int . :i :p :i .",
                "takes a literal",
            ),
            (
                ":p a rdf:Property ; rdfs:range :A, xsd:int . :i :p :i, 1 .",
                "",
            ),
            (
                ":p a rdf:Property ; rdfs:range :Year . :Year a owl:Class . :i :p '1984' .",
                "",
            ),
            (":i :n 1, :i .", ""),
        ],
    );
    each(
        "ill-typed-literal",
        &[
            (":i :d '300'^^xsd:byte .", "`300` is not a valid `xsd:byte`"),
            (":i :d '--02-30'^^xsd:gMonthDay .", "`--02-30`"),
            (
                ":i :d '--02-29'^^xsd:gMonthDay, '10:00:00.123456789012345678901Z'^^xsd:time .",
                "",
            ),
            (":i :d 'yes'^^xsd:boolean .", "`yes`"),
            (":i :d 'inf'^^xsd:double .", "`inf`"),
            (
                ":i :d 123456789012345678901234567890123456789012, '-INF'^^xsd:float, '2020-02-29T10:00:00Z'^^xsd:dateTime .",
                "",
            ),
        ],
    );
}

#[test]
fn malformed_owl() {
    let restriction = |parts: &str| format!(":A rdfs:subClassOf [ a owl:Restriction ; {parts} ] .");
    each(
        "malformed-owl",
        &[
            (&restriction("owl:someValuesFrom :B"), "no `owl:onProperty`"),
            (
                &restriction("owl:onProperty :r ; owl:someValuesFrom :B ; owl:allValuesFrom :B"),
                "has both",
            ),
            (
                &restriction("owl:onProperty :r ; owl:minQualifiedCardinality 1"),
                "no `owl:onClass`",
            ),
            (
                &restriction("owl:onProperty :r ; owl:cardinality -1"),
                "whole number",
            ),
            (":A owl:unionOf (:B 'x') .", "holds a literal"),
            (
                ":A rdfs:subClassOf [ a owl:Class ] .",
                "an empty blank node",
            ),
            (
                ":d rdfs:range [ a rdfs:Datatype ; owl:oneOf ('x' 'y') ] .",
                "",
            ),
            (":A owl:unionOf :B .", "takes a list"),
            (":A owl:unionOf [ rdf:first :B ] .", "no `rdf:rest`"),
            (
                ":A owl:unionOf _:c . _:c rdf:first :B ; rdf:rest _:c .",
                "in a cycle",
            ),
            (
                "[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty :n .",
                "no `owl:annotatedTarget`",
            ),
        ],
    );
}

#[test]
fn duplicate_labels_and_deprecated_references() {
    each(
        "duplicate-label",
        &[
            (
                ":A rdfs:label 'thé'@fr . :B rdfs:label 'the\u{301}'@fr . :i rdfs:label 'thé'@fr .",
                "3 terms",
            ),
            (":A rdfs:label 'chef'@en . :B rdfs:label 'chef'@fr .", ""),
            (
                ":A rdfs:label 'tea' . :B rdfs:label 'tea' ; owl:deprecated true .",
                "",
            ),
        ],
    );
    each(
        "deprecated-reference",
        &[
            (
                ":B owl:deprecated true . :A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :B ] .",
                "`A` uses the deprecated term `B`",
            ),
            (
                ":B owl:deprecated true . :replaces a rdf:Property . :A :replaces :B .",
                "",
            ),
            (
                ":B owl:deprecated true . :C a owl:Class ; owl:deprecated true ; rdfs:subClassOf :B . :A :n :B .",
                "",
            ),
        ],
    );
}

#[test]
fn a_conflicting_prefix_shows_both_bindings() {
    let case = howl("")
        .file("b.tree", "namespaces\n\tex ns:https://example.net/\n")
        .file("c.ttl", "@prefix : <urn:c> .")
        .file("d.ttl", "@prefix : <urn:d> .");
    insta::assert_snapshot!(case.run("check a.howl b.tree c.ttl d.ttl").all());
}

#[test]
fn imports_are_evidence_and_are_not_linted() {
    let case = howl("ex:Tea\ntype:> Class\nsubClassOf:> ex:A\n").file(
        "i.ttl",
        format!("{PREFIXES}:A rdfs:subClassOf :Typo, :A ; owl:foo 'x'^^xsd:int ."),
    );
    assert!(case.places("check a.howl --import i.ttl").is_empty());
}

#[test]
fn an_error_brings_no_findings_about_what_it_left_out() {
    assert_eq!(
        howl("ex:Tea\ntype:> Clas\nsubClassOf:> Thing\n").places("check a.howl"),
        ["unknown-label a.howl:3:8"]
    );
}

#[test]
fn an_exception_must_match_its_lint_files_and_terms() {
    let text = "PREFIX dc:> http://purl.org/tea/\n<urn:a>\ntype:> Class\n";
    let places = |except: &str| {
        let case = Case::new().manifest(&format!(
            "sources = ['**']\n[[except]]\nlint = 'undeclared-term'\nreason = 'why'\n{except}"
        ));
        case.file("a.howl", format!("{text}dc:colour: x\n"))
            .file("old/b.howl", format!("{text}dc:taste: x\n<urn:p>: x\n"))
            .places("check")
            .len()
    };
    assert_eq!(places("terms = ['dc:*']"), 1);
    assert_eq!(places("terms = ['dc:colour', '<urn:p>']"), 1);
    assert_eq!(places("files = ['old/**']"), 1);
    assert_eq!(
        places("files = ['old/**']\nterms = ['http://purl.org/*']"),
        2
    );
}

#[test]
fn an_excepted_file_does_not_hide_the_same_fault_in_another() {
    for (lint, object) in [
        ("undeclared-term", ":Zed"),
        ("unknown-builtin-term", "owl:Zed"),
        ("kind-conflict", ":r"),
    ] {
        let case = Case::new()
            .manifest(&format!(
                "sources = ['*']\n[[except]]\nlint = '{lint}'\nreason = 'why'\nfiles = ['a.ttl']"
            ))
            .file("a.ttl", format!("{PREFIXES}:A rdfs:subClassOf {object} ."))
            .file("b.ttl", format!("{PREFIXES}:B rdfs:subClassOf {object} ."));
        let places = case.places("check");
        assert!(
            matches!(&places[..], [one] if one.starts_with(&format!("{lint} b.ttl:2:"))),
            "{places:?}"
        );
    }
}

#[test]
fn a_bare_address_is_no_typo_for_a_namespace() {
    let found = messages("<file:///b> a owl:Class . :i a <http://example.net> .");
    assert!(
        matches!(&found[..], [one] if one.starts_with("undeclared-term")),
        "{found:?}"
    );
}

#[test]
fn terms_that_share_a_label_are_told_apart() {
    let found = messages(
        ":A rdfs:label 'tea' ; rdfs:subClassOf :B . :B rdfs:label 'tea' ; owl:deprecated true .",
    );
    assert!(
        found[0].contains("`tea (A)` uses the deprecated term `tea (B)`"),
        "{found:?}"
    );
}
