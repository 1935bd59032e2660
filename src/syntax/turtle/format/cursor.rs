//! Walks the tokens of a file, and keeps the comments and line breaks between them until they are asked for.

use crate::syntax::formatting::Lead;
use crate::syntax::turtle::lexer::{Kind, Lexer, Token};

pub(super) struct Cursor<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    /// The next token, which is never a comment.
    pub(super) token: Token,
    /// The white space before that token on its line, if nothing else is there.
    pub(super) indent: Option<&'a str>,
    /// A comment that shares its line with a token.
    comment: Option<&'a str>,
    pub(super) lead: Lead,
    has_line_break: bool,
}

/// What stood before an item.
pub(super) struct Gap {
    pub(super) lead: Lead,
    pub(super) has_line_break: bool,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut cursor = Self {
            text,
            lexer: Lexer::new(text, 0..text.len()),
            token: Token {
                kind: Kind::End,
                start: 0,
                end: 0,
            },
            indent: None,
            comment: None,
            lead: Lead::default(),
            has_line_break: false,
        };
        cursor.advance();
        cursor
    }

    pub(super) fn peek(&self) -> &'a str {
        &self.text[self.token.range()]
    }

    pub(super) fn is_after_space(&self) -> bool {
        self.text[..self.token.start].ends_with(' ')
    }

    /// Takes the next token.
    pub(super) fn advance(&mut self) -> &'a str {
        let taken = self.peek();
        loop {
            let end = self.token.end;
            self.token = self.lexer.token();
            let space = &self.text[end..self.token.start];

            self.indent = match space.rsplit_once('\n') {
                Some((_, indent)) => Some(indent),
                None if end == 0 => Some(space),
                None => None,
            };
            self.has_line_break |= self.indent.is_some();
            for _ in space.matches('\n').skip(1) {
                self.lead.push_blank_line();
            }
            if self.token.kind != Kind::Comment {
                return taken;
            }

            let comment = self.peek().trim_end();
            self.has_line_break = true;
            if self.indent.is_none() && self.comment.is_none() && !self.lead.has_comment() {
                self.comment = Some(comment);
            } else {
                self.lead.push_comment(comment);
            }
        }
    }

    pub(super) fn eat(&mut self, kind: Kind) -> bool {
        let is_next = self.token.kind == kind;
        if is_next {
            self.advance();
        }
        is_next
    }

    pub(super) fn take_comment(&mut self) -> Option<&'a str> {
        self.comment.take()
    }

    /// All since the last call. A comment that nothing took gets a line of its own.
    pub(super) fn take_gap(&mut self) -> Gap {
        let mut lead = std::mem::take(&mut self.lead);
        lead.0.splice(..0, self.comment.take().map(String::from));
        Gap {
            lead,
            has_line_break: std::mem::take(&mut self.has_line_break),
        }
    }
}
