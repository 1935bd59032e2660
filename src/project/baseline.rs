//! `hoot.baseline`: the findings that a project had when it turned its gate on.
//!
//! It is JSON, one value on each line and sorted, so that version control merges it line by line.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::Origin;
use super::Workspace;
use super::files::{ForbiddenPath, confine};
use super::read::Request;
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::error::Error;
use crate::source::{FileId, Role, SourceFile, Span};

const NAME: &str = "hoot.baseline";
const VERSION: u64 = 1;
const REWRITE: &str = "`hootc check --write-baseline` writes the file anew";

#[derive(Debug, Serialize, Deserialize)]
struct Header {
    version: u64,
}

/// What a finding is known by, wherever its line moves. The code is text, since another release may have written it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Key {
    code: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    rule: Option<String>,
    #[serde(flatten)]
    subject: Subject,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(untagged, expecting = "expected `terms`, or `file` and `text`")]
enum Subject {
    Terms { terms: Vec<String> },
    Text { file: String, text: String },
}

#[derive(Debug, Serialize, Deserialize)]
struct Line {
    #[serde(flatten)]
    key: Key,
    count: u32,
}

/// How many findings there are of each key.
#[derive(Clone, Debug, Default)]
pub(crate) struct Baseline(BTreeMap<Key, usize>);

impl Key {
    /// `None` for what is always an error, which no baseline suppresses.
    fn of(finding: &Diagnostic, workspace: &Workspace) -> Option<Self> {
        Self::at(finding.span, finding, workspace)
    }

    /// The key that `finding` would have at `span`.
    fn at(span: Span, finding: &Diagnostic, workspace: &Workspace) -> Option<Self> {
        if finding.code.is_always_error() {
            return None;
        }
        let rule = finding.rule.as_ref().map(|rule| rule.name.clone());
        if !finding.terms.is_empty() {
            return Some(Self {
                rule,
                ..Self::of_terms(finding.code, &finding.terms)
            });
        }
        Some(Self {
            code: finding.code.name().into(),
            rule,
            subject: Subject::Text {
                file: workspace.path_in_project(span.file),
                text: excerpt(workspace.sources.slice(span).trim()),
            },
        })
    }

    fn of_terms(code: Code, terms: &[String]) -> Self {
        // Some lints list their terms in the order of the sources.
        let mut terms = terms.to_vec();
        terms.sort_unstable();
        Self {
            code: code.name().into(),
            rule: None,
            subject: Subject::Terms { terms },
        }
    }
}

impl Baseline {
    pub(crate) fn of(findings: &[Diagnostic], workspace: &Workspace) -> Self {
        let mut counts = BTreeMap::new();
        for key in findings
            .iter()
            .filter_map(|finding| Key::of(finding, workspace))
        {
            *counts.entry(key).or_default() += 1;
        }
        Self(counts)
    }

    /// How many findings of the lints that pass `test` it holds.
    pub(crate) fn count(&self, test: impl Fn(Code) -> bool) -> usize {
        let counts = self
            .0
            .iter()
            .filter(|(key, _)| Code::from_name(&key.code).is_some_and(&test));
        counts.map(|(_, count)| count).sum()
    }

    /// Drops the findings that it lists, the earliest first. Returns the entries that are left over.
    pub(crate) fn suppress(
        mut self,
        findings: &mut Vec<Diagnostic>,
        workspace: &Workspace,
    ) -> Self {
        findings.retain(|finding| !self.take(Key::of(finding, workspace)));
        // These come second, so that they take no entry that another finding matches exactly.
        findings.retain(|finding| {
            let mut spans = finding.former_spans.iter();
            !spans.any(|&span| self.take(Key::at(span, finding, workspace)))
        });
        // Several findings may have taken the place of one, so none uses its entry up for the others.
        let mut matched = Vec::new();
        findings.retain(|finding| {
            let before = matched.len();
            for former in &finding.formerly {
                let key = Key::of_terms(former.code, &former.terms);
                if self.0.get(&key).is_some_and(|&count| count > 0) {
                    matched.push(key);
                }
            }
            matched.len() == before
        });
        for key in matched {
            self.take(Some(key));
        }
        self
    }

    /// Uses up one finding of this key, if any is left.
    fn take(&mut self, key: Option<Key>) -> bool {
        match key.and_then(|key| self.0.get_mut(&key)) {
            Some(count) if *count > 0 => {
                *count -= 1;
                true
            }
            _ => false,
        }
    }

