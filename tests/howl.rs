//! Each rule of HOWL 0.1 and 0.2.

use crate::support::Case;

/// A file whose first line binds `ex`.
pub(crate) fn howl(text: &str) -> Case {
    Case::new().file(
        "a.howl",
        format!("PREFIX ex:> https://example.org/\n{text}"),
    )
}

#[track_caller]
pub(crate) fn gives(text: &str, turtle: &str) {
    howl(text).graph("convert a.howl").is(turtle);
}

/// `place` is `code line:column`, where the text starts on line 2.
#[track_caller]
pub(crate) fn finds(text: &str, place: &str, words: &str) {
    let case = howl(text);
    assert_eq!(
        case.places("convert a.howl"),
        [place.replace(' ', " a.howl:")]
    );
    case.run("convert a.howl").says(words);
}

#[test]
fn a_subject_has_literals_links_and_expressions() {
    gives(
        "ex:a\nex:p: text\nex:p:> ex:b\nex:p:>> not ex:b\n",
        ":a :p 'text', :b, [ a owl:Class ; owl:complementOf :b ] .",
    );
}

#[test]
fn blank_lines_and_comments_end_neither_subject_nor_annotations() {
    gives(
        "\n# one\nex:a\n\n# two\nex:p: # no comment\n\n# three\n> ex:q: y",
        ":a :p '# no comment' . [] a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty :p ; owl:annotatedTarget '# no comment' ; :q 'y' .",
    );
    Case::new()
        .file("a.howl", "    \n\n<urn:a>\n<urn:p>: x\n")
        .graph("convert a.howl")
        .is("<urn:a> <urn:p> 'x' .");
}

#[test]
fn both_versions_of_the_directives_mix_in_one_file() {
    gives(
        "PREFIX a: <https://example.org/a/>\nPREFIX b:> <https://example.org/b/>\nTYPE ex:p: @de\nTYPE ex:q:> xsd:date\nTYPE ex:r: xsd:int\n\
         a:x\nex:p: Tee\nex:q: 2024-01-02\nex:r: 5\nex:p:> b:y\n",
        "<https://example.org/a/x> :p 'Tee'@de, <https://example.org/b/y> ; :q '2024-01-02'^^xsd:date ; :r '5'^^xsd:int .",
    );
}

#[test]
fn a_prefix_may_be_given_by_any_name() {
    gives(
        "BASE https://example.org/d/f\nLABEL ex:home_: home\nPREFIX C:> ex:C_\nPREFIX r:> <r_>\nPREFIX h:> home\nC:1\nr:1:> h:1\n",
        ":C_1 <https://example.org/d/r_1> :home_1 .",
    );
    finds(
        "PREFIX a:> b:x\nPREFIX b:> a:x\n",
        "undeclared-prefix 2:12",
        "defined through itself",
    );
}

#[test]
fn a_base_holds_from_its_line_and_resolves_by_rfc_3986() {
    gives(
        "BASE <https://example.org/d/f>\n<../a>\nex:p:> <#b>\nBASE ex:\nex:p:> <c>\nex:p:> <mailto:a@b>\n",
        ":a :p <https://example.org/d/f#b>, :c, <mailto:a@b> .",
    );
    finds("<a>\nex:p: x\nBASE ex:\n", "syntax 2:1", "needs a base");
}

#[test]
fn a_redefined_prefix_or_label_holds_from_its_line() {
    gives(
        "LABEL ex:p: has\nex:a\nhas: 1\nPREFIX ex:> https://example.org/new_\nhas: 2\nLABEL ex:p: has\nhas: 3\n",
        ":a :p '1', '2' ; :new_p '3' .",
    );
}

#[test]
fn names_take_every_shape() {
    gives(
        "https://example.org/a\n<https://example.org/p>:> _:x\nex:p:> ex:b/c#d\n_:x\nhttps://example.org/p:> _:x\n",
        ":a :p _:x, <https://example.org/b/c#d> . _:x :p _:x .",
    );
    finds("ex:a\n_:p: x\n", "syntax 3:1", "found a blank node");
    finds("ex:a|b\nex:p: x\n", "syntax 2:1", "not a valid IRI");
}

#[test]
fn a_label_works_before_its_definition_and_may_hold_a_colon() {
    gives(
        "green tea \nbrewed at :> 80:20 mix\nex:tea\nlabel: green tea@en\nex:mix\nlabel: 80:20 mix\nLABEL ex:p: brewed at\n",
        ":tea rdfs:label 'green tea'@en ; :p :mix . :mix rdfs:label '80:20 mix' .",
    );
}

#[test]
fn a_subject_written_as_a_label_may_give_another() {
    gives(
        "third\nex:p: x\nsecond\nlabel: third\nfirst\nlabel: second\nLABEL ex:a: first\n",
        ":a :p 'x' ; rdfs:label 'second', 'third' .",
    );
}

