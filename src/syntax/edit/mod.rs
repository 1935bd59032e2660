//! Spells a change to the ontology as the smallest edit of a file's text. Each function gives `None`
//! where the syntax has no local edit for it. A caller compiles the result before it trusts one.

pub(super) mod literal;
pub(super) mod name;
pub(super) mod removal;

use super::Spellings;
use crate::diagnostic::Edit;
use crate::names::iri;
use crate::rdf::{Statement, is_turtle_local_name};
use crate::source::{FileId, Role, SourceFile, Span};

pub(super) type Edits = Option<Vec<Edit>>;

/// The edits that a syntax can spell. Start from [`Editor::LIKE_TURTLE`].
#[derive(Clone, Copy)]
pub(super) struct Editor {
    pub(super) remove_statement: fn(&Spellings<'_>, &Statement) -> Edits,
    pub(super) remove_prefix: fn(&SourceFile, Span) -> Option<Edit>,
    /// Turns a statement's literal into a link to this IRI.
    pub(super) make_link: fn(&Spellings<'_>, &Statement, &str) -> Edits,
    /// Gives a statement's plain literal the datatype with this IRI.
    pub(super) add_datatype: fn(&Spellings<'_>, &Statement, &str) -> Edits,
    /// An IRI as one token.
    pub(super) spell: fn(&Spellings<'_>, &str, Span) -> String,
    /// Whether a name that starts so, such as `ex:`, may end in this local name.
    pub(super) takes_local_name: fn(&str, &str) -> bool,
    /// Writes an IRI in place of the name at a span.
    pub(super) write_name: fn(&Spellings<'_>, Span, &str) -> Edits,
    /// Where a statement writes the text of its literal.
    pub(super) find_text: fn(&Spellings<'_>, &Statement) -> Vec<Span>,
    /// Writes a text in place of that of the literal at a span.
    pub(super) write_text: fn(&SourceFile, Span, &str) -> Edits,
    /// Writes anything, with the quoting of a format that lies around the syntax, as CSV does.
    pub(super) write: fn(&SourceFile, Span, &str) -> Edits,
}

impl Editor {
    /// For prefixed names, `<iri>` and `"text"^^datatype`.
    pub(super) const LIKE_TURTLE: Self = Self {
        remove_statement: |spellings, statement| {
            let file = &spellings.sources[statement.span.file];
            Some(vec![removal::of_span(file, statement.span)])
        },
        remove_prefix: |file, span| Some(removal::of_span(file, span)),
        make_link: literal::to_name,
        add_datatype: literal::with_datatype,
        spell: |spellings, iri, at| spellings.prefixed_or_bracketed(iri, at),
        takes_local_name: |_, local| is_turtle_local_name(local),
        write_name: name::as_token,
        find_text: |spellings, statement| Vec::from_iter(spellings.of_object(statement)),
        write_text: literal::in_quotes,
        write: |_, span, text| Some(vec![Edit::new(span, text)]),
    };
}

impl<'a> Spellings<'a> {
    /// An import is someone else's file, and is never edited.
    pub(super) fn editor(&self, file: FileId) -> Option<(&'a SourceFile, &'static Editor)> {
        let file = &self.sources[file];
        if file.role == Role::Import {
            return None;
        }
        Some((file, file.format?.syntax().editor.as_ref()?))
    }

    /// An IRI as the file of `at` would write it there, by itself.
    pub(crate) fn name(&self, iri: &str, at: Span) -> Option<String> {
        let (_, editor) = self.editor(at.file)?;
        Some((editor.spell)(self, iri, at))
    }

    /// Removes each of these places where a statement is written.
    pub(crate) fn remove<'s>(&self, places: impl Iterator<Item = &'s Statement>) -> Edits {
        let mut edits = Vec::new();
        for statement in places {
            let (_, editor) = self.editor(statement.span.file)?;
            edits.extend((editor.remove_statement)(self, statement)?);
        }
        Some(edits)
    }

    pub(crate) fn remove_prefix(&self, declaration: Span) -> Edits {
        let (file, editor) = self.editor(declaration.file)?;
        Some(vec![(editor.remove_prefix)(file, declaration)?])
    }

    pub(crate) fn make_link(&self, statement: &Statement, target: &str) -> Edits {
        let (_, editor) = self.editor(statement.span.file)?;
        (editor.make_link)(self, statement, target)
    }

    pub(crate) fn add_datatype(&self, statement: &Statement, datatype: &str) -> Edits {
        let (_, editor) = self.editor(statement.span.file)?;
        (editor.add_datatype)(self, statement, datatype)
    }

    /// Writes one namespace for another, within a span.
    pub(crate) fn replace_namespace(&self, within: Span, old: &str, new: &str) -> Edits {
        let (file, _) = self.editor(within.file)?;
        let text = file.slice(within);
        let places = text
            .match_indices(old)
            .filter(|&(at, _)| iri::strip_misspelt(&text[at..], old, new).is_some());
        let edits = places.map(|(at, _)| Edit::new(within.part(at..at + old.len()), new));
        Some(edits.collect())
    }
}

/// The span with the marks on both sides of it, if they are there.
pub(super) fn with_marks(file: &SourceFile, span: Span, open: char, close: char) -> Option<Span> {
    let (before, after) = file.around(span);
    if !before.ends_with(open) || !after.starts_with(close) {
        return None;
    }
    Some(Span {
        start: span.start - 1,
        end: span.end + 1,
        ..span
    })
}
