//! What a check covered, for the summary and for SARIF.

use serde_json::{Value, json};

use crate::check::Reasoning;
use crate::compile::Coverage;
use crate::diagnostic::{counted, first_few};

/// How many unresolved imports the summary names before it only counts the rest.
const IMPORTS_NAMED: usize = 3;

/// One clause for each thing that was not covered, each after a semicolon.
pub(crate) fn gaps(coverage: &Coverage) -> String {
    let mut clauses = vec![String::new()];
    if !coverage.imports.is_empty() {
        let imports = counted(coverage.imports.len(), "import");
        clauses.push(format!("{imports} read and not linted"));
    }

    let unresolved = &coverage.unresolved;
    if !unresolved.is_empty() {
        let iris = unresolved.iter().map(|iri| format!("<{iri}>"));
        let names = first_few(iris, IMPORTS_NAMED);
        let imports = counted(unresolved.len(), "import");
        clauses.push(format!("{imports} unresolved ({names})"));
    }

    match &coverage.reasoning {
        Reasoning::Done(counts) if counts.is_empty() => {}
        Reasoning::Done(counts) => {
            let phrases = counts.iter().map(|(omitted, &count)| omitted.phrase(count));
            let phrases: Vec<String> = phrases.collect();
            clauses.push(format!("reasoning incomplete ({})", phrases.join(", ")));
        }
        Reasoning::Off => clauses.push("reasoning off".into()),
    }
    clauses.join("; ")
}

pub(super) fn properties(coverage: &Coverage) -> Value {
    json!({
        "sourcesChecked": coverage.sources.len(),
        "importsNotLinted": coverage.imports.len(),
        "unresolvedImports": coverage.unresolved,
        "reasoning": name(&coverage.reasoning),
    })
}

pub(super) fn name(reasoning: &Reasoning) -> &'static str {
    match reasoning {
        Reasoning::Done(counts) if counts.is_empty() => "complete",
        Reasoning::Done(_) => "incomplete",
        Reasoning::Off => "off",
    }
}
