//! The one table that drives lint levels, `hootc explain` and the manual's page of findings.

use super::{Context, Level, errors, lints};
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
    /// `None` if it is found while reading or writing.
    pub(super) check: Option<fn(&Context<'_>) -> Vec<Diagnostic>>,
}

impl Lint {
    pub(crate) fn of(code: Code) -> Option<&'static Self> {
        TABLE.iter().copied().find(|lint| lint.code == code)
    }
}

pub(crate) static TABLE: &[&Lint] = &[
    &errors::SYNTAX,
    &errors::MANIFEST,
    &errors::MISSING_FILE,
    &errors::INCLUDE_CYCLE,
    &errors::OUTSIDE_PROJECT,
    &errors::UNDECLARED_PREFIX,
    &errors::UNKNOWN_LABEL,
    &errors::AMBIGUOUS_NAME,
    &errors::LIMIT_EXCEEDED,
    &errors::STALE_OUTPUT,
    &errors::UNFORMATTED,
    &lints::ignored_text::LINT,
    &lints::suspicious_text::LINT,
    &lints::mixed_indentation::LINT,
    &lints::legacy_encoding::LINT,
    &lints::unresolved_import::LINT,
    &lints::missing_import::LINT,
    &lints::duplicate_ontology::LINT,
    &lints::ambiguous_header::LINT,
    &lints::missing_base::LINT,
    &lints::skipped_file::LINT,
    &lints::lossy_output::LINT,
    &lints::conflicting_prefix::LINT,
    &lints::suspicious_namespace::LINT,
    &lints::unknown_builtin_term::LINT,
    &lints::shadowed_builtin::LINT,
    &lints::unused_prefix::LINT,
    &lints::undeclared_term::LINT,
    &lints::kind_conflict::LINT,
    &lints::punned_term::LINT,
    &lints::wrong_value_kind::LINT,
    &lints::ill_typed_literal::LINT,
    &lints::value_outside_range::LINT,
    &lints::malformed_owl::LINT,
    &lints::duplicate_label::LINT,
    &lints::multiple_labels::LINT,
    &lints::deprecated_reference::LINT,
    &lints::missing_label::LINT,
    &lints::redundant_subclass::LINT,
    &lints::redundant_subproperty::LINT,
    &lints::hierarchy_cycle::LINT,
    &lints::unsatisfiable_class::LINT,
    &lints::unsatisfiable_property::LINT,
    &lints::inconsistent_ontology::LINT,
    &lints::incoherent_import::LINT,
    &lints::inferred_equivalence::LINT,
    &lints::asserted_equivalence::LINT,
    &lints::entailed_subclass::LINT,
    &lints::incomplete_reasoning::LINT,
    &lints::outside_profile::LINT,
    &lints::rule_violation::LINT,
];
