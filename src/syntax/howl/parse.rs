//! Splits a HOWL file into blocks, and each block into its name and value.

use rayon::prelude::*;

use super::resolve::Shape;
use super::{Block, Extent, HowlFile, Kind};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::source::SourceFile;

/// Bytes that one parallel task takes, give or take the rest of a subject.
const PIECE_BYTES: usize = 1 << 19;
/// A guess, so that a file of blank lines does not reserve a block for each.
const LEAST_BYTES_PER_BLOCK: usize = 8;
pub(super) const KEYWORDS: [&str; 7] = [
    "BASE", "PREFIX", "LABEL", "TYPE", "GRAPH", "DECLARE", "DEFAULT",
];
pub(super) const VERSION_0_3: &str =
    "this is the syntax of HOWL 0.3, which was never released; hootc reads 0.1 and 0.2";

pub(super) fn parse<'s>(file: &'s SourceFile) -> HowlFile<'s> {
    let parse_piece = |piece: &'s str| {
        let mut parser = Parser {
            file,
            diagnostics: Vec::new(),
        };
        let mut blocks = Vec::with_capacity(
            memchr::memchr_iter(b'\n', piece.as_bytes())
                .count()
                .min(piece.len() / LEAST_BYTES_PER_BLOCK),
        );
        blocks.extend(split_blocks(piece).map(|block| parser.block(block)));
        (blocks, parser.diagnostics)
    };
    let (runs, diagnostics): (Vec<_>, Vec<_>) =
        pieces(file.text()).into_par_iter().map(parse_piece).unzip();
    HowlFile::new(file, false, runs, diagnostics.concat())
}

fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\u{A0}')
}

/// A continuation line without its two spaces.
pub(super) fn unindent(line: &str) -> Option<&str> {
    line.strip_prefix([' ', '\u{A0}'])?
        .strip_prefix([' ', '\u{A0}'])
}

fn first_line(text: &str) -> &str {
    &text[..memchr::memchr(b'\n', text.as_bytes()).unwrap_or(text.len())]
}

fn is_surely_subject(line: &str) -> bool {
    line.starts_with(|c: char| !c.is_whitespace() && c != '#' && c != '>')
        && !KEYWORDS.iter().any(|keyword| line.starts_with(keyword))
        && !line.contains("> ")
        && split_statement(line).is_none()
}

fn pieces(mut text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    while text.len() > PIECE_BYTES {
        let bytes = text.as_bytes();
        let mut starts =
            memchr::memchr_iter(b'\n', &bytes[PIECE_BYTES..]).map(|at| PIECE_BYTES + at + 1);
        let Some(end) = starts.find(|&start| is_surely_subject(first_line(&text[start..]))) else {
            break;
        };
        pieces.push(&text[..end]);
        text = &text[end..];
    }
    pieces.push(text);
    pieces
}

/// Each line that starts a block, with its continuation lines and without the blank lines after them.
fn split_blocks(text: &str) -> impl Iterator<Item = &str> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let mut block: Option<std::ops::Range<usize>> = None;
        while at < text.len() {
            let rest = &text[at..];
            if block.is_some() && rest.as_bytes()[0].is_ascii_graphic() {
                break;
            }
            let line = first_line(rest);
            match &mut block {
                _ if line.trim_start().is_empty() => {}
                None => block = Some(at..at + line.len()),
                Some(block) if unindent(line).is_some() => block.end = at + line.len(),
                Some(_) => break,
            }
            at += line.len() + 1;
        }
        block.map(|range| &text[range])
    })
}

/// The first separator of a line: the text before it, what it stands for, and the text after it.
pub(super) fn split_statement(line: &str) -> Option<(&str, Kind, &str)> {
    // A colon within `<…>` separates nothing.
    let bracketed = line
        .strip_prefix('<')
        .and_then(|rest| rest.find(|c: char| c == '>' || c.is_ascii_whitespace()));
    let from = bracketed.map_or(0, |length| length + 1);
    memchr::memchr_iter(b':', &line.as_bytes()[from..]).find_map(|at| {
        let (name, after) = (&line[..from + at], &line[from + at + 1..]);
        let (kind, rest) = match after.as_bytes() {
            [b'>', b'>', ..] => (Kind::Expression, &after[2..]),
            [b'>', ..] => (Kind::Link, &after[1..]),
            [b'=', b' ', b'"', ..] => (Kind::QuotedLiteral, &after[1..]),
            _ => (Kind::Literal, after),
        };
        if !rest.is_empty() && !rest.starts_with(is_space) {
            return None;
        }
        Some((name.trim(), kind, rest.trim_start_matches(is_space)))
    })
}

