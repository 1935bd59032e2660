//! What each syntax looks like afterwards.

use std::path::Path;

use super::{SAMPLES, formatted};
use crate::support::{Case, robot};

const PREFIX: &str = "@prefix : <https://example.org/> .\n\n";

#[test]
fn each_sample_is_laid_out_and_sorted() {
    for (name, text) in SAMPLES {
        let [plain, sorted] = ["", "--sort"].map(|flags| formatted(name, text, flags));
        let both = format!("{plain}\n======== sorted ========\n\n{sorted}");
        insta::assert_snapshot!(name.replace("a.", ""), both);
    }
}

#[test]
fn turtle_in_a_common_style_is_left_alone() {
    let styles = [
        ":a a :A ;\n  :p :b, :c ;\n  :q [\n    :r 1\n  ] .\n",
        ":a\n\ta :A ;\n\t:p\n\t\t:b ,\n\t\t:c\n\t\t;\n\t:q [\n\t\t:r 1 ;\n\t] ;\n\t.\n\n",
        ":a\n  a :A ;\n  :p :b ;\n.\n",
        ":a :p [\n    :q 1\n] , [\n    :q 2\n] .\n",
        ":a a :A ; :p 1 .\n:b a :A ; :p 2 .\n",
        ":long a :A ;\n      :p :b ,\n         [ :q ( :c\n                :d\n              ) ;\n           \
         :r 1\n         ] .\n\n\n[ a :Note ;\n   :about :long\n ] .\n",
    ];
    for style in styles {
        let text = [PREFIX, style].concat();
        assert_eq!(formatted("a.ttl", &text, ""), text);
    }
}

#[test]
fn turtle_takes_the_indent_that_most_of_it_has() {
    let text = ":a a :A ;\n  :p 1 ;\n  :q 2 ;\n\t:r 3 .\n";
    let expected = ":a a :A ;\n  :p 1 ;\n  :q 2 ;\n  :r 3 .\n";
    assert_eq!(
        formatted("a.ttl", &[PREFIX, text].concat(), ""),
        [PREFIX, expected].concat()
    );
}

#[test]
fn a_wide_line_of_turtle_is_broken() {
    let long = format!("'{}'", "é".repeat(60));
    let text = format!("{PREFIX}:a :p {long} , {long}@en ; :q {long} .\n:b :p {long} ; :q 1 .\n");
    let expected = format!(
        "{PREFIX}:a :p {long} ,\n        {long}@en ;\n    :q {long} .\n\n:b :p {long} ; :q 1 .\n"
    );
    assert_eq!(formatted("a.ttl", &text, ""), expected);
}

#[test]
fn what_the_writers_write_is_formatted() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let case = Case::new()
        .with_copy_of(root.join("examples/bakery"), "examples/bakery")
        .file("hoot.toml", include_str!("../../hoot.toml"));
    case.run("fmt --check").succeeds();
    for format in ["turtle", "howl", "hoot", "hoot-lossless", "obo", "ofn"] {
        let text = case
            .run(&format!("build --allow lossy-output --to {format}"))
            .succeeds()
            .stdout;
        let alone = Case::new().file("out", text);
        alone
            .run(&format!("fmt --check out --from {format}"))
            .succeeds();
    }
}

#[test]
fn a_backslash_at_the_end_of_an_obo_value_joins_no_lines() {
    let text = "format-version: 1.2\n\n[Term]\nid: A:1\nname:  back\\  \ncomment: next\n";
    assert!(formatted("a.obo", text, "").contains("name:  back\\ \ncomment: next\n"));
}

#[test]
fn a_warning_about_the_text_outlasts_formatting() {
    for (name, text) in SAMPLES {
        let case = Case::new().file(name, text);
        let codes = || {
            let findings = case.findings(&format!("check {name}"));
            let mut codes: Vec<String> =
                findings.iter().map(|one| one["code"].to_string()).collect();
            codes.retain(|code| !code.contains("mixed-indentation"));
            codes.sort();
            codes
        };
        let before = codes();
        case.run(&format!("fmt --sort {name}")).succeeds();
        assert_eq!(codes(), before, "{name}");
    }
}

#[test]
#[ignore = "needs ROBOT"]
fn what_the_owl_api_writes_is_formatted() {
    let text = "format-version: 1.2\nidspace: dc http://purl.org/dc/terms/\nontology: tea\nremark: Of tea.\n\n\
        [Term]\nid: TEA:1\nname: green\ndef: \"Not oxidised.\" [BOOK:1, BOOK:2] {source=\"growers\"}\n\
        intersection_of: TEA:2\nintersection_of: from TEA:3\ncreated_by: us\nis_obsolete: true\n\
        property_value: dc:source TEA:3\n\n[Typedef]\nid: from\nis_transitive: true\ndomain: TEA:1\n";
    let case = Case::new().file("a.obo", text);
    let steps = [
        "convert -i a.obo -o b.ttl",
        "convert -o b.ofn",
        "convert -o b.obo",
    ];
    robot(&case, &steps.join(" ")).succeeds();
    for name in ["b.ttl", "b.ofn", "b.obo"] {
        case.run(&format!("fmt --check {name}")).succeeds();
    }
    case.run("fmt --check --sort b.obo").succeeds();
}
