//! Reading: the mapping to statements, faults, and the places of findings.

use super::farm;
use crate::support::{Case, functional_document};

const HEADER: &str = ":farm a owl:Ontology .";

#[test]
fn an_axiom_gives_the_statements_of_the_mapping() {
    let rows = [
        (
            "EquivalentClasses(:A :B :C)",
            ":A owl:equivalentClass :B . :B owl:equivalentClass :C .",
        ),
        (
            "DisjointClasses(Annotation(rdfs:comment \"why\") :A :B :C)",
            "[] a owl:AllDisjointClasses ; owl:members (:A :B :C) ; rdfs:comment 'why' .",
        ),
        (
            "SubClassOf(Annotation(rdfs:comment \"why\"@en) :A :B)",
            ":A rdfs:subClassOf :B . [] a owl:Axiom ; owl:annotatedSource :A ; rdfs:comment 'why'@en ;
             owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :B .",
        ),
        (
            "Declaration(DataProperty(:age))SubClassOf(:A DataMaxCardinality(1 :age xsd:int))",
            ":age a owl:DatatypeProperty . :A rdfs:subClassOf [ a owl:Restriction ;
             owl:onProperty :age ; owl:onDataRange xsd:int ;
             owl:maxQualifiedCardinality '1'^^xsd:nonNegativeInteger ] .",
        ),
        (
            "Declaration(ObjectProperty(:p)) ObjectPropertyAssertion(ObjectInverseOf(:p) :a _:b)",
            ":p a owl:ObjectProperty . [] :p :a .",
        ),
        (
            "AnnotationAssertion(rdfs:label :A \"two\nlines # \\\"here\\\"\") # a comment",
            ":A rdfs:label 'two\\nlines # \"here\"' .",
        ),
        (
            "AnnotationAssertion(rdfs:label :A \"hen@en\"^^rdf:PlainLiteral)",
            ":A rdfs:label 'hen'@en .",
        ),
    ];
    for (axioms, statements) in rows {
        farm(axioms)
            .graph("convert farm.ofn")
            .is(&format!("{HEADER} {statements}"));
    }
}

#[test]
fn a_file_reads_the_same_however_it_was_saved_or_named() {
    let text = functional_document(["SubClassOf(:Hen :Bird)"]);
    let utf_16: Vec<u8> = format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let files = [
        ("farm.owl", text.clone().into_bytes()),
        ("farm.OFN", text.replace('\n', "\r\n").into_bytes()),
        (
            "mac.ofn",
            format!("# old\n{text}").replace('\n', "\r").into(),
        ),
        ("marked.owl", format!("\u{feff}\n# made\n{text}").into()),
        ("wide.owl", utf_16),
    ];
    for (name, bytes) in files {
        Case::new()
            .file(name, bytes)
            .graph(&format!("convert {name}"))
            .is(&format!("{HEADER} :Hen rdfs:subClassOf :Bird ."));
    }
}

#[test]
fn under_the_extension_of_another_format_it_is_named() {
    Case::new()
        .file("farm.ttl", functional_document([""]))
        .run("check farm.ttl")
        .exits(1)
        .says("this is OWL functional syntax, not Turtle");
}

#[test]
fn each_faulty_axiom_has_one_finding() {
    let case = farm(
        "SubClassof(:Hen :Bird)
SubClassOf(:Hen)
SubClassOf(:Hen ObjectSomeValuesFrom(:lays :Egg)
SubClassOf(:Hen \"Bird\")
SubClassOf(zoo:Hen :Bird)
AnnotationAssertion(rdfs:label :Hen \"a \"good\" hen\")
SubClassOf(:Hen ObjectMinCardinality(:lays 2))
Declaration(:Hen)
SubClassOf(:Hen Bird)",
    );
    insta::assert_snapshot!(case.run("check farm.ofn").exits(1).all());
}

#[test]
fn a_file_that_was_cut_short_is_an_error() {
    let text = functional_document(["SubClassOf(:Hen :Bird)"]);
    let case = Case::new().file("farm.ofn", text.trim_end_matches(")\n").to_owned() + ")");
    assert_eq!(case.places("check farm.ofn"), ["syntax farm.ofn:3:22"]);
}

#[test]
fn deep_nesting_stops_at_a_limit() {
    let depth = 100_000;
    let nested = ["ObjectComplementOf(".repeat(depth), ")".repeat(depth)].join(":Egg");
    let findings = farm(&format!("SubClassOf(:Hen {nested})")).findings("check farm.ofn");
    assert_eq!(findings.len(), 1);
    assert_eq!(findings[0]["code"], "limit-exceeded");
}

#[test]
fn a_finding_about_a_term_points_at_its_name() {
    let case = farm(
        "Declaration(Class(:Hen)) Declaration(Class(:Egg))
SubClassOf(Annotation(rdfs:comment \":Egk\") :Hen ObjectSomeValuesFrom(:lays :Egk))",
    );
    assert_eq!(
        case.places("check farm.ofn"),
        [
            "undeclared-term farm.ofn:4:70",
            "undeclared-term farm.ofn:4:76"
        ]
    );
}

#[test]
fn a_property_in_an_axiom_for_another_kind_is_a_conflict() {
    let case = farm(
        "Declaration(Class(:Hen)) Declaration(DataProperty(:age))
ObjectPropertyDomain(:age :Hen)
SubClassOf(:Hen ObjectSomeValuesFrom(:age :Hen))",
    );
    insta::assert_snapshot!(case.run("check farm.ofn").succeeds().all());
}

#[test]
fn the_kind_of_an_undeclared_property_is_not_lost() {
    farm("DataPropertyDomain(:age :Hen)")
        .graph("convert farm.ofn")
        .is(&format!(
            "{HEADER} :age a owl:DatatypeProperty ; rdfs:domain :Hen ."
        ));
}

#[test]
fn howl_can_use_its_labels() {
    let case = farm("Declaration(Class(:B1)) AnnotationAssertion(rdfs:label :B1 \"bird\")").file(
        "hen.howl",
        "PREFIX ex:> https://example.org/\n\nex:Hen\nsubClassOf:> bird\n",
    );
    case.graph("convert hen.howl --import farm.ofn")
        .is(":Hen rdfs:subClassOf :B1 .");
}

#[test]
fn a_large_file_reads_the_same_on_any_number_of_threads() {
    // Each text holds a line that looks like the start of an axiom, where the file must not be cut.
    for middle in [" ", "\nSubClassOf("] {
        let filler = "word ".repeat(100);
        let axioms = (0..3000)
            .map(|n| format!("AnnotationAssertion(rdfs:comment :C{n} \"{filler}{middle}{n}\")"));
        let case = Case::new().file("farm.ofn", functional_document(axioms));
        let on_threads = |count: &str| {
            let mut command = case.command("convert farm.ofn --to ntriples");
            command.env("RAYON_NUM_THREADS", count);
            crate::support::Run::of(&mut command, "").succeeds().stdout
        };
        let whole = on_threads("1");
        assert_eq!(whole.lines().count(), 3001);
        assert!(whole == on_threads("3"));
    }
}
