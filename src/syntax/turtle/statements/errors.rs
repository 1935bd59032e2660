//! Words the error of a statement, with a guess at what was meant, and goes on after it.

use super::{Bracket, Statements};
use crate::diagnostic::Diagnostic;
use crate::syntax::intake::FAULTY;
use crate::syntax::turtle::lexer::{Flaw, Kind, Token};
use crate::syntax::turtle::parser::Dialect;

impl Statements<'_, '_> {
    pub(super) fn missing_predicate(&self) -> Box<Diagnostic> {
        let finding = self.parser.unexpected("a predicate");
        let starts_object = matches!(
            self.parser.token.kind,
            Kind::String { .. }
                | Kind::Integer
                | Kind::Decimal
                | Kind::Double
                | Kind::BlankLabel
                | Kind::OpenBracket
                | Kind::OpenParenthesis
        );
        if starts_object {
            return self.blame_early_dot(finding);
        }
        if self.parser.token.kind == Kind::OpenBrace && self.parser.dialect == Dialect::Turtle {
            return finding
                .help("only TriG has graphs; such a file is named `.trig`")
                .into();
        }
        finding
    }

    pub(super) fn missing_object(&self) -> Box<Diagnostic> {
        if let Some(&Bracket { opener, .. }) = self.brackets.last()
            && opener.kind == Kind::OpenParenthesis
        {
            let finding = self.unclosed(opener, "a member of the list, or a `)`");
            if self.parser.token.kind == Kind::Comma {
                return finding
                    .help("only spaces stand between the members of a list")
                    .into();
            }
            return finding;
        }

        let finding = self.parser.unexpected("an object");
        let is_at_separator = matches!(
            self.parser.token.kind,
            Kind::Dot | Kind::Semicolon | Kind::Comma
        );
        if is_at_separator && self.indent(self.places.start) > self.indent(self.earlier.start) {
            return self.blame_early_dot(finding);
        }
        if self.parser.slice(self.parser.token) == "a" {
            return self.blame_late_semicolon(finding);
        }
        finding
    }

    /// A statement that lacks a term may be the rest of the one before:
    ///
    /// ```text
    /// :Lime a owl:Class .
    ///     rdfs:label "lime" .
    /// ```
    fn blame_early_dot(&self, finding: Box<Diagnostic>) -> Box<Diagnostic> {
        match self.earlier.dot {
            Some(dot) if !self.places.has_object && self.brackets.is_empty() => finding
                .related(
                    self.parser.span(dot.range()),
                    "this ends the statement before",
                )
                .help("to go on about the same subject, write `;` for the `.` before")
                .into(),
            _ => finding,
        }
    }

    pub(super) fn missing_dot(&self) -> Box<Diagnostic> {
        let finding = self
            .parser
            .missing_end("a `.` to end the statement, or a `;` or `,` to go on");
        self.blame_late_semicolon(finding)
    }

    /// A statement with a term too many may be two, if its last predicate stands where a subject would:
    ///
    /// ```text
    /// :Lime a owl:Class ;
    /// :Lemon a owl:Class .
    /// ```
    fn blame_late_semicolon(&self, finding: Box<Diagnostic>) -> Box<Diagnostic> {
        match self.places.semicolon {
            Some(semicolon)
                if !self.parser.is_on_new_line() && self.is_outdented(self.places.predicate) =>
            {
                finding
                    .related(
                        self.parser.span(semicolon.range()),
                        "this keeps the subject",
                    )
                    .help("to start on a new subject, write `.` for the `;` before")
                    .into()
            }
            _ => finding,
        }
    }

    pub(super) fn unclosed(&self, opener: Token, expected: &str) -> Box<Diagnostic> {
        let finding = self.parser.unexpected(expected);
        if matches!(self.parser.token.kind, Kind::Flawed(_)) {
            return finding;
        }
        finding
            .related(self.parser.span(opener.range()), "opened here")
            .into()
    }

    fn indent(&self, at: usize) -> usize {
        self.parser.indent_at(at).unwrap_or(0)
    }

    /// Whether the token at this offset starts a line, no further right than the statement does.
    fn is_outdented(&self, at: usize) -> bool {
        let indent = self.parser.indent_at(at);
        indent.is_some_and(|indent| indent <= self.indent(self.places.start))
    }

    /// Skips the rest of a faulty statement.
    pub(super) fn recover(&mut self) {
        let mut depth = self.brackets.len();
        self.brackets.clear();

        while !self.parser.is_done() && !self.parser.is_at_directive_on_new_line() {
            match self.parser.token.kind {
                Kind::CloseBrace if self.brace.is_some() => return,
                Kind::OpenBrace if self.may_open_graph() => return self.open_graph(FAULTY),
                Kind::OpenBracket | Kind::OpenParenthesis => depth += 1,
                Kind::CloseBracket | Kind::CloseParenthesis => depth = depth.saturating_sub(1),
                _ => {}
            }

            let skipped = self.parser.advance();
            // Within brackets, either the dot is the fault or a bracket is missing. The indent tells which.
            if self.seems_to_end_statement(skipped)
                && (depth == 0 || self.is_outdented(self.parser.token.start))
            {
                return;
            }
        }
    }

    fn seems_to_end_statement(&self, skipped: Token) -> bool {
        match skipped.kind {
            Kind::Dot => skipped.end < self.parser.token.start,
            // These take in the rest of their line.
            Kind::Flawed(Flaw::UnclosedString | Flaw::UnclosedIri) => {
                self.parser.slice(skipped).trim_end().ends_with('.')
                    && self.is_outdented(self.parser.token.start)
            }
            _ => false,
        }
    }
}
