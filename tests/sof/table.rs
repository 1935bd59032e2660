//! Each row of the paper's Table 1.

use super::graph;

/// A row's SOF, the statements besides the declaration of a frame's owner, and the axiom as ROBOT prints it.
pub(super) const ROWS: [(&str, &str, &str); 56] = [
    ("classes: [C]", "", "Declaration(Class(:C))"),
    (
        "classes: {C: {subsumed by: [D]}}",
        ":C rdfs:subClassOf :D .",
        "SubClassOf(:C :D)",
    ),
    (
        "classes: {C: {subsumes: [D]}}",
        ":D rdfs:subClassOf :C .",
        "SubClassOf(:D :C)",
    ),
    (
        "classes: {C: {equivalent to: [D]}}",
        ":C owl:equivalentClass :D .",
        "EquivalentClasses(:C :D)",
    ),
    (
        "classes: {C: {disjoint union of: [[D, E]]}}",
        ":C owl:disjointUnionOf (:D :E) .",
        "DisjointUnion(:C :D :E)",
    ),
    (
        "classes: {C: {disjoint from: [D]}}",
        ":C owl:disjointWith :D .",
        "DisjointClasses(:C :D)",
    ),
    (
        "classes: {C: {domain of: [r]}}",
        ":r rdfs:domain :C .",
        "ObjectPropertyDomain(:r :C)",
    ),
    (
        "classes: {C: {range of: [r]}}",
        ":r rdfs:range :C .",
        "ObjectPropertyRange(:r :C)",
    ),
    (
        "classes: {C: {members: [i]}}",
        ":i a :C .",
        "ClassAssertion(:C :i)",
    ),
    ("properties: [r]", "", "Declaration(ObjectProperty(:r))"),
    (
        "properties: {r: {subsumed by: [s]}}",
        ":r rdfs:subPropertyOf :s .",
        "SubObjectPropertyOf(:r :s)",
    ),
    (
        "properties: {r: {subsumes: [s]}}",
        ":s rdfs:subPropertyOf :r .",
        "SubObjectPropertyOf(:s :r)",
    ),
    (
        "properties: {r: {subsumes: [[s, t]]}}",
        ":r owl:propertyChainAxiom (:s :t) .",
        "SubObjectPropertyOf(ObjectPropertyChain(:s :t) :r)",
    ),
    (
        "properties: {r: {equivalent to: [s]}}",
        ":r owl:equivalentProperty :s .",
        "EquivalentObjectProperties(:r :s)",
    ),
    (
        "properties: {r: {inverse: [s]}}",
        ":r owl:inverseOf :s .",
        "InverseObjectProperties(:r :s)",
    ),
    (
        "properties: {r: {disjoint from: [s]}}",
        ":r owl:propertyDisjointWith :s .",
        "DisjointObjectProperties(:r :s)",
    ),
    (
        "properties: {r: {domain: [C]}}",
        ":r rdfs:domain :C .",
        "ObjectPropertyDomain(:r :C)",
    ),
    (
        "properties: {r: {range: [C]}}",
        ":r rdfs:range :C .",
        "ObjectPropertyRange(:r :C)",
    ),
    (
        "properties: {r: {functional}}",
        ":r a owl:FunctionalProperty .",
        "FunctionalObjectProperty(:r)",
    ),
    (
        "properties: {r: {inverse functional}}",
        ":r a owl:InverseFunctionalProperty .",
        "InverseFunctionalObjectProperty(:r)",
    ),
    (
        "properties: {r: {reflexive}}",
        ":r a owl:ReflexiveProperty .",
        "ReflexiveObjectProperty(:r)",
    ),
    (
        "properties: {r: {irreflexive}}",
        ":r a owl:IrreflexiveProperty .",
        "IrreflexiveObjectProperty(:r)",
    ),
    (
        "properties: {r: {symmetric}}",
        ":r a owl:SymmetricProperty .",
        "SymmetricObjectProperty(:r)",
    ),
    (
        "properties: {r: {asymmetric}}",
        ":r a owl:AsymmetricProperty .",
        "AsymmetricObjectProperty(:r)",
    ),
    (
        "properties: {r: {transitive}}",
        ":r a owl:TransitiveProperty .",
        "TransitiveObjectProperty(:r)",
    ),
    (
        "properties: {r: {related: {i: j}}}",
        ":i :r :j .",
        "ObjectPropertyAssertion(:r :i :j)",
    ),
    (
        "properties: {r: {not related: [{i: j}]}}",
        NOT_RELATED,
        "NegativeObjectPropertyAssertion(:r :i :j)",
    ),
    ("individuals: [i]", "", "Declaration(NamedIndividual(:i))"),
    (
        "individuals: {i: {same as: [j]}}",
        ":i owl:sameAs :j .",
        "SameIndividual(:i :j)",
    ),
    (
        "individuals: {i: {different from: [j]}}",
        ":i owl:differentFrom :j .",
        "DifferentIndividuals(:i :j)",
    ),
    (
        "individuals: {i: {member of: [C]}}",
        ":i a :C .",
        "ClassAssertion(:C :i)",
    ),
    (
        "individuals: {i: {related: {r: [j]}}}",
        ":i :r :j .",
        "ObjectPropertyAssertion(:r :i :j)",
    ),
    (
        "individuals: {i: {not related: {r: [j]}}}",
        NOT_RELATED,
        "NegativeObjectPropertyAssertion(:r :i :j)",
    ),
    ("facts: [{i: C}]", ":i a :C .", "ClassAssertion(:C :i)"),
    (
        "facts: [{{i: j}: r}]",
        ":i :r :j .",
        "ObjectPropertyAssertion(:r :i :j)",
    ),
    (
        "facts: [{same: [i, j, k]}]",
        ":i owl:sameAs :j . :j owl:sameAs :k .",
        "SameIndividual(:i :j)\nSameIndividual(:j :k)",
    ),
    (
        "facts: [{different: [i, j, k]}]",
        "[] a owl:AllDifferent ; owl:members (:i :j :k) .",
        "DifferentIndividuals(:i :j :k)",
    ),
    (
        "facts: [{not related: {{i: j}: r}}]",
        NOT_RELATED,
        "NegativeObjectPropertyAssertion(:r :i :j)",
    ),
    (
        "class axioms: [{disjoint: [C, D, E]}]",
        "[] a owl:AllDisjointClasses ; owl:members (:C :D :E) .",
        "DisjointClasses(:C :D :E)",
    ),
    (
        "class axioms: [{equal: [C, D, E]}]",
        ":C owl:equivalentClass :D . :D owl:equivalentClass :E .",
        "EquivalentClasses(:C :D)\nEquivalentClasses(:D :E)",
    ),
    (
        "class axioms: [{C: D}]",
        ":C rdfs:subClassOf :D .",
        "SubClassOf(:C :D)",
    ),
    (
        "class axioms: [{disjoint union: {C: [D, E]}}]",
        ":C owl:disjointUnionOf (:D :E) .",
        "DisjointUnion(:C :D :E)",
    ),
    (
        "property axioms: [{disjoint: [r, s, t]}]",
        "[] a owl:AllDisjointProperties ; owl:members (:r :s :t) .",
        "DisjointObjectProperties(:r :s :t)",
    ),
    (
        "property axioms: [{equal: [r, s]}]",
        ":r owl:equivalentProperty :s .",
        "EquivalentObjectProperties(:r :s)",
    ),
    (
        "property axioms: [{r: s}]",
        ":r rdfs:subPropertyOf :s .",
        "SubObjectPropertyOf(:r :s)",
    ),
    (
        "property axioms: [{[r, s]: t}]",
        ":t owl:propertyChainAxiom (:r :s) .",
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)",
    ),
    (
        "property axioms: [{functional: r}]",
        ":r a owl:FunctionalProperty .",
        "FunctionalObjectProperty(:r)",
    ),
    (
        "property axioms: [{inverse functional: r}]",
        ":r a owl:InverseFunctionalProperty .",
        "InverseFunctionalObjectProperty(:r)",
    ),
    (
        "property axioms: [{reflexive: r}]",
        ":r a owl:ReflexiveProperty .",
        "ReflexiveObjectProperty(:r)",
    ),
    (
        "property axioms: [{irreflexive: r}]",
        ":r a owl:IrreflexiveProperty .",
        "IrreflexiveObjectProperty(:r)",
    ),
    (
        "property axioms: [{symmetric: r}]",
        ":r a owl:SymmetricProperty .",
        "SymmetricObjectProperty(:r)",
    ),
    (
        "property axioms: [{asymmetric: r}]",
        ":r a owl:AsymmetricProperty .",
        "AsymmetricObjectProperty(:r)",
    ),
    (
        "property axioms: [{transitive: r}]",
        ":r a owl:TransitiveProperty .",
        "TransitiveObjectProperty(:r)",
    ),
    (
        "property axioms: [{domain: {r: C}}]",
        ":r rdfs:domain :C .",
        "ObjectPropertyDomain(:r :C)",
    ),
    (
        "property axioms: [{range: {r: C}}]",
        ":r rdfs:range :C .",
        "ObjectPropertyRange(:r :C)",
    ),
    (
        "property axioms: [{inverse: {r: s}}]",
        ":r owl:inverseOf :s .",
        "InverseObjectProperties(:r :s)",
    ),
];

const NOT_RELATED: &str = "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :i ; owl:assertionProperty :r ; owl:targetIndividual :j .";

/// Declares every name that the rows use.
pub(super) const DECLARATIONS: &str =
    "classes: [C, D, E]\nproperties: [r, s, t]\nindividuals: [i, j, k]\n";

#[test]
fn each_row_gives_its_statements() {
    for (index, (sof, turtle, _)) in ROWS.into_iter().enumerate() {
        let owner = match index + 1 {
            1..=9 => ":C a owl:Class .",
            10..=27 => ":r a owl:ObjectProperty .",
            28..=33 => ":i a owl:NamedIndividual .",
            _ => "",
        };
        println!("row {}", index + 1);
        graph(sof).is(&format!("{owner} {turtle}"));
    }
}
