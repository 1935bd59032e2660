//! The statements that a rule sees, indexed by each of their terms. It holds no copy of them.

use crate::check::Context;
use crate::rdf::{Adjacency, Graph, Statement, TermId, Terms};
use crate::source::{Role, Sources, narrow};

/// Which statements a rule or a query runs over.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Over {
    /// What the sources state
    #[default]
    Sources,
    /// With the import closure
    Imports,
    /// With what the reasoner adds too
    Inferred,
}

/// A subject, a predicate and an object, each of which may be left open.
pub(crate) type Pattern = [Option<TermId>; 3];

pub(crate) struct RuleGraph<'a> {
    pub(crate) terms: &'a Terms,
    pub(super) sources: &'a Sources,
    /// Those that differ only in their graphs are next to each other.
    statements: Vec<&'a Statement>,
    /// For each place in a triple, the statements that have a term there.
    by_place: [Adjacency<u32>; 3],
    /// The shapes that run over it, with the name by which a query finds them.
    pub(super) shapes: Option<(TermId, Box<RuleGraph<'a>>)>,
}

impl<'a> RuleGraph<'a> {
    /// `inferred` is needed only for [`Over::Inferred`].
    pub(crate) fn new<'c: 'a>(
        context: &Context<'c>,
        over: Over,
        inferred: &'a [Statement],
    ) -> Self {
        let ontology = context.ontology;
        let is_seen = |statement: &&Statement| match over {
            Over::Sources => context.is_own(statement),
            Over::Imports | Over::Inferred => context.is_evidence(statement),
        };
        // An output would have the implied declarations, so other tools would see them.
        let stated = ontology.graph.statements().iter().chain(&ontology.implied);
        let mut statements: Vec<&Statement> = stated.filter(is_seen).collect();
        if over == Over::Inferred {
            statements.extend(inferred);
        }

        Self::index(&ontology.terms, context.sources, statements)
    }

    /// The same statements, where `terms` extends their terms by those of the shapes.
    pub(super) fn with_shapes(&self, terms: &'a Terms, name: TermId, shapes: &'a Graph) -> Self {
        let shapes = Self::index(terms, self.sources, shapes.statements().iter().collect());
        Self {
            shapes: Some((name, shapes.into())),
            ..Self::index(terms, self.sources, self.statements.clone())
        }
    }

    fn index(terms: &'a Terms, sources: &'a Sources, statements: Vec<&'a Statement>) -> Self {
        let by_place = [0, 1, 2].map(|place| {
            let numbered = statements.iter().enumerate();
            let pairs =
                numbered.map(|(index, own)| (narrow(own.triple()[place].index()), narrow(index)));
            Adjacency::new(terms.len(), pairs)
        });
        Self {
            terms,
            sources,
            statements,
            by_place,
            shapes: None,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.statements.len()
    }

    /// How many statements must be looked at to answer a pattern.
    pub(crate) fn cost(&self, pattern: Pattern) -> usize {
        self.candidates(pattern).map_or(self.len(), <[u32]>::len)
    }

    /// The shortest list that holds all matches. `None` if nothing is given.
    fn candidates(&self, pattern: Pattern) -> Option<&[u32]> {
        let lists = pattern.into_iter().zip(&self.by_place);
        lists
            .filter_map(|(term, index)| Some(&index[narrow(term?.index())]))
            .min_by_key(|list| list.len())
    }

    fn places(&self, pattern: Pattern) -> impl Iterator<Item = usize> {
        let (listed, all) = match self.candidates(pattern) {
            Some(list) => (list, 0..0),
            None => (&[][..], 0..self.len()),
        };
        let places = listed.iter().map(|&place| place as usize).chain(all);
        places.filter(move |&place| {
            let mut pairs = pattern.iter().zip(self.statements[place].triple());
            pairs.all(|(wanted, term)| wanted.is_none_or(|wanted| wanted == term))
        })
    }

    /// Each triple that matches, once, whichever graphs hold it.
    pub(crate) fn matching(&self, pattern: Pattern) -> impl Iterator<Item = &'a Statement> {
        let is_first = |&place: &usize| {
            place == 0 || self.statements[place - 1].triple() != self.statements[place].triple()
        };
        let places = self.places(pattern).filter(is_first);
        places.map(|place| self.statements[place])
    }

    /// The same, once for each graph that holds it.
    pub(crate) fn matching_in_any_graph(
        &self,
        pattern: Pattern,
    ) -> impl Iterator<Item = &'a Statement> {
        self.places(pattern).map(|place| self.statements[place])
    }

    pub(super) fn is_own(&self, statement: &Statement) -> bool {
        self.sources.role(statement.span) == Role::Source
    }
}
