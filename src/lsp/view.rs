//! What a request is answered from, and the way from spans to the editor's places and back.

use std::path::{Path, PathBuf};

use lsp_types::{
    DocumentChanges, Location, OneOf, OptionalVersionedTextDocumentIdentifier, Position, Range,
    TextDocumentEdit, TextDocumentPositionParams, TextEdit, Uri, WorkspaceEdit,
};

use super::checker::Checked;
use super::client::Client;
use super::documents::{Document, Documents};
use super::snapshot::Snapshot;
use super::uris::{path_of, uri_of};
use crate::compile::Analysis;
use crate::diagnostic::Edit;
use crate::error::Error;
use crate::owl;
use crate::project::Project;
use crate::rdf::{Form, Occurrence, Ontology, TermId};
use crate::source::{FileId, SourceFile, Span};

const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// The editor's state and the latest checks. A copy shares all that is large.
#[derive(Clone)]
pub(super) struct Session {
    pub(super) client: Client,
    pub(super) base: Project,
    pub(super) documents: Documents,
    /// A file can be open under several URIs, through links. `documents` has the one that was opened
    /// or changed last, and these are the others, each with its path.
    pub(super) shadowed: Vec<(PathBuf, Document)>,
    pub(super) projects: Vec<Checked>,
}

impl Session {
    pub(super) fn new(client: Client, base: Project) -> Self {
        Self {
            client,
            base,
            documents: Documents::new(),
            shadowed: Vec::new(),
            projects: Vec::new(),
        }
    }

    /// With its links resolved. An open document keeps the path that it had when it was opened.
    /// `None` for a shadowed one, whose positions are in another text than that which was checked.
    pub(super) fn path(&self, uri: &str) -> Option<PathBuf> {
        if self.shadowed.iter().any(|(_, one)| one.uri.as_str() == uri) {
            return None;
        }
        let mut open = self.documents.iter();
        match open.find(|(_, document)| document.uri.as_str() == uri) {
            Some((path, _)) => Some(path.clone()),
            None => Some(self.base.resolve(&path_of(uri)?)),
        }
    }

    /// As the editor knows the file, which may be through a link.
    pub(super) fn uri(&self, path: &Path) -> Option<Uri> {
        if let Some(document) = self.documents.get(path) {
            return Some(document.uri.clone());
        }
        let mut folders = self.client.folders.iter();
        let named = folders
            .find_map(|folder| Some(folder.named.join(path.strip_prefix(&folder.resolved).ok()?)));
        uri_of(named.as_deref().unwrap_or(path))
    }

    /// Of the projects that hold a file, one in which it is a source, and of those the nearest above it.
    pub(super) fn project_of(&self, path: &Path) -> Option<&Checked> {
        let ranked = self.projects.iter().filter_map(|project| {
            let mut snapshots = std::iter::once(&project.latest).chain(&project.sound);
            let role = snapshots.find_map(|snapshot| snapshot.file_at(path))?.role;
            let folder = project.latest.analysis().workspace.folder();
            let distance = path
                .ancestors()
                .position(|above| Some(above) == folder.as_deref());
            Some(((role, distance.unwrap_or(usize::MAX)), project))
        });
        ranked
            .min_by_key(|&(rank, _)| rank)
            .map(|(_, project)| project)
    }

    pub(super) fn view<'a>(&'a self, snapshot: &'a Snapshot) -> View<'a> {
        View {
            session: self,
            snapshot,
        }
    }

    pub(super) fn views(&self) -> impl Iterator<Item = View<'_>> {
        self.projects
            .iter()
            .map(|project| self.view(&project.latest))
    }

    pub(super) fn file(&self, uri: &Uri) -> Option<(View<'_>, &SourceFile)> {
        let path = self.path(uri.as_str())?;
        let snapshot = &self.project_of(&path)?.latest;
        Some((self.view(snapshot), snapshot.file_at(&path)?))
    }

    /// The term that is written at the cursor, by a name or a label.
    pub(super) fn term_at(
        &self,
        at: &TextDocumentPositionParams,
    ) -> Option<(View<'_>, Occurrence)> {
        let (view, file) = self.file(&at.text_document.uri)?;
        Some((
            view,
            view.term_at(file.id, view.offset(file.id, at.position))?,
        ))
    }
}

/// One project, as the editor sees it.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub(super) session: &'a Session,
    pub(super) snapshot: &'a Snapshot,
}

