//! Says what each element and its attributes stand for, in the nodes that functional syntax would give.

use super::parser::Parser;
use super::state::{Element, LiteralType, Relative};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::names::{closest, iri};
use crate::owl::Keyword as K;
use crate::owl::assemble::{Content, Node};
use crate::rdf::{TermId, vocab};
use crate::source::Span;
use crate::syntax::intake::FAULTY;
use crate::syntax::xml::markup::{Attribute, Parsed, Tag, fault};
use crate::syntax::xml::scope::split_name;

/// The elements that have no keyword.
const TERM_ELEMENTS: [&str; 4] = ["IRI", "AbbreviatedIRI", "AnonymousIndividual", "Literal"];

/// Its attributes tell a validator where the schema is.
const SCHEMA_INSTANCE: &str = "http://www.w3.org/2001/XMLSchema-instance";

impl<'a> Parser<'a> {
    pub(super) fn root(&mut self, tag: Tag<'a>) -> Parsed<Element> {
        if self.local_name(tag)? != "Ontology" {
            let message = format!("expected `Ontology`, found `{}`", excerpt(tag.name));
            let help = "if this is RDF/XML, rename it to end in `.owl`, or pass `--from rdfxml`";
            return Err(fault(self.file, tag.name, message).help(help).into());
        }
        if let Some(attribute) = self.attribute("ontologyIRI") {
            let (iri, span) = (self.iri_in(attribute)?, self.file.span_of(attribute.whole));
            self.header.name(iri, span, &mut self.intake);
        }
        if let Some(attribute) = self.attribute("versionIRI") {
            let (iri, span) = (self.iri_in(attribute)?, self.file.span_of(attribute.whole));
            self.header.version(iri, span, &mut self.intake);
        }
        self.warn_of_other_attributes(tag);
        Ok(Element::Ontology)
    }

    /// `is_at_top` says whether it is a child of `Ontology`.
    pub(super) fn element(&mut self, tag: Tag<'a>, is_at_top: bool) -> Parsed<Element> {
        let span = self.file.span_of(tag.whole);
        let element = match self.local_name(tag)? {
            "IRI" => Element::Iri,
            "AbbreviatedIRI" => Element::AbbreviatedIri,
            "Literal" => Element::Literal(self.literal_type()?),
            "AnonymousIndividual" => {
                let id = self.required(tag, "nodeID")?;
                let id = self.entities.value(id.value, &mut self.value)?;
                let label = id.strip_prefix("_:").unwrap_or(id);
                let node = self.intake.labelled_blank(label, span);
                self.push(Content::Anonymous(node), span);
                Element::Empty
            }
            "Prefix" if is_at_top => self.prefix(tag)?,
            name => {
                let keyword = K::from_name(name).ok_or_else(|| self.unknown_element(tag))?;
                self.push(Content::Construct(keyword), span);
                self.construct(keyword, tag)?
            }
        };
        if element.takes_text() {
            self.text.clear();
        }
        self.warn_of_other_attributes(tag);
        Ok(element)
    }

    /// Reads the operand that a construct holds in an attribute, if it does.
    fn construct(&mut self, keyword: K, tag: Tag<'a>) -> Parsed<Element> {
        match keyword {
            K::Import => return Ok(Element::Iri),
            K::Class
            | K::Datatype
            | K::ObjectProperty
            | K::DataProperty
            | K::AnnotationProperty
            | K::NamedIndividual
            | K::Variable => {
                self.push_name(tag, "IRI")?;
                return Ok(Element::Empty);
            }
            K::BuiltInAtom => self.push_name(tag, "IRI")?,
            K::FacetRestriction => self.push_name(tag, "facet")?,
            K::ObjectMinCardinality
            | K::ObjectMaxCardinality
            | K::ObjectExactCardinality
            | K::DataMinCardinality
            | K::DataMaxCardinality
            | K::DataExactCardinality => self.push_count(tag)?,
            _ => {}
        }
        Ok(Element::Construct)
    }

