//! The checks of the OBO Foundry's report, which ROBOT's authors defined for `robot report`. Each row
//! of that report is one violation.

mod annotations;
mod axioms;
mod definitions;
mod deprecation;
mod header;
mod labels;
mod row;
mod synonyms;
mod view;

use rayon::prelude::*;

use self::row::Row;
use self::view::View;
use super::{Rule, RuleGraph, Violation};
use crate::check::{Context, Level};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

#[derive(Debug)]
pub(crate) struct Check {
    /// As ROBOT names it.
    pub(crate) name: &'static str,
    /// `Allow` for one that runs only if a profile lists it.
    pub(crate) default: Level,
    /// What it finds, and why that matters.
    pub(crate) explanation: &'static str,
    pub(crate) help: &'static str,
    rows: fn(&View<'_, '_>) -> Vec<Row>,
}

impl Check {
    pub(crate) fn all() -> impl Iterator<Item = &'static Self> {
        let topics = [
            header::CHECKS,
            labels::CHECKS,
            definitions::CHECKS,
            synonyms::CHECKS,
            annotations::CHECKS,
            deprecation::CHECKS,
            axioms::CHECKS,
        ];
        topics.into_iter().flatten()
    }

    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        Self::all().find(|check| check.name == name)
    }
}

/// A check that a project runs.
#[derive(Debug)]
pub(crate) struct ChosenCheck {
    pub(crate) check: &'static Check,
    pub(crate) level: Level,
    /// Its line in a profile.
    pub(crate) listed_at: Option<Span>,
}

/// What the word `obo` stands for.
pub(crate) fn default_checks() -> Vec<ChosenCheck> {
    let checks = Check::all().filter(|check| check.default != Level::Allow);
    checks
        .map(|check| ChosenCheck {
            check,
            level: check.default,
            listed_at: None,
        })
        .collect()
}

pub(super) fn check(
    context: &Context<'_>,
    graph: &RuleGraph<'_>,
    rule: &Rule,
    checks: &[ChosenCheck],
) -> Vec<Diagnostic> {
    let view = View::new(context, graph);
    let findings = checks.par_iter().flat_map_iter(|chosen| {
        let rows = row::distinct((chosen.check.rows)(&view), &view);
        let numbered = rows.into_iter().enumerate();
        numbered.filter_map(|(number, row)| {
            let mut finding = finding(&view, rule, chosen, row)?;
            finding.rule.as_mut()?.row = number;
            Some(finding)
        })
    });
    findings.collect()
}

fn finding(view: &View<'_, '_>, rule: &Rule, chosen: &ChosenCheck, row: Row) -> Option<Diagnostic> {
    let mut finding = rule.finding(Violation {
        rule: chosen.check.name.into(),
        level: chosen.level.min(rule.level),
        written_at: chosen.listed_at,
        terms: row.terms(view),
        message: row.message,
        span: row.span,
    })?;
    finding.related.splice(0..0, row.related);
    finding.restates = row.restates;
    Some(finding.label(chosen.check.name).help(chosen.check.help))
}
