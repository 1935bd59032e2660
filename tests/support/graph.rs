//! Graphs that compare equal up to the names of their blank nodes.

use std::collections::BTreeSet;
use std::fmt;

use oxrdf::dataset::CanonicalizationAlgorithm;
use oxrdf::{Dataset, Quad};

const PREFIXES: &str = "
    @prefix : <https://example.org/> .
    @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
    @prefix owl: <http://www.w3.org/2002/07/owl#> .
    @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
";

/// Its statements as N-Quads lines, with canonical blank nodes.
#[derive(PartialEq, Eq)]
pub(crate) struct Graph(pub(crate) BTreeSet<String>);

impl Graph {
    pub(crate) fn new(quads: impl Iterator<Item = Quad>) -> Self {
        let mut dataset: Dataset = quads.collect();
        dataset.canonicalize(CanonicalizationAlgorithm::Unstable);
        Self(dataset.iter().map(|quad| quad.to_string()).collect())
    }

    /// Turtle or TriG, in which the built-in prefixes and `:` for `https://example.org/` are declared.
    pub(crate) fn from_turtle(text: &str) -> Self {
        Self::new(
            oxttl::TriGParser::new()
                .for_slice(&format!("{PREFIXES}{text}"))
                .map(Result::unwrap),
        )
    }

    pub(crate) fn from_nquads(text: &str) -> Self {
        Self::new(
            oxttl::NQuadsParser::new()
                .for_slice(text)
                .map(Result::unwrap),
        )
    }

    /// Asserts that this is the graph of some Turtle.
    #[track_caller]
    pub(crate) fn is(&self, turtle: &str) {
        self.equals(&Self::from_turtle(turtle));
    }

    #[track_caller]
    pub(crate) fn equals(&self, expected: &Self) {
        let only_in = |a: &Self, b: &Self| Self(a.0.difference(&b.0).take(30).cloned().collect());
        assert!(
            self == expected,
            "unexpected:\n{:?}missing:\n{:?}",
            only_in(self, expected),
            only_in(expected, self)
        );
    }
}

impl fmt::Debug for Graph {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .try_for_each(|line| writeln!(formatter, "{line}"))
    }
}
