//! Fits the merged ontology to each output: what the format would lose, and the writing itself.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::{Compilation, Merged};
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::error::Error;
use crate::format::Format;
use crate::project::{Output, Purpose, Workspace};
use crate::rdf::{Graph, Layout, Statement, vocab};
use crate::source::{Role, Span};
use crate::syntax::{self, Loss, WriteOptions};

impl Merged {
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
            &self.terms,
            flattened.as_ref().unwrap_or(&self.graph),
            &self.prefixes,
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
}

impl Compilation {
    /// Writes the merged ontology, or for `howl-json` the blocks of the HOWL sources.
    pub(crate) fn write_output(
        &self,
        format: Format,
        options: WriteOptions,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        if format != Format::HowlJson {
            return self
                .merged
                .lay_out(format, |layout| syntax::write(format, layout, options, out));
        }
        let sources = || {
            self.workspace
                .sources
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

impl Workspace {
    /// Where a build writes: with no output named anywhere, Turtle goes to standard output.
    pub(crate) fn outputs(&self) -> Vec<Output> {
        match &self.settings.outputs[..] {
            [] if self.project.options.purpose != Purpose::Check => vec![Output {
                path: None,
                format: Format::Turtle,
                options: WriteOptions::default(),
                span: None,
            }],
            outputs => outputs.to_vec(),
        }
    }
}

/// A `lossy-output` for each output that loses statements, and apart from those, one for each that cannot be written.
pub(super) fn losses(workspace: &Workspace, merged: &Merged) -> (Vec<Diagnostic>, Vec<Diagnostic>) {
    let (mut lossy, mut unwritable) = (Vec::new(), Vec::new());
    for output in &workspace.outputs() {
        let (fatal, other): (Vec<Loss>, Vec<Loss>) = merged
            .losses(output.format)
            .into_iter()
            .partition(|loss| loss.is_fatal);
        let name = output.path.as_ref().map_or("the output".into(), |path| {
            format!("`{}`", workspace.project.display(path))
        });
        let format = output.format;
        unwritable.extend(finding(&fatal, None, |counts| {
            format!("{name} cannot be written, since `{format}` cannot hold {counts}")
        }));
        lossy.extend(finding(&other, output.span, |counts| {
            format!("{name} loses {counts}, which `{format}` cannot hold")
        }));
    }
    (lossy, unwritable)
}

fn finding(
    losses: &[Loss],
    named_at: Option<Span>,
    message: impl Fn(String) -> String,
) -> Option<Diagnostic> {
    let mut kinds = BTreeMap::new();
    for loss in losses {
        let (count, first) = kinds.entry(loss.kind).or_insert((0, loss.span));
        (*count, *first) = (*count + 1, loss.span.min(*first));
    }
    let earliest = kinds.values().map(|&(_, first)| first).min()?;
    let span = named_at.unwrap_or(earliest);
    let counts: Vec<String> = kinds
        .iter()
        .map(|(kind, &(count, _))| counted(count, kind))
        .collect();
    let finding = Diagnostic::new(Code::LossyOutput, span, message(counts.join(", ")))
        .help("`trig`, `nquads`, `jsonld` and `howl` hold every statement");
    Some(kinds.iter().fold(finding, |finding, (kind, &(_, first))| {
        let text = format!("the first {kind}");
        if first == span && finding.label.is_none() {
            finding.label(text)
        } else {
            finding.related(first, text)
        }
    }))
}

/// No output may overwrite a file of the project, or another output.
pub(super) fn clashes(workspace: &Workspace) -> Result<Vec<Diagnostic>, Error> {
    let mut findings = Vec::new();
    let mut taken = Vec::new();
    for output in &workspace.settings.outputs {
        let Some(path) = &output.path else { continue };
        let resolved = workspace.project.resolve(path);
        let victim = if workspace.file_at(&resolved).is_some() {
            Some("a file of the project")
        } else {
            taken.contains(&resolved).then_some("another output")
        };
        if let Some(victim) = victim {
            let message = format!(
                "the output `{}` would overwrite {victim}",
                workspace.project.display(path)
            );
            findings.push(Diagnostic::new(
                Code::Manifest,
                output.span.ok_or_else(|| Error::usage(&message))?,
                message,
            ));
        }
        taken.push(resolved);
    }
    Ok(findings)
}
