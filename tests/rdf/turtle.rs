//! Reading Turtle, TriG, N-Triples and N-Quads.

use super::errors_of;
use crate::support::Case;

const PREFIX: &str = "@prefix : <https://example.org/> .\n";

#[test]
fn turtle_errors_say_what_was_expected_and_what_to_do() {
    let inputs = [
        ":Tea a :Drink .\n  :note \"\"\"Steep it.\n\nThen pour it.\"\"\"@en .",
        ":Tea a :Drink .\n  :hue :Green .",
        ":Tea a :Drink ;\n:Mate a :Drink .",
        ":Tea a :Drink ;\n:Mate :hue :Green .",
        ":Tea a :Drink\n:Mate a :Drink .",
        ":Tea :cups 2",
        ":Tea :like [ :hue :Green .",
        ":Tea :like ( :Mate, :Coffee ) .",
        ":Tea a Drink .",
        ":Tea :note \"a \"fine\" drink\" .",
        ":Tea :note '''never closed .",
        ":Tea :path \"C:\\tea\\green\" .",
        ":Tea :note \"tea\"@en_GB .",
        ":Tea :cups \"2\"^^2 .",
        ":Te\\u0061 a :Drink .",
        ":Tea :share :50%off .",
        ":Tea :like :Mate/Cocido .",
        ":Tea :page <https://example.org/green tea> .",
        ":Tea :page https://example.org/tea .",
        "<< :Tea a :Drink >> :says :Ann .",
        ":Menu { :Tea a :Drink }",
        "@prefix drink: <urn:drink:> .\n:Tea a drinks:Hot, drinks:Green .",
        "@prefix drink <urn:drink:> .",
        "@prefix drink: <urn:drink:>\ndrink:Tea a :Drink .",
        "PREFIX drink: <urn:drink:> .",
    ];
    let files = inputs.map(|text| ("a.ttl", format!("{PREFIX}{text}\n")));
    insta::assert_snapshot!(errors_of(&files));
}

#[test]
fn errors_of_graphs_and_lines_say_what_was_expected() {
    let inputs = [
        (
            "a.trig",
            "<urn:g> {\n  <urn:a> 5 1 }\n<urn:h> { <urn:a> <urn:p> }",
        ),
        ("a.trig", "<urn:g> {\n  <urn:a> <urn:p> 1 ."),
        ("a.trig", "GRAPH <urn:g> <urn:a> <urn:p> 1 ."),
        ("a.nt", "@prefix e: <urn:e:> .\n<urn:a> <urn:p> 1 ."),
        ("a.nt", "<urn:a> <urn:p> <b> ."),
        ("a.nt", "<urn:a> <urn:p>\n<urn:b> ."),
        ("a.nt", "<urn:a> <urn:p> <urn:b> <urn:g> ."),
        ("a.nq", "<urn:a> <urn:p> <urn:b> \"g\" ."),
    ];
    let files = inputs.map(|(name, text)| (name, format!("{text}\n")));
    insta::assert_snapshot!(errors_of(&files));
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
fn a_local_name_has_only_the_escapes_of_the_standard() {
    let case = Case::new().file("a.ttl", format!("{PREFIX}:a\\-b :p :c%20d\\/e ."));
    case.graph("convert a.ttl")
        .is("<https://example.org/a-b> :p <https://example.org/c%20d/e> .");

    for escape in ["\\u0062", "\\U00000062", "\\n", "\\:", "%6g"] {
        let case = Case::new().file("a.ttl", format!("{PREFIX}:a{escape} :p 1 ."));
        assert_eq!(
            case.places("convert a.ttl"),
            ["syntax a.ttl:2:3"],
            "{escape}"
        );
    }
}

#[test]
fn a_string_may_hold_any_number_of_control_characters() {
    let controls = "\u{1}\u{2}\u{3}\u{e}\u{f}\u{10}";
    for name in ["a.ttl", "a.trig", "a.nt", "a.nq"] {
        let case = Case::new().file(name, format!("<urn:a> <urn:p> \"{controls}\" .\n"));
        case.graph(&format!("convert {name}"))
            .is(r"<urn:a> <urn:p> '\u0001\u0002\u0003\u000E\u000F\u0010' .");
    }

    let binary = Case::new().file("a.ttl", format!("ELF{controls}\"\""));
    assert_eq!(
        binary.findings("convert a.ttl")[0]["message"],
        "this is a binary file, not text"
    );
}

#[test]
fn a_carriage_return_in_a_string_is_text_unless_the_file_ends_its_lines_so() {
    for (line_end, written, value) in [
        ("\n", "a\r\nb", r"a\r\nb"),
        ("\n", "a\rb", r"a\rb"),
        ("\r\n", "a\r\nb", r"a\nb"),
        ("\r\n", "a\rb", r"a\rb"),
        ("\r", "a\rb", r"a\nb"),
    ] {
        let text = format!("# one{line_end}<urn:a> <urn:p> '''{written}''' .{line_end}");
        Case::new()
            .file("a.ttl", text)
            .graph("convert a.ttl")
            .is(&format!("<urn:a> <urn:p> '{value}' ."));
    }

    let on_first_line = Case::new().file("a.ttl", "<urn:a> <urn:p> '''a\rb''' .\n");
    on_first_line
        .graph("convert a.ttl")
        .is(r"<urn:a> <urn:p> 'a\rb' .");
}

#[test]
fn an_iri_with_brackets_is_read_as_in_rdf_xml() {
    let statement = "<urn:a> <https://example.org/p> <https://example.org/?size[0]=l> .\n";
    let element =
        "<rdf:Description rdf:about='urn:a'><p rdf:resource='?size[0]=l'/></rdf:Description>";
    let files = [
        ("a.ttl", statement.into()),
        ("a.nt", statement.into()),
        (
            "a.trig",
            "PREFIX q: <https://example.org/?size[0]=> <urn:a> <https://example.org/p> q:l ."
                .into(),
        ),
        ("a.rdf", super::xml("", element)),
    ];
    for (name, text) in files {
        let case = Case::new().file(name, text);
        let command = format!("convert {name}");
        case.graph(&command)
            .is("<urn:a> :p <https://example.org/?size%5B0%5D=l> .");

        let findings = case.findings(&command);
        assert_eq!(findings.len(), 1, "{name}");
        assert_eq!(findings[0]["code"], "ignored-text");
        assert_eq!(
            findings[0]["message"],
            "`https://example.org/?size[0]=l` is not a valid IRI, and is read as `https://example.org/?size%5B0%5D=l`"
        );
    }
}

#[test]
fn an_invalid_namespace_that_no_name_uses_fails_no_gate_of_edition_1() {
    let case = Case::new().file("a.ttl", "@prefix t: <urn:{id}> .\n<urn:a> <urn:p> 1 .\n");
    assert_eq!(case.places("convert a.ttl"), ["ignored-text a.ttl:1:12"]);
    case.graph("convert a.ttl --deny warnings")
        .is("<urn:a> <urn:p> 1 .");
    case.run("convert a.ttl --deny warnings --edition 2")
        .exits(1);
}
