//! Keeps track of the statements that a writer has found a place for, and names the kinds of the rest.

use foldhash::HashSet;

use super::Loss;
use crate::rdf::{Kinds, Layout, Statement, TermId, vocab};

type Triple = [TermId; 3];

pub(super) struct Coverage<'a> {
    layout: &'a Layout<'a>,
    held: HashSet<Triple>,
    rewritten: HashSet<Triple>,
}

impl<'a> Coverage<'a> {
    pub(super) fn new(layout: &'a Layout<'a>) -> Self {
        Self {
            layout,
            held: HashSet::default(),
            rewritten: HashSet::default(),
        }
    }

    /// Returns whether the statement had no place before.
    pub(super) fn hold(&mut self, triple: Triple) -> bool {
        self.held.insert(triple)
    }

    /// Notes a part of an axiom that reads back as other statements with the same meaning.
    pub(super) fn rewrite(&mut self, triple: Triple) {
        self.rewritten.insert(triple);
    }

    pub(super) fn holds(&self, statement: &Statement) -> bool {
        self.held.contains(&statement.triple())
    }

    /// One loss for each statement that would not be read back.
    pub(super) fn losses(&self) -> Vec<Loss> {
        let unheld = self
            .layout
            .graph
            .statements()
            .iter()
            .filter(|statement| !self.holds(statement));
        unheld
            .map(|statement| {
                let mut loss = loss(self.layout, statement);
                if self.rewritten.contains(&statement.triple()) {
                    loss.kind = "rewritten statement";
                }
                loss
            })
            .collect()
    }
}

/// The loss of a statement, named by its kind.
pub(super) fn loss(layout: &Layout<'_>, statement: &Statement) -> Loss {
    Loss::of(kind(layout, statement), statement.span)
}

fn kind(layout: &Layout<'_>, statement: &Statement) -> &'static str {
    let Layout {
        terms,
        graph,
        kinds,
        ..
    } = layout;
    let [subject, predicate, object] = statement.triple();
    match predicate {
        _ if kinds.is(subject, Kinds::ONTOLOGY) => "header statement",
        _ if graph.object(subject, vocab::ANNOTATED_SOURCE).is_some() => {
            "axiom annotation statement"
        }
        _ if terms.is_blank(subject) => "blank node statement",
        vocab::LABEL => "label",
        _ if kinds.is(predicate, Kinds::ANNOTATION_PROPERTY) => "annotation",
        _ if kinds.is(subject, Kinds::DATA_PROPERTY) && predicate.is_builtin() => {
            "data property statement"
        }
        vocab::TYPE if object.is_builtin() => "declaration",
        vocab::TYPE => "class assertion",
        _ if predicate.is_builtin() && kinds.is(subject, Kinds::PROPERTY) => "property axiom",
        vocab::SUBCLASS_OF => "subclass statement",
        vocab::EQUIVALENT_CLASS
        | vocab::DISJOINT_WITH
        | vocab::DISJOINT_UNION_OF
        | vocab::HAS_KEY => "class axiom",
        _ if predicate.is_builtin() => "other axiom",
        _ if terms.is_literal(object) => "literal value",
        _ => "property assertion",
    }
}
