//! Parses the syntaxes that borrow names from other files, and lowers them in the order that lets
//! each use what the others define.

use rayon::prelude::*;

use crate::diagnostic::Diagnostic;
use crate::format::Format;
use crate::limits;
use crate::names::{Binding, Names, Prefixes, Scope};
use crate::project::Workspace;
use crate::rdf::{KindTable, Lowered, Statement, Store};
use crate::source::SourceFile;
use crate::syntax::{hoot, howl, sof, tabtree};

/// Adds their statements to `store`, which holds those of the W3C files. `bindings` are those files' prefixes.
pub(super) fn run(workspace: &Workspace, store: &mut Store, mut bindings: Vec<Binding>) -> Names {
    let outlines = parse(workspace, |file, format| {
        (format == Format::Tabtree).then(|| tabtree::parse(file))
    });
    store.diagnostics.extend(
        outlines
            .iter()
            .flat_map(|outline| outline.diagnostics.iter().cloned()),
    );
    let trees =
        tabtree::Document::paste_all(&workspace.outline_roots(), &outlines, &workspace.includes);
    let mut documents = Documents::parse(workspace, trees);
    documents.hand_over(&mut store.diagnostics, &mut bindings);

    let mut linker = Linker {
        workspace,
        store,
        names: Names::default(),
    };
    linker.bind_prefixes(bindings, &documents.howl);
    linker.lower_all(documents);
    linker.names
}

fn parse<'a, T: Send>(
    workspace: &'a Workspace,
    parse: impl Fn(&'a SourceFile, Format) -> Option<T> + Sync,
) -> Vec<T> {
    workspace
        .sources
        .files()
        .par_iter()
        .filter_map(|file| parse(file, file.format?))
        .collect()
}

/// Lowers each item as a task of its own.
fn each<'i, T: Sync>(
    items: &'i [T],
    lower: impl Fn(&'i T) -> Lowered + Send + Sync,
) -> Vec<Lowered> {
    items.par_iter().map(lower).collect()
}

struct Documents<'a> {
    howl: Vec<howl::Document<'a>>,
    hoot: Vec<hoot::Document<'a>>,
    sof: Vec<sof::Document<'a>>,
    trees: Vec<tabtree::Document<'a>>,
}

impl<'a> Documents<'a> {
    fn parse(workspace: &'a Workspace, trees: Vec<tabtree::Document<'a>>) -> Self {
        Self {
            howl: parse(workspace, |file, format| match format {
                Format::Howl => Some(howl::parse(file)),
                Format::HowlTable => Some(howl::parse_table(file)),
                _ => None,
            }),
            hoot: parse(workspace, |file, format| {
                matches!(format, Format::Hoot | Format::HootLossless).then(|| hoot::parse(file))
            }),
            sof: parse(workspace, |file, format| {
                matches!(format, Format::Sof | Format::SofJson).then(|| sof::parse(file))
            }),
            trees,
        }
    }

    /// Gives up what parsing found, and the prefixes that need no other to be read.
    fn hand_over(&mut self, findings: &mut Vec<Diagnostic>, bindings: &mut Vec<Binding>) {
        let sof = self
            .sof
            .iter_mut()
            .map(|document| (&mut document.diagnostics, &mut document.bindings));
        let hoot = self
            .hoot
            .iter_mut()
            .map(|document| (&mut document.diagnostics, &mut document.bindings));
        let trees = self
            .trees
            .iter_mut()
            .map(|document| (&mut document.diagnostics, &mut document.bindings));
        for (its_findings, its_bindings) in sof.chain(hoot).chain(trees) {
            findings.append(its_findings);
            bindings.append(its_bindings);
        }
        for document in &mut self.howl {
            findings.append(&mut document.diagnostics);
            bindings.extend(howl::open_bindings(document));
        }
    }
}

struct Linker<'a> {
    workspace: &'a Workspace,
    store: &'a mut Store,
    names: Names,
}

