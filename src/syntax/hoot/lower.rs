//! Resolves the names of a parsed file, and makes its statements.

use super::{HootFile, Mention, Node};
use crate::names::{NameError, Scope, iri, within_brackets};
use crate::rdf::{Builder, Form, Lowered, TermId, vocab};
use crate::source::Span;

/// HOOT borrows prefixes and no labels, so this can run before any label is known.
pub(super) fn lower(document: &HootFile<'_>, scope: &Scope<'_>) -> Lowered {
    let mut builder = Builder::new(scope.terms);
    let mut terms: Vec<Option<TermId>> = Vec::with_capacity(document.mentions.len());
    let term = |terms: &[Option<TermId>], node| match node {
        Node::Builtin(term) => Some(term),
        Node::Mention(index) => terms[index],
    };
    for mention in &document.mentions {
        terms.push(match mention {
            Mention::Name {
                text,
                is_quoted,
                span,
            } => {
                let found = resolve(document, text, *is_quoted, *span, scope, &mut builder);
                let term = scope.require(found, *span, &mut builder);
                if let Some(term) = term.filter(|&term| builder.is_iri(term)) {
                    let has_marks = *is_quoted || text.starts_with('<');
                    let span = if has_marks {
                        span.without_marks()
                    } else {
                        *span
                    };
                    scope.record(term, span, Form::Name, &mut builder);
                }
                term
            }
            Mention::Anonymous => Some(builder.blank()),
            Mention::Typed(text, datatype) => {
                term(&terms, *datatype).map(|datatype| builder.typed(text, datatype))
            }
            Mention::Tagged(text, language) => Some(builder.tagged(text, language)),
        });
    }
    for &(literal, span) in &document.texts {
        if let Some(literal) = term(&terms, literal) {
            scope.record(literal, span, Form::Literal, &mut builder);
        }
    }
    for &(class, span) in &document.classes {
        if let Some(class) = term(&terms, class).filter(|&class| class != vocab::THING) {
            builder.add(class, vocab::TYPE, vocab::CLASS, span);
        }
    }
    for &(nodes, span) in &document.triples {
        if let [Some(subject), Some(predicate), Some(object)] = nodes.map(|node| term(&terms, node))
        {
            builder.add(subject, predicate, object, span);
        }
    }
    builder.finish()
}

pub(super) fn resolve(
    document: &HootFile<'_>,
    name: &str,
    is_quoted: bool,
    at: Span,
    scope: &Scope<'_>,
    builder: &mut Builder<'_>,
) -> Result<TermId, NameError> {
    if let Some(iri) = within_brackets(name) {
        return Scope::iri(iri, builder);
    }
    let (prefix, local) = match name.split_once(':') {
        Some(("_", label)) if !is_quoted => return Ok(builder.named_blank(at.file, label)),
        Some((_, rest)) if rest.starts_with("//") => return Scope::iri(name, builder),
        Some(parts) => parts,
        None => (document.bare_prefix.unwrap_or_default(), name),
    };
    // Quotes let a name hold characters that an IRI cannot.
    let local = if is_quoted {
        iri::escape(local, false)
    } else {
        local.into()
    };
    scope.prefixed(prefix, &local, at, builder)
}
