//! Well-known vocabularies, punning, labels and ranges.

use crate::support::Case;

const PREFIXES: &str = "@prefix : <https://example.org/tea#> . @prefix owl: <http://www.w3.org/2002/07/owl#> . \
    @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . \
    @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> . \
    :Tea a owl:Class . :Leaf a owl:Class . :from a owl:ObjectProperty . :grams a owl:DatatypeProperty . :cup a :Tea .\n";

pub(crate) fn turtle(text: &str) -> Case {
    Case::new().file("tea.ttl", format!("{PREFIXES}{text}"))
}

/// Each finding as `line code: message (help)`.
pub(crate) fn said(case: &Case, arguments: &str) -> Vec<String> {
    let findings = case.findings(arguments);
    let lines = findings.iter().map(|finding| {
        let [code, message, help] =
            ["code", "message", "help"].map(|key| finding[key].as_str().unwrap_or_default());
        format!("{} {code}: {message} ({help})", finding["line"])
    });
    lines.collect()
}

fn places(text: &str) -> Vec<String> {
    turtle(text).places("check tea.ttl")
}

const NONE: [&str; 0] = [];

#[test]
fn a_misspelt_well_known_term_gets_the_right_one() {
    let case = turtle(
        ":Tea skos:altLabel 'cha' ; <http://xmlns.com/foaf/0.1/depiction> <https://example.net/tea.png> ;\n\
         skos:altLable 'chai' ;\n\
         <http://purl.org/dc/elements/1.1/license> 'none' ;\n\
         <http://purl.obolibrary.org/obo/IAO_000115> 'A drink.' ;\n\
         <http://purl.obolibrary.org/obo/IAO_0000135> 'Hot.' .",
    );
    assert_eq!(
        said(&case, "check tea.ttl"),
        [
            "3 undeclared-term: the property `skos:altLable` is not declared (did you mean `skos:altLabel`?)",
            "4 undeclared-term: the property `dc:license` is not declared (did you mean `dcterms:license`?)",
            "5 undeclared-term: the property `obo:IAO_000115` is not declared (did you mean `obo:IAO_0000115`?)",
            "6 undeclared-term: the property `obo:IAO_0000135` is not declared (give it a type, or list the ontology that declares it under `imports`)",
        ]
    );
}

#[test]
fn a_usual_prefix_comes_after_the_projects_prefixes_and_labels() {
    let case = Case::new().file(
        "tea.howl",
        "PREFIX dc:> <urn:dc:>\nLABEL <urn:name>: foaf:name\n\n<urn:tea>\ndc:title: a\nfoaf:name: b\nskos:note: c\n",
    );
    case.graph("convert tea.howl").is(
        "<urn:tea> <urn:dc:title> 'a' ; <urn:name> 'b' ; <http://www.w3.org/2004/02/skos/core#note> 'c' .",
    );
}

#[test]
fn only_edition_2_declares_well_known_terms() {
    let case = turtle(
        ":Tea skos:note 'hot' ; skos:closeMatch <https://example.net/tea> ; rdfs:subClassOf skos:Concept .\n\
         :from rdfs:subPropertyOf skos:related .",
    )
    .manifest("sources = ['tea.ttl']\n[build]\nexternal = 'declare'");
    let declared = |edition: u8| -> Vec<String> {
        let output = case
            .run(&format!("build --to ntriples --edition {edition}"))
            .succeeds()
            .stdout;
        let lines = output
            .lines()
            .filter_map(|line| line.strip_prefix("<http://www.w3.org/2004/02/skos/core#"));
        lines
            .map(|line| {
                format!(
                    "{} {}",
                    line.split('>').next().unwrap(),
                    line.rsplit('#').next().unwrap()
                )
            })
            .collect()
    };
    assert_eq!(declared(1), NONE);
    let mut found = declared(2);
    found.sort();
    assert_eq!(
        found,
        [
            "Concept Class> .",
            "closeMatch AnnotationProperty> .",
            "note AnnotationProperty> .",
            "related ObjectProperty> ."
        ]
    );
}

