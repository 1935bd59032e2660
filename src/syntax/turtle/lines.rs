//! Parses N-Triples and N-Quads.

use super::lexer::Kind;
use super::parser::{Dialect, Parsed, Parser};
use crate::diagnostic::{Code, Diagnostic};
use crate::rdf::{Slot, TermId, vocab};

impl Parser<'_> {
    /// `nquadsDoc ::= statement? (EOL statement)* EOL?`
    pub(super) fn lines(&mut self) {
        while !self.is_done() {
            let start = self.token.start;
            if let Err(finding) = self.line() {
                self.intake.report(*finding);
                if self.token.start == start {
                    self.advance();
                }
                self.skip_line();
            }
        }
    }

    /// `statement ::= subject predicate object graphLabel? '.'`
    fn line(&mut self) -> Parsed<()> {
        let line = self.line_at(self.token.start);
        let subject = self.node("a subject, which must be an IRI or a blank node", None)?;

        if self.token.kind != Kind::Iri {
            return Err(self.unexpected_in_line("a predicate, which must be an IRI"));
        }
        let predicate = self.iri(None)?;
        let slot = Slot { subject, predicate };
        let object = self.line_object(slot)?;

        let is_at_label = matches!(self.token.kind, Kind::Iri | Kind::BlankLabel);
        let mut graph = vocab::DEFAULT_GRAPH;
        if is_at_label && self.dialect == Dialect::NQuads && !self.is_on_new_line() {
            graph = self.node("the name of a graph", None)?;
        }
        if !self.eat(Kind::Dot) {
            return Err(self.missing_end("a `.` to end the statement"));
        }

        if self.previous.end > line.range().end {
            let message = "expected the whole statement on this line";
            return Err(Diagnostic::new(Code::Syntax, line, message).into());
        }
        if self.token.kind != Kind::End && self.token.start < line.range().end {
            return Err(self.unexpected("the end of the line"));
        }
        self.intake.builder.graph = graph;
        self.intake.add(slot, object, line);
        Ok(())
    }

    /// `IRIREF | BLANK_NODE_LABEL`
    fn node(&mut self, expected: &str, object_of: Option<Slot>) -> Parsed<TermId> {
        match self.token.kind {
            Kind::Iri => self.iri(object_of),
            Kind::BlankLabel => Ok(self.labelled_blank()),
            _ => Err(self.unexpected_in_line(expected)),
        }
    }

    /// `object ::= IRIREF | BLANK_NODE_LABEL | literal`, with `literal ::= STRING_LITERAL_QUOTE ('^^' IRIREF | LANGTAG)?`
    fn line_object(&mut self, slot: Slot) -> Parsed<TermId> {
        let is_short_string = matches!(self.token.kind, Kind::String { is_long: false, .. });
        if is_short_string && self.slice(self.token).starts_with('"') {
            return self.string_literal(slot);
        }
        let expected =
            "an object, which must be an IRI, a blank node or a string in one pair of `\"`";
        self.node(expected, Some(slot))
    }

    fn unexpected_in_line(&self, expected: &str) -> Box<Diagnostic> {
        let finding = self.unexpected(expected);
        let is_turtle = self.token.kind == Kind::PrefixedName || self.directive_ahead().is_some();
        if is_turtle {
            return finding
                .help("this format has no prefixes and no base; a Turtle file is named `.ttl`")
                .into();
        }
        finding
    }

    /// Skips what is left of the line of the last token.
    pub(super) fn skip_line(&mut self) {
        while !self.is_done() && !self.is_on_new_line() {
            self.advance();
        }
    }
}
