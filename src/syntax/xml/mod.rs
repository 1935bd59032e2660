//! What RDF/XML and OWL/XML share: reading, writing and editing tags, entities and namespaces.

pub(super) mod edit;
pub(super) mod entities;
pub(super) mod markup;
pub(super) mod scope;
pub(super) mod siblings;
pub(super) mod write;
