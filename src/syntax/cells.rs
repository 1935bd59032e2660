//! Cuts a table into rows and cells, as spreadsheets save it.
//!
//! The cells are scanned here, not by a CSV library, for two reasons: each needs its span, and a
//! TSV cell that merely starts with a quotation mark must keep it.

use std::borrow::Cow;

use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::source::{SourceFile, Span};

pub(super) const DELIMITERS: [char; 3] = ['\t', ',', ';'];

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cell<'s> {
    /// Within its quotes, if it has any.
    pub(super) text: &'s str,
    pub(super) is_quoted: bool,
}

impl<'s> Cell<'s> {
    pub(super) fn is_empty(&self) -> bool {
        self.text.trim().is_empty()
    }

    pub(super) fn trimmed(self) -> Self {
        Self {
            text: self.text.trim(),
            ..self
        }
    }

    /// Its text, with each doubled quote as one.
    pub(super) fn value(self) -> Cow<'s, str> {
        if self.is_quoted && self.text.contains('"') {
            self.text.replace("\"\"", "\"").into()
        } else {
            self.text.into()
        }
    }
}

/// The cells of the first row of `text`, and the text after that row.
pub(super) fn row(mut text: &str, delimiter: char) -> (Vec<Cell<'_>>, &str) {
    let mut cells = Vec::new();
    loop {
        let (cell, rest) =
            quoted_cell(text, delimiter).unwrap_or_else(|| plain_cell(text, delimiter));
        cells.push(cell);
        match rest.strip_prefix(delimiter) {
            Some(rest) => text = rest,
            None => return (cells, rest.strip_prefix('\n').unwrap_or(rest)),
        }
    }
}

fn plain_cell(text: &str, delimiter: char) -> (Cell<'_>, &str) {
    let (text, rest) = text.split_at(text.find([delimiter, '\n']).unwrap_or(text.len()));
    let cell = Cell {
        text,
        is_quoted: false,
    };
    (cell, rest)
}

fn quoted_cell(text: &str, delimiter: char) -> Option<(Cell<'_>, &str)> {
    let inner = text.trim_start_matches(' ').strip_prefix('"')?;
    let mut end = inner.find('"')?;
    while inner[end..].starts_with("\"\"") {
        end += 2 + inner[end + 2..].find('"')?;
    }
    let rest = inner[end + 1..].trim_start_matches(' ');
    if !rest.is_empty() && !rest.starts_with([delimiter, '\n']) {
        return None;
    }
    let cell = Cell {
        text: &inner[..end],
        is_quoted: true,
    };
    Some((cell, rest))
}

/// Reports a quote that is out of place in a row. Returns whether the row can be read.
pub(super) fn check_quotes(
    cells: &[Cell<'_>],
    delimiter: char,
    file: &SourceFile,
    findings: &mut Vec<Diagnostic>,
) -> bool {
    let mut report = |code, cell: &Cell<'_>, message| {
        let span = file.span_of(cell.text.trim());
        findings.push(Diagnostic::new(code, span, message));
    };

    // Many programs write tabs with no quoting, so a quote that opens a cell may be just text.
    if delimiter == '\t' {
        let holds_row =
            |cell: &&Cell<'_>| cell.text.lines().skip(1).any(|line| line.contains('\t'));
        if let Some(cell) = cells.iter().find(holds_row) {
            let message = "this quoted cell runs on into what looks like another row";
            report(Code::IgnoredText, cell, message);
        }
        return true;
    }

    let is_unclosed = |cell: &&Cell<'_>| !cell.is_quoted && cell.text.starts_with('"');
    let Some(cell) = cells.iter().find(is_unclosed) else {
        return true;
    };
    let message = "expected a closing quote at the end of this cell";
    report(Code::Syntax, cell, message);
    false
}

/// Writes `text` at a span within a cell, and puts the cell in quotes if it then needs them.
pub(super) fn write(file: &SourceFile, span: Span, text: &str) -> Option<Vec<Edit>> {
    if !text.contains(DELIMITERS) && !text.contains('"') {
        return Some(vec![Edit::new(span, text)]);
    }
    let (cell, delimiter) = cell_at(file, span)?;
    if !cell.is_quoted && !text.contains(delimiter) && !text.starts_with('"') {
        return Some(vec![Edit::new(span, text)]);
    }

    let mut edits = vec![Edit::new(span, text.replace('"', "\"\""))];
    if !cell.is_quoted {
        let ends = [&cell.text[..0], &cell.text[cell.text.len()..]];
        edits.extend(ends.map(|end| Edit::new(file.span_of(end), "\"")));
    }
    Some(edits)
}

/// The cell that holds a span, and the delimiter of its table: that which makes the most columns.
fn cell_at(file: &SourceFile, span: Span) -> Option<(Cell<'_>, char)> {
    let columns = |delimiter: &char| {
        let (first, rest) = row(file.text(), *delimiter);
        first.len().max(row(rest, *delimiter).0.len())
    };
    let delimiter = DELIMITERS.into_iter().rev().max_by_key(columns)?;

    let mut rest = file.text();
    while !rest.is_empty() {
        let cells;
        (cells, rest) = row(rest, delimiter);
        let mut cells = cells.into_iter();
        if let Some(cell) = cells.find(|cell| file.span_of(cell.text).end >= span.end) {
            return Some((cell, delimiter));
        }
    }
    None
}
