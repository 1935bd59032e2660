//! The labels that each file gives to terms.

use std::borrow::Cow;
use std::sync::LazyLock;

use foldhash::HashMap;
use rayon::prelude::*;
use unicode_normalization::UnicodeNormalization;

use super::error::Meaning;
use super::hidden::Recorder;
use super::{Hidden, NameError, Place, Shadow};
use crate::rdf::{KindTable, Kinds, Statement, Suffix, TermId, Terms, vocab};
use crate::source::{Sources, Span, narrow};

/// A label with more definitions than this has its project-wide meaning worked out once.
const MANY: usize = 8;

/// The local names of RDF, RDFS and OWL. OWL comes last, so that `Class` is `owl:Class`.
static BUILTINS: LazyLock<HashMap<&str, TermId>> = LazyLock::new(|| {
    let in_namespace = |wanted| {
        vocab::names()
            .enumerate()
            .filter(move |&(_, (namespace, _))| namespace == wanted)
    };
    let all = [vocab::RDF, vocab::RDFS, vocab::OWL]
        .into_iter()
        .flat_map(in_namespace);
    all.map(|(index, (_, local))| (local, TermId::new(index)))
        .collect()
});

/// What a name is wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Want {
    Any,
    /// The labels of classes and individuals do not count.
    Predicate,
}

impl Want {
    pub(crate) fn admits(self, kinds: Kinds) -> bool {
        self == Self::Any
            || kinds.intersects(Kinds::PROPERTY)
            || !kinds.intersects(Kinds::CLASS | Kinds::INDIVIDUAL)
    }
}

/// When the local names of RDF, RDFS and OWL count as labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builtins {
    BeforeImports,
    AfterImports,
}

/// What gives a term its label. Within a file, a directive beats a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LabelSource {
    /// A `LABEL` line of HOWL.
    Directive,
    /// An `rdfs:label`.
    Statement,
}

#[derive(Clone, Copy, Debug)]
struct Definition {
    /// The label's key, as a plain literal.
    label: TermId,
    term: TermId,
    span: Span,
    /// From a `LABEL` line, which in its file beats an `rdfs:label`.
    is_explicit: bool,
    place: Place,
}

/// What one place says that a label means.
#[derive(Clone, Copy, Debug)]
struct Meanings {
    first: Meaning,
    /// Another term with the same label, which makes it ambiguous.
    conflicting: Option<Meaning>,
}

impl Definition {
    fn meaning(&self) -> Meaning {
        Meaning {
            term: self.term,
            span: self.span,
            is_explicit: self.is_explicit,
        }
    }
}

impl Meanings {
    fn of<'d>(mut definitions: impl Iterator<Item = &'d Definition>) -> Option<Self> {
        let first = definitions.next()?;
        let conflicting = definitions.find(|other| other.term != first.term);
        Some(Self {
            first: first.meaning(),
            conflicting: conflicting.map(Definition::meaning),
        })
    }

    fn only(self, label: &str) -> Result<Meaning, NameError> {
        match self.conflicting {
            None => Ok(self.first),
            Some(conflicting) => Err(NameError::AmbiguousLabel {
                label: label.into(),
                meanings: [self.first, conflicting],
            }),
        }
    }
}

/// What labels are matched by: no outer white space, and accents composed.
pub(crate) fn label_key(label: &str) -> Cow<'_, str> {
    let label = label.trim();
    if label.is_ascii() || unicode_normalization::is_nfc(label) {
        label.into()
    } else {
        label.nfc().collect::<String>().into()
    }
}

#[derive(Debug, Default)]
pub(crate) struct Labels {
    /// By label and file; within a file, explicit ones first, then by position.
    definitions: Vec<Definition>,
    /// Where each label's definitions start.
    starts: Vec<u32>,
    /// The meanings in each [`Place`] of the labels with more than [`MANY`] definitions.
    common: HashMap<(TermId, Want), [Option<Meanings>; 3]>,
    /// The manifest's `label-properties`.
    pub(crate) other_properties: Vec<TermId>,
    recorder: Recorder,
}

