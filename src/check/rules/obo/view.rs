//! The questions that the checks ask of an ontology.
//!
//! ROBOT runs its report on what the OWL API has made of a file. That has a declaration for every
//! term in use, and each symmetric axiom one way round, so the answers here allow for both.

use foldhash::HashSet;

use crate::check::Context;
use crate::check::rules::RuleGraph;
use crate::diagnostic::excerpt;
use crate::rdf::{Kinds, Statement, TermId, Terms, obo, vocab};
use crate::source::Span;

/// What a file may say of another ontology's term without describing it.
const MERE_MENTIONS: [TermId; 7] = [
    vocab::TYPE,
    vocab::EQUIVALENT_CLASS,
    vocab::EQUIVALENT_PROPERTY,
    vocab::DISJOINT_WITH,
    vocab::INVERSE_OF,
    vocab::SAME_AS,
    vocab::DIFFERENT_FROM,
];

pub(super) struct View<'a, 'c> {
    pub(super) context: &'a Context<'c>,
    pub(super) graph: &'a RuleGraph<'a>,
    pub(super) terms: &'a Terms,
    /// The terms with `owl:deprecated true`. The report knows no other mark.
    pub(super) deprecated: HashSet<TermId>,
}

impl<'a, 'c> View<'a, 'c> {
    pub(super) fn new(context: &'a Context<'c>, graph: &'a RuleGraph<'a>) -> Self {
        let terms = graph.terms;
        let marks = graph.matching([None, Some(vocab::DEPRECATED), None]);
        let deprecated = marks
            .filter(|mark| terms.datatype(mark.object) == Some(vocab::BOOLEAN))
            .filter(|mark| matches!(terms.text(mark.object), "true" | "1"))
            .map(|mark| mark.subject)
            .collect();
        Self {
            context,
            graph,
            terms,
            deprecated,
        }
    }

    /// Those of the IRIs that the ontology has.
    pub(super) fn known(&self, iris: &[&str]) -> Vec<TermId> {
        let known = iris.iter().filter_map(|iri| self.terms.find_iri(iri));
        known.collect()
    }

