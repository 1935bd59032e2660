//! Files as people really save them give the same graph as clean ones.

use encoding_rs::{Encoding, ISO_8859_7, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

use crate::support::{Case, Run};

const LABEL: &str = "crème brûlée à la française";

/// One graph in each format that is read. `LABEL` stands for the label, and no other text is outside ASCII.
const SAMPLES: [(&str, &str); 16] = [
    (
        "howl",
        "ex:Sweet\ntype:> Class\n\nex:Flan\ntype:> Class\nsubClassOf:>> (\n  ex:Sweet)\nlabel: LABEL\n",
    ),
    (
        "tsv",
        "SUBJECT\ttype:>\tsubClassOf:>\tlabel:\nex:Sweet\tClass\t\t\nex:Flan\tClass\tex:Sweet\tLABEL\n",
    ),
    (
        "csv",
        "SUBJECT,type:>,subClassOf:>,label:\nex:Sweet,Class,,\nex:Flan,Class,ex:Sweet,LABEL\n",
    ),
    (
        "tree",
        "classes +a:owl/Class +hi-inv-rel:subclass-of\n  Sweet\n    Flan name:\"LABEL\"\n",
    ),
    (
        "hoot",
        "class Sweet\n Flan \"LABEL\"\nSweet:\n a owl:Class\n",
    ),
    (
        "sof",
        "# LABEL\nclasses:\n  Sweet:\n  Flan:\n    subsumed by: Sweet\n",
    ),
    (
        "json",
        "{\"namespaces\": {\"n\": \"https://example.org/NAME\"}, \"classes\": {\n  \"Sweet\": {},\n  \"Flan\": {\"subsumed by\": \"Sweet\"}\n}}\n",
    ),
    ("ttl", TURTLE),
    ("trig", TURTLE),
    ("nt", TRIPLES),
    ("nq", TRIPLES),
    ("rdf", XML),
    ("owl", XML),
    ("jsonld", JSON_LD),
    ("owx", OWL_XML),
    ("omn", MANCHESTER),
];
const TURTLE: &str = "\
@prefix : <https://example.org/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:Sweet a <http://www.w3.org/2002/07/owl#Class> .
:Flan a <http://www.w3.org/2002/07/owl#Class> ;
  rdfs:subClassOf :Sweet ;
  rdfs:label \"LABEL\" .
";
const TRIPLES: &str = "\
<https://example.org/Sweet> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://www.w3.org/2002/07/owl#Class> .
<https://example.org/Flan> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://www.w3.org/2002/07/owl#Class> .
  <https://example.org/Flan> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <https://example.org/Sweet> .
<https://example.org/Flan> <http://www.w3.org/2000/01/rdf-schema#label> \"LABEL\" .
";
const XML: &str = r#"<?xml version="1.0"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#"
  xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#">
  <owl:Class rdf:about="https://example.org/Sweet"/>
  <owl:Class rdf:about="https://example.org/Flan">
    <rdfs:subClassOf rdf:resource="https://example.org/Sweet"/>
    <rdfs:label>LABEL</rdfs:label>
  </owl:Class>
</rdf:RDF>
"#;
const OWL_XML: &str = r#"<?xml version="1.0"?>
<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="https://example.org/">
  <Declaration><Class IRI="Sweet"/></Declaration>
  <Declaration><Class IRI="Flan"/></Declaration>
  <SubClassOf><Class IRI="Flan"/><Class IRI="Sweet"/></SubClassOf>
  <AnnotationAssertion>
    <AnnotationProperty abbreviatedIRI="rdfs:label"/><IRI>Flan</IRI><Literal>LABEL</Literal>
  </AnnotationAssertion>
</Ontology>
"#;
const MANCHESTER: &str = "\
Prefix: : <https://example.org/>
Ontology:
Class: Sweet # a comment
Class: Flan
  SubClassOf: Sweet
  Annotations: rdfs:label \"LABEL\"
";
const JSON_LD: &str = r#"{"@context": {"ex": "https://example.org/", "rdfs": "http://www.w3.org/2000/01/rdf-schema#"}, "@graph": [
  {"@id": "ex:Sweet", "@type": "http://www.w3.org/2002/07/owl#Class"},
  {"@id": "ex:Flan", "@type": "http://www.w3.org/2002/07/owl#Class", "rdfs:subClassOf": {"@id": "ex:Sweet"},
   "rdfs:label": "LABEL"}
]}
"#;
const MANIFEST: &str = "\
[project]
name = \"LABEL\"
edition = 2
sources = [
  \"**/*.*\",
]
namespace = \"https://example.org/\"
[prefixes]
ex = \"https://example.org/\"
";

