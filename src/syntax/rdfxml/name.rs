//! Which names XML allows, and which of them RDF/XML reserves.

use crate::rdf::{TermId, is_name_part, is_name_start, vocab};
use crate::syntax::xml::markup::Attribute;

/// That of the prefix `xml`, which needs no declaration.
pub(super) const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";

pub(super) fn starts_xml_name(text: &str) -> bool {
    text.starts_with(|c| is_name_start(c) || c == '_')
}

/// `NCName`, of Namespaces in XML.
pub(super) fn is_xml_name(text: &str) -> bool {
    starts_xml_name(text) && text.chars().all(is_name_part)
}

/// What the name of an element or an attribute stands for.
///
/// ```text
/// coreSyntaxTerms ::= rdf:RDF | rdf:ID | rdf:about | rdf:parseType | rdf:resource | rdf:nodeID | rdf:datatype
/// syntaxTerms     ::= coreSyntaxTerms | rdf:Description | rdf:li
/// oldTerms        ::= rdf:aboutEach | rdf:aboutEachPrefix | rdf:bagID
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Name {
    Rdf,
    Id,
    About,
    ParseType,
    Resource,
    NodeId,
    Datatype,
    Description,
    Li,
    AboutEach,
    BagId,
    /// A class or a property.
    Term(TermId),
}

impl Name {
    /// What an IRI stands for if it is syntax, and so can be no class and no property.
    pub(super) fn reserved(iri: &str) -> Option<Self> {
        Self::in_rdf(iri.strip_prefix(vocab::RDF)?)
    }

    fn in_rdf(local: &str) -> Option<Self> {
        Some(match local {
            "RDF" => Self::Rdf,
            "ID" => Self::Id,
            "about" => Self::About,
            "parseType" => Self::ParseType,
            "resource" => Self::Resource,
            "nodeID" => Self::NodeId,
            "datatype" => Self::Datatype,
            "Description" => Self::Description,
            "li" => Self::Li,
            "aboutEach" | "aboutEachPrefix" => Self::AboutEach,
            "bagID" => Self::BagId,
            _ => return None,
        })
    }

    /// Old files write these of RDF's attributes with no prefix; see RDF/XML 6.1.4.
    pub(super) fn of_bare_attribute(name: &str) -> Option<Self> {
        match name {
            "type" => Some(Self::Term(vocab::TYPE)),
            "about" | "ID" | "resource" | "parseType" | "datatype" | "nodeID" => Self::in_rdf(name),
            _ => None,
        }
    }
}

/// An attribute that states a property of its node.
#[derive(Clone, Copy, Debug)]
pub(super) struct PropertyAttribute<'a> {
    pub(super) predicate: TermId,
    pub(super) attribute: Attribute<'a>,
}
