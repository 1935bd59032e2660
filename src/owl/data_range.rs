//! Whether a data range holds a literal, after section 4 of OWL 2's structure and XSD 1.1 Part 2.
//!
//! Each answer may be `None`: for a pattern, a datatype that is not known, or an ill-typed literal.

use std::cell::Cell;
use std::cmp::Ordering;

use oxsdatatypes as xsd;

use super::expression::Facet;
use super::{Decoder, Expression};
use crate::rdf::{Ontology, Suffix, TermId, Terms, datatypes, vocab};

/// How many parts of one range are looked at. Definitions may run in a cycle, or share their parts.
const MOST_PARTS: usize = 256;

/// The value spaces, no two of which have a value in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Space<'a> {
    /// `owl:real`, with all decimals and integers.
    Real,
    String,
    TaggedString,
    /// Any other primitive datatype, by its local name.
    Other(&'a str),
}

fn space_of(datatype: TermId, terms: &Terms) -> Option<Space<'_>> {
    let (prefix, name) = vocab::split(terms.text(datatype)).filter(|_| datatype.is_builtin())?;
    Some(match (prefix, name) {
        ("owl", "real" | "rational") => Space::Real,
        ("rdf", "langString") => Space::TaggedString,
        ("rdf", "XMLLiteral") => Space::Other(name),
        ("xsd", _) => match name {
            "decimal" | "integer" | "long" | "int" | "short" | "byte" => Space::Real,
            _ if name.ends_with("Integer") || name.starts_with("unsigned") => Space::Real,
            "string" | "normalizedString" | "token" | "language" | "Name" | "NCName"
            | "NMTOKEN" => Space::String,
            "dateTimeStamp" => Space::Other("dateTime"),
            "yearMonthDuration" | "dayTimeDuration" => Space::Other("duration"),
            "boolean" | "float" | "double" | "anyURI" | "hexBinary" | "base64Binary"
            | "dateTime" | "date" | "time" | "duration" | "gYear" | "gYearMonth" | "gMonth"
            | "gMonthDay" | "gDay" => Space::Other(name),
            _ => return None,
        },
        _ => return None,
    })
}

/// Whether every reasoner for OWL 2 must know the datatype. `xsd:date` is XSD's alone.
pub(crate) fn is_in_datatype_map(datatype: TermId, terms: &Terms) -> bool {
    match space_of(datatype, terms) {
        Some(Space::Other(name)) => {
            !matches!(name, "date" | "time" | "duration") && !name.starts_with('g')
        }
        _ => true,
    }
}

/// A well-typed literal of a known datatype.
#[derive(Clone, Copy, Debug)]
struct Value<'a> {
    term: TermId,
    text: &'a str,
    space: Space<'a>,
}

impl<'a> Value<'a> {
    fn of(term: TermId, terms: &'a Terms) -> Option<Self> {
        let literal = terms.literal(term)?;
        let space = match literal.suffix {
            Suffix::Plain => Space::String,
            Suffix::Language(_) => Space::TaggedString,
            Suffix::Datatype(datatype) => {
                if datatypes::fault(terms.text(datatype), literal.text).is_some() {
                    return None;
                }
                space_of(datatype, terms)?
            }
        };
        let text = match space {
            Space::String | Space::TaggedString => literal.text,
            _ => literal.text.trim(),
        };
        Some(Self { term, text, space })
    }

    fn compare(self, other: Self) -> Option<Ordering> {
        fn parsed<T: std::str::FromStr + PartialOrd>(a: &str, b: &str) -> Option<Ordering> {
            a.parse::<T>().ok()?.partial_cmp(&b.parse().ok()?)
        }
        if self.space != other.space {
            return None;
        }
        match self.space {
            Space::Real => parsed::<xsd::Decimal>(self.text, other.text),
            Space::Other("float") => parsed::<xsd::Float>(self.text, other.text),
            Space::Other("double") => parsed::<xsd::Double>(self.text, other.text),
            Space::Other("boolean") => parsed::<xsd::Boolean>(self.text, other.text),
            Space::Other("dateTime") => parsed::<xsd::DateTime>(self.text, other.text),
            Space::Other("date") => parsed::<xsd::Date>(self.text, other.text),
            _ => None,
        }
    }

