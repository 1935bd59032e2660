//! Says what a name means in HOWL.

use super::{Block, HowlFile};
use crate::names::{NameError, Scope, Want, iri, within_brackets, within_single_quotes};
use crate::rdf::{Builder, Form, TermId};
use crate::source::Span;
use crate::syntax::manchester::{Name, Quoting, Resolver};

/// What a name looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape<'a> {
    Blank(&'a str),
    /// An absolute IRI, bare or in angle brackets.
    Iri(&'a str),
    /// A relative IRI in angle brackets.
    Reference(&'a str),
    /// A CURIE, a qualified label, or a label with a colon.
    Prefixed(&'a str, &'a str),
    Label,
}

impl<'a> Shape<'a> {
    pub(super) fn of(name: &'a str) -> Self {
        let is_one_word = || !name.contains(|c: char| c.is_ascii_whitespace());
        if let Some(inner) = within_brackets(name)
            && is_one_word()
        {
            return if iri::has_scheme(inner) {
                Self::Iri(inner)
            } else {
                Self::Reference(inner)
            };
        }
        match memchr::memchr(b':', name.as_bytes()).map(|at| (&name[..at], &name[at + 1..])) {
            Some(("_", label)) if !label.is_empty() && is_one_word() => Self::Blank(label),
            Some((_, rest)) if rest.starts_with("//") && iri::is_url(name) => Self::Iri(name),
            Some((prefix, local)) if Self::is_prefix(prefix) => Self::Prefixed(prefix, local),
            _ => Self::Label,
        }
    }

    pub(super) fn is_prefix(text: &str) -> bool {
        !text.is_empty()
            && text != "_"
            && text
                .chars()
                .all(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '.'))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Names<'a> {
    pub(super) scope: &'a Scope<'a>,
}

impl Names<'_> {
    /// The IRI that a name stands for by its form alone, with no label read.
    pub(super) fn expand(self, name: &str, at: Span) -> Result<String, NameError> {
        let prefixes = &self.scope.names.prefixes;
        let expanded = match Shape::of(name) {
            Shape::Iri(iri) => iri.to_owned(),
            Shape::Reference(reference) => iri::resolve(prefixes.base(at)?, reference)?,
            Shape::Prefixed(prefix, local) => [prefixes.namespace(prefix, at)?, local].concat(),
            Shape::Blank(_) | Shape::Label => return Err(NameError::UnknownLabel(name.into())),
        };
        iri::check(&expanded).map(|()| expanded)
    }

    /// The term that a name stands for by its form alone.
    pub(super) fn identifier(
        self,
        name: &str,
        at: Span,
        builder: &mut Builder<'_>,
    ) -> Result<TermId, NameError> {
        match Shape::of(name) {
            Shape::Blank(label) => Ok(builder.named_blank(at.file, label)),
            Shape::Iri(iri) => Scope::iri(iri, builder),
            Shape::Prefixed(prefix, local) => self.scope.prefixed(prefix, local, at, builder),
            Shape::Reference(_) | Shape::Label => {
                self.expand(name, at).map(|iri| builder.iri(&iri))
            }
        }
    }

    /// The term that a block's name stands for. A table's heading may have another letter case than its label.
    pub(super) fn of_block(
        self,
        document: &HowlFile<'_>,
        block: &Block,
        want: Want,
        builder: &mut Builder<'_>,
    ) -> Result<TermId, NameError> {
        let (name, at) = (document.name(block), document.span(block.name));
        let found = self.name(&name, want, at, builder);
        if !document.is_table || want != Want::Predicate {
            return found;
        }

        let mut label_in_other_case = || {
            let mut same = self
                .scope
                .labels_near(&name)
                .take_while(|&(distance, _)| distance == 0);
            let label = same.find_map(|(_, label)| {
                self.scope
                    .find_label(label, want, at)?
                    .ok()
                    .filter(|&term| !term.is_builtin() || label.starts_with(char::is_lowercase))
            });
            label.or_else(|| self.name(&name.to_lowercase(), want, at, builder).ok())
        };
        found.or_else(|error| label_in_other_case().ok_or(error))
    }

    pub(super) fn name(
        self,
        name: &str,
        want: Want,
        at: Span,
        builder: &mut Builder<'_>,
    ) -> Result<TermId, NameError> {
        let (prefix, local) = match Shape::of(name) {
            Shape::Label => return self.scope.label(name, want, at),
            Shape::Prefixed(prefix, local) => (prefix, local),
            _ => return self.identifier(name, at, builder),
        };

        let is_curie = !local.contains(char::is_whitespace);
        let namespace = match self.scope.names.prefixes.declared(prefix, at) {
            Ok(namespace) => namespace,
            Err(NameError::UndeclaredPrefix(_)) if is_curie => {
                if let Some(found) = self.scope.find_label(name, want, at) {
                    return found;
                }
                self.scope.names.prefixes.namespace(prefix, at)?
            }
            Err(NameError::UndeclaredPrefix(_)) => return self.scope.label(name, want, at),
            Err(error) => return Err(error),
        };

        match self.scope.qualified_label(name, namespace, local, at) {
            Some(found) => found,
            None if is_curie => Scope::join(namespace, local, builder),
            None => {
                let in_quotes = within_single_quotes(local);
                let found = in_quotes
                    .and_then(|label| self.scope.qualified_label(name, namespace, label, at));
                found.unwrap_or_else(|| self.scope.label(name, want, at))
            }
        }
    }
}

impl Resolver for Names<'_> {
    fn resolve(
        &self,
        name: &Name<'_>,
        want: Want,
        at: Span,
        builder: &mut Builder<'_>,
    ) -> Result<TermId, NameError> {
        // In quotes, a label wins over whatever else its text looks like.
        let mut label = None;
        if name.quoting != Quoting::Bare {
            label = self.scope.find_label(&name.text, want, at);
        }
        let term = label.unwrap_or_else(|| self.name(&name.text, want, at, builder))?;
        let span = name.within_quotes(at);
        self.scope
            .record_name(term, &name.text, span, Form::LabelInExpression, builder);
        Ok(term)
    }
}
