//! Reads a project's files, and keeps track of how each came to be in it.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use super::files::confine;
use super::imports::ImportSearch;
use super::rules::RuleUse;
use super::{Origin, Project, Settings, paths};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::edition::Edition;
use crate::error::Error;
use crate::format::Format;
use crate::limits;
use crate::source::{FileId, Role, Sources, Span, Text};
use crate::syntax::{self, Includes};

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

/// A project with its files read.
#[derive(Debug)]
pub(crate) struct Workspace {
    pub(crate) project: Project,
    pub(crate) settings: Settings,
    pub(crate) sources: Sources,
    pub(crate) includes: Includes,
    /// Each file that was named and could not be read, with its links resolved.
    pub(crate) missing: Vec<PathBuf>,
    pub(crate) findings: Vec<Diagnostic>,
    /// Each file that a pattern would pick under the newest edition and does not, with its links resolved.
    pub(super) skipped: BTreeSet<PathBuf>,
    /// Each file that a pattern of `sources` matches and does not pick, with such a pattern.
    pub(super) passed_over: BTreeMap<PathBuf, Span>,
    pub(super) rule_uses: Vec<RuleUse>,
    /// The files that name the terms to extract.
    pub(crate) term_lists: Vec<FileId>,
    pub(super) by_path: HashMap<PathBuf, FileId>,
    /// For each file, the folder that its references must stay in.
    pub(super) roots: Vec<Arc<Path>>,
    pub(super) search: ImportSearch,
}

impl Workspace {
    fn empty(project: &Project) -> Self {
        Self {
            project: project.clone(),
            settings: Settings::default(),
            sources: Sources::default(),
            includes: Includes::default(),
            missing: Vec::new(),
            findings: Vec::new(),
            skipped: BTreeSet::new(),
            passed_over: BTreeMap::new(),
            rule_uses: Vec::new(),
            term_lists: Vec::new(),
            by_path: HashMap::default(),
            roots: Vec::new(),
            search: ImportSearch::default(),
        }
    }

    /// That of a project's manifest, which is all that is read. The default if that fails.
    pub(crate) fn edition_of(project: &Project) -> Edition {
        let mut workspace = Self::empty(project);
        if let Origin::Manifest(path) = &project.origin {
            _ = workspace.read_manifest(path);
        }
        workspace.edition()
    }

    pub(crate) fn load(project: &Project) -> Result<Self, Error> {
        let mut workspace = Self::empty(project);
        workspace.add_rules_of_flags();
        let options = &project.options;
        let (mut requests, files) = match &project.origin {
            Origin::Manifest(path) => (workspace.read_manifest(path)?, &[][..]),
            Origin::Files(files) => (Vec::new(), &files[..]),
        };
        let lent = match &options.lender {
            Some(lender) => workspace.read_lender(lender, files)?,
            None => Vec::new(),
        };
        for (paths, role) in [
            (files, Role::Source),
            (&options.labels, Role::Labels),
            (&options.imports, Role::Import),
        ] {
            requests.extend(paths.iter().map(|path| {
                let path = project.absolute(path);
                let format = options.from.filter(|_| role == Role::Source);
                Request {
                    root: project.root_of(&path).into(),
                    path,
                    role,
                    is_label_file: role == Role::Labels,
                    format,
                    named_at: None,
                }
            }));
        }
        let settings = &mut workspace.settings;
        settings.namespace = options.namespace.clone().or(settings.namespace.take());
        settings.follow_imports |= options.follow_imports;
        settings.profile = options.profile.or(settings.profile);
        settings.reasoner = options.reasoner.unwrap_or(settings.reasoner);
        workspace.read_all(requests)?;
        workspace.follow_includes(0)?;

        // These come last, so that a file which a source includes is a source.
        if !lent.is_empty() {
            let first = workspace.sources.files().len();
            workspace.read_all(lent)?;
            workspace.follow_includes(first)?;
        }
        workspace.choose_products()?;
        workspace.read_term_lists()?;
        Ok(workspace)
    }

    pub(crate) fn edition(&self) -> Edition {
        self.project
            .options
            .edition
            .unwrap_or(self.settings.edition)
    }

    /// The manifest's folder, if there is a manifest.
    pub(crate) fn folder(&self) -> Option<PathBuf> {
        let Origin::Manifest(path) = &self.project.origin else {
            return None;
        };
        Some(self.project.resolve(path.parent()?))
    }

    /// Whether the manifest is at fault, so that the project's files are not known.
    pub(crate) fn has_faulty_manifest(&self) -> bool {
        self.findings.iter().any(|finding| {
            finding.code.is_always_error() && self.sources.role(finding.span) == Role::Manifest
        })
    }

    /// The file at a path whose links are resolved.
    pub(crate) fn file_at(&self, path: &Path) -> Option<FileId> {
        self.by_path.get(path).copied()
    }

