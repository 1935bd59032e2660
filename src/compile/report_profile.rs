//! Makes rules of the lines of a profile of ROBOT's report.

use crate::check::Level;
use crate::check::rules::RuleKind;
use crate::check::rules::obo::{Check, ChosenCheck};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::error::Error;
use crate::names::closest;
use crate::project::{ProfileLine, RuleUse, Workspace};
use crate::source::{FileId, SourceFile, Span};

const LEVELS: [(&str, Level); 3] = [
    ("ERROR", Level::Deny),
    ("WARN", Level::Warn),
    ("INFO", Level::Warn),
];
const LINE_HELP: &str =
    "a line of a report profile is `ERROR`, `WARN` or `INFO`, a tab, and a check";

/// What a line names.
#[derive(PartialEq)]
enum Listed {
    Check(&'static str),
    /// Its path as it is written.
    Query(String),
}

struct Entry {
    listed: Listed,
    level: Level,
    span: Span,
}

/// The profile's checks as one rule, and each of its queries as another, with the highest level that each may have.
pub(super) fn read(
    workspace: &mut Workspace,
    used: &RuleUse,
    file: FileId,
) -> Result<Vec<(RuleKind, Level)>, Error> {
    let entries = entries(&workspace.sources[file], &mut workspace.findings);
    let (mut rules, mut checks) = (Vec::new(), Vec::new());
    for Entry {
        listed,
        level,
        span,
    } in entries
    {
        match listed {
            Listed::Check(name) => checks.extend(Check::named(name).map(|check| ChosenCheck {
                check,
                level,
                listed_at: Some(span),
            })),
            Listed::Query(path) => {
                let query = workspace.read_listed_query(used, &path, span)?;
                rules.extend(query.map(|query| (RuleKind::Sparql(query), level)));
            }
        }
    }
    rules.push((RuleKind::Report(checks), Level::Deny));
    Ok(rules)
}

/// Of two lines for one rule, the later holds.
fn entries(file: &SourceFile, faults: &mut Vec<Diagnostic>) -> Vec<Entry> {
    if ProfileLine::all(file.text()).next().is_none() {
        let start = Span::new(file.id, 0..0);
        let fault = Diagnostic::new(Code::Syntax, start, "this report profile lists no check");
        faults.push(fault.help(LINE_HELP));
    }

    let mut entries: Vec<Entry> = Vec::new();
    for line in ProfileLine::all(file.text()) {
        match entry(file, &line) {
            Ok(entry) => {
                entries.retain(|earlier| earlier.listed != entry.listed);
                entries.push(entry);
            }
            Err(fault) => faults.push(*fault),
        }
    }
    entries
}

fn entry(file: &SourceFile, line: &ProfileLine<'_>) -> Result<Entry, Box<Diagnostic>> {
    let fault =
        |part: &str, message: String| Diagnostic::new(Code::Syntax, file.span_of(part), message);

    let mut levels = LEVELS.into_iter();
    let Some((_, level)) = levels.find(|(name, _)| name.eq_ignore_ascii_case(line.level)) else {
        let message = format!("`{}` is no level of a report", excerpt(line.level));
        return Err(fault(line.level, message).help(LINE_HELP).into());
    };
    if line.rule.is_empty() {
        let message = format!("no check follows `{}`", line.level);
        return Err(fault(line.level, message).help(LINE_HELP).into());
    }

    let listed = if let Some(path) = line.query() {
        Listed::Query(path.into())
    } else if let Some(check) = Check::named(line.rule) {
        Listed::Check(check.name)
    } else {
        let message = format!("the report has no check named `{}`", excerpt(line.rule));
        let likely = closest(line.rule, Check::all().map(|check| check.name));
        let otherwise = "`hootc explain obo` lists the checks; a query is written `file:PATH`";
        return Err(fault(line.rule, message).suggest(likely, otherwise).into());
    };
    Ok(Entry {
        listed,
        level,
        span: file.span_of(line.rule),
    })
}
