//! Parses one expression. Restrictions and `not` bind tightest, then `and`, then `or`.

use std::borrow::Cow;
use std::ops::Range;

use super::{Constraint, Dialect, Expr, FACETS, Name, Property, Quoting, Value};
use crate::diagnostic::{CURLY_HELP, CURLY_QUOTES, Code, Diagnostic, excerpt};
use crate::limits;
use crate::owl::Bound;
use crate::rdf::TermId;
use crate::source::{SourceFile, Span};
use crate::syntax::quoted;

const RESTRICTIONS: [&str; 9] = [
    "some", "only", "value", "Self", "min", "max", "exactly", "someonly", "onlysome",
];
const CONNECTIVES: [&str; 3] = ["and", "or", "that"];

/// The words of expressions.
pub(crate) fn keywords() -> impl Iterator<Item = &'static str> {
    (RESTRICTIONS.into_iter().chain(CONNECTIVES)).chain(["not", "inverse"])
}
/// `someonly` writes each operand twice, so a level of it counts as this many.
const SOMEONLY_DEPTH: usize = 24;

/// How far the quote that closes a label is looked for, in a document.
const LABEL_BYTES: usize = 4096;

pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

/// Parses `text`, which stands at `span`.
pub(crate) fn parse(text: &str, span: Span) -> Parsed<Expr<'_>> {
    let mut parser = Parser::new(text, span, Dialect::Inline);
    let expression = parser.whole()?;
    if parser.rest().is_empty() {
        Ok(expression)
    } else {
        Err(parser.expected("`and`, `or`, a restriction or the end"))
    }
}

/// Like [`parse`], for a place that takes no property. There `HER2-` is a name, and no inverse.
pub(crate) fn parse_description(text: &str, span: Span) -> Parsed<Expr<'_>> {
    let whole = parse(text, span)?;
    let mut parser = Parser::new(text, span, Dialect::Inline);
    if let Expr::Inverse(_) = whole
        && let Ok(name) = parser.description()
        && parser.rest().is_empty()
    {
        return Ok(name);
    }
    Ok(whole)
}

fn ends_word(c: char) -> bool {
    c.is_whitespace() || matches!(c, '(' | ')' | '{' | '}' | '[' | ']' | ',')
}

pub(crate) fn is_reserved(word: &str) -> bool {
    RESTRICTIONS.contains(&word)
        || CONNECTIVES.contains(&word)
        || word == "not"
        || word == "inverse"
}

/// Whether a word of a document looks like `SubClassOf:`.
pub(super) fn is_heading(word: &str) -> bool {
    word.ends_with(':') && word.starts_with(|c: char| c.is_ascii_uppercase())
}

/// Whether the text, with no quotes, reads as this one name wherever it stands.
pub(crate) fn is_bare_name(text: &str) -> bool {
    let is_keyword = is_reserved(text) || ["never", "always", "o"].contains(&text);
    !text.is_empty()
        && !is_keyword
        && !text.contains(ends_word)
        && !text.starts_with(['\'', '"', '<'])
        && !text.starts_with(CURLY_QUOTES)
        && !text.ends_with('-')
}