    pub(crate) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(
            out,
            "{}",
            serde_json::to_string(&Header { version: VERSION })?
        )?;
        for (key, &count) in &self.0 {
            let line = Line {
                key: key.clone(),
                count: crate::source::narrow(count),
            };
            writeln!(out, "{}", serde_json::to_string(&line)?)?;
        }
        Ok(())
    }

    fn parse(file: &SourceFile) -> Result<Self, Box<Diagnostic>> {
        let fault = |line: &str, message: String, help: &str| {
            Box::new(Diagnostic::new(Code::Manifest, file.span_of(line), message).help(help))
        };

        let mut lines = file.text().lines().filter(|line| !line.trim().is_empty());
        let first = lines.next().unwrap_or(file.text());
        match serde_json::from_str(first) {
            Ok(Header { version: VERSION }) => {}
            Ok(Header { version }) if version > VERSION => {
                let message = format!(
                    "this baseline has version {version}, and this hootc reads version {VERSION}"
                );
                return Err(fault(
                    first,
                    message,
                    "a later hootc wrote it; install that release",
                ));
            }
            _ => {
                return Err(fault(
                    first,
                    "expected the baseline's version".into(),
                    REWRITE,
                ));
            }
        }

        let mut counts = BTreeMap::new();
        for line in lines {
            let Ok(Line { key, count }) = serde_json::from_str(line) else {
                return Err(fault(
                    line,
                    "this is no entry of a baseline".into(),
                    REWRITE,
                ));
            };
            *counts.entry(key).or_default() += count as usize;
        }
        Ok(Self(counts))
    }
}

impl Workspace {
    /// Where the baseline is or would be, with links resolved. `None` without a manifest.
    pub(crate) fn baseline_path(&self) -> Option<PathBuf> {
        let paths = self.baseline_paths();
        let mut existing = paths.iter().filter(|path| self.project.files.exists(path));
        if self.project.options.records_baseline {
            paths.first().cloned()
        } else {
            existing.next().or(paths.first()).cloned()
        }
    }

    /// That of `X.toml` is `X.baseline`. While there is none, `hoot.baseline` is read: release 0.1
    /// gave that to every manifest in a folder.
    pub(super) fn baseline_paths(&self) -> Vec<PathBuf> {
        let Some(folder) = self.folder() else {
            return Vec::new();
        };
        let names = [&self.baseline_name(), NAME];
        names
            .map(|name| self.project.resolve(&folder.join(name)))
            .into()
    }

    fn baseline_name(&self) -> String {
        match &self.project.origin {
            Origin::Manifest(path) => {
                let stem = path.file_stem().unwrap_or_default();
                format!("{}.baseline", stem.to_string_lossy())
            }
            Origin::Files(_) => NAME.into(),
        }
    }

    /// The project's baseline, if it has a sound one and is not about to replace it.
    pub(crate) fn read_baseline(&mut self) -> Result<Option<Baseline>, Error> {
        let (Some(path), Some(root)) = (self.baseline_path(), self.roots.first().cloned()) else {
            return Ok(None);
        };

        let manifest = Span::new(FileId::new(0), 0..0);
        // A link could otherwise send `--write-baseline` to any file.
        let forbidden = match confine(&*self.project.files, &path, &root) {
            Err(forbidden) => Some(forbidden),
            Ok(_) if path.extension() != Some("baseline".as_ref()) => {
                Some(ForbiddenPath::OutsideRoot)
            }
            Ok(_) => None,
        };
        if let Some(forbidden) = forbidden {
            self.findings
                .push(forbidden.finding(manifest, &self.baseline_name()));
            return Ok(None);
        }
        if self.project.options.records_baseline || !self.project.files.exists(&path) {
            return Ok(None);
        }

        let faults = self.findings.len();
        let request = Request::new(path.clone(), Role::Manifest, Some(manifest), root);
        self.read_all(vec![request])?;
        if self.findings.len() > faults {
            return Ok(None);
        }
        let Some(file) = self.file_at(&path) else {
            return Ok(None);
        };

        match Baseline::parse(&self.sources[file]) {
            Ok(baseline) => Ok(Some(baseline)),
            Err(finding) => {
                self.findings.push(*finding);
                Ok(None)
            }
        }
    }
}
