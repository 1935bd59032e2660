//! Asks ROBOT whether two files hold the same axioms.

use std::collections::BTreeSet;

use super::{Case, corpus, robot};

/// Functional syntax, OBO or Manchester syntax with its import lines taken out, so that ROBOT fetches nothing.
pub(crate) fn without_imports(text: &str) -> String {
    let is_import = |line: &&str| {
        let starts = ["Import(", "import:", "Import:"];
        starts.iter().any(|start| line.starts_with(start))
    };
    text.split_inclusive('\n')
        .filter(|line| !is_import(line))
        .collect()
}

/// What `robot diff` shows, apart from declarations: `- axiom` for one that only `left` has, and
/// `+ axiom` for one that only `right` has. Anonymous individuals lose their numbers.
pub(crate) fn axioms_apart(case: &Case, left: &str, right: &str) -> BTreeSet<String> {
    let report = format!("{left}.{}.diff", right.replace('/', "-"));
    robot(
        case,
        &format!("diff --left {left} --right {right} --output {report}"),
    )
    .succeeds();

    let report = case.read(&report);
    let (mut removed, mut added) = (BTreeSet::new(), BTreeSet::new());
    for line in report.lines() {
        if let Some(axiom) = line.strip_prefix("- ") {
            removed.insert(without_node_numbers(axiom));
        } else if let Some(axiom) = line.strip_prefix("+ ") {
            added.insert(without_node_numbers(axiom));
        }
    }

    let mut apart = BTreeSet::new();
    for (sign, own, other) in [('-', &removed, &added), ('+', &added, &removed)] {
        for axiom in own.difference(other) {
            if !axiom.starts_with("Declaration(") {
                apart.insert(format!("{sign} {axiom}"));
            }
        }
    }
    apart
}

fn without_node_numbers(axiom: &str) -> String {
    let mut pieces = axiom.split("_:genid");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_of_the_number = |c: char| c.is_ascii_alphanumeric() || c == '-';
        text.extend(["_:", piece.trim_start_matches(is_of_the_number)]);
    }
    text
}

/// Asserts that `result` has the axioms of `source`, but for those that ROBOT's own conversion to
/// the same format changes too.
#[track_caller]
pub(crate) fn no_axiom_apart(case: &Case, source: &str, result: &str) {
    let mut apart = axioms_apart(case, source, result);
    if !apart.is_empty() {
        let own = format!("robot-{result}");
        robot(
            case,
            &format!("convert --input {source} --check false --output {own}"),
        )
        .succeeds();
        apart = &apart - &axioms_apart(case, source, &own);
    }
    let shown: Vec<&str> = apart.iter().take(20).map(String::as_str).collect();
    assert!(
        apart.is_empty(),
        "{} axioms are apart in {source} and {result}:\n{}",
        apart.len(),
        shown.join("\n")
    );
}

/// For each ontology of the corpus, asserts that ROBOT finds its axioms in the file that hootc writes
/// with this extension, and that hootc finds the axioms of the file that ROBOT writes.
pub(crate) fn both_ways(extension: &str) {
    let case = Case::copy_of(corpus("owl"));
    let names = ["bfo", "dolce", "koala", "pizza", "ro", "uberon-fragment"];
    let files = names.map(|name| format!("{name}.owl"));
    for file in files.iter().map(String::as_str).chain(["schema.ttl"]) {
        let (ours, theirs) = (format!("ours.{extension}"), format!("theirs.{extension}"));
        case.run(&format!("convert {file} -o {ours}")).succeeds();
        no_axiom_apart(&case, file, &ours);

        robot(&case, &format!("convert --input {file} --output {theirs}")).succeeds();
        case.run(&format!("convert {theirs} -o back.ttl"))
            .succeeds();
        no_axiom_apart(&case, &theirs, "back.ttl");
    }
}
