//! What each term is declared to be.

use super::{Statement, TermId, Terms, vocab};

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub(crate) struct Kinds: u16 {
        const CLASS = 1;
        const DATATYPE = 1 << 1;
        const OBJECT_PROPERTY = 1 << 2;
        const DATA_PROPERTY = 1 << 3;
        const ANNOTATION_PROPERTY = 1 << 4;
        /// A property whose type does not say which sort it is.
        const OTHER_PROPERTY = 1 << 5;
        const INDIVIDUAL = 1 << 6;
        const ONTOLOGY = 1 << 7;
        /// Has an `rdf:type` of any sort.
        const TYPED = 1 << 8;

        const PROPERTY = Self::OBJECT_PROPERTY.bits() | Self::DATA_PROPERTY.bits()
            | Self::ANNOTATION_PROPERTY.bits() | Self::OTHER_PROPERTY.bits();
        /// The three kinds of property that OWL has.
        const OWL_PROPERTY = Self::PROPERTY.bits() & !Self::OTHER_PROPERTY.bits();
    }
}

impl Kinds {
    /// What `rdf:type class` declares its subject to be.
    pub(crate) fn declared_by(class: TermId) -> Self {
        match class {
            vocab::CLASS | vocab::RDFS_CLASS | vocab::RESTRICTION | vocab::DEPRECATED_CLASS => {
                Self::CLASS
            }
            vocab::DATATYPE | vocab::DATA_RANGE => Self::DATATYPE,
            vocab::OBJECT_PROPERTY
            | vocab::INVERSE_FUNCTIONAL_PROPERTY
            | vocab::TRANSITIVE_PROPERTY
            | vocab::SYMMETRIC_PROPERTY
            | vocab::ASYMMETRIC_PROPERTY
            | vocab::REFLEXIVE_PROPERTY
            | vocab::IRREFLEXIVE_PROPERTY => Self::OBJECT_PROPERTY,
            vocab::DATA_PROPERTY => Self::DATA_PROPERTY,
            vocab::ANNOTATION_PROPERTY | vocab::ONTOLOGY_PROPERTY => Self::ANNOTATION_PROPERTY,
            vocab::PROPERTY | vocab::FUNCTIONAL_PROPERTY | vocab::DEPRECATED_PROPERTY => {
                Self::OTHER_PROPERTY
            }
            vocab::ONTOLOGY => Self::ONTOLOGY,
            vocab::NAMED_INDIVIDUAL | vocab::THING => Self::INDIVIDUAL,
            _ if class.is_builtin() => Self::empty(),
            _ => Self::INDIVIDUAL,
        }
    }

    pub(crate) fn of_builtin(term: TermId, iri: &str) -> Self {
        match term {
            vocab::THING | vocab::NOTHING => Self::CLASS,
            vocab::TOP_OBJECT_PROPERTY | vocab::BOTTOM_OBJECT_PROPERTY => Self::OBJECT_PROPERTY,
            vocab::TOP_DATA_PROPERTY | vocab::BOTTOM_DATA_PROPERTY => Self::DATA_PROPERTY,
            _ if vocab::is_annotation_property(term) => Self::ANNOTATION_PROPERTY,
            vocab::LITERAL
            | vocab::LANG_STRING
            | vocab::PLAIN_LITERAL
            | vocab::XML_LITERAL
            | vocab::HTML
            | vocab::JSON
            | vocab::REAL
            | vocab::RATIONAL => Self::DATATYPE,
            // The facets, which are in the namespace of the datatypes, have ids next to each other.
            _ if (vocab::LENGTH..=vocab::FRACTION_DIGITS).contains(&term) => Self::OTHER_PROPERTY,
            _ if iri.starts_with(vocab::XSD) => Self::DATATYPE,
            _ => Self::empty(),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct KindTable(Vec<Kinds>);

impl KindTable {
    pub(crate) fn new(terms: &Terms, statements: &[Statement]) -> Self {
        let builtins = terms.ids().take_while(|term| term.is_builtin());
        let mut table = Self(
            builtins
                .map(|term| Kinds::of_builtin(term, terms.text(term)) | Kinds::TYPED)
                .collect(),
        );
        table.declare(terms, statements);
        table
    }

    pub(crate) fn declare(&mut self, terms: &Terms, statements: &[Statement]) {
        self.0.resize(terms.len(), Kinds::empty());
        for statement in statements
            .iter()
            .filter(|statement| statement.predicate == vocab::TYPE)
        {
            // A misspelt built-in type, or a literal, says nothing of the kind.
            let class = statement.object;
            let says_no_kind = !class.is_builtin()
                && (terms.is_literal(class) || vocab::split(terms.text(class)).is_some());
            self.0[statement.subject.index()] |= if says_no_kind {
                Kinds::TYPED
            } else {
                Kinds::declared_by(class) | Kinds::TYPED
            };
        }
    }

    /// Gives their kinds to the terms that have none. They still do not count as [`Kinds::TYPED`].
    pub(crate) fn imply(&mut self, declarations: &[Statement]) {
        let has_kind = Kinds::OWL_PROPERTY | Kinds::CLASS | Kinds::DATATYPE;
        let wanted: Vec<&Statement> = declarations
            .iter()
            .filter(|declaration| !self.is(declaration.subject, has_kind))
            .collect();
        for declaration in wanted {
            self.add(declaration.subject, Kinds::declared_by(declaration.object));
        }
    }

    /// Gives a term a kind that no statement declares.
    pub(crate) fn add(&mut self, term: TermId, kinds: Kinds) {
        self.0[term.index()] |= kinds;
    }

    pub(crate) fn of(&self, term: TermId) -> Kinds {
        self.0.get(term.index()).copied().unwrap_or_default()
    }

    /// Whether the term is declared as any of `kinds`.
    pub(crate) fn is(&self, term: TermId, kinds: Kinds) -> bool {
        self.of(term).intersects(kinds)
    }
}
