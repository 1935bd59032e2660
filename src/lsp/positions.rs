//! Between byte offsets and the protocol's positions. There a line ends in `\n`, `\r\n` or `\r`, and
//! a column counts units of the encoding that was agreed on.

use std::ops::Range;

use lsp_types::Position;

use crate::source::{Text, narrow};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

impl Encoding {
    pub(super) fn named(name: &str) -> Option<Self> {
        let all = [Self::Utf8, Self::Utf16, Self::Utf32];
        all.into_iter().find(|encoding| encoding.name() == name)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
            Self::Utf32 => "utf-32",
        }
    }

    fn units(self, c: char) -> usize {
        match self {
            Self::Utf8 => c.len_utf8(),
            Self::Utf16 => c.len_utf16(),
            Self::Utf32 => 1,
        }
    }

    pub(super) fn width(self, text: &str) -> u32 {
        if text.is_ascii() {
            return narrow(text.len());
        }
        narrow(text.chars().map(|c| self.units(c)).sum())
    }

    /// The start of a line, up to a column. One within a character stands for the start of that.
    pub(super) fn before(self, line: &str, column: u32) -> &str {
        let mut width = 0;
        for (at, c) in line.char_indices() {
            width += self.units(c);
            if width > column as usize {
                return &line[..at];
            }
        }
        line
    }

    /// A position past the end of its line, or of the text, stands for that end.
    pub(super) fn offset(self, text: &str, position: Position) -> usize {
        let line = line_range(text, position.line);
        line.start + self.before(&text[line], position.character).len()
    }
}

fn line_starts(text: &str) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    let ends = memchr::memchr2_iter(b'\n', b'\r', bytes);
    let ends = ends.filter(move |&at| !bytes[at..].starts_with(b"\r\n"));
    std::iter::once(0).chain(ends.map(|at| at + 1))
}

/// Without its line end.
pub(super) fn line_range(text: &str, line: u32) -> Range<usize> {
    let start = line_starts(text).nth(line as usize).unwrap_or(text.len());
    start..start + first_line(&text[start..]).len()
}

fn first_line(text: &str) -> &str {
    &text[..memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len())]
}

/// Where the lines of a file start. Spans count in its decoded text, and the editor sees it as it is
/// saved. Each line of the saved text has as many characters in the decoded one.
#[derive(Debug)]
pub(super) struct Lines {
    decoded: Vec<u32>,
    /// `None` if they are the same.
    saved: Option<Vec<u32>>,
}

impl Lines {
    pub(super) fn new(text: &Text) -> Self {
        let saved: Vec<u32> = line_starts(text.as_saved()).map(narrow).collect();
        if text.as_str().len() == text.as_saved().len() {
            return Self {
                decoded: saved,
                saved: None,
            };
        }

        // `\r\r\n` ends two lines, and may be decoded as `\r\n`. So the saved text says what is a pair.
        let mut decoded = vec![0];
        let mut start = 0;
        for &saved_start in &saved[1..] {
            let end = start + first_line(&text.as_str()[start..]).len();
            let is_pair = text.as_saved()[..saved_start as usize].ends_with("\r\n")
                && text.as_str()[end..].starts_with("\r\n");
            start = text.as_str().len().min(end + 1 + usize::from(is_pair));
            decoded.push(narrow(start));
        }
        Self {
            decoded,
            saved: Some(saved),
        }
    }

    fn saved_from<'t>(&self, text: &'t Text, line: usize) -> &'t str {
        let start = self.saved.as_ref().unwrap_or(&self.decoded).get(line);
        start.map_or("", |&start| &text.as_saved()[start as usize..])
    }

    pub(super) fn position(&self, text: &Text, offset: u32, encoding: Encoding) -> Position {
        let line = self.decoded.partition_point(|&start| start <= offset) - 1;
        let end = text.as_str().floor_char_boundary(offset as usize);
        let mut before = &text.as_str()[self.decoded[line] as usize..end];
        if self.saved.is_some() {
            before = same_characters(self.saved_from(text, line), before);
        }
        Position::new(narrow(line), encoding.width(before))
    }

    pub(super) fn offset(&self, text: &Text, position: Position, encoding: Encoding) -> u32 {
        let line = position.line as usize;
        let Some(&start) = self.decoded.get(line) else {
            return narrow(text.as_str().len());
        };
        let before = encoding.before(first_line(self.saved_from(text, line)), position.character);
        start + narrow(same_characters(&text.as_str()[start as usize..], before).len())
    }
}

/// The start of `text` that has as many characters as `model`.
fn same_characters<'t>(text: &'t str, model: &str) -> &'t str {
    Encoding::Utf32.before(text, narrow(model.chars().count()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_position_counts_in_the_text_as_it_is_saved() {
        let mut text = Text::decode("a\r\nb\r\u{A0}🍋 lime\r\n".into());
        text.unify_spaces(vec![4]);
        let lime = narrow(text.as_str().find("lime").unwrap());
        let lines = Lines::new(&text);
        for (encoding, column) in [
            (Encoding::Utf8, 7),
            (Encoding::Utf16, 4),
            (Encoding::Utf32, 3),
        ] {
            let position = Position::new(2, column);
            assert_eq!(lines.position(&text, lime, encoding), position);
            assert_eq!(lines.offset(&text, position, encoding), lime);
        }
    }

    #[test]
    fn a_stray_carriage_return_ends_a_line() {
        let mut text = Text::decode("a\r\nb\r\r\nc\rd\r\n lime".into());
        text.keep_carriage_returns_within_lines();
        let lime = narrow(text.as_str().find("lime").unwrap());
        let (lines, position) = (Lines::new(&text), Position::new(5, 1));
        assert_eq!(lines.position(&text, lime, Encoding::Utf16), position);
        assert_eq!(lines.offset(&text, position, Encoding::Utf16), lime);
    }

    #[test]
    fn a_position_that_the_text_lacks_is_the_nearest_one_before() {
        let offset = |line, column| Encoding::Utf16.offset("🍋a\r\nb", Position::new(line, column));
        assert_eq!(
            [offset(0, 1), offset(0, 9), offset(1, 0), offset(7, 0)],
            [0, 5, 7, 8]
        );
    }
}
