//! The differences between two ontologies, under a heading for each term.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

use super::printable;
use crate::product::compare::{Change, Side, Subject};
use crate::syntax::manchester::quote_name;

pub(crate) fn write(changes: &[Change], in_color: bool, out: &mut dyn Write) -> io::Result<()> {
    let paint = |style: Style| if in_color { style } else { Style::new() };
    for (index, group) in changes.chunk_by(|a, b| a.iri() == b.iri()).enumerate() {
        // The new side comes last, and has the name that the term goes by now.
        let heading = match group.last().and_then(|change| change.subject.as_ref()) {
            Some(Subject {
                identifier,
                label: Some(label),
                ..
            }) => {
                format!("{} ({identifier})", quote_name(label))
            }
            Some(Subject { identifier, .. }) => identifier.clone(),
            None => "General axioms".into(),
        };
        let bold = paint(Style::new().bold());
        writeln!(
            out,
            "{}{bold}{}{bold:#}",
            if index == 0 { "" } else { "\n" },
            printable(&heading)
        )?;
        for change in group {
            let (sign, color) = match change.side {
                Side::Old => ('-', AnsiColor::Red),
                Side::New => ('+', AnsiColor::Green),
            };
            let style = paint(color.on_default());
            writeln!(out, "{style}{sign} {}{style:#}", printable(&change.text))?;
        }
    }
    Ok(())
}
