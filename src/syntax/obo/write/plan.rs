//! Decides which terms get a frame, which axioms belong to each, and what their ids are.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::names::{ids_of_terms, possible_ids};
use crate::owl::{Axiom, AxiomSet, Decoder, EntityKind, Expression, Stated};
use crate::rdf::{Kinds, Layout, Suffix, TermId, obo, vocab};
use crate::syntax::obo::ids::{Ids, naming_xref};
use crate::syntax::obo::tags::{FrameKind, TAGS, Tag};

pub(super) struct Frame<'a> {
    pub(super) term: TermId,
    pub(super) kind: FrameKind,
    pub(super) entity: EntityKind,
    pub(super) axioms: Vec<&'a Stated>,
}

pub(super) struct Plan<'a> {
    pub(super) layout: &'a Layout<'a>,
    pub(super) decoder: Decoder<'a>,
    pub(super) ids: Ids,
    term_ids: Vec<Option<Box<str>>>,
    /// The tags of each property that has any.
    tags: HashMap<TermId, Vec<&'static Tag>>,
    /// That of most labels. A text in it is written without its tag, and any other goes into `owl-axioms`.
    pub(super) language: Option<&'a str>,
    pub(super) default_namespace: Option<TermId>,

    /// In the order of writing.
    pub(super) frames: Vec<Frame<'a>>,
    /// What the frame of each term declares it to be.
    entities: HashMap<TermId, EntityKind>,
    /// The axioms that belong to no frame.
    pub(super) loose: Vec<&'a Stated>,
}

impl<'a> Plan<'a> {
    pub(super) fn of(layout: &'a Layout<'a>, decoder: Decoder<'a>, set: &'a AxiomSet<'a>) -> Self {
        let mut tags: HashMap<TermId, Vec<&'static Tag>> = HashMap::default();
        for tag in TAGS {
            if let Some(property) = layout.terms.find_iri(tag.property) {
                tags.entry(property).or_default().push(tag);
            }
        }
        let mut plan = Self {
            layout,
            decoder,
            ids: possible_ids(layout, set.header.iri),
            term_ids: Vec::new(),
            tags,
            language: main_language(layout),
            default_namespace: None,
            frames: Vec::new(),
            entities: HashMap::default(),
            loose: Vec::new(),
        };

        let property = layout.terms.find_iri(obo::DEFAULT_NAMESPACE);
        let mut namespaces = set.header.annotations.iter();
        let namespace = namespaces.find(|annotation| Some(annotation.property) == property);
        plan.default_namespace = namespace.map(|annotation| annotation.value);

        plan.find_shorthands();
        plan.term_ids = ids_of_terms(
            layout,
            &plan.ids,
            |term| plan.preferred_id(term),
            // The reader would take an xref for the IRI of a Typedef with a bare id.
            |term| {
                !decoder.kinds.is(term, Kinds::PROPERTY) || plan.texts(term, obo::XREF).is_empty()
            },
        );
        plan.make_frames(&set.axioms);
        plan
    }

    pub(super) fn id(&self, term: TermId) -> Option<&str> {
        self.term_ids.get(term.index())?.as_deref()
    }

    pub(super) fn tags_of(&self, property: TermId) -> &[&'static Tag] {
        self.tags.get(&property).map_or(&[], Vec::as_slice)
    }

    pub(super) fn entity(&self, term: TermId) -> Option<EntityKind> {
        self.entities.get(&term).copied()
    }

    pub(super) fn is(&self, term: TermId, iri: &str) -> bool {
        self.layout.terms.is_iri(term) && self.layout.terms.text(term) == iri
    }

