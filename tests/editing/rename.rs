//! `hootc rename`.

use super::Marked;
use crate::support::{Case, Run, functional_document, random_axioms};

fn rename(case: &Case, arguments: &[&str]) -> Run {
    Run::of(case.command("rename").args(arguments), "")
}

/// Renaming makes the marked edits, and renaming back undoes them.
#[track_caller]
fn renames(files: &[(&str, &str)], [old, new]: [&str; 2], flags: &[&str]) {
    let case = Case::new().manifest("edition = 2\nsources = ['*.*']\nexclude = ['hoot.toml']\nnamespace = 'https://example.org/'\n[prefixes]\nex = 'https://example.org/'");
    for (name, text) in files {
        case.write(name, Marked(text).before());
    }
    rename(&case, &[&[old, new], flags].concat()).succeeds();
    for (name, text) in files {
        assert_eq!(case.read(name), Marked(text).after(), "{name}");
    }
    rename(&case, &[&[new, old], flags].concat()).succeeds();
    for (name, text) in files {
        assert_eq!(
            case.read(name),
            Marked(text).before(),
            "{name}, renamed back"
        );
    }
}

/// In each file, `§` stands for the marked change.
#[track_caller]
fn renames_at_marks(files: &[(&str, &str)], change: &str, names: [&str; 2], flags: &[&str]) {
    let texts: Vec<String> = files
        .iter()
        .map(|(_, text)| text.replace('§', change))
        .collect();
    let files: Vec<(&str, &str)> = files
        .iter()
        .zip(&texts)
        .map(|(file, text)| (file.0, &**text))
        .collect();
    renames(&files, names, flags);
}

const RDF: &str = r#"xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#""#;

#[test]
fn an_iri_changes_in_every_syntax_and_keeps_its_spelling() {
    let xml = format!(
        "<!DOCTYPE rdf:RDF [<!ENTITY e 'https://example.org/'>]>\n<rdf:RDF {RDF} xmlns:e='&e;' xml:base='https://example.org/'>\n\
         <!-- https://example.org/§ -->\n<e:§ rdf:about='i'><e:p rdf:resource='&e;§'/><e:q rdf:resource='§'/></e:§></rdf:RDF>"
    );
    renames_at_marks(
        &[
            (
                "a.howl",
                "ex:§\r\ntype:> Class\r\nlabel: lime\r\n\r\nex:Pie\nsubClassOf:>> ex:has some (<https://example.org/§> or lime)\ncomment: ex:Lime\n",
            ),
            (
                "b.csv",
                "SUBJECT,subClassOf:>>\nex:Tart,\"ex:has only ex:§\"\nex:§,ex:Fruit\n",
            ),
            (
                "c.tree",
                "§ +hi-inv-rel:subclass-of\n\tKaffir eq-class:Makrut^ex/source:ex/§\nTree ex/bears:§,Leaf\n",
            ),
            (
                "d.hoot",
                "@prefix ex: <https://example.org/>\n\nex:Food\n ex:§\n",
            ),
            (
                "e.sof",
                "classes:\n  Juice:\n    subsumed by: [from some §]\n",
            ),
            (
                "f.ttl",
                "@prefix : <https://example.org/> .\n### :§, and not :Limes\n:§ :likes <https://example.org/§>, :Limes, \":Lime\" .\n",
            ),
            ("g.rdf", &xml),
            (
                "h.ofn",
                "Prefix(:=<https://example.org/>)\nOntology(\n# Class: :§ (lime)\nDisjointClasses(:§ :Pie))\n",
            ),
            (
                "i.owx",
                "<Ontology xmlns='http://www.w3.org/2002/07/owl#'><Prefix name='e' IRI='https://example.org/'/>\n<Declaration><Class abbreviatedIRI='e:§'/></Declaration></Ontology>",
            ),
            (
                "j.omn",
                "Prefix: : <https://example.org/>\nClass: Zest SubClassOf: from some §\n",
            ),
            (
                "k.obo",
                "format-version: 1.4\nidspace: e https://example.org/\n\n[Term]\nid: e:§\n\n[Term]\nid: e:Peel\nrelationship: e:from e:§ ! lime\n",
            ),
            (
                "l.tsv",
                "ID\tParent\tOf\nID\tSC %\tSC ex:from some (% or ex:§)\nex:Cordial\tex:§\tex:§\n",
            ),
            (
                "m.jsonld",
                r#"{"@context": {"e": "https://example.org/"}, "@id": "e:j", "@type": "e:§"}"#,
            ),
        ],
        "[-Lime-]{+KeyLime+}",
        ["ex:Lime", "ex:KeyLime"],
        &[],
    );
}

