//! The lints. Each has one file, with its explanation and its check; `table` lists them all.

mod argument;
mod consequences;
mod context;
mod duplicates;
mod errors;
mod levels;
mod lint;
mod lints;
pub(crate) mod manual;
mod misspelling;
mod naming;
mod near_miss;
mod omissions;
mod owl_profile;
mod profile;
mod redundancy;
pub(crate) mod rules;
mod table;

use rayon::prelude::*;

pub(crate) use consequences::drop_restated;
pub(crate) use context::{Classification, Context, Part, Reasoning, Revision, UnreadFiles};
pub(crate) use levels::{Exception, Level, LevelSetting, Levels, Selector, UnknownLint};
pub(crate) use lint::Lint;
pub(crate) use naming::Naming;
pub(crate) use owl_profile::Profile;
pub(crate) use table::{TABLE, levels, lint_of};

use self::context::logic::CONTRADICTIONS;
use self::lint::Group;
use self::rules::Rule;
use crate::diagnostic::Diagnostic;

/// Runs each lint and each of a project's own rules that is not allowed.
pub(crate) fn run(context: &Context<'_>, rules: &[Rule]) -> Vec<Diagnostic> {
    let (mut findings, violations) =
        rayon::join(|| run_lints(context), || rules::run(context, rules));
    findings.extend(violations);

    consequences::fold(context, &mut findings);
    findings
}

fn run_lints(context: &Context<'_>) -> Vec<Diagnostic> {
    let mut lints = TABLE.to_vec();
    lints.retain(|lint| context.levels.of(lint.code) != Level::Allow);

    // The lints of these groups share one long analysis, for which all but the first would only wait.
    let tasks = lints
        .chunk_by(|a, b| a.group == b.group && matches!(a.group, Group::Taxonomy | Group::Logic));
    // They are last in the table, and the longest tasks should start first.
    let tasks = tasks.rev().par_bridge();
    tasks
        .flat_map_iter(|task| task.iter().filter_map(|lint| lint.check))
        .flat_map_iter(|check| check(context))
        .collect()
}

/// Runs the lints that find contradictions, whatever their levels.
pub(crate) fn contradictions(context: &Context<'_>) -> Vec<Diagnostic> {
    let lints = TABLE
        .iter()
        .filter(|lint| CONTRADICTIONS.contains(&lint.code));
    let checks = lints.filter_map(|lint| lint.check);
    checks.flat_map(|check| check(context)).collect()
}
