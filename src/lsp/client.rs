//! What the client has said of itself, and what the server says in return.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::documents::path_of;
use super::positions::Encoding;
use crate::project::Project;

#[derive(Clone, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "each is a capability")]
pub(super) struct Client {
    pub(super) encoding: Encoding,
    pub(super) folders: Vec<Folder>,
    pub(super) takes_versioned_edits: bool,
    pub(super) takes_related_places: bool,
    pub(super) takes_markdown: bool,
    pub(super) refreshes_hints: bool,
}

/// A folder of the editor's workspace.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Folder {
    /// As the editor knows it.
    pub(super) named: PathBuf,
    pub(super) resolved: PathBuf,
}

impl Folder {
    pub(super) fn new(uri: &str, base: &Project) -> Option<Self> {
        let named = path_of(uri)?;
        let resolved = base.resolve(&named);
        Some(Self { named, resolved })
    }
}

impl Client {
    /// Only the fields that matter are read, so that an oddity in another costs nothing.
    pub(super) fn new(params: &Value, base: &Project) -> Self {
        let capability = |path| params["capabilities"].pointer(path).unwrap_or(&Value::Null);
        let list = |value: &Value| value.as_array().cloned().unwrap_or_default();

        let encodings = list(capability("/general/positionEncodings"));
        let mut encodings = encodings
            .iter()
            .filter_map(|name| Encoding::named(name.as_str()?));

        let folders = list(&params["workspaceFolders"]);
        let mut uris: Vec<&Value> = folders.iter().map(|folder| &folder["uri"]).collect();
        if uris.is_empty() {
            uris.push(&params["rootUri"]);
        }
        let folders = uris
            .iter()
            .filter_map(|uri| Folder::new(uri.as_str()?, base));

        Self {
            encoding: encodings.next().unwrap_or(Encoding::Utf16),
            folders: folders.collect(),
            takes_versioned_edits: capability("/workspace/workspaceEdit/documentChanges") == true,
            takes_related_places: capability("/textDocument/publishDiagnostics/relatedInformation")
                == true,
            takes_markdown: list(capability("/textDocument/hover/contentFormat"))
                .contains(&json!("markdown")),
            refreshes_hints: capability("/workspace/inlayHint/refreshSupport") == true,
        }
    }

    /// The result of `initialize`. `lsp_types` has no field for the type hierarchy.
    pub(super) fn greeting(&self) -> Value {
        json!({
            "serverInfo": { "name": "hootc", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": self.encoding.name(),
                "textDocumentSync": {
                    "openClose": true,
                    "change": lsp_types::TextDocumentSyncKind::INCREMENTAL,
                },
                "completionProvider": { "triggerCharacters": [":", "/", "'", "<"] },
                "hoverProvider": true,
                "definitionProvider": true,
                "referencesProvider": true,
                "documentHighlightProvider": true,
                "renameProvider": { "prepareProvider": true },
                "codeActionProvider": { "codeActionKinds": ["quickfix"] },
                "documentFormattingProvider": true,
                "documentSymbolProvider": true,
                "workspaceSymbolProvider": true,
                "typeHierarchyProvider": true,
                "inlayHintProvider": true,
                "workspace": {
                    "workspaceFolders": { "supported": true, "changeNotifications": true },
                },
            },
        })
    }
}
