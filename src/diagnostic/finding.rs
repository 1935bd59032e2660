//! Findings as the public API shows them: with lines and columns, and nothing borrowed.

use super::{Diagnostic, Severity};
use crate::source::{Sources, Span};

/// Something that is wrong, or doubtful, in a project.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// Its kind, such as `undeclared-term`. `hootc explain` says what each means.
    pub code: &'static str,
    /// Whether it stops the build.
    pub severity: Severity,
    /// What is wrong, in the author's own names.
    pub message: String,
    /// What to do about it.
    pub help: Option<String>,
    /// The text at fault.
    pub location: Location,
    /// The full IRIs concerned, or Manchester text for an expression.
    pub terms: Vec<String>,
    /// The other places involved, such as each step of a proof.
    pub related: Vec<Related>,
    /// Whether `hootc check --fix` can mend it.
    pub fixable: bool,
    /// For a `rule-violation`: the query's file stem, the shape's IRI, or the name of the check.
    pub rule: Option<String>,
}

/// Another place that a finding involves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Related {
    /// What is said there.
    pub message: String,
    /// The place.
    pub location: Location,
}

/// A range of text. Lines and columns start at 1, and columns count characters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The path, relative to the working directory and with `/`.
    pub file: String,
    /// The line of the first character.
    pub line: usize,
    /// The column of the first character.
    pub column: usize,
    /// The line of the position after the last character.
    pub end_line: usize,
    /// The column of the position after the last character.
    pub end_column: usize,
}

impl Location {
    pub(crate) fn new(span: Span, sources: &Sources) -> Self {
        let file = &sources[span.file];
        let (start, end) = (file.position(span.start), file.position(span.end));
        Self {
            file: file.name.clone(),
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
        }
    }
}

impl Finding {
    pub(crate) fn new(diagnostic: &Diagnostic, sources: &Sources) -> Self {
        let related = diagnostic.related.iter().map(|related| Related {
            message: related.message.clone(),
            location: Location::new(related.span, sources),
        });
        Self {
            code: diagnostic.code.name(),
            severity: diagnostic.severity,
            message: diagnostic.message.clone(),
            help: diagnostic.help.clone(),
            location: Location::new(diagnostic.span, sources),
            terms: diagnostic.terms.clone(),
            related: related.collect(),
            fixable: !diagnostic.edits.is_empty(),
            rule: diagnostic.rule.as_ref().map(|rule| rule.name.clone()),
        }
    }
}