fn project() -> Case {
    Case::new().file("hoot.toml", MANIFEST)
}

fn holds_labels(extension: &str) -> bool {
    !["sof", "json"].contains(&extension)
}

fn graph_with(extension: &str, label: &str) -> String {
    let label = if holds_labels(extension) {
        format!("rdfs:label \"{label}\"")
    } else {
        String::new()
    };
    format!(":Sweet a owl:Class . :Flan a owl:Class ; rdfs:subClassOf :Sweet ; {label} .")
}

/// Saves each sample in a form, and the manifest likewise.
fn in_every_format(save: impl Fn(&str) -> Vec<u8>) {
    for (extension, sample) in SAMPLES {
        println!("trying .{extension}");
        let saved = |text: &str| save(&text.replace("LABEL", LABEL));
        let case = Case::new()
            .file("hoot.toml", saved(MANIFEST))
            .file(format!("a.{extension}"), saved(sample));
        case.graph("build --deny warnings")
            .is(&graph_with(extension, LABEL));
    }
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn utf8_with_or_without_a_byte_order_mark() {
    in_every_format(|text| text.into());
    in_every_format(|text| format!("\u{FEFF}{text}").into());
    in_every_format(|text| format!("\u{FEFF}\u{FEFF}{text}").into());
}

#[test]
fn utf16_in_either_order_with_or_without_a_mark() {
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        in_every_format(|text| utf16(text, order));
        in_every_format(|text| utf16(&format!("\u{FEFF}{}", text.replace('\n', "\r\n")), order));
    }
}

#[test]
fn any_line_end_or_none_at_the_last() {
    in_every_format(|text| text.replace('\n', "\r\n").into());
    in_every_format(|text| text.replace('\n', "\r").into());
    in_every_format(|text| text.replacen('\n', "\r\n", 2).into());
    in_every_format(|text| text.trim_end().into());
}

#[test]
fn blank_lines_anywhere() {
    in_every_format(|text| format!("\n\n{}\n", text.replace('\n', "\n\n")).into());
    in_every_format(|text| text.replace('\n', "\n   \n").into());
    in_every_format(|text| text.replace('\n', "\n\t\n").into());
}

#[test]
fn trailing_spaces_are_kept_only_in_a_howl_value() {
    for (extension, sample) in SAMPLES {
        let saved = |text: &str| text.replace('\n', "  \n");
        let case = Case::new()
            .file("hoot.toml", saved(MANIFEST))
            .file(format!("a.{extension}"), saved(sample));
        let is_howl = ["howl", "tsv", "csv"].contains(&extension);
        case.graph("build --deny warnings --allow suspicious-text")
            .is(&graph_with(
                extension,
                if is_howl { "LABEL  " } else { "LABEL" },
            ));
    }
}

#[test]
fn no_break_spaces_indent() {
    let line = |line: &str| {
        let text = line.trim_start_matches(' ');
        "\u{A0}".repeat(line.len() - text.len()) + text
    };
    in_every_format(|text| {
        text.split_inclusive('\n')
            .map(line)
            .collect::<String>()
            .into()
    });
}