impl<'a> View<'a> {
    pub(super) fn analysis(self) -> &'a Analysis {
        self.snapshot.analysis()
    }

    pub(super) fn ontology(self) -> &'a Ontology {
        &self.analysis().ontology
    }

    fn document(self, file: FileId) -> Option<&'a Document> {
        self.session.documents.get(&self.snapshot.file(file).path)
    }

    /// Most editors take a byte-order mark off. If one has not, the mark has a column that no span counts.
    fn margin(self, file: FileId, line: u32) -> u32 {
        match self.document(file) {
            Some(document) if line == 0 && document.text.starts_with(BYTE_ORDER_MARK) => {
                self.session.client.encoding.width(BYTE_ORDER_MARK)
            }
            _ => 0,
        }
    }

    pub(super) fn position(self, file: FileId, offset: u32) -> Position {
        let (lines, text) = (self.snapshot.lines(file), &self.snapshot.file(file).content);
        let mut position = lines.position(text, offset, self.session.client.encoding);
        position.character += self.margin(file, position.line);
        position
    }

    pub(super) fn offset(self, file: FileId, mut position: Position) -> u32 {
        position.character = position
            .character
            .saturating_sub(self.margin(file, position.line));
        let (lines, text) = (self.snapshot.lines(file), &self.snapshot.file(file).content);
        lines.offset(text, position, self.session.client.encoding)
    }

    pub(super) fn range(self, span: Span) -> Range {
        Range::new(
            self.position(span.file, span.start),
            self.position(span.file, span.end),
        )
    }

    pub(super) fn span(self, file: FileId, range: Range) -> Span {
        let [start, end] = [range.start, range.end].map(|position| self.offset(file, position));
        Span { file, start, end }
    }

    pub(super) fn location(self, span: Span) -> Option<Location> {
        let uri = self.session.uri(&self.snapshot.file(span.file).path)?;
        Some(Location::new(uri, self.range(span)))
    }

    /// Whether it is an IRI. A blank node gets a new id when its file is read for occurrences.
    pub(super) fn is_name(self, term: TermId) -> bool {
        let terms = &self.ontology().terms;
        term.index() < terms.len() && terms.is_iri(term)
    }

    pub(super) fn is_deprecated(self, term: TermId) -> bool {
        owl::is_deprecated(&self.ontology().terms, &self.ontology().graph, term)
    }

    /// On the literal that gives a term its label, it is that term, with [`Form::Literal`].
    fn term_at(self, file: FileId, offset: u32) -> Option<Occurrence> {
        let all = &self.snapshot.spellings().in_file(file).terms;
        // A span has neither brackets nor quotes, and the cursor may stand on those.
        let is_on_mark = self
            .snapshot
            .file(file)
            .text()
            .as_bytes()
            .get(offset as usize)
            .is_some_and(|byte| b"<'\"".contains(byte));
        let begun =
            &all[..all.partition_point(|one| one.span.start <= offset + u32::from(is_on_mark))];
        let here = begun.iter().rev().filter(|one| offset <= one.span.end);

        let name = here.clone().find(|one| self.is_name(one.term));
        name.copied().or_else(|| {
            let literal = here.clone().find(|one| one.form == Form::Literal)?;
            let term = self.bearer_of(literal)?;
            Some(Occurrence { term, ..*literal })
        })
    }

    fn bearer_of(self, literal: &Occurrence) -> Option<TermId> {
        let ontology = self.ontology();
        let statements = ontology.as_written();
        let mut labels = statements.filter(|statement| {
            statement.object == literal.term
                && self
                    .analysis()
                    .names
                    .labels
                    .is_property(statement.predicate)
                && self.is_name(statement.subject)
        });
        let spellings = self.snapshot.spellings();
        let label = labels.find(|label| {
            label.span.file == literal.span.file && spellings.of_object(label) == Some(literal.span)
        })?;
        Some(label.subject)
    }

    /// A file that is not open has no version, so the editor cannot tell that an edit is for an older text.
    fn uri_to_edit(self, file: &SourceFile) -> Result<Uri, Error> {
        let name = &file.name;
        let (base, checked) = (&self.session.base, file.content.fingerprint());
        if self.document(file.id).is_none() && !base.is_unchanged(&file.path, checked)? {
            return Err(Error::usage(format!(
                "`{name}` has changed on disk since it was checked; try again"
            )));
        }
        let uri = self.session.uri(&file.path);
        uri.ok_or_else(|| Error::usage(format!("`{name}` has no URI")))
    }

    /// `edits` are in order. New lines end as those of their file.
    #[expect(
        clippy::mutable_key_type,
        reason = "the protocol's own map has URIs as keys"
    )]
    pub(super) fn workspace_edit(self, edits: &[Edit]) -> Result<WorkspaceEdit, Error> {
        let mut documents = Vec::new();
        let mut changes = std::collections::HashMap::new();
        for edits in edits.chunk_by(|a, b| a.span.file == b.span.file) {
            let file = self.snapshot.file(edits[0].span.file);
            let (uri, line_end) = (self.uri_to_edit(file)?, file.content.line_end());
            let edits = edits.iter().map(|edit| {
                TextEdit::new(self.range(edit.span), edit.text.replace('\n', line_end))
            });

            if self.session.client.takes_versioned_edits {
                let version = self.document(file.id).map(|document| document.version);
                documents.push(TextDocumentEdit {
                    text_document: OptionalVersionedTextDocumentIdentifier { uri, version },
                    edits: edits.map(OneOf::Left).collect(),
                });
            } else {
                changes.insert(uri, edits.collect());
            }
        }
        if documents.is_empty() {
            return Ok(WorkspaceEdit::new(changes));
        }
        Ok(WorkspaceEdit {
            document_changes: Some(DocumentChanges::Edits(documents)),
            ..WorkspaceEdit::default()
        })
    }
}
