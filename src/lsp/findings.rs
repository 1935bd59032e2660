//! Publishes the findings of every project, and takes back those that have gone.

use std::collections::BTreeMap;
use std::path::PathBuf;

use foldhash::HashSet;
use lsp_types::notification::PublishDiagnostics;
use lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, NumberOrString,
    PublishDiagnosticsParams,
};

use super::transport;
use super::view::{Session, View};
use crate::diagnostic::{Code, Diagnostic};

/// What the editor shows, for each file that is open or has a finding.
#[derive(Default)]
pub(super) struct Published(BTreeMap<PathBuf, PublishDiagnosticsParams>);

impl Published {
    pub(super) fn update(&mut self, session: &Session) {
        let mut current = BTreeMap::new();
        for (path, diagnostics) in by_file(session) {
            let version = session
                .documents
                .get(&path)
                .map(|document| document.version);
            if let Some(uri) = session.uri(&path) {
                current.insert(
                    path,
                    PublishDiagnosticsParams::new(uri, diagnostics, version),
                );
            }
        }

        for (path, old) in &self.0 {
            let stays = current.get(path).is_some_and(|new| new.uri == old.uri);
            if !stays && !old.diagnostics.is_empty() {
                let nothing = PublishDiagnosticsParams::new(old.uri.clone(), Vec::new(), None);
                transport::notify::<PublishDiagnostics>(nothing);
            }
        }
        for (path, new) in &current {
            if self.0.get(path) != Some(new) {
                transport::notify::<PublishDiagnostics>(new.clone());
            }
        }
        self.0 = current;
    }
}

/// What two projects both find in a file is said once.
fn by_file(session: &Session) -> BTreeMap<PathBuf, Vec<lsp_types::Diagnostic>> {
    let open = session.documents.keys();
    let mut files: BTreeMap<_, _> = open.map(|path| (path.clone(), Vec::new())).collect();
    let mut said = HashSet::default();
    for view in session.views() {
        let mut of_project = Vec::new();
        for finding in &view.snapshot.findings {
            let path = &view.snapshot.file(finding.span.file).path;
            let key = (path, finding.span.range(), finding.code, &finding.message);
            if !said.contains(&key) {
                files
                    .entry(path.clone())
                    .or_default()
                    .push(diagnostic(view, finding));
                of_project.push(key);
            }
        }
        said.extend(of_project);
    }
    files
}

pub(super) fn diagnostic(view: View<'_>, finding: &Diagnostic) -> lsp_types::Diagnostic {
    let mut lines = vec![finding.message.clone()];
    lines.extend(finding.label.clone());

    let mut related = Vec::new();
    for other in &finding.related {
        match view.location(other.span) {
            Some(location) if view.session.client.takes_related_places => {
                let message = other.message.clone();
                related.push(DiagnosticRelatedInformation { location, message });
            }
            _ => {
                let place = view.analysis().workspace.sources.place(other.span);
                lines.push(format!("{place}: {}", other.message));
            }
        }
    }
    lines.extend(finding.help.iter().map(|help| format!("help: {help}")));

    let tag = match finding.code {
        _ if !view.session.client.takes_tags.findings => None,
        Code::UnusedPrefix | Code::RedundantSubclass | Code::RedundantSubproperty => {
            Some(DiagnosticTag::UNNECESSARY)
        }
        Code::DeprecatedReference => Some(DiagnosticTag::DEPRECATED),
        _ => None,
    };
    lsp_types::Diagnostic {
        range: view.range(finding.span),
        severity: Some(if finding.is_error() {
            DiagnosticSeverity::ERROR
        } else {
            DiagnosticSeverity::WARNING
        }),
        code: Some(NumberOrString::String(finding.code.name().into())),
        source: Some("hootc".into()),
        message: lines.join("\n"),
        related_information: Some(related).filter(|related| !related.is_empty()),
        tags: tag.map(|tag| vec![tag]),
        ..lsp_types::Diagnostic::default()
    }
}
