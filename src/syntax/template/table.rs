//! Finds the row of template strings, and reads the rows below it.

use std::ops::RangeInclusive;

use super::column::{Column, Directive, has_keyword};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::SourceFile;
use crate::syntax::cells::{Cell, DELIMITERS, check_quotes, row};
use crate::syntax::{detect, howl};

/// The template strings are among so many first rows that are not empty: a title, the headings, and they.
const FIRST_ROWS: usize = 10;

pub(super) struct Template<'s> {
    pub(super) file: &'s SourceFile,
    pub(super) columns: Vec<Column<'s>>,
    pub(super) rows: Vec<Row<'s>>,
    pub(super) findings: Vec<Diagnostic>,
}

/// The cells that are filled and have a template string, in order. There is at least one.
pub(super) struct Row<'s>(pub(super) Vec<Entry<'s>>);

#[derive(Clone, Copy)]
pub(super) struct Entry<'s> {
    pub(super) column: usize,
    pub(super) cell: Cell<'s>,
}

impl<'s> Row<'s> {
    pub(super) fn cell(&self, column: usize) -> Option<Cell<'s>> {
        let place = self.0.binary_search_by_key(&column, |entry| entry.column);
        Some(self.0[place.ok()?].cell)
    }

    pub(super) fn between(&self, columns: RangeInclusive<usize>) -> &[Entry<'s>] {
        let start = self
            .0
            .partition_point(|entry| entry.column < *columns.start());
        let end = self
            .0
            .partition_point(|entry| entry.column <= *columns.end());
        &self.0[start..end]
    }
}

/// The template strings, and what follows them.
struct Start<'s> {
    strings: Vec<Cell<'s>>,
    /// The number of columns, with those that only have a heading.
    width: usize,
    delimiter: char,
    rest: &'s str,
}

impl Start<'_> {
    /// Whether the table is typed as `ID, LABEL`. If not, a space at the start of a cell is text.
    fn has_space_after_delimiters(&self) -> bool {
        let later = self.strings.iter().skip(1);
        let mut plain = later
            .filter(|cell| !cell.is_empty() && !cell.is_quoted)
            .peekable();
        plain.peek().is_some() && plain.all(|cell| cell.text.starts_with(' '))
    }
}

pub(super) fn is_template(text: &str) -> bool {
    find_start(detect::head(text)).is_some()
}

fn find_start(text: &str) -> Option<Start<'_>> {
    // With the wrong delimiter, a whole row is one cell.
    let starts = DELIMITERS.into_iter().rev();
    starts
        .filter_map(|delimiter| start_with(text, delimiter))
        .max_by_key(|start| start.strings.len())
}

/// Headings such as `ID` and `Label` look like template strings, so of two such rows the lower counts.
fn start_with(mut text: &str, delimiter: char) -> Option<Start<'_>> {
    let mut found = None;
    let mut above: Vec<Cell<'_>> = Vec::new();
    let mut rows = 0;
    while rows < FIRST_ROWS && !text.is_empty() {
        let cells;
        (cells, text) = row(text, delimiter);
        if cells.iter().all(Cell::is_empty) {
            continue;
        }
        rows += 1;

        if are_template_strings(&cells, &above) {
            found = Some(Start {
                strings: cells.clone(),
                width: cells.len().max(above.len()),
                delimiter,
                rest: text,
            });
        } else if found.is_some() || (cells.len() > 1 && howl::is_table_header(&cells)) {
            break;
        }
        above = cells;
    }
    found
}

/// One of them names the row's term. Below headings, up to half of them may be misspelt.
fn are_template_strings(cells: &[Cell<'_>], above: &[Cell<'_>]) -> bool {
    let names_term = |cell: &Cell<'_>| {
        matches!(
            cell.text.trim(),
            "ID" | "LABEL" | "A rdfs:label" | "A label"
        )
    };
    let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
    let known = cells.iter().filter(|cell| has_keyword(cell)).count();
    let are_enough = if above.is_empty() {
        known == filled && known > 1
    } else {
        2 * known >= filled
    };
    are_enough && cells.iter().any(names_term)
}

