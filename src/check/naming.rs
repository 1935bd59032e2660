//! Spells terms for messages as their author does: by label, else by prefix.

use std::sync::OnceLock;

use foldhash::{HashMap, HashSet};

use crate::names::Names;
use crate::owl::Decoder;
use crate::rdf::{Ontology, PrefixMap, Term, TermId, vocab};
use crate::syntax::manchester::{Printer, quote_name};

/// A label of so many bytes is more of a description, and would swamp a message.
const LONG_LABEL: usize = 200;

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
            .filter(|literal| !literal.suffix.is_foreign())
            .map(|literal| literal.text.trim())
            .filter(|text| (1..LONG_LABEL).contains(&text.len()) && !text.contains('\n'))
            .min();
        stated.or_else(|| Some(terms.text(*self.explicit.get(&term)?)))
    }

    /// The term's label, unless that would not tell it from another term.
    fn own_label(&self, term: TermId) -> Option<&'a str> {
        let label = self.label(term)?;
        let shared = self.shared.get_or_init(|| self.shared_labels());
        if shared.contains(label) {
            None
        } else {
            Some(label)
        }
    }

    fn shared_labels(&self) -> HashSet<&'a str> {
        let (terms, graph) = (&self.ontology.terms, &self.ontology.graph);
        let mut first_terms = HashMap::default();
        let mut shared = HashSet::default();
        for statement in graph.with_predicate(vocab::LABEL) {
            if !terms.is_iri(statement.subject) {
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
