//! Renames the label that the cursor is on, or else the IRI.

use lsp_types::{PrepareRenameResponse, RenameParams, TextDocumentPositionParams, WorkspaceEdit};

use super::transport;
use super::view::{Session, View};
use crate::error::Error;
use crate::rdf::{Form, Occurrence};
use crate::tools::rename::{current_label, new_iri, rename_iri, rename_label};

pub(super) fn prepare(
    session: &Session,
    params: &TextDocumentPositionParams,
) -> Option<PrepareRenameResponse> {
    let (view, at) = session.term_at(params)?;
    if at.term.is_builtin() {
        return None;
    }
    let placeholder = label_at(view, &at).unwrap_or_else(|| written_name(view, &at));
    let range = view.range(at.span);
    Some(PrepareRenameResponse::RangeWithPlaceholder { range, placeholder })
}

pub(super) fn rename(session: &Session, params: &RenameParams) -> Result<WorkspaceEdit, Error> {
    let Some((view, at)) = session.term_at(&params.text_document_position) else {
        return Err(Error::usage("there is no term here"));
    };
    let (analysis, spellings) = (view.analysis(), view.snapshot.spellings());
    let renaming = if let Some(old) = label_at(view, &at) {
        rename_label(spellings, analysis, at.term, [&old, &params.new_name])?
    } else {
        let new = meant_iri(view, &at, params.new_name.trim())?;
        rename_iri(spellings, analysis, at.term, &new)?
    };
    let edit = view.workspace_edit(&renaming.edits)?;
    renaming.notes.into_iter().for_each(transport::warn);
    Ok(edit)
}

fn label_at(view: View<'_>, at: &Occurrence) -> Option<String> {
    if !at.form.is_label() && at.form != Form::Literal {
        return None;
    }
    let written = view.snapshot.file(at.span.file).slice(at.span);
    current_label(view.analysis(), at.term, written.trim()).ok()
}

/// As it is written, unless that would not be read back as the term, as with `&obo;RO_1` or `#Lime`.
fn written_name(view: View<'_>, at: &Occurrence) -> String {
    let written = view.snapshot.file(at.span.file).slice(at.span);
    let iri = view.ontology().terms.text(at.term);
    match meant_iri(view, at, written) {
        Ok(meant) if meant == iri => written.into(),
        _ => iri.into(),
    }
}

/// A prefix means what the file at the cursor binds it to. All else is as for `hootc rename`.
pub(super) fn meant_iri(view: View<'_>, at: &Occurrence, name: &str) -> Result<String, Error> {
    let analysis = view.analysis();
    let format = view.snapshot.file(at.span.file).format;
    let separator = format.map_or(":", |format| format.syntax().after_prefix);
    if let Some((prefix, local)) = name.split_once(separator)
        && !local.starts_with("//")
        && let Some(namespace) = analysis.names.prefixes.peek(prefix, at.span)
    {
        return new_iri(analysis, at.term, &format!("<{namespace}{local}>"));
    }
    new_iri(analysis, at.term, name)
}
