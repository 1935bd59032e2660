//! A project's own rules, and `hootc query`.

mod obo;
mod policy;
mod profile;
mod query;
mod shacl;
mod shacl_peers;
mod sparql;

use crate::support::Case;

const PREFIXES: &str = "PREFIX : <https://example.org/>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
";

const ZOO: &str = ":Animal a owl:Class ; rdfs:label 'animal'@en-GB .
:Goat a owl:Class ;
    rdfs:label 'Goat' ;
    rdfs:subClassOf :Animal .
:Kid a owl:Class ; rdfs:subClassOf :Goat .
";

/// Selects the classes that have no label.
const UNLABELLED: &str =
    "SELECT ?class { ?class a owl:Class FILTER NOT EXISTS { ?class rdfs:label [] } }";

/// A folder with `zoo.ttl` and `rule.rq`. The first line of each after the prefixes is line 4.
fn zoo(query: &str) -> Case {
    Case::new()
        .file("zoo.ttl", [PREFIXES, ZOO].concat())
        .file("rule.rq", [PREFIXES, query].concat())
}
