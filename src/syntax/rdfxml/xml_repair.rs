//! Prepares real RDF/XML for a parser that is stricter than the tools which wrote it, and that
//! would expand entities without bound. The text is not copied: the parser reads it through patches.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Write;
use std::ops::Range;

use quick_xml::escape::{escape, resolve_xml_entity, unescape_with};

use super::xml_attributes::{Attributes, Tag};
use super::xml_markup::{self, Markup};
use super::xml_nesting::Nesting;
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::limits;
use crate::source::SourceFile;
use crate::syntax::pieces;

/// Text for the parser to read in place of a range of the file.
pub(super) type Patch = (Range<usize>, String);

/// Entities stand for namespaces as a rule, and a short tag that holds only such stays short.
const USUAL_ENTITY_BYTES: usize = 128;

type Checked<T> = Result<T, Box<Diagnostic>>;

/// What one scan of the file has found.
pub(super) struct Survey {
    /// In order.
    pub(super) patches: Vec<Patch>,
    /// The start of the content of `rdf:RDF`, places between its elements where it may be cut, and its end.
    pub(super) bounds: Vec<usize>,
    pub(super) warnings: Vec<Diagnostic>,
}

/// An error if a limit is passed or an entity cannot be expanded.
pub(super) fn survey(file: &SourceFile) -> Checked<Survey> {
    let text = file.text();
    let mut repair = Repair {
        file,
        patches: Vec::new(),
        entities: BTreeMap::new(),
        harmless_tag: limits::NAMESPACE_BYTES,
        budget: limits::XML_ENTITY_BYTES + limits::XML_ENTITY_FACTOR * text.len(),
    };
    let (mut nesting, mut attributes) = (Nesting::new(text.len()), Attributes::new(file));
    let mut bounds = Vec::new();
    let mut targets = pieces::targets(0..text.len()).peekable();
    let (mut is_closed, mut has_doctype) = (false, false);
    for (markup, range) in xml_markup::scan(text, 0) {
        let piece = &text[range.clone()];
        match markup {
            // The text is decoded already, and the parser loses text on either side of a comment.
            Markup::Aside => repair.patches.push((range, String::new())),
            Markup::CharacterData => {
                repair.patches.push((
                    range,
                    escape(&piece["<![CDATA[".len()..piece.len() - 3]).into_owned(),
                ));
            }
            Markup::Doctype if std::mem::replace(&mut has_doctype, true) => {
                return Err(repair.fault(
                    Code::Syntax,
                    piece,
                    "expected at most one document type".into(),
                ));
            }
            Markup::Doctype => repair.doctype(piece, range)?,
            Markup::End => {
                nesting.close();
                attributes.close();
                if nesting.depth() == 0 && !bounds.is_empty() && !is_closed {
                    bounds.push(range.start);
                    is_closed = true;
                }
            }
            Markup::Start | Markup::Empty => {
                if piece.len() > repair.harmless_tag {
                    repair.weigh(piece)?;
                }
                let (depth, closes_itself) = (nesting.depth(), markup == Markup::Empty);
                let is_empty = closes_itself || text[range.end..].starts_with("</");
                let expand = |value| expanded(value, &repair.entities);
                let is_literal = attributes.enter(
                    &Tag {
                        text: piece,
                        is_empty,
                        expand: &expand,
                    },
                    &mut repair.patches,
                );
                if closes_itself {
                    attributes.close();
                }
                if depth == 0
                    && bounds.is_empty()
                    && piece
                        .split_ascii_whitespace()
                        .next()
                        .is_some_and(|name| name.ends_with(":RDF"))
                {
                    bounds.push(range.end);
                } else if depth == 1
                    && !bounds.is_empty()
                    && !is_closed
                    && targets.next_if(|&target| target <= range.start).is_some()
                {
                    bounds.push(range.start);
                }
                nesting
                    .enter(piece, closes_itself, is_literal)
                    .map_err(|message| repair.fault(Code::LimitExceeded, piece, message))?;
            }
        }
    }
    // Elements after the root would be read once for each piece.
    let is_whole = is_closed
        && bounds.last().is_some_and(|&end| {
            xml_markup::scan(text, end)
                .skip(1)
                .all(|(markup, _)| markup == Markup::Aside)
        });
    let (patches, warnings) = (repair.patches, attributes.warnings);
    Ok(Survey {
        patches,
        warnings,
        bounds: if is_whole { bounds } else { Vec::new() },
    })
}

struct Repair<'a> {
    file: &'a SourceFile,
    patches: Vec<Patch>,
    entities: BTreeMap<&'a str, String>,
    /// Bytes that entities may still expand to.
    budget: usize,
    /// A tag of at most this many bytes is too short to be worth weighing.
    harmless_tag: usize,
}

/// The name in each `&name;` of the text.
fn references(text: &str) -> impl Iterator<Item = &str> {
    memchr::memchr_iter(b'&', text.as_bytes()).filter_map(|at| {
        let rest = &text[at + 1..];
        let end = rest.find(|c: char| matches!(c, ';' | '&' | '<') || c.is_whitespace())?;
        rest[end..].starts_with(';').then(|| &rest[..end])
    })
}

