//! What all frames have in common: the id, the annotations, and the alternative ids.

use super::reader::Reader;
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::names::closest;
use crate::owl::{Annotation, Assertion, Axiom, EntityKind, PropertyKind};
use crate::rdf::{TermId, obo, vocab};
use crate::source::Span;
use crate::syntax::obo::clause::{Clause, Fault, Word};
use crate::syntax::obo::outline::{Entity, Frame, lines};
use crate::syntax::obo::tags::{FrameKind, TAGS, Tag};

/// The `intersection_of` clauses of a frame, or its `union_of` clauses, which make one axiom.
#[derive(Default)]
pub(super) struct Operands {
    pub(super) classes: Vec<TermId>,
    pub(super) annotations: Vec<Annotation>,
    pub(super) span: Option<Span>,
    /// With a clause missing, the axiom would say something else.
    pub(super) has_fault: bool,
}

/// Only so many unknown tags get a finding with a suggestion.
const SUGGESTIONS: usize = 100;

/// The term that a frame is about, and what its clauses have said so far.
pub(super) struct Subject {
    pub(super) term: TermId,
    pub(super) kind: EntityKind,
    frame: FrameKind,
    has_namespace: bool,
    pub(super) intersection: Operands,
    pub(super) union: Operands,
}

impl<'a> Reader<'a> {
    pub(super) fn entities(&mut self, entities: &[Entity<'a>]) {
        for entity in entities {
            if self.intake.has_stopped() {
                return;
            }
            self.entity(entity);
        }
    }

    fn entity(&mut self, entity: &Entity<'a>) -> Option<()> {
        let first = entity.frames.first()?;
        let Some(frame_kind) = entity.kind else {
            return self.unknown_heading(first.heading);
        };
        let Some(id_line) = first.id_line else {
            let fault = Fault::new(first.heading, "this frame has no `id`");
            return self.fail(fault.help("add a line such as `id: ZOO:0000001`"));
        };
        let id = match Clause::parse(id_line) {
            Ok(id) => id,
            Err(fault) => return self.fail(fault),
        };

        let mut subject = self.subject(frame_kind, &id)?;
        for frame in &entity.frames {
            self.frame(frame, &mut subject);
        }
        self.definitions(&mut subject);
        if !subject.has_namespace
            && let Some(namespace) = self.context.default_namespace
        {
            let namespace = self.intake.builder.plain(&namespace.text());
            let annotation = self.by_tag("namespace", namespace, self.span(&id))?;
            self.assert(subject.term, &annotation);
        }
        Some(())
    }

    fn unknown_heading(&mut self, heading: &str) -> Option<()> {
        let message = format!("`{}` is no kind of frame", excerpt(heading));
        let finding = Diagnostic::new(Code::Syntax, self.file.span_of(heading), message);
        let suggestion = closest(heading, FrameKind::ALL.map(FrameKind::heading));
        let help = "a frame starts with `[Term]`, `[Typedef]` or `[Instance]`";
        self.intake.report(finding.suggest(suggestion, help));
        None
    }

    fn subject(&mut self, frame: FrameKind, id: &Clause<'a>) -> Option<Subject> {
        let term = self.only_id(id)?;
        let kind = match frame {
            FrameKind::Term => EntityKind::Class,
            FrameKind::Typedef if self.is_metadata_tag(term) => EntityKind::AnnotationProperty,
            FrameKind::Typedef => EntityKind::ObjectProperty,
            FrameKind::Instance => EntityKind::NamedIndividual,
        };
        let span = self.span(id);
        self.declare(kind, term, span);

        let written = id.words.first()?.text();
        if frame == FrameKind::Typedef && self.context.ids.shorthands.contains_key(&*written) {
            let shorthand = self.intake.builder.plain(&written);
            let annotation = self.by_tag("shorthand", shorthand, span)?;
            self.assert(term, &annotation);
        }
        Some(Subject {
            term,
            kind,
            frame,
            has_namespace: false,
            intersection: Operands::default(),
            union: Operands::default(),
        })
    }

    fn frame(&mut self, frame: &Frame<'a>, subject: &mut Subject) {
        for line in lines(frame.body) {
            let Some(clause) = self.clause(line) else {
                continue;
            };
            if clause.tag == "id" && frame.id_line.map(str::as_ptr) != Some(line.as_ptr()) {
                // What follows is about another term, and must not be said of this one.
                let fault = Fault::new(clause.written, "this frame has an `id` already");
                self.fail::<()>(fault.help("start a new frame with a line such as `[Term]`"));
                return;
            }
            match subject.frame {
                FrameKind::Term => self.term_clause(subject, &clause),
                FrameKind::Typedef => self.typedef_clause(subject, &clause),
                FrameKind::Instance => self.instance_clause(subject, &clause),
            };
        }
    }

    /// Section 5.5 of the specification.
    fn instance_clause(&mut self, subject: &mut Subject, clause: &Clause<'a>) -> Option<()> {
        let axiom = match clause.tag {
            "instance_of" => Axiom::ClassAssertion {
                individual: subject.term,
                class: self.only_id(clause)?,
            },
            "relationship" if self.is_by_metadata_tag(clause) => {
                return self.annotation_clause(subject, clause);
            }
            "relationship" => {
                let [relation, target] = self.words(clause, "part_of ZOO:0000001")?;
                Axiom::PropertyAssertion(Assertion {
                    kind: PropertyKind::Object,
                    property: self.relation(relation)?,
                    subject: subject.term,
                    value: self.id(target)?,
                })
            }
            _ => return self.annotation_clause(subject, clause),
        };
        self.state_clause(&axiom, clause)
    }

    /// Whether the relation of a `relationship` is an annotation property.
    pub(super) fn is_by_metadata_tag(&self, clause: &Clause<'a>) -> bool {
        let context = self.context;
        let Some(relation) = clause.words.first() else {
            return false;
        };
        let typedef = context.typedefs.get(&context.ids.iri(&relation.text()));
        typedef.is_some_and(|typedef| typedef.is_metadata_tag)
    }

    /// Any clause that is no logical axiom.
    pub(super) fn annotation_clause(
        &mut self,
        subject: &mut Subject,
        clause: &Clause<'a>,
    ) -> Option<()> {
        let annotation = match clause.tag {
            "synonym" => self.synonym(Tag::of_scope("RELATED")?, clause)?,
            "property_value" => self.property_value(clause)?,
            "relationship" if self.is_by_metadata_tag(clause) => self.property_value(clause)?,
            name => match Tag::named(name).filter(|tag| subject.frame.has(tag)) {
                Some(tag) => self.tagged(tag, clause)?,
                None => self.unknown_tag(subject.frame, clause)?,
            },
        };
        self.assert(subject.term, &annotation);

        match clause.tag {
            "namespace" => subject.has_namespace = true,
            "xref" if subject.frame == FrameKind::Typedef => {
                self.record_naming_xref(subject, clause);
            }
            "alt_id" => self.merged_term(subject, *clause.words.first()?, annotation.span)?,
            _ => {}
        }
        Some(())
    }

    /// A Typedef with a bare id has its IRI from an xref.
    fn record_naming_xref(&mut self, subject: &Subject, clause: &Clause<'a>) {
        if self.intake.is_recording()
            && let Some(xref) = clause.xrefs.first()
            && self.context.ids.iri(&xref.id.text()) == self.intake.builder.text(subject.term)
        {
            let span = self.file.span_of(xref.id.raw);
            self.intake.record(subject.term, span, None);
        }
    }

    /// An alternative id is that of an obsolete term, which was merged into this one.
    fn merged_term(&mut self, subject: &Subject, id: Word<'a>, span: Span) -> Option<()> {
        let merged = self.id(id)?;
        self.declare(subject.kind, merged, span);

        self.add([merged, vocab::DEPRECATED, vocab::TRUE], span);
        let replacement = self.by_tag("replaced_by", subject.term, span)?;
        self.assert(merged, &replacement);

        let reason = self.intake.builder.iri(obo::OBSOLESCENCE_REASON);
        let terms_merged = self.intake.builder.iri(obo::TERMS_MERGED);
        self.annotation_property(reason, span);
        self.add([merged, reason, terms_merged], span);
        Some(())
    }

    /// Other tools keep such a clause as an annotation, and say nothing. Most often its tag is misspelt.
    fn unknown_tag(&mut self, frame: FrameKind, clause: &Clause<'a>) -> Option<Annotation> {
        if self.unknown_tags.len() < SUGGESTIONS && self.unknown_tags.insert(clause.tag) {
            let message = format!(
                "a `{}` frame has no tag `{}`, so this is read as a mere annotation",
                frame.heading(),
                excerpt(clause.tag)
            );
            let others = ["is_a", "synonym", "property_value", "instance_of"];
            let tags = TAGS.iter().map(|tag| tag.name).chain(others);
            let suggestion = closest(clause.tag, tags.filter(|&tag| tag != clause.tag));
            let span = self.span(clause).part(0..clause.tag.len());
            let finding = Diagnostic::new(Code::SuspiciousText, span, message);
            self.intake
                .report(finding.suggest(suggestion, "write an annotation as a `property_value`"));
        }
        self.unreserved(clause)
    }

    pub(super) fn assert(&mut self, subject: TermId, annotation: &Annotation) {
        if annotation.annotations.is_empty() {
            let triple = [subject, annotation.property, annotation.value];
            return self.add(triple, annotation.span);
        }
        let assertion = Axiom::PropertyAssertion(Assertion {
            kind: PropertyKind::Annotation,
            property: annotation.property,
            subject,
            value: annotation.value,
        });
        self.state(&assertion, &annotation.annotations, annotation.span);
    }
}