#[test]
fn in_another_namespace_a_name_takes_a_prefix_if_the_file_has_one() {
    let xml = format!(
        "<rdf:RDF {RDF} xmlns:e='https://example.org/' xmlns:n='urn:new:'>\n\
         <[-e-]{{+n+}}:Lime rdf:about='urn:i'><e:p rdf:resource='[-https://example.org/-]{{+urn:new:+}}Lime'/></[-e-]{{+n+}}:Lime></rdf:RDF>"
    );
    renames(
        &[
            (
                "a.ttl",
                "@prefix e: <https://example.org/> .\n@prefix n: <urn:new:> .\n[-e-]{+n+}:Lime e:p <[-https://example.org/-]{+urn:new:+}Lime> .\n",
            ),
            (
                "b.ofn",
                "Prefix(:=<https://example.org/>)\nOntology(Declaration(Class([-:Lime-]{+<urn:new:Lime>+})))\n",
            ),
            ("c.tree", "{+n/+}Lime a:owl/Class\n"),
            ("d.rdf", &xml),
        ],
        ["ex:Lime", "<urn:new:Lime>"],
        &[],
    );
}

#[test]
fn an_obo_relation_keeps_its_shorthand() {
    renames_at_marks(
        &[(
            "a.obo",
            "format-version: 1.4\nontology: zoo\n\n[Term]\nid: ZOO:1\nrelationship: eats ZOO:2\n\n[Typedef]\nid: eats\nxref: ZOO:§\n",
        )],
        "[-8-]{+9+}",
        ["ZOO:8", "ZOO:9"],
        &[],
    );
}

#[test]
fn a_label_changes_where_it_is_given_and_where_it_names_the_term() {
    let quoted = "[-lime-]{+'key lime'+}";
    renames_at_marks(
        &[
            (
                "a.howl",
                &format!(
                    "ex:Lime\ntype:> Class\nlabel: §@en\ncomment: lime\n\n§\nsubClassOf:> ex:Fruit\n\nex:Pie\nsubClassOf:>> ex:has some {quoted}\ndisjointWith:> ex:§\n"
                ),
            ),
            ("b.howl", "LABEL ex:Lime: §\n\nex:Zest\nsubClassOf:> §\n"),
            ("c.tree", "Lime name:\"§\"\n"),
            (
                "d.sof",
                "classes:\n  Juice:\n    subsumed by: [from some '§']\n",
            ),
            (
                "e.ttl",
                "<https://example.org/Lime> <http://www.w3.org/2000/01/rdf-schema#label> '§' , 'limette'@fr ; <urn:p> 'lime' .\n",
            ),
            (
                "f.ofn",
                "Prefix(:=<https://example.org/>)\nOntology(\n# Class: :Lime (§)\nAnnotationAssertion(Annotation(:by \"lime\") rdfs:label :Lime \"§\"))\n",
            ),
            (
                "g.obo",
                "format-version: 1.4\nidspace: e https://example.org/\n\n[Term]\nid: e:Lime\nname: §\n\n[Term]\nid: e:Peel\nis_a: e:Lime ! §\n",
            ),
            (
                "h.tsv",
                &format!(
                    "ID\tName\tParent\tOf\nID\tLABEL\tSC %\tSC %\nex:Cordial\tcordial\t§\tex:from some {quoted}\nex:Lime\t§\t\t\n"
                ),
            ),
            (
                "i.omn",
                "Prefix: : <https://example.org/>\nClass: Lime Annotations: rdfs:label \"§\"\nClass: Pith SubClassOf: from some '§'\n",
            ),
        ],
        "{+key +}lime",
        ["lime", "key lime"],
        &["--label"],
    );
}

