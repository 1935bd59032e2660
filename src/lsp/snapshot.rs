//! One project as it was at one moment, with its findings.

use std::path::Path;
use std::sync::OnceLock;

use self_cell::self_cell;

use super::positions::Lines;
use crate::compile::Analysis;
use crate::diagnostic::Diagnostic;
use crate::edition::Inferences;
use crate::error::Error;
use crate::product::findings_of;
use crate::rdf::Statement;
use crate::report::coverage;
use crate::source::{FileId, SourceFile};
use crate::syntax::Spellings;

self_cell!(
    struct Spelt {
        owner: Analysis,
        #[covariant]
        dependent: Spellings,
    }
);

/// What only some requests need is worked out for the first of them.
pub(super) struct Snapshot {
    spelt: Spelt,
    pub(super) findings: Vec<Diagnostic>,
    /// What the command line prints after the findings.
    pub(super) notes: Vec<String>,
    /// By file.
    lines: Vec<OnceLock<Lines>>,
    inferred: OnceLock<Vec<Statement>>,
}

impl Snapshot {
    /// Runs the lints and the reasoner.
    pub(super) fn new(analysis: Analysis) -> Result<Self, Error> {
        let (analysis, settled) = findings_of(analysis)?;
        let gaps = settled
            .coverage
            .as_ref()
            .map(coverage::gaps)
            .unwrap_or_default();
        let mut notes = settled.notes;
        notes.extend(gaps.strip_prefix("; ").map(String::from));

        let files = analysis.workspace.sources.files().iter();
        Ok(Self {
            lines: files.map(|_| OnceLock::new()).collect(),
            spelt: Spelt::new(analysis, Analysis::spellings),
            findings: settled.findings,
            notes,
            inferred: OnceLock::new(),
        })
    }

    pub(super) fn analysis(&self) -> &Analysis {
        self.spelt.borrow_owner()
    }

    pub(super) fn spellings(&self) -> &Spellings<'_> {
        self.spelt.borrow_dependent()
    }

    pub(super) fn file(&self, file: FileId) -> &SourceFile {
        &self.analysis().workspace.sources[file]
    }

    pub(super) fn file_at(&self, path: &Path) -> Option<&SourceFile> {
        Some(self.file(self.analysis().workspace.file_at(path)?))
    }

    pub(super) fn lines(&self, file: FileId) -> &Lines {
        self.lines[file.index()].get_or_init(|| Lines::new(&self.file(file).content))
    }

    /// The direct parents and the equivalences that no file states.
    pub(super) fn inferred(&self) -> &[Statement] {
        self.inferred.get_or_init(|| {
            let analysis = self.analysis();
            let mode = analysis.workspace.settings.reasoner;
            let context = analysis.context().with_reasoner(mode, Inferences::All);
            context.classification().inferred
        })
    }
}
