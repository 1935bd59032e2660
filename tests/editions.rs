//! `edition` and `--edition`.

use crate::support::Case;

#[test]
fn an_unknown_edition_is_the_one_finding_and_says_to_upgrade() {
    let case = Case::new().manifest("edition = 3\nsources = ['*']\nkey-of-edition-3 = true");
    insta::assert_snapshot!(case.run("check").exits(1).all());
    case.run("check --edition 3").exits(2).says("upgrade it");
}

#[test]
fn an_edition_is_one_of_the_known_numbers() {
    let places = |edition: &str| {
        Case::new()
            .manifest(&format!("edition = {edition}\nsources = ['a.ttl']"))
            .file("a.ttl", "")
            .places("check")
    };
    for edition in ["1", "2"] {
        assert_eq!(places(edition), [""; 0]);
    }
    for edition in ["'2'", "0", "-1", "2.0", "99999999999999999999"] {
        assert_eq!(places(edition), ["manifest hoot.toml:3:11"], "{edition}");
    }
}

const CLOCKS: &str = "@prefix : <https://example.org/clocks#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .

:winds a owl:ObjectProperty .
:Manual a owl:Class ;
    owl:equivalentClass [ a owl:Restriction ; owl:onProperty :winds ; owl:hasSelf false ] .
";

/// It has one finding, of a kind that is newer than 0.1.
fn clocks(more_manifest: &str) -> Case {
    Case::new()
        .manifest(&format!("sources = ['ontology/**']\n{more_manifest}"))
        .file("ontology/clocks.ttl", CLOCKS)
}

#[test]
fn a_note_says_when_only_the_edition_lets_a_check_pass() {
    let note = "note: edition 1 only warns of what is newer than hootc 0.1; \
                `edition = 2` would deny 1 finding\n";
    let case = clocks("");
    case.run("check --deny warnings").succeeds().says(note);
    for arguments in ["check", "check --deny warnings --edition 2"] {
        assert!(!case.run(arguments).stderr.contains("note: edition"));
    }
}

/// The severity of each finding, with spaces between them.
fn severities(case: &Case, arguments: &str) -> String {
    let findings = case.findings(arguments);
    let severities = findings.iter().map(|one| one["severity"].as_str().unwrap());
    severities.collect::<Vec<_>>().join(" ")
}

#[test]
fn under_edition_1_only_its_code_can_deny_a_new_kind_of_finding() {
    for (manifest, flags, expected) in [
        ("", "", "warning"),
        ("", "--deny warnings", "warning"),
        ("[lints]\nwarnings = 'deny'", "", "warning"),
        ("", "--allow warnings", ""),
        ("", "--allow malformed-owl", ""),
        ("", "--deny malformed-owl", "error"),
        ("", "--warn malformed-owl --deny warnings", "error"),
        ("[lints]\nmalformed-owl = 'deny'", "", "error"),
        ("edition = 2", "", "warning"),
        ("edition = 2", "--deny warnings", "error"),
        ("edition = 2", "--deny warnings --edition 1", "warning"),
    ] {
        let found = severities(&clocks(manifest), &format!("check {flags}"));
        assert_eq!(found, expected, "`{manifest}` with `{flags}`");
    }
}

#[test]
fn with_no_manifest_only_the_faults_that_0_1_found_are_denied() {
    let turtle = "
        @prefix : <urn:> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
        @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix swrl: <http://www.w3.org/2003/11/swrl#> .
        :p a owl:ObjectProperty .
        [] owl:disjointWith :A ; a owl:Restriction ; owl:onProperty :p .
        [] owl:disjointWith :A ; a owl:Restriction ; owl:onProperty :p ; owl:hasSelf false .
        [] owl:onDatatype xsd:int ; owl:withRestrictions ([ xsd:minInclusive 1, 2 ]) .
        [] a swrl:Imp ; swrl:body () .
    ";
    let case = Case::new().file("a.ttl", turtle);
    let check = "check a.ttl --deny warnings --allow undeclared-term";
    assert_eq!(severities(&case, check), "error warning warning warning");
    assert_eq!(
        severities(&case, &format!("{check} --edition 2")),
        "error error error error"
    );
}

const TEA: &str = "<urn:Tea> a <http://www.w3.org/2002/07/owl#Class> .\n";
const BROKEN_FUNCTIONAL: &str = "Ontology(\nSubClassOf(<urn:Tea>)\n)\n";

#[test]
fn under_edition_1_a_pattern_picks_a_later_extension_only_if_it_spells_it() {
    let case = |patterns: &str| {
        Case::new()
            .manifest(patterns)
            .file("ontology/tea.ttl", TEA)
            .file("ontology/draft.OFN", BROKEN_FUNCTIONAL)
    };
    for patterns in [
        "sources = ['ontology']",
        "sources = ['ontology/**']",
        "sources = ['ontology/*.*']",
        "sources = ['ontology/*.{ttl,OFN}']",
        "sources = ['ontology/tea.ttl']\nimports = ['ontology/*']",
    ] {
        let case = case(patterns);
        case.run("check --deny warnings")
            .succeeds()
            .says("edition 1 skips 1 file that hootc could read: `ontology/draft.OFN`");
        let under_edition_2 = case.places("check --edition 2");
        assert_eq!(under_edition_2, ["syntax ontology/draft.OFN:2:1"]);
    }

    let spelt = case("sources = ['ontology/*.ttl', 'ontology/*.ofn']");
    assert_eq!(spelt.places("check"), ["syntax ontology/draft.OFN:2:1"]);
}

#[test]
fn a_file_that_0_1_told_by_its_content_keeps_its_format_under_a_later_extension() {
    let expected = Case::new().file("tea.ttl", TEA).graph("convert tea.ttl");
    for content in [
        TEA,
        "# tea\n@prefix owl: <http://www.w3.org/2002/07/owl#> . <urn:Tea> a owl:Class .",
        "prefix owl: <http://www.w3.org/2002/07/owl#>\n<urn:Tea> a owl:Class .",
        "<Class xmlns='http://www.w3.org/2002/07/owl#' r:about='urn:Tea' \
         xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'/>",
        r#"{"@id": "urn:Tea", "@type": "http://www.w3.org/2002/07/owl#Class"}"#,
    ] {
        for name in ["tea.ofn", "tea.obo", "tea.owx", "tea.omn", "tea.gz"] {
            let case = Case::new().file(name, content);
            case.graph(&format!("convert {name}")).equals(&expected);
        }
    }
}