    fn equals(self, other: Self) -> Option<bool> {
        match self.space {
            _ if self.term == other.term => Some(true),
            space if space != other.space => Some(false),
            Space::String | Space::Other("anyURI") => Some(self.text == other.text),
            Space::TaggedString => Some(false),
            Space::Real | Space::Other("boolean") => Some(self.compare(other)?.is_eq()),
            // Equal floats and instants may still be two values, as 0 and -0 are.
            Space::Other(_) if self.compare(other)?.is_ne() => Some(false),
            Space::Other(_) => None,
        }
    }
}

/// Whether `range` holds the value of `literal`, if that can be told.
pub(crate) fn holds(ontology: &Ontology, range: TermId, literal: TermId) -> Option<bool> {
    let question = Question {
        ontology,
        value: Value::of(literal, &ontology.terms)?,
        parts_left: Cell::new(MOST_PARTS),
    };
    question.is_in(range)
}

struct Question<'a> {
    ontology: &'a Ontology,
    value: Value<'a>,
    parts_left: Cell<usize>,
}

impl Question<'_> {
    fn is_in(&self, range: TermId) -> Option<bool> {
        let Ontology { terms, graph, .. } = self.ontology;
        self.parts_left.set(self.parts_left.get().checked_sub(1)?);
        if range.is_builtin() {
            return self.is_in_datatype(range);
        }
        let Some(expression) = Decoder::from(self.ontology).expression(range) else {
            return self.is_in(graph.object(range, vocab::EQUIVALENT_CLASS)?);
        };

        match expression {
            Expression::And(parts) => all(parts.into_iter().map(|part| self.is_in(part))),
            Expression::Or(parts) => any(parts.into_iter().map(|part| self.is_in(part))),
            Expression::Not(part) => Some(!self.is_in(part)?),
            Expression::OneOf(members) => any(members
                .into_iter()
                .map(|member| self.value.equals(Value::of(member, terms)?))),
            Expression::Facets { datatype, facets } => {
                let facets = facets.into_iter().map(|facet| self.keeps(facet));
                all(facets.chain([self.is_in(datatype)]))
            }
            _ => None,
        }
    }

    fn is_in_datatype(&self, datatype: TermId) -> Option<bool> {
        let terms = &self.ontology.terms;
        let Value { text, space, .. } = self.value;
        match datatype {
            vocab::LITERAL => return Some(true),
            vocab::PLAIN_LITERAL => {
                return Some(matches!(space, Space::String | Space::TaggedString));
            }
            _ if space_of(datatype, terms)? != space => return Some(false),
            vocab::REAL | vocab::RATIONAL => return Some(true),
            _ => {}
        }

        // Within one space a value fits if its plainest spelling does: `2.0` is the integer 2.
        let text = match space {
            Space::Real => &text.parse::<xsd::Decimal>().ok()?.to_string(),
            Space::Other("duration") => &text.parse::<xsd::Duration>().ok()?.to_string(),
            _ => text,
        };
        Some(datatypes::fault(terms.text(datatype), text).is_none())
    }

    fn keeps(&self, Facet { name, value }: Facet) -> Option<bool> {
        let bound = Value::of(value, &self.ontology.terms)?;
        let order = match name {
            vocab::LENGTH | vocab::MIN_LENGTH | vocab::MAX_LENGTH => {
                self.length()?.cmp(&bound.text.parse().ok()?)
            }
            _ => self.value.compare(bound)?,
        };
        Some(match name {
            vocab::LENGTH => order.is_eq(),
            vocab::MIN_LENGTH | vocab::MIN_INCLUSIVE => order.is_ge(),
            vocab::MAX_LENGTH | vocab::MAX_INCLUSIVE => order.is_le(),
            vocab::MIN_EXCLUSIVE => order.is_gt(),
            vocab::MAX_EXCLUSIVE => order.is_lt(),
            _ => return None,
        })
    }

    fn length(&self) -> Option<usize> {
        match self.value.space {
            Space::String | Space::TaggedString | Space::Other("anyURI") => {
                Some(self.value.text.chars().count())
            }
            _ => None,
        }
    }
}

/// One yes decides. Otherwise one open answer leaves the whole open.
fn any(answers: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    let mut whole = Some(false);
    for answer in answers {
        match answer {
            Some(true) => return Some(true),
            Some(false) => {}
            None => whole = None,
        }
    }
    whole
}

fn all(answers: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    let any_fails = any(answers.map(|answer| Some(!answer?)))?;
    Some(!any_fails)
}