#[test]
fn punning_is_reported_only_on_request_and_an_old_baseline_holds_it_back() {
    let case = turtle(":cup :from :Leaf .").manifest("sources = ['tea.ttl']");
    assert_eq!(case.places("check"), NONE);
    assert_eq!(
        case.places("check --deny punned-term"),
        ["punned-term tea.ttl:2:12"]
    );

    case.write(
        "hoot.baseline",
        "{\"version\":1}\n{\"code\":\"kind-conflict\",\"terms\":[\"https://example.org/tea#Leaf\"],\"count\":1}\n",
    );
    assert_eq!(case.places("check --deny punned-term"), NONE);
}

#[test]
fn an_undeclared_individual_is_suspect_only_among_declared_terms() {
    assert_eq!(
        places(":cup :from <https://example.org/tea/garden>, <mailto:tea@example.org> ."),
        NONE
    );
    assert_eq!(
        places(":cup :from :garden ."),
        ["undeclared-term tea.ttl:2:12"]
    );
    assert_eq!(
        places(":cup :from <https://example.org/tea/cup> ."),
        ["suspicious-namespace tea.ttl:2:13"]
    );
}

#[test]
fn the_address_of_a_specification_is_one_finding_that_no_old_gate_loses() {
    let case = turtle(
        "@prefix s: <https://www.w3.org/TR/skos-reference/#> .\n:Tea s:note 'a' ; s:example 'b' .",
    )
    .manifest("sources = ['tea.ttl']");
    assert_eq!(case.places("check"), ["suspicious-namespace tea.ttl:2:1"]);
    case.run("check --deny warnings")
        .exits(1)
        .says("error[undeclared-term]");

    let entry = |local| {
        format!(
            "{{\"code\":\"undeclared-term\",\"terms\":[\"https://www.w3.org/TR/skos-reference/#{local}\"],\"count\":1}}\n"
        )
    };
    case.write(
        "hoot.baseline",
        format!("{{\"version\":1}}\n{}{}", entry("note"), entry("example")),
    );
    case.run("check --deny warnings").succeeds();
    assert_eq!(case.places("check --deny warnings --edition 2"), NONE);
}

#[test]
fn a_namespace_needs_its_separator_only_where_a_name_follows() {
    let unused = "@prefix xs: <http://www.w3.org/2001/XMLSchema> . @prefix q: <urn:item:Q> . q:5 a owl:Class .";
    assert_eq!(places(unused), NONE);
    assert_eq!(
        places("@prefix c: <urn:cups> . c:Mug a owl:Class ."),
        ["suspicious-namespace tea.ttl:2:1"]
    );
}

#[test]
fn faulty_nodes_that_nothing_uses_are_one_finding() {
    let case = turtle(
        "[ owl:cardinality 2 ] .\n[ owl:onProperty :from ] .\n[ owl:cardinality 3 ; rdfs:subClassOf :Tea ] .",
    );
    assert_eq!(
        said(&case, "check tea.ttl"),
        [
            "2 malformed-owl: this restriction has no `owl:onProperty`, and nothing uses it or 1 other faulty node (remove what is left over, or restore the axiom that it was part of)",
            "4 malformed-owl: this restriction has no `owl:onProperty` (OWL tools drop a structure that is not whole)",
        ]
    );
}

#[test]
fn a_deprecated_term_may_keep_its_symmetric_axioms() {
    assert_eq!(
        places(":Leaf owl:deprecated true . :Tea owl:disjointWith :Leaf ."),
        NONE
    );
}

#[test]
fn a_pair_of_terms_has_one_duplicate_label_and_equal_terms_have_none() {
    let labels = ":Tea rdfs:label 'tea'@en, 'Tee'@de .\n:Leaf rdfs:label 'tea'@en, 'Tee'@de .\n";
    assert_eq!(places(labels), ["duplicate-label tea.ttl:3:1"]);
    assert_eq!(
        places(&format!("{labels}:Leaf owl:equivalentClass :Tea .")),
        NONE
    );
}

#[test]
fn a_label_that_an_import_has_too_matters_once_it_is_a_name() {
    let case = turtle(":Leaf rdfs:label 'leaf' .")
        .file("book.howl", "<urn:page>\ntype:> Class\nlabel: leaf\n")
        .file("use.howl", "<urn:tip>\ntype:> Class\nsubClassOf:> leaf\n");
    assert_eq!(case.places("check tea.ttl --import book.howl"), NONE);
    assert_eq!(
        case.places("check tea.ttl use.howl --import book.howl"),
        ["duplicate-label tea.ttl:2:1"]
    );
}

