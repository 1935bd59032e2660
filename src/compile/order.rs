//! Puts findings in the order in which they are reported, each fault once.

use foldhash::HashMap;
use rayon::slice::ParallelSliceMut;

use crate::diagnostic::{Code, Diagnostic, RelatedSpan};
use crate::source::Sources;

/// By file and position. A fault that two passes or two pastes met is reported once.
pub(crate) fn put_in_order(findings: &mut Vec<Diagnostic>, sources: &Sources) {
    findings.par_sort_by(|a, b| a.identity(sources).cmp(&b.identity(sources)));
    findings.dedup_by(|a, b| a.identity(sources) == b.identity(sources));
    fold_repeated_names(findings);
}

/// An unknown name is one fault, however often a file uses it. Its later uses become related places.
fn fold_repeated_names(findings: &mut Vec<Diagnostic>) {
    let mut firsts = HashMap::default();
    let (mut kept, mut repeats) = (0, Vec::new());
    findings.retain(|finding| {
        let is_name = matches!(finding.code, Code::UndeclaredPrefix | Code::UnknownLabel)
            && !finding.message.contains('…');
        let first = is_name.then(|| {
            *firsts
                .entry((finding.span.file, finding.message.clone()))
                .or_insert(kept)
        });
        let earlier = first.filter(|&first| first < kept);
        repeats.extend(earlier.map(|first| (first, finding.span)));
        kept += usize::from(earlier.is_none());
        earlier.is_none()
    });
    for (first, span) in repeats {
        findings[first].related.push(RelatedSpan {
            span,
            message: "also used here".into(),
        });
    }
}
