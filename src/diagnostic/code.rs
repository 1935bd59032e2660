//! The codes that name the kinds of finding.

macro_rules! codes {
    ($($variant:ident $name:literal)*) => {
        /// The stable name of a kind of finding. `check::table` says what each one means.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Code { $($variant),* }

        impl Code {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }
        }
    };
}

codes! {
    Syntax "syntax"
    Manifest "manifest"
    MissingFile "missing-file"
    IncludeCycle "include-cycle"
    OutsideProject "outside-project"
    UndeclaredPrefix "undeclared-prefix"
    UnknownLabel "unknown-label"
    AmbiguousName "ambiguous-name"
    LimitExceeded "limit-exceeded"
    StaleOutput "stale-output"
    Unformatted "unformatted"
    IgnoredText "ignored-text"
    SuspiciousText "suspicious-text"
    MixedIndentation "mixed-indentation"
    LegacyEncoding "legacy-encoding"
    UnresolvedImport "unresolved-import"
    MissingImport "missing-import"
    DuplicateOntology "duplicate-ontology"
    AmbiguousHeader "ambiguous-header"
    MissingBase "missing-base"
    SkippedFile "skipped-file"
    LossyOutput "lossy-output"
    ConflictingPrefix "conflicting-prefix"
    SuspiciousNamespace "suspicious-namespace"
    UnknownBuiltinTerm "unknown-builtin-term"
    ShadowedBuiltin "shadowed-builtin"
    UnusedPrefix "unused-prefix"
    UndeclaredTerm "undeclared-term"
    KindConflict "kind-conflict"
    PunnedTerm "punned-term"
    WrongValueKind "wrong-value-kind"
    IllTypedLiteral "ill-typed-literal"
    ValueOutsideRange "value-outside-range"
    MalformedOwl "malformed-owl"
    DuplicateLabel "duplicate-label"
    MultipleLabels "multiple-labels"
    DeprecatedReference "deprecated-reference"
    MissingLabel "missing-label"
    RedundantSubclass "redundant-subclass"
    RedundantSubproperty "redundant-subproperty"
    HierarchyCycle "hierarchy-cycle"
    UnsatisfiableClass "unsatisfiable-class"
    UnsatisfiableProperty "unsatisfiable-property"
    InconsistentOntology "inconsistent-ontology"
    IncoherentImport "incoherent-import"
    InferredEquivalence "inferred-equivalence"
    AssertedEquivalence "asserted-equivalence"
    EntailedSubclass "entailed-subclass"
    IncompleteReasoning "incomplete-reasoning"
    OutsideProfile "outside-profile"
    RuleViolation "rule-violation"
}

impl Code {
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|code| code.name() == name)
    }

    /// The codes before the first lint are errors that no level can change.
    pub(crate) fn is_always_error(self) -> bool {
        self < Self::IgnoredText
    }

    /// Imports are not linted, but they must be read, be coherent, and fit the output if they are merged.
    pub(crate) fn may_stand_in_import(self) -> bool {
        self.is_always_error()
            || matches!(
                self,
                Self::LossyOutput
                    | Self::OutsideProfile
                    | Self::RuleViolation
                    | Self::IncoherentImport
                    | Self::IncompleteReasoning
                    | Self::UnsatisfiableProperty
                    | Self::UnsatisfiableClass
                    | Self::InconsistentOntology
            )
    }

    /// Whether it is about a prefix or a label that could not be resolved.
    pub(crate) fn is_about_a_name(self) -> bool {
        matches!(
            self,
            Self::UndeclaredPrefix | Self::UnknownLabel | Self::AmbiguousName
        )
    }
}
