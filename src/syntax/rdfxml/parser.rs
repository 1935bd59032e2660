//! Reads the XML of an RDF/XML file in one pass: it matches tags, keeps what they put in force, and
//! hands each element to [the grammar](super::grammar). After an error it skips the element at fault.

use std::ops::Range;

use foldhash::HashSet;

use super::content::Content;
use super::literal::{XmlLiteral, declared_length};
use super::name::{Name, PropertyAttribute};
use crate::diagnostic::excerpt;
use crate::limits;
use crate::names::closest;
use crate::rdf::{Checkpoint, Terms};
use crate::source::{SourceFile, Span};
use crate::syntax::intake::{Intake, Task};
use crate::syntax::name_cache::NameCache;
use crate::syntax::xml::entities::{Entities, Place};
use crate::syntax::xml::markup::{
    self, Attribute, Markup, Parsed, Scanner, Tag, excess, fault, is_blank, skip_spaces,
};
use crate::syntax::xml::scope::{Depths, Namespace, Scope};

/// An element whose end tag has not come yet.
pub(super) struct Element<'a> {
    pub(super) tag: Tag<'a>,
    pub(super) content: Content,
    has_children: bool,
    outer_scope: Depths,
    /// What had been read before it.
    before: Checkpoint,
}

pub(super) struct Parser<'a> {
    pub(super) file: &'a SourceFile,
    pub(super) intake: Intake<'a>,
    scanner: Scanner<'a>,
    pub(super) open: Vec<Element<'a>>,

    pub(super) entities: Entities<'a>,
    pub(super) scope: Scope<'a>,
    pub(super) names: NameCache<'a, Name>,
    pub(super) undeclared_prefixes: HashSet<&'a str>,
    /// The namespaces of the outermost element. They become the file's prefixes with its first statement.
    pub(super) unbound: Vec<Namespace<'a>>,

    /// Those of the tag that is being read: all of them, and the ones that state a property.
    pub(super) attributes: Vec<Attribute<'a>>,
    pub(super) property_attributes: Vec<PropertyAttribute<'a>>,
    /// The text so far of the property that is being read.
    pub(super) text: String,
    pub(super) literal: XmlLiteral<'a>,
    /// Bytes of namespaces that XML literals may still repeat.
    literal_allowance: usize,
    /// Room for one value with its references spelt out, and for one IRI in full.
    pub(super) value: String,
    pub(super) iri: String,
}

impl<'a> Parser<'a> {
    pub(super) fn new(file: &'a SourceFile, terms: &'a Terms, task: Task) -> Self {
        let length = file.text().len();
        Self {
            file,
            intake: Intake::new(file, terms, task),
            scanner: Scanner::new(file, 0..length),
            open: Vec::new(),
            entities: Entities::new(file, task),
            scope: Scope::new(file),
            names: NameCache::new(),
            undeclared_prefixes: HashSet::default(),
            unbound: Vec::new(),
            attributes: Vec::new(),
            property_attributes: Vec::new(),
            text: String::new(),
            literal: XmlLiteral::default(),
            literal_allowance: task.share(limits::long_names(length)),
            value: String::new(),
            iri: String::new(),
        }
    }

    /// Goes on with this part of the file, as if nothing came after it.
    pub(super) fn seek(&mut self, range: Range<usize>) {
        self.scanner = Scanner::new(self.file, range);
    }

    /// Reads until `is_far_enough`, or to the end.
    pub(super) fn read_until(&mut self, is_far_enough: impl Fn(&Self) -> bool) {
        while !self.intake.has_stopped() && !is_far_enough(self) {
            match self.scanner.next() {
                Ok(Some(markup)) => {
                    if let Err(finding) = self.take(markup) {
                        self.intake.report(*finding);
                    }
                }
                Ok(None) => return,
                Err(finding) => self.intake.give_up(*finding),
            }
        }
    }

