//! Writes tags and text, and says what XML cannot spell.

use std::borrow::Cow;
use std::iter::repeat_n;

use quick_xml::escape::{escape, partial_escape};

use crate::rdf::{Layout, Statement};
use crate::syntax::Loss;

const INDENT: &str = "    ";

/// A start tag up to its name, so that attributes can follow.
pub(in crate::syntax) fn open(name: &str, depth: usize, text: &mut String) {
    text.extend(repeat_n(INDENT, depth).chain(["<", name]));
}

/// An end tag, which ends its line.
pub(in crate::syntax) fn close(name: &str, depth: usize, text: &mut String) {
    text.extend(repeat_n(INDENT, depth).chain(["</", name, ">\n"]));
}

pub(in crate::syntax) fn attribute(name: &str, value: &str, text: &mut String) {
    text.extend([" ", name, "=\"", &escape(value), "\""]);
}

/// The text of an element. An XML reader would turn a raw carriage return into a line feed.
pub(in crate::syntax) fn escape_text(text: &str) -> Cow<'_, str> {
    let escaped = partial_escape(text);
    if escaped.contains('\r') {
        return escaped.replace('\r', "&#13;").into();
    }
    escaped
}

/// The loss of a statement whose literal holds a character that XML 1.0 forbids.
pub(in crate::syntax) fn forbidden_character(
    layout: &Layout<'_>,
    statement: &Statement,
) -> Option<Loss> {
    let is_forbidden = |c: char| {
        (c < ' ' && !matches!(c, '\t' | '\n' | '\r')) || matches!(c, '\u{FFFE}' | '\u{FFFF}')
    };
    let literal = layout.terms.literal(statement.object)?;
    literal.text.contains(is_forbidden).then_some(Loss {
        kind: "control character",
        span: statement.span,
        is_fatal: true,
    })
}
