//! Tells the files that hold an ontology from the others that have the extension of a format.

use std::path::{Path, PathBuf};

use super::{Reason, Trial};
use crate::compile::Analysis;
use crate::diagnostic::Code;
use crate::error::Error;
use crate::format::Format;
use crate::rdf::vocab;
use crate::source::Text;
use crate::syntax;

enum Content {
    Ontology,
    /// It would be one if other files gave it its names. A table of anything can look like that.
    OntologyAmongOthers,
    Other,
}

/// Their paths from the surveyed folder. The other files go to `left_out`.
pub(super) fn ontology_files(
    trial: Trial<'_>,
    left_out: &mut Vec<(PathBuf, Reason)>,
) -> Result<Vec<PathBuf>, Error> {
    let (mut sure, mut doubtful) = (Vec::new(), Vec::new());
    for file in trial.project.possible_sources(trial.folder)? {
        let path = file.strip_prefix(trial.folder).unwrap_or(&file).to_owned();
        match content(trial, &file)? {
            Content::Ontology => sure.push(path),
            Content::OntologyAmongOthers => doubtful.push(path),
            // Most XML is something else, and nobody expects it to be read.
            Content::Other if Format::from_path(&path).is_none() => {}
            Content::Other => left_out.push((path, Reason::NoOntology)),
        }
    }

    let borrows = |path: &PathBuf| {
        !Format::is_common_extension(path)
            && Format::from_path(path).is_some_and(|format| !format.is_self_contained())
    };
    if sure.iter().any(borrows) {
        sure.append(&mut doubtful);
        sure.sort();
    }
    left_out.extend(doubtful.into_iter().map(|path| (path, Reason::NoOntology)));
    Ok(sure)
}

fn content(trial: Trial<'_>, path: &Path) -> Result<Content, Error> {
    let Some(bytes) = trial.project.read(path)? else {
        return Ok(Content::Other);
    };
    let Ok(text) = Text::of_file(bytes.clone()) else {
        return Ok(Content::Other);
    };
    let text = text.as_str();
    let format = syntax::detect_format(path, text);
    if syntax::refusal(text, Some(format)).is_some() || !format.is_readable() {
        return Ok(Content::Other);
    }

    let is_ontology = match Format::from_path(path) {
        None => text.contains(vocab::RDF) || text.contains(vocab::OWL),
        // Its content has shown a format that the extension does not stand for.
        Some(named) if named != format && !format.is_self_contained() => true,
        Some(_) if Format::is_common_extension(path) => return reads_as_ontology(bytes, format),
        Some(_) => true,
    };
    Ok(if is_ontology {
        Content::Ontology
    } else {
        Content::Other
    })
}

/// Most YAML, JSON and tables hold something else, so those have to read as an ontology.
fn reads_as_ontology(bytes: Vec<u8>, format: Format) -> Result<Content, Error> {
    let analysis = Analysis::of_text(bytes, format)?;
    let errors = analysis.errors();
    let is_of_names = |code| matches!(code, Code::UndeclaredPrefix | Code::UnknownLabel);
    Ok(match errors[..] {
        [] if analysis.ontology.graph.statements().is_empty() => Content::Other,
        [] => Content::Ontology,
        _ if errors.iter().all(|error| is_of_names(error.code)) => Content::OntologyAmongOthers,
        _ => Content::Other,
    })
}
