//! The logical clauses of a Term frame: section 5.2 of the specification.

use smallvec::smallvec;

use super::frame::{Operands, Subject};
use super::reader::Reader;
use crate::diagnostic::{Code, Diagnostic};
use crate::owl::{Axiom, Expression, Sort};
use crate::rdf::TermId;
use crate::source::Span;
use crate::syntax::obo::clause::{Clause, Fault};
use crate::syntax::obo::tags::{GCI_QUALIFIERS, LOGICAL_QUALIFIERS, RESTRICTION_QUALIFIERS};

const RELATION_AND_TARGET: &str = "part_of ZOO:0000001";

impl<'a> Reader<'a> {
    pub(super) fn term_clause(&mut self, subject: &mut Subject, clause: &Clause<'a>) -> Option<()> {
        let (other, used) = match clause.tag {
            "is_a" | "equivalent_to" | "disjoint_from" => (self.only_id(clause)?, GCI_QUALIFIERS),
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

    pub(super) fn expression(&mut self, expression: &Expression, span: Span) -> TermId {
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

    fn operand(&mut self, operands: &mut Operands, clause: &Clause<'a>) -> Option<()> {
        let had_fault = std::mem::replace(&mut operands.has_fault, true);
        let (class, used) = if clause.words.len() < 2 {
            (self.only_id(clause)?, &[][..])
        } else {
            let [relation, target] = self.words(clause, RELATION_AND_TARGET)?;
            let restriction = self.restriction(relation, target, clause)?;
            (restriction, RESTRICTION_QUALIFIERS)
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