impl Linker<'_> {
    fn bind_prefixes(&mut self, mut bindings: Vec<Binding>, howl: &[howl::Document<'_>]) {
        let Workspace {
            settings, sources, ..
        } = self.workspace;
        let in_manifest = settings.prefixes.iter();
        bindings.extend(
            in_manifest.map(|(prefix, (namespace, span))| Binding::new(prefix, namespace, *span)),
        );
        self.names.namespace.clone_from(&settings.namespace);
        self.names.prefixes = Prefixes::new(bindings, sources);
        let faults = howl::settle_bindings(howl, &mut self.names, &self.store.terms, sources);
        self.store.diagnostics.extend(faults);
    }

    fn lower_all(
        &mut self,
        Documents {
            howl,
            hoot,
            sof,
            trees,
        }: Documents<'_>,
    ) {
        // HOOT borrows no labels, so it can lend its own to the rest.
        self.lower(|scope, _| each(&hoot, |document| hoot::lower(document, scope)));
        drop(hoot);
        let trees = Some(trees).filter(|trees| !trees.is_empty());
        let schema =
            self.provisional(|scope| trees.as_ref().map(|trees| tabtree::declare(trees, scope)));
        if !howl.is_empty() || !sof.is_empty() || !self.workspace.settings.exceptions.is_empty() {
            self.learn_from_store();
            self.learn(&schema, false);
            self.lower_with_labels(&howl, &sof);
        }
        // Tabtree comes last, since a range that any file declares says how its values are read.
        self.lower(|scope, known| {
            trees.map(|trees| tabtree::lower(&trees, known.iter().chain(&schema), scope))
        });
    }

    fn lower_with_labels(&mut self, howl: &[howl::Document<'_>], sof: &[sof::Document<'_>]) {
        let chunks: Vec<_> = howl.iter().flat_map(howl::Document::chunks).collect();
        self.declare_howl(howl, &chunks);
        // SOF may declare a term by its label, and the kinds that it gives decide how HOWL is read.
        let declared =
            self.provisional(|scope| each(sof, |document| sof::declare(document, scope)));
        if !declared.is_empty() {
            self.learn(&declared, false);
        }
        self.lower(|scope, _| each(sof, |document| sof::lower(document, scope)));
        let label_files: Vec<_> = howl
            .iter()
            .filter(|document| document.is_label_file())
            .collect();
        self.lower(|scope, _| each(&chunks, |&chunk| howl::lower(chunk, &label_files, scope)));
    }

    /// Runs a pass over the names and statements known so far, and keeps what it makes.
    fn lower<P: IntoIterator<Item = Lowered>>(
        &mut self,
        pass: impl FnOnce(&Scope<'_>, &[Statement]) -> P,
    ) {
        let parts = pass(
            &Scope::new(&self.names, &self.store.terms),
            &self.store.statements,
        );
        self.store.absorb(parts.into_iter().collect());
    }

    /// Runs a first pass. Its statements only inform names, since the last pass makes them again.
    fn provisional<P: IntoIterator<Item = Lowered>>(
        &mut self,
        pass: impl FnOnce(&Scope<'_>) -> P,
    ) -> Vec<Statement> {
        let kept = (
            std::mem::take(&mut self.store.statements),
            self.store.origins.len(),
            self.store.diagnostics.len(),
        );
        self.lower(|scope, _| pass(scope));
        self.store.origins.truncate(kept.1);
        self.store.diagnostics.truncate(kept.2);
        std::mem::replace(&mut self.store.statements, kept.0)
    }

    fn learn_from_store(&mut self) {
        self.names.kinds = KindTable::new(&self.store.terms, &self.store.statements);
        self.names.labels.define(
            &self.store.statements,
            false,
            &mut self.store.terms,
            &self.workspace.sources,
        );
    }

    /// Takes the labels and types among `statements` into the names.
    fn learn(&mut self, statements: &[Statement], are_explicit: bool) {
        self.names.kinds.declare(&self.store.terms, statements);
        self.names.labels.define(
            statements,
            are_explicit,
            &mut self.store.terms,
            &self.workspace.sources,
        );
        self.names.labels.index(&self.names.kinds);
    }

    fn declare_howl(&mut self, documents: &[howl::Document<'_>], chunks: &[howl::Chunk<'_, '_>]) {
        let explicit = self.provisional(|scope| {
            each(documents, |document| howl::explicit_labels(document, scope))
        });
        self.learn(&explicit, true);
        let mut waiting: Vec<Vec<usize>> = vec![Vec::new(); chunks.len()];
        for round in 0..limits::NAME_CHAIN {
            let declared = self.provisional(|scope| {
                let tasks = chunks
                    .par_iter()
                    .zip(&mut waiting)
                    .filter(|(_, waiting)| round == 0 || !waiting.is_empty());
                let parts = tasks.map(|(&chunk, waiting)| {
                    let subjects = if round == 0 {
                        howl::Subjects::Identifiers
                    } else {
                        howl::Subjects::Waiting(waiting)
                    };
                    let declared = howl::declare(chunk, subjects, scope);
                    *waiting = declared.waiting;
                    declared.statements
                });
                parts.collect::<Vec<_>>()
            });
            if declared.is_empty() && round > 0 {
                break;
            }
            self.learn(&declared, false);
        }
    }
}
