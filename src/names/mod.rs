//! Looks prefixes and labels up across files. The first place that knows a name decides: the file
//! itself; the manifest and label files; the other sources; the built-ins; for labels, the imports; and for
//! prefixes, the well-known vocabularies.

mod error;
mod hidden;
pub(crate) mod iri;
mod labels;
mod marks;
mod prefixes;
mod scope;
mod suggest;

pub(crate) use error::NameError;
pub(crate) use hidden::{Hidden, Shadow};
pub(crate) use labels::{LabelSource, Labels, Want, label_key};
pub(crate) use marks::{within_brackets, within_single_quotes};
pub(crate) use prefixes::{Binding, Prefixes};
pub(crate) use scope::Scope;
pub(crate) use suggest::{Suggester, closest};

use crate::rdf::{KindTable, PredicateOrder};
use crate::source::{Role, SourceFile};

/// Everything that a name can be resolved against.
#[derive(Debug, Default)]
pub(crate) struct Names {
    pub(crate) prefixes: Prefixes,
    pub(crate) labels: Labels,
    pub(crate) kinds: KindTable,
    /// Known once every file is lowered.
    pub(crate) hidden: Hidden,
    /// The project's namespace, for bare names where a file sets none.
    pub(crate) namespace: Option<String>,
    /// Whether the files that borrow names record where they write each term.
    pub(crate) records_occurrences: bool,
    /// The terms of the manifest's `predicate-order`.
    pub(crate) predicate_order: PredicateOrder,
}

/// The places where one file finds another's names, in the order they are asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Context,
    Sources,
    Imports,
}

impl Place {
    const ALL: [Self; 3] = [Self::Context, Self::Sources, Self::Imports];

    fn of(file: &SourceFile) -> Self {
        match file.role {
            Role::Source | Role::Labels if !file.is_label_file => Self::Sources,
            Role::Import => Self::Imports,
            _ => Self::Context,
        }
    }
}
