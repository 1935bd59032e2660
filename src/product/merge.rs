//! Chooses the statements that a product starts from: those of its sources, and what it takes from other files.

use foldhash::HashSet;

use super::declarations::{external_declarations, well_known_declarations};
use super::selection::Selection;
use crate::compile::Content;
use crate::edition::RestatedAxioms;
use crate::project::{External, Purpose, Workspace};
use crate::rdf::{Ontology, Statement};

/// How the merged graph differs from the statements of an analysis.
///
/// Planning only borrows the analysis. The statements are handed to [`Merge::apply`] apart from it,
/// so that a single product can take them over instead of a copy.
pub(super) struct Merge {
    pub(super) selection: Selection,
    added: Vec<Statement>,
}

impl Merge {
    pub(super) fn plan(workspace: &Workspace, ontology: &Ontology, content: &Content) -> Self {
        let inferred = &content.revision.added;
        let mut selection = Selection::new(ontology, content);
        if content.external == External::Extract {
            selection.extract(ontology, inferred);
        }
        let is_conversion = workspace.project.options.purpose == Purpose::Convert;
        if workspace.edition().restated_axioms == RestatedAxioms::WrittenOnce && !is_conversion {
            selection.drop_restated(ontology);
        }

        let mut added = Vec::new();
        if matches!(content.external, External::Declare | External::Extract) {
            added = external_declarations(ontology, inferred, &selection);
            if workspace.edition().declares_well_known {
                added.extend(well_known_declarations(ontology, &selection));
            }
        }
        added.extend(inferred);

        // Only the first file that implies a declaration is known, and a product may leave that one out.
        let mut used = HashSet::default();
        let takes_part = content.narrowed.is_some() || content.external == External::Extract;
        if takes_part && !ontology.implied.is_empty() {
            used.extend(selection.used_terms(ontology, inferred));
        }
        for declaration in &ontology.implied {
            if selection.merges(declaration.span.file) || used.contains(&declaration.subject) {
                added.push(*declaration);
            }
        }
        Self { selection, added }
    }

    /// `statements` are those of the ontology that was planned for.
    pub(super) fn apply(self, statements: &mut Vec<Statement>) {
        statements.retain(|statement| self.selection.keeps(statement));
        statements.extend(self.added);
    }
}
