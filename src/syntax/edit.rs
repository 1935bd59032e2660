//! Spells a remedy as edits to the text, where the file's syntax allows a local one.

use super::interface::Editor;
use crate::diagnostic::{Edit, Remedy};
use crate::names::iri;
use crate::source::{Role, SourceFile, Sources, Span};

/// All the edits that the remedy takes, or `None` if one of them is not certain.
pub(crate) fn edits(remedy: &Remedy, sources: &Sources) -> Option<Vec<Edit>> {
    match *remedy {
        Remedy::RemoveStatement(ref spans) => {
            let mut edits = Vec::new();
            for &span in spans {
                let file = &sources[span.file];
                edits.push((editor(file)?.remove_statement)(file, span)?);
            }
            Some(edits)
        }
        Remedy::RemovePrefix(span) => {
            let file = &sources[span.file];
            Some(vec![editor(file)?.remove_prefix?(file, span)?])
        }
        Remedy::MakeLink { span, .. } => {
            let file = &sources[span.file];
            Some(vec![editor(file)?.make_link?(file, span)?])
        }
        Remedy::AddDatatype { span, ref datatype } => {
            let file = &sources[span.file];
            let (_, name) = iri::split(datatype);
            Some(vec![editor(file)?.add_datatype?(file, span, name)])
        }
        Remedy::ReplaceNamespace {
            span,
            ref old,
            ref new,
        } => {
            editor(&sources[span.file])?;
            let text = sources.slice(span);
            let places = text
                .match_indices(old)
                .filter(|&(at, _)| iri::strip_misspelt(&text[at..], old, new).is_some());
            let edits = places.map(|(at, _)| Edit {
                span: span.part(at..at + old.len()),
                text: new.clone(),
            });
            Some(edits.collect())
        }
    }
}

/// An import is someone else's file, and is never edited.
fn editor(file: &SourceFile) -> Option<Editor> {
    if file.role == Role::Import {
        return None;
    }
    file.format?.syntax().editor
}

/// Removes the lines that a span fills. `None` if anything else shares one of them.
pub(super) fn line_removal(file: &SourceFile, span: Span) -> Option<Edit> {
    let lines = file.whole_lines(span);
    if file.slice(lines).trim() != file.slice(span).trim() {
        return None;
    }
    Some(Edit {
        span: lines,
        text: String::new(),
    })
}
