//! Turns byte offsets into lines and columns without rescanning the text.

use std::ops::Range;

/// Bytes between two stored counts. A question reads no more than this, however long the lines are.
const STRIDE: usize = 1024;

/// Both count from 1, and the column counts characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub(crate) line: usize,
    pub(crate) column: usize,
}

/// What some text holds.
#[derive(Clone, Copy, Debug, Default)]
struct Counts {
    line_feeds: usize,
    characters: usize,
}

impl Counts {
    /// Adds those of at most one stride.
    fn and(self, bytes: &[u8]) -> Self {
        // A narrow sum compiles to vector instructions.
        let characters: u16 = bytes
            .iter()
            .map(|&byte| u16::from(byte & 0xC0 != 0x80))
            .sum();
        Self {
            line_feeds: self.line_feeds + memchr::memchr_iter(b'\n', bytes).count(),
            characters: self.characters + usize::from(characters),
        }
    }
}

/// The counts before each stride, and last those of the whole text.
#[derive(Debug)]
pub(super) struct LineIndex(Vec<Counts>);

impl LineIndex {
    pub(super) fn new(text: &str) -> Self {
        let mut before = vec![Counts::default()];
        before.extend(
            text.as_bytes()
                .chunks(STRIDE)
                .scan(Counts::default(), |total, stride| {
                    *total = total.and(stride);
                    Some(*total)
                }),
        );
        Self(before)
    }

    fn before(&self, text: &str, offset: usize) -> Counts {
        let offset = offset.min(text.len());
        self.0[offset / STRIDE].and(&text.as_bytes()[offset - offset % STRIDE..offset])
    }

    /// Counted from 0.
    pub(super) fn line_of(&self, text: &str, offset: usize) -> usize {
        self.before(text, offset).line_feeds
    }

    /// Where a line starts, or the end of the text if it has no such line.
    fn start(&self, text: &str, line: usize) -> usize {
        let stride = self
            .0
            .partition_point(|counts| counts.line_feeds < line)
            .saturating_sub(1);
        let from = text.floor_char_boundary(stride * STRIDE);
        let mut starts = codespan_reporting::files::line_starts(&text[from..]);
        starts
            .nth(line - self.0[stride].line_feeds)
            .map_or(text.len(), |start| from + start)
    }

    pub(super) fn range(&self, text: &str, line: usize) -> Range<usize> {
        self.start(text, line)..self.start(text, line.saturating_add(1))
    }

    pub(super) fn position(&self, text: &str, offset: usize) -> Position {
        debug_assert!(offset <= text.len(), "a span ends outside its file");
        let here = self.before(text, text.floor_char_boundary(offset));
        let line_start = self.before(text, self.start(text, here.line_feeds));
        Position {
            line: here.line_feeds + 1,
            column: here.characters - line_start.characters + 1,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters_across_strides() {
        let text = format!("a\n{}x", "é".repeat(3000));
        let position = LineIndex::new(&text).position(&text, text.len() - 1);
        assert_eq!(
            position,
            Position {
                line: 2,
                column: 3001
            }
        );
    }

    #[test]
    fn every_line_is_found_from_its_number_and_from_its_offsets() {
        let lines: Vec<String> = (0..90)
            .map(|n| "é".repeat(n * n % 700) + "\n")
            .chain(["end".into()])
            .collect();
        let text = lines.concat();
        let index = LineIndex::new(&text);
        for (number, line) in lines.iter().enumerate() {
            let range = index.range(&text, number);
            assert_eq!(text[range.clone()], *line);
            assert_eq!(
                [range.start, range.end - 1].map(|at| index.line_of(&text, at)),
                [number; 2]
            );
        }
        assert_eq!(index.range(&text, lines.len()), text.len()..text.len());
    }
}
