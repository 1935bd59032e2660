//! Reads one construct into a tree of keywords and terms. `owl::assemble` checks its grammar.

use std::ops::Range;

use super::lexer::{Kind, Lexer, Token};
use crate::diagnostic::{CURLY_HELP, CURLY_QUOTES, Code, Diagnostic, excerpt};
use crate::limits;
use crate::names::closest;
use crate::owl::Keyword;
use crate::owl::assemble::{Content, Node};
use crate::rdf::{TermId, vocab};
use crate::source::{SourceFile, Span};
use crate::syntax::intake::{Base, FAULTY, Intake};
use crate::syntax::name_cache::NameCache;
use crate::syntax::prefix_table::PrefixTable;
use crate::syntax::quoted::unescape_owl;

/// An error ends the axiom that is being read.
pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

pub(super) struct Parser<'a, 'i> {
    file: &'a SourceFile,
    pub(super) intake: &'i mut Intake<'a>,
    lexer: Lexer<'a>,
    /// Where the part that is read ends.
    pub(super) end: usize,
    /// The next token, which is never a comment.
    pub(super) token: Token,
    pub(super) previous: Token,

    pub(super) prefixes: PrefixTable,
    names: NameCache<'a, TermId>,
    base: Base,
    /// Room for one IRI in full, or the text of one literal.
    scratch: String,

    /// The construct that was read last.
    pub(super) nodes: Vec<Node>,
    /// Whether one of its terms is at fault, and has its own finding.
    pub(super) has_faulty_term: bool,
}

impl<'a, 'i> Parser<'a, 'i> {
    pub(super) fn new(file: &'a SourceFile, intake: &'i mut Intake<'a>) -> Self {
        let nothing = Token {
            kind: Kind::End,
            start: 0,
            end: 0,
        };
        let mut parser = Self {
            file,
            intake,
            lexer: Lexer::new(file.text(), 0..file.text().len()),
            end: file.text().len(),
            token: nothing,
            previous: nothing,
            prefixes: PrefixTable::new("add a line such as `Prefix(ex:=<https://example.org/>)`"),
            names: NameCache::new(),
            base: Base::of(file),
            scratch: String::new(),
            nodes: Vec::new(),
            has_faulty_term: false,
        };
        parser.advance();
        parser
    }

    /// Goes on with this part of the file, as if nothing came after it.
    pub(super) fn seek(&mut self, range: Range<usize>) {
        self.end = range.end;
        self.lexer = Lexer::new(self.text(), range);
        self.advance();
    }

    /// Takes the next token.
    pub(super) fn advance(&mut self) -> Token {
        self.previous = self.token;
        self.token = self.lexer.token();
        while self.token.kind == Kind::Comment {
            self.intake.record_comment(self.span(self.token));
            self.token = self.lexer.token();
        }
        self.previous
    }

    pub(super) fn expect(&mut self, kind: Kind, expected: &str) -> Parsed<Token> {
        if self.token.kind == kind {
            Ok(self.advance())
        } else {
            Err(self.unexpected(self.token, expected))
        }
    }

