//! Makes statements of elements, by the productions of RDF 1.1 XML Syntax, section 7.2.

use super::attributes::RdfAttributes;
use super::content::{Content, LoneType, Property, Value};
use super::literal::XmlLiteral;
use super::name::{Name, PropertyAttribute};
use super::parser::Parser;
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::edition::Age;
use crate::names::closest;
use crate::rdf::{Slot, TermId, vocab};
use crate::source::Span;
use crate::syntax::intake::FAULTY;
use crate::syntax::xml::markup::{Attribute, Parsed, Tag, fault, is_blank};

const PARSE_TYPES: [&str; 3] = ["Literal", "Resource", "Collection"];

impl<'a> Parser<'a> {
    /// `doc ::= RDF | nodeElement`, or an element within one of these.
    pub(super) fn rdf_element(&mut self, tag: Tag<'a>) -> Parsed<Content> {
        let name = self.name(tag.name)?;
        if name == Name::Term(FAULTY) {
            return Ok(self.skip_element());
        }
        let own = self.sort_attributes()?;

        match self.open.last().map(|parent| &parent.content) {
            None if name == Name::Rdf => Ok(Content::Nodes),
            Some(&Content::Properties { subject, .. }) => {
                self.property_element(tag, name, subject, &own)
            }
            _ => self.node_element(tag, name, &own),
        }
    }

    /// The content of an element at fault. A property around it has lost its value.
    pub(super) fn skip_element(&mut self) -> Content {
        if let Some(Content::Value(value)) = self.parent_content() {
            value.node = Some(FAULTY);
        }
        Content::Skipped
    }

    fn parent_content(&mut self) -> Option<&mut Content> {
        Some(&mut self.open.last_mut()?.content)
    }

    /// `nodeElement ::= start-element(URI == nodeElementURIs, attributes == set((idAttr | nodeIdAttr |
    /// aboutAttr)?, propertyAttr*)) propertyEltList end-element()`
    fn node_element(
        &mut self,
        tag: Tag<'a>,
        name: Name,
        own: &RdfAttributes<'a>,
    ) -> Parsed<Content> {
        let class = match name {
            Name::Description => None,
            Name::Term(class) => Some(class),
            _ => return Err(self.reserved_name(tag.name, "the element of a node")),
        };
        let object_of = self.slot_for_node(tag)?;
        self.expect_at_most_one(&[own.id, own.about, own.node_id])?;
        for attribute in [own.resource, own.datatype, own.parse_type]
            .into_iter()
            .flatten()
        {
            self.ignore(attribute, "on a node", "a node is named by `rdf:about`");
        }

        let subject = if let Some(about) = own.about {
            self.reference(about, object_of)?
        } else if let Some(id) = own.id {
            self.fragment(id, object_of)?
        } else if let Some(node_id) = own.node_id {
            self.labelled_blank(node_id)?
        } else {
            self.intake.builder.blank()
        };
        match self.parent_content() {
            Some(Content::Value(value)) => value.node = Some(subject),
            Some(Content::Collection { members, .. }) => members.push(subject),
            _ => {}
        }

        let span = self.file.span_of(tag.whole);
        if let Some(class) = class {
            self.add(subject, vocab::TYPE, class, span);
        }
        self.add_property_attributes(subject, span)?;
        Ok(Content::Properties { subject, items: 0 })
    }

    /// The place that a node fills in the property around it, which must have room for it.
    fn slot_for_node(&self, tag: Tag<'a>) -> Parsed<Option<Slot>> {
        match self.open.last().map(|parent| &parent.content) {
            Some(Content::Value(value)) if value.node.is_some_and(|node| node != FAULTY) => {
                let message = "expected one value in this property; several need `rdf:parseType=\"Collection\"`";
                Err(fault(self.file, tag.whole, message).into())
            }
            Some(Content::Value(Value { node: None, .. })) if !is_blank(&self.text) => {
                let message = "expected text or an element in this property, and not both";
                let help =
                    "markup within text needs `rdf:parseType=\"Literal\"`, or `&lt;` for each `<`";
                Err(fault(self.file, tag.whole, message).help(help).into())
            }
            Some(Content::Value(value)) => Ok(Some(value.property.slot)),
            Some(Content::Collection { property, .. }) => Ok(Some(Slot {
                predicate: vocab::FIRST,
                ..property.slot
            })),
            _ => Ok(None),
        }
    }

