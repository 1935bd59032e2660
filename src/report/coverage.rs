//! What a check covered, for the summary and for SARIF.

use serde_json::{Value, json};

use crate::check::Reasoning;
use crate::compile::Coverage;
use crate::diagnostic::counted;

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
        let first = unresolved.iter().take(IMPORTS_NAMED);
        let mut names: Vec<String> = first.map(|iri| format!("<{iri}>")).collect();
        if unresolved.len() > IMPORTS_NAMED {
            names.push(format!("and {} more", unresolved.len() - IMPORTS_NAMED));
        }
        let imports = counted(unresolved.len(), "import");
        clauses.push(format!("{imports} unresolved ({})", names.join(", ")));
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
