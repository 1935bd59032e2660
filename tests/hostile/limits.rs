//! Past each limit comes `limit-exceeded`, within 1 GB of memory. At the limit, the file is read.

use super::{HOOT, HOWL, TURTLE, build_capped, numbered, xml};
use crate::support::Case;

#[track_caller]
fn is_refused(name: &str, text: &str, reason: &str) {
    build_capped(&Case::new().file(name, text), name)
        .exits(1)
        .says("error[limit-exceeded]")
        .says(reason);
}

/// `text` makes a file of a given depth.
#[track_caller]
fn nests_up_to(limit: usize, name: &str, text: impl Fn(usize) -> String) {
    build_capped(&Case::new().file(name, text(limit)), name).succeeds();
    is_refused(name, &text(limit + 1), "levels deep");
}

/// Also tries a depth that no stack could hold.
#[track_caller]
fn brackets_nest_up_to(limit: usize, name: &str, text: impl Fn(usize) -> String) {
    is_refused(name, &text(50_000), "levels deep");
    nests_up_to(limit, name, text);
}

fn nest(open: &str, core: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), core, &close.repeat(depth)].concat()
}

#[test]
fn a_file_that_is_too_large_is_not_read() {
    let case = Case::new().manifest("sources = ['a.ttl']");
    std::fs::File::create(case.path("a.ttl"))
        .unwrap()
        .set_len((2 << 30) + 1)
        .unwrap();
    build_capped(&case, "")
        .exits(1)
        .says("a.ttl:1:1: error[limit-exceeded]: this file is larger than");
}

#[test]
fn turtle_brackets() {
    for (open, close) in [
        ("[ :p ", "]"),
        ("(", ")"),
        ("[ a :A ; # ]\n :q ']' ;\n :p ", "]\n"),
    ] {
        brackets_nest_up_to(1024, "a.ttl", |n| {
            format!("{TURTLE}:a :p {} .", nest(open, ":b", close, n))
        });
    }
    brackets_nest_up_to(1024, "a.trig", |n| {
        format!("{TURTLE}:g {{ :a :p {} }}", nest("(\n", "", ")", n))
    });
}

#[test]
fn brackets_that_are_text_do_not_nest() {
    let text = numbered(
        ":a\\( :p \"\\\"(\", '[', '''\n'(''', <https://example.org/(> # (\n;",
        1,
    )
    .replace(';', ".");
    let one_line = format!(":a :p \"{}\" .", "(".repeat(100_000));
    let case = Case::new().file("a.ttl", [TURTLE, &text.repeat(1100), &one_line].concat());
    build_capped(&case, "a.ttl").succeeds();
}

#[test]
fn xml_elements() {
    let elements = |n: usize| nest("<e:p rdf:parseType='Resource'>", "", "</e:p>", n - 2);
    brackets_nest_up_to(1024, "a.rdf", |n| {
        xml("", "", &format!("<e:A>{}</e:A>", elements(n)))
    });
}

#[test]
fn json_ld_objects_and_arrays() {
    brackets_nest_up_to(128, "a.jsonld", |n| {
        nest("{\"https://example.org/p\": ", "1", "}", n)
    });
    brackets_nest_up_to(128, "a.jsonld", |n| nest("[", "", "]", n));
}

#[test]
fn json_ld_terms_that_are_each_defined_through_the_next() {
    let context = |n| {
        format!(
            "{{\"@context\": {{{}\"t{n}\": \"https://example.org/\"}}}}",
            numbered("\"t§\": \"t¶:/\", ", n)
        )
    };
    build_capped(&Case::new().file("a.jsonld", context(32)), "a.jsonld").succeeds();
    for terms in [33, 5000] {
        is_refused("a.jsonld", &context(terms), "more than 32 others");
    }
}

#[test]
fn json_ld_contexts_that_many_objects_copy() {
    let terms = numbered("\"t§\": \"a:§\", ", 3000) + "\"t\": \"a:t\"";
    let scoped = format!("\"T\": {{\"@id\": \"a:T\", \"@context\": {{{terms}}}}}");
    for (context, object) in [
        (terms, "{\"@context\": {}}, "),
        (scoped, "{\"@type\": \"T\"}, "),
    ] {
        let text = format!(
            "{{\"@context\": {{{context}}}, \"@graph\": [{}{{}}]}}",
            object.repeat(3000)
        );
        is_refused("a.jsonld", &text, "terms in force");
    }
}

#[test]
fn lists_that_share_their_cells() {
    let cells = numbered(
        "_:c§ rdf:first :B ; rdf:rest _:c¶ . :A§ owl:unionOf _:c§ .\n",
        2000,
    );
    let text =
        format!("{TURTLE}@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n{cells}");
    is_refused("a.ttl", &text, "lists share");
}

