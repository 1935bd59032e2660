//! States the axioms of a document: section 4 of the note. The frames come first, since they say which
//! properties are data properties and which terms have which labels.

use foldhash::HashSet;

use super::frames::{self, Annotated, Document, Entry, Fact, Frame, Members};
use super::heading::{Group, Section};
use super::names::Names;
use super::parse::parse;
use crate::names::Want;
use crate::owl::encode::Encoder;
use crate::owl::{Annotation, Assertion, Axiom, EntityKind, PropertyKind, Sort};
use crate::rdf::{Occurrences, TermId, Terms};
use crate::source::{SourceFile, Span};
use crate::syntax::Part;
use crate::syntax::header::Header;
use crate::syntax::intake::{Intake, Task};
use crate::syntax::manchester::lower::{Vocabulary, Walk};
use crate::syntax::manchester::{Expr, Quoting, Value};

const LABEL: [&str; 2] = ["rdfs:label", "<http://www.w3.org/2000/01/rdf-schema#label>"];

pub(super) fn read(file: &SourceFile, terms: &Terms) -> Vec<Part> {
    let mut intake = Intake::new(file, terms, Task::Whole);
    read_into(file, &mut intake);
    vec![intake.finish()]
}

pub(super) fn occurrences(file: &SourceFile, terms: &Terms) -> Occurrences {
    let mut intake = Intake::new(file, terms, Task::Occurrences);
    read_into(file, &mut intake);
    intake.into_occurrences()
}

fn read_into<'a>(file: &'a SourceFile, intake: &mut Intake<'a>) {
    let document = parse(file, intake);
    for &comment in &document.comments {
        intake.record_comment(comment);
    }
    let mut reader = Reader {
        names: Names::new(file, intake),
        span: Span::new(file.id, 0..0),
        pairs: HashSet::default(),
    };
    for prefix in &document.prefixes {
        reader
            .names
            .declare_prefix(prefix.name, prefix.iri, prefix.span);
    }

    let mut subjects = vec![None; document.frames.len()];
    for quoting in [Quoting::Bare, Quoting::Single, Quoting::Double] {
        for (frame, subject) in document.frames.iter().zip(&mut subjects) {
            if matches!(&frame.subject.value, Expr::Name(name) if name.quoting == quoting) {
                *subject = reader.introduce(frame);
            }
        }
    }

    reader.header(&document);
    for (frame, subject) in document.frames.into_iter().zip(subjects) {
        reader.frame(&frame, subject);
    }
    for group in &document.groups {
        reader.state(group, Reader::group);
    }
    for rule in &document.rules {
        reader.state(rule, Reader::rule);
    }
}

pub(super) struct Reader<'a, 'i> {
    pub(super) names: Names<'a, 'i>,
    /// That of the axiom that is being stated.
    span: Span,
    /// The two sides of each symmetric axiom so far.
    pairs: HashSet<(Section, TermId, TermId)>,
}

/// What a frame is about.
#[derive(Clone, Copy)]
struct Subject<'f> {
    kind: EntityKind,
    term: TermId,
    written: &'f Expr<'f>,
}

