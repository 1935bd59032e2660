//! The terms that RDF, RDFS, OWL and XSD define. They have the same ids in every table of terms.

use super::TermId;

pub(crate) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub(crate) const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub(crate) const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub(crate) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

/// The prefixes that need no declaration.
pub(crate) const PREFIXES: [(&str, &str); 4] =
    [("rdf", RDF), ("rdfs", RDFS), ("owl", OWL), ("xsd", XSD)];

/// The namespace of the default graph's name, which is the empty IRI and so no name that a file can give.
const NONE: &str = "";

macro_rules! vocabulary {
    ($($namespace:ident { $($constant:ident $local:literal),* })*) => {
        #[expect(non_camel_case_types, clippy::upper_case_acronyms, reason = "it only numbers the constants")]
        enum Slot { $($($constant,)*)* }
        $($(pub(crate) const $constant: TermId = TermId(Slot::$constant as u32);)*)*
        const NAMED: &[(&str, &str)] = &[$($(($namespace, $local),)*)*];
    };
}

vocabulary! {
    NONE { DEFAULT_GRAPH "" }
    RDF {
        TYPE "type", FIRST "first", REST "rest", NIL "nil", PROPERTY "Property",
        STATEMENT "Statement", SUBJECT "subject", PREDICATE "predicate", OBJECT "object",
        LANG_STRING "langString", PLAIN_LITERAL "PlainLiteral", XML_LITERAL "XMLLiteral",
        HTML "HTML", JSON "JSON", LANG_RANGE "langRange", LIST "List", VALUE "value"
    }
    RDFS {
        LABEL "label", COMMENT "comment", SEE_ALSO "seeAlso", IS_DEFINED_BY "isDefinedBy",
        SUBCLASS_OF "subClassOf", SUBPROPERTY_OF "subPropertyOf", DOMAIN "domain", RANGE "range",
        RDFS_CLASS "Class", DATATYPE "Datatype", LITERAL "Literal", RESOURCE "Resource",
        MEMBER "member"
    }
    OWL {
        CLASS "Class", THING "Thing", NOTHING "Nothing", ONTOLOGY "Ontology",
        RESTRICTION "Restriction", NAMED_INDIVIDUAL "NamedIndividual",
        OBJECT_PROPERTY "ObjectProperty", DATA_PROPERTY "DatatypeProperty",
        ANNOTATION_PROPERTY "AnnotationProperty", ONTOLOGY_PROPERTY "OntologyProperty",
        FUNCTIONAL_PROPERTY "FunctionalProperty",
        INVERSE_FUNCTIONAL_PROPERTY "InverseFunctionalProperty",
        TRANSITIVE_PROPERTY "TransitiveProperty", SYMMETRIC_PROPERTY "SymmetricProperty",
        ASYMMETRIC_PROPERTY "AsymmetricProperty", REFLEXIVE_PROPERTY "ReflexiveProperty",
        IRREFLEXIVE_PROPERTY "IrreflexiveProperty", DEPRECATED_CLASS "DeprecatedClass",
        DEPRECATED_PROPERTY "DeprecatedProperty", DATA_RANGE "DataRange", AXIOM "Axiom",
        ANNOTATION "Annotation", ALL_DIFFERENT "AllDifferent",
        ALL_DISJOINT_CLASSES "AllDisjointClasses", ALL_DISJOINT_PROPERTIES "AllDisjointProperties",
        NEGATIVE_PROPERTY_ASSERTION "NegativePropertyAssertion", ANNOTATED_SOURCE "annotatedSource",
        ANNOTATED_PROPERTY "annotatedProperty", ANNOTATED_TARGET "annotatedTarget",
        SOURCE_INDIVIDUAL "sourceIndividual", ASSERTION_PROPERTY "assertionProperty",
        TARGET_INDIVIDUAL "targetIndividual", TARGET_VALUE "targetValue", MEMBERS "members",
        DISTINCT_MEMBERS "distinctMembers", EQUIVALENT_CLASS "equivalentClass",
        EQUIVALENT_PROPERTY "equivalentProperty", DISJOINT_WITH "disjointWith",
        DISJOINT_UNION_OF "disjointUnionOf", PROPERTY_DISJOINT_WITH "propertyDisjointWith",
        PROPERTY_CHAIN_AXIOM "propertyChainAxiom", INVERSE_OF "inverseOf", HAS_KEY "hasKey",
        SAME_AS "sameAs", DIFFERENT_FROM "differentFrom", INTERSECTION_OF "intersectionOf",
        UNION_OF "unionOf", COMPLEMENT_OF "complementOf",
        DATATYPE_COMPLEMENT_OF "datatypeComplementOf", ONE_OF "oneOf", ON_PROPERTY "onProperty",
        ON_PROPERTIES "onProperties", ON_CLASS "onClass", ON_DATA_RANGE "onDataRange",
        ON_DATATYPE "onDatatype", WITH_RESTRICTIONS "withRestrictions",
        SOME_VALUES_FROM "someValuesFrom", ALL_VALUES_FROM "allValuesFrom", HAS_VALUE "hasValue",
        HAS_SELF "hasSelf", CARDINALITY "cardinality", MIN_CARDINALITY "minCardinality",
        MAX_CARDINALITY "maxCardinality", QUALIFIED_CARDINALITY "qualifiedCardinality",
        MIN_QUALIFIED_CARDINALITY "minQualifiedCardinality",
        MAX_QUALIFIED_CARDINALITY "maxQualifiedCardinality", IMPORTS "imports",
        VERSION_IRI "versionIRI", VERSION_INFO "versionInfo", PRIOR_VERSION "priorVersion",
        BACKWARD_COMPATIBLE_WITH "backwardCompatibleWith", INCOMPATIBLE_WITH "incompatibleWith",
        DEPRECATED "deprecated", TOP_OBJECT_PROPERTY "topObjectProperty",
        BOTTOM_OBJECT_PROPERTY "bottomObjectProperty", TOP_DATA_PROPERTY "topDataProperty",
        BOTTOM_DATA_PROPERTY "bottomDataProperty", REAL "real", RATIONAL "rational"
    }
    XSD {
        STRING "string", BOOLEAN "boolean", DECIMAL "decimal", INTEGER "integer", FLOAT "float",
        DOUBLE "double", DATE "date", G_YEAR "gYear", G_YEAR_MONTH "gYearMonth",
        POSITIVE_INTEGER "positiveInteger", NON_NEGATIVE_INTEGER "nonNegativeInteger",
        LENGTH "length", MIN_LENGTH "minLength", MAX_LENGTH "maxLength", PATTERN "pattern",
        MIN_INCLUSIVE "minInclusive", MIN_EXCLUSIVE "minExclusive", MAX_INCLUSIVE "maxInclusive",
        MAX_EXCLUSIVE "maxExclusive", TOTAL_DIGITS "totalDigits", FRACTION_DIGITS "fractionDigits"
    }
}

