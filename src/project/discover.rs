//! Finds the files that the manifest names.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use globset::{Glob, GlobBuilder, GlobSet, GlobSetBuilder};

use super::files::{Trespass, Walk, confine};
use super::load::Request;
use super::settings::Located;
use super::{Project, Workspace, manifest, paths};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::error::Error;
use crate::format::Format;
use crate::limits;
use crate::source::{FileId, Role, Span};

fn tidy(pattern: &str) -> String {
    pattern
        .replace('\\', "/")
        .trim_start_matches("./")
        .trim_end_matches('/')
        .to_owned()
}

/// `*.howl` also matches `FRUIT.HOWL`, since an extension means the same in any case.
fn glob(pattern: &str, span: Span, findings: &mut Vec<Diagnostic>) -> Option<Glob> {
    if pattern.len() > limits::PATTERN_BYTES {
        let message = format!(
            "this pattern is longer than {} bytes",
            limits::PATTERN_BYTES
        );
        findings.push(Diagnostic::new(Code::LimitExceeded, span, message));
        return None;
    }
    let pattern = match pattern
        .rsplit_once("*.")
        .filter(|_| Format::from_path(Path::new(pattern)).is_some())
    {
        Some((stem, extension)) => extension.chars().fold(format!("{stem}*."), |glob, c| {
            format!("{glob}[{}{}]", c.to_lowercase(), c.to_uppercase())
        }),
        None => pattern.to_owned(),
    };
    let glob = GlobBuilder::new(&pattern).literal_separator(true).build();
    glob.map_err(|error| {
        findings.push(Diagnostic::new(
            Code::Manifest,
            span,
            format!("this is not a valid pattern: {}", error.kind()),
        ));
    })
    .ok()
}

fn build(
    globs: impl Iterator<Item = Glob>,
    span: Option<Span>,
    findings: &mut Vec<Diagnostic>,
) -> GlobSet {
    let mut set = GlobSetBuilder::new();
    globs.for_each(|glob| _ = set.add(glob));
    set.build().unwrap_or_else(|error| {
        findings.extend(span.map(|span| {
            Diagnostic::new(
                Code::Manifest,
                span,
                format!("this is not a valid pattern: {}", error.kind()),
            )
        }));
        GlobSet::empty()
    })
}

/// Matches paths relative to the manifest. A pattern that matches a folder matches all within it.
pub(super) fn glob_set(patterns: &[Located], findings: &mut Vec<Diagnostic>) -> GlobSet {
    let mut globs = Vec::new();
    for (pattern, span) in patterns {
        if let Some(itself) = glob(&tidy(pattern), *span, findings) {
            globs.extend(
                [
                    Some(itself),
                    glob(&format!("{}/**", tidy(pattern)), *span, findings),
                ]
                .into_iter()
                .flatten(),
            );
        }
    }
    build(
        globs.into_iter(),
        patterns.first().map(|pattern| pattern.1),
        findings,
    )
}

impl Workspace {
    /// Reads the manifest, and returns the files that it names.
    pub(super) fn read_manifest(&mut self, path: &Path) -> Result<Vec<Request>, Error> {
        let project = self.project.clone();
        let (folder, root): (_, Arc<Path>) = (
            self.folder().unwrap_or_default(),
            project.root_of(path).into(),
        );
        let request = |path: PathBuf, role, named_at| Request {
            path,
            role,
            is_label_file: role == Role::Labels,
            format: None,
            named_at,
            root: Arc::clone(&root),
        };
        if confine(&*project.files, path, &root).is_err() {
            return Err(Error::usage(format!(
                "`{}` lies outside the project root `{}`",
                project.display(path),
                root.display()
            )));
        }
        self.read_all(vec![request(path.into(), Role::Manifest, None)])?;
        if !self.has_faulty_manifest() {
            let faults;
            (self.settings, faults) = manifest::parse(&self.sources[FileId::new(0)]);
            self.findings.extend(faults);
        }
        self.place_outputs(&folder, &root);
        let outputs = self
            .settings
            .outputs
            .iter()
            .filter_map(|output| Some(project.resolve(output.path.as_ref()?)))
            .collect();
        let exclude = glob_set(&self.settings.exclude, &mut self.findings);
        let mut discovery = Discovery {
            project: &project,
            folder: &folder,
            root: &root,
            exclude,
            outputs,
        };
        let mut requests = Vec::new();
        for (patterns, role) in [
            (&self.settings.sources, Role::Source),
            (&self.settings.labels, Role::Labels),
            (&self.settings.imports, Role::Import),
        ] {
            for pattern in patterns {
                requests.extend(
                    discovery
                        .files(pattern, &mut self.findings)?
                        .into_iter()
                        .map(|path| request(path, role, Some(pattern.1))),
                );
            }
            // `exclude` narrows the sources. A file that it names may still be a label file or an import.
            discovery.exclude = GlobSet::empty();
        }
        Ok(if self.has_faulty_manifest() {
            Vec::new()
        } else {
            requests
        })
    }

