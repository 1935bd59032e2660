//! Renders findings, differences and graphs, for people and for machines.

pub(crate) mod changes;
pub(crate) mod coverage;
pub(crate) mod description;
pub(crate) mod drawing;
mod excerpt;
mod github;
mod human;
mod json;
pub(crate) mod patch;
pub(crate) mod rows;
mod sarif;
mod short;
pub(crate) mod site;

use std::borrow::Cow;
use std::io::{self, Write};

use crate::compile::Coverage;
use crate::diagnostic::Diagnostic;
use crate::source::Sources;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum MessageFormat {
    /// With source excerpts; the first few of each kind
    #[default]
    Human,
    /// One line for each finding
    Short,
    /// One JSON object for each finding and line
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// One SARIF 2.1.0 log
    Sarif,
}

impl MessageFormat {
    /// A machine format holds findings and nothing else.
    pub(crate) fn is_for_machines(self) -> bool {
        !matches!(self, Self::Human | Self::Short)
    }

    /// A line that is no finding, made safe to print beside the findings.
    pub(crate) fn aside(self, line: &str) -> Cow<'_, str> {
        if self == Self::Github {
            github::aside(line).into()
        } else {
            printable(line)
        }
    }
}

/// How findings are shown to a person.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Screen {
    pub(crate) in_color: bool,
    /// In columns. Only a terminal has one.
    pub(crate) width: Option<usize>,
    /// If not, many findings of one lint are cut short.
    pub(crate) shows_all: bool,
}

/// A finding, with the files that its spans point into. One report may cover several projects.
pub(crate) type Entry<'a> = (&'a Diagnostic, &'a Sources);

/// The findings of several projects by file and position. One in a file that they share comes once.
pub(crate) fn merge(entries: &mut Vec<Entry<'_>>) {
    // Of two that are alike the first is kept, so an error goes before a warning.
    entries.sort_by_key(|&(finding, sources)| (finding.identity(sources), !finding.is_error()));
    entries.dedup_by_key(|&mut (finding, sources)| finding.identity(sources));
}

pub(crate) fn write(
    format: MessageFormat,
    entries: &[Entry<'_>],
    coverage: Option<&Coverage>,
    screen: Screen,
    out: &mut dyn Write,
) -> io::Result<()> {
    match format {
        MessageFormat::Human => human::write(entries, screen, out),
        MessageFormat::Short => short::write(entries, out),
        MessageFormat::Json => json::write(entries, out),
        MessageFormat::Github => github::write(entries, out),
        MessageFormat::Sarif => sarif::write(entries, coverage, out),
    }
}

/// Whether a terminal would act on the character, or reorder text by it, rather than show it.
fn is_control(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{2028}' | '\u{2029}')
}

/// Unicode has a picture of each C0 control from here on, such as `␀`.
const CONTROL_PICTURES: u32 = 0x2400;

/// The visible sign for a control character.
fn visible(c: char) -> char {
    match c {
        '\0'..='\u{1F}' => {
            char::from_u32(CONTROL_PICTURES + u32::from(c)).unwrap_or(char::REPLACEMENT_CHARACTER)
        }
        _ if is_control(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

/// Source text made safe for one line of a terminal.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if text.contains(is_control) {
        text.chars().map(visible).collect::<String>().into()
    } else {
        text.into()
    }
}
