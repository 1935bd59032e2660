//! Runs the SPARQL targets. They come first, since one may select an IRI that no file has.

use std::borrow::Cow;

use super::Outcome;
use super::model::{Shape, Sparql, Target};
use crate::check::rules::RuleGraph;
use crate::check::rules::sparql::{Answer, term_of};
use crate::diagnostic::{Code, Diagnostic};
use crate::rdf::{TermId, Terms};

/// For each shape, the nodes that its queries select. New IRIs are added to `terms`.
pub(super) fn select(
    shapes: &[Shape],
    graph: &RuleGraph<'_>,
    terms: &mut Cow<'_, Terms>,
    faults: &mut Vec<Diagnostic>,
) -> Vec<Vec<TermId>> {
    let mut selected = vec![Vec::new(); shapes.len()];
    for (shape, nodes) in shapes.iter().zip(&mut selected) {
        for target in &shape.targets {
            if let Target::Select(sparql) = target {
                match run(sparql, graph, terms) {
                    Ok(more) => nodes.extend(more),
                    Err(fault) => faults.push(*fault),
                }
            }
        }
    }
    selected
}

fn run(sparql: &Sparql, graph: &RuleGraph<'_>, terms: &mut Cow<'_, Terms>) -> Outcome<Vec<TermId>> {
    let parameters = sparql.parameters.iter();
    let given: Vec<_> = parameters
        .map(|(name, value)| (name.as_str(), *value))
        .collect();
    let Answer::Rows(rows) = sparql.query.bound(graph.terms, &given).run(graph)? else {
        return Ok(Vec::new());
    };

    let column = rows
        .variables
        .iter()
        .position(|variable| variable.as_str() == "this");
    let mut nodes = Vec::new();
    for value in rows.values.iter().filter_map(|row| row[column?].as_ref()) {
        nodes.push(match (term_of(terms, value), value) {
            (Some(node), _) => node,
            (None, oxrdf::Term::NamedNode(iri)) => terms.to_mut().iri(iri.as_str()),
            (None, _) => {
                let message = "this target selects a literal or a blank node that no file has";
                return Err(Diagnostic::new(Code::Syntax, sparql.query.span, message).into());
            }
        });
    }
    Ok(nodes)
}
