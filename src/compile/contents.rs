//! What the checks know that the products need. Products that differ only in their last steps
//! share one content.

use rayon::prelude::*;

use super::parts::parts;
use super::policy::term_patterns;
use super::{Analysis, ManifestHeader};
use crate::check::{Context, Part, Revision};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::names::Scope;
use crate::project::{External, Recipe, Reduce};
use crate::rdf::{Ontology, TermId};

/// The axioms of one or more products, before `keep` and the header.
#[derive(Debug)]
pub(crate) struct Content {
    /// By file.
    pub(crate) parts: Vec<Part>,
    pub(crate) external: External,
    infer: bool,
    pub(crate) relax: bool,
    pub(crate) reduce: Reduce,
    /// If some sources are left out, the ontology with each statement at a place that is not.
    pub(crate) narrowed: Option<Ontology>,
    pub(crate) revision: Revision,
    /// Whether it may hold a contradiction that the lints did not report as an error.
    pub(crate) may_contradict: bool,
    pub(crate) requests: Vec<Request>,
}

/// One product of a content.
#[derive(Debug)]
pub(crate) struct Request {
    /// Its place among the products of this run.
    pub(crate) place: usize,
    pub(crate) recipe: Recipe,
    /// The terms that `keep` matches, in order.
    pub(crate) kept: Option<Vec<TermId>>,
    pub(crate) header: ManifestHeader,
}

/// `lints` is the context in which the lints ran.
pub(super) fn survey<'a>(
    analysis: &'a Analysis,
    lints: &Context<'a>,
    faults: &mut Vec<Diagnostic>,
) -> Vec<Content> {
    let mut contents: Vec<Content> = Vec::new();
    for (place, recipe) in analysis.workspace.recipes().enumerate() {
        let mut content = Content::new(recipe, parts(analysis, recipe, faults));
        let request = Request {
            place,
            recipe: recipe.clone(),
            kept: kept_terms(analysis, recipe, faults),
            header: ManifestHeader::default(),
        };
        if let Some(same) = contents.iter_mut().find(|other| other.is_like(&content)) {
            same.requests.push(request);
        } else {
            content.requests.push(request);
            contents.push(content);
        }
    }
    contents
        .par_iter_mut()
        .for_each(|content| content.revise(analysis, lints));
    contents
}

impl Content {
    fn new(recipe: &Recipe, parts: Vec<Part>) -> Self {
        Self {
            parts,
            external: recipe.external,
            infer: recipe.infer,
            relax: recipe.relax,
            reduce: recipe.reduce,
            narrowed: None,
            revision: Revision::default(),
            may_contradict: false,
            requests: Vec::new(),
        }
    }

    fn is_like(&self, other: &Self) -> bool {
        let steps = |one: &Self| (one.external, one.infer, one.relax, one.reduce);
        self.parts == other.parts && steps(self) == steps(other)
    }

    /// Whether the hierarchies of the lints cannot tell what is redundant in it, so that it is
    /// reduced once it is merged.
    pub(crate) fn is_reduced_last(&self) -> bool {
        match self.reduce {
            Reduce::Off => false,
            Reduce::Chains => self.relax || self.external == External::Extract,
            Reduce::Entailed => true,
        }
    }

    fn revise<'a>(&mut self, analysis: &'a Analysis, lints: &Context<'a>) {
        let workspace = &analysis.workspace;
        let lints_merge = workspace.settings.build.external == External::Merge;
        let merges = self.external == External::Merge;
        let has_label_files = self.parts.contains(&Part::Labels);
        let reduce = self.reduce == Reduce::Chains && !self.is_reduced_last();

        if self.parts != workspace.parts() {
            let ontology = &analysis.ontology;
            let narrowed = ontology.reranked(|one| (self.parts[one.span.file.index()], one.span));
            let context = analysis.context_of(&narrowed, self.external);
            self.revision = context
                .with_parts(self.parts.clone())
                .revision(self.infer, reduce);
            self.narrowed = Some(narrowed);
        } else if merges == lints_merge {
            self.revision = lints.revision(self.infer, reduce);
        } else {
            let mut context = analysis.context_of(&analysis.ontology, self.external);
            // A label file is evidence only where it is merged.
            if !has_label_files {
                context = context.with_reasoning_of(lints);
            }
            self.revision = context.revision(self.infer, reduce);
        }

        let takes_external_axioms = merges || self.external == External::Extract;
        self.may_contradict = takes_external_axioms
            && !lints_merge
            && lints.seeks_contradictions()
            && (has_label_files || lints.has_contradiction());
    }

    pub(super) fn intern_headers(&mut self, analysis: &mut Analysis, faults: &mut Vec<Diagnostic>) {
        let ontology = self.narrowed.as_mut().unwrap_or(&mut analysis.ontology);
        for request in &mut self.requests {
            let (workspace, terms) = (&analysis.workspace, &mut ontology.terms);
            request.header = ManifestHeader::intern(workspace, &request.recipe, terms, faults);
        }
    }
}

/// A pattern that matches nothing is a fault, since it would empty the product in silence.
fn kept_terms(
    analysis: &Analysis,
    recipe: &Recipe,
    faults: &mut Vec<Diagnostic>,
) -> Option<Vec<TermId>> {
    if recipe.keep.is_empty() || analysis.error_count() > 0 {
        return None;
    }
    let terms = &analysis.ontology.terms;
    let scope = Scope::new(&analysis.names, terms);
    let mut patterns = Vec::new();
    for pattern in &recipe.keep {
        let glob = term_patterns(std::slice::from_ref(pattern), &scope, faults);
        if !glob.is_empty() {
            patterns.push((pattern, glob));
        }
    }

    let mut kept = Vec::new();
    for ((pattern, span), glob) in patterns {
        let count_before = kept.len();
        let names = terms.ids().filter(|&term| terms.is_iri(term));
        kept.extend(names.filter(|&term| glob.is_match(terms.text(term))));
        if kept.len() == count_before {
            let message = format!("`{}` matches no term", excerpt(pattern));
            let finding = Diagnostic::new(Code::Manifest, *span, message);
            faults.push(finding.help("`*` stands for any text, as in `obo:ZOO_*`"));
        }
    }
    kept.sort_unstable();
    Some(kept)
}
