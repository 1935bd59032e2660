//! Matches each `owl:imports` to a file of the project.

use foldhash::{HashMap, HashSet};

use crate::diagnostic::{Code, Diagnostic};
use crate::error::Error;
use crate::project::Workspace;
use crate::rdf::{Statement, Store, TermId, vocab};
use crate::source::{FileId, Span};

/// An `owl:imports`, and the file that it resolves to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Import {
    pub(crate) iri: TermId,
    pub(crate) span: Span,
    pub(crate) file: Option<FileId>,
}

/// Matches by ontology IRI or version IRI, and else through a catalog, which may load more files.
pub(super) fn resolve(workspace: &mut Workspace, store: &Store) -> Result<Vec<Import>, Error> {
    let is_import = |statement: &&Statement| {
        statement.predicate == vocab::IMPORTS && store.terms.is_iri(statement.object)
    };
    let statements: Vec<&Statement> = store.statements.iter().filter(is_import).collect();
    if statements.is_empty() {
        return Ok(Vec::new());
    }
    // A final `#` or `/` is so often left out on one side that it does not count.
    let key = |term| store.terms.text(term).trim_end_matches(['#', '/']);
    let mut files_by_iri: HashMap<&str, FileId> = HashMap::default();
    for statement in &store.statements {
        let iri = match statement.triple() {
            [header, vocab::TYPE, vocab::ONTOLOGY] => header,
            [_, vocab::VERSION_IRI, version] => version,
            _ => continue,
        };
        let file = files_by_iri.entry(key(iri)).or_insert(statement.span.file);
        *file = std::cmp::min_by_key(*file, statement.span.file, |&file| {
            (workspace.sources[file].role, file)
        });
    }
    let import = |statement: &Statement| {
        let file = match files_by_iri.get(key(statement.object)) {
            Some(&file) => Some(file),
            None => {
                workspace.import_by_catalog(store.terms.text(statement.object), statement.span)?
            }
        };
        Ok(Import {
            iri: statement.object,
            span: statement.span,
            file,
        })
    };
    statements.into_iter().map(import).collect()
}

/// One finding for each IRI that resolves to no file. The four built-in vocabularies need none.
pub(super) fn unresolved(
    imports: &[Import],
    store: &Store,
    workspace: &Workspace,
) -> Vec<Diagnostic> {
    let is_builtin = |iri: &str| {
        vocab::PREFIXES
            .iter()
            .any(|(_, namespace)| namespace.trim_end_matches('#') == iri.trim_end_matches('#'))
    };
    let mut open: Vec<&Import> = imports
        .iter()
        .filter(|import| import.file.is_none() && !is_builtin(store.terms.text(import.iri)))
        .collect();
    open.sort_by_key(|import| (workspace.sources.role(import.span), import.span));
    let mut seen = HashSet::default();
    let findings = open.into_iter().filter(|import| seen.insert(import.iri)).map(|import| {
        let iri = store.terms.text(import.iri);
        Diagnostic::new(Code::UnresolvedImport, import.span, format!("no file of the project is <{iri}>"))
            .help("save a copy and list it under `imports` in `hoot.toml`, or map it in a `catalog-v001.xml`")
            .term(iri)
    });
    findings.collect()
}
