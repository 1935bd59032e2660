//! The faults of a query that its tokens show.

use std::ops::Range;

use spareval::{QueryEvaluator, QueryResults};
use spargebra::SparqlParser;

use super::Outcome;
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

    /// Where the parser stops. It says that only in its message, as `error at LINE:COLUMN`, and it may
    /// have read a keyword's length beyond the fault. So it is given the query again, with wide gaps.
    pub(super) fn syntax_error(&self, parse: impl Fn(&str) -> Option<String>) -> Box<Diagnostic> {
        const GAP: &str = "                                ";
        let mut spread = String::new();
        let mut words: Vec<(usize, Range<usize>)> = Vec::new();
        for token in self.tokens {
            match words.last_mut() {
                Some((_, word)) if word.end == token.range.start => word.end = token.range.end,
                _ => {
                    spread.push_str(GAP);
                    words.push((spread.len(), token.range.clone()));
                }
            }
            spread.push_str(token.text);
        }
        spread.push_str(GAP);

        let offset = parse(&spread).and_then(|error| offset_in(&spread, &error));
        let within = offset.filter(|&offset| offset < spread.len());
        let word = within.and_then(|offset| words.iter().rfind(|(start, _)| *start <= offset));
        let finding = |range: &Range<usize>, message| {
            Diagnostic::new(Code::Syntax, (self.place)(range.clone()), message)
        };
        let finding = match (word, words.last()) {
            (Some((_, word)), _) => finding(word, "SPARQL does not allow this here"),
            (None, Some((_, last))) => finding(last, "the query is not valid as a whole")
                .help("a bracket may be missing, or a selected variable is neither grouped nor aggregated"),
            (None, None) => finding(&(0..0), "this file holds no query"),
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
