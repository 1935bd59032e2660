//! The files that are open in the editor.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use lsp_types::{TextDocumentContentChangeEvent, Uri};

use super::positions::Encoding;

#[derive(Clone, Debug)]
pub(super) struct Document {
    pub(super) uri: Uri,
    pub(super) version: i32,
    pub(super) text: Arc<String>,
}

/// By path, with links resolved. A copy shares the texts.
pub(super) type Documents = BTreeMap<PathBuf, Document>;

impl Document {
    pub(super) fn apply(&mut self, change: TextDocumentContentChangeEvent, encoding: Encoding) {
        let Some(range) = change.range else {
            self.text = Arc::new(change.text);
            return;
        };
        let [start, end] = [range.start, range.end].map(|at| encoding.offset(&self.text, at));
        Arc::make_mut(&mut self.text).replace_range(start.min(end)..start.max(end), &change.text);
    }
}