/// The text with these entities spelt out, and still escaped for XML.
fn expanded<'t>(text: &'t str, entities: &BTreeMap<&str, String>) -> Cow<'t, str> {
    let mut parts = text.split('&');
    let head = parts.next().unwrap_or_default();
    parts.fold(head.into(), |mut whole, part| {
        match part
            .split_once(';')
            .and_then(|(name, rest)| Some((entities.get(name)?, rest)))
        {
            Some((value, rest)) => whole.to_mut().extend([&*escape(value), rest]),
            None => whole.to_mut().extend(["&", part]),
        }
        whole
    })
}

impl<'a> Repair<'a> {
    fn fault(&self, code: Code, text: &str, message: String) -> Box<Diagnostic> {
        Box::new(Diagnostic::new(code, self.file.span_of(text), message))
    }

    fn spend(&mut self, text: &str) -> Checked<()> {
        for name in references(text) {
            let left = self
                .budget
                .checked_sub(self.entities.get(name).map_or(0, String::len));
            self.budget = left.ok_or_else(|| {
                self.fault(
                    Code::LimitExceeded,
                    name,
                    "entities expand to far more text than the file holds".into(),
                )
            })?;
        }
        Ok(())
    }

    /// The parser compares each attribute with the others, and copies a base into each element.
    fn weigh(&self, tag: &str) -> Checked<()> {
        for (count, (name, value, whole)) in xml_markup::attributes(tag).enumerate() {
            let message = if count == limits::XML_ATTRIBUTES {
                format!(
                    "this element has more than {} attributes",
                    limits::XML_ATTRIBUTES
                )
            } else if name.starts_with("xml")
                && self.expanded_length(value) > limits::NAMESPACE_BYTES
            {
                format!(
                    "`{}` is longer than {} bytes",
                    excerpt(name),
                    limits::NAMESPACE_BYTES
                )
            } else {
                continue;
            };
            return Err(self.fault(Code::LimitExceeded, whole, message));
        }
        Ok(())
    }

    fn expanded_length(&self, value: &str) -> usize {
        references(value).fold(value.len(), |length, name| {
            let text =
                resolve_xml_entity(name).or_else(|| self.entities.get(name).map(String::as_str));
            text.map_or(length, |text| length + text.len() - name.len() - "&;".len())
        })
    }

    /// Rewrites the declarations with their values expanded and in double quotes.
    fn doctype(&mut self, doctype: &'a str, range: Range<usize>) -> Checked<()> {
        let mut external = foldhash::HashSet::default();
        let mut rest = &doctype[2..];
        while let Some(start) = rest.find("<!") {
            rest = &rest[start..];
            let length = if rest.starts_with("<!--") {
                rest.find("-->")
            } else {
                xml_markup::tag_length(rest.as_bytes())
            };
            let declaration;
            (declaration, rest) = rest.split_at(length.unwrap_or(rest.len()));
            let Some((name, value)) = declaration
                .strip_prefix("<!ENTITY")
                .and_then(|rest| rest.trim_start().split_once(char::is_whitespace))
            else {
                continue;
            };
            let value = value.trim_start();
            match value
                .chars()
                .next()
                .filter(|c| matches!(c, '"' | '\''))
                .and_then(|quote| value[1..].split(quote).next())
            {
                Some(value) => self.entity(name, value)?,
                None => _ = external.insert(name),
            }
        }
        let body = &self.file.text()[range.end..];
        if let Some(name) = external
            .iter()
            .next()
            .and_then(|_| references(body).find(|name| external.contains(name)))
        {
            return Err(self.fault(
                Code::Syntax,
                name,
                format!(
                    "`&{};` is an external entity, which hootc never loads",
                    excerpt(name)
                ),
            ));
        }
        self.spend(body)?;
        let mut rewritten = String::from("<!DOCTYPE rdf [");
        for (name, value) in &self.entities {
            _ = write!(rewritten, "<!ENTITY {name} \"{}\">", escape(value));
        }
        self.patches.push((range, rewritten + "]>"));
        Ok(())
    }

    fn entity(&mut self, name: &'a str, value: &str) -> Checked<()> {
        self.spend(value)?;
        let known = |name: &str| {
            resolve_xml_entity(name).or_else(|| self.entities.get(name).map(String::as_str))
        };
        // XML reads character references once in the declaration, and again at each use.
        match unescape_with(
            &value.replace("&#38;#", "&#").replace("&#38;amp;", "&amp;"),
            known,
        ) {
            Ok(expanded) => {
                let expanded = expanded.into_owned();
                if expanded.len() > USUAL_ENTITY_BYTES {
                    self.harmless_tag = 0;
                }
                self.entities.entry(name).or_insert(expanded);
                Ok(())
            }
            Err(error) => Err(self.fault(
                Code::Syntax,
                value,
                format!("expected only entities that are declared above: {error}"),
            )),
        }
    }
}