impl Labels {
    /// Whether the values of `property` are labels.
    pub(crate) fn is_property(&self, property: TermId) -> bool {
        property == vocab::LABEL || self.other_properties.contains(&property)
    }

    /// Records the labels among `statements`. They count from the next [`Self::index`].
    pub(crate) fn define(
        &mut self,
        statements: &[Statement],
        source: LabelSource,
        terms: &mut Terms,
        sources: &Sources,
    ) {
        for statement in statements {
            if !self.is_property(statement.predicate) || !terms.is_iri(statement.subject) {
                continue;
            }
            let Some(literal) = terms.literal(statement.object) else {
                continue;
            };
            let key = label_key(literal.text);
            let is_own_key = literal.suffix == Suffix::Plain && key == literal.text;
            let label = if is_own_key {
                statement.object
            } else {
                terms.plain(&String::from(key))
            };
            let place = Place::of(&sources[statement.span.file]);
            self.definitions.push(Definition {
                label,
                term: statement.subject,
                span: statement.span,
                is_explicit: source == LabelSource::Directive,
                place,
            });
        }
    }

    /// What the lookups since the last [`Self::index`] have hidden.
    pub(crate) fn take_hidden(&mut self) -> Hidden {
        self.recorder.take()
    }

    pub(crate) fn index(&mut self, kinds: &KindTable) {
        // The lookups so far did not know all labels, and will be made again.
        self.recorder.take();

        self.definitions.par_sort_unstable_by_key(|d| {
            (d.label, d.span.file, !d.is_explicit, d.span.start, d.term)
        });

        self.starts.clear();
        for (index, definition) in self.definitions.iter().enumerate() {
            self.starts
                .resize(definition.label.index() + 1, narrow(index));
        }
        self.starts.push(narrow(self.definitions.len()));

        self.common.clear();
        for group in self.definitions.chunk_by(|a, b| a.label == b.label) {
            if group.len() <= MANY {
                continue;
            }
            for want in [Want::Any, Want::Predicate] {
                let admits = |term| want.admits(kinds.of(term));
                let meanings = Place::ALL.map(|place| shared(group, place, admits));
                self.common.insert((group[0].label, want), meanings);
            }
        }
    }

    fn definitions_of(&self, key: &str, terms: &Terms) -> &[Definition] {
        match terms
            .find_plain(key)
            .and_then(|label| self.starts.get(label.index()..label.index() + 2))
        {
            Some(&[start, end]) => &self.definitions[start as usize..end as usize],
            _ => &[],
        }
    }

    /// Whether any file gives this label to this term.
    pub(super) fn gives(&self, term: TermId, label: &str, terms: &Terms) -> bool {
        self.bearers(label, terms).any(|(bearer, _)| bearer == term)
    }

