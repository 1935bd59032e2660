//! The statements of the shapes, and the questions that reading them asks.

use foldhash::HashSet;

use super::Outcome;
use crate::diagnostic::{Code, Diagnostic};
use crate::rdf::{Graph, Statement, Store, TermId, Terms, vocab};
use crate::source::FileId;

pub(crate) const SH: &str = "http://www.w3.org/ns/shacl#";

/// The files of shapes that one `[[rules]]` uses, with their imports.
#[derive(Debug)]
pub(crate) struct ShapesGraph {
    /// Those of the ontology at the same ids, and then those that only the shapes have.
    pub(super) terms: Terms,
    pub(super) graph: Graph,
    /// The value of `$shapesGraph`.
    pub(super) name: TermId,
    /// Those that are named as rules, and not only imported.
    pub(super) files: Vec<FileId>,
    /// What each file declares, as with `@prefix`: the prefix, then its namespace.
    pub(super) prefixes: Vec<(FileId, String, String)>,
}

impl ShapesGraph {
    pub(crate) fn new(
        store: Store,
        files: Vec<FileId>,
        prefixes: Vec<(FileId, String, String)>,
    ) -> Self {
        let (mut terms, mut statements) = (store.terms, store.statements);
        let name = terms.iri("urn:x-hootc:shapes");
        for statement in &mut statements {
            statement.graph = name;
        }
        Self {
            graph: Graph::new(statements, terms.len()),
            terms,
            name,
            files,
            prefixes,
        }
    }

    /// The name of a term within SHACL's namespace.
    pub(super) fn local(&self, term: TermId) -> Option<&str> {
        let name = self.terms.text(term).strip_prefix(SH);
        name.filter(|_| self.terms.is_iri(term))
    }

    /// By the prefix with the longest namespace.
    pub(super) fn shorten(&self, iri: &str) -> Option<String> {
        let splits = self.prefixes.iter().filter_map(|(_, prefix, namespace)| {
            Some((prefix, iri.strip_prefix(namespace.as_str())?))
        });
        let (prefix, local) = splits.min_by_key(|(_, local)| local.len())?;
        Some(format!("{prefix}:{local}"))
    }

    fn sh(&self, local: &str) -> Option<TermId> {
        self.terms.find_iri(&[SH, local].concat())
    }

    /// The statements that give `node` a value of this property of SHACL.
    pub(super) fn all(&self, node: TermId, property: &str) -> &[Statement] {
        self.sh(property)
            .map_or(&[], |property| self.graph.matching(node, property))
    }

    /// The same, of a property that may have one value at most.
    pub(super) fn one(&self, node: TermId, property: &str) -> Outcome<Option<&Statement>> {
        let all = self.all(node, property);
        match all.iter().max_by_key(|statement| statement.span) {
            Some(last) if all.len() > 1 => Err(self.fault(last, "may have only one value")),
            only => Ok(only),
        }
    }

    pub(super) fn with_property(&self, property: &str) -> impl Iterator<Item = &Statement> {
        let property = self.sh(property).into_iter();
        property.flat_map(|property| self.graph.with_predicate(property))
    }

    /// A finding that starts with the statement's property, and goes on with `complaint`.
    pub(super) fn fault(&self, statement: &Statement, complaint: &str) -> Box<Diagnostic> {
        let message = match self.local(statement.predicate) {
            Some(local) => format!("`sh:{local}` {complaint}"),
            None => format!("`<{}>` {complaint}", self.terms.text(statement.predicate)),
        };
        Diagnostic::new(Code::Syntax, statement.span, message).into()
    }

    pub(super) fn iri(&self, statement: &Statement) -> Outcome<TermId> {
        if !self.terms.is_iri(statement.object) {
            return Err(self.fault(statement, "takes an IRI"));
        }
        Ok(statement.object)
    }

    pub(super) fn literal(&self, statement: &Statement) -> Outcome<TermId> {
        if !self.terms.is_literal(statement.object) {
            return Err(self.fault(statement, "takes a literal"));
        }
        Ok(statement.object)
    }

    pub(super) fn text(&self, statement: &Statement) -> Outcome<&str> {
        Ok(self.terms.text(self.literal(statement)?))
    }

