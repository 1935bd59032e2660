//! `hootc extract`: cuts the merged ontology down to a locality module.

use std::sync::Arc;

use super::make::Made;
use crate::compile::Seeds;
use crate::diagnostic::{Diagnostic, Severity};
use crate::error::Error;
use crate::owl::{self, Decoder};
use crate::project::Extraction;
use crate::rdf::{Graph, Statement, vocab};
use crate::source::{FileId, Span};

/// Returns the findings about the lists of terms, to which no lint level applies.
pub(super) fn cut(
    made: &mut Made,
    extraction: &Extraction,
    seeds: Seeds,
) -> Result<Vec<Diagnostic>, Error> {
    let Seeds {
        terms: seeds,
        mut missing,
        ambiguous,
    } = seeds;
    if seeds.is_empty() && missing.is_empty() && ambiguous.is_empty() {
        return Err(Error::usage("the lists name no term"));
    }
    // A module for no term at all is never what was meant.
    if extraction.skips_missing && !seeds.is_empty() {
        for finding in &mut missing {
            finding.severity = Severity::Warning;
        }
    }

    let decoder = Decoder {
        terms: &made.terms,
        graph: &made.graph,
        kinds: &made.kinds,
    };
    let module = owl::module(decoder, |_| true, &seeds, extraction.method);
    let mut statements: Vec<Statement> = module.statements().iter().map(|&&one| one).collect();

    let header = made
        .graph
        .with_predicate(vocab::TYPE)
        .find(|statement| statement.object == vocab::ONTOLOGY)
        .copied();
    statements.extend(match &extraction.iri {
        None => header,
        Some(iri) => Some(Statement {
            subject: Arc::make_mut(&mut made.terms).iri(iri),
            predicate: vocab::TYPE,
            object: vocab::ONTOLOGY,
            graph: vocab::DEFAULT_GRAPH,
            span: Span::new(FileId::new(0), 0..0),
        }),
    });
    made.graph = Graph::new(statements, made.terms.len());

    missing.extend(ambiguous);
    Ok(missing)
}
