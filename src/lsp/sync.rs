//! Follows the editor as it opens, changes and closes documents. Each step returns the path of the
//! file, or `None` if the server does not follow that document.

use std::path::PathBuf;
use std::sync::Arc;

use lsp_types::{DidChangeTextDocumentParams, TextDocumentItem, Uri};

use super::documents::Document;
use super::view::Session;

impl Session {
    pub(super) fn open(&mut self, opened: TextDocumentItem) -> Option<PathBuf> {
        self.unshadow(&opened.uri);
        let path = self.path(opened.uri.as_str())?;
        let document = Document {
            uri: opened.uri,
            version: opened.version,
            text: Arc::new(opened.text),
        };
        self.put_in_front(path.clone(), document);
        Some(path)
    }

    pub(super) fn change(&mut self, params: DidChangeTextDocumentParams) -> Option<PathBuf> {
        self.unshadow(&params.text_document.uri);
        let path = self.path(params.text_document.uri.as_str())?;
        let document = self.documents.get_mut(&path)?;
        document.version = params.text_document.version;
        for change in params.content_changes {
            document.apply(change, self.client.encoding);
        }
        Some(path)
    }

    pub(super) fn close(&mut self, uri: &Uri) -> Option<PathBuf> {
        self.unshadow(uri);
        let path = self.path(uri.as_str())?;
        self.documents.remove(&path);
        if let Some(place) = self.shadowed.iter().rposition(|(other, _)| *other == path) {
            let (path, document) = self.shadowed.remove(place);
            self.put_in_front(path, document);
        }
        Some(path)
    }

    fn unshadow(&mut self, uri: &Uri) {
        if let Some(place) = self.shadowed.iter().position(|(_, one)| one.uri == *uri) {
            let (path, document) = self.shadowed.remove(place);
            self.put_in_front(path, document);
        }
    }

    fn put_in_front(&mut self, path: PathBuf, document: Document) {
        let uri = document.uri.clone();
        if let Some(other) = self.documents.insert(path.clone(), document)
            && other.uri != uri
        {
            self.shadowed.push((path, other));
        }
    }
}
