//! The local edits that `--fix` can make to HOWL files and tables.

use super::Kind;
use super::parse::{split_arrows, split_statement};
use crate::diagnostic::Edit;
use crate::source::{SourceFile, Span};

/// Empties the cell at `span`.
pub(crate) fn cell_removal(file: &SourceFile, span: Span) -> Edit {
    let is_quoted = file.text()[..span.range().start].ends_with('"')
        && file.text()[span.range().end..].starts_with('"');
    let quote = u32::from(is_quoted);
    Edit {
        span: Span {
            start: span.start - quote,
            end: span.end + quote,
            ..span
        },
        text: String::new(),
    }
}

/// Turns the `:` of the literal block at `span` into `:>`.
pub(crate) fn link_separator(file: &SourceFile, span: Span) -> Option<Edit> {
    let (_, block) = split_arrows(file.slice(span));
    let (_, Kind::Literal, value) = split_statement(block)? else {
        return None;
    };
    let after_colon = block[..block.len() - value.len()].trim_end().len();
    Some(Edit {
        span: file.span_of(&block[after_colon..after_colon]),
        text: ">".into(),
    })
}

/// Ends the literal block at `span` with a datatype of XSD.
pub(crate) fn datatype_ending(file: &SourceFile, span: Span, name: &str) -> Edit {
    let end = file.slice(span).trim_end().len();
    Edit {
        span: span.part(end..end),
        text: format!("^^xsd:{name}"),
    }
}
