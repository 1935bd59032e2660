//! `stale-output`: compares an output file with what a build would write.

use std::path::Path;

use foldhash::HashMap;
use rayon::prelude::*;

use super::compare::{Change, Side, diff, entries};
use super::{Compilation, Product, Target};
use crate::compile::{Analysis, put_in_order};
use crate::diagnostic::{Code, Diagnostic, counted, excerpt};
use crate::error::Error;
use crate::owl::Fingerprint;
use crate::rdf::Layout;
use crate::source::{FileId, Role, Span, Text, gzip};

/// The differences that one finding shows. Its message counts them all.
const SHOWN: usize = 100;

/// An output file, if it is there, and what a build would write in its place.
struct Difference {
    old: Option<Vec<u8>>,
    new: Vec<u8>,
}

impl Compilation {
    /// Adds a finding for each output file that a build would change.
    pub(crate) fn compare_outputs(&mut self, targets: &[Target]) -> Result<(), Error> {
        let differences = targets.par_iter().map(|target| self.difference(target));
        let differences: Vec<_> = differences.collect();
        for (target, difference) in targets.iter().zip(differences) {
            if let (Some(path), Some(Difference { old, new })) = (&target.output.path, difference?)
            {
                let finding = self.stale(target, path, old, new)?;
                self.diagnostics
                    .push(finding.help("run `hootc build`, and commit the result"));
            }
        }
        put_in_order(&mut self.diagnostics, &self.workspace.sources);
        Ok(())
    }

    fn difference(&self, Target { product, output }: &Target) -> Result<Option<Difference>, Error> {
        let Some(path) = &output.path else {
            return Ok(None);
        };
        let mut new = Vec::new();
        self.product_at(*product)
            .write(output.format, output.options, &mut new)
            .map_err(Error::output)?;
        let old = self.workspace.project.read(path)?;
        if old.as_ref().is_some_and(|old| holds(old, &new, path)) {
            return Ok(None);
        }
        Ok(Some(Difference { old, new }))
    }

    fn stale(
        &mut self,
        Target { product, output }: &Target,
        path: &Path,
        old: Option<Vec<u8>>,
        new: Vec<u8>,
    ) -> Result<Diagnostic, Error> {
        let project = &self.workspace.project;
        let (path, name) = (project.resolve(path), project.display(path));
        let file = self
            .workspace
            .sources
            .add(path, name.clone(), Role::Import, Text::from(String::new()))
            .id;
        let span = output.span.unwrap_or(Span::new(file, 0..0));
        let finding =
            |state: &str| Diagnostic::new(Code::StaleOutput, span, format!("`{name}` {state}"));

        let Some(old) = old else {
            return Ok(finding("has not been built"));
        };
        if !output.format.is_readable() {
            return Ok(finding("is out of date"));
        }

        // Both sides are read back from text, so that what the format cannot hold is no difference.
        let (mut old, new) = (
            Analysis::of_text(old, output.format)?,
            Analysis::of_text(new, output.format)?,
        );
        if old.error_count() > 0 {
            return Ok(finding(&format!(
                "is out of date, and is not valid `{}`",
                output.format
            )));
        }

        let changes = diff(&old, &new);
        if changes.is_empty() {
            let hint = "the layout, the prefixes or the line ends differ";
            return Ok(
                finding("has the right axioms, but not the text that a build writes").label(hint),
            );
        }

        // The places of the removed axioms point into this text, as it was decoded.
        let text = &mut old.workspace.sources.get_mut(FileId::new(0)).content;
        std::mem::swap(text, &mut self.workspace.sources.get_mut(file).content);
        let added = changes
            .iter()
            .filter(|change| change.side == Side::New)
            .count();
        let state = format!(
            "is out of date: a build adds {} and removes {}",
            counted(added, "axiom"),
            changes.len() - added
        );
        Ok(self.with_changes(finding(&state), *product, &changes, file))
    }

    /// Shows each removed axiom in the output `file`, and each added one in its source.
    fn with_changes(
        &self,
        mut finding: Diagnostic,
        product: usize,
        changes: &[Change],
        file: FileId,
    ) -> Diagnostic {
        let Product {
            terms,
            graph,
            prefixes,
            ..
        } = self.product_at(product);
        let sources: HashMap<Fingerprint, Span> = entries(&Layout::new(terms, graph, prefixes))
            .into_iter()
            .map(|entry| (entry.fingerprint, entry.statement.span))
            .collect();

        for change in changes.iter().take(SHOWN) {
            let (verb, span) = match change.side {
                Side::Old => (
                    "removes",
                    Span {
                        file,
                        ..change.span
                    },
                ),
                Side::New => {
                    let source = sources.get(&change.fingerprint).copied();
                    ("adds", source.unwrap_or(finding.span))
                }
            };
            let subject = match &change.subject {
                Some(subject) => format!(
                    "`{}` ",
                    subject.label.as_ref().unwrap_or(&subject.identifier)
                ),
                None => String::new(),
            };
            let text = excerpt(&change.text);
            finding = finding.related(span, format!("a build {verb} {subject}{text}"));
        }
        finding
    }
}

/// Whether an output file holds this text. How well a `.gz` file is packed does not count.
fn holds(file: &[u8], text: &[u8], path: &Path) -> bool {
    if gzip::has_extension(path) {
        gzip::unpack(file, text.len() as u64).is_ok_and(|unpacked| unpacked == text)
    } else {
        file == text
    }
}
