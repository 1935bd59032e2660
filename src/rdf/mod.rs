//! The one model that every syntax lowers to: RDF statements over interned terms, each with a span.

mod adjacency;
mod blank_names;
mod builder;
pub(crate) mod datatypes;
mod graph;
mod kinds;
mod layout;
mod lists;
pub(crate) mod obo;
mod occurrences;
mod order;
mod prefix_map;
pub(crate) mod reduction;
mod term_id;
mod terms;
pub(crate) mod vocab;
pub(crate) mod well_known;

pub(crate) use adjacency::Adjacency;
pub(crate) use builder::{Builder, Checkpoint, Lowered, Origin, Store};
pub(crate) use graph::{Graph, Statement};
pub(crate) use kinds::{KindTable, Kinds};
pub(crate) use layout::Layout;
pub(crate) use lists::ListEnd;
pub(crate) use occurrences::{Form, Occurrence, Occurrences, PrefixUse, Slot};
pub(crate) use order::{PredicateOrder, section};
pub(crate) use prefix_map::{PrefixMap, is_name_part, is_name_start, is_turtle_local_name};
pub(crate) use term_id::TermId;
pub(crate) use terms::{Suffix, Term, Terms};

use crate::source::{FileId, Span};

/// Fewer statements or terms are not worth a thread.
const LEAST_SHARED: usize = 1 << 14;

/// Everything that the project's files state: sources, label files and imports together.
#[derive(Debug)]
pub(crate) struct Ontology {
    pub(crate) terms: Terms,
    /// Each statement once, where a source first says it, if one does.
    pub(crate) graph: Graph,
    /// The other places that say a statement of `graph`, ordered as it is.
    pub(crate) repeats: Vec<Statement>,
    /// Ordered by the span of the statement.
    origins: Vec<Origin>,
    /// The declarations that no file makes, of properties and datatypes whose kind a syntax has shown.
    /// Outputs have them, since RDF would otherwise lose what the source said. Lints still miss them.
    pub(crate) implied: Vec<Statement>,
    pub(crate) kinds: KindTable,
    /// Those of the files that borrow names, by span, if they were recorded.
    occurrences: Vec<Occurrence>,
}

impl Ontology {
    /// Of several equal statements, the one with the least `rank` goes into the graph.
    pub(crate) fn new<R: Ord>(store: Store, rank: impl Fn(&Statement) -> R + Sync) -> Self {
        let Store {
            terms,
            statements,
            mut origins,
            mut implied,
            mut occurrences,
            ..
        } = store;
        let mut kinds = KindTable::new(&terms, &statements);
        implied.retain(|declaration| {
            !kinds.is(declaration.subject, Kinds::declared_by(declaration.object))
        });
        implied.sort_by_key(|declaration| (declaration.key(), rank(declaration)));
        implied.dedup_by_key(|declaration| declaration.key());
        kinds.imply(&implied);

        let (graph, repeats) = Graph::with_repeats(statements, terms.len(), rank);
        origins.sort_by_key(|origin| origin.statement.span);
        occurrences.sort_by_key(|occurrence| occurrence.span);
        occurrences.dedup_by_key(|occurrence| (occurrence.span, occurrence.term));
        Self {
            terms,
            graph,
            repeats,
            origins,
            implied,
            kinds,
            occurrences,
        }
    }

    /// Of some statements alone, such as those of a product.
    pub(crate) fn of(terms: Terms, statements: Vec<Statement>, kinds: KindTable) -> Self {
        Self {
            graph: Graph::new(statements, terms.len()),
            terms,
            repeats: Vec::new(),
            origins: Vec::new(),
            implied: Vec::new(),
            occurrences: Vec::new(),
            kinds,
        }
    }

    /// A copy in which another `rank` chooses among equal statements.
    pub(crate) fn reranked<R: Ord>(&self, rank: impl Fn(&Statement) -> R + Sync) -> Self {
        let statements = [self.graph.statements(), &self.repeats].concat();
        let (graph, repeats) = Graph::with_repeats(statements, self.terms.len(), rank);
        Self {
            terms: self.terms.clone(),
            graph,
            repeats,
            origins: self.origins.clone(),
            implied: self.implied.clone(),
            kinds: self.kinds.clone(),
            occurrences: Vec::new(),
        }
    }

    /// Of a file that borrows names.
    pub(crate) fn occurrences_in(&self, file: FileId) -> Occurrences {
        let all = &self.occurrences;
        let rest = &all[all.partition_point(|one| one.span.file < file)..];
        Occurrences {
            terms: rest[..rest.partition_point(|one| one.span.file == file)].to_vec(),
            ..Occurrences::default()
        }
    }

    /// A hash of each statement that each file makes, in order and once. It depends on content
    /// alone, and takes in all that is joined to a blank node.
    pub(crate) fn fingerprints(&self) -> Vec<(FileId, u64)> {
        let hashes = blank_names::hashes(&self.terms, &self.graph);
        let statements = [self.graph.statements(), &self.repeats, &self.implied];
        let mut fingerprints = Vec::new();
        for statement in statements.into_iter().flatten() {
            let parts = statement.key().map(|term| hashes[term.index()]);
            fingerprints.push((statement.span.file, blank_names::mix(&parts)));
        }
        fingerprints.sort_unstable();
        fingerprints.dedup();
        fingerprints
    }

    /// Each statement, as often as it is written.
    pub(crate) fn as_written(&self) -> impl Iterator<Item = &Statement> + Clone {
        self.graph.statements().iter().chain(&self.repeats)
    }

    /// The other places that say `statement`.
    pub(crate) fn repeats_of(&self, statement: &Statement) -> &[Statement] {
        let start = self
            .repeats
            .partition_point(|repeat| repeat.key() < statement.key());
        let rest = &self.repeats[start..];
        &rest[..rest.partition_point(|repeat| repeat.key() == statement.key())]
    }

    /// Where the rule was written that made `statement`, if it comes from inheritance or nesting.
    pub(crate) fn origin(&self, statement: &Statement) -> Option<Span> {
        let start = self
            .origins
            .partition_point(|origin| origin.statement.span < statement.span);
        let mut here = self.origins[start..]
            .iter()
            .take_while(|origin| origin.statement.span == statement.span);
        here.find(|origin| origin.statement == *statement)
            .map(|origin| origin.rule)
    }
}
