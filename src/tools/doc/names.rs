//! What a term is called on a site.

use crate::check::Naming;
use crate::compile::Analysis;
use crate::names::iri;
use crate::rdf::{Suffix, TermId, obo};

const SKOS: &str = "http://www.w3.org/2004/02/skos/core#";

pub(crate) struct TermNames<'a> {
    analysis: &'a Analysis,
    pub(crate) naming: Naming<'a>,
    /// Whether any text is tagged as English.
    has_english: bool,
}

impl<'a> TermNames<'a> {
    pub(crate) fn new(analysis: &'a Analysis) -> Self {
        let terms = &analysis.ontology.terms;
        let mut suffixes = terms
            .ids()
            .filter_map(|term| Some(terms.literal(term)?.suffix));
        Self {
            analysis,
            naming: analysis.naming().for_messages(),
            has_english: suffixes
                .any(|suffix| matches!(suffix, Suffix::Language(_)) && !suffix.is_foreign()),
        }
    }

    fn text(&self, term: TermId) -> &'a str {
        self.analysis.ontology.terms.text(term)
    }

    pub(crate) fn is_label_property(&self, property: TermId) -> bool {
        self.analysis.gives_labels(property)
    }

    /// One in English or in no language. Failing that, one in another language, unless that only
    /// translates the IRI: `Cheese`, with the label `"Queijo"@pt`, in an ontology that has English text.
    pub(crate) fn label(&self, term: TermId) -> Option<&'a str> {
        const LONGEST: usize = 200;
        let ontology = &self.analysis.ontology;
        self.naming.label(term).or_else(|| {
            let local = iri::split(self.text(term)).1;
            if self.has_english && !local.contains(|c: char| c.is_ascii_digit()) {
                return None;
            }

            let about = ontology.graph.about(term).iter();
            about
                .filter(|said| self.is_label_property(said.predicate))
                .filter_map(|said| ontology.terms.literal(said.object))
                .map(|label| label.text.trim())
                .filter(|label| (1..LONGEST).contains(&label.len()))
                .min()
        })
    }

    /// An OBO id such as `HP:0000118`, a prefixed name, or the IRI.
    pub(crate) fn identifier(&self, term: TermId) -> String {
        if let Some(id) = obo_id(self.text(term)) {
            return id;
        }
        let short = self.naming.identifier(term);
        if short.starts_with('<') {
            self.text(term).into()
        } else {
            short
        }
    }

    /// Its label, or else the end of its IRI.
    pub(crate) fn name(&self, term: TermId) -> String {
        if let Some(label) = self.label(term) {
            return label.into();
        }
        let iri = self.text(term);
        match iri::split(iri.trim_end_matches(['/', '#'])).1 {
            "" => iri.into(),
            local => obo_id(iri).unwrap_or_else(|| local.into()),
        }
    }

    /// The labels and synonyms by which a search finds a term, in order.
    pub(crate) fn all(&self, term: TermId) -> Vec<&'a str> {
        let ontology = &self.analysis.ontology;
        let mut names = Vec::new();
        for said in ontology.graph.about(term) {
            if ontology.terms.is_literal(said.object)
                && (self.is_label_property(said.predicate) || self.gives_synonyms(said.predicate))
            {
                names.push(self.text(said.object));
            }
        }
        names.sort_unstable();
        names.dedup();
        names
    }

    /// A property of OBO or SKOS for other names and ids, or any whose own name speaks of synonyms.
    fn gives_synonyms(&self, property: TermId) -> bool {
        let iri = self.text(property);
        let speaks_of_them = |name: &str| name.contains("synonym") || name.contains("Synonym");
        matches!(iri, obo::ALTERNATIVE_LABEL | obo::ALTERNATIVE_ID)
            || matches!(
                iri.strip_prefix(SKOS),
                Some("altLabel" | "hiddenLabel" | "notation")
            )
            || speaks_of_them(iri::split(iri).1)
            || self.naming.label(property).is_some_and(speaks_of_them)
    }
}

fn obo_id(iri: &str) -> Option<String> {
    let (space, number) = iri.strip_prefix(obo::OBO)?.split_once('_')?;
    let is_plain = |part: &str| !part.is_empty() && part.bytes().all(|c| c.is_ascii_alphanumeric());
    if is_plain(space) && is_plain(number) {
        Some(format!("{space}:{number}"))
    } else {
        None
    }
}
