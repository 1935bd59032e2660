//! Chooses each term's name: a label, else a qualified label, else a CURIE, else its IRI. A name is
//! chosen only if reading the file back must resolve it to the same term.

use std::borrow::Cow;
use std::fmt::Write;

use foldhash::{HashMap, HashSet};

use crate::names::{Want, iri, label_key};
use crate::rdf::{Layout, PrefixMap, TermId, is_turtle_local_name, vocab};
use crate::syntax::howl::parse::KEYWORDS;
use crate::syntax::howl::resolve::Shape;
use crate::syntax::manchester::quote_name;

/// The labels that the file gives to common predicates.
const PREDICATES: [(TermId, &str); 12] = [
    (vocab::TYPE, "type"),
    (vocab::LABEL, "label"),
    (vocab::COMMENT, "comment"),
    (vocab::SEE_ALSO, "see also"),
    (vocab::SUBCLASS_OF, "subclass of"),
    (vocab::SUBPROPERTY_OF, "subproperty of"),
    (vocab::DOMAIN, "domain"),
    (vocab::RANGE, "range"),
    (vocab::EQUIVALENT_CLASS, "equivalent to"),
    (vocab::DISJOINT_WITH, "disjoint with"),
    (vocab::INVERSE_OF, "inverse of"),
    (vocab::PROPERTY_CHAIN_AXIOM, "property chain"),
];

/// A label that more terms share than this is not worth qualifying.
const MOST_NAMESAKES: usize = 16;
/// A label of more bytes than this is too long to stand for its term.
const LONGEST_NAME: usize = 160;

pub(super) struct Spelling<'a> {
    layout: &'a Layout<'a>,
    prefixes: PrefixMap,
    /// The terms that have each label.
    labelled: HashMap<Cow<'a, str>, Vec<TermId>>,
    /// The labels that mean a built-in term.
    reserved: HashSet<&'static str>,
    /// The terms that stand where only a predicate's label counts.
    predicates: HashSet<TermId>,
    has_english_labels: bool,
}

impl<'a> Spelling<'a> {
    pub(super) fn new(layout: &'a Layout<'a>) -> Self {
        let Layout { terms, graph, .. } = layout;
        let mut labelled: HashMap<Cow<'a, str>, Vec<TermId>> = HashMap::default();
        let mut predicates = HashSet::default();
        for statement in graph.statements() {
            predicates.insert(statement.predicate);
            match statement.predicate {
                vocab::LABEL
                    if terms.is_iri(statement.subject) && terms.is_literal(statement.object) =>
                {
                    let namesakes = labelled
                        .entry(label_key(terms.text(statement.object)))
                        .or_default();
                    if namesakes.last() != Some(&statement.subject) {
                        namesakes.push(statement.subject);
                    }
                }
                vocab::ON_PROPERTY | vocab::INVERSE_OF => _ = predicates.insert(statement.object),
                vocab::PROPERTY_CHAIN_AXIOM => {
                    predicates.extend(graph.list(statement.object).into_iter().flatten());
                }
                _ => {}
            }
        }

        let mut labels = graph
            .with_predicate(vocab::LABEL)
            .filter_map(|statement| terms.literal(statement.object));
        let has_english_labels = labels.any(|label| !label.suffix.is_foreign());
        let builtins = vocab::names()
            .filter(|&(namespace, _)| namespace != vocab::XSD)
            .map(|(_, local)| local);
        let reserved = builtins.chain(PREDICATES.map(|(_, label)| label)).collect();
        Self {
            layout,
            prefixes: named_prefixes(layout.prefixes),
            labelled,
            reserved,
            predicates,
            has_english_labels,
        }
    }

    /// The `PREFIX` and `LABEL` lines.
    pub(super) fn preamble(&self) -> String {
        let mut text: String = self.prefixes.iter().map(prefix_line).collect();
        let mut labels = String::new();
        for (predicate, label) in PREDICATES {
            if self.predicates.contains(&predicate) {
                _ = writeln!(labels, "LABEL {}: {label}", self.identifier(predicate));
            }
        }
        if !labels.is_empty() {
            text.extend(["\n", &labels]);
        }
        text
    }

    pub(super) fn is_label(&self, text: &str) -> bool {
        let key = label_key(text);
        self.labelled.contains_key(&key) || self.reserved.contains(&*key)
    }

    /// Whether no term in the namespace but `term` has the label.
    fn is_alone(&self, term: TermId, label: &str, namespace: &str) -> bool {
        let namesakes = self
            .labelled
            .get(&label_key(label))
            .map_or(&[][..], Vec::as_slice);
        namesakes.len() <= MOST_NAMESAKES
            && namesakes.iter().all(|&other| {
                other == term || !self.layout.terms.text(other).starts_with(namespace)
            })
    }

    /// The prefix, the namespace and the local name.
    fn split(&self, term: TermId) -> Option<(&str, &str, &'a str)> {
        let iri = self.layout.terms.text(term);
        let fits = |local: &str| {
            is_turtle_local_name(local)
                && !local.ends_with('-')
                && !local.contains(char::is_whitespace)
        };
        let (prefix, namespace) = self.prefixes.at(self.prefixes.locate(iri, fits)?);
        Some((prefix, namespace, &iri[namespace.len()..]))
    }

