//! SPARQL rules: where a violation stands, what it says, and queries that cannot run.

use super::{PREFIXES, UNLABELLED, zoo};

const CHECK: &str = "check zoo.ttl --rule rule.rq";

#[test]
fn a_violation_stands_at_the_statement_of_its_row() {
    let rows = [
        (
            "?class rdfs:label ?value FILTER REGEX(?value, '^[A-Z]')",
            "zoo.ttl:6:5",
        ),
        (
            "?class rdfs:subClassOf ?value . ?value rdfs:subClassOf []",
            "zoo.ttl:8:1",
        ),
        ("?class rdfs:label 'animal'@en-gb", "zoo.ttl:4:1"),
        (
            "?class rdfs:subClassOf :Animal BIND('unknown' AS ?value)",
            "zoo.ttl:5:1",
        ),
        ("BIND(:Nowhere AS ?class)", "rule.rq:4:1"),
    ];
    for (pattern, place) in rows {
        let case = zoo(&format!("SELECT ?class ?value {{ {pattern} }}"));
        assert_eq!(
            case.places(CHECK),
            [format!("rule-violation {place}")],
            "{pattern}"
        );
    }
}

#[test]
fn a_violation_stands_in_any_syntax_and_uses_its_labels() {
    let case = zoo("SELECT ?child ?parent { ?child rdfs:subClassOf ?parent }").file(
        "zoo.obo",
        "[Term]\nid: Z:1\nname: goat\nis_a: Z:2\n\n[Term]\nid: Z:2\nname: animal\n",
    );
    insta::assert_snapshot!(case.run("check zoo.obo --rule rule.rq").exits(1).all());
}

#[test]
fn the_message_is_the_variable_or_else_the_comment_or_else_the_row() {
    let comment = "# ---\n# Every class\n# needs a label\n#\n# More words.\n";
    let with_message =
        "SELECT ?class ?message { BIND(:Kid AS ?class) BIND('too young' AS ?message) }";
    let rows = [
        (comment, with_message, "too young"),
        (comment, UNLABELLED, "Every class needs a label"),
        ("", UNLABELLED, "`rule` selects ?class = `Kid`"),
    ];
    for (comment, query, message) in rows {
        let case = zoo("").file("rule.rq", [comment, PREFIXES, query].concat());
        let findings = case.findings(CHECK);
        assert_eq!(findings[0]["message"], message);
        assert_eq!(findings[0]["rule"], "rule");
        assert_eq!(
            findings[0]["terms"],
            serde_json::json!(["https://example.org/Kid"])
        );
    }
}

#[test]
fn equal_rows_are_one_violation() {
    assert_eq!(zoo("SELECT ?type { [] a ?type }").findings(CHECK).len(), 1);
}

#[test]
fn a_rule_that_cannot_run_is_an_error_at_its_own_line() {
    let queries = [
        "SELECT ?a { ?a rdf:type ?b }",
        "SELECT ?a {\n?a a ?b ?c }",
        "SELECT ?a { ?a a ?b",
        "SELECT ?a { SERVICE SILENT <urn:elsewhere> { ?a a ?b } }",
        "SELECT ?a FROM <urn:elsewhere> { ?a a ?b }",
        "SELECT ?a { ?a rdfs:label ?b FILTER REGEX(STR(?b), '^(?!obsolete)', 'i') }",
        "SELECT ?a { ?a a ?b FILTER(:localname(?a) = 'x') }",
        "ASK { ?a a ?b }",
        &format!("SELECT ?a {{ FILTER {} }}", "(".repeat(100)),
    ];
    let mut report = String::new();
    for query in queries {
        let run = zoo(query).run(&format!(
            "{CHECK} --warn rule-violation --message-format short --quiet"
        ));
        report += &run.exits(1).all();
    }
    insta::assert_snapshot!(report);
}

#[test]
fn a_keyword_in_a_name_or_a_text_is_no_keyword() {
    let query =
        "SELECT ?from { ?from :service 'FROM x:y' . FILTER(?from < 2 && ?from > 1) } # SERVICE";
    zoo(query).run(CHECK).succeeds();
}

#[test]
fn a_runaway_query_stops_at_a_limit() {
    let doublings: Vec<String> = (0..60)
        .map(|n| format!("BIND(CONCAT(?t{n}, ?t{n}) AS ?t{})", n + 1))
        .collect();
    let query = format!(
        "SELECT ?t60 {{ BIND('ab' AS ?t0) {} }}",
        doublings.join(" ")
    );
    assert_eq!(zoo(&query).places(CHECK), ["limit-exceeded rule.rq:4:1"]);
}

#[test]
fn a_long_query_overflows_no_stack() {
    let branches = vec!["{ ?a :p ?b }"; 1000].join(" UNION ");
    zoo(&format!("SELECT ?a {{ {branches} }}"))
        .run(CHECK)
        .succeeds();
}

#[test]
fn a_replacement_is_stopped_before_it_fills_the_memory() {
    let text = "a".repeat(100_000);
    let query = format!("SELECT ?b {{ BIND('{text}' AS ?a) BIND(REPLACE(?a, 'a', ?a) AS ?b) }}");
    zoo(&query).run(CHECK).exits(1).says("values at once");
}

#[test]
fn nested_replacements_keep_the_language_of_their_text() {
    let call = "REPLACE(REPLACE('Goat'@en, 'g', 'b', 'i'), '(t)', REPLACE('x$1', 'x', 's'))";
    let query = format!("SELECT ('same' AS ?message) {{ FILTER({call} = 'boast'@en) }}");
    zoo(&query).run(CHECK).says("error[rule-violation]: same");
}
