//! Parses a subject block of the later revision, with its literals, nested nodes and lists.

use std::borrow::Cow;

use super::lines::Line;
use super::scan::{Parsed, Scanner};
use super::{HootFile, Mention, Node};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::rdf::{TermId, datatypes, vocab};
use crate::source::Span;
use crate::syntax::quoted;

pub(super) fn parse<'s>(
    document: &mut HootFile<'s>,
    head: Line<'s>,
    body: &[Line<'s>],
) -> Parsed<()> {
    let mut scanner = document.scan(head.text.strip_suffix(':').unwrap_or(head.text));
    let subject = if scanner.eat("[]") {
        document.mention(Mention::Anonymous)
    } else {
        document.name(&mut scanner, "a subject")?
    };
    scanner.end("`:`")?;
    let level = body.first().map_or(0, |line| line.level());
    let mut parser = Parser {
        document,
        scanner,
        lines: body,
        depth: 0,
    };
    while let Some(line) = parser.next_line() {
        if let Err(finding) = parser.statements(subject, line, level) {
            parser.document.diagnostics.push(*finding);
            // The rest of a faulty statement would only give more findings for the same cause.
            let continues =
                |line: &&Line<'_>| line.level() > level || line.text.starts_with([']', ')']);
            parser.lines = &parser.lines[parser.lines.iter().take_while(continues).count()..];
            parser.depth = 0;
        }
    }
    Ok(())
}

/// The literal that is next, if one in quotes is, with any language tag or datatype.
pub(super) fn literal<'s>(
    document: &mut HootFile<'s>,
    scanner: &mut Scanner<'s>,
) -> Parsed<Option<Node>> {
    let start = scanner.start();
    let Some(text) = scanner.string()? else {
        return Ok(None);
    };
    let span = scanner.since(start).without_marks();
    let literal = with_ending(document, scanner, text)?;
    document.texts.push((literal, span));
    Ok(Some(literal))
}

fn with_ending<'s>(
    document: &mut HootFile<'s>,
    scanner: &mut Scanner<'s>,
    text: Cow<'s, str>,
) -> Parsed<Node> {
    if scanner.eat("^^") {
        if scanner.rest().starts_with("_:") {
            return Err(scanner.expected("a datatype's IRI"));
        }
        let datatype = document.name(scanner, "a datatype")?;
        return Ok(document.mention(Mention::Typed(text, datatype)));
    }
    if !scanner.eat("@") {
        return Ok(document.plain(text));
    }
    if !quoted::is_turtle_tag(scanner.peek_word()) {
        return Err(scanner.expected("a language tag"));
    }
    Ok(document.mention(Mention::Tagged(text, scanner.word())))
}

/// The datatype of a word that is a literal without quotes, as in Turtle.
pub(super) fn bare_datatype(word: &str) -> Option<TermId> {
    match word {
        "true" | "false" => Some(vocab::BOOLEAN),
        _ if !word.ends_with(|c: char| c.is_ascii_digit()) => None,
        _ if datatypes::is_integer(word) => Some(vocab::INTEGER),
        _ if datatypes::is_decimal(word) => Some(vocab::DECIMAL),
        _ => datatypes::is_floating(word).then_some(vocab::DOUBLE),
    }
}

struct Parser<'a, 's> {
    document: &'a mut HootFile<'s>,
    scanner: Scanner<'s>,
    /// The lines after the scanner's.
    lines: &'a [Line<'s>],
    depth: usize,
}

impl<'s> Parser<'_, 's> {
    fn next_line(&mut self) -> Option<Line<'s>> {
        let line = *self.lines.split_off_first()?;
        self.scanner = self.document.scan(line.text);
        Some(line)
    }

    /// A predicate and its objects. `level` is that of the subject's first predicate.
    fn statements(&mut self, subject: Node, line: Line<'s>, level: usize) -> Parsed<()> {
        if line.level() > level {
            let message = "expected a predicate at the indent of those before it";
            let finding = self.document.finding(Code::Syntax, line.text, message);
            return Err(finding
                .help("a nested node opens with `[` at the end of the line above")
                .into());
        }
        let mut start = self.scanner.start();
        let predicate = match self.scanner.peek_word() {
            "a" => {
                self.scanner.word();
                Node::Builtin(vocab::TYPE)
            }
            word if word.is_empty() || word.starts_with("_:") => {
                return Err(self.scanner.expected("a predicate"));
            }
            _ => self.document.name(&mut self.scanner, "a predicate")?,
        };
        loop {
            let object = self.object("an object")?;
            self.document
                .triples
                .push(([subject, predicate, object], self.scanner.since(start)));
            if !self.scanner.eat(",") {
                return self.scanner.end("`,` or the end of the line");
            }
            start = self.scanner.start();
        }
    }

    fn object(&mut self, wanted: &str) -> Parsed<Node> {
        let start = self.scanner.start();
        if self.scanner.eat("[") {
            return self.nested(start, Self::node);
        }
        if self.scanner.eat("(") {
            return self.nested(start, Self::list);
        }
        if let Some(literal) = literal(self.document, &mut self.scanner)? {
            return Ok(literal);
        }
        match bare_datatype(self.scanner.peek_word()) {
            Some(datatype) => Ok(self.document.mention(Mention::Typed(
                self.scanner.word().into(),
                Node::Builtin(datatype),
            ))),
            None => self.document.name(&mut self.scanner, wanted),
        }
    }

    fn nested(&mut self, start: Span, parse: fn(&mut Self, Span) -> Parsed<Node>) -> Parsed<Node> {
        let bracket = self.scanner.since(start);
        if self.depth == limits::NESTING {
            let message = format!(
                "brackets are nested more than {} levels deep",
                limits::NESTING
            );
            let finding = Diagnostic::new(Code::LimitExceeded, bracket, message);
            // Indents need not follow the brackets, so nothing tells where this statement ends.
            self.lines = &[];
            return Err(finding
                .help("name an inner node, as in `_:part`, and give it a block of its own")
                .into());
        }
        self.depth += 1;
        let node = parse(self, bracket)?;
        self.depth -= 1;
        Ok(node)
    }

    fn node(&mut self, bracket: Span) -> Parsed<Node> {
        let node = self.document.mention(Mention::Anonymous);
        if self.scanner.eat("]") {
            return Ok(node);
        }
        self.scanner.end("`]` or the end of the line")?;
        let level = self.lines.first().map_or(0, |line| line.level());
        loop {
            let line = self.next_line().ok_or_else(|| unclosed(bracket, ']'))?;
            if self.scanner.eat("]") {
                return Ok(node);
            }
            if line.level() < level {
                return Err(unclosed(bracket, ']'));
            }
            self.statements(node, line, level)?;
        }
    }

    fn list(&mut self, bracket: Span) -> Parsed<Node> {
        let mut members = Vec::new();
        while !self.scanner.eat(")") {
            if self.scanner.rest().is_empty() {
                self.next_line().ok_or_else(|| unclosed(bracket, ')'))?;
            } else {
                members.push(self.object("a member of the list or `)`")?);
            }
        }
        Ok(self.document.list(&members, self.scanner.since(bracket)))
    }
}

fn unclosed(bracket: Span, closer: char) -> Box<Diagnostic> {
    Box::new(Diagnostic::new(
        Code::Syntax,
        bracket,
        format!("expected `{closer}` to close this bracket"),
    ))
}
