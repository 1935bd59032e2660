//! Reads the names, strings and marks within one line.

use std::borrow::Cow;

use super::Mention;
use crate::diagnostic::{CURLY_QUOTES, Code, Diagnostic, excerpt};
use crate::source::{SourceFile, Span};
use crate::syntax::quoted;

pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

fn ends_word(c: char) -> bool {
    c.is_whitespace() || ",(){}[]\"".contains(c)
}

#[derive(Clone, Copy)]
pub(super) struct Scanner<'s> {
    file: &'s SourceFile,
    /// What is left of the line.
    rest: &'s str,
}

impl<'s> Scanner<'s> {
    pub(super) fn new(file: &'s SourceFile, line: &'s str) -> Self {
        Self { file, rest: line }
    }

    /// What is left, from the next token on.
    pub(super) fn rest(&mut self) -> &'s str {
        self.rest = &self.rest[self.rest.len() - self.rest.trim_start().len()..];
        self.rest
    }

    pub(super) fn take(&mut self, bytes: usize) -> &'s str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        taken
    }

    /// The place of the next token, to pass to [`Self::since`].
    pub(super) fn start(&mut self) -> Span {
        self.file.span_of(&self.rest()[..0])
    }

    pub(super) fn since(&self, start: Span) -> Span {
        start.to(self.file.span_of(&self.rest[..0]))
    }

    /// Takes `symbol` if it is next. If it is not, the white space stays too, so that spans end with a token.
    pub(super) fn eat(&mut self, symbol: &str) -> bool {
        let after = self.rest.trim_start().strip_prefix(symbol);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    pub(super) fn require(&mut self, symbol: &str) -> Parsed<()> {
        if self.eat(symbol) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{symbol}`")))
        }
    }

    pub(super) fn end(&mut self, wanted: &str) -> Parsed<()> {
        if self.rest().is_empty() {
            Ok(())
        } else {
            Err(self.expected(wanted))
        }
    }

    pub(super) fn peek_word(&mut self) -> &'s str {
        let rest = self.rest();
        &rest[..rest.find(ends_word).unwrap_or(rest.len())]
    }

    pub(super) fn word(&mut self) -> &'s str {
        let length = self.peek_word().len();
        self.take(length)
    }

    pub(super) fn expected(&mut self, wanted: &str) -> Box<Diagnostic> {
        let (rest, word) = (self.rest(), self.peek_word());
        let found = if word.is_empty() {
            &rest[..rest.ceil_char_boundary(1)]
        } else {
            word
        };
        let shown = if found.is_empty() {
            "the end of the line".into()
        } else {
            format!("`{}`", excerpt(found))
        };
        Box::new(Diagnostic::new(
            Code::Syntax,
            self.file.span_of(found),
            format!("expected {wanted}, found {shown}"),
        ))
    }

    fn unclosed(&self, message: &str) -> Box<Diagnostic> {
        Box::new(Diagnostic::new(
            Code::Syntax,
            self.file.span_of(self.rest),
            message,
        ))
    }

    /// The text in double quotes, if a quote is next.
    pub(super) fn string(&mut self) -> Parsed<Option<Cow<'s, str>>> {
        if !self.rest().starts_with('"') {
            return Ok(None);
        }
        let end = quoted::closing_quote(self.rest)
            .ok_or_else(|| self.unclosed("expected a closing quote"))?;
        Ok(Some(quoted::unescape(&self.take(end + 1)[1..end])))
    }

    /// The IRI with its angle brackets, if one is next.
    pub(super) fn iri(&mut self) -> Parsed<Option<&'s str>> {
        if !self.rest().starts_with('<') {
            return Ok(None);
        }
        let end = self
            .rest
            .find('>')
            .ok_or_else(|| self.unclosed("expected `>` at the end of the IRI"))?;
        Ok(Some(self.take(end + 1)))
    }

    pub(super) fn name(&mut self, wanted: &str) -> Parsed<Mention<'s>> {
        let start = self.start();
        let (text, is_quoted) = match self.string()? {
            Some(text) => (text, true),
            None => (self.iri()?.unwrap_or_else(|| self.word()).into(), false),
        };
        match (text.is_empty(), is_quoted) {
            (false, false) if text.starts_with(CURLY_QUOTES) => Err(Box::new(Diagnostic::new(
                Code::Syntax,
                self.since(start),
                format!("expected {wanted}, found curly quotes"),
            ))),
            (false, _) => Ok(Mention::Name {
                text,
                is_quoted,
                span: self.since(start),
            }),
            (true, false) => Err(self.expected(wanted)),
            (true, true) => {
                let message = format!("expected {wanted}, found an empty string");
                Err(Box::new(Diagnostic::new(
                    Code::Syntax,
                    self.since(start),
                    message,
                )))
            }
        }
    }
}
