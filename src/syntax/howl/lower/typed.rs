//! Lowers literal values, with the language or datatype that their ending or a `TYPE` line gives them.

use foldhash::HashMap;

use super::Lowerer;
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::names::{NameError, Want};
use crate::rdf::{Builder, Form, TermId, vocab};
use crate::source::Span;
use crate::syntax::howl::literal::{self, Ending};
use crate::syntax::howl::resolve::{Names, Shape};
use crate::syntax::howl::{Block, HowlFile, Kind};
use crate::syntax::quoted;

/// What its ending, or else a `TYPE` line, gives to a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LiteralType<'s> {
    Language(&'s str),
    Datatype(TermId),
    /// Two label files disagree.
    Ambiguous([Span; 2]),
}

/// A default, and the line that sets it.
pub(super) type TypeLine<'s> = (LiteralType<'s>, Span);

impl<'a, 's> Lowerer<'a, 's> {
    /// Takes on the `TYPE` lines of the label files, then those before the offset `first`.
    pub(super) fn inherit_types(&mut self, first: u32, label_files: &[&'a HowlFile<'s>]) {
        for &file in label_files {
            let lines = file
                .directives(Kind::Type)
                .filter_map(|block| self.type_line(file, block).ok());
            for (predicate, (default, span)) in lines.collect::<HashMap<_, _>>() {
                let held = self.defaults.entry(predicate).or_insert((default, span));
                if held.0 != default {
                    held.0 = LiteralType::Ambiguous([held.1, span]);
                }
            }
        }
        let document = self.document;
        for block in document.directives_before(first, Kind::Type) {
            let line = self.type_line(document, block);
            self.defaults.extend(line);
        }
    }

    pub(super) fn type_line(
        &mut self,
        document: &HowlFile<'s>,
        block: &Block,
    ) -> Result<(TermId, TypeLine<'s>), Option<Box<Diagnostic>>> {
        let (value, at) = (document.raw(block.value), document.span(block.value));
        let explain = |error, span| self.names.scope.explain(error, span).map(Box::new);
        let predicate = self
            .names
            .of_block(document, block, Want::Predicate, &mut self.builder);
        let predicate = predicate.map_err(|error| explain(error, document.span(block.name)))?;
        self.record(
            predicate,
            document.raw(block.name),
            document.span(block.name),
        );
        let default = match value.strip_prefix('@') {
            Some(tag) if quoted::is_language_tag(tag) => LiteralType::Language(tag),
            Some(tag) => {
                return Err(Some(Box::new(Diagnostic::new(
                    Code::Syntax,
                    at,
                    format!("expected a language tag, found `{}`", excerpt(tag)),
                ))));
            }
            None => LiteralType::Datatype(
                datatype(self.names, value, at, &mut self.builder)
                    .map_err(|error| explain(error, at))?,
            ),
        };
        Ok((predicate, (default, document.span(block.whole))))
    }

    pub(super) fn literal(&mut self, block: &Block, predicate: Option<TermId>) -> Option<TermId> {
        let (value, span) = (
            self.document.literal(block),
            self.document.span(block.value),
        );
        let (text, ending) = if block.kind == Kind::QuotedLiteral {
            let Some(parts) = literal::split_quoted(&value) else {
                self.fault(
                    block,
                    "expected a closing quote, then nothing, `@language` or `^^datatype`",
                );
                return None;
            };
            parts
        } else if value.is_empty() {
            let finding = Diagnostic::new(
                Code::IgnoredText,
                self.document.span(block.whole),
                "this statement has no value",
            );
            self.builder
                .report(finding.help("write a value, or `:= \"\"` for an empty one"));
            return None;
        } else {
            let (text, ending) = literal::split(&value);
            (text.into(), ending)
        };
        let default = match ending {
            Ending::Language(tag) => LiteralType::Language(tag),
            Ending::Datatype(name) => {
                let end = self.document.raw(block.value).trim_end().len();
                let at = span.part(end.saturating_sub(name.len())..end);
                let found = datatype(self.names, name, at, &mut self.builder);
                LiteralType::Datatype(self.require(found, at)?)
            }
            Ending::None => self
                .defaults
                .get(&predicate?)
                .map_or(LiteralType::Datatype(vocab::STRING), |held| held.0),
        };
        let literal = match default {
            LiteralType::Language(tag) => self.builder.tagged(&text, tag),
            LiteralType::Datatype(datatype) => self.builder.typed(&text, datatype),
            LiteralType::Ambiguous([first, second]) => {
                let finding = Diagnostic::new(
                    Code::AmbiguousName,
                    self.document.span(block.name),
                    "two label files give this predicate different types",
                );
                self.builder.report(
                    finding
                        .related(first, "one type")
                        .related(second, "another type")
                        .help("add a `TYPE` line to this file"),
                );
                return None;
            }
        };
        if self.names.scope.names.records_occurrences {
            let span = self.text_of(block);
            self.builder.record(literal, span, Form::Literal);
        }
        Some(literal)
    }

    /// Where a literal block has its text, without quotes and ending.
    fn text_of(&self, block: &Block) -> Span {
        let (raw, span) = (
            self.document.raw(block.value),
            self.document.span(block.value),
        );
        match quoted::closing_quote(raw) {
            Some(end) if block.kind == Kind::QuotedLiteral => span.part(1..end),
            _ => span.part(0..literal::split(raw).0.len()),
        }
    }
}

fn datatype(
    names: Names<'_>,
    name: &str,
    at: Span,
    builder: &mut Builder<'_>,
) -> Result<TermId, NameError> {
    if let Shape::Blank(_) = Shape::of(name) {
        return Err(NameError::InvalidIri {
            iri: name.into(),
            reason: "a datatype cannot be a blank node".into(),
        });
    }
    let datatype = names.name(name, Want::Any, at, builder)?;
    names
        .scope
        .record_name(datatype, name, at, Form::Label, builder);
    Ok(datatype)
}
