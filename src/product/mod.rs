//! Makes the ontologies that are written from an analysis, and settles the findings of the whole build.

pub(crate) mod compare;
mod declarations;
mod entailed;
mod extract;
mod header;
mod keep;
mod make;
mod merge;
mod outputs;
mod reduce;
mod relax;
mod selection;
mod stale;
mod view;
mod write;

pub(crate) use outputs::Target;
pub(crate) use view::analyze_product;
pub(crate) use write::Product;

use self::make::{Made, Statements};
use crate::check::drop_restated;
use crate::compile::{self, Analysis, Checked, Coverage, put_in_order};
use crate::diagnostic::{Code, Diagnostic};
use crate::error::Error;
use crate::project::{Baseline, Project, Workspace};
use crate::rdf::{PredicateOrder, PrefixMap};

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
    prefixes: PrefixMap,
    predicate_order: PredicateOrder,
    /// At least one.
    products: Vec<Made>,
}

/// Compiles a project, and makes its products. It writes nothing.
pub(crate) fn build(project: &Project) -> Result<Compilation, Error> {
    build_from(compile::analyze(project)?)
}

pub(crate) fn build_from(analysis: Analysis) -> Result<Compilation, Error> {
    let (analysis, settled) = settle(analysis, Statements::MayBeTaken)?;
    Ok(Compilation {
        workspace: analysis.workspace,
        diagnostics: settled.findings,
        notes: settled.notes,
        coverage: settled.coverage,
        baseline: settled.baseline,
        prefixes: analysis.prefixes,
        predicate_order: analysis.names.predicate_order,
        products: settled.products,
    })
}

/// What a build comes to.
pub(crate) struct Settled {
    /// By file and position.
    pub(crate) findings: Vec<Diagnostic>,
    pub(crate) notes: Vec<String>,
    pub(crate) coverage: Option<Coverage>,
    baseline: Option<Baseline>,
    products: Vec<Made>,
}

/// The findings of a build, for a caller that goes on using the analysis.
pub(crate) fn findings_of(analysis: Analysis) -> Result<(Analysis, Settled), Error> {
    settle(analysis, Statements::Kept)
}

fn settle(analysis: Analysis, statements: Statements) -> Result<(Analysis, Settled), Error> {
    let project = analysis.workspace.project.clone();
    let (mut analysis, checked) = compile::check(analysis)?;
    let Checked {
        mut findings,
        mut notes,
        coverage,
        policy,
        contents,
    } = checked;
    // After a fault in a file, a term that is not found says nothing new.
    let extraction = project
        .options
        .extraction
        .as_ref()
        .filter(|_| analysis.error_count() == 0);
    let extraction = extraction.map(|extraction| (extraction, compile::seeds(&analysis)));

    let mut products = make::all(&mut analysis, contents, statements);
    for made in &mut products {
        add_new(&mut findings, std::mem::take(&mut made.findings));
    }
    if products.iter().any(|made| made.is_reduced_in_part) {
        let note = "the reasoner stopped at its budget, so `reduce` may have left redundant axioms";
        notes.push(note.into());
    }
    let mut of_term_lists = Vec::new();
    if let Some((extraction, seeds)) = extraction {
        of_term_lists = extract::cut(&mut products[0], extraction, seeds)?;
    }

    let Analysis {
        workspace,
        prefixes,
        ..
    } = &analysis;
    let losses = outputs::losses(workspace, prefixes, &products);
    findings.extend(losses.lossy);
    policy.select(&mut findings, workspace);
    let mut baseline = None;
    if project.options.records_baseline {
        put_in_order(&mut findings, &workspace.sources);
        baseline = Some(Baseline::of(&findings, workspace));
        findings.retain(|finding| finding.code.is_always_error());
    } else {
        notes.extend(policy.apply_baseline(&mut findings, workspace));
    }

    drop_restated(&mut findings);
    compile::join_missing_vocabularies(&mut findings, &workspace.sources);

    // No level, exception or baseline can accept an output that cannot be written.
    findings.extend(losses.unwritable);
    findings.extend(of_term_lists);
    findings.extend(outputs::clashes(workspace)?);
    put_in_order(&mut findings, &workspace.sources);
    notes.extend(policy.edition_note(&findings, workspace));
    notes.extend(workspace.skipped_files_note());
    let settled = Settled {
        findings,
        notes,
        coverage,
        baseline,
        products,
    };
    Ok((analysis, settled))
}

/// Adds the findings of one product. A contradiction that is known already is not said again, and
/// one that was only a warning about the imports takes the place of that.
fn add_new(findings: &mut Vec<Diagnostic>, of_product: Vec<Diagnostic>) {
    for finding in of_product {
        if let Some(term) = finding.terms.first() {
            let is_about_it = |known: &Diagnostic| known.terms.first() == Some(term);
            findings.retain(|known| known.code != Code::IncoherentImport || !is_about_it(known));
            if findings
                .iter()
                .any(|known| known.code == finding.code && is_about_it(known))
            {
                continue;
            }
        }
        findings.push(finding);
    }
}

impl Compilation {
    /// The default product, or the first of those that were asked for by name.
    pub(crate) fn product(&self) -> Product<'_> {
        self.product_at(0)
    }

    pub(crate) fn product_at(&self, place: usize) -> Product<'_> {
        Product {
            predicate_order: &self.predicate_order,
            ..Product::new(&self.workspace, &self.prefixes, &self.products[place])
        }
    }

    /// The outputs of all products, in the order of the manifest.
    pub(crate) fn targets(&self) -> Vec<Target> {
        outputs::targets(&self.products)
    }
}
