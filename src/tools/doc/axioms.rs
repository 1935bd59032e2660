//! The axioms of an ontology, by the term that each is about and by the terms that it uses.

use foldhash::{HashMap, HashSet};

use crate::owl::Fingerprint;
use crate::product::compare::{Entry, Shape, entries};
use crate::rdf::{Kinds, Layout, Statement, TermId, vocab};

/// How many nodes of one axiom are searched for terms, among those that other axioms share. Each
/// of them would search those again.
const SHARED_NODES: usize = 2000;

/// A place in [`Axioms::all`].
pub(crate) type AxiomId = usize;

/// Each list is in an order that depends on content alone.
pub(crate) struct Axioms<'a> {
    pub(crate) all: Vec<Entry<'a>>,
    /// For each axiom of the sources, how many terms it uses.
    pub(crate) sizes: Vec<usize>,
    /// Those of the sources that are about no one term.
    pub(crate) general: Vec<AxiomId>,
    about: HashMap<TermId, Vec<AxiomId>>,
    own_subjects: HashSet<TermId>,
    uses: HashMap<TermId, Vec<AxiomId>>,
    /// The nodes that hold an axiom's annotations.
    annotations: HashMap<AxiomId, Vec<TermId>>,
}

impl<'a> Axioms<'a> {
    pub(super) fn new(layout: &'a Layout<'a>, is_own: &dyn Fn(&Statement) -> bool) -> Self {
        let all = entries(layout);
        let is_named = |term| layout.terms.is_iri(term) || layout.kinds.is(term, Kinds::ONTOLOGY);
        let mut about_names: HashMap<Fingerprint, AxiomId> = HashMap::default();
        for (id, entry) in all.iter().enumerate() {
            if entry.shape == Shape::Statement && is_named(entry.statement.subject) {
                about_names.insert(entry.fingerprint, id);
            }
        }

        let mut axioms = Self {
            all: Vec::new(),
            sizes: vec![0; all.len()],
            general: Vec::new(),
            about: HashMap::default(),
            own_subjects: HashSet::default(),
            uses: HashMap::default(),
            annotations: HashMap::default(),
        };
        for (id, entry) in all.iter().enumerate() {
            let subject = entry.statement.subject;
            let annotated = match entry.shape {
                Shape::Annotations { target, .. } => about_names.get(&target).copied(),
                _ => None,
            };
            let is_about_name = entry.shape == Shape::Statement && is_named(subject);
            if let Some(target) = annotated {
                axioms.annotations.entry(target).or_default().push(subject);
            } else if is_about_name {
                axioms.about.entry(subject).or_default().push(id);
            }
            if !is_own(entry.statement) {
                continue;
            }

            if is_about_name {
                axioms.own_subjects.insert(subject);
            } else if annotated.is_none() {
                axioms.general.push(id);
            }
            let used = terms_in(layout, entry, annotated.is_some());
            axioms.sizes[id] = used.len();
            for term in used {
                axioms.uses.entry(term).or_default().push(id);
            }
        }
        axioms.all = all;
        axioms
    }

    /// From any file.
    pub(crate) fn about(&self, term: TermId) -> &[AxiomId] {
        self.about.get(&term).map_or(&[], Vec::as_slice)
    }

    /// The axioms of the sources that name `term` other than as their subject.
    pub(crate) fn using(&self, term: TermId) -> &[AxiomId] {
        self.uses.get(&term).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn annotations_of(&self, axiom: AxiomId) -> &[TermId] {
        self.annotations.get(&axiom).map_or(&[], Vec::as_slice)
    }

    pub(super) fn own_subjects(&self) -> impl Iterator<Item = TermId> {
        self.own_subjects.iter().copied()
    }

    pub(super) fn used_terms(&self) -> impl Iterator<Item = TermId> {
        self.uses.keys().copied()
    }
}

/// The IRIs in an entry at any depth, without its subject. With `only_annotations`, also without
/// those of the triple that it annotates.
fn terms_in(layout: &Layout<'_>, entry: &Entry<'_>, only_annotations: bool) -> Vec<TermId> {
    let Statement {
        subject,
        predicate,
        object,
        ..
    } = *entry.statement;
    // Each with whether it lies within a shared node.
    let mut pending = Vec::new();
    if layout.terms.is_blank(subject) {
        pending.push((subject, false));
    }
    if entry.shape == Shape::Statement {
        pending.extend([(predicate, false), (object, false)]);
    }

    let mut found = Vec::new();
    let mut seen = HashSet::default();
    let mut shared_nodes = 0;
    while let Some((term, is_within_shared)) = pending.pop() {
        if !layout.terms.is_blank(term) {
            let named = layout.terms.literal(term);
            let named = named.map_or(Some(term), |literal| literal.suffix.datatype());
            found.extend(named.filter(|&term| !term.is_builtin() && term != subject));
            continue;
        }
        let is_shared = is_within_shared || layout.uses(term) > 1;
        if !seen.insert(term) || (is_shared && shared_nodes == SHARED_NODES) {
            continue;
        }
        shared_nodes += usize::from(is_shared);

        for statement in layout.graph.about(term) {
            let names_the_triple = matches!(
                statement.predicate,
                vocab::ANNOTATED_SOURCE | vocab::ANNOTATED_PROPERTY | vocab::ANNOTATED_TARGET
            );
            if !(only_annotations && names_the_triple) {
                pending.extend([
                    (statement.predicate, is_shared),
                    (statement.object, is_shared),
                ]);
            }
        }
    }
    found.sort_unstable();
    found.dedup();
    found
}