#[test]
fn labels_are_multiple_within_one_language_and_the_sources() {
    assert_eq!(
        places(":Tea rdfs:label 'tea'@en, 'Tee'@de, 'tea' ; skos:prefLabel 'Tea'@en ."),
        NONE
    );
    assert_eq!(
        places(":Tea rdfs:label 'Tee'@de .\n:Tea rdfs:label 'Tschai'@de ."),
        ["multiple-labels tea.ttl:3:1"]
    );

    let case = turtle("<urn:tea> a owl:Class ; rdfs:label 'tea' .")
        .file("old.howl", "<urn:tea>\nlabel: cha\n");
    assert_eq!(case.places("check tea.ttl --import old.howl"), NONE);
}

#[test]
fn the_labels_that_the_obo_mapping_adds_are_not_the_authors() {
    let case = turtle(
        "<http://www.geneontology.org/formats/oboInOwl#hasDbXref> rdfs:label 'cross-reference' . :Leaf rdfs:label 'id' .",
    )
    .file("cups.obo", "ontology: cups\n\n[Term]\nid: CUP:1\nxref: MUG:1\n");
    assert_eq!(case.places("check tea.ttl cups.obo"), NONE);
}

#[test]
fn fix_removes_nothing_on_the_evidence_of_a_term_with_two_labels() {
    let text = "<urn:drink>\ntype:> Class\n\n<urn:tea>\ntype:> Class\nlabel: tea\nlabel: cocoa\nsubClassOf:> <urn:drink>\n\n\
                <urn:sencha>\ntype:> Class\nsubClassOf:> tea\nsubClassOf:> <urn:drink>\n";
    let case = Case::new().file("tea.howl", text);
    case.run("check tea.howl --fix").succeeds();
    assert_eq!(case.read("tea.howl"), text);

    case.write("tea.howl", text.replace("label: cocoa\n", ""));
    case.run("check tea.howl --fix").says("fixed 1 finding");
}

#[test]
fn label_properties_name_terms_in_every_syntax() {
    let case = turtle(":Leaf skos:prefLabel 'leaf' .")
        .manifest("sources = ['*.*']\nnamespace = 'urn:x:'\nlabel-properties = ['skos:prefLabel']")
        .file("a.tree", "Bud a:owl/Class skos/prefLabel:\"bud\"\n")
        .file("b.howl", "<urn:tip>\ntype:> Class\nskos:prefLabel: tip\n\ntip\nsubClassOf:> leaf\nsubClassOf:> bud\n");
    assert_eq!(case.places("check"), NONE);

    let case = case.manifest("sources = ['tea.ttl']\nlabel-properties = ['skoss:prefLabel']");
    assert_eq!(
        said(&case, "check"),
        ["4 undeclared-prefix: the prefix `skoss` is not declared (did you mean `skos`?)"]
    );
}

#[test]
fn a_range_excludes_by_value_and_never_by_guess() {
    let facets = |datatype: &str, facet: &str| {
        format!(
            "[ a rdfs:Datatype ; owl:onDatatype {datatype} ; owl:withRestrictions ([ {facet} ]) ]"
        )
    };
    for (range, inside, outside) in [
        ("xsd:integer", "2.0, '7'^^xsd:byte", "2.5, '2', 2e0"),
        ("xsd:decimal", "3, '+03'^^xsd:int", "'3', true"),
        ("xsd:unsignedByte", "255, -0.0", "256, -1"),
        ("xsd:float", "'1'^^xsd:float", "1, 1e0"),
        (
            "xsd:string",
            "'a', 'a'^^xsd:token",
            "'a'@en, 'urn:a'^^xsd:anyURI",
        ),
        ("rdf:PlainLiteral", "'a', 'a'@en", "1"),
        (
            "xsd:dateTimeStamp",
            "'2020-01-01T00:00:00Z'^^xsd:dateTime",
            "'2020-01-01T00:00:00'^^xsd:dateTime",
        ),
        (
            "[ a rdfs:Datatype ; owl:oneOf (1 'one') ]",
            "1.0, 'one'",
            "2, 'two'",
        ),
        (
            "[ a rdfs:Datatype ; owl:unionOf (xsd:boolean xsd:int) ]",
            "true, 1",
            "'1'",
        ),
        (
            "[ a rdfs:Datatype ; owl:datatypeComplementOf xsd:int ]",
            "'1', 1.5",
            "1",
        ),
        (
            &facets("xsd:decimal", "xsd:maxExclusive 10"),
            "9.99",
            "10, '9'",
        ),
        (&facets("xsd:string", "xsd:maxLength 2"), "'éé'", "'abc'"),
        (
            &facets("xsd:string", "xsd:pattern 'a+'"),
            "'a', 'aa'",
            "'b', 1",
        ),
        (
            ":Small . :Small a rdfs:Datatype ; owl:equivalentClass xsd:byte",
            "127",
            "128",
        ),
    ] {
        let schema = format!(
            ":net a owl:DatatypeProperty ; rdfs:subPropertyOf :grams . :grams rdfs:range {range} ."
        );
        let found = places(&format!(
            "{schema}\n:cup :net {inside} .\n:cup :net {outside} ."
        ));
        assert_eq!(
            found.len(),
            outside.split(", ").count(),
            "{range}: {found:?}"
        );
        assert!(
            found
                .iter()
                .all(|place| place.starts_with("value-outside-range tea.ttl:4:")),
            "{range}: {found:?}"
        );
    }
}

