//! Random OWL axioms in functional syntax, over every kind of axiom and expression.

use std::collections::BTreeSet;

use fastrand::Rng;

/// A symbol and what it may become. `{symbol}` stands for another, and the first choice of each
/// leads to no cycle. Names on the left of an axiom differ from those on its right, so that no
/// axiom says that a thing is itself.
#[rustfmt::skip]
const GRAMMAR: &[(&str, &[&str])] = &[
    ("axiom", &[
        "SubClassOf({notes}:Hen {class})",
        "SubClassOf({notes}{complex} {class})",
        "EquivalentClasses({notes}:Hen {class})",
        "EquivalentClasses({notes}ObjectComplementOf(:Hen) {complex})",
        "DisjointClasses({notes}:Hen {class})",
        "DisjointClasses({notes}:Hen :Fox {complex})",
        "DisjointUnion({notes}:Hen {name} {complex})",
        "SubObjectPropertyOf({notes}:lays {role})",
        "SubObjectPropertyOf({notes}ObjectInverseOf(:lays) {role})",
        "SubObjectPropertyOf({notes}ObjectPropertyChain({role} {role}) :lays)",
        "EquivalentObjectProperties({notes}:lays {role})",
        "DisjointObjectProperties({notes}:lays {role})",
        "DisjointObjectProperties({notes}:lays :eats :sees)",
        "InverseObjectProperties({notes}:lays {object})",
        "ObjectPropertyDomain({notes}{role} {class})",
        "ObjectPropertyRange({notes}{role} {class})",
        "{characteristic}ObjectProperty({notes}{role})",
        "SubDataPropertyOf({notes}:size {data})",
        "EquivalentDataProperties({notes}:size {data})",
        "DisjointDataProperties({notes}:size {data})",
        "DisjointDataProperties({notes}:size :age :weight)",
        "DataPropertyDomain({notes}{data} {class})",
        "DataPropertyRange({notes}{data} {range})",
        "FunctionalDataProperty({notes}{data})",
        "DatatypeDefinition({notes}:Code {range})",
        "HasKey({notes}{class} ({role}) ({data}))",
        "HasKey({notes}{name} () (:age :weight))",
        "SameIndividual({notes}:ann {individual})",
        "DifferentIndividuals({notes}:ann {individual})",
        "DifferentIndividuals({notes}:ann :bea :cal)",
        "ClassAssertion({notes}{class} {individual})",
        "ObjectPropertyAssertion({notes}{object} :ann {individual})",
        "NegativeObjectPropertyAssertion({notes}{object} :ann {individual})",
        "DataPropertyAssertion({notes}{data} {individual} {literal})",
        "NegativeDataPropertyAssertion({notes}{data} {individual} {literal})",
        "AnnotationAssertion({notes}{annotation} {name} {value})",
        "SubAnnotationPropertyOf({notes}:source rdfs:comment)",
        "AnnotationPropertyDomain({notes}:note {name})",
        "AnnotationPropertyRange({notes}:note {name})",
        "DLSafeRule({notes}Body(ClassAtom({class} Variable(:x)) {atom}) Head({atom}))",
    ]),
    ("class", &["{name}", "{name}", "{complex}"]),
    ("complex", &[
        "ObjectSomeValuesFrom({role} {name})",
        "ObjectIntersectionOf({name} {complex})",
        "ObjectUnionOf(:Hen {name} {complex})",
        "ObjectComplementOf({class})",
        "ObjectOneOf(:ann {individual})",
        "ObjectSomeValuesFrom({role} {class})",
        "ObjectAllValuesFrom({role} {class})",
        "ObjectHasValue({role} {individual})",
        "ObjectHasSelf({role})",
        "Object{bound}Cardinality({count} {role})",
        "Object{bound}Cardinality({count} {role} {class})",
        "DataSomeValuesFrom({data} {range})",
        "DataAllValuesFrom({data} {range})",
        "DataHasValue({data} {literal})",
        "Data{bound}Cardinality({count} {data})",
        "Data{bound}Cardinality({count} {data} {range})",
    ]),
    ("range", &[
        "xsd:integer",
        "xsd:string",
        "DataIntersectionOf(xsd:decimal {range})",
        "DataUnionOf(xsd:boolean {range})",
        "DataComplementOf({range})",
        "DataOneOf(\"none\" {literal})",
        "DatatypeRestriction(xsd:integer xsd:minInclusive \"1\"^^xsd:integer)",
        "DatatypeRestriction(xsd:string xsd:minLength \"2\"^^xsd:integer xsd:pattern \"a.*\")",
    ]),
    ("atom", &[
        "ClassAtom({name} Variable(:y))",
        "ObjectPropertyAtom({object} Variable(:x) Variable(:y))",
        "ObjectPropertyAtom({object} Variable(:x) {individual})",
        "DataPropertyAtom({data} Variable(:x) {literal})",
        "DataRangeAtom(xsd:integer Variable(:n))",
        "SameIndividualAtom(Variable(:x) Variable(:y))",
        "DifferentIndividualsAtom(Variable(:x) {individual})",
        "BuiltInAtom(<http://www.w3.org/2003/11/swrlb#lessThan> Variable(:n) {literal})",
    ]),
    ("notes", &[
        "",
        "",
        "",
        "Annotation({annotation} {value}) ",
        "Annotation(:note {value}) Annotation(:source {value}) ",
        "Annotation(Annotation(:note {value}) :source {value}) ",
    ]),
    ("role", &["{object}", "{object}", "ObjectInverseOf({object})"]),
    ("value", &["{literal}", "{literal}", "<urn:isbn:0>"]),
    ("literal", &[
        "\"plain\"",
        "\"Huhn\"@de",
        "\"7\"^^xsd:integer",
        "\"true\"^^xsd:boolean",
        "\"a \\\"quote\\\", a \\\\ and <é> & (more)\"",
    ]),
    ("characteristic", &[
        "Functional", "InverseFunctional", "Reflexive", "Irreflexive", "Symmetric", "Asymmetric",
        "Transitive",
    ]),
    ("name", &[":Egg", ":Fox", ":Nest"]),
    ("object", &[":eats", ":sees"]),
    ("data", &[":age", ":weight"]),
    ("annotation", &[":note", ":source", "rdfs:comment"]),
    ("individual", &[":bea", ":cal"]),
    ("bound", &["Min", "Max", "Exact"]),
    ("count", &["0", "1", "12"]),
];

