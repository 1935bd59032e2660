//! The graph of `rdfs:subClassOf` or `rdfs:subPropertyOf`, in which expressions of one structure
//! are one node, and the findings about its redundant edges.

use foldhash::HashSet;

use super::Context;
use crate::diagnostic::{Code, Diagnostic, Remedy, counted};
use crate::owl::{Decoder, Identity};
use crate::rdf::reduction::{Edge, Reduction};
use crate::rdf::{Statement, TermId, vocab};
use crate::source::narrow;

/// Edge visits that the search for all proofs may take, and the least that each proof gets.
const PROOF_VISITS: (usize, usize) = (20_000_000, 200);
/// Likewise, the steps that are shown.
const PROOF_STEPS: (usize, usize) = (200_000, 8);

pub(super) struct Link<'a> {
    pub(super) statement: &'a Statement,
    pub(super) edge: Edge,
    is_annotated: bool,
    /// Whether the merged ontology entails it without it, and no annotation would be lost.
    is_removable: bool,
}

pub(super) struct Hierarchy<'a> {
    pub(super) links: Vec<Link<'a>>,
    pub(super) reduction: Reduction,
}

impl<'a> Hierarchy<'a> {
    pub(super) fn new(context: &Context<'a>, predicate: TermId) -> Self {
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
        links.sort_by_key(|link| (!link.is_annotated, link.statement.span));
        let reduction = Reduction::new(count, links.iter().map(|link| link.edge).collect());
        let mut hierarchy = Self { links, reduction };
        hierarchy.mark_removable(context, count);
        hierarchy
    }

    /// Removal must be proved within the default graph of what is written, which may be less than the evidence.
    fn mark_removable(&mut self, context: &Context<'_>, nodes: usize) {
        let counts = |link: &Link<'_>| {
            context.is_written(link.statement) && link.statement.graph == vocab::DEFAULT_GRAPH
        };
        let is_same_graph = self.reduction.is_acyclic()
            && self
                .links
                .iter()
                .all(|link| counts(link) && !link.edge.is_pinned);
        let written: Vec<usize> = (0..self.links.len())
            .filter(|&index| counts(&self.links[index]))
            .collect();
        let edges = || {
            written
                .iter()
                .map(|&index| Edge {
                    is_pinned: self.links[index].is_annotated,
                    ..self.links[index].edge
                })
                .collect()
        };
        let own_reduction = (!is_same_graph).then(|| Reduction::new(nodes, edges()));
        for (place, &index) in written.iter().enumerate() {
            let link = &mut self.links[index];
            link.is_removable = !link.is_annotated
                && own_reduction
                    .as_ref()
                    .unwrap_or(&self.reduction)
                    .is_redundant(place);
        }
    }

    pub(super) fn removable(&self) -> impl Iterator<Item = Statement> {
        self.links
            .iter()
            .filter(|link| link.is_removable)
            .map(|link| *link.statement)
    }

    /// A finding for each redundant statement of a source. `relation` is "subclass" or "subproperty".
    pub(super) fn redundancies(
        &self,
        context: &Context<'a>,
        code: Code,
        relation: &str,
    ) -> Vec<Diagnostic> {
        let redundant: Vec<&Link<'a>> = (0..self.links.len())
            .filter(|&index| self.reduction.is_redundant(index))
            .map(|index| &self.links[index])
            .collect();
        let share = |(total, least): (usize, usize)| least.max(total / redundant.len().max(1));
        let findings = redundant.iter().map(|link| {
            let &Statement {
                subject,
                object,
                span,
                ..
            } = link.statement;
            let naming = &context.naming;
            let message = if link.edge.from == link.edge.to {
                format!(
                    "`{}` is stated to be a {relation} of itself",
                    naming.name(subject)
                )
            } else {
                format!(
                    "`{}` is already a {relation} of `{}`",
                    naming.name(subject),
                    naming.name(object)
                )
            };
            let finding = Diagnostic::new(code, span, message)
                .term(naming.full(subject))
                .term(naming.full(object));
            let path = self
                .reduction
                .path(link.edge.from, link.edge.to, &mut share(PROOF_VISITS));
            let finding = self.with_proof(finding, path.as_deref(), share(PROOF_STEPS), context);
            let finding = context
                .occurrences(link.statement)
                .skip(1)
                .fold(finding, |finding, again| {
                    finding.related(again.span, "stated again here")
                });
            let finding = context.with_origin(finding, link.statement);
            if link.is_removable {
                finding
                    .help("remove this statement")
                    .remedy(Remedy::RemoveStatement(
                        context
                            .occurrences(link.statement)
                            .map(|statement| statement.span)
                            .collect(),
                    ))
            } else if link.is_annotated {
                finding.help(
                    "it carries annotations, so `--reduce` and `--fix` keep it; \
                     remove it by hand if they are not needed",
                )
            } else {
                finding.help(
                    "its proof needs statements that are not written with it, \
                     so `--reduce` and `--fix` keep it",
                )
            }
        });
        findings.collect()
    }

    fn with_proof(
        &self,
        finding: Diagnostic,
        path: Option<&[usize]>,
        most: usize,
        context: &Context<'_>,
    ) -> Diagnostic {
        let name = |term| context.naming.operand(term);
        let Some(path) = path else {
            return finding.label("follows from a long chain of other statements");
        };
        let steps: Vec<&Statement> = path
            .iter()
            .take(most)
            .map(|&index| self.links[index].statement)
            .collect();
        let label = match steps[..] {
            [] => "always true".into(),
            [_] => "says the same as another statement".into(),
            [first, ..] if path.len() <= 8 => steps.iter().fold(
                format!("follows from {}", name(first.subject)),
                |chain, step| format!("{chain} ⊑ {}", name(step.object)),
            ),
            _ => format!(
                "follows from a chain of {}",
                counted(path.len(), "statement")
            ),
        };
        steps.iter().fold(finding.label(label), |finding, step| {
            finding.related(
                step.span,
                format!("{} ⊑ {}", name(step.subject), name(step.object)),
            )
        })
    }
}
