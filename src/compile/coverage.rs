//! What a check covered, and what it did not.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::Analysis;
use crate::check::{Context, Reasoning};
use crate::diagnostic::{FILES_NAMED, counted, first_few};
use crate::source::{Role, Sources};

#[derive(Clone, Debug)]
pub(crate) struct Coverage {
    pub(crate) sources: BTreeSet<PathBuf>,
    /// They were read, and not linted.
    pub(crate) imports: BTreeSet<PathBuf>,
    /// The IRIs that resolve to no file, at any depth.
    pub(crate) unresolved: BTreeSet<String>,
    pub(crate) reasoning: Reasoning,
}

impl Coverage {
    /// `None` if the run checks nothing: it converts, or its manifest is at fault.
    pub(crate) fn of(analysis: &Analysis, context: &Context<'_>) -> Option<Self> {
        let workspace = &analysis.workspace;
        if !workspace.project.options.purpose.checks() || workspace.has_faulty_manifest() {
            return None;
        }

        let (sources, terms) = (&workspace.sources, &analysis.ontology.terms);
        let paths = |role| {
            let files = sources.files().iter().filter(|file| file.role == role);
            files.map(|file| file.path.clone()).collect()
        };
        let unresolved = analysis.modules.unresolved(sources, terms).into_iter();
        Some(Self {
            sources: paths(Role::Source),
            imports: paths(Role::Import),
            unresolved: unresolved
                .map(|import| terms.text(import.iri).into())
                .collect(),
            reasoning: context.reasoning(),
        })
    }

    /// Of several projects together. An import of one that is a source of another has been linted.
    pub(crate) fn sum<'c>(parts: impl IntoIterator<Item = &'c Self>) -> Option<Self> {
        let mut parts = parts.into_iter();
        let mut sum = parts.next()?.clone();
        for part in parts {
            sum.sources.extend(part.sources.iter().cloned());
            sum.imports.extend(part.imports.iter().cloned());
            sum.unresolved.extend(part.unresolved.iter().cloned());
            sum.reasoning.add(&part.reasoning);
        }
        sum.imports.retain(|path| !sum.sources.contains(path));
        Some(sum)
    }
}

/// Most syntaxes allow a file with nothing in it, but it is as likely to be what a failed step left behind.
pub(super) fn empty_sources_note(sources: &Sources) -> Option<String> {
    let names: Vec<String> = sources
        .files()
        .iter()
        .filter(|file| file.role == Role::Source && file.format.is_some())
        .filter(|file| file.text().trim_start().is_empty())
        .map(|file| format!("`{}`", file.name))
        .collect();
    if names.is_empty() {
        return None;
    }
    let count = counted(names.len(), "empty source");
    Some(format!("{count}: {}", first_few(names, FILES_NAMED)))
}
