//! Which files are modules, and which of them import which.
//!
//! A file with a header is a module, and a file that a module includes is part of it. Any other
//! file belongs to the whole project.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use foldhash::{HashMap, HashSet};

use super::header::{declares_ontology, headers};
use crate::rdf::{Statement, TermId, Terms, vocab};
use crate::source::{FileId, Role, Sources, Span};

/// The header of a file.
#[derive(Clone, Debug)]
pub(crate) struct FileHeader {
    pub(crate) node: TermId,
    /// Where it gets its type.
    pub(crate) span: Span,
    /// Its `owl:versionIRI` statements in that file, each value once.
    pub(crate) versions: Vec<Statement>,
}

/// An `owl:imports`, and the file that it resolves to.
#[derive(Clone, Debug)]
pub(crate) struct Import {
    pub(crate) iri: TermId,
    pub(crate) span: Span,
    pub(crate) file: Option<FileId>,
    /// If there is no file, the places that would have given one.
    pub(crate) dead_ends: Vec<DeadEnd>,
}

/// A catalog entry or a relative import that leads to no file.
#[derive(Clone, Debug)]
pub(crate) struct DeadEnd {
    pub(crate) span: Span,
    pub(crate) reason: String,
}

impl Import {
    /// The four built-in vocabularies need no file.
    pub(crate) fn is_unresolved(&self, terms: &Terms) -> bool {
        let iri = terms.text(self.iri).trim_end_matches('#');
        let mut builtins = vocab::PREFIXES.iter().map(|(_, namespace)| namespace);
        self.file.is_none() && !builtins.any(|namespace| namespace.trim_end_matches('#') == iri)
    }
}

impl FileHeader {
    /// The headers of all files, by file and position.
    pub(crate) fn all(statements: &[Statement], terms: &Terms) -> Vec<Self> {
        let mut is_ontology = vec![false; terms.len()];
        for statement in statements.iter().filter(|one| declares_ontology(one)) {
            is_ontology[statement.subject.index()] = true;
        }
        let mut by_file: BTreeMap<FileId, Vec<&Statement>> = BTreeMap::new();
        for statement in statements {
            if is_ontology[statement.subject.index()] || statement.predicate == vocab::IMPORTS {
                let of_file = by_file.entry(statement.span.file).or_default();
                of_file.push(statement);
            }
        }

        let mut all = Vec::new();
        for statements in by_file.values() {
            let mut versions: HashMap<TermId, Vec<Statement>> = HashMap::default();
            let mut seen = HashSet::default();
            for &statement in statements {
                if statement.predicate == vocab::VERSION_IRI && seen.insert(statement.triple()) {
                    versions
                        .entry(statement.subject)
                        .or_default()
                        .push(*statement);
                }
            }
            all.extend(headers(statements, terms).into_iter().map(|header| Self {
                node: header.subject,
                span: header.span,
                versions: versions.remove(&header.subject).unwrap_or_default(),
            }));
        }
        all
    }

    /// Its ontology IRI and its version IRIs.
    pub(crate) fn names(&self) -> impl Iterator<Item = TermId> {
        let versions = self.versions.iter().map(|version| version.object);
        std::iter::once(self.node).chain(versions)
    }
}

#[derive(Debug)]
pub(crate) struct Modules {
    /// By file and position.
    pub(crate) headers: Vec<FileHeader>,
    pub(crate) imports: Vec<Import>,
    /// By file.
    files: Vec<FileLinks>,
}

#[derive(Debug, Default)]
struct FileLinks {
    /// The file with the header that it stands under.
    module: Option<FileId>,
    imports: Vec<FileId>,
    includes: Vec<FileId>,
    is_included: bool,
    closure: OnceLock<HashSet<FileId>>,
}

