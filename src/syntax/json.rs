//! Finds the members of JSON objects with their places, which no JSON parser here gives.

use std::borrow::Cow;
use std::ops::Range;

use super::quoted;
use crate::source::{SourceFile, Span};

pub(super) struct Member<'t> {
    /// As it is written, without its quotes.
    pub(super) key: &'t str,
    /// Empty if the text ends within it.
    pub(super) value: Range<usize>,
    /// The objects and arrays around it.
    pub(super) depth: usize,
}

/// The members at any depth whose keys are wanted, in order. The text need not be valid.
pub(super) fn members(text: &str, is_wanted: impl Fn(&str) -> bool) -> Vec<Member<'_>> {
    let mut members: Vec<Member<'_>> = Vec::new();
    // For each open bracket, the wanted member that it is the value of.
    let mut open: Vec<Option<usize>> = Vec::new();
    let mut at = 0;
    while let Some(byte) = text.as_bytes().get(at) {
        match byte {
            b'{' | b'[' => {
                let is_value = members.last().is_some_and(|last| last.value.start == at);
                open.push(if is_value {
                    Some(members.len() - 1)
                } else {
                    None
                });
            }
            b'}' | b']' => {
                if let Some(Some(member)) = open.pop() {
                    members[member].value.end = at + 1;
                }
            }
            b'"' => {
                let Some(length) = quoted::closing_quote(&text[at..]) else {
                    break;
                };
                let key = &text[at + 1..at + length];
                at += length;
                if let Some(rest) = text[at + 1..].trim_ascii_start().strip_prefix(':')
                    && is_wanted(key)
                {
                    let value = rest.trim_ascii_start();
                    let start = text.len() - value.len();
                    members.push(Member {
                        key,
                        value: start..start + scalar_length(value),
                        depth: open.len(),
                    });
                }
            }
            _ => {}
        }
        at += 1;
    }
    members
}

/// Every key and every value that is a string, in order, without its quotes.
pub(super) fn strings(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let string = &text[text.find('"')?..];
        let end = quoted::closing_quote(string)?;
        text = &string[end + 1..];
        Some(&string[1..end])
    })
}

/// Whether one of the [`strings`] of a file is a key.
pub(super) fn is_key(file: &SourceFile, string: Span) -> bool {
    let (_, after) = file.around(string);
    after["\"".len()..].trim_start().starts_with(':')
}

/// The text of a string that is given without its quotes. One that is not valid stays as it is.
pub(super) fn unescape(string: &str) -> Cow<'_, str> {
    if !string.contains('\\') {
        return string.into();
    }
    match serde_json::from_str::<String>(&format!("\"{string}\"")) {
        Ok(text) => text.into(),
        Err(_) => string.into(),
    }
}

/// Of the value that starts the text. That of an object or an array is not known yet.
fn scalar_length(text: &str) -> usize {
    if text.starts_with('"') {
        return quoted::closing_quote(text).map_or(0, |end| end + 1);
    }
    let is_part = |c: char| c.is_ascii_alphanumeric() || "+-.".contains(c);
    text.len() - text.trim_start_matches(is_part).len()
}

/// Where a value that is a string stands, with its quotes, or each string that is an item of an array.
pub(super) fn outermost_strings(value: &str) -> Vec<Range<usize>> {
    let wanted_depth = usize::from(value.starts_with('['));
    let mut strings = Vec::new();
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(byte) = value.as_bytes().get(at) {
        match byte {
            b'{' | b'[' => depth += 1,
            b'}' | b']' => depth = depth.saturating_sub(1),
            b'"' => {
                let Some(length) = quoted::closing_quote(&value[at..]) else {
                    break;
                };
                if depth == wanted_depth {
                    strings.push(at..at + length + 1);
                }
                at += length;
            }
            _ => {}
        }
        at += 1;
    }
    strings
}
