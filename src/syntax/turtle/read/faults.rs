//! Words the parser's errors, and gets it past them.

use oxttl::TurtleSyntaxError;

use super::{Parser, Reader};
use crate::diagnostic::{Code, Diagnostic};
use crate::names::closest;
use crate::source::Span;
use crate::syntax::intake::reworded;

/// Only this many errors get a suggestion, since each takes a look at every prefix.
const SUGGESTIONS: usize = 100;
const SPARE_DOT: &str = " .\n";

impl Reader<'_> {
    pub(super) fn report(&mut self, error: &TurtleSyntaxError) {
        self.is_recovering = true;
        self.errors += 1;
        let text = self.file.text();
        let offset = |offset: u64| {
            text.floor_char_boundary(
                usize::try_from(offset)
                    .unwrap_or(usize::MAX)
                    .saturating_sub(self.inserted),
            )
        };
        let (start, end) = (
            offset(error.location().start.offset),
            offset(error.location().end.offset),
        );
        let start = start.min(text.trim_end().len());
        let span = Span::new(self.file.id, start..end.max(start));
        let after = text[span.range().end..].trim_start_matches([' ', '\t']);
        self.has_tripped_on_dot =
            self.file.slice(span) == "." && after.starts_with(['\n', '\r', '#']);
        if let Some(finding) = self.watch.unclosed(span.range().end) {
            return self.intake.give_up(finding);
        }
        let finding = match error
            .message()
            .strip_prefix("The prefix ")
            .and_then(|rest| rest.split_once(": has not been declared"))
        {
            Some((prefix, _)) => Diagnostic::new(
                Code::UndeclaredPrefix,
                span,
                format!("the prefix `{prefix}` is not declared"),
            )
            .label("unknown prefix")
            .suggest(
                (self.errors <= SUGGESTIONS)
                    .then(|| closest(prefix, self.parser.prefixes().into_keys()))
                    .flatten(),
                "add an `@prefix` line; this format borrows no prefix from other files",
            ),
            None if error.message().contains(" dot") => self.missing_dot(span),
            None => Diagnostic::new(Code::Syntax, span, expectation(error.message())),
        };
        self.intake.builder.report(finding);
    }

    fn missing_dot(&self, found: Span) -> Diagnostic {
        let message = match self.parser {
            Parser::Turtle(_) | Parser::TriG(_) => {
                "expected a `.` to end the statement, or a `;` or `,` to go on"
            }
            Parser::NTriples(_) | Parser::NQuads(_) => "expected a `.` to end the statement",
        };
        let finding = Diagnostic::new(Code::Syntax, found, message);
        let line = self.file.span_of(self.previous);
        let before = self.file.text()[..found.range().start].trim_end_matches([' ', '\t']);
        if before.ends_with('\n') && line.end < found.start {
            finding.related(line, "it may be missing after this line")
        } else {
            finding
        }
    }

    /// Readies the parser for the statement after a faulty one. In TriG it has lost its graph, and
    /// would trip on the closing brace.
    pub(super) fn recover(&mut self) {
        if std::mem::take(&mut self.has_tripped_on_dot) && matches!(self.parser, Parser::Turtle(_))
        {
            // It skips to the next dot, which must not be that of the next statement.
            self.feed(SPARE_DOT, self.previous);
            self.inserted += SPARE_DOT.len();
        }
        self.is_recovering = matches!(self.parser, Parser::TriG(_));
    }
}

/// Words the parser's message so that it says what was expected.
fn expectation(message: &str) -> String {
    match message.rsplit_once(" is not a valid ") {
        _ if message.starts_with("The escape sequence") => {
            "expected hexadecimal digits after `\\u`; a backslash itself is written `\\\\`".into()
        }
        Some((found, wanted)) if found.len() < 200 => {
            let article = if wanted.starts_with(['R', 'a', 'e', 'i', 'o']) {
                "an"
            } else {
                "a"
            };
            format!("expected {article} {wanted}, found `{found}`")
        }
        _ if message.starts_with("Unexpected end") => {
            "expected the rest of the statement and its `.`, found the end of the file".into()
        }
        _ => reworded(message),
    }
}
