//! The edits that RDF/XML and OWL/XML share.

use quick_xml::Reader;
use quick_xml::events::Event;

use super::write::escape_text;
use crate::diagnostic::Edit;
use crate::rdf::Statement;
use crate::source::{SourceFile, Span};
use crate::syntax::Spellings;
use crate::syntax::edit::{Edits, removal};

/// Removes the element that starts a statement's span.
pub(in crate::syntax) fn remove_element(spellings: &Spellings<'_>, statement: &Statement) -> Edits {
    let file = &spellings.sources[statement.span.file];
    let element = element_at(file, statement.span)?;
    // What other elements say of that blank node would stay behind.
    if file.slice(element).contains("nodeID") {
        return None;
    }
    Some(vec![removal::of_span(file, element)])
}

fn element_at(file: &SourceFile, start: Span) -> Option<Span> {
    let text = &file.text()[start.range().start..];
    let mut reader = Reader::from_str(text);
    match reader.read_event().ok()? {
        Event::Start(tag) => _ = reader.read_to_end(tag.name()).ok()?,
        Event::Empty(_) => {}
        _ => return None,
    }
    let length = usize::try_from(reader.buffer_position()).ok()?;
    Some(file.span_of(text.get(..length)?))
}

/// Adds an attribute to the root element, on a line of its own if the last one is.
pub(in crate::syntax) fn add_to_root(file: &SourceFile, name: &str, value: &str) -> Option<Edit> {
    let mut reader = Reader::from_str(file.text());
    let tag = loop {
        let start = usize::try_from(reader.buffer_position()).ok()? + "<".len();
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => {
                break file.text().get(start..start + tag.len())?.trim_end();
            }
            Event::Eof => return None,
            _ => {}
        }
    };
    let gap = match tag.rfind('\n') {
        Some(line) => &tag[line..tag.len() - tag[line..].trim_start().len()],
        None => " ",
    };
    let attribute = format!("{gap}{name}=\"{}\"", escape_text(value));
    Some(Edit::new(file.span_of(&tag[tag.len()..]), attribute))
}

/// Replaces the text of an element, or the value of an attribute.
#[expect(clippy::unnecessary_wraps, reason = "an `Editor` has this signature")]
pub(in crate::syntax) fn write_text(file: &SourceFile, span: Span, text: &str) -> Edits {
    let escaped = match file.around(span).0.chars().next_back() {
        Some('"') => escape_text(text).replace('"', "&quot;"),
        Some('\'') => escape_text(text).replace('\'', "&apos;"),
        _ => escape_text(text).into_owned(),
    };
    Some(vec![Edit::new(span, escaped)])
}

/// The name of the attribute whose value is at `value`.
pub(in crate::syntax) fn attribute_name(file: &SourceFile, value: Span) -> Option<&str> {
    let (before, _) = file.around(value);
    let before = before.strip_suffix(['"', '\''])?.trim_end();
    let before = before.strip_suffix('=')?.trim_end();
    before.rsplit(char::is_whitespace).next()
}

/// The start tag of the element whose text is at `text`, without its `<` and `>`.
pub(in crate::syntax) fn tag_before(file: &SourceFile, text: Span) -> Option<&str> {
    let before = file.around(text).0.trim_end().strip_suffix('>')?;
    before.rsplit('<').next()
}

/// The name in the end tag after the text at `text`.
pub(in crate::syntax) fn tag_after(file: &SourceFile, text: Span) -> Option<&str> {
    let after = file.around(text).1.trim_start().strip_prefix("</")?;
    after.split('>').next()
}

/// Sets the attribute of a start tag that has this local name, or else adds it as `name`.
pub(in crate::syntax) fn set_attribute(
    file: &SourceFile,
    tag: &str,
    name: &str,
    value: &str,
) -> Edits {
    let Some((_, rest)) = tag.split_once(&format!("{name}=")) else {
        let end = file.span_of(&tag[tag.trim_end().len()..][..0]);
        return Some(vec![Edit::new(
            end,
            format!(" {name}=\"{}\"", escape_text(value)),
        )]);
    };
    let quote = rest.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let (old, _) = rest[1..].split_once(quote)?;
    write_text(file, file.span_of(old), value)
}
