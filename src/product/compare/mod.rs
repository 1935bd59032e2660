//! The axioms that one ontology has and another lacks.

pub(super) mod axioms;
pub(super) mod fingerprint;

use foldhash::HashSet;

use self::axioms::{Axiom, Speller, axioms};
use self::fingerprint::Fingerprint;
use crate::compile::Analysis;
use crate::rdf::{Graph, Layout};
use crate::source::{Role, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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
    pub(super) fingerprint: Fingerprint,
    /// In the files of its side.
    pub(super) span: Span,
}

/// Changes as they are shown: each the IRI of its subject, and its text.
type Texts = HashSet<(Option<String>, String)>;

impl Change {
    fn as_shown(&self) -> (Option<String>, String) {
        (self.iri().map(Into::into), self.text.clone())
    }

    pub(crate) fn iri(&self) -> Option<&str> {
        self.subject.as_ref().map(|subject| &*subject.iri)
    }
}

/// By the subject's IRI, the axioms with none last; for each subject, the removed ones first.
pub(crate) fn diff(old: &Analysis, new: &Analysis) -> Vec<Change> {
    let graphs = [old, new].map(own_graph);
    let layouts = [(old, &graphs[0]), (new, &graphs[1])]
        .map(|(side, graph)| Layout::new(&side.ontology.terms, graph, &side.prefixes));
    let [before, after] = layouts.each_ref().map(axioms);
    let both = |unclear: &Texts| {
        let removed = changes(Side::Old, old, &layouts[0], [&before, &after], unclear);
        (
            removed,
            changes(Side::New, new, &layouts[1], [&after, &before], unclear),
        )
    };
    let (mut changes, mut added) = both(&Texts::default());
    // Where one term has given way to another of the same label, only their names show the change.
    let texts = |changes: &[Change]| changes.iter().map(Change::as_shown).collect::<Texts>();
    let unclear = &texts(&changes) & &texts(&added);
    if !unclear.is_empty() {
        (changes, added) = both(&unclear);
    }
    changes.append(&mut added);
    changes.sort_by(|a, b| {
        (a.iri().is_none(), a.iri(), a.side, &a.text).cmp(&(
            b.iri().is_none(),
            b.iri(),
            b.side,
            &b.text,
        ))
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
    let statements = ontology.graph.statements().iter().copied();
    let own = statements.filter(|statement| workspace.sources.role(statement.span) == Role::Source);
    Graph::new(own.collect(), ontology.terms.len())
}

fn changes(
    side: Side,
    analysis: &Analysis,
    layout: &Layout<'_>,
    [own, others]: [&[Axiom<'_>]; 2],
    unclear: &Texts,
) -> Vec<Change> {
    let shared: HashSet<Fingerprint> = others.iter().map(|axiom| axiom.fingerprint).collect();
    let naming = analysis.naming();
    let speller = Speller::new(layout, &naming);
    let mut by_name = Speller::new(layout, &naming);
    by_name.uses_labels = false;
    let change = |&axiom: &Axiom<'_>| {
        let (owner, text) = speller.spell(axiom);
        let subject = owner.map(|term| Subject {
            iri: naming.full(term),
            identifier: naming.identifier(term),
            label: naming.label(term).map(Into::into),
        });
        let change = Change {
            side,
            subject,
            text,
            fingerprint: axiom.fingerprint,
            span: axiom.statement.span,
        };
        if unclear.contains(&change.as_shown()) {
            Change {
                text: by_name.spell(axiom).1,
                ..change
            }
        } else {
            change
        }
    };
    own.iter()
        .filter(|axiom| !shared.contains(&axiom.fingerprint))
        .map(change)
        .collect()
}
