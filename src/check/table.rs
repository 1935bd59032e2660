//! The one table that drives lint levels, `hootc explain` and the manual's page of findings.

use super::levels::LintDefault;
use super::{LevelSetting, Levels, Lint, errors, lints};
use crate::diagnostic::Code;
use crate::edition::Edition;

pub(crate) fn lint_of(code: Code) -> Option<&'static Lint> {
    TABLE.iter().copied().find(|lint| lint.code == code)
}

/// The level of each lint: the table's, unless the manifest or a flag sets another.
pub(crate) fn levels(
    manifest: &[LevelSetting],
    flags: &[LevelSetting],
    edition: Edition,
) -> Levels {
    let default_of = |code| match lint_of(code) {
        Some(lint) => LintDefault {
            level: lint.default,
            age: lint.age,
        },
        None => LintDefault::WARN,
    };
    Levels::new(default_of, manifest, flags, edition)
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