#[test]
fn a_label_line_beats_a_stated_label_and_emits_nothing() {
    gives(
        "LABEL ex:a: tea\nex:b\nlabel: tea\nex:p:> tea\n",
        ":b rdfs:label 'tea' ; :p :a .",
    );
}

#[test]
fn an_annotation_defines_no_label() {
    finds(
        "ex:a\nex:p: x\n> label: tea\nex:p:> tea\n",
        "unknown-label 5:8",
        "no term has the label `tea`",
    );
}

#[test]
fn declare_sets_the_subject_and_its_label() {
    gives(
        "DECLARE ex:a: oolong\nex:p:> sencha\nDECLARE: sencha\nex:p: x\nLABEL ex:b: sencha\n",
        ":a rdfs:label 'oolong' ; :p :b . :b rdfs:label 'sencha' ; :p 'x' .",
    );
    finds("DECLARE: oolong\nex:p: x\n", "unknown-label 2:10", "oolong");
}

#[test]
fn a_qualified_label_picks_among_namesakes() {
    let text = "PREFIX a:> ex:a_\nPREFIX b:> ex:b_\na:1\nlabel: dark tea\nb:1\nlabel: dark tea\nlabel: mate\nex:p:> a:dark tea\nex:q:> b:mate\nex:r:> a:mate\n";
    gives(
        text,
        ":a_1 rdfs:label 'dark tea' . :b_1 rdfs:label 'dark tea', 'mate' ; :p :a_1 ; :q :b_1 ; :r :a_mate .",
    );
    finds(
        "ex:1\nlabel: tea\nDECLARE ex:tea: other\ntype:> Class\nex:p:> ex:tea\n",
        "ambiguous-name 6:8",
        "<https://example.org/1>",
    );
}

#[test]
fn a_bare_arrow_separates_only_after_a_known_predicate() {
    gives(
        "LABEL ex:b: x> y\nex:a\ntype> Class\nx> y\nex:p: a> b\n",
        ":a a owl:Class . :b :p 'a> b' .",
    );
}

#[test]
fn the_first_separator_splits_and_swallows_its_spaces() {
    gives(
        "ex:a\nex:p:    a: b:> c  \nex:q: \"it\" \\n\nex:r: x\n",
        r#":a :p 'a: b:> c  ' ; :q '"it" \\n' ; :r 'x' ."#,
    );
    finds(
        "ex:a\nex:p: x\nlabel:tea\n",
        "undeclared-prefix 4:1",
        "put a space after `label:`",
    );
}

#[test]
fn a_value_may_end_in_a_tag_or_a_datatype() {
    let values = [
        ("a@en-gb", "'a'@en-GB"),
        ("a @en ", "'a '@en"),
        ("ann@example.com", "'ann@example.com'"),
        ("ann@example.com@en", "'ann@example.com'@en"),
        ("ann@localhost", "'ann@localhost'"),
        ("a@en_US", "'a@en_US'"),
        ("@en", "'@en'"),
        ("a^^ b", "'a^^ b'"),
        ("5^^xsd:int", "'5'^^xsd:int"),
        ("5^^whole number", "'5'^^xsd:integer"),
        ("a@en^^xsd:string", "'a@en'"),
        ("a^^xsd:string@en", "'a^^xsd:string'@en"),
    ];
    for (value, literal) in values {
        gives(
            &format!("LABEL xsd:integer: whole number\nex:a\nex:p: {value}\n"),
            &format!(":a :p {literal} ."),
        );
    }
    finds("ex:a\nex:p: 2^^3\n", "unknown-label 3:10", "`3`");
}

#[test]
fn a_value_continues_on_indented_lines() {
    gives(
        "ex:a\nex:p: one\n\n  two\n     three@en\n\n  \nex:q: \n  late\n",
        r":a :p 'one\n\ntwo\n   three'@en ; :q '\nlate' .",
    );
    gives(
        "ex:a\nex:p:>> ex:b\n  or ex:c\n",
        ":a :p [ a owl:Class ; owl:unionOf (:b :c) ] .",
    );
}

#[test]
fn the_latest_type_holds_and_an_ending_beats_it() {
    gives(
        "ex:a\nex:p: 0\nTYPE ex:p:> @en\nex:p: 1\nex:p: 2^^xsd:int\nex:p:> ex:b\nLABEL ex:p: has\nTYPE has:> xsd:long\nex:p: 3\nex:p: 4@fr\n",
        ":a :p '0', '1'@en, '2'^^xsd:int, :b, '3'^^xsd:long, '4'@fr .",
    );
    finds("TYPE ex:p:> @en_US\n", "syntax 2:13", "language tag");
}