#[test]
fn a_label_is_escaped_as_each_syntax_needs() {
    let files = [
        (
            "a.csv",
            "SUBJECT,label:\nex:A,[-x-]{+\"a, \"\"b\"\" & c's\"+}\n",
        ),
        (
            "b.howl",
            "ex:B\nsubClassOf:>> not [-x-]{+'a, \"b\" & c\\'s'+}\n",
        ),
        (
            "c.ttl",
            "<https://example.org/A> <http://www.w3.org/2000/01/rdf-schema#label> \"[-x-]{+a, \\\"b\\\" & c's+}\" .\n",
        ),
    ];
    let case = Case::new().manifest(
        "sources = ['a.csv', 'b.howl', 'c.ttl']\n[prefixes]\nex = 'https://example.org/'",
    );
    for (name, text) in files {
        case.write(name, Marked(text).before());
    }
    rename(&case, &["x", "a, \"b\" & c's", "--label"]).succeeds();
    for (name, text) in files {
        assert_eq!(case.read(name), Marked(text).after());
    }
}

const FRUIT: &str = "PREFIX ex:> https://example.org/\n\nex:Lime\ntype:> Class\nlabel: lime\nsubClassOf:> ex:Fruit\n\nex:Lemon\ntype:> Class\nlabel: lemon\n\nex:Pie\nsubClassOf:> lime\n";

#[test]
fn what_would_change_more_than_a_name_is_refused() {
    let case = Case::new()
        .manifest("sources = ['a.howl', 'c.rdf']\nimports = ['b.ttl']")
        .file("a.howl", FRUIT)
        .file(
            "b.ttl",
            "<https://example.org/Fruit> a <http://www.w3.org/2002/07/owl#Class> .",
        )
        .file("c.rdf", "<e:Lime xmlns:e='https://example.org/'/>");
    let refusals: Vec<String> = [
        &["lime", "Lemon"][..],
        &["lime", "lemon", "--label"],
        &["lime", "Class", "--label"],
        &["ex:Fruit", "Food"],
        &["lime", "<urn:1>"],
        &["lime", "key lime"],
        &["lime", "nope:Lime"],
        &["owl:Class", "Kind"],
        &["lmie", "Citron"],
    ]
    .iter()
    .map(|arguments| format!("{arguments:?}\n{}", rename(&case, arguments).stderr))
    .collect();
    insta::assert_snapshot!(refusals.concat());
    assert_eq!(case.read("a.howl"), FRUIT);
}

#[test]
fn a_project_with_an_error_is_left_alone() {
    let case = Case::new().manifest("sources = ['a.howl', 'b.ttl']");
    let case = case
        .file("a.howl", FRUIT)
        .file("b.ttl", "<https://example.org/Lime> a");
    case.run("rename lime KeyLime")
        .exits(1)
        .says("error[syntax]");
    assert_eq!(case.read("a.howl"), FRUIT);
}

#[test]
fn a_rule_that_has_the_old_name_is_named() {
    let case = Case::new()
        .manifest("sources = ['a.howl']\n[[rules]]\nuse = ['r.rq']")
        .file("a.howl", FRUIT)
        .file("r.rq", "SELECT ?x { ?x a <https://example.org/Lime> }");
    let note = "note: `r.rq` has `https://example.org/Lime` too, and is left as it is";
    case.run("rename lime KeyLime").succeeds().says(note);
}

