//! One row of the report: a subject, a property and a value, with its place and its message.

use super::View;
use crate::diagnostic::{Code, RelatedSpan};
use crate::rdf::{Statement, TermId, vocab};
use crate::source::{Role, Span};

/// Rows that agree in subject, property and value are one. `None` stands for any blank node, or for no value.
pub(super) struct Row {
    pub(super) subject: Option<TermId>,
    pub(super) property: Option<TermId>,
    pub(super) value: Option<TermId>,
    /// Whether the property is at fault itself, and so among the finding's terms.
    pub(super) blames_property: bool,
    pub(super) span: Span,
    pub(super) message: String,
    pub(super) related: Vec<RelatedSpan>,
    /// The lints that would report the same fault at the same place.
    pub(super) restates: &'static [Code],
}

impl Row {
    /// The row that is this statement.
    pub(super) fn of(statement: &Statement, message: String) -> Self {
        Self {
            property: Some(statement.predicate),
            value: Some(statement.object),
            ..Self::about(Some(statement.subject), statement.span, message)
        }
    }

    pub(super) fn about(subject: Option<TermId>, span: Span, message: String) -> Self {
        Self {
            subject,
            property: None,
            value: None,
            blames_property: false,
            span,
            message,
            related: Vec::new(),
            restates: &[],
        }
    }

    pub(super) fn related(mut self, span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        self.related.push(RelatedSpan { span, message });
        self
    }

    pub(super) fn restates(self, restates: &'static [Code]) -> Self {
        Self { restates, ..self }
    }

    fn key(&self) -> [Option<TermId>; 3] {
        [self.subject, self.property, self.value]
    }

    /// The subject, and the other named terms that are at fault. An exception for the terms of IAO
    /// must not cover every row about a definition, so most rows leave their property out.
    pub(super) fn terms(&self, view: &View<'_, '_>) -> Vec<String> {
        let iri = |term: Option<TermId>| Some(view.terms.text(view.if_named(term?)?).to_owned());
        let mut terms = vec![iri(self.subject).unwrap_or_else(|| "[]".into())];
        if self.blames_property {
            terms.extend(iri(self.property));
        }
        terms.extend(iri(self.value));
        terms
    }
}

/// Each row once, at its first place in a source, with its other places as related ones.
/// The report has no rows about the terms of RDFS and OWL.
pub(super) fn distinct(mut rows: Vec<Row>, view: &View<'_, '_>) -> Vec<Row> {
    let is_reserved = |term| {
        let is_in = |namespace| view.terms.text(term).starts_with(namespace);
        is_in(vocab::RDFS) || is_in(vocab::OWL)
    };
    rows.retain(|row| !row.subject.is_some_and(is_reserved));

    let is_foreign = |row: &Row| view.context.sources.role(row.span) != Role::Source;
    rows.sort_by_key(|row| (row.key(), is_foreign(row), row.span));
    rows.dedup_by(|later, kept| later.key() == kept.key() && later.span == kept.span);
    rows.dedup_by(|later, kept| {
        let is_same = later.key() == kept.key();
        if is_same {
            kept.related.push(RelatedSpan {
                span: later.span,
                message: "also here".into(),
            });
        }
        is_same
    });
    rows
}