    /// Reads to the end of the file, where no element may be open.
    pub(super) fn read_rest(&mut self) {
        self.read_until(|_| false);
        if let Some(element) = self.open.last() {
            self.intake
                .report(markup::cut_short(self.file, element.tag));
        }
    }

    fn take(&mut self, markup: Markup<'a>) -> Parsed<()> {
        match markup {
            Markup::Start(tag) => self.start_tag(tag)?,
            Markup::End(tag) => self.end_tag(tag),
            Markup::Text(text) => self.text(text)?,
            Markup::CharacterData(text) => self.character_data(text)?,
            Markup::Comment(comment) => self.intake.record_comment(self.file.span_of(comment)),
            Markup::Instruction => {}
            Markup::Doctype(doctype) if !self.open.is_empty() => {
                return Err(doctype.misplaced(self.file));
            }
            Markup::Doctype(doctype) => self.entities.read(&doctype, &mut self.intake)?,
            Markup::StrayBracket(bracket) => return Err(markup::stray_bracket(self.file, bracket)),
        }
        Ok(())
    }

    fn start_tag(&mut self, tag: Tag<'a>) -> Parsed<()> {
        if self.open.len() == limits::DEEP_NESTING && !tag.closes_itself() {
            let message = format!(
                "elements are nested more than {} levels deep",
                limits::DEEP_NESTING
            );
            return Err(excess(self.file, tag.whole, message));
        }
        let (outer_scope, before) = (self.scope.depths(), self.intake.builder.checkpoint());
        if let Some(parent) = self.open.last_mut() {
            parent.has_children = true;
        }

        let content = self.content_of(tag).unwrap_or_else(|finding| {
            self.intake.report(*finding);
            self.skip_element()
        });
        let element = Element {
            tag,
            content,
            has_children: false,
            outer_scope,
            before,
        };
        if tag.closes_itself() {
            self.close(element, None);
        } else {
            self.open.push(element);
        }
        Ok(())
    }

    /// Reads a start tag, and says what may stand within its element.
    fn content_of(&mut self, tag: Tag<'a>) -> Parsed<Content> {
        if let Err(finding) = tag.read_attributes(self.file, &mut self.attributes) {
            if tag.swallows_another() {
                self.intake.give_up(*finding);
                return Ok(Content::Skipped);
            }
            return Err(finding);
        }

        match self.open.last().map(|parent| &parent.content) {
            Some(Content::Skipped) => Ok(Content::Skipped),
            Some(Content::Literal(_) | Content::WithinLiteral) => self.literal_element(tag),
            _ => {
                self.enter_scope()?;
                self.rdf_element(tag)
            }
        }
    }

    /// Puts the namespaces, the base and the language of the current tag in force.
    fn enter_scope(&mut self) -> Parsed<()> {
        let known = self.scope.namespaces.len();
        let outcome = self
            .scope
            .enter(&self.attributes, &mut self.entities, &mut self.intake);
        for namespace in &self.scope.namespaces[known..] {
            if self.open.is_empty() && namespace.prefix != "xml" {
                self.unbound.push(namespace.clone());
            }
            self.names.clear();
        }
        outcome
    }

    /// An element within an XML literal, which is text and not RDF.
    fn literal_element(&mut self, tag: Tag<'a>) -> Parsed<Content> {
        let is_at_top = self
            .open
            .last()
            .is_some_and(|parent| matches!(parent.content, Content::Literal(_)));
        let outer = if is_at_top {
            &self.scope.namespaces[..]
        } else {
            &[]
        };
        let Some(left) = self.literal_allowance.checked_sub(declared_length(outer)) else {
            let message = format!(
                "XML literals make this file more than {} times its size",
                limits::LONG_NAME_FACTOR
            );
            return Err(excess(self.file, tag.whole, message));
        };
        self.literal_allowance = left;
        self.literal
            .start(tag, &self.attributes, outer, &mut self.entities)?;

        if self.intake.is_recording() {
            self.record_prefix(tag.name);
            for index in 0..self.attributes.len() {
                self.record_prefix(self.attributes[index].name);
            }
        }
        Ok(Content::WithinLiteral)
    }

