//! What only the tableau finds: one case for each construct and for each hard part of the calculus.

use std::fmt::Write;

use crate::support::{Case, functional_document};

const DECLARATIONS: &str = "Declaration(ObjectProperty(:p)) Declaration(ObjectProperty(:q)) \
    Declaration(ObjectProperty(:r)) Declaration(DataProperty(:d)) Declaration(DataProperty(:e))";

/// Axioms are parted by `;`, and the first stands on line 3.
fn case(axioms: &str) -> Case {
    let lines = axioms.split(';').map(str::trim).chain([DECLARATIONS]);
    Case::new()
        .manifest("edition = 2\nsources = [\"a.ofn\"]\n[lints]\nundeclared-term = \"allow\"")
        .file("a.ofn", functional_document(lines))
}

/// Each logic finding as its code, its terms, and the numbers of the axioms of its proof.
fn found(axioms: &str) -> Vec<String> {
    let findings = case(axioms).findings("check --warn incomplete-reasoning");
    let describe = |finding: &serde_json::Value| {
        let places = std::iter::once(finding).chain(finding["related"].as_array().unwrap());
        let mut numbers: Vec<u64> = places
            .map(|place| place["line"].as_u64().unwrap() - 2)
            .collect();
        numbers.sort_unstable();
        numbers.dedup();
        let terms: Vec<&str> = super::terms(finding)
            .map(|term| term.rsplit(['/', '#']).next().unwrap())
            .collect();
        format!(
            "{} {} {numbers:?}",
            finding["code"].as_str().unwrap(),
            terms.join(" ")
        )
    };
    findings.iter().map(describe).collect()
}

/// `X` is unsatisfiable by all these axioms, and by no fewer.
#[track_caller]
fn empties_x(axioms: &str) {
    let all: Vec<usize> = (1..=axioms.split(';').count()).collect();
    assert_eq!(found(axioms), [format!("unsatisfiable-class X {all:?}")]);
}

/// They are inconsistent together, and no fewer are.
#[track_caller]
fn contradict(axioms: &str) {
    let all: Vec<usize> = (1..=axioms.split(';').count()).collect();
    let findings = found(axioms);
    let [finding] = &findings[..] else {
        panic!("{findings:?}")
    };
    assert!(
        finding.starts_with("inconsistent-ontology") && finding.ends_with(&format!("{all:?}")),
        "{finding}"
    );
}

#[track_caller]
fn is_clean(axioms: &str) {
    assert_eq!(found(axioms), [""; 0]);
}

#[test]
fn only_or_and_not() {
    empties_x(
        "SubClassOf(:X ObjectAllValuesFrom(:p :A)); SubClassOf(:X ObjectSomeValuesFrom(:p ObjectComplementOf(:A)))",
    );
    empties_x(
        "SubClassOf(:X ObjectUnionOf(:A :B)); DisjointClasses(:X :A); DisjointClasses(:X :B)",
    );
    is_clean(
        "SubClassOf(:X ObjectAllValuesFrom(:p :A)); SubClassOf(:X ObjectAllValuesFrom(:p ObjectComplementOf(:A)))",
    );
}

#[test]
fn inverses_carry_restrictions_back() {
    empties_x(
        "SubClassOf(:X ObjectSomeValuesFrom(:p :A)); InverseObjectProperties(:p :q); \
        SubClassOf(:A ObjectAllValuesFrom(:q :B)); DisjointClasses(:X :B)",
    );
}

#[test]
fn cardinalities() {
    empties_x(
        "SubClassOf(:X ObjectMinCardinality(2 :p :A)); SubClassOf(:X ObjectMinCardinality(2 :p :B)); \
        SubClassOf(:X ObjectMaxCardinality(3 :p)); DisjointClasses(:A :B)",
    );
    is_clean(
        "SubClassOf(:X ObjectMinCardinality(2 :p :A)); SubClassOf(:X ObjectMinCardinality(2 :p :B)); \
        SubClassOf(:X ObjectMaxCardinality(2 :p))",
    );
    empties_x(
        "SubClassOf(:X ObjectMinCardinality(3 :p)); SubClassOf(:X ObjectMaxCardinality(1 :p :A)); \
        SubClassOf(:X ObjectMaxCardinality(1 :p ObjectComplementOf(:A)))",
    );
    empties_x(
        "SubClassOf(:X ObjectMinCardinality(900000000 :p)); SubClassOf(:X ObjectMaxCardinality(899999999 :p))",
    );
}

