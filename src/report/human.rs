//! Findings with source excerpts. With many of one kind it shows the first few and counts the rest.

use std::collections::BTreeMap;
use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use miette::{GraphicalReportHandler, GraphicalTheme};

use super::excerpt::Excerpt;
use super::{Entry, printable};
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::source::{Sources, Span};

/// A report of at most this many findings shows them all.
const ALL_UP_TO: usize = 20;
const PER_CODE: usize = 5;
const RELATED_PLACES: usize = 12;

pub(super) fn write(entries: &[Entry<'_>], in_color: bool, out: &mut dyn Write) -> io::Result<()> {
    let theme = if in_color {
        GraphicalTheme::unicode()
    } else {
        GraphicalTheme::unicode_nocolor()
    };
    let painter = Painter {
        handler: GraphicalReportHandler::new_themed(theme)
            .with_context_lines(1)
            .with_wrap_lines(false),
        in_color,
    };

    let most = if entries.len() <= ALL_UP_TO {
        ALL_UP_TO
    } else {
        PER_CODE
    };
    let mut counts: BTreeMap<Code, usize> = BTreeMap::new();
    for &(finding, sources) in entries {
        let count = counts.entry(finding.code).or_default();
        *count += 1;
        if *count <= most {
            painter.finding(finding, sources, out)?;
        }
    }

    counts.retain(|_, count| *count > most);
    let note = painter.style(AnsiColor::Cyan);
    for (code, count) in &counts {
        writeln!(
            out,
            "{note}note{note:#}: {} of `{}` not shown",
            counted(count - most, "more finding"),
            code.name()
        )?;
    }
    if !counts.is_empty() {
        writeln!(
            out,
            "{note}help{note:#}: `--message-format short` lists every finding\n"
        )?;
    }
    Ok(())
}

struct Painter {
    handler: GraphicalReportHandler,
    in_color: bool,
}

impl Painter {
    fn style(&self, color: AnsiColor) -> Style {
        if self.in_color {
            color.on_default().bold()
        } else {
            Style::new()
        }
    }

    fn finding(
        &self,
        finding: &Diagnostic,
        sources: &Sources,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let heading = self.style(if finding.is_error() {
            AnsiColor::Red
        } else {
            AnsiColor::Yellow
        });
        writeln!(
            out,
            "{heading}{}[{}]{heading:#}: {}",
            finding.severity.name(),
            finding.code.name(),
            printable(&finding.message)
        )?;

        self.place(sources, finding.span, finding.label.as_deref(), out)?;
        for related in finding.related.iter().take(RELATED_PLACES) {
            self.place(sources, related.span, Some(&related.message), out)?;
        }

        let aside = self.style(AnsiColor::Cyan);
        if finding.related.len() > RELATED_PLACES {
            writeln!(
                out,
                "  {aside}note{aside:#}: `--message-format json` shows {}",
                counted(finding.related.len() - RELATED_PLACES, "more place")
            )?;
        }
        if let Some(help) = &finding.help {
            let fix = if finding.edits.is_empty() {
                ""
            } else {
                ", or run `hootc check --fix`"
            };
            writeln!(out, "  {aside}help{aside:#}: {}{fix}", printable(help))?;
        }
        writeln!(out)
    }

    fn place(
        &self,
        sources: &Sources,
        span: Span,
        label: Option<&str>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut drawn = String::new();
        self.handler
            .render_report(&mut drawn, &Excerpt::new(&sources[span.file], span, label))
            .map_err(io::Error::other)?;
        // What comes before the frame is miette's heading, for which the finding has its own.
        drawn
            .lines()
            .skip_while(|line| !line.contains('╭'))
            .try_for_each(|line| writeln!(out, "{}", line.trim_end()))
    }
}