    fn end_tag(&mut self, tag: Tag<'a>) {
        let Some(innermost) = self.open.last() else {
            return self.intake.give_up(markup::stray_end(self.file, tag));
        };
        if innermost.tag.name != tag.name {
            self.mend_nesting(tag);
        }
        if let Some(element) = self.open.pop() {
            self.close(element, Some(tag));
        }
    }

    /// Reports an end tag that is not the innermost element's, and leaves innermost the element that it is meant for.
    fn mend_nesting(&mut self, end: Tag<'a>) {
        let Some(&Element {
            tag: start, before, ..
        }) = self.open.last()
        else {
            return;
        };
        let finding = markup::mismatch(self.file, start, end);

        let meant = self
            .open
            .iter()
            .rposition(|element| element.tag.name == end.name);
        if meant.is_none() && closest(end.name, [start.name]).is_some() {
            return self.intake.report(finding);
        }

        // What followed the missing end tag was misread as the element's content, and its findings mislead.
        self.intake.builder.roll_back(before);
        match meant {
            Some(index) => {
                self.open.truncate(index + 1);
                self.open[index].content = Content::Skipped;
                self.intake.report(finding);
            }
            None => self.intake.give_up(finding),
        }
    }

    /// `end` is `None` for an element that closes itself.
    fn close(&mut self, element: Element<'a>, end: Option<Tag<'a>>) {
        let start = self.file.span_of(element.tag.whole);
        let last = end.map_or(start, |end| self.file.span_of(end.whole));
        if let Some(end) = end
            && self.intake.is_recording()
        {
            self.record_end_tag(end, &element.content);
        }

        if matches!(element.content, Content::WithinLiteral) {
            self.literal.end(element.tag.name);
        }
        // A statement's span is its element if that holds only text, and else the start tag.
        let span = if element.has_children {
            start
        } else {
            start.to(last)
        };
        let inside = Span::new(
            self.file.id,
            start.range().end..last.range().start.max(start.range().end),
        );
        self.end_element(element.content, span, inside);

        if self.scope.namespaces.len() > element.outer_scope.namespaces {
            self.names.clear();
        }
        self.scope.restore(element.outer_scope);
        if self.open.is_empty() {
            self.unbound.clear();
        }
    }

    fn text(&mut self, written: &'a str) -> Parsed<()> {
        let content = self.open.last().map(|element| &element.content);
        if content.is_some_and(Content::takes_text) {
            return self
                .entities
                .push_expanded(written, Place::Content, &mut self.text);
        }
        let is_in_literal = matches!(content, Some(Content::Literal(_) | Content::WithinLiteral));
        if !is_in_literal && is_blank(written) {
            return Ok(());
        }

        let mut text = String::new();
        self.entities
            .push_expanded(written, Place::Content, &mut text)?;
        self.other_text(&text, written)
    }

    fn character_data(&mut self, text: &'a str) -> Parsed<()> {
        if self
            .open
            .last()
            .is_some_and(|element| element.content.takes_text())
        {
            self.text.push_str(text);
            return Ok(());
        }
        self.other_text(text, text)
    }

    /// Text that is not a property's plain value.
    fn other_text(&mut self, text: &str, written: &str) -> Parsed<()> {
        let expected = match self.open.last().map(|element| &element.content) {
            Some(Content::Literal(_) | Content::WithinLiteral) => {
                self.literal.text(text);
                return Ok(());
            }
            Some(Content::Skipped) => return Ok(()),
            _ if is_blank(text) => return Ok(()),
            None => "no text outside the outermost element",
            Some(Content::Nodes | Content::Collection { .. }) => "an element for a node",
            Some(Content::Properties { .. }) => "an element for a property",
            Some(Content::Value(_)) => "one value in this property",
        };
        let written = skip_spaces(written).trim_end();
        let message = format!("expected {expected}, found the text `{}`", excerpt(written));
        Err(fault(self.file, written, message).into())
    }
}
