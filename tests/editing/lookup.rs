//! `hootc show` and `hootc labels`.

use crate::support::Case;

const IMPORT: &str = "Prefix: : <https://example.org/core#>
ObjectProperty: R1 Annotations: rdfs:label \"part of\"
DataProperty: R2 Annotations: rdfs:label \"weight\"
Class: C1 Annotations: rdfs:label \"plant\"
Class: C2 Annotations: rdfs:label \"unused\"
";

const SOURCE: &str = "PREFIX ex:> https://example.org/

ex:Leaf
type:> Class
label: leaf
> comment: checked
subClassOf:>> 'part of' some plant and weight value 1

ex:PlantPart
type:> Class
label: plant part
equivalentClass:>> 'part of' some plant

ex:Salad
type:> Class
subClassOf:>> inverse 'part of' some leaf
";

fn project() -> Case {
    Case::new()
        .manifest("sources = ['a.howl']\nimports = ['core.omn']")
        .file("a.howl", SOURCE)
        .file("core.omn", IMPORT)
}

#[test]
fn show_gives_what_is_stated_what_is_inferred_and_the_uses() {
    let case = project();
    let shown = ["leaf", "ex:PlantPart", "https://example.org/core#C1"]
        .map(|term| case.run(&format!("show {term}")).succeeds().all());
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn show_says_to_quote_a_label_of_several_words() {
    let case = project();
    case.run("show green plant part a.howl")
        .exits(2)
        .says("put a label in quotes, as in \"green plant part\"");
    let of_file = case.run("show leaf b.howl").exits(2).all();
    assert!(!of_file.contains("quotes"), "{of_file}");
}

#[test]
fn the_used_labels_can_stand_in_for_the_imports() {
    let case = project();
    let built = case.graph("build");
    case.run("labels --used -o labels.howl").succeeds();
    insta::assert_snapshot!(case.read("labels.howl"));

    let case = case.manifest("sources = ['a.howl']\nlabels = ['labels.howl']");
    assert_eq!(case.places("check"), [""; 0]);
    assert_eq!(case.graph("build"), built);
}

#[test]
fn a_label_that_two_terms_have_is_left_out_and_named() {
    let case = Case::new().file(
        "a.howl",
        "<urn:a>\nlabel: same\n\n<urn:b>\nlabel: same\n\n<urn:c>\nlabel: own\n",
    );
    let run = case.run("labels a.howl").succeeds();
    assert_eq!(run.stdout, "LABEL <urn:c>: own\n");
    run.says("note: left out 1 label that several terms have, such as `same`");
    case.run("show same a.howl")
        .exits(2)
        .says("is the label of both <urn:a> and <urn:b>");
    case.run("labels a.howl -o a.howl")
        .exits(2)
        .says("is an input");
}

#[test]
fn show_prints_no_control_character_of_a_label() {
    let text = r#"@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        <urn:a> rdfs:label "a\u001B[2J" ; rdfs:subClassOf <urn:b> .
        <urn:b> rdfs:label "b\u001B[2J" ."#;
    let case = Case::new().file("a.ttl", text);
    let shown = case.run("show <urn:b> a.ttl").succeeds().all();
    assert!(shown.starts_with("b␛[2J\n"), "{shown}");
    assert!(!shown.contains('\u{1B}'), "{shown}");
}
