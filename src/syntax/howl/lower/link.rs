//! Lowers values that are names or Manchester expressions.

use super::{Lowerer, Subject};
use crate::diagnostic::{Code, Diagnostic};
use crate::names::{NameError, Want};
use crate::owl::Sort;
use crate::rdf::{Kinds, TermId, vocab};
use crate::source::Span;
use crate::syntax::howl::{Block, Kind};
use crate::syntax::manchester::{self, Expr, Lowering};

impl Lowerer<'_, '_> {
    /// The object of `:>` or `:>>`. Each falls back on the other's reading, if only that one makes sense.
    pub(super) fn link(&mut self, block: &Block, predicate: Option<TermId>) -> Option<TermId> {
        let value = self.document.value(block);
        let text = value.trim_end();
        let span = self
            .document
            .span(block.value)
            .part(0..self.document.raw(block.value).trim_end().len());
        let as_name = |this: &mut Self| {
            let found = this.names.name(text, Want::Any, span, &mut this.builder);
            found.inspect(|&term| this.record(term, text, span))
        };
        let expression = if block.kind == Kind::Link {
            let error = match as_name(self) {
                Ok(term) => return Some(term),
                Err(error) => error,
            };
            let is_expression =
                |parsed: &Expr<'_>| !matches!(parsed, Expr::Name(name) if name.text == text);
            match self.parse(text, span, predicate) {
                Ok(parsed)
                    if is_expression(&parsed)
                        && !matches!(error, NameError::AmbiguousLabel { .. }) =>
                {
                    parsed
                }
                Err(finding) if finding.code == Code::LimitExceeded => {
                    return self.reject(*finding);
                }
                _ => {
                    let help = self.help_for_object(text, span);
                    self.report_name(error, span, help);
                    return None;
                }
            }
        } else {
            match self.parse(text, span, predicate) {
                Ok(parsed) => parsed,
                Err(finding) => return as_name(self).ok().or_else(|| self.reject(*finding)),
            }
        };
        let sort = self.sort(block, predicate);
        Lowering {
            scope: self.names.scope,
            resolver: &self.names,
            builder: &mut self.builder,
            span,
        }
        .lower(&expression, sort)
    }

    /// A final `-` makes an inverse if the predicate takes a property, or the name before it is declared as one.
    fn parse<'t>(
        &mut self,
        text: &'t str,
        span: Span,
        predicate: Option<TermId>,
    ) -> Result<Expr<'t>, Box<Diagnostic>> {
        let parsed = manchester::parse(text, span)?;
        let Expr::Inverse(name) = &parsed else {
            return Ok(parsed);
        };
        let stem = self
            .names
            .name(&name.text, Want::Predicate, span, &mut self.builder);
        let is_property =
            stem.is_ok_and(|stem| self.names.scope.kinds(stem).intersects(Kinds::PROPERTY));
        if is_property || predicate.is_some_and(takes_property) {
            Ok(parsed)
        } else {
            manchester::parse_description(text, span)
        }
    }

    fn reject(&mut self, finding: Diagnostic) -> Option<TermId> {
        self.builder.report(finding);
        None
    }

    fn sort(&self, block: &Block, predicate: Option<TermId>) -> Option<Sort> {
        match (self.subject, predicate, block.depth) {
            (Subject::Known(subject), Some(predicate), 0) => {
                sort_of_object(self.names.scope.kinds(subject), predicate)
            }
            _ => None,
        }
    }
}

/// The sort of an expression that is the object of `predicate`, for a subject of these kinds.
pub(in crate::syntax::howl) fn sort_of_object(subject: Kinds, predicate: TermId) -> Option<Sort> {
    match predicate {
        vocab::RANGE => Sort::of_values(subject),
        vocab::EQUIVALENT_CLASS if subject.contains(Kinds::DATATYPE) => Some(Sort::Data),
        _ => None,
    }
}

fn takes_property(predicate: TermId) -> bool {
    matches!(
        predicate,
        vocab::SUBPROPERTY_OF
            | vocab::EQUIVALENT_PROPERTY
            | vocab::PROPERTY_DISJOINT_WITH
            | vocab::INVERSE_OF
            | vocab::ON_PROPERTY
            | vocab::ASSERTION_PROPERTY
    )
}
