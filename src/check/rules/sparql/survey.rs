//! The faults of a query that its tokens show.

use std::ops::Range;

use spareval::{QueryEvaluator, QueryResults};
use spargebra::SparqlParser;

use super::query::Outcome;
use super::tokens::{Kind, Token};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::limits;
use crate::names::closest;
use crate::source::Span;

pub(super) struct Survey<'s> {
    pub(super) tokens: &'s [Token<'s>],
    pub(super) place: &'s dyn Fn(Range<usize>) -> Span,
}

impl Survey<'_> {
    fn fault(&self, code: Code, token: &Token<'_>, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(code, (self.place)(token.range.clone()), message)
    }

    pub(super) fn size(&self) -> Outcome<()> {
        if let Some(token) = self.tokens.get(limits::QUERY_TOKENS) {
            let message = format!(
                "this query has more than {} words and marks",
                limits::QUERY_TOKENS
            );
            return Err(self.fault(Code::LimitExceeded, token, message).into());
        }
        let mut depth = 0_usize;
        for token in self.tokens {
            match token.kind {
                Kind::Mark('(' | '[' | '{') => depth += 1,
                Kind::Mark(')' | ']' | '}') => depth = depth.saturating_sub(1),
                _ => {}
            }
            if depth > limits::QUERY_NESTING {
                let message = format!(
                    "brackets are nested more than {} deep",
                    limits::QUERY_NESTING
                );
                return Err(self.fault(Code::LimitExceeded, token, message).into());
            }
        }
        Ok(())
    }

    /// Either would leave a query with no rows, and a rule with a pass that means nothing.
    pub(super) fn remote_data(&self) -> Outcome<()> {
        let Some(token) = self
            .tokens
            .iter()
            .find(|token| token.is("SERVICE") || token.is("FROM"))
        else {
            return Ok(());
        };
        let message = format!(
            "`{}` is not supported: a query sees the project and nothing else",
            token.text
        );
        let help = "list the other ontology under `imports`, and run over `imports`";
        Err(self.fault(Code::Syntax, token, message).help(help).into())
    }

    pub(super) fn prefixes(&self) -> Outcome<()> {
        let declarations = self.tokens.windows(2).filter(|pair| pair[0].is("PREFIX"));
        let declared: Vec<&str> = declarations.filter_map(|pair| pair[1].prefix()).collect();
        for token in self.tokens {
            // `PREFIX:` declares the empty prefix, with no space between.
            if let Some(prefix) = token.prefix()
                && !declared.contains(&prefix)
                && !self
                    .tokens
                    .iter()
                    .any(|other| other.is(&format!("PREFIX{prefix}:")))
                && !prefix.to_ascii_uppercase().starts_with("PREFIX")
            {
                let message = format!("the prefix `{}` is not declared", excerpt(prefix));
                let help = format!(
                    "add a line such as `PREFIX {}: <https://example.org/>`",
                    excerpt(prefix)
                );
                let suggestion = closest(prefix, declared.iter().copied());
                return Err(self
                    .fault(Code::UndeclaredPrefix, token, message)
                    .suggest(suggestion, help)
                    .into());
            }
        }
        Ok(())
    }

    /// The parser gives its position only in its message, as `error at LINE:COLUMN`. Nothing else of
    /// that message is used, and without a position the fault stands at the first token.
    pub(super) fn syntax_error(&self, text: &str, error: &str) -> Box<Diagnostic> {
        let Some(offset) = offset_in(text, error) else {
            let start = self
                .tokens
                .first()
                .map_or(0..0, |token| token.range.clone());
            let message = format!("this is no valid SPARQL: {}", excerpt(error));
            return Diagnostic::new(Code::Syntax, (self.place)(start), message).into();
        };
        let found = self.tokens.iter().find(|token| token.range.end > offset);
        let finding = match (found, self.tokens.last()) {
            (Some(token), _) => self.fault(
                Code::Syntax,
                token,
                format!("the query stops making sense at `{}`", excerpt(token.text)),
            ),
            (None, Some(last)) => self
                .fault(Code::Syntax, last, "the query is not valid as a whole")
                .help("a bracket may be missing, or a selected variable is neither grouped nor aggregated"),
            (None, None) => Diagnostic::new(Code::Syntax, (self.place)(0..0), "this file holds no query"),
        };
        finding.into()
    }

    /// SPARQL takes a faulty pattern for a filter that fails, so a rule with one would always pass.
    pub(super) fn regular_expressions(&self) -> Outcome<()> {
        for (place, function) in self.tokens.iter().enumerate() {
            let flags_at = match function {
                _ if function.is("REGEX") => 2,
                _ if function.is("REPLACE") => 3,
                _ => continue,
            };
            let arguments = arguments(&self.tokens[place + 1..]);
            let string = |index: usize| match arguments.get(index) {
                Some([only]) if only.kind == Kind::String => Some(only),
                _ => None,
            };
            if let Some(pattern) = string(1)
                && !is_valid(
                    pattern.text,
                    string(flags_at).map_or("''", |flags| flags.text),
                )
            {
                let finding = self.fault(
                    Code::Syntax,
                    pattern,
                    "this is no regular expression of SPARQL",
                );
                return Err(finding
                    .help("look-ahead, look-behind and back references are not supported")
                    .into());
            }
        }
        Ok(())
    }
}

fn offset_in(text: &str, error: &str) -> Option<usize> {
    let mut numbers = error
        .strip_prefix("error at ")?
        .split(':')
        .map(str::parse::<usize>);
    let (line, column) = (numbers.next()?.ok()?, numbers.next()?.ok()?);
    let start: usize = text
        .split_inclusive('\n')
        .take(line.checked_sub(1)?)
        .map(str::len)
        .sum();
    let within = text[start..].char_indices().nth(column.checked_sub(1)?);
    Some(within.map_or(text.len(), |(at, _)| start + at))
}

/// The tokens of each argument of a call, given those from its opening bracket on.
fn arguments<'t>(tokens: &'t [Token<'t>]) -> Vec<&'t [Token<'t>]> {
    let mut arguments = Vec::new();
    let (mut depth, mut start) = (0, 1);
    for (place, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Mark(',' | ')') if depth == 1 => {
                arguments.push(&tokens[start..place]);
                start = place + 1;
                if token.kind == Kind::Mark(')') {
                    break;
                }
            }
            Kind::Mark('(' | '{') => depth += 1,
            Kind::Mark(')' | '}') => depth -= 1,
            _ => {}
        }
    }
    arguments
}

/// Asks the evaluator itself. Both are written as SPARQL strings.
fn is_valid(pattern: &str, flags: &str) -> bool {
    let question =
        format!("ASK {{ BIND(REGEX('', {pattern}, {flags}) AS ?result) FILTER(BOUND(?result)) }}");
    let Ok(question) = SparqlParser::new().parse_query(&question) else {
        return true;
    };
    let nothing = oxrdf::Dataset::new();
    let answer = QueryEvaluator::new().prepare(&question).execute(&nothing);
    matches!(answer, Ok(QueryResults::Boolean(true)))
}
