//! What a lint consists of: its default level, its explanation, its examples and its check.

use super::{Context, Level};
use crate::diagnostic::{Code, Diagnostic};
use crate::edition::Age;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    /// Always an error: no level can change it.
    Error,
    Input,
    Namespace,
    Structure,
    Taxonomy,
    Logic,
    Rules,
}

impl Group {
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Error => "Errors",
            Self::Input => "Input",
            Self::Namespace => "Namespaces",
            Self::Structure => "Structure",
            Self::Taxonomy => "Taxonomy",
            Self::Logic => "Logic",
            Self::Rules => "Rules",
        }
    }
}

/// The files of a small project, each a name and a text. Unless one is `hoot.toml`, all are sources.
pub(crate) type Example = &'static [(&'static str, &'static str)];

#[derive(Debug)]
pub(crate) struct Lint {
    pub(crate) code: Code,
    pub(crate) group: Group,
    pub(crate) default: Level,
    /// A lint that release 0.1 lacked is `Age::New`.
    pub(crate) age: Age,
    /// What it finds, in one sentence.
    pub(crate) what: &'static str,
    /// Why that matters, and what to do.
    pub(crate) why: &'static str,
    pub(crate) failing: Example,
    pub(crate) passing: Example,
    /// `None` if it is found while reading or writing, or by a rule.
    pub(super) check: Option<fn(&Context<'_>) -> Vec<Diagnostic>>,
}
