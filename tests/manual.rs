//! Runs the examples in the manual.

use crate::support::run_example;

#[test]
fn functional_syntax() {
    run_example("formats.md", "## OWL functional syntax");
}

#[test]
fn owl_xml() {
    run_example("formats.md", "## OWL/XML");
}

#[test]
fn manchester_syntax() {
    run_example("formats.md", "## Manchester syntax");
}

#[test]
fn robot_templates() {
    run_example("templates.md", "# ROBOT templates");
}

#[test]
fn gzip() {
    run_example("formats.md", "## Gzip");
}

#[test]
fn yaml() {
    run_example("sof.md", "## YAML");
}

#[test]
fn literals() {
    run_example("formats.md", "## Literals");
}

#[test]
fn formats_that_are_not_read() {
    run_example("formats.md", "## Formats that are not read");
}

#[test]
fn json_ld() {
    run_example("formats.md", "### JSON-LD");
}

#[test]
fn the_summary() {
    run_example("checking.md", "## The summary");
}

#[test]
fn catalogs() {
    run_example("imports.md", "## Catalogs");
}

#[test]
fn relative_imports() {
    run_example("imports.md", "## Relative imports");
}

#[test]
fn redundancy_between_modules() {
    run_example("imports.md", "## Redundancy between modules");
}

#[test]
fn the_other_headers() {
    run_example("imports.md", "## The other headers");
}

#[test]
fn reasoning() {
    run_example("reasoning.md", "## A contradiction and its proof");
    run_example("reasoning.md", "## What is not decided");
    run_example("reasoning.md", "## `--infer`");
}

#[test]
fn releasing() {
    for heading in [
        "## Products",
        "## Relax and reduce",
        "## Keep",
        "## Import modules",
    ] {
        run_example("releasing.md", heading);
    }
}

#[test]
fn editing() {
    for heading in [
        "## Fixes",
        "## Renaming",
        "## Looking a term up",
        "## Label files",
    ] {
        run_example("editing.md", heading);
    }
}