    /// `propertyElt ::= resourcePropertyElt | literalPropertyElt | parseTypeLiteralPropertyElt |
    /// parseTypeResourcePropertyElt | parseTypeCollectionPropertyElt | parseTypeOtherPropertyElt | emptyPropertyElt`
    fn property_element(
        &mut self,
        tag: Tag<'a>,
        name: Name,
        subject: TermId,
        own: &RdfAttributes<'a>,
    ) -> Parsed<Content> {
        let predicate = match name {
            Name::Term(predicate) => predicate,
            Name::Li => self.next_item(),
            _ => return Err(self.reserved_name(tag.name, "the element of a property")),
        };
        let mut property = Property {
            slot: Slot { subject, predicate },
            reification: None,
        };
        if let Some(id) = own.id {
            self.expect_xml_name(id)?;
            property.reification = Some(self.fragment(id, None)?);
        }
        if let Some(about) = own.about {
            self.ignore(
                about,
                "on a property",
                "a property names its value by `rdf:resource`",
            );
        }

        let span = self.file.span_of(tag.whole);
        match own.parse_type {
            Some(parse_type) => self.with_parse_type(property, parse_type, own, span),
            None => self.without_parse_type(property, own, span),
        }
    }

    /// `rdf:li` stands for `rdf:_1`, `rdf:_2` and so on within each node, by section 7.4.
    fn next_item(&mut self) -> TermId {
        let Some(Content::Properties { items, .. }) = self.parent_content() else {
            return FAULTY;
        };
        *items += 1;
        let local = format!("_{items}");
        self.intake.builder.iri_in(vocab::RDF, &local)
    }

    fn with_parse_type(
        &mut self,
        property: Property,
        parse_type: Attribute<'a>,
        own: &RdfAttributes<'a>,
        span: Span,
    ) -> Parsed<Content> {
        let mut others: Vec<Attribute<'a>> = [own.resource, own.node_id, own.datatype]
            .into_iter()
            .flatten()
            .collect();
        others.extend(self.property_attributes.iter().map(|other| other.attribute));
        for other in others {
            self.ignore(other, "beside a parse type", "remove one of the two");
        }

        match self.entities.value(parse_type.value, &mut self.value)? {
            "Resource" => {
                let subject = self.intake.builder.blank();
                self.add_property(property, subject, span);
                return Ok(Content::Properties { subject, items: 0 });
            }
            "Collection" => {
                let members = Vec::new();
                return Ok(Content::Collection { property, members });
            }
            "Literal" => {}
            unknown => {
                let message = format!(
                    "`{}` is no parse type, so the content is read as a literal",
                    excerpt(unknown)
                );
                let warning = Diagnostic::new(
                    Code::IgnoredText,
                    self.file.span_of(parse_type.whole),
                    message,
                );
                let help = "write `Literal`, `Resource` or `Collection`";
                self.intake
                    .report(warning.suggest(closest(unknown, PARSE_TYPES), help));
            }
        }
        self.literal = XmlLiteral::default();
        Ok(Content::Literal(property))
    }

    /// `emptyPropertyElt ::= start-element(URI == propertyElementURIs, attributes == set(idAttr?,
    /// (resourceAttr | nodeIdAttr | datatypeAttr)?, propertyAttr*)) end-element()`, or the start of a
    /// property that holds text or a node.
    fn without_parse_type(
        &mut self,
        property: Property,
        own: &RdfAttributes<'a>,
        span: Span,
    ) -> Parsed<Content> {
        self.expect_at_most_one(&[own.resource, own.node_id])?;
        let mut value = Value {
            property,
            node: None,
            datatype: None,
            lone_type: None,
        };
        if let Some(datatype) = own.datatype {
            value.datatype = Some(self.reference(datatype, None)?);
        }

        if let Some(resource) = own.resource {
            value.node = Some(self.reference(resource, Some(property.slot))?);
        } else if let Some(node_id) = own.node_id {
            value.node = Some(self.labelled_blank(node_id)?);
        } else if let [
            PropertyAttribute {
                predicate: vocab::TYPE,
                attribute,
            },
        ] = self.property_attributes[..]
        {
            value.lone_type = Some(LoneType {
                class: self.reference(attribute, None)?,
                span: self.file.span_of(attribute.whole),
            });
        } else if !self.property_attributes.is_empty() {
            value.node = Some(self.intake.builder.blank());
        }

        if let Some(node) = value.node {
            self.add_property_attributes(node, span)?;
        }
        self.text.clear();
        Ok(Content::Value(value))
    }

    /// Makes the statements that had to wait for an element's end. `inside` is what stands between its tags.
    pub(super) fn end_element(&mut self, content: Content, span: Span, inside: Span) {
        match content {
            Content::Value(value) => {
                let object = self.object_of(&value, span, inside);
                self.add_property(value.property, object, span);
            }
            Content::Collection { property, members } => {
                let mut rest = vocab::NIL;
                for member in members.into_iter().rev() {
                    let cell = self.intake.builder.blank();
                    self.add(cell, vocab::FIRST, member, span);
                    self.add(cell, vocab::REST, rest, span);
                    rest = cell;
                }
                self.add_property(property, rest, span);
            }
            Content::Literal(property) => {
                let text = std::mem::take(&mut self.literal).finish();
                let literal = self.intake.typed(&text, vocab::XML_LITERAL);
                self.intake.record(literal, inside, Some(property.slot));
                self.add_property(property, literal, span);
            }
            Content::Nodes
            | Content::Properties { .. }
            | Content::WithinLiteral
            | Content::Skipped => {}
        }
    }

