//! The grammar of expressions. Restrictions and `not` bind tightest, then `and`, then `or`.

use super::{Parsed, Parser};
use crate::owl::Bound;
use crate::rdf::TermId;
use crate::syntax::manchester::words::{CONNECTIVES, RESTRICTIONS};
use crate::syntax::manchester::{Constraint, Dialect, Expr, FACETS, Value};

/// `someonly` writes each operand twice, so a level of it counts as this many.
const SOMEONLY_DEPTH: usize = 24;

impl<'a> Parser<'a> {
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
    pub(super) fn whole(&mut self) -> Parsed<Expr<'a>> {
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

    pub(in crate::syntax) fn description(&mut self) -> Parsed<Expr<'a>> {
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
            if let Some(property) = parser.try_property()
                && (is_inverse || RESTRICTIONS.contains(&parser.word()))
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
        let filler = if is_unqualified {
            None
        } else {
            Some(self.primary()?)
        };
        Ok(Constraint::Cardinality(bound, count, filler))
    }
}