impl Modules {
    /// `includes` has the place of each include, and the file that it leads to.
    pub(crate) fn new(
        sources: &Sources,
        headers: Vec<FileHeader>,
        imports: Vec<Import>,
        includes: &HashMap<Span, FileId>,
    ) -> Self {
        let mut files: Vec<FileLinks> = Vec::new();
        files.resize_with(sources.files().len(), FileLinks::default);
        for import in &imports {
            files[import.span.file.index()].imports.extend(import.file);
        }
        for (span, &file) in includes {
            files[span.file.index()].includes.push(file);
            files[file.index()].is_included = true;
        }

        // The files that share a header are parts of one ontology, and an import finds only the first.
        let mut first_parts: HashMap<TermId, FileId> = HashMap::default();
        for header in &headers {
            let file = header.span.file;
            let first = *first_parts.entry(header.node).or_insert(file);
            if first != file {
                files[first.index()].imports.push(file);
                files[file.index()].imports.push(first);
            }
        }

        let mut modules: Vec<FileId> = headers.iter().map(|header| header.span.file).collect();
        modules.dedup();
        for &module in &modules {
            files[module.index()].module = Some(module);
        }
        for module in modules {
            let mut pending = files[module.index()].includes.clone();
            while let Some(file) = pending.pop() {
                let links = &mut files[file.index()];
                if links.module.is_none() {
                    links.module = Some(module);
                    pending.extend(&links.includes);
                }
            }
        }
        Self {
            headers,
            imports,
            files,
        }
    }

    /// `None` for a file that belongs to the whole project.
    pub(crate) fn module_of(&self, file: FileId) -> Option<FileId> {
        self.files.get(file.index())?.module
    }

    /// The first header of the module that a file is part of.
    pub(crate) fn header_of(&self, file: FileId) -> Option<&FileHeader> {
        let module = self.module_of(file)?;
        let first = self.headers.partition_point(|one| one.span.file < module);
        self.headers.get(first)
    }

    /// Whether a file includes another, or is included.
    pub(crate) fn takes_part_in_include(&self, file: FileId) -> bool {
        let links = self.files.get(file.index());
        links.is_some_and(|links| links.is_included || !links.includes.is_empty())
    }

    /// A file, and all that it imports or includes at any depth.
    pub(crate) fn closure(&self, file: FileId) -> &HashSet<FileId> {
        self.files[file.index()].closure.get_or_init(|| {
            let mut closure = HashSet::default();
            let mut pending = vec![file];
            while let Some(file) = pending.pop() {
                if closure.insert(file) {
                    let links = &self.files[file.index()];
                    pending.extend(links.imports.iter().chain(&links.includes));
                }
            }
            closure
        })
    }

    /// Whether what `other` says holds wherever `file` is used: it lies in the import closure, or
    /// one of the two belongs to the whole project.
    pub(crate) fn sees(&self, file: FileId, other: FileId) -> bool {
        match (self.module_of(file), self.module_of(other)) {
            (Some(module), Some(_)) => self.closure(module).contains(&other),
            _ => true,
        }
    }

    /// Whether `other` imports `file` at any depth, and `file` does not import it back.
    pub(crate) fn is_downstream(&self, other: FileId, file: FileId) -> bool {
        !self.sees(file, other) && self.sees(other, file)
    }

    /// The headers of the sources that no other source imports, by path. If they all import each
    /// other, the first alone.
    pub(crate) fn roots(&self, sources: &Sources) -> Vec<&FileHeader> {
        self.roots_among(sources, |file| sources[file].role == Role::Source)
    }

    /// Likewise of some of the sources.
    pub(crate) fn roots_among(
        &self,
        sources: &Sources,
        is_source: impl Fn(FileId) -> bool,
    ) -> Vec<&FileHeader> {
        let imported: HashSet<FileId> = self
            .imports
            .iter()
            .filter(|import| is_source(import.span.file))
            .filter_map(|import| import.file.filter(|&file| file != import.span.file))
            .collect();
        let imported: HashSet<TermId> = self
            .headers
            .iter()
            .filter(|header| imported.contains(&header.span.file))
            .map(|header| header.node)
            .collect();
        let is_root = |header: &&FileHeader| !imported.contains(&header.node);

        let mut headers: Vec<&FileHeader> = self.headers.iter().collect();
        headers.retain(|header| is_source(header.span.file));
        headers.sort_by_key(|header| &sources[header.span.file].path);
        if headers.iter().any(is_root) {
            headers.retain(is_root);
        } else {
            headers.truncate(1);
        }
        headers
    }

    /// One import for each IRI that is unresolved, in a source if any has it.
    pub(crate) fn unresolved(&self, sources: &Sources, terms: &Terms) -> Vec<&Import> {
        let mut open: Vec<&Import> = self.imports.iter().collect();
        open.retain(|import| import.is_unresolved(terms));
        open.sort_by_key(|import| (sources.role(import.span), import.span));
        let mut seen = HashSet::default();
        open.retain(|import| seen.insert(import.iri));
        open
    }
}
