//! Reading and writing the W3C formats.

use crate::support::{Case, Run};

fn xml(doctype: &str, body: &str) -> String {
    format!(
        "<?xml version='1.0'?>{doctype}\n<rdf:RDF xml:base='https://example.org/' xmlns='https://example.org/' \
         xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:owl='http://www.w3.org/2002/07/owl#' xmlns:rdfs='http://www.w3.org/2000/01/rdf-schema#'>\n{body}\n</rdf:RDF>\n"
    )
}

#[test]
fn each_statement_knows_its_line() {
    let (class, sub) = (
        "<http://www.w3.org/2002/07/owl#Class>",
        "<http://www.w3.org/2000/01/rdf-schema#subClassOf>",
    );
    let kind = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";
    let lines = format!("<urn:a> {kind} {class} .\n\n# note\n<urn:a> {sub} <urn:typo> .\n");
    let files = [
        ("a.nt", lines.clone()),
        ("a.nq", lines.replace("typo> .", "typo> <urn:g> .")),
        (
            "a.ttl",
            format!("<urn:a>\n  a {class}\n\n  ; {sub} <urn:typo>\n  ; a {class} .\n"),
        ),
        (
            "a.trig",
            format!("<urn:g> {{\n<urn:a> a {class} ;\n  {sub}\n    <urn:typo> }}"),
        ),
        (
            "a.owl",
            xml(
                "",
                "<owl:Class rdf:about='urn:a'><!-- a\n --><rdfs:subClassOf rdf:resource='urn:typo'/>\n</owl:Class>",
            ),
        ),
    ];
    for (name, text) in files {
        let places = Case::new()
            .file(name, text)
            .places(&format!("check {name}"));
        assert!(
            matches!(&places[..], [place] if place.starts_with(&format!("undeclared-term {name}:4:"))),
            "{places:?}"
        );
    }
}

#[test]
fn a_syntax_error_says_where_and_what_was_expected() {
    let files = [
        (
            "a.ttl",
            "<urn:a> <urn:p> 1\n<urn:b> <urn:p> 2 .\n".into(),
            "a.ttl:2:1",
            "expected",
        ),
        (
            "a.trig",
            "<urn:g> {\n <urn:a> 5 1 }".into(),
            "a.trig:2:10",
            "expected",
        ),
        (
            "a.nt",
            "<urn:a> <urn:p> <urn:b> .\n<urn:a> <urn:p> b .\n".into(),
            "a.nt:2:17",
            "must be",
        ),
        (
            "a.nq",
            "<urn:a> <urn:p> <b c> .\n".into(),
            "a.nq:1:",
            "not a valid IRI",
        ),
        (
            "a.rdf",
            xml("", "<owl:Class>\n  </owl:Klass>"),
            "a.rdf:4:3",
            "expected `</owl:Class>`",
        ),
        (
            "a.owl",
            xml("", "<owl:Class/>").replace("</rdf:RDF>", ""),
            "a.owl:3:13",
            "expected `</rdf:RDF>`",
        ),
        (
            "a.jsonld",
            "{\n  \"@id\": }".into(),
            "a.jsonld:2:10",
            "expected",
        ),
    ];
    for (name, text, place, words) in files {
        Case::new()
            .file(name, text)
            .run(&format!("convert {name} --message-format short"))
            .exits(1)
            .says(place)
            .says(words)
            .says("1 error");
    }
}

#[test]
fn rdf_xml_opens_as_other_tools_open_it() {
    let doctype = "<!DOCTYPE rdf:RDF [ <!-- it's <fine> --> <!ENTITY ex 'https://example.org/'> <!ENTITY b \"&ex;b\"> ]>";
    let body = "<owl:Class rdf:ID='A'/><owl:Class rdf:ID='A'><p rdf:resource='&b;'/><p rdf:nodeID='1'/></owl:Class>\n\
                <owl:Class rdf:ID='3:d'><p>one <!-- no --> two<![CDATA[ <3]]></p><p rdf:resource='a b'/></owl:Class>";
    Case::new().file("a.owl", xml(doctype, body)).graph("convert a.owl").is(
        "<https://example.org/#A> a owl:Class ; :p :b, [] . <https://example.org/#3:d> a owl:Class ; :p 'one  two <3', <https://example.org/a%20b> .",
    );
}

