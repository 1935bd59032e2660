//! What an ontology must say of itself.

use super::{Check, Row, View};
use crate::check::Level;
use crate::rdf::TermId;
use crate::source::{Role, Span};

const DC: &str = "http://purl.org/dc/elements/1.1/";
const DCTERMS: &str = "http://purl.org/dc/terms/";

pub(super) static CHECKS: &[Check] = &[
    Check {
        name: "missing_ontology_title",
        default: Level::Deny,
        explanation: "The header has neither a `dcterms:title` nor a `dc:title`. Registries and \
                      browsers list an ontology under its title.",
        help: "add a `dcterms:title` to the header",
        rows: |view| lacking(view, "title", &[DCTERMS, DC]),
    },
    Check {
        name: "missing_ontology_description",
        default: Level::Deny,
        explanation: "The header has neither a `dcterms:description` nor a `dc:description`, so a \
                      reader must guess from its terms what the ontology covers.",
        help: "add a `dcterms:description` to the header",
        rows: |view| lacking(view, "description", &[DCTERMS, DC]),
    },
    Check {
        name: "missing_ontology_license",
        default: Level::Deny,
        explanation: "The header has no `dcterms:license`, so nobody can tell whether they may \
                      reuse its terms. No other property counts.",
        help: "add a `dcterms:license` to the header, with the IRI of the license",
        rows: |view| lacking(view, "license", &[DCTERMS]),
    },
];

/// A module that another source imports is not asked, since its header is not that of the product.
fn lacking(view: &View<'_, '_>, local: &str, namespaces: &[&str]) -> Vec<Row> {
    let properties: Vec<TermId> = namespaces
        .iter()
        .filter_map(|namespace| view.terms.find_iri(&[namespace, local].concat()))
        .collect();
    let sources = view.context.sources;
    let mut roots = view.context.modules.roots(sources);
    if roots.is_empty() {
        let files = sources.files().iter();
        let mut starts = files.map(|file| Span::new(file.id, 0..0));
        let Some(start) = starts.find(|&start| sources.role(start) == Role::Source) else {
            return Vec::new();
        };
        let message = format!("the ontology has no header, and so no {local}");
        return vec![Row::about(None, start, message)];
    }

    roots.retain(|header| !view.has_any(header.node, &properties));
    let rows = roots.into_iter().map(|header| {
        let message = match view.if_named(header.node) {
            Some(iri) => format!("the ontology {} has no {local}", view.identifier(iri)),
            None => format!("the ontology has no {local}"),
        };
        Row::about(Some(header.node), header.span, message)
    });
    rows.collect()
}
