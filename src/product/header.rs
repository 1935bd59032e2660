//! Gives the merged ontology its one header, and moves the remaining imports to it.

use foldhash::HashSet;

use super::merge::Selection;
use crate::compile::{Analysis, Import, ManifestHeader, TermAt};
use crate::diagnostic::{Code, Diagnostic};
use crate::rdf::{Statement, TermId, vocab};
use crate::source::{FileId, Role, Span};

pub(super) struct Header {
    /// The `owl:Ontology` that stays. `None` if neither the manifest nor a source names one.
    ontology: Option<TermAt>,
    version: Option<TermAt>,
    /// The IRIs of the imports whose files are merged.
    merged_imports: HashSet<TermId>,
    /// The nodes that annotate an `owl:imports`.
    import_annotations: HashSet<TermId>,
}

impl Header {
    pub(super) fn plan(
        analysis: &Analysis,
        manifest: ManifestHeader,
        selection: &Selection,
    ) -> Self {
        let is_merged = |import: &&Import| import.file.is_some_and(|file| selection.merges(file));
        let merged_imports = analysis.imports.iter().filter(is_merged);

        let mut import_annotations = HashSet::default();
        if !analysis.imports.is_empty() {
            for statement in analysis
                .ontology
                .graph
                .with_predicate(vocab::ANNOTATED_PROPERTY)
            {
                if statement.object == vocab::IMPORTS && selection.keeps(statement) {
                    import_annotations.insert(statement.subject);
                }
            }
        }
        Self {
            ontology: manifest.iri.or_else(|| root_header(analysis)),
            version: manifest.version,
            merged_imports: merged_imports.map(|import| import.iri).collect(),
            import_annotations,
        }
    }

    pub(super) fn apply(&self, statements: &mut Vec<Statement>, findings: &mut Vec<Diagnostic>) {
        let header = self.ontology.map(|ontology| ontology.term);
        let mut is_declared = false;
        statements.retain_mut(|statement| match statement.predicate {
            vocab::TYPE if statement.object == vocab::ONTOLOGY => {
                let stays = Some(statement.subject) == header;
                is_declared |= stays;
                stays
            }
            vocab::IMPORTS => {
                statement.subject = header.unwrap_or(statement.subject);
                !self.merged_imports.contains(&statement.object)
            }
            // The annotations of an import move with it.
            vocab::ANNOTATED_SOURCE if self.import_annotations.contains(&statement.subject) => {
                statement.object = header.unwrap_or(statement.object);
                true
            }
            _ => true,
        });

        if !is_declared && let Some(TermAt { term, span }) = self.ontology {
            statements.push(statement([term, vocab::TYPE, vocab::ONTOLOGY], span));
        }

        let Some(version) = self.version else { return };
        if let Some(header) = header {
            statements.push(statement(
                [header, vocab::VERSION_INFO, version.term],
                version.span,
            ));
        } else {
            let message = "the ontology has no header to bear this version";
            findings.push(
                Diagnostic::new(Code::IgnoredText, version.span, message).help("set `iri` as well"),
            );
        }
    }
}

/// The first header by path, preferring one that no other source imports.
fn root_header(analysis: &Analysis) -> Option<TermAt> {
    let sources = &analysis.workspace.sources;
    let imported: HashSet<FileId> = analysis
        .imports
        .iter()
        .filter(|import| {
            sources.role(import.span) == Role::Source && import.file != Some(import.span.file)
        })
        .filter_map(|import| import.file)
        .collect();

    let types = analysis.ontology.graph.with_predicate(vocab::TYPE);
    let header = types
        .filter(|statement| {
            statement.object == vocab::ONTOLOGY && sources.role(statement.span) == Role::Source
        })
        .min_by_key(|header| {
            let file = header.span.file;
            (
                imported.contains(&file),
                &sources[file].path,
                header.span.start,
            )
        })?;
    Some(TermAt {
        term: header.subject,
        span: header.span,
    })
}

fn statement([subject, predicate, object]: [TermId; 3], span: Span) -> Statement {
    Statement {
        subject,
        predicate,
        object,
        graph: vocab::DEFAULT_GRAPH,
        span,
    }
}