#[test]
fn a_declared_encoding_is_no_guess() {
    let text = xml(
        "",
        "<rdf:Description rdf:about='a'><p>café</p></rdf:Description>",
    )
    .replace("'1.0'", "'1.0' encoding='ISO-8859-1'");
    let case = Case::new().file("a.owl", encoding_rs::WINDOWS_1252.encode(&text).0);
    case.graph("convert a.owl --deny warnings")
        .is(":a :p 'café' .");
}

#[test]
fn owl_and_json_files_are_told_apart_by_content() {
    Case::new()
        .file("a.owl", "<https://example.org/a> a <urn:C> .")
        .graph("convert a.owl")
        .is(":a a <urn:C> .");
    Case::new()
        .file("a.json", r#"{"@id": "urn:a", "@type": "urn:C"}"#)
        .graph("convert a.json")
        .is("<urn:a> a <urn:C> .");
}

#[test]
fn a_syntax_that_hootc_does_not_read_is_named() {
    let files = [
        (
            "<?xml version=\"1.0\"?>\n<Ontology xmlns=\"http://www.w3.org/2002/07/owl#\"/>",
            "OWL/XML",
        ),
        ("Prefix(:=<urn:x:>)\nOntology()", "OWL functional"),
        ("format-version: 1.2\n\n[Term]", "OBO"),
    ];
    for (text, name) in files {
        Case::new()
            .file("a.owl", text)
            .run("check a.owl")
            .exits(1)
            .says(name);
    }
}

#[test]
fn a_remote_context_is_an_error_that_says_so() {
    let case = Case::new().file(
        "a.jsonld",
        r#"{"@context": "https://context.invalid/", "@id": "urn:a"}"#,
    );
    case.run("check a.jsonld").exits(1).says("remote context");
}

#[test]
fn a_json_ld_key_with_no_meaning_is_reported() {
    let case = Case::new().file(
        "a.jsonld",
        r#"{"@id": "urn:a", "urn:p": "kept", "colour": "lost"}"#,
    );
    case.graph("convert a.jsonld")
        .is("<urn:a> <urn:p> 'kept' .");
    case.run("convert a.jsonld")
        .says("ignored-text")
        .says("colour");
}

#[test]
fn a_relative_iri_does_not_depend_on_the_folder() {
    Case::new()
        .file("d/a.ttl", "<#a> a <b> .")
        .graph("convert d/a.ttl")
        .is("<file:///a.ttl#a> a <file:///b> .");
}

#[test]
fn standard_input_is_read_in_the_named_format() {
    let run = Run::of(
        &mut Case::new().command("convert - --from howl --to ntriples"),
        "<urn:a>\n<urn:p>: x\n",
    );
    assert_eq!(run.succeeds().stdout, "<urn:a> <urn:p> \"x\" .\n");
}

#[test]
fn what_xml_cannot_hold_is_an_error_at_any_level() {
    for statement in [
        "<urn:a> <urn:x:p> '\\u0001' .",
        "<urn:a> <https://example.org/1> 'x' .",
    ] {
        let case = Case::new().file("a.ttl", statement);
        case.run("convert a.ttl -o a.rdf --allow lossy-output")
            .exits(1)
            .says("cannot be written");
        assert!(!case.path("a.rdf").exists());
    }
}

/// Runs with one thread and with three, which must agree in every byte.
fn with_any_threads(case: &Case, arguments: &str) -> Run {
    let [one, three] = ["1", "3"].map(|threads| {
        Run::of(
            case.command(arguments).env("RAYON_NUM_THREADS", threads),
            "",
        )
    });
    assert!(one.all() == three.all(), "{}{}", one.stderr, three.stderr);
    three
}

#[test]
fn a_large_file_reads_the_same_in_pieces_as_whole() {
    let padding = "x".repeat(2000);
    let many = |statement: &dyn Fn(usize) -> String| (0..900).map(statement).collect::<String>();
    let plain = many(&|n| format!("p:s{n} p:p '{padding}', _:b .\n"));
    let files = [
        ("plain.ttl", format!("@prefix p: <urn:a:> .\n{plain}")),
        (
            "rebound.ttl",
            format!("@prefix p: <urn:a:> .\np:s p:p 1 .\n@prefix p: <urn:b:> .\n{plain}"),
        ),
        (
            "string.ttl",
            format!("@prefix p: <urn:a:> .\np:s p:p \"\"\"{plain}\"\"\" .\n"),
        ),
        (
            "graph.trig",
            format!("@prefix p: <urn:a:> .\np:g {{\n{plain}}}"),
        ),
        (
            "long.ttl",
            format!(
                "@prefix p: <urn:{padding}> .\n{plain}{}",
                "p:s p:p p:o .\n".repeat(7200)
            ),
        ),
        (
            "broken.ttl",
            format!("@prefix p: <urn:a:> .\n{plain}p:s q:p 1 .\n"),
        ),
        (
            "a.owl",
            xml(
                "",
                &many(&|n| {
                    format!(
                        "<!-- {n} -->\n<owl:Class rdf:ID='{n}'>\n<p{n}>{padding}</p{n}><p rdf:nodeID='b'/></owl:Class>\n"
                    )
                }),
            ),
        ),
    ];
    for (name, text) in files {
        let run = with_any_threads(
            &Case::new().file(name, text),
            &format!("build {name} --to nquads --message-format short"),
        );
        assert_eq!(
            run.status,
            i32::from(matches!(name, "broken.ttl" | "long.ttl")),
            "{name}"
        );
    }
}

#[test]
fn rdf_xml_is_written_with_expressions_and_lists_in_place() {
    let turtle = "@prefix : <https://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n\
        :Tea a owl:Class ; owl:unionOf (:Green [ a owl:Restriction ; owl:onProperty :hue ; owl:hasValue 'a<b'@en ]) ;\n\
        <urn:size:cups> (1 2) .";
    let case = Case::new().file("a.ttl", turtle);
    case.run("convert a.ttl -o a.rdf").succeeds();
    case.graph("convert a.rdf").is(turtle);
    insta::assert_snapshot!(case.read("a.rdf"));
}

#[test]
fn a_string_or_an_iri_that_is_left_open_is_an_error_where_it_opens() {
    for name in ["a.ttl", "a.nt"] {
        for (first, last) in [
            ("\"one", "two\""),
            ("\"one", "\"two\""),
            ("<urn:one", "<urn:two>"),
        ] {
            let text = format!(
                "<urn:a> <urn:p> \"a\\nb\" .\n<urn:a> <urn:p> {first} .\n<urn:b> <urn:p> {last} .\n"
            );
            let places = Case::new()
                .file(name, &text)
                .places(&format!("convert {name}"));
            assert_eq!(places, [format!("syntax {name}:2:17")], "{text}");
        }
    }
    let padding = "<urn:a> <urn:p> <urn:b> .\n".repeat(500);
    let late = format!("{padding}<urn:a> <urn:p> 'one .\n{padding}<urn:b> <urn:p> two' .\n");
    assert_eq!(
        Case::new().file("a.ttl", late).places("convert a.ttl"),
        ["syntax a.ttl:501:17"]
    );
    let sound = "<urn:a> <urn:p> \"\"\"one\n\"two\"\"\", '', \"it's\" . # it's <\n";
    Case::new()
        .file("a.ttl", sound)
        .graph("convert a.ttl")
        .is(sound);
}

#[test]
fn each_faulty_turtle_statement_has_its_own_error() {
    let text = "<urn:a> <urn:p> x:a .\n<urn:a> <urn:p> .\n<urn:a> <urn:p> z:z ;\n  <urn:q> 1, 2 .\n<urn:a> <urn:p> 1\n\n<urn:b> <urn:p> 2 .\n";
    let case = Case::new().file("a.ttl", text);
    let expected = [
        "undeclared-prefix a.ttl:1:17",
        "syntax a.ttl:2:17",
        "undeclared-prefix a.ttl:3:17",
        "syntax a.ttl:7:1",
    ];
    assert_eq!(case.places("convert a.ttl"), expected);
    assert_eq!(case.findings("convert a.ttl")[3]["related"][0]["line"], 5);
}

#[test]
fn xml_literals_and_attributes_are_read_as_the_standards_say() {
    let body = "<rdf:Description about='a' rdfs:label='one\n\ttwo'><p resource='b'/>\
        <p rdf:parseType='Literal'><b xmlns='urn:h' about='x'>y</b> <owl:i xmlns='urn:h'/></p><q rdf:parseType='Literal'></q>\
        </rdf:Description>";
    Case::new().file("a.owl", xml("", body)).graph("convert a.owl --deny warnings").is(r#"
        :a rdfs:label 'one  two' ; :p :b ; :q ''^^rdf:XMLLiteral ;
            :p '<b xmlns="urn:h" about="x" xmlns:owl="http://www.w3.org/2002/07/owl#">y</b> <owl:i xmlns="urn:h" xmlns:owl="http://www.w3.org/2002/07/owl#"></owl:i>'^^rdf:XMLLiteral ."#);
}

#[test]
fn an_unknown_parse_type_and_a_locale_are_read_with_a_warning() {
    let body = "<rdf:Description rdf:about='a'>\n<p rdf:parseType='collection'>x</p>\n<p xml:lang='en_US'>y</p></rdf:Description>";
    let case = Case::new().file("a.owl", xml("", body));
    case.graph("convert a.owl")
        .is(":a :p 'x'^^rdf:XMLLiteral, 'y'@en-US .");
    assert_eq!(
        case.places("convert a.owl"),
        ["ignored-text a.owl:4:4", "ignored-text a.owl:5:4"]
    );
    case.run("convert a.owl").says("did you mean `Collection`?");
}

#[test]
fn only_rdfs_own_attributes_are_respelt() {
    let body = "<rdf:Description xmlns:e='https://example.org/' rdf:about='a' e:ID='1' e:nodeID='3 4' e:parseType='x'/>";
    let case = Case::new().file("a.owl", xml("", body));
    case.graph("convert a.owl --deny warnings")
        .is(":a :ID '1' ; :nodeID '3 4' ; :parseType 'x' .");
}

#[test]
fn an_attribute_in_the_wrong_place_is_reported() {
    for body in [
        "<owl:Class rdf:about='a'><rdfs:seeAlso\nrdf:about='b'/></owl:Class>",
        "<owl:Class\nrdf:resource='a'/>",
        "<owl:Class><p rdf:parseType='Resource'\nrdf:resource='b'/></owl:Class>",
        "<owl:Class><p rdf:parseType='Resource'><q\nrdf:about='b'/></p></owl:Class>",
    ] {
        assert_eq!(
            Case::new()
                .file("a.owl", xml("", body))
                .places("convert a.owl"),
            ["ignored-text a.owl:4:1"]
        );
    }
}

#[test]
fn bases_resolve_in_turn_and_entities_expand_everywhere() {
    let doctype = "<!DOCTYPE r [ <!ENTITY q 'urn:q?a&#38;#38;b'> <!ENTITY h 'urn:h'> ]>";
    let body = "<owl:Class xml:base='sub/' rdf:about='a'><p xml:base='../up/' rdf:resource='b'/><p rdf:resource='c'/></owl:Class>\
        <owl:Class rdf:about='d'><p rdf:resource='&q;'/>\
        <p rdf:parseType='Literal'><i xmlns='&h;' t='&h;\"'>x</i></p></owl:Class>";
    Case::new().file("a.owl", xml(doctype, body)).graph("convert a.owl --deny warnings").is(r#"
        <https://example.org/sub/a> a owl:Class ; :p <https://example.org/up/b>, <https://example.org/sub/c> .
        :d a owl:Class ; :p <urn:q?a&b>, '<i xmlns="urn:h" t="urn:h&quot;">x</i>'^^rdf:XMLLiteral ."#);
}

#[test]
fn a_missing_semicolon_is_one_error_and_a_comment_hides_no_later_one() {
    let text = "<urn:a> <urn:p> 'x'\n  <urn:q> 'y' .\n<urn:a> <urn:p> . # none\n<urn:a> 1 2 .\n";
    let case = Case::new().file("a.ttl", text);
    assert_eq!(
        case.places("convert a.ttl"),
        ["syntax a.ttl:2:3", "syntax a.ttl:3:17", "syntax a.ttl:4:9"]
    );
    case.run("convert a.ttl").says("or a `;`");
}

#[test]
fn the_first_line_end_says_whether_a_carriage_return_is_text() {
    for (first, value) in [("\r\n", r"a\nb"), ("\n", r"a\r\nb")] {
        let case = Case::new().file("a.ttl", format!("{first}<urn:a> <urn:p> '''a\r\nb''' .\n"));
        case.graph("convert a.ttl")
            .is(&format!("<urn:a> <urn:p> '{value}' ."));
    }
}
