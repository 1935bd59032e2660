//! Parses a table of properties.

use super::lines::Line;
use super::scan::{Parsed, Scanner};
use super::{CHARACTERISTICS, FIELDS, HootFile, Node, TABLES};
use crate::diagnostic::{CURLY_QUOTES, Code, Diagnostic, counted};
use crate::names::closest;
use crate::rdf::{TermId, vocab};

struct Header {
    class: TermId,
    /// The predicate of each column, or `None` for `iri`.
    columns: Vec<Option<TermId>>,
    declares_inverses: bool,
}

pub(super) fn parse<'s>(
    document: &mut HootFile<'s>,
    head: Line<'s>,
    rows: &[Line<'s>],
    declares_inverses: bool,
) -> Parsed<()> {
    let mut scanner = document.scan(head.text);
    let names = TABLES.iter().map(|table| (table.name, table.class));
    let class = match TABLES.iter().find(|table| scanner.eat(table.symbol)) {
        Some(table) => table.class,
        None => keyword(&mut scanner, "the name of a table", names)?,
    };

    let fields = std::iter::once(("iri", None))
        .chain(FIELDS.map(|(name, predicate)| (name, Some(predicate))));
    let mut columns = Vec::new();
    scanner.require("{")?;
    while columns.is_empty() || scanner.eat(",") {
        columns.push(keyword(&mut scanner, "a field", fields.clone())?);
    }
    scanner.require("}")?;
    scanner.require(":")?;
    scanner.end("the end of the line")?;

    if columns.iter().filter(|column| column.is_none()).count() != 1 {
        return Err(document
            .finding(
                Code::Syntax,
                head.text,
                "expected exactly one field named `iri`",
            )
            .into());
    }

    let header = Header {
        class,
        columns,
        declares_inverses,
    };
    for &line in rows {
        document.attempt(|document| row(document, line, &header));
    }
    Ok(())
}

/// What the next word stands for, among the `known` ones.
fn keyword<T>(
    scanner: &mut Scanner<'_>,
    wanted: &str,
    known: impl Iterator<Item = (&'static str, T)> + Clone,
) -> Parsed<T> {
    let mut before = *scanner;
    let word = scanner.string()?.unwrap_or_else(|| scanner.word().into());
    if let Some((_, meaning)) = known.clone().find(|(name, _)| *name == word) {
        return Ok(meaning);
    }

    let names: Vec<&str> = known.map(|(name, _)| name).collect();
    let choices = format!("write one of `{}`", names.join("`, `"));
    let finding = before
        .expected(wanted)
        .suggest(closest(&word, names), choices);
    Err(Box::new(finding))
}

fn row<'s>(document: &mut HootFile<'s>, line: Line<'s>, header: &Header) -> Parsed<()> {
    let mut scanner = document.scan(line.text);
    let (mut subject, mut values) = (None, Vec::new());
    for (index, &column) in header.columns.iter().enumerate() {
        if scanner.rest().is_empty() {
            break;
        }
        if index > 0 && !scanner.eat(",") {
            return Err(scanner.expected("`,` or the end of the row"));
        }
        if scanner.rest().is_empty() || scanner.rest().starts_with(',') {
            continue;
        }
        let start = scanner.start();
        let value = cell(document, &mut scanner, column)?;
        match column {
            None => subject = Some((value, scanner.since(start))),
            Some(predicate) => values.push((predicate, value, scanner.since(start))),
        }
    }

    if scanner.rest().starts_with(',') {
        let message = format!(
            "expected at most {} in this row",
            counted(header.columns.len(), "field")
        );
        let finding = document.finding(Code::Syntax, scanner.rest(), message);
        return Err(finding
            .help("add a field to the header, or put a value with a comma in quotes")
            .into());
    }
    scanner.end("`,` or the end of the row")?;

    let no_subject = || {
        Diagnostic::new(
            Code::Syntax,
            document.file.span_of(line.text),
            "expected a property in the field `iri`",
        )
    };
    let (subject, span) = subject.ok_or_else(no_subject)?;

    document.declare(subject, header.class, span);
    for (predicate, value, span) in values {
        document.state(subject, predicate, value, span);
        if predicate == vocab::INVERSE_OF && header.declares_inverses {
            document.declare(value, header.class, span);
        }
    }
    Ok(())
}

fn cell<'s>(
    document: &mut HootFile<'s>,
    scanner: &mut Scanner<'s>,
    column: Option<TermId>,
) -> Parsed<Node> {
    match column {
        Some(vocab::TYPE) => {
            keyword(scanner, "a characteristic", CHARACTERISTICS.into_iter()).map(Node::Builtin)
        }
        Some(vocab::LABEL) => {
            if let Some(label) = super::block::literal(document, scanner)? {
                return Ok(label);
            }
            let rest = scanner.rest();
            if rest.starts_with(CURLY_QUOTES) {
                return Err(scanner.expected("a label, bare or in straight quotes"));
            }
            let text = scanner.take(
                rest[..rest.find(',').unwrap_or(rest.len())]
                    .trim_end()
                    .len(),
            );
            let label = document.plain(text.into());
            document.texts.push((label, document.file.span_of(text)));
            Ok(label)
        }
        _ => document.name(scanner, "a name"),
    }
}
