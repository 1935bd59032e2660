//! The differences between two ontologies: for a terminal, for a pull request, and for a program.

mod json;
mod markdown;
mod text;

use std::io::{self, Write};

use crate::diagnostic::counted;
use crate::product::compare::Side;
use crate::tools::diff::Difference;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum DiffFormat {
    /// Every removed and added axiom, by term
    #[default]
    Text,
    /// A summary that fits in a comment on a pull request
    Markdown,
    /// One JSON object, with every axiom
    Json,
}

pub(crate) fn write(
    difference: &Difference,
    format: DiffFormat,
    in_color: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    match format {
        DiffFormat::Text => text::write(difference, in_color, out),
        DiffFormat::Markdown => out.write_all(markdown::render(difference).as_bytes()),
        DiffFormat::Json => json::write(difference, out),
    }
}

/// As in "2 axioms added, 1 removed".
pub(crate) fn axiom_counts(difference: &Difference) -> String {
    let added = counted(difference.count(Side::New), "axiom");
    format!("{added} added, {} removed", difference.count(Side::Old))
}
