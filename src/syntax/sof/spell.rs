//! Spells names so that they read back as they were, and notes the prefixes that this takes.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

use super::{Entity, keys};
use crate::names::iri;
use crate::rdf::{Layout, PrefixMap, TermId, is_turtle_local_name, vocab};
use crate::syntax::manchester::quote_name;

pub(super) struct Speller<'a> {
    layout: &'a Layout<'a>,
    prefixes: PrefixMap,
    /// The places in `prefixes` that the axioms kept so far use.
    kept: BTreeSet<u32>,
    /// Likewise for the axiom at hand. The printer takes a function that changes nothing, hence the cells.
    used: RefCell<Vec<u32>>,
    has_failed: Cell<bool>,
}

impl<'a> Speller<'a> {
    pub(super) fn new(layout: &'a Layout<'a>) -> Self {
        let usable = layout.prefixes.iter().filter(|(_, namespace)| {
            iri::check_namespace(namespace).is_ok() && !namespace.contains(char::is_whitespace)
        });
        let prefixes = PrefixMap::new(vocab::PREFIXES.into_iter().chain(usable));
        Self {
            layout,
            prefixes,
            kept: BTreeSet::new(),
            used: RefCell::default(),
            has_failed: Cell::new(false),
        }
    }

    pub(super) fn name(&self, term: TermId) -> String {
        let iri = self.layout.terms.text(term);
        // An IRI may hold a no-break space, which ends any name in an expression.
        self.has_failed
            .set(self.has_failed.get() || iri.contains(char::is_whitespace));
        let fits = |local: &str| is_turtle_local_name(local) && !local.ends_with('-');
        let Some(place) = self.prefixes.locate(iri, fits) else {
            return format!("<{iri}>");
        };
        self.used.borrow_mut().push(place);
        let (prefix, namespace) = self.prefixes.at(place);
        let local = &iri[namespace.len()..];
        let is_key = || {
            Entity::ALL
                .into_iter()
                .flat_map(keys::in_axioms)
                .any(|key| key.0 == local)
        };
        if prefix.is_empty() && quote_name(local) == local && !is_key() {
            local.into()
        } else {
            format!("{prefix}:{local}")
        }
    }

    /// Ends an axiom. Returns whether it `is_wanted` and all its names could be spelt.
    pub(super) fn keep(&mut self, is_wanted: bool) -> bool {
        let is_kept = !self.has_failed.take() && is_wanted;
        self.kept
            .extend(self.used.get_mut().drain(..).filter(|_| is_kept));
        is_kept
    }

    /// The prefixes of the axioms that were kept, with their namespaces.
    pub(super) fn namespaces(&self) -> BTreeSet<(&str, &str)> {
        self.kept
            .iter()
            .map(|&place| self.prefixes.at(place))
            .collect()
    }
}
