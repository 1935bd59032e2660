//! Reads the directives that declare a prefix or set the base.

use super::lexer::{Kind, Token};
use super::parser::{Parsed, Parser, Prefix};
use crate::diagnostic::Code;
use crate::edition::Age;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Directive {
    Prefix,
    Base,
}

impl Parser<'_> {
    /// The directive that the next token opens.
    pub(super) fn directive_ahead(&self) -> Option<Directive> {
        let word = self.slice(self.token);
        match self.token.kind {
            Kind::AtWord if word == "@prefix" => Some(Directive::Prefix),
            Kind::AtWord if word == "@base" => Some(Directive::Base),
            Kind::Word if word.eq_ignore_ascii_case("prefix") => Some(Directive::Prefix),
            Kind::Word if word.eq_ignore_ascii_case("base") => Some(Directive::Base),
            _ => None,
        }
    }

    pub(super) fn is_at_directive_on_new_line(&self) -> bool {
        self.directive_ahead().is_some() && self.is_on_new_line()
    }

    /// `directive ::= prefixID | base | sparqlPrefix | sparqlBase`
    pub(super) fn directive(&mut self, directive: Directive) {
        let keyword = self.advance();
        let outcome = match directive {
            Directive::Prefix => self.prefix_directive(keyword),
            Directive::Base => self.base_directive(keyword),
        };
        if let Err(finding) = outcome {
            self.intake.report(*finding);
            self.skip_line();
        }
    }

    /// `prefixID ::= '@prefix' PNAME_NS IRIREF '.'` and `sparqlPrefix ::= "PREFIX" PNAME_NS IRIREF`
    fn prefix_directive(&mut self, keyword: Token) -> Parsed<()> {
        let name = self.slice(self.token);
        let prefix = match name.split_once(':') {
            Some((prefix, "")) if self.token.kind == Kind::PrefixedName => prefix,
            _ => return Err(self.unexpected("a prefix with its colon, such as `ex:`")),
        };
        self.advance();

        let mut outcome = self.reference("a namespace between `<` and `>`");
        let mut namespace = None;
        if outcome.is_ok() {
            self.base.resolve(&self.unescaped, &mut self.expanded);
            namespace = Some(self.expanded.clone());
            outcome = self.end_of_directive(keyword);
        }

        // The prefix is declared even by a faulty directive, so that its uses get no second finding.
        let declaration = self.span(keyword.start..self.previous.end);
        if let Some(namespace) = &namespace {
            self.intake.bind(prefix, namespace, declaration);
        }
        if self
            .prefixes
            .get(prefix)
            .is_none_or(|old| old.namespace != namespace)
        {
            self.name_changes += 1;
            self.names.clear();
        }
        self.prefixes.insert(
            prefix,
            Prefix {
                namespace,
                declaration,
            },
        );
        outcome
    }

    /// `base ::= '@base' IRIREF '.'` and `sparqlBase ::= "BASE" IRIREF`
    fn base_directive(&mut self, keyword: Token) -> Parsed<()> {
        self.reference("a base between `<` and `>`")?;
        let base = self
            .base
            .join(&self.unescaped, self.span(self.previous.range()))?;
        if base.as_str() != self.base.as_str() {
            self.name_changes += 1;
        }
        self.base = base;
        self.end_of_directive(keyword)
    }

    /// Takes an `IRIREF`, and leaves its text in `self.unescaped`.
    fn reference(&mut self, expected: &str) -> Parsed<()> {
        if self.token.kind != Kind::Iri {
            return Err(self.unexpected(expected));
        }
        let token = self.advance();
        let Some(excluded) = self.unescape_reference(token)? else {
            return Ok(());
        };

        let mut finding = self.excluded_from_iri(token, excluded);
        if self.unescaped.contains('<') {
            return Err(finding);
        }
        // Real files declare such namespaces and never use them. A name that does is percent-encoded.
        finding.code = Code::IgnoredText;
        self.intake.report(finding.age(Age::New));
        Ok(())
    }

    fn end_of_directive(&mut self, keyword: Token) -> Parsed<()> {
        let needs_dot = keyword.kind == Kind::AtWord;
        if needs_dot && !self.eat(Kind::Dot) {
            return Err(self.missing_end("a `.` to end the directive"));
        }
        if !needs_dot && self.token.kind == Kind::Dot {
            let help = format!("`{}` with no `@` takes no `.`", self.slice(keyword));
            return Err(self.unexpected("a statement").help(help).into());
        }
        Ok(())
    }
}
