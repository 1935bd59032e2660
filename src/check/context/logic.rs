//! The reasoning that the logic lints and `--infer` share. Each part runs when it is first asked for.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use foldhash::HashSet;

use super::Context;
use crate::check::Level;
use crate::check::omissions::Omitted;
use crate::diagnostic::Code;
use crate::edition::Inferences;
use crate::rdf::Statement;
use crate::reason::{self, Failures, Mode, Reasoner};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Reasoning {
    /// With what was not used in full or was left open, counted. With none of that, it is complete.
    Done(BTreeMap<Omitted, usize>),
    /// The lints that find contradictions are allowed.
    Off,
}

impl Reasoning {
    /// Adds that of another project.
    pub(crate) fn add(&mut self, other: &Self) {
        match (self, other) {
            (Self::Done(counts), Self::Done(more)) => {
                for (&omitted, count) in more {
                    *counts.entry(omitted).or_default() += count;
                }
            }
            (sum, _) => *sum = Self::Off,
        }
    }
}

pub(super) struct Logic<'a> {
    mode: Mode,
    /// What `--infer` adds.
    pub(super) inferences: Inferences,
    is_plain: OnceLock<bool>,
    whole: Arc<OnceLock<Reasoner<'a>>>,
    external: OnceLock<Reasoner<'a>>,
    failures: OnceLock<Failures>,
}

impl Logic<'_> {
    pub(super) fn new(mode: Mode, inferences: Inferences) -> Self {
        Self {
            mode,
            inferences,
            is_plain: OnceLock::new(),
            whole: Arc::default(),
            external: OnceLock::new(),
            failures: OnceLock::new(),
        }
    }
}

/// The lints that report a contradiction in the merged ontology.
pub(in crate::check) const CONTRADICTIONS: [Code; 3] = [
    Code::UnsatisfiableClass,
    Code::UnsatisfiableProperty,
    Code::InconsistentOntology,
];

impl<'a> Context<'a> {
    /// Shares the reasoner of a context in which the same statements are evidence.
    pub(crate) fn with_reasoning_of(mut self, other: &Self) -> Self {
        self.logic.whole = Arc::clone(&other.logic.whole);
        self
    }

    /// Whether contradictions are looked for.
    pub(crate) fn seeks_contradictions(&self) -> bool {
        CONTRADICTIONS
            .iter()
            .any(|&code| self.levels.of(code) != Level::Allow)
    }

    /// Whether anything fails, be it the fault of a source or of an import.
    pub(crate) fn has_contradiction(&self) -> bool {
        self.failures().is_some()
    }

    pub(in crate::check) fn reasoner(&self) -> &Reasoner<'a> {
        // A value outside its range has its own finding. From an inconsistency all else would follow.
        let excluded = self.excluded_values();
        let is_premise = |statement: &Statement| {
            self.is_evidence(statement) && !excluded.contains_key(&statement.triple())
        };
        self.logic
            .whole
            .get_or_init(|| Reasoner::new(self.ontology, is_premise, self.logic.mode))
    }

    /// The reasoner, unless the ontology is too plain for anything to fail or to turn out equal.
    pub(in crate::check) fn reasoner_if_needed(&self) -> Option<&Reasoner<'a>> {
        let is_plain = *self
            .logic
            .is_plain
            .get_or_init(|| reason::is_plain_taxonomy(self.ontology));
        if is_plain {
            None
        } else {
            Some(self.reasoner())
        }
    }

    /// What follows with no help from the sources, and so is not their fault.
    pub(in crate::check) fn external_reasoner(&self) -> &Reasoner<'a> {
        let is_external = |statement: &_| self.is_evidence(statement) && !self.is_own(statement);
        self.logic
            .external
            .get_or_init(|| Reasoner::new(self.ontology, is_external, self.logic.mode))
    }

    /// What fails because of the merged ontology, if anything fails at all.
    pub(in crate::check) fn failures(&self) -> Option<&Failures> {
        let reasoner = self.reasoner_if_needed()?;
        let has_failures = reasoner.failing().next().is_some();
        if !has_failures {
            return None;
        }

        Some(self.logic.failures.get_or_init(|| {
            let mut not_ours = HashSet::default();
            if !self.merges_external {
                not_ours.extend(self.external_reasoner().failing());
            }
            reasoner.failures(&not_ours)
        }))
    }

    /// How far the contradictions that were looked for can be trusted to be all.
    pub(crate) fn reasoning(&self) -> Reasoning {
        let codes = [Code::UnsatisfiableClass, Code::InconsistentOntology];
        if codes
            .iter()
            .all(|&code| self.levels.of(code) == Level::Allow)
        {
            return Reasoning::Off;
        }
        let mut counts = BTreeMap::new();
        for omission in self
            .reasoner_if_needed()
            .into_iter()
            .flat_map(Reasoner::omissions)
        {
            *counts
                .entry(Omitted::of(omission).in_summary())
                .or_default() += 1;
        }
        Reasoning::Done(counts)
    }

    /// What the user should know about the reasoning that has been done.
    pub(crate) fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if self
            .logic
            .external
            .get()
            .is_some_and(Reasoner::is_inconsistent)
        {
            notes.push("the imports are inconsistent by themselves".into());
        }
        notes
    }
}
