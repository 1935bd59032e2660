//! Checks, resolves and splits IRIs.

use std::borrow::Cow;
use std::fmt::Write;

use oxiri::Iri;

use super::NameError;
use crate::limits;

/// What a relative IRI starts with once it is resolved in a file that sets no base.
pub(crate) const NO_BASE: &str = "file:///";

/// Succeeds for an absolute IRI.
pub(crate) fn check(iri: &str) -> Result<(), NameError> {
    if is_plainly_valid(iri) {
        return Ok(());
    }
    Iri::parse(iri)
        .map(drop)
        .map_err(|error| invalid(iri, &error))
}

/// Recognises the usual shape of web IRIs, far faster than the full grammar does.
fn is_plainly_valid(iri: &str) -> bool {
    let Some(rest) = iri
        .strip_prefix("http://")
        .or_else(|| iri.strip_prefix("https://"))
    else {
        return false;
    };
    let mut hashes = 0;
    for byte in rest.bytes() {
        if byte == b'#' {
            hashes += 1;
        } else if !byte.is_ascii_alphanumeric() && !matches!(byte, b'/' | b'.' | b'_' | b'-') {
            return false;
        }
    }
    hashes < 2
}

/// Succeeds for an absolute IRI that is short enough to stand at the start of many names.
pub(crate) fn check_namespace(iri: &str) -> Result<(), NameError> {
    if iri.len() > limits::NAMESPACE_BYTES {
        Err(NameError::LongNamespace)
    } else {
        check(iri)
    }
}

fn invalid(iri: &str, error: &oxiri::IriParseError) -> NameError {
    let mut reason = error.to_string();
    if let Some(first) = reason.get_mut(..1) {
        first.make_ascii_lowercase();
    }
    NameError::InvalidIri {
        iri: iri.into(),
        reason,
    }
}

/// Resolves a reference by RFC 3986.
pub(crate) fn resolve(base: &str, reference: &str) -> Result<String, NameError> {
    let resolved = Iri::parse(base).and_then(|base| base.resolve(reference));
    resolved
        .map(Iri::into_inner)
        .map_err(|error| invalid(reference, &error))
}

/// Whether the text opens with a scheme and its colon.
pub(crate) fn has_scheme(text: &str) -> bool {
    let is_part = |c: char| c.is_ascii_alphanumeric() || "+-.".contains(c);
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.trim_start_matches(is_part).starts_with(':')
}

/// Whether the text has the shape `scheme://…`, which needs no angle brackets to be seen as an IRI.
pub(crate) fn is_url(text: &str) -> bool {
    text.split_once(':')
        .is_some_and(|(_, rest)| rest.starts_with("//"))
        && has_scheme(text)
        && !text.contains(char::is_whitespace)
}

/// The namespace, up to the last `#`, `/` or `:`, and the local name.
pub(crate) fn split(iri: &str) -> (&str, &str) {
    iri.split_at(memchr::memrchr3(b'#', b'/', b':', iri.as_bytes()).map_or(0, |at| at + 1))
}

/// The rest of a text that starts with the `misspelt` namespace. `None` if it has the `right` one
/// already, as `…/owl#Class` does although it also starts with the misspelt `…/owl`.
pub(crate) fn strip_misspelt<'t>(text: &'t str, misspelt: &str, right: &str) -> Option<&'t str> {
    let is_right_already = right.len() > misspelt.len() && text.starts_with(right);
    if is_right_already {
        return None;
    }
    text.strip_prefix(misspelt)
}

/// Whether a character may stand in any part of an IRI after its scheme and port. Not all such are known here.
pub(super) fn is_plain(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '-' | '.' | '\u{A0}'..='\u{D7FF}')
}

/// Percent-encodes what cannot stand in a path or a fragment. `#` is encoded unless `may_open_fragment`,
/// and then from its second use on.
pub(crate) fn escape(text: &str, mut may_open_fragment: bool) -> Cow<'_, str> {
    if text.chars().all(|c| c == '/' || is_plain(c)) {
        return text.into();
    }
    let mut escaped = String::new();
    for (at, c) in text.char_indices() {
        let is_legal = match c {
            '#' => std::mem::take(&mut may_open_fragment),
            '%' => text
                .as_bytes()
                .get(at + 1..at + 3)
                .is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit)),
            '\u{A0}'..='\u{D7FF}' | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFEF}' => true,
            '\u{10000}'..='\u{DFFFD}' => u32::from(c) & 0xFFFF < 0xFFFE,
            _ => c.is_ascii_alphanumeric() || "-._~!$&'()*+,;=:@/?".contains(c),
        };
        if is_legal {
            escaped.push(c);
        } else {
            for byte in c.encode_utf8(&mut [0; 4]).bytes() {
                _ = write!(escaped, "%{byte:02X}");
            }
        }
    }
    escaped.into()
}