    /// Makes the outputs' paths absolute, and reports those that may not be written.
    fn place_outputs(&mut self, folder: &Path, root: &Path) {
        for output in &mut self.settings.outputs {
            let (Some(path), Some(span)) = (&mut output.path, output.span) else {
                continue;
            };
            let name = path.to_string_lossy();
            match confine(&*self.project.files, &folder.join(&path), root) {
                Err(trespass) => self.findings.push(trespass.finding(span, &name)),
                // Writing to a pipe might never end.
                Ok(resolved)
                    if self
                        .project
                        .files
                        .file_type(&resolved)
                        .is_some_and(|kind| !kind.is_file()) =>
                {
                    let message = format!("`{name}` is not a regular file");
                    self.findings
                        .push(Diagnostic::new(Code::Manifest, span, message));
                }
                Ok(_) => {}
            }
            *path = folder.join(&path);
        }
    }
}

struct Discovery<'a> {
    project: &'a Project,
    /// The manifest's folder.
    folder: &'a Path,
    root: &'a Path,
    exclude: GlobSet,
    /// An output is never a source.
    outputs: Vec<PathBuf>,
}

impl Trespass {
    pub(super) fn finding(self, span: Span, path: &str) -> Diagnostic {
        let finding = |what| {
            Diagnostic::new(
                Code::OutsideProject,
                span,
                format!("`{}` {what}", excerpt(path)),
            )
        };
        match self {
            Self::Outside => finding("lies outside the project root").help(
                "the root is the git work tree, or else the project's folder; `--root` widens it",
            ),
            Self::Git => finding("lies in `.git`, which is no part of a project"),
            Self::Link => finding("passes a symbolic link that leads to no file in the project"),
        }
    }
}

impl Discovery<'_> {
    fn is_excluded(&self, path: &Path) -> bool {
        self.exclude
            .is_match(paths::relative(&paths::normalize(path), self.folder))
    }

    /// The files of one pattern.
    fn files(
        &self,
        (written, span): &Located,
        findings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<PathBuf>, Error> {
        let (files, pattern) = (&self.project.files, tidy(written));
        let whole = self.folder.join(&pattern);
        let (base, rest) = match pattern
            .find(['*', '?', '[', '{'])
            .filter(|_| !files.exists(&whole))
        {
            Some(first) => {
                pattern.split_at(pattern[..first].rfind('/').map_or(0, |slash| slash + 1))
            }
            None => (&*pattern, "**"),
        };
        let base = self.folder.join(base);
        if let Err(trespass) = confine(&**files, &base, self.root) {
            findings.push(trespass.finding(*span, written));
            return Ok(Vec::new());
        }
        if base == whole && files.exists(&base) && !files.is_folder(&base) {
            return Ok(Some(base)
                .into_iter()
                .filter(|path| !self.is_excluded(path))
                .collect());
        }
        let Some(glob) = glob(rest, *span, findings) else {
            return Ok(Vec::new());
        };
        let matcher = build([glob].into_iter(), Some(*span), findings);
        let depth = if rest.contains("**") {
            usize::MAX
        } else {
            rest.split('/').count()
        };
        let walk = Walk {
            folder: &base,
            depth,
            hidden: rest.starts_with('.') || rest.contains("/."),
            root: self.root,
        };
        let mut found = files
            .walk(walk)
            .map_err(|cause| Error::io("list", &base, cause))?;
        found.retain(|path| !self.is_excluded(path));
        let mut is_faulty = false;
        found.retain(|path| {
            let within = path.strip_prefix(&base).unwrap_or(path);
            let is_match = matcher.is_match(within) && Format::from_path(path).is_some();
            // A folder is among the files only if it is a link that leads out of the root.
            if !is_match
                && (within.components().count() >= depth
                    || Format::from_path(path).is_some()
                    || !files.is_folder(path))
            {
                return false;
            }
            let resolved = confine(&**files, path, self.root).map_err(|trespass| {
                is_faulty = true;
                findings.push(trespass.finding(*span, &self.project.display(path)));
            });
            is_match && resolved.is_ok_and(|resolved| !self.outputs.contains(&resolved))
        });
        if found.is_empty() && !is_faulty {
            let finding = Diagnostic::new(
                Code::MissingFile,
                *span,
                format!("`{}` matches no ontology file", excerpt(written)),
            );
            findings.push(finding.help(
                "a pattern is relative to `hoot.toml`, picks known extensions only, \
                 and never picks an output or an excluded file",
            ));
        }
        Ok(found)
    }
}
