//! The W3C formats: Turtle, TriG, N-Triples, N-Quads, RDF/XML and JSON-LD.

mod intake;
mod json_ld_guard;
mod pieces;
mod read_json_ld;
mod read_turtle;
mod read_xml;
mod turtle_marks;
mod write_json_ld;
mod write_turtle;
mod write_xml;
mod xml_attributes;
mod xml_literal;
mod xml_markup;
mod xml_nesting;
mod xml_repair;

pub(crate) use turtle_marks::turtle_strings;
pub(crate) use write_json_ld::write_json_ld;
pub(crate) use write_turtle::{write_lines, write_turtle};
pub(crate) use write_xml::{write_xml, xml_losses};
pub(crate) use xml_markup::xml_values;

use crate::format::Format;
use crate::names::Binding;
use crate::rdf::{Lowered, Terms};
use crate::source::SourceFile;

/// What a file, or a part of one, holds.
#[derive(Debug)]
pub(crate) struct Part {
    pub(crate) statements: Lowered,
    pub(crate) bindings: Vec<Binding>,
}

/// Reads a file in one of the W3C formats, which needs no other file's names.
pub(crate) fn read(file: &SourceFile, terms: &Terms) -> Vec<Part> {
    match file.format {
        Some(Format::RdfXml) => read_xml::read(file, terms),
        Some(Format::JsonLd) => vec![read_json_ld::read(file, terms)],
        _ => read_turtle::read(file, terms),
    }
}
