//! The names that the structural specification gives its constructs. Functional syntax and OWL/XML spell them.

macro_rules! keywords {
    ($($keyword:ident)*) => {
        /// Axioms stand in the order in which they are written.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Keyword { $($keyword),* }

        impl Keyword {
            pub(crate) const ALL: &[Self] = &[$(Self::$keyword),*];

            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$keyword => stringify!($keyword)),* }
            }

            pub(crate) fn from_name(name: &str) -> Option<Self> {
                match name {
                    $(stringify!($keyword) => Some(Self::$keyword),)*
                    _ => None,
                }
            }
        }
    };
}

keywords! {
    Prefix Ontology Import Annotation

    Declaration AnnotationAssertion
    EquivalentClasses SubClassOf DisjointClasses DisjointUnion HasKey DatatypeDefinition
    EquivalentObjectProperties SubObjectPropertyOf InverseObjectProperties DisjointObjectProperties
    FunctionalObjectProperty InverseFunctionalObjectProperty ReflexiveObjectProperty
    IrreflexiveObjectProperty SymmetricObjectProperty AsymmetricObjectProperty
    TransitiveObjectProperty ObjectPropertyDomain ObjectPropertyRange
    EquivalentDataProperties SubDataPropertyOf DisjointDataProperties FunctionalDataProperty
    DataPropertyDomain DataPropertyRange
    SubAnnotationPropertyOf AnnotationPropertyDomain AnnotationPropertyRange
    ClassAssertion SameIndividual DifferentIndividuals ObjectPropertyAssertion DataPropertyAssertion
    NegativeObjectPropertyAssertion NegativeDataPropertyAssertion
    DLSafeRule

    Class Datatype ObjectProperty DataProperty AnnotationProperty NamedIndividual

    ObjectInverseOf ObjectPropertyChain
    ObjectIntersectionOf ObjectUnionOf ObjectComplementOf ObjectOneOf
    ObjectSomeValuesFrom ObjectAllValuesFrom ObjectHasValue ObjectHasSelf
    ObjectMinCardinality ObjectMaxCardinality ObjectExactCardinality
    DataSomeValuesFrom DataAllValuesFrom DataHasValue
    DataMinCardinality DataMaxCardinality DataExactCardinality
    DataIntersectionOf DataUnionOf DataComplementOf DataOneOf DatatypeRestriction FacetRestriction

    Body Head Variable ClassAtom DataRangeAtom ObjectPropertyAtom DataPropertyAtom
    SameIndividualAtom DifferentIndividualsAtom BuiltInAtom
}

impl Keyword {
    pub(crate) fn is_axiom(self) -> bool {
        (Self::Declaration..=Self::DLSafeRule).contains(&self)
    }

    /// The keyword for objects that RDF writes as it does this one. Only declarations tell them apart.
    pub(super) fn for_objects(self) -> Self {
        match self {
            Self::DatatypeDefinition => Self::EquivalentClasses,
            Self::EquivalentDataProperties => Self::EquivalentObjectProperties,
            Self::DisjointDataProperties => Self::DisjointObjectProperties,
            Self::FunctionalDataProperty => Self::FunctionalObjectProperty,
            Self::SubDataPropertyOf | Self::SubAnnotationPropertyOf => Self::SubObjectPropertyOf,
            Self::DataPropertyDomain | Self::AnnotationPropertyDomain => Self::ObjectPropertyDomain,
            Self::DataPropertyRange | Self::AnnotationPropertyRange => Self::ObjectPropertyRange,
            Self::DataPropertyAssertion | Self::AnnotationAssertion => {
                Self::ObjectPropertyAssertion
            }
            Self::DataSomeValuesFrom => Self::ObjectSomeValuesFrom,
            Self::DataAllValuesFrom => Self::ObjectAllValuesFrom,
            Self::DataHasValue => Self::ObjectHasValue,
            Self::DataMinCardinality => Self::ObjectMinCardinality,
            Self::DataMaxCardinality => Self::ObjectMaxCardinality,
            Self::DataExactCardinality => Self::ObjectExactCardinality,
            Self::DataIntersectionOf => Self::ObjectIntersectionOf,
            Self::DataUnionOf => Self::ObjectUnionOf,
            Self::DataComplementOf => Self::ObjectComplementOf,
            Self::DataOneOf => Self::ObjectOneOf,
            other => other,
        }
    }

    /// The place from which on the operands are a set, if their order means nothing.
    pub(super) fn set_starts_at(self) -> Option<usize> {
        match self.for_objects() {
            Self::EquivalentClasses
            | Self::DisjointClasses
            | Self::EquivalentObjectProperties
            | Self::DisjointObjectProperties
            | Self::InverseObjectProperties
            | Self::SameIndividual
            | Self::DifferentIndividuals
            | Self::ObjectIntersectionOf
            | Self::ObjectUnionOf
            | Self::ObjectOneOf
            | Self::Body
            | Self::Head => Some(0),
            Self::DisjointUnion | Self::HasKey | Self::DatatypeRestriction => Some(1),
            _ => None,
        }
    }

    /// How many operands OWL asks for at least, where RDF's list could have fewer.
    pub(super) fn least_operands(self) -> usize {
        match self.for_objects() {
            Self::DisjointUnion => 3,
            Self::DisjointClasses
            | Self::DisjointObjectProperties
            | Self::DifferentIndividuals
            | Self::ObjectPropertyChain
            | Self::ObjectSomeValuesFrom
            | Self::ObjectAllValuesFrom
            | Self::HasKey
            | Self::DatatypeRestriction
            | Self::BuiltInAtom => 2,
            _ => 0,
        }
    }
}
