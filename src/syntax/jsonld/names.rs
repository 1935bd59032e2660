//! The names in a JSON-LD file. Its parser gives no places, so they are told by their shape: a
//! string counts if it spells a known IRI, in full or by a prefix that the file defines.

use foldhash::HashMap;

use super::read::whole_file;
use crate::diagnostic::Edit;
use crate::rdf::{Form, Occurrence, Occurrences, PrefixUse, Terms};
use crate::source::SourceFile;
use crate::syntax::edit::Editor;
use crate::syntax::{json, quoted};

/// Statements have no place here, so only a name can be edited.
pub(super) const EDITOR: Editor = Editor {
    remove_statement: |_, _| None,
    remove_prefix: |_, _| None,
    make_link: |_, _, _| None,
    add_datatype: |_, _, _| None,
    spell: |spellings, iri, at| match spellings.prefixed(iri, at) {
        Some((prefix, local)) if !prefix.is_empty() => format!("{prefix}:{local}"),
        _ => iri.into(),
    },
    write_name: |spellings, span, iri| Some(vec![Edit::new(span, spellings.name(iri, span)?)]),
    ..Editor::LIKE_TURTLE
};

pub(super) fn occurrences(file: &SourceFile, terms: &Terms) -> Occurrences {
    let namespaces = namespaces(file.text());
    let mut occurrences = Occurrences::default();
    let mut rest = file.text();
    while let Some(start) = rest.find('"')
        && let Some(length) = quoted::closing_quote(&rest[start..])
    {
        let string = &rest[start + 1..start + length];
        rest = &rest[start + length + 1..];
        let Some((prefix, local)) = string.split_once(':') else {
            continue;
        };
        occurrences.prefixes.push(PrefixUse {
            span: file.span_of(prefix),
            declaration: whole_file(file),
        });

        let term = match namespaces.get(prefix) {
            Some(namespace) => terms.find_iri(&[namespace, local].concat()),
            None => terms.find_iri(string),
        };
        occurrences.terms.extend(term.map(|term| Occurrence {
            term,
            span: file.span_of(string),
            form: Form::Name,
            object_of: None,
        }));
    }
    occurrences
}

/// The members whose value is a string that ends as a namespace does.
fn namespaces(text: &str) -> HashMap<&str, &str> {
    let members = json::members(text, |key| !key.contains([':', '@']));
    let strings = members.into_iter().filter_map(|member| {
        let value = text[member.value].strip_prefix('"')?.strip_suffix('"')?;
        Some((member.key, value))
    });
    strings
        .filter(|(_, value)| value.ends_with(['/', '#', '_', ':']))
        .collect()
}
