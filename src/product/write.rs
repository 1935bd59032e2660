//! Lays a merged ontology out for a format, and writes it or says what would be lost.

use std::io::{self, Write};

use crate::format::Format;
use crate::rdf::{Graph, Layout, PrefixMap, Statement, Terms, vocab};
use crate::source::{Role, Sources};
use crate::syntax::{self, Loss, WriteOptions};

/// One merged graph, with what it borrows from the analysis to be written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Product<'a> {
    pub(crate) sources: &'a Sources,
    pub(crate) terms: &'a Terms,
    pub(crate) prefixes: &'a PrefixMap,
    pub(crate) graph: &'a Graph,
}

impl Product<'_> {
    fn in_named_graphs(&self) -> impl Iterator<Item = &Statement> {
        self.graph
            .statements()
            .iter()
            .filter(|statement| statement.graph != vocab::DEFAULT_GRAPH)
    }

    /// Lays the ontology out for a format. One that has no named graphs gets their statements in the default graph.
    fn lay_out<T>(&self, format: Format, work: impl FnOnce(&Layout<'_>) -> T) -> T {
        let flattened = (!syntax::holds_named_graphs(format)
            && self.in_named_graphs().next().is_some())
        .then(|| {
            let statements = self.graph.statements().iter().map(|&statement| Statement {
                graph: vocab::DEFAULT_GRAPH,
                ..statement
            });
            Graph::new(statements.collect(), self.terms.len())
        });
        work(&Layout::new(
            self.terms,
            flattened.as_ref().unwrap_or(self.graph),
            self.prefixes,
        ))
    }

    pub(crate) fn losses(&self, format: Format) -> Vec<Loss> {
        let mut losses = if syntax::may_lose(format) {
            self.lay_out(format, |layout| syntax::losses(format, layout))
        } else {
            Vec::new()
        };
        if !syntax::holds_named_graphs(format) && format != Format::HowlJson {
            losses.extend(self.in_named_graphs().map(|statement| Loss {
                kind: "graph name",
                span: statement.span,
                is_fatal: false,
            }));
        }
        losses
    }

    /// Writes the merged ontology, or for `howl-json` the blocks of the HOWL sources.
    pub(crate) fn write(
        &self,
        format: Format,
        options: WriteOptions,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        if format != Format::HowlJson {
            return self.lay_out(format, |layout| syntax::write(format, layout, options, out));
        }
        let sources = || {
            self.sources
                .files()
                .iter()
                .filter(|file| file.role == Role::Source)
        };
        if let Some(other) = sources().find(|file| file.format != Some(Format::Howl)) {
            return Err(io::Error::other(format!(
                "`howl-json` shows the blocks of HOWL files, and `{}` is none",
                other.name
            )));
        }
        sources().try_for_each(|file| syntax::howl::write_json(file, out))
    }
}
