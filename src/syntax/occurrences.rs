//! Asks a file's parser where the file writes its terms, prefixes and comments.

use super::{jsonld, rdfxml, turtle};
use crate::format::Format;
use crate::rdf::{Occurrences, Terms};
use crate::source::SourceFile;

/// Reads the file again. `terms` must hold its terms. `None` if its syntax records no occurrences.
pub(crate) fn occurrences(file: &SourceFile, terms: &Terms) -> Option<Occurrences> {
    match file.format? {
        Format::Turtle | Format::TriG | Format::NTriples | Format::NQuads => {
            Some(turtle::occurrences(file, terms))
        }
        Format::RdfXml => Some(rdfxml::occurrences(file, terms)),
        Format::JsonLd => Some(jsonld::occurrences(file)),
        _ => None,
    }
}
