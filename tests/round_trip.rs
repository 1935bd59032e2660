//! Any graph comes back the same from each format that can hold it, and writing twice changes no byte.

use hootc::{Format, Project};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{Case, Graph, corpus, seeded};

const WITH_GRAPHS: [(Format, &str); 4] = [
    (Format::Howl, "howl"),
    (Format::NQuads, "nq"),
    (Format::TriG, "trig"),
    (Format::JsonLd, "jsonld"),
];
const TRIPLES_ONLY: [(Format, &str); 4] = [
    (Format::Turtle, "ttl"),
    (Format::NTriples, "nt"),
    (Format::RdfXml, "rdf"),
    (Format::HootLossless, "hoot"),
];

const PREFIXES: &str = "
    @prefix : <https://example.org/> . @prefix ex: <https://example.org/a> . @prefix urn: <https://example.org/urn/> .
    @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
    @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
";

fn words(text: &'static str) -> impl Strategy<Value = String> + Clone {
    select(text.split_ascii_whitespace().collect::<Vec<_>>()).prop_map(String::from)
}

fn iri() -> impl Strategy<Value = String> + Clone {
    words(
        ":a :b :c :p :q :ab :1 :é :a.b :a- :type <https://example.org/> <https://example.org/a(b),c> <urn:x:> <mailto:a@en> \
        <https://example.org/a\u{A0}b> <https://example.org/%20?x=1&y#z> rdf:nil owl:Thing xsd:string rdf:Description",
    )
}

fn blank() -> impl Strategy<Value = String> + Clone {
    words("_:a _:b _:c _:d _:e")
}

fn literal() -> impl Strategy<Value = String> + Clone {
    let pieces = [
        "a", "b", "p", "type", "Class", "1", "2.5", "true", "é", "e\u{301}", "字", " ", "  ",
        "\\n", "\\r", "\\t", "\\\"", "'", "\\\\", "@en", "^^x", ": ", ":", "> ", "#", "<&>", "]]>",
        ",", "and", "\u{A0}", "\u{2028}", "\\u0007",
    ];
    let text =
        prop::collection::vec(select(pieces.to_vec()), 0..4).prop_map(|pieces| pieces.concat());
    let suffix = select(vec![
        "",
        "",
        "",
        "@en",
        "@de",
        "@x-private",
        "^^xsd:integer",
        "^^xsd:decimal",
        "^^xsd:boolean",
        "^^:a",
        "^^xsd:nonNegativeInteger",
    ]);
    (text, suffix).prop_map(|(text, suffix)| format!("\"{text}\"{suffix}"))
}

/// Mostly well-formed OWL, with now and then a part that is shared, misplaced or of the wrong kind.
fn object() -> impl Strategy<Value = String> + Clone {
    prop_oneof![6 => iri(), 1 => blank(), 2 => literal()].prop_recursive(3, 12, 3, |inner| {
        let list = prop::collection::vec(inner.clone(), 0..4).prop_map(|members| format!("( {} )", members.join(" ")));
        let property = words(":p :q :a [owl:inverseOf(:p)] [owl:inverseOf<https://example.org/p>]");
        let constraint = words("owl:someValuesFrom owl:allValuesFrom owl:hasValue owl:minQualifiedCardinality\"1\"^^xsd:nonNegativeInteger;owl:onClass");
        let class = words("owl:Class owl:Class rdfs:Datatype");
        prop_oneof![
            1 => list.clone(),
            3 => (property, constraint, inner.clone()).prop_map(|(on, constraint, filler)| format!("[ a owl:Restriction ; owl:onProperty {on} ; {constraint} {filler} ]")),
            3 => (class.clone(), words("owl:intersectionOf owl:unionOf owl:oneOf"), list).prop_map(|(class, operator, list)| format!("[ a {class} ; {operator} {list} ]")),
            1 => (class, words("owl:complementOf owl:datatypeComplementOf"), inner.clone()).prop_map(|(class, not, operand)| format!("[ a {class} ; {not} {operand} ]")),
            1 => inner.prop_map(|value| format!("[ a rdfs:Datatype ; owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:minInclusive {value} ] ) ]")),
        ]
    })
}

