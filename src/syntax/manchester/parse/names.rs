//! The leaves of an expression: names, properties and values.

use std::borrow::Cow;

use super::{Parsed, Parser};
use crate::diagnostic::{CURLY_QUOTES, Code, Diagnostic};
use crate::syntax::manchester::words::{RESTRICTIONS, ends_word, is_heading, is_reserved};
use crate::syntax::manchester::{Dialect, Name, Property, Quoting, Value};
use crate::syntax::quoted;

/// How far the quote that closes a label is looked for, in a document.
const LABEL_BYTES: usize = 4096;

impl<'a> Parser<'a> {
    pub(super) fn try_property(&mut self) -> Option<Property<'a>> {
        self.scan_property().ok()
    }

    pub(in crate::syntax) fn property(&mut self) -> Parsed<Property<'a>> {
        self.scan_property().map_err(|wanted| self.expected(wanted))
    }

    /// Fails with what was expected, and words no finding, since most callers only look ahead.
    fn scan_property(&mut self) -> Result<Property<'a>, &'static str> {
        let mut open = usize::from(self.eat("("));
        let mut is_inverse = self.eat_word("inverse");
        open += usize::from(is_inverse && self.eat("("));
        let mut name = self.scan_name().ok_or("a property")?;
        let has_shorthand = self.dialect == Dialect::Inline;
        if has_shorthand
            && let (Quoting::Bare, Cow::Borrowed(text)) = (name.quoting, &name.text)
            && let Some(stem) = text.strip_suffix('-').filter(|stem| !stem.is_empty())
        {
            name = Name {
                text: stem.into(),
                range: name.range.start..name.range.end - 1,
                ..name
            };
            self.at -= 1;
        }
        if has_shorthand && self.text[self.at..].starts_with('-') {
            self.at += 1;
            is_inverse = !is_inverse;
        }
        if (0..open).all(|_| self.eat(")")) {
            Ok(Property { name, is_inverse })
        } else {
            Err("`)`")
        }
    }

    pub(in crate::syntax) fn name(&mut self, wanted: &str) -> Parsed<Name<'a>> {
        self.scan_name().ok_or_else(|| {
            let rest = self.rest();
            if !rest.starts_with(['\'', '"']) {
                return self.expected(wanted);
            }
            let length = match self.dialect {
                Dialect::Inline => rest.len(),
                Dialect::Document => rest.find('\n').unwrap_or(rest.len()),
            };
            let span = self.span.part(self.at..self.at + length);
            Diagnostic::new(Code::Syntax, span, "expected a closing quote").into()
        })
    }

    /// The length of the string at the start of `rest`. In a document it may run over several lines.
    /// If it does, and its last quote is followed by a word, then that quote opens a later string.
    fn string_length(&mut self, rest: &str) -> Option<usize> {
        if self.at >= self.unclosed_from {
            return None;
        }
        let Some(closing) = quoted::closing_quote(rest) else {
            self.unclosed_from = self.at;
            return None;
        };
        let (string, after) = rest.split_at(closing + 1);
        let is_unclosed = self.dialect == Dialect::Document
            && after.starts_with(char::is_alphanumeric)
            && string.contains('\n');
        if is_unclosed {
            None
        } else {
            Some(string.len())
        }
    }

    fn scan_name(&mut self) -> Option<Name<'a>> {
        let mut rest = self.rest();
        if self.dialect == Dialect::Document && rest.starts_with('\'') {
            rest = rest[..rest.floor_char_boundary(LABEL_BYTES)]
                .lines()
                .next()?;
        }
        let (quoting, length) = match rest.chars().next()? {
            '"' => (Quoting::Double, self.string_length(rest)?),
            '\'' => (Quoting::Single, label_length(rest)?),
            '<' => (Quoting::Bare, iri_length(rest)?),
            first if CURLY_QUOTES.contains(&first) => return None,
            _ => {
                let word = self.word();
                let is_keyword = match self.dialect {
                    Dialect::Inline => is_reserved(word),
                    // The OWL API writes a property that is called `value` or `max` with no prefix.
                    Dialect::Document => {
                        is_heading(word) || (is_reserved(word) && !RESTRICTIONS.contains(&word))
                    }
                };
                if word.is_empty() || is_keyword {
                    return None;
                }
                (Quoting::Bare, word.len())
            }
        };
        let text = match (quoting, self.dialect) {
            (Quoting::Bare, _) => rest[..length].into(),
            (Quoting::Double, Dialect::Document) => match &rest[1..length - 1] {
                plain if !plain.contains('\\') => plain.into(),
                escaped => quoted::unescape_owl(escaped, &mut String::new())
                    .to_owned()
                    .into(),
            },
            _ => quoted::unescape(&rest[1..length - 1]),
        };
        self.at += length;
        Some(Name {
            text,
            quoting,
            range: self.at - length..self.at,
        })
    }

    pub(in crate::syntax) fn value(&mut self) -> Parsed<Value<'a>> {
        let name = self.name("an individual or a literal")?;
        let after = &self.text[self.at..];
        if name.quoting == Quoting::Double && after.starts_with("^^") {
            self.at += 2;
            return Ok(Value::Typed(name, self.name("a datatype")?));
        }
        let Some(tag) = after.strip_prefix('@').map(quoted::leading_tag) else {
            return Ok(Value::Name(name));
        };
        let is_valid = match self.dialect {
            Dialect::Inline => quoted::is_language_tag(tag),
            Dialect::Document => name.quoting == Quoting::Double && quoted::is_turtle_tag(tag),
        };
        if !is_valid {
            return Err(self.expected("a language tag"));
        }
        self.at += 1 + tag.len();
        Ok(Value::Tagged(name, tag))
    }
}

/// The length of the label in single quotes that starts `text`. An apostrophe within a word, as in
/// `'baker's yeast'`, closes nothing.
fn label_length(text: &str) -> Option<usize> {
    quoted::quotes(text).map(|quote| quote + 1).find(|&end| {
        let after = &text[end..];
        let after = after.strip_prefix('-').unwrap_or(after);
        after.is_empty() || after.starts_with(ends_word)
    })
}

/// The length of the IRI in angle brackets that starts `text`.
fn iri_length(text: &str) -> Option<usize> {
    let end = text.find(|c: char| c == '>' || c.is_ascii_whitespace())?;
    if text[end..].starts_with('>') {
        Some(end + 1)
    } else {
        None
    }
}