#[test]
fn a_class_whose_only_models_are_infinite_is_satisfiable() {
    is_clean(
        "SubClassOf(:X ObjectIntersectionOf(ObjectComplementOf(:A) ObjectSomeValuesFrom(:p :A))); \
        SubClassOf(:A ObjectSomeValuesFrom(:p :A)); InverseFunctionalObjectProperty(:p)",
    );
}

#[test]
fn an_individual_that_counts_its_predecessors_bounds_an_endless_chain() {
    empties_x(
        "SubClassOf(:X ObjectIntersectionOf(ObjectComplementOf(:A) ObjectSomeValuesFrom(:p :A))); \
        SubClassOf(:A ObjectSomeValuesFrom(:p :A)); InverseFunctionalObjectProperty(:p); \
        SubClassOf(:A ObjectHasValue(:q :hub)); ClassAssertion(ObjectMaxCardinality(3 ObjectInverseOf(:q)) :hub)",
    );
}

#[test]
fn chains_self_and_the_top_property() {
    empties_x(
        "SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r); ObjectPropertyRange(:r :B); \
        SubClassOf(:X ObjectSomeValuesFrom(:p ObjectSomeValuesFrom(:q ObjectComplementOf(:B))))",
    );
    empties_x(
        "TransitiveObjectProperty(:p); SubClassOf(:X ObjectAllValuesFrom(:p :B)); \
        SubClassOf(:X ObjectSomeValuesFrom(:p ObjectSomeValuesFrom(:p ObjectComplementOf(:B))))",
    );
    empties_x(
        "SubClassOf(:X ObjectHasSelf(:p)); SubObjectPropertyOf(:p :q); AsymmetricObjectProperty(:q)",
    );
    empties_x(
        "SubClassOf(:X ObjectAllValuesFrom(owl:topObjectProperty ObjectComplementOf(:A))); ClassAssertion(:A :a)",
    );
}

#[test]
fn individuals() {
    contradict(
        "FunctionalObjectProperty(:p); ObjectPropertyAssertion(:p :a :b); ObjectPropertyAssertion(:p :a :c); \
        DifferentIndividuals(:b :c)",
    );
    contradict(
        "DisjointObjectProperties(:p :q); ObjectPropertyAssertion(:p :a :b); ObjectPropertyAssertion(:q :a :b)",
    );
    contradict(
        "SymmetricObjectProperty(:p); ObjectPropertyAssertion(:p :a :b); NegativeObjectPropertyAssertion(:p :b :a)",
    );
    contradict("SubClassOf(owl:Thing ObjectOneOf(:a :b)); DifferentIndividuals(:x :y :z)");
}

#[test]
fn keys_join_named_individuals_only() {
    contradict(
        "HasKey(:A () (:d)); ClassAssertion(:A :a); ClassAssertion(:A :b); DifferentIndividuals(:a :b); \
        DataPropertyAssertion(:d :a \"1\"^^xsd:int); DataPropertyAssertion(:d :b \"1.0\"^^xsd:decimal)",
    );
    contradict(
        "HasKey(owl:Thing () (:d)); SubClassOf(owl:Thing DataSomeValuesFrom(:d xsd:boolean)); \
        DifferentIndividuals(:a :b :c)",
    );
    is_clean(
        "HasKey(:A () (:d)); SubClassOf(:A DataHasValue(:d \"1\")); ClassAssertion(ObjectMinCardinality(2 :p :A) :a)",
    );
}

