//! Settles which findings are reported: by the lint levels, the exceptions and the baseline.

use foldhash::{HashMap, HashSet};
use globset::{Glob, GlobSet, GlobSetBuilder};

use super::{Analysis, put_in_order};
use crate::check::{self, Context, Exception, Level, Levels};
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::edition::Edition;
use crate::error::Error;
use crate::names::{NameError, Scope, Want, iri};
use crate::project::{Baseline, External, Located, Purpose, Workspace};
use crate::source::Span;
use crate::syntax::Writer;

/// The lints that `convert` runs: those of input that is lost or guessed.
const CONVERT_LINTS: [Code; 4] = [
    Code::IgnoredText,
    Code::MixedIndentation,
    Code::LegacyEncoding,
    Code::LossyOutput,
];

/// What a project accepts.
#[derive(Debug)]
pub(crate) struct Policy {
    levels: Levels,
    exceptions: Vec<Exception>,
    baseline: Option<Baseline>,
}

impl Policy {
    /// Also returns the faults in the terms of the exceptions. The baseline becomes a file of the workspace.
    pub(super) fn read(analysis: &mut Analysis) -> Result<(Self, Vec<Diagnostic>), Error> {
        let mut faults = Vec::new();
        let policy = Self {
            levels: levels(&analysis.workspace),
            exceptions: exceptions(analysis, &mut faults),
            baseline: analysis.workspace.read_baseline()?,
        };
        Ok((policy, faults))
    }

    /// Tells the lints which of them run, and in which files each may be excepted.
    pub(super) fn configure<'a>(&self, context: Context<'a>, workspace: &Workspace) -> Context<'a> {
        let mut excepted = HashSet::default();
        for exception in &self.exceptions {
            let Some(patterns) = &exception.files else {
                continue;
            };
            for file in workspace.sources.files() {
                if patterns.is_match(workspace.path_in_project(file.id)) {
                    excepted.insert((exception.code, file.id));
                }
            }
        }
        let settings = &workspace.settings;
        let declares_well_known =
            settings.build.external == External::Declare && workspace.edition().declares_well_known;
        context
            .with_levels(self.levels.clone(), excepted)
            .with_profile(settings.profile, declares_well_known)
    }

    /// Applies the levels and the exceptions.
    pub(crate) fn select(&self, findings: &mut Vec<Diagnostic>, workspace: &Workspace) {
        self.levels.apply(findings, &workspace.sources);
        if !needs_resolved_names(workspace) {
            findings.retain(|finding| !finding.code.is_about_a_name());
        }

        let mut paths = HashMap::default();
        findings.retain(|finding| {
            let file = finding.span.file;
            !self.exceptions.iter().any(|exception| {
                exception.covers(finding, || {
                    let path = paths.entry(file);
                    path.or_insert_with(|| workspace.path_in_project(file))
                        .clone()
                })
            })
        });
    }

    /// Says why some findings are warnings although their lint is denied.
    pub(crate) fn edition_note(
        &self,
        findings: &[Diagnostic],
        workspace: &Workspace,
    ) -> Option<String> {
        let capped = findings
            .iter()
            .filter(|finding| self.levels.is_capped(finding))
            .count();
        if capped == 0 {
            return None;
        }
        Some(format!(
            "edition {} only warns of what is newer than hootc 0.1; `edition = {}` would deny {}",
            workspace.edition(),
            Edition::NEWEST,
            counted(capped, "finding")
        ))
    }

    /// Drops the findings that the baseline lists. Returns notes on how well it still fits.
    pub(crate) fn apply_baseline(
        &self,
        findings: &mut Vec<Diagnostic>,
        workspace: &Workspace,
    ) -> Vec<String> {
        let (Some(baseline), Some(path)) = (&self.baseline, workspace.baseline_path()) else {
            return Vec::new();
        };
        let name = workspace.project.display(&path);
        let mut notes = Vec::new();

        put_in_order(findings, &workspace.sources);
        let before = findings.len();
        let unmatched = baseline.clone().suppress(findings, workspace);
        if findings.len() < before {
            let suppressed = counted(before - findings.len(), "finding");
            notes.push(format!("`{name}` suppresses {suppressed}"));
        }

        // A finding may also be missing because its lint did not run, or could not see all of the project.
        let saw_everything = !findings
            .iter()
            .any(|finding| finding.code.is_always_error());
        let fixed = unmatched.count(|code| self.levels.of(code) != Level::Allow);
        if saw_everything && fixed > 0 {
            notes.push(format!(
                "`{name}` lists {} now mended; `hootc check --write-baseline` updates it",
                counted(fixed, "finding")
            ));
        }
        notes
    }
}

