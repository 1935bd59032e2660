//! Matches each `owl:imports` to a file of the project.

use foldhash::HashMap;

use crate::error::Error;
use crate::format::Format;
use crate::names::iri::{self, NO_BASE};
use crate::owl::{FileHeader, Import, ontology_key};
use crate::project::Workspace;
use crate::rdf::{Occurrences, Statement, Store, vocab};
use crate::source::{FileId, Sources};

#[derive(Default)]
pub(super) struct Resolver {
    /// For each file that imports by a path, how it writes the IRIs that go up a folder.
    references: HashMap<FileId, HashMap<String, String>>,
}

impl Resolver {
    /// Matches a relative import by its path, any other by a header, and else through a catalog.
    /// It may load more files, whose imports the next call resolves.
    pub(super) fn resolve(
        &mut self,
        workspace: &mut Workspace,
        store: &Store,
    ) -> Result<Vec<Import>, Error> {
        let is_import = |statement: &&Statement| {
            statement.predicate == vocab::IMPORTS && store.terms.is_iri(statement.object)
        };
        let statements: Vec<&Statement> = store.statements.iter().filter(is_import).collect();
        if statements.is_empty() {
            return Ok(Vec::new());
        }
        let by_header = files_by_header(store, &workspace.sources);

        let mut imports: Vec<Import> = statements
            .iter()
            .map(|statement| Import {
                iri: statement.object,
                span: statement.span,
                file: None,
                dead_ends: Vec::new(),
            })
            .collect();
        // A file that gains its importer's catalogs may resolve an import that was tried before.
        let mut has_new_catalogs = true;
        while has_new_catalogs {
            has_new_catalogs = false;
            for (import, statement) in imports.iter_mut().zip(&statements) {
                let Import {
                    span,
                    file,
                    dead_ends,
                    ..
                } = import;
                let name = store.terms.text(statement.object);
                if file.is_none() {
                    dead_ends.clear();
                }
                if file.is_none() && name.starts_with("file:") {
                    let reference = self.as_written(statement, store, &workspace.sources);
                    *file = workspace.import_by_path(&reference, *span, dead_ends)?;
                }
                if file.is_none() {
                    *file = by_header.get(ontology_key(name)).copied();
                }
                if file.is_none() {
                    *file = workspace.import_by_catalog(name, *span, dead_ends)?;
                }
                if let Some(file) = *file {
                    has_new_catalogs |= workspace.pass_catalogs_on(span.file, file);
                }
            }
        }
        Ok(imports)
    }

    /// The reference of an import with a `file:` IRI. The IRI alone does not tell `../a.ttl` from `a.ttl`.
    fn as_written(&mut self, import: &Statement, store: &Store, sources: &Sources) -> String {
        let file = &sources[import.span.file];
        let name = store.terms.text(import.object);
        let references = self.references.entry(file.id).or_insert_with(|| {
            let syntax = file.format.map(Format::syntax);
            let recorded = syntax.and_then(|syntax| syntax.occurrences(file, &store.terms));
            let Occurrences { terms, .. } = recorded.unwrap_or_default();
            let mut references = HashMap::default();
            for occurrence in terms {
                let written = file.slice(occurrence.span);
                if written.contains("../") && occurrence.term.index() < store.terms.len() {
                    let name = store.terms.text(occurrence.term);
                    references.entry(name.into()).or_insert(written.into());
                }
            }
            references
        });

        match (references.get(name), name.strip_prefix(NO_BASE)) {
            (Some(written), _) if !iri::has_scheme(written) => written.clone(),
            (_, Some(path)) if !file.slice(import.span).contains(NO_BASE) => path.into(),
            _ => name.into(),
        }
    }
}

/// The file of each ontology IRI and version IRI. A source goes before an import.
fn files_by_header<'s>(store: &'s Store, sources: &Sources) -> HashMap<&'s str, FileId> {
    let mut headers = FileHeader::all(&store.statements, &store.terms);
    headers.sort_by_key(|header| sources.role(header.span));

    let mut files = HashMap::default();
    for header in &headers {
        for name in header.names().filter(|&name| store.terms.is_iri(name)) {
            let key = ontology_key(store.terms.text(name));
            files.entry(key).or_insert(header.span.file);
        }
    }
    files
}
