//! Random ontologies of OWL 2 DL, over so few names that their axioms bear on each other.

use fastrand::Rng;

/// A symbol and what it may become. `{symbol}` stands for another, and the first choice of each
/// leads to no cycle. `p` and `q` stay simple, and the chains for `r` and `s` are regular.
#[rustfmt::skip]
const GRAMMAR: &[(&str, &[&str])] = &[
    ("axiom", &[
        "SubClassOf({name} {class})", "SubClassOf({name} {class})", "SubClassOf({name} {complex})",
        "SubClassOf({name} {complex})", "EquivalentClasses({name} {complex})",
        "SubClassOf({complex} {class})", "{class-axiom}", "{role-axiom}", "{role-axiom}",
        "{assertion}", "{assertion}", "{data-axiom}",
    ]),
    ("class-axiom", &[
        "DisjointClasses(:A {complex})", "DisjointClasses(:B :C)", "DisjointClasses(:A :D :E)",
        "DisjointUnion(:B :D {complex})", "SubClassOf(owl:Thing {complex})",
        "HasKey({class} ({role}) ())", "HasKey({class} () ({data}))", "HasKey({name} ({role}) ({data}))",
    ]),
    ("role-axiom", &[
        "ObjectPropertyDomain({role} {class})", "ObjectPropertyRange({role} {class})",
        "SubObjectPropertyOf(:p :q)", "SubObjectPropertyOf(:q ObjectInverseOf(:p))",
        "SubObjectPropertyOf({simple} :r)", "SubObjectPropertyOf(:r :s)",
        "EquivalentObjectProperties(:p :q)", "InverseObjectProperties(:p :q)",
        "SubObjectPropertyOf(ObjectPropertyChain({simple} {simple}) :r)",
        "SubObjectPropertyOf(ObjectPropertyChain(:r {simple}) :r)",
        "SubObjectPropertyOf(ObjectPropertyChain({simple} :r) :r)",
        "SubObjectPropertyOf(ObjectPropertyChain({simple} :r {simple}) :s)",
        "TransitiveObjectProperty(:r)", "TransitiveObjectProperty(:s)",
        "SymmetricObjectProperty({object})", "ReflexiveObjectProperty({object})",
        "AsymmetricObjectProperty({simple})", "IrreflexiveObjectProperty({simple})",
        "FunctionalObjectProperty({simple})", "InverseFunctionalObjectProperty({simple})",
        "DisjointObjectProperties(:p :q)", "DisjointObjectProperties(:p ObjectInverseOf(:q))",
    ]),
    ("assertion", &[
        "ClassAssertion({class} {individual})", "ClassAssertion({complex} {individual})",
        "ObjectPropertyAssertion({object} {individual} {individual})",
        "NegativeObjectPropertyAssertion({object} {individual} {individual})",
        "DataPropertyAssertion({data} {individual} {literal})",
        "NegativeDataPropertyAssertion({data} {individual} {literal})",
        "SameIndividual(:a :c)", "DifferentIndividuals(:a :b)", "DifferentIndividuals(:a :b :c)",
    ]),
    ("data-axiom", &[
        "DataPropertyDomain({data} {class})", "DataPropertyRange({data} {range})",
        "FunctionalDataProperty({data})", "SubDataPropertyOf(:d :e)", "DisjointDataProperties(:d :e)",
        "EquivalentDataProperties(:d :e)", "SubClassOf({name} {on-data})",
        "SubClassOf({name} DataSomeValuesFrom({data} :Small))",
    ]),
    ("class", &["{name}", "{name}", "{complex}", "{complex}", "ObjectComplementOf({name})"]),
    ("complex", &[
        "ObjectSomeValuesFrom({role} {name})", "ObjectSomeValuesFrom({role} {class})",
        "ObjectSomeValuesFrom({simple} {class})", "ObjectAllValuesFrom({role} {class})",
        "ObjectAllValuesFrom({simple} {class})", "ObjectIntersectionOf({name} {complex})",
        "ObjectIntersectionOf({complex} ObjectComplementOf({name}))", "ObjectUnionOf({name} {complex})",
        "ObjectUnionOf(:A :E)", "ObjectComplementOf({complex})", "ObjectHasSelf({simple})",
        "Object{bound}Cardinality({count} {simple})", "Object{bound}Cardinality({count} {simple} {class})",
        "ObjectMaxCardinality(1 {simple} {class})", "{nominal}", "{on-data}", "{extreme}",
    ]),
    ("nominal", &["ObjectOneOf({individual})", "ObjectOneOf(:a :b)", "ObjectHasValue({role} {individual})"]),
    ("extreme", &[
        "ObjectSomeValuesFrom({role} owl:Thing)", "ObjectAllValuesFrom({role} owl:Nothing)",
        "ObjectSomeValuesFrom(owl:topObjectProperty {class})", "ObjectAllValuesFrom(owl:topObjectProperty {class})",
        "ObjectSomeValuesFrom(owl:bottomObjectProperty {name})",
    ]),
    ("on-data", &[
        "DataSomeValuesFrom({data} {range})", "DataAllValuesFrom({data} {range})",
        "DataHasValue({data} {literal})", "Data{bound}Cardinality({count} {data})",
        "Data{bound}Cardinality({count} {data} {range})",
    ]),
    ("range", &[
        "xsd:integer", "xsd:boolean", "xsd:string", "xsd:decimal", "xsd:double", "xsd:nonPositiveInteger",
        "xsd:dateTime", "DataOneOf({literal})", "DataOneOf({integer} \"a\")",
        "DatatypeRestriction(xsd:integer xsd:minInclusive {integer} xsd:maxInclusive \"2\"^^xsd:integer)",
        "DatatypeRestriction(xsd:decimal xsd:minExclusive {integer})",
        "DatatypeRestriction(xsd:integer xsd:maxExclusive {integer})",
        "DatatypeRestriction(xsd:string xsd:maxLength {integer})",
        "DatatypeRestriction(xsd:string xsd:pattern \"a|bb\")",
        "DataComplementOf({range})", "DataUnionOf(xsd:boolean {range})",
        "DataIntersectionOf(xsd:nonNegativeInteger {range})",
    ]),
    ("literal", &[
        "{integer}", "{integer}", "\"1.0\"^^xsd:decimal", "\"1.5\"^^xsd:decimal", "\"1.0\"^^xsd:double",
        "\"true\"^^xsd:boolean", "\"a\"", "\"bb\"", "\"a\"@en", "\"2020-02-29T12:00:00Z\"^^xsd:dateTime",
    ]),
    ("integer", &["\"1\"^^xsd:integer", "\"0\"^^xsd:integer", "\"2\"^^xsd:integer"]),
    ("bound", &["Min", "Max", "Exact"]),
    ("count", &["1", "2", "3", "0"]),
    ("name", &[":A", ":B", ":C", ":D", ":E"]),
    ("individual", &[":a", ":b", ":c"]),
    ("data", &[":d", ":e"]),
    ("object", &[":p", ":q", ":r", ":s"]),
    ("simple", &[":p", "ObjectInverseOf(:p)", ":q", "ObjectInverseOf(:q)"]),
    ("role", &["{simple}", ":r", "ObjectInverseOf(:r)", ":s"]),
];

