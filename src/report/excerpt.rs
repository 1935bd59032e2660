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

#[derive(Debug)]
pub(super) struct Excerpt {
    name: String,
    position: Position,
    /// The part of the span's first line that is shown.
    text: String,
    label: LabeledSpan,
}

impl Excerpt {
    pub(super) fn new(file: &SourceFile, span: Span, label: Option<&str>) -> Self {
        let source = file.text();
        let position = file.position(span.start);
        let line = file.line_range(position.line - 1);
        let line_end = line.start + source[line.clone()].trim_end_matches(['\n', '\r']).len();
        let start = source.floor_char_boundary(span.range().start).min(line_end);
        let end = source
            .ceil_char_boundary(span.range().end)
            .clamp(start, line_end);
        let shown = |c| if c == '\t' { c } else { visible(c) };
        let first = |text: &str, most| {
            let mut characters = text.chars().map(shown);
            characters.by_ref().take(most).collect::<String>()
                + characters.next().map_or("", |_| "…")
        };
        let before = &source[line.start..start];
        let cut = before.char_indices().rev().nth(BEFORE + 20).map(|_| {
            before
                .char_indices()
                .rev()
                .nth(BEFORE)
                .map_or(0, |(at, _)| at)
        });
        let before = cut.map_or_else(
            || before.chars().map(shown).collect(),
            |at| format!("…{}", first(&before[at..], usize::MAX)),
        );
        let within = first(&source[start..end], WITHIN);
        // An empty span at the end of a line needs a character to point at.
        let text = format!(
            "{before}{within}{}{}\n",
            first(&source[end..line_end], AFTER),
            if start == line_end { " " } else { "" }
        );
        let width = within.len().max(
            text[before.len()..]
                .chars()
                .next()
                .map_or(0, char::len_utf8),
        );
        let label = LabeledSpan::new_primary_with_span(
            label.map(|label| printable(label).into_owned()),
            (before.len(), width),
        );
        Self {
            name: printable(&file.name).into_owned(),
            position,
            text,
            label,
        }
    }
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
