//! The tags that stand for annotation properties, and the labels that the mapping gives to those.

use crate::owl::Characteristic;
use crate::rdf::obo::{self, obo_in_owl};

/// How a tag's value is written, and what it becomes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    /// The rest of the line, as a string.
    Text,
    /// One word, as a string.
    Word,
    /// A date, perhaps with a time, as a string.
    Date,
    /// An id, as its IRI.
    Id,
    /// `true` or `false`.
    Flag,
    /// `"text" [xrefs]`.
    Definition,
    /// `"text" SCOPE type [xrefs]`, with this scope.
    Synonym(&'static str),
    /// `id "description"`.
    Xref,
    /// The ids of relations that OWL cannot relate in this way, as one string.
    Relations,
}

/// Where a tag has its meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Header,
    AnyFrame,
    Typedef,
    /// The mapping uses the property, and no clause has it as its tag.
    Nowhere,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Tag {
    pub(super) name: &'static str,
    pub(super) property: &'static str,
    pub(super) label: Option<&'static str>,
    pub(super) value: Value,
    pub(super) place: Place,
}

const fn tag(
    place: Place,
    name: &'static str,
    value: Value,
    property: &'static str,
    label: &'static str,
) -> Tag {
    Tag {
        name,
        property,
        label: if label.is_empty() { None } else { Some(label) },
        value,
        place,
    }
}

const LABEL: &str = "http://www.w3.org/2000/01/rdf-schema#label";
const COMMENT: &str = "http://www.w3.org/2000/01/rdf-schema#comment";
const DEPRECATED: &str = "http://www.w3.org/2002/07/owl#deprecated";

