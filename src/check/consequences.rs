//! One cause gives one finding. This settles what follows from the findings of another lint.

use std::collections::BTreeMap;

use super::Context;
use crate::diagnostic::{Code, Diagnostic, FormerFinding, NamespaceTypo};
use crate::edition::Age;
use crate::names::iri;

pub(super) fn fold(context: &Context<'_>, findings: &mut Vec<Diagnostic>) {
    fold_into_namespaces(context, findings);
}

/// The terms of a misspelt namespace are not also reported as undeclared.
fn fold_into_namespaces(context: &Context<'_>, findings: &mut Vec<Diagnostic>) {
    // What failed an older project must not become a warning, only because its cause is now known.
    let speaks_for_its_terms = |cause: &&Diagnostic| {
        cause.age == Age::Established
            || context.levels.of_new(cause.code) >= context.levels.of(Code::UndeclaredTerm)
    };
    let mut folded: BTreeMap<NamespaceTypo, Vec<FormerFinding>> = findings
        .iter()
        .filter(speaks_for_its_terms)
        .filter_map(|cause| Some((cause.namespace_typo.as_deref()?.clone(), Vec::new())))
        .collect();
    if folded.is_empty() {
        return;
    }

    findings.retain(|finding| {
        let (Code::UndeclaredTerm, [term]) = (finding.code, &finding.terms[..]) else {
            return true;
        };
        for (typo, consequences) in &mut folded {
            if iri::strip_misspelt(term, &typo.written, &typo.meant).is_some() {
                consequences.push(FormerFinding {
                    code: finding.code,
                    terms: finding.terms.clone(),
                });
                return false;
            }
        }
        true
    });

    for cause in findings.iter_mut().filter(|cause| cause.age == Age::New) {
        if let Some(consequences) = cause
            .namespace_typo
            .as_ref()
            .and_then(|typo| folded.get(typo))
        {
            cause.formerly.clone_from(consequences);
        }
    }
}