    /// A name that needs no label: a blank node's, a CURIE or an IRI.
    pub(super) fn identifier(&self, term: TermId) -> String {
        match self.split(term) {
            _ if self.layout.terms.is_blank(term) => {
                format!("_:{}", self.layout.blank_label(term))
            }
            Some((prefix, namespace, local)) if self.is_alone(term, local, namespace) => {
                format!("{prefix}:{local}")
            }
            _ => format!("<{}>", self.layout.terms.text(term)),
        }
    }

    fn label(&self, term: TermId, want: Want) -> Option<String> {
        let Layout {
            terms,
            graph,
            kinds,
            ..
        } = self.layout;
        if !terms.is_iri(term)
            || vocab::split(terms.text(term)).is_some()
            || !want.admits(kinds.of(term))
        {
            return None;
        }

        let literals = graph
            .objects(term, vocab::LABEL)
            .filter_map(|label| terms.literal(label))
            .filter(|literal| can_be_name(literal.text));
        let mut labels: Vec<(bool, &str)> = literals
            .map(|literal| (literal.suffix.is_foreign(), literal.text))
            .collect();
        labels.sort_unstable();
        // A reader is better served by a CURIE than by a label in another language than the rest.
        let labels = labels
            .iter()
            .filter(|&&(is_foreign, _)| !is_foreign || !self.has_english_labels)
            .map(|&(_, label)| label);

        let plain = labels
            .clone()
            .find(|label| !self.reserved.contains(label) && self.is_alone(term, label, ""));
        match plain {
            Some(label) => Some(label.into()),
            None => self.qualified_label(term, labels),
        }
    }

    /// `prefix:label`, by the first of the term's `labels` that is its alone in its namespace.
    fn qualified_label<'l>(
        &self,
        term: TermId,
        mut labels: impl Iterator<Item = &'l str>,
    ) -> Option<String> {
        let Layout { terms, graph, .. } = self.layout;
        let (prefix, namespace, _) = self.split(term)?;
        if vocab::PREFIXES
            .iter()
            .any(|(_, builtin)| builtin.starts_with(namespace))
        {
            return None;
        }

        let is_no_curie = |label: &str| {
            terms
                .find_iri(&[namespace, label].concat())
                .is_none_or(|other| other == term || graph.about(other).is_empty())
        };
        let label = labels.find(|label| {
            !label.starts_with('/') && self.is_alone(term, label, namespace) && is_no_curie(label)
        })?;
        let qualified = format!("{prefix}:{label}");
        if self.is_label(&qualified) {
            None
        } else {
            Some(qualified)
        }
    }

    pub(super) fn name(&self, term: TermId) -> String {
        self.label(term, Want::Any)
            .unwrap_or_else(|| self.identifier(term))
    }

    pub(super) fn predicate(&self, term: TermId) -> String {
        let common = PREDICATES
            .iter()
            .find(|common| common.0 == term)
            .map(|common| common.1.into());
        common
            .or_else(|| self.label(term, Want::Predicate))
            .unwrap_or_else(|| self.identifier(term))
    }

    /// A name within an expression.
    pub(super) fn operand(&self, term: TermId) -> String {
        let want = if self.predicates.contains(&term) {
            Want::Predicate
        } else {
            Want::Any
        };
        self.label(term, want)
            .map_or_else(|| self.identifier(term), |label| quote_name(&label))
    }
}

/// Whether a label reads as itself wherever a name may stand.
fn can_be_name(label: &str) -> bool {
    (1..=LONGEST_NAME).contains(&label.len())
        && label_key(label) == label
        && Shape::of(label) == Shape::Label
        && !label.starts_with(['#', '>', '<'])
        && !label.ends_with(':')
        && !label.contains(|c: char| c.is_control() || (c.is_whitespace() && c != ' '))
        && ![": ", ":>", ":="]
            .iter()
            .any(|separator| label.contains(separator))
        && !KEYWORDS.iter().any(|keyword| label.starts_with(keyword))
}

/// HOWL has no empty prefix, so the default namespace gets one made from its last word.
pub(super) fn named_prefixes(prefixes: &PrefixMap) -> PrefixMap {
    let named: Vec<(&str, &str)> = prefixes
        .iter()
        .filter(|&(prefix, _)| Shape::is_prefix(prefix))
        .collect();
    let unnamed = prefixes.iter().find(|&(prefix, namespace)| {
        prefix.is_empty() && named.iter().all(|&(_, other)| other != namespace)
    });
    let Some((_, namespace)) = unnamed else {
        return PrefixMap::new(named);
    };

    let word = last_word(namespace);
    let mut invented = word.clone();
    let mut number = 0;
    while named.iter().any(|&(prefix, _)| prefix == invented) {
        number += 1;
        invented = format!("{word}{number}");
    }
    PrefixMap::new(named.iter().copied().chain([(&*invented, namespace)]))
}

/// `pantry` for `https://example.org/Pantry.owl#`, or `ns` if there is no such word.
fn last_word(namespace: &str) -> String {
    let (_, last) = iri::split(namespace.trim_end_matches(['#', '/']));
    let word = last
        .split('.')
        .next()
        .unwrap_or_default()
        .to_ascii_lowercase();
    let is_prefix = word.starts_with(|c: char| c.is_ascii_lowercase())
        && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
    if is_prefix { word } else { "ns".into() }
}

pub(super) fn prefix_line((prefix, namespace): (&str, &str)) -> String {
    if iri::is_url(namespace) {
        format!("PREFIX {prefix}:> {namespace}\n")
    } else {
        format!("PREFIX {prefix}:> <{namespace}>\n")
    }
}
