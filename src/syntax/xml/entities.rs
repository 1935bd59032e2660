//! The entities that an XML file declares, and the references to them and to characters.

use foldhash::HashMap;
use memchr::{memchr, memchr3};
use quick_xml::escape::{escape, resolve_xml_entity};

use super::markup::{Doctype, Parsed, excess, fault, leading_quoted};
use crate::diagnostic::{Diagnostic, excerpt};
use crate::limits;
use crate::source::SourceFile;
use crate::syntax::intake::{Intake, Task};

/// Where a piece of text stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::syntax) enum Place {
    Content,
    /// Line breaks and tabs are spaces here, by XML 3.3.3.
    Attribute,
    /// The value of an entity, whose references to characters are read once here and again at each use.
    Declaration,
}

enum Entity {
    /// Its text, with all references spelt out.
    Internal(String),
    External,
}

pub(in crate::syntax) struct Entities<'a> {
    file: &'a SourceFile,
    declared: HashMap<&'a str, Entity>,
    /// Bytes that entities may still expand to.
    allowance: usize,
    has_doctype: bool,
}

/// What stands before the `;` of a reference, given the text after its `&`.
fn reference_name(text: &str) -> Option<&str> {
    let end = text.find(|c: char| matches!(c, ';' | '&' | '<') || c.is_whitespace())?;
    if text[end..].starts_with(';') {
        Some(&text[..end])
    } else {
        None
    }
}

/// `CharRef ::= '&#' [0-9]+ ';' | '&#x' [0-9a-fA-F]+ ';'`, given what stands after the `#`.
fn character(number: &str) -> Option<char> {
    let (digits, radix) = match number.strip_prefix('x') {
        Some(digits) => (digits, 16),
        None => (number, 10),
    };
    if digits.starts_with('+') {
        return None;
    }
    char::from_u32(u32::from_str_radix(digits, radix).ok()?).filter(|&c| c != '\0')
}

fn push_text(text: &str, place: Place, out: &mut String) {
    if place == Place::Attribute && text.contains(['\n', '\t']) {
        out.push_str(&text.replace(['\n', '\t'], " "));
    } else {
        out.push_str(text);
    }
}

impl<'a> Entities<'a> {
    pub(in crate::syntax) fn new(file: &'a SourceFile, task: Task) -> Self {
        let allowance = limits::XML_ENTITY_BYTES + limits::XML_ENTITY_FACTOR * file.text().len();
        Self {
            file,
            declared: HashMap::default(),
            allowance: task.share(allowance),
            has_doctype: false,
        }
    }

    /// Declares those of a document type. A fault in one of them is reported, and the rest are read.
    pub(in crate::syntax) fn read(
        &mut self,
        doctype: &Doctype<'a>,
        intake: &mut Intake<'_>,
    ) -> Parsed<()> {
        if std::mem::replace(&mut self.has_doctype, true) {
            return Err(doctype.misplaced(self.file));
        }
        for declaration in &doctype.declarations {
            if let Err(finding) = self.declare(declaration) {
                intake.report(*finding);
            }
        }
        Ok(())
    }

    /// `GEDecl ::= '<!ENTITY' S Name S EntityDef S? '>'`. The first for a name holds, and other
    /// declarations are passed over.
    fn declare(&mut self, declaration: &'a str) -> Parsed<()> {
        let Some(rest) = declaration.strip_prefix("<!ENTITY") else {
            return Ok(());
        };
        let Some((name, definition)) = rest.trim_start().split_once(char::is_whitespace) else {
            return Ok(());
        };
        let Some(value) = leading_quoted(definition.trim_start()) else {
            self.declared.entry(name).or_insert(Entity::External);
            return Ok(());
        };

        // An entity with a fault is declared all the same, so that its uses get no second finding.
        let mut text = String::new();
        let outcome = self.push_expanded(value, Place::Declaration, &mut text);
        self.declared.entry(name).or_insert(Entity::Internal(text));
        outcome
    }

    /// The text of an attribute's value. `buffer` holds it if it is not as it is written.
    pub(in crate::syntax) fn value<'b>(
        &mut self,
        written: &'b str,
        buffer: &'b mut String,
    ) -> Parsed<&'b str> {
        if memchr3(b'&', b'\n', b'\t', written.as_bytes()).is_none() {
            return Ok(written);
        }
        buffer.clear();
        self.push_expanded(written, Place::Attribute, buffer)?;
        Ok(buffer)
    }

    /// Appends a slice of the file, with its references spelt out.
    pub(in crate::syntax) fn push_expanded(
        &mut self,
        mut text: &str,
        place: Place,
        out: &mut String,
    ) -> Parsed<()> {
        while let Some(start) = memchr(b'&', text.as_bytes()) {
            push_text(&text[..start], place, out);
            let reference = &text[start..];
            let mut after = &reference[1..];
            if place == Place::Declaration
                && let Some(inner) = after.strip_prefix("#38;")
                && reference_name(inner)
                    .is_some_and(|name| name.starts_with('#') || resolve_xml_entity(name).is_some())
            {
                after = inner;
            }

            let Some(name) = reference_name(after) else {
                let finding = fault(
                    self.file,
                    &reference[..1],
                    "expected a name and a `;` after `&`",
                );
                return Err(finding
                    .help("an ampersand itself is written `&amp;`")
                    .into());
            };
            self.push_referent(name, out)?;
            text = &after[name.len() + 1..];
        }
        push_text(text, place, out);
        Ok(())
    }

    fn push_referent(&mut self, name: &str, out: &mut String) -> Parsed<()> {
        if let Some(text) = resolve_xml_entity(name) {
            out.push_str(text);
        } else if let Some(number) = name.strip_prefix('#') {
            let Some(character) = character(number) else {
                let message = format!(
                    "expected the number of a character, found `&{};`",
                    excerpt(name)
                );
                return Err(fault(self.file, name, message).into());
            };
            out.push(character);
        } else {
            out.push_str(self.spend(name)?);
        }
        Ok(())
    }

    /// Appends an attribute's value for an XML literal. Only the file's own entities are spelt out.
    pub(in crate::syntax) fn push_escaped(&mut self, value: &str, out: &mut String) -> Parsed<()> {
        let mut parts = value.split('&');
        let mut expanded = String::from(parts.next().unwrap_or_default());
        for part in parts {
            match part.split_once(';') {
                Some((name, rest)) if self.declared.contains_key(name) => {
                    expanded.extend([&*escape(self.spend(name)?), rest]);
                }
                _ => expanded.extend(["&", part]),
            }
        }
        push_text(&expanded.replace('"', "&quot;"), Place::Attribute, out);
        Ok(())
    }

    /// The text of one of the file's own entities, which counts against the allowance.
    fn spend(&mut self, name: &str) -> Parsed<&str> {
        let Some(Entity::Internal(text)) = self.declared.get(name) else {
            return Err(self.unknown(name).into());
        };
        let Some(left) = self.allowance.checked_sub(text.len()) else {
            let message = "entities expand to far more text than the file holds";
            return Err(excess(self.file, name, message));
        };
        self.allowance = left;
        Ok(text)
    }

    fn unknown(&self, name: &str) -> Diagnostic {
        let shown = excerpt(name);
        if self.declared.contains_key(name) {
            let message = format!("`&{shown};` is an external entity, which hootc never loads");
            return fault(self.file, name, message);
        }
        fault(
            self.file,
            name,
            format!("the entity `&{shown};` is not declared"),
        )
        .help("declare it above, in the document type, or write the text that it stands for")
    }
}
