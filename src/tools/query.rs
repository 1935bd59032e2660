//! `hootc query`: one SPARQL query over a project.

use std::path::Path;

use crate::check::rules::sparql::{Answer, Query, on_large_stack};
use crate::check::rules::{Over, RuleGraph};
use crate::compile::{Analysis, analyze};
use crate::error::Error;
use crate::project::Project;

/// There is no answer if the analysis has an error, which may be one of the query.
pub(crate) fn query(
    project: &Project,
    path: &Path,
    over: Over,
) -> Result<(Analysis, Option<Answer>), Error> {
    let mut analysis = analyze(project)?;
    let file = analysis.workspace.read_query(path)?;
    let Some(file) = file.filter(|_| analysis.error_count() == 0) else {
        return Ok((analysis, None));
    };

    let outcome = {
        let context = analysis.context();
        let inferred = context.revision(over == Over::Inferred, false).added;
        let graph = RuleGraph::new(&context, over, &inferred);
        on_large_stack(|| Query::of_file(&analysis.workspace.sources[file])?.run(&graph))
    };
    match outcome {
        Ok(answer) => Ok((analysis, Some(answer))),
        Err(fault) => {
            analysis.workspace.findings.push(*fault);
            Ok((analysis, None))
        }
    }
}
