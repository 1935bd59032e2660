//! Lowers values that are names or Manchester expressions.

use super::{Lowerer, Subject};
use crate::diagnostic::{Code, Diagnostic};
use crate::names::{NameError, Want};
use crate::rdf::{Kinds, TermId, vocab};
use crate::syntax::howl::{Block, Kind};
use crate::syntax::manchester::{self, Expr, Lowering, Sort};

impl Lowerer<'_, '_> {
    /// The object of `:>` or `:>>`. Each falls back on the other's reading, if only that one makes sense.
    pub(super) fn link(&mut self, block: &Block, predicate: Option<TermId>) -> Option<TermId> {
        let value = self.document.value(block);
        let text = value.trim_end();
        let span = self
            .document
            .span(block.value)
            .part(0..self.document.raw(block.value).trim_end().len());
        let as_name = |this: &mut Self| this.names.name(text, Want::Any, span, &mut this.builder);
        let expression = if block.kind == Kind::Link {
            let error = match as_name(self) {
                Ok(term) => return Some(term),
                Err(error) => error,
            };
            let is_expression =
                |parsed: &Expr<'_>| !matches!(parsed, Expr::Name(name) if name.text == text);
            match manchester::parse(text, span) {
                Ok(parsed)
                    if is_expression(&parsed)
                        && !matches!(error, NameError::AmbiguousLabel { .. }) =>
                {
                    parsed
                }
                Err(finding) if finding.code == Code::LimitExceeded => {
                    return self.reject(*finding);
                }
                _ => return self.require(Err(error), span),
            }
        } else {
            match manchester::parse(text, span) {
                Ok(parsed) => parsed,
                Err(finding) => return as_name(self).ok().or_else(|| self.reject(*finding)),
            }
        };
        let sort = self.sort(block, predicate);
        Lowering {
            scope: self.names.0,
            resolver: &self.names,
            builder: &mut self.builder,
            span,
        }
        .lower(&expression, sort)
    }

    fn reject(&mut self, finding: Diagnostic) -> Option<TermId> {
        self.builder.report(finding);
        None
    }

    fn sort(&self, block: &Block, predicate: Option<TermId>) -> Sort {
        match (self.subject, predicate, block.depth) {
            (Subject::Known(subject), Some(predicate), 0) => {
                sort_of_object(self.names.0.kinds(subject), predicate)
            }
            _ => Sort::Unknown,
        }
    }
}

/// The sort of an expression that is the object of `predicate`, for a subject of these kinds.
pub(in crate::syntax::howl) fn sort_of_object(subject: Kinds, predicate: TermId) -> Sort {
    match predicate {
        vocab::RANGE => Sort::of_values(subject),
        vocab::EQUIVALENT_CLASS if subject.contains(Kinds::DATATYPE) => Sort::Data,
        _ => Sort::Unknown,
    }
}
