//! Where each file writes its terms, and how it would write another.

use std::borrow::Cow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::format::Format;
use crate::names::{Names, iri};
use crate::rdf::{
    Form, Occurrence, Occurrences, Ontology, Statement, TermId, is_turtle_local_name, vocab,
};
use crate::source::{FileId, Sources, Span};

/// How many occurrences on each side are searched for a name to imitate.
const NEIGHBOURS: usize = 2000;

/// To read the statements around one place costs about as much as to read so many bytes of the whole file.
const BYTES_PER_PART: usize = 1 << 15;

/// It reads a file again when it is first asked about it.
#[derive(Debug)]
pub(crate) struct Spellings<'a> {
    pub(crate) sources: &'a Sources,
    pub(super) ontology: &'a Ontology,
    pub(super) names: &'a Names,
    files: Vec<Recorded>,
}

#[derive(Debug, Default)]
struct Recorded {
    occurrences: OnceLock<Occurrences>,
    /// The places in the list of terms, ordered by term.
    by_term: OnceLock<Vec<usize>>,
    /// How often a part of the file has been read.
    parts_read: AtomicUsize,
}

impl<'a> Spellings<'a> {
    pub(crate) fn new(sources: &'a Sources, ontology: &'a Ontology, names: &'a Names) -> Self {
        let files = sources.files().iter().map(|_| Recorded::default());
        Self {
            sources,
            ontology,
            names,
            files: files.collect(),
        }
    }

    /// A file that borrows names has none, unless the project was linked with `records_occurrences`.
    pub(crate) fn in_file(&self, file: FileId) -> &Occurrences {
        self.files[file.index()].occurrences.get_or_init(|| {
            let (source, terms) = (&self.sources[file], &self.ontology.terms);
            let syntax = source.format.map(Format::syntax);
            syntax
                .and_then(|syntax| syntax.occurrences(source, terms))
                .unwrap_or_else(|| self.ontology.occurrences_in(file))
        })
    }

    /// At least those of one statement. A few findings in a large file do not pay for reading all of it.
    pub(crate) fn around(&self, statement: &Statement) -> Cow<'_, Occurrences> {
        match self.part_around(statement) {
            Some(part) => Cow::Owned(part),
            None => Cow::Borrowed(self.in_file(statement.span.file)),
        }
    }

    fn part_around(&self, statement: &Statement) -> Option<Occurrences> {
        let (file, terms) = (&self.sources[statement.span.file], &self.ontology.terms);
        let recorded = &self.files[file.id.index()];
        let read = file.format?.syntax().occurrences_around?;
        let cost = (recorded.parts_read.fetch_add(1, Ordering::Relaxed) + 1) * BYTES_PER_PART;
        if cost > file.text().len() || recorded.occurrences.get().is_some() {
            return None;
        }
        // A prefix may have another meaning there than in the prologue.
        read(file, terms, statement.span).filter(|part| part.has(statement, terms))
    }

    /// In the order of the text.
    pub(crate) fn of_term(&self, term: TermId, file: FileId) -> impl Iterator<Item = &Occurrence> {
        let all = &self.in_file(file).terms;
        let by_term = self.files[file.index()].by_term.get_or_init(|| {
            let mut places: Vec<usize> = (0..all.len()).collect();
            places.sort_by_key(|&place| all[place].term);
            places
        });
        let first = by_term.partition_point(|&place| all[place].term < term);
        let from_first = by_term[first..].iter().map(|&place| &all[place]);
        from_first.take_while(move |occurrence| occurrence.term == term)
    }

    /// Where a statement writes its object, without brackets or quotes.
    pub(crate) fn of_object(&self, statement: &Statement) -> Option<Span> {
        let occurrences = self.around(statement);
        let Ontology { terms, graph, .. } = self.ontology;
        if !terms.is_blank(statement.object) {
            return occurrences.locate(statement.object, statement, terms);
        }

        // Blank nodes are numbered in the order of the text.
        let siblings = graph.matching(statement.subject, statement.predicate);
        let earlier = siblings.iter().filter(|other| {
            other.span == statement.span
                && terms.is_blank(other.object)
                && other.object < statement.object
        });
        occurrences.nodes_of(statement).nth(earlier.count())
    }

    /// The prefix and the local name that the file of `at` has for an IRI there. Only a file that
    /// defines its own names may write the empty prefix.
    pub(super) fn prefixed<'i>(&self, iri: &'i str, at: Span) -> Option<(&'a str, &'i str)> {
        let format = self.sources[at.file].format?;
        let prefixes = &self.names.prefixes;
        let mut usable = if format.is_self_contained() {
            prefixes.in_force(at)
        } else {
            prefixes.borrowable(at)
        };
        usable
            .sort_by_key(|(prefix, namespace)| (std::cmp::Reverse(namespace.len()), prefix.len()));
        usable.into_iter().find_map(|(prefix, namespace)| {
            let local = iri.strip_prefix(namespace)?;
            is_turtle_local_name(local).then_some((prefix, local))
        })
    }

    /// The name for an IRI in the namespace that bare names have at `at`.
    pub(super) fn bare<'i>(&self, iri: &'i str, at: Span) -> Option<&'i str> {
        let own = self.names.prefixes.peek("", at);
        let local = iri.strip_prefix(own.or(self.names.namespace.as_deref())?)?;
        Some(local).filter(|local| is_turtle_local_name(local))
    }

    /// An IRI written as the nearest name in its namespace is, of those at a place that `fits`. That
    /// finds the spellings which no prefix gives, such as `&obo;RO_1`.
    pub(super) fn like_neighbour(
        &self,
        iri: &str,
        at: Span,
        fits: impl Fn(Span) -> bool,
    ) -> Option<String> {
        let (namespace, local) = iri::split(iri);
        let all = &self.in_file(at.file).terms;
        let (before, after) = all.split_at(all.partition_point(|other| other.span < at));
        let near = before
            .iter()
            .rev()
            .take(NEIGHBOURS)
            .chain(after.iter().take(NEIGHBOURS));
        let mut names = near.filter(|other| other.form == Form::Name && fits(other.span));
        let head = names.find_map(|other| {
            let its_local = self.iri_of(other)?.strip_prefix(namespace)?;
            let written = self.sources.slice(other.span);
            written
                .strip_suffix(its_local)
                .filter(|_| is_turtle_local_name(its_local))
        })?;
        is_turtle_local_name(local).then(|| [head, local].concat())
    }

    /// A name may stand for a term that no statement has, as in a line with an error.
    fn iri_of(&self, name: &Occurrence) -> Option<&'a str> {
        let terms = &self.ontology.terms;
        (name.term.index() < terms.len()).then(|| terms.text(name.term))
    }

    /// `prefix:local`, or else `<iri>`.
    pub(super) fn prefixed_or_bracketed(&self, iri: &str, at: Span) -> String {
        match self.prefixed(iri, at) {
            Some((prefix, local)) => format!("{prefix}:{local}"),
            None => format!("<{iri}>"),
        }
    }

    /// Likewise for the syntaxes of OWL, in which `xsd` and the other standard prefixes go without saying.
    pub(super) fn as_in_owl(&self, iri: &str, at: Span) -> String {
        match (self.prefixed(iri, at), vocab::split(iri)) {
            (None, Some((prefix, local))) => format!("{prefix}:{local}"),
            _ => self.prefixed_or_bracketed(iri, at),
        }
    }
}
