//! Reads the escapes in Turtle's strings, IRIs and local names.

use std::ops::Range;

use memchr::memchr;

/// A `\` that starts no escape, with what follows it. The range counts from the start of the text.
#[derive(Debug)]
pub(super) struct BadEscape {
    pub(super) range: Range<usize>,
    pub(super) expected: &'static str,
}

struct Escape {
    character: char,
    length: usize,
}

/// Puts the text of a string into `plain`.
pub(super) fn unescape_string(text: &str, plain: &mut String) -> Result<(), BadEscape> {
    unescape(text, plain, string_escape)
}

/// Puts the text of an IRI into `plain`.
pub(super) fn unescape_iri(text: &str, plain: &mut String) -> Result<(), BadEscape> {
    unescape(text, plain, numeric_escape)
}

/// Appends a local name, whose escapes the lexer has checked. Each stands for its second character.
pub(super) fn push_local_name(local: &str, iri: &mut String) {
    if local.bytes().any(|byte| byte == b'\\') {
        iri.extend(local.split('\\'));
    } else {
        iri.push_str(local);
    }
}

fn unescape(
    text: &str,
    plain: &mut String,
    read: fn(&str) -> Result<Escape, BadEscape>,
) -> Result<(), BadEscape> {
    plain.clear();
    let mut copied = 0;
    while let Some(found) = memchr(b'\\', &text.as_bytes()[copied..]) {
        let start = copied + found;
        let escape = read(&text[start..]).map_err(|bad| BadEscape {
            range: start..start + bad.range.end,
            ..bad
        })?;
        plain.push_str(&text[copied..start]);
        plain.push(escape.character);
        copied = start + escape.length;
    }
    plain.push_str(&text[copied..]);
    Ok(())
}

/// `ECHAR ::= '\' [tbnrf"'\]`, or `UCHAR`.
fn string_escape(text: &str) -> Result<Escape, BadEscape> {
    let character = match text.as_bytes().get(1) {
        Some(b't') => '\t',
        Some(b'b') => '\u{8}',
        Some(b'n') => '\n',
        Some(b'r') => '\r',
        Some(b'f') => '\u{C}',
        Some(&same @ (b'"' | b'\'' | b'\\')) => char::from(same),
        Some(b'u' | b'U') => return numeric_escape(text),
        _ => return Err(bad(text, 2, "an escape such as `\\n` or `\\\"`")),
    };
    Ok(Escape {
        character,
        length: 2,
    })
}

/// `UCHAR ::= '\u' HEX HEX HEX HEX | '\U' HEX HEX HEX HEX HEX HEX HEX HEX`
fn numeric_escape(text: &str) -> Result<Escape, BadEscape> {
    let (length, expected) = match text.as_bytes().get(1) {
        Some(b'u') => (6, "four hexadecimal digits after `\\u`"),
        Some(b'U') => (10, "eight hexadecimal digits after `\\U`"),
        _ => return Err(bad(text, 2, "`\\u` or `\\U`, the only escapes in an IRI")),
    };
    let code = hexadecimal(text, 2..length).ok_or_else(|| bad(text, length, expected))?;

    match char::from_u32(code) {
        Some(character) => Ok(Escape { character, length }),
        None => surrogate_pair(text).ok_or_else(|| bad(text, length, "the number of a character")),
    }
}

/// Programs in Java write a character beyond U+FFFF as the two halves of its UTF-16: `\uD83C\uDF4B`.
fn surrogate_pair(text: &str) -> Option<Escape> {
    if !text.starts_with("\\u") || text.get(6..8) != Some("\\u") {
        return None;
    }
    let high = u16::try_from(hexadecimal(text, 2..6)?).ok()?;
    let low = u16::try_from(hexadecimal(text, 8..12)?).ok()?;
    Some(Escape {
        character: char::decode_utf16([high, low]).next()?.ok()?,
        length: 12,
    })
}

fn hexadecimal(text: &str, range: Range<usize>) -> Option<u32> {
    let mut digits = text.get(range)?.chars();
    digits.try_fold(0, |number, digit| Some(number * 16 + digit.to_digit(16)?))
}

fn bad(text: &str, length: usize, expected: &'static str) -> BadEscape {
    BadEscape {
        range: 0..text.ceil_char_boundary(length),
        expected,
    }
}
