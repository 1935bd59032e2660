//! RDF/XML.

mod attributes;
mod content;
mod edit;
mod grammar;
mod literal;
mod name;
mod parser;
mod read;
mod write;

use super::interface::Sign;
use super::{Reader, Syntax, Writer, detect};
use crate::format::Format;

pub(super) static RDF_XML: Syntax = Syntax {
    extensions: &["rdf", "owl"],
    sign: Some(Sign {
        extensions: detect::ANY_STANDARD,
        is_in: |text| detect::root_element(text).is_some(),
        is_unmistakable: false,
    }),
    reader: Some(Reader::SelfContained {
        read: read::read,
        occurrences: read::occurrences,
    }),
    occurrences_around: Some(read::occurrences_around),
    writer: Some(Writer::Graph {
        write: |layout, _, out| write::write(layout, out),
        losses: Some(write::losses),
        holds_named_graphs: false,
    }),
    editor: Some(edit::EDITOR),
    ..Syntax::new(Format::RdfXml, "rdfxml", "RDF/XML")
};
