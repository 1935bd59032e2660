//! Recognises a namespace that is nearly, and not quite, another one.

use foldhash::{HashMap, HashSet};

use crate::names::iri;
use crate::rdf::well_known::Vocabulary;
use crate::rdf::{Kinds, Ontology, vocab};

/// Besides the four built-in ones. schema.org is not here, since it is right with `http` and with `https`.
const WELL_KNOWN: [&str; 17] = [
    "http://www.w3.org/2004/02/skos/core#",
    "http://www.w3.org/2008/05/skos-xl#",
    "http://purl.org/dc/elements/1.1/",
    "http://purl.org/dc/terms/",
    "http://xmlns.com/foaf/0.1/",
    "http://purl.obolibrary.org/obo/",
    "http://www.geneontology.org/formats/oboInOwl#",
    "http://www.w3.org/ns/prov#",
    "http://www.w3.org/ns/shacl#",
    "http://www.w3.org/ns/dcat#",
    "http://www.w3.org/ns/org#",
    "http://www.w3.org/ns/sosa/",
    "http://www.w3.org/2006/time#",
    "http://www.w3.org/2006/vcard/ns#",
    "http://www.w3.org/2003/01/geo/wgs84_pos#",
    "http://www.w3.org/2003/11/swrl#",
    "http://purl.org/vocab/vann/",
];

/// What is left of a namespace without the parts that people misremember.
fn stem(namespace: &str) -> String {
    let address = namespace
        .split_once("://")
        .map_or(namespace, |(_, rest)| rest);
    address
        .trim_start_matches("www.")
        .trim_end_matches(['#', '/'])
        .to_lowercase()
}

/// `exampel.org` is within so many edits of `example.org`, and `example.net` is not.
const MOST_EDITS: usize = 2;

fn is_close(a: &str, b: &str) -> bool {
    a.len().abs_diff(b.len()) <= MOST_EDITS && strsim::osa_distance(a, b) <= MOST_EDITS
}

/// What follows the host.
fn path(stem: &str) -> Option<&str> {
    stem.split_once('/').map(|(_, path)| path)
}

/// The well-known namespace for which this one is a typo.
pub(super) fn well_known(namespace: &str) -> Option<&'static str> {
    let builtins = vocab::PREFIXES.map(|(_, namespace)| namespace);
    if builtins.contains(&namespace) || WELL_KNOWN.contains(&namespace) {
        return None;
    }

    let written = stem(namespace);
    let builtin = builtins
        .into_iter()
        .find(|known| is_close(&stem(known), &written));
    // Sister vocabularies differ by a letter or a digit of their paths, as `prov` and `prof` do, so
    // for the others only a typo in the host counts.
    builtin.or_else(|| {
        WELL_KNOWN.into_iter().find(|known| {
            let known = stem(known);
            path(&known) == path(&written) && is_close(&known, &written)
        })
    })
}

/// The well-known namespace that defines `local`, if `namespace` is the address of the W3C's
/// specification of it, or is bound to its usual `prefix`.
pub(super) fn mistaken(prefix: &str, namespace: &str, local: &str) -> Option<&'static str> {
    if Vocabulary::all().any(|vocabulary| vocabulary.namespace == namespace) {
        return None;
    }
    let address = stem(namespace);
    let specification = address.strip_prefix("w3.org/tr/").unwrap_or_default();
    let is_named = |vocabulary: &Vocabulary| {
        vocabulary.prefixes.contains(&prefix) || specification.contains(vocabulary.prefixes[0])
    };
    let meant =
        Vocabulary::all().find(|vocabulary| is_named(vocabulary) && vocabulary.defines(local))?;
    Some(meant.namespace)
}

/// Splits an IRI such as `…/owlClass`, in which a built-in namespace has lost its `#`.
pub(super) fn split_without_hash(iri: &str) -> Option<(&str, &str)> {
    let stem = vocab::PREFIXES
        .iter()
        .map(|builtin| builtin.1.trim_end_matches('#'))
        .find(|stem| iri.starts_with(stem))?;
    let local = &iri[stem.len()..];
    if local.is_empty() || !vocab::names().any(|(_, name)| name == local) {
        return None;
    }
    Some(iri.split_at(stem.len()))
}

/// The namespaces in which the project, or an import, declares terms.
pub(super) struct ProjectNamespaces<'a> {
    ontology: &'a Ontology,
    by_stem: HashMap<String, Vec<&'a str>>,
    with_classes: HashSet<&'a str>,
}

/// Of more namespaces than this, only those with the same stem are compared.
const MOST_COMPARED: usize = 64;

impl<'a> ProjectNamespaces<'a> {
    pub(super) fn new(ontology: &'a Ontology) -> Self {
        let (terms, kinds) = (&ontology.terms, &ontology.kinds);
        let declared = terms.ids().filter(|&term| {
            !term.is_builtin()
                && terms.is_iri(term)
                && kinds.is(term, !(Kinds::TYPED | Kinds::ONTOLOGY))
        });
        let mut namespaces = Vec::new();
        let mut with_classes = HashSet::default();
        for term in declared {
            let (namespace, _) = iri::split(terms.text(term));
            namespaces.push(namespace);
            if kinds.is(term, Kinds::CLASS) {
                with_classes.insert(namespace);
            }
        }
        // Most repeats are neighbours, and dropping those first leaves little to sort.
        namespaces.dedup();
        namespaces.sort_unstable();
        namespaces.dedup();

        let mut by_stem: HashMap<String, Vec<&str>> = HashMap::default();
        for namespace in namespaces {
            by_stem.entry(stem(namespace)).or_default().push(namespace);
        }
        Self {
            ontology,
            by_stem,
            with_classes,
        }
    }

    /// Editors declare each property that they meet, so only a class shows that a vocabulary is present.
    pub(super) fn has_classes(&self, namespace: &str) -> bool {
        self.with_classes.contains(namespace)
    }

    pub(super) fn contains(&self, namespace: &str) -> bool {
        let same_stem = self.by_stem.get(&stem(namespace));
        same_stem.is_some_and(|all| all.contains(&namespace))
    }

    /// The namespace for which `namespace` is a typo, given an undeclared `local` name that is used in it.
    pub(super) fn near(&self, namespace: &str, local: &str) -> Option<&'a str> {
        // `http://` and `file:///` are no namespaces, only what is left of a bare address.
        let wanted = stem(namespace);
        if wanted.is_empty() {
            return None;
        }

        let declares = |other: &&str| {
            self.ontology
                .terms
                .find_iri(&[other, local].concat())
                .is_some_and(|term| self.ontology.kinds.is(term, Kinds::TYPED))
        };
        match self.by_stem.get(&wanted).map(Vec::as_slice) {
            Some(same) if same.contains(&namespace) => same.iter().copied().find(declares),
            // `http://example.org` is a fair start for `http://example.org/a/b`, and no typo.
            Some(_) if local.contains(['/', '#']) => None,
            Some(same) => same.first().copied(),
            None if self.by_stem.len() > MOST_COMPARED => None,
            None => self
                .by_stem
                .iter()
                .filter(|(stem, _)| is_close(stem, &wanted))
                .flat_map(|(_, same)| same)
                .copied()
                .filter(declares)
                .min(),
        }
    }
}
