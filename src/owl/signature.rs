//! The entities that an axiom names.

use super::{Axiom, Construct, Decoder, EntityKind, Role};
use crate::rdf::TermId;

impl Decoder<'_> {
    /// Visits each named entity of an axiom, at any depth, with the kind that its place gives it.
    /// The axiom must be OWL all the way down, as those of an [`AxiomSet`](super::AxiomSet) are.
    pub(crate) fn for_each_entity(self, axiom: &Axiom, visit: &mut impl FnMut(EntityKind, TermId)) {
        Construct::of_axiom(self, axiom)
            .for_each_term(&mut |role, term| self.entities_of(role, term, visit));
    }

    fn entities_of(self, role: Role, term: TermId, visit: &mut dyn FnMut(EntityKind, TermId)) {
        if self.terms.is_iri(term) {
            if let Some(kind) = role.entity_kind() {
                visit(kind, term);
            }
        } else if let Some(expression) = self.spelt_out(term, role) {
            expression.for_each_term(&mut |role, term| self.entities_of(role, term, visit));
        }
    }
}