    /// `written` is what stands between the tags of an element that holds text.
    pub(super) fn end_text(&mut self, element: Element, written: &str) {
        let text = std::mem::take(&mut self.text);
        let trimmed = self.file.span_of(written.trim());
        match element {
            Element::Literal(kind) => {
                let literal = match kind {
                    LiteralType::Datatype(datatype) => self.intake.typed(&text, datatype),
                    LiteralType::Language(tag, span) => self.intake.tagged(&text, &tag, span),
                };
                let span = self.file.span_of(written);
                self.intake.record(literal, span, None);
                self.push(Content::Literal(literal), span);
            }
            Element::AbbreviatedIri => {
                let term = self.expand(text.trim(), trimmed);
                self.push(Content::Iri(term), trimmed);
            }
            _ => {
                let term = self.resolve(text.trim(), trimmed);
                self.push(Content::Iri(term), trimmed);
            }
        }
        self.text = text;
    }

    fn push(&mut self, content: Content, span: Span) {
        self.is_faulty |= matches!(content, Content::Iri(FAULTY) | Content::Literal(FAULTY));
        self.nodes.push(Node {
            content,
            span,
            descendants: 0,
        });
    }

    /// A file that declares no namespace at all is read as if it had OWL's.
    fn local_name(&self, tag: Tag<'a>) -> Parsed<&'a str> {
        let (prefix, local) = split_name(tag.name);
        let message = match self.scope.namespace(prefix) {
            Some(namespace) if namespace.iri == vocab::OWL => return Ok(local),
            None if prefix.is_empty() => return Ok(local),
            None => format!("the prefix `{}` is not declared", excerpt(prefix)),
            Some(namespace) => format!(
                "`{}` is in the namespace `{}`, which is not OWL's",
                excerpt(tag.name),
                excerpt(&namespace.iri)
            ),
        };
        let help = format!("the elements of OWL/XML are in `{}`", vocab::OWL);
        Err(fault(self.file, tag.name, message).help(help).into())
    }

    fn unknown_element(&self, tag: Tag<'a>) -> Box<Diagnostic> {
        let message = format!("OWL/XML has no element `{}`", excerpt(tag.name));
        let keywords = K::ALL.iter().map(|keyword| keyword.name());
        let suggestion = closest(split_name(tag.name).1, keywords.chain(TERM_ELEMENTS));
        let help = "elements are named as in functional syntax, such as `SubClassOf`";
        fault(self.file, tag.name, message)
            .suggest(suggestion, help)
            .into()
    }

    /// Takes an attribute of the current tag.
    fn attribute(&mut self, name: &str) -> Option<Attribute<'a>> {
        let index = self.attributes.iter().position(|one| one.name == name)?;
        Some(self.attributes.remove(index))
    }

    fn required(&mut self, tag: Tag<'a>, name: &str) -> Parsed<Attribute<'a>> {
        self.attribute(name).ok_or_else(|| {
            let message = format!("`{}` lacks the attribute `{name}`", excerpt(tag.name));
            fault(self.file, tag.whole, message).into()
        })
    }

    fn warn_of_other_attributes(&mut self, tag: Tag<'a>) {
        for attribute in &self.attributes {
            let (prefix, _) = split_name(attribute.name);
            let namespace = self.scope.namespace(prefix);
            let is_for_xml = (attribute.name.starts_with("xml") && attribute.name != "xml:lang")
                || namespace.is_some_and(|namespace| namespace.iri == SCHEMA_INSTANCE);
            if !is_for_xml {
                let (name, element) = (excerpt(attribute.name), excerpt(tag.name));
                let message = format!("`{name}` means nothing on this `{element}`");
                let span = self.file.span_of(attribute.whole);
                self.intake
                    .report(Diagnostic::new(Code::IgnoredText, span, message));
            }
        }
    }

    fn prefix(&mut self, tag: Tag<'a>) -> Parsed<Element> {
        let (name, namespace) = (self.required(tag, "name")?, self.required(tag, "IRI")?);
        let reference = self.entities.value(namespace.value, &mut self.value)?;
        self.scope.base().resolve(reference, &mut self.iri);

        let prefix = name.value.strip_suffix(':').unwrap_or(name.value);
        let span = self.file.span_of(tag.whole);
        self.prefixes
            .declare(prefix, &self.iri, span, &mut self.intake);
        self.prefix_count += 1;
        self.names.clear();
        Ok(Element::Empty)
    }

    /// Reads the IRI in the attribute `name`, or else the one in `abbreviatedIRI`.
    fn push_name(&mut self, tag: Tag<'a>, name: &str) -> Parsed<()> {
        let (term, attribute) = if let Some(attribute) = self.attribute("abbreviatedIRI") {
            (self.abbreviated_iri_in(attribute)?, attribute)
        } else {
            let attribute = self.required(tag, name)?;
            (self.iri_in(attribute)?, attribute)
        };
        self.push(Content::Iri(term), self.file.span_of(attribute.value));
        Ok(())
    }

    fn push_count(&mut self, tag: Tag<'a>) -> Parsed<()> {
        let attribute = self.required(tag, "cardinality")?;
        let text = self
            .entities
            .value(attribute.value, &mut self.value)?
            .trim();
        let digits = text.strip_prefix('+').unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            let message = format!("expected a whole number, found `{}`", excerpt(text));
            return Err(fault(self.file, attribute.whole, message).into());
        }
        let count = self.intake.typed(digits, vocab::NON_NEGATIVE_INTEGER);
        self.push(Content::Count(count), self.file.span_of(attribute.value));
        Ok(())
    }