#[test]
fn a_quoted_value_spells_what_a_plain_one_cannot() {
    gives(
        "ex:a\nex:p:= \"\"\nex:p:= \" a\\r\"@en\nex:q: \"\"\n",
        r#":a :p '', ' a\r'@en ; :q '""' ."#,
    );
    finds("ex:a\nex:p:\n", "ignored-text 3:1", "no value");
}

#[test]
fn annotations_nest_and_siblings_share_a_node() {
    gives(
        "ex:a\nex:p: A\n> ex:q: B\n>>ex:q:> ex:c\n> ex:q:>> not ex:d\n",
        ":a :p 'A' .
         _:x a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty :p ; owl:annotatedTarget 'A' ; :q 'B', [ a owl:Class ; owl:complementOf :d ] .
         [] a owl:Annotation ; owl:annotatedSource _:x ; owl:annotatedProperty :q ; owl:annotatedTarget 'B' ; :q :c .",
    );
}

#[test]
fn an_annotated_expression_is_the_target_itself() {
    gives(
        "ex:a\nex:p:>> not ex:b\n> ex:q: B\n",
        ":a :p _:e . _:e a owl:Class ; owl:complementOf :b . [] a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty :p ; owl:annotatedTarget _:e ; :q 'B' .",
    );
}

#[test]
fn an_annotation_on_the_header_is_no_axiom() {
    gives(
        "ex:o\nex:p: A\n> ex:q: B\ntype:> Ontology\n",
        ":o a owl:Ontology ; :p 'A' . [] a owl:Annotation ; owl:annotatedSource :o ; owl:annotatedProperty :p ; owl:annotatedTarget 'A' ; :q 'B' .",
    );
}

#[test]
fn graph_sets_the_graph_and_the_subject_and_alone_clears_both() {
    gives(
        "LABEL ex:g: drafts\nGRAPH drafts\nex:p: 1\nex:a\nex:p:>> not ex:b\nGRAPH\nex:a\nex:p: 2\n",
        ":g { :g :p '1' . :a :p [ a owl:Class ; owl:complementOf :b ] } :a :p '2' .",
    );
    finds(
        "ex:a\nex:p: x\nGRAPH\nex:p: y\n",
        "syntax 5:1",
        "expected a subject",
    );
}

#[test]
fn a_link_that_is_an_expression_is_read_as_one() {
    gives(
        "LABEL ex:p: has part\nex:a\nsubClassOf:> 'has part' some ex:b\n",
        ":a rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :b ] .",
    );
}

#[test]
fn misplaced_lines_are_errors_at_their_place() {
    finds("ex:p: x\nex:p: y\n", "syntax 2:1", "expected a subject");
    finds(
        "ex:a\n> ex:p: x\n",
        "syntax 3:1",
        "expected a statement above",
    );
    finds(
        "ex:a\nex:p: x\n>> ex:p: y\n",
        "syntax 4:1",
        "one arrow fewer",
    );
    finds(
        "ex:a\nex:p: x\n> > ex:p: y\n",
        "syntax 4:1",
        "stand together",
    );
    finds("ex:a\n  ex:p: x\n", "syntax 3:3", "not indented");
    finds("# note\n  more\n", "syntax 3:3", "not indented");
    finds(
        "ex:a\nex:p:>\n  ex:b\n",
        "syntax 3:1",
        "on the line of its predicate",
    );
    finds(
        "LABEL tea: green tea\n",
        "syntax 2:7",
        "prefixed name or an IRI",
    );
    finds("ex:a\n", "ignored-text 2:1", "nothing is said");
}

#[test]
fn a_keyword_needs_its_space_and_its_capitals() {
    gives(
        "ex:a\nlabel: BASEBALL\nLABEL ex:b: Prefix x\nBASEBALL\nex:p:> Prefix x\n",
        ":a rdfs:label 'BASEBALL' ; :p :b .",
    );
}

#[test]
fn the_unreleased_syntax_is_named() {
    finds("LABEL tea: ex:a\n", "syntax 2:1", "HOWL 0.3");
    finds("ex:a\ntype [LINK]: Class\n", "syntax 3:1", "HOWL 0.3");
    finds("DEFAULT GRAPH\n", "syntax 2:1", "HOWL 0.3");
}

#[test]
fn directives_reach_across_the_pieces_of_a_large_file() {
    let subjects: Vec<String> = (0..40_000)
        .map(|n| format!("<s{n}>\nex:p: {}\n", "x".repeat(20)))
        .collect();
    let case = howl(&format!(
        "BASE ex:\nTYPE ex:p:> @en\nGRAPH ex:g\n{}",
        subjects.concat()
    ));
    let lines = case.run("convert a.howl --to nquads").succeeds().stdout;
    assert_eq!(
        lines
            .lines()
            .filter(|line| line.ends_with("x\"@en <https://example.org/g> ."))
            .count(),
        40_000
    );
}
