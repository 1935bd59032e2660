//! The graph of `rdfs:subClassOf` or `rdfs:subPropertyOf`, in which expressions of one structure
//! are one node.

use foldhash::HashSet;

use super::Context;
use crate::owl::{Decoder, Identity};
use crate::rdf::reduction::{Edge, Reduction};
use crate::rdf::{Statement, TermId, vocab};
use crate::source::narrow;

#[derive(Clone)]
pub(in crate::check) struct Link<'a> {
    pub(in crate::check) statement: &'a Statement,
    pub(in crate::check) edge: Edge,
    pub(in crate::check) is_annotated: bool,
    /// Whether the merged ontology entails it without it, and no annotation would be lost.
    pub(in crate::check) is_removable: bool,
}

pub(in crate::check) struct Hierarchy<'a> {
    pub(in crate::check) links: Vec<Link<'a>>,
    pub(in crate::check) reduction: Reduction,
}

impl<'a> Hierarchy<'a> {
    fn new(context: &Context<'a>, predicate: TermId) -> Self {
        let (terms, graph) = (&context.ontology.terms, &context.ontology.graph);
        let decoder = Decoder::from(context.ontology);
        let mut identity = Identity::within(decoder);

        let mut statements: Vec<&Statement> = graph
            .with_predicate(predicate)
            .filter(|s| context.is_evidence(s) && !terms.is_literal(s.object))
            .collect();
        statements.dedup_by_key(|statement| statement.triple());
        let annotated: HashSet<[TermId; 2]> = decoder
            .annotated(predicate)
            .map(|[subject, _, object]| [subject, object].map(|term| identity.representative(term)))
            .collect();

        let mut nodes = vec![u32::MAX; terms.len()];
        let mut count = 0;
        let link = |statement: &'a Statement| {
            let ends =
                [statement.subject, statement.object].map(|term| identity.representative(term));
            let [from, to] = ends.map(|term| {
                if nodes[term.index()] == u32::MAX {
                    nodes[term.index()] = narrow(count);
                    count += 1;
                }
                nodes[term.index()]
            });
            Link {
                statement,
                edge: Edge {
                    from,
                    to,
                    is_pinned: !context.is_own(statement),
                },
                is_annotated: annotated.contains(&ends),
                is_removable: false,
            }
        };
        let mut links: Vec<Link<'a>> = statements.into_iter().map(link).collect();

        // Where there is a choice, an annotated statement stays, and else the one that is written first.
        links.sort_by_cached_key(|link| (!link.is_annotated, link.statement.span));
        let reduction = Reduction::new(count, links.iter().map(|link| link.edge).collect());
        let mut hierarchy = Self { links, reduction };
        hierarchy.mark_removable(context, count);
        hierarchy
    }

    /// Removal must be proved within the default graph of what is written, which may be less than the evidence.
    fn mark_removable(&mut self, context: &Context<'_>, nodes: usize) {
        let is_written = |link: &Link<'_>| {
            context.is_written(link.statement) && link.statement.graph == vocab::DEFAULT_GRAPH
        };
        let is_same_graph = self.reduction.is_acyclic()
            && self
                .links
                .iter()
                .all(|link| is_written(link) && !link.edge.is_pinned);
        let written: Vec<&mut Link<'a>> = self
            .links
            .iter_mut()
            .filter(|link| is_written(link))
            .collect();

        let reduction = if is_same_graph {
            &self.reduction
        } else {
            let edges = written.iter().map(|link| Edge {
                is_pinned: link.is_annotated,
                ..link.edge
            });
            &Reduction::new(nodes, edges.collect())
        };
        for (index, link) in written.into_iter().enumerate() {
            link.is_removable = !link.is_annotated && reduction.is_redundant(index);
        }
    }

    fn removable(&self) -> impl Iterator<Item = Statement> {
        self.links
            .iter()
            .filter(|link| link.is_removable)
            .map(|link| *link.statement)
    }
}

impl<'a> Context<'a> {
    /// The hierarchy of `rdfs:subClassOf` or of `rdfs:subPropertyOf`.
    pub(in crate::check) fn hierarchy(&self, predicate: TermId) -> &Hierarchy<'a> {
        let cell = if predicate == vocab::SUBCLASS_OF {
            &self.classes
        } else {
            &self.properties
        };
        cell.get_or_init(|| Hierarchy::new(self, predicate))
    }

    /// Each subclass statement that counts as an axiom, and whether it follows from the others.
    pub(crate) fn subclass_statements(&self) -> impl Iterator<Item = (&'a Statement, bool)> {
        let Hierarchy { links, reduction } = self.hierarchy(vocab::SUBCLASS_OF);
        links
            .iter()
            .enumerate()
            .map(|(index, link)| (link.statement, reduction.is_redundant(index)))
    }

    /// The subclass or subproperty statements that the merged ontology can do without.
    pub(crate) fn removable(&self, predicates: &[TermId]) -> Vec<Statement> {
        predicates
            .iter()
            .flat_map(|&predicate| self.hierarchy(predicate).removable())
            .collect()
    }
}
