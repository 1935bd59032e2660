//! The terms that fit what is typed, each spelt as the file would write it there.

use lsp_types::{CompletionItemKind, SymbolKind};

use super::typed::Typed;
use super::{MOST_ITEMS, Offer};
use crate::lsp::query::{Fit, Query};
use crate::lsp::view::View;
use crate::lsp::{hover, symbols};
use crate::names::{Scope, Want, iri};
use crate::rdf::well_known::Vocabulary;
use crate::rdf::{TermId, is_turtle_local_name};
use crate::source::Span;
use crate::syntax::manchester::{in_single_quotes, quote_name};
use crate::syntax::{Expected, Syntax};
use crate::tools::doc::TermNames;

/// The names that can be written at one place.
pub(super) struct Glossary<'a> {
    view: View<'a>,
    at: Span,
    /// The line of `at`.
    line: Span,
    /// The IRIs that the findings on that line are about.
    doubted: Vec<&'a str>,
    syntax: &'static Syntax,
    names: TermNames<'a>,
    /// Each IRI, with its label.
    terms: Vec<(TermId, Option<&'a str>)>,
}

/// A prefix that has been typed in full.
#[derive(Clone, Copy)]
struct Prefixed<'t> {
    /// With its colon.
    written: &'t str,
    namespace: &'t str,
}

impl<'a> Glossary<'a> {
    pub(super) fn new(view: View<'a>, at: Span, syntax: &'static Syntax) -> Self {
        let (terms, names) = (&view.ontology().terms, TermNames::new(view.analysis()));
        let iris = terms.ids().filter(|&term| terms.is_iri(term));
        let line = view.snapshot.file(at.file).whole_lines(at);
        let findings = view.snapshot.findings.iter();
        let here = findings.filter(|one| is_on(line, one.span));
        Self {
            line,
            doubted: here
                .filter_map(|finding| Some(finding.terms.first()?.as_str()))
                .collect(),
            terms: iris.map(|term| (term, names.label(term))).collect(),
            view,
            at,
            syntax,
            names,
        }
    }