#[test]
fn datatypes() {
    empties_x("SubClassOf(:X DataMinCardinality(257 :d xsd:byte))");
    is_clean("SubClassOf(:X DataMinCardinality(256 :d xsd:byte))");
    empties_x(
        "DatatypeDefinition(:Adult DatatypeRestriction(xsd:integer xsd:minInclusive \"18\"^^xsd:integer)); \
        DataPropertyRange(:d :Adult); SubClassOf(:X DataHasValue(:d \"17\"^^xsd:integer))",
    );
    empties_x(
        "DisjointDataProperties(:d :e); SubClassOf(:X DataMinCardinality(2 :d xsd:boolean)); \
        SubClassOf(:X DataSomeValuesFrom(:e xsd:boolean))",
    );
}

/// OWL 2 has the integers among the decimals. HermiT misses this one.
#[test]
fn an_integer_is_the_decimal_of_the_same_value() {
    contradict(
        "DataPropertyAssertion(:d :a \"1\"^^xsd:integer); \
         NegativeDataPropertyAssertion(:d :a \"1.0\"^^xsd:decimal)",
    );
}

#[test]
fn what_follows_from_a_cause_is_listed_with_it() {
    let axioms = "SubClassOf(:Y ObjectUnionOf(:X :Z)); SubClassOf(:Z :X); ObjectPropertyDomain(:q :X); \
        SubClassOf(:X ObjectMinCardinality(2 :p)); FunctionalObjectProperty(:p)";
    let [finding] = &found(axioms)[..] else {
        panic!("{:?}", found(axioms))
    };
    let mut words: Vec<&str> = finding.split(' ').collect();
    words[2..5].sort_unstable();
    assert_eq!(words.join(" "), "unsatisfiable-class X Y Z [4, 5]");
}

#[test]
fn an_unsatisfiable_property_has_its_own_finding() {
    let axioms =
        "SubObjectPropertyOf(:q :p); SymmetricObjectProperty(:p); AsymmetricObjectProperty(:p)";
    assert_eq!(found(axioms), ["unsatisfiable-property p q [2, 3]"]);
    let axioms = "DataPropertyRange(:d xsd:integer); DataPropertyRange(:d xsd:string)";
    assert_eq!(found(axioms), ["unsatisfiable-property d [1, 2]"]);
}

#[test]
fn one_inconsistency_hides_no_other_finding() {
    let axioms = "IrreflexiveObjectProperty(:p); ObjectPropertyAssertion(:p :a :a); ObjectPropertyAssertion(:p :b :b); \
        FunctionalDataProperty(:d); DataPropertyAssertion(:d :c \"x\"); DataPropertyAssertion(:d :c \"y\"); \
        SubClassOf(:X DataMinCardinality(2 :d))";
    let expected = [
        "inconsistent-ontology a b [1, 2]",
        "inconsistent-ontology c [4, 5, 6]",
        "unsatisfiable-class X [4, 7]",
    ];
    assert_eq!(found(axioms), expected);
}

#[test]
fn what_is_outside_owl_2_dl_is_named() {
    let axioms = "SubObjectPropertyOf(ObjectPropertyChain(:p :q :p) :q); SubClassOf(:A DataSomeValuesFrom(:d xsd:date))";
    assert_eq!(
        found(axioms),
        ["incomplete-reasoning q [1]", "incomplete-reasoning A [2]"]
    );
    case(axioms)
        .run("check")
        .succeeds()
        .says("reasoning incomplete (2 axioms outside OWL 2 DL)");
}

#[test]
fn a_model_that_does_not_fit_in_memory_is_left_open() {
    let run = case("SubClassOf(:X ObjectMinCardinality(900000000 :p))").run("check --reasoner dl");
    run.succeeds()
        .says("reasoning incomplete (1 class left open)");
}

/// 20 rows of 30 seats cannot make 601, but a tableau sees that only by trying every merge.
#[test]
fn counting_by_merging_stops_at_the_budget() {
    let axioms = "FunctionalObjectProperty(:p); FunctionalObjectProperty(:q); FunctionalObjectProperty(:r); \
        ObjectPropertyDomain(:p :Row); ObjectPropertyDomain(:q :Seat); ObjectPropertyDomain(:r :Seat); \
        SubClassOf(:Row ObjectHasValue(:p :hall)); \
        SubClassOf(:Row ObjectExactCardinality(30 ObjectInverseOf(:q))); \
        SubClassOf(:Seat ObjectHasValue(:r :hall)); SubClassOf(:Seat ObjectSomeValuesFrom(:q :Row)); \
        ClassAssertion(ObjectExactCardinality(20 ObjectInverseOf(:p)) :hall); \
        ClassAssertion(ObjectExactCardinality(601 ObjectInverseOf(:r)) :hall)";
    case(axioms)
        .run("check")
        .succeeds()
        .says("consistency left open");
}

