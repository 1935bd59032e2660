//! The edits of OWL/XML, in which the element or the attribute says whether an IRI is abbreviated.

use crate::diagnostic::Edit;
use crate::rdf::Statement;
use crate::source::{SourceFile, Span};
use crate::syntax::Spellings;
use crate::syntax::edit::{Editor, Edits};
use crate::syntax::xml::edit::{self, attribute_name, set_attribute, tag_after, tag_before};
use crate::syntax::xml::write::escape_text;

pub(super) const EDITOR: Editor = Editor {
    remove_statement: edit::remove_element,
    make_link,
    add_datatype,
    spell: |_, iri, _| iri.into(),
    write_name,
    write_text: edit::write_text,
    ..Editor::LIKE_TURTLE
};

fn write_name(spellings: &Spellings<'_>, span: Span, iri: &str) -> Edits {
    let file = &spellings.sources[span.file];
    let holders = match attribute_name(file, span) {
        Some(attribute) => vec![attribute],
        None => vec![tag_before(file, span)?, tag_after(file, span)?],
    };
    let abbreviations: Vec<Span> = holders
        .into_iter()
        .filter_map(|name| abbreviation_in(file, name))
        .collect();
    if abbreviations.is_empty() {
        return edit::write_text(file, span, iri);
    }
    if let Some((prefix, local)) = spellings.prefixed(iri, span) {
        return edit::write_text(file, span, &format!("{prefix}:{local}"));
    }

    let mut edits = edit::write_text(file, span, iri)?;
    edits.extend(abbreviations.into_iter().map(Edit::deletion));
    Some(edits)
}

/// The part of `abbreviatedIRI` or `AbbreviatedIRI` without which it names a whole IRI.
fn abbreviation_in(file: &SourceFile, name: &str) -> Option<Span> {
    let start = name.find("abbreviated").or(name.find("Abbreviated"))?;
    Some(file.span_of(&name[start..start + "abbreviated".len()]))
}

/// Only the value of an annotation may be either a literal or an IRI.
fn make_link(spellings: &Spellings<'_>, statement: &Statement, iri: &str) -> Edits {
    let file = &spellings.sources[statement.span.file];
    if !file.slice(statement.span).starts_with("<Annotation") {
        return None;
    }
    let text = spellings.of_object(statement)?;
    let [start, end] =
        [tag_before(file, text)?, tag_after(file, text)?].map(|tag| file.span_of(tag));
    let link = format!("IRI>{}</IRI", escape_text(iri));
    Some(vec![Edit::new(start.to(end), link)])
}

fn add_datatype(spellings: &Spellings<'_>, statement: &Statement, iri: &str) -> Edits {
    let file = &spellings.sources[statement.span.file];
    let tag = tag_before(file, spellings.of_object(statement)?)?;
    set_attribute(file, tag, "datatypeIRI", iri)
}
