//! Each rule of Tabtree.

use crate::support::Case;

const CONVERT: &str = "convert a.tree --namespace https://example.org/";

#[track_caller]
fn gives(text: &str, turtle: &str) {
    Case::new().file("a.tree", text).graph(CONVERT).is(turtle);
}

/// `place` is `code line:column`. The rest of the text still gives `turtle`.
#[track_caller]
fn warns(text: &str, place: &str, turtle: &str) {
    assert_eq!(
        Case::new().file("a.tree", text).places(CONVERT),
        [place.replace(' ', " a.tree:")]
    );
    gives(text, turtle);
}

#[test]
fn nesting_alone_says_nothing() {
    gives(
        "drinks\n\tTea\n\t\tOolong from:Fujian\n",
        ":Oolong :from :Fujian .",
    );
}

#[test]
fn any_steady_indent_nests_and_a_jump_is_one_step() {
    for indent in ["\t", " ", "  ", "    ", "\u{A0}\u{A0}"] {
        gives(
            &">A +hi-inv-rel:in\n>>>>B\n>>C\n>>>D\n".replace('>', indent),
            ":B :in :A . :C :in :A . :D :in :C .",
        );
    }
    warns(
        "A +hi-inv-rel:in\n\tB\n \tC\n",
        "mixed-indentation 3:1",
        ":B :in :A . :C :in :A .",
    );
    warns(
        "A +hi-inv-rel:in\n\tB\n        C\n",
        "mixed-indentation 3:1",
        ":B :in :A . :C :in :B .",
    );
}

#[test]
fn a_comment_ends_its_line_and_spares_its_children() {
    gives(
        "A +k:v ; q:w\n\t; B\n\t\tC d:\"a ; b\"\n\t\t\n",
        ":C :k :v ; rdfs:comment 'a ; b' .",
    );
}

#[test]
fn strings_are_plain_whatever_the_range() {
    gives(
        "n range:Integer\nA n:\"12\" d:'it's, a: b' name:\"x\",\"y, z\"@de k:\"a \\\"b\\\" \\n\\t\\\\\"\n",
        r#":n rdfs:range :Integer . :A :n '12' ; rdfs:comment "it's, a: b" ; rdfs:label 'x', 'y, z'@de ; :k 'a "b" \n\t\\' ."#,
    );
    Case::new()
        .file("a.tree", "A d:\"open\n")
        .run(CONVERT)
        .exits(1)
        .says("a.tree:1:5")
        .says("closing quote");
}

#[test]
fn commas_give_triples_and_backticks_a_list() {
    gives(
        "A k:x,y k:z owl/unionOf:`B,C`\n",
        ":A :k :x, :y, :z ; owl:unionOf (:B :C) .",
    );
}

#[test]
fn plus_reaches_the_lines_below_and_replaces_what_they_inherit() {
    gives(
        "top +a:T\n\tA a:U\n\t\tB\n\tC +a:V\n\t\tD\n",
        ":A a :T, :U . :B a :T . :C a :T . :D a :V .",
    );
    gives(
        "top +owl/sameAs:T rdfs/+seeAlso:U +a:V\n\tA +instance-of:W\n\t\tB\n",
        ":A owl:sameAs :T ; rdfs:seeAlso :U ; a :V . :B owl:sameAs :T ; rdfs:seeAlso :U ; a :V, :W .",
    );
}

#[test]
fn double_plus_includes_its_line_and_a_star_replaces_on_its_line() {
    gives(
        "A ++a:T\n\tB *a:U\n\t\tC\n\tD *a:<none>\n",
        ":A a :T . :B a :U . :C a :T .",
    );
}

#[test]
fn lines_with_one_id_merge_and_inherit_each_in_its_place() {
    gives(
        "x +hi-inv-rel:p\n\tA k:1a\ny +hi-inv-rel:q\n\tA k:2a\n",
        ":A :p :x ; :q :y ; :k :1a, :2a .",
    );
}

#[test]
fn hierarchy_relations_turn_nesting_into_triples() {
    gives(
        "classes +hi-inv-rel:subclass-of,in\n\tA\n\t\tB __parent:Z\n",
        ":B rdfs:subClassOf :A, :Z ; :in :A, :Z .",
    );
    gives(
        "A +hi-rel:has\n\tB\n\t\tC\n\t\tindividuals\n",
        ":B :has :C .",
    );
    gives(
        "A hierarchy-relation:has +hierarchy-inverse-relation:in\n\tB\n",
        ":A :has :B . :B :in :A .",
    );
    gives(
        "A +section-hierarchy-inverse-relation:in\n\tB\n",
        ":B :in :A .",
    );
}

#[test]
fn a_section_is_no_item() {
    gives(
        "top +a:T\n\tproperties\n\t\tp\n\trestrictions\nA k:classes\n",
        ":p a :T . :A :k :classes .",
    );
    warns("classes a:T\n", "ignored-text 1:9", "");
}

