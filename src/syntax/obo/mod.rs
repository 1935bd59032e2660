//! The OBO flat file format, versions 1.2 and 1.4, by the Gene Ontology Consortium. Its mapping to
//! OWL is that of *OBO Flat File Format 1.4 Syntax and Semantics*, as the OWL API applies it.

mod clause;
mod edit;
mod escapes;
mod format;
mod ids;
mod outline;
mod read;
mod tags;
mod typing;
mod write;

use super::interface::{Sign, ValueHelp};
use super::{Reader, Syntax, Writer, detect};
use crate::format::Format;

/// Whether the mapping itself gives this label to this annotation property. Tools add such labels
/// to each file that they convert, so no author chose them.
pub(crate) fn is_generated_label(term: &str, label: &str) -> bool {
    let mut tags = tags::TAGS.iter();
    tags.any(|tag| tag.label == Some(label) && tag.property == term)
}

pub(super) static OBO: Syntax = Syntax {
    extensions: &["obo"],
    sign: Some(Sign {
        extensions: detect::ANY_STANDARD,
        is_in: is_obo,
        is_unmistakable: true,
    }),
    reader: Some(Reader::SelfContained {
        read: read::read,
        occurrences: read::occurrences,
    }),
    writer: Some(Writer::Graph {
        write: |layout, _, out| write::write(layout, out),
        losses: Some(write::losses),
        holds_named_graphs: false,
    }),
    value_help: ValueHelp {
        link: "write the id of a term, with no quotes and no datatype",
        literal: "write the value in quotes, and its datatype after it",
    },
    editor: Some(edit::EDITOR),
    formatter: Some(format::FORMATTER),
    typing: typing::TYPING,
    ..Syntax::new(Format::Obo, "obo", "OBO format")
};

fn is_obo(text: &str) -> bool {
    let first = detect::first_line(text, &['!']);
    first.starts_with("format-version:") || matches!(first, "[Term]" | "[Typedef]")
}
