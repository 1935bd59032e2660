//! Recognises a namespace that is nearly, and not quite, another one.

use foldhash::HashMap;

use crate::names::iri;
use crate::rdf::{Kinds, Ontology, vocab};

/// Besides the four built-in ones. schema.org is not here, since it answers to `http` and `https` alike.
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

fn is_within(edits: usize, a: &str, b: &str) -> bool {
    a.len().abs_diff(b.len()) <= edits && strsim::osa_distance(a, b) <= edits
}

/// The well-known namespace that this one misses.
pub(super) fn well_known(namespace: &str) -> Option<&'static str> {
    let all = || {
        vocab::PREFIXES
            .iter()
            .map(|builtin| (builtin.1, true))
            .chain(WELL_KNOWN.map(|known| (known, false)))
    };
    let wanted = Some(stem(namespace)).filter(|_| all().all(|(known, _)| known != namespace))?;
    let is_near = |&(known, is_builtin): &(&str, bool)| {
        let known = stem(known);
        let path = |stem: &str| stem.split_once('/').map(|(_, path)| path.to_owned());
        // Sister vocabularies differ by a letter or a digit of their paths: `prov` and `prof`, `swrl` and `swrlb`.
        let is_slip_in_host = path(&known) == path(&wanted) && is_within(2, &known, &wanted);
        is_slip_in_host || (is_builtin && is_within(2, &known, &wanted))
    };
    all().find(is_near).map(|(known, _)| known)
}

/// Splits an IRI such as `…/owlClass`, in which a built-in namespace has lost its `#`.
pub(super) fn split_without_hash(iri: &str) -> Option<(&str, &str)> {
    let stem = vocab::PREFIXES
        .iter()
        .map(|builtin| builtin.1.trim_end_matches('#'))
        .find(|stem| iri.starts_with(stem))?;
    let local = &iri[stem.len()..];
    vocab::names()
        .any(|(_, name)| name == local && !name.is_empty())
        .then(|| iri.split_at(stem.len()))
}

/// The namespaces in which the project, or an import, declares terms.
pub(super) struct ProjectNamespaces<'a> {
    ontology: &'a Ontology,
    by_stem: HashMap<String, Vec<&'a str>>,
}

/// Of more namespaces than this, only those with the same stem are compared.
const MOST_COMPARED: usize = 64;

impl<'a> ProjectNamespaces<'a> {
    /// Empty unless `is_needed`.
    pub(super) fn new(ontology: &'a Ontology, is_needed: bool) -> Self {
        let (terms, kinds) = (&ontology.terms, &ontology.kinds);
        let declared = terms.ids().take_while(|_| is_needed).filter(|&term| {
            !term.is_builtin()
                && terms.is_iri(term)
                && kinds.is(term, !(Kinds::TYPED | Kinds::ONTOLOGY))
        });
        let mut namespaces: Vec<&str> = declared
            .map(|term| iri::split(terms.text(term)).0)
            .collect();
        namespaces.dedup();
        namespaces.sort_unstable();
        namespaces.dedup();
        let mut by_stem: HashMap<String, Vec<&str>> = HashMap::default();
        for namespace in namespaces {
            by_stem.entry(stem(namespace)).or_default().push(namespace);
        }
        Self { ontology, by_stem }
    }

    /// The namespace that `namespace` misses, given an undeclared `local` name that is used in it.
    pub(super) fn near(&self, namespace: &str, local: &str) -> Option<&'a str> {
        // `http://` and `file:///` are no namespaces, only what is left of a bare address.
        let wanted = Some(stem(namespace)).filter(|stem| !stem.is_empty())?;
        let declares = |other: &&str| {
            self.ontology
                .terms
                .find_iri(&[other, local].concat())
                .is_some_and(|term| self.ontology.kinds.is(term, Kinds::TYPED))
        };
        match self.by_stem.get(&wanted).map(Vec::as_slice) {
            Some(same) if same.contains(&namespace) => same.iter().copied().find(declares),
            // `http://example.org` is a fair start for `http://example.org/a/b`, which is no slip.
            Some(same) => same
                .first()
                .copied()
                .filter(|_| !local.contains(['/', '#'])),
            None if self.by_stem.len() > MOST_COMPARED => None,
            None => self
                .by_stem
                .iter()
                .filter(|(stem, _)| is_within(2, stem, &wanted))
                .flat_map(|(_, same)| same)
                .copied()
                .filter(declares)
                .min(),
        }
    }
}
