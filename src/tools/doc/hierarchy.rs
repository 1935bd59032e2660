//! The parents and children of each page, and its one way up to a root.

use std::collections::VecDeque;

use foldhash::{HashMap, HashSet};

use super::link::{Basis, TermLink};
use super::{Page, PageId};
use crate::check::Classification;
use crate::compile::Analysis;
use crate::rdf::{Statement, TermId, Terms, vocab};

const BROADER: &str = "http://www.w3.org/2004/02/skos/core#broader";

pub(crate) fn is_parent_predicate(terms: &Terms, predicate: TermId) -> bool {
    matches!(predicate, vocab::SUBCLASS_OF | vocab::SUBPROPERTY_OF)
        || terms.text(predicate) == BROADER
}

/// Between names. A built-in parent such as `owl:Thing` is above everything, and so says nothing.
pub(super) fn links(analysis: &Analysis, classification: &Classification) -> Vec<TermLink> {
    let terms = &analysis.ontology.terms;
    let is_name = |term: TermId| terms.is_iri(term) && !term.is_builtin();
    let link = |statement: &Statement, basis| {
        let [child, predicate, parent] = statement.triple();
        if !(is_name(parent) && is_name(child) && is_parent_predicate(terms, predicate)) {
            return None;
        }
        Some(TermLink {
            child,
            predicate,
            parent,
            basis,
        })
    };
    let stated = analysis.ontology.graph.statements().iter();
    let inferred = classification.inferred.iter();
    let stated = stated.filter_map(|statement| link(statement, Basis::Stated));
    let inferred = inferred.filter_map(|statement| link(statement, Basis::Inferred));
    stated.chain(inferred).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Link {
    pub(crate) page: PageId,
    pub(crate) basis: Basis,
}

/// Each field is by page, and each list by name. A link joins two pages of one kind.
#[derive(Debug)]
pub(crate) struct Hierarchy {
    pub(crate) parents: Vec<Vec<Link>>,
    pub(crate) children: Vec<Vec<Link>>,
    /// The parent on the shortest way to a root: a stated one, if there is any. `None` for a root.
    pub(crate) main_parent: Vec<Option<PageId>>,
}

impl Hierarchy {
    pub(super) fn new(pages: &[Page], ids: &HashMap<TermId, PageId>, links: &[TermLink]) -> Self {
        let mut hierarchy = Self {
            parents: vec![Vec::new(); pages.len()],
            children: vec![Vec::new(); pages.len()],
            main_parent: vec![None; pages.len()],
        };
        for link in links {
            if let (Some(&child), Some(&parent)) = (ids.get(&link.child), ids.get(&link.parent))
                && child != parent
                && pages[child].kind == pages[parent].kind
            {
                let basis = link.basis;
                hierarchy.parents[child].push(Link {
                    page: parent,
                    basis,
                });
                hierarchy.children[parent].push(Link { page: child, basis });
            }
        }
        for list in hierarchy.parents.iter_mut().chain(&mut hierarchy.children) {
            list.sort_unstable();
            list.dedup_by_key(|link| link.page);
        }
        hierarchy.choose_main_parents();
        hierarchy
    }

    pub(crate) fn has_link(&self, child: PageId, parent: PageId) -> bool {
        let found = self.parents[child].binary_search_by_key(&parent, |link| link.page);
        found.is_ok()
    }

    fn choose_main_parents(&mut self) {
        let pages = 0..self.parents.len();
        let best_link = |links: &Vec<Link>| links.iter().copied().min_by_key(|link| link.basis);
        let best: Vec<Option<Link>> = self.parents.iter().map(best_link).collect();
        let mut is_placed = vec![false; pages.len()];

        let roots = pages.clone().filter(|&page| best[page].is_none());
        self.place_below(roots.collect(), &best, &mut is_placed);

        // What is left lies in or below a cycle. One member of that becomes a root.
        for start in pages {
            if is_placed[start] {
                continue;
            }
            let mut passed = HashSet::default();
            let mut page = start;
            while passed.insert(page) {
                page = best[page].map_or(page, |link| link.page);
            }
            self.place_below([page].into(), &best, &mut is_placed);
        }
    }

    fn place_below(
        &mut self,
        mut queue: VecDeque<PageId>,
        best: &[Option<Link>],
        is_placed: &mut [bool],
    ) {
        for &root in &queue {
            is_placed[root] = true;
        }
        while let Some(parent) = queue.pop_front() {
            for &Link { page, basis } in &self.children[parent] {
                if !is_placed[page] && best[page].is_some_and(|best| best.basis == basis) {
                    is_placed[page] = true;
                    self.main_parent[page] = Some(parent);
                    queue.push_back(page);
                }
            }
        }
    }
}
