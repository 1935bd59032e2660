//! What the formatters share. A formatter changes the white space between the tokens of a file, and
//! with an [`Order`] moves whole statements. It never respells a name or a value.

mod items;
mod order;
mod outline;
mod page;

pub(super) use items::{Item, Lead, sort_items};
pub(crate) use order::Order;
pub(super) use order::{Rank, WrittenTerms};
pub(super) use outline::{IndentedLine, Node, Outline, Spacing};
pub(super) use page::Page;

use std::collections::VecDeque;
use std::ops::Range;

use foldhash::HashMap;

use crate::diagnostic::{Code, Diagnostic};
use crate::source::{SourceFile, Span};

/// The new text, or the place that keeps a file from being laid out.
pub(crate) type Formatted<T = String> = Result<T, Box<Diagnostic>>;

/// How a syntax is laid out.
#[derive(Clone, Copy)]
pub(crate) struct Formatter {
    /// The file's text, laid out, with line feeds. It needs nothing but that text, unless it is to
    /// sort. The result means nothing for a file with an error.
    pub(crate) format: fn(&SourceFile, Option<&Order<'_>>) -> Formatted,
    /// Each comment, and any other text that yields no statement and must be kept.
    pub(crate) comments: fn(&SourceFile) -> Vec<&str>,
    /// The strings of a text, if the syntax's standard counts a line end within one as part of its value.
    pub(crate) strings: Option<Strings>,
}

type Strings = fn(&str) -> Vec<Range<usize>>;

impl Formatter {
    /// `formatted` with the line ends of the file. Where the file mixes them, each string keeps its own.
    pub(crate) fn with_line_ends(&self, formatted: &str, file: &SourceFile) -> String {
        let (text, saved) = (file.text(), file.content.as_saved());
        let line_end = file.content.line_end();
        let Some(strings) = self.strings.filter(|_| line_end != "\n") else {
            return formatted.replace('\n', line_end);
        };

        let mut saved_offset = file.content.saved_offsets();
        let mut spellings: HashMap<&str, VecDeque<&str>> = HashMap::default();
        for range in strings(text) {
            let spelling = &saved[saved_offset(range.start)..saved_offset(range.end)];
            spellings
                .entry(&text[range])
                .or_default()
                .push_back(spelling);
        }

        let mut result = String::new();
        let mut copied = 0;
        for range in strings(formatted) {
            let known = spellings.get_mut(&formatted[range.clone()]);
            if let Some(spelling) = known.and_then(VecDeque::pop_front) {
                result.push_str(&formatted[copied..range.start].replace('\n', line_end));
                result.push_str(spelling);
                copied = range.end;
            }
        }
        result + &formatted[copied..].replace('\n', line_end)
    }
}

pub(super) fn unexpected(file: &SourceFile, range: Range<usize>) -> Box<Diagnostic> {
    let span = Span::new(file.id, range);
    Diagnostic::new(Code::Syntax, span, "this cannot be laid out").into()
}

/// Each level is indented further, so the text would grow with the square of the depth.
pub(super) fn too_deep(file: &SourceFile, range: Range<usize>, limit: usize) -> Box<Diagnostic> {
    let message = format!("this is nested more than {limit} levels deep, and is not laid out");
    Diagnostic::new(Code::LimitExceeded, Span::new(file.id, range), message).into()
}
