//! What a relation and its target mean under a clause's qualifiers: section 5.3 of the specification.

use super::reader::Reader;
use crate::diagnostic::excerpt;
use crate::owl::{Bound, Expression, count_digits};
use crate::rdf::TermId;
use crate::syntax::obo::clause::{Clause, Fault, Word};
use crate::syntax::obo::tags::RESTRICTION_QUALIFIERS;

const BOUNDS: [(&str, Bound); 3] = [
    ("cardinality", Bound::Exactly),
    ("minCardinality", Bound::Min),
    ("maxCardinality", Bound::Max),
];

/// A qualifier that gives a number.
#[derive(Clone, Copy)]
struct Count<'a> {
    key: &'static str,
    bound: Bound,
    digits: &'a str,
}

impl Count<'_> {
    fn allows_none(&self) -> bool {
        self.bound != Bound::Min && self.digits == "0"
    }
}

impl<'a> Reader<'a> {
    pub(super) fn restriction(
        &mut self,
        relation: Word<'a>,
        target: Word<'a>,
        clause: &Clause<'a>,
    ) -> Option<TermId> {
        let span = self.span(clause);
        let (property, filler) = (self.relation(relation)?, self.id(target)?);
        let counts = self.counts(clause)?;

        let mut parts = Vec::new();
        for count in &counts {
            if count.allows_none() {
                let filler = self.expression(&Expression::Not(filler), span);
                parts.push(Expression::Only { property, filler });
            } else {
                parts.push(Expression::Cardinality {
                    bound: count.bound,
                    count: self.encoder(span).count(count.digits),
                    property,
                    filler: Some(filler),
                });
            }
        }
        if counts.is_empty() {
            parts = self.without_count(property, filler, clause);
        }

        let nodes: Vec<TermId> = parts
            .iter()
            .map(|part| self.expression(part, span))
            .collect();
        match nodes[..] {
            [node] => Some(node),
            _ => Some(self.expression(&Expression::And(nodes), span)),
        }
    }

    fn without_count(
        &self,
        property: TermId,
        filler: TermId,
        clause: &Clause<'a>,
    ) -> Vec<Expression> {
        let is_set = |key| clause.qualifier(key).is_some_and(|flag| flag.raw == "true");
        let is_class_level = self.typedef(property).is_some_and(|own| own.is_class_level);
        let some = Expression::Some { property, filler };
        let only = Expression::Only { property, filler };
        match (is_set("all_some"), is_set("all_only")) {
            (true, true) => vec![some, only],
            (false, true) => vec![only],
            _ if is_class_level => vec![Expression::Value {
                property,
                value: filler,
            }],
            _ => vec![some],
        }
    }

    /// The counts that take effect. Only one row of the specification's table applies: a most of
    /// zero, or else the exact count, or else the least and the most.
    fn counts(&mut self, clause: &Clause<'a>) -> Option<Vec<Count<'a>>> {
        let mut counts = Vec::new();
        for (key, bound) in BOUNDS {
            let Some(value) = clause.qualifier(key) else {
                continue;
            };
            if value.raw.is_empty() || !value.raw.bytes().all(|byte| byte.is_ascii_digit()) {
                let message = format!("expected a whole number, found `{}`", excerpt(value.raw));
                return self.fail(Fault::new(value.raw, message));
            }
            let digits = count_digits(value.raw);
            counts.push(Count { key, bound, digits });
        }

        let none = counts.iter().find(|count| count.allows_none());
        let exact = counts.iter().find(|count| count.bound == Bound::Exactly);
        if let Some(&only) = none.or(exact) {
            counts = vec![only];
        }
        self.warn_of_overruled(&counts, clause);
        Some(counts)
    }

    fn warn_of_overruled(&mut self, counts: &[Count<'a>], clause: &Clause<'a>) {
        let Some(first) = counts.first() else {
            return;
        };
        for qualifier in &clause.qualifiers {
            let key = qualifier.key.raw;
            if RESTRICTION_QUALIFIERS.contains(&key) && counts.iter().all(|count| count.key != key)
            {
                let message = format!("`{key}` has no effect beside `{}`", first.key);
                self.ignore(
                    qualifier.key,
                    message,
                    "give it a clause of its own, or remove it",
                );
            }
        }
    }
}
