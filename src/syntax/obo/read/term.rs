//! The logical clauses of a Term frame: sections 5.2 and 5.3 of the specification.

use smallvec::smallvec;

use super::frame::{Operands, Subject};
use super::reader::Reader;
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::owl::{Axiom, Bound, Expression, Sort, count_digits};
use crate::rdf::TermId;
use crate::source::Span;
use crate::syntax::obo::clause::{Clause, Fault, Word};
use crate::syntax::obo::tags::LOGICAL_QUALIFIERS;

const RELATION_AND_TARGET: &str = "part_of ZOO:0000001";

impl<'a> Reader<'a> {
    pub(super) fn term_clause(&mut self, subject: &mut Subject, clause: &Clause<'a>) -> Option<()> {
        let (other, used) = match clause.tag {
            "is_a" | "equivalent_to" | "disjoint_from" => {
                (self.only_id(clause)?, &["gci_relation", "gci_filler"][..])
            }
            "relationship" if !self.is_by_metadata_tag(clause) => {
                let [relation, target] = self.words(clause, RELATION_AND_TARGET)?;
                let restriction = self.restriction(relation, target, clause)?;
                (restriction, &LOGICAL_QUALIFIERS[..])
            }
            "intersection_of" => return self.operand(&mut subject.intersection, clause),
            "union_of" => return self.operand(&mut subject.union, clause),
            _ => return self.annotation_clause(subject, clause),
        };

        let class = self.in_context(subject.term, clause)?;
        let axiom = match clause.tag {
            "equivalent_to" => Axiom::EquivalentClasses(smallvec![class, other]),
            "disjoint_from" => Axiom::DisjointClasses(smallvec![class, other]),
            _ => Axiom::SubClassOf {
                sub: class,
                sup: other,
            },
        };
        let annotations = self.qualifiers(clause, used)?;
        self.state(&axiom, &annotations, self.span(clause));
        Some(())
    }

    fn expression(&mut self, expression: &Expression, span: Span) -> TermId {
        self.encoder(span).expression(expression, Sort::Object)
    }

    /// The class, narrowed by `gci_relation` and `gci_filler` if the clause has them.
    fn in_context(&mut self, class: TermId, clause: &Clause<'a>) -> Option<TermId> {
        match (
            clause.qualifier("gci_relation"),
            clause.qualifier("gci_filler"),
        ) {
            (None, None) => Some(class),
            (Some(relation), Some(filler)) => {
                let some = Expression::Some {
                    property: self.relation(relation)?,
                    filler: self.id_in_qualifier(filler)?,
                };
                let span = self.span(clause);
                let some = self.expression(&some, span);
                Some(self.expression(&Expression::And(vec![class, some]), span))
            }
            _ => self.fail(Fault::new(
                clause.written,
                "`gci_relation` and `gci_filler` need each other",
            )),
        }
    }

    /// Table 5.3: what a relation and its target mean under the clause's qualifiers.
    fn restriction(
        &mut self,
        relation: Word<'a>,
        target: Word<'a>,
        clause: &Clause<'a>,
    ) -> Option<TermId> {
        let span = self.span(clause);
        let (property, filler) = (self.relation(relation)?, self.id(target)?);
        let is_set = |key| clause.qualifier(key).is_some_and(|flag| flag.raw == "true");
        let is_zero = |key| clause.qualifier(key).is_some_and(|count| count.raw == "0");

        let mut parts = Vec::new();
        if is_zero("cardinality") || is_zero("maxCardinality") {
            let filler = self.expression(&Expression::Not(filler), span);
            parts.push(Expression::Only { property, filler });
        } else {
            parts = self.cardinalities(property, filler, clause)?;
        }

        if parts.is_empty() {
            let is_class_level = self.typedef(property).is_some_and(|own| own.is_class_level);
            let (some, only) = (
                Expression::Some { property, filler },
                Expression::Only { property, filler },
            );
            parts = match (is_set("all_some"), is_set("all_only")) {
                (true, true) => vec![some, only],
                (false, true) => vec![only],
                _ if is_class_level => vec![Expression::Value {
                    property,
                    value: filler,
                }],
                _ => vec![some],
            };
        }

        let nodes: Vec<TermId> = (parts.iter())
            .map(|part| self.expression(part, span))
            .collect();
        match nodes[..] {
            [node] => Some(node),
            _ => Some(self.expression(&Expression::And(nodes), span)),
        }
    }

    fn cardinalities(
        &mut self,
        property: TermId,
        filler: TermId,
        clause: &Clause<'a>,
    ) -> Option<Vec<Expression>> {
        let bounds = [
            ("cardinality", Bound::Exactly),
            ("minCardinality", Bound::Min),
            ("maxCardinality", Bound::Max),
        ];
        let mut parts = Vec::new();
        for (key, bound) in bounds {
            let Some(count) = clause.qualifier(key) else {
                continue;
            };
            if count.raw.is_empty() || !count.raw.bytes().all(|byte| byte.is_ascii_digit()) {
                let message = format!("expected a whole number, found `{}`", excerpt(count.raw));
                return self.fail(Fault::new(count.raw, message));
            }
            let span = self.span(clause);
            parts.push(Expression::Cardinality {
                bound,
                count: self.encoder(span).count(count_digits(count.raw)),
                property,
                filler: Some(filler),
            });
        }
        Some(parts)
    }

    fn operand(&mut self, operands: &mut Operands, clause: &Clause<'a>) -> Option<()> {
        let had_fault = std::mem::replace(&mut operands.has_fault, true);
        let (class, used) = if clause.words.len() < 2 {
            (self.only_id(clause)?, &[][..])
        } else {
            let [relation, target] = self.words(clause, RELATION_AND_TARGET)?;
            let restriction = self.restriction(relation, target, clause)?;
            (restriction, &LOGICAL_QUALIFIERS[..5])
        };
        operands.classes.push(class);
        operands
            .annotations
            .append(&mut self.qualifiers(clause, used)?);

        let span = self.span(clause);
        operands.span = Some(operands.span.unwrap_or(span).to(span));
        operands.has_fault = had_fault;
        Some(())
    }

    /// States the intersection and the union that a frame's clauses have gathered.
    pub(super) fn definitions(&mut self, subject: &mut Subject) {
        let intersection = std::mem::take(&mut subject.intersection);
        self.definition(
            subject.term,
            "intersection_of",
            intersection,
            Expression::And,
        );
        let union = std::mem::take(&mut subject.union);
        self.definition(subject.term, "union_of", union, Expression::Or);
    }

    fn definition(
        &mut self,
        class: TermId,
        tag: &str,
        operands: Operands,
        combine: fn(Vec<TermId>) -> Expression,
    ) {
        let (Some(span), false) = (operands.span, operands.has_fault) else {
            return;
        };
        let definition = if let [only] = operands.classes[..] {
            let message = format!("a single `{tag}` makes the term equal to its one operand");
            let finding = Diagnostic::new(Code::MalformedOwl, span, message);
            self.intake
                .report(finding.help(format!("add a second `{tag}`, or write `equivalent_to`")));
            only
        } else {
            self.expression(&combine(operands.classes), span)
        };
        let axiom = Axiom::EquivalentClasses(smallvec![class, definition]);
        self.state(&axiom, &operands.annotations, span);
    }
}
