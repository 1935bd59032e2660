//! What a product takes from the project, its header, and the faults of its table.

use super::{PREFIXES, zoo};
use crate::support::Case;

const LION: &str = ":Lion a owl:Class ; rdfs:subClassOf :Cat .";
const MASCOT: &str = ":Mascot a owl:Class ; rdfs:subClassOf :Lion .";

#[test]
fn a_product_of_some_sources_has_their_header_and_imports_the_others() {
    let case = zoo("[[product]]\nname = 'core'\nsources = ['core.ttl']
        [[product]]\nname = 'shop'\nsources = ['shop.ttl']");
    case.graph("build --product core").is(&format!(
        ":core a owl:Ontology ; rdfs:comment 'core' ; owl:imports :taxa . {LION}"
    ));
    case.graph("build --product shop").is(&format!(
        ":shop a owl:Ontology ; rdfs:comment 'shop' ; owl:imports :core . {MASCOT}"
    ));
}

#[test]
fn extract_takes_what_is_above_the_used_terms_in_place_of_the_import() {
    zoo("[build]\nexternal = 'extract'")
        .graph("build")
        .is(&format!(
            ":shop a owl:Ontology ; rdfs:comment 'shop' . {LION} {MASCOT}
        :Cat a owl:Class ; rdfs:label 'cat' ; rdfs:subClassOf :Animal . :Animal a owl:Class ."
        ));
}

#[test]
fn each_product_has_its_own_header() {
    let case = zoo("version = '1'
        [build]\nversion-iri = 'https://example.org/{version}/zoo'
        [[product]]\nname = 'all'\nheaders = 'merge'\niri = 'https://example.org/all'
        version-iri = 'https://example.org/{version}/all'");
    case.graph("build").is(&format!(
        ":shop a owl:Ontology ; rdfs:comment 'shop' ; owl:imports :taxa ; owl:versionInfo '1' ;
            owl:versionIRI <https://example.org/1/zoo> . {LION} {MASCOT}"
    ));
    case.graph("build --product all --set-version 2.1").is(&format!(
        ":all a owl:Ontology ; rdfs:comment 'shop', 'core' ; owl:imports :taxa ; owl:versionInfo '2.1' ;
            owl:versionIRI <https://example.org/2.1/all> . {LION} {MASCOT}"
    ));
}

#[test]
fn a_contradiction_that_one_product_takes_in_is_an_error_of_that_product() {
    let case = zoo("[build]\noutputs = ['zoo.ttl']
        [[product]]\nname = 'full'\nexternal = 'merge'\noutputs = ['full.ttl']");
    let clash =
        ":Catfish a owl:Class ; rdfs:subClassOf :Cat, :Fish .\n:Cat owl:disjointWith :Fish .\n";
    case.write("taxa.ttl", case.read("taxa.ttl") + clash);

    insta::assert_snapshot!(case.run("build").exits(1).all());
    assert!(!case.path("zoo.ttl").exists());
    case.run("check").exits(1);
    case.run("build --product default").succeeds();
}

#[test]
fn a_product_is_not_reduced_by_a_source_that_it_leaves_out() {
    let case = zoo("[[product]]\nname = 'core'\nsources = ['core.ttl']\nreduce = 'entailed'");
    let core = ":A a owl:Class ; rdfs:subClassOf :B, :C . :B a owl:Class . :C a owl:Class .";
    case.write("core.ttl", format!("{PREFIXES}{core}"));
    case.write("shop.ttl", format!("{PREFIXES}:B rdfs:subClassOf :C ."));
    case.graph("build --product core").is(core);
}

#[test]
fn each_fault_of_a_table_points_into_the_manifest() {
    let case = zoo("[build]\nsources = ['core.ttl']\nreduce = 'all'
[[product]]\nname = 'base'\nexternal = 'extrakt'\nkeep = []\nversion_iri = 'x'
[[product]]\nname = 'base'\niri = 'no iri'\nrelax = 'yes'
[[product]]\noutputs = ['zoo.owl']");
    insta::assert_snapshot!(case.run("build --message-format short").exits(1).all());
}

#[test]
fn each_value_that_does_not_fit_the_project_points_into_the_manifest() {
    let case = zoo(
        "[[product]]\nname = 'a'\noutputs = ['a.owl']\nsources = ['taxa.ttl']
[[product]]\nname = 'b'\noutputs = ['a.owl']\nkeep = ['<https://example.org/Z*>', 'zoo:*']
[[product]]\nname = 'c'\noutputs = ['core.ttl']\nversion-iri = 'https://example.org/{version}'
[[product]]\nname = 'd'\noutputs = ['d.owl']\nversion-iri = 'https://example.org/{date}'",
    );
    insta::assert_snapshot!(case.run("build --message-format short").exits(1).all());
}

#[test]
fn a_version_that_spoils_the_iri_is_an_error() {
    let case = zoo("[build]\nversion-iri = 'https://example.org/{version}'");
    assert_eq!(
        case.places("build --set-version <1>"),
        ["manifest hoot.toml:7:15"]
    );
}

#[test]
fn an_unknown_product_gets_a_suggestion() {
    zoo("[[product]]\nname = 'base'")
        .run("build --product bsae")
        .exits(2)
        .says("there is no product `bsae`; did you mean `base`?");
}

#[test]
fn a_version_iri_with_no_version_gets_advice_that_also_lets_a_check_pass() {
    let manifest = "sources = ['a.ttl']\niri = 'urn:a'\n[build]\nversion-iri = 'urn:a:{version}'";
    let case = Case::new().file("a.ttl", "").manifest(manifest);
    assert_eq!(
        case.findings("check")[0]["help"],
        "set `version` under `[project]`; `hootc build --set-version` overrides it"
    );
    case.manifest(&format!("version = 'dev'\n{manifest}"))
        .run("check")
        .succeeds();
}