    /// The strings that a term has for a property, in order.
    pub(super) fn texts(&self, term: TermId, property: &str) -> Vec<&'a str> {
        let Layout { terms, graph, .. } = self.layout;
        let Some(property) = terms.find_iri(property) else {
            return Vec::new();
        };
        let mut texts: Vec<&str> = (graph.objects(term, property))
            .filter(|&value| terms.is_string(value))
            .map(|value| terms.text(value))
            .collect();
        texts.sort_unstable();
        texts
    }

    pub(super) fn has_flag(&self, term: TermId, property: &str) -> bool {
        let Layout { terms, graph, .. } = self.layout;
        let is_true =
            |value| terms.datatype(value) == Some(vocab::BOOLEAN) && terms.text(value) == "true";
        (terms.find_iri(property))
            .is_some_and(|property| graph.objects(term, property).any(is_true))
    }

    /// What a frame for the term would declare it to be, by its declarations.
    fn declared_entity(&self, term: TermId) -> Option<EntityKind> {
        let kinds = self.decoder.kinds.of(term);
        if term.is_builtin() {
            None
        } else if kinds.contains(Kinds::CLASS) {
            Some(EntityKind::Class)
        } else if kinds.contains(Kinds::ANNOTATION_PROPERTY)
            && self.has_flag(term, obo::IS_METADATA_TAG)
        {
            Some(EntityKind::AnnotationProperty)
        } else if kinds.contains(Kinds::OBJECT_PROPERTY) {
            Some(EntityKind::ObjectProperty)
        } else if kinds.contains(Kinds::INDIVIDUAL) && !self.texts(term, obo::ID).is_empty() {
            // The OWL API stops reading at an Instance frame, so only what came from one goes back to one.
            Some(EntityKind::NamedIndividual)
        } else {
            None
        }
    }

    fn find_shorthands(&mut self) {
        let Layout { terms, graph, .. } = self.layout;
        let Some(shorthand) = terms.find_iri(obo::SHORTHAND) else {
            return;
        };
        let mut properties: Vec<TermId> = (graph.with_predicate(shorthand))
            .map(|statement| statement.subject)
            .collect();
        properties.sort_by_key(|&property| terms.text(property));

        for property in properties {
            let is_typedef = matches!(
                self.declared_entity(property),
                Some(EntityKind::ObjectProperty | EntityKind::AnnotationProperty)
            );
            if is_typedef
                && let Some(&short) = self.texts(property, obo::SHORTHAND).first()
                && let Some(&xref) = naming_xref(&self.texts(property, obo::XREF))
                && !short.contains(':')
                && xref.contains(':')
                && self.ids.iri(xref) == terms.text(property)
            {
                let known = self.ids.shorthands.entry(short.into());
                known.or_insert_with(|| xref.into());
            }
        }
    }

    fn preferred_id(&self, term: TermId) -> Option<&'a str> {
        let shorthands = self.texts(term, obo::SHORTHAND);
        let mut ids = shorthands.into_iter().chain(self.texts(term, obo::ID));
        ids.next()
    }

    /// The named term in whose frame an axiom would stand.
    fn owner(&self, stated: &Stated) -> Option<TermId> {
        let terms = self.layout.terms;
        let [subject, _, object] = stated.triple;
        if terms.is_iri(subject) {
            return Some(subject);
        }
        if let Some((class, _)) = self.narrowed_class(subject) {
            return Some(class);
        }
        match &stated.axiom {
            Axiom::EquivalentClasses(_) => Some(object),
            Axiom::DisjointClasses(members) => members.first().copied(),
            _ => None,
        }
    }

    /// For `C and (r some F)`, the class and the restriction. That is the subject of a clause with `gci_` qualifiers.
    pub(super) fn narrowed_class(&self, node: TermId) -> Option<(TermId, TermId)> {
        let Expression::And(operands) = self.decoder.expression(node)? else {
            return None;
        };
        let is_named = |term| self.layout.terms.is_iri(term);
        match operands[..] {
            [class, restriction] | [restriction, class]
                if is_named(class) && !is_named(restriction) =>
            {
                Some((class, restriction))
            }
            _ => None,
        }
    }

    fn make_frames(&mut self, axioms: &'a [Stated]) {
        let mut owned: Vec<(Option<TermId>, &Stated)> = (axioms.par_iter())
            .map(|stated| (self.owner(stated), stated))
            .collect();
        owned.par_sort_by_key(|(owner, _)| *owner);
        let merged = self.merged_terms();
        let has_ids = self.layout.terms.find_iri(obo::ID).is_some();

        for group in owned.chunk_by(|a, b| a.0 == b.0) {
            let axioms: Vec<&Stated> = group.iter().map(|&(_, stated)| stated).collect();
            let term = group[0].0.filter(|&term| self.id(term).is_some());
            let entity = term.and_then(|term| self.entity_of(term, &axioms));
            let (Some(term), Some(entity)) = (term, entity) else {
                self.loose.extend(axioms);
                continue;
            };

            if axioms
                .iter()
                .all(|stated| self.follows_from_alt_id(stated, &merged))
            {
                continue;
            }
            // Where terms have ids, one that is only declared is a mere reference. A frame would give it an id.
            if has_ids && axioms.iter().all(|stated| is_declaration(stated)) {
                self.loose.extend(axioms);
                continue;
            }
            let kind = match entity {
                EntityKind::Class => FrameKind::Term,
                EntityKind::NamedIndividual => FrameKind::Instance,
                _ => FrameKind::Typedef,
            };
            self.entities.insert(term, entity);
            self.frames.push(Frame {
                term,
                kind,
                entity,
                axioms,
            });
        }

        let mut frames = std::mem::take(&mut self.frames);
        frames.par_sort_by_key(|frame| (frame.kind, self.id(frame.term)));
        self.frames = frames;
    }

    /// A term with no declaration is a class if it has the axioms of one.
    fn entity_of(&self, term: TermId, axioms: &[&Stated]) -> Option<EntityKind> {
        let is_of_class = |stated: &&Stated| {
            matches!(
                stated.axiom,
                Axiom::SubClassOf { .. } | Axiom::EquivalentClasses(_) | Axiom::DisjointClasses(_)
            )
        };
        let is_class = !term.is_builtin() && axioms.iter().any(is_of_class);
        self.declared_entity(term)
            .or(is_class.then_some(EntityKind::Class))
    }

    /// For each term that an `alt_id` names, the terms that have this clause.
    fn merged_terms(&self) -> HashMap<TermId, HashSet<TermId>> {
        let Layout { terms, graph, .. } = self.layout;
        let mut merged: HashMap<TermId, HashSet<TermId>> = HashMap::default();
        let Some(alternative_id) = terms.find_iri(obo::ALTERNATIVE_ID) else {
            return merged;
        };
        for statement in graph.with_predicate(alternative_id) {
            let (heir, id) = (statement.subject, statement.object);
            if terms.is_string(id)
                && !terms.text(id).contains(char::is_whitespace)
                && let Some(old) = terms.find_iri(&self.ids.iri(terms.text(id)))
                && self.id(heir).is_some()
                && self.declared_entity(heir).is_some()
            {
                merged.entry(old).or_default().insert(heir);
            }
        }
        merged
    }

    /// Whether the reader makes this axiom of another frame's `alt_id`.
    fn follows_from_alt_id(
        &self,
        stated: &Stated,
        merged: &HashMap<TermId, HashSet<TermId>>,
    ) -> bool {
        let [term, property, value] = stated.triple;
        let Some(heirs) = merged.get(&term).filter(|_| stated.annotations.is_empty()) else {
            return false;
        };
        match stated.axiom {
            Axiom::Declaration(kind, _) => {
                (heirs.iter()).any(|&heir| self.declared_entity(heir) == Some(kind))
            }
            _ if property == vocab::DEPRECATED => self.layout.terms.text(value) == "true",
            _ if self.is(property, obo::REPLACED_BY) => heirs.contains(&value),
            _ => self.is(property, obo::OBSOLESCENCE_REASON) && self.is(value, obo::TERMS_MERGED),
        }
    }
}

pub(super) fn is_declaration(stated: &Stated) -> bool {
    matches!(stated.axiom, Axiom::Declaration(..)) && stated.annotations.is_empty()
}

/// The commonest language of the labels, and of equals English. Without such labels, English.
fn main_language<'a>(layout: &Layout<'a>) -> Option<&'a str> {
    let mut counts: HashMap<&str, usize> = HashMap::default();
    for statement in layout.graph.with_predicate(vocab::LABEL) {
        if let Some(label) = layout.terms.literal(statement.object)
            && let Suffix::Language(language) = label.suffix
        {
            *counts.entry(language).or_default() += 1;
        }
    }
    let commonest = (counts.into_iter())
        .min_by_key(|&(language, count)| (Reverse(count), language != "en", language));
    commonest.map(|(language, _)| language).or(Some("en"))
}
