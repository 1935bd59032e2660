//! SHACL shapes: what each constraint finds and where, and shapes that cannot run.

use super::{PREFIXES, ZOO};
use crate::support::Case;

const CHECK: &str = "check zoo.ttl --rule shapes.ttl";
const SH: &str =
    "PREFIX sh: <http://www.w3.org/ns/shacl#> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> ";

/// The first line of `shapes` is line 4.
fn shapes_file(shapes: &str) -> String {
    [SH, PREFIXES, shapes].concat()
}

/// `more` starts on line 9 of `zoo.ttl`.
fn zoo(more: &str, shapes: &str) -> Case {
    Case::new()
        .file("zoo.ttl", [PREFIXES, ZOO, more].concat())
        .file("shapes.ttl", shapes_file(shapes))
}

/// Each violation as `line: message`.
fn violations(case: &Case) -> Vec<String> {
    let mut findings = case.findings(CHECK);
    findings
        .retain(|finding| finding["severity"] == "error" || finding["code"] == "rule-violation");
    let shown = findings.iter().map(|finding| {
        format!(
            "{}: {}",
            finding["line"],
            finding["message"].as_str().unwrap()
        )
    });
    shown.collect()
}

#[test]
fn each_constraint_says_what_is_wrong_at_the_statement_to_change() {
    let case = zoo(
        ":billy a :Goat ;
            :age 12 ;
            :age 'old' ;
            :most 9.5 ;
            :name 'Bill'@en ;
            :name 'Billy'@en ;
            :eats :Kid .",
        ":Shape sh:targetClass :Animal ;
            sh:closed true ; sh:ignoredProperties (<http://www.w3.org/1999/02/22-rdf-syntax-ns#type> :most) ;
            sh:property [ sh:path :age ; sh:datatype xsd:integer ; sh:maxCount 1 ; sh:lessThan :most ; sh:minInclusive 1 ] ,
                [ sh:path :name ; sh:uniqueLang true ; sh:languageIn ('de' 'en') ; sh:maxLength 4 ; sh:pattern '^b' ; sh:flags 'i' ] ,
                [ sh:path :owner ; sh:minCount 1 ; sh:hasValue :ann ] ,
                [ sh:path (:eats [ sh:oneOrMorePath rdfs:subClassOf ]) ; sh:in (:Goat) ; sh:nodeKind sh:IRI ] ,
                [ sh:path [ sh:alternativePath (:eats :most) ] ; sh:qualifiedValueShape :Class ; sh:qualifiedMinCount 2 ; sh:not :Class ] .
        :Class sh:class owl:Class .",
    );
    insta::assert_snapshot!(violations(&case).join("\n"));
}

#[test]
fn a_finding_has_the_shape_its_line_and_the_causes() {
    let case = zoo(
        "",
        ":Shape sh:targetNode :Kid ;
    sh:property [ sh:path rdfs:subClassOf ; sh:message 'falsch'@de, 'a poor parent'@en ;
        sh:or ([ sh:path rdfs:label ; sh:pattern '^[a-z]' ] [ sh:hasValue :Animal ]) ] .",
    );
    insta::assert_snapshot!(case.run(CHECK).exits(1).all());

    let finding = &case.findings(CHECK)[0];
    assert_eq!(finding["rule"], "https://example.org/Shape");
    assert_eq!(finding["terms"][0], "https://example.org/Kid");
}

#[test]
fn only_the_severity_of_a_violation_has_the_level_of_the_rule() {
    for (severity, level, expected) in [
        ("sh:Violation", "deny", "error"),
        ("sh:Violation", "warn", "warning"),
        ("sh:Info", "deny", "warning"),
        (":Mild", "deny", "warning"),
    ] {
        let shape = format!(
            ":Shape sh:targetNode :Kid ; sh:nodeKind sh:Literal ; sh:severity {severity} ."
        );
        let manifest =
            format!("sources = ['*.ttl']\n[[rules]]\nuse = ['shapes.ttl']\nlevel = '{level}'\n");
        let findings = zoo("", &shape).manifest(&manifest).findings("check");
        let severities: Vec<_> = findings
            .iter()
            .map(|finding| &finding["severity"])
            .collect();
        assert_eq!(severities, [expected], "{severity} {level}");
    }
}

#[test]
fn variables_are_bound_in_every_part_of_a_query() {
    for pattern in [
        "FILTER(bound($this) && $this = :Goat)",
        "{ FILTER($this = :Goat) } UNION { FILTER(false) }",
        "{ SELECT $this { FILTER($this = :Goat) } }",
        "{ BIND($this AS ?that) } FILTER(?that = :Goat)",
        "FILTER NOT EXISTS { $this rdfs:subClassOf :Goat }",
        "OPTIONAL { ?child rdfs:subClassOf $this } FILTER(bound(?child))",
        "{ SELECT $this (COUNT(*) AS ?n) { $this ?p ?o } GROUP BY $this } FILTER(?n = 3)",
        "GRAPH $shapesGraph { $currentShape :about $this }",
    ] {
        let shape = format!(
            ":Shape sh:targetNode :Goat, :Kid ; :about :Goat ; sh:sparql [ sh:select 'SELECT $this {{ {pattern} }}' ] ."
        );
        assert_eq!(
            violations(&zoo("", &shape)),
            ["5: `Goat` breaks a SPARQL constraint"],
            "{pattern}"
        );
    }
}

#[test]
fn a_blank_focus_node_stays_itself_in_a_query() {
    let case = zoo(
        "[] rdfs:comment 'one' .\n[] rdfs:comment 'two' .",
        ":Shape sh:targetSubjectsOf rdfs:comment ; sh:sparql [ sh:message 'found {?value}' ; sh:select '''
            SELECT $this ?value { $this rdfs:comment ?value FILTER(isBlank($this) && !isIRI($this) && ?value != 'one') }''' ] .",
    );
    assert_eq!(violations(&case), ["10: found two"]);
}

#[test]
fn components_and_targets_take_parameters() {
    let case = zoo(
        "",
        ":Start a sh:ConstraintComponent ; sh:parameter [ sh:path :start ] ;
            sh:validator [ sh:message '{$value} starts without {$start}' ; sh:ask 'ASK { FILTER STRSTARTS($value, $start) }' ] .
        :Depth a sh:ConstraintComponent ; sh:parameter [ sh:path :depth ] ;
            sh:propertyValidator [ sh:message '{$this} is deep' ;
                sh:select 'SELECT $this { $this $PATH ?up } GROUP BY $this HAVING(COUNT(?up) = $depth)' ] .
        :Below a sh:SPARQLTargetType ; sh:parameter [ sh:path :top ] ; sh:prefixes :names ;
            sh:select 'SELECT ?this { ?this r:subClassOf* $top }' .
        :names sh:declare [ sh:prefix 'r' ; sh:namespace 'http://www.w3.org/2000/01/rdf-schema#'^^xsd:anyURI ] .
        :Shape sh:target [ a :Below ; :top :Animal ] ;
            sh:property [ sh:path rdfs:label ; :start 'a' ], [ sh:path [ sh:oneOrMorePath rdfs:subClassOf ] ; :depth 2.0 ] .
        :Needed sh:class owl:Class ; sh:target [ a sh:SPARQLTarget ; sh:select 'SELECT ?this { VALUES ?this { :Kid :Yak } }' ] .",
    );
    assert_eq!(
        violations(&case),
        [
            "14: `Yak` is no instance of `owl:Class`",
            "6: Goat starts without a",
            "8: Kid is deep"
        ]
    );
}

#[test]
fn a_shape_that_cannot_run_is_an_error_at_its_line() {
    let mut shown = Vec::new();
    for fault in [
        "sh:minCount 1",
        "sh:property [ sh:path :p ; sh:minCount '1' ]",
        "sh:property [ sh:path :p ; sh:mincount 1 ]",
        "a sh:Nodeshape",
        "sh:property [ sh:minCount 1 ]",
        "sh:property [ sh:path 'p' ]",
        "sh:path _:loop . _:loop sh:inversePath _:loop",
        "sh:datatype xsd:string, xsd:integer",
        "sh:nodeKind sh:Iri",
        "sh:in :Goat",
        "sh:severity sh:violation",
        "sh:node :Other . :Other sh:singleLine true",
        "sh:class :Goat . :Other sh:targetclass :Goat",
        "sh:closed 'true'",
        "sh:pattern '(?=a)'",
        "sh:js [ sh:jsFunctionName 'f' ]",
        "sh:rule [ a sh:TripleRule ; sh:subject sh:this ]",
        "sh:entailment :RDFS",
        "sh:target [ a :AllSubjects ]",
        "sh:target [ sh:select 'SELECT ?x { ?x ?p ?o }' ]",
        ":size 1 . :Size a sh:ConstraintComponent ; sh:parameter [ sh:path :size ]",
        "sh:sparql [ sh:select 'SELECT $this { $this no:p ?o }' ]",
        "sh:sparql [ sh:select 'SELECT $this { $this ?p ?o MINUS { $this a ?o } }' ]",
        "sh:sparql [ sh:select 'SELECT $this { SERVICE :far { $this ?p ?o } }' ]",
        "sh:sparql [ sh:select 'SELECT $this { BIND(1 AS $this) }' ]",
        "sh:sparql [ sh:select 'SELECT $this (true AS ?failure) {}' ]",
        "sh:node :Shape",
        "sh:class",
    ] {
        let case = zoo("", &format!(":Shape sh:targetNode :Kid ;\n{fault} ."));
        let run = case
            .run(&format!("{CHECK} --message-format short --quiet"))
            .exits(1);
        shown.push(format!("{fault}\n    {}", run.all()));
    }
    insta::assert_snapshot!(shown.concat());
}

#[test]
fn a_pattern_means_what_it_does_in_xpath() {
    for (pattern, flags, count) in [
        ("^[A-Z-[G]]oat", "", 1),
        ("^[A-Z-[B]]oat", "", 0),
        ("g o a t", "xi", 0),
        ("Goat #s", "x", 1),
        ("G.at", "q", 1),
    ] {
        let shape = format!(
            ":Shape sh:targetNode :Goat ; sh:path rdfs:label ; sh:pattern '{pattern}' ; sh:flags '{flags}' ."
        );
        let expected = vec!["rule-violation zoo.ttl:6:5"; count];
        assert_eq!(zoo("", &shape).places(CHECK), expected, "{pattern}");
    }
}

#[test]
fn exceptions_the_baseline_the_hook_and_sarif_know_a_shape() {
    let shapes = ":Shape sh:targetNode :Kid ; sh:property [ sh:path rdfs:label ; sh:minCount 1 ] .";
    let project = |keys: &str| {
        zoo("", shapes).manifest(&format!(
            "sources = ['*.ttl']\n[[rules]]\nuse = ['shapes.ttl']\n{keys}"
        ))
    };
    let except =
        |rule: &str| format!("[[except]]\nrule = 'https://example.org/{rule}'\nterms = ['Kid']");
    project(&except("Shape")).run("check").succeeds();
    project(&except("Other")).run("check").exits(1);

    let case = project("");
    case.run("check --owned-only notes.md").succeeds();
    case.run("check --owned-only shapes.ttl").exits(1);
    case.run("check --message-format sarif")
        .exits(1)
        .says("\"rule\": \"https://example.org/Shape\"");
    case.run("check --write-baseline").succeeds();
    case.run("check").succeeds();
    case.write(
        "shapes.ttl",
        shapes_file(&shapes.replace(":Shape", ":Other")),
    );
    case.run("check").exits(1);
}

#[test]
fn an_ill_formed_shape_that_nothing_uses_is_a_note_and_the_others_run() {
    let shapes = ":Shape sh:targetNode :Kid ; sh:nodeKind sh:Literal .\n:Unused a sh:NodeShape ; sh:pattern '(' .";
    let case = zoo("", shapes);
    assert_eq!(case.places(CHECK), ["rule-violation zoo.ttl:8:1"]);
    case.run(CHECK)
        .says("note: a shape that no target leads to is ill-formed, at shapes.ttl:5: `sh:pattern`");
}

#[test]
fn a_file_with_no_shapes_is_an_error() {
    assert_eq!(
        zoo("", ":Goat a owl:Class .").places(CHECK),
        ["syntax shapes.ttl:1:1"]
    );
}

#[test]
fn a_recursive_shape_runs_up_to_a_stated_depth() {
    let shape = ":Shape sh:targetNode :n0 ; sh:nodeKind sh:IRI ; sh:property [ sh:path rdfs:seeAlso ; sh:node :Shape ; sh:message 'ends badly' ] .";
    let chain = |length: usize| {
        let links = (0..length).map(|n| format!(":n{n} rdfs:seeAlso :n{} .", n + 1));
        format!(
            "{} :n{length} rdfs:seeAlso 'end' .",
            links.collect::<Vec<_>>().join(" ")
        )
    };
    assert_eq!(violations(&zoo(&chain(400), shape)), ["9: ends badly"]);
    assert_eq!(
        violations(&zoo(&chain(600), shape)),
        ["4: validation stopped, since this shape leads through more than 1000 shapes"]
    );
}

#[test]
fn imports_of_shapes_are_read_or_named_in_a_note() {
    let catalog = "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>\
        <uri name='https://example.org/more' uri='more.ttl'/></catalog>";
    let case = zoo("", ":shapes a owl:Ontology ; owl:imports :more, :lost . :Shape sh:targetNode :Kid ; sh:node :More, :Lost .")
        .file("catalog-v001.xml", catalog)
        .file("more.ttl", shapes_file(":More sh:nodeKind sh:Literal . :Unused sh:rule [] ."));
    insta::assert_snapshot!(
        case.run(&format!("{CHECK} --message-format short"))
            .exits(1)
            .all()
    );

    let case = case.manifest("sources = ['zoo.ttl']\n[[rules]]\nuse = ['shapes.ttl']");
    case.write("other.ttl", "");
    case.run("check --owned-only other.ttl").succeeds();
    case.run("check --owned-only more.ttl").exits(1);
}

#[test]
fn a_term_of_the_shapes_is_named_by_their_prefix() {
    let shapes = "PREFIX own: <https://shapes.example/>
        own:Shape sh:targetNode :Kid ; sh:not own:Any . own:Any a sh:NodeShape .";
    assert_eq!(
        violations(&zoo("", shapes)),
        ["8: `Kid` must not conform to `own:Any`"]
    );
}

#[test]
fn files_of_shapes_share_their_shapes_in_any_syntax() {
    let more = r#"{"@id": "https://example.org/More", "http://www.w3.org/ns/shacl#maxLength": 3}"#;
    let case = zoo("", ":Shape sh:targetNode :Kid ; sh:node :More .").file("more.jsonld", more);
    assert_eq!(
        case.places(&format!("{CHECK} --rule more.jsonld")),
        ["rule-violation zoo.ttl:8:1"]
    );
    case.run(CHECK).succeeds().says("is used and not defined");
}

#[test]
fn a_source_may_hold_its_own_shapes() {
    let source = ":Goat a owl:Class, sh:NodeShape ; sh:nodeKind sh:BlankNode .\n:billy a :Goat .";
    let case = Case::new().file("both.ttl", shapes_file(source));
    assert_eq!(
        case.places("check both.ttl --rule both.ttl"),
        ["rule-violation both.ttl:5:1"]
    );
}

#[test]
fn patterns_and_comparisons_are_those_of_xpath() {
    let rows = [
        (r"sh:pattern '^\\i[\\c ]*$'", "'_é 1'", "'1a'"),
        (r"sh:pattern '^\\I$'", "'1'", "'a'"),
        (r"sh:pattern '\\p{IsBasicLatin}'", "'a'", "'é'"),
        ("sh:pattern '^[a&&b]$'", "'&'", "'c'"),
        ("sh:minExclusive false", "true", "false"),
    ];
    for (constraint, good, bad) in rows {
        let case = zoo(
            &format!(":billy :has {good} .\n:billy :has {bad} ."),
            &format!(":shape sh:targetObjectsOf :has ; {constraint} ."),
        );
        let found = violations(&case);
        assert!(
            matches!(&found[..], [only] if only.starts_with("10: ")),
            "{constraint}: {found:?}"
        );
    }
}
