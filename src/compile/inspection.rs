//! A project that is linked and no more, for the commands that show an ontology rather than judge it.

use std::path::Path;

use super::{Linked, findings, link};
use crate::check::{Context, Naming};
use crate::diagnostic::{Code, Diagnostic};
use crate::error::Error;
use crate::format::Format;
use crate::project::{Project, Workspace, may_hold_other_data};
use crate::source::{self, Text};

#[derive(Debug)]
pub(crate) struct Inspection {
    pub(crate) workspace: Workspace,
    pub(super) linked: Linked,
    /// What is always an error, by file and position. No lint runs.
    pub(crate) errors: Vec<Diagnostic>,
}

impl Inspection {
    pub(crate) fn of(project: &Project) -> Result<Self, Error> {
        let (mut workspace, linked) = link::load(project)?;
        let mut errors = std::mem::take(&mut workspace.findings);
        errors.retain(|finding| finding.code.is_always_error());
        findings::order(&mut errors, &workspace.sources);
        Ok(Self {
            workspace,
            linked,
            errors,
        })
    }

    /// Of one text, which can name no other file.
    pub(super) fn of_text(content: Vec<u8>, format: Format) -> Result<Self, Error> {
        let mut project = Project::from_memory([("text", content)]);
        project.options.from = Some(format);
        Self::of(&project)
    }

    pub(super) fn naming(&self) -> Naming<'_> {
        Naming::new(
            &self.linked.ontology,
            &self.linked.names,
            &self.linked.prefixes,
        )
    }

    pub(super) fn context(&self) -> Context<'_> {
        self.linked.context(&self.workspace, &self.errors)
    }
}

/// Whether a file holds an ontology that hootc reads. YAML, JSON and tables mostly do not, so they have to read as one.
pub(crate) fn is_ontology(project: &Project, path: &Path) -> Result<bool, Error> {
    let format = Format::from_path(path);
    let Some(content) = project.read(path)? else {
        return Ok(false);
    };
    let text = Text::decode(content.clone());
    let format = source::detect_format(text.as_str(), format);
    if !may_hold_other_data(path) {
        return Ok(source::refusal(text.as_str(), Some(format)).is_none());
    }
    let Inspection { linked, errors, .. } = Inspection::of_text(content, format)?;
    // The names that it cannot resolve alone may come from the files beside it.
    let is_name =
        |error: &Diagnostic| matches!(error.code, Code::UndeclaredPrefix | Code::UnknownLabel);
    Ok(errors.iter().all(is_name)
        && !(errors.is_empty() && linked.ontology.graph.statements().is_empty()))
}
