//! What the client has said of itself, and what the server says in return.

use std::path::PathBuf;

use lsp_types::MarkupKind;
use serde_json::{Value, from_value, json};

use super::positions::Encoding;
use super::uris::path_of;
use crate::project::Project;

#[derive(Clone, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "each is a capability")]
pub(super) struct Client {
    pub(super) encoding: Encoding,
    pub(super) folders: Vec<Folder>,
    /// The one that it prefers. `None` if it knows only the bare strings of Markdown.
    pub(super) hover_format: Option<MarkupKind>,
    pub(super) takes_versioned_edits: bool,
    pub(super) takes_related_places: bool,
    pub(super) takes_actions: bool,
    pub(super) takes_preferred_actions: bool,
    pub(super) takes_tags: TagSupport,
    pub(super) refreshes_hints: bool,
    prepares_renames: bool,
}

/// What the client can mark as deprecated or unnecessary.
#[derive(Clone, Copy, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "each is a capability")]
pub(super) struct TagSupport {
    pub(super) findings: bool,
    pub(super) completions: bool,
    pub(super) document_symbols: bool,
    pub(super) workspace_symbols: bool,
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
        Some(Self::at(path_of(uri)?, base))
    }

    fn at(named: PathBuf, base: &Project) -> Self {
        let resolved = base.resolve(&named);
        Self { named, resolved }
    }
}

impl Client {
    /// Only the fields that matter are read, so that an oddity in another costs nothing.
    pub(super) fn new(params: &Value, base: &Project) -> Self {
        let capability = |path| params["capabilities"].pointer(path).unwrap_or(&Value::Null);
        let has = |path| capability(path) == true || capability(path).is_object();

        let encoding = items(capability("/general/positionEncodings"))
            .find_map(|name| Encoding::named(name.as_str()?));
        let hover_format = items(capability("/textDocument/hover/contentFormat"))
            .find_map(|name| from_value(name.clone()).ok());
        Self {
            encoding: encoding.unwrap_or(Encoding::Utf16),
            folders: folders(params, base),
            hover_format,
            takes_versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
            takes_related_places: has("/textDocument/publishDiagnostics/relatedInformation"),
            takes_actions: has("/textDocument/codeAction/codeActionLiteralSupport"),
            takes_preferred_actions: has("/textDocument/codeAction/isPreferredSupport"),
            takes_tags: TagSupport {
                findings: has("/textDocument/publishDiagnostics/tagSupport"),
                completions: has("/textDocument/completion/completionItem/tagSupport"),
                document_symbols: has("/textDocument/documentSymbol/tagSupport"),
                workspace_symbols: has("/workspace/symbol/tagSupport"),
            },
            refreshes_hints: has("/workspace/inlayHint/refreshSupport"),
            prepares_renames: has("/textDocument/rename/prepareSupport"),
        }
    }

    /// The result of `initialize`. `lsp_types` has no field for the type hierarchy.
    pub(super) fn greeting(&self) -> Value {
        let renames = if self.prepares_renames {
            json!({ "prepareProvider": true })
        } else {
            json!(true)
        };
        let actions = if self.takes_actions {
            json!({ "codeActionKinds": ["quickfix"] })
        } else {
            json!(false)
        };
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
                "renameProvider": renames,
                "codeActionProvider": actions,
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

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

/// From the newest of the three fields that names any.
fn folders(params: &Value, base: &Project) -> Vec<Folder> {
    let uris = items(&params["workspaceFolders"]).filter_map(|folder| folder["uri"].as_str());
    let folders: Vec<Folder> = uris.filter_map(|uri| Folder::new(uri, base)).collect();
    if !folders.is_empty() {
        return folders;
    }
    let root = match (params["rootUri"].as_str(), params["rootPath"].as_str()) {
        (Some(uri), _) => Folder::new(uri, base),
        (None, Some(path)) => Some(Folder::at(path.into(), base)),
        (None, None) => None,
    };
    Vec::from_iter(root)
}
