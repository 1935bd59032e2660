//! What a syntax offers to someone who is typing it. It judges by the start of one line, which need not parse.

use super::manchester;

/// What may be written at the end of some text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expected {
    /// Prose: a comment or a literal.
    Text,
    /// No term.
    Keyword,
    /// An IRI, in full or in short.
    Name,
    /// A name, or a label in quotes.
    NameOrQuotedLabel,
    /// A label as it is, or a name.
    Label,
    /// A label that needs quotes unless it is one word, or a name.
    LabelInExpression,
}

impl Expected {
    pub(crate) fn takes_labels(self) -> bool {
        matches!(
            self,
            Self::NameOrQuotedLabel | Self::Label | Self::LabelInExpression
        )
    }
}

/// Each function is given the line up to the name that is being typed.
#[derive(Clone, Copy)]
pub(crate) struct Typing {
    pub(crate) keywords: fn(&str) -> Vec<String>,
    pub(crate) expected: fn(&str) -> Expected,
}

impl Typing {
    pub(super) const NAMES: Self = Self {
        keywords: |_| Vec::new(),
        expected: |_| Expected::Name,
    };

    /// For a table whose cells may hold Manchester expressions.
    pub(super) const CELLS: Self = Self {
        keywords: |_| words(manchester::keywords()),
        expected: in_cell,
    };
}

pub(super) fn words<'w>(words: impl IntoIterator<Item = &'w str>) -> Vec<String> {
    words.into_iter().map(String::from).collect()
}

/// For a syntax with strings in double quotes, whose comments open with `mark` at the start of a word.
pub(super) fn outside_text(before: &str, mark: char, otherwise: Expected) -> Expected {
    let (mut is_in_string, mut previous) = (false, ' ');
    let mut characters = before.chars();
    while let Some(c) = characters.next() {
        match c {
            '\\' => _ = characters.next(),
            '"' => is_in_string = !is_in_string,
            _ if c == mark && !is_in_string && previous.is_whitespace() => return Expected::Text,
            _ => {}
        }
        previous = c;
    }
    if is_in_string {
        Expected::Text
    } else {
        otherwise
    }
}

/// A label may fill a cell. After anything else in the cell, it is part of an expression.
fn in_cell(before: &str) -> Expected {
    let before = before.trim_end_matches([' ', '"']);
    if before.is_empty() || before.ends_with(['\t', ',', ';', '|']) {
        Expected::Label
    } else {
        Expected::LabelInExpression
    }
}
