//! Seeded mutations of the examples, and each input on which a fuzz target has failed.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::trial::{self, Files, Target};
use crate::support::seeded;

macro_rules! example {
    ($path:literal) => {
        include_str!(concat!("../../examples/bakery/ontology/", $path))
    };
}

const SEEDS: &[(Target, &str)] = &[
    (trial::howl, example!("breads.howl")),
    (trial::howl, example!("header.howl")),
    (trial::table, example!("loaves.tsv")),
    (trial::template, include_str!("seeds/template.csv")),
    (trial::manchester, include_str!("seeds/expression.txt")),
    (
        trial::tabtree,
        concat!(
            example!("ingredients.tree"),
            "\x0C",
            example!("pantry/flours.tree")
        ),
    ),
    (trial::hoot, example!("equipment.hoot")),
    (trial::sof, example!("steps.sof")),
    (trial::manifest, include_str!("seeds/manifest.txt")),
    (trial::rdfxml, include_str!("seeds/a.rdf")),
    (trig, include_str!("seeds/a.trig")),
    (quads, include_str!("seeds/a.nq")),
    (trial::jsonld, include_str!("seeds/a.jsonld")),
    (trial::functional, include_str!("seeds/a.ofn")),
    (trial::obo, include_str!("../obo/everything.obo")),
    (trial::owlxml, include_str!("seeds/a.owx")),
    (trial::manchester_document, include_str!("seeds/a.omn")),
];

fn trig(input: &[u8]) -> Files {
    trial::turtle(&[b"\x0C", input].concat())
}

fn quads(input: &[u8]) -> Files {
    trial::turtle(&[b"\x0C\x0C\x0C", input].concat())
}

#[derive(Clone, Debug)]
enum Mutation {
    Insert(Vec<u8>),
    Delete(usize),
    Double(usize),
}

fn mutation() -> impl Strategy<Value = Mutation> {
    let marks: Vec<char> = "\n\r\t :>,;\"'`\\()[]{}<&*^@#-_é字\u{A0}\u{301}\u{2028}"
        .chars()
        .collect();
    prop_oneof![
        4 => select(marks).prop_map(|mark| Mutation::Insert(mark.to_string().into())),
        1 => any::<u8>().prop_map(|byte| Mutation::Insert(vec![byte])),
        2 => (1..40_usize).prop_map(Mutation::Delete),
        2 => (1..40_usize).prop_map(Mutation::Double),
    ]
}

fn mutated(seed: &str, mutations: &[(Index, Mutation)]) -> Vec<u8> {
    let mut bytes = seed.as_bytes().to_vec();
    for (index, mutation) in mutations {
        let at = index.index(bytes.len() + 1);
        let through = |length: usize| at..bytes.len().min(at + length);
        let (range, new) = match mutation {
            Mutation::Insert(new) => (at..at, new.clone()),
            Mutation::Delete(length) => (through(*length), Vec::new()),
            Mutation::Double(length) => (at..at, bytes[through(*length)].to_vec()),
        };
        bytes.splice(range, new);
    }
    bytes
}

#[test]
fn each_seed_reaches_the_writers() {
    for (target, seed) in SEEDS {
        let compilation = target(seed.as_bytes()).compile();
        assert!(!compilation.has_errors(), "{seed}");
        assert_ne!(trial::nquads(&compilation), "", "{seed}");
        trial::round_trips(&compilation);
    }
    assert!(trial::fmt(include_str!("seeds/a.trig").as_bytes()));
}

#[test]
fn the_trial_reads_back_every_format_that_holds_the_graph() {
    let refusing = |trig: &str| {
        let text = format!("{}{trig}", super::TURTLE);
        let project = hootc::Project::from_memory([("a.trig", text)]);
        trial::round_trips(&project.compile().unwrap())
    };
    assert_eq!(refusing(":Bread a owl:Class ."), []);
    for statement in [":Bread a owl:Class", ":a :p 'a \\\"b\\\" c'@en"] {
        assert!(refusing(&format!(":g {{ {statement} }}")).contains(&hootc::Format::Turtle));
    }
}

#[test]
fn a_namespace_that_xml_must_escape_comes_back() {
    let namespace = "'&".repeat(400);
    let sof = format!("classes: n:a\nnamespaces:\n  n: https://example.org/{namespace}");
    let compilation = trial::sof(sof.as_bytes()).compile();
    assert!(!trial::round_trips(&compilation).contains(&hootc::Format::RdfXml));
}

#[test]
fn a_language_tag_that_only_turtle_allows_comes_back() {
    let files = trial::turtle(b"<urn:a> <urn:p> 'Roggen'@deutschland , 'rye'@en-a .");
    let refusing = trial::round_trips(&files.compile());
    assert!(!refusing.contains(&hootc::Format::HootLossless));
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn no_mutation_breaks_a_parser(mutations in prop::collection::vec((any::<Index>(), mutation()), 1..4)) {
        for (target, seed) in SEEDS {
            let files = target(&mutated(seed, &mutations));
            files.read();
            files.try_all();
        }
        trial::fmt(&mutated(include_str!("seeds/a.trig"), &mutations));
    }
}