fn levels(workspace: &Workspace) -> Levels {
    let options = &workspace.project.options;
    let mut levels = check::levels(
        &workspace.settings.levels,
        &options.levels,
        workspace.edition(),
    );
    if workspace.has_faulty_manifest() {
        levels.keep_only(&[]);
    } else if options.purpose == Purpose::Convert {
        levels.keep_only(&CONVERT_LINTS);
    } else if options.purpose == Purpose::Extract {
        levels.keep_only(&[&CONVERT_LINTS[..], &[Code::UnresolvedImport]].concat());
    }
    levels
}

/// A format that shows a parse leaves names unresolved, so a name at fault is no obstacle to converting to it.
fn needs_resolved_names(workspace: &Workspace) -> bool {
    let mut outputs = workspace.settings.outputs();
    workspace.project.options.purpose != Purpose::Convert
        || outputs
            .any(|output| !matches!(output.format.syntax().writer, Some(Writer::Parse { .. })))
}

/// The manifest's exceptions, with their terms expanded by the project's prefixes.
fn exceptions(analysis: &Analysis, faults: &mut Vec<Diagnostic>) -> Vec<Exception> {
    if analysis.workspace.has_faulty_manifest() {
        return Vec::new();
    }
    let scope = Scope::new(&analysis.names, &analysis.ontology.terms);
    let mut exceptions = Vec::new();
    for except in &analysis.workspace.settings.exceptions {
        let terms = if except.terms.is_empty() {
            None
        } else {
            Some(term_patterns(&except.terms, &scope, faults))
        };
        exceptions.push(Exception {
            code: except.code,
            rule: except.rule.clone(),
            files: except.files.clone(),
            terms,
        });
    }
    exceptions
}

pub(super) fn term_patterns(
    patterns: &[Located],
    scope: &Scope<'_>,
    faults: &mut Vec<Diagnostic>,
) -> GlobSet {
    let mut set = GlobSetBuilder::new();
    for (pattern, span) in patterns {
        match expand(pattern, *span, scope) {
            Ok(iri) => {
                let literal_parts: Vec<String> = iri.split('*').map(globset::escape).collect();
                if let Ok(glob) = Glob::new(&literal_parts.join("*")) {
                    set.add(glob);
                }
            }
            Err(error) => faults.extend(scope.explain(error, *span)),
        }
    }
    set.build().unwrap_or_default()
}

/// A prefixed name, an IRI, a label or a bare name, any of which may hold `*`.
fn expand(pattern: &str, span: Span, scope: &Scope<'_>) -> Result<String, NameError> {
    if let Some(iri) = pattern
        .strip_prefix('<')
        .and_then(|rest| rest.strip_suffix('>'))
    {
        return Ok(iri.into());
    }
    if iri::is_url(pattern) || pattern.starts_with('*') || pattern.starts_with("urn:") {
        return Ok(pattern.into());
    }
    if !pattern.contains(':')
        && let Some(term) = scope.find_label(pattern, Want::Any, span)
    {
        return Ok(scope.terms.text(term?).into());
    }

    let (prefix, local) = pattern.split_once(':').unwrap_or(("", pattern));
    let namespace = match scope.namespace(prefix, span) {
        // With no namespace of its own, the manifest means that name in any namespace.
        Err(_) if prefix.is_empty() => "*",
        namespace => namespace?,
    };
    Ok([namespace, local].concat())
}
