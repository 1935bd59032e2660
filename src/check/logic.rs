//! The reasoning that the logic lints and `--infer` share. Each part runs when it is first asked for.

use std::sync::OnceLock;

use foldhash::HashSet;

use super::{Context, Level};
use crate::diagnostic::{Code, counted};
use crate::rdf::Statement;
use crate::reason::{self, Failures, Reasoner};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reasoning {
    Complete,
    /// Some axioms were not used in full, or the work met its limit.
    Incomplete,
    /// The lints that find contradictions are allowed.
    Off,
}

#[derive(Default)]
pub(super) struct Logic<'a> {
    is_plain: OnceLock<bool>,
    whole: OnceLock<Reasoner<'a>>,
    external: OnceLock<Reasoner<'a>>,
    failures: OnceLock<Failures>,
}

impl<'a> Context<'a> {
    pub(super) fn reasoner(&self) -> &Reasoner<'a> {
        // A value outside its range has its own finding. From an inconsistency all else would follow.
        let excluded = self.excluded_values();
        let is_premise = |statement: &Statement| {
            self.is_evidence(statement) && !excluded.contains_key(&statement.triple())
        };
        self.logic
            .whole
            .get_or_init(|| Reasoner::new(self.ontology, is_premise))
    }

    /// The reasoner, unless the ontology is too plain for anything to fail or to turn out equal.
    pub(super) fn reasoner_if_needed(&self) -> Option<&Reasoner<'a>> {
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
    pub(super) fn external_reasoner(&self) -> &Reasoner<'a> {
        let is_external = |statement: &_| self.is_evidence(statement) && !self.is_own(statement);
        self.logic
            .external
            .get_or_init(|| Reasoner::new(self.ontology, is_external))
    }

    /// What fails because of the merged ontology, if anything fails at all.
    pub(super) fn failures(&self) -> Option<&Failures> {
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
        match self.reasoner_if_needed() {
            Some(reasoner) if reasoner.beyond() > 0 || !reasoner.is_complete() => {
                Reasoning::Incomplete
            }
            _ => Reasoning::Complete,
        }
    }

    /// What the user should know about the reasoning that has been done.
    pub(crate) fn notes(&self) -> Vec<String> {
        let Some(reasoner) = self.logic.whole.get() else {
            return Vec::new();
        };
        let mut notes = Vec::new();
        if reasoner.beyond() > 0 {
            let axioms = counted(reasoner.beyond(), "axiom");
            notes.push(format!(
                "the reasoner covers OWL 2 EL, and used {axioms} beyond it in part or not at all"
            ));
        }
        if !reasoner.is_complete() {
            notes.push(
                "the reasoner stopped at its limit on work, so it may have missed conclusions"
                    .into(),
            );
        }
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
