//! What `--infer` writes, alone and with `--reduce`.

use super::{project, project_importing};

const SOUR_FRUIT: &str = ":SourFruit owl:equivalentClass [ owl:intersectionOf (:Fruit :Sour) ] .";
const LIME: &str = ":Lime rdfs:subClassOf :Fruit, :Sour .";
const INFERRED: &str =
    ":SourFruit rdfs:subClassOf :Fruit, :Sour . :Lime rdfs:subClassOf :SourFruit .";

#[test]
fn the_flag_or_the_manifest_adds_the_direct_parents() {
    let stated = format!("{SOUR_FRUIT} {LIME} :KeyLime rdfs:subClassOf :Lime .");
    let case = project(&stated);
    case.graph("build").is(&stated);
    case.graph("build --infer")
        .is(&format!("{stated} {INFERRED}"));
    let case = case.manifest("sources = [\"a.ttl\"]\n[build]\ninfer = true");
    case.graph("build").is(&format!("{stated} {INFERRED}"));
}

#[test]
fn reducing_drops_the_parents_that_are_no_longer_direct() {
    project(&format!("{SOUR_FRUIT} {LIME}"))
        .graph("build --infer --reduce")
        .is(&format!("{SOUR_FRUIT} {INFERRED}"));
}

#[test]
fn reducing_keeps_an_annotated_parent() {
    let note =
        "[] a owl:Axiom ; owl:annotatedSource :Lime ; owl:annotatedProperty rdfs:subClassOf ;
        owl:annotatedTarget :Sour ; rdfs:comment \"very\" .";
    project(&format!("{SOUR_FRUIT} {LIME} {note}"))
        .graph("build --infer --reduce")
        .is(&format!(
            "{SOUR_FRUIT} {INFERRED} {note} :Lime rdfs:subClassOf :Sour ."
        ));
}

#[test]
fn equal_classes_are_stated_to_be_equivalent() {
    let stated = format!("{SOUR_FRUIT} :Sour rdfs:subClassOf :Fruit .");
    project(&stated).graph("build --infer").is(&format!(
        "{stated} :Sour owl:equivalentClass :SourFruit . :SourFruit rdfs:subClassOf :Fruit ."
    ));
}

#[test]
fn a_ring_of_plain_statements_is_an_equivalence() {
    let ring = ":B rdfs:subClassOf :A . :A rdfs:subClassOf :B .";
    project(ring)
        .graph("build --infer")
        .is(&format!("{ring} :A owl:equivalentClass :B ."));
}

#[test]
fn what_concerns_only_an_import_is_not_written() {
    project_importing(LIME, SOUR_FRUIT)
        .graph("build --infer")
        .is(&format!("{LIME} :Lime rdfs:subClassOf :SourFruit ."));
}

#[test]
fn reducing_relies_on_no_import() {
    project_importing(
        LIME,
        &format!("{SOUR_FRUIT} :SourFruit rdfs:subClassOf :Fruit, :Sour ."),
    )
    .graph("build --infer --reduce")
    .is(&format!("{LIME} :Lime rdfs:subClassOf :SourFruit ."));
}

#[test]
fn an_unsatisfiable_class_gets_no_parents() {
    let stated = format!("{SOUR_FRUIT} {LIME} :Lime rdfs:subClassOf owl:Nothing .");
    project(&stated)
        .graph("build --infer --allow unsatisfiable-class")
        .is(&format!(
            "{stated} :SourFruit rdfs:subClassOf :Fruit, :Sour ."
        ));
}
