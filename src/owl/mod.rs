//! OWL 2 and SWRL over RDF statements, by the W3C's *Mapping to RDF Graphs*. Nothing else knows that mapping.
//!
//! The graph is the only store. An [`Axiom`] or an [`Expression`] is one level deep: each operand
//! is a term, and a blank node among them stands for the next expression. So an expression that
//! many axioms share is held once, and decoding `A ⊑ B` allocates nothing.
//!
//! - `decode` reads them from statements, `parts` says from which, and `encode` states them.
//! - `construct` gives both one uniform shape, that of the structural specification.
//! - `assemble` reads that shape back, for the syntaxes that spell it out.
//! - `identity` says when two are the same.
//! - `header` says what a header is, and `modules` which files import which.
//! - `axiom_set` cuts a whole graph into a header, annotated axioms and the rest.
//! - `units` takes some axioms out of a graph with all their statements, and `locality` says which make a module.
//! - `values` knows the values of the datatypes, and `data_range` whether a range holds a literal.

pub(crate) mod assemble;
mod axiom;
mod axiom_set;
mod construct;
pub(crate) mod data_range;
mod decode;
mod deprecation;
pub(crate) mod encode;
mod expression;
mod fault;
mod grammar;
mod header;
mod identity;
mod keyword;
mod locality;
mod modules;
mod parts;
mod property_kinds;
mod restated;
mod rule;
mod shared_lists;
mod signature;
mod units;
pub(crate) mod values;

pub(crate) use axiom::{
    Annotation, Assertion, Axiom, Characteristic, EntityKind, Header, Members, PropertyKind,
};
pub(crate) use axiom_set::{AxiomSet, Stated};
pub(crate) use construct::{Construct, Operand, Role};
pub(crate) use decode::{Decoder, is_annotation, is_expression_part, takes_list};
pub(crate) use deprecation::{is_deprecated, marks_deprecated};
pub(crate) use expression::{Bound, Expression, Facet, Quantifier, Sort, count_digits};
pub(crate) use fault::{Fault, ListFault, Structure};
pub(crate) use header::ontology_key;
pub(crate) use identity::{Fingerprint, Identity};
pub(crate) use keyword::Keyword;
pub(crate) use locality::{Method, module};
pub(crate) use modules::{DeadEnd, FileHeader, Import, Modules};
pub(crate) use property_kinds::with_property_kinds;
pub(crate) use restated::restated;
pub(crate) use rule::{Argument, Atom, Rule, is_variable};
pub(crate) use shared_lists::limit_lists;
pub(crate) use signature::Signature;
pub(crate) use units::{Excerpt, Unit, units};
