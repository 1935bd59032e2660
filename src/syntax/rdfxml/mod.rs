//! RDF/XML.

mod read;
mod write;
mod xml_attributes;
mod xml_literal;
mod xml_markup;
mod xml_nesting;
mod xml_repair;

pub(crate) use read::read;
pub(crate) use write::{write_xml, xml_losses};
pub(crate) use xml_markup::xml_values;