    /// A file's path as the manifest's patterns see it.
    pub(crate) fn path_in_project(&self, file: FileId) -> String {
        let path = paths::normalize(&self.project.absolute(Path::new(&self.sources[file].name)));
        paths::relative(
            &path,
            &self
                .folder()
                .unwrap_or_else(|| self.project.working_directory.clone()),
        )
    }

    /// Loads the files that are new, in the order of their paths.
    pub(super) fn read_all(&mut self, requests: Vec<Request>) -> Result<(), Error> {
        let resolved: Vec<(PathBuf, Request)> = requests
            .into_par_iter()
            .map(|request| (self.project.resolve(&request.path), request))
            .collect();
        let mut distinct: BTreeMap<PathBuf, Request> = BTreeMap::new();
        for (path, request) in resolved
            .into_iter()
            .filter(|(path, _)| !self.by_path.contains_key(path))
        {
            let (role, is_label_file) = (request.role, request.is_label_file);
            let merged = distinct.entry(path).or_insert(request);
            merged.is_label_file |= is_label_file;
            // A broad pattern of sources does not make an import the project's own.
            merged.role = if role == Role::Import {
                role
            } else {
                merged.role
            };
        }
        let texts: Vec<_> = distinct
            .into_par_iter()
            .map(|(path, request)| (self.read(&path, &request), path, request))
            .collect();
        for (text, path, request) in texts {
            match (text, request.named_at) {
                (Ok(text), _) => self.add(path, &request, text),
                (Err(cause), _) if cause.kind() == io::ErrorKind::FileTooLarge => {
                    let message =
                        format!("this file is larger than {} MiB", limits::FILE_BYTES >> 20);
                    let span = self.add_unread(path, &request);
                    self.findings
                        .push(Diagnostic::new(Code::LimitExceeded, span, message));
                }
                (Err(cause), _) if cause.kind() == io::ErrorKind::InvalidData => {
                    let span = self.add_unread(path, &request);
                    let finding = Diagnostic::new(
                        Code::Syntax,
                        span,
                        "this gzip file is damaged, or cut short",
                    );
                    self.findings
                        .push(finding.help("a download may have failed; fetch it again"));
                }
                (Err(cause), Some(span))
                    if !matches!(
                        cause.kind(),
                        io::ErrorKind::PermissionDenied | io::ErrorKind::OutOfMemory
                    ) =>
                {
                    let name = excerpt(&self.project.display(&request.path));
                    let message = match cause.kind() {
                        io::ErrorKind::Unsupported => format!("`{name}` is not a regular file"),
                        _ => format!("there is no file `{name}`"),
                    };
                    let mut finding =
                        Diagnostic::new(Code::MissingFile, span, message).label("named here");
                    if let Some(name) =
                        super::files::name_near(&*self.project.files, &path, &request.root)
                    {
                        finding = finding.did_you_mean(&name);
                    }
                    self.findings.push(finding);
                    self.missing.push(path);
                }
                (Err(cause), _) => {
                    return Err(Error::io(
                        "read",
                        Path::new(&self.project.display(&request.path)),
                        cause,
                    ));
                }
            }
        }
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
        let format = request
            .format
            .unwrap_or_else(|| syntax::detect_format(&request.path, text.as_str()));
        let format = (request.role != Role::Manifest).then_some(format);
        syntax::mend_spaces(&mut text, format);
        let id = self.register(path, request, text);
        let text = &self.sources[id].content;
        let code = if request.role == Role::Manifest {
            Code::Manifest
        } else {
            Code::Syntax
        };
        let refusal = syntax::refusal(text.as_str(), format);
        if format.is_some() && (refusal.is_some() || text.first_invalid_byte().is_some()) {
            self.missing.push(self.sources[id].path.clone());
        }
        if let Some(refusal) = refusal {
            return self.findings.push(
                Diagnostic::new(code, Span::new(id, refusal.range), refusal.message)
                    .help(refusal.help),
            );
        }
        let character = |at: usize| Span::new(id, at..text.as_str().ceil_char_boundary(at + 1));
        if let Some(at) = text.first_invalid_byte() {
            let finding = Diagnostic::new(
                code,
                character(at),
                format!("these bytes are not valid {}", text.encoding_name()),
            );
            return self
                .findings
                .push(finding.help("the file is damaged, or mixes two encodings"));
        }
        if text.is_guess() {
            let at = text.as_str().find(|c: char| !c.is_ascii()).unwrap_or(0);
            let finding = Diagnostic::new(
                Code::LegacyEncoding,
                character(at),
                format!(
                    "this file is not Unicode, and was read as {}",
                    text.encoding_name()
                ),
            );
            self.findings.push(
                finding
                    .label("check that this reads as it should")
                    .help("save the file as UTF-8"),
            );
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
        Some(Request {
            path,
            role,
            is_label_file: role == Role::Labels,
            format: None,
            named_at: Some(span),
            root,
        })
    }
}
