//! Spells the value of a property with `rdf:parseType="Literal"`. By RDF/XML 7.2.17 it declares the
//! namespaces that it uses, and no others.

use std::ops::Range;

use foldhash::HashSet;
use quick_xml::escape::escape;

use crate::syntax::xml::entities::Entities;
use crate::syntax::xml::markup::{Attribute, Parsed, Tag};
use crate::syntax::xml::scope::{Namespace, declared_prefix, split_name};

/// An `xmlns` attribute in the text, with the space before it.
struct Declaration<'a> {
    prefix: &'a str,
    range: Range<usize>,
}

#[derive(Default)]
pub(super) struct XmlLiteral<'a> {
    text: String,
    declarations: Vec<Declaration<'a>>,
    used_prefixes: HashSet<&'a str>,
}

/// The bytes that declaring these namespaces takes.
pub(super) fn declared_length(namespaces: &[Namespace<'_>]) -> usize {
    let lengths = namespaces
        .iter()
        .map(|namespace| " xmlns:=''".len() + namespace.prefix.len() + namespace.iri.len());
    lengths.sum()
}

impl<'a> XmlLiteral<'a> {
    /// `outer` are the namespaces around the literal, for an element at its top.
    pub(super) fn start(
        &mut self,
        tag: Tag<'a>,
        attributes: &[Attribute<'a>],
        outer: &[Namespace<'a>],
        entities: &mut Entities<'a>,
    ) -> Parsed<()> {
        self.text.extend(["<", tag.name]);
        self.used_prefixes.insert(split_name(tag.name).0);

        let mut declared = HashSet::default();
        for attribute in attributes {
            let start = self.text.len();
            self.text.extend([" ", attribute.name, "=\""]);
            entities.push_escaped(attribute.value, &mut self.text)?;
            self.text.push('"');

            if let Some(prefix) = declared_prefix(attribute.name) {
                declared.insert(prefix);
                let range = start..self.text.len();
                self.declarations.push(Declaration { prefix, range });
            } else if let Some((prefix, _)) = attribute.name.split_once(':') {
                self.used_prefixes.insert(prefix);
            }
        }

        // Of several declarations of a prefix, the innermost is in force.
        let in_force: Vec<&Namespace<'a>> = outer
            .iter()
            .rev()
            .filter(|namespace| declared.insert(namespace.prefix))
            .collect();
        for namespace in in_force.into_iter().rev() {
            if !namespace.iri.is_empty() && namespace.prefix != "xml" {
                self.declare(namespace);
            }
        }
        self.text.push('>');
        Ok(())
    }

    fn declare(&mut self, namespace: &Namespace<'a>) {
        let (start, prefix) = (self.text.len(), namespace.prefix);
        let colon = if prefix.is_empty() { "" } else { ":" };
        self.text.extend([
            " xmlns",
            colon,
            prefix,
            "=\"",
            &escape(&namespace.iri),
            "\"",
        ]);
        let range = start..self.text.len();
        self.declarations.push(Declaration { prefix, range });
    }

    pub(super) fn end(&mut self, name: &str) {
        self.text.extend(["</", name, ">"]);
    }

    pub(super) fn text(&mut self, text: &str) {
        self.text.push_str(&escape(text));
    }

    pub(super) fn finish(self) -> String {
        let mut value = String::new();
        let mut copied = 0;
        for Declaration { prefix, range } in self.declarations {
            if !self.used_prefixes.contains(prefix) {
                value.push_str(&self.text[copied..range.start]);
                copied = range.end;
            }
        }
        value + &self.text[copied..]
    }
}
