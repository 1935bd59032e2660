//! Reads and decodes the files that a workspace asks for, and reports those that cannot be read.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use super::Workspace;
use super::files::{confine, name_near};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::error::Error;
use crate::format::Format;
use crate::limits;
use crate::source::{FileId, Role, SourceFile, Span, Text};
use crate::syntax;

/// A file to load.
#[derive(Clone, Debug)]
pub(super) struct Request {
    /// Absolute, as it was named.
    pub(super) path: PathBuf,
    pub(super) role: Role,
    pub(super) is_label_file: bool,
    pub(super) format: Option<Format>,
    /// Where a file names it. `None` if the command line does.
    pub(super) named_at: Option<Span>,
    /// The folder that its own references must stay in.
    pub(super) root: Arc<Path>,
}

impl Request {
    /// For a file whose name and content tell its format.
    pub(super) fn new(path: PathBuf, role: Role, named_at: Option<Span>, root: Arc<Path>) -> Self {
        Self {
            path,
            role,
            is_label_file: role == Role::Labels,
            format: None,
            named_at,
            root,
        }
    }
}

impl Workspace {
    /// Loads the files that are new, in the order of their paths.
    pub(super) fn read_all(&mut self, requests: Vec<Request>) -> Result<(), Error> {
        let texts: Vec<_> = self
            .new_files(requests)
            .into_par_iter()
            .map(|(path, request)| (self.read(&path, &request), path, request))
            .collect();
        for (text, path, request) in texts {
            match text {
                Ok(text) => self.add(path, &request, text),
                Err(cause) => self.report_unread(path, &request, cause)?,
            }
        }
        Ok(())
    }

    /// One request for each file that has not been read, by its path with links resolved.
    fn new_files(&self, requests: Vec<Request>) -> BTreeMap<PathBuf, Request> {
        let resolved: Vec<(PathBuf, Request)> = requests
            .into_par_iter()
            .map(|request| (self.project.resolve(&request.path), request))
            .collect();

        let mut distinct: BTreeMap<PathBuf, Request> = BTreeMap::new();
        for (path, request) in resolved {
            if self.by_path.contains_key(&path) {
                continue;
            }
            let (role, is_label_file) = (request.role, request.is_label_file);
            let merged = distinct.entry(path).or_insert(request);
            merged.is_label_file |= is_label_file;
            // A broad pattern of sources does not make an import the project's own.
            if role == Role::Import {
                merged.role = role;
            }
        }
        distinct
    }

    /// A fault of the project is a finding. One of the command line or of the system ends the run.
    fn report_unread(
        &mut self,
        path: PathBuf,
        request: &Request,
        cause: io::Error,
    ) -> Result<(), Error> {
        let name = self.project.display(&request.path);
        let finding = match (cause.kind(), request.named_at) {
            (ErrorKind::FileTooLarge, _) => {
                let message = format!("this file is larger than {} MiB", limits::FILE_BYTES >> 20);
                Diagnostic::new(Code::LimitExceeded, self.add_unread(path, request), message)
            }
            (ErrorKind::InvalidData, _) => {
                let message = "this gzip file is damaged, or cut short";
                Diagnostic::new(Code::Syntax, self.add_unread(path, request), message)
                    .help("a download may have failed; fetch it again")
            }
            (ErrorKind::PermissionDenied | ErrorKind::OutOfMemory, _) | (_, None) => {
                return Err(Error::io("read", Path::new(&name), cause));
            }
            (kind, Some(span)) => {
                let message = match kind {
                    ErrorKind::Unsupported => format!("`{}` is not a regular file", excerpt(&name)),
                    _ => format!("there is no file `{}`", excerpt(&name)),
                };
                let mut finding =
                    Diagnostic::new(Code::MissingFile, span, message).label("named here");
                if let Some(likely) = name_near(&*self.project.files, &path, &request.root) {
                    finding = finding.did_you_mean(&likely);
                }
                self.missing.push(path);
                finding
            }
        };
        self.findings.push(finding);
        Ok(())
    }

