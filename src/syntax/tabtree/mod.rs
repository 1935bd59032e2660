//! Tabtree, by prozion: an outline in which nesting and inherited pairs make statements.

mod allowance;
mod document;
mod edit;
mod format;
mod inherit;
mod link;
mod lower;
mod parse;
mod paste;
mod reify;
mod resolve;
mod schema;
mod values;

use std::borrow::Cow;

use super::typing::{Expected, Typing, outside_text, words};
use super::{Reader, Syntax};
use crate::diagnostic::Diagnostic;
use crate::format::Format;
use crate::source::{SourceFile, Span};

const TYPING: Typing = Typing {
    keywords: |before| match before {
        "" => words(document::SECTIONS),
        _ if before.trim().is_empty() => Vec::new(),
        _ if before.ends_with("rel:") || !before.ends_with([':', ',']) => {
            words(resolve::KEYS.split(' '))
        }
        _ => Vec::new(),
    },
    expected: |before| outside_text(before, ';', Expected::Name),
};

pub(super) static TABTREE: Syntax = Syntax {
    extensions: &["tree", "tabtree"],
    includes: Some(|file| parse::include_paths(file).collect()),
    reader: Some(Reader::Borrowing(&link::FAMILY)),
    editor: Some(edit::EDITOR),
    after_prefix: "/",
    keyword_near: Some(resolve::key_near),
    formatter: Some(format::FORMATTER),
    typing: TYPING,
    ..Syntax::new(Format::Tabtree, "tabtree", "Tabtree")
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Modifier {
    None,
    /// `+`: for the lines below.
    Below,
    /// `++`: for this line and those below.
    HereAndBelow,
    /// `*`: for this line, in place of what it inherits.
    Instead,
}

#[derive(Clone, Debug)]
struct Value<'s> {
    /// Without quotes and escapes.
    text: Cow<'s, str>,
    is_quoted: bool,
    language: Option<&'s str>,
    span: Span,
    /// The `^key:value` pairs that describe this one triple.
    annotations: Vec<Pair<'s>>,
}

impl Value<'_> {
    /// Without quotes and language.
    fn text_span(&self) -> Span {
        if !self.is_quoted {
            return self.span;
        }
        let ending = self.language.map_or(0, |tag| "@".len() + tag.len());
        let string = self.span.part(0..self.span.range().len() - ending);
        string.without_marks()
    }
}

#[derive(Clone, Debug)]
struct Pair<'s> {
    modifier: Modifier,
    key: Cow<'s, str>,
    key_span: Span,
    values: Vec<Value<'s>>,
    /// Whether the values stand in backticks, and make one RDF list.
    is_list: bool,
    span: Span,
}

#[derive(Debug)]
struct Line<'s> {
    /// How many lines of its file it is nested under.
    level: usize,
    /// The item's id, or the include with its brackets.
    id: &'s str,
    span: Span,
    is_include: bool,
    pairs: Vec<Pair<'s>>,
}

impl<'s> Line<'s> {
    fn pair(&self, key: &str) -> Option<&Pair<'s>> {
        self.pairs.iter().find(|pair| pair.key == key)
    }

    /// The first value of `key`.
    fn value(&self, key: &str) -> Option<&Value<'s>> {
        self.pair(key)?.values.first()
    }
}

/// One parsed file.
#[derive(Debug)]
struct Outline<'s> {
    file: &'s SourceFile,
    lines: Vec<Line<'s>>,
    spaces_per_tab: usize,
    diagnostics: Vec<Diagnostic>,
}
