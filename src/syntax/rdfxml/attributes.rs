//! Says what the names in a tag stand for, and sorts its attributes into RDF's own and the rest.

use super::content::Content;
use super::name::{Name, PropertyAttribute, XML_NAMESPACE, is_xml_name};
use super::parser::Parser;
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::limits;
use crate::names::closest;
use crate::syntax::intake::FAULTY;
use crate::syntax::xml::markup::{Attribute, Parsed, Tag, fault};
use crate::syntax::xml::scope::split_name;

/// Only this many undeclared prefixes get a suggestion, since each takes a look at every prefix.
const SUGGESTIONS: usize = 100;

/// The attributes of a tag that belong to the syntax.
#[derive(Debug, Default)]
pub(super) struct RdfAttributes<'a> {
    pub(super) id: Option<Attribute<'a>>,
    pub(super) about: Option<Attribute<'a>>,
    pub(super) parse_type: Option<Attribute<'a>>,
    pub(super) resource: Option<Attribute<'a>>,
    pub(super) node_id: Option<Attribute<'a>>,
    pub(super) datatype: Option<Attribute<'a>>,
}

impl<'a> Parser<'a> {
    /// What a qualified name stands for.
    pub(super) fn name(&mut self, written: &'a str) -> Parsed<Name> {
        let name = match self.names.get(written) {
            Some(name) => name,
            None => self.expand_name(written)?,
        };
        if self.intake.is_recording() {
            self.record_prefix(written);
            if let Name::Term(term) = name {
                self.intake.record(term, self.file.span_of(written), None);
            }
        }
        Ok(name)
    }

    fn expand_name(&mut self, written: &'a str) -> Parsed<Name> {
        let (prefix, local) = split_name(written);
        let namespace = match self.scope.namespace(prefix) {
            Some(namespace) => &namespace.iri,
            None if prefix == "xml" => XML_NAMESPACE,
            None => return self.undeclared_prefix(written, prefix),
        };
        self.iri.clear();
        self.iri.extend([namespace, local]);

        let name = match Name::reserved(&self.iri) {
            Some(name) => name,
            None => Name::Term(
                self.intake
                    .repaired_iri(&self.iri, self.file.span_of(written)),
            ),
        };
        // A long name is weighed at each use.
        if self.iri.len() <= limits::NAMESPACE_BYTES {
            self.names.insert(written, name);
        }
        Ok(name)
    }

    /// A prefix is reported at its first use.
    fn undeclared_prefix(&mut self, written: &'a str, prefix: &'a str) -> Parsed<Name> {
        if !self.undeclared_prefixes.insert(prefix) {
            return Ok(Name::Term(FAULTY));
        }
        if prefix.is_empty() {
            let message = format!("expected a namespace prefix on `{}`", excerpt(written));
            let help = "give it a prefix, or declare a default namespace with `xmlns`";
            return Err(fault(self.file, written, message).help(help).into());
        }

        let mut suggestion = None;
        if self.undeclared_prefixes.len() <= SUGGESTIONS {
            suggestion = closest(
                prefix,
                self.scope
                    .namespaces
                    .iter()
                    .map(|namespace| namespace.prefix),
            );
        }
        let prefix = excerpt(prefix);
        let finding = fault(
            self.file,
            written,
            format!("the prefix `{prefix}` is not declared"),
        );
        let help = format!("add `xmlns:{prefix}` to the outermost element");
        Err(finding
            .label("unknown prefix")
            .suggest(suggestion, help)
            .into())
    }

    pub(super) fn record_prefix(&mut self, name: &str) {
        if let Some((prefix, _)) = name.split_once(':')
            && let Some(namespace) = self.scope.namespace(prefix)
        {
            self.intake
                .record_prefix(self.file.span_of(prefix), namespace.declaration);
        }
    }

    /// An end tag spells its element's name once more.
    pub(super) fn record_end_tag(&mut self, end: Tag<'a>, content: &Content) {
        match content {
            Content::WithinLiteral | Content::Skipped => self.record_prefix(end.name),
            // A fault in the name was reported at the start tag.
            _ => _ = self.name(end.name),
        }
    }

    /// Returns RDF's own attributes of the current tag, and puts the rest into `self.property_attributes`.
    pub(super) fn sort_attributes(&mut self) -> Parsed<RdfAttributes<'a>> {
        let mut own = RdfAttributes::default();
        self.property_attributes.clear();

        for index in 0..self.attributes.len() {
            let attribute = self.attributes[index];
            // XML reserves these names, and RDF/XML 6.1.2 leaves them out.
            if attribute.name.starts_with("xml") {
                continue;
            }
            match self.attribute_name(attribute)? {
                Name::Id => own.id = Some(attribute),
                Name::About => own.about = Some(attribute),
                Name::ParseType => own.parse_type = Some(attribute),
                Name::Resource => own.resource = Some(attribute),
                Name::NodeId => own.node_id = Some(attribute),
                Name::Datatype => own.datatype = Some(attribute),
                Name::BagId => self.expect_xml_name(attribute)?,
                Name::Term(predicate) => {
                    let property = PropertyAttribute {
                        predicate,
                        attribute,
                    };
                    self.property_attributes.push(property);
                }
                Name::Rdf | Name::Description | Name::Li | Name::AboutEach => {
                    return Err(self.reserved_name(attribute.name, "an attribute"));
                }
            }
        }
        Ok(own)
    }

    fn attribute_name(&mut self, attribute: Attribute<'a>) -> Parsed<Name> {
        if attribute.name.bytes().any(|byte| byte == b':') {
            return self.name(attribute.name);
        }
        Name::of_bare_attribute(attribute.name).ok_or_else(|| {
            let message = format!(
                "expected a namespace prefix on `{}`",
                excerpt(attribute.name)
            );
            let help = "a default namespace holds for elements, and not for attributes";
            fault(self.file, attribute.name, message).help(help).into()
        })
    }

    pub(super) fn expect_xml_name(&mut self, attribute: Attribute<'a>) -> Parsed<()> {
        let value = self.entities.value(attribute.value, &mut self.value)?;
        if is_xml_name(value) {
            return Ok(());
        }
        let (name, value) = (excerpt(attribute.name), excerpt(value));
        let message = format!("expected an XML name as the value of `{name}`, found `{value}`");
        let help = "such a name starts with a letter or `_`, and holds no `:`, `/` or space";
        Err(fault(self.file, attribute.whole, message).help(help).into())
    }

    pub(super) fn reserved_name(&self, name: &str, role: &str) -> Box<Diagnostic> {
        let message = format!("`{}` cannot be {role}", excerpt(name));
        let finding = fault(self.file, name, message);
        finding.label("RDF/XML reserves this name").into()
    }

    /// Fails if more than one of these attributes is there.
    pub(super) fn expect_at_most_one(&self, rivals: &[Option<Attribute<'a>>]) -> Parsed<()> {
        let mut present = rivals.iter().flatten();
        let (Some(first), Some(second)) = (present.next(), present.next()) else {
            return Ok(());
        };
        let message = format!(
            "expected `{}` or `{}`, and not both",
            excerpt(first.name),
            excerpt(second.name)
        );
        Err(fault(self.file, second.whole, message).into())
    }

    /// Warns of an attribute that yields nothing where it stands.
    pub(super) fn ignore(&mut self, attribute: Attribute<'a>, place: &str, help: &str) {
        let message = format!("`{}` means nothing {place}", excerpt(attribute.name));
        let warning = Diagnostic::new(
            Code::IgnoredText,
            self.file.span_of(attribute.whole),
            message,
        );
        self.intake.report(warning.help(help));
    }
}