    fn iri(&self, term: TermId) -> &'a str {
        self.view.ontology().terms.text(term)
    }

    pub(super) fn has_label_that_starts(&self, text: &str) -> bool {
        let query = Query::new(text);
        let mut labels = self.terms.iter().filter_map(|&(_, label)| label);
        labels.any(|label| query.fit(label).is_some_and(Fit::is_at_start))
    }

    pub(super) fn offers(&self, typed: &Typed<'_>) -> Vec<Offer> {
        let prefixed = self.prefix_of(typed);
        let rest = &typed.text[prefixed.map_or(0, |prefixed| prefixed.written.len())..];
        let query = Query::new(rest);
        let is_in_full = typed.opening == "<" || iri::is_url(typed.text);

        let mut found = Vec::new();
        for &(term, label) in &self.terms {
            let iri = self.iri(term);
            let name = match prefixed {
                _ if is_in_full => Some(iri),
                Some(prefixed) => iri
                    .strip_prefix(prefixed.namespace)
                    .filter(|local| is_turtle_local_name(local)),
                None => Some(iri::split(iri).1).filter(|local| !local.is_empty()),
            };
            let Some(name) = name else { continue };
            let by_name = query.fit(name).map(|fit| (fit, Some(name)));
            let by_label = label
                .filter(|_| !is_in_full)
                .and_then(|label| query.fit(label));
            let best = match (by_label, by_name) {
                (Some(fit), Some(by_name)) if by_name.0.is_at_start() && !fit.is_at_start() => {
                    by_name
                }
                (Some(fit), _) => (fit, None),
                (None, Some(by_name)) => by_name,
                (None, None) => continue,
            };
            if !self.is_half_typed(term, name, rest) {
                found.push((best.0, iri, term, label, best.1));
            }
        }
        if found.len() > MOST_ITEMS {
            found.select_nth_unstable(MOST_ITEMS);
            found.truncate(MOST_ITEMS);
        }

        let mut offers = Vec::new();
        for (fit, iri, term, label, matched_name) in found {
            let text = match prefixed {
                _ if is_in_full => Some([typed.opening, iri, typed.closing()].concat()),
                Some(Prefixed { written, namespace }) => {
                    Some([written, &iri[namespace.len()..]].concat())
                }
                None => self.spell(term, label, matched_name, typed),
            };
            offers.extend(text.map(|text| self.offer(term, label, text, fit)));
        }
        match prefixed {
            Some(prefixed) => offers.extend(well_known(prefixed, &query)),
            None if typed.opening.is_empty() => offers.extend(self.prefixes(&query)),
            None => {}
        }
        offers
    }

    fn prefix_of<'t>(&'t self, typed: &Typed<'t>) -> Option<Prefixed<'t>> {
        let (prefix, local) = typed.text.split_once(self.syntax.after_prefix)?;
        if !typed.opening.is_empty() || local.starts_with("//") {
            return None;
        }
        Some(Prefixed {
            written: &typed.text[..typed.text.len() - local.len()],
            namespace: self.view.analysis().names.prefixes.peek(prefix, self.at)?,
        })
    }

    /// An earlier keystroke may have made a term of the very name that is being typed. All that is
    /// known of such a term comes from this line.
    fn is_half_typed(&self, term: TermId, name: &str, typed: &str) -> bool {
        let ontology = self.view.ontology();
        match ontology.graph.about(term) {
            _ if term.is_builtin() => false,
            [] => {
                self.names.label(term).is_none()
                    && (name == typed || self.doubted.contains(&self.iri(term)))
            }
            statements => statements
                .iter()
                .all(|one| is_on(self.line, one.span) && ontology.repeats_of(one).is_empty()),
        }
    }

    /// By a label if the syntax takes one here, and it means this term here. Otherwise by a name.
    fn spell(
        &self,
        term: TermId,
        label: Option<&str>,
        matched_name: Option<&str>,
        typed: &Typed<'_>,
    ) -> Option<String> {
        let analysis = self.view.analysis();
        let scope = Scope::new(&analysis.names, &analysis.ontology.terms);
        let means_it = |label: &&str| matches!(scope.find_label(label, Want::Any, self.at), Some(Ok(found)) if found == term);
        // The local names of the built-in terms are labels too.
        let label = matched_name.filter(means_it).or(label.filter(means_it));

        match (label, typed.expected) {
            (Some(label), _) if typed.opening == "'" => Some(in_single_quotes(label)),
            (Some(label), Expected::Label) => Some(label.into()),
            (Some(label), Expected::LabelInExpression) => Some(quote_name(label)),
            _ => {
                let name = self.view.snapshot.spellings().name(self.iri(term), self.at);
                name.or_else(|| Some(format!("<{}>", self.iri(term))))
            }
        }
    }

    fn offer(&self, term: TermId, label: Option<&str>, text: String, fit: Fit) -> Offer {
        let is_by_label = label.is_some_and(|label| text.trim_matches('\'') == label);
        Offer {
            // Every client knows the kinds up to `REFERENCE`.
            kind: match symbols::kind(self.view, term) {
                SymbolKind::CLASS => CompletionItemKind::CLASS,
                SymbolKind::PROPERTY => CompletionItemKind::PROPERTY,
                SymbolKind::INTERFACE => CompletionItemKind::INTERFACE,
                _ => CompletionItemKind::VALUE,
            },
            label: label.map_or_else(|| text.clone(), String::from),
            detail: Some(match label {
                Some(_) if !is_by_label => text.clone(),
                _ => self.names.identifier(term),
            }),
            definition: hover::definition(self.view, term).map(String::from),
            is_deprecated: self.view.is_deprecated(term),
            iri: Some(self.iri(term).into()),
            has_label: label.is_some(),
            text,
            fit,
        }
    }

    fn prefixes(&self, query: &Query) -> Vec<Offer> {
        let prefixes = &self.view.analysis().names.prefixes;
        let usable = if self.syntax.format.is_self_contained() {
            prefixes.in_force(self.at)
        } else {
            prefixes.borrowable(self.at)
        };
        let offers = usable.into_iter().filter_map(|(prefix, namespace)| {
            let fit = query
                .fit(prefix)
                .filter(|fit| fit.is_at_start() && !prefix.is_empty())?;
            let offer = Offer::new(
                [prefix, self.syntax.after_prefix].concat(),
                CompletionItemKind::MODULE,
                fit,
            );
            Some(Offer {
                detail: Some(namespace.into()),
                ..offer
            })
        });
        offers.collect()
    }
}

fn is_on(line: Span, span: Span) -> bool {
    span.file == line.file && (line.start..line.end).contains(&span.start)
}

/// The terms of SKOS, Dublin Core and the like, which a project need not have used yet.
fn well_known(prefixed: Prefixed<'_>, query: &Query) -> Vec<Offer> {
    let vocabularies = Vocabulary::all().filter(|one| one.namespace == prefixed.namespace);
    let offers = vocabularies.flat_map(Vocabulary::names).filter_map(|name| {
        let text = [prefixed.written, name].concat();
        Some(Offer::new(
            text,
            CompletionItemKind::REFERENCE,
            query.fit(name)?,
        ))
    });
    offers.collect()
}