const DECLARATIONS: &[(&str, &[&str])] = &[
    ("Class", &["Hen", "Egg", "Fox", "Nest"]),
    ("Datatype", &["Code"]),
    ("ObjectProperty", &["lays", "eats", "sees"]),
    ("DataProperty", &["size", "age", "weight"]),
    ("AnnotationProperty", &["note", "source"]),
    ("NamedIndividual", &["ann", "bea", "cal"]),
];

/// Below this depth each symbol takes its first choice.
const DEPTH: usize = 6;

fn expand(symbol: &str, depth: usize, rng: &mut Rng) -> String {
    let (_, choices) = GRAMMAR.iter().find(|(name, _)| *name == symbol).unwrap();
    let choice = if depth < DEPTH {
        rng.usize(..choices.len())
    } else {
        0
    };

    let mut text = String::new();
    let mut rest = choices[choice];
    while let Some((before, after)) = rest.split_once('{') {
        let (inner, after) = after.split_once('}').unwrap();
        text.extend([before, &expand(inner, depth + 1, rng)]);
        rest = after;
    }
    text + rest
}

/// An axiom without its annotations, as its words in order. Two axioms that OWL or RDF would take
/// for one have the same words.
fn words(axiom: &str) -> Vec<String> {
    let (keyword, mut rest) = axiom.split_once('(').unwrap();
    while rest.starts_with("Annotation(") {
        let mut depth = 0;
        let closes = |character| {
            depth += i32::from(character == '(') - i32::from(character == ')');
            character == ')' && depth == 0
        };
        rest = rest.split_once(closes).unwrap().1.trim_start();
    }
    let mut words: Vec<String> = rest.split(['(', ')', ' ']).map(String::from).collect();
    words.push(keyword.into());
    words.sort();
    words
}

/// The declarations of all names, and up to `count` other axioms, no two of them the same.
pub(crate) fn random_axioms(seed: u64, count: usize) -> BTreeSet<String> {
    let mut axioms = BTreeSet::new();
    for (kind, names) in DECLARATIONS {
        for name in *names {
            axioms.insert(format!("Declaration({kind}(:{name}))"));
        }
    }

    let mut rng = Rng::with_seed(seed);
    let mut known = BTreeSet::new();
    for _ in 0..count {
        let axiom = expand("axiom", 0, &mut rng);
        if known.insert(words(&axiom)) {
            axioms.insert(axiom);
        }
    }
    axioms
}

/// A whole document, in which `:` is `https://example.org/` and the first axiom is on line 3.
pub(crate) fn functional_document(axioms: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut text =
        String::from("Prefix(:=<https://example.org/>)\nOntology(<https://example.org/farm>\n");
    for axiom in axioms {
        text.extend([axiom.as_ref(), "\n"]);
    }
    text + ")\n"
}

/// The axioms of a document that hootc wrote, if each takes one line.
pub(crate) fn axioms_of(document: &str) -> BTreeSet<String> {
    let is_axiom = |line: &&str| {
        line.contains('(') && !line.starts_with("Prefix(") && !line.starts_with("Ontology(")
    };
    document
        .lines()
        .filter(is_axiom)
        .map(String::from)
        .collect()
}