    /// Each term that any file gives this label, with the place that does.
    pub(crate) fn bearers(
        &self,
        label: &str,
        terms: &Terms,
    ) -> impl Iterator<Item = (TermId, Span)> + use<'_> {
        let all = self.definitions_of(&label_key(label), terms).iter();
        all.map(|definition| (definition.term, definition.span))
    }

    /// The term that a label means at `at`.
    pub(super) fn find(
        &self,
        label: &str,
        want: Want,
        at: Span,
        terms: &Terms,
        kinds: &KindTable,
        builtins: Builtins,
    ) -> Option<Result<TermId, NameError>> {
        let key = label_key(label);
        let all = self.definitions_of(&key, terms);
        let admits = |term| want.admits(kinds.of(term));
        let common = all
            .get(MANY)
            .and_then(|definition| self.common.get(&(definition.label, want)));
        let in_place = |place: Place| match common {
            Some(common) => common[place as usize],
            None => shared(all, place, admits),
        };

        let mut nearest = own(all, at, admits)
            .or_else(|| in_place(Place::Context))
            .or_else(|| in_place(Place::Sources));
        if builtins == Builtins::AfterImports {
            nearest = nearest.or_else(|| in_place(Place::Imports));
        }
        if nearest.is_none()
            && let Some(&builtin) = BUILTINS.get(&*key)
        {
            return Some(Ok(builtin));
        }
        let meanings = nearest.or_else(|| in_place(Place::Imports))?;

        let Meaning {
            term,
            span,
            is_explicit,
        } = meanings.first;
        if all.len() > MANY || all.iter().any(|other| other.term != term) {
            self.recorder.shared_label(all[0].label);
        }
        // A `LABEL` line is there to say what a name means, and an author knows their own file.
        let may_surprise =
            builtins == Builtins::BeforeImports && !is_explicit && span.file != at.file;
        if may_surprise
            && let Some(&builtin) = BUILTINS.get(&*key)
            && !term.is_builtin()
        {
            self.recorder.builtin(
                Shadow {
                    builtin,
                    term,
                    label: span,
                },
                at,
            );
        }
        Some(meanings.only(label).map(|meaning| meaning.term))
    }

    /// The term in `namespace` that has this label.
    pub(super) fn find_within(
        &self,
        label: &str,
        namespace: &str,
        at: Span,
        terms: &Terms,
    ) -> Option<Result<Meaning, NameError>> {
        let all = self.definitions_of(&label_key(label), terms);
        let admits = |term| terms.text(term).starts_with(namespace);
        let in_place = |place| shared(all, place, admits);
        let meanings =
            own(all, at, admits).or_else(|| Place::ALL.into_iter().find_map(in_place))?;
        Some(meanings.only(label))
    }

    /// Every label that a file defines, as a plain literal.
    pub(super) fn defined(&self) -> impl Iterator<Item = TermId> {
        self.definitions
            .chunk_by(|a, b| a.label == b.label)
            .map(|group| group[0].label)
    }

    pub(super) fn builtins() -> impl Iterator<Item = &'static str> {
        BUILTINS.keys().copied()
    }

    /// Each term that a `LABEL` line names, with that label as a plain literal.
    pub(crate) fn explicit(&self) -> impl Iterator<Item = (TermId, TermId)> {
        self.definitions
            .iter()
            .filter(|definition| definition.is_explicit)
            .map(|definition| (definition.term, definition.label))
    }
}

/// What the file of `at` itself says: its latest `LABEL` line, else its next, else its `rdfs:label`s.
fn own(all: &[Definition], at: Span, admits: impl Fn(TermId) -> bool) -> Option<Meanings> {
    let rest = &all[all.partition_point(|definition| definition.span.file < at.file)..];
    let file = &rest[..rest.partition_point(|definition| definition.span.file == at.file)];
    let (explicit, stated) =
        file.split_at(file.partition_point(|definition| definition.is_explicit));
    let (before, after) =
        explicit.split_at(explicit.partition_point(|definition| definition.span.start <= at.start));

    let nearest = before
        .iter()
        .rev()
        .chain(after)
        .find(|definition| admits(definition.term));
    Meanings::of(nearest.into_iter())
        .or_else(|| Meanings::of(stated.iter().filter(|definition| admits(definition.term))))
}

/// What the files of one place tell the others: of each, its last `LABEL` line, or else its `rdfs:label`s.
fn shared(
    all: &[Definition],
    place: Place,
    admits: impl Fn(TermId) -> bool + Copy,
) -> Option<Meanings> {
    let files = all
        .chunk_by(|a, b| a.span.file == b.span.file)
        .filter(|file| file[0].place == place);
    Meanings::of(files.flat_map(|file| {
        let last_explicit = file
            .iter()
            .rfind(|definition| definition.is_explicit && admits(definition.term));
        last_explicit
            .map_or(file, std::slice::from_ref)
            .iter()
            .filter(move |definition| admits(definition.term))
    }))
}
