//! Backslash escapes, in both directions.

use std::borrow::Cow;

use memchr::{memchr, memchr2, memchr3};

/// What a backslash and this character stand for. `None` for a letter or a digit that is no escape,
/// as in `\alpha`, where the backslash stays.
fn escaped(character: char) -> Option<char> {
    match character {
        'n' => Some('\n'),
        't' => Some('\t'),
        'W' => Some(' '),
        _ if character.is_alphanumeric() => None,
        _ => Some(character),
    }
}

/// Calls `keep` with each character of the value, and the offset in `raw` at which it is written.
pub(super) fn for_each_character(raw: &str, mut keep: impl FnMut(usize, char)) {
    let mut characters = raw.char_indices().peekable();
    while let Some((offset, character)) = characters.next() {
        let next = characters.peek().map(|&(_, next)| next);
        match (character, next.and_then(escaped)) {
            ('\\', Some(meaning)) => {
                // A backslash at the end of a line joins the next one to it.
                if next != Some('\n') {
                    keep(offset, meaning);
                }
                characters.next();
            }
            _ => keep(offset, character),
        }
    }
}

pub(super) fn unescape(raw: &str) -> Cow<'_, str> {
    if memchr(b'\\', raw.as_bytes()).is_none() {
        return raw.into();
    }
    let mut value = String::with_capacity(raw.len());
    for_each_character(raw, |_, character| value.push(character));
    value.into()
}

/// The offset of the first of these marks that no backslash escapes.
pub(super) fn find_unescaped(raw: &str, marks: &[u8]) -> Option<usize> {
    let bytes = raw.as_bytes();
    let mut offset = 0;
    loop {
        let rest = bytes.get(offset..)?;
        offset += match *marks {
            [a] => memchr2(a, b'\\', rest),
            [a, b] => memchr3(a, b, b'\\', rest),
            // Digits and letters are no marks, and are most of an id.
            _ => rest.iter().position(|byte| {
                !byte.is_ascii_alphanumeric() && (*byte == b'\\' || marks.contains(byte))
            }),
        }?;
        if bytes[offset] != b'\\' {
            return Some(offset);
        }
        offset += 2;
    }
}

/// Where a value stands, which decides what must be escaped in it.
#[derive(Clone, Copy)]
pub(super) enum Within {
    Line,
    Quotes,
    /// An id.
    Word,
    /// An xref, or the key of a qualifier.
    List,
}

/// OBO has no escape for these, and ends a line at each. They are written as line feeds.
pub(super) const OTHER_LINE_ENDS: [char; 2] = ['\r', '\u{c}'];

pub(super) fn push_escaped(value: &str, within: Within, text: &mut String) {
    let marks: &[u8] = match within {
        Within::Line => b"!{",
        Within::Quotes => b"\"",
        Within::Word => b"!{\" \t",
        Within::List => b"!{\" \t,]}",
    };
    let is_special =
        |byte: u8| matches!(byte, b'\\' | b'\n' | b'\r' | 0xc) || marks.contains(&byte);
    let mut rest = value;
    while let Some(at) = rest.bytes().position(is_special) {
        text.push_str(&rest[..at]);
        match rest.as_bytes()[at] {
            b'\r' if rest[at..].starts_with("\r\n") => {}
            b'\n' | b'\r' | 0xc => text.push_str("\\n"),
            b'\t' => text.push_str("\\t"),
            other => text.extend(['\\', char::from(other)]),
        }
        rest = &rest[at + 1..];
    }
    text.push_str(rest);
}
