//! Settles which findings are reported, and in what order.

use foldhash::{HashMap, HashSet};
use globset::{Glob, GlobSetBuilder};
use rayon::slice::ParallelSliceMut;

use super::Linked;
use crate::check::{Exception, Level, Levels};
use crate::diagnostic::{Code, Diagnostic, Related, counted};
use crate::format::Format;
use crate::names::{NameError, Scope, Want, iri};
use crate::project::{Baseline, Purpose, Workspace};
use crate::source::{FileId, Sources, Span};
use crate::syntax;

/// The manifest's exceptions, with their terms expanded by the project's prefixes, and the faults in those.
pub(super) fn exceptions(
    workspace: &Workspace,
    linked: &Linked,
) -> (Vec<Exception>, Vec<Diagnostic>) {
    let mut findings = Vec::new();
    let scope = Scope::new(&linked.names, &linked.ontology.terms);
    let usable = workspace
        .settings
        .exceptions
        .iter()
        .filter(|_| !workspace.has_faulty_manifest());
    let exceptions = usable.map(|except| {
        let mut terms = GlobSetBuilder::new();
        for (pattern, span) in &except.terms {
            match expand(pattern, *span, &scope) {
                Ok(iri) => {
                    let literal_parts: Vec<String> = iri.split('*').map(globset::escape).collect();
                    _ = Glob::new(&literal_parts.join("*")).map(|glob| terms.add(glob));
                }
                Err(error) => findings.extend(scope.explain(error, *span)),
            }
        }
        Exception {
            code: except.code,
            files: except.files.clone(),
            terms: (!except.terms.is_empty()).then(|| terms.build().unwrap_or_default()),
        }
    });
    (exceptions.collect(), findings)
}

/// Each file that an exception names, with the lint of that exception.
pub(super) fn excepted_files(
    exceptions: &[Exception],
    workspace: &Workspace,
) -> HashSet<(Code, FileId)> {
    let mut excepted = HashSet::default();
    for Exception { code, files, .. } in exceptions {
        let Some(patterns) = files else { continue };
        let all = workspace.sources.files().iter().map(|file| file.id);
        let named = all.filter(|&file| patterns.is_match(workspace.path_in_project(file)));
        excepted.extend(named.map(|file| (*code, file)));
    }
    excepted
}

/// A prefixed name, an IRI, a label or a bare name, any of which may hold `*`.
fn expand(pattern: &str, span: Span, scope: &Scope<'_>) -> Result<String, NameError> {
    let bracketed = pattern
        .strip_prefix('<')
        .and_then(|rest| rest.strip_suffix('>'));
    if let Some(iri) = bracketed.or(Some(pattern).filter(|pattern| {
        iri::is_url(pattern) || pattern.starts_with('*') || pattern.starts_with("urn:")
    })) {
        return Ok(iri.into());
    }
    match (
        pattern.split_once(':'),
        scope.find_label(pattern, Want::Any, span),
    ) {
        (None, Some(term)) => Ok(scope.terms.text(term?).into()),
        (parts, _) => {
            let (prefix, local) = parts.unwrap_or(("", pattern));
            // With no namespace of its own, the manifest means that name in any namespace.
            let namespace = scope.namespace(prefix, span).or_else(|error| {
                if prefix.is_empty() {
                    Ok("*")
                } else {
                    Err(error)
                }
            });
            Ok([namespace?, local].concat())
        }
    }
}

/// Applies the levels and the exceptions, and spells the remedies of what is left.
pub(super) fn select(
    findings: &mut Vec<Diagnostic>,
    levels: &Levels,
    exceptions: &[Exception],
    workspace: &Workspace,
) {
    levels.apply(findings, &workspace.sources);
    // The blocks of `howl-json` leave names unresolved, so a name at fault is no obstacle there.
    let outputs = workspace.outputs();
    if workspace.project.options.purpose == Purpose::Convert
        && outputs
            .iter()
            .all(|output| output.format == Format::HowlJson)
    {
        findings.retain(|finding| {
            !matches!(
                finding.code,
                Code::UndeclaredPrefix | Code::UnknownLabel | Code::AmbiguousName
            )
        });
    }
    let mut paths = HashMap::default();
    findings.retain(|finding| {
        let file = finding.span.file;
        !exceptions.iter().any(|exception| {
            exception.covers(finding, || {
                paths
                    .entry(file)
                    .or_insert_with(|| workspace.path_in_project(file))
                    .clone()
            })
        })
    });
    for finding in findings {
        finding.edits = finding
            .remedy
            .as_ref()
            .and_then(|remedy| syntax::edits(remedy, &workspace.sources))
            .unwrap_or_default();
    }
}

/// Drops the findings of the baseline, and notes how many those are. If a new baseline is asked
/// for, it holds every lint's findings, and is returned.
pub(super) fn hold_back(
    findings: &mut Vec<Diagnostic>,
    baseline: Option<Baseline>,
    levels: &Levels,
    workspace: &Workspace,
    notes: &mut Vec<String>,
) -> Option<Baseline> {
    if workspace.project.options.records_baseline {
        order(findings, &workspace.sources);
        let recorded = Baseline::of(findings, workspace);
        findings.retain(|finding| finding.code.is_always_error());
        return Some(recorded);
    }
    let (baseline, name) = (
        baseline?,
        workspace.project.display(&workspace.baseline_path()?),
    );
    order(findings, &workspace.sources);
    let before = findings.len();
    let unmatched = baseline.hold_back(findings, workspace);
    let held = before - findings.len();
    notes.extend((held > 0).then(|| format!("`{name}` holds back {}", counted(held, "finding"))));
    // A finding may also be missing because its lint did not run, or could not see all of the project.
    let is_whole = !findings
        .iter()
        .any(|finding| finding.code.is_always_error());
    let mended = unmatched.count(|code| is_whole && levels.of(code) != Level::Allow);
    notes.extend((mended > 0).then(|| {
        format!(
            "`{name}` lists {} now mended; `hootc check --write-baseline` updates it",
            counted(mended, "finding")
        )
    }));
    None
}

/// By file and position. A fault that two passes or two pastes met is reported once.
pub(super) fn order(findings: &mut Vec<Diagnostic>, sources: &Sources) {
    findings.par_sort_by(|a, b| a.identity(sources).cmp(&b.identity(sources)));
    findings.dedup_by(|a, b| a.identity(sources) == b.identity(sources));
    fold_repeated_names(findings);
}

/// An unknown name is one fault, however often a file uses it. Its later uses become related places.
fn fold_repeated_names(findings: &mut Vec<Diagnostic>) {
    let mut firsts = HashMap::default();
    let (mut kept, mut repeats) = (0, Vec::new());
    findings.retain(|finding| {
        let is_name = matches!(finding.code, Code::UndeclaredPrefix | Code::UnknownLabel)
            && !finding.message.contains('…');
        let first = is_name.then(|| {
            *firsts
                .entry((finding.span.file, finding.message.clone()))
                .or_insert(kept)
        });
        let earlier = first.filter(|&first| first < kept);
        repeats.extend(earlier.map(|first| (first, finding.span)));
        kept += usize::from(earlier.is_none());
        earlier.is_none()
    });
    for (first, span) in repeats {
        findings[first].related.push(Related {
            span,
            message: "also used here".into(),
        });
    }
}