pub(super) fn parse(file: &SourceFile) -> Template<'_> {
    let mut template = Template {
        file,
        columns: Vec::new(),
        rows: Vec::new(),
        findings: Vec::new(),
    };
    if let Some(start) = find_start(file.text()) {
        template.read_columns(&start.strings);
        template.read_rows(&start);
    } else {
        let line = file.text().trim_start().lines().next();
        let message = "expected a row of template strings, with `ID` or `LABEL` among them";
        let span = file.span_of(line.unwrap_or(file.text()));
        let finding = Diagnostic::new(Code::Syntax, span, message)
            .help("it stands below the headings, as in `ID`, `LABEL`, `SC %`");
        template.findings.push(finding);
    }
    template
}

impl<'s> Template<'s> {
    fn report(&mut self, code: Code, text: &str, message: &str) {
        let span = self.file.span_of(text.trim());
        self.findings.push(Diagnostic::new(code, span, message));
    }

    fn read_columns(&mut self, strings: &[Cell<'s>]) {
        // The latest column at each depth of `>`.
        let mut open: Vec<usize> = Vec::new();
        let mut has_id = false;
        for (index, &cell) in strings.iter().enumerate() {
            let mut column = Column::read(cell, self.file, &mut self.findings);
            let is_id = matches!(column.directive, Directive::Id);
            if is_id && has_id {
                self.report(Code::Syntax, cell.text, "expected only one `ID` column");
                column.directive = Directive::Faulty;
            }
            has_id |= is_id;

            if column.depth > open.len() {
                if !matches!(column.directive, Directive::Faulty) {
                    let message =
                        "expected a column before this one, with one `>` less, to annotate";
                    self.report(Code::Syntax, cell.text, message);
                }
                column.directive = Directive::Faulty;
            } else if !cell.is_empty() {
                open.truncate(column.depth);
                column.annotates = open.last().copied();
                if let Some(annotated) = column.annotates {
                    self.columns[annotated].annotators.push(index);
                }
                open.push(index);
            }
            self.columns.push(column);
        }
    }

    fn read_rows(&mut self, start: &Start<'s>) {
        let has_spaces = start.has_space_after_delimiters();
        let mut rest = start.rest;
        while !rest.is_empty() {
            let cells;
            (cells, rest) = row(rest, start.delimiter);
            if !check_quotes(&cells, start.delimiter, self.file, &mut self.findings) {
                continue;
            }

            let mut entries = Vec::new();
            for (column, mut cell) in cells.into_iter().enumerate() {
                if has_spaces && !cell.is_quoted {
                    cell.text = cell.text.trim_start_matches(' ');
                }
                match self.columns.get(column).map(|column| column.directive) {
                    _ if cell.is_empty() => {}
                    None if column >= start.width => {
                        self.report(Code::IgnoredText, cell.text, "this cell has no heading");
                    }
                    None | Some(Directive::Absent | Directive::Faulty) => {}
                    Some(_) => entries.push(Entry { column, cell }),
                }
            }
            if !entries.is_empty() {
                self.rows.push(Row(entries));
            }
        }
    }

    /// Each cell of a row, with its column.
    pub(super) fn cells<'t>(
        &'t self,
        row: &'t Row<'s>,
    ) -> impl Iterator<Item = (&'t Column<'s>, Cell<'s>)> {
        let entries = row.0.iter();
        entries.map(|entry| (&self.columns[entry.column], entry.cell))
    }

    pub(super) fn id_column(&self) -> Option<usize> {
        let mut columns = self.columns.iter();
        columns.position(|column| matches!(column.directive, Directive::Id))
    }

    pub(super) fn labels<'t>(&'t self, row: &'t Row<'s>) -> impl Iterator<Item = Cell<'s>> {
        self.cells(row)
            .filter(|(column, _)| column.gives_labels())
            .flat_map(|(column, cell)| column.names(cell))
    }

    pub(super) fn types<'t>(&'t self, row: &'t Row<'s>) -> impl Iterator<Item = Cell<'s>> {
        self.cells(row)
            .filter(|(column, _)| matches!(column.directive, Directive::Type))
            .flat_map(|(column, cell)| column.names(cell))
    }
}
