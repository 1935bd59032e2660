//! RDF/XML.

mod attributes;
mod entities;
mod grammar;
mod literal;
mod markup;
mod parser;
mod read;
mod scope;
mod write;

pub(crate) use read::{occurrences, read};
pub(crate) use write::{write_xml, xml_losses};
