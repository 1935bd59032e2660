//! hootc's parsers against Oxigraph's, which were written apart from them.

use std::fs;

use hootc::{Format, Project};
use oxrdf::{GraphName, Quad};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::support::{Case, Graph, corpus, seeded};

const PROLOGUE: &str = "@base <https://example.org/a/b> . PREFIX : <c#> @prefix é.x: <urn:x:> .\n";

const NAMES: &[&str] = &[
    ":",
    ":a",
    ":1",
    ":a.b",
    ":a:b",
    r":a\,b",
    ":%41",
    "é.x:é",
    "<>",
    "<../d>",
    "<?q>",
    r"<urn:\u00E9>",
];
const BLANKS: &[&str] = &["_:a", "_:1.b", "[]", "[ ]", "()"];
const LITERALS: &[&str] = &[
    "1",
    "-1.5",
    ".5e+3",
    "1.E0",
    "true",
    "''",
    "\"#\"",
    r"'\t\'\U0001F375'",
    "'a'@en-gb",
    "'a'^^:t",
    "'a' ^^ <t>",
    "\"\"\"a\n\"\"b\"\"\"",
    "''''a'''",
];
const OPENINGS: &[&[&str]] = &[&[], &["{"], &[":g", "{"], &["GRAPH", "_:a", "{"]];
const GAPS: &[&str] = &[" ", " ", "\n", "\t", " # '<\n"];
const MARKS: &[&str] = &[
    "", ".", ";", ",", "[", "]", "(", ")", "{", "}", "a", "^^", "@en", "'", "<", "#",
];

type Tokens = Vec<&'static str>;

fn one_of(tokens: &'static [&'static str]) -> impl Strategy<Value = Tokens> + Clone {
    select(tokens).prop_map(|token| vec![token])
}

fn between(open: &'static str, tokens: &[&'static str], close: &'static str) -> Tokens {
    [&[open], tokens, &[close]].concat()
}

/// `predicateObjectList`
fn properties(object: impl Strategy<Value = Tokens>) -> impl Strategy<Value = Tokens> {
    let verb = prop_oneof![one_of(NAMES), one_of(&["a"])];
    let objects = prop::collection::vec(object, 1..3).prop_map(|objects| objects.join(&","));
    let pair = (verb, objects).prop_map(|(verb, objects)| [verb, objects].concat());
    prop::collection::vec(pair, 1..3).prop_map(|pairs| pairs.join(&";"))
}

fn object() -> impl Strategy<Value = Tokens> {
    let simple = prop_oneof![one_of(NAMES), one_of(BLANKS), one_of(LITERALS)];
    simple.prop_recursive(2, 8, 2, |inner| {
        prop_oneof![
            properties(inner.clone()).prop_map(|tokens| between("[", &tokens, "]")),
            prop::collection::vec(inner, 0..3).prop_map(|members| between(
                "(",
                &members.concat(),
                ")"
            )),
        ]
    })
}

/// A statement or a graph of TriG, unless its subject is a literal.
fn block() -> impl Strategy<Value = Tokens> {
    let subject = prop_oneof![4 => one_of(NAMES), 1 => object()];
    let opening = select(OPENINGS);
    (opening, subject, properties(object())).prop_map(|(opening, subject, properties)| {
        let end = if opening.is_empty() { "." } else { "}" };
        [opening, &subject, &properties, &[end]].concat()
    })
}

/// In half of the documents one token is replaced, which leaves few of those valid.
fn document() -> impl Strategy<Value = String> {
    let blocks = prop::collection::vec(block(), 1..3);
    let slip = prop::option::of((any::<Index>(), select(MARKS)));
    (blocks, slip, select(GAPS)).prop_map(|(blocks, slip, gap)| {
        let mut tokens = blocks.concat();
        if let Some((index, mark)) = slip {
            *index.get_mut(&mut tokens) = mark;
        }
        format!("{PROLOGUE}{}\n", tokens.join(gap))
    })
}

fn graph_of<E>(quads: impl Iterator<Item = Result<Quad, E>>) -> Option<Graph> {
    let quads: Vec<Quad> = quads.collect::<Result<_, _>>().ok()?;
    Some(Graph::new(quads.into_iter()))
}

/// `None` if hootc finds a fault in the syntax.
fn own_graph(text: &str) -> Option<Graph> {
    let manifest = "[project]\nname = 'a'\nsources = ['a.trig']";
    let compilation = Project::from_memory([("hoot.toml", manifest), ("a.trig", text)])
        .compile()
        .unwrap();
    if compilation
        .findings()
        .any(|finding| ["syntax", "undeclared-prefix", "ignored-text"].contains(&finding.code))
    {
        return None;
    }
    let mut quads = Vec::new();
    compilation.write(Format::NQuads, &mut quads).unwrap();
    Some(Graph::from_nquads(&String::from_utf8(quads).unwrap()))
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn both_parsers_refuse_a_document_or_read_the_same_graph(text in document()) {
        let expected = graph_of(oxttl::TriGParser::new().for_slice(&text));
        prop_assert_eq!(own_graph(&text), expected, "{}", text);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn real_ontologies_have_the_graphs_that_oxigraph_reads() {
    let names = ["bfo.owl", "koala.owl", "pizza.owl", "ro.owl"];
    for name in names {
        let text = fs::read(corpus("owl").join(name)).unwrap();
        let triples = oxrdfxml::RdfXmlParser::new().for_slice(&text);
        let quads =
            triples.map(|triple| triple.map(|triple| triple.in_graph(GraphName::DefaultGraph)));
        let expected = graph_of(quads).unwrap();

        let case = Case::new().file(name, text);
        case.graph(&format!("convert {name}")).equals(&expected);
        case.run(&format!("convert {name} -o a.ttl")).succeeds();
        case.graph("convert a.ttl").equals(&expected);
    }
}