    /// Registers a file that has no text, and returns the place for a finding about it.
    fn add_unread(&mut self, path: PathBuf, request: &Request) -> Span {
        self.missing.push(path.clone());
        let file = self.register(path, request, Text::from(String::new()));
        Span::new(file, 0..0)
    }

    fn is_standard_input(&self, request: &Request) -> bool {
        request.named_at.is_none()
            && self.project.options.standard_input.is_some()
            && request.path == self.project.absolute(Path::new("-"))
    }

    pub(super) fn read(&self, path: &Path, request: &Request) -> io::Result<Text> {
        let is_users_own = request.named_at.is_none() && request.role != Role::Manifest;
        let bytes = match &self.project.options.standard_input {
            Some(bytes) if self.is_standard_input(request) => bytes.to_vec(),
            _ => self.project.files.read(path, is_users_own)?,
        };
        Text::of_file(bytes)
    }

    pub(super) fn register(&mut self, path: PathBuf, request: &Request, text: Text) -> FileId {
        let name = if self.is_standard_input(request) {
            "<stdin>".into()
        } else {
            self.project.display(&request.path)
        };
        let file = self.sources.add(path.clone(), name, request.role, text);
        file.is_label_file = request.is_label_file;
        self.by_path.insert(path, file.id);
        self.roots.push(Arc::clone(&request.root));
        file.id
    }

    fn add(&mut self, path: PathBuf, request: &Request, mut text: Text) {
        let format = match (request.role, request.format) {
            (Role::Manifest, _) => None,
            (_, Some(format)) => Some(format),
            (_, None) => Some(syntax::detect_format(&request.path, text.as_str())),
        };
        syntax::mend_spaces(&mut text, format);
        let id = self.register(path, request, text);

        let file = &self.sources[id];
        if let Some(finding) = why_unreadable(file, format) {
            if format.is_some() {
                self.missing.push(file.path.clone());
            }
            self.findings.push(finding);
            return;
        }
        if file.content.is_guess() {
            self.findings.push(legacy_encoding(file));
        }
        self.sources.get_mut(id).format = format;
    }

    /// A request for a file that another names, or `None` once it has been reported as outside the root.
    pub(super) fn reference(&mut self, written: &str, span: Span, role: Role) -> Option<Request> {
        let folder = self.sources[span.file].path.parent()?;
        let (path, root) = (
            folder.join(written.replace('\\', "/")),
            Arc::clone(&self.roots[span.file.index()]),
        );
        if let Err(forbidden) = confine(&*self.project.files, &path, &root) {
            self.findings.push(forbidden.finding(span, written));
            self.missing.push(path);
            return None;
        }
        Some(Request::new(path, role, Some(span), root))
    }
}

/// The fault of a text that is not worth parsing, such as a web page or a damaged file.
fn why_unreadable(file: &SourceFile, format: Option<Format>) -> Option<Diagnostic> {
    let code = if file.role == Role::Manifest {
        Code::Manifest
    } else {
        Code::Syntax
    };
    if let Some(refusal) = syntax::refusal(file.text(), format) {
        let span = Span::new(file.id, refusal.range);
        return Some(Diagnostic::new(code, span, refusal.message).help(refusal.help));
    }

    let span = character_at(file, file.content.first_invalid_byte()?);
    let message = format!("these bytes are not valid {}", file.content.encoding_name());
    Some(Diagnostic::new(code, span, message).help("the file is damaged, or mixes two encodings"))
}

fn legacy_encoding(file: &SourceFile) -> Diagnostic {
    let at = file.text().find(|c: char| !c.is_ascii()).unwrap_or(0);
    let encoding = file.content.encoding_name();
    let message = format!("this file is not Unicode, and was read as {encoding}");
    Diagnostic::new(Code::LegacyEncoding, character_at(file, at), message)
        .label("check that this reads as it should")
        .help("save the file as UTF-8")
}

fn character_at(file: &SourceFile, at: usize) -> Span {
    Span::new(file.id, at..file.text().ceil_char_boundary(at + 1))
}