fn statement() -> impl Strategy<Value = String> {
    let subject = || prop_oneof![iri(), blank()];
    let predicate = || {
        words(
            ":p :q a rdfs:label rdfs:subClassOf rdfs:range owl:inverseOf rdf:first rdf:rest owl:propertyChainAxiom owl:annotatedSource",
        )
    };
    let kind = words(
        "owl:Class owl:ObjectProperty owl:DatatypeProperty rdfs:Datatype owl:NamedIndividual",
    );
    let annotated = (
        subject(),
        words(":p rdfs:label"),
        prop_oneof![iri(), blank(), literal()],
        blank(),
        words("owl:Axiom owl:Annotation"),
        literal(),
    );
    prop_oneof![
        4 => (subject(), predicate(), object()).prop_map(|(s, p, o)| format!("{s} {p} {o} .")),
        2 => (blank(), predicate(), blank()).prop_map(|(s, p, o)| format!("{s} {p} {o} .")),
        2 => (iri(), literal()).prop_map(|(s, label)| format!("{s} rdfs:label {label} .")),
        1 => (iri(), kind).prop_map(|(s, kind)| format!("{s} a {kind} .")),
        2 => annotated.prop_map(|(s, p, o, node, class, note)| {
            format!("{s} {p} {o} . {node} a {class} ; owl:annotatedSource {s} ; owl:annotatedProperty {p} ; owl:annotatedTarget {o} ; :p :a, {note} .")
        }),
    ]
}

fn write(extension: &str, content: &str, format: Format) -> Result<String, hootc::Error> {
    let manifest = "[project]\nname = 'x'\nsources = ['graph.*']\n[lints]\nunsatisfiable-class = 'allow'\ninconsistent-ontology = 'allow'\n";
    let compilation = Project::from_memory([
        ("hoot.toml", manifest),
        (&format!("graph.{extension}"), content),
    ])
    .compile()?;
    assert!(
        !compilation.has_errors(),
        "{content}\n{:#?}",
        compilation
            .findings()
            .filter(|finding| finding.severity == hootc::Severity::Error)
            .collect::<Vec<_>>()
    );
    let mut bytes = Vec::new();
    compilation
        .write(format, &mut bytes)
        .map(|()| String::from_utf8(bytes).unwrap())
}

fn comes_back(trig: &str, formats: &[(Format, &str)]) {
    let source = format!("{PREFIXES}{trig}");
    let lines = write("trig", &source, Format::NQuads).unwrap();
    // The other formats are compared with these lines, so another parser vouches for them.
    let expected = Graph::from_turtle(&source);
    Graph::from_nquads(&lines).equals(&expected);
    assert_eq!(lines.lines().count(), expected.0.len());

    for &(format, extension) in formats {
        let Ok(written) = write("trig", &source, format) else {
            assert!(
                format == Format::RdfXml && trig.contains("\\u0007"),
                "{format} refused the graph"
            );
            continue;
        };
        // Blank nodes are named by content, so the same graph gives the same lines.
        assert_eq!(
            write(extension, &written, Format::NQuads).unwrap(),
            lines,
            "through {format}:\n{written}"
        );
        assert_eq!(
            write(extension, &written, format).unwrap(),
            written,
            "{format} written twice"
        );
    }
}

/// The statements that a `lossy-output` finding counts, as in "loses 2 labels, 1 annotation, which …".
#[derive(Default)]
struct Losses {
    dropped: usize,
    /// They come back as other statements with the same meaning.
    rewritten: usize,
}

fn losses(findings: &[serde_json::Value]) -> Losses {
    let mut losses = Losses::default();
    for finding in findings {
        assert_eq!(finding["code"], "lossy-output", "{finding}");
        let message = finding["message"].as_str().unwrap();
        let (_, counts) = message.split_once(" loses ").unwrap();
        let (counts, _) = counts.split_once(", which ").unwrap();
        for part in counts.split(", ") {
            let (count, kind) = part.split_once(' ').unwrap();
            let count: usize = count.parse().unwrap();
            if kind.starts_with("rewritten") {
                losses.rewritten += count;
            } else {
                losses.dropped += count;
            }
        }
    }
    losses
}

/// The lines of a graph, with every blank node written alike.
fn anonymous_lines(graph: &Graph) -> Vec<String> {
    let mut lines = Vec::new();
    for line in &graph.0 {
        let words: Vec<&str> = line
            .split(' ')
            .map(|word| if word.starts_with("_:") { "_:" } else { word })
            .collect();
        lines.push(words.join(" "));
    }
    lines
}