    pub(super) fn count(&self, statement: &Statement) -> Outcome<usize> {
        let is_typed = self.terms.datatype(statement.object).is_some();
        let count = self.terms.text(statement.object).parse().ok();
        count
            .filter(|_| is_typed)
            .ok_or_else(|| self.fault(statement, "takes a whole number, without quotes"))
    }

    pub(super) fn list(&self, statement: &Statement) -> Outcome<Vec<TermId>> {
        let members = self.graph.list(statement.object);
        members.ok_or_else(|| self.fault(statement, "takes a list"))
    }

    /// Only `true` sets a flag. The specification does not take `"1"^^xsd:boolean` for it.
    pub(super) fn is_set(&self, node: TermId, flag: &str) -> Outcome<bool> {
        let Some(statement) = self.one(node, flag)? else {
            return Ok(false);
        };
        if self.terms.datatype(statement.object) != Some(vocab::BOOLEAN) {
            return Err(self.fault(statement, "takes `true` or `false`, without quotes"));
        }
        Ok(self.terms.text(statement.object) == "true")
    }

    /// Of several, one in no language or in English, and then the first.
    pub(super) fn message(&self, node: TermId) -> Option<&str> {
        let messages = self.all(node, "message").iter();
        let messages = messages.filter_map(|own| Some((self.terms.literal(own.object)?, own.span)));
        let best = messages.min_by_key(|(message, span)| (message.suffix.is_foreign(), *span));
        best.map(|(message, _)| message.text)
    }

    /// The types of a node, and their superclasses.
    pub(super) fn classes_of(&self, node: TermId) -> HashSet<TermId> {
        let mut pending: Vec<TermId> = self.graph.objects(node, vocab::TYPE).collect();
        let mut classes = HashSet::default();
        while let Some(class) = pending.pop() {
            if classes.insert(class) {
                pending.extend(self.graph.objects(class, vocab::SUBCLASS_OF));
            }
        }
        classes
    }

    /// Whether a node is an instance of this class of SHACL.
    pub(super) fn is_a(&self, node: TermId, class: &str) -> bool {
        self.sh(class)
            .is_some_and(|class| self.classes_of(node).contains(&class))
    }

    /// A shape that is a class too has that class as a target.
    pub(super) fn is_own_target(&self, node: TermId) -> bool {
        let classes = self.classes_of(node);
        let is_shape =
            |&class: &TermId| matches!(self.local(class), Some("NodeShape" | "PropertyShape"));
        (classes.contains(&vocab::RDFS_CLASS) || classes.contains(&vocab::CLASS))
            && classes.iter().any(is_shape)
    }

    /// For each shape that has a target, a statement about it.
    pub(super) fn targeted(&self) -> impl Iterator<Item = &Statement> {
        self.graph.subjects().filter_map(|statements| {
            statements
                .iter()
                .find(|own| match self.local(own.predicate) {
                    Some(property) => property.starts_with("target"),
                    None => own.predicate == vocab::TYPE && self.is_own_target(own.subject),
                })
        })
    }

    /// The statements by which a file that is named as a rule calls a node a shape.
    pub(super) fn declared(&self) -> impl Iterator<Item = &Statement> {
        self.graph.with_predicate(vocab::TYPE).filter(|own| {
            self.files.contains(&own.span.file)
                && matches!(self.local(own.object), Some("NodeShape" | "PropertyShape"))
        })
    }

    pub(crate) fn has_targets(&self) -> bool {
        self.targeted().next().is_some()
    }

    /// The IRIs that stand for a shape, of which nothing is said. Every node conforms to such a one.
    pub(crate) fn undefined_shapes(&self) -> Vec<&str> {
        let mut shapes = Vec::new();
        for statement in self.graph.statements() {
            match self.local(statement.predicate) {
                Some("node" | "not" | "qualifiedValueShape") => shapes.push(statement.object),
                Some("and" | "or" | "xone") => {
                    shapes.extend(self.list(statement).unwrap_or_default());
                }
                _ => {}
            }
        }
        shapes.retain(|&shape| self.terms.is_iri(shape) && self.graph.about(shape).is_empty());
        let mut names: Vec<&str> = shapes.iter().map(|&shape| self.terms.text(shape)).collect();
        names.sort_unstable();
        names.dedup();
        names
    }
}
