//! A term's description as text: each axiom after the place that states it.

use std::io::{self, Write};

use super::printable;
use crate::source::Sources;
use crate::tools::show::{Description, Line};

/// The uses that are listed, unless all are asked for.
const USES_SHOWN: usize = 50;

pub(crate) fn write(
    description: &Description,
    sources: &Sources,
    shows_all: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "{}", printable(&description.name))?;
    writeln!(out, "<{}>", printable(&description.iri))?;
    section("Stated", &description.stated, sources, out)?;

    if !description.inferred.is_empty() {
        writeln!(out, "\nInferred")?;
    }
    for line in &description.inferred {
        writeln!(out, "  {}", printable(line))?;
    }

    let mut uses = &description.uses[..];
    if !shows_all {
        uses = &uses[..uses.len().min(USES_SHOWN)];
    }
    section("Used in", uses, sources, out)?;
    match description.uses.len() - uses.len() {
        0 => Ok(()),
        more => writeln!(out, "  and {more} more; `--show-all` lists them"),
    }
}

fn section(
    heading: &str,
    lines: &[Line],
    sources: &Sources,
    out: &mut dyn Write,
) -> io::Result<()> {
    let places: Vec<String> = lines.iter().map(|line| sources.place(line.span)).collect();
    let Some(width) = places.iter().map(|place| place.chars().count()).max() else {
        return Ok(());
    };
    writeln!(out, "\n{heading}")?;
    for (place, line) in places.iter().zip(lines) {
        writeln!(
            out,
            "  {:width$}  {}",
            printable(place),
            printable(&line.text)
        )?;
    }
    Ok(())
}
