//! Parses one expression. Restrictions and `not` bind tightest, then `and`, then `or`.

use std::borrow::Cow;

use super::{Constraint, Expr, FACETS, Name, Property, Quoting, Value};
use crate::diagnostic::{CURLY_HELP, CURLY_QUOTES, Code, Diagnostic, excerpt};
use crate::limits;
use crate::owl::Bound;
use crate::rdf::TermId;
use crate::source::Span;
use crate::syntax::quoted;

const RESTRICTIONS: [&str; 9] = [
    "some", "only", "value", "Self", "min", "max", "exactly", "someonly", "onlysome",
];
const CONNECTIVES: [&str; 3] = ["and", "or", "that"];
/// `someonly` writes each operand twice, so a level of it counts as this many.
const SOMEONLY_DEPTH: usize = 24;

type Parsed<T> = Result<T, Box<Diagnostic>>;

/// Parses `text`, which stands at `span`.
pub(crate) fn parse(text: &str, span: Span) -> Parsed<Expr<'_>> {
    let mut parser = Parser {
        text,
        span,
        at: 0,
        depth: 0,
    };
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
    let mut parser = Parser {
        text,
        span,
        at: 0,
        depth: 0,
    };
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

fn is_reserved(word: &str) -> bool {
    RESTRICTIONS.contains(&word)
        || CONNECTIVES.contains(&word)
        || word == "not"
        || word == "inverse"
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

struct Parser<'a> {
    text: &'a str,
    span: Span,
    at: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        rest
    }

    fn word(&mut self) -> &'a str {
        let rest = self.rest();
        &rest[..rest.find(ends_word).unwrap_or(rest.len())]
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.word() == word && self.eat(word)
    }

    fn eat(&mut self, symbol: &str) -> bool {
        let is_there = self.rest().starts_with(symbol);
        self.at += if is_there { symbol.len() } else { 0 };
        is_there
    }

    fn close(&mut self, symbol: &str) -> Parsed<()> {
        if self.eat(symbol) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{symbol}`")))
        }
    }

    fn expected(&mut self, wanted: &str) -> Box<Diagnostic> {
        let (rest, word) = (self.rest(), self.word());
        let found = if word.is_empty() {
            &rest[..rest.ceil_char_boundary(1)]
        } else {
            word
        };
        let shown = if found.is_empty() {
            "the end of the expression".into()
        } else {
            format!("`{}`", excerpt(found))
        };
        let finding = Diagnostic::new(
            Code::Syntax,
            self.span.part(self.at..self.at + found.len()),
            format!("expected {wanted}, found {shown}"),
        );
        Box::new(if found.starts_with(CURLY_QUOTES) {
            finding.help(CURLY_HELP)
        } else if !is_reserved(found) && is_reserved(&found.to_lowercase()) {
            finding.help(format!(
                "keywords are in lower case: `{}`",
                found.to_lowercase()
            ))
        } else if is_bare_name(found) {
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
        self.depth += levels;
        if self.depth > limits::NESTING {
            let message = format!(
                "this expression is nested more than {} levels deep",
                limits::NESTING
            );
            return Err(Box::new(Diagnostic::new(
                Code::LimitExceeded,
                self.span.part(self.at..self.at + 1),
                message,
            )));
        }
        let parsed = parse(self);
        self.depth -= levels;
        parsed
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
                return Ok(if first.is_inverse {
                    Expr::Inverse(first.name)
                } else {
                    Expr::Name(first.name)
                });
            }
        }
        self.at = 0;
        self.description()
    }

    fn description(&mut self) -> Parsed<Expr<'a>> {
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
            || CONNECTIVES.contains(&self.word());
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

    fn property(&mut self) -> Parsed<Property<'a>> {
        self.scan_property().map_err(|wanted| self.expected(wanted))
    }

    /// Fails with what was expected, and words no finding, since most callers only look ahead.
    fn scan_property(&mut self) -> Result<Property<'a>, &'static str> {
        let mut open = usize::from(self.eat("("));
        let mut is_inverse = self.eat_word("inverse");
        open += usize::from(is_inverse && self.eat("("));
        let mut name = self.scan_name().ok_or("a property")?;
        if let (Quoting::Bare, Cow::Borrowed(text)) = (name.quoting, &name.text)
            && let Some(stem) = text.strip_suffix('-').filter(|stem| !stem.is_empty())
        {
            name = Name {
                text: stem.into(),
                range: name.range.start..name.range.end - 1,
                ..name
            };
            self.at -= 1;
        }
        if self.text[self.at..].starts_with('-') {
            self.at += 1;
            is_inverse = !is_inverse;
        }
        if (0..open).all(|_| self.eat(")")) {
            Ok(Property { name, is_inverse })
        } else {
            Err("`)`")
        }
    }

    fn name(&mut self, wanted: &str) -> Parsed<Name<'a>> {
        self.scan_name().ok_or_else(|| {
            if self.rest().starts_with(['\'', '"']) {
                Box::new(Diagnostic::new(
                    Code::Syntax,
                    self.span.part(self.at..self.text.len()),
                    "expected a closing quote",
                ))
            } else {
                self.expected(wanted)
            }
        })
    }

    fn scan_name(&mut self) -> Option<Name<'a>> {
        let rest = self.rest();
        let (quoting, length) = match rest.chars().next()? {
            '"' => (Quoting::Double, quoted::closing_quote(rest)? + 1),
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
            _ => (
                Quoting::Bare,
                Some(self.word())
                    .filter(|word| !word.is_empty() && !is_reserved(word))?
                    .len(),
            ),
        };
        let text = if quoting == Quoting::Bare {
            rest[..length].into()
        } else {
            quoted::unescape(&rest[1..length - 1])
        };
        self.at += length;
        Some(Name {
            text,
            quoting,
            range: self.at - length..self.at,
        })
    }

    fn value(&mut self) -> Parsed<Value<'a>> {
        let name = self.name("an individual or a literal")?;
        let after = &self.text[self.at..];
        if name.quoting == Quoting::Double && after.starts_with("^^") {
            self.at += 2;
            return Ok(Value::Typed(name.text, self.name("a datatype")?));
        }
        let Some(tag) = after.strip_prefix('@').map(quoted::leading_tag) else {
            return Ok(Value::Name(name));
        };
        if !quoted::is_language_tag(tag) {
            return Err(self.expected("a language tag"));
        }
        self.at += 1 + tag.len();
        Ok(Value::Tagged(name.text, tag))
    }
}
