//! Puts findings in the order in which they are reported, each fault once.

use foldhash::HashMap;
use rayon::slice::ParallelSliceMut;

use crate::diagnostic::{Diagnostic, RelatedSpan};
use crate::source::Sources;

/// By file and position. A fault that two passes or two pastes met is reported once.
pub(crate) fn put_in_order(findings: &mut Vec<Diagnostic>, sources: &Sources) {
    findings.par_sort_by(|a, b| a.identity(sources).cmp(&b.identity(sources)));
    findings.dedup_by(|a, b| a.identity(sources) == b.identity(sources));
    fold_repeated_names(findings);
}

/// An unknown name is one fault, however often a file uses it. Its later uses become related places.
fn fold_repeated_names(findings: &mut Vec<Diagnostic>) {
    let mut places: HashMap<_, usize> = HashMap::default();
    let mut kept: Vec<Diagnostic> = Vec::with_capacity(findings.len());
    for finding in findings.drain(..) {
        if let Some(name) = &finding.unknown_name {
            let key = (finding.span.file, finding.code, name.clone());
            let first = *places.entry(key).or_insert(kept.len());
            if first < kept.len() {
                for edit in finding.edits {
                    if kept[first].edits.last() != Some(&edit) {
                        kept[first].edits.push(edit);
                    }
                }
                kept[first].related.push(RelatedSpan {
                    span: finding.span,
                    message: "also used here".into(),
                });
                continue;
            }
        }
        kept.push(finding);
    }
    *findings = kept;
}
