//! A term's page: its kind, its names, and the file that holds it.

use foldhash::HashMap;
use rayon::prelude::*;
use xxhash_rust::xxh3::xxh3_128;

use super::TermNames;
use super::link::TermLink;
use crate::compile::Analysis;
use crate::names::iri;
use crate::owl::is_deprecated;
use crate::rdf::{Kinds, Statement, TermId, vocab};
use crate::source::Span;

/// How much of the end of an IRI stands in a file's name.
const STEM_CHARACTERS: usize = 48;
const SHORT_HASH: usize = 8;
const WHOLE_HASH: usize = 32;

/// A place in [`Site::pages`](super::Site::pages).
pub(crate) type PageId = usize;

/// A term that is several of these is listed as the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Class,
    ObjectProperty,
    DataProperty,
    AnnotationProperty,
    Property,
    Datatype,
    Individual,
    Other,
}

impl Kind {
    pub(crate) const ALL: [Self; 8] = [
        Self::Class,
        Self::ObjectProperty,
        Self::DataProperty,
        Self::AnnotationProperty,
        Self::Property,
        Self::Datatype,
        Self::Individual,
        Self::Other,
    ];

    fn declared(kinds: Kinds) -> Option<Self> {
        let table = [
            (Kinds::CLASS, Self::Class),
            (Kinds::OBJECT_PROPERTY, Self::ObjectProperty),
            (Kinds::DATA_PROPERTY, Self::DataProperty),
            (Kinds::ANNOTATION_PROPERTY, Self::AnnotationProperty),
            (Kinds::OTHER_PROPERTY, Self::Property),
            (Kinds::DATATYPE, Self::Datatype),
            (Kinds::INDIVIDUAL, Self::Individual),
        ];
        let found = table.into_iter().find(|(flag, _)| kinds.contains(*flag));
        found.map(|(_, kind)| kind)
    }
}

#[derive(Debug)]
pub(crate) struct Page {
    pub(crate) term: TermId,
    pub(crate) kind: Kind,
    /// With its identifier, if another term has the same.
    pub(crate) name: String,
    pub(crate) identifier: String,
    /// Without its folder and its extension. It has only letters, digits, `_` and `-`.
    pub(crate) file: String,
    /// Where it is declared, or else first described.
    pub(crate) place: Option<Span>,
    /// Whether no source says anything of it.
    pub(crate) is_external: bool,
    pub(crate) is_obsolete: bool,
}

/// By name, whatever its case.
pub(super) fn pages(
    analysis: &Analysis,
    names: &TermNames<'_>,
    documented: &[TermId],
    links: &[TermLink],
    is_own: &(dyn Fn(&Statement) -> bool + Sync),
) -> Vec<Page> {
    let (terms, graph) = (&analysis.ontology.terms, &analysis.ontology.graph);
    let declared = |term| Kind::declared(analysis.ontology.kinds.of(term));
    let mut by_use: HashMap<TermId, Kind> = HashMap::default();
    for link in links {
        let kind = match link.predicate {
            vocab::SUBCLASS_OF => Kind::Class,
            vocab::SUBPROPERTY_OF => declared(link.child).unwrap_or(Kind::Property),
            _ => Kind::Individual,
        };
        for term in [link.child, link.parent] {
            let known = by_use.entry(term).or_insert(kind);
            *known = std::cmp::min_by_key(*known, kind, |&kind| kind as usize);
        }
    }

    let page = |&term: &TermId| {
        let about = graph.about(term);
        let rank = |said: &&Statement| (!is_own(said), said.predicate != vocab::TYPE, said.span);
        let kind = declared(term).or_else(|| by_use.get(&term).copied());
        Page {
            term,
            kind: kind.unwrap_or(Kind::Other),
            name: names.name(term),
            identifier: names.identifier(term),
            file: file_name(terms.text(term), SHORT_HASH),
            place: about.iter().min_by_key(rank).map(|said| said.span),
            is_external: !about.iter().any(is_own),
            is_obsolete: is_deprecated(terms, graph, term),
        }
    };
    let iris = documented.par_iter().filter(|&&term| terms.is_iri(term));
    let mut pages: Vec<Page> = iris.map(page).collect();
    pages.par_sort_by_cached_key(|page| {
        (
            page.name.to_lowercase(),
            page.name.clone(),
            terms.text(page.term),
        )
    });

    for namesakes in pages.chunk_by_mut(|a, b| a.name == b.name) {
        if namesakes.len() > 1 {
            for page in namesakes
                .iter_mut()
                .filter(|page| page.name != page.identifier)
            {
                page.name = format!("{} ({})", page.name, page.identifier);
            }
        }
    }

    // Some file systems do not tell cases apart.
    let mut counts: HashMap<String, usize> = HashMap::default();
    for page in &pages {
        *counts.entry(page.file.to_lowercase()).or_default() += 1;
    }
    for page in &mut pages {
        if counts[&page.file.to_lowercase()] > 1 {
            page.file = file_name(terms.text(page.term), WHOLE_HASH);
        }
    }
    pages
}

/// It depends on the IRI alone, so a link outlasts a new label, prefix or neighbour.
fn file_name(iri: &str, digits: usize) -> String {
    let local = iri::split(iri.trim_end_matches(['/', '#'])).1;
    let is_safe = |c: &char| c.is_ascii_alphanumeric() || matches!(c, '_' | '-');
    let stem: String = local
        .chars()
        .filter(is_safe)
        .take(STEM_CHARACTERS)
        .collect();
    // GitHub Pages leaves out a file whose name starts with `_`.
    let stem = match stem.trim_start_matches(['_', '-']) {
        "" => "term",
        stem => stem,
    };
    let hash = format!("{:032x}", xxh3_128(iri.as_bytes()));
    format!("{stem}-{}", &hash[..digits])
}