/// The commonest come first.
#[rustfmt::skip]
pub(super) static TAGS: &[Tag] = {
    use Place::{AnyFrame, Header, Nowhere, Typedef};
    use Value::{Date, Definition, Flag, Id, Relations, Synonym, Text, Word, Xref};
    &[
        tag(AnyFrame, "xref", Xref, obo::XREF, "database_cross_reference"),
        tag(AnyFrame, "id", Word, obo::ID, "id"),
        tag(AnyFrame, "name", Text, LABEL, ""),
        tag(AnyFrame, "namespace", Word, obo::NAMESPACE, "has_obo_namespace"),
        tag(AnyFrame, "def", Definition, obo::DEFINITION, "definition"),
        tag(AnyFrame, "exact_synonym", Synonym("EXACT"), obo::EXACT_SYNONYM, "has_exact_synonym"),
        tag(AnyFrame, "related_synonym", Synonym("RELATED"), obo::RELATED_SYNONYM, "has_related_synonym"),
        tag(AnyFrame, "narrow_synonym", Synonym("NARROW"), obo::NARROW_SYNONYM, "has_narrow_synonym"),
        tag(AnyFrame, "broad_synonym", Synonym("BROAD"), obo::BROAD_SYNONYM, "has_broad_synonym"),
        tag(AnyFrame, "comment", Text, COMMENT, ""),
        tag(AnyFrame, "alt_id", Word, obo::ALTERNATIVE_ID, "has_alternative_id"),
        tag(AnyFrame, "subset", Id, obo::IN_SUBSET, "in_subset"),
        tag(AnyFrame, "created_by", Text, obo_in_owl!("created_by"), "created by"),
        tag(AnyFrame, "creation_date", Date, obo_in_owl!("creation_date"), "creation date"),
        tag(AnyFrame, "is_obsolete", Flag, DEPRECATED, ""),
        tag(AnyFrame, "replaced_by", Id, obo::REPLACED_BY, "term replaced by"),
        tag(AnyFrame, "consider", Id, obo_in_owl!("consider"), "consider"),
        tag(AnyFrame, "is_anonymous", Flag, obo_in_owl!("is_anonymous"), ""),
        tag(AnyFrame, "builtin", Flag, obo_in_owl!("builtin"), ""),

        tag(Nowhere, "has_synonym_type", Id, obo::SYNONYM_TYPE, "has_synonym_type"),
        tag(Nowhere, "scope", Id, obo::SCOPE, "has_scope"),
        tag(Nowhere, "shorthand", Word, obo::SHORTHAND, "shorthand"),
        tag(Nowhere, "subsetdef", Id, obo::SUBSET_PROPERTY, "subset_property"),
        tag(Nowhere, "synonymtypedef", Id, obo::SYNONYM_TYPE_PROPERTY, "synonym_type_property"),

        tag(Typedef, "is_metadata_tag", Flag, obo::IS_METADATA_TAG, ""),
        tag(Typedef, "is_class_level", Flag, obo::IS_CLASS_LEVEL, ""),
        tag(Typedef, "is_cyclic", Flag, obo_in_owl!("is_cyclic"), ""),
        tag(Typedef, "is_anti_symmetric", Flag, obo::IS_ANTI_SYMMETRIC, "antisymmetric property"),
        tag(Typedef, "expand_expression_to", Definition, obo::EXPAND_EXPRESSION_TO, "expand expression to"),
        tag(Typedef, "expand_assertion_to", Definition, obo::EXPAND_ASSERTION_TO, "expand assertion to"),
        tag(Typedef, "disjoint_over", Relations, obo_in_owl!("disjoint_over"), ""),
        tag(Typedef, "intersection_of", Relations, obo_in_owl!("intersection_of"), ""),
        tag(Typedef, "union_of", Relations, obo_in_owl!("union_of"), ""),
        tag(Typedef, "relationship", Relations, obo_in_owl!("relationship"), ""),

        // These are annotations where they are `false`, or where the Typedef is a metadata tag.
        tag(Typedef, "is_transitive", Flag, obo_in_owl!("is_transitive"), ""),
        tag(Typedef, "is_symmetric", Flag, obo_in_owl!("is_symmetric"), ""),
        tag(Typedef, "is_asymmetric", Flag, obo_in_owl!("is_asymmetric"), ""),
        tag(Typedef, "is_reflexive", Flag, obo_in_owl!("is_reflexive"), ""),
        tag(Typedef, "is_functional", Flag, obo_in_owl!("is_functional"), ""),
        tag(Typedef, "is_inverse_functional", Flag, obo_in_owl!("is_inverse_functional"), ""),
        tag(Typedef, "domain", Relations, obo_in_owl!("domain"), ""),
        tag(Typedef, "range", Relations, obo_in_owl!("range"), ""),
        tag(Typedef, "inverse_of", Relations, obo_in_owl!("inverse_of"), ""),
        tag(Typedef, "equivalent_to", Relations, obo_in_owl!("equivalent_to"), ""),
        tag(Typedef, "disjoint_from", Relations, obo_in_owl!("disjoint_from"), ""),
        tag(Typedef, "transitive_over", Relations, obo_in_owl!("transitive_over"), ""),
        tag(Typedef, "holds_over_chain", Relations, obo_in_owl!("holds_over_chain"), ""),
        tag(Typedef, "equivalent_to_chain", Relations, obo_in_owl!("equivalent_to_chain"), ""),

        tag(Header, "format-version", Text, obo_in_owl!("hasOBOFormatVersion"), "has_obo_format_version"),
        tag(Header, "remark", Text, COMMENT, ""),
        tag(Header, "namespace-id-rule", Text, obo_in_owl!("NamespaceIdRule"), "namespace-id-rule"),
        tag(Header, "logical-definition-view-relation", Word, obo_in_owl!("logical-definition-view-relation"), "logical-definition-view-relation"),
        tag(Header, "treat-xrefs-as-equivalent", Text, obo_in_owl!("treat-xrefs-as-equivalent"), "treat-xrefs-as-equivalent"),
        tag(Header, "treat-xrefs-as-is_a", Text, obo_in_owl!("treat-xrefs-as-is_a"), "treat-xrefs-as-is_a"),
        tag(Header, "treat-xrefs-as-has-subclass", Text, obo_in_owl!("treat-xrefs-as-has-subclass"), "treat-xrefs-as-has-subclass"),
        tag(Header, "treat-xrefs-as-relationship", Text, obo_in_owl!("treat-xrefs-as-relationship"), "treat-xrefs-as-relationship"),
        tag(Header, "treat-xrefs-as-genus-differentia", Text, obo_in_owl!("treat-xrefs-as-genus-differentia"), "treat-xrefs-as-genus-differentia"),
        tag(Header, "treat-xrefs-as-reverse-genus-differentia", Text, obo_in_owl!("treat-xrefs-as-reverse-genus-differentia"), "treat-xrefs-as-reverse-genus-differentia"),
    ]
};

/// The tags of a Typedef that give it a characteristic when they are `true`.
pub(super) const CHARACTERISTICS: [(&str, Characteristic); 6] = [
    ("is_transitive", Characteristic::Transitive),
    ("is_symmetric", Characteristic::Symmetric),
    ("is_asymmetric", Characteristic::Asymmetric),
    ("is_reflexive", Characteristic::Reflexive),
    ("is_functional", Characteristic::Functional),
    ("is_inverse_functional", Characteristic::InverseFunctional),
];

/// The qualifiers that change the axiom of a clause, and are no annotations of it.
pub(super) const LOGICAL_QUALIFIERS: [&str; 7] = [
    "cardinality",
    "minCardinality",
    "maxCardinality",
    "all_only",
    "all_some",
    "gci_relation",
    "gci_filler",
];

