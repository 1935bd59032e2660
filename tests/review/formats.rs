//! Reworded texts, Markdown and JSON.

use std::fmt::Write;

use serde_json::{Value, json};

use super::turtle;
use crate::support::{Case, Run};

fn diff(old: &str, new: &str, format: &str) -> Run {
    Case::new()
        .file("old.ttl", turtle(old))
        .file("new.ttl", turtle(new))
        .run(&format!("diff old.ttl new.ttl --to {format}"))
}

fn diary(weather_on_day_20: &str) -> String {
    let mut text = String::new();
    for day in 1..=40 {
        let weather = if day == 20 { weather_on_day_20 } else { "dry" };
        write!(text, "Day {day} was {weather}. ").unwrap();
    }
    format!(":log rdfs:comment '{text}' .")
}

#[test]
fn a_long_text_shows_the_words_that_changed() {
    let run = diff(&diary("dry"), &diary("very wet"), "text").exits(1);
    assert!(run.stdout.len() < 250, "{}", run.stdout);
    run.says("\n~ rdfs:comment: \"Day 1 was dry.")
        .says("Day 20 was [-dry-]{+very wet+}. Day 21");
    diff(&diary("dry"), &diary("very wet"), "markdown")
        .says("<del>`dry`</del><ins>`very wet`</ins>");
}

#[test]
fn a_text_that_is_replaced_is_shown_whole() {
    let [old, new] = ["rain ", "sunshine, "].map(|word| word.repeat(40));
    let statement = |text: &str| format!(":log rdfs:comment '{text}' .");
    diff(&statement(&old), &statement(&new), "text")
        .says(&format!("- rdfs:comment: \"{old}\""))
        .says(&format!("+ rdfs:comment: \"{new}\""));
}

const OLD: &str = ":Tea a owl:Class . :Gone a owl:Class . :Brick a owl:Class . \
    :Green rdfs:label 'gren tea' . :Oolong rdfs:subClassOf :Green . :Black rdfs:comment 'dark' .";
const NEW: &str = ":Tea a owl:Class . :White a owl:Class . :Brick a owl:Class ; owl:deprecated true . \
    :Green rdfs:label 'green tea' . :Oolong rdfs:subClassOf :Tea . :Black rdfs:comment 'red' .";

#[test]
fn markdown_groups_terms_by_what_happened_to_them() {
    insta::assert_snapshot!(diff(OLD, NEW, "markdown").exits(1).stdout);
    assert_eq!(
        diff(OLD, OLD, "markdown").succeeds().stdout,
        "**No axiom differs.**\n"
    );
}

#[test]
fn json_has_every_axiom() {
    let document: Value = serde_json::from_str(&diff(OLD, NEW, "json").exits(1).stdout).unwrap();
    assert_eq!([&document["added"], &document["removed"]], [5, 4]);
    assert_eq!(
        document["terms"][4],
        json!({
            "iri": "https://example.org/Oolong", "label": null, "changes": ["moved"],
            "removed": ["SubClassOf: 'gren tea'"], "added": ["SubClassOf: Tea"],
        })
    );
}

#[test]
fn markdown_fits_in_a_comment_and_counts_what_it_leaves_out() {
    let mut new = format!("{NEW} :Tea rdfs:comment '{}' .", "茶".repeat(100_000));
    for number in 0..5000 {
        writeln!(new, ":Blend{number} rdfs:subClassOf :Tea .").unwrap();
    }
    let text = diff(OLD, &new, "markdown").exits(1).stdout;
    assert!(text.len() <= 60_000, "{}", text.len());
    assert!(text.starts_with("**5001 terms added, 1 removed, 1 obsoleted"));
    assert!(text.contains("### Moved (1)\n\n- **`Oolong`**"));

    let added = text.split("### ").nth(1).unwrap();
    let shown = added.matches("\n- **").count();
    assert!(added.contains(&format!("- … and {} more", 5001 - shown)));
}

#[test]
fn markup_in_a_label_stays_in_a_code_span() {
    let new = r#":A rdfs:label "`` <img src=x> @team #1 [a](b)" ; rdfs:comment "one\n# two" ."#;
    let text = diff("", new, "markdown").exits(1).stdout;
    assert!(
        text.contains("- **``` `` <img src=x> @team #1 [a](b) ```** `A`\n"),
        "{text}"
    );
    assert!(text.contains(r#"`rdfs:comment: "one\n# two"`"#), "{text}");
}
