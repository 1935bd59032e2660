//! Reads files of SHACL shapes, and what they import, apart from the ontology.

use std::collections::BTreeSet;

use super::Analysis;
use super::imports::Resolver;
use crate::check::rules::{SH, ShapesGraph};
use crate::diagnostic::{Code, Diagnostic};
use crate::error::Error;
use crate::names::Binding;
use crate::owl::{FileHeader, ontology_key};
use crate::rdf::{Store, vocab};
use crate::source::{FileId, Role, Sources, Span};
use crate::syntax::{self, Reader};

/// The files form one graph, so that a shape of one may use a shape of another. `None` once a fault is reported.
pub(super) fn read(
    analysis: &mut Analysis,
    files: Vec<FileId>,
    notes: &mut Vec<String>,
) -> Result<Option<ShapesGraph>, Error> {
    let mut reading = Reading {
        store: Store::new(analysis.ontology.terms.clone()),
        prefixes: Vec::new(),
        read: BTreeSet::new(),
    };
    let mut unresolved = BTreeSet::new();
    let mut pending = files.clone();
    while !pending.is_empty() {
        for file in pending.drain(..) {
            reading.add(analysis, file);
        }
        unresolved.clear();
        for (name, file) in imports(analysis, &reading.store)? {
            match file {
                Some(file) if reading.read.contains(&file) => {}
                Some(file) => pending.push(file),
                None => _ = unresolved.insert(name),
            }
        }
    }

    let mut faults = std::mem::take(&mut reading.store.diagnostics);
    faults.retain(|finding| finding.code.is_always_error());
    if !faults.is_empty() {
        analysis.workspace.findings.append(&mut faults);
        return Ok(None);
    }

    let sources = &analysis.workspace.sources;
    let first = &sources[files[0]].name;
    let shapes = ShapesGraph::new(reading.store, files, reading.prefixes);
    notes.extend(what_was_not_checked(&shapes, first, unresolved, sources));
    Ok(Some(shapes))
}

/// `first` is the name of the first file, and `unresolved` are the imports that have none.
fn what_was_not_checked(
    shapes: &ShapesGraph,
    first: &str,
    mut unresolved: BTreeSet<String>,
    sources: &Sources,
) -> Vec<String> {
    let mut notes = Vec::new();
    // SHACL itself is built in.
    unresolved.retain(|name| ontology_key(name) != ontology_key(SH));
    for name in unresolved {
        notes.push(format!(
            "the shapes import <{name}>, which no file provides, so its shapes did not run"
        ));
    }
    for name in shapes.undefined_shapes() {
        notes.push(format!(
            "the shape <{name}> is used and not defined, so every node conforms to it"
        ));
    }
    for fault in shapes.faults_of_unused_shapes(sources) {
        let file = &sources[fault.span.file];
        notes.push(format!(
            "a shape that no target leads to is ill-formed, at {}:{}: {}",
            file.name,
            file.position(fault.span.start).line,
            fault.message
        ));
    }
    if !shapes.has_targets() {
        notes.push(format!(
            "no shape of `{first}` has a target, so it checked nothing"
        ));
    }
    notes
}

struct Reading {
    store: Store,
    prefixes: Vec<(FileId, String, String)>,
    read: BTreeSet<FileId>,
}

impl Reading {
    fn add(&mut self, analysis: &Analysis, id: FileId) {
        if !self.read.insert(id) {
            return;
        }
        let file = &analysis.workspace.sources[id];
        let declared = |own: &Binding| (id, own.prefix.clone(), own.namespace.clone());
        if file.format.is_some() {
            // It is part of the ontology too, and keeps the blank nodes that it has there.
            let ontology = &analysis.ontology;
            let statements = ontology.as_written();
            self.store
                .statements
                .extend(statements.filter(|own| own.span.file == id));
            let bindings = analysis
                .names
                .prefixes
                .iter()
                .filter(|own| own.span.file == id);
            self.prefixes.extend(bindings.map(declared));
        } else if let Some(Reader::SelfContained { read, .. }) =
            syntax::detect_format(&file.path, file.text())
                .syntax()
                .reader
        {
            let mut typed = file.with_text(file.text().into());
            typed.format = Some(syntax::detect_format(&file.path, file.text()));
            let mut statements = Vec::new();
            for part in read(&typed, &self.store.terms) {
                statements.push(part.statements);
                self.prefixes.extend(part.bindings.iter().map(declared));
            }
            self.store.absorb(statements);
        } else {
            let finding = Diagnostic::new(
                Code::Syntax,
                Span::new(id, 0..0),
                "shapes in this syntax must be a source too",
            );
            self.store
                .diagnostics
                .push(finding.help("it takes its names from the project; Turtle does not"));
        }
    }
}

/// Each IRI that the shapes import, with its file: one of theirs, one that a catalog names, or one of the project.
fn imports(analysis: &mut Analysis, store: &Store) -> Result<Vec<(String, Option<FileId>)>, Error> {
    if store
        .statements
        .iter()
        .all(|own| own.predicate != vocab::IMPORTS)
    {
        return Ok(Vec::new());
    }
    let workspace = &mut analysis.workspace;
    let known = workspace.sources.files().len();
    let imports = Resolver::default().resolve(workspace, store)?;
    // What only the shapes import is no part of the ontology.
    for file in (known..workspace.sources.files().len()).map(FileId::new) {
        let file = workspace.sources.get_mut(file);
        (file.role, file.format) = (Role::Manifest, None);
    }

    let terms = &analysis.ontology.terms;
    let headers = FileHeader::all(analysis.ontology.graph.statements(), terms);
    let of_project = |name: &str| {
        let is_named = |header: &&FileHeader| {
            header
                .names()
                .any(|own| ontology_key(terms.text(own)) == ontology_key(name))
        };
        headers.iter().find(is_named).map(|header| header.span.file)
    };
    let resolved = imports.iter().map(|import| {
        let name = store.terms.text(import.iri);
        (name.into(), import.file.or_else(|| of_project(name)))
    });
    Ok(resolved.collect())
}
