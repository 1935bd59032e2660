//! `hootc doc`: which terms have a page, and what stands on each.

mod axioms;
mod hierarchy;
mod link;
mod names;
mod page;

use foldhash::{HashMap, HashSet};

pub(crate) use self::axioms::{AxiomId, Axioms};
pub(crate) use self::hierarchy::{Hierarchy, Link, is_parent_predicate};
pub(crate) use self::link::Basis;
pub(crate) use self::names::TermNames;
pub(crate) use self::page::{Kind, Page, PageId};

use crate::check::Classification;
use crate::compile::{Analysis, Coverage};
use crate::edition::Inferences;
use crate::owl::{self, EntityKind};
use crate::rdf::{Kinds, Layout, Statement, TermId, vocab};
use crate::source::Role;

pub(crate) struct Site<'a> {
    pub(crate) analysis: &'a Analysis,
    pub(crate) layout: &'a Layout<'a>,
    pub(crate) names: TermNames<'a>,
    pub(crate) axioms: Axioms<'a>,
    /// By name.
    pub(crate) pages: Vec<Page>,
    page_ids: HashMap<TermId, PageId>,
    pub(crate) hierarchy: Hierarchy,
    pub(crate) classification: Classification,
    pub(crate) coverage: Option<Coverage>,
}

impl<'a> Site<'a> {
    /// Of all files, since an imported term has a page too.
    pub(crate) fn layout(analysis: &Analysis) -> Layout<'_> {
        let ontology = &analysis.ontology;
        Layout::new(&ontology.terms, &ontology.graph, &analysis.prefixes)
    }

    pub(crate) fn new(analysis: &'a Analysis, layout: &'a Layout<'a>) -> Self {
        let sources = &analysis.workspace.sources;
        let is_own = |statement: &Statement| sources.role(statement.span) == Role::Source;
        let reason = || {
            // No released output depends on a site, so it shows all inferences in every edition.
            let mode = analysis.workspace.settings.reasoner;
            let context = analysis.context().with_reasoner(mode, Inferences::All);
            (context.classification(), Coverage::of(analysis, &context))
        };
        let ((classification, coverage), axioms) =
            rayon::join(reason, || Axioms::new(layout, &is_own));

        let names = TermNames::new(analysis);
        let links = hierarchy::links(analysis, &classification);
        let terms = documented_terms(analysis, &axioms, &links, &is_own);
        let pages = page::pages(analysis, &names, &terms, &links, &is_own);
        let ids = pages.iter().enumerate();
        let page_ids = ids.map(|(id, page)| (page.term, id)).collect();
        Self {
            analysis,
            layout,
            names,
            axioms,
            hierarchy: Hierarchy::new(&pages, &page_ids, &links),
            pages,
            page_ids,
            classification,
            coverage,
        }
    }

    pub(crate) fn page_of(&self, term: TermId) -> Option<PageId> {
        self.page_ids.get(&term).copied()
    }

    /// The header of the ontology: that which the manifest names, or else the sources' root.
    pub(crate) fn header(&self) -> Option<TermId> {
        let Analysis {
            workspace,
            ontology,
            modules,
            ..
        } = self.analysis;
        match &workspace.settings.iri {
            Some((iri, _)) => ontology.terms.find_iri(iri),
            None => Some(modules.roots(&workspace.sources).first()?.node),
        }
    }

    /// The other ontologies of which the sources say something, by IRI.
    pub(crate) fn other_headers(&self) -> Vec<TermId> {
        let ontology = &self.analysis.ontology;
        let header = self.header();
        let mut others: Vec<TermId> = self.axioms.own_subjects().collect();
        others.retain(|&term| ontology.kinds.is(term, Kinds::ONTOLOGY) && Some(term) != header);
        others.sort_by_key(|&term| ontology.terms.text(term));
        others
    }
}

/// Those that the sources describe, those of the imports that they use, and all above these.
fn documented_terms(
    analysis: &Analysis,
    axioms: &Axioms<'_>,
    links: &[link::TermLink],
    is_own: &dyn Fn(&Statement) -> bool,
) -> Vec<TermId> {
    let (graph, kinds) = (&analysis.ontology.graph, &analysis.ontology.kinds);
    // Many files declare `rdfs:label`, which tells a reader nothing.
    let says_more_than_its_kind = |statement: &Statement| {
        let declares = statement.predicate == vocab::TYPE
            && EntityKind::declared_by(statement.object).is_some();
        is_own(statement) && !declares
    };
    let has_content = |&term: &TermId| {
        if term.is_builtin() {
            return graph.about(term).iter().any(says_more_than_its_kind);
        }
        let is_only_header =
            kinds.is(term, Kinds::ONTOLOGY) && !kinds.is(term, Kinds::CLASS | Kinds::PROPERTY);
        !graph.about(term).is_empty()
            && !is_only_header
            && !owl::is_variable(&analysis.ontology.terms, graph, term)
    };
    let candidates = axioms.own_subjects().chain(axioms.used_terms());
    let mut pending: Vec<TermId> = candidates.filter(has_content).collect();

    let mut parents: HashMap<TermId, Vec<TermId>> = HashMap::default();
    for link in links {
        parents.entry(link.child).or_default().push(link.parent);
    }
    let mut found = HashSet::default();
    while let Some(term) = pending.pop() {
        if found.insert(term) {
            pending.extend(parents.remove(&term).unwrap_or_default());
        }
    }
    found.into_iter().collect()
}
