//! Words the errors of the Turtle family: what was expected, what was found, and what to do.

use super::escapes::BadEscape;
use super::lexer::{Flaw, Kind, LOCAL_ESCAPES, Token};
use super::parser::{Parsed, Parser};
use crate::diagnostic::{Code, Diagnostic, Edit, Remedy, excerpt};
use crate::names::closest;
use crate::rdf::vocab;
use crate::source::Span;

/// Only this many undeclared prefixes get a suggestion, since each takes a look at every prefix.
const SUGGESTIONS: usize = 100;

impl<'a> Parser<'a> {
    /// The error for the next token, where `expected` should stand.
    pub(super) fn unexpected(&self, expected: &str) -> Box<Diagnostic> {
        let token = self.token;
        let text = self.slice(token);
        let found = match token.kind {
            Kind::Flawed(Flaw::UnclosedIri) => {
                return self.unclosed_on_line('>', "an IRI stands between `<` and `>`");
            }
            Kind::Flawed(Flaw::UnclosedString) => {
                let quote = char::from(text.as_bytes()[0]);
                return self.unclosed_on_line(
                    quote,
                    "only a string in triple quotes may hold a line break",
                );
            }
            Kind::Flawed(Flaw::UnclosedLongString) => return self.unclosed_long_string(),
            Kind::Flawed(Flaw::NameEscape) => return self.bad_name_escape(),
            Kind::End => {
                let end = self.span(self.previous.end..self.previous.end);
                let message = format!("expected {expected}, found the end of the file");
                return Diagnostic::new(Code::Syntax, end, message).into();
            }
            Kind::String { .. } => "a string".into(),
            Kind::Integer | Kind::Decimal | Kind::Double => {
                format!("the number `{}`", excerpt(text))
            }
            _ => format!("`{}`", excerpt(text)),
        };

        let message = format!("expected {expected}, found {found}");
        let mut finding = Diagnostic::new(Code::Syntax, self.first_line_of(token), message);
        finding.help = self.help_for(token);
        finding.into()
    }

    fn first_line_of(&self, token: Token) -> Span {
        let line = self.slice(token).lines().next().unwrap_or_default();
        self.span(token.start..token.start + line.len())
    }

    fn help_for(&self, token: Token) -> Option<String> {
        let text = self.slice(token);
        let touches_previous = self.previous.end == token.start;
        match (self.previous.kind, token.kind) {
            (Kind::String { .. }, Kind::Word | Kind::PrefixedName | Kind::Integer)
                if touches_previous =>
            {
                Some("a quote within a string is written with a `\\` before it".into())
            }
            (Kind::PrefixedName, Kind::Flawed(Flaw::Character))
                if touches_previous && LOCAL_ESCAPES.contains(&text.as_bytes()[0]) =>
            {
                Some(format!("within a prefixed name, write `\\{text}`"))
            }
            (_, Kind::Word) if !self.dialect.is_line_based() && !self.is_keyword(token) => {
                Some("a name needs a prefix and a colon, and text needs quotes".into())
            }
            _ => None,
        }
    }

    fn is_keyword(&self, word: Token) -> bool {
        let keywords = ["a", "true", "false", "prefix", "base", "graph"];
        let word = self.slice(word);
        keywords
            .iter()
            .any(|keyword| word.eq_ignore_ascii_case(keyword))
    }

    /// Like [`Self::unexpected`], where the mark that ends a statement should stand.
    pub(super) fn missing_end(&self, expected: &str) -> Box<Diagnostic> {
        let finding = self.unexpected(expected);
        if self.token.kind == Kind::End || !self.is_on_new_line() {
            return finding;
        }
        let last = self.span(self.previous.range());
        finding.related(last, "it may be missing after this").into()
    }

    fn unclosed_on_line(&self, closer: char, help: &str) -> Box<Diagnostic> {
        let message = format!("expected a closing `{closer}` on this line");
        let finding = Diagnostic::new(Code::Syntax, self.first_line_of(self.token), message);
        finding.help(help).into()
    }

    fn unclosed_long_string(&self) -> Box<Diagnostic> {
        let quotes = &self.slice(self.token)[..3];
        let message = format!("expected a closing `{quotes}`, found the end of the file");
        let finding = Diagnostic::new(Code::Syntax, self.file.span_of(quotes), message);
        finding.label("the string starts here").into()
    }

