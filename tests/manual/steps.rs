//! Reads a page as the steps that its reader would take, and says which blocks nothing would test.

use std::ops::Range;

use super::page::{Block, Page, Part, in_repository};

/// `tests/explanations.rs` runs the examples that follow this line in `docs/findings.md`.
const GENERATED: &str = "<!-- The rest is written from the table in src/check. -->";

#[derive(Default)]
pub(super) struct Contents<'a> {
    pub(super) examples: Vec<Example<'a>>,
    pub(super) configurations: Vec<Configuration<'a>>,
    pub(super) faults: Vec<String>,
}

/// The steps that are taken in one folder, each with the number of its line.
pub(super) type Example<'a> = Vec<(usize, Step<'a>)>;

pub(super) enum Step<'a> {
    Copy { folder: &'a str },
    Write { name: &'a str, text: &'a str },
    Patch { name: &'a str, diff: &'a str },
    Read { name: &'a str, shown: Range<usize> },
    Run { line: &'a str, shown: Range<usize> },
}

/// A file that only another tool can run, such as a workflow.
pub(super) struct Configuration<'a> {
    pub(super) name: &'a str,
    pub(super) text: &'a str,
    pub(super) validator: &'static str,
}

pub(super) fn of(page: &Page) -> Contents<'_> {
    let mut contents = Contents::default();
    let mut example = Example::new();
    let mut is_one_example = false;
    let mut text_before = "";
    for (number, part) in page.parts() {
        match part {
            Part::Prose("") => {}
            Part::Prose(GENERATED) => break,
            Part::Prose(line) => {
                text_before = line;
                if directive(line, "whole page").is_some() {
                    is_one_example = true;
                } else if let Some(folder) = directive(line, "copy") {
                    example.push((number, Step::Copy { folder }));
                } else if line.starts_with('#') && !is_one_example {
                    contents.examples.push(std::mem::take(&mut example));
                }
            }
            Part::Block(block) => {
                let outcome = if let Some(test) = directive(text_before, "by") {
                    confirm_test(test, page)
                } else if let Some(configuration) = configuration(&block, text_before) {
                    contents.configurations.push(configuration);
                    Ok(())
                } else {
                    steps_of_block(&block, text_before, number).map(|steps| example.extend(steps))
                };
                if let Err(fault) = outcome {
                    contents
                        .faults
                        .push(format!("{}:{number}: {fault}", page.path));
                }
                text_before = "";
            }
        }
    }
    contents.examples.push(example);
    contents.examples.retain(|example| !example.is_empty());
    contents
}

/// The rest of a line such as `<!-- test: copy examples/zoo -->`.
fn directive<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    let words = line.strip_prefix("<!-- test: ")?.strip_suffix("-->")?;
    Some(words.strip_prefix(name)?.trim())
}

fn confirm_test(test: &str, page: &Page) -> Result<(), &'static str> {
    match std::fs::read_to_string(in_repository(test)) {
        Ok(code) if code.contains(&page.path) => Ok(()),
        _ => Err("the test of this block does not name this page"),
    }
}

/// Of "Put this in `tea.ttl`:", the words before the name, and the name.
fn file_name(text_before: &str) -> Option<(&str, &str)> {
    text_before.strip_suffix("`:")?.rsplit_once('`')
}

fn configuration<'a>(block: &Block<'a>, text_before: &'a str) -> Option<Configuration<'a>> {
    let (_, name) = file_name(text_before)?;
    let validator = match name {
        ".pre-commit-config.yaml" => "pre-commit validate-config",
        ".gitlab-ci.yml" => "check-jsonschema --builtin-schema vendor.gitlab-ci",
        _ if name.starts_with(".github/workflows/") => {
            "check-jsonschema --builtin-schema vendor.github-workflows"
        }
        _ => return None,
    };
    Some(Configuration {
        name,
        text: block.text,
        validator,
    })
}

fn steps_of_block<'a>(
    block: &Block<'a>,
    text_before: &'a str,
    number: usize,
) -> Result<Example<'a>, &'static str> {
    let step = match (block.language, file_name(text_before)) {
        ("console", _) => return commands(block, number),
        ("sh", _) if calls_hootc(block.text) => {
            return Err("only a `console` block may call hootc");
        }
        ("sh", _) => return Ok(Vec::new()),
        (_, None) => return Err("nothing tests this block; see docs/development.md"),
        (_, Some((words, name))) if words.ends_with("Now ") => Step::Read {
            name,
            shown: block.bytes.clone(),
        },
        ("diff", Some((_, name))) => Step::Patch {
            name,
            diff: block.text,
        },
        (_, Some((_, name))) => Step::Write {
            name,
            text: block.text,
        },
    };
    Ok(vec![(number, step)])
}

fn calls_hootc(script: &str) -> bool {
    script
        .split(['\n', '&', '|', ';', '('])
        .any(|command| command.split_whitespace().next() == Some("hootc"))
}

fn commands<'a>(block: &Block<'a>, fence: usize) -> Result<Example<'a>, &'static str> {
    let mut steps = Example::new();
    let mut end = block.bytes.start;
    for (number, text) in (fence + 1..).zip(block.text.split_inclusive('\n')) {
        end += text.len();
        if let Some(line) = text.trim_end().strip_prefix("$ ") {
            let shown = end..end;
            steps.push((number, Step::Run { line, shown }));
        } else if let Some((_, Step::Run { shown, .. })) = steps.last_mut() {
            shown.end = end;
        } else {
            return Err("a `console` block starts with `$ `");
        }
    }
    Ok(steps)
}

#[test]
fn a_block_that_nothing_would_test_is_a_fault() {
    for text in [
        "For example:\n```turtle\n<a> a <b> .\n```\n",
        "```console\nhootc check\n```\n",
        "```sh\ncd tea && hootc check\n```\n",
        "1. Run this.\n   ```console\n   $ hootc check\n   ```\n",
        "<!-- test: by tests/api.rs -->\n```lua\nx()\n```\n",
    ] {
        let page = Page {
            path: "docs/new.md".into(),
            text: text.into(),
        };
        assert_eq!(of(&page).faults.len(), 1, "{text}");
    }
}
