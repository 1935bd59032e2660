//! Applies the findings' edits, in memory, and keeps only those that a second compilation confirms.

mod plan;

use std::collections::BTreeMap;

use self::plan::Plan;
use super::rewrite::Rewrite;
use crate::compile::{Analysis, analyze};
use crate::diagnostic::{Diagnostic, Edit, Remedy, counted};
use crate::error::Error;
use crate::product::{Compilation, build};
use crate::project::Project;
use crate::source::FileId;

/// One fix may uncover another, as when a removed statement leaves a prefix unused.
const ROUNDS: usize = 64;
/// How often a round may halve its edits to find those that cannot be confirmed.
const TRIALS: usize = 32;

/// A project as its fixes leave it.
#[derive(Debug)]
pub(crate) struct Repair {
    pub(crate) compilation: Compilation,
    pub(crate) files: Rewrite,
    pub(crate) findings_fixed: usize,
}

pub(crate) fn fix(project: &Project) -> Result<Repair, Error> {
    let mut project = project.clone();
    project.options.records_occurrences = true;
    let mut fixed = Repair {
        compilation: build(&project)?,
        files: Rewrite::default(),
        findings_fixed: 0,
    };

    for _ in 0..ROUNDS {
        let Some((count, files)) = round(&fixed.compilation)? else {
            break;
        };
        fixed.findings_fixed += count;
        fixed.files.extend(files);
        fixed.compilation = build(&fixed.files.applied_to(&project))?;
    }

    // What is left could not be confirmed, so it is only advice.
    let Compilation {
        diagnostics, notes, ..
    } = &mut fixed.compilation;
    notes.extend(what_is_left(diagnostics));
    for finding in diagnostics {
        finding.edits.clear();
    }
    Ok(fixed)
}

/// How many findings were fixed, and the edited files. `None` if no edit could be confirmed.
fn round(compilation: &Compilation) -> Result<Option<(usize, Rewrite)>, Error> {
    let fixable = compilation
        .diagnostics
        .iter()
        .filter(|finding| !finding.edits.is_empty());
    // A mended error adds statements, which would hide a fault in any other edit.
    let (errors, others): (Vec<_>, Vec<_>) =
        fixable.partition(|finding| finding.remedy == Some(Remedy::MendError));

    for findings in [errors, others] {
        if !findings.is_empty() {
            let before = analyze(&compilation.workspace.project)?;
            if let Some(confirmed) = confirm_most(&before, &apart(findings))? {
                return Ok(Some(confirmed));
            }
        }
    }
    Ok(None)
}

/// The findings whose edits do not touch those of an earlier one.
fn apart(mut findings: Vec<&Diagnostic>) -> Vec<&Diagnostic> {
    // An insertion counts as one byte.
    let end_of = |edit: &Edit| edit.span.end.max(edit.span.start + 1);
    let mut taken: BTreeMap<(FileId, u32), u32> = BTreeMap::new();
    findings.retain(|finding| {
        let overlaps = |edit: &Edit| {
            let file = edit.span.file;
            let previous = taken.range((file, 0)..(file, end_of(edit))).next_back();
            previous.is_some_and(|(_, &end)| end > edit.span.start)
        };
        if finding.edits.iter().any(overlaps) {
            return false;
        }
        for edit in &finding.edits {
            taken.insert((edit.span.file, edit.span.start), end_of(edit));
        }
        true
    });
    // Another fix may give a prefix its first use, so prefixes are tried last.
    findings.sort_by_key(|finding| finding.remedy == Some(Remedy::RemovePrefix));
    findings
}

/// Tries all the findings together, and halves a batch that fails.
fn confirm_most(
    before: &Analysis,
    findings: &[&Diagnostic],
) -> Result<Option<(usize, Rewrite)>, Error> {
    let (mut accepted, mut confirmed) = (Vec::new(), None);
    let mut untried = vec![findings];
    for _ in 0..TRIALS {
        let Some(batch) = untried.pop() else { break };
        let trial = [&accepted[..], batch].concat();
        match confirm(before, &trial)? {
            Some(files) => (confirmed, accepted) = (Some((trial.len(), files)), trial),
            None if batch.len() > 1 => {
                let (first, second) = batch.split_at(batch.len() / 2);
                untried.extend([second, first]);
            }
            None => {}
        }
    }
    Ok(confirmed)
}

/// The edited files, if the edits change the statements as the findings' remedies say and in no other way.
pub(crate) fn confirm(
    before: &Analysis,
    findings: &[&Diagnostic],
) -> Result<Option<Rewrite>, Error> {
    let edits = findings
        .iter()
        .flat_map(|finding| finding.edits.iter().cloned());
    let Ok(files) = Rewrite::of_edits(&before.workspace.sources, &mut edits.collect()) else {
        return Ok(None);
    };
    let after = analyze(&files.applied_to(&before.workspace.project))?;
    if Plan::new(findings).is_met(before, &after) {
        Ok(Some(files))
    } else {
        Ok(None)
    }
}

/// Says that `--fix` has seen the findings that remain, and why they do.
fn what_is_left(findings: &[Diagnostic]) -> Vec<String> {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for finding in findings {
        let reason = match (&finding.remedy, &finding.edits[..]) {
            (None, _) => "no fix is certain",
            (Some(_), []) => "the text has no small edit that fixes it",
            (Some(_), _) => "the edit would change other statements too",
        };
        *counts.entry(reason).or_default() += 1;
    }
    let note = |(reason, count)| format!("left {} for which {reason}", counted(count, "finding"));
    counts.into_iter().map(note).collect()
}