impl<'a> Reader<'a, '_> {
    pub(super) fn walk(&mut self) -> Walk<'_, 'a> {
        Walk {
            vocabulary: &mut self.names,
            span: self.span,
        }
    }

    /// Resolves the name of a frame, and notes its kind and its labels.
    fn introduce(&mut self, frame: &Frame<'_>) -> Option<TermId> {
        let term = match frame.kind {
            EntityKind::NamedIndividual => self.individual(&frame.subject.value)?,
            _ => self.object(&frame.subject.value)?,
        };
        self.names.note_frame(term, frame.kind);

        for entry in &frame.entries {
            if let Entry::Annotation(annotation) = &entry.value
                && LABEL.contains(&&*annotation.property.text)
            {
                let (Value::Name(label) | Value::Tagged(label, _) | Value::Typed(label, _)) =
                    &annotation.value;
                self.names.note_label(term, &label.text, entry.span);
            }
        }
        Some(term)
    }

    fn header(&mut self, document: &Document<'_>) {
        let mut header = Header::default();
        if let Some(iri) = &document.iri
            && let Some(term) = self.names.name(&iri.value, Want::Any)
        {
            header.name(term, iri.span, self.names.intake);
        }
        if let Some(version) = &document.version
            && let Some(term) = self.names.name(&version.value, Want::Any)
        {
            header.version(term, version.span, self.names.intake);
        }
        for import in &document.imports {
            if let Some(term) = self.names.name(&import.value, Want::Any) {
                header.import(term, import.span, self.names.intake);
            }
        }
        for written in &document.annotations {
            if let Some(annotation) = self.annotation(written) {
                let node = header.node(written.span, self.names.intake);
                Encoder::new(self.names.builder(), written.span).annotate(node, &[annotation]);
            }
        }
    }

    /// `named` is the term that [`Self::introduce`] gave.
    fn frame(&mut self, frame: &Frame<'_>, named: Option<TermId>) {
        let (kind, written) = (frame.kind, &frame.subject.value);
        let term = match (written, named) {
            (Expr::Name(_), Some(term)) if self.names.builder().is_iri(term) => {
                self.state(&frame.subject, |_, _| Some(Axiom::Declaration(kind, term)));
                named
            }
            _ if !frame.subject.annotations.is_empty() => {
                let message = "only the declaration of a name can have annotations";
                self.names.refuse(frame.subject.span, message)
            }
            (Expr::Name(_), _) => named,
            _ if frame.entries.is_empty() => None,
            _ => {
                self.span = frame.subject.span;
                self.object(written)
            }
        };

        // Under a subject that is at fault, the entries are still read for their own faults.
        let before = self.names.builder().checkpoint();
        let subject = Subject {
            kind,
            term: term.unwrap_or_else(|| self.names.builder().blank()),
            written,
        };
        for entry in &frame.entries {
            self.state(entry, |reader, entry| reader.entry(subject, entry));
        }
        if term.is_none() {
            self.names.builder().drop_statements(before);
        }
    }

    /// States an axiom with its annotations, or nothing if a part of it is at fault.
    fn state<T>(
        &mut self,
        written: &Annotated<'_, T>,
        axiom: impl FnOnce(&mut Self, &T) -> Option<Axiom>,
    ) {
        if self.names.intake.has_stopped() {
            return;
        }
        let before = self.names.builder().checkpoint();
        let annotations = self.each(&written.annotations, Self::annotation);
        self.span = written.span;
        match (axiom(self, &written.value), annotations) {
            (Some(axiom), Some(annotations)) => {
                Encoder::new(self.names.builder(), written.span).axiom(&axiom, &annotations);
            }
            _ => self.names.builder().drop_statements(before),
        }
    }

    /// Reads every item, so that one faulty name hides no other.
    pub(super) fn each<I, T>(
        &mut self,
        items: &[I],
        mut read: impl FnMut(&mut Self, &I) -> Option<T>,
    ) -> Option<Vec<T>> {
        let sound: Vec<T> = items.iter().filter_map(|item| read(self, item)).collect();
        (sound.len() == items.len()).then_some(sound)
    }

    fn annotation(
        &mut self,
        written: &Annotated<'_, frames::Annotation<'_>>,
    ) -> Option<Annotation> {
        let annotations = self.each(&written.annotations, Self::annotation);
        let (property, value) = self.property_and_value(&written.value, written.span)?;
        Some(Annotation {
            property,
            value,
            annotations: annotations?,
            span: written.span,
        })
    }

    fn property_and_value(
        &mut self,
        written: &frames::Annotation<'_>,
        span: Span,
    ) -> Option<(TermId, TermId)> {
        self.span = span;
        let property = self.names.name(&written.property, Want::Predicate);
        let value = self.walk().value_term(&written.value, None);
        self.imply(property?, EntityKind::AnnotationProperty);
        property.zip(value)
    }

    /// Notes the kind that its place shows of a property, which RDF would not show.
    pub(super) fn imply(&mut self, term: TermId, kind: EntityKind) {
        let (span, builder) = (self.span, self.names.builder());
        if builder.is_iri(term) {
            builder.imply(term, kind.class(), span);
        }
    }

    /// A class expression, a property or an IRI.
    fn object(&mut self, written: &Expr<'_>) -> Option<TermId> {
        self.walk().lower(written, Some(Sort::Object))
    }

    fn individual(&mut self, written: &Expr<'_>) -> Option<TermId> {
        match written {
            Expr::Name(name) => self.names.individual(name),
            _ => self.object(written),
        }
    }

    fn entry(&mut self, subject: Subject<'_>, entry: &Entry<'_>) -> Option<Axiom> {
        let is_named = matches!(subject.written, Expr::Name(_));
        match *entry {
            Entry::Annotation(_) | Entry::Many(Section::DisjointUnionOf, _) if !is_named => {
                let message = "only a frame for a name can say this, and not one for an expression";
                self.names.refuse(self.span, message)
            }
            Entry::Annotation(ref annotation) => {
                let (property, value) = self.property_and_value(annotation, self.span)?;
                Some(Axiom::PropertyAssertion(Assertion {
                    kind: PropertyKind::Annotation,
                    property,
                    subject: subject.term,
                    value,
                }))
            }
            Entry::One(section, ref operand) => self.with_operand(subject, section, operand),
            Entry::Many(section, ref operands) => {
                let members = self.each(operands, Self::object)?.into();
                Some(match section {
                    Section::HasKey => Axiom::HasKey {
                        class: subject.term,
                        properties: members,
                    },
                    Section::SubPropertyChain => Axiom::PropertyChain {
                        chain: members,
                        sup: subject.term,
                    },
                    _ => Axiom::DisjointUnion {
                        class: subject.term,
                        members,
                    },
                })
            }
            Entry::Characteristic(characteristic) => Some(Axiom::Characteristic {
                kind: subject.kind.property_kind(),
                property: subject.term,
                characteristic,
            }),
            Entry::Fact(ref fact) => self.fact(subject.term, fact),
        }
    }

    fn with_operand(
        &mut self,
        subject: Subject<'_>,
        section: Section,
        operand: &Expr<'_>,
    ) -> Option<Axiom> {
        use EntityKind as K;
        use Section as S;
        // RDF needs a name on one side, and two inverses say the same as their names do.
        if let (S::InverseOf, Expr::Inverse(a), Expr::Inverse(b)) =
            (section, subject.written, operand)
        {
            let names = self.each(&[a, b], |this, name| this.names.name(name, Want::Predicate))?;
            return Some(Axiom::InverseProperties(names[0], names[1]));
        }

        let (own, kind) = (subject.term, subject.kind.property_kind());
        let other = match (subject.kind, section) {
            (_, S::Individuals | S::SameAs | S::DifferentFrom) => self.individual(operand)?,
            (K::Datatype, _) | (K::DataProperty, S::Range) => {
                self.walk().lower(operand, Some(Sort::Data))?
            }
            _ => self.object(operand)?,
        };
        if kind != PropertyKind::Unknown && !matches!(section, S::Domain | S::Range) {
            self.imply(other, subject.kind);
        }

        let (own, other) = self.oriented(section, own, other);
        let both = [own, other][..].into();
        Some(match (subject.kind, section) {
            (K::Datatype, _) => Axiom::DatatypeDefinition {
                datatype: own,
                range: other,
            },
            (K::Class, S::EquivalentTo) => Axiom::EquivalentClasses(both),
            (K::Class, S::DisjointWith) => Axiom::DisjointClasses(both),
            (_, S::EquivalentTo) => Axiom::EquivalentProperties(kind, both),
            (_, S::DisjointWith) => Axiom::DisjointProperties(kind, both),
            (_, S::SameAs) => Axiom::SameIndividual(both),
            (_, S::DifferentFrom) => Axiom::DifferentIndividuals(both),
            (_, S::InverseOf) => Axiom::InverseProperties(own, other),
            (_, S::Domain) => Axiom::Domain {
                kind,
                property: own,
                domain: other,
            },
            (_, S::Range) => Axiom::Range {
                kind,
                property: own,
                range: other,
            },
            (_, S::SuperClassOf | S::SuperPropertyOf | S::Individuals) => {
                below(other, own, section, kind)
            }
            _ => below(own, other, section, kind),
        })
    }

    /// The OWL API writes a symmetric axiom in the frames of both sides. Both give the first one's statement.
    fn oriented(&mut self, section: Section, own: TermId, other: TermId) -> (TermId, TermId) {
        if section.is_symmetric() {
            if self.pairs.contains(&(section, other, own)) {
                return (other, own);
            }
            self.pairs.insert((section, own, other));
        }
        (own, other)
    }

    /// The value shows the kind of the property. A positive fact of an inverse is turned around.
    fn fact(&mut self, subject: TermId, fact: &Fact<'_>) -> Option<Axiom> {
        let named = self.names.name(&fact.property.name, Want::Predicate);
        let values = named.and_then(|property| Sort::of_values(self.names.kinds(property)));
        let (property, value) = named.zip(self.walk().value_term(&fact.value, values))?;

        let mut kind = EntityKind::ObjectProperty;
        if self.names.builder().is_literal(value) {
            if fact.property.is_inverse {
                return self
                    .names
                    .refuse(self.span, "a data property has no inverse");
            }
            kind = EntityKind::DataProperty;
        }
        if values.is_none() {
            self.imply(property, kind);
        }

        let mut assertion = Assertion {
            kind: kind.property_kind(),
            property,
            subject,
            value,
        };
        if fact.is_negative {
            assertion.property = self.walk().directed(&fact.property, property);
            return Some(Axiom::NegativeAssertion(assertion));
        }
        if fact.property.is_inverse {
            std::mem::swap(&mut assertion.subject, &mut assertion.value);
        }
        Some(Axiom::PropertyAssertion(assertion))
    }

    fn group(&mut self, written: &Members<'_>) -> Option<Axiom> {
        let member = match written.group {
            Group::SameIndividual | Group::DifferentIndividuals => Self::individual,
            _ => Self::object,
        };
        let members = self.each(&written.members, member)?.into();
        Some(match written.group {
            Group::EquivalentClasses => Axiom::EquivalentClasses(members),
            Group::DisjointClasses => Axiom::DisjointClasses(members),
            Group::EquivalentProperties => {
                Axiom::EquivalentProperties(PropertyKind::Unknown, members)
            }
            Group::DisjointProperties => Axiom::DisjointProperties(PropertyKind::Unknown, members),
            Group::SameIndividual => Axiom::SameIndividual(members),
            Group::DifferentIndividuals => Axiom::DifferentIndividuals(members),
        })
    }
}

/// The axiom that puts `sub` under `sup`: as a subclass, a subproperty or a member.
fn below(sub: TermId, sup: TermId, section: Section, kind: PropertyKind) -> Axiom {
    match section {
        Section::SubClassOf | Section::SuperClassOf => Axiom::SubClassOf { sub, sup },
        Section::Types | Section::Individuals => Axiom::ClassAssertion {
            individual: sub,
            class: sup,
        },
        _ => Axiom::SubPropertyOf { kind, sub, sup },
    }
}
