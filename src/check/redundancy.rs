//! The findings about the redundant edges of a hierarchy. A module that imports another is no
//! evidence against that one's statements, which must hold without it.

use foldhash::{HashMap, HashSet};

use super::Context;
use super::context::hierarchy::{Hierarchy, Link};
use crate::diagnostic::{Code, Diagnostic, Remedy, counted};
use crate::rdf::reduction::{Edge, Reduction};
use crate::rdf::{Statement, TermId};
use crate::source::FileId;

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

impl<'a> Hierarchy<'a> {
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
        let mut prover = Prover {
            context,
            whole: self,
            proofs: redundant.len(),
            upstream: HashMap::default(),
        };

        let mut findings = Vec::new();
        for link in redundant {
            let statement = link.statement;
            let redundant_at: Vec<(&Statement, Chain<'a>)> = context
                .occurrences(statement)
                .filter_map(|occurrence| {
                    Some((occurrence, prover.prove(link, occurrence.span.file)?))
                })
                .collect();
            let Some((first, chain)) = redundant_at.first() else {
                continue;
            };

            let child = naming.name(statement.subject);
            let message = if link.edge.from == link.edge.to {
                format!("`{child}` is stated to be a {relation} of itself")
            } else {
                let parent = naming.name(statement.object);
                format!("`{child}` is already a {relation} of `{parent}`")
            };
            let mut finding = Diagnostic::new(code, first.span, message)
                .term(naming.full(statement.subject))
                .term(naming.full(statement.object));

            finding = with_proof(finding, chain, prover.proofs, context);
            for (again, _) in &redundant_at[1..] {
                finding = finding.related(again.span, "stated again here");
            }
            finding = context.with_origin(finding, first);

            let is_safe_everywhere = redundant_at.len() == context.occurrences(statement).count()
                && redundant_at
                    .iter()
                    .all(|(place, chain)| chain.holds_in(place.span.file, context));
            if link.is_removable && !is_safe_everywhere {
                finding = finding.help(
                    "a module that states it does not import all of its proof, so `--fix` keeps it",
                );
            } else {
                finding = with_advice(finding, link, context);
            }
            findings.push(finding);
        }
        findings
    }

    /// The chain from one end of `edge` to the other. It is one of so many `proofs`.
    fn chain(&self, edge: Edge, proofs: usize) -> Chain<'a> {
        let mut visits = PROOF_VISITS.share(proofs);
        match self.reduction.path(edge.from, edge.to, &mut visits) {
            Some(path) => Chain::Of(
                path.iter()
                    .map(|&index| self.links[index].statement)
                    .collect(),
            ),
            None => Chain::TooLong,
        }
    }
}

/// What makes a statement redundant.
enum Chain<'a> {
    Of(Vec<&'a Statement>),
    TooLong,
}

impl Chain<'_> {
    /// Whether the import closure of `file`, with the files that have no header, states every step.
    fn holds_in(&self, file: FileId, context: &Context<'_>) -> bool {
        let sees = |other| context.modules.sees(file, other);
        match self {
            Self::Of(steps) => steps
                .iter()
                .all(|step| files_stating(step, context).any(sees)),
            Self::TooLong => context.sources.files().iter().all(|other| sees(other.id)),
        }
    }
}

fn files_stating<'s>(
    statement: &'s Statement,
    context: &'s Context<'_>,
) -> impl Iterator<Item = FileId> + use<'s> {
    let places = std::iter::once(statement).chain(context.ontology.repeats_of(statement));
    places.map(|place| place.span.file)
}

/// Proves statements redundant from the view of the file that states them.
struct Prover<'h, 'a> {
    context: &'h Context<'a>,
    whole: &'h Hierarchy<'a>,
    proofs: usize,
    /// By module.
    upstream: HashMap<Option<FileId>, Upstream<'a>>,
}

/// A hierarchy without what only the importers of one module state.
struct Upstream<'a> {
    hierarchy: Hierarchy<'a>,
    redundant: HashSet<[TermId; 3]>,
}

impl<'a> Prover<'_, 'a> {
    /// `None` if the link is redundant only by a module that imports `file`, or only because
    /// another file states it too.
    fn prove(&mut self, link: &Link<'a>, file: FileId) -> Option<Chain<'a>> {
        let context = self.context;
        let is_evidence = |statement: &Statement| {
            files_stating(statement, context)
                .any(|other| !context.modules.is_downstream(other, file))
        };

        let mut chain = self.whole.chain(link.edge, self.proofs);
        let may_need_importer = match &chain {
            Chain::Of(steps) => !steps.iter().all(|step| is_evidence(step)),
            Chain::TooLong => !context.modules.imports.is_empty(),
        };
        if may_need_importer {
            let upstream = self.upstream.entry(context.modules.module_of(file));
            let upstream = upstream.or_insert_with(|| Upstream::new(self.whole, is_evidence));
            if !upstream.redundant.contains(&link.statement.triple()) {
                return None;
            }
            chain = upstream.hierarchy.chain(link.edge, self.proofs);
        }

        match &chain {
            Chain::Of(steps) if steps.len() == 1 && steps[0].span.file != file => None,
            _ => Some(chain),
        }
    }
}

impl<'a> Upstream<'a> {
    fn new(whole: &Hierarchy<'a>, is_evidence: impl Fn(&Statement) -> bool) -> Self {
        let mut links = whole.links.clone();
        links.retain(|link| is_evidence(link.statement));
        let edges: Vec<Edge> = links.iter().map(|link| link.edge).collect();
        let last_node = edges.iter().map(|edge| edge.from.max(edge.to)).max();
        let reduction = Reduction::new(last_node.map_or(0, |node| node as usize + 1), edges);

        let redundant = (0..links.len())
            .filter(|&index| reduction.is_redundant(index))
            .map(|index| links[index].statement.triple())
            .collect();
        Self {
            hierarchy: Hierarchy { links, reduction },
            redundant,
        }
    }
}

/// Shows the chain that makes a statement redundant. It is one of so many `proofs`.
fn with_proof(
    mut finding: Diagnostic,
    chain: &Chain<'_>,
    proofs: usize,
    context: &Context<'_>,
) -> Diagnostic {
    let Chain::Of(path) = chain else {
        return finding.label("follows from a long chain of other statements");
    };
    let steps = &path[..path.len().min(PROOF_STEPS.share(proofs))];

    let name = |term| context.naming.operand(term);
    let label = match steps {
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

/// Says how to remove a redundant statement, or why hootc keeps it.
fn with_advice<'a>(finding: Diagnostic, link: &Link<'a>, context: &Context<'a>) -> Diagnostic {
    if link.is_removable {
        let places = || context.occurrences(link.statement);
        let remedy = Remedy::RemoveStatement(places().map(|place| place.span).collect());
        finding
            .help("remove this statement")
            .remedy(remedy, context.spellings.remove(places()))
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
