//! One clause as it will be written, and what writing it tells the header.

use std::collections::BTreeSet;

use foldhash::HashSet;

use super::plan::{Frame, Plan};
use crate::owl::{Annotation, Axiom, Stated};
use crate::rdf::obo::OBO_IN_OWL;
use crate::rdf::{Suffix, Term, TermId, vocab};
use crate::source::Span;
use crate::syntax::Loss;
use crate::syntax::obo::escapes::{Within, push_escaped};
use crate::syntax::obo::ids::is_iri;
use crate::syntax::obo::tags::{FrameKind, LOGICAL_QUALIFIERS, Tag};

/// Whether a frame may have only one such clause, or for a definition only one set of them.
fn is_single(frame: FrameKind, tag: &str) -> bool {
    match tag {
        "id" | "name" | "namespace" | "def" | "comment" | "domain" | "range" | "created_by"
        | "creation_date" => true,
        "intersection_of" | "union_of" => frame == FrameKind::Term,
        _ => false,
    }
}

/// The value of one clause, with its qualifiers and its comment.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Value {
    pub(super) text: String,
    pub(super) qualifiers: Vec<String>,
    /// The labels of the terms that it names.
    pub(super) comment: String,
}

/// The clauses that say one axiom. Only a definition has several.
pub(super) struct Line<'a> {
    pub(super) tag: &'a str,
    pub(super) values: Vec<Value>,
    /// `None` for an annotation of the ontology.
    pub(super) stated: Option<&'a Stated>,
    /// The annotation properties that it writes by their tags, and those that it writes by their ids.
    pub(super) by_tag: Vec<TermId>,
    pub(super) by_id: Vec<TermId>,
    pub(super) losses: Vec<Loss>,
}

impl<'a> Line<'a> {
    pub(super) fn new(tag: &'a str, stated: Option<&'a Stated>) -> Self {
        Self {
            tag,
            values: Vec::new(),
            stated,
            by_tag: Vec::new(),
            by_id: Vec::new(),
            losses: Vec::new(),
        }
    }
}

/// What the clauses so far have shown.
#[derive(Default)]
pub(super) struct Notes<'a> {
    /// The axioms that no clause can say.
    pub(super) others: Vec<&'a Stated>,
    pub(super) idspaces: BTreeSet<&'a str>,
    /// The annotation properties that the reader will declare, and those that it will label.
    pub(super) declared: HashSet<TermId>,
    pub(super) labelled: HashSet<TermId>,
    pub(super) losses: Vec<Loss>,
}

impl Notes<'_> {
    pub(super) fn absorb(&mut self, other: Self) {
        self.others.extend(other.others);
        self.idspaces.extend(other.idspaces);
        self.declared.extend(other.declared);
        self.labelled.extend(other.labelled);
        self.losses.extend(other.losses);
    }
}

/// A function of it that returns `None` has met something that no clause can say.
pub(super) struct Speller<'a> {
    pub(super) plan: &'a Plan<'a>,
    pub(super) notes: Notes<'a>,
    /// In the header, the OWL API applies an `idspace` only now and then.
    pub(super) may_use_idspaces: bool,
}

impl<'a> Speller<'a> {
    pub(super) fn new(plan: &'a Plan<'a>) -> Self {
        Self {
            plan,
            notes: Notes::default(),
            may_use_idspaces: true,
        }
    }

