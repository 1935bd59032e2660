//! Finds the tags of an XML text. It checks nothing; that is the parser's job.

use std::ops::Range;

use memchr::{memchr, memchr3, memmem};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Markup {
    Start,
    Empty,
    End,
    /// A comment or a processing instruction.
    Aside,
    CharacterData,
    Doctype,
}

/// Each piece of markup from `at` on. It stops at one that does not end.
pub(super) fn scan(text: &str, mut at: usize) -> impl Iterator<Item = (Markup, Range<usize>)> {
    let bytes = text.as_bytes();
    std::iter::from_fn(move || {
        let start = at + memchr(b'<', &bytes[at..])?;
        let rest = &bytes[start..];
        let through = |end: &str| Some(memmem::find(&rest[2..], end.as_bytes())? + 2 + end.len());
        let (markup, length) = match rest.get(1)? {
            b'/' => (Markup::End, memchr(b'>', rest)? + 1),
            b'?' => (Markup::Aside, through("?>")?),
            b'!' if rest.starts_with(b"<!--") => (Markup::Aside, through("-->")?),
            b'!' if rest.starts_with(b"<![CDATA[") => (Markup::CharacterData, through("]]>")?),
            b'!' => (Markup::Doctype, doctype_length(rest)?),
            _ => tag_length(rest).map(|length| {
                (
                    if rest[length - 2] == b'/' {
                        Markup::Empty
                    } else {
                        Markup::Start
                    },
                    length,
                )
            })?,
        };
        at = start + length;
        Some((markup, start..at))
    })
}

/// What may be the text of a literal, in order: all but the tags and the white space between elements.
pub(crate) fn xml_values(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut before = (Markup::End, 0);
    // The open elements within one that holds an XML literal, and that one.
    let mut literal_depth = 0_usize;
    scan(text, 0)
        .filter(|(markup, _)| !matches!(markup, Markup::Aside | Markup::CharacterData))
        .flat_map(move |(markup, range)| {
            let (gap, tag) = (before.1..range.start, &text[range.clone()]);
            let is_value = literal_depth > 0 || (before.0, markup) == (Markup::Start, Markup::End);
            match markup {
                Markup::Start if literal_depth > 0 || opens_literal(tag) => literal_depth += 1,
                Markup::End => literal_depth = literal_depth.saturating_sub(1),
                _ => {}
            }
            before = (markup, range.end);
            let quoted = attributes(tag).map(|(_, value, _)| {
                let start = value.as_ptr().addr() - text.as_ptr().addr();
                start..start + value.len()
            });
            is_value
                .then_some(gap)
                .into_iter()
                .chain(quoted)
                .chain((markup == Markup::Doctype).then_some(range))
        })
}

pub(super) fn element_name(tag: &str) -> &str {
    tag[1..]
        .split(|c: char| c.is_whitespace() || matches!(c, '/' | '>'))
        .next()
        .unwrap_or_default()
}

/// Whether the element's content is an XML literal.
pub(super) fn opens_literal(tag: &str) -> bool {
    attributes(tag).any(|(name, value, _)| {
        name.ends_with("parseType") && !matches!(value, "Resource" | "Collection")
    })
}

/// Up to the first `>` that is not in quotes.
pub(super) fn tag_length(tag: &[u8]) -> Option<usize> {
    let mut at = 0;
    loop {
        at += memchr3(b'>', b'"', b'\'', &tag[at..])?;
        if tag[at] == b'>' {
            return Some(at + 1);
        }
        at += 2 + memchr(tag[at], &tag[at + 1..])?;
    }
}

fn doctype_length(doctype: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (0, 0_usize);
    loop {
        let rest = doctype.get(at..)?;
        at += match *rest.first()? {
            b'<' if rest.starts_with(b"<!--") => memmem::find(rest, b"-->")? + 3,
            quote @ (b'"' | b'\'') => memchr(quote, &rest[1..])? + 2,
            b'>' if depth == 1 => return Some(at + 1),
            byte => {
                depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
                1
            }
        };
    }
}

/// Each attribute of a tag: its name, its value within the quotes, and the whole of it.
pub(super) fn attributes(tag: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    let mut rest = tag.trim_start_matches(|c: char| !c.is_whitespace());
    std::iter::from_fn(move || {
        let start = rest.trim_start();
        let (name, after) = start.split_once('=')?;
        let after = after.trim_start();
        let quote = after.chars().next().filter(|c| matches!(c, '"' | '\''))?;
        let value;
        (value, rest) = after[1..].split_once(quote)?;
        Some((name.trim_end(), value, &start[..start.len() - rest.len()]))
    })
}
