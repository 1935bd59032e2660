//! Assertions as clauses: by their property's own tag if that can say them, and else as `property_value`.

use std::str::FromStr;

use oxsdatatypes::{Date, DateTime};

use super::line::{Line, Speller, Value, push_quoted};
use super::plan::{Frame, is_declaration};
use crate::owl::{Annotation, Assertion, Axiom, EntityKind, PropertyKind, Stated};
use crate::rdf::{Suffix, Term, TermId, obo, vocab};
use crate::source::Span;
use crate::syntax::obo::escapes::{Within, push_escaped};
use crate::syntax::obo::ids::is_iri;
use crate::syntax::obo::tags::{self, CHARACTERISTICS, FrameKind, Tag};

/// The tags that an object property's frame cannot use for a string, since they have a meaning in OWL.
#[rustfmt::skip]
const LOGICAL_TAGS: &[&str] = &[
    "domain", "range", "inverse_of", "equivalent_to", "disjoint_from", "transitive_over",
    "holds_over_chain", "equivalent_to_chain",
];

/// An assertion, or an annotation of the ontology.
#[derive(Clone, Copy)]
pub(super) struct Fact<'a> {
    pub(super) property: TermId,
    pub(super) value: TermId,
    pub(super) annotations: &'a [Annotation],
    pub(super) span: Span,
    pub(super) stated: Option<&'a Stated>,
}

impl<'a> Fact<'a> {
    fn of(assertion: Assertion, stated: &'a Stated) -> Self {
        Self {
            property: assertion.property,
            value: assertion.value,
            annotations: &stated.annotations,
            span: stated.span,
            stated: Some(stated),
        }
    }
}

impl<'a> Speller<'a> {
    /// Whether the reader makes this axiom of the frame's heading and its id.
    pub(super) fn goes_without_saying(&self, frame: &Frame<'a>, stated: &Stated) -> bool {
        let plan = self.plan;
        let [_, property, value] = stated.triple;
        if is_declaration(stated) {
            return value == frame.entity.class();
        }
        let terms = plan.layout.terms;
        if !stated.annotations.is_empty() || !terms.is_string(value) {
            return false;
        }
        let (text, id) = (terms.text(value), plan.id(frame.term).unwrap_or_default());
        if plan.is(property, obo::NAMESPACE) {
            Some(value) == plan.default_namespace
                && plan.texts(frame.term, obo::NAMESPACE).len() == 1
        } else if plan.is(property, obo::SHORTHAND) {
            text == id && plan.ids.shorthands.contains_key(id)
        } else {
            text == id && plan.is(property, obo::ID)
        }
    }

    pub(super) fn assertion(
        &mut self,
        frame: &Frame<'a>,
        assertion: Assertion,
        stated: &'a Stated,
    ) -> Option<Line<'a>> {
        let fact = Fact::of(assertion, stated);
        let is_relation = self.plan.entity(fact.property) == Some(EntityKind::ObjectProperty);
        match assertion.kind {
            PropertyKind::Object if frame.kind == FrameKind::Instance => {
                return self.relationship(fact);
            }
            PropertyKind::Object if is_relation => return self.property_value(fact),
            PropertyKind::Annotation => {}
            _ => return None,
        }

