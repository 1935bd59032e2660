//! Finds where each scalar stands in the file, also where folding or escapes have changed its text.

use std::borrow::Cow;

use crate::source::{SourceFile, Span, narrow};

#[derive(Debug)]
pub(in crate::syntax::sof) struct Scalar<'s> {
    pub(in crate::syntax::sof) text: Cow<'s, str>,
    /// Without its quotes.
    pub(in crate::syntax::sof) span: Span,
    /// Where in the span each byte of the text and its end were written. Empty if the text is as written.
    offsets: Box<[u32]>,
}

impl Scalar<'_> {
    /// The span of the text, if it were written out at the scalar's start.
    pub(in crate::syntax::sof) fn nominal_span(&self) -> Span {
        Span::new(
            self.span.file,
            self.span.range().start..self.span.range().start + self.text.len(),
        )
    }

    /// Where a part of the [`Self::nominal_span`] really stands.
    pub(in crate::syntax::sof) fn locate(&self, part: Span) -> Span {
        let offset = |at: u32| {
            let index = at.saturating_sub(self.span.start) as usize;
            self.offsets
                .get(index)
                .map_or(index, |&offset| offset as usize)
        };
        self.span.part(offset(part.start)..offset(part.end))
    }
}

/// Follows the parser through the file. It must be shown every scalar, in order.
pub(super) struct Locator<'s> {
    file: &'s SourceFile,
    /// The text after the latest scalar.
    rest: &'s str,
}

impl<'s> Locator<'s> {
    pub(super) fn new(file: &'s SourceFile) -> Self {
        Self {
            file,
            rest: file.text(),
        }
    }

    pub(super) fn here(&self) -> Span {
        self.file.span_of(&self.rest[..0])
    }

    fn pass(&mut self, span: Span) {
        let after = self
            .file
            .text()
            .get(span.range().end..)
            .unwrap_or(self.rest);
        // An alias gives the text at its anchor, which lies behind.
        if after.len() < self.rest.len() {
            self.rest = after.strip_prefix(['"', '\'']).unwrap_or(after);
        }
    }

    /// A scalar whose text is a slice of the file.
    pub(super) fn verbatim(&mut self, text: &'s str) -> Scalar<'s> {
        let span = self.file.span_of(text);
        self.pass(span);
        Scalar {
            text: text.into(),
            span,
            offsets: Box::default(),
        }
    }

    /// The number, Boolean or `null` that comes next.
    pub(super) fn json_word(&mut self) -> Scalar<'s> {
        let is_mark = |c: char| c.is_whitespace() || ",:[]{}".contains(c);
        let word = self.rest.trim_start_matches(is_mark);
        self.verbatim(&word[..word.find(is_mark).unwrap_or(word.len())])
    }

    /// A scalar with folded lines or escapes. One that comes from an alias is put at the place so far.
    pub(super) fn decoded(&mut self, text: &str) -> Scalar<'s> {
        self.skip_marks(text);
        let quote = self.rest.chars().next().filter(|c| matches!(c, '"' | '\''));
        let source = match self.rest.strip_prefix(['|', '>']) {
            Some(header) => header
                .split_once('\n')
                .map_or(header, |(_, body)| body)
                .trim_start(),
            None => &self.rest[usize::from(quote.is_some())..],
        };
        let offsets = align(text, source, quote).unwrap_or_default();
        let span = offsets
            .last()
            .and_then(|&end| source.get(..end as usize))
            .map_or(self.here(), |written| self.file.span_of(written));
        self.pass(span);
        Scalar {
            text: text.to_owned().into(),
            span,
            offsets: offsets.into(),
        }
    }

    /// Moves on to where the scalar with this `text` starts.
    fn skip_marks(&mut self, text: &str) {
        loop {
            let rest = self.rest.trim_start();
            let is_text = rest.get(..2).is_some_and(|start| text.starts_with(start));
            let length = match rest.chars().next() {
                Some('#') => rest.find('\n'),
                Some('&' | '*' | '!') => {
                    rest.find(|c: char| c.is_whitespace() || ",]}".contains(c))
                }
                Some(',' | '[' | ']' | '{' | '}') => Some(1),
                Some('-' | '?' | ':') if !is_text => Some(1),
                _ => return self.rest = rest,
            };
            self.rest = &rest[length.unwrap_or(rest.len())..];
        }
    }
}

/// For each byte of `text`, and for its end, the offset in `source` where it was written.
fn align(text: &str, source: &str, quote: Option<char>) -> Option<Vec<u32>> {
    let has_escapes = quote == Some('"');
    let mut offsets = Vec::with_capacity(text.len() + 1);
    let mut rest = source;
    for c in text.chars() {
        let mut length = 0;
        if !c.is_whitespace() {
            rest = rest.trim_start();
            let is_space = |c: char| c.is_whitespace() || "nrt".contains(c);
            while let Some(after) = rest
                .strip_prefix('\\')
                .and_then(|escape| escape.strip_prefix(is_space))
                .filter(|_| has_escapes)
            {
                rest = after.trim_start();
            }
            length = match rest.as_bytes() {
                [b'\\', b'u', ..] if has_escapes => 6 * c.len_utf16(),
                [b'\\', b'U', ..] if has_escapes => 10,
                [b'\\', b'x', ..] if has_escapes => 4,
                [b'\\', ..] if has_escapes => 2,
                [b'\'', b'\'', ..] if quote == Some('\'') => 2,
                _ if rest.starts_with(c) => c.len_utf8(),
                _ => return None,
            };
        }
        offsets.extend(std::iter::repeat_n(
            narrow(source.len() - rest.len()),
            c.len_utf8(),
        ));
        rest = rest.get(length..)?;
    }
    offsets.push(narrow(source.len() - rest.len()));
    Some(offsets)
}
