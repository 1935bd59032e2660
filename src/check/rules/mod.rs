//! A team's own rules. Each kind runs over a [`RuleGraph`], and reports through [`Rule::finding`].

mod graph;
pub(crate) mod obo;
mod place;
mod shacl;
pub(crate) mod sparql;

use std::sync::OnceLock;

use globset::GlobSet;
use rayon::prelude::*;

pub(crate) use self::graph::{Over, RuleGraph};
pub(crate) use self::shacl::{SH, ShapesGraph};
use super::{Context, Level};
use crate::diagnostic::{BrokenRule, Code, Diagnostic};
use crate::rdf::Statement;
use crate::source::{FileId, Span};

/// One entry of a `use`, or one of the files that it matches.
#[derive(Debug)]
pub(crate) struct Rule {
    pub(crate) kind: RuleKind,
    /// For a SPARQL rule, and for a shape of severity Violation. No check of the report has a higher one.
    pub(crate) level: Level,
    pub(crate) over: Over,
    /// If given, only violations whose first term matches are reported.
    pub(crate) terms: Option<GlobSet>,
}

#[derive(Debug)]
pub(crate) enum RuleKind {
    Sparql(FileId),
    /// Checks of the OBO report.
    Report(Vec<obo::ChosenCheck>),
    Shacl(Box<ShapesGraph>),
}

/// What a rule has found, before it is a finding.
pub(super) struct Violation {
    /// The query's file stem, the shape's IRI, or the name of a check.
    pub(super) rule: String,
    pub(super) level: Level,
    /// Where the rule is written, unless it is built in.
    pub(super) written_at: Option<Span>,
    pub(super) message: String,
    /// The source statement to change, as [`RuleGraph::place`] finds it.
    pub(super) span: Span,
    /// The subject or the focus node first.
    pub(super) terms: Vec<String>,
}

impl Rule {
    /// `None` for one that the rule's `terms` leave out.
    pub(super) fn finding(&self, violation: Violation) -> Option<Diagnostic> {
        let subject = violation.terms.first();
        let is_wanted = |wanted: &GlobSet| subject.is_some_and(|term| wanted.is_match(term));
        if !self.terms.as_ref().is_none_or(is_wanted) || violation.level == Level::Allow {
            return None;
        }

        let mut finding = Diagnostic::new(Code::RuleViolation, violation.span, violation.message);
        if let Some(span) = violation.written_at.filter(|&span| span != violation.span) {
            finding = finding.related(span, "the rule");
        }
        finding.terms = violation.terms;
        finding.rule = Some(Box::new(BrokenRule {
            name: violation.rule,
            is_denied: violation.level == Level::Deny,
            row: 0,
        }));
        Some(finding)
    }
}

/// The violations of all rules, and the faults of those that could not run.
pub(super) fn run(context: &Context<'_>, rules: &[Rule]) -> Vec<Diagnostic> {
    if context.levels.of(Code::RuleViolation) == Level::Allow {
        return Vec::new();
    }
    let rules = rules.iter().filter(|rule| rule.level != Level::Allow);
    let rules: Vec<&Rule> = rules.collect();
    let mut inferred: Vec<Statement> = Vec::new();
    if rules.iter().any(|rule| rule.over == Over::Inferred) {
        inferred = context.inferred();
    }

    let graphs: [OnceLock<RuleGraph<'_>>; 3] = Default::default();
    let findings = rules.par_iter().flat_map_iter(|rule| {
        let graph = graphs[rule.over as usize]
            .get_or_init(|| RuleGraph::new(context, rule.over, &inferred));
        match rule.kind {
            RuleKind::Sparql(file) => sparql::check(context, graph, rule, &context.sources[file]),
            RuleKind::Report(ref checks) => obo::check(context, graph, rule, checks),
            RuleKind::Shacl(ref shapes) => shacl::check(context, graph, rule, shapes),
        }
    });
    findings.collect()
}
