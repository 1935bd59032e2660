//! Reading: the freedoms of the notation, expressions, names, and where findings point.

use super::{NAMESPACES, case, graph};
use crate::support::Case;

#[track_caller]
fn means(expression: &str, turtle: &str) {
    graph(&format!("class axioms:\n- C: |\n    {expression}\n"))
        .is(&format!(":C rdfs:subClassOf {turtle} ."));
}

/// Asserts that `text` has one finding, at `code line:column`, which says `message`.
#[track_caller]
fn finds(text: &str, place: &str, message: &str) {
    let case = case(text);
    assert_eq!(
        case.places("convert a.sof"),
        [place.replace(' ', " a.sof:")],
        "{text}"
    );
    let finding = case.findings("convert a.sof")[0].to_string();
    assert!(finding.contains(message), "{finding}");
}

#[test]
fn a_single_value_is_a_list_and_repeated_keys_add_up() {
    graph("classes:\n  C:\n    subsumed by: D\n    subsumed by: E\n    disjoint union of: [F, G]\n  D:\nclasses: E\n").is("
        :C a owl:Class ; rdfs:subClassOf :D, :E ; owl:disjointUnionOf (:F :G) . :D a owl:Class . :E a owl:Class .");
}

#[test]
fn a_characteristic_is_present_unless_it_is_false() {
    graph(
        "properties:\n  r:\n    functional:\n    symmetric: true\n    transitive: false\n    inverses: s\n",
    )
    .is(":r a owl:ObjectProperty, owl:FunctionalProperty, owl:SymmetricProperty ; owl:inverseOf :s .");
}

#[test]
fn a_frames_key_may_be_an_expression_and_then_declares_nothing() {
    graph("classes:\n  not C: {subsumed by: D}\nproperties:\n  r-: {related: {i: j}}\n")
        .is("[ a owl:Class ; owl:complementOf :C ] rdfs:subClassOf :D . :j :r :i .");
    finds(
        "classes: [not C]\n",
        "ignored-text 2:11",
        "only a name can be declared",
    );
}

#[test]
fn an_axiom_that_is_stated_twice_gets_its_blank_nodes_once() {
    graph("classes: {C: {subsumed by: not D}}\nclass axioms: [{C: not D}, {E: not D}]\n").is("
        :C a owl:Class ; rdfs:subClassOf [ a owl:Class ; owl:complementOf :D ] .
        :E rdfs:subClassOf [ a owl:Class ; owl:complementOf :D ] .");
}

#[test]
fn the_shorthands_of_the_paper_are_read() {
    let on_r = |rest: &str| format!("[ a owl:Restriction ; owl:onProperty :r ; {rest} ]");
    means(
        "never r",
        &on_r("owl:maxCardinality \"0\"^^xsd:nonNegativeInteger"),
    );
    means("always r", &on_r("owl:someValuesFrom owl:Thing"));
    means(
        "r- only D",
        "[ a owl:Restriction ; owl:onProperty [ owl:inverseOf :r ] ; owl:allValuesFrom :D ]",
    );
    means(
        "D that r value i",
        &format!(
            "[ a owl:Class ; owl:intersectionOf (:D {}) ]",
            on_r("owl:hasValue :i")
        ),
    );
    let parts = [
        "owl:someValuesFrom :D",
        "owl:someValuesFrom :E",
        "owl:allValuesFrom [ a owl:Class ; owl:unionOf (:D :E) ]",
    ];
    for keyword in ["someonly", "onlysome"] {
        means(
            &format!("r {keyword} [D, E]"),
            &format!(
                "[ a owl:Class ; owl:intersectionOf ({}) ]",
                parts.map(on_r).join(" ")
            ),
        );
    }
}

#[test]
fn names_are_bare_prefixed_quoted_or_whole() {
    means("owl:Thing", "owl:Thing");
    means("<urn:x>", "<urn:x>");
    means("'some'", ":some");
    means("\"sweet lime\"", ":sweet%20lime");
    Case::new()
        .file(
            "a.sof",
            "namespaces:\n  ~: https://example.org/\nclasses: C\n",
        )
        .graph("convert a.sof")
        .is(":C a owl:Class .");
}

#[test]
fn a_name_that_looks_like_a_value_is_never_changed() {
    graph("classes: [1.10, true, 0x1F, 1e3, 007, 'null']\n").is("
        :1.10 a owl:Class . :true a owl:Class . :0x1F a owl:Class . :1e3 a owl:Class . :007 a owl:Class . :null a owl:Class .");
    finds("classes: [C, Null]\n", "syntax 2:14", "quote it");
    finds(
        "classes:\n  C:\n    subsumed by: null\n",
        "ignored-text 4:5",
        "quote it",
    );
}

#[test]
fn json_is_read_with_its_own_escapes() {
    let json = r#"{"namespaces": {"": "https:\/\/example.org\/"}, "classes": [1.10, "\ud840\udc00"],
        "properties": {"r": {"functional": null, "transitive": false, "symmetric": true}}}"#;
    Case::new().file("a.json", json).graph("convert a.json").is("
        :1.10 a owl:Class . :\u{20000} a owl:Class . :r a owl:ObjectProperty, owl:FunctionalProperty, owl:SymmetricProperty .");
    let case = Case::new().file("b.json", "{\"classes\":\n  [\"A\" \"B\"]}");
    assert_eq!(case.places("convert b.json"), ["syntax b.json:2:8"]);
    case.write(
        "a.json",
        "{\"class axioms\": {\"A\":\n  \"\\\"\\u00e9\\\" or no:B\"}}",
    );
    assert_eq!(
        case.places("convert a.json --namespace urn:x:"),
        ["undeclared-prefix a.json:2:18"]
    );
}

#[test]
fn labels_come_from_every_syntax_and_kinds_go_to_howl() {
    let sof = "properties: [\"'eats'\"]\nclasses:\n  sweet lime:\n    subsumed by: \"'grows on' some 'tree'\"\n";
    let case = case(sof)
        .file("b.howl", "PREFIX ex:> https://example.org/\n\nex:C1\nlabel: sweet lime\n\nex:P1\nlabel: eats\n\nex:C3\nsubClassOf:>> eats value \"tree\"\n")
        .file("c.hoot", "->{iri,label}:\n ex:P2,grows on\n")
        .file("d.ttl", "<https://example.org/C2> <http://www.w3.org/2000/01/rdf-schema#label> 'tree' .");
    case.graph("convert a.sof b.howl c.hoot d.ttl").is(r#"
        :P1 a owl:ObjectProperty ; rdfs:label "eats" . :P2 a owl:ObjectProperty ; rdfs:label "grows on" .
        :C1 a owl:Class ; rdfs:label "sweet lime" ; rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :P2 ; owl:someValuesFrom :C2 ] .
        :C2 rdfs:label "tree" .
        :C3 rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :P1 ; owl:hasValue :C2 ] ."#);
}

#[test]
fn a_finding_points_into_the_expression_however_it_is_written() {
    for (value, place) in [
        ("r some no:D", "4:12"),
        ("'r some no:D'", "4:13"),
        ("'''é'' some no:D'", "4:17"),
        ("\"\\\"r\\\" some\\n\\t no:D\"", "4:21"),
        ("r some\n      no:D", "5:7"),
        ("# why\n    >- # folded\n     r some\n     no:D", "7:6"),
        ("|\n     r\n       some no:D", "6:13"),
    ] {
        finds(
            &format!("class axioms:\n- \"\\u0043\":\n  - {value}\n"),
            &format!("undeclared-prefix {place}"),
            "`no`",
        );
    }
}

#[test]
fn a_wrong_shape_or_key_says_what_was_expected() {
    finds("clases: [C]\n", "syntax 2:1", "did you mean `classes`?");
    finds(
        "classes:\n  C:\n    subsumed_by: D\n",
        "syntax 4:5",
        "did you mean `subsumed by`?",
    );
    finds(
        "property axioms:\n- rnage: {r: C}\n",
        "syntax 3:3",
        "did you mean `range`?",
    );
    finds("classes:\n  C: D\n", "syntax 3:6", "expected a frame");
    finds(
        "classes:\n  C:\n    equivalent to: {i, j}\n",
        "syntax 4:21",
        "needs quotes",
    );
    finds(
        "properties:\n  r:\n    functional: maybe\n",
        "syntax 4:17",
        "`true`, `false` or no value",
    );
    finds(
        "properties:\n  r:\n    subsumed by: s some C\n",
        "syntax 4:18",
        "expected a property",
    );
    finds(
        "individuals:\n  i:\n    same as: not j\n",
        "syntax 4:14",
        "expected an individual",
    );
    finds(
        "class axioms:\n- C: inverse r\n",
        "syntax 3:6",
        "expected a class",
    );
    finds(
        "class axioms:\n- disjoint: [C]\n",
        "syntax 3:14",
        "two or more",
    );
    finds(
        "class axioms:\n- C: r some\n    (D or\n",
        "syntax 4:10",
        "found the end of the expression",
    );
    finds(
        "namespaces:\n  o: other\nclasses: o:C\n",
        "syntax 3:6",
        "not a valid IRI",
    );
    finds(
        "classes:\n  C:\n    subsumed by:\n",
        "ignored-text 4:5",
        "no value",
    );
}

#[test]
fn faulty_yaml_has_a_place() {
    finds(
        "classes: [é, D\nproperties: r\n",
        "syntax 3:11",
        "expected `,` or `]`",
    );
    finds("classes:\n\t- C\n", "syntax 3:1", "found a tab");
    finds("classes: é\u{7}\n", "syntax 2:11", "control characters");
    finds("classes: !set C\n", "syntax 2:10", "no `!` tag");
    finds(
        "classes: C\n---\nclasses: D\n",
        "syntax 3:1",
        "one YAML document",
    );
    finds(
        "classes: [&a C, &a D, &b E, *a]\n",
        "syntax 2:17",
        "a new anchor",
    );
}

#[test]
fn a_file_with_no_content_states_nothing() {
    for text in ["", "# nothing\n", "---\n", "{}", "classes:\n"] {
        Case::new()
            .file("a.sof", text)
            .graph("convert a.sof --deny warnings")
            .is("");
    }
}

#[test]
fn aliases_are_followed_up_to_a_limit() {
    graph("classes:\n  C: &fruit {subsumed by: F}\n  D: *fruit\n")
        .is(":C a owl:Class ; rdfs:subClassOf :F . :D a owl:Class ; rdfs:subClassOf :F .");
    let wide = format!(
        "classes:\n- &a [{}]\n- [{}]\n",
        "C,".repeat(5000),
        "*a,".repeat(5000)
    );
    let deep = (1..30)
        .map(|n| format!("- &a{n} [*a{0}, *a{0}]\n", n - 1))
        .collect::<Vec<_>>()
        .concat();
    let long_key = format!(
        "class axioms:\n- ? {}\n  : [{}]\n",
        "C".repeat(5000),
        "D,".repeat(5000)
    );
    for text in [
        wide,
        format!("classes:\n- &a0 C\n{deep}"),
        "classes: &a [*a]\n".into(),
        long_key,
    ] {
        let places = case(&text).places("convert a.sof");
        assert!(
            matches!(&places[..], [only] if only.starts_with("limit-exceeded")),
            "{places:?}"
        );
    }
}

#[test]
fn nesting_has_a_limit_that_brackets_in_text_do_not_count_for() {
    for opening in ["[", "{a: ", "[\"]\",", "[ #]\n"] {
        let text = format!("facts: |\n  \"\nclasses: {}", opening.repeat(200_000));
        assert!(case(&text).places("convert a.sof")[0].starts_with("limit-exceeded"));
    }
    finds(
        &format!("classes:\n{}C\n", "- ".repeat(1000)),
        "limit-exceeded 3:65",
        "nested",
    );
    let case = Case::new().file("a.json", "{\"a\":".repeat(1000));
    assert!(case.places("convert a.json")[0].starts_with("limit-exceeded"));

    let brackets = "[".repeat(50);
    let value = format!("r value \"{brackets}\"");
    let text = format!(
        "# {brackets}\nfacts:\n- i: {value}\n- j: '{value}'\n- k: >\n   {value}\n- l: r\n   value \"{brackets}\"\n"
    );
    assert_eq!(graph(&text).0.len(), 4 * 4);
}

#[test]
fn text_that_is_cut_short_anywhere_gives_findings_and_no_crash() {
    let text = format!(
        "{NAMESPACES}classes: # é\n  é: &a {{subsumed by: ['é''é', \"\\u00e9 or\n   é\"]}}\n  ? |\n    not é\n  : *a\nfacts:\n- {{é: é}}: !!str é-\n"
    );
    let cuts = text
        .char_indices()
        .flat_map(|(at, _)| [&text[..at], &text[at..]]);
    let case = cuts.enumerate().fold(Case::new(), |case, (index, cut)| {
        case.file(format!("{index}.sof"), cut)
    });
    case.manifest("sources = [\"*.sof\"]").run("check").exits(1);
}

#[test]
fn characteristics_may_be_listed_or_have_yaml_1_1_booleans() {
    let sof = "namespaces: {'': 'https://example.org/'}\nproperties:
  p: [inverse functional, {range: A}, symmetric]
  q: reflexive
  r: {transitive: Yes, functional: off}\n";
    let case = Case::new().file("a.sof", sof);
    case.graph("convert a.sof").is(
        ":p a owl:ObjectProperty, owl:InverseFunctionalProperty, owl:SymmetricProperty ; rdfs:range :A .
        :q a owl:ObjectProperty, owl:ReflexiveProperty . :r a owl:ObjectProperty, owl:TransitiveProperty .",
    );

    case.write("a.sof", sof.replace("symmetric", "symetric"));
    assert_eq!(case.places("convert a.sof"), ["syntax a.sof:3:39"]);
    case.run("convert a.sof").says("did you mean `symmetric`?");
}
