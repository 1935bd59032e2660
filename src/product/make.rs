//! The steps from the statements of an analysis to those of each product.
//!
//! In order: merge the sources with what they take from elsewhere and what is inferred; relax;
//! reduce; then for each product set the header, and keep some terms.

use std::sync::Arc;

use foldhash::HashSet;
use rayon::prelude::*;

use super::entailed::Redundant;
use super::header::Header;
use super::merge::Merge;
use super::reduce::with_their_expressions;
use super::{entailed, keep, relax};
use crate::check;
use crate::compile::{Analysis, Content, Request};
use crate::diagnostic::Diagnostic;
use crate::owl::Decoder;
use crate::project::{External, Purpose, Recipe, Reduce};
use crate::rdf::{Graph, KindTable, Ontology, Statement, TermId, Terms, vocab};

/// A product, ready to be written.
#[derive(Debug)]
pub(super) struct Made {
    /// Its place among the products of this run.
    place: usize,
    pub(super) recipe: Recipe,
    pub(super) terms: Arc<Terms>,
    pub(super) kinds: Arc<KindTable>,
    pub(super) graph: Graph,
    /// What only this product has at fault.
    pub(super) findings: Vec<Diagnostic>,
    /// Whether the reasoner stopped before it had reduced it.
    pub(super) is_reduced_in_part: bool,
}

/// What becomes of the statements of the analysis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Statements {
    Kept,
    /// A single product takes them, which spares a copy, and leaves the analysis with none.
    MayBeTaken,
}

/// Makes the products, in the order of the manifest.
pub(super) fn all(
    analysis: &mut Analysis,
    contents: Vec<Content>,
    statements: Statements,
) -> Vec<Made> {
    let plans = contents.into_par_iter();
    let mut plans: Vec<Plan> = plans.map(|content| Plan::new(analysis, content)).collect();
    if let [Plan { content, .. }] = &mut plans[..]
        && content.narrowed.is_none()
        && statements == Statements::MayBeTaken
    {
        let empty = Ontology::of(Terms::new(), Vec::new(), KindTable::default());
        content.narrowed = Some(std::mem::replace(&mut analysis.ontology, empty));
    }

    let analysis = &*analysis;
    let mut made: Vec<Made> = plans
        .into_par_iter()
        .flat_map(|plan| plan.carry_out(analysis))
        .collect();
    made.sort_by_key(|made| made.place);
    made
}

struct Plan {
    content: Content,
    merge: Merge,
    /// For each request of the content. `None` if every header stays as it is.
    headers: Vec<Option<Header>>,
}

/// Statements that are not yet indexed.
struct Draft {
    terms: Terms,
    kinds: KindTable,
    statements: Vec<Statement>,
}

impl Plan {
    fn new(analysis: &Analysis, content: Content) -> Self {
        let ontology = content.narrowed.as_ref().unwrap_or(&analysis.ontology);
        let merge = Merge::plan(&analysis.workspace, ontology, &content);
        let mut headers = Vec::new();
        for request in &content.requests {
            headers.push(match analysis.workspace.project.options.purpose {
                Purpose::Convert => None,
                _ => Some(Header::plan(analysis, ontology, request, &merge.selection)),
            });
        }
        Self {
            content,
            merge,
            headers,
        }
    }

