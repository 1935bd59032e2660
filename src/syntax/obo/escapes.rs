//! Backslash escapes, in both directions.

use std::borrow::Cow;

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
    if memchr::memchr(b'\\', raw.as_bytes()).is_none() {
        return raw.into();
    }
    let mut value = String::with_capacity(raw.len());
    for_each_character(raw, |_, character| value.push(character));
    value.into()
}

/// The offset of the first byte that `is_wanted` and that no backslash escapes.
pub(super) fn find_unescaped(raw: &str, is_wanted: impl Fn(u8) -> bool) -> Option<usize> {
    let bytes = raw.as_bytes();
    let mut offset = 0;
    while let Some(&byte) = bytes.get(offset) {
        if byte == b'\\' {
            offset += 1;
        } else if is_wanted(byte) {
            return Some(offset);
        }
        offset += 1;
    }
    None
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