#[test]
fn expressions_in_each_syntax() {
    for (open, close) in [
        ("(", ")"),
        ("not ", ""),
        ("ex:p some ", ""),
        ("inverse ", " some ex:C"),
    ] {
        let deep = nest(open, "ex:B", close, 20_000);
        let is_nesting = open != "inverse ";
        for (name, text) in [
            ("a.howl", format!("{HOWL}ex:A\nsubClassOf:>> {deep}\n")),
            (
                "a.tsv",
                format!("SUBJECT\tsubClassOf:>>\nowl:Thing\t{deep}\n"),
            ),
            (
                "a.sof",
                format!("classes:\n  A:\n    subsumed by: {deep}\n"),
            ),
        ] {
            let run = build_capped(&Case::new().file(name, text), name).exits(1);
            assert_eq!(
                run.all().contains("limit-exceeded"),
                is_nesting,
                "{}",
                run.all()
            );
        }
    }
}

#[test]
fn howl_annotations() {
    let arrows = |n: usize| (0..=n).map(|depth| format!("{} comment:", ">".repeat(depth)));
    nests_up_to(128, "a.howl", |n| {
        format!(
            "{HOWL}ex:A\n{}",
            arrows(n)
                .map(|line| line.trim().to_owned() + " a\n")
                .collect::<String>()
        )
    });
    nests_up_to(128, "a.csv", |n| {
        format!(
            "SUBJECT,{}\nowl:Thing{}\n",
            arrows(n).collect::<Vec<_>>().join(","),
            ",a".repeat(n + 1)
        )
    });
}

#[test]
fn hoot_brackets() {
    for (open, close) in [("(", ")"), ("[\n p ", "\n ]")] {
        brackets_nest_up_to(128, "a.hoot", |n| {
            format!("{HOOT}A:\n p {}\n", nest(open, "B", close, n))
        });
    }
}

#[test]
fn indented_trees() {
    let tree = |n: usize| {
        (0..=n)
            .map(|level| " ".repeat(level) + &format!("C{level}\n"))
            .collect::<String>()
    };
    nests_up_to(1024, "a.hoot", |n| format!("{HOOT}{}", tree(n)));
    nests_up_to(1024, "a.tree", |n| {
        tree(n).replacen('\n', " +hi-inv-rel:subclass-of\n", 1)
    });
}

#[test]
fn sof_lists_and_maps() {
    for (name, open, close) in [
        ("a.sof", "[", "]"),
        ("a.sof", "{a: ", "}"),
        ("a.sof", "- ", ""),
        ("a.json", "{\"a\": ", "}"),
    ] {
        is_refused(
            name,
            &nest(open, "1", close, 2_000_000),
            "more than 32 levels deep",
        );
    }
}

#[test]
fn a_manifest_that_is_deep_or_has_a_long_pattern_or_many_outputs() {
    let case = Case::new().manifest(&format!("sources = {}", nest("[", "", "]", 50_000)));
    build_capped(&case, "")
        .exits(1)
        .says("error[limit-exceeded]");
    let case = Case::new().manifest(&format!(
        "sources = ['a']\n[build]\noutputs = [{}]",
        numbered("'§.ttl',", 257)
    ));
    build_capped(&case, "")
        .exits(1)
        .says("more than 256 outputs");
    let case = Case::new().manifest(&format!("sources = ['{}']", nest("{a,", "b", "}", 50_000)));
    build_capped(&case, "")
        .exits(1)
        .says("error[limit-exceeded]");
}

/// Files that each include the next.
fn chain_of_includes(files: usize, line: &str) -> Case {
    let case = Case::new().file(format!("{files}.tree"), "Leaf a:owl/Class\n");
    (0..files).fold(case, |case, n| {
        case.file(format!("{n}.tree"), line.replace('¶', &(n + 1).to_string()))
    })
}

#[test]
fn includes_that_are_deep_or_double() {
    build_capped(&chain_of_includes(64, "[¶.tree]\n"), "0.tree").succeeds();
    build_capped(&chain_of_includes(65, "[¶.tree]\n"), "0.tree")
        .exits(1)
        .says("more than 64 files deep");
    build_capped(&chain_of_includes(60, "[¶.tree]\n[¶.tree]\n"), "0.tree")
        .exits(1)
        .says("includes repeat");
}

#[test]
fn statements_by_inheritance() {
    let (values, children) = (numbered("v§,", 2000) + "v", numbered(" c§\n", 2000));
    for text in [
        format!("top +p:{values}\n{children}"),
        format!("top +p:\"{}\"\n{children}", "x".repeat(100_000)),
        format!("top hi-inv-rel:{values} __parent:{values}\n"),
        format!("top hi-rel:{}\n{children}", "x".repeat(100_000)),
    ] {
        is_refused("a.tree", &text, "inheritance makes more than");
    }
}

