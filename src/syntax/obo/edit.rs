//! The edits of OBO files. Most statements are one line, which ends in the label of its target.

use super::escapes::{Within, push_escaped};
use super::ids::{Ids, foundry_id};
use crate::diagnostic::Edit;
use crate::rdf::{Statement, is_turtle_local_name, vocab};
use crate::source::{SourceFile, Span};
use crate::syntax::Spellings;
use crate::syntax::edit::literal::Literal;
use crate::syntax::edit::{Editor, Edits};

pub(super) const EDITOR: Editor = Editor {
    remove_statement: |spellings, statement| {
        let file = &spellings.sources[statement.span.file];
        Some(vec![removal(file, statement.span)])
    },
    remove_prefix: |file, span| Some(removal(file, span)),
    make_link,
    add_datatype,
    spell,
    // `A:b_c` stands for `A_#b_c`.
    takes_local_name: |head, local| {
        is_turtle_local_name(local) && !(head.ends_with(':') && local.contains('_'))
    },
    write_name,
    write_text,
    ..Editor::LIKE_TURTLE
};

/// A clause goes with its line. An axiom within `owl-axioms` goes alone.
fn removal(file: &SourceFile, span: Span) -> Edit {
    if is_embedded(file, span) {
        return Edit::deletion(span);
    }
    Edit::deletion(file.whole_lines(span))
}

fn is_embedded(file: &SourceFile, span: Span) -> bool {
    let line = file.slice(file.whole_lines(span));
    line.trim_start().starts_with("owl-axioms:")
}

fn spell(spellings: &Spellings<'_>, iri: &str, at: Span) -> String {
    if let Some(id) = foundry_id(iri).filter(|id| Ids::default().iri(id) == iri) {
        return id;
    }
    match spellings.prefixed(iri, at).or_else(|| vocab::split(iri)) {
        Some((prefix, local)) => format!("{prefix}:{local}"),
        None => iri.into(),
    }
}

#[expect(clippy::unnecessary_wraps, reason = "an `Editor` has this signature")]
fn write_name(spellings: &Spellings<'_>, span: Span, iri: &str) -> Edits {
    let file = &spellings.sources[span.file];
    if !is_embedded(file, span) {
        return Some(vec![Edit::new(span, spell(spellings, iri, span))]);
    }
    let is_bracketed = file.around(span).0.ends_with('<');
    let name = if is_bracketed {
        iri.into()
    } else {
        format!("<{iri}>")
    };
    Some(vec![Edit::new(span, name)])
}

#[expect(clippy::unnecessary_wraps, reason = "an `Editor` has this signature")]
fn write_text(file: &SourceFile, span: Span, text: &str) -> Edits {
    let within = if file.around(span).0.ends_with('"') {
        Within::Quotes
    } else {
        Within::Line
    };
    let mut escaped = String::new();
    push_escaped(text, within, &mut escaped);
    Some(vec![Edit::new(span, escaped)])
}

/// In `property_value: p "1" xsd:string`, the string, and the datatype with the space before it.
fn value(spellings: &Spellings<'_>, statement: &Statement) -> Option<[Span; 2]> {
    let file = &spellings.sources[statement.span.file];
    if !file.slice(statement.span).starts_with("property_value") {
        return None;
    }
    let string = Literal::of(spellings, statement)?.string;
    let rest = file.slice(Span {
        start: string.end,
        ..statement.span
    });
    let datatype = rest.split('{').next()?.trim_end();
    Some([string, file.span_of(datatype)])
}

fn make_link(spellings: &Spellings<'_>, statement: &Statement, iri: &str) -> Edits {
    let [string, datatype] = value(spellings, statement)?;
    let id = spell(spellings, iri, string);
    Some(vec![Edit::new(string.to(datatype), id)])
}

fn add_datatype(spellings: &Spellings<'_>, statement: &Statement, iri: &str) -> Edits {
    let [_, datatype] = value(spellings, statement)?;
    let id = spell(spellings, iri, datatype);
    Some(vec![Edit::new(datatype, format!(" {id}"))])
}
