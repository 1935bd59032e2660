//! Splits a value into its text and the language tag or datatype at its end.

use std::borrow::Cow;

use crate::syntax::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending<'a> {
    None,
    Language(&'a str),
    /// The datatype's name.
    Datatype(&'a str),
}

/// An `@` ending is a tag only if its first part has two or three letters, so `ann@localhost` stays whole.
pub(super) fn is_tag(tag: &str) -> bool {
    let primary = tag.split('-').next().unwrap_or_default();
    matches!(primary.len(), 2 | 3) && quoted::is_language_tag(tag)
}

pub(super) fn split(value: &str) -> (&str, Ending<'_>) {
    if memchr::memchr2(b'@', b'^', value.as_bytes()).is_none() {
        return (value, Ending::None);
    }
    let trimmed = value.trim_end();
    if let Some((text, tag)) = trimmed
        .rsplit_once('@')
        .filter(|&(text, tag)| !text.is_empty() && is_tag(tag))
    {
        return (text, Ending::Language(tag));
    }
    let is_name =
        |name: &str| name.starts_with(|c: char| !c.is_whitespace()) && !name.contains('\n');
    match trimmed.rsplit_once("^^") {
        Some((text, name)) if !text.is_empty() && is_name(name) => (text, Ending::Datatype(name)),
        _ => (value, Ending::None),
    }
}

/// Reads `"escaped text"`, with any ending.
pub(super) fn split_quoted(value: &str) -> Option<(Cow<'_, str>, Ending<'_>)> {
    if !value.starts_with('"') {
        return None;
    }
    let end = quoted::closing_quote(value)?;
    let after = value[end + 1..].trim_end();
    let ending = match (after.strip_prefix('@'), after.strip_prefix("^^")) {
        (Some(tag), _) if quoted::is_turtle_tag(tag) => Ending::Language(tag),
        (_, Some(name)) if !name.is_empty() => Ending::Datatype(name),
        _ if after.is_empty() => Ending::None,
        _ => return None,
    };
    Some((quoted::unescape(&value[1..end]), ending))
}
