//! Cuts functional syntax into tokens. It never fails: what is broken is a token too.

use std::ops::Range;

use memchr::{memchr, memchr2};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Open,
    Close,
    Equals,
    /// `^^`
    Carets,
    /// With its `@`.
    Language,
    /// With its angle brackets.
    Iri,
    /// With its quotes.
    String,
    /// A keyword, a prefixed name, a number or a node's label.
    Word,
    Comment,
    UnclosedIri,
    UnclosedString,
    /// A character that starts no token.
    Stray,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Token {
    pub(super) fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// Text that is copied from a web page is indented with these.
const NO_BREAK_SPACE: &[u8] = "\u{A0}".as_bytes();

/// For each byte, whether it ends a word.
static ENDS_WORD: [bool; 256] = {
    let mut table = [false; 256];
    let delimiters = b" \t\n\r()<>\"=@^";
    let mut index = 0;
    while index < delimiters.len() {
        table[delimiters[index] as usize] = true;
        index += 1;
    }
    table
};

pub(super) struct Lexer<'a> {
    /// The file, up to the end of the part that is read.
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, range: Range<usize>) -> Self {
        Self {
            bytes: &text.as_bytes()[..range.end],
            at: range.start,
        }
    }

    pub(super) fn token(&mut self) -> Token {
        self.skip_spaces();
        let start = self.at;
        let rest = &self.bytes[start..];
        let (kind, length) = match rest {
            [] => (Kind::End, 0),
            [b'(', ..] => (Kind::Open, 1),
            [b')', ..] => (Kind::Close, 1),
            [b'=', ..] => (Kind::Equals, 1),
            [b'^', b'^', ..] => (Kind::Carets, 2),
            [b'^' | b'>', ..] => (Kind::Stray, 1),
            [b'#', ..] => (Kind::Comment, memchr(b'\n', rest).unwrap_or(rest.len())),
            [b'@', tag @ ..] => (Kind::Language, 1 + word_length(tag)),
            [b'<', ..] => iri(rest),
            [b'"', ..] => string(rest),
            _ => (Kind::Word, word_length(rest)),
        };
        self.at += length;
        Token {
            kind,
            start,
            end: self.at,
        }
    }

    fn skip_spaces(&mut self) {
        loop {
            match &self.bytes[self.at..] {
                [b' ' | b'\t' | b'\n' | b'\r', ..] => self.at += 1,
                rest if rest.starts_with(NO_BREAK_SPACE) => self.at += NO_BREAK_SPACE.len(),
                _ => return,
            }
        }
    }
}

fn word_length(rest: &[u8]) -> usize {
    let end = rest.iter().position(|&byte| ENDS_WORD[usize::from(byte)]);
    end.unwrap_or(rest.len())
}

/// An IRI ends on its line, and before the next one starts.
fn iri(rest: &[u8]) -> (Kind, usize) {
    match memchr::memchr3(b'>', b'<', b'\n', &rest[1..]) {
        Some(at) if rest[1 + at] == b'>' => (Kind::Iri, at + 2),
        _ => (Kind::UnclosedIri, 1 + word_length(&rest[1..])),
    }
}

/// A string may run over several lines. If it does, and its last quote is followed by text, then
/// that quote opens a later string, and this one was never closed.
fn string(rest: &[u8]) -> (Kind, usize) {
    let unclosed = || {
        let line = memchr(b'\n', rest).unwrap_or(rest.len());
        (Kind::UnclosedString, line)
    };
    let mut at = 1;
    loop {
        let Some(found) = rest.get(at..).and_then(|rest| memchr2(b'"', b'\\', rest)) else {
            return unclosed();
        };
        at += found + 1;
        if rest[at - 1] == b'"' {
            break;
        }
        at += 1;
    }

    let is_followed_by_text = word_length(&rest[at..rest.len().min(at + 1)]) > 0;
    if is_followed_by_text && rest[..at].contains(&b'\n') {
        return unclosed();
    }
    (Kind::String, at)
}