#[test]
fn a_value_outside_its_range_fails_every_edition_if_owl_knows_the_datatype() {
    turtle(":grams rdfs:range xsd:int . :cup :grams 'a' .")
        .run("check tea.ttl")
        .exits(1);
    let dated = turtle(":grams rdfs:range xsd:date . :cup :grams 'a' .");
    dated
        .run("check tea.ttl")
        .succeeds()
        .says("warning[value-outside-range]");
    dated.run("check tea.ttl --edition 2").exits(1);
}

#[test]
fn a_value_outside_its_range_hides_no_other_contradiction() {
    assert_eq!(
        places(
            ":grams rdfs:range xsd:int ; rdfs:domain :Leaf . :Tea owl:disjointWith :Leaf .\n\
             :cup :grams 'a' .\n:Odd a owl:Class ; rdfs:subClassOf :Tea, :Leaf ."
        )
        .iter()
        .map(|place| place.split(' ').next().unwrap())
        .collect::<Vec<_>>(),
        ["value-outside-range", "unsatisfiable-class"]
    );
}

#[test]
fn fix_gives_text_the_datatype_that_it_fits() {
    let schema =
        "<urn:g>\ntype:> DatatypeProperty\nrange:> xsd:int\n\n<urn:cup>\ntype:> NamedIndividual\n";
    let case = Case::new().file("tea.howl", format!("{schema}<urn:g>: 4\n<urn:g>: four\n"));
    assert_eq!(
        case.places("check tea.howl --fix"),
        ["value-outside-range tea.howl:8:10"]
    );
    assert_eq!(
        case.read("tea.howl"),
        format!("{schema}<urn:g>: 4^^xsd:int\n<urn:g>: four\n")
    );
}

#[test]
fn a_module_may_relabel_a_term_that_it_imports() {
    let module = |header: &str| {
        format!("{PREFIXES}<urn:shop> a owl:Ontology {header} . :Tea rdfs:label 'our tea' .")
    };
    let case = turtle("<urn:tea> a owl:Ontology . :Tea rdfs:label 'tea' .");
    let check = "check tea.ttl shop.ttl";

    case.write("shop.ttl", module("; owl:imports <urn:tea>"));
    assert_eq!(case.places(check), NONE);
    case.write("shop.ttl", module(""));
    assert!(
        case.places(check)
            .iter()
            .any(|place| place.starts_with("multiple-labels"))
    );
}

#[test]
fn a_vocabulary_that_is_not_imported_is_one_finding_and_a_baseline_knows_each_term() {
    let uses = "@prefix s: <urn:shop:> .\n:Tea s:price 1 ; s:stock 2 .\n:Leaf rdfs:subClassOf s:Tea . s:note a owl:AnnotationProperty .\n";
    let case = turtle(uses).manifest("sources = ['tea.ttl']");
    assert_eq!(
        said(&case, "check"),
        [
            "3 undeclared-term: 3 terms of <urn:shop:> are not declared (list that vocabulary under `imports`, or add an exception for its namespace)"
        ]
    );

    case.run("check --write-baseline")
        .says("recorded 3 findings");
    case.write("tea.ttl", format!("{PREFIXES}{uses}:Leaf s:prise 4 ."));
    assert_eq!(case.places("check"), ["undeclared-term tea.ttl:5:7"]);
}
