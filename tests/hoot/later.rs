//! Reading the later revision, and its interim spelling.

use super::{case, graph, is_refused};
use crate::support::Case;

#[test]
fn a_short_prefix_gets_its_scheme_and_its_last_character() {
    graph("@zoo //example.org/zoo\n@ //example.org/bare\n@o //www.w3.org/2002/07/owl\nzoo:Owl:\n a o:Class,Bird\n")
        .is("<http://example.org/zoo/Owl> a owl:Class, <http://example.org/bare/Bird> .");
}

#[test]
fn the_root_of_a_tree_is_not_declared_and_lines_may_have_labels() {
    graph("class ex:Food\n ex:Citrus \"citrus fruit\"\n  ex:Lime\n").is("
        :Citrus a owl:Class ; rdfs:label \"citrus fruit\" ; rdfs:subClassOf :Food .
        :Lime a owl:Class ; rdfs:subClassOf :Citrus .");
}

#[test]
fn tables_have_symbols_and_an_inverse_is_not_declared() {
    graph("@>{iri}:\n ex:note\n=>{iri,label}:\n ex:mass,has mass\n->{iri,inverse,range}:\n ex:peels,ex:peeledBy,\n").is("
        :note a owl:AnnotationProperty .
        :mass a owl:DatatypeProperty ; rdfs:label \"has mass\" .
        :peels a owl:ObjectProperty ; owl:inverseOf :peeledBy .");
}

#[test]
fn every_disjoint_group_is_a_node() {
    graph("! (A B),(C D E)\n").is("
        [] a owl:AllDisjointClasses ; owl:members (:A :B) .
        [] a owl:AllDisjointClasses ; owl:members (:C :D :E) .");
}

#[test]
fn the_interim_spelling_means_the_same() {
    let text = "prefix ex: <https://example.org/>\nObjectProperty{iri,inverse}:\n peels,peeledBy\ndisjoint (A B)\n";
    Case::new()
        .file("a.hoot", text)
        .graph("convert a.hoot")
        .is("
        :peels a owl:ObjectProperty ; owl:inverseOf :peeledBy .
        [] a owl:AllDisjointClasses ; owl:members (:A :B) .");
}

#[test]
fn objects_are_as_in_turtle() {
    graph("<urn:s>:\n a ex:A\n ex:p \"a,b\",\"c\"@en,\"d\"^^ex:T,-1,2.50,1e3,true,<urn:o,1>,_:x\n_:x:\n ex:p _:x\n").is(r#"
        <urn:s> a :A ; :p "a,b", "c"@en, "d"^^:T, -1, 2.50, 1e3, true, <urn:o,1>, _:x .
        _:x :p _:x ."#);
}

#[test]
fn brackets_make_nodes_and_parentheses_make_lists() {
    graph("s:\n p [\n  q (\n   A\n   [\n    r 1\n   ]\n   (B C) ()\n  )\n ],[]\n q A\n")
        .is(":s :p [ :q ( :A [ :r 1 ] (:B :C) () ) ], [] ; :q :A .");
}

#[test]
fn blank_node_labels_are_private_to_their_file() {
    let case = case("_:x:\n ex:p 1\n").file("b.hoot", "_:x:\n ex:p 2\n");
    case.graph("convert a.hoot b.hoot")
        .is("[] :p 1 . [] :p 2 .");
}

#[test]
fn a_heading_with_nothing_under_it_is_ignored_text() {
    assert_eq!(
        case("s:\nclass A\n").places("convert a.hoot"),
        ["ignored-text a.hoot:2:1", "ignored-text a.hoot:3:1"]
    );
}

#[test]
fn an_error_says_where_it_is_and_what_was_expected() {
    is_refused("@o https://other.org\n", "2:4", "starts with `//`");
    is_refused("class A\n B label\n", "3:4", "a label in quotes");
    is_refused("! (A B\n", "2:7", "a class or `)`");
    is_refused("s:\n p\n", "3:3", "expected an object");
    is_refused("s:\n p A B\n", "3:6", "expected `,` or the end of the line");
    is_refused("s:\n _:p A\n", "3:2", "expected a predicate");
    is_refused("s:\n p A\n  q B\n", "4:3", "opens with `[`");
    is_refused("s:\n p \"a\"@1\n", "3:8", "a language tag");
    is_refused("s:\n p \"a\"^^_:t\n", "3:9", "a datatype's IRI");
    is_refused("s:\n p <urn:a\n", "3:4", "expected `>`");
    is_refused("s:\n p [\n  q A\n r B\n", "3:4", "expected `]`");
    is_refused("s:\n p (A\n", "3:4", "expected `)`");
    is_refused(
        "s:\n p [\n  q\n  r A\n ]\n r B\n",
        "4:4",
        "expected an object",
    );
}

#[test]
fn nesting_has_a_limit() {
    for text in [
        format!("s:\n p {}\n", "(".repeat(100_000)),
        format!("s:\n{}", " p [\n".repeat(100_000)),
    ] {
        let places = case(&text).places("convert a.hoot");
        assert!(
            matches!(&places[..], [only] if only.starts_with("limit-exceeded")),
            "{places:?}"
        );
    }
}

#[test]
fn text_that_is_cut_short_anywhere_gives_findings_and_no_crash() {
    let text = "@é //é.org\nclass é:A\n é:B \"é\\é\"\n->{iri,label}:\n é:p,é é\n! (A <urn:é>)\nDisjoint: {A,B}\n\
                s:\n p [\n\u{a0} q (1 \"é\"@en \"é\"^^é:T)\n ],_:é\n";
    let cuts: Vec<&str> = text
        .char_indices()
        .flat_map(|(at, _)| [&text[..at], &text[at..]])
        .collect();
    let case = cuts
        .iter()
        .enumerate()
        .fold(Case::new(), |case, (index, cut)| {
            case.file(format!("{index}.hoot"), cut)
        });
    case.manifest("sources = [\"*.hoot\"]")
        .run("check")
        .exits(1);
}
