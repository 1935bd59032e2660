//! The graph of `rdfs:subClassOf` or `rdfs:subPropertyOf`, in which expressions of one structure
//! are one node, and the findings about its redundant edges.

use foldhash::HashSet;

use super::Context;
use crate::diagnostic::{Code, Diagnostic, Remedy, counted};
use crate::owl::{Decoder, Identity};
use crate::rdf::reduction::{Edge, Reduction};
use crate::rdf::{Statement, TermId, vocab};
use crate::source::narrow;

/// An amount of work that all proofs of one lint share.
struct Budget {
    total: usize,
    least_for_each: usize,
}

impl Budget {
    fn share(&self, proofs: usize) -> usize {
        self.least_for_each.max(self.total / proofs)
    }
}

/// The edges that a search for a proof may visit.
const PROOF_VISITS: Budget = Budget {
    total: 20_000_000,
    least_for_each: 200,
};
/// The steps of a proof that are shown.
const PROOF_STEPS: Budget = Budget {
    total: 200_000,
    least_for_each: 8,
};
/// A label spells out a chain of at most so many steps, and counts the steps of a longer one.
const SPELT_STEPS: usize = 8;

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
        let naming = &context.naming;

        let mut findings = Vec::new();
        for link in &redundant {
            let statement = link.statement;
            let child = naming.name(statement.subject);
            let message = if link.edge.from == link.edge.to {
                format!("`{child}` is stated to be a {relation} of itself")
            } else {
                let parent = naming.name(statement.object);
                format!("`{child}` is already a {relation} of `{parent}`")
            };
            let mut finding = Diagnostic::new(code, statement.span, message)
                .term(naming.full(statement.subject))
                .term(naming.full(statement.object));

            finding = self.with_proof(finding, link, redundant.len(), context);
            for again in context.occurrences(statement).skip(1) {
                finding = finding.related(again.span, "stated again here");
            }
            finding = context.with_origin(finding, statement);
            findings.push(with_advice(finding, link, context));
        }
        findings
    }

    /// Shows the chain that makes `link` redundant. It is one of so many `proofs`.
    fn with_proof(
        &self,
        mut finding: Diagnostic,
        link: &Link<'_>,
        proofs: usize,
        context: &Context<'_>,
    ) -> Diagnostic {
        let mut visits = PROOF_VISITS.share(proofs);
        let Some(path) = self
            .reduction
            .path(link.edge.from, link.edge.to, &mut visits)
        else {
            return finding.label("follows from a long chain of other statements");
        };
        let steps: Vec<&Statement> = path
            .iter()
            .take(PROOF_STEPS.share(proofs))
            .map(|&index| self.links[index].statement)
            .collect();

        let name = |term| context.naming.operand(term);
        let label = match steps[..] {
            [] => "always true".into(),
            [_] => "says the same as another statement".into(),
            [first, ..] if path.len() <= SPELT_STEPS => {
                let parents: Vec<String> = steps.iter().map(|step| name(step.object)).collect();
                format!(
                    "follows from {} ⊑ {}",
                    name(first.subject),
                    parents.join(" ⊑ ")
                )
            }
            _ => format!(
                "follows from a chain of {}",
                counted(path.len(), "statement")
            ),
        };
        for step in steps {
            let text = format!("{} ⊑ {}", name(step.subject), name(step.object));
            finding = finding.related(step.span, text);
        }
        finding.label(label)
    }
}

/// Says how to remove a redundant statement, or why hootc keeps it.
fn with_advice<'a>(finding: Diagnostic, link: &Link<'a>, context: &Context<'a>) -> Diagnostic {
    if link.is_removable {
        let places = context
            .occurrences(link.statement)
            .map(|statement| statement.span);
        finding
            .help("remove this statement")
            .remedy(Remedy::RemoveStatement(places.collect()))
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
}
