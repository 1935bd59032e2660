//! Lays a merged ontology out for a format, and writes it or says what would be lost.

use std::io::{self, Write};

use super::make::Made;
use crate::format::Format;
use crate::project::Workspace;
use crate::rdf::{Graph, KindTable, Layout, PredicateOrder, PrefixMap, Statement, Terms, vocab};
use crate::source::{Role, Sources};
use crate::syntax::{Loss, WriteOptions, Writer};

/// One merged graph, with what it borrows from the analysis to be written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Product<'a> {
    pub(crate) sources: &'a Sources,
    pub(crate) terms: &'a Terms,
    pub(crate) prefixes: &'a PrefixMap,
    pub(crate) graph: &'a Graph,
    /// What any file declares each term to be, merged or not.
    pub(crate) kinds: &'a KindTable,
    pub(super) predicate_order: &'a PredicateOrder,
}

impl<'a> Product<'a> {
    pub(super) fn new(workspace: &'a Workspace, prefixes: &'a PrefixMap, made: &'a Made) -> Self {
        Self {
            sources: &workspace.sources,
            terms: &made.terms,
            prefixes,
            graph: &made.graph,
            kinds: &made.kinds,
            predicate_order: PredicateOrder::NONE,
        }
    }

    fn in_named_graphs(&self) -> impl Iterator<Item = &Statement> {
        self.graph
            .statements()
            .iter()
            .filter(|statement| statement.graph != vocab::DEFAULT_GRAPH)
    }

    /// A format that has no named graphs gets their statements in the default graph.
    fn lay_out<T>(
        &self,
        format: Format,
        holds_named_graphs: bool,
        work: impl FnOnce(&Layout<'_>) -> T,
    ) -> T {
        let flattened;
        let mut graph = self.graph;
        if !holds_named_graphs && self.in_named_graphs().next().is_some() {
            let statements = graph.statements().iter().map(|&statement| Statement {
                graph: vocab::DEFAULT_GRAPH,
                ..statement
            });
            flattened = Graph::new(statements.collect(), self.terms.len());
            graph = &flattened;
        }
        let mut layout = Layout::new(self.terms, graph, self.prefixes).within_project(self.kinds);
        if format.syntax().follows_predicate_order {
            layout = layout.with_predicate_order(self.predicate_order);
        }
        work(&layout)
    }

    pub(crate) fn losses(&self, format: Format) -> Vec<Loss> {
        let Some(Writer::Graph {
            losses,
            holds_named_graphs,
            ..
        }) = format.syntax().writer
        else {
            return Vec::new();
        };
        let mut lost = match losses {
            Some(losses) => self.lay_out(format, holds_named_graphs, losses),
            None => Vec::new(),
        };
        if !holds_named_graphs {
            lost.extend(self.in_named_graphs().map(|statement| Loss {
                kind: "graph name",
                span: statement.span,
                is_fatal: false,
            }));
        }
        lost
    }

    pub(crate) fn write(
        &self,
        format: Format,
        options: WriteOptions,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match format.syntax().writer {
            Some(Writer::Graph {
                write,
                holds_named_graphs,
                ..
            }) => self.lay_out(format, holds_named_graphs, |layout| {
                write(layout, options, out)
            }),
            Some(Writer::Parse { of, write }) => {
                let files = self.sources.files().iter();
                let mut sources = files.filter(|file| file.role == Role::Source);
                if let Some(other) = sources.clone().find(|file| file.format != Some(of)) {
                    return Err(io::Error::other(format!(
                        "`{format}` shows the blocks of {} files, and `{}` is none",
                        of.syntax().title,
                        other.name
                    )));
                }
                sources.try_for_each(|file| write(file, out))
            }
            None => Err(io::Error::new(
                io::ErrorKind::Unsupported,
                format!("a graph cannot be written as `{format}`"),
            )),
        }
    }
}