    fn object_of(&mut self, value: &Value, span: Span, inside: Span) -> TermId {
        if let Some(lone_type) = value.lone_type {
            if value.node.is_none() && is_blank(&self.text) {
                let node = self.intake.builder.blank();
                self.add(node, vocab::TYPE, lone_type.class, span);
                return node;
            }
            let message = "a type means nothing on a property that holds a value";
            let warning = Diagnostic::new(Code::IgnoredText, lone_type.span, message).age(Age::New);
            self.intake.report(
                warning.help("a literal takes `rdf:datatype`, and a node a type of its own"),
            );
        }
        if let Some(node) = value.node {
            return node;
        }

        let literal = match (value.datatype, self.scope.languages.last()) {
            (Some(datatype), _) => {
                self.intake.warn_if_repaired(datatype, span);
                self.intake.typed(&self.text, datatype)
            }
            (None, Some(language)) => {
                self.intake
                    .tagged(&self.text, &language.tag, language.declaration)
            }
            (None, None) => self.intake.builder.plain(&self.text),
        };
        self.intake
            .record(literal, inside, Some(value.property.slot));
        literal
    }

    /// `propertyAttr ::= attribute(URI == propertyAttributeURIs, string-value == anyString)`
    fn add_property_attributes(&mut self, subject: TermId, span: Span) -> Parsed<()> {
        for index in 0..self.property_attributes.len() {
            let PropertyAttribute {
                predicate,
                attribute,
            } = self.property_attributes[index];
            let slot = Slot { subject, predicate };
            let object = if predicate == vocab::TYPE {
                self.reference(attribute, Some(slot))?
            } else {
                self.attribute_literal(attribute, slot)?
            };
            self.add(subject, predicate, object, span);
        }
        Ok(())
    }

    fn attribute_literal(&mut self, attribute: Attribute<'a>, object_of: Slot) -> Parsed<TermId> {
        let text = self.entities.value(attribute.value, &mut self.value)?;
        let literal = match self.scope.languages.last() {
            Some(language) => self
                .intake
                .tagged(text, &language.tag, language.declaration),
            None => self.intake.builder.plain(text),
        };
        self.intake
            .record(literal, self.file.span_of(attribute.value), Some(object_of));
        Ok(literal)
    }

    /// The IRI that an attribute's value refers to.
    fn reference(&mut self, attribute: Attribute<'a>, object_of: Option<Slot>) -> Parsed<TermId> {
        let span = self.file.span_of(attribute.value);
        let reference = self.entities.value(attribute.value, &mut self.value)?;
        let term = self.intake.valid_iri(reference, span).unwrap_or_else(|| {
            self.scope.base().resolve(reference, &mut self.iri);
            self.intake.repaired_iri(&self.iri, span)
        });
        self.intake.record(term, span, object_of);
        Ok(term)
    }

    /// `idAttr`: `rdf:ID="x"` names `#x`.
    fn fragment(&mut self, id: Attribute<'a>, object_of: Option<Slot>) -> Parsed<TermId> {
        let span = self.file.span_of(id.value);
        let reference = ["#", self.entities.value(id.value, &mut self.value)?].concat();
        self.scope.base().resolve(&reference, &mut self.iri);
        let term = self.intake.repaired_iri(&self.iri, span);
        self.intake.record(term, span, object_of);
        Ok(term)
    }

    /// `nodeIdAttr`. Any text names a blank node, as it does for other tools.
    fn labelled_blank(&mut self, node_id: Attribute<'a>) -> Parsed<TermId> {
        let label = self.entities.value(node_id.value, &mut self.value)?;
        Ok(self
            .intake
            .labelled_blank(label, self.file.span_of(node_id.value)))
    }

    /// Adds a property's statement, and its reification by section 7.3.
    fn add_property(&mut self, property: Property, object: TermId, span: Span) {
        let Slot { subject, predicate } = property.slot;
        self.add(subject, predicate, object, span);
        if let Some(statement) = property.reification {
            self.add(statement, vocab::TYPE, vocab::STATEMENT, span);
            self.add(statement, vocab::SUBJECT, subject, span);
            self.add(statement, vocab::PREDICATE, predicate, span);
            self.add(statement, vocab::OBJECT, object, span);
        }
    }

    fn add(&mut self, subject: TermId, predicate: TermId, object: TermId, span: Span) {
        while let Some(namespace) = self.unbound.pop() {
            self.intake
                .bind(namespace.prefix, &namespace.iri, namespace.declaration);
        }
        // A baseline knows such a warning by the text of the first statement that holds the IRI.
        for term in [subject, predicate, object] {
            self.intake.warn_if_repaired(term, span);
        }
        self.intake.add(Slot { subject, predicate }, object, span);
    }
}
