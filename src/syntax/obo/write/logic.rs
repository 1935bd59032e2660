//! Logical axioms as clauses.

use super::line::{Line, Speller, Value, push_quoted};
use super::plan::Frame;
use crate::owl::{
    Annotation, Axiom, Bound, EntityKind, Expression, PropertyKind, Sort, Stated, count_digits,
};
use crate::rdf::{TermId, obo, vocab};
use crate::syntax::obo::tags::CHARACTERISTICS;

/// `relation target {qualifiers}`.
#[derive(PartialEq, Eq)]
struct Relationship {
    relation: TermId,
    target: TermId,
    qualifiers: Vec<(&'static str, String)>,
}

fn qualifier(key: &str, value: &str) -> String {
    let mut text = format!("{key}=");
    push_quoted(value, &mut text);
    text
}

/// Of two operands, the one that is about the frame's term, and the other.
fn own_and_other(term: TermId, members: &[TermId]) -> Option<(TermId, TermId)> {
    match *members {
        [other, own] if own == term => Some((own, other)),
        [own, other] => Some((own, other)),
        _ => None,
    }
}

impl<'a> Speller<'a> {
    pub(super) fn logical(&mut self, frame: &Frame<'a>, stated: &'a Stated) -> Option<Line<'a>> {
        let mut annotations: Vec<&Annotation> = stated.annotations.iter().collect();
        let (tag, values) = match (frame.entity, &stated.axiom) {
            (EntityKind::Class, axiom) => self.of_class(frame.term, axiom)?,
            (EntityKind::ObjectProperty, Axiom::PropertyChain { chain, sup }) => {
                let (tag, value) = self.chain(chain, *sup, &mut annotations)?;
                (tag, vec![value])
            }
            (EntityKind::ObjectProperty, axiom) => {
                let (tag, value) = self.of_property(frame.term, axiom)?;
                (tag, vec![value])
            }
            (EntityKind::AnnotationProperty, &Axiom::SubPropertyOf { sup, .. }) => {
                // A subset or a synonym type is a line of the header.
                let is_header_line = !self.plan.tags_of(sup).is_empty() && !sup.is_builtin();
                if is_header_line {
                    return None;
                }
                ("is_a", vec![self.ids(&[sup])?])
            }
            (EntityKind::NamedIndividual, &Axiom::ClassAssertion { class, .. }) => {
                ("instance_of", vec![self.ids(&[class])?])
            }
            _ => return None,
        };
        let mut line = Line::new(tag, Some(stated));
        line.values = values;
        self.qualify(line, annotations)
    }

    fn of_class(&mut self, class: TermId, axiom: &Axiom) -> Option<(&'static str, Vec<Value>)> {
        let decoder = self.plan.decoder;
        let (tag, subject, other) = match *axiom {
            Axiom::SubClassOf { sub, sup } if decoder.terms.is_iri(sup) => ("is_a", sub, sup),
            Axiom::SubClassOf { sub, sup } => ("relationship", sub, sup),
            Axiom::Definition { ref expression, .. } => return self.definition(expression),
            Axiom::EquivalentClasses(ref members) => {
                let (subject, other) = own_and_other(class, members)?;
                if subject == class
                    && !decoder.terms.is_iri(other)
                    && let Some(definition) = decoder.expression(other)
                {
                    return self.definition(&definition);
                }
                ("equivalent_to", subject, other)
            }
            Axiom::DisjointClasses(ref members) => {
                let (subject, other) = own_and_other(class, members)?;
                ("disjoint_from", subject, other)
            }
            _ => return None,
        };

        let mut value = if tag == "relationship" {
            self.restriction(other)?
        } else {
            self.ids(&[other])?
        };
        if subject != class {
            value.qualifiers.extend(self.context(class, subject)?);
        }
        Some((tag, vec![value]))
    }

    /// The `gci_` qualifiers for a subject that narrows the frame's class.
    fn context(&mut self, class: TermId, subject: TermId) -> Option<[String; 2]> {
        let (narrowed, restriction) = self.plan.narrowed_class(subject)?;
        let Expression::Some { property, filler } = self.plan.decoder.expression(restriction)?
        else {
            return None;
        };
        if narrowed != class || !self.is_relation(property, filler) {
            return None;
        }
        Some([
            qualifier("gci_filler", self.id(filler)?),
            qualifier("gci_relation", self.id(property)?),
        ])
    }

    fn definition(&mut self, expression: &Expression) -> Option<(&'static str, Vec<Value>)> {
        let is_named = |term| self.plan.layout.terms.is_iri(term);
        let (tag, operands) = match expression {
            Expression::And(operands) => ("intersection_of", operands),
            Expression::Or(operands) if operands.iter().copied().all(is_named) => {
                ("union_of", operands)
            }
            _ => return None,
        };

        let (mut classes, mut restrictions) = (Vec::new(), Vec::new());
        for &operand in operands {
            if self.plan.layout.terms.is_iri(operand) {
                classes.push(self.ids(&[operand])?);
            } else {
                restrictions.push(self.restriction(operand)?);
            }
        }
        classes.sort_unstable();
        restrictions.sort_unstable();
        classes.append(&mut restrictions);
        classes.dedup();
        (classes.len() > 1).then_some((tag, classes))
    }

