//! What an undeclared name most likely stands for, in the spelling of the file that has it.

use super::Context;
use super::context::usage::{Untyped, Usage};
use crate::diagnostic::{Diagnostic, Remedy};
use crate::format::Format;
use crate::names::{closest, iri};
use crate::rdf::well_known::Vocabulary;
use crate::rdf::{Form, TermId, obo};
use crate::source::{FileId, Span};
use crate::syntax::Syntax;

pub(super) fn syntax_of(context: &Context<'_>, file: FileId) -> &'static Syntax {
    let format = context.sources[file].format;
    format.unwrap_or(Format::DEFAULT).syntax()
}

/// An IRI as `file` would write it.
pub(super) fn spell(context: &Context<'_>, iri: &str, file: FileId) -> String {
    let name = context.naming.shorten(iri);
    if name.starts_with('<') {
        return name;
    }
    name.replacen(':', syntax_of(context, file).after_prefix, 1)
}

/// The keyword, prefixed name or well-known term that was meant. The project's own terms are not asked.
pub(super) fn meant(context: &Context<'_>, uses: &Untyped<'_>) -> Option<String> {
    let (iri, at) = (context.ontology.terms.text(uses.term), uses.first.span);
    if let Some(meant) = well_known_term(iri) {
        return Some(spell(context, &meant, at.file));
    }
    if uses.term == uses.first.predicate
        && let Some(keyword) = keyword(context, uses.term, at)
    {
        return Some(keyword.into());
    }
    prefixed_name(context, iri, at)
}

/// As `subclass-of` is in `hi-inv-rell:subclass-of`. The key has the finding.
pub(super) fn is_value_of_misspelt_key(context: &Context<'_>, uses: &Untyped<'_>) -> bool {
    let first = uses.first;
    uses.usage == Usage::Term
        && uses.term == first.object
        && !context.is_declared(first.predicate)
        && keyword(context, first.predicate, first.span).is_some()
}

fn keyword(context: &Context<'_>, predicate: TermId, at: Span) -> Option<&'static str> {
    let (_, local) = iri::split(context.ontology.terms.text(predicate));
    syntax_of(context, at.file).keyword_near?(local)
}

/// `dc:license` is `dcterms:license`, and `skos:prefLable` is `skos:prefLabel`.
fn well_known_term(iri: &str) -> Option<String> {
    let (vocabulary, local) = Vocabulary::split(iri)?;
    if let Some(sister) = vocabulary.family().find(|sister| sister.defines(local)) {
        return Some([sister.namespace, local].concat());
    }
    // Numbered identifiers are all close to each other, so only one with a wrong length is a typo.
    let is_candidate = |name: &&str| {
        vocabulary.namespace != obo::OBO || without_zeros(name) == without_zeros(local)
    };
    let name = closest(local, vocabulary.names().filter(is_candidate))?;
    Some([vocabulary.namespace, name].concat())
}

/// `IAO_0000115` and `IAO_000115` both give `IAO` and `115`.
fn without_zeros(id: &str) -> Option<(&str, &str)> {
    let (space, number) = id.split_once('_')?;
    Some((space, number.trim_start_matches('0')))
}

/// A syntax that writes `owl/Class` takes `owl:Class` for one bare name.
fn prefixed_name(context: &Context<'_>, iri: &str, at: Span) -> Option<String> {
    let after_prefix = syntax_of(context, at.file).after_prefix;
    if after_prefix == ":" {
        return None;
    }
    let (prefix, local) = iri.rsplit(['#', '/']).next()?.split_once(':')?;
    context.names.prefixes.peek(prefix, at)?;
    Some([prefix, after_prefix, local].concat())
}

/// Lets `--fix` write `meant` for a misspelt IRI, wherever the file of the finding has it.
pub(super) fn with_correction(
    context: &Context<'_>,
    finding: Diagnostic,
    term: TermId,
    meant: &str,
) -> Diagnostic {
    let old = context.ontology.terms.text(term);
    let occurrences = context.spellings.of_term(term, finding.span.file);
    let names = occurrences.filter(|occurrence| occurrence.form == Form::Name);
    let mut places: Vec<Span> = names.map(|occurrence| occurrence.span).collect();
    // Only `--fix` pays for the occurrences in a file that borrows names.
    if places.is_empty()
        && context
            .sources
            .slice(finding.span)
            .ends_with(iri::split(old).1)
    {
        places.push(finding.span);
    }

    let edits: Option<Vec<_>> = places
        .into_iter()
        .map(|span| context.spellings.replace_name(span, old, meant))
        .collect();
    let remedy = Remedy::ReplaceName {
        old: old.into(),
        new: meant.into(),
    };
    finding.remedy(remedy, edits.map(|edits| edits.concat()))
}
