//! The pipeline: load, link, check, merge.

mod axioms;
mod class_tree;
mod diff;
mod file_graph;
mod findings;
mod fingerprint;
mod fix;
mod imports;
mod inspection;
mod link;
mod lookalikes;
mod merge;
mod output;
mod passes;
mod stale;

pub(crate) use class_tree::ClassTree;
pub(crate) use diff::{Change, Side, Subject, diff};
pub(crate) use file_graph::{Dependency, FileGraph};
pub(crate) use fix::fix;
pub(crate) use inspection::{Inspection, is_ontology};
pub(crate) use link::Linked;

use std::path::PathBuf;

use crate::check::{self, Levels};
use crate::diagnostic::{Code, Diagnostic};
use crate::error::Error;
use crate::project::{Baseline, Ownership, Project, Purpose, Workspace};
use crate::rdf::{Graph, PrefixMap, Terms};

/// The result of compiling a project: its findings, and the merged ontology unless one is an error.
#[derive(Debug)]
pub struct Compilation {
    pub(crate) workspace: Workspace,
    /// By file and position.
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Remarks on the run that are no findings.
    pub(crate) notes: Vec<String>,
    /// What `--write-baseline` writes.
    pub(crate) baseline: Option<Baseline>,
    pub(crate) merged: Merged,
}

/// The one ontology that is written.
#[derive(Debug)]
pub(crate) struct Merged {
    pub(crate) terms: Terms,
    pub(crate) graph: Graph,
    pub(crate) prefixes: PrefixMap,
}

pub(crate) fn compile(project: &Project) -> Result<Compilation, Error> {
    let (mut workspace, linked) = link::load(project)?;
    let levels = levels(&workspace);
    let (exceptions, faults) = findings::exceptions(&workspace, &linked);
    let baseline = workspace.read_baseline()?;

    let mut diagnostics = std::mem::take(&mut workspace.findings);
    let excepted = findings::excepted_files(&exceptions, &workspace);
    let context = linked
        .context(&workspace, &diagnostics)
        .with_rules(levels.clone(), excepted);
    diagnostics.extend(check::run(&context).into_iter().chain(faults));
    let revision = context.revision(workspace.settings.infer, workspace.settings.reduce);
    let mut notes = context.notes();
    drop(context);

    let merged = merge::merge(linked, &workspace, revision, &mut diagnostics);
    let (losses, unwritable) = output::losses(&workspace, &merged);
    diagnostics.extend(losses);
    findings::select(&mut diagnostics, &levels, &exceptions, &workspace);
    let baseline = findings::hold_back(&mut diagnostics, baseline, &levels, &workspace, &mut notes);
    diagnostics.extend(unwritable.into_iter().chain(output::clashes(&workspace)?));
    findings::order(&mut diagnostics, &workspace.sources);
    Ok(Compilation {
        workspace,
        diagnostics,
        notes,
        baseline,
        merged,
    })
}

/// The projects that own `files`, each with the options of `project`.
pub(crate) fn owners(project: &Project, files: &[PathBuf]) -> Result<Ownership, Error> {
    project.owners(files, |workspace| link::link(workspace).map(drop))
}

fn levels(workspace: &Workspace) -> Levels {
    let options = &workspace.project.options;
    let mut levels = Levels::new(&workspace.settings.levels, &options.levels);
    if workspace.has_faulty_manifest() {
        levels.keep_only(&[]);
    } else if options.purpose == Purpose::Convert {
        levels.keep_only(&[
            Code::IgnoredText,
            Code::MixedIndentation,
            Code::LegacyEncoding,
            Code::LossyOutput,
        ]);
    }
    levels
}
