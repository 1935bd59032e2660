//! Spells terms and prefix lines so that they read back as they were.

use std::collections::BTreeMap;

use super::Revision;
use super::block::bare_datatype;
use super::parse::expand_short_namespace;
use crate::diagnostic::CURLY_QUOTES;
use crate::names::iri;
use crate::rdf::{Layout, PrefixMap, Suffix, Term, TermId, is_turtle_local_name, vocab};
use crate::syntax::quoted::push_quoted;

/// Words that mean something else in some place, in one revision or another.
const KEYWORDS: [&str; 8] = [
    "true", "false", "null", "a", "class", "prefix", "disjoint", "Disjoint",
];

fn is_local_name(local: &str) -> bool {
    is_turtle_local_name(local) && !local.contains(char::is_whitespace)
}

/// `//example.org` for `http://example.org/`, if that reads back the same.
fn short_namespace(namespace: &str) -> Option<&str> {
    let short = namespace.strip_prefix("http:")?.strip_suffix('/')?;
    let reads_back = short.starts_with("//")
        && short.trim_end() == short
        && expand_short_namespace(short) == namespace;
    reads_back.then_some(short)
}

pub(super) struct Speller<'a> {
    layout: &'a Layout<'a>,
    revision: Revision,
    prefixes: PrefixMap,
    /// The prefixes to declare, with their namespaces. That of the bare names is first.
    declared: Vec<(String, String)>,
    bare_prefix: Option<String>,
}

impl<'a> Speller<'a> {
    /// `mentions` are the terms that will be written. Only their prefixes are declared.
    pub(super) fn new(
        layout: &'a Layout<'a>,
        revision: Revision,
        mentions: impl Iterator<Item = TermId>,
    ) -> Self {
        let prefixes = usable_prefixes(layout.prefixes, revision);
        let terms = layout.terms;
        let mut is_mentioned = vec![false; terms.len()];
        for term in mentions {
            is_mentioned[terms.datatype(term).unwrap_or(term).index()] = true;
        }

        let mut uses: BTreeMap<(&str, &str), usize> = BTreeMap::new();
        for term in terms
            .ids()
            .filter(|&term| is_mentioned[term.index()] && terms.is_iri(term))
        {
            if let Some(place) = prefixes.locate(terms.text(term), is_local_name) {
                *uses.entry(prefixes.at(place)).or_default() += 1;
            }
        }
        uses.retain(|binding, _| !vocab::PREFIXES.contains(binding));

        let bare_prefix = match revision {
            Revision::First => uses
                .iter()
                .rev()
                .max_by_key(|(_, count)| **count)
                .map(|(binding, _)| binding.0.to_owned()),
            Revision::Lossless => Some(String::new()),
        };
        let mut declared: Vec<(String, String)> = uses
            .keys()
            .map(|&(prefix, namespace)| (prefix.into(), namespace.into()))
            .collect();
        declared.sort_by_key(|(prefix, _)| Some(prefix) != bare_prefix.as_ref());
        Self {
            layout,
            revision,
            prefixes,
            declared,
            bare_prefix,
        }
    }

    pub(super) fn prefix_lines(&self, text: &mut String) {
        for (prefix, namespace) in &self.declared {
            match short_namespace(namespace) {
                Some(short) if self.revision == Revision::Lossless => {
                    text.extend(["@", prefix, " ", short, "\n"]);
                }
                _ => text.extend(["@prefix ", prefix, ": <", namespace, ">\n"]),
            }
        }
    }

    pub(super) fn term(&self, term: TermId, text: &mut String) {
        match self.layout.terms.get(term) {
            Term::Iri(iri) => match self.prefixes.shorten(iri, is_local_name) {
                Some((prefix, local))
                    if Some(prefix) == self.bare_prefix.as_deref()
                        && local.starts_with(char::is_alphabetic)
                        && !KEYWORDS.contains(&local) =>
                {
                    text.push_str(local);
                }
                Some((prefix, local)) => text.extend([prefix, ":", local]),
                None => text.extend(["<", iri, ">"]),
            },
            Term::Blank => text.extend(["_:", &self.layout.blank_label(term)]),
            Term::Literal(literal) => match literal.suffix {
                Suffix::Datatype(datatype) if bare_datatype(literal.text) == Some(datatype) => {
                    text.push_str(literal.text);
                }
                Suffix::Datatype(datatype) => {
                    push_quoted(text, literal.text);
                    text.push_str("^^");
                    self.term(datatype, text);
                }
                Suffix::Language(language) => {
                    push_quoted(text, literal.text);
                    text.extend(["@", language]);
                }
                Suffix::Plain => push_quoted(text, literal.text),
            },
        }
    }

    /// A name or a plain label in a table.
    pub(super) fn cell(&self, term: TermId, text: &mut String) {
        let is_label = self.layout.terms.is_literal(term);
        let mut name = String::new();
        if !is_label {
            self.term(term, &mut name);
        }
        let value = if is_label {
            self.layout.terms.text(term)
        } else {
            &name
        };

        let is_special =
            |c: char| c.is_control() || ",\"\\()[]{}".contains(c) || (is_label && c == ':');
        if value.is_empty()
            || value.trim() != value
            || value.starts_with(CURLY_QUOTES)
            || value.contains(is_special)
            || KEYWORDS.contains(&value)
        {
            push_quoted(text, value);
        } else {
            text.push_str(value);
        }
    }
}

/// The prefixes that the revision can declare. The built-in ones keep their meaning.
fn usable_prefixes(all: &PrefixMap, revision: Revision) -> PrefixMap {
    // Version 1.0 has no empty prefix.
    let mut stand_in = String::from("base");
    while all.iter().any(|(prefix, _)| prefix == stand_in) {
        stand_in.push('0');
    }

    let is_first = revision == Revision::First;
    let is_spellable = |prefix: &str| {
        prefix.starts_with(|c: char| c.is_ascii_alphabetic())
            && prefix
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || (!is_first && "_-.".contains(c)))
    };
    let has_other_name = |namespace| {
        all.iter()
            .any(|(prefix, other)| other == namespace && is_spellable(prefix))
    };

    let mut usable = Vec::new();
    for (prefix, namespace) in all.iter() {
        if iri::check_namespace(namespace).is_err() {
            continue;
        }
        if prefix.is_empty() && is_first {
            if !has_other_name(namespace) {
                usable.push((stand_in.as_str(), namespace));
            }
        } else if prefix.is_empty() || is_spellable(prefix) {
            usable.push((prefix, namespace));
        }
    }
    PrefixMap::new(vocab::PREFIXES.into_iter().chain(usable))
}
