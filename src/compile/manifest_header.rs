//! What the manifest and the command line say of a product's header.

use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::names::iri;
use crate::project::{Located, Recipe, Workspace};
use crate::rdf::{TermId, Terms};
use crate::source::Span;

const PLACEHOLDER: &str = "{version}";

/// They are terms of the analysis, so that a plain product has to add none.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ManifestHeader {
    /// The project's.
    pub(crate) iri: Option<TermAt>,
    pub(crate) product_iri: Option<TermAt>,
    pub(crate) version: Option<TermAt>,
    pub(crate) version_iri: Option<TermAt>,
}

/// A term, and the place where it is written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TermAt {
    pub(crate) term: TermId,
    pub(crate) span: Span,
}

impl ManifestHeader {
    pub(super) fn intern(
        workspace: &Workspace,
        recipe: &Recipe,
        terms: &mut Terms,
        faults: &mut Vec<Diagnostic>,
    ) -> Self {
        let settings = &workspace.settings;
        let mut version_iri = None;
        if let Some(template) = &recipe.version_iri {
            version_iri = fill_in(template, settings.version.as_ref(), faults);
        }

        let [iri, product_iri, version_iri] =
            [&settings.iri, &recipe.iri, &version_iri].map(|iri| {
                iri.as_ref().map(|(iri, span)| TermAt {
                    term: terms.iri(iri),
                    span: *span,
                })
            });
        Self {
            iri,
            product_iri,
            version_iri,
            version: settings.version.as_ref().map(|(version, span)| TermAt {
                term: terms.plain(version),
                span: *span,
            }),
        }
    }
}

/// The IRI that a `version-iri` gives. `None` once it has been reported that there is none.
fn fill_in(
    (template, span): &Located,
    version: Option<&Located>,
    faults: &mut Vec<Diagnostic>,
) -> Option<Located> {
    let fault = |message: String| Diagnostic::new(Code::Manifest, *span, message);
    if template.replace(PLACEHOLDER, "").contains(['{', '}']) {
        let finding = fault(format!("only `{PLACEHOLDER}` can be filled in"));
        faults.push(finding.help("for a date, build with `--set-version \"$(date +%F)\"`"));
        return None;
    }
    let filled =
        match version {
            Some((version, _)) => template.replace(PLACEHOLDER, version),
            None if template.contains(PLACEHOLDER) => {
                let finding = fault(format!("there is no version to put in for `{PLACEHOLDER}`"));
                faults.push(finding.help(
                    "set `version` under `[project]`; `hootc build --set-version` overrides it",
                ));
                return None;
            }
            None => template.clone(),
        };
    if iri::check(&filled).is_err() {
        faults.push(fault(format!("`{}` is not a valid IRI", excerpt(&filled))));
        return None;
    }
    Some((filled, *span))
}
