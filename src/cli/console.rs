//! The two standard streams: colour, quiet, summaries, and a reader that goes away.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::time::Instant;

use anstream::{AutoStream, ColorChoice};
use terminal_size::terminal_size_of;

use super::progress;
use crate::compile::{Analysis, Coverage};
use crate::diagnostic::counted;
use crate::error::Error;
use crate::product::Compilation;
use crate::report::{self, Entry, MessageFormat, Screen};
use crate::source::Role;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
enum Color {
    /// On a terminal, unless `NO_COLOR` is set
    #[default]
    Auto,
    Always,
    Never,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Display")]
pub(super) struct Console {
    /// How findings are printed
    #[arg(
        long,
        global = true,
        value_enum,
        default_value_t,
        value_name = "FORMAT"
    )]
    message_format: MessageFormat,
    /// When to use colour
    #[arg(long, global = true, value_enum, default_value_t, value_name = "WHEN")]
    color: Color,
    /// Print findings only: no summary, notes or progress
    #[arg(short, long, global = true)]
    quiet: bool,
    /// Show every finding, however many one lint has
    #[arg(long, global = true)]
    show_all: bool,
    #[arg(skip = Instant::now())]
    started: Instant,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stream {
    Output,
    Error,
}

impl Console {
    pub(super) fn in_color(&self, stream: Stream) -> bool {
        let automatic = if stream == Stream::Output {
            AutoStream::choice(&io::stdout())
        } else {
            AutoStream::choice(&io::stderr())
        };
        self.color == Color::Always
            || (self.color == Color::Auto && automatic != ColorChoice::Never)
    }

    pub(super) fn shows_all(&self) -> bool {
        self.show_all
    }

    /// Writes to a stream. A reader that closes its pipe early has seen enough, so that is no error.
    pub(super) fn print(
        stream: Stream,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Error> {
        let stream: Box<dyn Write> = if stream == Stream::Output {
            Box::new(io::stdout().lock())
        } else {
            Box::new(io::stderr().lock())
        };
        let mut out = BufWriter::with_capacity(1 << 16, stream);
        match write(&mut out).and_then(|()| out.flush()) {
            Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => Err(Error::output(cause)),
            _ => Ok(()),
        }
    }

    /// Does `work`, with a spinner on a terminal once the run has lasted a second.
    pub(super) fn working<T>(&self, activity: &'static str, work: impl FnOnce() -> T) -> T {
        if self.quiet || !io::stderr().is_terminal() {
            return work();
        }
        progress::show(
            activity,
            progress::DELAY.saturating_sub(self.started.elapsed()),
            work,
        )
    }

    fn findings(
        &self,
        entries: &[Entry<'_>],
        coverage: Option<&Coverage>,
        stream: Stream,
    ) -> Result<(), Error> {
        let size = match stream {
            Stream::Output => terminal_size_of(io::stdout()),
            Stream::Error => terminal_size_of(io::stderr()),
        };
        let screen = Screen {
            in_color: self.in_color(stream),
            width: size.map(|(width, _)| width.0.into()),
            shows_all: self.show_all,
        };
        Self::print(stream, |out| {
            report::write(self.message_format, entries, coverage, screen, out)
        })
    }

    /// Prints the errors of some analyses on standard error, and says whether there were any.
    pub(super) fn report_errors(&self, analyses: &[Analysis]) -> Result<bool, Error> {
        let errors: Vec<_> = analyses.iter().map(Analysis::errors).collect();
        let mut entries: Vec<Entry<'_>> = Vec::new();
        for (errors, analysis) in errors.iter().zip(analyses) {
            entries.extend(
                errors
                    .iter()
                    .map(|error| (error, &analysis.workspace.sources)),
            );
        }
        if entries.is_empty() {
            return Ok(false);
        }
        self.findings(&entries, None, Stream::Error).map(|()| true)
    }

    /// Prints the findings and notes of some compilations on `stream`, and then one line that
    /// sums them up, with what was `done`.
    pub(super) fn report(
        &self,
        compilations: &[Compilation],
        stream: Stream,
        done: &str,
    ) -> Result<(), Error> {
        let mut entries: Vec<Entry<'_>> = compilations
            .iter()
            .flat_map(|run| {
                run.diagnostics
                    .iter()
                    .map(|finding| (finding, &run.workspace.sources))
            })
            .collect();
        if compilations.len() > 1 {
            report::merge(&mut entries);
        }
        let coverage = Coverage::sum(compilations.iter().filter_map(|run| run.coverage.as_ref()));
        self.findings(&entries, coverage.as_ref(), stream)?;

        if stream == Stream::Error && self.message_format.is_for_machines() {
            return Ok(());
        }
        for note in compilations.iter().flat_map(|run| &run.notes) {
            self.remark(&format!("note: {note}"));
        }
        let gaps = coverage
            .as_ref()
            .map(report::coverage::gaps)
            .unwrap_or_default();
        self.remark(&format!("{done}: {}{gaps}", summary(&entries)));
        Ok(())
    }

    /// As `hootc check` does, with the number of sources.
    pub(super) fn report_check(&self, compilations: &[Compilation]) -> Result<(), Error> {
        let sources = compilations
            .iter()
            .flat_map(|run| run.workspace.sources.files())
            .filter(|file| file.role == Role::Source);
        let done = format!("checked {}", counted(sources.count(), "file"));
        self.report(compilations, Stream::Output, &done)
    }

    /// Prints findings on standard error, and then the notes.
    pub(super) fn report_with(&self, entries: &[Entry<'_>], notes: &[String]) -> Result<(), Error> {
        self.findings(entries, None, Stream::Error)?;
        for note in notes {
            self.sum_up(&format!("note: {note}"));
        }
        Ok(())
    }

    /// A remark that follows findings on standard error, where a machine format holds those alone.
    pub(super) fn sum_up(&self, line: &str) {
        if !self.message_format.is_for_machines() {
            self.remark(line);
        }
    }

    /// One line on standard error, unless `--quiet`.
    pub(super) fn remark(&self, line: &str) {
        if !self.quiet {
            _ = writeln!(io::stderr(), "{}", self.message_format.aside(line));
        }
    }

    pub(super) fn fatal(&self, error: &Error) {
        let style = if self.in_color(Stream::Error) {
            anstyle::AnsiColor::Red.on_default().bold()
        } else {
            anstyle::Style::new()
        };
        _ = writeln!(
            io::stderr(),
            "{style}error{style:#}: {}",
            self.message_format.aside(&error.to_string())
        );
    }
}

/// As in "1 error, 2 warnings".
fn summary(entries: &[Entry<'_>]) -> String {
    if entries.is_empty() {
        return "no findings".into();
    }
    let findings = || entries.iter().map(|&(finding, _)| finding);
    let errors = findings().filter(|finding| finding.is_error()).count();
    let warnings = entries.len() - errors;
    let fixable = findings()
        .filter(|finding| !finding.edits.is_empty())
        .count();

    let mut parts = Vec::new();
    if errors > 0 {
        parts.push(counted(errors, "error"));
    }
    if warnings > 0 {
        parts.push(counted(warnings, "warning"));
    }
    if fixable > 0 {
        parts.push(format!("{fixable} fixable with `hootc check --fix`"));
    }
    parts.join(", ")
}
