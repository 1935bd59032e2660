//! A data value, however it is written.

use std::sync::Arc;

use super::rational::Rational;

/// Two are equal if they are the same value: `1` and `1.0` are, the floats `0` and `-0` are not.
/// Their order means nothing.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Value {
    Integer(i64),
    /// One that does not fit in `Integer`.
    Number(Arc<Rational>),
    /// By its rank.
    Float(i64),
    Double(i64),
    Boolean(bool),
    String(Arc<str>),
    /// The language is in lower case.
    Tagged {
        text: Arc<str>,
        language: Arc<str>,
    },
    Uri(Arc<str>),
    Hex(Arc<[u8]>),
    Base64(Arc<[u8]>),
    /// The offset is in minutes. If there is one, the seconds are those of UTC.
    Time {
        seconds: Arc<Rational>,
        offset: Option<i16>,
    },
    Xml(Arc<str>),
}

/// The rank of `INF`. Floats are numbered in order: `0` has the rank 0, `-0` has -1, and `NaN` comes last.
pub(super) const FLOAT_INFINITY: i64 = f32::INFINITY.to_bits() as i64;
pub(super) const DOUBLE_INFINITY: i64 = f64::INFINITY.to_bits().cast_signed();

impl Value {
    pub(super) fn number(number: Rational) -> Self {
        match i64::try_from(number.floor()) {
            Ok(small) if number.is_whole() => Self::Integer(small),
            _ => Self::Number(Arc::new(number)),
        }
    }

    pub(super) fn to_rational(&self) -> Option<Rational> {
        match self {
            Self::Integer(small) => Some(Rational::whole(*small)),
            Self::Number(number) => Some(Rational::clone(number)),
            _ => None,
        }
    }
}
