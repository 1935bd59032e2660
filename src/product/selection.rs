//! Which statements of an analysis a product takes.

use foldhash::HashSet;

use super::reduce::with_their_expressions;
use crate::check::Part;
use crate::compile::Content;
use crate::owl::{self, Decoder, Method};
use crate::project::External;
use crate::rdf::{Ontology, Statement, TermId, vocab};
use crate::source::FileId;

/// Which statements of an analysis are written.
pub(super) struct Selection {
    /// By file.
    parts: Vec<Part>,
    external: External,
    /// The module that is taken from the files that are not merged.
    extracted: HashSet<[TermId; 4]>,
    dropped: HashSet<[TermId; 4]>,
    /// By subject. Few lose a statement, and this spares the others a lookup in `dropped`.
    loses_some: Vec<bool>,
}

impl Selection {
    pub(super) fn new(ontology: &Ontology, content: &Content) -> Self {
        let dropped = with_their_expressions(&content.revision.removed, ontology);
        let mut loses_some = vec![false; ontology.terms.len()];
        for [subject, ..] in &dropped {
            loses_some[subject.index()] = true;
        }
        Self {
            parts: content.parts.clone(),
            external: content.external,
            extracted: HashSet::default(),
            dropped,
            loses_some,
        }
    }

    /// The names that the kept and the `inferred` statements use.
    pub(super) fn used_terms(&self, ontology: &Ontology, inferred: &[Statement]) -> Vec<TermId> {
        let decoder = Decoder::from(ontology);
        let kept = ontology
            .graph
            .statements()
            .iter()
            .filter(|one| self.keeps(one));
        let mut used: Vec<TermId> = kept
            .chain(inferred)
            .flat_map(|one| decoder.used_in(one))
            .collect();
        used.sort_unstable();
        used.dedup();
        used
    }

    /// Adds the bottom module of the imports and label files, for the terms that are used so far.
    pub(super) fn extract(&mut self, ontology: &Ontology, inferred: &[Statement]) {
        let is_external =
            |statement: &Statement| self.parts[statement.span.file.index()].is_external();
        let seeds = self.used_terms(ontology, inferred);
        let module = owl::module(ontology.into(), is_external, &seeds, Method::Bot);

        // What an import imports and no file answers is still needed.
        let imports = ontology
            .graph
            .with_predicate(vocab::IMPORTS)
            .filter(|one| is_external(one));
        let statements = module.statements().iter().copied().chain(imports);
        self.extracted = statements.map(Statement::key).collect();
    }

    /// Leaves out each axiom with blank nodes that an earlier file states too.
    pub(super) fn drop_restated(&mut self, ontology: &Ontology) {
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

    pub(super) fn is_source(&self, file: FileId) -> bool {
        self.parts[file.index()] == Part::Source
    }

    pub(super) fn merges(&self, file: FileId) -> bool {
        self.is_source(file)
            || (self.external == External::Merge && self.parts[file.index()].is_external())
    }

    /// Whether the product has all that it needs of a file, and so does not import it.
    pub(super) fn replaces(&self, file: FileId) -> bool {
        self.merges(file) || self.external == External::Extract
    }

    pub(super) fn keeps(&self, statement: &Statement) -> bool {
        let is_dropped =
            self.loses_some[statement.subject.index()] && self.dropped.contains(&statement.key());
        let is_taken =
            self.merges(statement.span.file) || self.extracted.contains(&statement.key());
        is_taken && !is_dropped
    }
}
