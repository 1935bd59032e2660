//! The words that expressions reserve, and which names therefore need quotes.

use super::SHORT_DATATYPES;
use crate::diagnostic::CURLY_QUOTES;

pub(super) const RESTRICTIONS: [&str; 9] = [
    "some", "only", "value", "Self", "min", "max", "exactly", "someonly", "onlysome",
];
pub(super) const CONNECTIVES: [&str; 3] = ["and", "or", "that"];

/// The words of expressions.
pub(crate) fn keywords() -> impl Iterator<Item = &'static str> {
    (RESTRICTIONS.into_iter().chain(CONNECTIVES)).chain(["not", "inverse"])
}

pub(super) fn ends_word(c: char) -> bool {
    c.is_whitespace() || matches!(c, '(' | ')' | '{' | '}' | '[' | ']' | ',')
}

pub(crate) fn is_reserved(word: &str) -> bool {
    RESTRICTIONS.contains(&word)
        || CONNECTIVES.contains(&word)
        || word == "not"
        || word == "inverse"
}

/// Whether a word of a document looks like `SubClassOf:`.
pub(in crate::syntax) fn is_heading(word: &str) -> bool {
    word.ends_with(':') && word.starts_with(|c: char| c.is_ascii_uppercase())
}

/// Whether the text, with no quotes, reads as this one name wherever it stands.
pub(crate) fn is_bare_name(text: &str) -> bool {
    let is_keyword = is_reserved(text) || ["never", "always", "o"].contains(&text);
    !text.is_empty()
        && !is_keyword
        && !text.contains(ends_word)
        && !text.starts_with(['\'', '"', '<'])
        && !text.starts_with(CURLY_QUOTES)
        && !text.ends_with('-')
}

/// A label as an expression spells it: in quotes unless it is one plain word.
pub(crate) fn quote_name(label: &str) -> String {
    if is_bare_name(label)
        && label.starts_with(char::is_alphabetic)
        && !label.contains(':')
        && !matches!(label, "true" | "false" | "NaNf" | "NaNF" | "INFf" | "INFF")
        && SHORT_DATATYPES.iter().all(|short| short.0 != label)
    {
        label.into()
    } else {
        in_single_quotes(label)
    }
}

pub(crate) fn in_single_quotes(label: &str) -> String {
    format!("'{}'", label.replace('\\', "\\\\").replace('\'', "\\'"))
}
