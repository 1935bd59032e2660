//! Finds where a statement writes a term, so that a finding can point at the name alone.

use super::Context;
use crate::format::Format;
use crate::names::iri;
use crate::rdf::{Occurrences, Statement, TermId};
use crate::source::{FileId, Span};

/// The text of a longer statement is not searched.
const MOST_BYTES: usize = 4096;

impl Context<'_> {
    /// Where a file writes its terms and prefixes, if its syntax records that. The first call reads the file again.
    pub(in crate::check) fn occurrences_in(&self, file: FileId) -> Option<&Occurrences> {
        if self.sources[file].format?.is_self_contained() {
            Some(self.spellings.in_file(file))
        } else {
            None
        }
    }

    /// Where `statement` writes `term`, or else the whole statement.
    pub(in crate::check) fn locate(&self, term: TermId, statement: &Statement) -> Span {
        let format = self.sources[statement.span.file].format;
        if !format.is_some_and(Format::is_self_contained) {
            return self
                .search(term, statement, statement.span)
                .or_else(|| self.search(term, statement, self.ontology.origin(statement)?))
                .unwrap_or(statement.span);
        }
        let occurrences = self.spellings.around(statement);
        occurrences
            .locate(term, statement, &self.ontology.terms)
            .unwrap_or(statement.span)
    }

    /// For the syntaxes that record no occurrences: tries each way to write `term` in the text of `span`.
    fn search(&self, term: TermId, statement: &Statement, span: Span) -> Option<Span> {
        let text = self.sources.slice(span);
        if text.len() > MOST_BYTES {
            return None;
        }

        let full = self.ontology.terms.text(term);
        let identifier = self.naming.identifier(term);
        let with_slash = identifier.replacen(':', "/", 1);
        let spellings = [
            full,
            self.naming.label(term).unwrap_or_default(),
            &identifier,
            &with_slash,
            iri::split(full).1,
        ];
        for spelling in spellings.into_iter().filter(|one| !one.is_empty()) {
            let mut places = whole_word_matches(text, spelling);
            let place = if term == statement.object {
                places.last()
            } else {
                places.next()
            };
            if let Some(at) = place {
                return Some(span.part(at..at + spelling.len()));
            }
        }
        None
    }
}

fn whole_word_matches(text: &str, word: &str) -> impl Iterator<Item = usize> {
    let is_part = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-');
    let places = text.match_indices(word).map(|(at, _)| at);
    places.filter(move |&at| {
        !text[..at].ends_with(is_part) && !text[at + word.len()..].starts_with(is_part)
    })
}
