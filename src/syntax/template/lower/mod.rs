//! States each row of a template: its term's declaration, and the axioms of each cell.

mod annotations;
mod axioms;

use foldhash::HashMap;

use super::column::{Column, Directive, Entity, Relation};
use super::declare::{default_kind, stated_kind};
use super::names::{Names, Usage};
use super::table::{Row, Template};
use super::words;
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::edition::Age;
use crate::limits;
use crate::names::{NameError, Scope};
use crate::owl::encode::Encoder;
use crate::owl::{Annotation, Axiom, EntityKind};
use crate::rdf::{Builder, Form, Lowered, TermId};
use crate::source::Span;
use crate::syntax::cells::Cell;

pub(super) fn lower(template: &Template<'_>, scope: &Scope<'_>) -> Lowered {
    let mut builder = Builder::new(scope.terms);
    let mut names = Names::new(scope);
    names.learn_own_labels(template, &mut builder);

    let mut lowering = Lowering {
        template,
        names: &names,
        builder,
        id_column: template.id_column(),
        fixed_names: HashMap::default(),
        annotations_left: Some(limits::TEMPLATE_ANNOTATIONS + template.file.text().len()),
        rows_without_term: Vec::new(),
    };
    for row in &template.rows {
        lowering.row(row);
    }
    lowering.report_rows_without_term();
    lowering.builder.finish()
}

struct Lowering<'a, 's> {
    template: &'a Template<'s>,
    names: &'a Names<'a>,
    builder: Builder<'a>,
    id_column: Option<usize>,
    /// What each name in a template string means, once a cell has needed it.
    fixed_names: HashMap<Span, Option<TermId>>,
    /// `None` once the limit has been reported.
    annotations_left: Option<usize>,
    rows_without_term: Vec<Span>,
}

/// The term of a row.
struct Subject {
    term: TermId,
    kind: EntityKind,
    /// What its `C`, `P` or `I %` cells state. `None` once its choice has been reported.
    chosen: Option<Relation>,
}

/// One filled cell, and what annotates its axioms.
struct Source<'a, 's> {
    column: &'a Column<'s>,
    cell: Cell<'s>,
    annotations: Vec<Annotation>,
}

/// The `EC` cells of a row, which make one axiom together.
#[derive(Default)]
struct Definition {
    operands: Vec<TermId>,
    annotations: Vec<Annotation>,
    /// That of the first cell.
    span: Option<Span>,
    /// Without one of its parts it would say too much.
    is_faulty: bool,
}

impl Subject {
    fn entity(&self) -> Option<Entity> {
        match self.kind {
            EntityKind::Class => Some(Entity::Class),
            EntityKind::NamedIndividual => Some(Entity::Individual),
            EntityKind::Datatype => None,
            _ => Some(Entity::Property),
        }
    }
}

impl<'a, 's> Lowering<'a, 's> {
    fn span(&self, cell: Cell<'_>) -> Span {
        self.template.file.span_of(cell.text.trim())
    }

    fn row(&mut self, row: &'a Row<'s>) {
        let Some(subject) = self.subject(row) else {
            return;
        };

        let mut definition = Definition::default();
        for (column, cell) in self.template.cells(row) {
            if column.depth == 0 {
                let source = Source {
                    column,
                    cell,
                    annotations: self.annotations_of(column, row),
                };
                self.cell(&subject, &source, &mut definition);
            }
        }
        self.define(subject.term, definition);
        self.report_annotations_of_nothing(row);
    }

