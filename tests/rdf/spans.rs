//! Findings point at the place where the parser read a term, and not at text that looks like it.

use super::xml;
use crate::support::Case;

const PREFIXES: &str = "@prefix : <https://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . \
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n";

/// Asserts that the findings of `code` span just the parts of `marked` that stand between `«` and `»`.
#[track_caller]
fn points_at(code: &str, name: &str, marked: &str) {
    let case = Case::new().file(name, marked.replace(['«', '»'], ""));
    let findings = case.findings(&format!("check {name} --warn {code}"));

    let mut lines: Vec<Vec<char>> = case
        .read(name)
        .split('\n')
        .map(|line| line.chars().collect())
        .collect();
    for finding in findings
        .iter()
        .rev()
        .filter(|finding| finding["code"] == code)
    {
        let index = |key: &str| usize::try_from(finding[key].as_u64().unwrap()).unwrap() - 1;
        lines[index("end_line")].insert(index("end_column"), '»');
        lines[index("line")].insert(index("column"), '«');
    }
    let lines: Vec<String> = lines.into_iter().map(String::from_iter).collect();
    assert_eq!(lines.join("\n"), marked);
}

#[test]
fn a_term_is_not_found_in_a_string_a_comment_or_a_longer_name() {
    for statements in [
        ":Tea rdfs:comment 'a :Drnk' ; rdfs:subClassOf «:Drnk» ; rdfs:label ':Drnk' . # :Drnk",
        ":Drnk.hot a owl:Class . :Tea rdfs:subClassOf «:Drnk», :Drnk.hot .",
        ":Tea\n  rdfs:subClassOf\n\n    <«https://example.org/Dr\\u006Ek»>\n  ; rdfs:label 'Drnk' .",
        "@base <https://example.org/a/> . :Tea rdfs:subClassOf <«../Drnk»> .",
        ":Tea owl:unionOf (\n  :Tea\n  «:Drnk»\n) .",
        ":Tea «:hue» 'its :hue' .",
    ] {
        points_at(
            "undeclared-term",
            "a.ttl",
            &format!("{PREFIXES}:Tea a owl:Class .\n{statements}\n"),
        );
    }
}

#[test]
fn each_syntax_of_the_family_knows_where_its_terms_are() {
    let class =
        "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://www.w3.org/2002/07/owl#Class>";
    let parent = "<http://www.w3.org/2000/01/rdf-schema#subClassOf> <«urn:b»>";
    for (name, text) in [
        (
            "a.nt",
            format!("<urn:a> {class} .\n\n<urn:a> {parent} . # urn:b\n"),
        ),
        (
            "a.nq",
            format!("<urn:a> {class} .\n<urn:a> {parent} <urn:b:graph> .\n"),
        ),
        (
            "a.trig",
            format!("<urn:g> {{\n<urn:a> {class} ;\n  {parent} }}\n"),
        ),
    ] {
        points_at("undeclared-term", name, &text);
    }
}

#[test]
fn rdf_xml_knows_where_its_terms_are() {
    let doctype = "<!DOCTYPE r [ <!ENTITY e 'https://example.org/'> ]>";
    for property in [
        "<!-- Drnk -->\n<rdfs:subClassOf rdf:resource='«&e;Drnk»'/>",
        "<rdfs:subClassOf>\n<rdf:Description rdf:about='«Drnk»'/>\n</rdfs:subClassOf>",
        "<owl:unionOf rdf:parseType='Collection'>\n<owl:Class rdf:about='Tea'/>\n<rdf:Description rdf:about='«Drnk»'/></owl:unionOf>",
        "<«hue»>its hue</hue>",
    ] {
        let body = format!("<owl:Class rdf:about='Tea'>{property}</owl:Class>");
        points_at("undeclared-term", "a.owl", &xml(doctype, &body));
    }
}

#[test]
fn a_literal_is_found_by_its_datatype_and_on_all_its_lines() {
    for objects in [
        "'«two»'^^xsd:integer, 'two'",
        "'two', '«tw\\u006F»'^^xsd:integer",
        "\"\"\"«one\ntwo»\"\"\"^^xsd:integer",
    ] {
        points_at(
            "ill-typed-literal",
            "a.ttl",
            &format!("{PREFIXES}:Tea rdfs:comment {objects} .\n"),
        );
    }
}