#[test]
fn the_header_gives_the_namespace_and_the_ontology() {
    let text = "teas a:owl/Ontology ns:https://example.org/t# name:Teas\n\tnamespaces\n\t\tex ns:https://example.org/\nA ex/p:ex/b/c\n";
    gives(
        text,
        "<https://example.org/t#> a owl:Ontology ; rdfs:label 'Teas' . <https://example.org/t#A> :p <https://example.org/b/c> .",
    );
    gives(
        "namespaces\n\tz ns:https://example.org/z_ no-prefix:true\nA k:z/B\n",
        ":z_A :z_k :z_B .",
    );
}

#[test]
fn with_no_namespace_a_bare_name_is_an_error_that_says_so() {
    let case = Case::new().file("a.tree", "A k:B\nC k:D\n");
    assert_eq!(
        case.places("convert a.tree"),
        ["undeclared-prefix a.tree:1:1"]
    );
    case.run("convert a.tree").says("--namespace");
}

#[test]
fn an_unknown_prefix_counts_only_where_it_reaches_a_triple() {
    gives(
        "tea/coffee\n\tA d:hot/cold k:example.org/page\n",
        ":A rdfs:comment 'hot/cold' ; :k 'example.org/page' .",
    );
    assert_eq!(
        Case::new()
            .file("a.tree", "top +k:ow/Thing\n\tA\n\tB\n")
            .places(CONVERT),
        ["undeclared-prefix a.tree:1:8"]
    );
}

#[test]
fn each_built_in_key_has_its_predicate() {
    let keys = [
        ("a", "a"),
        ("instance-of", "a"),
        ("subclass-of", "rdfs:subClassOf"),
        ("subproperty-of", "rdfs:subPropertyOf"),
        ("alt", "owl:sameAs"),
        ("eq", "owl:sameAs"),
        ("eq-class", "owl:equivalentClass"),
        ("eq-property", "owl:equivalentProperty"),
        ("domain", "rdfs:domain"),
        ("range", "rdfs:range"),
        ("disjoint-with", "owl:disjointWith"),
        ("see-also", "rdfs:seeAlso"),
        ("__source", ":__source"),
    ];
    for (key, predicate) in keys {
        gives(
            &format!("name {key}:5x\n"),
            &format!(":name {predicate} :5x ."),
        );
    }
    gives(
        "A d:some_text name:7\n",
        ":A rdfs:comment 'some_text' ; rdfs:label '7' .",
    );
}

#[test]
fn ids_use_any_script_and_lose_their_marks() {
    gives(
        "Café_茶 цвет:~Чай_1.5% k:a|b\n",
        ":Café_茶 :цвет :Чай_1.5 ; :k <https://example.org/a%7Cb> .",
    );
}

#[test]
fn an_anonymous_item_is_named_after_its_parent() {
    gives(
        "A rule:_1\n\t_1 a:Rule next:_\n\t_ a:Rule\n",
        ":A :rule :A_1 . :A_1 a :Rule ; :next :A_ . :A_ a :Rule .",
    );
}

#[test]
fn the_range_types_a_value() {
    let values = [
        ("Year", "1999", "'1999'"),
        ("String", "x", "'x'"),
        ("Boolean", "true", "true"),
        ("Float", "-1.5", "'-1.5'^^xsd:float"),
        ("Double", "1e3", "'1e3'^^xsd:double"),
        ("Decimal", "2.5", "2.5"),
        ("Decimal", "1.0005k", "1000.5"),
        ("Integer", "~1.005k$", "1005"),
        ("Integer", "2м", "2000000"),
        ("PositiveInteger", "3G", "'3000000000'^^xsd:positiveInteger"),
        ("Date", "5.03.2020", "'2020-03-05'^^xsd:date"),
        ("Date", "2020-03-05", "'2020-03-05'^^xsd:date"),
        ("Date", "03.2020", "'2020-03'^^xsd:gYearMonth"),
        ("Date", "2020", "'2020'^^xsd:gYear"),
        ("Url", "urn:a:b", "<urn:a:b>"),
        ("Class", "5", ":5"),
        ("Tea", "5", ":5"),
        ("Integer", "abc", "'abc'"),
        ("Date", "31.02.2020", "'31.02.2020'"),
    ];
    for (range, value, object) in values {
        gives(
            &format!("p range:{range}\nq subproperty-of:p\nA q:{value}\n"),
            &format!(":p rdfs:range :{range} . :q rdfs:subPropertyOf :p . :A :q {object} ."),
        );
    }
}

#[test]
fn a_value_that_does_not_fit_is_reported() {
    let case = Case::new().file("a.tree", "p range:Integer\nA p:1.5\n");
    assert_eq!(
        case.places("check a.tree --namespace urn:x: --allow undeclared-term"),
        ["ill-typed-literal a.tree:2:5"]
    );
}

