//! The terms that a document describes, and a search for terms in all projects.

use foldhash::HashMap;
use lsp_types::{
    DocumentSymbolParams, Location, SymbolInformation, SymbolKind, SymbolTag, WorkspaceSymbolParams,
};

use super::navigation::{home, subject_near};
use super::query::Query;
use super::view::{Session, View};
use crate::rdf::{Kinds, Statement, TermId, vocab};
use crate::source::Span;
use crate::tools::doc::TermNames;

/// An editor asks again as the query grows.
const MOST_FOUND: usize = 200;

pub(super) fn in_document(
    session: &Session,
    params: &DocumentSymbolParams,
) -> Option<Vec<SymbolInformation>> {
    let (view, file) = session.file(&params.text_document.uri)?;
    let ontology = view.ontology();
    let all = ontology.as_written();
    let mut statements: Vec<&Statement> = all
        .filter(|one| one.span.file == file.id && view.is_name(one.subject))
        .collect();
    statements.sort_by_key(|statement| statement.span);

    // A term's statements may lie in several places. The first that declares it counts, or else the first.
    let mut places: HashMap<TermId, (bool, Span)> = HashMap::default();
    for run in statements.chunk_by(|a, b| a.subject == b.subject) {
        let declares = run
            .iter()
            .any(|statement| statement.predicate == vocab::TYPE);
        let end = run.iter().map(|statement| statement.span.end).max()?;
        let place = (declares, Span { end, ..run[0].span });
        let known = places.entry(run[0].subject).or_insert(place);
        if declares && !known.0 {
            *known = place;
        }
    }
    let mut places: Vec<(Span, TermId)> = places
        .into_iter()
        .map(|(term, (_, span))| (span, term))
        .collect();
    places.sort_unstable();

    let names = TermNames::new(view.analysis());
    let symbols = places.into_iter().map(|(span, term)| {
        let name = subject_near(view, term, span.part(0..0));
        let whole = Span {
            end: span.end.max(name.end),
            ..name
        };
        let location = Location::new(params.text_document.uri.clone(), view.range(whole));
        symbol(view, &names, term, location)
    });
    let mut symbols: Vec<SymbolInformation> = symbols.collect();
    if !session.client.takes_tags.document_symbols {
        symbols.iter_mut().for_each(untag);
    }
    Some(symbols)
}

pub(super) fn in_workspace(
    session: &Session,
    params: &WorkspaceSymbolParams,
) -> Vec<SymbolInformation> {
    let query = Query::new(params.query.trim());
    let mut symbols = Vec::new();
    for view in session.views() {
        let names = TermNames::new(view.analysis());
        let (terms, graph) = (&view.ontology().terms, &view.ontology().graph);
        let described = terms
            .ids()
            .filter(|&term| terms.is_iri(term) && !graph.about(term).is_empty());

        let mut found = Vec::new();
        for term in described {
            let by_label = names
                .all(term)
                .into_iter()
                .filter_map(|label| query.fit(label))
                .min();
            let fit = by_label
                .or_else(|| query.fit_of_iri(terms.text(term)))
                .or_else(|| query.fit(&names.identifier(term)));
            found.extend(fit.map(|fit| (fit, terms.text(term), term)));
        }
        found.sort_unstable();
        for (fit, _, term) in found.into_iter().take(MOST_FOUND) {
            let location = home(view, term).and_then(|span| view.location(span));
            symbols.extend(location.map(|location| (fit, symbol(view, &names, term, location))));
        }
    }

    symbols.sort_by(|(a_fit, a), (b_fit, b)| {
        (a_fit, &a.name, &a.location.uri).cmp(&(b_fit, &b.name, &b.location.uri))
    });
    symbols.dedup();
    symbols.truncate(MOST_FOUND);
    let mut symbols: Vec<_> = symbols.into_iter().map(|(_, symbol)| symbol).collect();
    if !session.client.takes_tags.workspace_symbols {
        symbols.iter_mut().for_each(untag);
    }
    symbols
}

#[expect(deprecated, reason = "it is for the clients that know no tags")]
fn untag(symbol: &mut SymbolInformation) {
    if symbol.tags.take().is_some() {
        symbol.deprecated = Some(true);
    }
}

#[expect(
    deprecated,
    reason = "the field must be filled, though `tags` has taken its place"
)]
fn symbol(
    view: View<'_>,
    names: &TermNames<'_>,
    term: TermId,
    location: Location,
) -> SymbolInformation {
    SymbolInformation {
        name: names.name(term),
        kind: kind(view, term),
        tags: view
            .is_deprecated(term)
            .then(|| vec![SymbolTag::DEPRECATED]),
        deprecated: None,
        location,
        container_name: Some(names.identifier(term)),
    }
}

/// Only the kinds that every client knows, which end with `ARRAY`.
pub(super) fn kind(view: View<'_>, term: TermId) -> SymbolKind {
    match view.ontology().kinds.of(term) {
        kinds if kinds.intersects(Kinds::CLASS) => SymbolKind::CLASS,
        kinds if kinds.intersects(Kinds::PROPERTY) => SymbolKind::PROPERTY,
        kinds if kinds.intersects(Kinds::DATATYPE) => SymbolKind::INTERFACE,
        kinds if kinds.intersects(Kinds::ONTOLOGY) => SymbolKind::MODULE,
        _ => SymbolKind::CONSTANT,
    }
}