#[test]
fn a_no_break_space_within_a_long_string_is_text() {
    let turtle = ":a :p \"\"\"one\n\u{A0}two\"\"\" .";
    let case = project().file(
        "a.ttl",
        format!("@prefix : <https://example.org/> .\n{turtle}"),
    );
    case.graph("build").is(turtle);
    let xml = XML
        .replace("LABEL", "one\n\u{A0}two")
        .replace("  <owl", "\u{A0}<owl");
    project()
        .file("a.rdf", xml)
        .graph("build")
        .is(&graph_with("rdf", "one\\n\u{A0}two"));
}

#[test]
fn any_name_for_a_file() {
    for (extension, sample) in SAMPLES {
        let name = format!("мои файлы/お菓子 (2) #1 100%.{}", extension.to_uppercase());
        let case = project().file(&name, sample);
        case.graph("build --deny warnings")
            .is(&graph_with(extension, "LABEL"));
        case.write(
            "hoot.toml",
            MANIFEST.replace("**/*.*", &name.replace('/', "\\\\")),
        );
        case.graph("build --deny warnings")
            .is(&graph_with(extension, "LABEL"));
    }
}

#[test]
fn an_include_may_have_backslashes_and_spaces() {
    project()
        .file(
            "a.tree",
            "classes +a:owl/Class +hi-inv-rel:subclass-of\n\tSweet\n\t\t[мои файлы\\b c.TREE]\n",
        )
        .file("мои файлы/b c.TREE", "Flan name:LABEL\n")
        .graph("build --deny warnings")
        .is(&graph_with("tree", "LABEL"));
}

#[test]
fn a_legacy_encoding_is_read_and_the_guess_is_named() {
    let texts: [(&Encoding, &str); 4] = [
        (WINDOWS_1252, LABEL),
        (WINDOWS_1251, "сладкий пирог с яблоками"),
        (ISO_8859_7, "Άρτος με γλυκιά κρέμα"),
        (SHIFT_JIS, "おいしいカスタードのお菓子です"),
    ];
    for (encoding, label) in texts {
        let saved = |text: &str| {
            encoding
                .encode(
                    &text
                        .replace("LABEL", label)
                        .replace("NAME", &label.replace(' ', "_")),
                )
                .0
                .into_owned()
        };
        let guess = format!(
            "this file is not Unicode, and was read as {}",
            encoding.name()
        );
        for (extension, sample) in SAMPLES {
            let case = project().file(format!("a.{extension}"), saved(sample));
            case.graph("build").is(&graph_with(extension, label));
            case.run("check --message-format short")
                .says("legacy-encoding")
                .says(&guess);
        }
        let case = Case::new()
            .file("hoot.toml", saved(MANIFEST))
            .file("a.ttl", TURTLE);
        case.run("check --message-format short")
            .succeeds()
            .says(&guess);
    }
}

#[test]
fn an_encoding_that_xml_declares_is_no_guess() {
    let xml = XML
        .replace("?>", " encoding='ISO-8859-1'?>")
        .replace("LABEL", LABEL);
    project()
        .file("a.owl", WINDOWS_1252.encode(&xml).0)
        .graph("build --deny warnings")
        .is(&graph_with("owl", LABEL));
}

#[test]
fn a_label_matches_in_either_composition_and_is_stored_as_written() {
    for (stored, used) in [
        ("cr\u{E8}me", "cre\u{300}me"),
        ("cre\u{300}me", "cr\u{E8}me"),
    ] {
        for (extension, sample) in SAMPLES.into_iter().filter(|sample| holds_labels(sample.0)) {
            project()
                .file(format!("a.{extension}"), sample.replace("LABEL", stored))
                .file("b.howl", format!("ex:B\nsubClassOf:> {used}\n"))
                .file("c.csv", format!("SUBJECT,subClassOf:>>\nex:C,'{used}'\n"))
                .file("d.sof", format!("classes:\n  D:\n    subsumed by: \"'{used}'\"\n"))
                .graph("build")
                .is(&(graph_with(extension, stored)
                    + ":B rdfs:subClassOf :Flan . :C rdfs:subClassOf :Flan . :D a owl:Class ; rdfs:subClassOf :Flan ."));
        }
    }
}

