//! The statements that the reasoner starts from.

use crate::owl::{Axiom, Decoder, PropertyKind};
use crate::rdf::{Kinds, Ontology, Statement, TermId, vocab};

/// A logical axiom, by the place of its main statement in the graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Premise(u32);

impl Premise {
    /// Those among the statements that are evidence, each triple once.
    pub(super) fn all(ontology: &Ontology, is_evidence: impl Fn(&Statement) -> bool) -> Vec<Self> {
        let statements = (0..).map(Self).zip(ontology.graph.statements());
        let logical = statements
            .filter(|(_, statement)| is_premise(statement, ontology) && is_evidence(statement));
        let mut premises: Vec<Self> = logical.map(|(premise, _)| premise).collect();
        premises.dedup_by_key(|premise| premise.statement(ontology).triple());
        premises
    }

    pub(super) fn statement(self, ontology: &Ontology) -> &Statement {
        &ontology.graph.statements()[self.0 as usize]
    }

    /// As they stand in the files. Their own order depends on how the reading was shared among threads.
    pub(super) fn sort(premises: &mut [Self], ontology: &Ontology) {
        let names =
            |statement: &Statement| statement.triple().map(|term| ontology.terms.text(term));
        premises.sort_by(|a, b| {
            let (a, b) = (a.statement(ontology), b.statement(ontology));
            a.span.cmp(&b.span).then_with(|| names(a).cmp(&names(b)))
        });
    }

    /// Whether it sets classes, properties or individuals apart.
    pub(super) fn is_disjointness(self, ontology: &Ontology) -> bool {
        matches!(
            self.statement(ontology).predicate,
            vocab::DISJOINT_WITH
                | vocab::PROPERTY_DISJOINT_WITH
                | vocab::DIFFERENT_FROM
                | vocab::MEMBERS
                | vocab::DISTINCT_MEMBERS
        )
    }
}

/// Whether a statement is the main one of an axiom with a logical meaning, or of a malformed one.
fn is_premise(statement: &Statement, ontology: &Ontology) -> bool {
    use Axiom as A;
    // Most statements of a large ontology end here.
    let is_logical = |property| !ontology.kinds.is(property, Kinds::ANNOTATION_PROPERTY);
    if !is_logical(statement.predicate) {
        return false;
    }
    match Decoder::from(ontology).axiom(statement) {
        Err(_) => true,
        Ok(None) => false,
        Ok(Some(axiom)) => match axiom {
            A::Declaration(..)
            | A::ClassAssertion {
                class: vocab::THING,
                ..
            } => false,
            A::PropertyAssertion(fact) => {
                matches!(fact.kind, PropertyKind::Object | PropertyKind::Data)
            }
            A::SubPropertyOf { sub: a, sup: b, .. } | A::InverseProperties(a, b) => {
                is_logical(a) && is_logical(b)
            }
            A::EquivalentProperties(_, members) => members.into_iter().all(is_logical),
            A::Domain { property, .. }
            | A::Range { property, .. }
            | A::Characteristic { property, .. }
            | A::PropertyChain { sup: property, .. } => is_logical(property),
            _ => true,
        },
    }
}

/// Whether all the logic there is puts named classes and individuals under named classes. Then
/// nothing can fail, and classes are equal only in a cycle of statements, so no rule need run.
pub(crate) fn is_plain_taxonomy(ontology: &Ontology) -> bool {
    let is_name = |term: TermId| !ontology.terms.is_blank(term) && term != vocab::NOTHING;
    ontology.graph.statements().iter().all(|statement| {
        let &Statement {
            subject,
            predicate,
            object,
            ..
        } = statement;
        match predicate {
            vocab::SUBCLASS_OF => is_name(subject) && is_name(object) && subject != vocab::THING,
            vocab::TYPE if !object.is_builtin() => is_name(object),
            _ => !is_premise(statement, ontology),
        }
    })
}
