//! Takes one line apart: `tag: value [xrefs] {qualifiers} ! comment`.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::escapes::{find_unescaped, unescape};
use super::tags::current_name;
use crate::diagnostic::{CURLY_HELP, CURLY_QUOTES, excerpt};

/// A part of a value as it is written, without its quotes. It is a slice of the file.
#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'a> {
    pub(super) raw: &'a str,
    pub(super) is_quoted: bool,
}

impl<'a> Word<'a> {
    fn bare(raw: &'a str) -> Self {
        Self {
            raw,
            is_quoted: false,
        }
    }

    pub(super) fn text(self) -> Cow<'a, str> {
        unescape(self.raw)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Xref<'a> {
    pub(super) id: Word<'a>,
    pub(super) description: Option<Word<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Qualifier<'a> {
    pub(super) key: Word<'a>,
    pub(super) value: Word<'a>,
}

#[derive(Debug)]
pub(super) struct Clause<'a> {
    /// By its name in OBO 1.4.
    pub(super) tag: &'a str,
    /// All but the comment.
    pub(super) written: &'a str,
    pub(super) words: SmallVec<[Word<'a>; 4]>,
    pub(super) xrefs: SmallVec<[Xref<'a>; 2]>,
    pub(super) qualifiers: Vec<Qualifier<'a>>,
    pub(super) comment: Option<&'a str>,
}

/// A fault at a slice of the file.
#[derive(Debug)]
pub(super) struct Fault<'a> {
    pub(super) at: &'a str,
    pub(super) message: String,
    pub(super) help: Option<&'static str>,
}

impl<'a> Fault<'a> {
    pub(super) fn new(at: &'a str, message: impl Into<String>) -> Self {
        Self {
            at,
            message: message.into(),
            help: None,
        }
    }

    pub(super) fn help(self, help: &'static str) -> Self {
        Self {
            help: Some(help),
            ..self
        }
    }
}

type Parsed<'a, T> = Result<T, Fault<'a>>;

/// The ways in which values are written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    /// One word that runs to the end of the line.
    Text,
    Words,
    WordsAndXrefs,
    /// One xref, whose id may hold spaces.
    Xref,
}

fn shape(tag: &str) -> Shape {
    match tag {
        "xref" => Shape::Xref,
        "def"
        | "synonym"
        | "exact_synonym"
        | "related_synonym"
        | "narrow_synonym"
        | "broad_synonym"
        | "expand_expression_to"
        | "expand_assertion_to" => Shape::WordsAndXrefs,
        "id"
        | "is_a"
        | "relationship"
        | "property_value"
        | "intersection_of"
        | "union_of"
        | "equivalent_to"
        | "disjoint_from"
        | "instance_of"
        | "subset"
        | "alt_id"
        | "replaced_by"
        | "consider"
        | "domain"
        | "range"
        | "inverse_of"
        | "transitive_over"
        | "holds_over_chain"
        | "equivalent_to_chain"
        | "disjoint_over"
        | "subsetdef"
        | "synonymtypedef"
        | "idspace" => Shape::Words,
        _ => Shape::Text,
    }
}

impl<'a> Clause<'a> {
    /// `line` is trimmed, and is neither blank, nor a comment, nor the heading of a frame.
    pub(super) fn parse(line: &'a str) -> Parsed<'a, Self> {
        let is_in_tag = |byte: u8| byte != b':' && !byte.is_ascii_whitespace() && byte != b'"';
        let (tag, rest) = line.split_at(line.bytes().take_while(|&b| is_in_tag(b)).count());
        let Some(rest) = rest.strip_prefix(':').filter(|_| !tag.is_empty()) else {
            let help = "a clause is `tag: value`, on one line; write `\\n` for a line break";
            return Err(Fault::new(line, "this line does not start with a tag").help(help));
        };

        let mut parser = Parser {
            rest: rest.trim_start(),
            clause: Self {
                tag: current_name(tag),
                written: line,
                words: SmallVec::new(),
                xrefs: SmallVec::new(),
                qualifiers: Vec::new(),
                comment: None,
            },
        };
        match shape(parser.clause.tag) {
            Shape::Text => parser.text(),
            Shape::Xref => parser.lone_xref()?,
            shape => parser.words(shape)?,
        }
        parser.end()
    }

    pub(super) fn qualifier(&self, key: &str) -> Option<Word<'a>> {
        let mut qualifiers = self.qualifiers.iter();
        let qualifier = qualifiers.find(|qualifier| qualifier.key.raw == key)?;
        Some(qualifier.value)
    }

