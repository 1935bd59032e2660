//! Parses one expression. The parser here moves through the text and words its errors; `grammar`
//! and `names` say what may stand there.

mod grammar;
mod names;

use std::ops::Range;

use super::words::{ends_word, is_bare_name, is_heading, is_reserved};
use super::{Dialect, Expr};
use crate::diagnostic::{CURLY_HELP, CURLY_QUOTES, Code, Diagnostic, excerpt};
use crate::limits;
use crate::source::{SourceFile, Span};

pub(in crate::syntax) type Parsed<T> = Result<T, Box<Diagnostic>>;

/// Parses `text`, which stands at `span`.
pub(crate) fn parse(text: &str, span: Span) -> Parsed<Expr<'_>> {
    let mut parser = Parser::new(text, span, Dialect::Inline);
    let expression = parser.whole()?;
    if parser.rest().is_empty() {
        Ok(expression)
    } else {
        Err(parser.expected("`and`, `or`, a restriction or the end"))
    }
}

/// Like [`parse`], for a place that takes no property. There `HER2-` is a name, and no inverse.
pub(crate) fn parse_description(text: &str, span: Span) -> Parsed<Expr<'_>> {
    let whole = parse(text, span)?;
    let mut parser = Parser::new(text, span, Dialect::Inline);
    if let Expr::Inverse(_) = whole
        && let Ok(name) = parser.description()
        && parser.rest().is_empty()
    {
        return Ok(name);
    }
    Ok(whole)
}

pub(in crate::syntax) struct Parser<'a> {
    text: &'a str,
    span: Span,
    dialect: Dialect,
    pub(in crate::syntax) at: usize,
    depth: usize,
    /// The last run of spaces and comments that was passed over.
    gap: Range<usize>,
    pub(in crate::syntax) comments: Vec<Span>,
    /// No string is closed that opens here or later.
    unclosed_from: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, span: Span, dialect: Dialect) -> Self {
        Self {
            text,
            span,
            dialect,
            at: 0,
            depth: 0,
            gap: 0..0,
            comments: Vec::new(),
            unclosed_from: text.len(),
        }
    }

    pub(in crate::syntax) fn of_document(file: &'a SourceFile) -> Self {
        Self::new(file.text(), file.span_of(file.text()), Dialect::Document)
    }

    /// The text that is left, after any spaces and comments.
    pub(in crate::syntax) fn rest(&mut self) -> &'a str {
        let start = self.at;
        let mut rest = self.text[start..].trim_start();
        while self.dialect == Dialect::Document && rest.starts_with('#') {
            let (comment, after) = rest.split_at(rest.find('\n').unwrap_or(rest.len()));
            let offset = self.text.len() - rest.len();
            // The parser may have looked ahead, and come back.
            if self
                .comments
                .last()
                .is_none_or(|last| last.range().start < offset)
            {
                self.comments
                    .push(self.span.part(offset..offset + comment.len()));
            }
            rest = after.trim_start();
        }
        self.at = self.text.len() - rest.len();
        if self.at > start {
            self.gap = start..self.at;
        }
        rest
    }

    /// Where the last token ends that was taken.
    pub(in crate::syntax) fn end_of_taken(&self) -> usize {
        if self.gap.end == self.at {
            self.gap.start
        } else {
            self.at
        }
    }

    pub(in crate::syntax) fn word(&mut self) -> &'a str {
        let rest = self.rest();
        let end = match self.dialect {
            Dialect::Inline => rest.find(ends_word),
            Dialect::Document => rest.find(|c| ends_word(c) || matches!(c, '<' | '"')),
        };
        &rest[..end.unwrap_or(rest.len())]
    }

    fn is_at_heading(&mut self) -> bool {
        self.dialect == Dialect::Document && is_heading(self.word())
    }

    pub(in crate::syntax) fn eat_word(&mut self, word: &str) -> bool {
        self.word() == word && self.eat(word)
    }

    pub(in crate::syntax) fn eat(&mut self, symbol: &str) -> bool {
        let is_there = self.rest().starts_with(symbol);
        if is_there {
            self.at += symbol.len();
        }
        is_there
    }

    pub(in crate::syntax) fn close(&mut self, symbol: &str) -> Parsed<()> {
        if self.eat(symbol) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{symbol}`")))
        }
    }

    pub(in crate::syntax) fn expected(&mut self, wanted: &str) -> Box<Diagnostic> {
        let (rest, word) = (self.rest(), self.word());
        let is_inline = self.dialect == Dialect::Inline;
        let found = if !is_inline && rest.starts_with(['<', '"']) {
            &rest[..rest.find(char::is_whitespace).unwrap_or(rest.len())]
        } else if word.is_empty() {
            &rest[..rest.ceil_char_boundary(1)]
        } else {
            word
        };
        let shown = if found.is_empty() && is_inline {
            "the end of the expression".into()
        } else if found.is_empty() {
            "the end of the file".into()
        } else {
            format!("`{}`", excerpt(found))
        };
        // A file ends in a line break, and the line after it would show nothing.
        let start = if found.is_empty() && !is_inline {
            self.end_of_taken()
        } else {
            self.at
        };
        let finding = Diagnostic::new(
            Code::Syntax,
            self.span.part(start..start + found.len()),
            format!("expected {wanted}, found {shown}"),
        );
        Box::new(if found.starts_with(CURLY_QUOTES) {
            finding.help(CURLY_HELP)
        } else if !is_reserved(found) && is_reserved(&found.to_lowercase()) {
            finding.help(format!(
                "keywords are in lower case: `{}`",
                found.to_lowercase()
            ))
        } else if is_inline && is_bare_name(found) {
            finding.help("a label with spaces needs quotes in an expression: `'has part'`")
        } else {
            finding
        })
    }

    pub(in crate::syntax) fn descend(&mut self, levels: usize) -> Parsed<()> {
        if self.depth + levels > limits::NESTING {
            let message = format!(
                "this expression is nested more than {} levels deep",
                limits::NESTING
            );
            let span = self.span.part(self.at..self.at + 1);
            return Err(Diagnostic::new(Code::LimitExceeded, span, message).into());
        }
        self.depth += levels;
        Ok(())
    }

    pub(in crate::syntax) fn ascend(&mut self, levels: usize) {
        self.depth -= levels;
    }
}
