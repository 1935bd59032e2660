//! The axioms that one ontology has and another lacks.

mod entries;
mod spell;

pub(crate) use entries::{Entry, Shape, entries};
pub(crate) use spell::{Markup, Speller};

use std::fmt::Write;

use foldhash::{HashMap, HashSet};

use self::spell::Detail;
use crate::check::Naming;
use crate::compile::Analysis;
use crate::owl::Fingerprint;
use crate::rdf::{Graph, Layout, TermId};
use crate::source::{Role, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Side {
    /// The axiom was removed.
    Old,
    /// The axiom was added.
    New,
}

/// The named term that an axiom is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Subject {
    pub(crate) iri: String,
    /// Its prefixed name, or its IRI in brackets.
    pub(crate) identifier: String,
    pub(crate) label: Option<String>,
}

/// An axiom that only one side has.
#[derive(Clone, Debug)]
pub(crate) struct Change {
    pub(crate) side: Side,
    pub(crate) subject: Option<Subject>,
    /// In labels and Manchester syntax, without the subject.
    pub(crate) text: String,
    /// The IRI of its property, if its value is a literal.
    pub(crate) text_property: Option<String>,
    /// Its main triple, in the terms of its side.
    pub(crate) triple: [TermId; 3],
    /// Whether it is `triple` with annotations. The bare triple is an entry of its own.
    pub(crate) is_annotated: bool,
    pub(super) fingerprint: Fingerprint,
    /// In the files of its side.
    pub(super) span: Span,
}

impl Change {
    pub(crate) fn iri(&self) -> Option<&str> {
        self.subject.as_ref().map(|subject| &*subject.iri)
    }
}

/// By the subject's IRI, the axioms with none last; for each subject, the removed ones first.
/// No removed axiom reads as an added one does.
pub(crate) fn diff(old: &Analysis, new: &Analysis) -> Vec<Change> {
    let (old_graph, new_graph) = (own_graph(old), own_graph(new));
    let old_layout = Layout::new(&old.ontology.terms, &old_graph, &old.prefixes);
    let new_layout = Layout::new(&new.ontology.terms, &new_graph, &new.prefixes);
    let (before, after) = (entries(&old_layout), entries(&new_layout));

    let old = Version {
        side: Side::Old,
        layout: &old_layout,
        naming: old.naming(),
    };
    let new = Version {
        side: Side::New,
        layout: &new_layout,
        naming: new.naming(),
    };
    let removed = only_in(&before, &after).map(|entry| (&old, entry));
    let added = only_in(&after, &before).map(|entry| (&new, entry));
    let differing: Vec<(&Version<'_>, Entry<'_>)> = removed.chain(added).collect();

    let mut changes: Vec<Change> = differing
        .iter()
        .map(|(version, entry)| version.change(*entry, Detail::Labels))
        .collect();
    // One term may have given way to another of the same label, or of the same prefixed name.
    for detail in [Detail::PrefixedNames, Detail::FullIris] {
        for place in look_alikes(&changes) {
            let (version, entry) = differing[place];
            changes[place] = version.change(entry, detail);
        }
    }
    // What is left differs in a part that is too deep or too long to show.
    for place in look_alikes(&changes) {
        let change = &mut changes[place];
        _ = write!(change.text, " (hash {})", change.fingerprint.short());
    }

    changes.sort_by(|a, b| {
        let by_subject = (a.iri().is_none(), a.iri()).cmp(&(b.iri().is_none(), b.iri()));
        by_subject.then_with(|| (a.side, &a.text).cmp(&(b.side, &b.text)))
    });
    changes
}

/// What the sources state, without the label files and imports.
fn own_graph(
    Analysis {
        workspace,
        ontology,
        ..
    }: &Analysis,
) -> Graph {
    let statements = ontology
        .graph
        .statements()
        .iter()
        .chain(&ontology.implied)
        .copied();
    let own = statements.filter(|statement| workspace.sources.role(statement.span) == Role::Source);
    Graph::new(own.collect(), ontology.terms.len())
}

fn only_in<'a>(own: &[Entry<'a>], others: &[Entry<'_>]) -> impl Iterator<Item = Entry<'a>> {
    let shared: HashSet<Fingerprint> = others.iter().map(|entry| entry.fingerprint).collect();
    own.iter()
        .copied()
        .filter(move |entry| !shared.contains(&entry.fingerprint))
}

/// The places of the changes that are shown just as one of the other side is.
fn look_alikes(changes: &[Change]) -> Vec<usize> {
    let mut by_look: HashMap<(Option<&str>, &str), Vec<usize>> = HashMap::default();
    for (place, change) in changes.iter().enumerate() {
        let name = change.subject.as_ref().map(|subject| &*subject.identifier);
        let mut keys = vec![change.iri(), name];
        keys.dedup();
        for key in keys {
            by_look.entry((key, &change.text)).or_default().push(place);
        }
    }

    let has_both_sides = |places: &Vec<usize>| {
        places
            .iter()
            .any(|&place| changes[place].side != changes[places[0]].side)
    };
    let mut places: Vec<usize> = by_look
        .into_values()
        .filter(has_both_sides)
        .flatten()
        .collect();
    places.sort_unstable();
    places.dedup();
    places
}

/// One of the two ontologies.
struct Version<'a> {
    side: Side,
    layout: &'a Layout<'a>,
    naming: Naming<'a>,
}

impl Version<'_> {
    fn change(&self, entry: Entry<'_>, detail: Detail) -> Change {
        let naming = &self.naming;
        let spelt = Speller::new(self.layout, naming, detail).spell(entry);
        let subject = spelt.owner.map(|term| Subject {
            iri: naming.full(term),
            identifier: match detail {
                Detail::FullIris => format!("<{}>", naming.full(term)),
                _ => naming.identifier(term),
            },
            label: naming.label(term).map(Into::into),
        });

        let triple = entry.triple();
        let [_, property, value] = triple;
        let mut text_property = None;
        if self.layout.terms.is_literal(value) {
            text_property = Some(naming.full(property));
        }
        Change {
            text_property,
            triple,
            is_annotated: matches!(entry.shape, Shape::Annotations { .. }),
            side: self.side,
            subject,
            text: spelt.text,
            fingerprint: entry.fingerprint,
            span: entry.statement.span,
        }
    }
}
