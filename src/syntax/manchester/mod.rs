//! OWL 2 Manchester syntax for class expressions, with the shorthands of the SOF paper. HOWL, SOF
//! and the messages share it with whole documents, which are in `manchester_document`.

mod exact;
pub(super) mod lower;
pub(super) mod parse;
mod print;
pub(super) mod words;

use std::borrow::Cow;
use std::ops::Range;

pub(crate) use exact::{Setting, exact_chain_nodes, exact_nodes};
pub(crate) use lower::{Lowering, Resolver};
pub(crate) use parse::{parse, parse_description};
pub(crate) use print::Printer;
pub(crate) use words::{in_single_quotes, is_bare_name, is_reserved, keywords, quote_name};

use crate::owl::Bound;
use crate::rdf::{TermId, vocab};
use crate::source::Span;

/// Manchester syntax lets four datatypes go without their prefix.
const SHORT_DATATYPES: [(&str, TermId); 4] = [
    ("integer", vocab::INTEGER),
    ("decimal", vocab::DECIMAL),
    ("float", vocab::FLOAT),
    ("string", vocab::STRING),
];

pub(super) const FACETS: [(&str, TermId); 11] = [
    ("<=", vocab::MAX_INCLUSIVE),
    (">=", vocab::MIN_INCLUSIVE),
    ("<", vocab::MAX_EXCLUSIVE),
    (">", vocab::MIN_EXCLUSIVE),
    ("length", vocab::LENGTH),
    ("minLength", vocab::MIN_LENGTH),
    ("maxLength", vocab::MAX_LENGTH),
    ("pattern", vocab::PATTERN),
    ("langRange", vocab::LANG_RANGE),
    ("totalDigits", vocab::TOTAL_DIGITS),
    ("fractionDigits", vocab::FRACTION_DIGITS),
];

/// Where an expression stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Dialect {
    /// Within another syntax, with the shorthands of the SOF paper and the escapes of Turtle.
    Inline,
    /// In a document of its own, which has comments, and in which the next heading ends it.
    Document,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quoting {
    /// A word, a prefixed name, or an IRI with its angle brackets.
    Bare,
    Single,
    Double,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Name<'a> {
    /// Without quotes and escapes.
    pub(crate) text: Cow<'a, str>,
    pub(crate) quoting: Quoting,
    /// Its bytes in the expression.
    pub(crate) range: Range<usize>,
}

impl Name<'_> {
    /// The span of its text, if all of it stands at `whole`.
    pub(super) fn within_quotes(&self, whole: Span) -> Span {
        match self.quoting {
            Quoting::Bare => whole,
            _ => whole.without_marks(),
        }
    }
}

/// An individual or a literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Value<'a> {
    /// A number, a Boolean or a string is also a name, until its property says which it is.
    Name(Name<'a>),
    Tagged(Name<'a>, &'a str),
    Typed(Name<'a>, Name<'a>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Property<'a> {
    pub(crate) name: Name<'a>,
    pub(crate) is_inverse: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Constraint<'a> {
    Some(Expr<'a>),
    Only(Expr<'a>),
    SomeOnly(Vec<Expr<'a>>),
    /// `always r`: some `owl:Thing`.
    Anything,
    Value(Value<'a>),
    HasSelf,
    Cardinality(Bound, &'a str, Option<Expr<'a>>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Expr<'a> {
    Name(Name<'a>),
    And(Vec<Self>),
    Or(Vec<Self>),
    Not(Box<Self>),
    OneOf(Vec<Value<'a>>),
    Facets(Name<'a>, Vec<(TermId, Value<'a>)>),
    Restriction(Property<'a>, Box<Constraint<'a>>),
    /// `inverse p`, as a whole expression.
    Inverse(Name<'a>),
    /// `p o q`, as a whole expression.
    Chain(Vec<Property<'a>>),
}

impl<'a> From<Property<'a>> for Expr<'a> {
    fn from(property: Property<'a>) -> Self {
        if property.is_inverse {
            Self::Inverse(property.name)
        } else {
            Self::Name(property.name)
        }
    }
}
