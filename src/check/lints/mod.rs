//! One file for each lint.

pub(super) mod conflicting_prefix;
pub(super) mod deprecated_reference;
pub(super) mod duplicate_label;
pub(super) mod entailed_subclass;
pub(super) mod hierarchy_cycle;
pub(super) mod ignored_text;
pub(super) mod ill_typed_literal;
pub(super) mod inconsistent_ontology;
pub(super) mod inferred_equivalence;
pub(super) mod kind_conflict;
pub(super) mod legacy_encoding;
pub(super) mod lossy_output;
pub(super) mod malformed_owl;
pub(super) mod missing_label;
pub(super) mod mixed_indentation;
pub(super) mod punned_term;
pub(super) mod redundant_subclass;
pub(super) mod redundant_subproperty;
pub(super) mod suspicious_namespace;
pub(super) mod undeclared_term;
pub(super) mod unknown_builtin_term;
pub(super) mod unresolved_import;
pub(super) mod unsatisfiable_class;
pub(super) mod unused_prefix;
pub(super) mod wrong_value_kind;
