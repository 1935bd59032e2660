//! Makes terms of tokens: IRIs, prefixed names, blank nodes and literals.

use super::escapes::{push_local_name, unescape_iri, unescape_string};
use super::lexer::{Kind, Token};
use super::parser::{Parsed, Parser, Prefix};
use crate::limits;
use crate::rdf::{Slot, TermId, vocab};
use crate::syntax::intake::FAULTY;

/// Whether `IRIREF` excludes the character. It may not be written as an escape either.
fn is_excluded_from_iri(c: char) -> bool {
    c <= ' ' || matches!(c, '<' | '>' | '"' | '{' | '}' | '|' | '^' | '`' | '\\')
}

impl Parser<'_> {
    /// `iri ::= IRIREF | PrefixedName`. The next token must be one of the two.
    pub(super) fn iri(&mut self, object_of: Option<Slot>) -> Parsed<TermId> {
        let token = self.advance();
        let term = match token.kind {
            Kind::Iri => self.bracketed_iri(token)?,
            _ => self.prefixed_name(token)?,
        };
        self.intake
            .record(term, self.span(token.content()), object_of);
        Ok(term)
    }

    fn bracketed_iri(&mut self, token: Token) -> Parsed<TermId> {
        let span = self.span(token.content());
        if let Some(term) = self.intake.valid_iri(&self.text[token.content()], span) {
            return Ok(term);
        }

        if let Some(excluded) = self.unescape_reference(token)? {
            return Err(self.excluded_from_iri(token, excluded));
        }
        let term = if self.dialect.is_line_based() {
            self.intake.repaired_iri(&self.unescaped, span)
        } else {
            self.base.resolve(&self.unescaped, &mut self.expanded);
            self.intake.repaired_iri(&self.expanded, span)
        };
        self.intake.warn_if_repaired(term, span);
        Ok(term)
    }

    /// Puts what stands between the brackets of an `IRIREF` into `self.unescaped`, and returns the first
    /// character of it that the production excludes.
    pub(super) fn unescape_reference(&mut self, token: Token) -> Parsed<Option<char>> {
        if let Err(bad) = unescape_iri(&self.text[token.content()], &mut self.unescaped) {
            return Err(self.bad_escape(token, &bad));
        }
        Ok(self.unescaped.chars().find(|&c| is_excluded_from_iri(c)))
    }

    fn prefixed_name(&mut self, token: Token) -> Parsed<TermId> {
        let name = self.slice(token);
        if self.intake.is_recording() {
            self.record_prefix(name);
        }
        if let Some(term) = self.names.get(name) {
            return Ok(term);
        }

        let (prefix, local) = name.split_once(':').unwrap_or_default();
        let Some(Prefix { namespace, .. }) = self.prefixes.get(prefix) else {
            self.undeclared_prefix(token, prefix)?;
            return Ok(FAULTY);
        };
        let Some(namespace) = namespace else {
            return Ok(FAULTY);
        };
        self.expanded.clone_from(namespace);
        push_local_name(local, &mut self.expanded);

        let span = self.span(token.range());
        let term = self.intake.repaired_iri(&self.expanded, span);
        self.intake.warn_if_repaired(term, span);
        // A long name is weighed at each use.
        if self.expanded.len() <= limits::NAMESPACE_BYTES {
            self.names.insert(name, term);
        }
        Ok(term)
    }

    fn record_prefix(&mut self, name: &str) {
        if let Some((prefix, _)) = name.split_once(':')
            && let Some(Prefix { declaration, .. }) = self.prefixes.get(prefix)
        {
            self.intake
                .record_prefix(self.file.span_of(prefix), *declaration);
        }
    }

    /// The next token must be a `BLANK_NODE_LABEL`.
    pub(super) fn labelled_blank(&mut self) -> TermId {
        let token = self.advance();
        let label = &self.slice(token)["_:".len()..];
        self.intake.labelled_blank(label, self.span(token.range()))
    }

    /// `RDFLiteral ::= String (LANGTAG | '^^' iri)?`. The next token must be a string.
    pub(super) fn string_literal(&mut self, object_of: Slot) -> Parsed<TermId> {
        let string = self.advance();
        let mut language = None;
        let mut datatype = vocab::STRING;
        if self.token.kind == Kind::AtWord && !self.is_at_directive_on_new_line() {
            language = Some(self.advance());
        } else if self.eat(Kind::Carets) {
            datatype = self.datatype()?;
        }

        let mut text = &self.text[string.content()];
        if matches!(
            string.kind,
            Kind::String {
                has_escapes: true,
                ..
            }
        ) {
            if let Err(bad) = unescape_string(text, &mut self.unescaped) {
                return Err(self.bad_escape(string, &bad));
            }
            text = &self.unescaped;
        }

        let term = match language {
            Some(tag) => {
                let language = &self.text[tag.start + 1..tag.end];
                self.intake.tagged(text, language, self.span(tag.range()))
            }
            None => self.intake.typed(text, datatype),
        };
        self.intake
            .record(term, self.span(string.content()), Some(object_of));
        Ok(term)
    }

    fn datatype(&mut self) -> Parsed<TermId> {
        match self.token.kind {
            Kind::Iri => self.iri(None),
            Kind::PrefixedName if !self.dialect.is_line_based() => self.iri(None),
            _ => Err(self.unexpected("a datatype after `^^`")),
        }
    }

    /// `NumericLiteral | BooleanLiteral`: the next token, as it is written.
    pub(super) fn bare_literal(&mut self, datatype: TermId, object_of: Slot) -> TermId {
        let token = self.advance();
        let term = self.intake.typed(self.slice(token), datatype);
        self.intake
            .record(term, self.span(token.range()), Some(object_of));
        term
    }
}
