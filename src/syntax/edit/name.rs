//! Writes another IRI or label where one stands, and keeps the way in which it is written.

use super::{Edits, with_marks};
use crate::diagnostic::Edit;
use crate::rdf::{Form, Occurrence, Statement, is_name_part, is_turtle_local_name};
use crate::source::Span;
use crate::syntax::Spellings;
use crate::syntax::manchester::{in_single_quotes, quote_name};

impl Spellings<'_> {
    /// Makes the name at `span`, which stands for the IRI `old`, stand for `new`.
    pub(crate) fn replace_name(&self, span: Span, old: &str, new: &str) -> Edits {
        let (file, editor) = self.editor(span.file)?;
        let written = file.slice(span);

        // `obo:RO_1`, `RO:1`, `&obo;RO_1` and `#Lime` all end as their IRI does. If the two IRIs
        // differ only there, the rest can stay, whatever it means.
        let local = common_ending(written, old);
        let (head, stem) = (written.len() - local, old.len() - local);
        if let Some(new_local) = new.strip_prefix(&old[..stem])
            && local > 0
            && (editor.takes_local_name)(&written[..head], new_local)
        {
            return Some(vec![Edit::new(span.part(head..written.len()), new_local)]);
        }

        let is_in_full_by_choice = written == old && !self.name(old, span)?.contains(old);
        if is_in_full_by_choice && !new.contains(['&', '\'']) {
            return (editor.write)(file, span, new);
        }
        (editor.write_name)(self, span, new)
    }

    /// Puts another label in the place of one that names a term.
    pub(crate) fn replace_label(&self, occurrence: &Occurrence, old: &str, new: &str) -> Edits {
        let (file, editor) = self.editor(occurrence.span.file)?;
        let quoted = with_marks(file, occurrence.span, '\'', '\'');
        let needed_quotes = quote_name(old) != old;
        let (span, text) = match (occurrence.form, quoted) {
            (Form::LabelInExpression, None) => (occurrence.span, quote_name(new)),
            (Form::LabelInExpression, Some(span)) if needed_quotes => (span, quote_name(new)),
            (Form::LabelInExpression | Form::QuotedLabel, Some(span)) => {
                (span, in_single_quotes(new))
            }
            _ => (occurrence.span, new.to_owned()),
        };
        (editor.write)(file, span, &text)
    }

    /// Gives a statement's literal another text. There are no edits if the statement does not spell it.
    pub(crate) fn replace_text(&self, statement: &Statement, new: &str) -> Edits {
        let (_, editor) = self.editor(statement.span.file)?;
        let old = self.ontology.terms.text(statement.object).trim();
        let mut edits = Vec::new();
        for span in (editor.find_text)(self, statement) {
            edits.extend(self.replace_text_at(span, old, new)?);
        }
        Some(edits)
    }

    fn replace_text_at(&self, span: Span, old: &str, new: &str) -> Edits {
        let (file, editor) = self.editor(span.file)?;
        // A cell may have spaces around its text, and an `rdf:PlainLiteral` ends in its language.
        let written = file.slice(span);
        let start = written.len() - written.trim_start().len();
        let span = if written[start..].starts_with(old) {
            span.part(start..start + old.len())
        } else {
            span
        };
        (editor.write_text)(file, span, new)
    }
}

/// Where Manchester expressions stand, a keyword or a number needs a prefix.
pub(in crate::syntax) fn is_name_in_expression(head: &str, local: &str) -> bool {
    is_turtle_local_name(local) && (!head.is_empty() || quote_name(local) == local)
}

/// The length of the run of a name's characters in which both texts end.
fn common_ending(a: &str, b: &str) -> usize {
    let pairs = a.chars().rev().zip(b.chars().rev());
    let common = pairs.take_while(|&(a, b)| a == b && is_name_part(a));
    common.map(|(c, _)| c.len_utf8()).sum()
}

/// Replaces the name with its brackets or quotes.
pub(in crate::syntax) fn as_token(spellings: &Spellings<'_>, span: Span, iri: &str) -> Edits {
    let (file, editor) = spellings.editor(span.file)?;
    let token = with_marks(file, span, '<', '>').unwrap_or(span);
    (editor.write)(file, token, &spellings.name(iri, span)?)
}
