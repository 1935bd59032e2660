//! The pipeline, from a project's files to an [`Analysis`] and what the checks find in it.

mod analysis;
mod cache;
mod consequences;
mod contents;
mod coverage;
mod finder;
mod imports;
mod link;
mod lookalikes;
mod manifest_header;
mod order;
mod parts;
mod policy;
mod report_profile;
mod rules;
mod seeds;
mod shapes;
mod vocabularies;

pub(crate) use analysis::Analysis;
pub(crate) use cache::Cache;
pub(crate) use contents::{Content, Request};
pub(crate) use coverage::Coverage;
pub(crate) use finder::TermFinder;
pub(crate) use link::link;
pub(crate) use manifest_header::{ManifestHeader, TermAt};
pub(crate) use order::put_in_order;
pub(crate) use policy::Policy;
pub(crate) use seeds::{Seeds, seeds};
pub(crate) use vocabularies::join_missing_vocabularies;

use crate::check;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::project::{Project, Workspace};

/// Reads a project's files, and resolves every name in them. No lint runs.
pub(crate) fn analyze(project: &Project) -> Result<Analysis, Error> {
    analyze_with(project, None)
}

/// Likewise, and parses no file that `cache` knows as it is.
pub(crate) fn analyze_with(
    project: &Project,
    cache: Option<&mut Cache>,
) -> Result<Analysis, Error> {
    let mut workspace = Workspace::load(project)?;
    let linked = link::link_with(&mut workspace, cache)?;
    workspace.report_skipped_files();
    consequences::drop_lost_names(&mut workspace);
    for finding in &mut workspace.findings {
        lookalikes::name(finding, &workspace.sources);
    }
    Ok(Analysis::new(workspace, linked))
}

/// Adds the files that the sources and the shapes import.
pub(crate) fn with_imports(mut workspace: Workspace) -> Result<Workspace, Error> {
    let linked = link(&mut workspace)?;
    if !workspace.has_shapes() {
        return Ok(workspace);
    }
    let mut analysis = Analysis::new(workspace, linked);
    rules::read(&mut analysis, &mut Vec::new())?;
    Ok(analysis.workspace)
}

/// Analyzes a project, and runs its lints and the reasoner.
pub(crate) fn compile(project: &Project) -> Result<(Analysis, Checked), Error> {
    check(analyze(project)?)
}

pub(crate) fn check(mut analysis: Analysis) -> Result<(Analysis, Checked), Error> {
    let (policy, policy_faults) = Policy::read(&mut analysis)?;

    let mut notes = Vec::new();
    let rules = rules::read(&mut analysis, &mut notes)?;

    let context = policy.configure(analysis.context(), &analysis.workspace);
    let mut findings = analysis.workspace.findings.clone();
    findings.extend(check::run(&context, &rules));
    findings.extend(policy_faults);

    let mut contents = contents::survey(&analysis, &context, &mut findings);
    let coverage = Coverage::of(&analysis, &context);
    notes.extend(context.notes());
    notes.extend(coverage::empty_sources_note(&analysis.workspace.sources));
    drop(context);

    // These terms come last, so that no lint takes them for the work of a source.
    for content in &mut contents {
        content.intern_headers(&mut analysis, &mut findings);
    }
    let checked = Checked {
        findings,
        notes,
        coverage,
        policy,
        contents,
    };
    Ok((analysis, checked))
}

/// What the checks make of an [`Analysis`].
#[derive(Debug)]
pub(crate) struct Checked {
    /// Those of reading and of the lints, before `policy` is applied.
    pub(crate) findings: Vec<Diagnostic>,
    /// Remarks on the run that are no findings.
    pub(crate) notes: Vec<String>,
    /// `None` if the run checks nothing.
    pub(crate) coverage: Option<Coverage>,
    pub(crate) policy: Policy,
    /// They are worked out with the lints, since they share the reasoner and the hierarchies.
    pub(crate) contents: Vec<Content>,
}
