//! `hootc init` among ontology files: which it takes, as what, and in how many projects.

use std::fmt::Write;

use super::sources;
use crate::support::Case;

/// A Turtle module with the IRI `https://HOST_AND_PATH`, whose classes are in its own namespace.
fn module(name: &str, imports: &[&str], classes: &str) -> String {
    let mut text = format!(
        "@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix : <https://{name}#> .\n\
         <https://{name}> a owl:Ontology .\n"
    );
    for import in imports {
        writeln!(text, "<https://{name}> owl:imports <https://{import}> .").unwrap();
    }
    for class in classes.split_whitespace() {
        writeln!(text, ":{class} a owl:Class .").unwrap();
    }
    text
}

fn zoo() -> String {
    module("example.org/zoo", &[], "Goat Hen")
}

#[test]
fn the_layout_of_the_development_kit_gives_its_edit_file() {
    let catalog = r#"<catalog><uri name="https://example.org/zoo/food" uri="imports/food_import.owl"/>
        <uri name="https://example.org/zoo/birds" uri="components/birds.owl"/>
        <uri name="https://example.org/zoo/fish" uri="components/fish.owl"/></catalog>"#;
    let parts = ["food", "birds", "fish"].map(|name| format!("example.org/zoo/{name}"));
    let [food, birds, fish] = [0, 1, 2].map(|index| &*parts[index]);
    let case = Case::new()
        .file(
            "src/ontology/zoo-edit.owl",
            module("example.org/zoo", &[food, birds, fish], "Goat"),
        )
        .file("src/ontology/catalog-v001.xml", catalog)
        .file(
            "src/ontology/imports/food_import.owl",
            module(food, &[], "Hay"),
        )
        .file(
            "src/ontology/components/birds.owl",
            module(birds, &[], "Hen"),
        )
        .file("src/ontology/components/fish.owl", module(fish, &[], "Eel"))
        .file(
            "src/templates/fish.tsv",
            "id\ttype\nID\tTYPE\nhttps://example.org/zoo/fish#Eel\towl:Class\n",
        )
        .file(
            "src/ontology/zoo-idranges.owl",
            module("example.org/zoo/ids", &[], "Range"),
        )
        .file("src/ontology/zoo-base.owl", "not even read")
        .file("zoo.owl", zoo())
        .file("zoo.obo", "format-version: 1.2\n");
    let run = case.run("init").succeeds();
    let name = case
        .path("")
        .file_name()
        .unwrap()
        .to_str()
        .unwrap()
        .to_owned();
    insta::assert_snapshot!((run.all() + &case.read("hoot.toml")).replace(&name, "zoo"));
}

#[test]
fn of_several_copies_the_one_that_people_edit_is_taken() {
    let rows: [(&[&str], &str); 7] = [
        (&["zoo.obo", "zoo.ttl"], "*.ttl"),
        (&["docs/ontology.ttl", "zoo.owl"], "*.owl"),
        (&["src/zoo.owl", "zoo.ttl"], "src/*.owl"),
        (&["zoo-edit.owl", "zoo.owl"], "zoo-edit.owl"),
        (&["v1.9/zoo.ttl", "v1.10/zoo.ttl"], "v1.10/*.ttl"),
        (&["2020-01-31/zoo.ttl", "latest/zoo.ttl"], "latest/*.ttl"),
        (&["examples/zoo.ttl"], "examples/*.ttl"),
    ];
    for (files, taken) in rows {
        let case = files
            .iter()
            .fold(Case::new(), |case, file| case.file(file, zoo()));
        if files[0] == "zoo.obo" {
            case.run("convert zoo.ttl -o zoo.obo").succeeds();
        }
        case.run("init").succeeds();
        assert_eq!(sources(&case), [taken], "{files:?}");
    }
}

