//! `hootc diff`: the axioms that one ontology has and another lacks, and what they do to each term.

pub(crate) mod sides;
pub(crate) mod words;

use std::collections::BTreeSet;

use crate::compile::Analysis;
use crate::owl::marks_deprecated;
use crate::product::compare::{self, Change, Side, Subject};
use crate::rdf::{Kinds, Statement, vocab};
use crate::source::Role;

/// What has happened to a term, in the order in which a review lists it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Added,
    Removed,
    Obsoleted,
    Relabelled,
    /// Its named parents differ.
    Moved,
    /// None of the others.
    Changed,
}

impl Event {
    pub(crate) const ALL: [Self; 6] = [
        Self::Added,
        Self::Removed,
        Self::Obsoleted,
        Self::Relabelled,
        Self::Moved,
        Self::Changed,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Obsoleted => "obsoleted",
            Self::Relabelled => "relabelled",
            Self::Moved => "moved",
            Self::Changed => "changed",
        }
    }
}

#[derive(Debug)]
pub(crate) struct ChangedTerm {
    /// By the name that it has now, if it is still there.
    pub(crate) subject: Subject,
    /// Whether it is the IRI of an ontology.
    pub(crate) is_header: bool,
    /// At least one, in the order of [`Event::ALL`].
    pub(crate) events: Vec<Event>,
    /// The removed axioms first.
    pub(crate) changes: Vec<Change>,
}

#[derive(Debug)]
pub(crate) struct Difference {
    /// By IRI.
    pub(crate) terms: Vec<ChangedTerm>,
    /// The changes that are about no one term.
    pub(crate) general: Vec<Change>,
    /// The files that differ and are no sources, so that their content was not compared.
    pub(crate) not_compared: Vec<String>,
}

impl Difference {
    pub(crate) fn between(old: &Analysis, new: &Analysis) -> Self {
        let mut terms = Vec::new();
        let mut general = Vec::new();
        for changes in compare::diff(old, new).chunk_by(|a, b| a.iri() == b.iri()) {
            // The new side comes last.
            let Some(subject) = changes.last().and_then(|change| change.subject.clone()) else {
                general = changes.to_vec();
                continue;
            };
            let [before, after] = [old, new].map(|side| State::of(side, &subject.iri));
            terms.push(ChangedTerm {
                subject,
                is_header: before.is_header || after.is_header,
                events: events(&before, &after),
                changes: changes.to_vec(),
            });
        }
        Self {
            terms,
            general,
            not_compared: Vec::new(),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.terms.is_empty() && self.general.is_empty()
    }

    /// How many axioms only this side has.
    pub(crate) fn count(&self, side: Side) -> usize {
        let of_terms = self.terms.iter().flat_map(|term| &term.changes);
        let all = of_terms.chain(&self.general);
        all.filter(|change| change.side == side).count()
    }
}

/// What the sources of one side say of a term.
#[derive(Default)]
struct State<'a> {
    /// Whether any file says anything of it. A source that first mentions an imported term adds no term.
    is_described: bool,
    is_header: bool,
    is_deprecated: bool,
    labels: BTreeSet<&'a str>,
    parents: BTreeSet<&'a str>,
}

impl<'a> State<'a> {
    fn of(analysis: &'a Analysis, iri: &str) -> Self {
        let (ontology, terms) = (&analysis.ontology, &analysis.ontology.terms);
        let Some(term) = terms.find_iri(iri) else {
            return Self::default();
        };
        let about = ontology.graph.about(term);
        let role = |statement: &Statement| analysis.workspace.sources.role(statement.span);
        let mut state = Self {
            is_described: about.iter().any(|said| role(said) != Role::Labels),
            is_header: ontology.kinds.is(term, Kinds::ONTOLOGY),
            ..Self::default()
        };

        for statement in about.iter().filter(|said| role(said) == Role::Source) {
            let Statement {
                predicate, object, ..
            } = *statement;
            state.is_deprecated |= marks_deprecated(terms, statement);
            if analysis.names.labels.is_property(predicate) && terms.is_literal(object) {
                state.labels.insert(terms.text(object));
            }
            if matches!(predicate, vocab::SUBCLASS_OF | vocab::SUBPROPERTY_OF)
                && terms.is_iri(object)
            {
                state.parents.insert(terms.text(object));
            }
        }
        state
    }
}

fn events(before: &State<'_>, after: &State<'_>) -> Vec<Event> {
    match (before.is_described, after.is_described) {
        (false, true) => return vec![Event::Added],
        (true, false) => return vec![Event::Removed],
        _ => {}
    }

    let mut events = Vec::new();
    if after.is_deprecated && !before.is_deprecated {
        events.push(Event::Obsoleted);
    }
    // One more label, such as a translation, leaves the term its name.
    if !before.labels.is_subset(&after.labels) {
        events.push(Event::Relabelled);
    }
    if before.parents != after.parents {
        events.push(Event::Moved);
    }
    if events.is_empty() {
        events.push(Event::Changed);
    }
    events
}
