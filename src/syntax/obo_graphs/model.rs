//! The objects of the format, by the names of its schema. Each list is sorted, so the same ontology
//! gives the same bytes.

use std::collections::BTreeSet;

use serde::Serialize;

fn is_unset<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Serialize)]
pub(super) struct Document<'a> {
    pub(super) graphs: [Graph<'a>; 1],
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Graph<'a> {
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) id: Option<&'a str>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) meta: MaybeMeta<'a>,
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) edges: BTreeSet<Edge<'a>>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) equivalent_nodes_sets: BTreeSet<EquivalentNodes<'a>>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) logical_definition_axioms: BTreeSet<LogicalDefinition<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) domain_range_axioms: Vec<DomainRange<'a>>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) property_chain_axioms: BTreeSet<PropertyChain<'a>>,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Node<'a> {
    pub(super) id: &'a str,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) lbl: Option<&'a str>,
    #[serde(rename = "type", skip_serializing_if = "is_unset")]
    pub(super) kind: Option<&'static str>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) property_type: Option<&'static str>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) meta: MaybeMeta<'a>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub(super) struct Edge<'a> {
    pub(super) sub: &'a str,
    pub(super) pred: &'a str,
    pub(super) obj: &'a str,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) meta: MaybeMeta<'a>,
}

pub(super) type MaybeMeta<'a> = Option<Box<Meta<'a>>>;

#[derive(Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Meta<'a> {
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) definition: Option<PropertyValue<'a>>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) comments: Vec<&'a str>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) subsets: Vec<&'a str>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) synonyms: Vec<PropertyValue<'a>>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) xrefs: Vec<PropertyValue<'a>>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) basic_property_values: Vec<PropertyValue<'a>>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) version: Option<&'a str>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) deprecated: bool,
}

#[derive(Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct PropertyValue<'a> {
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) synonym_type: Option<&'a str>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) pred: Option<&'a str>,
    pub(super) val: &'a str,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) xrefs: Vec<&'a str>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) meta: MaybeMeta<'a>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct EquivalentNodes<'a> {
    pub(super) representative_node_id: &'a str,
    pub(super) node_ids: [&'a str; 2],
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) meta: MaybeMeta<'a>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct LogicalDefinition<'a> {
    pub(super) defined_class_id: &'a str,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) genus_ids: BTreeSet<&'a str>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) restrictions: BTreeSet<Restriction<'a>>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) meta: MaybeMeta<'a>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Restriction<'a> {
    pub(super) property_id: &'a str,
    pub(super) filler_id: &'a str,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct DomainRange<'a> {
    pub(super) predicate_id: &'a str,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) domain_class_ids: BTreeSet<&'a str>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) range_class_ids: BTreeSet<&'a str>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) all_values_from_edges: BTreeSet<Edge<'a>>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct PropertyChain<'a> {
    pub(super) predicate_id: &'a str,
    pub(super) chain_predicate_ids: Vec<&'a str>,
    #[serde(skip_serializing_if = "is_unset")]
    pub(super) meta: MaybeMeta<'a>,
}
