//! `hootc init` takes over the rules that a repository runs.

use crate::support::Case;

const EDIT: &str = "format-version: 1.2\nontology: zoo\n\n[Term]\nid: ZOO:1\nname: goat\n";
const QUERY: &str = "SELECT ?term { ?term a <http://www.w3.org/2002/07/owl#Class> }";

fn kit() -> Case {
    ["a", "b", "c"]
        .iter()
        .fold(Case::new(), |case, name| {
            case.file(format!("src/sparql/{name}-violation.sparql"), QUERY)
        })
        .file("src/sparql/terms.sparql", QUERY)
        .file("src/ontology/zoo-edit.obo", EDIT)
}

/// Each entry of each `use`.
fn uses(case: &Case) -> Vec<String> {
    let manifest: toml::Table = case.read("hoot.toml").parse().unwrap();
    let tables = manifest["rules"].as_array().unwrap().iter();
    tables
        .flat_map(|table| table["use"].clone().try_into::<Vec<String>>().unwrap())
        .collect()
}

#[test]
fn with_no_makefile_the_names_decide() {
    let case = kit().file("src/ontology/profile.txt", "ERROR\tmissing_label\n");
    case.run("init").succeeds();
    assert_eq!(
        uses(&case)[..2],
        ["src/ontology/profile.txt", "src/sparql/a-violation.sparql"]
    );
    assert_eq!(uses(&case).len(), 4);
    case.run("check .").exits(1).says("3 errors");
}

#[test]
fn a_makefile_says_which_rules_gate() {
    let makefile = "ROBOT = robot\nBASE := http://purl.obolibrary.org/obo\nDIR = ../sparql\nCHECKS = a \\\n gone # not c\n\
        QUERIES = $(foreach V,$(CHECKS),$(DIR)/$V-violation.sparql)\n\
        test: zoo-edit.obo\n\
        \t$(ROBOT) verify -i $< --queries $(QUERIES) -O reports\n\
        \t$(ROBOT) report -i $< --base-iri $(BASE)/ZOO_ -o report.tsv\n\
        \t$(ROBOT) validate-profile --profile DL -i $<\n";
    let case = kit()
        .file("src/ontology/Makefile", makefile)
        .file("src/ontology/zoo.Makefile", "CHECKS += b\n");
    case.run("init")
        .succeeds()
        .says("left out src/sparql/gone-violation.sparql: it is a rule whose file is missing");
    assert_eq!(
        uses(&case),
        [
            "obo",
            "src/sparql/a-violation.sparql",
            "src/sparql/b-violation.sparql"
        ]
    );
    let manifest = case.read("hoot.toml");
    assert!(
        manifest.contains("owl-profile = \"dl\"") && manifest.contains("obo/ZOO_*\""),
        "{manifest}"
    );
}

#[test]
fn so_does_the_config_of_the_kit() {
    let config = "id: zoo\nrobot_report:\n  custom_sparql_checks: [c]\n";
    let case = kit().file("src/ontology/zoo-odk.yaml", config);
    case.run("init").succeeds();
    assert_eq!(uses(&case), ["obo", "src/sparql/c-violation.sparql"]);
}

#[test]
fn a_rule_that_cannot_run_is_left_out_with_its_fault() {
    let case = kit().file("src/sparql/b-violation.sparql", "SELECT ?a\n{ ?a ex:p ?b }");
    case.run("init")
        .succeeds()
        .says("b-violation.sparql: it is a rule that cannot run: on line 2, the prefix `ex` is not declared");
    assert_eq!(uses(&case).len(), 2);
}

#[test]
fn shapes_become_a_rule() {
    let shapes = "@prefix sh: <http://www.w3.org/ns/shacl#> .
        <urn:shape> a sh:NodeShape ; sh:targetClass <http://www.w3.org/2002/07/owl#Class> ;
        sh:property [ sh:path <http://www.w3.org/2000/01/rdf-schema#comment> ; sh:minCount 1 ] .";
    let case = Case::new()
        .file("zoo.obo", EDIT)
        .file("validation/shapes.ttl", shapes);
    let run = case.run("init").succeeds();
    assert!(!run.all().contains("left out"), "{}", run.all());
    assert_eq!(case.places("check ."), ["rule-violation zoo.obo:5:1"]);
}
