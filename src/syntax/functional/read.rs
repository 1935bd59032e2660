//! Reads a document: its prefixes, its header and its axioms. A fault costs one axiom.

use std::ops::Range;

use memchr::memchr_iter;

use super::lexer::Kind;
use super::parser::{Parsed, Parser, starts_item};
use crate::diagnostic::{Code, Diagnostic};
use crate::owl::Keyword;
use crate::owl::assemble::Tree;
use crate::rdf::{Occurrences, Terms};
use crate::source::SourceFile;
use crate::syntax::header::Header;
use crate::syntax::intake::{Intake, Task};
use crate::syntax::{Part, pieces};

pub(super) fn read(file: &SourceFile, terms: &Terms) -> Vec<Part> {
    if let Some(parts) = read_in_pieces(file, terms) {
        return parts;
    }
    let mut intake = Intake::new(file, terms, Task::Whole);
    read_into(file, &mut intake);
    vec![intake.finish()]
}

pub(super) fn occurrences(file: &SourceFile, terms: &Terms) -> Occurrences {
    let mut intake = Intake::new(file, terms, Task::Occurrences);
    read_into(file, &mut intake);
    intake.into_occurrences()
}

fn read_into<'a>(file: &'a SourceFile, intake: &mut Intake<'a>) {
    read_embedded(file, Header::default(), &[], intake);
}

/// Reads a document that is part of another, whose header is given, and whose `prefixes` need no declaration.
pub(in crate::syntax) fn read_embedded<'a>(
    file: &'a SourceFile,
    header: Header,
    prefixes: &[(&str, &str)],
    intake: &mut Intake<'a>,
) {
    let mut reader = Reader::new(file, intake);
    reader.header = header;
    reader.parser.prefixes.assume(prefixes);
    reader.prologue();
    reader.axioms();
    reader.closing();
}

/// Cuts before lines that start an axiom. Each piece reads the prologue for its names.
fn read_in_pieces(file: &SourceFile, terms: &Terms) -> Option<Vec<Part>> {
    let text = file.text();
    if !pieces::is_worth_cutting(text.len()) {
        return None;
    }
    pieces::read(
        0..text.len(),
        |from| next_item_line(text, from..text.len()),
        |piece, task| {
            let mut intake = Intake::new(file, terms, task);
            let mut reader = Reader::new(file, &mut intake);
            let before_header = reader.parser.intake.builder.checkpoint();
            reader.prologue();

            let body = reader.parser.token.start;
            if piece.start > 0 {
                reader.parser.intake.builder.drop_statements(before_header);
            }
            if piece.end < body {
                return None;
            }
            reader.parser.seek(piece.start.max(body)..piece.end);
            reader.axioms();

            if piece.end == text.len() {
                reader.closing();
            } else if reader.parser.token.kind != Kind::End {
                return None;
            }
            (!intake.has_stopped()).then(|| intake.finish())
        },
    )
}

/// Where the first line starts that opens an axiom or an import, after the start of `within`.
fn next_item_line(text: &str, within: Range<usize>) -> Option<usize> {
    let feeds = memchr_iter(b'\n', &text.as_bytes()[within.clone()]);
    let mut lines = feeds.map(|feed| within.start + feed + 1);
    lines.find(|&line| {
        let rest = text[line..within.end].trim_start_matches([' ', '\t']);
        let word = rest.split(|c: char| !c.is_ascii_alphabetic()).next();
        word.and_then(Keyword::from_name).is_some_and(starts_item)
    })
}

struct Reader<'a, 'i> {
    parser: Parser<'a, 'i>,
    header: Header,
    /// Whether text has been passed over after a fault, and perhaps a bracket with it.
    has_skipped: bool,
}

impl<'a, 'i> Reader<'a, 'i> {
    fn new(file: &'a SourceFile, intake: &'i mut Intake<'a>) -> Self {
        Self {
            parser: Parser::new(file, intake),
            header: Header::default(),
            has_skipped: false,
        }
    }

    /// `{ prefixDeclaration } 'Ontology' '(' [ ontologyIRI [ versionIRI ] ]`
    fn prologue(&mut self) {
        while self.parser.keyword_ahead() == Some(Keyword::Prefix) {
            self.recovering(|reader| reader.parser.prefix());
        }
        self.recovering(Self::opening);
    }

    fn opening(&mut self) -> Parsed<()> {
        let parser = &mut self.parser;
        if parser.keyword_ahead() != Some(Keyword::Ontology) {
            return Err(parser.unexpected(parser.token, "`Prefix(` or `Ontology(`"));
        }
        let first = parser.advance();
        parser.expect(Kind::Open, "`(`")?;

        if parser.is_at_name() {
            let iri = parser.name();
            self.header
                .name(iri, parser.span_since(first), parser.intake);
        }
        if parser.is_at_name() {
            let version = parser.name();
            let span = parser.span(parser.previous);
            self.header.version(version, span, parser.intake);
        }
        Ok(())
    }

    /// Reads up to the bracket that closes the ontology.
    fn axioms(&mut self) {
        while !matches!(self.parser.token.kind, Kind::Close | Kind::End)
            && !self.parser.intake.has_stopped()
        {
            self.recovering(Self::item);
        }
    }

    fn closing(&mut self) {
        while self.parser.token.kind == Kind::Close && !self.parser.intake.has_stopped() {
            let bracket = self.parser.advance();
            if self.parser.token.kind == Kind::End {
                return;
            }
            let message = "this bracket closes the ontology, and more follows";
            let finding = Diagnostic::new(Code::Syntax, self.parser.span(bracket), message);
            self.parser
                .intake
                .report(finding.help("remove it, or open its partner"));
            self.has_skipped = true;
            self.axioms();
        }
        if !self.has_skipped {
            let last = self.parser.span(self.parser.previous);
            let finding = Diagnostic::new(Code::Syntax, last, "the ontology is not closed")
                .label("the file ends after this")
                .help("add the missing `)`, or see whether the file was cut short");
            self.parser.intake.report(finding);
        }
    }

    /// An import, an annotation of the ontology, or an axiom.
    fn item(&mut self) -> Parsed<()> {
        let parser = &mut self.parser;
        if parser.keyword_ahead() == Some(Keyword::Prefix) {
            let span = parser.span(parser.token);
            let message = "a prefix must be declared before `Ontology(`";
            parser
                .intake
                .report(Diagnostic::new(Code::Syntax, span, message));
            return parser.prefix();
        }

        parser.construct()?;
        match Tree::first(&parser.nodes) {
            Some(tree) if !parser.has_faulty_term => self.header.state(tree, parser.intake),
            _ => Ok(()),
        }
    }

    /// After a fault, reading goes on at the next line that starts an axiom.
    fn recovering(&mut self, read: fn(&mut Self) -> Parsed<()>) {
        let start = self.parser.token.start;
        let Err(fault) = read(self) else { return };
        let parser = &mut self.parser;
        parser.intake.report(*fault);
        self.has_skipped = true;

        let is_at_item = parser.keyword_ahead().is_some_and(starts_item);
        if is_at_item {
            return;
        }
        let rest = parser.previous.end.clamp(start, parser.end)..parser.end;
        let line = next_item_line(parser.text(), rest).unwrap_or(parser.end);
        parser.seek(line..parser.end);
    }
}
