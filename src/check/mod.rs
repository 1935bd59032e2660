//! The lints. Each has one file, with its explanation and its check; `table` lists them all.

mod argument;
mod classification;
mod consequences;
mod context;
mod errors;
mod hierarchy;
mod holders;
mod inference;
mod levels;
mod lints;
mod logic;
pub(crate) mod manual;
mod misspelling;
mod naming;
mod near_miss;
mod omissions;
pub(crate) mod profile;
mod ranges;
mod redundancy;
pub(crate) mod rules;
mod table;
mod usage;

use rayon::prelude::*;

pub(crate) use classification::Classification;
pub(crate) use consequences::drop_restated;
pub(crate) use context::{Context, Part, UnreadFiles};
pub(crate) use inference::Revision;
pub(crate) use levels::{Exception, Level, LevelSetting, Levels, Selector, UnknownLint};
pub(crate) use logic::Reasoning;
pub(crate) use naming::Naming;
pub(crate) use table::{Lint, TABLE};

use self::table::Group;
use crate::diagnostic::Diagnostic;

/// Runs each lint that is not allowed.
pub(crate) fn run(context: &Context<'_>) -> Vec<Diagnostic> {
    let lints = TABLE
        .iter()
        .filter(|lint| context.levels.of(lint.code) != Level::Allow);
    let lints: Vec<&Lint> = lints.copied().collect();
    // The lints of these groups share one long analysis, for which all but the first would only wait.
    let is_same_task = |a: &&Lint, b: &&Lint| {
        a.group == b.group && matches!(a.group, Group::Taxonomy | Group::Logic)
    };
    // They are last in the table, and the longest tasks should start first.
    let tasks = lints.chunk_by(is_same_task).rev().par_bridge();
    let run = |lint: &&Lint| lint.check.map(|check| check(context)).unwrap_or_default();
    let mut findings = tasks
        .flat_map_iter(|task| task.iter().flat_map(run))
        .collect();
    lints::duplicate_ontology::drop_consequences(context, &mut findings);
    consequences::fold(context, &mut findings);
    findings
}

/// Runs the lints that find contradictions, whatever their levels.
pub(crate) fn contradictions(context: &Context<'_>) -> Vec<Diagnostic> {
    let lints = TABLE
        .iter()
        .filter(|lint| logic::CONTRADICTIONS.contains(&lint.code));
    let checks = lints.filter_map(|lint| lint.check);
    checks.flat_map(|check| check(context)).collect()
}