#[test]
fn a_merge_of_the_modules_is_left_out_whatever_its_name() {
    let (birds, fish) = (
        module("example.org/birds", &[], "Hen Owl"),
        module("example.org/fish", &["example.org/birds"], "Eel Cod"),
    );
    let statements = |text: &str| {
        text.replace("a owl:Ontology", "a owl:Thing")
            .replace("owl:imports", "owl:sameAs")
    };
    let all = module("example.org/all", &[], "") + &statements(&birds) + &statements(&fish);
    let all: String = all
        .split_inclusive('\n')
        .filter(|line| !line.contains("owl:Thing") && !line.contains("sameAs"))
        .collect();
    let case = Case::new()
        .file("parts/birds.ttl", birds)
        .file("parts/fish.ttl", fish)
        .file("everything.ttl", all);
    case.run("init")
        .succeeds()
        .says("left out everything.ttl: it is a copy");
    assert_eq!(sources(&case), ["parts/*.ttl"]);
}

#[test]
fn parts_that_repeat_one_header_are_no_copies() {
    let case = Case::new()
        .file("birds.ttl", module("example.org/zoo", &[], "Hen Owl"))
        .file("fish.ttl", module("example.org/zoo", &[], "Eel Cod"));
    case.run("init").succeeds().says("has 2 sources");
}

#[test]
fn the_ontology_of_another_publisher_is_an_import() {
    let case = Case::new()
        .file(
            "zoo.ttl",
            module(
                "example.org/zoo",
                &["example.net/food", "example.org/zoo/birds"],
                "Goat",
            ),
        )
        .file("lib/food.ttl", module("example.net/food", &[], "Hay"))
        .file("lib/birds.ttl", module("example.org/zoo/birds", &[], "Hen"))
        .file(
            "vendor/unused.ttl",
            module("example.net/unused", &[], "Cart"),
        );
    case.run("init")
        .succeeds()
        .says("left out vendor/unused.ttl: it is an import that no source needs");
    assert_eq!(sources(&case), ["*.ttl", "lib/birds.ttl"]);
    assert!(
        case.read("hoot.toml")
            .contains("imports = [\n    \"lib/food.ttl\",\n]")
    );
    case.run("check . --deny warnings").succeeds();
}

#[test]
fn independent_ontologies_get_a_project_each() {
    let case = Case::new()
        .file("zoo/zoo.ttl", zoo())
        .file("zoo/shop.ttl", module("example.org/shop", &[], "Mug"))
        .file("farm/farm.ttl", module("example.org/farm", &[], "Barn"));
    case.run("init").succeeds();
    for manifest in ["zoo/hoot.toml", "zoo/shop.hoot.toml", "farm/hoot.toml"] {
        assert!(case.path(manifest).exists(), "{manifest}");
    }
    case.run("check . --deny warnings")
        .succeeds()
        .says("checked 3 ");

    case.write(
        "zoo/shop.ttl",
        case.read("zoo/shop.ttl") + ":cup a :Mugg .\n",
    );
    assert_eq!(case.places("check ."), ["undeclared-term zoo/shop.ttl:4:8"]);
    case.run("check . --write-baseline").succeeds();
    assert!(case.read("zoo/shop.hoot.baseline").contains("Mugg"));
}

#[test]
fn a_file_with_an_error_is_taken_and_the_next_step_says_so() {
    let case = Case::new().file("zoo.ttl", zoo() + ":Eel a .\n");
    case.run("init")
        .succeeds()
        .says("1 error")
        .says("correct what cannot be read");
    assert!(!case.read("hoot.toml").contains("[lints]"));
}

#[test]
fn xml_is_taken_only_if_it_is_an_ontology() {
    let case = Case::new()
        .file("a.ttl", zoo())
        .file("pom.xml", "<?xml version='1.0'?>\n<project/>");
    case.run("convert a.ttl -o zoo.xml --to rdfxml").succeeds();
    std::fs::remove_file(case.path("a.ttl")).unwrap();
    case.run("init").succeeds();
    assert_eq!(sources(&case), ["zoo.xml"]);
}
