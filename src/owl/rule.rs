//! SWRL rules, and the vocabulary in which RDF states them.

use crate::rdf::{Graph, TermId, Terms, vocab};

/// Unlike OWL's, these terms have no fixed ids: outputs order them as any other.
pub(super) const SWRL: &str = "http://www.w3.org/2003/11/swrl#";

/// The local name of a term of SWRL's vocabulary.
pub(super) fn swrl_name(terms: &Terms, term: TermId) -> Option<&str> {
    if term.is_builtin() || !terms.is_iri(term) {
        return None;
    }
    terms.text(term).strip_prefix(SWRL)
}

/// Wherever all atoms of the body hold, so do those of the head.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rule {
    pub(crate) body: Vec<Atom>,
    pub(crate) head: Vec<Atom>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Atom {
    Class(TermId, Argument),
    DataRange(TermId, Argument),
    ObjectProperty(TermId, Argument, Argument),
    DataProperty(TermId, Argument, Argument),
    SameIndividual(Argument, Argument),
    DifferentIndividuals(Argument, Argument),
    BuiltIn(TermId, Vec<Argument>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Argument {
    Variable(TermId),
    /// An individual or a literal.
    Constant(TermId),
}

pub(crate) fn is_variable(terms: &Terms, graph: &Graph, term: TermId) -> bool {
    let mut types = graph.objects(term, vocab::TYPE);
    types.any(|class| swrl_name(terms, class) == Some("Variable"))
}
