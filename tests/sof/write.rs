//! Writing each normal form, and counting what SOF cannot hold.

use super::case;
use super::table::{DECLARATIONS, ROWS};
use crate::support::Case;

const FORMS: [&str; 6] = [
    "class-frame",
    "property-frame",
    "individual-frame",
    "frame",
    "axiom",
    "full",
];

const EXPRESSIONS: &str = r#"
class axioms:
- C: r some (D and not E)
- r- only C: '{i, j}'
- equal: [D, s min 2 C, "mass some xsd:integer[> 1]"]
- disjoint: [C, r Self, <urn:x>]
- :equal: ":some or :1.10 or :integer or 'null'"
property axioms:
- r-: s
- [r-, s]: t
- functional: s-
facts:
- i: never r
- not related: {{j: k}: s-}
"#;

#[track_caller]
fn comes_back_in_every_form(text: &str) {
    let case = case(text);
    let graph = case.graph("convert a.sof");
    for form in FORMS {
        for (format, file) in [("sof", "b.sof"), ("sof-json", "b.json")] {
            let options = format!("--to {format} --sof-form {form} --deny warnings");
            case.run(&format!("convert a.sof -o {file} {options}"))
                .succeeds();
            case.graph(&format!("convert {file}")).equals(&graph);
            assert_eq!(
                case.run(&format!("convert {file} {options}"))
                    .succeeds()
                    .stdout,
                case.read(file)
            );
        }
    }
}

#[test]
fn every_row_comes_back_in_every_form() {
    comes_back_in_every_form(&format!(
        "{DECLARATIONS}{}",
        ROWS.map(|row| row.0).join("\n")
    ));
}

#[test]
fn expressions_and_awkward_names_come_back_in_every_form() {
    comes_back_in_every_form(&format!("{DECLARATIONS}{EXPRESSIONS}"));
}

#[test]
fn each_form_puts_an_axiom_in_the_rows_that_it_covers() {
    let case = case(
        "classes: [C, D]\nproperties: r\nindividuals: i\nclass axioms: {C: D}\nproperty axioms: {range: {r: C}}\nfacts: {i: C, {i: i}: r}\n",
    );
    let compact = |form: &str| {
        let text = case
            .run(&format!("convert a.sof --to sof --sof-form {form}"))
            .succeeds()
            .stdout;
        text.lines()
            .skip(2)
            .flat_map(str::split_whitespace)
            .collect::<Vec<_>>()
            .join(" ")
    };
    let [names, inclusions, all_classes] = [
        "classes: - C - D",
        "classes: C: subsumed by: - D D: subsumes: - C",
        "classes: C: subsumed by: - D range of: - r members: - i D: subsumes: - C",
    ];
    let [class_axioms, property_axioms] =
        ["class axioms: - C: D", "property axioms: - range: r: C"];
    let facts = "facts: - i: C - ? i: i : r";
    let individuals = "individuals: i: member of: - C related: r: - i";
    let frames = format!("{all_classes} properties: r: range: - C related: i: - i {individuals}");
    let expected = [
        format!("{inclusions} properties: - r individuals: - i {property_axioms} {facts}"),
        format!("{names} properties: r: range: - C individuals: - i {class_axioms} {facts}"),
        format!("{names} properties: - r {individuals} {class_axioms} {property_axioms}"),
        frames.clone(),
        format!(
            "{names} properties: - r individuals: - i {class_axioms} {property_axioms} {facts}"
        ),
        format!("{frames} {class_axioms} {property_axioms} {facts}"),
    ];
    assert_eq!(FORMS.map(compact), expected);
    assert_eq!(
        case.run("convert a.sof --to sof").stdout,
        case.run("build a.sof --to sof --sof-form frame").stdout
    );
}

#[test]
fn a_form_needs_a_sof_output() {
    case("")
        .run("convert a.sof --sof-form axiom")
        .exits(2)
        .says("needs a SOF output");
}

fn turtle(text: &str) -> Case {
    let prefixes =
        "@prefix : <https://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .";
    Case::new().file("a.ttl", format!("{prefixes}{text}"))
}

#[test]
fn what_is_not_written_is_counted_by_kind() {
    let case = turtle(
        ":o a owl:Ontology . :C a owl:Class ; rdfs:label 'c' ; rdfs:comment 'c' ; rdfs:subClassOf :D, [ owl:onProperty :r ] .
         :mass a owl:DatatypeProperty ; rdfs:domain :C . :i :mass 5 .
         [] a owl:Axiom ; owl:annotatedSource :C ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :D .",
    );
    assert_eq!(
        case.findings("convert a.ttl -o b.sof")[0]["message"],
        "`b.sof` loses 1 annotation, 4 axiom annotation statements, 1 blank node statement, 2 data property statements, \
         1 header statement, 1 label, 1 literal value, 1 subclass statement, which `sof` cannot hold"
    );
    case.graph("convert b.sof")
        .is(":C a owl:Class ; rdfs:subClassOf :D .");
}

#[test]
fn an_axiom_with_another_spelling_in_rdf_is_kept_and_reported() {
    let case = turtle("[] a owl:AllDifferent ; owl:distinctMembers (:i :j :k) .");
    case.run("convert a.ttl -o b.sof")
        .succeeds()
        .says("8 rewritten statements");
    case.graph("convert b.sof")
        .is("[] a owl:AllDifferent ; owl:members (:i :j :k) .");
}

#[test]
fn json_has_no_place_for_an_assertion_without_a_frame() {
    let case = turtle(":i :r :j .");
    case.run("convert a.ttl --to sof --deny warnings")
        .succeeds();
    case.run("convert a.ttl --to sof-json")
        .succeeds()
        .says("loses 1 property assertion");
}

#[test]
fn a_name_that_yaml_1_1_takes_for_another_value_is_quoted() {
    let turtle =
        "@prefix : <https://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
        :OFF a owl:Class ; owl:disjointWith :y . :y a owl:Class . :Nor a owl:Class .
        :1_000 a owl:Class . :2024-01-31 a owl:Class .";
    let case = Case::new().file("a.ttl", turtle);
    case.run("convert a.ttl -o a.sof -o a.json").succeeds();
    insta::assert_snapshot!(case.read("a.sof"));
    case.graph("convert a.sof").is(turtle);
    case.graph("convert a.json").is(turtle);
}
