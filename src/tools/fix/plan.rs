//! What the remedies of some findings should do to the statements, and whether the edits did just that.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use crate::compile::Analysis;
use crate::diagnostic::{Diagnostic, Remedy};
use crate::names::iri::strip_misspelt;
use crate::rdf::{Ontology, Statement, TermId, vocab};
use crate::source::Span;
use crate::tools::hashes::{self, Hash, Hashes};

/// One line of Turtle is the span of several statements, so a span alone does not tell which is meant.
#[derive(Default)]
pub(super) struct Plan<'a> {
    /// For each place, the subject and the object of each statement that goes, as its finding has them.
    removals: HashMap<Span, Vec<&'a [String]>>,
    /// The new object for a text at a place.
    objects: HashMap<(Span, &'a str), Hash>,
    names: HashMap<&'a str, &'a str>,
    namespaces: Vec<[&'a str; 2]>,
    mends_errors: bool,
}

impl<'a> Plan<'a> {
    pub(super) fn new(findings: &[&'a Diagnostic]) -> Self {
        let mut plan = Self::default();
        for finding in findings {
            match &finding.remedy {
                Some(Remedy::RemoveStatement(spans)) => {
                    for &span in spans {
                        plan.removals.entry(span).or_default().push(&finding.terms);
                    }
                }
                Some(Remedy::MakeLink { span, text, target }) => {
                    plan.objects.insert((*span, text), hashes::of_iri(target));
                }
                Some(Remedy::AddDatatype {
                    span,
                    text,
                    datatype,
                }) => {
                    let literal = hashes::of_literal(text, hashes::of_iri(datatype));
                    plan.objects.insert((*span, text), literal);
                }
                Some(Remedy::ReplaceName { old, new }) => _ = plan.names.insert(old, new),
                Some(Remedy::ReplaceNamespace { old, new }) => plan.namespaces.push([old, new]),
                Some(Remedy::MendError) => plan.mends_errors = true,
                Some(Remedy::RemovePrefix) | None => {}
            }
        }
        plan.namespaces.sort_unstable();
        plan.namespaces.dedup();
        plan
    }

    pub(super) fn is_met(&self, before: &Analysis, after: &Analysis) -> bool {
        let hashes = self.hashes(&after.ontology);
        let found: HashSet<Hash> = after
            .ontology
            .as_written()
            .map(|statement| hashes.of_statement(statement))
            .collect();
        let Expected { needed, tolerated } = self.expected(&before.ontology);
        if !needed.is_subset(&found) {
            return false;
        }
        if self.mends_errors {
            return after.error_count() < before.error_count();
        }
        let is_foreseen = |hash| needed.contains(hash) || tolerated.contains(hash);
        found.iter().all(is_foreseen) && after.error_count() <= before.error_count()
    }

    /// A misspelt IRI counts as the right one, since an edit may correct it in only some places.
    fn hashes(&self, ontology: &Ontology) -> Hashes {
        Hashes::new(&ontology.terms, |iri| {
            let mut namespaces = self.namespaces.iter();
            let corrected = namespaces
                .find_map(|&[old, new]| Some([new, strip_misspelt(iri, old, new)?].concat()))
                .or_else(|| self.names.get(iri).map(|&new| new.to_owned()));
            Some(corrected.map_or(Cow::Borrowed(iri), Cow::Owned))
        })
    }

    fn expected(&self, ontology: &Ontology) -> Expected {
        let (terms, hashes) = (&ontology.terms, self.hashes(ontology));
        let orphans = self.orphans(ontology);
        let mut expected = Expected::default();
        for statement in ontology.as_written() {
            let is_removed = self.removes(statement, ontology);
            if orphans.contains(&statement.subject)
                || (is_removed && terms.is_blank(statement.object))
            {
                expected.tolerated.insert(hashes.of_statement(statement));
            } else if !is_removed {
                let place = (statement.span, terms.text(statement.object));
                expected.needed.insert(match self.objects.get(&place) {
                    Some(&object) if terms.is_literal(statement.object) => {
                        hashes.with_object(statement, object)
                    }
                    _ => hashes.of_statement(statement),
                });
            }
        }
        expected
    }

    fn removes(&self, statement: &Statement, ontology: &Ontology) -> bool {
        let terms = &ontology.terms;
        let is_named = |written: &[String]| {
            let mut ends = [statement.subject, statement.object]
                .into_iter()
                .zip(written);
            ends.all(|(term, written)| terms.is_blank(term) || terms.text(term) == written)
        };
        matches!(
            statement.predicate,
            vocab::SUBCLASS_OF | vocab::SUBPROPERTY_OF
        ) && (self.removals.get(&statement.span))
            .is_some_and(|removed| removed.iter().any(|written| is_named(written)))
    }

    /// The blank nodes of the removed statements, at any depth.
    fn orphans(&self, ontology: &Ontology) -> HashSet<TermId> {
        let mut pending: Vec<TermId> = ontology
            .as_written()
            .filter(|statement| self.removes(statement, ontology))
            .flat_map(|statement| [statement.subject, statement.object])
            .collect();
        let mut orphans = HashSet::default();
        while let Some(node) = pending.pop() {
            if ontology.terms.is_blank(node) && orphans.insert(node) {
                pending.extend(ontology.graph.about(node).iter().map(|said| said.object));
            }
        }
        orphans
    }
}

#[derive(Default)]
struct Expected {
    needed: HashSet<Hash>,
    /// Blank nodes all hash alike, so one that stays may look like one that goes.
    tolerated: HashSet<Hash>,
}
