//! The annotations that cells give to a term, or with `>` to the axioms of another cell.

use super::Lowering;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::owl::Annotation;
use crate::rdf::{self, Kinds, TermId, vocab};
use crate::source::Span;
use crate::syntax::cells::Cell;
use crate::syntax::template::column::{Column, Directive, Form};
use crate::syntax::template::names::Usage;
use crate::syntax::template::table::Row;

impl<'s> Lowering<'_, 's> {
    /// One for each value in a cell of an annotation's column, or of `LABEL`.
    pub(super) fn cell_annotations(
        &mut self,
        column: &Column<'s>,
        cell: Cell<'s>,
    ) -> Vec<Annotation> {
        let (property, form) = match column.directive {
            Directive::Annotation { property, form } => (self.annotation_property(property), form),
            _ => (Some(vocab::LABEL), Form::Plain),
        };

        let mut annotations = Vec::new();
        for part in column.values(cell) {
            if let Some(value) = self.annotation_value(part, form)
                && let Some(property) = property
            {
                if self.builder.is_literal(value) {
                    let (scope, span) = (self.names.scope, self.span(part));
                    scope.record(value, span, rdf::Form::Literal, &mut self.builder);
                }
                annotations.push(Annotation {
                    property,
                    value,
                    annotations: Vec::new(),
                    span: self.span(part),
                });
            }
        }
        annotations
    }

    fn annotation_property(&mut self, name: Cell<'_>) -> Option<TermId> {
        let property = self.fixed_name(name, Usage::Property)?;
        if !self
            .names
            .scope
            .kinds(property)
            .intersects(Kinds::OWL_PROPERTY)
        {
            let span = self.span(name);
            self.builder
                .imply(property, vocab::ANNOTATION_PROPERTY, span);
        }
        Some(property)
    }

    fn annotation_value(&mut self, cell: Cell<'_>, form: Form<'_>) -> Option<TermId> {
        match form {
            Form::Plain => Some(self.builder.plain(&cell.value())),
            Form::Tagged(language) => Some(self.builder.tagged(&cell.value(), language)),
            Form::Typed(datatype) => {
                let datatype = self.fixed_name(datatype, Usage::Operand)?;
                Some(self.typed(&cell.value(), datatype))
            }
            Form::Iri if cell.is_empty() => None,
            Form::Iri => self.name(cell, Usage::Link),
        }
    }

    pub(super) fn typed(&mut self, text: &str, datatype: TermId) -> TermId {
        // A spreadsheet saves `true` as `TRUE`.
        if datatype == vocab::BOOLEAN
            && let Some(word) = ["true", "false"]
                .into_iter()
                .find(|word| word.eq_ignore_ascii_case(text.trim()))
        {
            return self.builder.typed(word, datatype);
        }
        self.builder.typed(text, datatype)
    }

    /// What the `>` columns of a row say about one of its cells. Their number of `>` bounds the recursion.
    pub(super) fn annotations_of(&mut self, column: &Column<'s>, row: &Row<'s>) -> Vec<Annotation> {
        let mut all = Vec::new();
        let (Some(&first), Some(&last)) = (column.annotators.first(), column.annotators.last())
        else {
            return all;
        };

        for entry in row.between(first..=last) {
            let annotator = &self.template.columns[entry.column];
            if annotator.depth != column.depth + 1 {
                continue;
            }
            let nested = self.annotations_of(annotator, row);
            for mut annotation in self.cell_annotations(annotator, entry.cell) {
                annotation.annotations = self.within_limit(&nested, annotation.span).to_vec();
                all.push(annotation);
            }
        }
        all
    }

    /// Counts one more use of these annotations, since each value of a cell gets them all.
    /// Past the limit it returns none.
    pub(super) fn within_limit<'n>(
        &mut self,
        annotations: &'n [Annotation],
        span: Span,
    ) -> &'n [Annotation] {
        let Some(left) = self.annotations_left else {
            return &[];
        };
        self.annotations_left = left.checked_sub(count(annotations));
        if self.annotations_left.is_some() {
            return annotations;
        }

        let message = format!(
            "this template repeats axiom annotations more than {} times",
            limits::TEMPLATE_ANNOTATIONS + self.template.file.text().len()
        );
        let finding = Diagnostic::new(Code::LimitExceeded, span, message);
        self.builder.report(finding);
        &[]
    }

    pub(super) fn report_annotations_of_nothing(&mut self, row: &Row<'s>) {
        for entry in &row.0 {
            let Some(annotated) = self.template.columns[entry.column].annotates else {
                continue;
            };
            let directive = self.template.columns[annotated].directive;
            let states_nothing = match directive {
                Directive::Faulty => false,
                Directive::ChoosesRelation(_) => true,
                _ => row.cell(annotated).is_none(),
            };
            if states_nothing {
                let message = "the cell that this one annotates states no axiom".into();
                self.ignore(entry.cell, message, "fill that cell in, or empty this one");
            }
        }
    }
}

fn count(annotations: &[Annotation]) -> usize {
    let each = annotations.iter();
    each.map(|one| 1 + count(&one.annotations)).sum()
}
