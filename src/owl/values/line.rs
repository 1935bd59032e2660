//! The values that are not texts, each at a point of one of a few lines. A facet keeps an interval.

use std::sync::Arc;

use num_bigint::BigInt;

use super::rational::Rational;
use super::steps::Steps;
use super::value::{DOUBLE_INFINITY, FLOAT_INFINITY, Value};
use super::{MANY, total};

/// How far from UTC a time zone may be, in minutes.
pub(super) const WIDEST_OFFSET: i16 = 14 * 60;

/// No value is on two lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Line {
    Integers,
    /// Those that are no integers.
    Decimals,
    /// Those that are no decimals.
    Rationals,
    Irrationals,
    /// By rank.
    Floats,
    Doubles,
    Booleans,
    /// By length.
    Hex,
    Base64,
    /// By instant, each of which has one value for each offset.
    ZonedTimes,
    LocalTimes,
    /// These two have no order, and so are taken whole or not at all.
    Xml,
    Unknown,
}

/// The place just before or just after a point.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cut {
    pub(super) point: Rational,
    pub(super) side: Side,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Before,
    After,
}

impl Cut {
    pub(super) fn before(point: Rational) -> Self {
        let side = Side::Before;
        Self { point, side }
    }

    pub(super) fn after(point: Rational) -> Self {
        let side = Side::After;
        Self { point, side }
    }

    fn next_integer(&self) -> BigInt {
        if self.side == Side::Before && self.point.is_whole() {
            self.point.floor()
        } else {
            self.point.floor() + 1
        }
    }
}

/// A part of a line.
pub(super) type Intervals = Steps<Cut, bool>;

/// The points of an interval that have values.
enum Points {
    Infinite,
    /// Up to but without `end`.
    Integers {
        start: BigInt,
        end: BigInt,
    },
    One(Rational),
}

impl Line {
    pub(super) const ALL: [Self; 13] = [
        Self::Integers,
        Self::Decimals,
        Self::Rationals,
        Self::Irrationals,
        Self::Floats,
        Self::Doubles,
        Self::Booleans,
        Self::Hex,
        Self::Base64,
        Self::ZonedTimes,
        Self::LocalTimes,
        Self::Xml,
        Self::Unknown,
    ];

    pub(super) fn of_number(number: &Rational) -> Self {
        if number.is_whole() {
            Self::Integers
        } else if number.is_decimal() {
            Self::Decimals
        } else {
            Self::Rationals
        }
    }

    pub(super) fn count(self, intervals: &Intervals) -> u64 {
        total(self.points(intervals).map(|points| match points {
            Points::Infinite => MANY,
            Points::One(_) if self == Self::ZonedTimes => {
                (-WIDEST_OFFSET..=WIDEST_OFFSET).len() as u64
            }
            Points::One(_) => 1,
            Points::Integers { start, end } if matches!(self, Self::Hex | Self::Base64) => {
                match (u8::try_from(start), u8::try_from(end)) {
                    (Ok(start), Ok(end)) => total((start..end).map(byte_strings)),
                    _ => MANY,
                }
            }
            Points::Integers { start, end } => u64::try_from(end - start).unwrap_or(MANY),
        }))
    }

    /// Adds the values, which must be fewer than [`MANY`].
    pub(super) fn list(self, intervals: &Intervals, values: &mut Vec<Value>) {
        for points in self.points(intervals) {
            match points {
                Points::Infinite => {}
                Points::One(point) => self.list_at(point, values),
                Points::Integers { mut start, end } => {
                    while start < end {
                        self.list_at(Rational::whole(start.clone()), values);
                        start += 1;
                    }
                }
            }
        }
    }

    fn list_at(self, point: Rational, values: &mut Vec<Value>) {
        let small = i64::try_from(point.floor()).unwrap_or_default();
        match self {
            Self::Integers | Self::Decimals | Self::Rationals => values.push(Value::number(point)),
            Self::Floats => values.push(Value::Float(small)),
            Self::Doubles => values.push(Value::Double(small)),
            Self::Booleans => values.push(Value::Boolean(small == 1)),
            Self::Hex | Self::Base64 => {
                let length = u8::try_from(small).unwrap_or_default();
                let value = if self == Self::Hex {
                    Value::Hex
                } else {
                    Value::Base64
                };
                for number in 0..byte_strings(length) {
                    values.push(value(number.to_le_bytes()[..length.into()].into()));
                }
            }
            Self::ZonedTimes => {
                let seconds = Arc::new(point);
                values.extend((-WIDEST_OFFSET..=WIDEST_OFFSET).map(|offset| Value::Time {
                    seconds: seconds.clone(),
                    offset: Some(offset),
                }));
            }
            Self::LocalTimes => values.push(Value::Time {
                seconds: Arc::new(point),
                offset: None,
            }),
            Self::Irrationals | Self::Xml | Self::Unknown => {}
        }
    }

    fn points(self, intervals: &Intervals) -> impl Iterator<Item = Points> {
        let inside = intervals.iter().filter(|step| *step.value);
        inside.filter_map(move |step| self.points_between(step.start, step.end))
    }

    /// `None` if there are none.
    fn points_between(self, start: Option<&Cut>, end: Option<&Cut>) -> Option<Points> {
        let (least, greatest) = match self {
            Self::Integers => (None, None),
            Self::Floats => (Some(-1 - FLOAT_INFINITY), Some(FLOAT_INFINITY + 1)),
            Self::Doubles => (Some(-1 - DOUBLE_INFINITY), Some(DOUBLE_INFINITY + 1)),
            Self::Booleans => (Some(0), Some(1)),
            Self::Hex | Self::Base64 => (Some(0), None),
            _ => return self.dense_points_between(start, end),
        };

        let starts = [start.map(Cut::next_integer), least.map(BigInt::from)];
        let ends = [
            end.map(Cut::next_integer),
            greatest.map(|last| BigInt::from(last) + 1),
        ];
        match (
            starts.into_iter().flatten().max(),
            ends.into_iter().flatten().min(),
        ) {
            (Some(start), Some(end)) if start >= end => None,
            (Some(start), Some(end)) => Some(Points::Integers { start, end }),
            _ => Some(Points::Infinite),
        }
    }

    /// On these lines there are infinitely many values between any two points.
    fn dense_points_between(self, start: Option<&Cut>, end: Option<&Cut>) -> Option<Points> {
        let point = match (start, end) {
            (Some(start), Some(end)) if start.point == end.point => &start.point,
            _ => return Some(Points::Infinite),
        };
        if matches!(self, Self::ZonedTimes | Self::LocalTimes) || Self::of_number(point) == self {
            Some(Points::One(point.clone()))
        } else {
            None
        }
    }
}

/// How many have this length.
fn byte_strings(length: u8) -> u64 {
    256_u64.saturating_pow(length.into())
}