#[test]
fn a_prefix_is_used_only_by_a_name_within_its_reach() {
    for text in [
        "«@prefix t: <urn:t:> .»\n<urn:a> <urn:p> 't:a', <t:b> . # t:c\n",
        "@prefix s: <urn:s:> . «PREFIX t: <urn:t:>»\n<urn:a> <urn:p> '1'^^s:cups .\n",
        "«@prefix t: <urn:old:> .»\n@prefix t: <urn:t:> .\nt:a t:p 1 .\n",
    ] {
        points_at("unused-prefix", "a.ttl", text);
    }

    let root = "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' «xmlns:t='urn:t:'» xmlns:h='urn:h:'>";
    let body = "<!-- t:a --><t:Tea xmlns:t='urn:inner:'><t:note rdf:parseType='Literal'><h:b/></t:note></t:Tea>";
    points_at(
        "unused-prefix",
        "a.rdf",
        &format!("{root}\n{body}\n</rdf:RDF>\n"),
    );
}

#[test]
fn a_json_ld_prefix_is_used_by_a_key_or_a_value_that_starts_with_it() {
    let text = r#"{"@context": {"k": "urn:k/", "v": "urn:v/", "t": "urn:t/"}, "@id": "v:a", "k:p": "see t:a"}"#;
    let mut findings = Case::new()
        .file("a.jsonld", text)
        .findings("check a.jsonld --warn unused-prefix");
    findings.retain(|finding| finding["code"] == "unused-prefix");
    assert_eq!(findings.len(), 1);
    assert_eq!(findings[0]["message"], "the prefix `t` is never used");
}

/// A baseline knows a finding about a blank node by the text of its statement, so these spans may not change.
#[test]
fn a_statement_has_the_span_that_baselines_hold() {
    for statements in [
        "«:Tea rdfs:subClassOf [ a owl:Restriction ;»\n  owl:onProperty :hue ] .",
        ":Tea rdfs:subClassOf [\n  «owl:onProperty :hue»\n  ; a owl:Restriction ] .",
        ":Tea rdfs:subClassOf [\n  «owl:someValuesFrom [»\n    owl:complementOf :Tea ] ;\n  a owl:Restriction ] .",
        ":Tea rdfs:subClassOf [ owl:hasValue \"\"\"one\n«two\"\"\" ;»\n  a owl:Restriction ] .",
    ] {
        points_at(
            "malformed-owl",
            "a.ttl",
            &format!("{PREFIXES}{statements}\n"),
        );
    }

    for node in [
        "«<owl:Restriction>»\n<owl:onProperty rdf:resource='hue'/></owl:Restriction>",
        "<rdf:Description>\n«<owl:hasValue>one\ntwo</owl:hasValue>»</rdf:Description>",
    ] {
        let body = format!(
            "<owl:Class rdf:about='Tea'><rdfs:subClassOf>{node}</rdfs:subClassOf></owl:Class>"
        );
        points_at("malformed-owl", "a.owl", &xml("", &body));
    }
}

#[test]
fn a_baseline_holds_where_release_0_1_guessed_another_line() {
    for (statements, text) in [
        (
            ":Tea rdfs:subClassOf [\n  owl:unionOf ( :Tea 'x' ) ] .",
            ":Tea rdfs:subClassOf [",
        ),
        (
            ":Tea rdfs:subClassOf [ owl:someValuesFrom [ owl:unionOf ( :Tea :Mate ) ;\n  a owl:Class ] ;\n  a owl:Restriction ] .",
            "a owl:Class ] ;",
        ),
        (
            ":Tea rdfs:subClassOf [ owl:unionOf [\n  owl:unionOf ( :Tea :Mate\n  )\n  ] ] .",
            "] ] .",
        ),
    ] {
        let places = |text: &str| {
            let entry = serde_json::json!({"code": "malformed-owl", "file": "a.ttl", "text": text, "count": 1});
            let case = Case::new()
                .manifest("sources = ['a.ttl']\n[lints]\nundeclared-term = 'allow'")
                .file(
                    "a.ttl",
                    format!("{PREFIXES}:Mate a owl:Class .\n{statements}\n"),
                )
                .file("hoot.baseline", format!("{{\"version\":1}}\n{entry}\n"));
            case.places("check")
        };
        assert_eq!(places(text), [""; 0]);
        assert_eq!(places(":Mate a owl:Class .").len(), 1);
    }
}
