//! The formats that hootc reads and writes, with their names and file extensions.

use std::fmt;
use std::path::Path;

/// A syntax for ontologies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// HOWL 0.1 and 0.2.
    Howl,
    /// A table of HOWL statements. Read only.
    HowlTable,
    /// The parse blocks of a HOWL file. Written only.
    HowlJson,
    /// Tabtree. Read only.
    Tabtree,
    /// HOOT 1.0.
    Hoot,
    /// The later revision of HOOT, which holds any graph.
    HootLossless,
    /// Structured Ontology Format as YAML.
    Sof,
    /// Structured Ontology Format as JSON.
    SofJson,
    /// Turtle.
    Turtle,
    /// N-Triples.
    NTriples,
    /// N-Quads.
    NQuads,
    /// TriG.
    TriG,
    /// RDF/XML.
    RdfXml,
    /// JSON-LD.
    JsonLd,
}

const TABLE: [(Format, &str, &[&str]); 14] = [
    (Format::Howl, "howl", &["howl"]),
    (Format::HowlTable, "howl-table", &["tsv", "csv"]),
    (Format::HowlJson, "howl-json", &[]),
    (Format::Tabtree, "tabtree", &["tree", "tabtree"]),
    (Format::Hoot, "hoot", &["hoot"]),
    (Format::HootLossless, "hoot-lossless", &[]),
    (Format::Sof, "sof", &["sof", "yaml", "yml"]),
    (Format::SofJson, "sof-json", &["json"]),
    (Format::Turtle, "turtle", &["ttl"]),
    (Format::NTriples, "ntriples", &["nt"]),
    (Format::NQuads, "nquads", &["nq"]),
    (Format::TriG, "trig", &["trig"]),
    (Format::RdfXml, "rdfxml", &["rdf", "owl"]),
    (Format::JsonLd, "jsonld", &["jsonld"]),
];

impl Format {
    pub(crate) fn all() -> impl Iterator<Item = Self> + Clone {
        TABLE.iter().map(|row| row.0)
    }

    pub(crate) fn name(self) -> &'static str {
        TABLE[self as usize].1
    }

    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::all().find(|format| format.name() == name)
    }

    /// The format that a path's extension stands for, in any letter case.
    pub(crate) fn from_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?.to_ascii_lowercase();
        TABLE
            .iter()
            .find(|row| row.2.contains(&extension.as_str()))
            .map(|row| row.0)
    }

    pub(crate) fn is_readable(self) -> bool {
        self != Self::HowlJson
    }

    pub(crate) fn is_writable(self) -> bool {
        !matches!(self, Self::HowlTable | Self::Tabtree)
    }

    /// The W3C formats are self-contained: they lend names and borrow none.
    pub(crate) fn is_w3c(self) -> bool {
        matches!(
            self,
            Self::Turtle | Self::NTriples | Self::NQuads | Self::TriG | Self::RdfXml | Self::JsonLd
        )
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}
