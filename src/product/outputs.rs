//! The findings about a project's outputs: what a format would lose, and what a path would overwrite.

use std::collections::BTreeMap;
use std::path::PathBuf;

use rayon::prelude::*;

use super::Product;
use super::make::Made;
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::error::Error;
use crate::project::{Output, Workspace};
use crate::rdf::PrefixMap;
use crate::source::Span;
use crate::syntax::Loss;

/// An output, and the product that goes there.
#[derive(Clone, Debug)]
pub(crate) struct Target {
    /// Its place among the products of the compilation.
    pub(crate) product: usize,
    pub(crate) output: Output,
}

pub(super) fn targets(products: &[Made]) -> Vec<Target> {
    let mut targets = Vec::new();
    for (product, made) in products.iter().enumerate() {
        let outputs = made.recipe.outputs.iter().cloned();
        targets.extend(outputs.map(|output| Target { product, output }));
    }
    targets
}

/// The `lossy-output` findings, at most one of each sort for an output.
#[derive(Default)]
pub(super) struct LossFindings {
    /// The output is written without some statements.
    pub(super) lossy: Vec<Diagnostic>,
    pub(super) unwritable: Vec<Diagnostic>,
}

pub(super) fn losses(
    workspace: &Workspace,
    prefixes: &PrefixMap,
    products: &[Made],
) -> LossFindings {
    let targets = targets(products);
    let losses: Vec<Vec<Loss>> = targets
        .par_iter()
        .map(|target| {
            Product::new(workspace, prefixes, &products[target.product])
                .losses(target.output.format)
        })
        .collect();

    let mut findings = LossFindings::default();
    for (Target { output, .. }, losses) in targets.into_iter().zip(losses) {
        let format = output.format;
        let name = match &output.path {
            Some(path) => format!("`{}`", workspace.project.display(path)),
            None => "the output".into(),
        };
        let (fatal, other): (Vec<Loss>, Vec<Loss>) =
            losses.into_iter().partition(|loss| loss.is_fatal);

        findings.unwritable.extend(finding(&fatal, None, |counts| {
            format!("{name} cannot be written, since `{format}` cannot hold {counts}")
        }));
        findings
            .lossy
            .extend(finding(&other, output.span, |counts| {
                format!("{name} loses {counts}, which `{format}` cannot hold")
            }));
    }
    findings
}

/// The losses of one kind.
struct Tally {
    count: usize,
    first: Span,
}

/// It stands where the output is named, or else at the first loss.
fn finding(
    losses: &[Loss],
    named_at: Option<Span>,
    message: impl Fn(String) -> String,
) -> Option<Diagnostic> {
    let mut tallies = BTreeMap::new();
    for loss in losses {
        let tally = tallies.entry(loss.kind).or_insert(Tally {
            count: 0,
            first: loss.span,
        });
        tally.count += 1;
        tally.first = tally.first.min(loss.span);
    }

    let earliest = tallies.values().map(|tally| tally.first).min()?;
    let span = named_at.unwrap_or(earliest);
    let counts: Vec<String> = tallies
        .iter()
        .map(|(kind, tally)| counted(tally.count, kind))
        .collect();
    let mut finding = Diagnostic::new(Code::LossyOutput, span, message(counts.join(", ")))
        .help("`trig`, `nquads`, `jsonld` and `howl` hold every statement");

    for (kind, tally) in &tallies {
        let text = format!("the first {kind}");
        finding = if tally.first == span && finding.label.is_none() {
            finding.label(text)
        } else {
            finding.related(tally.first, text)
        };
    }
    Some(finding)
}

/// No output may overwrite a file of the project, or another output.
pub(super) fn clashes(workspace: &Workspace) -> Result<Vec<Diagnostic>, Error> {
    let mut findings = Vec::new();
    let mut taken: Vec<PathBuf> = Vec::new();
    // What the command line names may replace the output of a product that is not made.
    let flagged = &workspace.project.options.outputs;
    let outputs: Vec<&Output> = if flagged.is_empty() {
        workspace.settings.outputs().collect()
    } else {
        flagged.iter().collect()
    };
    for output in outputs {
        let Some(path) = &output.path else { continue };
        let resolved = workspace.project.resolve(path);
        let victim = if workspace.file_at(&resolved).is_some() {
            "a file of the project"
        } else if taken
            .iter()
            .any(|other| other.starts_with(&resolved) || resolved.starts_with(other))
        {
            "another output"
        } else {
            taken.push(resolved);
            continue;
        };

        let name = workspace.project.display(path);
        let message = format!("the output `{name}` would overwrite {victim}");
        match output.span {
            Some(span) => findings.push(Diagnostic::new(Code::Manifest, span, message)),
            None => return Err(Error::usage(message)),
        }
    }
    Ok(findings)
}
