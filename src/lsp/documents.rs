//! The files that are open in the editor, and the URIs by which it knows files.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lsp_types::{TextDocumentContentChangeEvent, Uri};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::positions::Encoding;

const ENCODED_IN_PATH: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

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

/// `None` for a URI that names no local file.
pub(super) fn path_of(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file:")?;
    let rest = rest
        .strip_prefix("//localhost")
        .or(rest.strip_prefix("//"))
        .unwrap_or(rest);
    let path = percent_decode_str(rest).decode_utf8().ok()?;
    match path.strip_prefix('/') {
        Some(from_drive) if cfg!(windows) => Some(from_drive.into()),
        Some(_) => Some(PathBuf::from(&*path)),
        None if cfg!(windows) => Some(format!("//{path}").into()),
        None => None,
    }
}

pub(super) fn uri_of(path: &Path) -> Option<Uri> {
    let mut path = path.to_str()?.to_owned();
    if cfg!(windows) {
        let plain = path.replace(r"\\?\UNC\", r"\\").replace(r"\\?\", "");
        path = plain.replace('\\', "/");
        path = path
            .strip_prefix("//")
            .map_or_else(|| format!("/{path}"), String::from);
    }
    let encoded = utf8_percent_encode(&path, ENCODED_IN_PATH);
    format!("file://{encoded}").parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[cfg(unix)]
    fn any_path_comes_back_from_its_uri() {
        let path = Path::new("/a b/50% #1?/[é].ttl");
        assert_eq!(path_of(uri_of(path).unwrap().as_str()).unwrap(), path);
        assert_eq!(path_of("untitled:Untitled-1"), None);
    }
}
