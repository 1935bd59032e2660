//! What the writers of axioms share: the axioms of a layout, term by term, and what is left over.

use rayon::prelude::*;

use super::Loss;
use super::coverage::loss;
use crate::owl::{AxiomSet, Decoder, Stated, with_property_kinds};
use crate::rdf::{Layout, TermId};

/// Cuts a layout into axioms. A property that no file declares has the kind that its use shows.
pub(super) fn with_axioms<T>(
    layout: &Layout<'_>,
    work: impl FnOnce(Decoder<'_>, AxiomSet<'_>) -> T,
) -> T {
    let declared = Decoder {
        kinds: layout.known_kinds(),
        ..layout.into()
    };
    let kinds = with_property_kinds(declared);
    let decoder = Decoder {
        kinds: &kinds,
        ..declared
    };
    work(decoder, AxiomSet::of(decoder))
}

/// The losses of a format that holds every axiom, and nothing else.
pub(super) fn losses(layout: &Layout<'_>) -> Vec<Loss> {
    with_axioms(layout, |_, set| {
        let rest = set.rest.into_iter();
        rest.map(|statement| loss(layout, statement)).collect()
    })
}

/// The named term that an axiom is about, if there is one.
pub(super) fn owner(layout: &Layout<'_>, stated: &Stated) -> Option<TermId> {
    let subject = stated.triple[0];
    layout.terms.is_iri(subject).then_some(subject)
}

/// The axioms of each term in the layout's order, and last the general ones. Within a group the
/// order depends on term ids, so a writer must sort what it prints.
pub(super) fn by_owner<'s>(layout: &Layout<'_>, axioms: &'s mut [Stated]) -> Vec<&'s [Stated]> {
    axioms.par_sort_by_cached_key(|stated| {
        let order = owner(layout, stated).map(|owner| layout.order_of(owner));
        (order.is_none(), order)
    });
    axioms
        .chunk_by(|a, b| owner(layout, a) == owner(layout, b))
        .collect()
}
