//! What the parsers of the Turtle family share: the current token, the names in force, and the
//! line that a statement stands on.

use std::ops::Range;

use foldhash::{HashMap, HashSet};
use memchr::{memchr, memrchr};

use super::lexer::{INDENT, Kind, Lexer, Token};
use crate::diagnostic::Diagnostic;
use crate::format::Format;
use crate::rdf::{TermId, Terms};
use crate::source::{SourceFile, Span};
use crate::syntax::intake::{Base, Intake, Task};
use crate::syntax::name_cache::NameCache;

/// An error ends the statement that is being read.
pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    Turtle,
    TriG,
    NTriples,
    NQuads,
}

impl Dialect {
    fn of(file: &SourceFile) -> Self {
        match file.format {
            Some(Format::TriG) => Self::TriG,
            Some(Format::NTriples) => Self::NTriples,
            Some(Format::NQuads) => Self::NQuads,
            _ => Self::Turtle,
        }
    }

    /// Whether it has one statement on each line, with every term in full.
    pub(super) fn is_line_based(self) -> bool {
        matches!(self, Self::NTriples | Self::NQuads)
    }
}

pub(super) struct Prefix {
    /// `None` if its declaration is at fault, and has its own finding.
    pub(super) namespace: Option<String>,
    pub(super) declaration: Span,
}

pub(super) struct Parser<'a> {
    pub(super) file: &'a SourceFile,
    pub(super) text: &'a str,
    pub(super) dialect: Dialect,
    pub(super) intake: Intake<'a>,

    lexer: Lexer<'a>,
    /// The next token, which is never a comment.
    pub(super) token: Token,
    /// The last token that was taken.
    pub(super) previous: Token,

    pub(super) prefixes: HashMap<&'a str, Prefix>,
    pub(super) base: Base,
    pub(super) names: NameCache<'a, TermId>,
    /// How often a directive has given a prefix or the base a new meaning.
    pub(super) name_changes: usize,
    pub(super) undeclared_prefixes: HashSet<&'a str>,

    /// Room for the unescaped text of one term, and for one IRI in full.
    pub(super) unescaped: String,
    pub(super) expanded: String,

    /// The line that was asked for last, with and without the white space at its ends.
    line: Range<usize>,
    trimmed_line: Span,
}

impl<'a> Parser<'a> {
    pub(super) fn new(file: &'a SourceFile, terms: &'a Terms, task: Task) -> Self {
        let text = file.text();
        let nothing = Token {
            kind: Kind::End,
            start: 0,
            end: 0,
        };
        let mut parser = Self {
            file,
            text,
            dialect: Dialect::of(file),
            intake: Intake::new(file, terms, task),
            lexer: Lexer::new(text, 0..text.len()),
            token: nothing,
            previous: nothing,
            prefixes: HashMap::default(),
            base: Base::of(file),
            names: NameCache::new(),
            name_changes: 0,
            undeclared_prefixes: HashSet::default(),
            unescaped: String::new(),
            expanded: String::new(),
            line: 0..0,
            trimmed_line: Span::new(file.id, 0..0),
        };
        parser.advance();
        parser
    }

    /// Goes on with this part of the file, as if nothing came after it.
    pub(super) fn seek(&mut self, range: Range<usize>) {
        self.lexer = Lexer::new(self.text, range);
        self.advance();
    }

    /// Takes the next token.
    pub(super) fn advance(&mut self) -> Token {
        self.previous = self.token;
        self.token = self.lexer.token();
        while self.token.kind == Kind::Comment {
            self.intake.record_comment(self.span(self.token.range()));
            self.token = self.lexer.token();
        }
        self.previous
    }

    /// Takes the next token if it is of this kind.
    pub(super) fn eat(&mut self, kind: Kind) -> bool {
        let is_next = self.token.kind == kind;
        if is_next {
            self.advance();
        }
        is_next
    }

    pub(super) fn is_done(&self) -> bool {
        self.token.kind == Kind::End || self.intake.has_stopped()
    }

    pub(super) fn slice(&self, token: Token) -> &'a str {
        &self.text[token.range()]
    }

    pub(super) fn span(&self, range: Range<usize>) -> Span {
        Span::new(self.file.id, range)
    }

    /// The line that holds this offset, without the white space at its ends.
    pub(super) fn line_at(&mut self, at: usize) -> Span {
        if !self.line.contains(&at) {
            let bytes = self.text.as_bytes();
            let start = memrchr(b'\n', &bytes[..at]).map_or(0, |feed| feed + 1);
            let end = memchr(b'\n', &bytes[at..]).map_or(bytes.len(), |length| at + length);
            self.line = start..end;
            let mut line = &self.text[start..end];
            while let Some(rest) = line.strip_prefix(INDENT) {
                line = rest;
            }
            self.trimmed_line = self.file.span_of(line.trim_ascii());
        }
        self.trimmed_line
    }

    /// Whether a line ends between the last token and the next.
    pub(super) fn is_on_new_line(&self) -> bool {
        let gap = &self.text.as_bytes()[self.previous.end..self.token.start];
        gap.contains(&b'\n')
    }

    /// The indent of the token at this offset, if it is the first on its line.
    pub(super) fn indent_at(&self, at: usize) -> Option<usize> {
        let before = self.text[..at].trim_end_matches([' ', '\t']);
        if before.is_empty() || before.ends_with('\n') {
            Some(at - before.len())
        } else {
            None
        }
    }
}
