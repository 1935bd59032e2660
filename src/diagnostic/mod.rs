//! The one type in which every phase reports a fault.

mod code;
mod finding;
mod wording;

pub(crate) use code::Code;
pub use finding::{Finding, Location, Related};
pub(crate) use wording::{CURLY_HELP, CURLY_QUOTES, FILES_NAMED, counted, excerpt, first_few};

use crate::edition::Age;
use crate::source::{Sources, Span};

/// Whether a finding stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The ontology is still written.
    Warning,
    /// Nothing is written.
    Error,
}

impl Severity {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

/// Another place that a finding involves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RelatedSpan {
    pub(crate) span: Span,
    pub(crate) message: String,
}

/// What the edits of a finding do to the statements. `--fix` keeps no edit that does anything else.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Remedy {
    /// Remove the statement between the finding's two terms, which is written at each of these places.
    RemoveStatement(Vec<Span>),
    RemovePrefix,
    /// Write one namespace for another.
    ReplaceNamespace {
        old: String,
        new: String,
    },
    /// Write one IRI for another.
    ReplaceName {
        old: String,
        new: String,
    },
    /// Make the statement at this place with this text a link to the IRI `target`.
    MakeLink {
        span: Span,
        text: String,
        target: String,
    },
    /// Give this text, in the statement at this place, the datatype with this IRI.
    AddDatatype {
        span: Span,
        text: String,
        datatype: String,
    },
    /// Let the statements be read that an error has cost.
    MendError,
}

/// A namespace as it is written, and the one that its author most likely meant.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct NamespaceTypo {
    pub(crate) written: String,
    pub(crate) meant: String,
}

/// A finding by which an earlier release reported the same fault. A baseline may list it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FormerFinding {
    pub(crate) code: Code,
    pub(crate) terms: Vec<String>,
}

/// The rule of a `rule-violation`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct BrokenRule {
    pub(crate) name: String,
    /// Whether it is an error where no level is set for the lint.
    pub(crate) is_denied: bool,
    /// Keeps apart two rows of a report that read alike, such as those of two long texts on one line.
    pub(crate) row: usize,
}

/// Text to put in place of a span.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Edit {
    pub(crate) span: Span,
    pub(crate) text: String,
}

impl Edit {
    pub(crate) fn new(span: Span, text: impl Into<String>) -> Self {
        Self {
            span,
            text: text.into(),
        }
    }

    pub(crate) fn deletion(span: Span) -> Self {
        Self::new(span, "")
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Diagnostic {
    pub(crate) code: Code,
    /// Of this kind of finding. A lint that is new as a whole says so in its `Lint` instead.
    pub(crate) age: Age,
    /// An error until the lint levels are applied.
    pub(crate) severity: Severity,
    pub(crate) message: String,
    pub(crate) span: Span,
    /// What to print under the span.
    pub(crate) label: Option<String>,
    pub(crate) help: Option<String>,
    /// The name after "did you mean". An editor offers it, though it is not certain.
    pub(crate) suggestion: Option<Box<str>>,
    pub(crate) related: Vec<RelatedSpan>,
    /// The full IRIs concerned, or Manchester text for an expression.
    pub(crate) terms: Vec<String>,
    /// Of `suspicious-namespace`. It explains why the terms in that namespace are undeclared.
    pub(crate) namespace_typo: Option<Box<NamespaceTypo>>,
    /// Of `undeclared-term`: the namespace of the term, if no class is declared in it.
    pub(crate) missing_vocabulary: Option<Box<str>>,
    /// The prefix or label that nothing defines. All its uses in one file are one fault.
    pub(crate) unknown_name: Option<Box<str>>,
    /// Where an earlier release may have put this finding. A baseline may know it by the text of one.
    pub(crate) former_spans: Vec<Span>,
    pub(crate) formerly: Vec<FormerFinding>,
    pub(crate) rule: Option<Box<BrokenRule>>,
    /// Of a violation: the lints that report the same fault at its place, or at one of its related places.
    pub(crate) restates: &'static [Code],
    pub(crate) remedy: Option<Remedy>,
    /// The remedy as text, where the syntax could spell it.
    pub(crate) edits: Vec<Edit>,
}

impl Diagnostic {
    pub(crate) fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self {
            code,
            age: Age::Established,
            severity: Severity::Error,
            message: message.into(),
            span,
            label: None,
            help: None,
            suggestion: None,
            related: Vec::new(),
            terms: Vec::new(),
            namespace_typo: None,
            missing_vocabulary: None,
            unknown_name: None,
            former_spans: Vec::new(),
            formerly: Vec::new(),
            rule: None,
            restates: &[],
            remedy: None,
            edits: Vec::new(),
        }
    }

    pub(crate) fn age(mut self, age: Age) -> Self {
        self.age = age;
        self
    }

    pub(crate) fn label(mut self, label: impl Into<String>) -> Self {
        self.label = Some(label.into());
        self
    }

    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub(crate) fn did_you_mean(mut self, name: &str) -> Self {
        self.suggestion = Some(name.into());
        self.help(format!("did you mean `{name}`?"))
    }

    /// Helps with "did you mean" if there is a suggestion, and with `otherwise` if not.
    pub(crate) fn suggest(
        self,
        suggestion: Option<impl AsRef<str>>,
        otherwise: impl Into<String>,
    ) -> Self {
        match suggestion {
            Some(name) => self.did_you_mean(name.as_ref()),
            None => self.help(otherwise),
        }
    }

    pub(crate) fn related(mut self, span: Span, message: impl Into<String>) -> Self {
        self.related.push(RelatedSpan {
            span,
            message: message.into(),
        });
        self
    }

    pub(crate) fn term(mut self, term: impl Into<String>) -> Self {
        self.terms.push(term.into());
        self
    }

    pub(crate) fn unknown_name(mut self, name: &str) -> Self {
        self.unknown_name = Some(name.into());
        self
    }

    /// `edits` is `None` if the syntax cannot spell it.
    pub(crate) fn remedy(mut self, remedy: Remedy, edits: Option<Vec<Edit>>) -> Self {
        self.remedy = Some(remedy);
        self.edits = edits.unwrap_or_default();
        self
    }

    /// What makes two findings the same one, in the order in which findings are reported.
    pub(crate) fn identity<'a>(&'a self, sources: &'a Sources) -> impl Ord + use<'a> {
        let Self {
            span,
            code,
            message,
            terms,
            rule,
            ..
        } = self;
        (
            &sources[span.file].name,
            span.start,
            code,
            span.end,
            message,
            terms,
            rule,
        )
    }

    pub(crate) fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
