//! Makes the one graph that is written: the sources' statements under a single header.

use foldhash::HashSet;

use super::declarations::{external_declarations, well_known_declarations};
use super::header::Header;
use super::reduce::with_their_expressions;
use crate::compile::{Analysis, Checked};
use crate::diagnostic::Diagnostic;
use crate::edition::RestatedAxioms;
use crate::owl;
use crate::project::{External, Purpose};
use crate::rdf::{Graph, Ontology, Statement, TermId};
use crate::source::{FileId, Role};

/// How the merged graph differs from the statements of an analysis.
///
/// Planning only borrows the analysis. The statements are handed to [`Merge::apply`] apart from it,
/// so that the last product can take them over instead of a copy.
pub(super) struct Merge {
    selection: Selection,
    added: Vec<Statement>,
    /// `None` if every header stays as it is.
    header: Option<Header>,
    term_count: usize,
}

impl Merge {
    pub(super) fn plan(analysis: &Analysis, checked: &Checked) -> Self {
        let Analysis {
            workspace,
            ontology,
            ..
        } = analysis;
        let is_conversion = workspace.project.options.purpose == Purpose::Convert;
        let mut selection = Selection::new(analysis, &checked.revision.removed);
        if workspace.edition().restated_axioms == RestatedAxioms::WrittenOnce && !is_conversion {
            selection.drop_restated(ontology);
        }

        let mut added = Vec::new();
        if workspace.settings.external == External::Declare {
            added = external_declarations(ontology, &checked.revision.added, &selection);
            if workspace.edition().declares_well_known {
                added.extend(well_known_declarations(ontology, &selection));
            }
        }
        added.extend(&checked.revision.added);
        let implied = ontology.implied.iter();
        added.extend(implied.filter(|declaration| selection.merges(declaration.span.file)));

        let header = if is_conversion {
            None
        } else {
            Some(Header::plan(analysis, checked.header, &selection))
        };
        Self {
            selection,
            added,
            header,
            term_count: ontology.terms.len(),
        }
    }

    /// `statements` are those of the analysis that was planned for.
    pub(super) fn apply(
        self,
        mut statements: Vec<Statement>,
        findings: &mut Vec<Diagnostic>,
    ) -> Graph {
        statements.retain(|statement| self.selection.keeps(statement));
        statements.extend(self.added);
        if let Some(header) = &self.header {
            header.apply(&mut statements, findings);
        }
        Graph::new(statements, self.term_count)
    }
}

/// Which statements of an analysis are written.
pub(super) struct Selection {
    /// By file.
    is_merged: Vec<bool>,
    dropped: HashSet<[TermId; 4]>,
    /// By subject. Few lose a statement, and this spares the others a lookup in `dropped`.
    loses_some: Vec<bool>,
}

impl Selection {
    fn new(analysis: &Analysis, redundant: &[Statement]) -> Self {
        let Analysis {
            workspace,
            ontology,
            ..
        } = analysis;
        let merges_all = workspace.settings.external == External::Merge;
        let files = workspace.sources.files().iter();
        let is_merged = files
            .map(|file| merges_all || file.role == Role::Source)
            .collect();

        let dropped = with_their_expressions(redundant, ontology);
        let mut loses_some = vec![false; ontology.terms.len()];
        for [subject, ..] in &dropped {
            loses_some[subject.index()] = true;
        }
        Self {
            is_merged,
            dropped,
            loses_some,
        }
    }

    /// Leaves out each axiom with blank nodes that an earlier file states too.
    fn drop_restated(&mut self, ontology: &Ontology) {
        let Ontology { terms, graph, .. } = ontology;
        let mut files = graph
            .statements()
            .iter()
            .filter(|statement| terms.is_blank(statement.subject) && self.keeps(statement))
            .map(|statement| statement.span.file);
        let first = files.next();
        if files.all(|file| Some(file) == first) {
            return;
        }

        for statement in owl::restated(ontology.into(), |statement| self.keeps(statement)) {
            self.dropped.insert(statement.key());
            self.loses_some[statement.subject.index()] = true;
        }
    }

    pub(super) fn merges(&self, file: FileId) -> bool {
        self.is_merged[file.index()]
    }

    pub(super) fn keeps(&self, statement: &Statement) -> bool {
        let is_dropped =
            self.loses_some[statement.subject.index()] && self.dropped.contains(&statement.key());
        self.merges(statement.span.file) && !is_dropped
    }
}