    pub(super) fn with_property(&self, property: TermId) -> impl Iterator<Item = &'a Statement> {
        self.graph.matching([None, Some(property), None])
    }

    /// The statements by which a property describes named terms.
    pub(super) fn annotations(&self, property: TermId) -> impl Iterator<Item = &'a Statement> {
        self.with_property(property)
            .filter(|statement| self.terms.is_iri(statement.subject))
    }

    /// The same, but for deprecated terms.
    pub(super) fn live_annotations(&self, property: TermId) -> impl Iterator<Item = &'a Statement> {
        self.annotations(property)
            .filter(|statement| !self.is_deprecated(statement.subject))
    }

    pub(super) fn values(
        &self,
        subject: TermId,
        property: TermId,
    ) -> impl Iterator<Item = &'a Statement> {
        self.graph.matching([Some(subject), Some(property), None])
    }

    pub(super) fn value(&self, subject: TermId, property: TermId) -> Option<TermId> {
        Some(self.values(subject, property).next()?.object)
    }

    pub(super) fn has_any(&self, subject: TermId, properties: &[TermId]) -> bool {
        let mut properties = properties.iter();
        properties.any(|&property| self.value(subject, property).is_some())
    }

    pub(super) fn pointing_at(
        &self,
        property: TermId,
        object: TermId,
    ) -> impl Iterator<Item = &'a Statement> {
        self.graph.matching([None, Some(property), Some(object)])
    }

    pub(super) fn holds(&self, triple: [TermId; 3]) -> bool {
        self.graph.matching(triple.map(Some)).next().is_some()
    }

    /// The values that the annotations of a statement's axiom have for a property.
    pub(super) fn qualifiers(&self, statement: &Statement, property: TermId) -> Vec<TermId> {
        self.pointing_at(vocab::ANNOTATED_SOURCE, statement.subject)
            .map(|source| source.subject)
            .filter(|&axiom| self.holds([axiom, vocab::ANNOTATED_TARGET, statement.object]))
            .filter(|&axiom| self.holds([axiom, vocab::ANNOTATED_PROPERTY, statement.predicate]))
            .flat_map(|axiom| self.values(axiom, property))
            .map(|qualifier| qualifier.object)
            .collect()
    }

    /// The statements of a symmetric property, each once and from the term that sorts first.
    pub(super) fn symmetric(&self, property: TermId) -> Vec<Statement> {
        let order = |term| (!self.terms.is_iri(term), self.terms.text(term));
        let mut statements: Vec<Statement> = self.with_property(property).copied().collect();
        for statement in &mut statements {
            if order(statement.object) < order(statement.subject) {
                std::mem::swap(&mut statement.subject, &mut statement.object);
            }
        }
        statements.sort_by_key(|statement| (statement.triple(), self.rank(statement)));
        statements.dedup_by_key(|statement| statement.triple());
        statements
    }

    /// Puts statements in the order of the files, those of sources first.
    pub(super) fn rank(&self, statement: &Statement) -> (bool, Span) {
        (!self.graph.is_own(statement), statement.span)
    }

    /// The named terms that are not deprecated, and of which the ontology says more than that they exist.
    pub(super) fn described_terms(&self) -> impl Iterator<Item = TermId> {
        let is_described = |&term: &TermId| {
            let mut about = self.graph.matching([Some(term), None, None]);
            about.any(|statement| !MERE_MENTIONS.contains(&statement.predicate))
        };
        self.terms
            .ids()
            .filter(|&term| self.terms.is_iri(term) && !self.is_deprecated(term))
            .filter(is_described)
    }

    /// Whether it names an ontology or a subset. Neither needs a label or a definition.
    pub(super) fn is_collection(&self, term: TermId) -> bool {
        let mut parents = self.values(term, vocab::SUBPROPERTY_OF);
        self.holds([term, vocab::TYPE, vocab::ONTOLOGY])
            || parents.any(|parent| self.terms.text(parent.object) == obo::SUBSET_PROPERTY)
    }

    pub(super) fn is_deprecated(&self, term: TermId) -> bool {
        self.deprecated.contains(&term)
    }

    /// Whether it is declared a class, or has no declaration and is used as one.
    pub(super) fn is_class(&self, term: TermId) -> bool {
        const BETWEEN_CLASSES: [TermId; 3] = [
            vocab::SUBCLASS_OF,
            vocab::EQUIVALENT_CLASS,
            vocab::DISJOINT_WITH,
        ];
        const TO_A_CLASS: [TermId; 4] = [
            vocab::TYPE,
            vocab::SOME_VALUES_FROM,
            vocab::ALL_VALUES_FROM,
            vocab::ON_CLASS,
        ];
        let kinds = &self.context.ontology.kinds;
        if kinds.is(term, Kinds::CLASS | Kinds::DATATYPE) {
            // A class that only an import declares is not the sources' to place.
            let mut types = self.values(term, vocab::TYPE);
            return types.any(|own| Kinds::declared_by(own.object).contains(Kinds::CLASS));
        }
        let mut links = BETWEEN_CLASSES.into_iter().chain(TO_A_CLASS);
        self.has_any(term, &BETWEEN_CLASSES)
            || links.any(|link| self.pointing_at(link, term).next().is_some())
    }

    pub(super) fn is_individual(&self, term: TermId) -> bool {
        self.values(term, vocab::TYPE).any(|declaration| {
            let class = declaration.object;
            matches!(class, vocab::NAMED_INDIVIDUAL | vocab::THING) || !class.is_builtin()
        })
    }

    pub(super) fn if_named(&self, term: TermId) -> Option<TermId> {
        Some(term).filter(|&term| self.terms.is_iri(term))
    }

    /// The text of a string, with or without a language.
    pub(super) fn string(&self, term: TermId) -> Option<&'a str> {
        let is_string = self.terms.is_literal(term) && self.terms.datatype(term).is_none();
        is_string.then(|| self.terms.text(term))
    }

    /// Where a term is declared, or else first described.
    pub(super) fn declaration(&self, term: TermId) -> Option<Span> {
        Some(self.graph.place(&[term])?.span)
    }

    /// A term by its label, in backticks.
    pub(super) fn name(&self, term: TermId) -> String {
        format!("`{}`", excerpt(&self.context.naming.name(term)))
    }

    /// The same by its identifier, for a message that is about its label.
    pub(super) fn identifier(&self, term: TermId) -> String {
        format!("`{}`", self.context.naming.identifier(term))
    }

    /// The start of a value, in backticks.
    pub(super) fn quote(&self, value: TermId) -> String {
        match self.terms.literal(value) {
            Some(literal) => format!("`{}`", excerpt(literal.text.trim())),
            None => self.name(value),
        }
    }
}

/// A statement, and another that it clashes with.
pub(super) struct Clash<'a> {
    pub(super) statement: &'a Statement,
    pub(super) other: &'a Statement,
}

impl View<'_, '_> {
    /// Pairs each statement with the first other one that has the same key, if there is one.
    pub(super) fn clashes<'s, K: Ord>(
        &self,
        statements: impl Iterator<Item = &'s Statement>,
        key: impl Fn(&Statement) -> K,
    ) -> Vec<Clash<'s>> {
        let mut statements: Vec<&Statement> = statements.collect();
        statements.sort_by_key(|statement| key(statement));

        let mut clashes = Vec::new();
        for group in statements.chunk_by_mut(|a, b| key(a) == key(b)) {
            group.sort_by_key(|statement| self.rank(statement));
            if let [first, second, ..] = *group {
                clashes.push(Clash {
                    statement: first,
                    other: second,
                });
                clashes.extend(group[1..].iter().map(|&statement| Clash {
                    statement,
                    other: first,
                }));
            }
        }
        clashes
    }
}
