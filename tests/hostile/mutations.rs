//! Seeded mutations of the examples, and each input on which a fuzz target has failed.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::trial;
use crate::support::seeded;

type Trial = fn(&[u8]) -> bool;

macro_rules! example {
    ($path:literal) => {
        include_str!(concat!("../../examples/bakery/ontology/", $path))
    };
}

const MANIFEST: &str = "[project]\nname = 'a'\nsources = ['*.howl', \"a.tree\"]\nnamespace = 'https://example.org/'\n\
    [build]\noutputs = [{ path = 'b.ttl' }]\n[[except]]\nlint = 'missing-label'\nterms = ['owl:*']\nreason = 'none'\n\
    \x0C<catalog><uri name='https://example.org/matter' uri='vendor/matter.ttl'/></catalog>";
const XML: &str = "<!DOCTYPE r [<!ENTITY e 'https://example.org/'>]>\n\
    <rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='&e;'><!-- bread -->\n\
    <Bread rdf:ID='1'><name xml:lang='en'><![CDATA[<rye>]]></name><from rdf:nodeID='2'/></Bread></rdf:RDF>";
const TRIG: &str = "@base <https://example.org/> . PREFIX : <#> # bread\n\
    :Rye a :Bread ; :from ( <flour> [ :grams 5e2, -1.5 ] ) .\n:menu { _:a :na\\-me \"\"\"r\\u00FDe\n\"\"\"@en, 'x'^^:t }";
const QUADS: &str = "<urn:rye> <urn:name> \"r\\u00FDe\"@en <urn:menu> .\n_:a <urn:grams> \"5\"^^<urn:t> . # bread\n";
const JSON_LD: &str = r#"{"@context": {"e": "https://example.org/", "from": {"@id": "e:from", "@container": "@list"}},
    "@id": "e:Rye", "@type": "e:Bread", "from": [{"@id": "_:a"}, 5], "e:name": {"@value": "rye", "@language": "en"}}"#;

const FUNCTIONAL: &str = r#"Prefix(:=<https://example.org/>) # bread
Ontology(<https://example.org/> Annotation(rdfs:comment "a \"loaf\""@en)
Declaration(Class(:Rye))
SubClassOf(Annotation(rdfs:seeAlso _:a) :Rye ObjectMinCardinality(2 ObjectInverseOf(:from) ObjectOneOf(:x)))
DataPropertyRange(:grams DatatypeRestriction(xsd:integer xsd:minInclusive "5"^^xsd:integer))
HasKey(:Rye (:from) (:grams))
DLSafeRule(Body(ClassAtom(:Rye Variable(:v))) Head(ObjectPropertyAtom(:from Variable(:v) :x))))"#;

const OWL_XML: &str = r##"<!DOCTYPE Ontology [<!ENTITY e "https://example.org/">]>
<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="&e;" ontologyIRI="&e;"><Prefix name="e" IRI="&e;"/>
<Annotation><AnnotationProperty abbreviatedIRI="rdfs:comment"/><Literal xml:lang="en">a &lt; b</Literal></Annotation>
<SubClassOf><Class IRI="#Rye"/><ObjectMinCardinality cardinality="2"><ObjectProperty abbreviatedIRI="e:from"/>
<ObjectOneOf><AnonymousIndividual nodeID="a"/></ObjectOneOf></ObjectMinCardinality></SubClassOf><!-- bread -->
<AnnotationPropertyRange><AnnotationProperty IRI="n"/><IRI>Rye</IRI></AnnotationPropertyRange></Ontology>"##;

const FRAMES: &str = r#"Prefix: : <https://example.org/> # bread
Ontology: <https://example.org/> Annotations: rdfs:comment "a \"loaf\""@en
Class: Rye Annotations: rdfs:label "dark rye"
    SubClassOf: Annotations: rdfs:seeAlso _:a inverse (from) min 2 {x}, grams some integer[>= 5]
    HasKey: from, grams
Individual: x Types: 'dark rye' Facts: not grams "5"^^xsd:int
DisjointClasses: Rye, Wheat, Spelt
Rule: Rye(?v) -> from(?v, x)"#;

const SEEDS: &[(Trial, &str)] = &[
    (trial::howl, example!("breads.howl")),
    (trial::howl, example!("header.howl")),
    (trial::table, example!("loaves.tsv")),
    (
        trial::template,
        "ID,LABEL,TYPE,SC 'made from' some % SPLIT=|,>AL definition@en,EC %,DOMAIN,I hydration\n\
         bake:Bun,bun,,flour|leaven or flour,\"a, \"\"b\"\"\",bread and not bun\n\
         bake:in,in,object property,,,,bun\nGO:1,,bun,,,,,bun\n",
    ),
    (
        trial::manchester,
        "bread and ('made from' min 2 {flour} or not (hydration some xsd:integer[>= 40]))",
    ),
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
    (trial::manifest, MANIFEST),
    (trial::rdfxml, XML),
    (trial::turtle, TRIG),
    (trial::turtle, QUADS),
    (trial::jsonld, JSON_LD),
    (trial::functional, FUNCTIONAL),
    (trial::obo, include_str!("../obo/everything.obo")),
    (trial::owlxml, OWL_XML),
    (trial::manchester_document, FRAMES),
    (trial::fmt, TRIG),
];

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
    for (trial, seed) in SEEDS {
        assert!(trial(seed.as_bytes()), "{seed}");
    }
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
    assert!(trial::sof(
        format!(
            "classes: n:a\nnamespaces:\n  n: https://example.org/{}",
            "'&".repeat(400)
        )
        .as_bytes()
    ));
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn no_mutation_breaks_a_parser(mutations in prop::collection::vec((any::<Index>(), mutation()), 1..4)) {
        for (trial, seed) in SEEDS {
            trial(&mutated(seed, &mutations));
        }
    }
}