#[test]
fn in_random_ontologies_only_the_name_changes_and_renaming_back_restores_each_byte() {
    let extensions = ["ofn", "ttl", "rdf", "owx", "omn", "howl", "nt"];
    let mut renamed = 0;
    for seed in 0..14 {
        let file = format!("a.{}", extensions[seed % extensions.len()]);
        let case = Case::new().file(
            "in.ofn",
            functional_document(random_axioms(seed as u64, 30)),
        );
        case.run(&format!("convert in.ofn -o {file} --allow warnings"))
            .succeeds();
        let triples = || {
            case.run(&format!("convert {file} --to ntriples"))
                .succeeds()
                .stdout
        };
        let (text, before) = (case.read(&file), triples());

        let names: Vec<&str> = before
            .split(['<', '>'])
            .filter(|iri| iri.starts_with("https://example.org/"))
            .collect();
        let old = names[fastrand::Rng::with_seed(seed as u64).usize(..names.len())];
        let new = "https://example.org/Renamed";
        case.run(&format!("rename {old} {new} {file}")).succeeds();
        case.write(
            "expected.nt",
            before.replace(&format!("<{old}>"), &format!("<{new}>")),
        );
        assert_eq!(
            case.graph(&format!("convert {file}")),
            case.graph("convert expected.nt"),
            "{seed}"
        );
        renamed += usize::from(case.read(&file) != text);

        case.run(&format!("rename {new} {old} {file}")).succeeds();
        assert_eq!(case.read(&file), text, "{seed}");
    }
    assert_eq!(renamed, 14);
}

#[test]
fn a_preferred_label_of_skos_is_a_label() {
    renames(
        &[(
            "a.ttl",
            "<urn:a> <http://www.w3.org/2004/02/skos/core#prefLabel> '[-lime-]{+citron+}'@en .",
        )],
        ["lime", "citron"],
        &["--label"],
    );
}

#[test]
fn a_name_that_comes_back_to_a_namespace_is_written_as_its_neighbours_are() {
    let xml = format!(
        "<!DOCTYPE rdf:RDF [<!ENTITY e 'https://example.org/'>]>\n<rdf:RDF {RDF}>\n\
         <rdf:Description rdf:about='&e;i'><rdf:type rdf:resource='[-&e;-]{{+urn:+}}Lime'/></rdf:Description></rdf:RDF>"
    );
    renames(
        &[
            ("a.rdf", &xml),
            (
                "b.ofn",
                "Prefix(:=<https://example.org/>)\nOntology(\n# Class: [-:Lime-]{+<urn:Lime>+}\nDeclaration(Class([-:Lime-]{+<urn:Lime>+})))",
            ),
            (
                "c.obo",
                "format-version: 1.4\nidspace: e https://example.org/\n\n[Term]\nid: [-e-]{+urn+}:Lime\n",
            ),
        ],
        ["ex:Lime", "urn:Lime"],
        &[],
    );
}

#[test]
fn an_obo_id_becomes_an_iri_and_an_id_again() {
    renames(
        &[(
            "a.obo",
            "format-version: 1.4\n\n[Term]\nid: [-ZOO:1-]{+urn:one+}\nis_a: ZOO:2\n",
        )],
        ["ZOO:1", "urn:one"],
        &[],
    );
}

/// Renaming makes the marked edits in one file, which need not come back as it was.
#[track_caller]
fn renames_one_way(name: &str, text: &str, arguments: &[&str]) -> Run {
    let case = Case::new().file(name, Marked(text).before());
    let run = rename(&case, &[arguments, &[name]].concat()).succeeds();
    assert_eq!(case.read(name), Marked(text).after());
    run
}

#[test]
fn a_label_changes_where_it_is_annotated_and_in_json_ld() {
    let json = r#"{"@context": {"@base": "https://example.org/",
        "name": "http://www.w3.org/2000/01/rdf-schema#label"},
        "@graph": [{"@id": "Lime", "name": ["§", {"@value": "§", "@language": "en"}], "urn:p": "lime"},
        {"@id": "lime", "urn:p": "lime"}]}"#;
    renames_at_marks(
        &[
            ("a.howl", "ex:Lime\nlabel: §\n> comment: why\n"),
            ("b.jsonld", json),
        ],
        "{+key +}lime",
        ["lime", "key lime"],
        &["--label"],
    );
}

