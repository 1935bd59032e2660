//! Reading RDF/XML.

use super::{errors_of, xml};
use crate::support::Case;

#[test]
fn errors_say_what_was_expected_and_what_to_do() {
    let bodies = [
        "<owl:Class>\n</owl:Klass>",
        "<owl:Class>\n<note>hot\n<note>green</note>\n</owl:Class>",
        "<owl:Class rdf:about='Tea>\n<note xml:lang='en'>hot</note></owl:Class>",
        "<owl:Class rdf:about=Tea/>",
        "<owl:Class rdf:about='Tea' rdf:about='Mate'/>",
        "<owl:Class rdf:about='Tea' rdf:nodeID='t'/>",
        "<owl:Class hue='green'/>",
        "<owl:Class><rfds:label>tea</rfds:label><rfds:comment>hot</rfds:comment></owl:Class>",
        "<owl:Class><note>milk & sugar</note></owl:Class>",
        "<owl:Class><note>caf&eacute;</note></owl:Class>",
        "<owl:Class><note>1 < 2</note></owl:Class>",
        "<owl:Class><note>very <b>hot</b></note></owl:Class>",
        "<owl:Class><like><Tea/><Mate/></like></owl:Class>",
        "<owl:Class>tea</owl:Class>",
        "<rdf:li/>",
        "<!-- never closed",
    ];
    let mut files = bodies.map(|body| ("a.rdf", xml("", body))).to_vec();
    files.push(("a.rdf", xml("", "<owl:Class/>").replace("</rdf:RDF>", "")));
    insta::assert_snapshot!(errors_of(&files));
}

#[test]
fn each_faulty_element_has_its_own_error() {
    let body = "<Tea><note>&no;</note></Tea>\n<Tea hue='x'><note/></Tea>\n<Tea><note></Tea>\n<Tea>text</Tea>";
    let places = Case::new()
        .file("a.rdf", xml("", body))
        .places("convert a.rdf");
    assert_eq!(
        places,
        ["3:13", "4:6", "5:12", "6:6"].map(|place| format!("syntax a.rdf:{place}"))
    );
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
fn an_attribute_of_another_namespace_is_a_property_whatever_its_name() {
    let body = "<rdf:Description xmlns:e='https://example.org/' rdf:about='a' e:ID='1' e:nodeID='3 4' e:parseType='x'/>";
    let case = Case::new().file("a.owl", xml("", body));
    case.graph("convert a.owl --deny warnings")
        .is(":a :ID '1' ; :nodeID '3 4' ; :parseType 'x' .");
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
fn a_declared_encoding_is_no_guess() {
    let text = xml(
        "",
        "<rdf:Description rdf:about='a'><p>café</p></rdf:Description>",
    );
    let saved = |text: &str| Case::new().file("a.owl", encoding_rs::WINDOWS_1252.encode(text).0);
    assert_eq!(
        saved(&text).places("convert a.owl"),
        ["legacy-encoding a.owl:3:38"]
    );

    let declared = saved(&text.replace("'1.0'", "'1.0' encoding='ISO-8859-1'"));
    assert_eq!(declared.places("convert a.owl"), [""; 0]);
    declared.graph("convert a.owl").is(":a :p 'café' .");
}

#[test]
fn an_attribute_in_the_wrong_place_is_reported_and_yields_nothing() {
    for (property, object) in [
        ("<p\nrdf:about='b'/>", "''"),
        ("<p><Tea\nrdf:resource='b'/></p>", "[ a :Tea ]"),
        ("<p rdf:parseType='Resource'\nrdf:resource='b'/>", "[]"),
        (
            "<p rdf:parseType='Literal'\nrdf:resource='b'/>",
            "''^^rdf:XMLLiteral",
        ),
        (
            "<p rdf:parseType='Resource'><q\nrdf:about='b'/></p>",
            "[ :q '' ]",
        ),
        ("<p\nrdf:type='b'>x</p>", "'x'"),
    ] {
        let body = format!("<rdf:Description rdf:about='a'>{property}</rdf:Description>");
        let case = Case::new().file("a.owl", xml("", &body));
        assert_eq!(
            case.places("convert a.owl"),
            ["ignored-text a.owl:4:1"],
            "{property}"
        );
        case.graph("convert a.owl").is(&format!(":a :p {object} ."));
    }
}

#[test]
fn the_prefix_xml_needs_no_declaration() {
    let body = "<rdf:Description rdf:about='a'><xml:note>x</xml:note></rdf:Description>";
    let case = Case::new().file("a.owl", xml("", body));
    case.graph("convert a.owl")
        .is(":a <http://www.w3.org/XML/1998/namespacenote> 'x' .");
}
