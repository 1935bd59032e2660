//! A template as spreadsheets save it.

use crate::support::Case;

const ROWS: [[&str; 5]; 4] = [
    ["ID", "Label", "Parent", "Old", "Note"],
    [
        "ID",
        "LABEL",
        "SC %",
        "AT owl:deprecated^^xsd:boolean",
        "A rdfs:comment",
    ],
    ["GO:1", "thé vert", "", "", "a \"b\", c; d\ne"],
    ["GO:2", "café", "thé vert", "TRUE", "back\\slash"],
];

const EXPECTED: &str = r#"@prefix obo: <http://purl.obolibrary.org/obo/> .
    obo:GO_1 a owl:Class ; rdfs:label "thé vert" ; rdfs:comment "a \"b\", c; d\ne" .
    obo:GO_2 a owl:Class ; rdfs:label "café" ; rdfs:subClassOf obo:GO_1 ; owl:deprecated true ;
        rdfs:comment "back\\slash" ."#;

fn saved(delimiter: &str, needs_quotes: fn(&str) -> bool) -> String {
    let cell = |text: &str| {
        if needs_quotes(text) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text.to_owned()
        }
    };
    let rows = ROWS.map(|row| row.map(cell).join(delimiter) + "\n");
    rows.concat()
}

#[test]
fn every_saved_form_gives_the_same_statements_and_no_finding() {
    for delimiter in ["\t", ",", ";"] {
        let plain = saved(delimiter, |text| text.contains('"'));
        let empty_row = delimiter.repeat(4) + "\n";
        let utf16 = format!("\u{FEFF}{plain}");
        let forms: [Vec<u8>; 10] = [
            saved(&format!("{delimiter} "), |text| text.contains('"')).into(),
            plain.clone().into(),
            saved(delimiter, |_| true).into(),
            plain.replace('\n', "\r\n").into(),
            plain.trim_end().replace('\n', "\r").into(),
            format!("Our teas{empty_row}{empty_row}{plain}").into(),
            format!("sep={delimiter}\n{plain}\n\n").into(),
            plain.replace("\nGO", &format!("\n{empty_row}\nGO")).into(),
            plain.replace("\nID", &format!("\n{empty_row}ID")).into(),
            utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ];
        for form in forms {
            let case = Case::new().file("a.csv", &form).file("a.TSV", &form);
            for name in ["a.csv", "a.TSV"] {
                case.graph(&format!("convert {name}")).is(EXPECTED);
            }
            assert_eq!(case.places("convert a.csv -o a.ttl"), [""; 0]);
        }
    }
}

#[test]
fn a_legacy_encoding_is_read_and_named() {
    let text = saved(";", |_| true);
    let (bytes, ..) = encoding_rs::WINDOWS_1252.encode(&text);
    let case = Case::new().file("a.csv", bytes);
    case.graph("convert a.csv").is(EXPECTED);
    case.run("check a.csv").says("legacy-encoding");
}

#[test]
fn a_howl_table_is_told_from_a_template_by_its_headings() {
    let howl = "SUBJECT\tlabel:\tcomment:\n<urn:a>\tID\tA name\n";
    let case = Case::new().file("howl.tsv", howl);
    case.graph("convert howl.tsv")
        .is("<urn:a> rdfs:label 'ID' ; rdfs:comment 'A name' .");

    case.write("template.tsv", "Subject\tName\nID\tLABEL\nurn:a\ttea\n");
    case.graph("convert template.tsv")
        .is("<urn:a> a owl:Class ; rdfs:label 'tea' .");
}
