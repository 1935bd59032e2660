//! What `--infer` adds to the merged ontology, and what `--reduce` can then leave out.

use foldhash::{HashMap, HashSet};

use super::Context;
use crate::owl::{Decoder, Identity};
use crate::rdf::reduction::{Edge, Reduction};
use crate::rdf::{Statement, TermId, vocab};
use crate::source::narrow;

/// A set of more equal classes than this takes part in subclass statements through one member.
const EQUALS: usize = 16;

/// How the merged ontology differs from the statements as they were made.
#[derive(Debug, Default)]
pub(crate) struct Revision {
    pub(crate) added: Vec<Statement>,
    pub(crate) removed: Vec<Statement>,
}

impl Context<'_> {
    pub(crate) fn revision(&self, infer: bool, reduce: bool) -> Revision {
        let mut revision = Revision {
            added: if infer { self.inferred() } else { Vec::new() },
            removed: if reduce { self.removable() } else { Vec::new() },
        };
        if reduce && infer {
            self.reduce_again(&mut revision);
        }
        revision
    }

    /// The direct subclass statements and the equivalences between named classes that no file states.
    fn inferred(&self) -> Vec<Statement> {
        let (terms, graph) = (&self.ontology.terms, &self.ontology.graph);
        let taxonomy = self.reasoner().taxonomy();
        let is_stated = |triple| {
            graph
                .find(triple)
                .is_some_and(|statement| self.is_evidence(statement))
        };
        let place = |class| {
            graph
                .about(class)
                .iter()
                .find(|statement| self.is_written(statement))
                .map(|s| s.span)
        };
        // The order of IRIs, unlike that of ids, does not depend on the order of files.
        let sorted = |classes: &[TermId]| {
            let mut classes = classes.to_vec();
            classes.sort_by_cached_key(|&class| (place(class).is_none(), terms.text(class)));
            classes
        };
        let mut triples = Vec::new();
        let mut leaders: HashMap<TermId, TermId> = HashMap::default();
        for classes in taxonomy.equivalences() {
            let [leader, ref others @ ..] = sorted(classes)[..] else {
                continue;
            };
            let unstated = others
                .iter()
                .filter(|&&other| !is_stated([other, vocab::EQUIVALENT_CLASS, leader]));
            triples.extend(unstated.map(|&other| [leader, vocab::EQUIVALENT_CLASS, other]));
            leaders.extend((classes.len() > EQUALS).then_some((classes[0], leader)));
        }
        for (children, parents) in taxonomy.direct() {
            let [children, parents] = [children, parents].map(|classes| {
                let leader = classes.first().and_then(|first| leaders.get(first));
                leader.map_or(classes, std::slice::from_ref)
            });
            triples.extend(children.iter().flat_map(|&sub| {
                parents
                    .iter()
                    .map(move |&sup| [sub, vocab::SUBCLASS_OF, sup])
            }));
        }
        // What concerns two classes of an import that is not merged belongs to that import.
        let statement = |[subject, predicate, object]: [TermId; 3]| {
            let span = place(subject).or_else(|| place(object))?;
            Some(Statement {
                subject,
                predicate,
                object,
                graph: vocab::DEFAULT_GRAPH,
                span,
            })
        };
        triples
            .into_iter()
            .filter(|&triple| !is_stated(triple))
            .filter_map(statement)
            .collect()
    }

    /// An inferred parent may come between a class and a stated one, which is then redundant.
    fn reduce_again(&self, revision: &mut Revision) {
        let (terms, graph) = (&self.ontology.terms, &self.ontology.graph);
        let decoder = Decoder::from(self.ontology);
        let mut identity = Identity::within(decoder);
        let mut ends = |[subject, _, object]: [TermId; 3]| {
            [subject, object].map(|end| identity.representative(end))
        };
        let annotated: HashSet<[TermId; 2]> = decoder
            .annotated(vocab::SUBCLASS_OF)
            .map(&mut ends)
            .collect();
        // Each class keeps its direct parents, even one that a chain through an expression leads to.
        let is_subclass = |statement: &Statement| statement.predicate == vocab::SUBCLASS_OF;
        revision
            .removed
            .retain(|s| !(is_subclass(s) && terms.is_iri(s.subject) && terms.is_iri(s.object)));
        let removed: HashSet<[TermId; 4]> = revision.removed.iter().map(Statement::key).collect();
        let mut stated: Vec<Statement> = graph
            .with_predicate(vocab::SUBCLASS_OF)
            .filter(|s| {
                self.is_written(s) && s.graph == vocab::DEFAULT_GRAPH && !removed.contains(&s.key())
            })
            .filter(|statement| terms.is_iri(statement.subject))
            .copied()
            .collect();
        stated.sort_unstable_by_key(|statement| (statement.span, statement.key()));
        let mut inferred: Vec<Statement> = revision
            .added
            .extract_if(.., |statement| is_subclass(statement))
            .collect();
        inferred.sort_unstable_by_key(|statement| {
            [statement.subject, statement.object].map(|end| terms.text(end))
        });

        let edges = stated.iter().chain(&inferred).map(|statement| {
            let ends = ends(statement.triple());
            let [from, to] = ends.map(|end| narrow(end.index()));
            Edge {
                from,
                to,
                is_pinned: annotated.contains(&ends),
            }
        });
        let reduction = Reduction::new(terms.len(), edges.collect());
        for (index, statement) in stated.iter().chain(&inferred).enumerate() {
            match (index < stated.len(), reduction.is_redundant(index)) {
                (true, true) => revision.removed.push(*statement),
                (false, false) => revision.added.push(*statement),
                _ => {}
            }
        }
    }
}
