//! `hootc extract`.

use super::{PREFIXES, writes, zoo};
use crate::support::{Case, Run, functional_document};

const CHAIN: [&str; 4] = [
    "SubClassOf(:Cub :Lion)",
    "SubClassOf(:Lion :Cat)",
    "SubClassOf(:Cat :Animal)",
    "SubClassOf(:Fish :Animal)",
];

const TEAS: &str = "format-version: 1.2\nontology: tea

[Term]\nid: TEA:1\nname: green tea

[Term]\nid: TEA:2\nname: black tea

[Term]\nid: TEA:3\nname: blend #3

[Term]\nid: TEA:4\nname: oolong
";

#[test]
fn each_method_takes_its_part_of_a_chain() {
    let case = Case::new().file("a.ofn", functional_document(CHAIN));
    writes(&case, "extract a.ofn --term :Lion", &CHAIN[1..3]);
    writes(&case, "extract a.ofn --term :Cat --method TOP", &CHAIN[..2]);
    writes(
        &case,
        "extract a.ofn --term :Cub --term :Cat --method star",
        &CHAIN[..2],
    );
}

#[test]
fn the_terms_come_with_their_annotations_and_those_with_their_properties() {
    let module = ":Lion a owl:Class ; :note 'roars' ; rdfs:subClassOf :Cat .
        [] a owl:Axiom ; owl:annotatedSource :Lion ; owl:annotatedProperty :note ;
            owl:annotatedTarget 'roars' ; rdfs:comment 'heard' .
        :Cat a owl:Class ; rdfs:seeAlso :Fish .
        :note a owl:AnnotationProperty ; rdfs:label 'note' .";
    let rest = ":zoo a owl:Ontology ; rdfs:comment 'all' . :Fish a owl:Class ; :note 'swims' .";
    Case::new()
        .file("a.ttl", format!("{PREFIXES}{module}{rest}"))
        .graph("extract a.ttl --term :Lion --iri https://example.org/lion")
        .is(&format!(":lion a owl:Ontology . {module}"));
}

#[test]
fn a_project_is_read_with_its_imports_and_its_outputs_are_left_alone() {
    let case = zoo("[build]\noutputs = ['zoo.ttl']");
    let run = case.run("extract --term cat").succeeds();
    assert!(run.stdout.contains(":Animal") && !case.path("zoo.ttl").exists());
}

/// The numbers of the teas in the module for a list.
fn teas_of(list: impl AsRef<[u8]>) -> Vec<u32> {
    let case = Case::new().file("tea.obo", TEAS).file("terms.txt", list);
    let run = case
        .run("extract tea.obo --terms terms.txt --to obo")
        .succeeds();
    let ids = run
        .stdout
        .lines()
        .filter_map(|line| line.strip_prefix("id: TEA:"));
    ids.map(|id| id.parse().unwrap()).collect()
}

#[test]
fn a_line_names_a_term_in_any_of_the_usual_ways() {
    for line in [
        "TEA:1",
        "obo:TEA_1",
        "TEA_1",
        "http://purl.obolibrary.org/obo/TEA_1",
        "<http://purl.obolibrary.org/obo/TEA_1>",
        "\"http://purl.obolibrary.org/obo/TEA_1\"",
        "http://purl.obolibrary.org/obo/TEA_1,green tea",
        "  TEA:1 # green tea",
        "TEA:1 ! green tea",
        "TEA:1\tgreen tea",
        "TEA:1,green tea",
        "\"TEA:1\",\"green tea\"",
        "green tea",
        "term\nTEA:1",
        "id ,label \n,\nTEA:1,green tea\n;;",
        "?x\t?label\nobo:TEA_1\t\"green tea\"",
        "'green tea' # TEA:2",
    ] {
        assert_eq!(teas_of(line), [1], "{line}");
    }
    assert_eq!(teas_of("blend #3"), [3]);
}

#[test]
fn a_list_may_come_from_any_editor() {
    let list = "\u{feff}TEA:1\r\n\r\n# TEA:2\r\noolong\r\n";
    assert_eq!(teas_of(list), [1, 4]);
    let wide: Vec<u8> = list.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(teas_of(wide), [1, 4]);
}

#[test]
fn a_list_may_be_piped() {
    let case = Case::new().file("tea.obo", TEAS);
    let mut command = case.command("extract tea.obo --terms - --to obo");
    Run::of(&mut command, "oolong\n")
        .succeeds()
        .says("id: TEA:4");
}

#[test]
fn a_term_that_is_not_found_is_shown_with_a_suggestion() {
    let case = Case::new()
        .file("tea.obo", TEAS)
        .file("terms.txt", "TEA:1\nblack tee # strong\nCOFFEE:77\n");
    let extract = "extract tea.obo --terms terms.txt --term olong -o out.obo";
    insta::assert_snapshot!(case.run(extract).exits(1).all());
    assert!(!case.path("out.obo").exists());

    case.run(&format!("{extract} --skip-missing")).succeeds();
    assert!(case.read("out.obo").contains("id: TEA:1"));
}

#[test]
fn a_label_of_two_terms_is_an_error() {
    let case = Case::new().file("tea.obo", TEAS.replace("black tea", "oolong"));
    assert_eq!(
        case.places("extract tea.obo --term oolong --skip-missing"),
        ["ambiguous-name <command line>:1:1"]
    );
}

#[test]
fn an_empty_list_is_an_error() {
    Case::new()
        .file("tea.obo", TEAS)
        .file("terms.txt", "# none yet\n")
        .run("extract tea.obo --terms terms.txt")
        .exits(2)
        .says("the lists name no term");
}