/// What is read back and what is reported as lost make up the graph, and writing again changes no byte.
fn adds_up(turtle: &str, format: Format, extension: &str) -> Losses {
    let source = format!("{PREFIXES}{turtle}");
    let case = Case::new().file("a.ttl", &source);
    let losses = losses(&case.findings(&format!("convert a.ttl -o b.{extension}")));

    let written = case.read(&format!("b.{extension}"));
    assert_eq!(
        write(extension, &written, format).unwrap(),
        written,
        "{format} written twice"
    );

    let read_back = Graph::from_nquads(&write(extension, &written, Format::NQuads).unwrap());
    let mut missing = anonymous_lines(&Graph::from_turtle(&source));
    for line in anonymous_lines(&read_back) {
        if let Some(place) = missing.iter().position(|other| *other == line) {
            missing.swap_remove(place);
        } else {
            let is_rewritten = losses.rewritten > 0 && line.contains("_:");
            assert!(is_rewritten, "{format} invented {line}\n{written}");
        }
    }
    // Part of a rewritten axiom may look the same as before.
    let reported = losses.dropped..=losses.dropped + losses.rewritten;
    assert!(
        reported.contains(&missing.len()),
        "{format} reported {reported:?} losses of {missing:#?}\n{written}"
    );
    losses
}

proptest! {
    #![proptest_config(seeded(std::env::var("HOOTC_CASES").map_or(64, |cases| cases.parse().unwrap())))]

    #[test]
    fn any_graph_comes_back(statements in prop::collection::vec(statement(), 1..12)) {
        comes_back(&statements.join("\n"), &[&WITH_GRAPHS[..], &TRIPLES_ONLY].concat());
    }

    #[test]
    fn a_lossy_format_counts_all_that_it_does_not_give_back(statements in prop::collection::vec(statement(), 1..12)) {
        for (format, extension) in [(Format::Hoot, "hoot"), (Format::Sof, "sof"), (Format::SofJson, "json")] {
            adds_up(&statements.join("\n"), format, extension);
        }
    }

    #[test]
    fn any_dataset_comes_back(graphs in prop::collection::vec((select(vec!["", ":a", ":g", "_:a"]), statement()), 1..8)) {
        let blocks: Vec<String> = graphs.iter().map(|(name, statement)| format!("{name} {{ {statement} }}")).collect();
        comes_back(&blocks.join("\n"), &WITH_GRAPHS);
    }
}

/// Few random graphs have an expression that SOF holds.
#[test]
fn sof_gives_back_each_part_of_an_expression_and_counts_only_the_label() {
    let turtle = "
        :a a owl:Class ; rdfs:label 'a' . :b a owl:Class . :p a owl:ObjectProperty .
        :a rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom
            [ a owl:Class ; owl:unionOf ( :a [ a owl:Class ; owl:complementOf :b ] ) ] ] .
    ";
    for (format, extension) in [(Format::Sof, "sof"), (Format::SofJson, "json")] {
        let losses = adds_up(turtle, format, extension);
        assert_eq!((losses.dropped, losses.rewritten), (1, 0));
    }
}

#[test]
fn a_list_ends_at_nil_whatever_is_said_of_nil() {
    comes_back(
        ":a :p (1 2) . rdf:nil rdf:rest :b . :b rdf:rest :c .",
        &TRIPLES_ONLY,
    );
}

#[test]
#[ignore = "needs the corpus"]
fn each_real_ontology_loads_whole_and_comes_back() {
    let case = Case::copy_of(corpus("owl"));
    let expected: serde_json::Value = serde_json::from_str(&case.read("expected.json")).unwrap();
    for (name, facts) in expected.as_object().unwrap() {
        let lines = case
            .run(&format!("convert {name} --to nquads"))
            .succeeds()
            .stdout;
        assert_eq!(
            Graph::from_nquads(&lines).0.len(),
            facts["triples"],
            "{name}"
        );
        for (format, extension) in WITH_GRAPHS.into_iter().chain(TRIPLES_ONLY) {
            case.run(&format!("convert {name} --to {format} -o once.{extension}"))
                .succeeds();
            let again = case
                .run(&format!("convert once.{extension} --to {format}"))
                .succeeds()
                .stdout;
            assert!(
                again == case.read(&format!("once.{extension}")),
                "{name} written twice as {format}"
            );
            assert!(
                case.run(&format!("convert once.{extension} --to nquads"))
                    .stdout
                    == lines,
                "{name} through {format}"
            );
        }
    }
}
