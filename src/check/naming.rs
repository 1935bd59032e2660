//! Spells terms for messages as their author does: by label, else by prefix.

use std::sync::OnceLock;

use foldhash::{HashMap, HashSet};

use crate::names::Names;
use crate::owl::Decoder;
use crate::rdf::well_known::{self, Vocabulary};
use crate::rdf::{Ontology, PrefixMap, Term, TermId, vocab};
use crate::syntax::manchester::{Printer, quote_name};

/// A label of so many bytes is more of a description, and would swamp a message.
const LONG_LABEL: usize = 200;

/// Which names a term may be given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Style {
    /// Only those that the project defines. Baselines, drawings and differences rely on these.
    Stable,
    /// Also a `skos:prefLabel`, and the usual prefix of a well-known vocabulary.
    Message,
}

#[derive(Debug)]
pub(crate) struct Naming<'a> {
    ontology: &'a Ontology,
    prefixes: &'a PrefixMap,
    style: Style,
    /// The project's properties of labels, in the order in which they are asked.
    properties: Vec<TermId>,
    pref_label: Option<TermId>,
    /// The labels that `LABEL` lines give.
    explicit: HashMap<TermId, TermId>,
    /// The labels that several terms have, for each style.
    shared: [OnceLock<HashSet<&'a str>>; 2],
}

impl<'a> Naming<'a> {
    pub(crate) fn new(ontology: &'a Ontology, names: &Names, prefixes: &'a PrefixMap) -> Self {
        let mut explicit: Vec<(TermId, TermId)> = names.labels.explicit().collect();
        explicit.sort_by_key(|&(_, label)| std::cmp::Reverse(ontology.terms.text(label)));
        Self {
            ontology,
            prefixes,
            style: Style::Stable,
            properties: [&[vocab::LABEL], &names.labels.other_properties[..]].concat(),
            pref_label: ontology.terms.find_iri(well_known::PREF_LABEL),
            explicit: explicit.into_iter().collect(),
            shared: Default::default(),
        }
    }

    pub(crate) fn for_messages(self) -> Self {
        Self {
            style: Style::Message,
            ..self
        }
    }

    /// The term's label; of several, one in no language or in English.
    pub(crate) fn label(&self, term: TermId) -> Option<&'a str> {
        self.label_in(self.style, term)
    }

    fn label_in(&self, style: Style, term: TermId) -> Option<&'a str> {
        let mut properties = self.properties.iter();
        let label = properties
            .find_map(|&property| self.value_of(term, property))
            .or_else(|| Some(self.ontology.terms.text(*self.explicit.get(&term)?)));
        match style {
            Style::Stable => label,
            Style::Message => label.or_else(|| self.value_of(term, self.pref_label?)),
        }
    }

    fn value_of(&self, term: TermId, property: TermId) -> Option<&'a str> {
        let Ontology { terms, graph, .. } = self.ontology;
        graph
            .objects(term, property)
            .filter_map(|label| terms.literal(label))
            .filter(|literal| !literal.suffix.is_foreign())
            .map(|literal| literal.text.trim())
            .filter(|text| (1..LONG_LABEL).contains(&text.len()) && !text.contains('\n'))
            .min()
    }

    /// The term's label, unless that would not tell it from another term.
    fn own_label(&self, style: Style, term: TermId) -> Option<&'a str> {
        // With no `skos:prefLabel` the styles have the same labels, and so one set serves both.
        let style = self.pref_label.map_or(Style::Stable, |_| style);
        let label = self.label_in(style, term)?;
        let shared = self.shared[style as usize].get_or_init(|| self.shared_labels(style));
        if shared.contains(label) {
            None
        } else {
            Some(label)
        }
    }

    fn shared_labels(&self, style: Style) -> HashSet<&'a str> {
        let (terms, graph) = (&self.ontology.terms, &self.ontology.graph);
        let mut first_terms = HashMap::default();
        let mut shared = HashSet::default();
        for statement in graph.statements() {
            let is_fallback = style == Style::Message
                && Some(statement.predicate) == self.pref_label
                && graph.matching(statement.subject, vocab::LABEL).is_empty();
            let is_label = is_fallback || self.properties.contains(&statement.predicate);
            if !is_label || !terms.is_iri(statement.subject) {
                continue;
            }

            let label = terms.text(statement.object).trim();
            let first = *first_terms.entry(label).or_insert(statement.subject);
            if first != statement.subject {
                shared.insert(label);
            }
        }
        shared
    }

    /// A prefixed name, a bare one in the default namespace, or `<iri>`.
    pub(crate) fn identifier(&self, term: TermId) -> String {
        self.identifier_in(self.style, term)
    }

    fn identifier_in(&self, style: Style, term: TermId) -> String {
        match self.ontology.terms.get(term) {
            Term::Iri(iri) => self.shorten_in(style, iri),
            _ => "[]".into(),
        }
    }

    /// Like [`Self::identifier`], for an IRI that the project need not hold.
    pub(super) fn shorten(&self, iri: &str) -> String {
        self.shorten_in(self.style, iri)
    }

    fn shorten_in(&self, style: Style, iri: &str) -> String {
        let is_local_name = |local: &str| !local.is_empty() && !local.contains(['/', '#']);
        let mut short = self.prefixes.shorten(iri, is_local_name);
        if style == Style::Message {
            short = short.or_else(|| self.by_usual_prefix(iri));
        }
        match short {
            Some(("", local)) => local.into(),
            Some((prefix, local)) => format!("{prefix}:{local}"),
            None => format!("<{iri}>"),
        }
    }

    /// A prefix that the project binds to another namespace would mislead.
    fn by_usual_prefix<'i>(&self, iri: &'i str) -> Option<(&'static str, &'i str)> {
        let (vocabulary, local) = Vocabulary::split(iri)?;
        let mut usual = vocabulary.prefixes.iter();
        let free = usual.find(|&&usual| self.prefixes.iter().all(|(bound, _)| bound != usual))?;
        Some((free, local))
    }

    /// A label or identifier, a literal, or an expression in Manchester syntax.
    pub(crate) fn name(&self, term: TermId) -> String {
        if !self.ontology.terms.is_iri(term) {
            return self.expression(self.style, term);
        }
        if let Some(label) = self.own_label(self.style, term) {
            return label.into();
        }
        match (self.style, self.label(term)) {
            (Style::Message, Some(shared)) => format!("{shared} ({})", self.identifier(term)),
            _ => self.identifier(term),
        }
    }

    fn expression(&self, style: Style, node: TermId) -> String {
        let name = |term| {
            self.own_label(style, term)
                .map_or_else(|| self.identifier_in(style, term), quote_name)
        };
        Printer::new(self.ontology.into(), &name).print(node)
    }

    /// What a finding's `terms` hold: the full IRI, or an expression's Manchester text.
    pub(crate) fn full(&self, term: TermId) -> String {
        if self.ontology.terms.is_iri(term) {
            self.ontology.terms.text(term).into()
        } else {
            self.expression(Style::Stable, term)
        }
    }

    /// [`Self::name`], in parentheses if it is an expression.
    pub(crate) fn operand(&self, term: TermId) -> String {
        let is_expression = Decoder::from(self.ontology).expression(term).is_some();
        if is_expression {
            format!("({})", self.name(term))
        } else {
            self.name(term)
        }
    }
}
