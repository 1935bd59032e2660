//! The edits of Tabtree files.

use super::resolve::builtin_key;
use crate::diagnostic::Edit;
use crate::source::{SourceFile, Span};
use crate::syntax::Spellings;
use crate::syntax::edit::{self, Editor, literal};

pub(super) const EDITOR: Editor = Editor {
    remove_statement: |spellings, statement| {
        let file = &spellings.sources[statement.span.file];
        Some(vec![removal(file, statement.span)?])
    },
    remove_prefix: edit::removal::of_lines,
    // A value has the datatype of its key's range, unless it stands in quotes.
    add_datatype: |spellings, statement, _| {
        let string = literal::Literal::of(spellings, statement)?.string;
        let text = spellings.sources.slice(string.without_marks());
        Some(vec![Edit::new(string, text)])
    },
    spell,
    write_text: |file, span, text| {
        literal::quoted_if_needed(file, span, text, &[' ', ',', '^', ';', '"', '\'', '`'])
    },
    ..Editor::LIKE_TURTLE
};

fn spell(spellings: &Spellings<'_>, iri: &str, at: Span) -> String {
    // An included file may have its namespace from the file that includes it.
    let name = spellings.like_neighbour(iri, at, |_| true);
    if let Some(name) = name.filter(|name| builtin_key(name).is_none()) {
        return name;
    }
    match (spellings.bare(iri, at), spellings.prefixed(iri, at)) {
        (Some(name), _) if builtin_key(name).is_none() => name.into(),
        (_, Some((prefix, local))) => format!("{prefix}/{local}"),
        _ => iri.into(),
    }
}

/// Removes the pair, or the member of a list, at `span`. A statement that comes from nesting or
/// inheritance has its item's id as its span, and no edit of that line removes it alone.
fn removal(file: &SourceFile, span: Span) -> Option<Edit> {
    // A longer line is no hand-written one, and searching it for each of its values would be slow.
    const LONGEST: usize = 1 << 16;
    let line = file.whole_lines(span);
    if line.range().len() >= LONGEST {
        return None;
    }

    let before = &file.text()[line.range().start..span.range().start];
    let after = &file.text()[span.range().end..line.range().end];
    let earlier = before.trim_end_matches(|c: char| !c.is_whitespace());
    let pair_start = line.range().start + earlier.len();
    let pair_end = span.range().end + after.find(char::is_whitespace).unwrap_or(after.len());
    let (key, list) = file.text()[pair_start..pair_end].split_once(':')?;
    // A pair with a modifier also decides what this line or those below it inherit.
    if earlier.trim().is_empty() || key.contains(['+', '*']) || list.contains(['"', '\'', '^']) {
        return None;
    }

    let members = list.split(',');
    let kept: Vec<&str> = members
        .filter(|&member| member != file.slice(span))
        .collect();
    if kept.is_empty() || span.range().start == pair_start {
        let with_spaces = line.range().start + earlier.trim_end().len()..pair_end;
        return Some(Edit::deletion(Span::new(file.id, with_spaces)));
    }
    Some(Edit::new(file.span_of(list), kept.join(",")))
}