        for tag in self.plan.tags_of(fact.property) {
            if self.may_use(frame, tag, fact)
                && let Some(line) = self.tagged(tag, fact)
            {
                return Some(line);
            }
        }
        let is_metadata_tag =
            self.plan.entity(fact.property) == Some(EntityKind::AnnotationProperty);
        if is_metadata_tag
            && frame.entity != EntityKind::AnnotationProperty
            && let Some(line) = self.relationship(fact)
        {
            return Some(line);
        }
        self.property_value(fact)
    }

    pub(super) fn as_property_value(
        &mut self,
        frame: &Frame<'a>,
        stated: &'a Stated,
    ) -> Option<Line<'a>> {
        match stated.axiom {
            Axiom::PropertyAssertion(assertion) if assertion.subject == frame.term => {
                self.property_value(Fact::of(assertion, stated))
            }
            _ => None,
        }
    }

    /// Whether the reader would take this tag, in this frame, for just this annotation.
    fn may_use(&self, frame: &Frame<'a>, tag: &Tag, fact: Fact<'a>) -> bool {
        let text = self.plan.layout.terms.text(fact.value);
        let is_characteristic = CHARACTERISTICS.iter().any(|(name, _)| *name == tag.name);
        let has_meaning = LOGICAL_TAGS.contains(&tag.name)
            || (text == "true" && (is_characteristic || tag.name == "is_metadata_tag"));
        frame.kind.has(tag)
            && !(has_meaning && frame.entity == EntityKind::ObjectProperty)
            && (tag.name != "id" || self.plan.id(frame.term) == Some(text))
    }

    fn relationship(&mut self, fact: Fact<'a>) -> Option<Line<'a>> {
        let mut line = Line::new("relationship", fact.stated);
        line.values.push(self.ids(&[fact.property, fact.value])?);
        self.qualify(line, fact.annotations)
    }

    pub(super) fn property_value(&mut self, fact: Fact<'a>) -> Option<Line<'a>> {
        let mut line = Line::new("property_value", fact.stated);
        let mut text = String::new();
        push_escaped(self.id(fact.property)?, Within::Word, &mut text);
        text.push(' ');

        let last = match self.plan.layout.terms.get(fact.value) {
            Term::Literal(literal) => {
                let mut datatype = vocab::STRING;
                match literal.suffix {
                    Suffix::Datatype(own) => datatype = own,
                    _ => _ = self.string(fact.value, fact.span, &mut line)?,
                }
                push_quoted(literal.text, &mut text);
                text.push(' ');
                // The OWL API refuses a whole file for any other datatype here.
                Some(datatype).filter(|&datatype| is_xsd_of_owl(self.plan.id(datatype)))?
            }
            _ => fact.value,
        };
        push_escaped(self.id(last)?, Within::Word, &mut text);

        line.by_id.push(fact.property);
        line.values.push(Value {
            text,
            ..Value::default()
        });
        self.qualify(line, fact.annotations)
    }

    pub(super) fn tagged(&mut self, tag: &'static Tag, fact: Fact<'a>) -> Option<Line<'a>> {
        use tags::Value::{Date, Definition, Flag, Id, Relations, Synonym, Text, Word, Xref};
        let mut line = Line::new(tag.name, fact.stated);
        line.by_tag.push(fact.property);
        let mut rest: Vec<&Annotation> = fact.annotations.iter().collect();
        let mut text = String::new();

        match tag.value {
            Id => push_escaped(self.id(fact.value)?, Within::Word, &mut text),
            Flag => {
                let terms = self.plan.layout.terms;
                text.push_str(terms.text(fact.value));
                let is_boolean = terms.datatype(fact.value) == Some(vocab::BOOLEAN);
                if !is_boolean || !matches!(&*text, "true" | "false") {
                    return None;
                }
            }
            Definition | Synonym(_) => {
                push_quoted(self.string(fact.value, fact.span, &mut line)?, &mut text);
                if let Synonym(scope) = tag.value {
                    line.tag = "synonym";
                    text.extend([" ", scope]);
                    self.synonym_type(&mut rest, &mut line, &mut text);
                }
                self.xrefs(&mut rest, &mut line, &mut text);
            }
            Xref => {
                push_xref(self.string(fact.value, fact.span, &mut line)?, &mut text)?;
                self.description(&mut rest, &mut line, &mut text);
            }
            Text | Word | Date | Relations => {
                let value = self.string(fact.value, fact.span, &mut line)?;
                if !fits(tag, value) {
                    return None;
                }
                if tag.name == "alt_id" {
                    self.note_prefix(value);
                }
                push_escaped(value, Within::Line, &mut text);
            }
        }
        line.values.push(Value {
            text,
            ..Value::default()
        });
        self.qualify(line, rest)
    }

    /// Takes from `rest` the least annotation by a property that `spell` can write.
    fn take_one(
        &mut self,
        rest: &mut Vec<&Annotation>,
        is_property: impl Fn(TermId) -> bool,
        mut spell: impl FnMut(&mut Self, &Annotation) -> Option<&'a str>,
    ) -> Option<(&'a str, TermId)> {
        let mut candidates = Vec::new();
        for (index, annotation) in rest.iter().enumerate() {
            if is_property(annotation.property) && annotation.annotations.is_empty() {
                candidates.extend(spell(self, annotation).map(|text| (text, index)));
            }
        }
        let (text, index) = candidates.into_iter().min()?;
        Some((text, rest.remove(index).property))
    }

    fn synonym_type(
        &mut self,
        rest: &mut Vec<&Annotation>,
        line: &mut Line<'a>,
        text: &mut String,
    ) {
        let plan = self.plan;
        let is_type = |property| plan.is(property, obo::SYNONYM_TYPE);
        if let Some((id, property)) =
            self.take_one(rest, is_type, |this, found| this.id(found.value))
        {
            line.by_tag.push(property);
            text.push(' ');
            push_escaped(id, Within::Word, text);
        }
    }

    /// That of an xref is its label.
    fn description(&mut self, rest: &mut Vec<&Annotation>, line: &mut Line<'a>, text: &mut String) {
        let is_label = |property| property == vocab::LABEL;
        let spell =
            |this: &mut Self, found: &Annotation| this.string(found.value, found.span, line);
        if let Some((description, _)) = self.take_one(rest, is_label, spell) {
            text.push(' ');
            push_quoted(description, text);
        }
    }

    /// Takes from `rest` the xrefs that a list can hold.
    fn xrefs(&mut self, rest: &mut Vec<&Annotation>, line: &mut Line<'a>, text: &mut String) {
        let mut items = Vec::new();
        rest.retain(|annotation| match self.list_item(annotation, line) {
            Some(item) => {
                items.push(item);
                false
            }
            None => true,
        });
        items.sort_unstable();
        items.dedup();
        text.extend([" [", &items.join(", "), "]"]);
    }

    fn list_item(&mut self, xref: &Annotation, line: &mut Line<'a>) -> Option<String> {
        if !self.plan.is(xref.property, obo::XREF) {
            return None;
        }
        let mut item = String::new();
        push_xref(self.as_string(xref, line)?, &mut item)?;
        let mut rest = xref.annotations.iter().collect();
        self.description(&mut rest, line, &mut item);
        line.by_tag.push(xref.property);
        rest.is_empty().then_some(item)
    }
}

