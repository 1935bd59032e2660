//! `robot template` is the oracle.

use super::axioms::{ANNOTATIONS, CLASSES, INDIVIDUALS, PROPERTIES};
use super::tsv;
use crate::support::{Case, axioms_apart, corpus, robot};

/// ROBOT drops the quote at the end of a cell such as `a name like "OBI"`. For a line of its diff,
/// this is the other side's line if that is all that differs.
fn with_other_last_quote(line: &str) -> String {
    match line.split_at(2) {
        ("- ", axiom) => format!("+ {}\\\"\")", axiom.trim_end_matches("\")")),
        (_, axiom) => format!("- {}\")", axiom.trim_end_matches("\\\"\")")),
    }
}

/// Asserts that each template, read alone, gives ROBOT's axioms. Returns how many lines ROBOT wrote.
fn agrees_with_robot(templates: &[Vec<u8>], prefix: &str, namespace: &str) -> usize {
    let case = Case::new().file("prefixes.howl", format!("PREFIX {prefix}:> {namespace}\n"));
    case.write(
        "context.json",
        format!(r#"{{"@context": {{"{prefix}": "{namespace}"}}}}"#),
    );

    let mut lines = 0;
    for (number, template) in templates.iter().enumerate() {
        let (name, ours, robots) = (format!("{number}.tsv"), "ours.ofn", "robot.ofn");
        case.write(&name, template);
        let arguments = format!("--add-prefixes context.json --template {name} --output {robots}");
        robot(&case, &format!("template {arguments}")).succeeds();
        case.run(&format!("convert {name} --labels prefixes.howl -o {ours}"))
            .succeeds();

        let apart = axioms_apart(&case, robots, ours);
        for axiom in &apart {
            assert!(
                apart.contains(&with_other_last_quote(axiom)),
                "{name}: {axiom}"
            );
        }
        lines += case.read(robots).lines().count();
    }
    lines
}

#[test]
#[ignore = "needs the corpus and ROBOT"]
fn every_template_of_the_corpus_gives_robots_axioms() {
    let mut templates = Vec::new();
    for entry in walkdir::WalkDir::new(corpus("repos")).sort_by_file_name() {
        let path = entry.unwrap().into_path();
        if path.extension().is_some_and(|extension| extension == "tsv") {
            let text = std::fs::read_to_string(&path).unwrap();
            if text
                .lines()
                .nth(1)
                .is_some_and(|row| row.starts_with("ID\t"))
            {
                templates.push(text.into_bytes());
            }
        }
    }
    assert_eq!(templates.len(), 11);
    assert!(agrees_with_robot(&templates, "LM", "https://example.org/lipids/") > 1000);
}

#[test]
#[ignore = "needs ROBOT"]
fn each_template_string_gives_robots_axioms() {
    let templates = [ANNOTATIONS, CLASSES, PROPERTIES, INDIVIDUALS].map(|table| tsv(table).into());
    assert!(agrees_with_robot(&templates, "ex", "https://example.org/") > 100);
}