pub(super) const DECLARATIONS: &str = "Declaration(Class(:A)) Declaration(Class(:B)) \
    Declaration(Class(:C)) Declaration(Class(:D)) Declaration(Class(:E)) \
    Declaration(ObjectProperty(:p)) Declaration(ObjectProperty(:q)) Declaration(ObjectProperty(:r)) \
    Declaration(ObjectProperty(:s)) Declaration(DataProperty(:d)) Declaration(DataProperty(:e)) \
    Declaration(NamedIndividual(:a)) Declaration(NamedIndividual(:b)) Declaration(NamedIndividual(:c)) \
    Declaration(Datatype(:Small))";

const DEPTH: usize = 6;

/// Each ontology has a random part of the grammar, so that some are dense in each construct.
pub(super) fn axioms(seed: u64) -> Vec<String> {
    let mut rng = Rng::with_seed(seed);
    let mut grammar = Vec::new();
    for &(symbol, choices) in GRAMMAR {
        let rest = choices[1..]
            .iter()
            .filter(|_| symbol == "name" || rng.u8(..5) < 3);
        grammar.push((symbol, choices[..1].iter().chain(rest).copied().collect()));
    }

    let mut axioms: Vec<String> = (0..rng.usize(4..16))
        .map(|_| expand("{axiom}", 0, &grammar, &mut rng))
        .collect();
    if axioms.iter().any(|axiom| axiom.contains(":Small")) {
        let definition = "DatatypeDefinition(:Small {range})";
        axioms.push(expand(definition, DEPTH - 2, &grammar, &mut rng));
    }
    axioms.sort_unstable();
    axioms.dedup();
    axioms
}

fn expand(text: &str, depth: usize, grammar: &[(&str, Vec<&str>)], rng: &mut Rng) -> String {
    let Some((before, rest)) = text.split_once('{') else {
        return text.to_owned();
    };
    let (symbol, after) = rest.split_once('}').unwrap();
    let (_, choices) = grammar.iter().find(|rule| rule.0 == symbol).unwrap();
    let is_recursive = ["class", "complex", "range"].contains(&symbol);
    let choice = if depth >= DEPTH && is_recursive {
        choices[0]
    } else {
        choices[rng.usize(..choices.len())]
    };
    let inner = expand(choice, depth + 1, grammar, rng);
    format!("{before}{inner}{}", expand(after, depth, grammar, rng))
}
