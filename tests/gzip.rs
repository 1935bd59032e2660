//! Any file may be packed with gzip, in and out.

use std::io::{Read, Write};

use flate2::{Compression, GzBuilder};

use crate::support::Case;

const TEA: &str = "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n<urn:up> a owl:Ontology .\n<urn:Tea> a owl:Class .\n";

/// With a name and a time, as the `gzip` program writes it.
fn packed(text: impl AsRef<[u8]>) -> Vec<u8> {
    let builder = GzBuilder::new().filename("tea").mtime(1);
    let mut encoder = builder.write(Vec::new(), Compression::fast());
    encoder.write_all(text.as_ref()).unwrap();
    encoder.finish().unwrap()
}

fn unpacked(case: &Case, name: &str) -> String {
    let mut text = String::new();
    let file = std::fs::File::open(case.path(name)).unwrap();
    flate2::read::GzDecoder::new(file)
        .read_to_string(&mut text)
        .unwrap();
    text
}

#[test]
fn each_format_is_written_packed_and_read_back() {
    let case = Case::new().file("tea.ttl", TEA);
    let expected = case.graph("convert tea.ttl");
    for extension in ["ttl", "nq", "owl", "jsonld", "howl", "ofn", "owx", "omn"] {
        let (plain, gzipped) = (format!("a.{extension}"), format!("a.{extension}.GZ"));
        case.run(&format!("convert tea.ttl -o {plain} -o {gzipped}"))
            .succeeds();
        assert_eq!(unpacked(&case, &gzipped), case.read(&plain));
        case.graph(&format!("convert {gzipped}")).equals(&expected);
    }
}

#[test]
fn the_content_says_whether_an_input_is_packed() {
    let (first, second) = TEA.split_at(30);
    let case = Case::new()
        .file("packed.ttl", packed(TEA))
        .file("plain.ttl.gz", TEA)
        .file(
            "two-members.ttl.gz",
            [packed(first), packed(second)].concat(),
        )
        .file("tea.gz", packed(TEA.replace('\n', "\r\n")));
    for name in ["packed.ttl", "plain.ttl.gz", "two-members.ttl.gz", "tea.gz"] {
        case.graph(&format!("convert {name}")).is(TEA);
    }

    case.write("a.tsv.gz", packed("ID\tName\nID\tLABEL\nurn:a\ttea\n"));
    case.graph("convert a.tsv.gz")
        .is("<urn:a> a owl:Class ; rdfs:label 'tea' .");
    case.write("r.ttl.gz", packed("<#a> a <urn:b> ."));
    case.graph("convert r.ttl.gz")
        .is("<file:///r.ttl#a> a <urn:b> .");
}

#[test]
fn a_catalog_may_be_packed_and_may_name_a_packed_file() {
    let main = "@prefix owl: <http://www.w3.org/2002/07/owl#> .
        <urn:main> a owl:Ontology ; owl:imports <urn:up> . <urn:Cup> a owl:Class ; owl:disjointWith <urn:Tea> .";
    let case = Case::new()
        .file("main.ttl", main)
        .file(
            "catalog-v001.xml",
            packed("<catalog><uri name='urn:up' uri='up/tea.ttl.gz'/></catalog>"),
        )
        .file("up/tea.ttl.gz", packed(TEA));
    assert_eq!(case.places("check main.ttl"), [""; 0]);
}

#[test]
fn a_fault_has_its_line_and_a_damaged_file_is_one_error() {
    let whole = packed(TEA);
    let mut wrong_sum = whole.clone();
    wrong_sum[whole.len() - 8] ^= 1;
    let case = Case::new()
        .file("cut.ttl.gz", &whole[..whole.len() - 12])
        .file("fault.ttl.gz", packed(format!("{TEA}<urn:a> a .")))
        .file("sum.ttl.gz", wrong_sum);
    let run = case.run("check cut.ttl.gz fault.ttl.gz sum.ttl.gz --message-format short");
    insta::assert_snapshot!(run.exits(1).all());
}

#[test]
fn a_packed_output_has_the_same_bytes_each_time_and_can_be_stale() {
    let case = Case::new()
        .manifest("sources = ['tea.ttl']\n[build]\noutputs = ['out.ttl.gz']")
        .file("tea.ttl", TEA);
    case.run("build").succeeds();
    let bytes = std::fs::read(case.path("out.ttl.gz")).unwrap();
    assert_eq!(
        bytes[3..10],
        [0, 0, 0, 0, 0, 0, 255],
        "no name, time or system"
    );
    case.run("build").succeeds().says("(unchanged)");
    case.run("build --check").succeeds();

    let text = unpacked(&case, "out.ttl.gz");
    case.write("out.ttl.gz", packed(&text));
    case.run("build --check").succeeds();
    case.write("out.ttl.gz", &text);
    case.run("build --check")
        .exits(1)
        .says("not the text that a build writes");

    case.write("out.ttl.gz", bytes);
    case.write("tea.ttl", TEA.replace("Tea", "Cup"));
    case.run("build --check")
        .exits(1)
        .says("a build adds 1 axiom and removes 1");
}

#[test]
fn patterns_and_init_pick_packed_files_by_their_edition() {
    let case = Case::new()
        .file("o/a.ttl", TEA)
        .file("o/b.nt.gz", packed("broken"))
        .file("o/c.tar.gz", packed("broken"));
    case.run("init").succeeds();
    assert!(case.read("hoot.toml").contains("\"o/*.nt.gz\""));
    assert_eq!(case.places("check --edition 1"), ["syntax o/b.nt.gz:1:1"]);

    let case = case.manifest("sources = ['o']");
    case.run("check")
        .succeeds()
        .says("skips 1 file that hootc could read: `o/b.nt.gz`");
    assert_eq!(case.places("check --edition 2"), ["syntax o/b.nt.gz:1:1"]);
}

#[test]
fn a_fix_leaves_a_file_packed() {
    let howl = "<urn:A>\ntype:> Class\n\n<urn:B>\ntype:> Class\nsubClassOf:> <urn:A>\n\n\
                <urn:C>\ntype:> Class\nsubClassOf:> <urn:B>\n";
    let case = Case::new().file("a.howl.gz", packed(format!("{howl}subClassOf:> <urn:A>\n")));
    case.run("check --fix a.howl.gz").succeeds();
    assert_eq!(unpacked(&case, "a.howl.gz"), howl);
}
