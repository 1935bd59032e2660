//! The labels and kinds of a template's terms, which every file may use before any is lowered.

use super::names::Names;
use super::table::{Row, Template};
use super::words;
use crate::names::Scope;
use crate::owl::EntityKind;
use crate::rdf::{Builder, Kinds, Lowered, TermId, vocab};

/// The labels, and the kinds that `TYPE` gives.
pub(super) fn announce(template: &Template<'_>, scope: &Scope<'_>) -> Lowered {
    let mut builder = Builder::new(scope.terms);
    for (term, row) in Names::new(scope).identified_rows(template, &mut builder) {
        for label in template.labels(row) {
            let text = builder.plain(&label.value());
            builder.add(term, vocab::LABEL, text, template.file.span_of(label.text));
        }
        if let Some(kind) = stated_kind(template, row) {
            let span = template.file.span_of(row.0[0].cell.text);
            builder.add(term, vocab::TYPE, kind.class(), span);
        }
    }
    builder.finish()
}

/// The kinds of the rows that have no `TYPE`.
pub(super) fn declare_untyped(template: &Template<'_>, scope: &Scope<'_>) -> Lowered {
    let mut builder = Builder::new(scope.terms);
    for (term, row) in Names::new(scope).identified_rows(template, &mut builder) {
        if stated_kind(template, row).is_none() {
            let span = template.file.span_of(row.0[0].cell.text);
            builder.add(term, vocab::TYPE, default_kind(term, scope).class(), span);
        }
    }
    builder.finish()
}

/// What the first value of a row's `TYPE` makes it.
pub(super) fn stated_kind<'s>(template: &Template<'s>, row: &Row<'s>) -> Option<EntityKind> {
    let first = template.types(row).next()?;
    Some(words::kind(first.text).unwrap_or(EntityKind::NamedIndividual))
}

/// A row with no `TYPE` is what the project declares its term to be, or else a class.
pub(super) fn default_kind(term: TermId, scope: &Scope<'_>) -> EntityKind {
    let declared = scope.kinds(term);
    let is_declared = |kind: &EntityKind| declared.contains(Kinds::declared_by(kind.class()));
    let mut kinds = EntityKind::ALL.into_iter();
    kinds.find(is_declared).unwrap_or(EntityKind::Class)
}
