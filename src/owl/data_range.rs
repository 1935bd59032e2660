//! Whether a data range holds a literal: by `values` for OWL 2's datatype map, and here for XSD's
//! dates and durations, which are outside it.
//!
//! Within this file an answer is `None` where it cannot be told, as for a datatype that is not known.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;

use foldhash::HashMap;
use oxsdatatypes as xsd;

use super::expression::Facet;
use super::values::{Space, Value, ValueSet};
use super::{Decoder, Expression};
use crate::rdf::{Ontology, Suffix, TermId, Terms, datatypes, vocab};

/// How many parts of one range are looked at. Definitions may run in a cycle, or share their parts.
const MOST_PARTS: usize = 256;

/// The local name of the primitive datatype above one that only XSD knows.
fn unmapped_primitive(datatype: TermId, terms: &Terms) -> Option<&str> {
    match terms.text(datatype).strip_prefix(vocab::XSD)? {
        "yearMonthDuration" | "dayTimeDuration" => Some("duration"),
        name @ ("date" | "time" | "duration" | "gYear" | "gYearMonth" | "gMonth" | "gMonthDay"
        | "gDay") => Some(name),
        _ => None,
    }
}

/// Whether every reasoner for OWL 2 must know the datatype. `xsd:date` is XSD's alone.
pub(crate) fn is_in_datatype_map(datatype: TermId, terms: &Terms) -> bool {
    unmapped_primitive(datatype, terms).is_none()
}

/// A well-typed literal of a known datatype.
enum Known<'a> {
    /// There is no value for a number that is too long, or XML that is not well formed.
    Mapped {
        space: Space,
        value: Option<Value>,
    },
    Unmapped {
        primitive: &'a str,
        text: &'a str,
    },
}

impl<'a> Known<'a> {
    fn of(term: TermId, terms: &'a Terms) -> Option<Self> {
        let literal = terms.literal(term)?;
        let value = Value::of_literal(term, terms);
        let space = match literal.suffix {
            Suffix::Plain => Space::String,
            Suffix::Language(_) => Space::Tagged,
            Suffix::Datatype(datatype) => {
                if value.is_none() && datatypes::fault(terms.text(datatype), literal.text).is_some()
                {
                    return None;
                }
                if let Some(primitive) = unmapped_primitive(datatype, terms) {
                    let text = literal.text.trim();
                    return Some(Self::Unmapped { primitive, text });
                }
                Space::of(datatype, terms)?
            }
        };
        if space == Space::Plain && value.is_none() {
            return None;
        }
        Some(Self::Mapped { space, value })
    }

    fn equals(&self, other: &Self) -> Option<bool> {
        match (self, other) {
            (Self::Mapped { value: Some(a), .. }, Self::Mapped { value: Some(b), .. }) => {
                Some(a == b)
            }
            (Self::Mapped { space: a, .. }, Self::Mapped { space: b, .. }) if a == b => None,
            (
                Self::Unmapped {
                    primitive: a,
                    text: x,
                },
                Self::Unmapped {
                    primitive: b,
                    text: y,
                },
            ) if a == b => {
                match self.compare_dates(other) {
                    _ if x == y => Some(true),
                    // Dates that start at one instant may still be two values.
                    Some(Ordering::Equal) | None => None,
                    Some(_) => Some(false),
                }
            }
            _ => Some(false),
        }
    }

    fn compare_dates(&self, other: &Self) -> Option<Ordering> {
        self.date()?.partial_cmp(&other.date()?)
    }

    fn date(&self) -> Option<xsd::Date> {
        match self {
            Self::Unmapped {
                primitive: "date",
                text,
            } => text.parse().ok(),
            _ => None,
        }
    }
}

/// Answers for the ranges of one ontology.
pub(crate) struct DataRanges<'a> {
    ontology: &'a Ontology,
    /// By datatype, facet and value. The automaton of a pattern costs too much to build for each literal.
    patterns: RefCell<HashMap<[TermId; 3], Option<ValueSet>>>,
}

impl<'a> DataRanges<'a> {
    pub(crate) fn of(ontology: &'a Ontology) -> Self {
        Self {
            ontology,
            patterns: RefCell::default(),
        }
    }

    /// Whether the value of `literal` is surely outside `range`.
    pub(crate) fn excludes(&self, range: TermId, literal: TermId) -> bool {
        let Some(value) = Known::of(literal, &self.ontology.terms) else {
            return false;
        };
        let question = Question {
            ontology: self.ontology,
            ranges: self,
            value,
            parts_left: Cell::new(MOST_PARTS),
        };
        question.is_in(range) == Some(false)
    }

    fn matches(&self, datatype: TermId, pattern: Facet, value: &Value) -> Option<bool> {
        let mut patterns = self.patterns.borrow_mut();
        let matching = patterns
            .entry([datatype, pattern.name, pattern.value])
            .or_insert_with(|| ValueSet::restricted(datatype, &[pattern], &self.ontology.terms));
        Some(matching.as_ref()?.contains(value))
    }
}

struct Question<'a> {
    ontology: &'a Ontology,
    ranges: &'a DataRanges<'a>,
    value: Known<'a>,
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
                .map(|member| self.value.equals(&Known::of(member, terms)?))),
            Expression::Facets { datatype, facets } => {
                let facets = facets.into_iter().map(|facet| self.keeps(datatype, facet));
                all(facets.chain([self.is_in(datatype)]))
            }
            _ => None,
        }
    }

    fn is_in_datatype(&self, datatype: TermId) -> Option<bool> {
        let terms = &self.ontology.terms;
        if datatype == vocab::LITERAL {
            return Some(true);
        }
        match (&self.value, unmapped_primitive(datatype, terms)) {
            (
                Known::Mapped {
                    value: Some(value), ..
                },
                None,
            ) => Some(ValueSet::of_datatype(datatype, terms)?.contains(value)),
            (Known::Mapped { space, .. }, None) if Space::of(datatype, terms)? == *space => None,
            (Known::Unmapped { primitive, text }, Some(wanted)) if *primitive == wanted => {
                // A duration fits if its plainest spelling does: `P0Y1D` is a `dayTimeDuration`.
                let text = match wanted {
                    "duration" => &text.parse::<xsd::Duration>().ok()?.to_string(),
                    _ => *text,
                };
                Some(datatypes::fault(terms.text(datatype), text).is_none())
            }
            (_, None) if Space::of(datatype, terms).is_none() => None,
            _ => Some(false),
        }
    }

    fn keeps(&self, datatype: TermId, facet: Facet) -> Option<bool> {
        let terms = &self.ontology.terms;
        if let Known::Mapped { space, value } = &self.value {
            let value = value.as_ref()?;
            return match facet.name {
                vocab::PATTERN | vocab::LANG_RANGE => self.ranges.matches(datatype, facet, value),
                _ => space.keeps(facet, value, terms),
            };
        }

        let order = self.value.compare_dates(&Known::of(facet.value, terms)?)?;
        Some(match facet.name {
            vocab::MIN_INCLUSIVE => order.is_ge(),
            vocab::MAX_INCLUSIVE => order.is_le(),
            vocab::MIN_EXCLUSIVE => order.is_gt(),
            vocab::MAX_EXCLUSIVE => order.is_lt(),
            _ => return None,
        })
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
