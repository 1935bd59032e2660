//! What a syntax that borrows names from other files is given, and must do, to be lowered in
//! [passes](super::passes).

use foldhash::HashMap;
use rayon::prelude::*;

use crate::diagnostic::Diagnostic;
use crate::format::Format;
use crate::names::{Binding, LabelSource, NameError, Names, Scope, Want};
use crate::rdf::{KindTable, Lowered, PredicateOrder, Statement, Store};
use crate::source::{FileId, SourceFile, Sources, Span};

/// The file that each include leads to.
pub(crate) type Includes = HashMap<Span, FileId>;

/// What the project gives the linker.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'a> {
    pub(crate) sources: &'a Sources,
    pub(crate) includes: &'a Includes,
    /// For bare names, where a file sets no namespace.
    pub(crate) namespace: Option<&'a str>,
    /// The names of the properties that give labels besides `rdfs:label`, each with its place.
    pub(crate) label_properties: &'a [(String, Span)],
    pub(crate) predicate_order: &'a [(String, Span)],
    /// Whether labels are looked up after linking, even if no file borrows one.
    pub(crate) needs_labels: bool,
    pub(crate) records_occurrences: bool,
}

impl<'a> Setting<'a> {
    /// Parses each file of these formats, as a task of its own.
    pub(super) fn parse<T: Send>(
        self,
        formats: &[Format],
        parse: impl Fn(&'a SourceFile) -> T + Send + Sync,
    ) -> Vec<T> {
        let files = self.sources.files().par_iter();
        files
            .filter(|file| file.format.is_some_and(|format| formats.contains(&format)))
            .map(parse)
            .collect()
    }
}

/// The formats whose files are parsed and lowered together.
pub(crate) struct Family {
    pub(super) parse: for<'a> fn(Setting<'a>) -> Box<dyn Borrower + 'a>,
    pub(super) borrows_labels: bool,
}

/// The parsed files of one family.
pub(super) trait Borrower {
    /// Gives up what parsing found, and the prefixes that the files declare.
    fn hand_over(&mut self, findings: &mut Vec<Diagnostic>, bindings: &mut Vec<Binding>);

    fn run(&mut self, pass: Pass, linker: &mut Linker<'_>);
}

/// Every family has had a pass before any has the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pass {
    /// Settles the prefixes that are defined through others.
    Prefixes,
    /// Lowers, or announces, what needs prefixes alone.
    WithoutLabels,
    /// Finds the labels and types that depend on other labels.
    Labels,
    WithLabels,
    /// For what depends on the statements of all other files.
    Last,
}

/// Lowers each item as a task of its own.
pub(super) fn each<'i, T: Sync>(
    items: &'i [T],
    lower: impl Fn(&'i T) -> Lowered + Send + Sync,
) -> Vec<Lowered> {
    items.par_iter().map(lower).collect()
}

/// The names and statements that are known so far.
pub(super) struct Linker<'a> {
    pub(super) sources: &'a Sources,
    pub(super) store: &'a mut Store,
    pub(super) names: Names,
    /// Provisional statements from [`Pass::WithoutLabels`], whose labels and types all may use.
    pub(super) announced: Vec<Statement>,
}

impl Linker<'_> {
    /// Runs a lowering over the names and statements known so far, and keeps what it makes.
    pub(super) fn lower(&mut self, lower: impl FnOnce(&Scope<'_>, &[Statement]) -> Vec<Lowered>) {
        let scope = Scope::new(&self.names, &self.store.terms);
        let parts = lower(&scope, &self.store.statements);
        self.store.absorb(parts);
    }

    /// Runs a lowering whose statements only inform names, since a later one makes them again.
    pub(super) fn provisional(
        &mut self,
        lower: impl FnOnce(&Scope<'_>) -> Vec<Lowered>,
    ) -> Vec<Statement> {
        let kept = std::mem::take(&mut self.store.statements);
        let origins = self.store.origins.len();
        let implied = self.store.implied.len();
        let findings = self.store.diagnostics.len();
        let occurrences = self.store.occurrences.len();

        self.lower(|scope, _| lower(scope));

        self.store.origins.truncate(origins);
        self.store.implied.truncate(implied);
        self.store.diagnostics.truncate(findings);
        self.store.occurrences.truncate(occurrences);
        std::mem::replace(&mut self.store.statements, kept)
    }

    /// Takes the labels and types among `statements` into the names.
    pub(super) fn learn(&mut self, statements: &[Statement], source: LabelSource) {
        let Names { kinds, labels, .. } = &mut self.names;
        kinds.declare(&self.store.terms, statements);
        labels.define(statements, source, &mut self.store.terms, self.sources);
        labels.index(kinds);
    }

    /// Each is a prefixed name or an IRI.
    pub(super) fn learn_label_properties(&mut self, written: &[(String, Span)]) {
        for (name, span) in written {
            let scope = Scope::new(&self.names, &self.store.terms);
            match scope.expand(name, *span) {
                Ok(iri) => {
                    let property = self.store.terms.iri(&iri);
                    self.names.labels.other_properties.push(property);
                }
                Err(error) => self.store.diagnostics.extend(scope.explain(error, *span)),
            }
        }
    }

    /// Each is a label, a prefixed name, an IRI, or a bare name that a file uses.
    pub(super) fn learn_predicate_order(&mut self, written: &[(String, Span)]) {
        let scope = Scope::new(&self.names, &self.store.terms);
        let mut order = Vec::new();
        for (name, span) in written {
            let by_name = scope
                .expand(name, *span)
                .map(|iri| scope.terms.find_iri(&iri));
            let found = match (scope.find_label(name, Want::Predicate, *span), by_name) {
                (Some(labelled), _) => labelled.map(Some),
                (None, Ok(None) | Err(_)) if !name.contains(':') => {
                    Err(NameError::UnknownLabel(name.clone()))
                }
                (None, by_name) => by_name,
            };
            match found {
                Ok(term) => order.extend(term),
                Err(error) => self.store.diagnostics.extend(scope.explain(error, *span)),
            }
        }
        self.names.predicate_order = PredicateOrder(order);
    }

    pub(super) fn learn_all(&mut self) {
        let Store {
            terms,
            statements,
            implied,
            ..
        } = &mut *self.store;
        self.names.kinds = KindTable::new(terms, statements);
        self.names.kinds.imply(implied);
        let source = LabelSource::Statement;
        (self.names.labels).define(statements, source, terms, self.sources);

        let announced = std::mem::take(&mut self.announced);
        self.learn(&announced, source);
    }
}
