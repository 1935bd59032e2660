//! The axioms of one cell, by its template string and the kind of its row's term.

use foldhash::HashSet;
use smallvec::smallvec;

use super::{Definition, Lowering, Source, Subject};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::owl::encode::Encoder;
use crate::owl::{
    Assertion, Axiom, Characteristic, EntityKind, Expression, Members, PropertyKind, Sort,
};
use crate::rdf::{Kinds, TermId};
use crate::syntax::cells::Cell;
use crate::syntax::template::column::{Directive, Entity, Pattern, Relation};
use crate::syntax::template::expression::{Expected, Filled};
use crate::syntax::template::names::Usage;
use crate::syntax::template::words;

impl Subject {}

/// What a row's term must be for a column to apply.
fn entity_of(directive: Directive<'_>) -> Option<Entity> {
    match directive {
        Directive::Related { entity, .. } => Some(entity),
        Directive::Domain | Directive::Range | Directive::Characteristic => Some(Entity::Property),
        Directive::Assertion(_) => Some(Entity::Individual),
        _ => None,
    }
}

impl<'s> Lowering<'_, 's> {
    pub(super) fn cell(
        &mut self,
        subject: &Subject,
        source: &Source<'_, 's>,
        definition: &mut Definition,
    ) {
        let directive = source.column.directive;
        if entity_of(directive).is_some_and(|entity| subject.entity() != Some(entity)) {
            let message = format!(
                "`{}` does not apply to {}",
                excerpt(source.column.text),
                subject.kind.noun()
            );
            let help = "correct the row's `TYPE`, or move the value to another column";
            return self.ignore(source.cell, message, help);
        }

        match directive {
            Directive::Id if !source.annotations.is_empty() => {
                self.state_for(
                    &Axiom::Declaration(subject.kind, subject.term),
                    source,
                    source.cell,
                );
            }
            Directive::Type => self.types(subject, source),
            Directive::Label | Directive::Annotation { .. } => self.annotate(subject, source),
            Directive::Related {
                entity,
                relation,
                pattern,
            } => match (entity, relation.or(subject.chosen)) {
                (_, None) => {}
                (Entity::Class, Some(Relation::Equal)) => self.gather(pattern, source, definition),
                (Entity::Class, Some(relation)) => self.classes(subject, relation, pattern, source),
                (Entity::Property, Some(relation)) => {
                    self.properties(subject, relation, pattern, source);
                }
                (Entity::Individual, Some(relation)) => {
                    self.individuals(subject, relation, pattern, source);
                }
            },
            Directive::Domain | Directive::Range => self.domains_or_ranges(subject, source),
            Directive::Characteristic => self.characteristics(subject, source),
            Directive::Assertion(property) => self.assertions(subject, property, source),
            Directive::Id
            | Directive::ChoosesRelation(_)
            | Directive::Absent
            | Directive::Faulty => {}
        }
    }

    /// States the axiom of one value in a cell.
    fn state_for(&mut self, axiom: &Axiom, source: &Source<'_, '_>, value: Cell<'_>) {
        self.state(axiom, &source.annotations, self.span(value));
    }

    fn expression(
        &mut self,
        pattern: Pattern<'_>,
        value: Cell<'_>,
        expected: Expected,
    ) -> Option<TermId> {
        Filled::new(pattern, value, self.template.file, self.names)
            .lower(expected, &mut self.builder)
    }

    fn refuse(&mut self, value: Cell<'_>, message: String) {
        let finding = Diagnostic::new(Code::Syntax, self.span(value), message);
        self.builder.report(finding);
    }

    fn types(&mut self, subject: &Subject, source: &Source<'_, 's>) {
        for value in source.column.names(source.cell) {
            let kind = words::kind(value.text);
            if kind.unwrap_or(EntityKind::NamedIndividual) != subject.kind {
                let message = format!("this row is {} already", subject.kind.noun());
                self.refuse(value, message);
            } else if kind.is_some() {
                if !source.annotations.is_empty() {
                    self.state_for(
                        &Axiom::Declaration(subject.kind, subject.term),
                        source,
                        value,
                    );
                }
            } else if let Some(class) = self.expression(None, value, Expected::Class) {
                let individual = subject.term;
                self.state_for(&Axiom::ClassAssertion { individual, class }, source, value);
            }
        }
    }

    fn annotate(&mut self, subject: &Subject, source: &Source<'_, 's>) {
        for annotation in self.cell_annotations(source.column, source.cell) {
            let axiom = Axiom::PropertyAssertion(Assertion {
                kind: PropertyKind::Annotation,
                property: annotation.property,
                subject: subject.term,
                value: annotation.value,
            });
            self.state(&axiom, &source.annotations, annotation.span);
        }
    }

    fn classes(
        &mut self,
        subject: &Subject,
        relation: Relation,
        pattern: Pattern<'_>,
        source: &Source<'_, 's>,
    ) {
        for value in source.column.names(source.cell) {
            let Some(class) = self.expression(pattern, value, Expected::Class) else {
                continue;
            };
            let axiom = if relation == Relation::Below {
                Axiom::SubClassOf {
                    sub: subject.term,
                    sup: class,
                }
            } else {
                Axiom::DisjointClasses(smallvec![subject.term, class])
            };
            self.state_for(&axiom, source, value);
        }
    }

    fn gather(
        &mut self,
        pattern: Pattern<'_>,
        source: &Source<'_, 's>,
        definition: &mut Definition,
    ) {
        for value in source.column.names(source.cell) {
            definition.span.get_or_insert(self.span(value));
            match self.expression(pattern, value, Expected::Class) {
                Some(class) => definition.operands.push(class),
                None => definition.is_faulty = true,
            }
        }
        definition
            .annotations
            .extend_from_slice(&source.annotations);
    }

    pub(super) fn define(&mut self, class: TermId, mut definition: Definition) {
        let Some(span) = definition.span.filter(|_| !definition.is_faulty) else {
            return;
        };
        let mut seen = HashSet::default();
        definition.operands.retain(|&operand| seen.insert(operand));

        let whole = match definition.operands[..] {
            [only] => only,
            _ => Encoder::new(&mut self.builder, span)
                .expression(&Expression::And(definition.operands), Sort::Object),
        };
        let axiom = Axiom::EquivalentClasses(smallvec![class, whole]);
        self.state(&axiom, &definition.annotations, span);
    }

    fn properties(
        &mut self,
        subject: &Subject,
        relation: Relation,
        pattern: Pattern<'_>,
        source: &Source<'_, 's>,
    ) {
        let (own, kind) = (subject.term, subject.kind.property_kind());
        let lacks = match (kind, relation) {
            (PropertyKind::Object, _) | (_, Relation::Below) => None,
            (_, Relation::Inverse) => Some("an inverse"),
            (PropertyKind::Data, _) => None,
            (_, Relation::Equal) => Some("an equivalent property"),
            (_, Relation::Apart) => Some("a disjoint property"),
        };
        if let Some(what) = lacks {
            let message = format!("{} cannot have {what}", subject.kind.noun());
            return self.ignore(
                source.cell,
                message,
                "correct the row's `TYPE`, or empty this cell",
            );
        }

        let expected = match kind {
            PropertyKind::Object => Expected::ObjectProperty,
            _ => Expected::Name(Usage::Property),
        };
        let mut disjoint: Members = smallvec![own];
        for value in source.column.names(source.cell) {
            let Some(other) = self.expression(pattern, value, expected) else {
                continue;
            };
            self.imply_property(other, subject.kind, value);
            let axiom = match relation {
                Relation::Below => Axiom::SubPropertyOf {
                    kind,
                    sub: own,
                    sup: other,
                },
                Relation::Equal => Axiom::EquivalentProperties(kind, smallvec![own, other]),
                Relation::Inverse => Axiom::InverseProperties(own, other),
                Relation::Apart => {
                    disjoint.push(other);
                    continue;
                }
            };
            self.state_for(&axiom, source, value);
        }

        // As with ROBOT, those of one cell are disjoint from each other too.
        if disjoint.len() > 1 {
            self.state_for(
                &Axiom::DisjointProperties(kind, disjoint),
                source,
                source.cell,
            );
        }
    }

    /// RDF would not show the kind of a property that nothing declares.
    fn imply_property(&mut self, property: TermId, kind: EntityKind, at: Cell<'_>) {
        let declared = self.names.scope.kinds(property);
        if self.builder.is_iri(property) && !declared.intersects(Kinds::OWL_PROPERTY) {
            let span = self.span(at);
            self.builder.imply(property, kind.class(), span);
        }
    }

    fn domains_or_ranges(&mut self, subject: &Subject, source: &Source<'_, 's>) {
        let (property, kind) = (subject.term, subject.kind.property_kind());
        let is_range = matches!(source.column.directive, Directive::Range);
        let expected = match kind {
            PropertyKind::Annotation => Expected::Name(Usage::Operand),
            PropertyKind::Data if is_range => Expected::DataRange,
            _ => Expected::Class,
        };

        for value in source.column.names(source.cell) {
            let axiom = match self.expression(None, value, expected) {
                None => continue,
                Some(range) if is_range => Axiom::Range {
                    kind,
                    property,
                    range,
                },
                Some(domain) => Axiom::Domain {
                    kind,
                    property,
                    domain,
                },
            };
            self.state_for(&axiom, source, value);
        }
    }

    fn characteristics(&mut self, subject: &Subject, source: &Source<'_, 's>) {
        let kind = subject.kind.property_kind();
        for value in source.column.names(source.cell) {
            let Some(characteristic) = self.word(words::CHARACTERISTICS, value, "a characteristic")
            else {
                continue;
            };
            let is_possible = kind == PropertyKind::Object
                || (kind == PropertyKind::Data && characteristic == Characteristic::Functional);
            if !is_possible {
                let message = format!("{} cannot be {}", subject.kind.noun(), value.text);
                self.refuse(value, message);
                continue;
            }
            let axiom = Axiom::Characteristic {
                kind,
                property: subject.term,
                characteristic,
            };
            self.state_for(&axiom, source, value);
        }
    }

    fn individuals(
        &mut self,
        subject: &Subject,
        relation: Relation,
        pattern: Pattern<'_>,
        source: &Source<'_, 's>,
    ) {
        let individual = subject.term;
        let mut members: Members = smallvec![individual];
        for value in source.column.names(source.cell) {
            if relation != Relation::Below {
                members.extend(self.expression(pattern, value, Expected::Name(Usage::Operand)));
            } else if let Some(class) = self.expression(pattern, value, Expected::Class) {
                self.state_for(&Axiom::ClassAssertion { individual, class }, source, value);
            }
        }

        if relation == Relation::Equal {
            // In RDF each pair bears the annotations, so each counts towards their limit.
            for pair in members.windows(2) {
                self.state_for(&Axiom::SameIndividual(pair.into()), source, source.cell);
            }
        } else if members.len() > 1 {
            self.state_for(&Axiom::DifferentIndividuals(members), source, source.cell);
        }
    }

    fn assertions(&mut self, subject: &Subject, name: Cell<'_>, source: &Source<'_, 's>) {
        let Some(property) = self.fixed_name(name, Usage::Property) else {
            return;
        };
        let declared = self.names.scope.kinds(property) & Kinds::OWL_PROPERTY;
        if declared == Kinds::ANNOTATION_PROPERTY {
            let message = "expected an object or data property, found an annotation property";
            let finding = Diagnostic::new(Code::Syntax, self.span(name), message);
            return self
                .builder
                .report(finding.help("write `A` or `AI` for `I`"));
        }
        self.imply_property(property, EntityKind::ObjectProperty, name);

        for cell in source.column.names(source.cell) {
            let (kind, value) = if declared.contains(Kinds::DATA_PROPERTY) {
                (PropertyKind::Data, self.data_value(cell))
            } else {
                (PropertyKind::Object, self.name(cell, Usage::Operand))
            };
            let Some(value) = value else { continue };
            let axiom = Axiom::PropertyAssertion(Assertion {
                kind,
                property,
                subject: subject.term,
                value,
            });
            self.state_for(&axiom, source, cell);
        }
    }

    /// `7^^xsd:integer` or `"7"^^xsd:integer`, or else plain text.
    fn data_value(&mut self, cell: Cell<'_>) -> Option<TermId> {
        let Some((text, datatype)) = cell.text.rsplit_once("^^") else {
            return Some(self.builder.plain(&cell.value()));
        };
        let datatype = self.name(
            Cell {
                text: datatype,
                ..cell
            },
            Usage::Operand,
        )?;
        let text = Cell { text, ..cell }.value();
        let in_quotes = text
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'));
        Some(self.typed(in_quotes.unwrap_or(&text), datatype))
    }
}
