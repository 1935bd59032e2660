//! `hootc init`: tells the ontologies in a folder from the other files there.

use std::path::{Path, PathBuf};

use crate::compile::Analysis;
use crate::diagnostic::Code;
use crate::error::Error;
use crate::format::Format;
use crate::project::Project;
use crate::source::Text;
use crate::syntax;

/// The files of a folder that have the extension of a format.
#[derive(Debug, Default)]
pub(crate) struct Survey {
    pub(crate) sources: Vec<PathBuf>,
    /// Those that hold no ontology that hootc reads.
    pub(crate) left_out: Vec<PathBuf>,
}

pub(crate) fn survey(project: &Project, folder: &Path) -> Result<Survey, Error> {
    let mut survey = Survey::default();
    for file in project.possible_sources(folder)? {
        if is_ontology(project, &file)? {
            survey.sources.push(file);
        } else {
            survey.left_out.push(file);
        }
    }
    Ok(survey)
}

/// Most YAML, JSON and tables hold something else, so those have to read as an ontology.
fn is_ontology(project: &Project, path: &Path) -> Result<bool, Error> {
    let Some(content) = project.read(path)? else {
        return Ok(false);
    };
    let Ok(text) = Text::of_file(content.clone()) else {
        return Ok(false);
    };
    let format = syntax::detect_format(path, text.as_str());
    if !Format::is_common_extension(path) {
        return Ok(syntax::refusal(text.as_str(), Some(format)).is_none());
    }

    let analysis = Analysis::of_text(content, format)?;
    let errors = analysis.errors();
    if errors.is_empty() {
        return Ok(!analysis.ontology.graph.statements().is_empty());
    }
    // The names that it cannot resolve alone may come from the files beside it.
    Ok(errors
        .iter()
        .all(|error| matches!(error.code, Code::UndeclaredPrefix | Code::UnknownLabel)))
}