/// The number of annotation arrows, and the text after them.
pub(super) fn split_arrows(line: &str) -> (usize, &str) {
    let rest = line.trim_start_matches('>');
    (line.len() - rest.len(), rest.trim_start())
}

struct Parser<'s> {
    file: &'s SourceFile,
    diagnostics: Vec<Diagnostic>,
}

/// A name or a value that a block lacks is an empty slice at the place where it would be.
#[derive(Clone, Copy)]
struct Parts<'s> {
    kind: Kind,
    /// The number of annotation arrows.
    depth: usize,
    name: &'s str,
    value: &'s str,
}

impl<'s> Parts<'s> {
    fn new(kind: Kind, name: &'s str, value: &'s str) -> Self {
        Self {
            kind,
            depth: 0,
            name,
            value,
        }
    }

    fn at_depth(self, depth: usize) -> Self {
        Self { depth, ..self }
    }
}

impl<'s> Parser<'s> {
    fn extent(&self, text: &str) -> Extent {
        self.file.span_of(text).into()
    }

    fn fault(&self, text: &str, message: &str) -> Box<Diagnostic> {
        Box::new(Diagnostic::new(
            Code::Syntax,
            self.file.span_of(text),
            message,
        ))
    }

    fn block(&mut self, text: &'s str) -> Block {
        let whole = self.extent(text.trim_start());
        let Parts {
            kind,
            depth,
            name,
            value,
        } = self.parts(text).unwrap_or_else(|finding| {
            self.diagnostics.push(*finding);
            let (depth, _) = split_arrows(text);
            Parts::new(Kind::Faulty, &text[..0], &text[..0]).at_depth(depth)
        });
        let depth = u8::try_from(depth).unwrap_or(u8::MAX);
        Block {
            kind,
            depth,
            is_name_quoted: false,
            is_value_quoted: false,
            whole,
            name: self.extent(name),
            value: self.extent(value),
        }
    }

