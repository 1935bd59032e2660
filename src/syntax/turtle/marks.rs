//! Finds the strings and brackets of a Turtle text, for the checks that its parser lacks. An
//! ordinary file is never scanned: [`Watch`] tells when a limit may be near.

use std::ops::Range;
use std::sync::OnceLock;

use memchr::{memchr, memchr2, memchr2_iter};

use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::names::iri;
use crate::source::{SourceFile, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mark {
    Open,
    Close,
    String,
    /// The IRI of a base directive.
    Base,
    Other,
}

fn scan(text: &str) -> impl Iterator<Item = (Mark, Range<usize>)> {
    let bytes = text.as_bytes();
    let (mut at, mut follows_base) = (0, false);
    std::iter::from_fn(move || {
        let start = at;
        let rest = &bytes[at..];
        let (mark, length) = match rest.first()? {
            b'[' | b'(' => (Mark::Open, 1),
            b']' | b')' => (Mark::Close, 1),
            b'"' | b'\'' => (Mark::String, string_length(rest)),
            b'<' => {
                let length = memchr2(b'>', b'\n', rest).map_or(rest.len(), |end| end + 1);
                (
                    if std::mem::take(&mut follows_base) {
                        Mark::Base
                    } else {
                        Mark::Other
                    },
                    length,
                )
            }
            b'#' => (
                Mark::Other,
                memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()),
            ),
            b'\\' => (Mark::Other, rest.len().min(2)),
            byte if byte.is_ascii_whitespace() => (Mark::Other, 1),
            _ => {
                let ends_word =
                    |byte: &u8| byte.is_ascii_whitespace() || b"[]()\"'<#\\@".contains(byte);
                let word = &rest[..rest[1..]
                    .iter()
                    .position(ends_word)
                    .map_or(rest.len(), |end| end + 1)];
                let keyword = word
                    .strip_prefix(b"@")
                    .or(word.strip_prefix(b"."))
                    .unwrap_or(word);
                follows_base = keyword.eq_ignore_ascii_case(b"base");
                (Mark::Other, word.len())
            }
        };
        at += length;
        Some((mark, start..at))
    })
}

fn string_length(text: &[u8]) -> usize {
    let quote = if text.starts_with(&[text[0]; 3]) {
        &text[..3]
    } else {
        &text[..1]
    };
    let mut at = quote.len();
    while let Some(next) = text
        .get(at..)
        .and_then(|rest| memchr2(quote[0], b'\\', rest))
    {
        at += next;
        if text[at..].starts_with(quote) {
            return at + quote.len();
        }
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    text.len()
}

/// Each string, with its quotes.
pub(crate) fn turtle_strings(text: &str) -> impl Iterator<Item = Range<usize>> {
    scan(text)
        .filter(|(mark, _)| *mark == Mark::String)
        .map(|(_, range)| range)
}

fn first_excess(file: &SourceFile) -> Option<Diagnostic> {
    let (mut depth, mut base) = (0_usize, 0);
    scan(file.text()).find_map(|(mark, range)| {
        match mark {
            Mark::Open => depth += 1,
            Mark::Close => depth = depth.saturating_sub(1),
            Mark::Base if iri::has_scheme(&file.text()[range.start + 1..]) => {
                base = range.len().saturating_sub(2);
            }
            // A relative base lengthens the one before.
            Mark::Base => base += range.len().saturating_sub(2),
            Mark::String | Mark::Other => {}
        }
        let message = if depth > limits::DEEP_NESTING {
            format!(
                "brackets are nested more than {} levels deep",
                limits::DEEP_NESTING
            )
        } else if base > limits::NAMESPACE_BYTES {
            format!("a base is longer than {} bytes", limits::NAMESPACE_BYTES)
        } else {
            return None;
        };
        Some(Diagnostic::new(
            Code::LimitExceeded,
            Span::new(file.id, range),
            message,
        ))
    })
}

/// The finding for a short string or an IRI that runs past its line. The parser reads on to a later quote.
fn unclosed(file: &SourceFile, range: Range<usize>) -> Option<Diagnostic> {
    let token = &file.text().as_bytes()[range.clone()];
    let (closer, help) = match *token {
        [first, second, third, ..] if first == second && first == third => return None,
        [quote @ (b'"' | b'\''), ..] => (
            char::from(quote),
            "only a string in triple quotes may hold a line break",
        ),
        [b'<', ..] => ('>', "an IRI stands between `<` and `>`"),
        _ => return None,
    };
    let span = Span::new(file.id, range.start..range.start + memchr(b'\n', token)?);
    Some(
        Diagnostic::new(
            Code::Syntax,
            span,
            format!("expected a closing `{closer}` on this line"),
        )
        .help(help),
    )
}

/// The outcome of a file's one scan, which the threads that read it share.
pub(super) type Verdict = OnceLock<Option<Diagnostic>>;

/// Follows a reader. A statement with a named subject stands in no bracket, so only the brackets
/// since the last one can be open, and as a rule there are not even that many bytes.
pub(super) struct Watch<'a> {
    file: &'a SourceFile,
    verdict: &'a Verdict,
    /// The opening brackets since that statement, up to the offset `counted`.
    brackets: usize,
    counted: usize,
    /// An offset between tokens, before which no string is left open.
    clear: usize,
}

impl<'a> Watch<'a> {
    /// Text of this length, read in one go, could hold enough directives to do harm unseen.
    const UNSEEN_BYTES: usize = 64 << 10;

    pub(super) fn new(file: &'a SourceFile, verdict: &'a Verdict) -> Self {
        Self {
            file,
            verdict,
            brackets: 0,
            counted: 0,
            clear: 0,
        }
    }

    /// No bracket that opens before this offset is still open, unless it is that of the statement's list.
    pub(super) fn restart(&mut self, at: usize) {
        (self.brackets, self.counted) = (1, at);
    }

    /// The limit that the file passes, if reading up to `end` may pass one.
    pub(super) fn excess(&mut self, end: usize, base: Option<&str>) -> Option<&'a Diagnostic> {
        let new = &self.file.text().as_bytes()[self.counted..end];
        if self.brackets + new.len() > limits::DEEP_NESTING {
            self.brackets += memchr2_iter(b'[', b'(', new).count();
            self.counted = end;
        }
        let is_near = self.brackets > limits::DEEP_NESTING
            || new.len() > Self::UNSEEN_BYTES
            || base.is_some_and(|base| base.len() > limits::NAMESPACE_BYTES);
        is_near.then(|| {
            self.verdict
                .get_or_init(|| first_excess(self.file))
                .as_ref()
        })?
    }

    /// No string or IRI is open at this offset.
    pub(super) fn clear_at(&mut self, at: usize) {
        self.clear = at;
    }

    /// Takes note of a line that gave a statement, and so is not the middle of a string.
    pub(super) fn passed(&mut self, line: Range<usize>) {
        const STRIDE: usize = 4096;
        let has_quote =
            || memchr2(b'"', b'\'', &self.file.text().as_bytes()[line.clone()]).is_some();
        if line.start > self.clear + STRIDE && !has_quote() {
            self.clear = line.start;
        }
    }

    /// The string or IRI that opens before `end` and is not closed on its line. Ask when there is a sign of one.
    pub(super) fn unclosed(&mut self, end: usize) -> Option<Diagnostic> {
        let from = self.clear;
        let tokens = scan(self.file.text().get(from..).filter(|_| from < end)?);
        tokens
            .map(|(_, range)| from + range.start..from + range.end)
            .take_while(|range| range.start < end)
            .find_map(|range| {
                self.clear = range.end;
                unclosed(self.file, range)
            })
    }
}
