//! Tells a file's format from its extension and its content.

use std::path::Path;

use super::interface::extension;
use super::{REGISTRY, Syntax};
use crate::edition::FIRST_EXTENSIONS;
use crate::format::Format;
use crate::source::gzip;

/// The extensions under which people save any of the standard syntaxes.
pub(super) const ANY_STANDARD: &[&str] = &["owl", "rdf"];

pub(crate) fn detect_format(path: &Path, text: &str) -> Format {
    let extension = extension(path).unwrap_or_default();
    let named = Format::from_path(path);

    // Turtle in a file called `tea.ofn` has always been read as Turtle, so a later extension
    // decides only where the content shows nothing.
    let asks_every_syntax = !FIRST_EXTENSIONS.include(&gzip::unpacked_path(path));

    for syntax in REGISTRY.iter().rev() {
        if let Some(sign) = syntax.sign
            && (asks_every_syntax || sign.extensions.contains(&&*extension))
            && (sign.is_in)(text)
        {
            return syntax.format;
        }
    }
    match named {
        Some(format) if !ANY_STANDARD.contains(&&*extension) => format,
        _ => Format::DEFAULT,
    }
}

/// The syntax that a text surely is, whatever its file is called.
pub(super) fn unmistakable_syntax(text: &str) -> Option<&'static Syntax> {
    let mut rows = REGISTRY.iter().copied().rev();
    rows.find(|syntax| {
        syntax
            .sign
            .is_some_and(|sign| sign.is_unmistakable && (sign.is_in)(text))
    })
}

/// Whether a text opens as only an ontology does, whatever its file is called.
pub(crate) fn is_surely_ontology(text: &str) -> bool {
    let first = first_line(text, &['#']);
    unmistakable_syntax(text).is_some()
        || root_element(text).is_some_and(|root| root == "RDF" || root.ends_with(":RDF"))
        || first.starts_with("@prefix ")
        || first.starts_with("@base ")
}

/// As much of a text as is looked at for a sign.
pub(super) fn head(text: &str) -> &str {
    &text[..text.floor_char_boundary(64 << 10)]
}

/// The first line that is neither blank nor opens with one of the `comment` marks, trimmed.
pub(super) fn first_line<'t>(text: &'t str, comment: &[char]) -> &'t str {
    let mut lines = head(text).lines().map(str::trim);
    lines
        .find(|line| !line.is_empty() && !line.starts_with(comment))
        .unwrap_or_default()
}

/// Whether the text opens a JSON object, or an array of them.
pub(super) fn is_json(text: &str) -> bool {
    let start = head(text).trim_start();
    let within = start.strip_prefix('[').map_or(start, str::trim_start);
    within.starts_with('{')
}

/// The name of the first XML element, or an empty one if the text is XML and has none near its start.
pub(super) fn root_element(text: &str) -> Option<&str> {
    let start = head(text).trim_start();
    let first = start.strip_prefix('<')?;
    let is_name = |c: char| c.is_alphanumeric() || "_-.:".contains(c);
    let name_length = |tag: &str| tag.find(|c| !is_name(c)).unwrap_or(tag.len());

    // `<name>` might be a relative IRI in Turtle, but `<name ` cannot.
    if !first.starts_with(['?', '!']) {
        let (name, rest) = first.split_at(name_length(first));
        let is_element = rest.starts_with(char::is_whitespace) || name.eq_ignore_ascii_case("html");
        return is_element.then_some(name);
    }

    let mut rest = start;
    while let Some((_, tag)) = rest.split_once('<') {
        rest = match tag.strip_prefix("!--") {
            Some(comment) => comment.split_once("-->").map_or("", |(_, after)| after),
            None if tag.starts_with(['?', '!']) => tag,
            None => return Some(&tag[..name_length(tag)]),
        };
    }
    Some("")
}
