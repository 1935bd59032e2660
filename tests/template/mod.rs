//! ROBOT templates.

mod axioms;
mod faults;
mod peers;
mod saved;

use crate::support::Case;

/// A template from its template strings and its rows, with `¦` between cells. It gets a row of headings.
fn tsv(table: &str) -> String {
    let rows: Vec<&str> = table.trim().lines().map(str::trim_start).collect();
    let width = rows[0].split('¦').count();
    let mut text = vec!["heading"; width].join("\t") + "\n";
    for row in rows {
        let mut cells: Vec<&str> = row.split('¦').collect();
        cells.resize(width.max(cells.len()), "");
        text.push_str(&(cells.join("\t") + "\n"));
    }
    text
}

/// A project of all its files, in which `ex:` is `https://example.org/`.
fn project(table: &str) -> Case {
    Case::new()
        .manifest("sources = ['*']\n[prefixes]\nex = 'https://example.org/'")
        .file("a.tsv", tsv(table))
}
