//! One product in the place of a project's own statements, for the tools that read an analysis.

use std::sync::Arc;

use super::make;
use crate::compile::{self, Analysis};
use crate::error::Error;
use crate::project::Project;
use crate::rdf::{Ontology, Statement, vocab};
use crate::source::Role;

/// The first product that the project's options ask for. Imports and label files stay, since they
/// describe the terms that it uses.
pub(crate) fn analyze_product(project: &Project) -> Result<Analysis, Error> {
    let (mut analysis, checked) = compile::compile(project)?;
    let sources = &analysis.workspace.sources;
    let mut statements: Vec<Statement> = analysis.ontology.graph.statements().to_vec();
    statements.retain(|statement| sources.role(statement.span) != Role::Source);

    let made = make::all(
        &mut analysis,
        checked.contents,
        make::Statements::MayBeTaken,
    )
    .swap_remove(0);
    let workspace = &mut analysis.workspace;
    workspace.findings = [checked.findings, made.findings].concat();

    let is_header =
        |one: &&Statement| [one.predicate, one.object] == [vocab::TYPE, vocab::ONTOLOGY];
    if let Some(header) = made.graph.statements().iter().find(is_header)
        && made.terms.is_iri(header.subject)
    {
        workspace.settings.iri = Some((made.terms.text(header.subject).into(), header.span));
    }

    statements.extend(made.graph.into_statements());
    let (terms, kinds) = (
        Arc::unwrap_or_clone(made.terms),
        Arc::unwrap_or_clone(made.kinds),
    );
    analysis.ontology = Ontology::of(terms, statements, kinds);
    Ok(analysis)
}
