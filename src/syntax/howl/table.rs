//! Reads a table as HOWL blocks: a subject for each row, and a statement for each cell.
//!
//! The cells are scanned here, not by a CSV library, for two reasons: each needs its span, and a
//! TSV cell that merely starts with a quotation mark must keep it.

use super::parse::{split_arrows, split_statement};
use super::{Block, Extent, HowlFile, Kind};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::limits;
use crate::source::SourceFile;

#[derive(Clone, Copy)]
struct Cell<'s> {
    /// Within its quotes, if it has any.
    text: &'s str,
    is_quoted: bool,
}

impl Cell<'_> {
    fn is_empty(&self) -> bool {
        self.text.trim().is_empty()
    }

    fn is_subject_heading(&self) -> bool {
        self.text.trim().eq_ignore_ascii_case("subject")
    }
}

enum Column {
    Subject,
    /// The block that each cell fills in.
    Statement(Block),
    Unnamed,
    Faulty,
}

pub(crate) fn parse_table(file: &SourceFile) -> HowlFile<'_> {
    let mut table = Table {
        file,
        blocks: Vec::new(),
        diagnostics: Vec::new(),
    };
    let text = file.text();
    match find_header(text) {
        Some((start, delimiter)) => table.read(start, delimiter),
        None if text.trim().is_empty() => {}
        None => {
            let line = text.trim_start().lines().next().unwrap_or_default();
            let finding = Diagnostic::new(
                Code::Syntax,
                file.span_of(line),
                "expected a header row with the heading `SUBJECT`",
            );
            table.diagnostics.push(finding.help(
                "the other headings are predicates with their separators, such as `label:` and `type:>`",
            ));
        }
    }
    HowlFile::new(file, true, vec![table.blocks], table.diagnostics)
}

/// Where the header row starts, and the delimiter that it uses.
pub(super) fn find_header(text: &str) -> Option<(usize, char)> {
    let mut start = 0;
    let mut lone_heading = None;
    for line in text.split_inclusive('\n') {
        for delimiter in ['\t', ',', ';'] {
            let (cells, _) = row(line, delimiter);
            if cells.iter().any(Cell::is_subject_heading)
                && cells
                    .iter()
                    .any(|cell| cell.text.trim_end().ends_with([':', '>']))
            {
                return Some((start, delimiter));
            }
            let mut filled = cells.iter().filter(|cell| !cell.is_empty());
            if filled.next().is_some_and(Cell::is_subject_heading) {
                if filled.next().is_some() {
                    return Some((start, delimiter));
                }
                lone_heading = lone_heading.or(Some((start, delimiter)));
            }
        }
        start += line.len();
    }
    lone_heading
}

/// The cells of the first row of `text`, and the text after that row.
fn row(mut text: &str, delimiter: char) -> (Vec<Cell<'_>>, &str) {
    let mut cells = Vec::new();
    loop {
        let (cell, rest) = quoted_cell(text, delimiter).unwrap_or_else(|| {
            let (cell, rest) = text.split_at(text.find([delimiter, '\n']).unwrap_or(text.len()));
            (
                Cell {
                    text: cell,
                    is_quoted: false,
                },
                rest,
            )
        });
        cells.push(cell);
        match rest.strip_prefix(delimiter) {
            Some(rest) => text = rest,
            None => return (cells, rest.strip_prefix('\n').unwrap_or(rest)),
        }
    }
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

struct Table<'s> {
    file: &'s SourceFile,
    blocks: Vec<Block>,
    diagnostics: Vec<Diagnostic>,
}

