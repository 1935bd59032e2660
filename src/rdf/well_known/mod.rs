//! The vocabularies that ontologies use without importing them, such as Dublin Core and SKOS.
//!
//! hootc knows their names and nothing of their axioms, and asks here after every other place.

mod terms;

use std::sync::LazyLock;

use foldhash::HashMap;

use self::terms::VOCABULARIES;
use super::Kinds;

pub(crate) const PREF_LABEL: &str = "http://www.w3.org/2004/02/skos/core#prefLabel";

#[derive(Debug)]
pub(crate) struct Vocabulary {
    /// One title may have several namespaces.
    title: &'static str,
    /// The usual one first.
    pub(crate) prefixes: &'static [&'static str],
    pub(crate) namespace: &'static str,
    /// The local names of each kind, parted by spaces.
    terms: &'static [(Kinds, &'static str)],
}

impl Vocabulary {
    pub(crate) fn all() -> impl Iterator<Item = &'static Self> {
        VOCABULARIES.iter()
    }

    pub(crate) fn with_prefix(prefix: &str) -> Option<&'static Self> {
        Self::all().find(|vocabulary| vocabulary.prefixes.contains(&prefix))
    }

    /// The vocabulary in whose namespace an IRI lies, and the local name, which it need not define.
    pub(crate) fn split(iri: &str) -> Option<(&'static Self, &str)> {
        Self::all().find_map(|vocabulary| {
            let local = iri.strip_prefix(vocabulary.namespace)?;
            let is_name = !local.is_empty() && !local.contains(['/', '#']);
            is_name.then_some((vocabulary, local))
        })
    }

    /// The namespaces that share its title, itself among them.
    pub(crate) fn family(&self) -> impl Iterator<Item = &'static Self> {
        Self::all().filter(|other| other.title == self.title)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> {
        self.terms.iter().flat_map(|(_, names)| names.split(' '))
    }

    pub(crate) fn defines(&self, local: &str) -> bool {
        kind_of(&[self.namespace, local].concat()).is_some()
    }
}

/// What a well-known vocabulary declares this IRI to be.
pub(crate) fn kind_of(iri: &str) -> Option<Kinds> {
    static KINDS: LazyLock<HashMap<String, Kinds>> = LazyLock::new(|| {
        let mut kinds = HashMap::default();
        for vocabulary in VOCABULARIES {
            for &(kind, names) in vocabulary.terms {
                for name in names.split(' ') {
                    kinds.insert([vocabulary.namespace, name].concat(), kind);
                }
            }
        }
        kinds
    });
    KINDS.get(iri).copied()
}
