//! The answer to a SELECT or an ASK: as a table for people, or in a format of the W3C.

use std::io::{self, Write};

use oxrdf::vocab::xsd;
use oxrdf::{Literal, Term};
use sparesults::{QueryResultsFormat, QueryResultsSerializer};

use super::printable;
use crate::check::rules::sparql::Rows;
use crate::rdf::{PrefixMap, is_turtle_local_name};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum RowFormat {
    #[default]
    Table,
    Csv,
    Tsv,
    Json,
}

impl RowFormat {
    pub(crate) const NAMES: [(&str, Self); 4] = [
        ("table", Self::Table),
        ("csv", Self::Csv),
        ("tsv", Self::Tsv),
        ("json", Self::Json),
    ];
}

/// A column of a table is padded to no more characters than this.
const WIDEST_COLUMN: usize = 60;

pub(crate) fn write_boolean(truth: bool, format: RowFormat, out: &mut dyn Write) -> io::Result<()> {
    if format == RowFormat::Json {
        let serializer = QueryResultsSerializer::from_format(QueryResultsFormat::Json);
        return writeln!(serializer.serialize_boolean_to_writer(out, truth)?);
    }
    writeln!(out, "{truth}")
}

pub(crate) fn write_rows(
    rows: &Rows,
    format: RowFormat,
    prefixes: &PrefixMap,
    out: &mut dyn Write,
) -> io::Result<()> {
    match format {
        RowFormat::Table => table(rows, prefixes, out),
        RowFormat::Tsv => tsv(rows, out),
        RowFormat::Csv => standard(rows, QueryResultsFormat::Csv, as_text_in_csv, out),
        RowFormat::Json => {
            standard(rows, QueryResultsFormat::Json, Term::clone, out)?;
            writeln!(out)
        }
    }
}

fn standard(
    rows: &Rows,
    format: QueryResultsFormat,
    spell: fn(&Term) -> Term,
    out: &mut dyn Write,
) -> io::Result<()> {
    let serializer = QueryResultsSerializer::from_format(format);
    let mut writer = serializer.serialize_solutions_to_writer(out, rows.variables.clone())?;
    for row in &rows.values {
        let values: Vec<Option<Term>> = row.iter().map(|value| value.as_ref().map(spell)).collect();
        let bound = rows.variables.iter().zip(&values);
        writer
            .serialize(bound.filter_map(|(variable, value)| Some((variable, value.as_ref()?))))?;
    }
    writer.finish().map(drop)
}

fn is_number(literal: &Literal) -> bool {
    let is_numeric =
        [xsd::INTEGER, xsd::DECIMAL, xsd::DOUBLE, xsd::FLOAT].contains(&literal.datatype());
    is_numeric && literal.value().parse::<f64>().is_ok_and(f64::is_finite)
}

/// Whether a spreadsheet would run it.
fn is_formula(literal: &Literal) -> bool {
    let start = literal.value().trim_start_matches([' ', '\n']);
    start.starts_with(['=', '+', '-', '@', '\t', '\r']) && !is_number(literal)
}

fn as_text_in_csv(term: &Term) -> Term {
    match term {
        Term::Literal(literal) if is_formula(literal) => {
            Literal::from(format!("'{}", literal.value())).into()
        }
        _ => term.clone(),
    }
}

/// Terms are written as in Turtle, whose escapes keep a formula from running and change no value.
fn tsv(rows: &Rows, out: &mut dyn Write) -> io::Result<()> {
    let cell = |value: &Option<Term>| {
        let Some(term) = value else {
            return String::new();
        };
        let text = term.to_string();
        match (term, text.as_bytes()) {
            (Term::Literal(literal), &[_, first, ..]) if is_formula(literal) && first != b'\\' => {
                format!("\"\\u{first:04X}{}", &text[2..])
            }
            _ => text,
        }
    };
    let names: Vec<String> = rows.variables.iter().map(ToString::to_string).collect();
    writeln!(out, "{}", names.join("\t"))?;
    for row in &rows.values {
        writeln!(
            out,
            "{}",
            row.iter().map(cell).collect::<Vec<_>>().join("\t")
        )?;
    }
    Ok(())
}

fn table(rows: &Rows, prefixes: &PrefixMap, out: &mut dyn Write) -> io::Result<()> {
    let name = |iri: &str| match prefixes.shorten(iri, is_turtle_local_name) {
        Some((prefix, local)) => format!("{prefix}:{local}"),
        None => format!("<{iri}>"),
    };
    let cell = |value: &Option<Term>| match value {
        None => String::new(),
        Some(Term::NamedNode(iri)) => name(iri.as_str()),
        Some(Term::Literal(literal)) if is_number(literal) => literal.value().into(),
        Some(Term::Literal(literal))
            if literal.language().is_none() && literal.datatype() != xsd::STRING =>
        {
            format!(
                "{}^^{}",
                Literal::from(literal.value()),
                name(literal.datatype().as_str())
            )
        }
        Some(other) => other.to_string(),
    };
    let mut lines: Vec<Vec<String>> =
        vec![rows.variables.iter().map(ToString::to_string).collect()];
    lines.extend(rows.values.iter().map(|row| row.iter().map(cell).collect()));

    let width = |column: usize| {
        let widths = lines.iter().map(|line| line[column].chars().count());
        widths.max().unwrap_or(0).min(WIDEST_COLUMN)
    };
    let widths: Vec<usize> = (0..rows.variables.len()).map(width).collect();
    for line in &lines {
        let cells: Vec<String> = line
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell:width$}"))
            .collect();
        writeln!(out, "{}", printable(cells.join("  ").trim_end()))?;
    }
    Ok(())
}