fn push_xref(id: &str, text: &mut String) -> Option<()> {
    // Strict parsers take whatever starts as an address for one, and allow no escape in it.
    let needs_escape = |c: char| c.is_whitespace() || "\\\"!{}[]<>|^`".contains(c);
    let is_faulty_address = is_iri(id) && (id.contains(needs_escape) || id.ends_with(','));
    if !is_trimmed(id) || is_faulty_address || id.starts_with(':') {
        return None;
    }
    if is_iri(id) {
        text.push_str(id);
    } else {
        push_escaped(id, Within::List, text);
    }
    Some(())
}

/// Whether a text is not empty, and keeps its ends where a line is trimmed.
pub(super) fn is_trimmed(text: &str) -> bool {
    !text.is_empty() && text.trim().len() == text.len()
}

/// Whether a string can stand without quotes as the value of a tag.
fn fits(tag: &Tag, text: &str) -> bool {
    let is_word = |word: &str| {
        !word.is_empty() && !word.contains(char::is_whitespace) && !word.starts_with(['"', ':'])
    };
    let words = match tag.name {
        "holds_over_chain" | "equivalent_to_chain" | "relationship" => 2,
        _ => 1,
    };
    match tag.value {
        tags::Value::Word => is_word(text),
        tags::Value::Date => Date::from_str(text).is_ok() || DateTime::from_str(text).is_ok(),
        tags::Value::Relations => text.split(' ').all(is_word) && text.split(' ').count() == words,
        _ => is_trimmed(text),
    }
}

/// The datatypes of XML Schema that OWL 2 has.
fn is_xsd_of_owl(id: Option<&str>) -> bool {
    const NOT_IN_OWL: [&str; 8] = [
        "date",
        "time",
        "duration",
        "gYear",
        "gYearMonth",
        "gMonth",
        "gMonthDay",
        "gDay",
    ];
    id.and_then(|id| id.strip_prefix("xsd:"))
        .is_some_and(|name| !NOT_IN_OWL.contains(&name))
}
