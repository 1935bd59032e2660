//! Quick fixes: those that `--fix` makes, and the names after "did you mean", which are not certain.

use lsp_types::{CodeAction, CodeActionKind, CodeActionParams};

use super::findings::diagnostic;
use super::rename::meant_iri;
use super::view::{Session, View};
use crate::compile::{TermFinder, analyze};
use crate::diagnostic::{Code, Diagnostic, Edit, Remedy, excerpt};
use crate::rdf::{Form, Occurrence};
use crate::source::Role;
use crate::syntax::manchester::quote_name;
use crate::tools::fix;
use crate::tools::rewrite::Rewrite;

/// Each action is confirmed by a compilation, so a large selection gets those of its first findings.
const MOST_FINDINGS: usize = 8;

pub(super) fn quick_fixes(session: &Session, params: &CodeActionParams) -> Option<Vec<CodeAction>> {
    // Kinds form a tree, whose root is the empty one.
    let is_wanted = params.context.only.as_ref().is_none_or(|kinds| {
        kinds.contains(&CodeActionKind::QUICKFIX) || kinds.contains(&CodeActionKind::EMPTY)
    });
    if !is_wanted || !session.client.takes_actions {
        return None;
    }
    let (view, file) = session.file(&params.text_document.uri)?;
    if file.role == Role::Import {
        return None;
    }

    let wanted = view.span(file.id, params.range);
    let findings = view.snapshot.findings.iter().filter(|finding| {
        let span = finding.span;
        let is_here =
            span.file == wanted.file && span.start <= wanted.end && wanted.start <= span.end;
        is_here && (!finding.edits.is_empty() || finding.suggestion.is_some())
    });
    let findings = findings.take(MOST_FINDINGS);
    let actions =
        findings.filter_map(|finding| certain(view, finding).or_else(|| suggested(view, finding)));
    let mut actions: Vec<CodeAction> = actions.collect();
    if !session.client.takes_preferred_actions {
        for action in &mut actions {
            action.is_preferred = None;
        }
    }
    Some(actions)
}

fn action(
    view: View<'_>,
    finding: &Diagnostic,
    title: String,
    mut edits: Vec<Edit>,
) -> Option<CodeAction> {
    edits.sort_by_key(|edit| edit.span);
    edits.dedup();
    Some(CodeAction {
        title,
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![diagnostic(view, finding)]),
        edit: Some(view.workspace_edit(&edits).ok()?),
        is_preferred: Some(false),
        ..CodeAction::default()
    })
}

fn certain(view: View<'_>, finding: &Diagnostic) -> Option<CodeAction> {
    let first = finding.edits.first()?;
    fix::confirm(view.analysis(), &[finding]).ok()??;

    let title = match (finding.remedy.as_ref()?, &finding.suggestion) {
        (Remedy::RemoveStatement(_), _) => "Remove the redundant statement".into(),
        (Remedy::RemovePrefix, _) => "Remove the unused prefix".into(),
        (Remedy::MakeLink { .. }, _) => "Make the text a link".into(),
        (Remedy::AddDatatype { datatype, .. }, _) => {
            format!("Give the text the datatype <{datatype}>")
        }
        (Remedy::ReplaceName { .. }, Some(name)) => change_to(name),
        (Remedy::ReplaceNamespace { new, .. } | Remedy::ReplaceName { new, .. }, _) => {
            format!("Change to <{new}>")
        }
        (Remedy::MendError, _) if first.span.range().is_empty() => {
            format!("Add `{}`", first.text.trim())
        }
        (Remedy::MendError, _) => change_to(&first.text),
    };
    let action = action(view, finding, title, finding.edits.clone())?;
    Some(CodeAction {
        is_preferred: Some(true),
        ..action
    })
}

fn change_to(name: &str) -> String {
    format!("Change to `{}`", excerpt(name))
}

/// Of the ways to write the suggestion, the one that leaves the fewest errors. It may bring none, unless
/// it mends one that has hidden others.
fn suggested(view: View<'_>, finding: &Diagnostic) -> Option<CodeAction> {
    let name = finding.suggestion.as_deref()?;
    let mut spellings = Vec::from_iter(as_other_term(view, finding, name));
    if spellings.is_empty() {
        spellings.extend(in_place_of_word(view, finding, name, name));
    }
    if finding.code == Code::UnknownLabel && quote_name(name) != name {
        spellings.extend(in_place_of_word(view, finding, name, &quote_name(name)));
    }

    let spellings = spellings.into_iter();
    let tried = spellings.filter_map(|edits| Some((errors_after(view, &edits)?, edits)));
    let (errors, edits) = tried.min_by_key(|&(errors, _)| errors)?;
    if errors > view.analysis().error_count() && !finding.code.is_always_error() {
        return None;
    }
    action(view, finding, change_to(name), edits)
}

fn errors_after(view: View<'_>, edits: &[Edit]) -> Option<usize> {
    let workspace = &view.analysis().workspace;
    let rewrite = Rewrite::of_edits(&workspace.sources, &mut edits.to_vec()).ok()?;
    let after = analyze(&rewrite.applied_to(&workspace.project)).ok()?;
    Some(after.error_count())
}

/// Writes the suggested term wherever the file has the one at fault.
fn as_other_term(view: View<'_>, finding: &Diagnostic, name: &str) -> Option<Vec<Edit>> {
    let (terms, spellings) = (&view.ontology().terms, view.snapshot.spellings());
    let old = finding.terms.first()?;
    let occurrences = spellings.of_term(terms.find_iri(old)?, finding.span.file);
    let names: Vec<&Occurrence> = occurrences.filter(|one| one.form == Form::Name).collect();

    let new = match TermFinder::new(view.analysis()).require(name) {
        Ok(term) if name.contains(':') => terms.text(term).into(),
        _ => meant_iri(view, names.first()?, name).ok()?,
    };
    let mut edits = Vec::new();
    for name in names {
        edits.extend(spellings.replace_name(name.span, old, &new)?);
    }
    Some(edits).filter(|edits| !edits.is_empty() && new != *old)
}

/// Puts `text` for the part of the finding's span that is most like the suggested name.
fn in_place_of_word(
    view: View<'_>,
    finding: &Diagnostic,
    name: &str,
    text: &str,
) -> Option<Vec<Edit>> {
    let file = view.snapshot.file(finding.span.file);
    let written = file.slice(finding.span);
    let whole = written.trim().trim_matches(['"', '\'']);
    let words = written.split(|c: char| c.is_whitespace() || "\"'<>()[]{},;:/=".contains(c));

    let name = name.to_lowercase();
    let distance = |word: &&str| strsim::osa_distance(&word.to_lowercase(), &name);
    let words = words.filter(|word| !word.is_empty());
    let nearest = std::iter::once(whole).chain(words).min_by_key(distance)?;
    let is_near = distance(&nearest) * 2 <= name.chars().count().max(nearest.chars().count());
    if !is_near || nearest == text {
        return None;
    }
    Some(vec![Edit::new(file.span_of(nearest), text)])
}
