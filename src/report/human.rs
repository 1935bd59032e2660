//! Findings with source excerpts. With many of one kind it shows the first few, and it closes with
//! a count by kind.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use miette::{GraphicalReportHandler, GraphicalTheme};

use super::excerpt::{Excerpt, wrapping};
use super::{Entry, Screen, printable};
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::source::{Sources, Span};

/// A report of at most this many findings shows them all.
const ALL_UP_TO: usize = 20;
const PER_KIND: usize = 5;
const RELATED_PLACES: usize = 12;
/// In fewer columns no excerpt can be read, so a narrower terminal is left to fold the lines.
const LEAST_WIDTH: usize = 40;

pub(super) fn write(entries: &[Entry<'_>], screen: Screen, out: &mut dyn Write) -> io::Result<()> {
    let theme = if screen.in_color {
        GraphicalTheme::unicode()
    } else {
        GraphicalTheme::unicode_nocolor()
    };
    let painter = Painter {
        handler: GraphicalReportHandler::new_themed(theme)
            .with_context_lines(1)
            .with_wrap_lines(false),
        in_color: screen.in_color,
        width: screen.width.map(|width| width.max(LEAST_WIDTH)),
    };

    let most = if screen.shows_all || entries.len() <= ALL_UP_TO {
        usize::MAX
    } else {
        PER_KIND
    };
    let mut counts: BTreeMap<Kind<'_>, usize> = BTreeMap::new();
    for &(finding, sources) in entries {
        let count = counts.entry(Kind::of(finding)).or_default();
        *count += 1;
        if *count <= most {
            painter.finding(finding, sources, out)?;
        }
    }

    if entries.len() > PER_KIND {
        painter.counts(counts, most, out)?;
    }
    Ok(())
}

/// Each rule is a kind of its own, so that the violations of one do not hide those of the others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Kind<'a> {
    code: Code,
    rule: Option<&'a str>,
}

impl<'a> Kind<'a> {
    fn of(finding: &'a Diagnostic) -> Self {
        Self {
            code: finding.code,
            rule: finding.rule.as_ref().map(|rule| rule.name.as_str()),
        }
    }
}

struct Painter {
    handler: GraphicalReportHandler,
    in_color: bool,
    width: Option<usize>,
}

impl Painter {
    fn style(&self, color: AnsiColor) -> Style {
        if self.in_color {
            color.on_default().bold()
        } else {
            Style::new()
        }
    }

    /// Writes `heading: text`. Lines break at spaces only, so that an IRI can be copied whole.
    fn paragraph(
        &self,
        heading: &str,
        color: AnsiColor,
        text: &str,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let style = self.style(color);
        let word = heading.trim_start();
        let indent = &heading[..heading.len() - word.len()];
        let whole = format!("{indent}{style}{word}{style:#}: {}", printable(text));
        match self.width {
            Some(width) => writeln!(
                out,
                "{}",
                textwrap::fill(&whole, wrapping(width).subsequent_indent("    "))
            ),
            None => writeln!(out, "{whole}"),
        }
    }

    /// How many findings each kind has, the most first. No more than `shown` of each were shown.
    fn counts(
        &self,
        counts: BTreeMap<Kind<'_>, usize>,
        shown: usize,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut counts = Vec::from_iter(counts);
        counts.sort_by_key(|&(_, count)| Reverse(count));
        for &(kind, count) in &counts {
            write!(out, "{count:>7}  {}", kind.code.name())?;
            if let Some(rule) = kind.rule {
                write!(out, ": {}", printable(rule))?;
            }
            if count > shown {
                write!(out, " ({} not shown)", count - shown)?;
            }
            writeln!(out)?;
        }
        if counts.iter().any(|&(_, count)| count > shown) {
            let help = "`--show-all` shows every finding, and `--message-format short` lists them";
            self.paragraph("help", AnsiColor::Cyan, help, out)?;
        }
        writeln!(out)
    }

    fn finding(
        &self,
        finding: &Diagnostic,
        sources: &Sources,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let color = if finding.is_error() {
            AnsiColor::Red
        } else {
            AnsiColor::Yellow
        };
        let heading = format!("{}[{}]", finding.severity.name(), finding.code.name());
        self.paragraph(&heading, color, &finding.message, out)?;

        self.place(sources, finding.span, finding.label.as_deref(), out)?;
        for related in finding.related.iter().take(RELATED_PLACES) {
            self.place(sources, related.span, Some(&related.message), out)?;
        }

        if finding.related.len() > RELATED_PLACES {
            let more = counted(finding.related.len() - RELATED_PLACES, "more place");
            let note = format!("`--message-format json` shows {more}");
            self.paragraph("  note", AnsiColor::Cyan, &note, out)?;
        }
        if let Some(help) = &finding.help {
            let fix = if finding.edits.is_empty() {
                ""
            } else if help.ends_with('?') {
                " `hootc check --fix` writes that"
            } else {
                ", or run `hootc check --fix`"
            };
            self.paragraph("  help", AnsiColor::Cyan, &format!("{help}{fix}"), out)?;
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
            .render_report(
                &mut drawn,
                &Excerpt::new(&sources[span.file], span, label, self.width),
            )
            .map_err(io::Error::other)?;
        // What comes before the frame is miette's heading, for which the finding has its own.
        drawn
            .lines()
            .skip_while(|line| !line.contains('╭'))
            .try_for_each(|line| writeln!(out, "{}", line.trim_end()))
    }
}
