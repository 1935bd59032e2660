//! What `relax`, `reduce = "entailed"` and `keep` do to the axioms.

use super::{project, writes};

const WING_BONE: &str =
    "EquivalentClasses(:WingBone ObjectIntersectionOf(:Bone ObjectSomeValuesFrom(:partOf :Wing)))";

#[test]
fn relax_states_each_conjunct_once() {
    let stated = "SubClassOf(Annotation(rdfs:comment \"seen\") :WingBone :Bone)";
    let case = project(&[WING_BONE, stated], "[build]\nrelax = true");
    let relaxed = "SubClassOf(:WingBone ObjectSomeValuesFrom(:partOf :Wing))";
    writes(&case, "build", &[WING_BONE, stated, relaxed]);
}

#[test]
fn relax_weakens_a_count_and_adds_nothing_that_does_not_follow() {
    let axioms = [
        "EquivalentClasses(:Biped ObjectExactCardinality(2 :has :Leg))",
        "EquivalentClasses(:Snake ObjectExactCardinality(0 :has :Leg))",
        "EquivalentClasses(:Worm ObjectMaxCardinality(1 :has :Leg))",
        "EquivalentClasses(:Pet ObjectUnionOf(:Cat :Dog))",
    ];
    let case = project(&axioms, "[build]\nrelax = true");
    let relaxed = "SubClassOf(:Biped ObjectSomeValuesFrom(:has :Leg))";
    writes(&case, "build", &[&axioms[..], &[relaxed]].concat());
}

#[test]
fn what_relax_adds_is_reduced_too() {
    let axioms = [
        WING_BONE,
        "SubClassOf(:WingBone :LimbBone)",
        "SubClassOf(:LimbBone :Bone)",
    ];
    let relaxed = "SubClassOf(:WingBone ObjectSomeValuesFrom(:partOf :Wing))";
    for reduce in ["true", "'entailed'"] {
        let case = project(
            &axioms,
            &format!("[build]\nrelax = true\nreduce = {reduce}"),
        );
        writes(&case, "build", &[&axioms[..], &[relaxed]].concat());
    }
}

#[test]
fn entailed_drops_a_restriction_that_a_narrower_one_implies() {
    let kept = [
        "SubClassOf(:Quill ObjectSomeValuesFrom(:partOf :Wing))",
        "SubClassOf(:Wing :Limb)",
    ];
    let implied = "SubClassOf(:Quill ObjectSomeValuesFrom(:partOf :Limb))";
    let case = project(&[kept[0], kept[1], implied], "[build]\nreduce = 'entailed'");
    writes(&case, "build", &kept);
}

#[test]
fn entailed_goes_beyond_el_unless_the_project_does_not() {
    let kept = [
        "SubClassOf(:Koala ObjectAllValuesFrom(:eats :Leaf))",
        "SubClassOf(:Koala ObjectMinCardinality(4 :has))",
        "SubClassOf(:Koala :Tame)",
        "SubClassOf(:Leaf :Plant)",
        "SubClassOf(:Tame ObjectUnionOf(:Leaf :Pet))",
        "DisjointClasses(:Leaf :Tame)",
    ];
    let implied = [
        "SubClassOf(:Koala ObjectAllValuesFrom(:eats :Plant))",
        "SubClassOf(:Koala ObjectMinCardinality(2 :has))",
        "SubClassOf(:Koala :Pet)",
    ];
    let all = [&kept[..], &implied].concat();
    let case = project(&all, "[build]\nreduce = 'entailed'");
    writes(&case, "build", &kept);
    writes(&case, "build --reasoner el", &all);
}

#[test]
fn entailed_keeps_an_annotated_axiom() {
    let axioms = [
        "SubClassOf(:A :B)",
        "SubClassOf(:B :C)",
        "SubClassOf(Annotation(rdfs:comment \"seen\") :A :C)",
    ];
    let case = project(&axioms, "[build]\nreduce = 'entailed'");
    writes(&case, "build", &axioms);
}

#[test]
fn entailed_leaves_of_a_cycle_only_the_equivalence_that_states_it() {
    let cycle = ["SubClassOf(:Puma :Cougar)", "SubClassOf(:Cougar :Puma)"];
    let equivalence = "EquivalentClasses(:Cougar :Puma)";
    let build = "build --allow hierarchy-cycle";
    let case = project(
        &[cycle[0], cycle[1], equivalence],
        "[build]\nreduce = 'entailed'",
    );
    writes(&case, build, &[equivalence]);

    let case = project(&cycle, "[build]\nreduce = 'entailed'");
    writes(&case, build, &cycle);
}

#[test]
fn of_equal_parents_entailed_leaves_the_stated_one() {
    let axioms = [
        "EquivalentClasses(:Cougar :Puma)",
        "SubClassOf(:Puma :Cat)",
        "SubClassOf(:Cub :Puma)",
    ];
    let case = project(&axioms, "[build]\ninfer = true\nreduce = 'entailed'");
    let inferred = "SubClassOf(:Cougar :Cat)";
    writes(&case, "build", &[&axioms[..], &[inferred]].concat());
}

#[test]
fn entailed_keeps_the_axiom_from_which_its_own_redundancy_follows() {
    // `Queen ⊑ Bee` holds only because a queen is an insect, which `Bee ⊑ Insect` seems to repeat.
    let axioms = [
        "EquivalentClasses(:Bee ObjectIntersectionOf(:Insect ObjectSomeValuesFrom(:in :Hive)))",
        "SubClassOf(:Queen :Insect)",
        "SubClassOf(:Queen ObjectSomeValuesFrom(:in :Hive))",
    ];
    let case = project(&axioms, "[build]\nreduce = 'entailed'");
    writes(&case, "build", &axioms);
}

#[test]
fn keep_takes_the_axioms_about_its_terms_with_their_annotations() {
    let own = [
        "SubClassOf(Annotation(rdfs:comment \"seen\") :ZOO_1 :Cat)",
        "AnnotationAssertion(rdfs:label :ZOO_1 \"lion\")",
        "DisjointClasses(:Fish :ZOO_1)",
        "SubClassOf(ObjectSomeValuesFrom(:eats :ZOO_1) :Giant)",
    ];
    let foreign = [
        "SubClassOf(Annotation(rdfs:comment \"seen\") :Cat :Animal)",
        "AnnotationAssertion(rdfs:label :Cat \"cat\")",
        "SubClassOf(:Gnu ObjectSomeValuesFrom(:flees :ZOO_1))",
    ];
    let keep = "[build]\nkeep = ['<https://example.org/ZOO_*>']";
    let case = project(&[&own[..], &foreign].concat(), keep);
    writes(&case, "build", &own);
}
