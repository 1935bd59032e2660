//! Finds the files that the manifest names.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use globset::GlobSet;

use super::files::{ForbiddenPath, Walk, confine};
use super::patterns::{self, WILDCARDS, glob_set};
use super::read::Request;
use super::rules::{self, OBO_REPORT};
use super::{Located, Project, RuleUse, Workspace, manifest, paths, skipped};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::edition::Edition;
use crate::error::Error;
use crate::format::Format;
use crate::source::{FileId, Role, Span};

impl Workspace {
    /// Reads the manifest, and returns the files that it names.
    pub(super) fn read_manifest(&mut self, path: &Path) -> Result<Vec<Request>, Error> {
        let project = self.project.clone();
        let folder = self.folder().unwrap_or_default();
        let root: Arc<Path> = project.root_of(path).into();

        if confine(&*project.files, path, &root).is_err() {
            return Err(Error::usage(format!(
                "`{}` lies outside the project root `{}`",
                project.display(path),
                root.display()
            )));
        }
        let request = Request::new(path.into(), Role::Manifest, None, Arc::clone(&root));
        self.read_all(vec![request])?;
        if !self.has_faulty_manifest() {
            let faults;
            (self.settings, faults) = manifest::parse(&self.sources[FileId::new(0)]);
            self.findings.extend(faults);
        }

        self.place_outputs(&folder, &root);
        let mut discovery = Discovery {
            project: &project,
            folder: &folder,
            root: &root,
            edition: self.edition(),
            wants: Wants::Rules,
            exclude: GlobSet::empty(),
            never_picked: self.output_paths(),
            skipped: BTreeSet::new(),
            passed_over: Vec::new(),
        };

        for (table, rules) in self.settings.rules.iter().enumerate() {
            for pattern in rules.uses.iter().filter(|(name, _)| name != OBO_REPORT) {
                for path in discovery.files(pattern, &mut self.findings)? {
                    self.rule_uses.push(RuleUse {
                        table: Some(table),
                        path,
                        named_at: Some(pattern.1),
                        root: Arc::clone(&root),
                    });
                }
            }
        }
        discovery.wants = Wants::Ontologies;
        discovery.exclude = glob_set(&self.settings.exclude, &mut self.findings);
        let rule_files = self
            .rule_uses
            .iter()
            .map(|rule| project.resolve(&rule.path));
        discovery.never_picked.extend(rule_files);

        let mut requests = Vec::new();
        for (patterns, role) in [
            (&self.settings.sources, Role::Source),
            (&self.settings.labels, Role::Labels),
            (&self.settings.imports, Role::Import),
        ] {
            for pattern in patterns {
                for path in discovery.files(pattern, &mut self.findings)? {
                    requests.push(Request::new(path, role, Some(pattern.1), Arc::clone(&root)));
                }
                let passed_over = std::mem::take(&mut discovery.passed_over);
                if role == Role::Source {
                    self.passed_over
                        .extend(passed_over.into_iter().map(|path| (path, pattern.1)));
                }
            }
            // `exclude` narrows the sources. A file that it names may still be a label file or an import.
            discovery.exclude = GlobSet::empty();
        }

        if self.has_faulty_manifest() {
            return Ok(Vec::new());
        }
        self.skipped = discovery.skipped;
        Ok(requests)
    }

