//! The terms with which the OBO Foundry's ontologies describe their own.

macro_rules! obo {
    ($local:literal) => {
        concat!("http://purl.obolibrary.org/obo/", $local)
    };
}

macro_rules! obo_in_owl {
    ($local:literal) => {
        concat!("http://www.geneontology.org/formats/oboInOwl#", $local)
    };
}

pub(crate) use obo_in_owl;

pub(crate) const OBO: &str = obo!("");
pub(crate) const OBO_IN_OWL: &str = obo_in_owl!("");

pub(crate) const DEFINITION: &str = obo!("IAO_0000115");
pub(crate) const ELUCIDATION: &str = obo!("IAO_0000600");
pub(crate) const ALTERNATIVE_LABEL: &str = obo!("IAO_0000118");
pub(crate) const REPLACED_BY: &str = obo!("IAO_0100001");
pub(crate) const OBSOLESCENCE_REASON: &str = obo!("IAO_0000231");
/// A value of [`OBSOLESCENCE_REASON`].
pub(crate) const TERMS_MERGED: &str = obo!("IAO_0000227");
pub(crate) const EXPAND_EXPRESSION_TO: &str = obo!("IAO_0000424");
pub(crate) const EXPAND_ASSERTION_TO: &str = obo!("IAO_0000425");
pub(crate) const IS_ANTI_SYMMETRIC: &str = obo!("IAO_0000427");
/// Marks a property chain that holds in both directions, which OWL cannot say.
pub(crate) const IS_REVERSIBLE_CHAIN: &str = obo!("IAO_isReversiblePropertyChain");

pub(crate) const ID: &str = obo_in_owl!("id");
pub(crate) const SHORTHAND: &str = obo_in_owl!("shorthand");
pub(crate) const ALTERNATIVE_ID: &str = obo_in_owl!("hasAlternativeId");
pub(crate) const NAMESPACE: &str = obo_in_owl!("hasOBONamespace");
pub(crate) const DEFAULT_NAMESPACE: &str = obo_in_owl!("default-namespace");
pub(crate) const XREF: &str = obo_in_owl!("hasDbXref");
pub(crate) const IN_SUBSET: &str = obo_in_owl!("inSubset");
pub(crate) const SUBSET_PROPERTY: &str = obo_in_owl!("SubsetProperty");
pub(crate) const OBSOLETE_CLASS: &str = obo_in_owl!("ObsoleteClass");
pub(crate) const IS_INFERRED: &str = obo_in_owl!("is_inferred");
pub(crate) const IS_METADATA_TAG: &str = obo_in_owl!("is_metadata_tag");
pub(crate) const IS_CLASS_LEVEL: &str = obo_in_owl!("is_class_level");

pub(crate) const EXACT_SYNONYM: &str = obo_in_owl!("hasExactSynonym");
pub(crate) const BROAD_SYNONYM: &str = obo_in_owl!("hasBroadSynonym");
pub(crate) const NARROW_SYNONYM: &str = obo_in_owl!("hasNarrowSynonym");
pub(crate) const RELATED_SYNONYM: &str = obo_in_owl!("hasRelatedSynonym");
pub(crate) const SYNONYM_TYPE: &str = obo_in_owl!("hasSynonymType");
pub(crate) const SYNONYM_TYPE_PROPERTY: &str = obo_in_owl!("SynonymTypeProperty");
pub(crate) const SCOPE: &str = obo_in_owl!("hasScope");
/// Values of [`SYNONYM_TYPE`].
pub(crate) const ABBREVIATION: &str = obo!("OMO_0003000");
pub(crate) const ACRONYM: &str = obo!("OMO_0003012");
