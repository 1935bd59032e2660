//! The W3C's Shapes Constraint Language: SHACL Core, SHACL-SPARQL, and the SPARQL targets of its
//! Advanced Features. The shapes are read once, and then validate over term ids.

mod model;
mod path;
mod read;
mod read_sparql;
mod report;
mod shapes_graph;
mod targets;
mod validate;
mod value_test;
mod vocabulary;

use std::borrow::Cow;

use foldhash::HashSet;

use self::model::Shape;
use self::report::Reporter;
pub(crate) use self::shapes_graph::{SH, ShapesGraph};
use self::validate::Validator;
use super::sparql::on_large_stack;
use super::{Rule, RuleGraph};
use crate::check::Context;
use crate::diagnostic::Diagnostic;
use crate::rdf::Statement;
use crate::source::{Sources, Span};

type Outcome<T> = Result<T, Box<Diagnostic>>;

/// The shapes that `roots` lead to, and each fault once.
fn read(
    source: &ShapesGraph,
    sources: &Sources,
    roots: Vec<&Statement>,
) -> (Vec<Shape>, Vec<Diagnostic>) {
    let mut faults = vocabulary::faults(source);
    let shapes = read::shapes(source, sources, roots, &mut faults);
    faults.sort_by(|a, b| (a.span, &a.message).cmp(&(b.span, &b.message)));
    faults.dedup_by(|a, b| a.span == b.span && a.message == b.message);
    (shapes, faults)
}

impl ShapesGraph {
    /// Of the shapes that no target leads to. They have no bearing on any result.
    pub(crate) fn faults_of_unused_shapes(&self, sources: &Sources) -> Vec<Diagnostic> {
        on_large_stack(|| {
            let (_, of_used) = read(self, sources, self.targeted().collect());
            let (_, mut faults) = read(self, sources, self.declared().collect());
            let reported: HashSet<Span> = of_used.iter().map(|fault| fault.span).collect();
            faults.retain(|fault| !reported.contains(&fault.span));
            faults
        })
    }
}

pub(super) fn check(
    context: &Context<'_>,
    data: &RuleGraph<'_>,
    rule: &Rule,
    source: &ShapesGraph,
) -> Vec<Diagnostic> {
    on_large_stack(|| {
        let (shapes, mut findings) = read(source, context.sources, source.targeted().collect());
        // What is left of a faulty shape would find violations that are none, as under `sh:not`.
        if !findings.is_empty() {
            return findings;
        }

        let mut terms = Cow::Borrowed(&source.terms);
        let mut graph = data.with_shapes(&source.terms, source.name, &source.graph);
        let selected = targets::select(&shapes, &graph, &mut terms, &mut findings);
        if let Cow::Owned(terms) = &terms {
            graph = data.with_shapes(terms, source.name, &source.graph);
        }

        let reporter = Reporter {
            context,
            graph: &graph,
            rule,
            source,
            shapes: &shapes,
        };
        let mut validator = Validator::new(&shapes, &graph, source.name);
        for (shape, selected) in selected.iter().enumerate() {
            let mut results = Vec::new();
            if let Err(fault) = validator.validate_targets(shape, selected, &mut results) {
                findings.push(*fault);
            }
            for result in &results {
                findings.extend(reporter.finding(result, &mut validator));
            }
        }
        findings
    })
}
