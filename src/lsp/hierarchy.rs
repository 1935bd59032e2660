//! The type hierarchy: the parents and children that are stated, and those that the reasoner finds.

use lsp_types::{
    TypeHierarchyItem, TypeHierarchyPrepareParams, TypeHierarchySubtypesParams,
    TypeHierarchySupertypesParams,
};
use serde_json::json;

use super::navigation::home;
use super::symbols::kind;
use super::view::{Session, View};
use crate::rdf::{Statement, TermId};
use crate::tools::doc::{Basis, TermNames, is_parent_predicate};

type Items = Option<Vec<TypeHierarchyItem>>;

pub(super) fn prepare(session: &Session, params: &TypeHierarchyPrepareParams) -> Items {
    let at = &params.text_document_position_params;
    let (view, occurrence) = session.term_at(at)?;
    Some(items(
        view,
        &[(occurrence.term, Basis::Stated)],
        at.text_document.uri.as_str(),
    ))
}

pub(super) fn supertypes(session: &Session, params: &TypeHierarchySupertypesParams) -> Items {
    neighbours(session, &params.item, |link| (link.subject, link.object))
}

pub(super) fn subtypes(session: &Session, params: &TypeHierarchySubtypesParams) -> Items {
    neighbours(session, &params.item, |link| (link.object, link.subject))
}

/// `ends` says from which term a link leads to which.
fn neighbours(
    session: &Session,
    item: &TypeHierarchyItem,
    ends: fn(&Statement) -> (TermId, TermId),
) -> Items {
    let data = item.data.as_ref()?;
    let document = data["document"].as_str()?;
    let (view, _) = session.file(&document.parse().ok()?)?;
    let (terms, graph) = (&view.ontology().terms, &view.ontology().graph);
    let term = terms.find_iri(data["iri"].as_str()?)?;

    let mut found = Vec::new();
    for (links, basis) in [
        (graph.statements(), Basis::Stated),
        (view.snapshot.inferred(), Basis::Inferred),
    ] {
        for link in links {
            let (from, to) = ends(link);
            if from == term
                && to != term
                && terms.is_iri(to)
                && is_parent_predicate(terms, link.predicate)
            {
                found.push((to, basis));
            }
        }
    }
    found.sort_unstable();
    found.dedup_by_key(|&mut (term, _)| term);
    Some(items(view, &found, document))
}

/// Each remembers the `document` in which the user began, so that all are of one project.
fn items(view: View<'_>, terms: &[(TermId, Basis)], document: &str) -> Vec<TypeHierarchyItem> {
    let names = TermNames::new(view.analysis());
    let mut items = Vec::new();
    for &(term, basis) in terms {
        let Some(location) = home(view, term).and_then(|span| view.location(span)) else {
            continue;
        };
        items.push(TypeHierarchyItem {
            name: names.name(term),
            kind: kind(view, term),
            tags: None,
            detail: Some(match basis {
                Basis::Stated => names.identifier(term),
                Basis::Inferred => format!("{} (inferred)", names.identifier(term)),
            }),
            uri: location.uri,
            range: location.range,
            selection_range: location.range,
            data: Some(json!({ "iri": view.ontology().terms.text(term), "document": document })),
        });
    }
    items.sort_by(|a, b| (&a.name, &a.detail).cmp(&(&b.name, &b.detail)));
    items
}