#[test]
fn json_ld_has_names_in_its_vocabulary_and_its_base() {
    let json = r##"{"@context": {"@vocab": "https://example.org/", "@base": "https://example.org/",
        "type": "@type", "likes": {"@type": "@id"}},
        "@graph": [{"@id": "§", "note": ["Lime", "https://example.org/Lime", {"@value": "https://example.org/Lime"}]},
        {"@id": "#i", "type": ["§"], "likes": "§", "§": 1}]}"##;
    renames_at_marks(
        &[("a.jsonld", json)],
        "{+Key+}Lime",
        ["ex:Lime", "ex:KeyLime"],
        &[],
    );
}

#[test]
fn json_ld_may_escape_the_slashes_of_a_name() {
    let json = r#"{"@id": "urn:i", "@type": "https:\/\/example.org\/§"}"#;
    renames_at_marks(
        &[("a.jsonld", json)],
        "{+Key+}Lime",
        ["ex:Lime", "ex:KeyLime"],
        &[],
    );
}

#[test]
fn a_bare_name_does_not_become_a_keyword_or_a_number() {
    for new in ["and", "integer", "1"] {
        let text = format!("Prefix: : <https://example.org/>\nClass: [-Lime-]{{+:{new}+}}\n");
        renames_one_way("a.omn", &text, &["Lime", new]);
    }
}

#[test]
fn rdf_xml_declares_the_namespace_that_an_element_needs() {
    let xml = format!(
        "<!DOCTYPE rdf:RDF [<!ENTITY e 'urn:e'>]>\n<rdf:RDF {RDF}\n  xmlns:ns1='https://example.org/'{{+\n  xmlns:ns2=\"urn:new:\"+}}>\n\
         <[-ns1-]{{+ns2+}}:Lime rdf:about='urn:i'></[-ns1-]{{+ns2+}}:Lime></rdf:RDF>"
    );
    renames_one_way("a.rdf", &xml, &["ns1:Lime", "urn:new:Lime"]);
}

#[test]
fn an_iri_that_fills_a_cell_of_a_template_has_no_brackets() {
    let table = "ID\tParent\nID\tSC %\n[-ZOO:1-]{+https://example.org/a+}\tZOO:2\n\
                 ZOO:3\tnot [-ZOO:1-]{+<https://example.org/a>+}\n";
    renames_one_way("a.tsv", table, &["ZOO:1", "https://example.org/a"]);
}

#[test]
fn the_label_of_a_relation_changes_in_the_comments_of_obo() {
    let text = "format-version: 1.4\n\n[Term]\nid: ZOO:1\nname: body part\n\n\
                [Term]\nid: ZOO:2\nrelationship: has ZOO:1 ! § body part\n\n\
                [Term]\nid: ZOO:3\nrelationship: has ZOO:1 ! body part\n\n\
                [Typedef]\nid: has\nname: §\nxref: ZOO:9\n";
    let text = text.replace('§', "[-part-]{+piece+}");
    renames_one_way("a.obo", &text, &["has", "piece", "--label"]);
}

#[test]
fn a_literal_that_has_the_old_name_is_named() {
    let text = "format-version: 1.4\n\n[Term]\nid: ZOO:[-1-]{+7+}\n\n\
                [Term]\nid: ZOO:2\ncomment: See ZOO:1.\n";
    renames_one_way("a.obo", text, &["ZOO:1", "7"])
        .says("the old name is left in the text of 1 literal, starting at a.obo:8");
}

#[test]
fn a_term_is_found_by_a_local_name_that_no_other_has() {
    let text = "<urn:a:[-Lime-]{+Citron+}> a <urn:a:Fruit>, <urn:b:Fruit> .";
    renames_one_way("a.ttl", text, &["Lime", "Citron"]);
    let case = Case::new().file("a.ttl", Marked(text).before());
    case.run("rename Fruit Food a.ttl").exits(2);
}