/// The defined terms that no code needs to name.
const UNNAMED: [(&str, &[&str]); 3] = [
    (
        RDF,
        &[
            "Bag",
            "Seq",
            "Alt",
            "li",
            "CompoundLiteral",
            "language",
            "direction",
            "dirLangString",
            "reifies",
        ],
    ),
    (
        RDFS,
        &["Container", "ContainerMembershipProperty", "Proposition"],
    ),
    (
        XSD,
        &[
            "anyURI",
            "dateTime",
            "dateTimeStamp",
            "time",
            "gMonth",
            "gDay",
            "gMonthDay",
            "duration",
            "yearMonthDuration",
            "dayTimeDuration",
            "byte",
            "short",
            "int",
            "long",
            "unsignedByte",
            "unsignedShort",
            "unsignedInt",
            "unsignedLong",
            "negativeInteger",
            "nonPositiveInteger",
            "hexBinary",
            "base64Binary",
            "language",
            "normalizedString",
            "token",
            "NMTOKEN",
            "NMTOKENS",
            "Name",
            "NCName",
            "QName",
            "ID",
            "IDREF",
            "IDREFS",
            "ENTITY",
            "ENTITIES",
            "NOTATION",
            "anyType",
            "anySimpleType",
            "anyAtomicType",
            "enumeration",
            "whiteSpace",
            "explicitTimezone",
            "assertion",
        ],
    ),
];

pub(super) const COUNT: usize =
    NAMED.len() + UNNAMED[0].1.len() + UNNAMED[1].1.len() + UNNAMED[2].1.len();

/// `"true"^^xsd:boolean`, which an axiom may hold though no statement does. It follows the built-in names.
#[expect(
    clippy::cast_possible_truncation,
    reason = "there are few built-in terms"
)]
pub(crate) const TRUE: TermId = TermId(COUNT as u32);

impl TermId {
    /// Whether RDF, RDFS, OWL or XSD defines the term.
    pub(crate) fn is_builtin(self) -> bool {
        self.index() < COUNT
    }
}

/// Whether a term is one of the annotation properties that OWL has built in.
pub(crate) fn is_annotation_property(term: TermId) -> bool {
    matches!(
        term,
        LABEL
            | COMMENT
            | SEE_ALSO
            | IS_DEFINED_BY
            | DEPRECATED
            | VERSION_INFO
            | PRIOR_VERSION
            | BACKWARD_COMPATIBLE_WITH
            | INCOMPATIBLE_WITH
    )
}

/// The namespace and local name of each built-in term, in the order of their ids.
pub(crate) fn names() -> impl Iterator<Item = (&'static str, &'static str)> {
    let unnamed = UNNAMED
        .iter()
        .flat_map(|&(namespace, locals)| locals.iter().map(move |&local| (namespace, local)));
    NAMED.iter().copied().chain(unnamed)
}

/// The built-in prefix and the local name of an IRI in one of the four namespaces.
pub(crate) fn split(iri: &str) -> Option<(&'static str, &str)> {
    PREFIXES
        .iter()
        .find_map(|&(prefix, namespace)| Some((prefix, iri.strip_prefix(namespace)?)))
}