pub(super) struct Parser<'a> {
    text: &'a str,
    span: Span,
    dialect: Dialect,
    pub(super) at: usize,
    depth: usize,
    /// The last run of spaces and comments that was passed over.
    gap: Range<usize>,
    pub(super) comments: Vec<Span>,
    /// No string is closed that opens here or later.
    unclosed_from: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, span: Span, dialect: Dialect) -> Self {
        Self {
            text,
            span,
            dialect,
            at: 0,
            depth: 0,
            gap: 0..0,
            comments: Vec::new(),
            unclosed_from: text.len(),
        }
    }

    pub(super) fn of_document(file: &'a SourceFile) -> Self {
        Self::new(file.text(), file.span_of(file.text()), Dialect::Document)
    }

    /// The text that is left, after any spaces and comments.
    pub(super) fn rest(&mut self) -> &'a str {
        let start = self.at;
        let mut rest = self.text[start..].trim_start();
        while self.dialect == Dialect::Document && rest.starts_with('#') {
            let (comment, after) = rest.split_at(rest.find('\n').unwrap_or(rest.len()));
            let offset = self.text.len() - rest.len();
            // The parser may have looked ahead, and come back.
            if self
                .comments
                .last()
                .is_none_or(|last| last.range().start < offset)
            {
                self.comments
                    .push(self.span.part(offset..offset + comment.len()));
            }
            rest = after.trim_start();
        }
        self.at = self.text.len() - rest.len();
        if self.at > start {
            self.gap = start..self.at;
        }
        rest
    }

    /// Where the last token ends that was taken.
    pub(super) fn end_of_taken(&self) -> usize {
        if self.gap.end == self.at {
            self.gap.start
        } else {
            self.at
        }
    }

    pub(super) fn word(&mut self) -> &'a str {
        let rest = self.rest();
        let end = match self.dialect {
            Dialect::Inline => rest.find(ends_word),
            Dialect::Document => rest.find(|c| ends_word(c) || matches!(c, '<' | '"')),
        };
        &rest[..end.unwrap_or(rest.len())]
    }

    fn is_at_heading(&mut self) -> bool {
        self.dialect == Dialect::Document && is_heading(self.word())
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        self.word() == word && self.eat(word)
    }

    pub(super) fn eat(&mut self, symbol: &str) -> bool {
        let is_there = self.rest().starts_with(symbol);
        self.at += if is_there { symbol.len() } else { 0 };
        is_there
    }

    pub(super) fn close(&mut self, symbol: &str) -> Parsed<()> {
        if self.eat(symbol) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{symbol}`")))
        }
    }

    pub(super) fn expected(&mut self, wanted: &str) -> Box<Diagnostic> {
        let (rest, word) = (self.rest(), self.word());
        let is_inline = self.dialect == Dialect::Inline;
        let found = if !is_inline && rest.starts_with(['<', '"']) {
            &rest[..rest.find(char::is_whitespace).unwrap_or(rest.len())]
        } else if word.is_empty() {
            &rest[..rest.ceil_char_boundary(1)]
        } else {
            word
        };
        let shown = if found.is_empty() && is_inline {
            "the end of the expression".into()
        } else if found.is_empty() {
            "the end of the file".into()
        } else {
            format!("`{}`", excerpt(found))
        };
        // A file ends in a line break, and the line after it would show nothing.
        let start = if found.is_empty() && !is_inline {
            self.end_of_taken()
        } else {
            self.at
        };
        let finding = Diagnostic::new(
            Code::Syntax,
            self.span.part(start..start + found.len()),
            format!("expected {wanted}, found {shown}"),
        );
        Box::new(if found.starts_with(CURLY_QUOTES) {
            finding.help(CURLY_HELP)
        } else if !is_reserved(found) && is_reserved(&found.to_lowercase()) {
            finding.help(format!(
                "keywords are in lower case: `{}`",
                found.to_lowercase()
            ))
        } else if is_inline && is_bare_name(found) {
            finding.help("a label with spaces needs quotes in an expression: `'has part'`")
        } else {
            finding
        })
    }

    fn nested<T>(
        &mut self,
        levels: usize,
        parse: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        self.descend(levels)?;
        let parsed = parse(self);
        self.ascend(levels);
        parsed
    }

    pub(super) fn descend(&mut self, levels: usize) -> Parsed<()> {
        if self.depth + levels > limits::NESTING {
            let message = format!(
                "this expression is nested more than {} levels deep",
                limits::NESTING
            );
            let span = self.span.part(self.at..self.at + 1);
            return Err(Diagnostic::new(Code::LimitExceeded, span, message).into());
        }
        self.depth += levels;
        Ok(())
    }

    pub(super) fn ascend(&mut self, levels: usize) {
        self.depth -= levels;
    }

    fn separated<T>(
        &mut self,
        close: &str,
        item: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        self.close(close).map(|()| items)
    }

    /// A description, or one of the forms that only a whole expression can take.
    fn whole(&mut self) -> Parsed<Expr<'a>> {
        if let Some(first) = self.try_property() {
            if self.word() == "o" {
                let mut chain = vec![first];
                while self.eat_word("o") {
                    chain.push(self.property()?);
                }
                return Ok(Expr::Chain(chain));
            }
            if self.rest().is_empty() {
                return Ok(first.into());
            }
        }
        self.at = 0;
        self.description()
    }

    pub(super) fn description(&mut self) -> Parsed<Expr<'a>> {
        self.chain(&["or"], Expr::Or, |parser| {
            parser.chain(&["and", "that"], Expr::And, Self::primary)
        })
    }

    fn chain(
        &mut self,
        words: &[&str],
        join: fn(Vec<Expr<'a>>) -> Expr<'a>,
        operand: fn(&mut Self) -> Parsed<Expr<'a>>,
    ) -> Parsed<Expr<'a>> {
        let first = operand(self)?;
        if !words.contains(&self.word()) {
            return Ok(first);
        }
        let mut operands = vec![first];
        while words.iter().any(|word| self.eat_word(word)) {
            operands.push(operand(self)?);
        }
        Ok(join(operands))
    }

    fn primary(&mut self) -> Parsed<Expr<'a>> {
        self.nested(1, |parser| {
            if parser.eat_word("not") {
                return Ok(Expr::Not(Box::new(parser.primary()?)));
            }
            let start = parser.at;
            let shorthand = parser.word();
            if matches!(shorthand, "never" | "always")
                && parser.dialect == Dialect::Inline
                && parser.eat(shorthand)
                && let Some(property) = parser.try_property()
            {
                let constraint = if shorthand == "never" {
                    Constraint::Cardinality(Bound::Max, "0", None)
                } else {
                    Constraint::Anything
                };
                return Ok(Expr::Restriction(property, Box::new(constraint)));
            }
            parser.at = start;
            let is_inverse = parser.word() == "inverse";
            if let Some(property) = parser
                .try_property()
                .filter(|_| is_inverse || RESTRICTIONS.contains(&parser.word()))
            {
                return Ok(Expr::Restriction(property, Box::new(parser.constraint()?)));
            }
            parser.at = start;
            parser.atom()
        })
    }

    fn atom(&mut self) -> Parsed<Expr<'a>> {
        if self.eat("(") {
            let inner = self.description()?;
            return self.close(")").map(|()| inner);
        }
        if self.eat("{") {
            return Ok(Expr::OneOf(self.separated("}", Self::value)?));
        }
        let name = self.name("a class")?;
        Ok(if self.eat("[") {
            Expr::Facets(name, self.separated("]", Self::facet)?)
        } else {
            Expr::Name(name)
        })
    }

    fn facet(&mut self) -> Parsed<(TermId, Value<'a>)> {
        match FACETS.iter().find(|(symbol, _)| self.eat(symbol)) {
            Some(&(_, facet)) => Ok((facet, self.value()?)),
            None => Err(self.expected("a facet such as `>=` or `maxLength`")),
        }
    }

    fn constraint(&mut self) -> Parsed<Constraint<'a>> {
        let keyword = self.word();
        if !RESTRICTIONS.contains(&keyword) {
            return Err(self.expected("`some`, `only`, `value`, `Self`, `min`, `max` or `exactly`"));
        }
        self.at += keyword.len();
        let bound = match keyword {
            // As old versions of the OWL API write it.
            "some" if self.dialect == Dialect::Document && self.eat_word("Self") => {
                return Ok(Constraint::HasSelf);
            }
            "some" => return Ok(Constraint::Some(self.primary()?)),
            "only" => return Ok(Constraint::Only(self.primary()?)),
            "value" => return Ok(Constraint::Value(self.value()?)),
            "Self" => return Ok(Constraint::HasSelf),
            "min" => Bound::Min,
            "max" => Bound::Max,
            "exactly" => Bound::Exactly,
            _ => {
                self.close("[")?;
                return self
                    .nested(SOMEONLY_DEPTH, |parser| {
                        parser.separated("]", Self::description)
                    })
                    .map(Constraint::SomeOnly);
            }
        };
        let count = self.word();
        if count.is_empty() || !count.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.expected("a whole number"));
        }
        self.at += count.len();
        let is_unqualified = self.rest().is_empty()
            || self.rest().starts_with([')', ']', ','])
            || CONNECTIVES.contains(&self.word())
            || self.is_at_heading();
        Ok(Constraint::Cardinality(
            bound,
            count,
            if is_unqualified {
                None
            } else {
                Some(self.primary()?)
            },
        ))
    }

    fn try_property(&mut self) -> Option<Property<'a>> {
        self.scan_property().ok()
    }

    pub(super) fn property(&mut self) -> Parsed<Property<'a>> {
        self.scan_property().map_err(|wanted| self.expected(wanted))
    }

    /// Fails with what was expected, and words no finding, since most callers only look ahead.
    fn scan_property(&mut self) -> Result<Property<'a>, &'static str> {
        let mut open = usize::from(self.eat("("));
        let mut is_inverse = self.eat_word("inverse");
        open += usize::from(is_inverse && self.eat("("));
        let mut name = self.scan_name().ok_or("a property")?;
        let has_shorthand = self.dialect == Dialect::Inline;
        if has_shorthand
            && let (Quoting::Bare, Cow::Borrowed(text)) = (name.quoting, &name.text)
            && let Some(stem) = text.strip_suffix('-').filter(|stem| !stem.is_empty())
        {
            name = Name {
                text: stem.into(),
                range: name.range.start..name.range.end - 1,
                ..name
            };
            self.at -= 1;
        }
        if has_shorthand && self.text[self.at..].starts_with('-') {
            self.at += 1;
            is_inverse = !is_inverse;
        }
        if (0..open).all(|_| self.eat(")")) {
            Ok(Property { name, is_inverse })
        } else {
            Err("`)`")
        }
    }

    pub(super) fn name(&mut self, wanted: &str) -> Parsed<Name<'a>> {
        self.scan_name().ok_or_else(|| {
            let rest = self.rest();
            if !rest.starts_with(['\'', '"']) {
                return self.expected(wanted);
            }
            let length = match self.dialect {
                Dialect::Inline => rest.len(),
                Dialect::Document => rest.find('\n').unwrap_or(rest.len()),
            };
            let span = self.span.part(self.at..self.at + length);
            Diagnostic::new(Code::Syntax, span, "expected a closing quote").into()
        })
    }

    /// The length of the string at the start of `rest`. In a document it may run over several lines.
    /// If it does, and its last quote is followed by a word, then that quote opens a later string.
    fn string_length(&mut self, rest: &str) -> Option<usize> {
        if self.at >= self.unclosed_from {
            return None;
        }
        let Some(closing) = quoted::closing_quote(rest) else {
            self.unclosed_from = self.at;
            return None;
        };
        let (string, after) = rest.split_at(closing + 1);
        let is_unclosed = self.dialect == Dialect::Document
            && after.starts_with(char::is_alphanumeric)
            && string.contains('\n');
        if is_unclosed {
            None
        } else {
            Some(string.len())
        }
    }

    fn scan_name(&mut self) -> Option<Name<'a>> {
        let mut rest = self.rest();
        if self.dialect == Dialect::Document && rest.starts_with('\'') {
            rest = rest[..rest.floor_char_boundary(LABEL_BYTES)]
                .lines()
                .next()?;
        }
        let (quoting, length) = match rest.chars().next()? {
            '"' => (Quoting::Double, self.string_length(rest)?),
            // An apostrophe within a word, as in 'baker's yeast', closes nothing.
            '\'' => {
                let closes = |&at: &usize| {
                    rest[at + 1..]
                        .strip_prefix('-')
                        .unwrap_or(&rest[at + 1..])
                        .chars()
                        .next()
                        .is_none_or(ends_word)
                };
                (Quoting::Single, quoted::quotes(rest).find(closes)? + 1)
            }
            '<' => (
                Quoting::Bare,
                rest.find(|c: char| c == '>' || c.is_ascii_whitespace())
                    .filter(|&at| rest[at..].starts_with('>'))?
                    + 1,
            ),
            first if CURLY_QUOTES.contains(&first) => return None,
            _ => {
                let word = self.word();
                let is_keyword = match self.dialect {
                    Dialect::Inline => is_reserved(word),
                    // The OWL API writes a property that is called `value` or `max` with no prefix.
                    Dialect::Document => {
                        is_heading(word) || (is_reserved(word) && !RESTRICTIONS.contains(&word))
                    }
                };
                if word.is_empty() || is_keyword {
                    return None;
                }
                (Quoting::Bare, word.len())
            }
        };
        let text = match (quoting, self.dialect) {
            (Quoting::Bare, _) => rest[..length].into(),
            (Quoting::Double, Dialect::Document) => match &rest[1..length - 1] {
                plain if !plain.contains('\\') => plain.into(),
                escaped => quoted::unescape_owl(escaped, &mut String::new())
                    .to_owned()
                    .into(),
            },
            _ => quoted::unescape(&rest[1..length - 1]),
        };
        self.at += length;
        Some(Name {
            text,
            quoting,
            range: self.at - length..self.at,
        })
    }

    pub(super) fn value(&mut self) -> Parsed<Value<'a>> {
        let name = self.name("an individual or a literal")?;
        let after = &self.text[self.at..];
        if name.quoting == Quoting::Double && after.starts_with("^^") {
            self.at += 2;
            return Ok(Value::Typed(name, self.name("a datatype")?));
        }
        let Some(tag) = after.strip_prefix('@').map(quoted::leading_tag) else {
            return Ok(Value::Name(name));
        };
        let is_valid = match self.dialect {
            Dialect::Inline => quoted::is_language_tag(tag),
            Dialect::Document => name.quoting == Quoting::Double && quoted::is_turtle_tag(tag),
        };
        if !is_valid {
            return Err(self.expected("a language tag"));
        }
        self.at += 1 + tag.len();
        Ok(Value::Tagged(name, tag))
    }
}
