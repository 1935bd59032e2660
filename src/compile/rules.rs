//! Makes rules of the files that a project uses as such.

use std::collections::BTreeMap;

use super::policy::term_patterns;
use super::{Analysis, report_profile, shapes};
use crate::check::rules::{Rule, RuleKind, obo};
use crate::diagnostic::{Code, Diagnostic};
use crate::error::Error;
use crate::format::Format;
use crate::names::Scope;
use crate::project::{RuleTable, is_profile, is_query};
use crate::source::{FileId, Span};

/// The files become part of the workspace, and their faults its findings.
pub(super) fn read(analysis: &mut Analysis, notes: &mut Vec<String>) -> Result<Vec<Rule>, Error> {
    let mut rules = Vec::new();
    for table in analysis.workspace.tables_with_obo_report() {
        rules.push(rule(
            analysis,
            table,
            RuleKind::Report(obo::default_checks()),
        ));
    }
    let mut shapes_by_table: BTreeMap<Option<usize>, Vec<FileId>> = BTreeMap::new();
    for (used, file) in analysis.workspace.read_rules()? {
        if is_profile(&used.path) {
            for (kind, level) in report_profile::read(&mut analysis.workspace, &used, file)? {
                let mut rule = rule(analysis, used.table, kind);
                rule.level = rule.level.min(level);
                rules.push(rule);
            }
        } else if Format::from_path(&used.path).is_some() {
            shapes_by_table.entry(used.table).or_default().push(file);
        } else if let Some(kind) = kind(analysis, file, used.named_at) {
            rules.push(rule(analysis, used.table, kind));
        }
    }

    for (table, files) in shapes_by_table {
        if let Some(shapes) = shapes::read(analysis, files, notes)? {
            rules.push(rule(analysis, table, RuleKind::Shacl(shapes.into())));
        }
    }
    Ok(rules)
}

/// With the settings of the table at this place, or else the defaults.
fn rule(analysis: &mut Analysis, table: Option<usize>, kind: RuleKind) -> Rule {
    let workspace = &mut analysis.workspace;
    let default = RuleTable::default();
    let table = table.map_or(&default, |place| &workspace.settings.rules[place]);
    let scope = Scope::new(&analysis.names, &analysis.ontology.terms);
    let mut terms = None;
    if !table.terms.is_empty() {
        terms = Some(term_patterns(&table.terms, &scope, &mut workspace.findings));
    }
    Rule {
        kind,
        level: table.level,
        over: table.over,
        terms,
    }
}

/// `None` once a fault is reported.
fn kind(analysis: &mut Analysis, file: FileId, named_at: Option<Span>) -> Option<RuleKind> {
    let workspace = &mut analysis.workspace;
    let source = &workspace.sources[file];
    if is_query(&source.path) {
        return Some(RuleKind::Sparql(file));
    }

    let message = format!("`{}` is no kind of rule", source.name);
    let finding = Diagnostic::new(
        Code::Syntax,
        named_at.unwrap_or(Span::new(file, 0..0)),
        message,
    );
    workspace.findings.push(
        finding.help("a SPARQL rule ends in `.rq` or `.sparql`, shapes in `.ttl` or the like, and a report profile in `.txt`"),
    );
    None
}