    fn carry_out(self, analysis: &Analysis) -> Vec<Made> {
        let Self {
            mut content,
            merge,
            headers,
        } = self;
        let mut draft = match content.narrowed.take() {
            Some(ontology) => Draft::from(ontology),
            None => Draft::copy_of(&analysis.ontology),
        };
        merge.apply(&mut draft.statements);

        let inferred = content.revision.added.iter();
        let mut added: HashSet<_> = inferred.map(Statement::key).collect();
        if content.relax {
            let mut ontology = draft.indexed();
            let relaxed = relax::relaxed(&mut ontology);
            added.extend(relaxed.iter().map(Statement::key));
            draft = Draft::from(ontology);
            draft.kinds.declare(&draft.terms, &relaxed);
            draft.statements.extend(relaxed);
        }
        let mut is_reduced_in_part = false;
        if content.is_reduced_last() {
            let ontology = draft.indexed();
            let redundant = redundant(analysis, &ontology, content.reduce, &added);
            is_reduced_in_part = redundant.is_cut_short;
            let dropped = with_their_expressions(&redundant.statements, &ontology);
            draft = Draft::from(ontology);
            draft.statements.retain(|one| !dropped.contains(&one.key()));
        }

        let (terms, kinds) = (Arc::new(draft.terms), Arc::new(draft.kinds));
        let copies = std::iter::repeat_n(draft.statements, headers.len());
        let products: Vec<_> = content
            .requests
            .into_iter()
            .zip(headers)
            .zip(copies)
            .collect();
        let products = products.into_par_iter();
        products
            .map(|((request, header), statements)| {
                let mut made = finish(request, header.as_ref(), statements, &terms, &kinds);
                made.is_reduced_in_part = is_reduced_in_part;
                if content.may_contradict {
                    made.find_contradictions(analysis);
                }
                made
            })
            .collect()
    }
}

impl From<Ontology> for Draft {
    fn from(ontology: Ontology) -> Self {
        Self {
            terms: ontology.terms,
            kinds: ontology.kinds,
            statements: ontology.graph.into_statements(),
        }
    }
}

impl Draft {
    fn copy_of(ontology: &Ontology) -> Self {
        Self {
            terms: ontology.terms.clone(),
            kinds: ontology.kinds.clone(),
            statements: ontology.graph.statements().to_vec(),
        }
    }

    fn indexed(self) -> Ontology {
        Ontology::of(self.terms, self.statements, self.kinds)
    }
}

fn redundant(
    analysis: &Analysis,
    ontology: &Ontology,
    reduce: Reduce,
    added: &HashSet<[TermId; 4]>,
) -> Redundant {
    let context = analysis.context_of(ontology, External::Merge);
    let mut redundant = match reduce {
        Reduce::Entailed => {
            entailed::redundant(ontology, added, analysis.workspace.settings.reasoner)
        }
        Reduce::Chains | Reduce::Off => Redundant {
            statements: context.removable(&[vocab::SUBCLASS_OF]),
            is_cut_short: false,
        },
    };
    let of_properties = context.removable(&[vocab::SUBPROPERTY_OF]);
    redundant.statements.extend(of_properties);
    redundant
}

fn finish(
    request: Request,
    header: Option<&Header>,
    mut statements: Vec<Statement>,
    terms: &Arc<Terms>,
    kinds: &Arc<KindTable>,
) -> Made {
    let mut findings = Vec::new();
    if let Some(header) = header {
        header.apply(&mut statements, &mut findings);
    }
    let mut graph = Graph::new(statements, terms.len());
    if let Some(kept) = &request.kept {
        let decoder = Decoder {
            terms,
            graph: &graph,
            kinds,
        };
        let statements = keep::about(decoder, kept, header.and_then(Header::node));
        graph = Graph::new(statements, terms.len());
    }
    Made {
        place: request.place,
        recipe: request.recipe,
        terms: Arc::clone(terms),
        kinds: Arc::clone(kinds),
        graph,
        findings,
        is_reduced_in_part: false,
    }
}

impl Made {
    fn find_contradictions(&mut self, analysis: &Analysis) {
        let statements = self.graph.statements().to_vec();
        let ontology = Ontology::of(
            Terms::clone(&self.terms),
            statements,
            KindTable::clone(&self.kinds),
        );
        for finding in check::contradictions(&analysis.context_of(&ontology, External::Merge)) {
            self.findings.push(match &self.recipe.name {
                Some((name, span)) => finding.related(
                    *span,
                    format!("the product `{name}` holds these statements"),
                ),
                None => finding,
            });
        }
    }
}