    fn bad_name_escape(&self) -> Box<Diagnostic> {
        let name = self.slice(self.token);
        // The token ends with the mark and one more character, unless the file ends first.
        let before_last = name.floor_char_boundary(name.len() - 1);
        let start = match name[..before_last].strip_suffix(['\\', '%']) {
            Some(before) => before.len(),
            None => before_last,
        };
        let escape = name[start..].trim_end();

        let message = if escape.starts_with('%') {
            "expected two hexadecimal digits after `%` in a prefixed name".into()
        } else {
            format!("`{escape}` is no escape in a prefixed name")
        };
        Diagnostic::new(Code::Syntax, self.file.span_of(escape), message)
            .help("write the character itself, or the IRI in full between `<` and `>`")
            .into()
    }

    /// `token` is a string or an IRI.
    pub(super) fn bad_escape(&self, token: Token, bad: &BadEscape) -> Box<Diagnostic> {
        let escape = &self.text[token.content()][bad.range.clone()];
        let message = format!("expected {}, found `{}`", bad.expected, excerpt(escape));
        let help = match token.kind {
            Kind::Iri => "a backslash itself is written `%5C`",
            _ => "a backslash itself is written `\\\\`",
        };
        let finding = Diagnostic::new(Code::Syntax, self.file.span_of(escape), message);
        finding.help(help).into()
    }

    pub(super) fn excluded_from_iri(&self, token: Token, excluded: char) -> Box<Diagnostic> {
        let iri = &self.text[token.content()];
        let what = match excluded {
            ' ' => "a space".into(),
            ..' ' => "a control character".into(),
            _ => format!("`{excluded}`"),
        };
        let help = if iri.starts_with('<') {
            "hootc reads RDF 1.1, which has no `<< … >>`".into()
        } else if iri.contains('<') {
            "a closing `>` may be missing".into()
        } else {
            format!("write it as `%{:02X}`", u32::from(excluded))
        };

        let message = format!("`{}` is not a valid IRI", excerpt(iri));
        Diagnostic::new(Code::Syntax, self.span(token.range()), message)
            .label(format!("it holds {what}"))
            .help(help)
            .into()
    }

    /// Reports a prefix at its first use. The statement can be read on, unless the name is the start of an address.
    pub(super) fn undeclared_prefix(&mut self, name: Token, prefix: &'a str) -> Parsed<()> {
        let is_address = self.text[name.end..].starts_with("//");
        if !is_address && !self.undeclared_prefixes.insert(prefix) {
            return Ok(());
        }

        let message = format!("the prefix `{}` is not declared", excerpt(prefix));
        let finding = Diagnostic::new(Code::UndeclaredPrefix, self.span(name.range()), message)
            .unknown_name(prefix)
            .label("unknown prefix");
        if is_address {
            return Err(finding.help("an IRI stands between `<` and `>`").into());
        }

        let standard = vocab::PREFIXES.iter().find(|(name, _)| *name == prefix);
        if let Some((_, namespace)) = standard {
            let edit = self.declaration(prefix, namespace);
            let help = format!("add `{}`", edit.text.trim_end());
            let finding = finding
                .help(help)
                .remedy(Remedy::MendError, Some(vec![edit]));
            self.intake.report(finding);
            return Ok(());
        }

        let mut suggestion = None;
        if self.undeclared_prefixes.len() <= SUGGESTIONS {
            suggestion = closest(prefix, self.prefixes.keys().copied());
        }
        let help = "add an `@prefix` line; this format takes no prefix from other files";
        self.intake.report(finding.suggest(suggestion, help));
        Ok(())
    }

    /// Adds a directive above the file's first, in its style.
    fn declaration(&self, prefix: &str, namespace: &str) -> Edit {
        let first = self.prefixes.values().map(|known| known.declaration).min();
        let first = first.unwrap_or(self.span(0..0));
        let line = if self.file.slice(first).starts_with(['P', 'p']) {
            format!("PREFIX {prefix}: <{namespace}>\n")
        } else {
            format!("@prefix {prefix}: <{namespace}> .\n")
        };
        Edit::new(first.part(0..0), line)
    }
}
