//! Reads a query, with each fault at its place, and runs it within a budget.

use std::ops::Range;

use oxrdf::{Term, Triple, Variable};
use spareval::{QueryEvaluationError, QueryResults};
use spargebra::SparqlParser;

use super::Outcome;
use super::budget::{self, Exhausted, within_budget};
use super::dataset::{Dataset, length};
use super::replace;
use super::survey::Survey;
use super::tokens::tokens;
use crate::check::rules::RuleGraph;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::iri;
use crate::source::{SourceFile, Span};

/// A term that is spelt out takes as much room as this many that are not.
const SPELT: usize = 3;

/// The parser and the evaluator recurse as deep as a query is long, so a query must be read, run and
/// dropped within this.
pub(crate) fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    const STACK_BYTES: usize = 256 << 20;
    let mut work = Some(work);
    let outcome = std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        let thread = builder.spawn_scoped(scope, || work.take().map(|work| work()));
        let joined = thread.ok()?.join();
        joined.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    match (outcome, work) {
        (Some(outcome), _) => outcome,
        // The system gave no thread. Any real query fits this one's stack.
        (None, Some(work)) => work(),
        (None, None) => unreachable!("work that was taken has an outcome"),
    }
}

pub(crate) struct Query {
    pub(super) parsed: spargebra::Query,
    /// Its `SELECT` or the like, to the end of that line.
    pub(crate) span: Span,
    /// How many calls of `REPLACE` it has.
    pub(super) replacements: usize,
}

pub(crate) enum Answer {
    Rows(Rows),
    Boolean(bool),
    Triples(Vec<Triple>),
}

pub(crate) struct Rows {
    pub(crate) variables: Vec<Variable>,
    /// For each row, the value of each variable.
    pub(crate) values: Vec<Vec<Option<Term>>>,
}

impl Query {
    pub(crate) fn of_file(file: &SourceFile) -> Outcome<Self> {
        let name = file.path.file_name().unwrap_or_default().to_string_lossy();
        let base = format!("file:///{}", iri::escape(&name, false));
        Self::parse(file.text(), &base, |range| Span::new(file.id, range))
    }

    /// `place` gives the span for a range of `text`.
    pub(crate) fn parse(
        text: &str,
        base: &str,
        place: impl Fn(Range<usize>) -> Span,
    ) -> Outcome<Self> {
        let tokens = tokens(text);
        let survey = Survey {
            tokens: &tokens,
            place: &place,
        };
        survey.size()?;
        survey.remote_data()?;
        survey.prefixes()?;

        let parse = |text: &str| {
            let parser = SparqlParser::new().with_base_iri(base).unwrap_or_default();
            parser.parse_query(text)
        };
        let Ok(mut parsed) = parse(text) else {
            return Err(survey.syntax_error(|text| Some(parse(text).err()?.to_string())));
        };
        survey.regular_expressions()?;

        let forms = ["SELECT", "ASK", "CONSTRUCT", "DESCRIBE"];
        let form = tokens
            .iter()
            .find(|token| forms.iter().any(|form| token.is(form)));
        let start = form.map_or(0, |form| form.range.start);
        let line = text[start..].lines().next().unwrap_or_default().trim_end();
        Ok(Self {
            replacements: replace::wrap_arguments(&mut parsed),
            parsed,
            span: place(start..start + line.len()),
        })
    }

    pub(crate) fn is_select(&self) -> bool {
        matches!(self.parsed, spargebra::Query::Select { .. })
    }

    pub(crate) fn run(&self, graph: &RuleGraph<'_>) -> Outcome<Answer> {
        let (code, message) = match within_budget(graph.len(), || self.evaluate(graph)) {
            Ok(Ok(answer)) => return Ok(answer),
            Ok(Err(QueryEvaluationError::UnsupportedCustomFunction(name))) => (
                Code::Syntax,
                format!("the function {name} is not part of SPARQL 1.1"),
            ),
            Ok(Err(error)) => (Code::Syntax, format!("this query cannot run: {error}")),
            Err(Exhausted::Steps(most)) => (
                Code::LimitExceeded,
                format!("this query takes more than {most} steps"),
            ),
            Err(Exhausted::Values(most)) => (
                Code::LimitExceeded,
                format!("this query holds more than {most} values at once"),
            ),
        };
        let mut finding = Diagnostic::new(code, self.span, message);
        if code == Code::LimitExceeded {
            finding = finding.help("patterns that share no variable multiply each other's rows; join them, or narrow them");
        }
        Err(finding.into())
    }

    fn evaluate(&self, graph: &RuleGraph<'_>) -> Result<Answer, QueryEvaluationError> {
        let evaluator = replace::evaluator(self.replacements);
        let prepared = evaluator.prepare(&self.parsed);

        let hold = |term: &Term| budget::hold(SPELT + budget::weight(length(term)));
        Ok(match prepared.execute(Dataset(graph))? {
            QueryResults::Boolean(truth) => Answer::Boolean(truth),
            QueryResults::Solutions(solutions) => {
                let variables = solutions.variables().to_vec();
                let mut values = Vec::new();
                for solution in solutions {
                    let row = solution?.values().to_vec();
                    budget::hold(1);
                    row.iter().flatten().for_each(hold);
                    values.push(row);
                }
                Answer::Rows(Rows { variables, values })
            }
            QueryResults::Graph(triples) => {
                let mut all = Vec::new();
                for triple in triples {
                    let triple = triple?;
                    budget::hold(4 * SPELT);
                    hold(&triple.object);
                    all.push(triple);
                }
                Answer::Triples(all)
            }
        })
    }
}
