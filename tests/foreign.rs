//! A known format that hootc does not read is one error that names it.

use crate::support::Case;

#[test]
fn each_is_named_in_one_error() {
    for (name, content, title) in [
        (
            "a.yaml",
            "# leaves\n---\nclasses:\n  leaf: PO:1\npattern_iri: urn:p\n",
            "a DOSDP pattern",
        ),
        (
            "a.tsv",
            "defined_class\tleaf\nTEA:1\tPO:1\n",
            "the table of a DOSDP pattern",
        ),
        (
            "a.json",
            "{\n  \"graphs\" : [ { \"nodes\" : [",
            "OBO Graphs",
        ),
        ("a.owl", r#"{"meta": {}, "graphs": []}"#, "OBO Graphs"),
        ("a.yml", "graphs:\n- id: tea\n", "OBO Graphs"),
        (
            "a.tsv",
            "#curie_map:\n#  TEA: urn:t\nsubject_id\tpredicate_id\tobject_id\n",
            "an SSSOM mapping set",
        ),
        (
            "a.json",
            r#"{"mapping_set_id": "urn:m", "mappings": []}"#,
            "an SSSOM mapping set",
        ),
        (
            "a.yaml",
            "id: urn:s\nclasses:\n  Tea:\nslots:\n  name:\n",
            "a LinkML schema",
        ),
        (
            "a.yaml",
            "id: tea\ngithub_org: teas\n",
            "a configuration of the Ontology Development Kit",
        ),
        (
            "a.csv",
            "source_language,translation_language,subject_id\n",
            "a Babelon table of translations",
        ),
        (
            "a.tsv",
            "subject\tpredicate\tobject\nTEA:1\tis\tTEA:2\n",
            "a KGX table",
        ),
        (
            "a.xml",
            "<TriX xmlns='http://www.w3.org/2004/03/trix/trix-1/'><graph/></TriX>",
            "TriX",
        ),
        (
            "a.rq",
            "# teas\nPREFIX : <urn:>\n\nselect * { ?s a :Tea }",
            "a SPARQL query",
        ),
    ] {
        let findings = Case::new()
            .file(name, content)
            .findings(&format!("check {name}"));
        let messages: Vec<_> = findings.iter().map(|finding| &finding["message"]).collect();
        assert_eq!(
            messages,
            [&format!("this is {title}, which hootc does not read")]
        );
    }
}

#[test]
fn their_words_are_ordinary_names_in_a_format_that_hootc_reads() {
    for (name, content) in [
        (
            "a.yaml",
            "namespaces: {'': 'urn:'}\nclasses:\n  graphs:\n  slots:\n",
        ),
        (
            "a.json",
            r#"{"namespaces": {"": "urn:"}, "classes": {"graphs": null}}"#,
        ),
        (
            "a.json",
            r#"{"@context": {"graphs": "urn:p"}, "@id": "urn:a", "graphs": 1}"#,
        ),
        ("a.tsv", "defined_class\nSUBJECT\ttype:>\n<urn:a>\tClass\n"),
    ] {
        let case = Case::new().file(name, content);
        assert!(!case.graph(&format!("convert {name}")).0.is_empty());
    }
}