/// No loft has room for 11 pigeons in 10 holes. Without the source, the lofts use up the budget before `X` has its turn.
#[test]
fn what_the_imports_alone_leave_open_is_reported_if_the_whole_settles_it() {
    let in_hole = |pigeon, hole| format!(":P{pigeon}H{hole} ");
    let mut axioms = Vec::new();
    for pigeon in 0..11 {
        let holes: String = (0..10).map(|hole| in_hole(pigeon, hole)).collect();
        axioms.push(format!("SubClassOf(:Loft ObjectUnionOf({holes}))"));
    }
    for hole in 0..10 {
        let pigeons: String = (0..11).map(|pigeon| in_hole(pigeon, hole)).collect();
        axioms.push(format!("DisjointClasses({pigeons})"));
    }
    axioms.extend((0..300).map(|loft| format!("SubClassOf(:Loft{loft} :Loft)")));
    axioms.push("SubClassOf(:B :A) SubClassOf(:C :B) SubClassOf(:X :C)".into());
    axioms.push("SubClassOf(:X DataMinCardinality(2 :d)) FunctionalDataProperty(:d)".into());

    case("SubClassOf(:Loft owl:Nothing)")
        .file(
            "b.ofn",
            functional_document(axioms.iter().map(String::as_str)),
        )
        .manifest("edition = 2\nsources = ['a.ofn']\nimports = ['b.ofn']")
        .run("check")
        .says("by the imports alone, `X` can have no members");
}

#[test]
fn a_long_chain_of_successors_does_not_overflow_the_stack() {
    const LENGTH: usize = 20_000;
    let mut axioms =
        String::from("TransitiveObjectProperty(:p); SubClassOf(:X ObjectAllValuesFrom(:p :B))");
    write!(
        axioms,
        "; SubClassOf(:X :C0); DisjointClasses(:B :C{LENGTH})"
    )
    .unwrap();
    for n in 0..LENGTH {
        write!(
            axioms,
            "; SubClassOf(:C{n} ObjectSomeValuesFrom(:p :C{}))",
            n + 1
        )
        .unwrap();
    }
    let run = case(&axioms).run("check --message-format short").exits(1);
    assert!(
        !run.says("`X` can have no members")
            .all()
            .contains("incomplete")
    );
}

const SALAD: &str = "EquivalentClasses(:Vegan ObjectAllValuesFrom(:p :Plant)); \
    EquivalentClasses(:Meatless ObjectComplementOf(ObjectSomeValuesFrom(:p ObjectComplementOf(:Plant))))";

#[test]
fn an_equivalence_that_only_the_tableau_finds_cannot_fail_edition_1() {
    assert_eq!(found(SALAD), ["inferred-equivalence Meatless Vegan [1, 2]"]);
    case(SALAD).run("check --deny warnings").exits(1);
    case(SALAD)
        .run("check --deny warnings --edition 1")
        .succeeds()
        .says("turn out to be the same");
}

#[test]
fn edition_1_infers_what_el_gives() {
    let case = case(SALAD);
    let inferred = |edition| {
        case.run(&format!("build --infer -o out.ofn --edition {edition}"))
            .succeeds();
        case.read("out.ofn")
            .contains("EquivalentClasses(:Meatless :Vegan)")
    };
    assert_eq!([inferred(1), inferred(2)], [false, true]);
}

#[test]
fn a_class_of_individuals_is_below_a_union_that_has_it() {
    let case = case(
        "EquivalentClasses(:A ObjectComplementOf(ObjectIntersectionOf( \
         DataSomeValuesFrom(:e xsd:boolean) ObjectComplementOf(:E)))); \
         EquivalentClasses(:E ObjectOneOf(:a :b))",
    );
    case.run("build --infer --to ofn").says("SubClassOf(:E :A)");
}
