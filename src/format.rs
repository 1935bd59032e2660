//! The public name of each syntax. `syntax/` says what each one is and can do.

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
    /// OWL 2 functional syntax.
    Functional,
    /// The XML serialization of OWL 2.
    OwlXml,
    /// A whole document in OWL 2 Manchester syntax.
    Manchester,
    /// A ROBOT template. Read only.
    RobotTemplate,
    /// The OBO flat file format.
    Obo,
    /// OBO Graphs JSON. Written only.
    OboGraphs,
}
