//! Renders the table of findings as text: for `hootc explain`, and as the manual's page.

use std::fmt::Write;

use super::lint::{Example, Group};
use super::rules::obo::Check;
use super::{Level, Lint, TABLE};
use crate::edition::Age;

const WIDTH: usize = 92;

fn wrapped(text: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines
            .last_mut()
            .filter(|line| line.len() + word.len() < WIDTH)
        {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.into()),
        }
    }
    lines.join("\n")
}

fn level(lint: &Lint) -> &'static str {
    if lint.group == Group::Error {
        "error"
    } else {
        lint.default.name()
    }
}

/// Every code with its default level and what it finds, by group.
pub(crate) fn list() -> String {
    let mut text = String::new();
    for group in TABLE.chunk_by(|a, b| a.group == b.group) {
        _ = writeln!(text, "{}", group[0].group.title());
        for lint in group {
            _ = writeln!(
                text,
                "  {:<22} {:<6} {}",
                lint.code.name(),
                level(lint),
                lint.what
            );
        }
        text.push('\n');
    }
    text + "`hootc explain CODE` says why each matters, with examples.\n"
}

/// In Markdown, which reads as well in a terminal.
pub(crate) fn explanation(lint: &Lint) -> String {
    let example = |files: Example| {
        let file = |&(name, text): &(&str, &str)| format!("`{name}`:\n\n```text\n{text}```\n\n");
        files.iter().map(file).collect::<String>()
    };
    let standing = if lint.group == Group::Error {
        "Always an error.".into()
    } else if lint.age == Age::New {
        format!(
            "Default: {}. Under edition 1 it warns at most, unless it is named by its code.",
            level(lint)
        )
    } else {
        format!("Default: {}.", level(lint))
    };
    let (name, what, why) = (
        lint.code.name(),
        wrapped(&format!("{} {standing}", lint.what)),
        wrapped(lint.why),
    );
    let text = format!(
        "### `{name}`\n\n{what}\n\n{why}\n\nThis fails. {}This passes. {}",
        example(lint.failing),
        example(lint.passing)
    );
    format!("{}\n", text.trim_end())
}

/// The checks of the OBO report, each with its default level.
pub(crate) fn report_checks() -> String {
    let mut text = String::from("The checks of `--rule obo`\n");
    for check in Check::all() {
        _ = writeln!(text, "  {:<38} {}", check.name, report_level(check));
    }
    text + "\n`hootc explain NAME` says what each finds.\n"
}

fn report_level(check: &Check) -> &'static str {
    match check.default {
        Level::Allow => "off, unless a profile lists it",
        level => level.name(),
    }
}

pub(crate) fn report_check(check: &Check) -> String {
    format!(
        "### `{}`\n\nA check of the OBO report. Default: {}.\n\n{}\n\n{}\n",
        check.name,
        report_level(check),
        wrapped(check.explanation),
        wrapped(&format!("Help: {}.", check.help))
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Code;

    #[test]
    fn every_code_is_in_the_table_in_order() {
        let listed: Vec<Code> = TABLE.iter().map(|lint| lint.code).collect();
        assert_eq!(listed, Code::ALL);
        assert!(
            TABLE
                .iter()
                .all(|lint| (lint.group == Group::Error) == lint.code.is_always_error())
        );
    }

    /// `UPDATE_DOCS=1 cargo test --lib` rewrites the part of the page that comes from the table.
    #[test]
    #[expect(clippy::disallowed_methods, reason = "the page is a file")]
    fn the_manual_page_is_current() {
        const MARK: &str = "<!-- The rest is written from the table in src/check. -->\n";
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/findings.md");
        let old = std::fs::read_to_string(path).unwrap();
        let mut page = format!(
            "{}{MARK}\n| Code | Default | Finds |\n| --- | --- | --- |\n",
            old.split(MARK).next().unwrap()
        );
        for lint in TABLE {
            writeln!(
                page,
                "| [`{0}`](#{0}) | {1} | {2} |",
                lint.code.name(),
                level(lint),
                lint.what
            )
            .unwrap();
        }
        for group in TABLE.chunk_by(|a, b| a.group == b.group) {
            writeln!(page, "\n## {}", group[0].group.title()).unwrap();
            page.extend(
                group
                    .iter()
                    .map(|lint| "\n".to_owned() + &explanation(lint)),
            );
        }
        if std::env::var_os("UPDATE_DOCS").is_some() {
            std::fs::write(path, &page).unwrap();
        } else {
            assert!(old == page, "docs/findings.md is out of date");
        }
    }
}
