//! Spells terms for messages as their author does: by label, else by prefix.

use std::sync::OnceLock;

use foldhash::{HashMap, HashSet};

use crate::names::Names;
use crate::owl::Decoder;
use crate::rdf::{Ontology, PrefixMap, Term, TermId, vocab};
use crate::syntax::manchester::{Printer, quote_name};

#[derive(Debug)]
pub(crate) struct Naming<'a> {
    ontology: &'a Ontology,
    prefixes: &'a PrefixMap,
    /// The labels that `LABEL` lines give.
    explicit: HashMap<TermId, TermId>,
    /// The labels that several terms have.
    shared: OnceLock<HashSet<&'a str>>,
}

impl<'a> Naming<'a> {
    pub(crate) fn new(ontology: &'a Ontology, names: &Names, prefixes: &'a PrefixMap) -> Self {
        let mut explicit: Vec<(TermId, TermId)> = names.labels.explicit().collect();
        explicit.sort_by_key(|&(_, label)| std::cmp::Reverse(ontology.terms.text(label)));
        Self {
            ontology,
            prefixes,
            explicit: explicit.into_iter().collect(),
            shared: OnceLock::new(),
        }
    }

    /// The term's label; of several, one in no language or in English.
    pub(crate) fn label(&self, term: TermId) -> Option<&'a str> {
        let terms = &self.ontology.terms;
        let literals = self
            .ontology
            .graph
            .objects(term, vocab::LABEL)
            .filter_map(|label| terms.literal(label));
        let stated = literals
            .map(|literal| (literal.suffix.is_foreign(), literal.text.trim()))
            .filter(|(_, text)| (1..200).contains(&text.len()) && !text.contains('\n'))
            .min();
        let explicit = self.explicit.get(&term).map(|&label| terms.text(label));
        stated
            .filter(|&(is_foreign, _)| !is_foreign)
            .map(|(_, text)| text)
            .or(explicit)
    }

    /// The term's label, unless that would not tell it from another term.
    fn own_label(&self, term: TermId) -> Option<&'a str> {
        let shared = || {
            let (terms, graph) = (&self.ontology.terms, &self.ontology.graph);
            let mut bearers = HashMap::default();
            let labels = graph
                .with_predicate(vocab::LABEL)
                .filter(|label| terms.is_iri(label.subject));
            let labels = labels.map(|label| (terms.text(label.object).trim(), label.subject));
            let repeats =
                labels.filter(|&(text, term)| *bearers.entry(text).or_insert(term) != term);
            repeats.map(|(text, _)| text).collect()
        };
        self.label(term)
            .filter(|label| !self.shared.get_or_init(shared).contains(label))
    }

    /// A prefixed name, a bare one in the default namespace, or `<iri>`.
    pub(crate) fn identifier(&self, term: TermId) -> String {
        let Term::Iri(iri) = self.ontology.terms.get(term) else {
            return "[]".into();
        };
        match self.prefixes.shorten(iri, |local| {
            !local.is_empty() && !local.contains(['/', '#'])
        }) {
            Some(("", local)) => local.into(),
            Some((prefix, local)) => format!("{prefix}:{local}"),
            None => format!("<{iri}>"),
        }
    }

    /// A label or identifier, a literal, or an expression in Manchester syntax.
    pub(crate) fn name(&self, term: TermId) -> String {
        if self.ontology.terms.is_iri(term) {
            return self
                .own_label(term)
                .map_or_else(|| self.identifier(term), Into::into);
        }
        let name = |term| {
            self.own_label(term)
                .map_or_else(|| self.identifier(term), quote_name)
        };
        Printer::new(self.ontology.into(), &name).print(term)
    }

    /// What a finding's `terms` hold: the full IRI, or an expression's Manchester text.
    pub(crate) fn full(&self, term: TermId) -> String {
        if self.ontology.terms.is_iri(term) {
            self.ontology.terms.text(term).into()
        } else {
            self.name(term)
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