    /// Whether its value is the one word `true`.
    pub(super) fn is_true(&self) -> bool {
        matches!(self.words[..], [word] if word.raw == "true")
    }

    /// A comment whose `!` touches running text, as in `comment: Take care! It bites.`
    pub(super) fn unintended_comment(&self) -> Option<&'a str> {
        let comment = self.comment?;
        let is_running_text = matches!(shape(self.tag), Shape::Text | Shape::Xref)
            && self.qualifiers.is_empty()
            && !self.written.ends_with('"');
        let touches = self.written.as_bytes().as_ptr_range().end == comment.as_ptr();
        (is_running_text && touches).then_some(comment)
    }
}

struct Parser<'a> {
    /// What is left of the line, from its next character that is no space.
    rest: &'a str,
    clause: Clause<'a>,
}

impl<'a> Parser<'a> {
    /// Takes so many bytes, and the spaces after them.
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        taken
    }

    fn take_if(&mut self, mark: char) -> bool {
        let is_there = self.rest.starts_with(mark);
        if is_there {
            self.take(1);
        }
        is_there
    }

    fn take_until(&mut self, marks: &[u8]) -> Word<'a> {
        let length = find_unescaped(self.rest, marks).unwrap_or(self.rest.len());
        Word::bare(self.take(length).trim_end())
    }

    /// Takes running text, up to a byte for which `is_end` holds when given the text from there on.
    fn take_text(&mut self, marks: &[u8], is_end: impl Fn(&'a str) -> bool) -> Word<'a> {
        let mut length = 0;
        loop {
            let Some(at) = find_unescaped(&self.rest[length..], marks) else {
                length = self.rest.len();
                break;
            };
            length += at;
            if is_end(&self.rest[length..]) {
                break;
            }
            length += 1;
        }
        Word::bare(self.take(length).trim_end())
    }

    fn quoted(&mut self) -> Parsed<'a, Word<'a>> {
        let Some(length) = find_unescaped(&self.rest[1..], b"\"") else {
            let help = "end it with `\"` on the same line; write `\\n` for a line break";
            return Err(Fault::new(self.rest, "this string is not closed").help(help));
        };
        Ok(Word {
            raw: &self.take(length + 2)[1..=length],
            is_quoted: true,
        })
    }

    fn quoted_if_any(&mut self) -> Parsed<'a, Option<Word<'a>>> {
        if self.rest.starts_with('"') {
            self.quoted().map(Some)
        } else {
            Ok(None)
        }
    }

    /// `UnquotedString`. A brace that opens no qualifiers is part of the text.
    fn text(&mut self) {
        let text = self.take_text(b"!{", |rest| !is_plain_brace(rest));
        if !text.raw.is_empty() {
            self.clause.words.push(text);
        }
    }

    /// `Xref ::= ID [ ws QuotedString ]`
    fn lone_xref(&mut self) -> Parsed<'a, ()> {
        let id = self.take_text(b"!{\"", |rest| !is_plain_brace(rest));
        let description = self.quoted_if_any()?;
        if !id.raw.is_empty() {
            self.clause.xrefs.push(Xref { id, description });
        }
        Ok(())
    }

    fn words(&mut self, shape: Shape) -> Parsed<'a, ()> {
        let has_xrefs = shape == Shape::WordsAndXrefs;
        while !self.rest.is_empty() && !self.rest.starts_with(['!', '{']) {
            if has_xrefs && self.rest.starts_with('[') {
                return self.xrefs();
            }
            let word = if self.rest.starts_with('"') {
                self.quoted()?
            } else if self.rest.starts_with(CURLY_QUOTES) {
                return Err(Fault::new(self.rest, "expected a straight quote").help(CURLY_HELP));
            } else {
                self.take_until(if has_xrefs { b" \t!{[" } else { b" \t!{" })
            };
            self.clause.words.push(word);
        }
        Ok(())
    }

    /// `XrefList ::= '[' [ XrefListItem { ',' ws XrefListItem } ] ']'`. A comma with no space after it
    /// is part of an id, as it often is in an address.
    fn xrefs(&mut self) -> Parsed<'a, ()> {
        let opening = self.take(1);
        while !self.take_if(']') {
            if self.rest.is_empty() {
                let fault = Fault::new(opening, "this list of xrefs is not closed");
                return Err(fault.help("add the missing `]`"));
            }
            let id = self.take_text(b",]\"{", |rest| match rest.as_bytes() {
                [b',', next, ..] => matches!(next, b' ' | b'\t' | b']'),
                _ => !is_plain_brace(rest),
            });
            let description = self.quoted_if_any()?;
            self.qualifiers()?;

            if !id.raw.is_empty() {
                self.clause.xrefs.push(Xref { id, description });
            } else if let Some(description) = description {
                return Err(Fault::new(description.raw, "this description has no xref"));
            }
            self.take_if(',');
        }
        Ok(())
    }

    /// `QualifierBlock ::= '{' Qualifier { ',' ws Qualifier } '}'`. OBO 1.2 needs no quotes around a value.
    fn qualifiers(&mut self) -> Parsed<'a, ()> {
        const HELP: &str = "qualifiers look like `{source=\"PMID:1\", comment=\"why\"}`";
        if !self.rest.starts_with('{') {
            return Ok(());
        }
        let opening = self.take(1);
        while !self.take_if('}') {
            if self.rest.is_empty() {
                return Err(Fault::new(opening, "these qualifiers are not closed").help(HELP));
            }
            let start = self.rest;
            let key = self.take_until(b"= ,}\"");
            if key.raw.is_empty() || !self.take_if('=') {
                return Err(Fault::new(start, "expected a qualifier").help(HELP));
            }
            let value = match self.quoted_if_any()? {
                Some(value) => value,
                None => self.take_until(b",}"),
            };
            self.clause.qualifiers.push(Qualifier { key, value });
            self.take_if(',');
        }
        Ok(())
    }

    /// `EOL ::= [ QualifierBlock ] [ HiddenComment ]`
    fn end(mut self) -> Parsed<'a, Clause<'a>> {
        self.qualifiers()?;
        if self.rest.starts_with('!') {
            let line = self.clause.written;
            self.clause.written = line[..line.len() - self.rest.len()].trim_end();
            self.clause.comment = Some(self.rest);
        } else if !self.rest.is_empty() {
            return Err(stray(self.rest));
        }
        Ok(self.clause)
    }
}

/// Whether the text starts with a brace that has no `key="` after it, and so opens no qualifiers.
fn is_plain_brace(text: &str) -> bool {
    let Some(within) = text.strip_prefix('{') else {
        return false;
    };
    let within = within.trim_start();
    let key = within.find(['=', ' ', '{', '}']).unwrap_or(within.len());
    key == 0 || !within[key..].starts_with("=\"")
}

/// The fault of text that follows a complete value.
pub(super) fn stray(text: &str) -> Fault<'_> {
    let message = format!("expected the end of the line, found `{}`", excerpt(text));
    Fault::new(text, message).help("a comment starts with `!`, and a quote in a string is `\\\"`")
}
