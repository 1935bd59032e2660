//! Every difference, under a heading for each term.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

use crate::product::compare::{Change, Side};
use crate::report::printable;
use crate::syntax::manchester::quote_name;
use crate::tools::diff::Difference;
use crate::tools::diff::words::{self, Line};

pub(super) fn write(
    difference: &Difference,
    in_color: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut groups: Vec<(String, &[Change])> = Vec::new();
    for term in &difference.terms {
        let identifier = &term.subject.identifier;
        let heading = match &term.subject.label {
            Some(label) => format!("{} ({identifier})", quote_name(label)),
            None => identifier.clone(),
        };
        groups.push((heading, &term.changes));
    }
    if !difference.general.is_empty() {
        groups.push(("General axioms".into(), &difference.general));
    }

    let bold = paint(Style::new().bold(), in_color);
    for (index, (heading, changes)) in groups.into_iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        writeln!(out, "{bold}{}{bold:#}", printable(&heading))?;
        for line in words::lines(&changes.iter().collect::<Vec<_>>()) {
            write_line(&line, in_color, out)?;
        }
    }
    Ok(())
}

fn paint(style: Style, in_color: bool) -> Style {
    if in_color { style } else { Style::new() }
}

fn write_line(line: &Line<'_>, in_color: bool, out: &mut dyn Write) -> io::Result<()> {
    let red = paint(AnsiColor::Red.on_default(), in_color);
    let green = paint(AnsiColor::Green.on_default(), in_color);
    match line {
        Line::Whole(change) => {
            let text = printable(&change.text);
            match change.side {
                Side::Old => writeln!(out, "{red}- {text}{red:#}"),
                Side::New => writeln!(out, "{green}+ {text}{green:#}"),
            }
        }
        Line::Reworded(runs) => {
            write!(out, "~ ")?;
            for run in runs {
                let text = printable(&run.text);
                match run.side {
                    None => write!(out, "{text}")?,
                    Some(Side::Old) => write!(out, "{red}[-{text}-]{red:#}")?,
                    Some(Side::New) => write!(out, "{green}{{+{text}+}}{green:#}")?,
                }
            }
            writeln!(out)
        }
    }
}
