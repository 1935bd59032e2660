//! Cuts a query into tokens. The parser gives no places, so the faults that need one are found from these.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A keyword, a prefixed name, a variable or a number.
    Word,
    String,
    Iri,
    Mark(char),
}

#[derive(Clone, Debug)]
pub(super) struct Token<'q> {
    pub(super) kind: Kind,
    pub(super) text: &'q str,
    pub(super) range: Range<usize>,
}

impl Token<'_> {
    pub(super) fn is(&self, keyword: &str) -> bool {
        self.kind == Kind::Word && self.text.eq_ignore_ascii_case(keyword)
    }

    /// That of a prefixed name.
    pub(super) fn prefix(&self) -> Option<&str> {
        let (prefix, _) = self.text.split_once(':')?;
        let is_name = prefix.is_empty() || prefix.starts_with(char::is_alphabetic);
        Some(prefix).filter(|_| self.kind == Kind::Word && is_name)
    }
}

/// Without the comments. Any text has tokens, valid or not.
pub(super) fn tokens(query: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some(first) = query[start..].chars().next() {
        let rest = &query[start..];
        let (kind, length) = match first {
            '#' => (None, rest.find('\n').unwrap_or(rest.len())),
            '"' | '\'' => (Some(Kind::String), string_length(rest)),
            '<' if let Some(length) = iri_length(rest) => (Some(Kind::Iri), length),
            _ if first.is_whitespace() => (None, first.len_utf8()),
            _ if first.is_alphanumeric() || "?$@_:".contains(first) => {
                (Some(Kind::Word), word_length(rest))
            }
            _ => (Some(Kind::Mark(first)), first.len_utf8()),
        };
        let range = start..start + length;
        start = range.end;
        tokens.extend(kind.map(|kind| Token {
            kind,
            text: &query[range.clone()],
            range,
        }));
    }
    tokens
}

/// `None` where `<` compares.
fn iri_length(text: &str) -> Option<usize> {
    let end = text[1..].find(|c: char| c <= ' ' || "<>\"{}|^`".contains(c))? + 1;
    text[end..].starts_with('>').then_some(end + 1)
}

fn string_length(text: &str) -> usize {
    let is_long = text.starts_with("'''") || text.starts_with("\"\"\"");
    let quote = &text[..if is_long { 3 } else { 1 }];
    let mut characters = text.char_indices().skip(quote.len());
    while let Some((at, character)) = characters.next() {
        if text[at..].starts_with(quote) {
            return at + quote.len();
        }
        match character {
            '\\' => _ = characters.next(),
            '\n' if !is_long => return at,
            _ => {}
        }
    }
    text.len()
}

/// A variable has no dots or colons, and any other word ends in no dot.
fn word_length(text: &str) -> usize {
    let is_variable = text.starts_with(['?', '$']);
    let mut length = 0;
    let mut characters = text.char_indices();
    while let Some((at, character)) = characters.next() {
        let is_of_name = !is_variable && matches!(character, ':' | '-' | '.' | '%' | '\\');
        if at > 0 && !character.is_alphanumeric() && character != '_' && !is_of_name {
            break;
        }
        let last = match character {
            '\\' => characters.next(),
            '.' => None,
            _ => Some((at, character)),
        };
        length = last.map_or(length, |(at, last)| at + last.len_utf8());
    }
    length
}
