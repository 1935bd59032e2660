//! The edits of RDF/XML, in which an IRI is the name of an element or the value of an attribute.

use super::name::starts_xml_name;
use crate::diagnostic::Edit;
use crate::names::iri;
use crate::rdf::{Statement, is_turtle_local_name, vocab};
use crate::source::Span;
use crate::syntax::Spellings;
use crate::syntax::edit::{Editor, Edits};
use crate::syntax::xml::edit::{self, attribute_name, set_attribute, tag_after, tag_before};
use crate::syntax::xml::write::escape_text;

/// How many of `ns1`, `ns2` and so on are tried for a new namespace.
const SPARE_PREFIXES: usize = 100;

pub(super) const EDITOR: Editor = Editor {
    remove_statement: edit::remove_element,
    make_link,
    add_datatype,
    spell: |_, iri, _| iri.into(),
    takes_local_name: |head, local| {
        let is_in_address = head.ends_with(['/', '#', ';']);
        is_turtle_local_name(local) && (is_in_address || starts_xml_name(local))
    },
    write_name,
    write_text: edit::write_text,
    ..Editor::LIKE_TURTLE
};

/// `None` if the file declares no namespace in which the IRI has a name.
fn qualified_name(spellings: &Spellings<'_>, iri: &str, at: Span) -> Option<String> {
    match spellings.prefixed(iri, at)? {
        (_, local) if !starts_xml_name(local) => None,
        ("", local) => Some(local.into()),
        (prefix, local) => Some(format!("{prefix}:{local}")),
    }
}

/// RDF's own attributes make no statement, so their prefix may be missing from the bindings.
fn rdf_attribute(spellings: &Spellings<'_>, local: &str, at: Span) -> String {
    let name = qualified_name(spellings, &[vocab::RDF, local].concat(), at);
    let name = name.filter(|name| name.contains(':'));
    name.unwrap_or_else(|| format!("rdf:{local}"))
}

fn write_name(spellings: &Spellings<'_>, span: Span, iri: &str) -> Edits {
    let file = &spellings.sources[span.file];
    let Some(attribute) = attribute_name(file, span) else {
        return write_xml_name(spellings, span, iri);
    };
    let is_reference =
        |other| attribute_name(file, other).is_some_and(|name| !name.ends_with("ID"));
    let mut edits = match spellings.like_neighbour(iri, span, is_reference) {
        Some(reference) => vec![Edit::new(span, reference)],
        None => edit::write_text(file, span, iri)?,
    };
    // `rdf:ID` holds only a name within the base.
    if let Some(prefix) = attribute.strip_suffix("ID") {
        let local = file.span_of(&attribute[prefix.len()..]);
        edits.push(Edit::new(local, "about"));
    }
    Some(edits)
}

/// Names an element or an attribute. A namespace that the file lacks is declared on its root.
fn write_xml_name(spellings: &Spellings<'_>, span: Span, iri: &str) -> Edits {
    if let Some(name) = qualified_name(spellings, iri, span) {
        return Some(vec![Edit::new(span, name)]);
    }
    let file = &spellings.sources[span.file];
    let (namespace, local) = iri::split(iri);
    if !starts_xml_name(local) || !is_turtle_local_name(local) {
        return None;
    }
    let usual = vocab::split(iri).map(|(prefix, _)| prefix.to_owned());
    let prefix = (usual.into_iter())
        .chain((1..=SPARE_PREFIXES).map(|number| format!("ns{number}")))
        .find(|prefix| !file.text().contains(&format!("xmlns:{prefix}")))?;
    Some(vec![
        edit::add_to_root(file, &format!("xmlns:{prefix}"), namespace)?,
        Edit::new(span, format!("{prefix}:{local}")),
    ])
}

/// `<p xml:lang="en">text</p>` becomes `<p rdf:resource="iri"/>`.
fn make_link(spellings: &Spellings<'_>, statement: &Statement, iri: &str) -> Edits {
    let file = &spellings.sources[statement.span.file];
    let text = spellings.of_object(statement)?;
    let (start, end) = (tag_before(file, text)?, tag_after(file, text)?);
    let name = end.trim_end();
    let after_name = file.span_of(start.strip_prefix(name)?);

    let resource = rdf_attribute(spellings, "resource", text);
    let link = format!(" {resource}=\"{}\"/", escape_text(iri));
    Some(vec![Edit::new(after_name.to(file.span_of(end)), link)])
}

fn add_datatype(spellings: &Spellings<'_>, statement: &Statement, iri: &str) -> Edits {
    let file = &spellings.sources[statement.span.file];
    let text = spellings.of_object(statement)?;
    let datatype = rdf_attribute(spellings, "datatype", text);
    set_attribute(file, tag_before(file, text)?, &datatype, iri)
}