    /// Declares the row's term.
    fn subject(&mut self, row: &'a Row<'s>) -> Option<Subject> {
        let key = match self.id_column {
            Some(column) => row.cell(column),
            None => self.template.labels(row).next(),
        };
        let Some(key) = key else {
            self.rows_without_term.push(self.span(row.0[0].cell));
            return None;
        };

        let span = self.span(key);
        let term = if self.id_column.is_some() {
            self.id(key)?
        } else {
            self.name(key, Usage::Operand)?
        };
        let kind =
            stated_kind(self.template, row).unwrap_or_else(|| default_kind(term, self.names.scope));
        Encoder::new(&mut self.builder, span).axiom(&Axiom::Declaration(kind, term), &[]);

        let mut subject = Subject {
            term,
            kind,
            chosen: Some(Relation::Below),
        };
        for (column, cell) in self.template.cells(row) {
            if let Directive::ChoosesRelation(entity) = column.directive
                && subject.entity() == Some(entity)
            {
                let wanted = format!("a value for `{}`", column.text);
                subject.chosen = self.word(words::relations(entity), cell, &wanted);
            }
        }
        Some(subject)
    }

    fn id(&mut self, cell: Cell<'_>) -> Option<TermId> {
        let (text, span) = (cell.trimmed().value(), self.span(cell));
        let names = self.names;
        let found = match names.identifier(&text, Usage::Operand, span, &mut self.builder) {
            Err(NameError::UnknownLabel(_)) => names.label(&text, Usage::Operand, span),
            found => Some(found),
        };
        let Some(found) = found else {
            let message = format!("expected an ID, found `{}`", excerpt(&text));
            let finding = Diagnostic::new(Code::Syntax, span, message)
                .help("write a prefixed name, such as `GO:0005634`, or an IRI");
            self.builder.report(finding);
            return None;
        };
        let term = names.scope.require(found, span, &mut self.builder)?;
        names.record(term, &text, span, Form::Label, &mut self.builder);
        Some(term)
    }

    fn name(&mut self, cell: Cell<'_>, usage: Usage) -> Option<TermId> {
        let (text, span) = (cell.trimmed().value(), self.span(cell));
        let found = self.names.name(&text, usage, span, &mut self.builder);
        let term = self.names.scope.require(found, span, &mut self.builder)?;
        self.names
            .record(term, &text, span, Form::Label, &mut self.builder);
        Some(term)
    }

    /// A name in a template string. A column with no cell may name what the project does not have.
    fn fixed_name(&mut self, name: Cell<'_>, usage: Usage) -> Option<TermId> {
        let span = self.span(name);
        if let Some(&known) = self.fixed_names.get(&span) {
            return known;
        }
        let found = self.name(name, usage);
        self.fixed_names.insert(span, found);
        found
    }

    fn word<T: Copy>(
        &mut self,
        words: &[(&'static str, T)],
        cell: Cell<'_>,
        wanted: &str,
    ) -> Option<T> {
        match words::meaning(words, cell.text, wanted, self.span(cell)) {
            Ok(meaning) => Some(meaning),
            Err(finding) => {
                self.builder.report(*finding);
                None
            }
        }
    }

    fn state(&mut self, axiom: &Axiom, annotations: &[Annotation], span: Span) {
        let annotations = self.within_limit(annotations, span);
        Encoder::new(&mut self.builder, span).axiom(axiom, annotations);
    }

    /// ROBOT passes over such a cell, and so does hootc, but not in silence.
    fn ignore(&mut self, cell: Cell<'_>, message: String, help: &str) {
        let finding = Diagnostic::new(Code::IgnoredText, self.span(cell), message)
            .label("states nothing")
            .help(help);
        self.builder.report(finding.age(Age::New));
    }

    /// Authors part a template with such rows, so they are one finding.
    fn report_rows_without_term(&mut self) {
        let Some((&first, others)) = self.rows_without_term.split_first() else {
            return;
        };
        let key = if self.id_column.is_some() {
            "`ID`"
        } else {
            "label"
        };
        let message = match others.len() {
            0 => format!("this row has no {key}, and states nothing"),
            more => format!("this row and {more} more have no {key}, and state nothing"),
        };
        let mut finding = Diagnostic::new(Code::IgnoredText, first, message)
            .help("fill it in; a remark belongs in a column with no template string")
            .age(Age::New);
        for &span in others {
            finding = finding.related(span, "nor does this row");
        }
        self.builder.report(finding);
    }
}
