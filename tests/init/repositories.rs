//! Real repositories: `hootc init`, a baseline, and then three faults that must each fail the gate.

use crate::support::{Case, corpus};

const GATE: &str = "check . --deny warnings";
const OBO: &str = "http://purl.obolibrary.org/obo/";

struct Repository {
    name: &'static str,
    /// One of the files that people edit.
    edited: &'static str,
    /// One of its classes.
    class: String,
    /// Where all files lie that may be sources, and how many they are.
    folders: &'static [&'static str],
    sources: usize,
}

/// A syntax error, a misspelt superclass and an unsatisfiable class, each as lines of the file's syntax.
fn faults(text: &str, class: &str) -> [String; 3] {
    let (new, misspelt) = (format!("{class}9"), format!("{class}x"));
    let nothing = "http://www.w3.org/2002/07/owl#Nothing";
    let below = |parent: &str| {
        if text.starts_with("Prefix(") {
            format!("Declaration(Class(<{new}>)) SubClassOf(<{new}> <{parent}>)\n")
        } else if text.starts_with("<?xml") {
            format!(
                "<owl:Class rdf:about='{new}'><rdfs:subClassOf rdf:resource='{parent}'/></owl:Class>\n"
            )
        } else if text.starts_with("format-version") {
            format!("[Term]\nid: {new}\nis_a: {parent}\n")
        } else if text.starts_with("Ontology ID\t") {
            format!("{new}\tplanted\towl:Class\t\t\t\t\t\t<{parent}>\n")
        } else {
            format!("<{new}> a owl:Class ; rdfs:subClassOf <{parent}> .\n")
        }
    };
    let broken = if text.starts_with("<?xml") {
        "<owl:Class rdf:about=x/>\n".into()
    } else if text.starts_with("Ontology ID\t") {
        below("x> some (")
    } else {
        "this is no statement (\n".into()
    };
    [broken, below(&misspelt), below(nothing)]
}

fn gate(repository: &Repository) {
    let Repository { name, edited, .. } = *repository;
    let case = Case::copy_of(corpus(&format!("repos/{name}")));
    case.run("init").succeeds();
    if name == "ssn" {
        let file = "ssn/rdf/ontology/extensions/sosa-oms.ttl";
        case.run(GATE).exits(1).says("`osa` is not declared");
        case.write(file, case.read(file).replace("\nosa:", "\nsosa:"));
    }
    case.run("check . --write-baseline").succeeds();
    case.run(GATE)
        .succeeds()
        .says(&format!("checked {} ", repository.sources));
    let outside = super::sources(&case).into_iter().find(|pattern| {
        let mut folders = repository.folders.iter();
        !folders.any(|folder| pattern.starts_with(folder))
    });
    assert_eq!(outside, None, "{name}");

    let text = case.read(edited);
    let end = if text.starts_with("Prefix(") {
        text.rfind(')')
    } else {
        text.rfind("</rdf:RDF>")
    };
    let (before, after) = text.split_at(end.unwrap_or(text.len()));
    let codes = ["syntax", "undeclared-term", "unsatisfiable-class"];
    for (fault, code) in faults(&text, &repository.class).iter().zip(codes) {
        case.write(edited, format!("{before}\n{fault}{after}"));
        let line = format!("{before}\n{fault}").lines().count();
        let places = case.places(GATE);
        let expected = format!("{code} {edited}:{line}:");
        assert!(
            places.iter().any(|place| place.starts_with(&expected)),
            "no {expected} in {places:?}"
        );
        case.run(GATE).exits(1);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn repositories_of_the_obo_foundry_are_gated() {
    let rows = [
        ("cob", "src/ontology/cob-edit.tsv", "COB_0000001", 2),
        ("oba", "src/ontology/oba-edit.obo", "OBA_0000001", 3),
        ("ogms", "src/ontology/ogms-edit.owl", "OGMS_0000031", 1),
        ("omo", "src/ontology/omo-edit.owl", "OMO_0001000", 1),
        ("ro", "src/ontology/ro-edit.owl", "RO_0002577", 9),
        ("uo", "src/ontology/uo-edit.owl", "UO_0000001", 1),
    ];
    for (name, edited, class, sources) in rows {
        gate(&Repository {
            name,
            edited,
            class: [OBO, class].concat(),
            folders: &["src/"],
            sources,
        });
    }
}

#[test]
#[ignore = "needs the corpus"]
fn other_repositories_are_gated() {
    let rows: [(_, _, _, &[&str], _); 5] = [
        (
            "bfo",
            "21838-2/owl/bfo-core.ttl",
            "http://purl.obolibrary.org/obo/BFO_0000001",
            &["21838-2/owl/*"],
            1,
        ),
        (
            "cito",
            "docs/current/cito.ttl",
            "http://purl.org/spar/cito/Citation",
            &["docs/current/"],
            1,
        ),
        (
            "gist",
            "ontologies/gistCore.ttl",
            "https://w3id.org/semanticarts/ns/ontology/gist/Event",
            &["ontologies/"],
            4,
        ),
        (
            "iof",
            "core/Core.rdf",
            "https://spec.industrialontologies.org/ontology/construct/Agent",
            &[
                "*.rdf",
                "biopharma/*",
                "certification/*",
                "core/",
                "maintenance/*",
                "productionplanning/*",
                "productservicesystem/*",
                "supplychain/*",
            ],
            39,
        ),
        (
            "ssn",
            "ssn/rdf/ontology/core/sosa-common.ttl",
            "http://www.w3.org/ns/sosa/Platform",
            &[
                "ssn/rdf/ontology/",
                "ssn/oms/",
                "ssn-extensions/rdf/ssn-ext.ttl",
            ],
            28,
        ),
    ];
    for (name, edited, class, folders, sources) in rows {
        gate(&Repository {
            name,
            edited,
            class: class.into(),
            folders,
            sources,
        });
    }
}
