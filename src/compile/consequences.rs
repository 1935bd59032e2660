//! One cause gives one finding: a name that is lost with a faulty line or file is not reported too.

use foldhash::HashMap;

use crate::diagnostic::{Code, Diagnostic};
use crate::project::Workspace;
use crate::source::FileId;

/// So many faulty lines are searched for a label, so that a flood of errors takes no quadratic time.
const FAULTY_LINES: usize = 1000;

/// Drops each `unknown-label` that an error in another file may have caused. That error remains.
pub(super) fn drop_lost_names(workspace: &mut Workspace) {
    if !workspace
        .findings
        .iter()
        .any(|finding| finding.code == Code::UnknownLabel)
    {
        return;
    }
    let sources = &workspace.sources;

    let mut unread: Vec<(FileId, &str)> = Vec::new();
    for file in workspace
        .missing
        .iter()
        .filter_map(|path| workspace.file_at(path))
    {
        unread.push((file, sources[file].text()));
    }
    let errors = workspace
        .findings
        .iter()
        .filter(|finding| finding.code == Code::Syntax);
    for error in errors.take(FAULTY_LINES) {
        let file = &sources[error.span.file];
        unread.push((file.id, file.slice(file.whole_lines(error.span))));
    }
    unread.dedup_by_key(|(_, text)| text.as_bytes().as_ptr_range());

    let mut verdicts: HashMap<(FileId, Box<str>), bool> = HashMap::default();
    let mut is_lost = |finding: &Diagnostic| {
        let (Code::UnknownLabel, Some(label)) = (finding.code, &finding.unknown_name) else {
            return false;
        };
        let user = finding.span.file;
        *verdicts.entry((user, label.clone())).or_insert_with(|| {
            unread
                .iter()
                .any(|&(file, text)| file != user && text.contains(&**label))
        })
    };
    workspace.findings.retain(|finding| !is_lost(finding));
}