    pub(super) fn text(&self) -> &'a str {
        self.file.text()
    }

    fn slice(&self, token: Token) -> &'a str {
        &self.text()[token.range()]
    }

    pub(super) fn span(&self, token: Token) -> Span {
        Span::new(self.file.id, token.range())
    }

    /// From the start of `first` to the end of the last token that was taken.
    pub(super) fn span_since(&self, first: Token) -> Span {
        self.span(first).to(self.span(self.previous))
    }

    pub(super) fn keyword_ahead(&self) -> Option<Keyword> {
        Keyword::from_name(self.slice(self.token))
    }

    pub(super) fn is_at_name(&self) -> bool {
        match self.token.kind {
            Kind::Iri => true,
            Kind::Word => self.slice(self.token).contains(':'),
            _ => false,
        }
    }

    /// `prefixDeclaration := 'Prefix' '(' prefixName '=' fullIRI ')'`
    pub(super) fn prefix(&mut self) -> Parsed<()> {
        const NAME: &str = "a prefix with its colon, such as `ex:`";
        let first = self.advance();
        self.expect(Kind::Open, "`(`")?;
        let name = self.expect(Kind::Word, NAME)?;
        let Some(prefix) = self.slice(name).strip_suffix(':') else {
            return Err(self.unexpected(name, NAME));
        };
        self.expect(Kind::Equals, "`=`")?;
        let iri = self.expect(Kind::Iri, "an IRI in angle brackets")?;
        let closing = self.expect(Kind::Close, "`)`");

        let reference = &self.text()[iri.start + 1..iri.end - 1];
        self.base.resolve(reference, &mut self.scratch);
        let span = self.span_since(first);
        self.prefixes
            .declare(prefix, &self.scratch, span, self.intake);
        self.names.clear();
        closing.map(drop)
    }

    /// Reads a keyword and its operands into [`Self::nodes`].
    pub(super) fn construct(&mut self) -> Parsed<()> {
        self.nodes.clear();
        self.has_faulty_term = false;
        if self.token.kind != Kind::Word || self.is_at_name() {
            return Err(self.unexpected(self.token, "an axiom"));
        }
        self.keyword_and_operands(0)
    }

    fn keyword_and_operands(&mut self, depth: usize) -> Parsed<()> {
        let Some(keyword) = self.keyword_ahead() else {
            return Err(self.unknown_word());
        };
        let first = self.advance();
        self.expect(Kind::Open, "`(`")?;
        self.operands(Content::Construct(keyword), first, depth)
    }

    /// Reads up to the bracket that closes what `first` has opened.
    fn operands(&mut self, content: Content, first: Token, depth: usize) -> Parsed<()> {
        let opening = self.span_since(first);
        if depth > limits::NESTING {
            let message = format!("brackets are nested more than {} deep", limits::NESTING);
            return Err(Diagnostic::new(Code::LimitExceeded, opening, message).into());
        }
        let root = self.nodes.len();
        self.push(content, opening);

        while self.token.kind != Kind::Close {
            self.operand(opening, depth + 1)?;
        }
        self.advance();
        self.nodes[root].span = self.span_since(first);
        self.nodes[root].descendants = self.nodes.len() - root - 1;
        Ok(())
    }

    fn operand(&mut self, opening: Span, depth: usize) -> Parsed<()> {
        let first = self.token;
        let word = self.slice(first);
        let content = match first.kind {
            Kind::String => Content::Literal(self.literal()?),
            Kind::Word if word.starts_with("_:") => {
                self.advance();
                Content::Anonymous(self.intake.labelled_blank(&word[2..], self.span(first)))
            }
            _ if self.is_at_name() => Content::Iri(self.name()),
            Kind::Word if word.bytes().all(|byte| byte.is_ascii_digit()) => {
                self.advance();
                Content::Count(self.intake.typed(word, vocab::NON_NEGATIVE_INTEGER))
            }
            Kind::Open => {
                self.advance();
                return self.operands(Content::Group, first, depth);
            }
            // An axiom never stands within another.
            Kind::Word if !self.keyword_ahead().is_some_and(starts_item) => {
                return self.keyword_and_operands(depth);
            }
            Kind::Word | Kind::End => {
                let finding = Diagnostic::new(Code::Syntax, opening, "this bracket is not closed");
                return Err(finding.help("add the missing `)`").into());
            }
            _ => return Err(self.unexpected(first, "an operand or `)`")),
        };
        self.push(content, self.span_since(first));
        Ok(())
    }

    fn push(&mut self, content: Content, span: Span) {
        self.has_faulty_term |= matches!(content, Content::Iri(FAULTY) | Content::Literal(FAULTY));
        self.nodes.push(Node {
            content,
            span,
            descendants: 0,
        });
    }

    /// Takes an IRI, in full or with a prefix.
    pub(super) fn name(&mut self) -> TermId {
        let token = self.advance();
        let (written, span) = (self.slice(token), self.span(token));
        if let Some(term) = self.names.get(written) {
            return term;
        }

        let (term, name) = if token.kind == Kind::Iri {
            self.base
                .resolve(&written[1..written.len() - 1], &mut self.scratch);
            let term = self.intake.repaired_iri(&self.scratch, span);
            self.intake.warn_if_repaired(term, span);
            (term, span.part(1..written.len() - 1))
        } else {
            let (prefix, local) = written.split_once(':').unwrap_or_default();
            (self.prefixes.expand(prefix, local, span, self.intake), span)
        };
        if self.intake.is_recording() {
            self.intake.record(term, name, None);
        } else if term != FAULTY {
            self.names.insert(written, term);
        }
        term
    }

    /// `quotedString`, `quotedString languageTag`, or `quotedString '^^' Datatype`
    fn literal(&mut self) -> Parsed<TermId> {
        let string = self.advance();
        let quoted = &self.text()[string.start + 1..string.end - 1];
        let mut language = "";
        let mut datatype = vocab::STRING;
        match self.token.kind {
            Kind::Language if self.token.range().len() > 1 => {
                language = &self.slice(self.token)[1..];
                self.advance();
            }
            Kind::Carets => {
                self.advance();
                if !self.is_at_name() {
                    return Err(self.unexpected(self.token, "a datatype"));
                }
                datatype = self.name();
            }
            Kind::Word if self.token.start == string.end => {
                let span = self.span(string).part(quoted.len() + 1..quoted.len() + 2);
                let finding = Diagnostic::new(Code::Syntax, span, "this quote ends the string");
                return Err(finding
                    .help("write `\\\"` for a quote within a string")
                    .into());
            }
            _ => {}
        }

        let text = unescape_owl(quoted, &mut self.scratch);
        let span = Span::new(self.file.id, self.previous.range());
        let literal = self.intake.owl_literal(text, datatype, language, span);
        self.intake.record(literal, self.file.span_of(quoted), None);
        Ok(literal)
    }

    fn unknown_word(&self) -> Box<Diagnostic> {
        let word = self.slice(self.token);
        let message = format!("`{}` is neither a keyword nor a name", excerpt(word));
        let finding = Diagnostic::new(Code::Syntax, self.span(self.token), message);
        if word.starts_with(CURLY_QUOTES) {
            return finding.help(CURLY_HELP).into();
        }
        let keywords = Keyword::ALL.iter().map(|keyword| keyword.name());
        let help = "a name has a prefix, as in `:Lime`, or stands in angle brackets";
        finding.suggest(closest(word, keywords), help).into()
    }

    pub(super) fn unexpected(&self, token: Token, expected: &str) -> Box<Diagnostic> {
        let message = match token.kind {
            Kind::UnclosedIri => "this IRI is not closed with `>`".into(),
            Kind::UnclosedString => "this string is not closed".into(),
            Kind::End => format!("expected {expected}, found the end of the file"),
            Kind::String => format!("expected {expected}, found a literal"),
            _ => format!(
                "expected {expected}, found `{}`",
                excerpt(self.slice(token))
            ),
        };
        Diagnostic::new(Code::Syntax, self.span(token), message).into()
    }
}

/// Whether a keyword can only stand at the top of a document, or directly within `Ontology(…)`.
pub(super) fn starts_item(keyword: Keyword) -> bool {
    keyword.is_axiom()
        || matches!(
            keyword,
            Keyword::Prefix | Keyword::Ontology | Keyword::Import
        )
}
