//! Finds the files of a project's rules. They are read only after its ontology, since one may be part of that too.

use std::path::Path;
use std::sync::Arc;

use super::read::Request;
use super::{RuleUse, Workspace};
use crate::diagnostic::{Code, Diagnostic};
use crate::error::Error;
use crate::format::Format;
use crate::source::{FileId, Role, Span};

/// Whether a rule's file is a profile, by its extension.
pub(crate) fn is_profile(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    extension.eq_ignore_ascii_case("txt")
}

/// In a `use` or a `--rule`, this word names the built-in OBO report and no file.
pub(super) const OBO_REPORT: &str = "obo";

/// Whether a file is a SPARQL query, by its extension.
pub(crate) fn is_query(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    extension.eq_ignore_ascii_case("rq") || extension.eq_ignore_ascii_case("sparql")
}

/// Whether a wildcard in a `use` picks a file: a query, a report profile, or shapes in any RDF syntax.
pub(super) fn may_be_rule(path: &Path) -> bool {
    let is_rdf = Format::from_path(path).is_some_and(Format::is_self_contained);
    is_rdf || is_query(path) || is_profile(path)
}

impl Workspace {
    /// Those of the command line have the defaults of a `[[rules]]`.
    pub(super) fn add_rules_of_flags(&mut self) {
        let names = self.project.options.rules.iter();
        for name in names.filter(|name| name.as_os_str() != OBO_REPORT) {
            let path = self.project.absolute(name);
            self.rule_uses.push(RuleUse {
                table: None,
                root: self.project.root_of(&path).into(),
                path,
                named_at: None,
            });
        }
    }

    /// The place in `Settings::rules` of each table that uses the OBO report, and `None` if the command line does.
    pub(crate) fn tables_with_obo_report(&self) -> Vec<Option<usize>> {
        let mut tables = Vec::new();
        for (place, table) in self.settings.rules.iter().enumerate() {
            if table.uses.iter().any(|(name, _)| name == OBO_REPORT) {
                tables.push(Some(place));
            }
        }
        let mut flags = self.project.options.rules.iter();
        if flags.any(|name| name.as_os_str() == OBO_REPORT) {
            tables.push(None);
        }
        tables
    }

    /// Each use with its file, and each file once for a table. A file that cannot be read has its finding.
    pub(crate) fn read_rules(&mut self) -> Result<Vec<(RuleUse, FileId)>, Error> {
        if !self.project.options.purpose.checks() || self.has_faulty_manifest() {
            return Ok(Vec::new());
        }
        let mut read: Vec<(RuleUse, FileId)> = Vec::new();
        for rule in self.rule_uses.clone() {
            let file = self.read_text(&rule.path, rule.named_at, Arc::clone(&rule.root))?;
            let is_new = |file: &FileId| {
                !read
                    .iter()
                    .any(|(other, own)| own == file && other.table == rule.table)
            };
            if let Some(file) = file.filter(is_new) {
                read.push((rule, file));
            }
        }
        Ok(read)
    }

    /// The name and the text of each rule and of the baseline. One that cannot be read is left out.
    pub(crate) fn side_files(&self) -> Vec<(String, String)> {
        let rules = self.rule_uses.iter().map(|rule| rule.path.clone());
        let mut files = Vec::new();
        for path in rules.chain(self.baseline_path()) {
            let resolved = self.project.resolve(&path);
            if self.roots.iter().any(|root| resolved.starts_with(root))
                && let Ok(Some(bytes)) = self.project.read(&path)
            {
                let text = String::from_utf8_lossy(&bytes).into_owned();
                files.push((self.project.display(&path), text));
            }
        }
        files
    }

    pub(crate) fn has_shapes(&self) -> bool {
        let mut uses = self.rule_uses.iter();
        uses.any(|rule| Format::from_path(&rule.path).is_some())
    }

    /// Reads a query that the command line names.
    pub(crate) fn read_query(&mut self, path: &Path) -> Result<Option<FileId>, Error> {
        let path = self.project.absolute(path);
        self.read_text(&path, None, self.project.root_of(&path).into())
    }

    /// Reads a file that is no ontology of the project, unless it is one already. `None` if that gave an error.
    pub(super) fn read_text(
        &mut self,
        path: &Path,
        named_at: Option<Span>,
        root: Arc<Path>,
    ) -> Result<Option<FileId>, Error> {
        let before = self.findings.len();
        let request = Request::new(path.into(), Role::Manifest, named_at, root);
        self.read_all(vec![request])?;
        let new = &mut self.findings[before..];
        for finding in new
            .iter_mut()
            .filter(|finding| finding.code == Code::Manifest)
        {
            finding.code = Code::Syntax;
        }
        let is_error = |finding: &Diagnostic| finding.code.is_always_error();
        if new.iter().any(is_error) {
            return Ok(None);
        }
        Ok(self.file_at(&self.project.resolve(path)))
    }
}