    pub(super) fn line(&mut self, frame: &Frame<'a>, stated: &'a Stated) -> Option<Line<'a>> {
        match stated.axiom {
            Axiom::PropertyAssertion(assertion) => self.assertion(frame, assertion, stated),
            _ => self.logical(frame, stated),
        }
    }

    /// Puts the lines in order. A second `def` or the like becomes a `property_value`, and a second
    /// `domain` or the like is left to `owl-axioms`.
    pub(super) fn without_repeated_tags(
        &mut self,
        frame: &Frame<'a>,
        mut lines: Vec<Line<'a>>,
    ) -> Vec<Line<'a>> {
        let sort = |lines: &mut Vec<Line<'a>>| {
            let rank = |line: &Line<'a>| frame.kind.place(line.tag);
            lines.sort_by(|a, b| (rank(a), &a.values).cmp(&(rank(b), &b.values)));
            lines.dedup_by(|a, b| a.tag == b.tag && a.values == b.values);
        };
        sort(&mut lines);

        let mut kept: Vec<Line<'a>> = Vec::with_capacity(lines.len());
        let mut previous = "";
        let mut is_sorted = true;
        for line in lines {
            let is_repeat = line.tag == previous && is_single(frame.kind, line.tag);
            previous = line.tag;
            let Some(stated) = line.stated.filter(|_| is_repeat) else {
                kept.push(line);
                continue;
            };
            is_sorted = false;
            match self.as_property_value(frame, stated) {
                Some(line) => kept.push(line),
                None => self.notes.others.push(stated),
            }
        }
        if !is_sorted {
            sort(&mut kept);
        }
        kept
    }

    pub(super) fn print(&mut self, line: Line<'a>, text: &mut String) {
        for value in &line.values {
            text.extend([line.tag, ": ", &value.text]);
            if !value.qualifiers.is_empty() {
                text.extend([" {", &value.qualifiers.join(", "), "}"]);
            }
            if !value.comment.is_empty() {
                text.extend([" !", &value.comment]);
            }
            text.push('\n');
        }
        self.notes.labelled.extend(&line.by_tag);
        self.notes.declared.extend(line.by_tag);
        self.notes.declared.extend(line.by_id);
        self.notes.losses.extend(line.losses);
    }

    /// The id of a term. Its prefix will be declared.
    pub(super) fn id(&mut self, term: TermId) -> Option<&'a str> {
        let id = self.plan.id(term)?;
        let iri = self.plan.layout.terms.text(term);
        if !self.may_use_idspaces && self.idspace_of(id).is_some() && is_iri(iri) {
            return Some(iri);
        }
        self.note_prefix(id);
        Some(id)
    }

    fn idspace_of(&self, id: &'a str) -> Option<&'a str> {
        let (prefix, _) = id.split_once(':')?;
        Some(prefix).filter(|&prefix| self.plan.ids.idspaces.contains_key(prefix))
    }

    pub(super) fn note_prefix(&mut self, id: &'a str) {
        self.notes.idspaces.extend(self.idspace_of(id));
    }

    /// A value that names these terms, with their labels as its comment.
    pub(super) fn ids(&mut self, terms: &[TermId]) -> Option<Value> {
        let layout = self.plan.layout;
        let mut value = Value::default();
        for &term in terms {
            if !value.text.is_empty() {
                value.text.push(' ');
            }
            push_escaped(self.id(term)?, Within::Word, &mut value.text);

            let labels = layout.graph.objects(term, vocab::LABEL);
            let label = labels.filter_map(|label| self.text(label)).min();
            if let Some(label) = label.filter(|label| !label.contains(char::is_control)) {
                value.comment.extend([" ", label.trim_end_matches('\\')]);
            }
        }
        Some(value)
    }

    /// The text of a string, or of a literal in the main language.
    fn text(&self, value: TermId) -> Option<&'a str> {
        let literal = self.plan.layout.terms.literal(value)?;
        match literal.suffix {
            Suffix::Plain => Some(literal.text),
            Suffix::Language(language) if Some(language) == self.plan.language => {
                Some(literal.text)
            }
            _ => None,
        }
    }

    /// The same, and notes the loss of a language tag.
    pub(super) fn string(&self, value: TermId, span: Span, line: &mut Line<'a>) -> Option<&'a str> {
        let text = self.text(value)?;
        if !self.plan.layout.terms.is_string(value) {
            line.losses.push(Loss::of("language tag", span));
        }
        Some(text)
    }

    /// Adds annotations to each value of a line, as qualifiers.
    pub(super) fn qualify<'n>(
        &mut self,
        mut line: Line<'a>,
        annotations: impl IntoIterator<Item = &'n Annotation>,
    ) -> Option<Line<'a>> {
        let mut qualifiers = Vec::new();
        for annotation in annotations {
            if !annotation.annotations.is_empty() {
                return None;
            }
            let mut text = String::new();
            let key = self.key(annotation.property, &mut line)?;
            push_escaped(key, Within::List, &mut text);
            text.push('=');
            push_quoted(self.as_string(annotation, &mut line)?, &mut text);
            qualifiers.push(text);
        }
        qualifiers.sort_unstable();
        qualifiers.dedup();
        for value in &mut line.values {
            value.qualifiers.extend_from_slice(&qualifiers);
        }
        Some(line)
    }

    /// An annotation's value where only a string can stand. An IRI or a typed literal becomes one, at a loss.
    pub(super) fn as_string(
        &self,
        annotation: &Annotation,
        line: &mut Line<'a>,
    ) -> Option<&'a str> {
        let Annotation { value, span, .. } = *annotation;
        let text = match self.plan.layout.terms.get(value) {
            Term::Iri(iri) => iri,
            Term::Literal(literal) if matches!(literal.suffix, Suffix::Datatype(_)) => literal.text,
            _ => return self.string(value, span, line),
        };
        line.losses.push(Loss::of("qualifier datatype", span));
        Some(text)
    }

    fn key(&mut self, property: TermId, line: &mut Line<'a>) -> Option<&'a str> {
        let plan = self.plan;
        if let Some(tag) = plan.tags_of(property).iter().find(|tag| tag.is_qualifier()) {
            line.by_tag.push(property);
            return Some(tag.name);
        }
        line.by_id.push(property);

        let iri = plan.layout.terms.text(property);
        if let Some(name) = iri.strip_prefix(OBO_IN_OWL)
            && is_unreserved(name)
            && !LOGICAL_QUALIFIERS.contains(&name)
            && !plan.ids.shorthands.contains_key(name)
            && plan.layout.terms.find_iri(&plan.ids.iri(name)).is_none()
        {
            return Some(name);
        }
        // A bare key would be read as a name in `oboInOwl`.
        let id = self.id(property)?;
        let key = if id.contains(':') { id } else { iri };
        Some(key).filter(|key| !key.contains(['=', ',']))
    }
}

/// Whether a name in the `oboInOwl` namespace can stand for itself as a tag or a key.
pub(super) fn is_unreserved(name: &str) -> bool {
    let is_part = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-';
    !name.is_empty() && name.chars().all(is_part) && Tag::named(name).is_none()
}

pub(super) fn push_quoted(value: &str, text: &mut String) {
    text.push('"');
    push_escaped(value, Within::Quotes, text);
    text.push('"');
}