    /// Makes the outputs' paths absolute, and reports those that may not be written.
    fn place_outputs(&mut self, folder: &Path, root: &Path) {
        for output in self
            .settings
            .recipes_mut()
            .flat_map(|recipe| &mut recipe.outputs)
        {
            let (Some(path), Some(span)) = (&mut output.path, output.span) else {
                continue;
            };
            let name = path.to_string_lossy();
            match confine(&*self.project.files, &folder.join(&path), root) {
                Err(forbidden) => self.findings.push(forbidden.finding(span, &name)),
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
    edition: Edition,
    exclude: GlobSet,
    wants: Wants,
    /// The outputs and the files of rules. No wildcard picks them.
    never_picked: Vec<PathBuf>,
    skipped: BTreeSet<PathBuf>,
    /// The files that the last pattern matched and did not pick, with their links resolved.
    passed_over: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wants {
    Ontologies,
    Rules,
}

/// What a walk found for one pattern.
#[derive(Default)]
struct Matches {
    picked: Vec<PathBuf>,
    /// Those with an extension that the edition does not imply.
    skipped: Vec<PathBuf>,
    /// Those with an extension that hootc does not know.
    unknown: Vec<PathBuf>,
    /// One finding for each link that leads where a project may not go.
    forbidden: Vec<Diagnostic>,
}

impl ForbiddenPath {
    pub(super) fn finding(self, span: Span, path: &str) -> Diagnostic {
        let finding = |what| {
            Diagnostic::new(
                Code::OutsideProject,
                span,
                format!("`{}` {what}", excerpt(path)),
            )
        };
        match self {
            Self::OutsideRoot => finding("lies outside the project root").help(
                "the root is the git work tree, or else the project's folder; `--root` widens it",
            ),
            Self::InGitFolder => finding("lies in `.git`, which is no part of a project"),
            Self::BrokenLink => {
                finding("passes a symbolic link that leads to no file in the project")
            }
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
        &mut self,
        (written, span): &Located,
        findings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<PathBuf>, Error> {
        let files = &*self.project.files;
        let pattern = patterns::normalize(written);
        let whole = self.folder.join(&pattern);

        // `ontology/core/*.ttl` is a walk of `ontology/core/` for `*.ttl`.
        let (base, glob) = match pattern.find(WILDCARDS) {
            Some(first) if !files.exists(&whole) => {
                pattern.split_at(pattern[..first].rfind('/').map_or(0, |slash| slash + 1))
            }
            _ => (&*pattern, "**"),
        };
        let base = self.folder.join(base);
        if let Err(forbidden) = confine(files, &base, self.root) {
            findings.push(forbidden.finding(*span, written));
            return Ok(Vec::new());
        }

        let is_one_file = base == whole && files.exists(&base) && !files.is_folder(&base);
        if is_one_file && self.is_excluded(&base) {
            return Ok(Vec::new());
        }
        if is_one_file {
            return Ok(vec![base]);
        }

        let Some(set) = patterns::matcher(glob, *span, findings) else {
            return Ok(Vec::new());
        };
        let matches = self.walk(&base, glob, &set, *span)?;
        if matches.picked.is_empty() && matches.forbidden.is_empty() && self.wants == Wants::Rules {
            let message = format!("`{}` matches no rule file", excerpt(written));
            let help = "a pattern is relative to `hoot.toml`; a rule that cannot run never passes";
            findings.push(Diagnostic::new(Code::MissingFile, *span, message).help(help));
        } else if matches.picked.is_empty() && matches.forbidden.is_empty() {
            let help = if matches.skipped.is_empty() {
                "a pattern is relative to `hoot.toml`, picks known extensions only, \
                 and never picks an output or an excluded file"
                    .into()
            } else {
                skipped::how_to_pick()
            };
            let message = format!("`{}` matches no ontology file", excerpt(written));
            findings.push(Diagnostic::new(Code::MissingFile, *span, message).help(help));
        }
        findings.extend(matches.forbidden);
        self.passed_over.extend(matches.unknown);

        self.skipped.extend(matches.skipped);
        Ok(matches.picked)
    }

    fn walk(&self, base: &Path, glob: &str, set: &GlobSet, span: Span) -> Result<Matches, Error> {
        let files = &*self.project.files;
        let depth = if glob.contains("**") {
            usize::MAX
        } else {
            glob.split('/').count()
        };
        let walk = Walk {
            folder: base,
            depth,
            hidden: glob.starts_with('.') || glob.contains("/."),
            root: self.root,
        };
        let found = files
            .walk(walk)
            .map_err(|cause| Error::io("list", base, cause))?;

        let mut matches = Matches::default();
        for path in found.into_iter().filter(|path| !self.is_excluded(path)) {
            let within = path.strip_prefix(base).unwrap_or(&path);
            let is_readable = match self.wants {
                Wants::Ontologies => Format::from_path(&path).is_some(),
                Wants::Rules => rules::may_be_rule(&path),
            };
            let is_match = is_readable && set.is_match(within);
            // A walk yields a folder only if it is a link that leads out of the root.
            let may_hide_matches =
                !is_readable && within.components().count() < depth && files.is_folder(&path);
            if !is_readable
                && skipped::may_be_ontology(&path)
                && set.is_match(within)
                && let Ok(resolved) = confine(files, &path, self.root)
                && !self.never_picked.contains(&resolved)
            {
                matches.unknown.push(resolved);
            }
            if !is_match && !may_hide_matches {
                continue;
            }

            let is_skipped = is_match
                && self.wants == Wants::Ontologies
                && !self.edition.implied_extensions.include(&path)
                && !patterns::spells_extension_of(glob, &path);
            match confine(files, &path, self.root) {
                Ok(resolved) if !is_match || self.never_picked.contains(&resolved) => {}
                Ok(resolved) if is_skipped => matches.skipped.push(resolved),
                Ok(_) => matches.picked.push(path),
                Err(_) if is_skipped => {}
                Err(forbidden) => {
                    let name = self.project.display(&path);
                    matches.forbidden.push(forbidden.finding(span, &name));
                }
            }
        }
        Ok(matches)
    }
}
