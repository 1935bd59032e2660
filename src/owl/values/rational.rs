//! Exact fractions. Those of `num-rational` compare by recursion, to a depth that a literal controls.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;

/// In lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rational {
    numerator: BigInt,
    denominator: BigInt,
}

impl Rational {
    pub(super) fn whole(number: impl Into<BigInt>) -> Self {
        Self {
            numerator: number.into(),
            denominator: 1.into(),
        }
    }

    /// Reads `-1.5` or `-3/2`.
    pub(super) fn parse(text: &str) -> Option<Self> {
        let (numerator, denominator): (BigInt, BigInt) = if let Some(parts) = text.split_once('/') {
            (parts.0.parse().ok()?, parts.1.parse().ok()?)
        } else {
            let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
            let scale = BigInt::from(10).pow(fraction.len().try_into().ok()?);
            ([whole, fraction].concat().parse().ok()?, scale)
        };
        if denominator <= BigInt::ZERO {
            return None;
        }

        let shared = numerator.gcd(&denominator);
        Some(Self {
            numerator: numerator / &shared,
            denominator: denominator / &shared,
        })
    }

    pub(super) fn plus(&self, whole: impl Into<BigInt>) -> Self {
        Self {
            numerator: &self.numerator + whole.into() * &self.denominator,
            denominator: self.denominator.clone(),
        }
    }

    pub(super) fn floor(&self) -> BigInt {
        self.numerator.div_floor(&self.denominator)
    }

    pub(super) fn is_whole(&self) -> bool {
        self.denominator.bits() == 1
    }

    /// Whether finitely many decimal places spell it: the denominator divides a power of ten.
    pub(super) fn is_decimal(&self) -> bool {
        let places = u32::try_from(self.denominator.bits()).unwrap_or(u32::MAX);
        BigInt::from(10)
            .pow(places)
            .is_multiple_of(&self.denominator)
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.denominator == other.denominator {
            return self.numerator.cmp(&other.numerator);
        }
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
