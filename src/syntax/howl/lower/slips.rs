//! Recognises the habits of other syntaxes, so that a finding can name the slip.

use super::Lowerer;
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::names::{NameError, Want};
use crate::rdf::Kinds;
use crate::source::Span;
use crate::syntax::howl::parse::{split_arrows, split_statement};
use crate::syntax::howl::resolve::Shape;
use crate::syntax::howl::{Block, Kind};

/// The label of a predicate is sought in no more than so many words at the start of a line.
const MOST_WORDS: usize = 8;

impl Lowerer<'_, '_> {
    /// Reports a name that stands for no term, with `help` in place of the usual one.
    pub(super) fn report_name(&mut self, error: NameError, span: Span, help: Option<String>) {
        if let Some(mut finding) = self.names.scope.explain(error, span) {
            finding.help = help.or(finding.help);
            self.builder.report(finding);
        }
    }

    /// Whether `name` is a declared property, or a built-in one.
    fn is_property(&mut self, name: &str, at: Span) -> bool {
        let found = self
            .names
            .name(name, Want::Predicate, at, &mut self.builder);
        found.is_ok_and(|term| {
            // The built-in properties are those whose names start in lower case.
            let local = name.rsplit(':').next().unwrap_or(name);
            (term.is_builtin() && local.starts_with(char::is_lowercase))
                || self.names.scope.kinds(term).intersects(Kinds::PROPERTY)
        })
    }

    /// A line with no separator is a subject, so a statement with a faulty one ends up here.
    pub(super) fn help_for_subject(
        &mut self,
        line: &str,
        error: &NameError,
        at: Span,
    ) -> Option<String> {
        for (colon, _) in line.match_indices(':').take(2) {
            let (head, tail) = (&line[..colon], &line[colon + 1..]);
            if self.is_property(head, at) {
                let arrows = &tail[..tail.len() - tail.trim_start_matches('>').len()];
                return Some(format!(
                    "if this is a statement, put a space after `{head}:{arrows}`"
                ));
            }
        }
        if !matches!(error, NameError::UnknownLabel(_)) {
            return None;
        }

        // A close label is a better guess than any below.
        if self.names.scope.labels_near(line).next().is_some() {
            return None;
        }
        for (space, _) in line.match_indices(' ').take(MOST_WORDS) {
            let head = &line[..space];
            if self.is_property(head, at) {
                return Some(format!(
                    "if this is a statement, write `{head}: ` or `{head}:> ` before its value"
                ));
            }
        }
        if Shape::of(line) != Shape::Label {
            return None;
        }
        Some(
            "a label names a term that exists; a new term starts with a prefixed name or an IRI"
                .into(),
        )
    }

    pub(super) fn help_for_object(&mut self, text: &str, at: Span) -> Option<String> {
        let slips = [
            (" #", "a comment stands on a line of its own"),
            (
                ",",
                "a statement has one value; repeat the predicate for each",
            ),
            (";", "a statement ends with its line, and has no `;`"),
        ];
        for (mark, help) in slips {
            if let Some((name, _)) = text.split_once(mark)
                && self
                    .names
                    .name(name.trim_end(), Want::Any, at, &mut self.builder)
                    .is_ok()
            {
                return Some(help.into());
            }
        }
        None
    }

    /// An indented statement after a literal becomes part of its text.
    pub(super) fn check_continuations(&mut self, block: &Block) {
        let document = self.document;
        if document.is_table || block.kind != Kind::Literal {
            return;
        }
        for line in document.raw(block.value).lines().skip(1).map(str::trim) {
            let span = document.file.span_of(line);
            let (_, statement) = split_arrows(line);
            let Some((name, _, value)) = split_statement(statement) else {
                continue;
            };
            if value.is_empty() || !self.is_property(name, span) {
                continue;
            }

            let message = format!(
                "this indented `{}` is part of the text above it",
                excerpt(name)
            );
            let finding = Diagnostic::new(Code::SuspiciousText, span, message)
                .label("it reads as a statement")
                .help("a statement starts in the first column");
            return self.builder.report(finding);
        }
    }
}
