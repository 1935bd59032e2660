//! Reads a file of the Turtle family: whole, in pieces, or for its occurrences.

use std::ops::Range;

use memchr::memmem;

use super::lexer::{Flaw, Kind, Lexer, Token};
use super::parser::Parser;
use super::statements::Statements;
use crate::rdf::{Occurrences, Terms};
use crate::source::{LineEnd, SourceFile, Span};
use crate::syntax::intake::Task;
use crate::syntax::{Part, pieces};

/// What most statements end in, and little else does.
const END: &[u8] = b".\n";

pub(crate) fn read(file: &SourceFile, terms: &Terms) -> Vec<Part> {
    if let Some(parts) = read_in_pieces(file, terms) {
        return parts;
    }
    let mut parser = Parser::new(file, terms, Task::Whole);
    read_rest(&mut parser);
    vec![parser.intake.finish()]
}

/// Reads the file again. `terms` must hold those that [`read`] gave.
pub(crate) fn occurrences(file: &SourceFile, terms: &Terms) -> Occurrences {
    let mut parser = Parser::new(file, terms, Task::Occurrences);
    read_rest(&mut parser);
    parser.intake.into_occurrences()
}

/// Those of the statements around a span, read with the names of the prologue. `None` if the guess
/// at where these start and end was wrong.
pub(super) fn occurrences_around(
    file: &SourceFile,
    terms: &Terms,
    span: Span,
) -> Option<Occurrences> {
    let text = file.text().as_bytes();
    let mut parser = after_prologue(file, terms, Task::Occurrences);
    let start = memmem::rfind(&text[..span.range().start], END).map_or(0, |at| at + END.len());
    let from = span.range().end.saturating_sub(1);
    let end = memmem::find(&text[from..], END).map_or(text.len(), |at| from + at + END.len());

    parser.seek(start.max(parser.token.start).min(end)..end);
    read_rest(&mut parser);
    if parser.intake.builder.has_findings() {
        return None;
    }
    Some(parser.intake.into_occurrences())
}

/// Each string of a text, with its quotes.
pub(super) fn string_tokens(text: &str) -> impl Iterator<Item = Range<usize>> {
    let strings = Lexer::new(text, 0..text.len()).filter(|token| {
        matches!(
            token.kind,
            Kind::String { .. } | Kind::Flawed(Flaw::UnclosedString | Flaw::UnclosedLongString)
        )
    });
    strings.map(Token::range)
}

/// A carriage return that stands alone within a string is text, and ends no line.
pub(crate) fn first_line_end(text: &str) -> LineEnd {
    let line = text.split('\n').next().unwrap_or_default();
    let (line, line_end) = match line.strip_suffix('\r') {
        Some(line) => (line, LineEnd::CrLf),
        None => (line, LineEnd::Lf),
    };

    let returns = |text: &str| text.matches('\r').count();
    let in_strings: usize = string_tokens(line)
        .map(|string| returns(&line[string]))
        .sum();
    if returns(line) > in_strings || !text.contains('\n') {
        LineEnd::Cr
    } else {
        line_end
    }
}

fn read_rest(parser: &mut Parser<'_>) {
    if parser.dialect.is_line_based() {
        parser.lines();
    } else {
        Statements::new(parser).document();
    }
}

/// A parser that has read the directives at the top of the file.
fn after_prologue<'a>(file: &'a SourceFile, terms: &'a Terms, task: Task) -> Parser<'a> {
    let mut parser = Parser::new(file, terms, task);
    while !parser.dialect.is_line_based()
        && !parser.is_done()
        && let Some(directive) = parser.directive_ahead()
    {
        parser.directive(directive);
    }
    parser
}

/// Cuts after lines that end in a `.`. Each piece is read with the names of the prologue, so only the
/// last may change them.
fn read_in_pieces(file: &SourceFile, terms: &Terms) -> Option<Vec<Part>> {
    let text = file.text().as_bytes();
    if !pieces::is_worth_cutting(text.len()) {
        return None;
    }
    let body = after_prologue(file, terms, Task::Whole).token.start..text.len();

    pieces::read(
        body,
        |from| Some(from + memmem::find(&text[from..], END)? + END.len()),
        |piece, task| {
            let mut parser = after_prologue(file, terms, task);
            let (is_last, name_changes) = (piece.end == text.len(), parser.name_changes);
            parser.seek(piece);
            read_rest(&mut parser);

            if parser.intake.has_stopped() || (parser.name_changes > name_changes && !is_last) {
                return None;
            }
            Some(parser.intake.finish())
        },
    )
}
