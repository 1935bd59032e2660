//! One JSON object for each finding and line.

use std::io::{self, Write};

use serde_json::json;

use super::{Entry, is_control};
use crate::diagnostic::{Finding, Location, Related};

pub(super) fn write(entries: &[Entry<'_>], out: &mut dyn Write) -> io::Result<()> {
    entries.iter().try_for_each(|&(diagnostic, sources)| {
        let Finding {
            code,
            severity,
            message,
            help,
            location,
            terms,
            related,
            fixable,
            rule,
        } = Finding::new(diagnostic, sources);
        let place = |Related { message, location }| {
            let Location {
                file, line, column, ..
            } = location;
            json!({ "message": message, "file": file, "line": line, "column": column })
        };
        let mut object = json!({
            "code": code,
            "severity": severity.name(),
            "message": message,
            "help": help,
            "file": location.file,
            "line": location.line,
            "column": location.column,
            "end_line": location.end_line,
            "end_column": location.end_column,
            "terms": terms,
            "related": related.into_iter().map(place).collect::<Vec<_>>(),
            "fixable": fixable,
        });
        if let Some(rule) = rule {
            object["rule"] = rule.into();
        }
        writeln!(out, "{}", escape_controls(&object.to_string()))
    })
}

/// JSON needs only the C0 controls escaped. The others must not reach a terminal either.
pub(super) fn escape_controls(json: &str) -> String {
    let mut text = String::with_capacity(json.len());
    for c in json.chars() {
        if is_control(c) && c != '\n' {
            text.extend(["\\u", &format!("{:04x}", u32::from(c))]);
        } else {
            text.push(c);
        }
    }
    text
}
