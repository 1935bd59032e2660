//! Takes the brackets off an IRI, and the quotes off a label.

/// `urn:a` for `<urn:a>`.
pub(crate) fn within_brackets(text: &str) -> Option<&str> {
    text.strip_prefix('<')?.strip_suffix('>')
}

/// `has part` for `'has part'`.
pub(crate) fn within_single_quotes(text: &str) -> Option<&str> {
    text.strip_prefix('\'')?.strip_suffix('\'')
}
