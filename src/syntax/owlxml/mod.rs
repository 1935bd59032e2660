//! The XML serialization of OWL 2, by the W3C, with SWRL rules as the OWL API writes them.

mod edit;
mod elements;
mod parser;
mod read;
mod state;
mod write;

use super::interface::Sign;
use super::xml::scope::split_name;
use super::{Reader, Syntax, Writer, detect};
use crate::format::Format;
use crate::rdf::vocab;

pub(super) static OWL_XML: Syntax = Syntax {
    extensions: &["owx"],
    sign: Some(Sign {
        extensions: detect::ANY_STANDARD,
        is_in: is_owl_xml,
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
    editor: Some(edit::EDITOR),
    ..Syntax::new(Format::OwlXml, "owlxml", "OWL/XML")
};

/// RDF/XML may have `owl:Ontology` as its root too, but then not OWL/XML's attributes and elements.
fn is_owl_xml(text: &str) -> bool {
    let Some(root) = detect::root_element(text) else {
        return false;
    };
    let (prefix, local) = split_name(root);
    if local != "Ontology" {
        return false;
    }
    let head = detect::head(text);
    let is_own = ["ontologyIRI=", "abbreviatedIRI=", " IRI="]
        .iter()
        .any(|sign| head.contains(sign));
    is_own || (prefix.is_empty() && head.contains(vocab::OWL) && !head.contains("rdf:about"))
}