#[test]
fn tables_as_spreadsheets_save_them() {
    let table = SAMPLES[2].1;
    let quote = |line: &str| format!("\"{}\"\n", line.replace(',', "\",\""));
    let forms = [
        (table.into(), 0),
        (table.lines().map(quote).collect(), 0),
        (table.replace('\n', "\n,,,\n"), 0),
        (table.replace('\n', ",,\n"), 0),
        (
            table.lines().flat_map(|line| [",", line, "\n"]).collect(),
            0,
        ),
        (table.replace(',', ", "), 0),
        (
            table.replace(
                "SUBJECT,type:>,subClassOf:>,label:",
                "Subject,TYPE:>,subclassof:>,Label:",
            ),
            0,
        ),
        (
            table
                .lines()
                .filter_map(|line| line.split_once(','))
                .flat_map(|(a, b)| [b, ",", a, "\n"])
                .collect(),
            0,
        ),
        (format!("sep=,\n{table}"), 0),
        (format!("Sweets of 2024,,,\n,,,\n{table}"), 1),
    ];
    for (form, warnings) in forms {
        for (extension, delimiter) in [("csv", ","), ("csv", ";"), ("tsv", "\t")] {
            let case = project().file(format!("a.{extension}"), form.replace(',', delimiter));
            case.graph("build").is(&graph_with(extension, "LABEL"));
            assert_eq!(
                case.places("check"),
                vec![format!("ignored-text a.{extension}:1:1"); warnings],
                "{form}"
            );
        }
    }
}

