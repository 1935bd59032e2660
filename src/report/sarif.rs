//! One SARIF 2.1.0 log, with the explanation of each rule that a result names.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::json::escape_controls;
use super::{Entry, printable};
use crate::check::{Level, Lint, lint_of, manual};
use crate::compile::Coverage;
use crate::diagnostic::{Finding, Location};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
/// GitHub refuses a whole log if one result has a thousand places, and shows a hundred.
const RELATED_PLACES: usize = 100;
/// GitHub refuses a run with more.
const RESULTS: usize = 25_000;
const NOT_IN_PATH: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'.')
    .remove(b'-')
    .remove(b'_')
    .remove(b'~');

pub(super) fn write(
    entries: &[Entry<'_>],
    coverage: Option<&Coverage>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let total = entries.len();
    let entries = &within_limit(entries);
    let codes: BTreeSet<_> = entries.iter().map(|(finding, _)| finding.code).collect();
    let mut log = json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": {
                "name": "hootc",
                "version": env!("CARGO_PKG_VERSION"),
                "rules": codes.into_iter().filter_map(lint_of).map(rule).collect::<Value>(),
            } },
            "columnKind": "unicodeCodePoints",
            "results": entries.iter().map(result).collect::<Value>(),
        }],
    });
    if entries.len() < total {
        let text =
            format!("only {RESULTS} of {total} findings are listed, since GitHub refuses more");
        log["runs"][0]["invocations"] = json!([{
            "executionSuccessful": true,
            "toolExecutionNotifications": [{ "level": "warning", "message": { "text": text } }],
        }]);
    }
    if let Some(coverage) = coverage {
        log["runs"][0]["properties"] = super::coverage::properties(coverage);
    }
    writeln!(out, "{}", escape_controls(&format!("{log:#}")))
}

/// As many findings as a run may have, in their order. Errors go before warnings, and each lint gets
/// its turn, so that a flood of one hides no other.
fn within_limit<'a>(entries: &[Entry<'a>]) -> Vec<Entry<'a>> {
    let mut counts = BTreeMap::new();
    let mut ranked = Vec::new();
    for (place, (finding, _)) in entries.iter().enumerate() {
        let count: &mut usize = counts.entry(finding.code).or_default();
        *count += 1;
        ranked.push((!finding.is_error(), *count, place));
    }
    ranked.sort_unstable();
    ranked.truncate(RESULTS);
    ranked.sort_unstable_by_key(|&(_, _, place)| place);
    ranked.iter().map(|&(_, _, place)| entries[place]).collect()
}

fn rule(lint: &Lint) -> Value {
    let configuration = match lint.default {
        Level::Allow => json!({ "enabled": false }),
        Level::Warn => json!({ "level": "warning" }),
        Level::Deny => json!({ "level": "error" }),
    };
    json!({
        "id": lint.code.name(),
        "shortDescription": { "text": without_placeholders(lint.what) },
        "fullDescription": { "text": without_placeholders(&format!("{} {}", lint.what, lint.why)) },
        "help": {
            "text": without_placeholders(lint.why),
            "markdown": without_placeholders(&manual::explanation(lint)),
        },
        "defaultConfiguration": configuration,
    })
}

fn result(&(diagnostic, sources): &Entry<'_>) -> Value {
    let finding = Finding::new(diagnostic, sources);
    let help = finding.help.as_ref().map(|help| format!("help: {help}"));
    let related = finding.related.iter().take(RELATED_PLACES).enumerate().map(|(id, related)| {
        json!({ "id": id, "physicalLocation": place(&related.location), "message": message([&related.message]) })
    });
    let mut result = json!({
        "ruleId": finding.code,
        "level": finding.severity.name(),
        "message": message([&finding.message].into_iter().chain(&diagnostic.label).chain(&help)),
        "locations": [{ "physicalLocation": place(&finding.location) }],
        "relatedLocations": related.collect::<Value>(),
    });
    if let Some(rule) = &finding.rule {
        result["properties"] = json!({ "rule": rule });
    }
    result
}

fn place(
    Location {
        file,
        line,
        column,
        end_line,
        end_column,
    }: &Location,
) -> Value {
    json!({
        "artifactLocation": { "uri": utf8_percent_encode(file, NOT_IN_PATH).to_string() },
        "region": { "startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column },
    })
}

/// Even in a plain message `[text](target)` is a link, which source text must not be able to make.
fn message<'a>(lines: impl IntoIterator<Item = &'a String>) -> Value {
    let text = lines
        .into_iter()
        .map(|line| printable(line))
        .collect::<Vec<_>>()
        .join("\n");
    json!({ "text": without_placeholders(&text).replace("](", "] (") })
}

/// `{0}` would stand for an argument, so SARIF has braces doubled.
fn without_placeholders(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}
