//! Workflow commands, which GitHub Actions turns into annotations on a pull request's lines.

use std::io::{self, Write};

use super::{Entry, printable};
use crate::diagnostic::{Finding, Location};

/// The runner cuts a long message short, so later places would only push the help out.
const RELATED_PLACES: usize = 20;

pub(super) fn write(entries: &[Entry<'_>], out: &mut dyn Write) -> io::Result<()> {
    entries.iter().try_for_each(|&(diagnostic, sources)| {
        let finding = Finding::new(diagnostic, sources);
        let Location {
            file,
            line,
            column,
            end_line,
            end_column,
        } = &finding.location;
        // GitHub takes columns only for an annotation within one line.
        let columns = if line == end_line {
            format!(",col={column},endColumn={end_column}")
        } else {
            String::new()
        };

        // The log shows the message alone, so it repeats the place.
        let mut lines = vec![with_place(&finding.location, &finding.message)];
        lines.extend(diagnostic.label.clone());
        let related = finding.related.iter().take(RELATED_PLACES);
        lines.extend(related.map(|related| with_place(&related.location, &related.message)));
        lines.extend(finding.help.iter().map(|help| format!("help: {help}")));

        writeln!(
            out,
            "::{} title={},file={},line={line},endLine={end_line}{columns}::{}",
            finding.severity.name(),
            finding.code,
            escape(file).replace(':', "%3A").replace(',', "%2C"),
            lines
                .iter()
                .map(|line| escape(line))
                .collect::<Vec<_>>()
                .join("%0A"),
        )
    })
}

/// The runner also takes `##[name]` for a command, anywhere in a line that is no command already.
pub(super) fn aside(line: &str) -> String {
    printable(line).replace("##[", "## [")
}

fn with_place(location: &Location, message: &str) -> String {
    let Location {
        file, line, column, ..
    } = location;
    format!("{file}:{line}:{column}: {message}")
}

/// Text that can neither end the command nor be decoded into something else.
fn escape(text: &str) -> String {
    printable(text).replace('%', "%25")
}
