//! Puts a cell in the place of each `%` of a pattern, and states the expression that this makes.

use std::ops::Range;

use super::column::Pattern;
use super::names::{Names, Usage};
use crate::diagnostic::{Code, Diagnostic};
use crate::names::{NameError, Want};
use crate::owl::Sort;
use crate::rdf::{Builder, Form, TermId};
use crate::source::{SourceFile, Span};
use crate::syntax::cells::Cell;
use crate::syntax::manchester::{self, Expr, Lowering, Name, Resolver};

/// What an expression must stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Expected {
    Class,
    DataRange,
    /// A name, or the inverse of one.
    ObjectProperty,
    /// A name alone.
    Name(Usage),
}

/// A run of the text that stands in the file as it is.
struct Piece {
    range: Range<usize>,
    span: Span,
}

/// A pattern with a cell put in.
pub(super) struct Filled<'a> {
    names: &'a Names<'a>,
    file: &'a SourceFile,
    text: String,
    pieces: Vec<Piece>,
    cell: Span,
}

impl<'a> Filled<'a> {
    pub(super) fn new(
        pattern: Pattern<'_>,
        cell: Cell<'_>,
        file: &'a SourceFile,
        names: &'a Names<'a>,
    ) -> Self {
        let mut filled = Self {
            names,
            file,
            text: String::new(),
            pieces: Vec::new(),
            cell: file.span_of(cell.text),
        };
        let value = cell.value();
        let is_name = names.label(&value, Usage::Link, filled.cell).is_some()
            || !looks_like_expression(&value);
        let Some(pattern) = pattern else {
            if is_name {
                filled.push_name(&value);
            } else {
                filled.push(&value, filled.cell);
            }
            return filled;
        };

        let mut parts = pattern.text.split('%').peekable();
        while let Some(text) = parts.next() {
            filled.push(&Cell { text, ..pattern }.value(), file.span_of(text));
            let Some(after) = parts.peek() else { break };

            if text.ends_with(['\'', '"']) && after.starts_with(['\'', '"']) {
                filled.text.push_str(&escaped(&value));
            } else if is_name {
                filled.push_name(&value);
            } else {
                filled.push_operand(&value);
            }
        }
        filled
    }

    fn push(&mut self, text: &str, span: Span) {
        let range = self.text.len()..self.text.len() + text.len();
        self.pieces.push(Piece { range, span });
        self.text.push_str(text);
    }

    fn push_name(&mut self, name: &str) {
        if manchester::is_bare_name(name) {
            self.text.push_str(name);
        } else {
            self.text.extend(["'", &escaped(name), "'"]);
        }
    }

    /// `p some %` with `A or B` is `p some (A or B)`.
    fn push_operand(&mut self, value: &str) {
        if matches!(
            manchester::parse(value, self.cell),
            Ok(Expr::Name(_)) | Err(_)
        ) {
            return self.push(value, self.cell);
        }
        self.text.push('(');
        self.push(value, self.cell);
        self.text.push(')');
    }

    /// Where a part of the text is written.
    fn locate(&self, range: Range<usize>) -> Span {
        let holds = |piece: &&Piece| piece.range.contains(&range.start);
        match self.pieces.iter().find(holds) {
            Some(Piece { range: own, span }) => {
                span.part(range.start - own.start..range.end - own.start)
            }
            None => self.cell,
        }
    }

    /// The term that stands for the expression, or `None` once its faults have been reported.
    pub(super) fn lower(&self, expected: Expected, builder: &mut Builder<'_>) -> Option<TermId> {
        let parse = match expected {
            Expected::ObjectProperty => manchester::parse,
            _ => manchester::parse_description,
        };
        let expression = match parse(&self.text, Span::new(self.cell.file, 0..self.text.len())) {
            Ok(expression) => expression,
            Err(mut finding) => {
                finding.span = self.locate(finding.span.range());
                builder.report(*finding);
                return None;
            }
        };

        let sort = match (expected, &expression) {
            (Expected::Name(usage), Expr::Name(name)) => return self.name(name, usage, builder),
            (Expected::ObjectProperty, Expr::Name(name)) => {
                return self.name(name, Usage::Property, builder);
            }
            (Expected::ObjectProperty, Expr::Inverse(_)) => Sort::Object,
            (Expected::Name(_) | Expected::ObjectProperty, _)
            | (_, Expr::Inverse(_) | Expr::Chain(_)) => {
                builder.report(self.is_not(expected));
                return None;
            }
            (Expected::Class, _) => Sort::Object,
            (Expected::DataRange, _) => Sort::Data,
        };
        let mut lowering = Lowering {
            scope: self.names.scope,
            resolver: self,
            builder,
            span: self.cell,
        };
        lowering.lower(&expression, Some(sort))
    }

    fn is_not(&self, expected: Expected) -> Diagnostic {
        let message = match expected {
            Expected::Class => "expected a class, found a property expression",
            Expected::DataRange => "expected a datatype, found a property expression",
            Expected::ObjectProperty => "expected a property, or the `inverse` of one",
            Expected::Name(_) => "expected one name, found an expression",
        };
        Diagnostic::new(Code::Syntax, self.cell, message)
    }

    fn name(&self, name: &Name<'_>, usage: Usage, builder: &mut Builder<'_>) -> Option<TermId> {
        let at = self.locate(name.range.clone());
        let found = self.names.name(&name.text, usage, at, builder);
        let term = self.names.scope.require(found, at, builder)?;
        let as_label = if at == self.cell {
            Form::Label
        } else {
            Form::LabelInExpression
        };
        self.names
            .record(term, self.file.slice(at), at, as_label, builder);
        Some(term)
    }
}

impl Resolver for Filled<'_> {
    /// It reports a fault itself, since only it knows whether a name stands in the cell or in the pattern.
    fn resolve(
        &self,
        name: &Name<'_>,
        want: Want,
        _: Span,
        builder: &mut Builder<'_>,
    ) -> Result<TermId, NameError> {
        let usage = match want {
            Want::Any => Usage::Operand,
            Want::Predicate => Usage::Property,
        };
        self.name(name, usage, builder).ok_or(NameError::Unresolved)
    }
}

/// A cell that does not is one name, even with spaces in it.
fn looks_like_expression(value: &str) -> bool {
    let mut words = value.split(|c: char| c.is_whitespace() || c == '(' || c == ')');
    value.starts_with(['(', '{', '\'', '"', '<'])
        || (value.ends_with(']') && value.contains(':'))
        || words.any(manchester::is_reserved)
}

fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if matches!(c, '\\' | '\'' | '"') {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}
