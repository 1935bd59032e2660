//! Strings in quotes with backslash escapes, and language tags, as several syntaxes spell them.

use std::borrow::Cow;
use std::fmt::Write;

use crate::limits;

/// Where the quote stands that closes the string at the start of `text`.
pub(super) fn closing_quote(text: &str) -> Option<usize> {
    quotes(text).next()
}

/// Each later place where the quote that opens `text` stands without a backslash.
pub(super) fn quotes(text: &str) -> impl Iterator<Item = usize> {
    let mut bytes = text.bytes().enumerate();
    let quote = bytes.next().map(|(_, byte)| byte).filter(u8::is_ascii);
    std::iter::from_fn(move || {
        loop {
            match bytes.next()? {
                (_, b'\\') => _ = bytes.next(),
                (at, byte) if Some(byte) == quote => return Some(at),
                _ => {}
            }
        }
    })
}

/// Reads Turtle's escapes. A backslash that starts none of them stays.
pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('\\') {
        let code_point = |digits: usize| {
            let hex = after
                .get(1..=digits)
                .filter(|hex| hex.bytes().all(|byte| byte.is_ascii_hexdigit()))?;
            Some((
                char::from_u32(u32::from_str_radix(hex, 16).ok()?)?,
                digits + 1,
            ))
        };
        let escape = match after.chars().next() {
            Some('n') => Some(('\n', 1)),
            Some('r') => Some(('\r', 1)),
            Some('t') => Some(('\t', 1)),
            Some(c @ ('\\' | '"' | '\'')) => Some((c, 1)),
            Some('u') => code_point(4),
            Some('U') => code_point(8),
            _ => None,
        };
        let (c, length) = escape.unwrap_or(('\\', 0));
        plain.push_str(before);
        plain.push(c);
        rest = &after[length..];
    }
    plain.push_str(rest);
    plain.into()
}

/// Appends `text` in double quotes, on one line and with no control character.
pub(super) fn push_quoted(out: &mut String, text: &str) {
    out.push('"');
    let is_special = |byte: u8| byte < b' ' || matches!(byte, b'"' | b'\\' | 0x7F);
    // With no early exit, this first look compiles to vector instructions.
    if !text.bytes().fold(false, |any, byte| any | is_special(byte)) {
        out.push_str(text);
        return out.push('"');
    }
    let mut copied = 0;
    for (at, byte) in text
        .bytes()
        .enumerate()
        .filter(|&(_, byte)| is_special(byte))
    {
        out.push_str(&text[copied..at]);
        copied = at + 1;
        match byte {
            b'"' => out.push_str("\\\""),
            b'\\' => out.push_str("\\\\"),
            b'\n' => out.push_str("\\n"),
            b'\r' => out.push_str("\\r"),
            b'\t' => out.push_str("\\t"),
            _ => _ = write!(out, "\\u{byte:04X}"),
        }
    }
    out.push_str(&text[copied..]);
    out.push('"');
}

/// In the syntaxes of OWL, only `\"` and `\\` are escapes. Any other backslash stays, as it does in the OWL API.
pub(super) fn unescape_owl<'t>(quoted: &'t str, room: &'t mut String) -> &'t str {
    if !quoted.contains('\\') {
        return quoted;
    }
    room.clear();
    let mut characters = quoted.chars().peekable();
    while let Some(character) = characters.next() {
        let mut escaped = None;
        if character == '\\' {
            escaped = characters.next_if(|next| matches!(next, '"' | '\\'));
        }
        room.push(escaped.unwrap_or(character));
    }
    room
}

/// Appends a string as the syntaxes of OWL spell it, which may run over several lines.
pub(super) fn push_owl_string(value: &str, text: &mut String) {
    text.push('"');
    let mut copied = 0;
    for at in memchr::memchr2_iter(b'"', b'\\', value.as_bytes()) {
        text.extend([&value[copied..at], "\\"]);
        copied = at;
    }
    text.extend([&value[copied..], "\""]);
}

/// The text and the language of an `rdf:PlainLiteral`, such as `lime@en`. The language may be empty.
pub(super) fn split_plain_literal(text: &str) -> (&str, &str) {
    match text.rsplit_once('@') {
        Some((text, tag)) if tag.is_empty() || is_turtle_tag(tag) => (text, tag),
        _ => (text, ""),
    }
}

/// Whether a tag is well formed by BCP 47.
pub(super) fn is_language_tag(tag: &str) -> bool {
    (tag.len() == 2 && tag.bytes().all(|byte| byte.is_ascii_alphabetic()))
        || (tag.len() <= limits::LANGUAGE_TAG_BYTES && oxilangtag::LanguageTag::parse(tag).is_ok())
}

/// Turtle's grammar for tags is wider than BCP 47, and real files use the room.
pub(super) fn is_turtle_tag(tag: &str) -> bool {
    let mut parts = tag.split('-');
    let is_made_of =
        |part: &str, test: fn(&u8) -> bool| !part.is_empty() && part.as_bytes().iter().all(test);
    parts
        .next()
        .is_some_and(|first| is_made_of(first, u8::is_ascii_alphabetic))
        && parts.all(|part| is_made_of(part, u8::is_ascii_alphanumeric))
}

/// The run of characters at the start of `text` that a language tag may hold.
pub(super) fn leading_tag(text: &str) -> &str {
    &text[..text
        .find(|c: char| !c.is_ascii_alphanumeric() && c != '-')
        .unwrap_or(text.len())]
}
