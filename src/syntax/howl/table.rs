//! Reads a table as HOWL blocks: a subject for each row, and a statement for each cell.

use super::parse::{split_arrows, split_statement};
use super::{Block, Extent, HowlFile, Kind};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::limits;
use crate::source::SourceFile;
use crate::syntax::cells::{Cell, DELIMITERS, check_quotes, row};

fn is_subject_heading(cell: &Cell<'_>) -> bool {
    cell.text.trim().eq_ignore_ascii_case("subject")
}

fn ends_in_separator(cell: &Cell<'_>) -> bool {
    cell.text.trim_end().ends_with([':', '>'])
}

/// Whether each heading of a row is `SUBJECT` or a predicate with its separator.
pub(in crate::syntax) fn is_header(cells: &[Cell<'_>]) -> bool {
    let is_heading = |cell| is_subject_heading(cell) || ends_in_separator(cell) || cell.is_empty();
    cells.iter().any(is_subject_heading) && cells.iter().all(is_heading)
}

enum Column {
    Subject,
    /// The block that each cell fills in.
    Statement(Block),
    Unnamed,
    Faulty,
}

pub(super) fn parse_table(file: &SourceFile) -> HowlFile<'_> {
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
                "the other headings are predicates with their separators, such as `label:` and `type:>`; \
                 a ROBOT template has `ID` or `LABEL` in its second row instead",
            ));
        }
    }
    HowlFile::new(file, true, vec![table.blocks], table.diagnostics)
}

/// Where the header row starts, and the delimiter that it uses.
fn find_header(text: &str) -> Option<(usize, char)> {
    let mut start = 0;
    let mut lone_heading = None;
    for line in text.split_inclusive('\n') {
        for delimiter in DELIMITERS {
            let (cells, _) = row(line, delimiter);
            if cells.iter().any(is_subject_heading) && cells.iter().any(ends_in_separator) {
                return Some((start, delimiter));
            }
            let mut filled = cells.iter().filter(|cell| !cell.is_empty());
            if filled.next().is_some_and(is_subject_heading) {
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
        let subject = header.iter().position(is_subject_heading).unwrap_or(0);
        let columns: Vec<Column> = header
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
            if check_quotes(&cells, delimiter, self.file, &mut self.diagnostics) {
                self.row(&cells, subject, &columns);
            }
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
            (Some((name, kind, "")), Ok(depth)) if !name.is_empty() => Column::Statement(Block {
                kind,
                depth,
                is_name_quoted: heading.is_quoted,
                is_value_quoted: false,
                whole: Extent::default(),
                name: self.extent(name),
                value: Extent::default(),
            }),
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

    fn row(&mut self, cells: &[Cell<'_>], subject: usize, columns: &[Column]) {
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