/// Those of them that choose the restriction for a relation and its target.
pub(super) const RESTRICTION_QUALIFIERS: &[&str] = LOGICAL_QUALIFIERS.split_at(5).0;

/// Those of them that narrow the class that an axiom is about.
pub(super) const GCI_QUALIFIERS: &[&str] = LOGICAL_QUALIFIERS.split_at(5).1;

/// The order of the clauses of a Term or an Instance, as the OWL API writes them.
#[rustfmt::skip]
pub(super) const TERM_ORDER: &[&str] = &[
    "id", "is_anonymous", "name", "namespace", "alt_id", "def", "comment", "subset", "synonym",
    "xref", "builtin", "instance_of", "is_a", "intersection_of", "union_of", "equivalent_to",
    "disjoint_from", "relationship", "property_value", "is_obsolete", "replaced_by", "consider",
    "created_by", "creation_date",
];

/// Likewise of a Typedef.
#[rustfmt::skip]
pub(super) const TYPEDEF_ORDER: &[&str] = &[
    "id", "is_anonymous", "name", "namespace", "alt_id", "def", "comment", "subset", "synonym",
    "xref", "property_value", "domain", "range", "builtin", "holds_over_chain",
    "is_anti_symmetric", "is_cyclic", "is_reflexive", "is_symmetric", "is_transitive",
    "is_functional", "is_inverse_functional", "is_a", "intersection_of", "union_of",
    "equivalent_to", "disjoint_from", "inverse_of", "transitive_over", "equivalent_to_chain",
    "disjoint_over", "relationship", "is_obsolete", "replaced_by", "consider", "created_by",
    "creation_date", "expand_assertion_to", "expand_expression_to", "is_metadata_tag",
    "is_class_level", "is_asymmetric",
];

/// The order of the header's clauses, as the format's guide recommends it. `*` stands for all other tags.
#[rustfmt::skip]
pub(super) const HEADER_ORDER: &[&str] = &[
    "format-version", "data-version", "date", "saved-by", "auto-generated-by", "subsetdef",
    "synonymtypedef", "default-namespace", "namespace-id-rule", "idspace", "*", "remark", "import",
    "ontology", "property_value", "owl-axioms",
];

pub(super) fn header_place(tag: &str) -> usize {
    let place = |tag| HEADER_ORDER.iter().position(|&known| known == tag);
    place(tag).or(place("*")).unwrap_or_default()
}

/// What OBO 1.4 calls a tag of an earlier version.
pub(super) fn current_name(name: &str) -> &str {
    match name {
        "xref_analog" | "xref_unknown" | "xref_unk" => "xref",
        "is_class_level_tag" => "is_class_level",
        "use_term" => "consider",
        _ => name,
    }
}

impl Tag {
    pub(super) fn named(name: &str) -> Option<&'static Self> {
        TAGS.iter().find(|tag| tag.name == name)
    }

    /// The tag of a qualifier with this key. Any other bare key is a name in the `oboInOwl`
    /// namespace, unless the file has a property of that id.
    pub(super) fn of_qualifier(key: &str) -> Option<&'static Self> {
        Self::named(key).filter(|tag| tag.is_qualifier())
    }

    pub(super) fn is_qualifier(&self) -> bool {
        self.name != "remark" && !matches!(self.value, Value::Synonym(_))
    }

    /// The tag for the synonyms of a scope such as `EXACT`.
    pub(super) fn of_scope(scope: &str) -> Option<&'static Self> {
        TAGS.iter()
            .find(|tag| matches!(tag.value, Value::Synonym(own) if own == scope))
    }
}

/// The three kinds of frame. A Typedef is an object property, unless it is a metadata tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum FrameKind {
    Term,
    Typedef,
    Instance,
}

impl FrameKind {
    pub(super) const ALL: [Self; 3] = [Self::Term, Self::Typedef, Self::Instance];

    pub(super) fn heading(self) -> &'static str {
        match self {
            Self::Term => "[Term]",
            Self::Typedef => "[Typedef]",
            Self::Instance => "[Instance]",
        }
    }

    /// Where the clauses of a tag stand in such a frame. Those of unknown tags come last.
    pub(super) fn place(self, tag: &str) -> usize {
        let order = if self == Self::Typedef {
            TYPEDEF_ORDER
        } else {
            TERM_ORDER
        };
        let place = order.iter().position(|&known| known == tag);
        place.unwrap_or(order.len())
    }

    pub(super) fn has(self, tag: &Tag) -> bool {
        tag.place == Place::AnyFrame || (tag.place == Place::Typedef && self == Self::Typedef)
    }
}
