//! What `--infer` adds to the merged ontology, and what `--reduce` can then leave out.

use foldhash::{HashMap, HashSet};

use super::Context;
use crate::owl::{Decoder, Identity};
use crate::rdf::reduction::{Edge, Reduction};
use crate::rdf::{Statement, TermId, vocab};
use crate::source::{Span, narrow};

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
            removed: Vec::new(),
        };
        if reduce {
            revision.removed = self.removable(&[vocab::SUBCLASS_OF, vocab::SUBPROPERTY_OF]);
        }
        if reduce && infer {
            self.reduce_again(&mut revision);
        }
        revision
    }

    /// The direct subclass statements and the equivalences between named classes that no file states.
    pub(in crate::check) fn inferred(&self) -> Vec<Statement> {
        let taxonomy = self.reasoner().taxonomy(self.logic.inferences);
        let mut triples = Vec::new();

        // For each large set of equal classes, by its first member, the one that stands for all.
        let mut representatives: HashMap<TermId, TermId> = HashMap::default();
        for classes in taxonomy.equivalences() {
            let [representative, ref others @ ..] = self.in_stable_order(classes)[..] else {
                continue;
            };
            for &other in others {
                if !self.is_stated([other, vocab::EQUIVALENT_CLASS, representative]) {
                    triples.push([representative, vocab::EQUIVALENT_CLASS, other]);
                }
            }
            if classes.len() > EQUALS {
                representatives.insert(classes[0], representative);
            }
        }

        for (children, parents) in taxonomy.direct() {
            let [children, parents] = [children, parents].map(|classes| {
                let representative = classes.first().and_then(|first| representatives.get(first));
                representative.map_or(classes, std::slice::from_ref)
            });
            for &child in children {
                triples.extend(
                    parents
                        .iter()
                        .map(|&parent| [child, vocab::SUBCLASS_OF, parent]),
                );
            }
        }

        let mut statements = Vec::new();
        for [subject, predicate, object] in triples {
            if self.is_stated([subject, predicate, object]) {
                continue;
            }
            // What concerns two classes of an import that is not merged belongs to that import.
            if let Some(span) = self.written_at(subject).or_else(|| self.written_at(object)) {
                statements.push(Statement {
                    subject,
                    predicate,
                    object,
                    graph: vocab::DEFAULT_GRAPH,
                    span,
                });
            }
        }
        statements
    }

    fn is_stated(&self, triple: [TermId; 3]) -> bool {
        let statement = self.ontology.graph.find(triple);
        statement.is_some_and(|statement| self.is_evidence(statement))
    }

    /// The place of a statement about the class that is in the merged ontology.
    fn written_at(&self, class: TermId) -> Option<Span> {
        let mut about = self.ontology.graph.about(class).iter();
        Some(about.find(|statement| self.is_written(statement))?.span)
    }

    /// Those of the merged ontology first, then by IRI. Ids would depend on the order of the files.
    fn in_stable_order(&self, classes: &[TermId]) -> Vec<TermId> {
        let mut classes = classes.to_vec();
        classes.sort_by_cached_key(|&class| {
            (
                self.written_at(class).is_none(),
                self.ontology.terms.text(class),
            )
        });
        classes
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

        for (index, statement) in stated.iter().enumerate() {
            if reduction.is_redundant(index) {
                revision.removed.push(*statement);
            }
        }
        for (index, statement) in inferred.iter().enumerate() {
            if !reduction.is_redundant(stated.len() + index) {
                revision.added.push(*statement);
            }
        }
    }
}
