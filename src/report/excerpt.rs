//! One place in a file, cut out for miette to draw. miette never sees a whole file, so drawing costs
//! the same however large the file or long the line.

use std::fmt;

use miette::{LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

use super::{printable, visible};
use crate::source::{Position, SourceFile, Span};

/// Characters that are shown of a long line: before the span, within it and after it.
const BEFORE: usize = 60;
const WITHIN: usize = 100;
const AFTER: usize = 40;
/// The start of a line is kept unless cutting it saves at least so many characters.
const LEAST_CUT: usize = 20;
/// The columns of a terminal that the line number, the frame and the marks of cuts may take.
const MARGIN: usize = 14;
/// What miette draws of a tab.
const TAB: &str = "    ";

/// Breaks lines at spaces only.
pub(super) fn wrapping(width: usize) -> textwrap::Options<'static> {
    textwrap::Options::new(width)
        .break_words(false)
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
}

/// What is shown of a line: before a span, within it and after it.
struct Parts {
    before: String,
    within: String,
    after: String,
}

impl Parts {
    fn cut(before: &str, within: &str, after: &str) -> Self {
        Self {
            before: last_part(before, BEFORE, LEAST_CUT),
            within: first_part(within, WITHIN),
            after: first_part(after, AFTER),
        }
    }

    /// Cuts further, to `room` characters. The span starts in the left half, so that a label fits under it.
    fn fit(self, room: usize) -> Self {
        let before = last_part(&self.before.replace('\t', TAB), room / 2, 1);
        let room = room.saturating_sub(columns(&before));
        let within = first_part(&self.within.replace('\t', TAB), room);
        let room = room.saturating_sub(columns(&within));
        let after = if within.ends_with('…') {
            String::new()
        } else {
            first_part(&self.after.replace('\t', TAB), room)
        };
        Self {
            before,
            within,
            after,
        }
    }
}

fn columns(text: &str) -> usize {
    textwrap::core::display_width(text)
}

#[derive(Debug)]
pub(super) struct Excerpt {
    name: String,
    position: Position,
    /// The part of the span's first line that is shown.
    text: String,
    label: LabeledSpan,
}

impl Excerpt {
    pub(super) fn new(
        file: &SourceFile,
        span: Span,
        label: Option<&str>,
        width: Option<usize>,
    ) -> Self {
        let source = file.text();
        let position = file.position(span.start);
        let line = file.line_range(position.line - 1);
        let line_end = line.start + source[line.clone()].trim_end_matches(['\n', '\r']).len();
        let start = source.floor_char_boundary(span.range().start).min(line_end);
        let end = source
            .ceil_char_boundary(span.range().end)
            .clamp(start, line_end);

        let mut parts = Parts::cut(
            &source[line.start..start],
            &source[start..end],
            &source[end..line_end],
        );
        let mut label = label.map(|label| printable(label).into_owned());
        if let Some(room) = width.map(|width| width.saturating_sub(MARGIN)) {
            parts = parts.fit(room);
            // A label hangs from the middle of its span.
            let room = room.saturating_sub(columns(&parts.before) + columns(&parts.within) / 2);
            label = label.map(|label| textwrap::fill(&label, wrapping(room)));
        }

        let Parts {
            before,
            within,
            after,
        } = parts;
        // An empty span at the end of a line needs a character to point at.
        let padding = if start == line_end { " " } else { "" };
        let text = format!("{before}{within}{after}{padding}\n");

        let first_character = text[before.len()..].chars().next();
        let width = within.len().max(first_character.map_or(0, char::len_utf8));
        let label = LabeledSpan::new_primary_with_span(label, (before.len(), width));
        Self {
            name: printable(&file.name).into_owned(),
            position,
            text,
            label,
        }
    }
}

fn shown(c: char) -> char {
    if c == '\t' { c } else { visible(c) }
}

/// The first characters of a text, and `…` if there are more.
fn first_part(text: &str, most: usize) -> String {
    let mut characters = text.chars().map(shown);
    let mut part: String = characters.by_ref().take(most).collect();
    if characters.next().is_some() {
        part.push('…');
    }
    part
}

/// The last characters of a text, after `…`, if that saves at least `least_cut`.
fn last_part(text: &str, most: usize, least_cut: usize) -> String {
    let mut from_end = text.char_indices().rev();
    if let Some((start, _)) = from_end.nth(most)
        && from_end.nth(least_cut - 1).is_some()
    {
        return format!("…{}", first_part(&text[start..], usize::MAX));
    }
    first_part(text, usize::MAX)
}

impl SourceCode for Excerpt {
    /// miette asks with no context for the place to name in the heading, and with context for the text to draw.
    fn read_span<'a>(
        &'a self,
        _: &SourceSpan,
        context: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let column = if context == 0 {
            self.position.column - 1
        } else {
            0
        };
        let whole = (0, self.text.len()).into();
        Ok(Box::new(MietteSpanContents::new_named(
            self.name.clone(),
            self.text.as_bytes(),
            whole,
            self.position.line - 1,
            column,
            1,
        )))
    }
}

impl miette::Diagnostic for Excerpt {
    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(std::iter::once(self.label.clone())))
    }
}

impl std::error::Error for Excerpt {}

/// The finding's message is printed apart from its excerpts.
impl fmt::Display for Excerpt {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        Ok(())
    }
}