#[test]
fn a_range_below_a_literal_class_gives_plain_text() {
    gives(
        "Count subclass-of:Integer\np range:Count\nq range:Tea subproperty-of:p\nA p:5 q:x/y\n",
        ":Count rdfs:subClassOf :Integer . :p rdfs:range :Count . :q rdfs:range :Tea ; rdfs:subPropertyOf :p . :A :p '5' ; :q 'x/y' .",
    );
}

#[test]
fn a_range_may_come_from_any_syntax() {
    let case = Case::new()
        .file("a.tree", "A p:7\n")
        .file("b.howl", "<https://example.org/p>\nrange:> xsd:byte\n");
    case.graph(&format!("{CONVERT} --labels b.howl"))
        .is(":A :p '7'^^xsd:byte .");
}

#[test]
fn with_no_range_the_shape_decides_unless_the_value_is_an_item() {
    gives(
        "A k:5,2.5,2020-03-05,2020-03,https://example.org/x,1984\n1984\n",
        ":A :k 5, 2.5, '2020-03-05'^^xsd:date, '2020-03'^^xsd:gYearMonth, :x, :1984 .",
    );
}

#[test]
fn an_annotated_value_is_asserted_and_reified() {
    gives(
        "Shop sells:Tea^since:2020^d:\"loose leaf\",Mugs\n",
        ":Shop :sells :Tea, :Mugs . :Stmt_Shop_sells_Tea a rdf:Statement ; rdf:subject :Shop ; rdf:predicate :sells ; rdf:object :Tea ; :since 2020 ; rdfs:comment 'loose leaf' .",
    );
}

#[test]
fn different_triples_never_share_a_statement_name() {
    let graph = Case::new()
        .file(
            "a.tree",
            "A name:\"b c\"^k:1,\"b_c\"^k:2\nA name:\"b c\"^k:3\n",
        )
        .graph(CONVERT);
    let names: Vec<&str> = graph
        .0
        .iter()
        .filter(|line| line.ends_with("#Statement>"))
        .filter_map(|line| line.split('>').next())
        .collect();
    assert!(
        matches!(names[..], [plain, hashed] if plain.ends_with("/Stmt_A_name_b_c") && hashed.contains("/Stmt_A_name_b_c_")),
        "{names:?}"
    );
}

#[test]
fn an_include_is_pasted_where_it_stands() {
    let case = Case::new()
        .file("a.tree", "o a:owl/Ontology ns:https://example.org/\n\tnamespaces\n\t\t[d/ns.tree]\nx +a:X\n\t[d\\b.tree]\ny +a:Y\n\t[d/b.tree] ; again\n; [none.tree]\n")
        .file("d/ns.tree", "e ns:https://example.org/e_\n")
        .file("d/b.tree", "B\n\t[c.tree]\n")
        .file("d/c.tree", "e/C\n")
        .manifest("sources = ['**']");
    case.graph("build")
        .is(": a owl:Ontology . :B a :X, :Y . :e_C a :X, :Y .");
}

#[test]
fn an_include_cycle_shows_each_include_and_writes_nothing() {
    let case = Case::new()
        .file("a.tree", "[b.tree]\n")
        .file("b.tree", "[c.tree]\n")
        .file("c.tree", "x\n[a.tree]\n");
    insta::assert_snapshot!(case.run("build a.tree -o out.ttl").exits(1).all());
    assert!(!case.path("out.ttl").exists());
}

#[test]
fn a_missing_include_is_reported_at_its_line() {
    assert_eq!(
        Case::new()
            .file("a.tree", "x\n\t[gone.tree]\n")
            .places("check a.tree"),
        ["missing-file a.tree:2:2"]
    );
}

#[test]
fn a_finding_in_an_included_file_shows_the_inherited_pair() {
    let case = Case::new()
        .file(
            "a.tree",
            "classes +a:owl/Class +subclass-of:\"text\"\n\t[b.tree]\n",
        )
        .file("b.tree", "B\n");
    let findings = case.findings("check a.tree --namespace urn:x:");
    assert_eq!(
        (
            &findings[0]["file"],
            &findings[0]["related"][0]["file"],
            &findings[0]["related"][0]["column"]
        ),
        (&"b.tree".into(), &"a.tree".into(), &22.into())
    );
}

#[test]
fn text_that_yields_nothing_is_reported_and_the_rest_compiles() {
    warns("A stray words k:v\n", "ignored-text 1:3", ":A :k :v .");
    warns("A q: w k:v\n", "ignored-text 1:3", ":A :k :v .");
    warns("A k:v, w\n", "ignored-text 1:6", ":A :k :v .");
    warns("A k:v,,w\n", "ignored-text 1:7", ":A :k :v, :w .");
    warns("A a.b:c k:v\n", "ignored-text 1:3", ":A :k :v .");
    warns("A k:v\n\tB,C k:w\n", "ignored-text 2:2", ":A :k :v .");
    warns("A k:v\n\tq:w\n", "ignored-text 2:2", ":A :k :v .");
    warns("A k:v __line:3\n", "ignored-text 1:7", ":A :k :v .");
}
