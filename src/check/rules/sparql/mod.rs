//! SPARQL 1.1 over our own statements, by spargebra and spareval. As a rule, each distinct row of a
//! SELECT is a violation.

mod budget;
mod dataset;
mod prebinding;
mod query;
mod replace;
mod survey;
mod tokens;
mod walk;

use foldhash::HashSet;
use oxrdf::Term;

pub(super) use self::budget::steps_taken;
pub(crate) use self::dataset::{spelt, term_of};
pub(super) use self::prebinding::with_path;
pub(crate) use self::query::{Answer, Query, Rows, on_large_stack};
use super::{Rule, RuleGraph, Violation};
use crate::check::Context;
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::rdf::TermId;
use crate::source::SourceFile;

type Outcome<T> = Result<T, Box<Diagnostic>>;

pub(super) fn check(
    context: &Context<'_>,
    graph: &RuleGraph<'_>,
    rule: &Rule,
    file: &SourceFile,
) -> Vec<Diagnostic> {
    let outcome: Outcome<_> = on_large_stack(|| {
        let query = Query::of_file(file)?;
        if !query.is_select() {
            let finding = Diagnostic::new(Code::Syntax, query.span, "a rule must be a SELECT");
            return Err(finding
                .help("each row that it selects is a violation")
                .into());
        }
        Ok((query.span, query.run(graph)?))
    });
    let (span, rows) = match outcome {
        Ok((span, Answer::Rows(rows))) => (span, rows),
        Ok(_) => return Vec::new(),
        Err(fault) => return vec![*fault],
    };

    let name = file.path.file_stem().unwrap_or_default().to_string_lossy();
    let comment = opening_comment(file.text());
    let mut seen = HashSet::default();
    let mut findings = Vec::new();
    for values in rows.values.iter().filter(|values| seen.insert(*values)) {
        let row = Row::new(context, graph, &rows, values);
        let shown = row.shown.join(", ");
        let (message, label) = match row.message.or_else(|| comment.clone()) {
            Some(message) => (message, Some(shown).filter(|shown| !shown.is_empty())),
            None if shown.is_empty() => (format!("`{name}` selects a row"), None),
            None => (format!("`{name}` selects {shown}"), None),
        };

        let finding = rule.finding(Violation {
            rule: name.to_string(),
            level: rule.level,
            written_at: Some(span),
            message,
            span: graph
                .place(&row.known)
                .map_or(span, |statement| statement.span),
            terms: row.terms,
        });
        findings.extend(finding.map(|finding| Diagnostic { label, ..finding }));
    }
    findings
}

/// One row, in the forms that a finding needs.
#[derive(Default)]
struct Row {
    /// The value of `?message`. It is in none of the other fields.
    message: Option<String>,
    /// The values that the ontology has.
    known: Vec<TermId>,
    terms: Vec<String>,
    /// As in "?entity = `goat`".
    shown: Vec<String>,
}

impl Row {
    fn new(
        context: &Context<'_>,
        graph: &RuleGraph<'_>,
        rows: &Rows,
        values: &[Option<Term>],
    ) -> Self {
        let mut row = Self::default();
        for (variable, value) in rows.variables.iter().zip(values) {
            let Some(value) = value else { continue };
            if variable.as_str() == "message"
                && let Term::Literal(text) = value
            {
                row.message = Some(text.value().into());
                continue;
            }

            let known = term_of(graph.terms, value);
            let (name, full) = match (known, value) {
                (Some(term), _) => (context.naming.name(term), context.naming.full(term)),
                (None, Term::NamedNode(iri)) => (iri.to_string(), iri.as_str().into()),
                (None, Term::Literal(literal)) => {
                    (format!("{:?}", literal.value()), literal.to_string())
                }
                (None, _) => ("[]".into(), "[]".into()),
            };
            row.known.extend(known);
            row.terms.push(full);
            row.shown.push(format!("{variable} = `{}`", excerpt(&name)));
        }
        row
    }
}

/// The first paragraph of the comment at the top of a query, on one line.
fn opening_comment(text: &str) -> Option<String> {
    let lines = text.trim_start().lines().map(str::trim);
    let comment = lines.map_while(|line| line.strip_prefix('#'));
    // A row of marks is only a frame around the words.
    let words = comment.map(|line| line.trim_matches(['#', '-', '=', '*', ' ', '\t']));
    let paragraph: Vec<&str> = words
        .skip_while(|line| line.is_empty())
        .take_while(|line| !line.is_empty())
        .collect();
    Some(paragraph.join(" ")).filter(|text| !text.is_empty())
}