impl Table<'_> {
    fn report(&mut self, code: Code, text: &str, message: impl Into<String>) {
        self.diagnostics.push(Diagnostic::new(
            code,
            self.file.span_of(text.trim()),
            message,
        ));
    }

    fn extent(&self, text: &str) -> Extent {
        self.file.span_of(text).into()
    }

    fn read(&mut self, start: usize, delimiter: char) {
        let (above, text) = self.file.text().split_at(start);
        let title = above.trim_matches(|c: char| c.is_whitespace() || c == delimiter);
        // Excel writes `sep=;` to name the delimiter.
        if !title.is_empty() && title != "sep=" {
            self.report(
                Code::IgnoredText,
                title,
                "the text above the header row is not part of the table",
            );
        }

        let (header, mut rest) = row(text, delimiter);
        let subject = header
            .iter()
            .position(Cell::is_subject_heading)
            .unwrap_or(0);
        let mut columns: Vec<Column> = header
            .iter()
            .enumerate()
            .map(|(index, cell)| {
                if index == subject {
                    Column::Subject
                } else {
                    self.column(*cell)
                }
            })
            .collect();

        while !rest.is_empty() {
            let cells;
            (cells, rest) = row(rest, delimiter);
            if delimiter != '\t'
                && let Some(cell) = cells
                    .iter()
                    .find(|cell| !cell.is_quoted && cell.text.starts_with('"'))
            {
                self.report(
                    Code::Syntax,
                    cell.text,
                    "expected a closing quote at the end of this cell",
                );
                continue;
            }

            // Many programs write tabs with no quoting, so a quote that opens a cell may be just text.
            let holds_row =
                |cell: &&Cell<'_>| cell.text.lines().skip(1).any(|line| line.contains('\t'));
            if delimiter == '\t'
                && let Some(cell) = cells.iter().find(holds_row)
            {
                let message = "this quoted cell runs on into what looks like another row";
                self.report(Code::IgnoredText, cell.text, message);
            }
            self.row(&cells, subject, &mut columns);
        }
    }

    fn column(&mut self, heading: Cell<'_>) -> Column {
        let (depth, rest) = split_arrows(heading.text.trim());
        match (split_statement(rest), u8::try_from(depth)) {
            _ if heading.is_empty() => Column::Unnamed,
            _ if depth > limits::NESTING => {
                let message = format!(
                    "annotations are nested more than {} levels deep",
                    limits::NESTING
                );
                self.report(Code::LimitExceeded, heading.text, message);
                Column::Faulty
            }
            // Every row repeats it.
            _ if rest.len() > limits::NAMESPACE_BYTES => {
                let message = format!(
                    "this heading is longer than {} bytes",
                    limits::NAMESPACE_BYTES
                );
                self.report(Code::LimitExceeded, heading.text, message);
                Column::Faulty
            }
            (Some((name, kind, "")), Ok(depth)) if !name.is_empty() => {
                let (whole, value) = Default::default();
                Column::Statement(Block {
                    kind,
                    depth,
                    is_name_quoted: heading.is_quoted,
                    is_value_quoted: false,
                    whole,
                    name: self.extent(name),
                    value,
                })
            }
            _ => {
                self.report(
                    Code::Syntax,
                    heading.text,
                    format!(
                        "expected `:`, `:>` or `:>>` at the end of the heading `{}`",
                        excerpt(rest)
                    ),
                );
                Column::Faulty
            }
        }
    }

    fn row(&mut self, cells: &[Cell<'_>], subject: usize, columns: &mut [Column]) {
        let Some(first) = cells.iter().find(|cell| !cell.is_empty()) else {
            return;
        };
        let Some(subject) = cells.get(subject).filter(|cell| !cell.is_empty()) else {
            return self.report(Code::Syntax, first.text, "expected a subject in this row");
        };
        let name = self.extent(subject.text.trim());
        self.blocks.push(Block {
            kind: Kind::Subject,
            depth: 0,
            is_name_quoted: subject.is_quoted,
            is_value_quoted: false,
            whole: name,
            name,
            value: Extent::default(),
        });

        // An annotation's cell needs the cell that it annotates.
        let mut open_depth = 0;
        for (index, cell) in cells.iter().enumerate() {
            match columns.get(index).unwrap_or(&Column::Unnamed) {
                Column::Subject | Column::Faulty => {}
                Column::Statement(block) if cell.is_empty() => {
                    open_depth = open_depth.min(block.depth);
                }
                Column::Statement(block) if block.depth > open_depth => {
                    self.report(
                        Code::Syntax,
                        cell.text,
                        "the cell that this one annotates is empty",
                    );
                }
                Column::Statement(block) => {
                    open_depth = block.depth.saturating_add(1);
                    let value = self.extent(if cell.is_quoted {
                        cell.text
                    } else {
                        cell.text.trim_start()
                    });
                    self.blocks.push(Block {
                        whole: value,
                        value,
                        is_value_quoted: cell.is_quoted,
                        ..*block
                    });
                }
                Column::Unnamed if cell.is_empty() => {}
                Column::Unnamed => {
                    self.report(Code::IgnoredText, cell.text, "this cell has no heading");
                }
            }
        }
    }
}
