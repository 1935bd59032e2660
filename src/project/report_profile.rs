//! Reads a profile of ROBOT's report, and finds the queries that it lists.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::files::confine;
use super::rules::is_profile;
use super::workspace::RuleUse;
use super::{Workspace, paths};
use crate::error::Error;
use crate::source::{FileId, Span, Text};

/// `LEVEL<TAB>rule`. Both are parts of the profile's text.
pub(crate) struct ProfileLine<'a> {
    pub(crate) level: &'a str,
    /// The name of a check, or `file:` and a path. Empty if the line has one word.
    pub(crate) rule: &'a str,
}

impl<'a> ProfileLine<'a> {
    /// All but the empty lines and the comments. Spaces do for the tab.
    pub(crate) fn all(text: &'a str) -> impl Iterator<Item = Self> {
        text.lines()
            .map(str::trim)
            .filter(|line| !line.is_empty() && !line.starts_with('#'))
            .map(|line| {
                let end = line.find(char::is_whitespace).unwrap_or(line.len());
                let (level, rest) = line.split_at(end);
                Self {
                    level,
                    rule: rest.trim_start(),
                }
            })
    }

    /// The path in `file:a.rq`, `file:./a.rq` or `file:///home/a.rq`.
    pub(crate) fn query(&self) -> Option<&'a str> {
        let path = self.rule.strip_prefix("file:")?;
        Some(path.strip_prefix("//").unwrap_or(path))
    }
}

impl Workspace {
    /// ROBOT takes a path from the folder in which it runs. That is mostly the profile's, and else the project's.
    fn query_places(&self, profile: &Path, written: &str) -> [PathBuf; 2] {
        let beside = profile.parent().unwrap_or(profile);
        let project = self
            .folder()
            .unwrap_or_else(|| self.project.working_directory.clone());
        [beside, &project].map(|folder| paths::normalize(&folder.join(written)))
    }

    /// `None` once a fault is reported.
    pub(crate) fn read_listed_query(
        &mut self,
        profile: &RuleUse,
        written: &str,
        span: Span,
    ) -> Result<Option<FileId>, Error> {
        let files = &*self.project.files;
        let [beside, in_project] = self.query_places(&profile.path, written);
        let is_there =
            |path: &Path| confine(files, path, &profile.root).is_ok() && files.exists(path);
        let path = if !is_there(&beside) && is_there(&in_project) {
            in_project
        } else {
            beside
        };
        if let Err(forbidden) = confine(files, &path, &profile.root) {
            self.findings.push(forbidden.finding(span, written));
            return Ok(None);
        }
        self.read_text(&path, Some(span), Arc::clone(&profile.root))
    }

    /// Each path at which a profile looks for a query, with its links resolved.
    pub(super) fn places_of_listed_queries(&self) -> Vec<PathBuf> {
        let mut places = Vec::new();
        for profile in self.rule_uses.iter().filter(|used| is_profile(&used.path)) {
            // One that cannot be read is reported when the project is checked.
            let Ok(Some(bytes)) = self.project.read(&profile.path) else {
                continue;
            };
            let text = Text::decode(bytes);
            for written in ProfileLine::all(text.as_str()).filter_map(|line| line.query()) {
                let paths = self.query_places(&profile.path, written);
                places.extend(paths.map(|path| self.project.resolve(&path)));
            }
        }
        places
    }
}