#[test]
fn a_quoted_cell_holds_delimiters_quotes_and_lines() {
    let table = SAMPLES[2]
        .1
        .replace("LABEL", "\"a, \"\"b\"\";\nc\"")
        .replace('\n', "\r\n");
    project()
        .file("a.csv", table)
        .graph("build")
        .is(&graph_with("csv", r#"a, \"b\";\nc"#));
}

#[test]
fn curly_quotes_are_named() {
    let quoted = SAMPLES
        .iter()
        .filter(|(_, text)| text.contains("\"LABEL\""));
    let expressions = [
        ("howl", "ex:A\nsubClassOf:>> ‘made from’ some ex:B\n"),
        ("csv", "SUBJECT,subClassOf:>>\nex:A,‘made from’ some ex:B\n"),
        (
            "sof",
            "classes:\n  A:\n    subsumed by: ‘made from’ some B\n",
        ),
        ("hoot", "“Sweet”\n"),
        ("hoot", "ObjectProperty{iri,label}:\n p,“made from”\n"),
        ("json", "{“classes”: {}}"),
        (
            "rdf",
            &XML.replace("\"https://example.org/Flan\"", "“https://example.org/Flan”"),
        ),
    ];
    let curled = |text: &str| text.replace("\"LABEL\"", "“LABEL”");
    for (extension, text) in quoted.chain(&expressions) {
        println!("trying .{extension}");
        project()
            .file(format!("a.{extension}"), curled(text))
            .run("check")
            .exits(1)
            .says("curly quotes");
    }
    Case::new()
        .file("hoot.toml", curled(MANIFEST))
        .run("check")
        .exits(1)
        .says("curly quotes");
}

#[test]
fn a_no_break_space_between_tokens_is_named() {
    for (extension, sample) in SAMPLES
        .iter()
        .filter(|sample| ["json", "jsonld", "ttl", "nt"].contains(&sample.0))
    {
        let saved = sample
            .replacen("\": ", "\":\u{A0}", 1)
            .replacen("> .", ">\u{A0}.", 1);
        project()
            .file(format!("a.{extension}"), saved)
            .run("check")
            .exits(1)
            .says("no-break space");
    }
    Case::new()
        .file("hoot.toml", MANIFEST.replace("= ", "=\u{A0}"))
        .run("check")
        .exits(1)
        .says("no-break space");
}

#[test]
fn what_is_no_ontology_is_named_once() {
    let impostors: [(&[u8], &str); 6] = [
        (
            b"<<<<<<< HEAD\r\na\r\n=======\r\nb\r\n>>>>>>> topic\r\n",
            "merge conflict marker",
        ),
        (
            b"version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n",
            "Git LFS pointer",
        ),
        (
            b"\n<!DOCTYPE html>\n<html lang=en><title>404</title></html>",
            "HTML page",
        ),
        (b"<html><body>502 Bad Gateway</body></html>", "HTML page"),
        (
            b"PK\x03\x04\x14\0\x06\0\x08\0\xB5\x55[Content_Types].xml",
            "binary file",
        ),
        (
            b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\x06\0\0\0",
            "binary file",
        ),
    ];
    let names = SAMPLES.map(|(extension, _)| format!("a.{extension}"));
    for (content, cause) in impostors {
        let sources = names
            .iter()
            .fold(project(), |case, name| case.file(name, content));
        for (case, files) in [
            (sources, names.len()),
            (Case::new().file("hoot.toml", content), 1),
        ] {
            let findings = case.findings("check");
            assert_eq!(findings.len(), files, "{findings:?}");
            for finding in findings {
                assert!(
                    finding["message"].as_str().unwrap().contains(cause),
                    "{finding}"
                );
            }
        }
    }
}

#[test]
fn a_note_names_each_empty_source() {
    let case = Case::new()
        .manifest("sources = ['*.ttl', '*.obo']\nlabels = ['names.howl']")
        .file(
            "full.ttl",
            "<urn:a> a <http://www.w3.org/2002/07/owl#Class> .\n",
        )
        .file("lost.ttl", "")
        .file("marked.obo", "\u{FEFF}\r\n")
        .file("names.howl", "");
    case.run("check --deny warnings")
        .succeeds()
        .says("note: 2 empty sources: `lost.ttl`, `marked.obo`\n");
}

#[test]
fn damaged_utf8_is_an_error_at_the_damage() {
    let case = project().file(
        "a.howl",
        ["ex:A\nlabel: crème brûlée ".as_bytes(), b"\xE0 la\n"].concat(),
    );
    assert_eq!(case.places("check"), ["syntax a.howl:2:21"]);
}

/// The terminal columns at which `mark` stands in the excerpt, and at which its underline starts.
fn columns_of(mark: char, run: &Run) -> (usize, usize) {
    let mut lines = run
        .stdout
        .lines()
        .skip_while(|line| !(line.contains('│') && line.contains(mark)));
    let width = |text: &str| text.chars().map(|c| if c == '字' { 2 } else { 1 }).sum();
    let (text, underline) = (lines.next().unwrap(), lines.next().unwrap());
    assert!(text.chars().count() < 300, "{text}");
    (
        width(&text[..text.find(mark).unwrap()]),
        width(&underline[..underline.find(['─', '┬']).unwrap()]),
    )
}

#[test]
fn columns_and_excerpts_are_right_with_tabs_wide_characters_and_long_lines() {
    for before in [
        "\ta\tname:b\t",
        "a name:字字字 ",
        &format!("a name:{} ", "é字".repeat(50_000)),
    ] {
        let text = format!("\u{FEFF}top\r\n{before}Z d:{}\r\n", "y".repeat(1000));
        let case = project().file("a.tree", text);
        assert_eq!(
            case.places("check"),
            [format!(
                "ignored-text a.tree:2:{}",
                before.chars().count() + 1
            )]
        );
        let (text, underline) = columns_of('Z', &case.run("check"));
        assert_eq!(text, underline);
    }
}