#[test]
fn the_files_of_a_project_share_the_allowance_for_inheritance() {
    let text = format!(
        "top +p:{}v\n{}",
        numbered("v§,", 1000),
        numbered(" c§\n", 1000)
    );
    let case = Case::new()
        .file("a.tree", &text)
        .file("b.tree", &text)
        .file("c.tree", &text);
    build_capped(&case, "a.tree b.tree c.tree")
        .exits(1)
        .says("inheritance makes more than");
}

#[test]
fn xml_entities() {
    let laughs = numbered("<!ENTITY e¶ '&e§;&e§;&e§;&e§;'>", 30);
    let nested = xml(
        &format!("<!DOCTYPE r [<!ENTITY e0 'ha'>{laughs}]>"),
        "",
        "<e:A><e:p>&e30;</e:p></e:A>",
    );
    is_refused("a.rdf", &nested, "entities expand");
    let doctype = format!("<!DOCTYPE r [<!ENTITY e '{}'>]>", "x".repeat(50_000));
    let wide = xml(
        &doctype,
        "",
        &format!("<e:A><e:p>{}</e:p></e:A>", "&e;".repeat(50_000)),
    );
    is_refused("a.rdf", &wide, "entities expand");
}

#[test]
fn xml_attributes_and_namespaces() {
    is_refused(
        "a.rdf",
        &xml("", "", &format!("<e:A{}/>", numbered(" e:p§='a'", 5000))),
        "4096 attributes",
    );
    let namespaces = numbered(" xmlns:n§='https://example.org/'", 1000);
    let nested = nest(&format!("<e:A{namespaces}><e:p>"), "", "</e:p></e:A>", 5);
    is_refused("a.rdf", &xml("", "", &nested), "4096 namespaces");
    let literal = format!(
        "<e:A><e:p rdf:parseType='Literal'>{}</e:p></e:A>",
        "<a/>".repeat(50_000)
    );
    is_refused("a.rdf", &xml("", &namespaces, &literal), "XML literals");
}

#[test]
fn yaml_aliases() {
    let laughs = numbered("a¶: &a¶ [*a§, *a§, *a§, *a§]\n", 25);
    is_refused("a.sof", &format!("a0: &a0 [ha]\n{laughs}"), "aliases");
    is_refused(
        "a.sof",
        &format!(
            "a: &a {}\nb: [{}]",
            "x".repeat(50_000),
            "*a,".repeat(50_000)
        ),
        "aliases",
    );
}

#[test]
fn long_names_that_many_statements_repeat() {
    let long = format!("https://example.org/{}", "x".repeat(20_000));
    let keys = numbered(", \"n:p§\": 1", 2000);
    for (name, text) in [
        (
            "a.ttl",
            format!("@prefix : <{long}> .\n{}", numbered(":a§ a :A .\n", 20_000)),
        ),
        (
            "a.ttl",
            format!(
                "@base <{long}> .\n{}",
                numbered("@prefix p§: <#> .\n", 20_000)
            ),
        ),
        ("a.ttl", "@base <folder/> . ".repeat(20_000)),
        ("a.ttl", "BASE <folder/>\n".repeat(20_000)),
        (
            "a.ttl",
            format!("<{long}> a {}<a> .", numbered("<§>,", 20_000)),
        ),
        (
            "a.jsonld",
            format!("{{\"@context\": {{\"n\": \"{long}/\"}}{keys}}}"),
        ),
        ("a.jsonld", format!("{{\"@id\": \"{long}\"{keys}}}")),
        (
            "a.rdf",
            xml(
                "",
                &format!("xmlns:n='{long}'"),
                &numbered("<n:A§/>", 20_000),
            ),
        ),
        (
            "a.rdf",
            xml(
                "",
                &format!("xml:base='{long}'"),
                &"<rdf:Description/>".repeat(20_000),
            ),
        ),
        ("a.howl", format!("PREFIX n:> {long}\n")),
        ("a.hoot", format!("@prefix n: <{long}>\n")),
        ("a.tree", format!("top ns:{long}\n")),
        ("a.sof", format!("namespaces:\n  n: {long}\n")),
        ("a.csv", format!("SUBJECT,{long}:\n")),
    ] {
        is_refused(name, &text, "1024 bytes");
    }
    let case = Case::new().file(
        "a.howl",
        format!("TYPE label:> @x{}\n", "-abcdefg".repeat(40)),
    );
    build_capped(&case, "a.howl")
        .exits(1)
        .says("expected a language tag");
}
