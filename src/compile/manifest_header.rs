//! What the manifest says of the merged ontology's header.

use crate::project::Workspace;
use crate::rdf::{TermId, Terms};
use crate::source::Span;

/// The manifest's `iri` and `version` as terms of the analysis, so that no product has to add any.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ManifestHeader {
    pub(crate) iri: Option<TermAt>,
    pub(crate) version: Option<TermAt>,
}

/// A term, and the place where it is written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TermAt {
    pub(crate) term: TermId,
    pub(crate) span: Span,
}

impl ManifestHeader {
    pub(super) fn intern(workspace: &Workspace, terms: &mut Terms) -> Self {
        let settings = &workspace.settings;
        Self {
            iri: settings.iri.as_ref().map(|(iri, span)| TermAt {
                term: terms.iri(iri),
                span: *span,
            }),
            version: settings.version.as_ref().map(|(version, span)| TermAt {
                term: terms.plain(version),
                span: *span,
            }),
        }
    }
}
