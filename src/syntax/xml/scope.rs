//! What the open elements have put in force: namespaces, a base and a language.

use super::entities::Entities;
use super::markup::{Attribute, Parsed, excess};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::limits;
use crate::source::{SourceFile, Span};
use crate::syntax::intake::{Base, Intake};

#[derive(Clone)]
pub(in crate::syntax) struct Namespace<'a> {
    /// Empty for the default namespace.
    pub(in crate::syntax) prefix: &'a str,
    /// Empty where a declaration takes the prefix out of force.
    pub(in crate::syntax) iri: String,
    pub(in crate::syntax) declaration: Span,
}

pub(in crate::syntax) struct Language {
    /// Empty for no language.
    pub(in crate::syntax) tag: String,
    pub(in crate::syntax) declaration: Span,
}

/// Each list has the outermost first.
pub(in crate::syntax) struct Scope<'a> {
    pub(in crate::syntax) namespaces: Vec<Namespace<'a>>,
    pub(in crate::syntax) bases: Vec<Base>,
    pub(in crate::syntax) languages: Vec<Language>,
    file: &'a SourceFile,
    file_base: Base,
}

/// How much was in force before an element was opened.
#[derive(Clone, Copy, Debug)]
pub(in crate::syntax) struct Depths {
    pub(in crate::syntax) namespaces: usize,
    bases: usize,
    languages: usize,
}

/// The prefix of a qualified name, which is empty if it has none, and its local name.
pub(in crate::syntax) fn split_name(name: &str) -> (&str, &str) {
    name.split_once(':').unwrap_or((&name[..0], name))
}

/// The prefix that an attribute of this name declares.
pub(in crate::syntax) fn declared_prefix(name: &str) -> Option<&str> {
    match name.strip_prefix("xmlns")? {
        "" => Some(""),
        rest => rest.strip_prefix(':'),
    }
}

impl<'a> Scope<'a> {
    pub(in crate::syntax) fn new(file: &'a SourceFile) -> Self {
        Self {
            namespaces: Vec::new(),
            bases: Vec::new(),
            languages: Vec::new(),
            file,
            file_base: Base::of(file),
        }
    }

    /// Puts the namespaces, the base and the language of a tag in force.
    pub(in crate::syntax) fn enter(
        &mut self,
        attributes: &[Attribute<'a>],
        entities: &mut Entities<'a>,
        intake: &mut Intake<'_>,
    ) -> Parsed<()> {
        for attribute in attributes {
            if !attribute.name.starts_with("xml") {
                continue;
            }
            let value = entities
                .value(attribute.value, &mut String::new())?
                .to_owned();
            // Many names or literals may repeat it.
            if value.len() > limits::NAMESPACE_BYTES {
                let name = excerpt(attribute.name);
                let message = format!("`{name}` is longer than {} bytes", limits::NAMESPACE_BYTES);
                return Err(excess(self.file, attribute.whole, message));
            }
            let declaration = self.file.span_of(attribute.whole);

            if let Some(prefix) = declared_prefix(attribute.name) {
                self.declare_namespace(prefix, value, declaration)?;
            } else if attribute.name == "xml:base" {
                let base = self.base().join(&value, declaration)?;
                self.bases.push(base);
            } else if attribute.name == "xml:lang" {
                self.declare_language(value, declaration, intake);
            }
        }
        Ok(())
    }

    fn declare_namespace(&mut self, prefix: &'a str, iri: String, declaration: Span) -> Parsed<()> {
        if self.namespaces.len() == limits::XML_ATTRIBUTES {
            let message = format!(
                "more than {} namespaces are declared around this place",
                limits::XML_ATTRIBUTES
            );
            return Err(Diagnostic::new(Code::LimitExceeded, declaration, message).into());
        }
        self.namespaces.push(Namespace {
            prefix,
            iri,
            declaration,
        });
        Ok(())
    }

    fn declare_language(&mut self, mut tag: String, declaration: Span, intake: &mut Intake<'_>) {
        if tag.contains('_') {
            let locale = excerpt(&tag);
            tag = tag.replace('_', "-");
            let meant = excerpt(&tag);
            let message = format!("`{locale}` is no language tag, and is read as `{meant}`");
            let warning = Diagnostic::new(Code::IgnoredText, declaration, message);
            intake.report(warning.help(format!("write `{meant}`")));
        }
        self.languages.push(Language { tag, declaration });
    }

    pub(in crate::syntax) fn depths(&self) -> Depths {
        Depths {
            namespaces: self.namespaces.len(),
            bases: self.bases.len(),
            languages: self.languages.len(),
        }
    }

    pub(in crate::syntax) fn restore(&mut self, depths: Depths) {
        self.namespaces.truncate(depths.namespaces);
        self.bases.truncate(depths.bases);
        self.languages.truncate(depths.languages);
    }

    pub(in crate::syntax) fn namespace(&self, prefix: &str) -> Option<&Namespace<'a>> {
        let innermost = self
            .namespaces
            .iter()
            .rfind(|namespace| namespace.prefix == prefix);
        innermost.filter(|namespace| !namespace.iri.is_empty())
    }

    pub(in crate::syntax) fn base(&self) -> &Base {
        self.bases.last().unwrap_or(&self.file_base)
    }
}
