//! What the reasoner says of the named classes, for a reader of the ontology.

use foldhash::HashSet;

use super::Context;
use crate::rdf::{Statement, TermId};
use crate::reason::Entity;

#[derive(Debug, Default)]
pub(crate) struct Classification {
    /// The direct subclass statements and the equivalences that no file states.
    pub(crate) inferred: Vec<Statement>,
    pub(crate) unsatisfiable: HashSet<TermId>,
    /// If so, everything follows, and nothing is listed.
    pub(crate) is_inconsistent: bool,
}

impl Context<'_> {
    pub(crate) fn classification(&self) -> Classification {
        let Some(reasoner) = self.reasoner_if_needed() else {
            return Classification::default();
        };
        if reasoner.is_inconsistent() {
            return Classification {
                is_inconsistent: true,
                ..Classification::default()
            };
        }
        Classification {
            inferred: self.inferred(),
            unsatisfiable: reasoner.failing().map(Entity::term).collect(),
            is_inconsistent: false,
        }
    }
}
