//! Removes an entry from a frame, and its heading if it was the only one.

use crate::rdf::Statement;
use crate::syntax::Spellings;
use crate::syntax::edit::removal::Tokens;
use crate::syntax::edit::{Editor, Edits, name};

pub(super) const EDITOR: Editor = Editor {
    remove_statement,
    spell: |spellings, iri, at| spellings.as_in_owl(iri, at),
    takes_local_name: name::is_name_in_expression,
    ..Editor::LIKE_TURTLE
};

fn remove_statement(spellings: &Spellings<'_>, statement: &Statement) -> Edits {
    let (file, entry) = (&spellings.sources[statement.span.file], statement.span);
    let tokens = Tokens {
        file,
        comments: &spellings.in_file(file.id).comments,
    };
    if let Some(edits) = tokens.remove_from_list(entry) {
        return edits;
    }

    let colon = tokens.before(entry);
    let (before, _) = file.around(colon);
    let heading = before.rsplit(char::is_whitespace).next()?;
    tokens.remove(file.span_of(heading).to(entry))
}
