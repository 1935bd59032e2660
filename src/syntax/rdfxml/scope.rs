//! What the open elements have put in force: namespaces, a base and a language.

use crate::source::{SourceFile, Span};
use crate::syntax::intake::Base;

#[derive(Clone)]
pub(super) struct Namespace<'a> {
    /// Empty for the default namespace.
    pub(super) prefix: &'a str,
    /// Empty where a declaration takes the prefix out of force.
    pub(super) iri: String,
    pub(super) declaration: Span,
}

pub(super) struct Language {
    /// Empty for no language.
    pub(super) tag: String,
    pub(super) declaration: Span,
}

/// Each list has the outermost first.
pub(super) struct Scope<'a> {
    pub(super) namespaces: Vec<Namespace<'a>>,
    pub(super) bases: Vec<Base>,
    pub(super) languages: Vec<Language>,
    file_base: Base,
}

/// How much was in force before an element was opened.
#[derive(Clone, Copy, Debug)]
pub(super) struct Depths {
    pub(super) namespaces: usize,
    bases: usize,
    languages: usize,
}

/// The prefix of a qualified name, which is empty if it has none, and its local name.
pub(super) fn split_name(name: &str) -> (&str, &str) {
    name.split_once(':').unwrap_or((&name[..0], name))
}

/// The prefix that an attribute of this name declares.
pub(super) fn declared_prefix(name: &str) -> Option<&str> {
    match name.strip_prefix("xmlns")? {
        "" => Some(""),
        rest => rest.strip_prefix(':'),
    }
}

impl<'a> Scope<'a> {
    pub(super) fn new(file: &SourceFile) -> Self {
        Self {
            namespaces: Vec::new(),
            bases: Vec::new(),
            languages: Vec::new(),
            file_base: Base::of(file),
        }
    }

    pub(super) fn depths(&self) -> Depths {
        Depths {
            namespaces: self.namespaces.len(),
            bases: self.bases.len(),
            languages: self.languages.len(),
        }
    }

    pub(super) fn restore(&mut self, depths: Depths) {
        self.namespaces.truncate(depths.namespaces);
        self.bases.truncate(depths.bases);
        self.languages.truncate(depths.languages);
    }

    pub(super) fn namespace(&self, prefix: &str) -> Option<&Namespace<'a>> {
        let innermost = self
            .namespaces
            .iter()
            .rfind(|namespace| namespace.prefix == prefix);
        innermost.filter(|namespace| !namespace.iri.is_empty())
    }

    pub(super) fn base(&self) -> &Base {
        self.bases.last().unwrap_or(&self.file_base)
    }
}
