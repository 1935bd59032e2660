//! Removes one triple from a statement of several, with the `,` or `;` that it needed.

use super::lexer::{Kind, Lexer};
use crate::rdf::{Form, Statement};
use crate::source::{SourceFile, Span};
use crate::syntax::Spellings;
use crate::syntax::edit::removal::Tokens;
use crate::syntax::edit::{Editor, Edits, with_marks};

pub(super) const EDITOR: Editor = Editor {
    remove_statement,
    ..Editor::LIKE_TURTLE
};

/// N-Triples and N-Quads write one triple on each line.
pub(super) const LINE_EDITOR: Editor = Editor {
    remove_statement: |spellings, statement| {
        // The other statements about a blank node would stay behind.
        spellings.of_object(statement)?;
        (Editor::LIKE_TURTLE.remove_statement)(spellings, statement)
    },
    ..Editor::LIKE_TURTLE
};

fn remove_statement(spellings: &Spellings<'_>, statement: &Statement) -> Edits {
    // The other statements about a blank subject would stay behind.
    if spellings.ontology.terms.is_blank(statement.subject) {
        return None;
    }
    let file = &spellings.sources[statement.span.file];
    let occurrences = spellings.around(statement);
    let tokens = Tokens {
        file,
        comments: &occurrences.comments,
    };
    let name_before = |span: Span| {
        let earlier = &occurrences.terms;
        let earlier = &earlier[..earlier.partition_point(|term| term.span.start < span.start)];
        let name = earlier.last().filter(|term| term.form == Form::Name)?;
        Some(whole_name(file, name.span))
    };

    let object = whole_object(file, spellings.of_object(statement)?)?;
    if let Some(edits) = tokens.remove_from_list(object) {
        return edits;
    }

    let pair = name_before(object)?.to(object);
    let (before, after) = (tokens.before(pair), tokens.after(pair));
    let has_semicolon = file.slice(after) == ";";
    let next = if has_semicolon {
        tokens.after(after)
    } else {
        after
    };
    let is_last = matches!(file.slice(next), "." | "}");
    match file.slice(before) {
        ";" if has_semicolon => tokens.remove_with_next(pair, after),
        ";" => tokens.remove_with_previous(before, pair),
        _ if !is_last => tokens.remove_with_next(pair, after),
        _ if file.slice(next) == "." => tokens.remove(name_before(pair)?.to(next)),
        _ => tokens.remove(name_before(pair)?.to(tokens.before(next))),
    }
}

fn whole_name(file: &SourceFile, name: Span) -> Span {
    with_marks(file, name, '<', '>').unwrap_or(name)
}

/// A name with its angle brackets, or all from a `[` to its `]`.
fn whole_object(file: &SourceFile, start: Span) -> Option<Span> {
    if file.slice(start) != "[" {
        return Some(whole_name(file, start));
    }
    let mut depth = 0;
    for token in Lexer::new(file.text(), start.range().start..file.text().len()) {
        match token.kind {
            Kind::OpenBracket => depth += 1,
            Kind::CloseBracket if depth == 1 => {
                return Some(start.to(Span::new(file.id, token.range())));
            }
            Kind::CloseBracket => depth -= 1,
            _ => {}
        }
    }
    None
}
