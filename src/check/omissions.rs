//! Words for what the reasoner could not take, or left undecided.

use crate::diagnostic::counted;
use crate::reason::{Entity, Gap, Omission};

/// Omissions that are counted together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Omitted {
    Saturation,
    Consistency,
    Classes,
    Properties,
    Axioms(Gap),
}

impl Omitted {
    pub(super) fn of(omission: Omission<'_>) -> Self {
        match omission {
            Omission::Unsaturated => Self::Saturation,
            Omission::OpenConsistency => Self::Consistency,
            Omission::Open(Entity::Property(_)) => Self::Properties,
            Omission::Open(_) => Self::Classes,
            Omission::Axiom(_, gap) => Self::Axioms(gap),
        }
    }

    /// For the summary, as in "3 SWRL rules not used".
    pub(crate) fn phrase(self, count: usize) -> String {
        let axioms = counted(count, "axiom");
        match self {
            Self::Saturation => "stopped at its limit".into(),
            Self::Consistency => "consistency left open".into(),
            Self::Classes => format!("{} left open", counted(count, "class")),
            Self::Properties => format!("{} left open", counted(count, "property")),
            Self::Axioms(Gap::Rule) => format!("{} not used", counted(count, "SWRL rule")),
            Self::Axioms(Gap::BeyondEl) => format!("{axioms} beyond OWL 2 EL"),
            Self::Axioms(Gap::TooLarge) => format!("{axioms} too large"),
            Self::Axioms(_) => format!("{axioms} outside OWL 2 DL"),
        }
    }

    /// The summary does not tell apart the ways to be outside OWL 2 DL.
    pub(super) fn in_summary(self) -> Self {
        match self {
            Self::Axioms(Gap::Rule | Gap::BeyondEl | Gap::TooLarge) => self,
            Self::Axioms(_) => Self::Axioms(Gap::Malformed),
            _ => self,
        }
    }
}