    fn parts(&self, text: &'s str) -> Result<Parts<'s>, Box<Diagnostic>> {
        let full_line = first_line(text);
        let line = full_line.trim_start();
        if unindent(text).is_some() {
            return Err(self.fault(
                line,
                "expected a line that is not indented; there is no value here for it to continue",
            ));
        }

        let parts = if text.starts_with('#') {
            Parts::new(Kind::Comment, &text[..0], line)
        } else {
            self.line(line)?
        };
        let Parts {
            kind, name, value, ..
        } = parts;
        if full_line.len() == text.len() {
            return Ok(parts);
        }

        let later = first_line(text[full_line.len()..].trim_start());
        match kind {
            Kind::Literal | Kind::Link | Kind::Expression => {
                let value = &text[full_line.len() - value.len()..];
                Ok(Parts { value, ..parts })
            }
            Kind::Subject if matches!(name, "PREFIXES" | "LABELS") => {
                Err(self.fault(name, VERSION_0_3))
            }
            _ => Err(Box::new(
                self.fault(later, "expected a line that is not indented")
                    .help(
                        "only a value or an expression continues on indented lines; \
                     a statement starts in the first column",
                    ),
            )),
        }
    }

    fn line(&self, line: &'s str) -> Result<Parts<'s>, Box<Diagnostic>> {
        if line.starts_with(|c: char| c.is_ascii_uppercase())
            && let Some(directive) = self.directive(line.trim_end())
        {
            return directive;
        }

        let (depth, rest) = split_arrows(line);
        if depth > limits::NESTING {
            let message = format!(
                "annotations are nested more than {} levels deep",
                limits::NESTING
            );
            return Err(Box::new(Diagnostic::new(
                Code::LimitExceeded,
                self.file.span_of(line),
                message,
            )));
        }

        match split_statement(rest) {
            Some(("", ..)) => Err(self.fault(line, "expected a predicate before the separator")),
            Some((name, ..)) if name.starts_with('>') => Err(self.fault(
                line,
                "expected a predicate; the arrows of an annotation stand together, as in `>>`",
            )),
            Some((_, Kind::Link | Kind::Expression, "")) => Err(self.fault(
                line,
                "expected a name or an expression on the line of its predicate",
            )),
            Some((name, kind, value)) => Ok(Parts::new(kind, name, value).at_depth(depth)),
            None if rest.trim_end().contains("> ") => {
                Ok(Parts::new(Kind::SubjectOrLink, rest.trim_end(), &rest[..0]).at_depth(depth))
            }
            None if depth > 0 => Err(self.fault(
                line,
                "expected `: `, `:> ` or `:>> ` after the annotation's predicate",
            )),
            None => Ok(Parts::new(Kind::Subject, rest.trim_end(), &rest[..0])),
        }
    }

    fn directive(&self, line: &'s str) -> Option<Result<Parts<'s>, Box<Diagnostic>>> {
        let keyword = &line[..line
            .find(|c: char| !c.is_ascii_uppercase())
            .unwrap_or(line.len())];
        let after = &line[keyword.len()..];
        if !(after.is_empty()
            || after.starts_with(is_space)
            || (keyword == "DECLARE" && after.starts_with(": ")))
        {
            return None;
        }

        let rest = after.trim_start();
        let pair = split_statement(rest).filter(|&(_, kind, value)| {
            matches!(kind, Kind::Literal | Kind::Link) && !value.is_empty()
        });
        let expected = |form: &str| Err(self.fault(line, &format!("expected `{form}`")));
        Some(match (keyword, pair) {
            ("GRAPH", _) => Ok(Parts::new(Kind::Graph, rest, &rest[..0])),
            ("BASE", _) if rest.is_empty() => expected("BASE iri"),
            ("BASE", _) => Ok(Parts::new(Kind::Base, &rest[..0], rest)),
            ("PREFIX", Some((name, _, value))) if Shape::is_prefix(name) => {
                Ok(Parts::new(Kind::Prefix, name, value))
            }
            // SPARQL, whose lines 0.1 borrows, needs no space before the IRI.
            ("PREFIX", _) => match rest.split_once(':') {
                Some((name, value)) if Shape::is_prefix(name) && value.starts_with('<') => {
                    Ok(Parts::new(Kind::Prefix, name, value))
                }
                _ => expected("PREFIX name:> iri"),
            },
            ("LABEL", Some((name, Kind::Literal, value))) => {
                match (Shape::of(name), Shape::of(value)) {
                    (Shape::Iri(_) | Shape::Reference(_) | Shape::Prefixed(..), _)
                        if !name.contains(is_space) =>
                    {
                        Ok(Parts::new(Kind::Label, name, value))
                    }
                    (_, Shape::Iri(_) | Shape::Reference(_) | Shape::Prefixed(..)) => {
                        Err(Box::new(
                            self.fault(line, VERSION_0_3)
                                .help("write the identifier first: `LABEL id: text`"),
                        ))
                    }
                    _ => Err(self.fault(
                        name,
                        "expected a prefixed name or an IRI to give the label to",
                    )),
                }
            }
            ("LABEL", _) => expected("LABEL id: text"),
            ("TYPE", Some((name, _, value))) if !name.is_empty() => {
                Ok(Parts::new(Kind::Type, name, value))
            }
            ("TYPE", _) => expected("TYPE predicate:> datatype` or `TYPE predicate:> @language"),
            ("DECLARE", Some((name, Kind::Literal, value))) => {
                Ok(Parts::new(Kind::Declare, name, value))
            }
            ("DECLARE", _) => expected("DECLARE id: label` or `DECLARE: label"),
            ("DEFAULT", None)
                if rest == "GRAPH" || rest.contains(" LANGUAGE ") || rest.contains(" TYPE ") =>
            {
                Err(self.fault(line, VERSION_0_3))
            }
            _ => return None,
        })
    }
}
