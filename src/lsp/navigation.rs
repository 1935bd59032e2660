//! Where a term is declared, and where it is written.

use lsp_types::{
    DocumentHighlight, DocumentHighlightParams, GotoDefinitionParams, Location, ReferenceParams,
};
use rayon::prelude::*;

use super::view::{Session, View};
use crate::rdf::{Statement, TermId, vocab};
use crate::source::{FileId, Span};

pub(super) fn definition(
    session: &Session,
    params: &GotoDefinitionParams,
) -> Option<Vec<Location>> {
    let (view, at) = session.term_at(&params.text_document_position_params)?;
    let places = declarations(view, at.term).into_iter();
    Some(places.filter_map(|span| view.location(span)).collect())
}

pub(super) fn references(session: &Session, params: &ReferenceParams) -> Option<Vec<Location>> {
    let (view, at) = session.term_at(&params.text_document_position)?;
    let mut places = uses(view, at.term);
    if !params.context.include_declaration {
        let declarations = declarations(view, at.term);
        places.retain(|place| !declarations.contains(place));
    }
    Some(
        places
            .into_iter()
            .filter_map(|span| view.location(span))
            .collect(),
    )
}

pub(super) fn highlights(
    session: &Session,
    params: &DocumentHighlightParams,
) -> Option<Vec<DocumentHighlight>> {
    let (view, at) = session.term_at(&params.text_document_position_params)?;
    let places = uses_in(view, at.term, at.span.file).into_iter();
    let ranges = places.map(|span| view.range(span));
    Some(
        ranges
            .map(|range| DocumentHighlight { range, kind: None })
            .collect(),
    )
}

fn uses_in(view: View<'_>, term: TermId, file: FileId) -> Vec<Span> {
    let occurrences = view.snapshot.spellings().of_term(term, file);
    let mut places: Vec<Span> = occurrences.map(|occurrence| occurrence.span).collect();
    places.dedup();
    places
}

fn uses(view: View<'_>, term: TermId) -> Vec<Span> {
    let files = view.analysis().workspace.sources.files().par_iter();
    files
        .flat_map_iter(|file| uses_in(view, term, file.id))
        .collect()
}

/// One place in each file that gives the term a type, the sources first. If none does, one in each that
/// says anything of it, or else the lines that give it a label.
fn declarations(view: View<'_>, term: TermId) -> Vec<Span> {
    let (analysis, ontology) = (view.analysis(), view.ontology());
    let mut statements = ontology.graph.matching(term, vocab::TYPE);
    if statements.is_empty() {
        statements = ontology.graph.about(term);
    }
    let repeats = statements
        .iter()
        .flat_map(|statement| ontology.repeats_of(statement));
    let mut places: Vec<Span> = statements
        .iter()
        .chain(repeats)
        .map(|one: &Statement| one.span)
        .collect();

    if places.is_empty() {
        let labels = &analysis.names.labels;
        for (_, label) in labels.explicit().filter(|&(bearer, _)| bearer == term) {
            let bearers = labels.bearers(ontology.terms.text(label), &ontology.terms);
            places.extend(
                bearers
                    .filter(|&(bearer, _)| bearer == term)
                    .map(|(_, span)| span),
            );
        }
    }
    places.sort_by_key(|&span| (analysis.workspace.sources.role(span), span));
    places.dedup_by_key(|span| span.file);
    places
        .into_iter()
        .map(|span| subject_near(view, term, span))
        .collect()
}

/// The one place that stands for a term: its first declaration, or else its first use.
pub(super) fn home(view: View<'_>, term: TermId) -> Option<Span> {
    let declaration = declarations(view, term).first().copied();
    declaration.or_else(|| uses(view, term).first().copied())
}

/// Where the subject of the statement at `span` is written: on its lines, or else above them.
pub(super) fn subject_near(view: View<'_>, subject: TermId, span: Span) -> Span {
    let lines = view.snapshot.file(span.file).whole_lines(span);
    let occurrences = view.snapshot.spellings().of_term(subject, span.file);
    let nearest = occurrences.min_by_key(|one| {
        let start = one.span.start;
        let is_elsewhere = !(lines.start..lines.end).contains(&start);
        // An object can be a subject too, as a nested element of RDF/XML is.
        let is_object = one.object_of.is_some();
        let is_below = start >= lines.end;
        (
            is_elsewhere,
            is_object,
            is_below,
            start.abs_diff(span.start),
        )
    });
    nearest.map_or(span, |one| one.span)
}