    /// Unlike in functional syntax, the text of an `rdf:PlainLiteral` does not end in its language.
    fn literal_type(&mut self) -> Parsed<LiteralType> {
        let datatype = match self.attribute("datatypeIRI") {
            Some(attribute) => self.iri_in(attribute)?,
            None => vocab::PLAIN_LITERAL,
        };
        if !matches!(datatype, vocab::PLAIN_LITERAL | vocab::LANG_STRING) {
            return Ok(LiteralType::Datatype(datatype));
        }
        if self.attribute("xml:lang").is_some()
            && let Some(language) = self.scope.languages.last()
        {
            let tag = language.tag.clone();
            return Ok(LiteralType::Language(tag, language.declaration));
        }
        Ok(LiteralType::Datatype(vocab::STRING))
    }

    fn iri_in(&mut self, attribute: Attribute<'a>) -> Parsed<TermId> {
        let mut room = std::mem::take(&mut self.value);
        let reference = self.entities.value(attribute.value, &mut room)?;
        let term = self.resolve(reference.trim(), self.file.span_of(attribute.value));
        self.value = room;
        Ok(term)
    }

    fn abbreviated_iri_in(&mut self, attribute: Attribute<'a>) -> Parsed<TermId> {
        if let Some(term) = self.names.get(attribute.value) {
            return Ok(term);
        }
        let mut room = std::mem::take(&mut self.value);
        let name = self.entities.value(attribute.value, &mut room)?;
        let term = self.expand(name.trim(), self.file.span_of(attribute.value));
        self.value = room;

        if term != FAULTY && !self.intake.is_recording() {
            self.names.insert(attribute.value, term);
        }
        Ok(term)
    }

    /// As in the OWL API, a name with no colon has the empty prefix, and `xmlns` declares a prefix too.
    fn expand(&mut self, name: &str, span: Span) -> TermId {
        let (prefix, local) = split_name(name);
        if !prefix.is_empty()
            && !self.prefixes.has(prefix)
            && let Some(namespace) = self.scope.namespace(prefix)
        {
            let (iri, declaration) = (&namespace.iri, namespace.declaration);
            self.prefixes
                .declare(prefix, iri, declaration, &mut self.intake);
        }
        let term = self.prefixes.expand(prefix, local, span, &mut self.intake);
        self.intake.record(term, span, None);
        term
    }

    fn resolve(&mut self, reference: &str, span: Span) -> TermId {
        self.scope.base().resolve(reference, &mut self.iri);
        if !iri::has_scheme(reference)
            && let Some(base) = self.scope.bases.last()
            && self.iri.strip_prefix(base.as_str()) != Some(reference)
        {
            let appended = [base.as_str(), reference].concat();
            match &mut self.relative {
                Relative::Appended => self.iri = appended,
                Relative::Resolved { has_warned: true } => {}
                Relative::Resolved { has_warned } => {
                    *has_warned = true;
                    self.intake
                        .report(read_otherwise(&self.iri, &appended, span));
                }
            }
        }

        let term = self.intake.repaired_iri(&self.iri, span);
        self.intake.warn_if_repaired(term, span);
        self.intake.record(term, span, None);
        term
    }
}

fn read_otherwise(resolved: &str, appended: &str, span: Span) -> Diagnostic {
    let message = format!(
        "this is read as `{}`, but Protégé and ROBOT read it as `{}`",
        excerpt(resolved),
        excerpt(appended)
    );
    Diagnostic::new(Code::IgnoredText, span, message)
        .help("write such IRIs in full, or end `xml:base` with `/`")
}
