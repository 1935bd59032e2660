//! Lays functional syntax out as Protégé writes it: each axiom at the margin, with one space between
//! operands. An axiom that its author spread over lines keeps them, indented by its brackets.

mod sort;

use std::ops::Range;

use super::lexer::{Kind, Lexer, Token};
use crate::limits;
use crate::owl::Keyword;
use crate::source::SourceFile;
use crate::syntax::formatting::{
    Formatted, Formatter, Item, Lead, Order, Page, too_deep, unexpected,
};

pub(super) const FORMATTER: Formatter = Formatter {
    format,
    comments,
    strings: Some(strings),
};

const STEP: usize = 4;
/// Protégé puts up to so many between its sections.
const MOST_BLANK_LINES: usize = 4;

fn tokens(text: &str) -> impl Iterator<Item = Token> {
    let mut lexer = Lexer::new(text, 0..text.len());
    std::iter::from_fn(move || Some(lexer.token()).filter(|token| token.kind != Kind::End))
}

fn comments(file: &SourceFile) -> Vec<&str> {
    let comments = tokens(file.text()).filter(|token| token.kind == Kind::Comment);
    comments.map(|token| &file.text()[token.range()]).collect()
}

fn strings(text: &str) -> Vec<Range<usize>> {
    let strings = tokens(text).filter(|token| token.kind == Kind::String);
    strings.map(Token::range).collect()
}

/// What starts at the margin: a prefix, `Ontology(` with its names, an import, an annotation, an
/// axiom or the last `)`. Its tokens take in the comments within it and at its end.
type Part<'t> = &'t [Token];

fn format(file: &SourceFile, order: Option<&Order<'_>>) -> Formatted {
    let text = file.text();
    let tokens: Vec<Token> = tokens(text).collect();
    let (mut parts, closing) = parts(file, &tokens)?;
    if let Some(order) = order {
        parts = sort::sorted(parts, file, order);
    }

    let mut page = Page::new(' ', MOST_BLANK_LINES);
    for Item { lead, content } in parts {
        lead.write(0, &mut page);
        write(content, text, &mut page);
    }
    closing.write(0, &mut page);

    // Protégé leaves the last line open, and would do so again at each save.
    let formatted = page.finish();
    if formatted.strip_suffix('\n') == Some(text) {
        return Ok(text.into());
    }
    Ok(formatted)
}

fn line_breaks(text: &str, before: Token, after: Token) -> usize {
    text[before.end..after.start].matches('\n').count()
}

/// The parts, and the comments after the last.
fn parts<'t>(file: &SourceFile, tokens: &'t [Token]) -> Formatted<(Vec<Item<Part<'t>>>, Lead)> {
    let text = file.text();
    let mut parts = Vec::new();
    let mut lead = Lead::default();
    let mut start = 0;
    while let Some(&first) = tokens.get(start) {
        if start > 0 {
            for _ in 1..line_breaks(text, tokens[start - 1], first) {
                lead.push_blank_line();
            }
        }
        if first.kind == Kind::Comment {
            lead.push_comment(text[first.range()].trim_end());
            start += 1;
            continue;
        }

        let mut end = start + length(file, &tokens[start..])?;
        if let Some(&next) = tokens.get(end)
            && next.kind == Kind::Comment
            && line_breaks(text, tokens[end - 1], next) == 0
        {
            end += 1;
        }
        parts.push(Item {
            lead: std::mem::take(&mut lead),
            content: &tokens[start..end],
        });
        start = end;
    }
    Ok((parts, lead))
}

fn keyword(text: &str, token: Token) -> Option<Keyword> {
    Keyword::from_name(&text[token.range()])
}

/// How many tokens the part has that starts these.
fn length(file: &SourceFile, tokens: &[Token]) -> Formatted<usize> {
    let text = file.text();
    let mut significant = (1..)
        .zip(tokens)
        .filter(|(_, token)| token.kind != Kind::Comment);
    if keyword(text, tokens[0]) == Some(Keyword::Ontology) {
        let opening = significant
            .skip(1)
            .take_while(|&(_, &token)| token.kind != Kind::Close && keyword(text, token).is_none());
        return Ok(opening.last().map_or(1, |(length, _)| length));
    }

    let mut depth = 0;
    for (length, token) in &mut significant {
        match token.kind {
            Kind::Open if depth == limits::DEEP_NESTING => {
                return Err(too_deep(file, token.range(), limits::DEEP_NESTING));
            }
            Kind::Open => depth += 1,
            Kind::Close if depth <= 1 => return Ok(length),
            Kind::Close => depth -= 1,
            Kind::UnclosedIri | Kind::UnclosedString | Kind::Stray => {
                return Err(unexpected(file, token.range()));
            }
            _ => {}
        }
    }
    Err(unexpected(file, tokens[0].range()))
}

fn write(part: Part<'_>, text: &str, page: &mut Page) {
    // The names of the ontology stand at the margin, as all within it does.
    let step = if keyword(text, part[0]) == Some(Keyword::Ontology) {
        0
    } else {
        STEP
    };
    // For each open bracket, the indent of its line.
    let mut open: Vec<usize> = Vec::new();
    let mut indent = 0;
    page.start_line(0);
    page.push(&text[part[0].range()]);

    for pair in part.windows(2) {
        let (previous, token) = (pair[0], pair[1]);
        // Some versions of Protégé write `)Head(`.
        let is_tight_head =
            previous.end == token.start && keyword(text, token) == Some(Keyword::Head);
        let is_glued = token.kind != Kind::Comment
            && (matches!(previous.kind, Kind::Equals | Kind::Carets)
                || matches!(token.kind, Kind::Equals | Kind::Carets | Kind::Language)
                || (token.kind == Kind::Open && keyword(text, previous).is_some()));
        let starts_line =
            previous.kind == Kind::Comment || (!is_glued && line_breaks(text, previous, token) > 0);

        if starts_line {
            indent = match open.last() {
                Some(&outer) if token.kind == Kind::Close => outer,
                outer => outer.unwrap_or(&0) + step,
            };
            page.start_line(indent);
        } else if token.kind == Kind::Comment
            || !(is_glued
                || is_tight_head
                || previous.kind == Kind::Open
                || token.kind == Kind::Close)
        {
            page.push(" ");
        }
        let written = &text[token.range()];
        page.push(if token.kind == Kind::Comment {
            written.trim_end()
        } else {
            written
        });

        match token.kind {
            Kind::Open => open.push(indent),
            Kind::Close => indent = open.pop().unwrap_or(0),
            _ => {}
        }
    }
}
