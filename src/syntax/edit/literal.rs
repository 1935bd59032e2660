//! Edits of a literal that is written `"text"`, with any `@language` or `^^datatype` after it.

use super::Edits;
use crate::diagnostic::Edit;
use crate::rdf::{Statement, is_name_part};
use crate::source::{SourceFile, Span};
use crate::syntax::{Spellings, quoted};

pub(in crate::syntax) struct Literal {
    /// With its quotes.
    pub(in crate::syntax) string: Span,
    /// Empty if it has no language and no datatype.
    ending: Span,
}

impl Literal {
    pub(in crate::syntax) fn of(spellings: &Spellings<'_>, statement: &Statement) -> Option<Self> {
        let file = &spellings.sources[statement.span.file];
        let string = if file.format?.is_self_contained() {
            with_quotes(file, spellings.of_object(statement)?)?
        } else {
            first_string(file, statement.span)?
        };

        let (_, after) = file.around(string);
        let length = match after.strip_prefix("^^").or(after.strip_prefix('@')) {
            Some(name) if name.starts_with('<') => after.find('>')? + 1,
            Some(name) => {
                let rest = name.trim_start_matches(|c| is_name_part(c) || c == ':');
                after[..after.len() - rest.len()]
                    .trim_end_matches('.')
                    .len()
            }
            None => 0,
        };
        let ending = file.span_of(&after[..length]);
        Some(Self { string, ending })
    }
}

fn with_quotes(file: &SourceFile, text: Span) -> Option<Span> {
    let (before, after) = file.around(text);
    let quotes = ["\"\"\"", "'''", "\"", "'"];
    let quote = quotes
        .into_iter()
        .find(|quote| before.ends_with(quote) && after.starts_with(quote))?;
    let range = before.len() - quote.len()..text.range().end + quote.len();
    Some(Span::new(file.id, range))
}

fn first_string(file: &SourceFile, within: Span) -> Option<Span> {
    let text = file.slice(within);
    let start = text.find('"')?;
    let length = quoted::closing_quote(&text[start..])?;
    Some(within.part(start..start + length + 1))
}

pub(in crate::syntax) fn to_name(
    spellings: &Spellings<'_>,
    statement: &Statement,
    iri: &str,
) -> Edits {
    let Literal { string, ending } = Literal::of(spellings, statement)?;
    let name = spellings.name(iri, string)?;
    Some(vec![Edit::new(string.to(ending), name)])
}

pub(super) fn with_datatype(spellings: &Spellings<'_>, statement: &Statement, iri: &str) -> Edits {
    let Literal { ending, .. } = Literal::of(spellings, statement)?;
    let name = spellings.name(iri, ending)?;
    Some(vec![Edit::new(ending, format!("^^{name}"))])
}

/// Replaces text that stands in quotes, with a backslash before each character that would end it.
pub(in crate::syntax) fn in_quotes(file: &SourceFile, span: Span, text: &str) -> Edits {
    let (before, _) = file.around(span);
    let quote = before.trim_end_matches(' ').chars().next_back()?;
    if !matches!(quote, '"' | '\'') {
        return None;
    }
    let escaped = text
        .replace('\\', "\\\\")
        .replace(quote, &format!("\\{quote}"));
    Some(vec![Edit::new(span, escaped)])
}

/// For a syntax in which a text without such `marks` may do without quotes.
pub(in crate::syntax) fn quoted_if_needed(
    file: &SourceFile,
    span: Span,
    text: &str,
    marks: &[char],
) -> Edits {
    in_quotes(file, span, text).or_else(|| {
        let mut written = String::new();
        if text.contains(marks) {
            quoted::push_quoted(&mut written, text);
        } else {
            written.push_str(text);
        }
        Some(vec![Edit::new(span, written)])
    })
}