    fn restriction(&mut self, node: TermId) -> Option<Value> {
        let relationship = self.relationship_of(node)?;
        if !self.is_relation(relationship.relation, relationship.target) {
            return None;
        }
        let mut value = self.ids(&[relationship.relation, relationship.target])?;
        for (key, text) in &relationship.qualifiers {
            value.qualifiers.push(qualifier(key, text));
        }
        Some(value)
    }

    fn is_relation(&self, property: TermId, filler: TermId) -> bool {
        self.plan
            .decoder
            .sort_of_restriction(property, Some(filler))
            == Sort::Object
            && self.plan.entity(property) != Some(EntityKind::AnnotationProperty)
    }

    /// Table 5.3 of the specification, read from right to left.
    fn relationship_of(&self, node: TermId) -> Option<Relationship> {
        let plan = self.plan;
        let is_class_level = |property| {
            plan.entity(property).is_some() && plan.has_flag(property, obo::IS_CLASS_LEVEL)
        };
        let (relation, target, qualifiers) = match plan.decoder.expression(node)? {
            Expression::Some { property, filler } if !is_class_level(property) => {
                (property, filler, Vec::new())
            }
            Expression::Value { property, value } if is_class_level(property) => {
                (property, value, Vec::new())
            }
            Expression::Only { property, filler } => match plan.decoder.expression(filler) {
                Some(Expression::Not(excluded)) if plan.layout.terms.is_blank(filler) => {
                    (property, excluded, vec![("cardinality", "0".into())])
                }
                _ => (property, filler, vec![("all_only", "true".into())]),
            },
            Expression::Cardinality {
                bound,
                count,
                property,
                filler,
            } => {
                let count = count_digits(plan.layout.terms.text(count));
                let key = match bound {
                    Bound::Min => "minCardinality",
                    // That would be read as `only (not …)`, which means the same and is another axiom.
                    _ if count == "0" => return None,
                    Bound::Max => "maxCardinality",
                    Bound::Exactly => "cardinality",
                };
                (
                    property,
                    filler.unwrap_or(vocab::THING),
                    vec![(key, count.into())],
                )
            }
            Expression::And(operands) => return self.pair(&operands),
            _ => return None,
        };
        Some(Relationship {
            relation,
            target,
            qualifiers,
        })
    }

    /// `some` with `only`, or `min` with `max`, on one relation and one target.
    fn pair(&self, operands: &[TermId]) -> Option<Relationship> {
        let &[a, b] = operands else { return None };
        let is_nested =
            |node| matches!(self.plan.decoder.expression(node), Some(Expression::And(_)));
        if is_nested(a) || is_nested(b) {
            return None;
        }
        let (mut both, other) = (self.relationship_of(a)?, self.relationship_of(b)?);
        if (both.relation, both.target) != (other.relation, other.target) {
            return None;
        }
        both.qualifiers.extend(other.qualifiers);
        both.qualifiers.sort_unstable();

        let keys: Vec<&str> = both.qualifiers.iter().map(|(key, _)| *key).collect();
        match keys[..] {
            ["maxCardinality", "minCardinality"] => {}
            ["all_only"] if !self.plan.has_flag(both.relation, obo::IS_CLASS_LEVEL) => {
                both.qualifiers.push(("all_some", "true".into()));
            }
            _ => return None,
        }
        Some(both)
    }

    fn of_property(&mut self, term: TermId, axiom: &Axiom) -> Option<(&'static str, Value)> {
        use PropertyKind::Object;
        let (tag, other) = match *axiom {
            Axiom::SubPropertyOf {
                kind: Object, sup, ..
            } => ("is_a", sup),
            Axiom::Domain {
                kind: Object,
                domain,
                ..
            } => ("domain", domain),
            Axiom::Range {
                kind: Object,
                range,
                ..
            } => ("range", range),
            Axiom::InverseProperties(a, b) => ("inverse_of", own_and_other(term, &[a, b])?.1),
            Axiom::EquivalentProperties(Object, ref members) => {
                ("equivalent_to", own_and_other(term, members)?.1)
            }
            Axiom::DisjointProperties(Object, ref members) => {
                ("disjoint_from", own_and_other(term, members)?.1)
            }
            Axiom::Characteristic {
                kind: Object,
                characteristic,
                ..
            } => {
                let mut tags = CHARACTERISTICS.into_iter();
                let (tag, _) = tags.find(|(_, own)| *own == characteristic)?;
                let value = Value {
                    text: "true".into(),
                    ..Value::default()
                };
                return Some((tag, value));
            }
            _ => return None,
        };
        Some((tag, self.ids(&[other])?))
    }

    /// Takes the annotation that marks a chain as reversible.
    fn chain(
        &mut self,
        chain: &[TermId],
        sup: TermId,
        annotations: &mut Vec<&Annotation>,
    ) -> Option<(&'static str, Value)> {
        let &[first, second] = chain else { return None };
        let plan = self.plan;
        let mark = annotations.iter().position(|annotation| {
            plan.is(annotation.property, obo::IS_REVERSIBLE_CHAIN)
                && plan.layout.terms.find_plain("true") == Some(annotation.value)
                && annotation.annotations.is_empty()
        });
        if let Some(mark) = mark {
            self.notes
                .declared
                .insert(annotations.remove(mark).property);
            Some(("equivalent_to_chain", self.ids(chain)?))
        } else if first == sup {
            Some(("transitive_over", self.ids(&[second])?))
        } else {
            Some(("holds_over_chain", self.ids(chain)?))
        }
    }
}
