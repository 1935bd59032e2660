//! A vocabulary that is not imported is one cause, however many of its terms are used.
//!
//! Its findings are joined last, so that exceptions and baselines still see each term by itself.

use std::collections::BTreeMap;

use crate::diagnostic::{Diagnostic, counted};
use crate::source::Sources;

/// Two undeclared terms may well be two typos.
const LEAST_TERMS: usize = 3;

pub(crate) fn join_missing_vocabularies(findings: &mut Vec<Diagnostic>, sources: &Sources) {
    let mut by_namespace: BTreeMap<Box<str>, Vec<Diagnostic>> = BTreeMap::new();
    for mut finding in findings.extract_if(.., |finding| finding.missing_vocabulary.is_some()) {
        let namespace = finding.missing_vocabulary.take().unwrap_or_default();
        by_namespace.entry(namespace).or_default().push(finding);
    }

    for (namespace, mut of_terms) in by_namespace {
        if of_terms.len() < LEAST_TERMS {
            findings.append(&mut of_terms);
            continue;
        }
        of_terms.sort_by(|a, b| a.identity(sources).cmp(&b.identity(sources)));

        let count = counted(of_terms.len(), "term");
        let mut joined = of_terms.remove(0);
        joined.label = Some(joined.message);
        joined.message = format!("{count} of <{namespace}> are not declared");
        joined.related.clear();
        for other in of_terms {
            joined = joined.related(other.span, other.message);
            joined.terms.extend(other.terms);
        }
        findings.push(
            joined.help(
                "list that vocabulary under `imports`, or add an exception for its namespace",
            ),
        );
    }
}
