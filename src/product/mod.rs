//! Makes the ontology that is written from an analysis, and settles the findings of the whole build.

pub(crate) mod compare;
mod declarations;
mod header;
mod merge;
mod outputs;
mod reduce;
mod stale;
mod write;

pub(crate) use write::Product;

use self::merge::Merge;
use crate::check::drop_restated;
use crate::compile::{self, Analysis, Checked, Coverage, put_in_order};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::project::{Baseline, Project, Workspace};
use crate::rdf::{Graph, KindTable, PrefixMap, Terms};

/// The result of compiling a project: its findings, and the merged ontology unless one is an error.
#[derive(Debug)]
pub struct Compilation {
    pub(crate) workspace: Workspace,
    /// By file and position.
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Remarks on the run that are no findings.
    pub(crate) notes: Vec<String>,
    pub(crate) coverage: Option<Coverage>,
    /// What `--write-baseline` writes.
    pub(crate) baseline: Option<Baseline>,
    terms: Terms,
    prefixes: PrefixMap,
    merged: Graph,
    kinds: KindTable,
}

/// Compiles a project, and merges it. It writes nothing.
pub(crate) fn build(project: &Project) -> Result<Compilation, Error> {
    let (analysis, checked) = compile::compile(project)?;
    let merge = Merge::plan(&analysis, &checked);

    // Nothing else will borrow the analysis, so the product takes its statements without a copy.
    let Analysis {
        workspace,
        ontology,
        prefixes,
        ..
    } = analysis;
    let Checked {
        mut findings,
        mut notes,
        coverage,
        policy,
        ..
    } = checked;
    let merged = merge.apply(ontology.graph.into_statements(), &mut findings);
    let product = Product {
        sources: &workspace.sources,
        terms: &ontology.terms,
        prefixes: &prefixes,
        graph: &merged,
        kinds: &ontology.kinds,
    };

    let losses = outputs::losses(&workspace, product);
    findings.extend(losses.lossy);
    policy.select(&mut findings, &workspace);
    let mut baseline = None;
    if project.options.records_baseline {
        put_in_order(&mut findings, &workspace.sources);
        baseline = Some(Baseline::of(&findings, &workspace));
        findings.retain(|finding| finding.code.is_always_error());
    } else {
        notes.extend(policy.apply_baseline(&mut findings, &workspace));
    }

    drop_restated(&mut findings);
    compile::join_missing_vocabularies(&mut findings, &workspace.sources);

    // No level, exception or baseline can accept an output that cannot be written.
    findings.extend(losses.unwritable);
    findings.extend(outputs::clashes(&workspace)?);
    put_in_order(&mut findings, &workspace.sources);
    notes.extend(policy.edition_note(&findings, &workspace));
    notes.extend(workspace.skipped_files_note());
    Ok(Compilation {
        workspace,
        diagnostics: findings,
        notes,
        coverage,
        baseline,
        terms: ontology.terms,
        prefixes,
        merged,
        kinds: ontology.kinds,
    })
}

impl Compilation {
    pub(crate) fn product(&self) -> Product<'_> {
        Product {
            sources: &self.workspace.sources,
            terms: &self.terms,
            prefixes: &self.prefixes,
            graph: &self.merged,
            kinds: &self.kinds,
        }
    }
}
