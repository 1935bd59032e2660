//! The datatypes of the map, and the values that each of them and each facet keeps.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::automaton::{Language, UNBOUNDED};
use super::line::{Cut, Intervals, Line, Side, WIDEST_OFFSET};
use super::pattern;
use super::rational::Rational;
use super::regions::{Regions, TagGroup};
use super::texts::Texts;
use super::value::{DOUBLE_INFINITY, FLOAT_INFINITY, Value};
use crate::owl::Facet;
use crate::rdf::{TermId, Terms, vocab};

/// The datatypes of one space share their values and their facets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::owl) enum Space {
    Real,
    Float,
    Double,
    Boolean,
    String,
    Tagged,
    /// The two before together. No other two spaces have a value in common.
    Plain,
    Uri,
    Hex,
    Base64,
    Time,
    Xml,
}

/// Which values of its space a datatype has.
enum Extent {
    Whole,
    Lines(&'static [Line]),
    IntegersFrom(i8),
    IntegersUpTo(i8),
    Signed { bits: u8 },
    Unsigned { bits: u8 },
    Pattern(&'static str),
}

const REALS: &[Line] = &[
    Line::Integers,
    Line::Decimals,
    Line::Rationals,
    Line::Irrationals,
];

#[rustfmt::skip]
static MAP: [(&str, Space, Extent); 34] = [
    ("integer", Space::Real, Extent::Lines(&[Line::Integers])),
    ("decimal", Space::Real, Extent::Lines(&[Line::Integers, Line::Decimals])),
    ("rational", Space::Real, Extent::Lines(&[Line::Integers, Line::Decimals, Line::Rationals])),
    ("real", Space::Real, Extent::Whole),
    ("nonNegativeInteger", Space::Real, Extent::IntegersFrom(0)),
    ("positiveInteger", Space::Real, Extent::IntegersFrom(1)),
    ("nonPositiveInteger", Space::Real, Extent::IntegersUpTo(0)),
    ("negativeInteger", Space::Real, Extent::IntegersUpTo(-1)),
    ("long", Space::Real, Extent::Signed { bits: 64 }),
    ("int", Space::Real, Extent::Signed { bits: 32 }),
    ("short", Space::Real, Extent::Signed { bits: 16 }),
    ("byte", Space::Real, Extent::Signed { bits: 8 }),
    ("unsignedLong", Space::Real, Extent::Unsigned { bits: 64 }),
    ("unsignedInt", Space::Real, Extent::Unsigned { bits: 32 }),
    ("unsignedShort", Space::Real, Extent::Unsigned { bits: 16 }),
    ("unsignedByte", Space::Real, Extent::Unsigned { bits: 8 }),
    ("float", Space::Float, Extent::Whole),
    ("double", Space::Double, Extent::Whole),
    ("boolean", Space::Boolean, Extent::Whole),
    ("string", Space::String, Extent::Whole),
    ("normalizedString", Space::String, Extent::Pattern(r"[^\t\n\r]*")),
    ("token", Space::String, Extent::Pattern(r"(\S+( \S+)*)?")),
    ("language", Space::String, Extent::Pattern("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*")),
    ("Name", Space::String, Extent::Pattern(r"\i\c*")),
    ("NCName", Space::String, Extent::Pattern(r"[\i-[:]][\c-[:]]*")),
    ("NMTOKEN", Space::String, Extent::Pattern(r"\c+")),
    ("langString", Space::Tagged, Extent::Whole),
    ("PlainLiteral", Space::Plain, Extent::Whole),
    ("anyURI", Space::Uri, Extent::Whole),
    ("hexBinary", Space::Hex, Extent::Whole),
    ("base64Binary", Space::Base64, Extent::Whole),
    ("dateTime", Space::Time, Extent::Whole),
    ("dateTimeStamp", Space::Time, Extent::Lines(&[Line::ZonedTimes])),
    ("XMLLiteral", Space::Xml, Extent::Whole),
];

/// A row of the map.
#[derive(Clone, Copy)]
pub(super) struct Datatype(usize);

impl Datatype {
    pub(super) fn of(datatype: TermId, terms: &Terms) -> Option<Self> {
        if !datatype.is_builtin() {
            return None;
        }
        let (prefix, name) = vocab::split(terms.text(datatype))?;
        // The only other built-in term with the local name of a datatype.
        if (prefix, name) == ("rdf", "language") {
            return None;
        }
        MAP.iter().position(|(known, ..)| *known == name).map(Self)
    }

    pub(super) fn space(self) -> Space {
        MAP[self.0].1
    }

    /// Whether spaces around a literal are part of its value.
    pub(super) fn keeps_spaces(self) -> bool {
        matches!(MAP[self.0].0, "string" | "normalizedString")
    }

    pub(super) fn regions(self) -> Option<Arc<Regions>> {
        static BUILT: [OnceLock<Option<Arc<Regions>>>; MAP.len()] =
            [const { OnceLock::new() }; MAP.len()];
        BUILT[self.0]
            .get_or_init(|| self.build().map(Arc::new))
            .clone()
    }

    fn build(self) -> Option<Regions> {
        let (_, space, extent) = &MAP[self.0];
        let whole = Intervals::constant(true);
        let integers = match *extent {
            Extent::Whole => {
                return Some(space.with_texts(&Texts::all()).with(space.lines(), &whole));
            }
            Extent::Lines(lines) => return Some(Regions::none().with(lines, &whole)),
            Extent::Pattern(text) => {
                return Some(space.with_texts(&Texts::matching(pattern::compile(text)?)?));
            }
            Extent::IntegersFrom(least) => above(Cut::before(Rational::whole(least))),
            Extent::IntegersUpTo(most) => below(Cut::after(Rational::whole(most))),
            Extent::Signed { bits } => between(-(1_i128 << (bits - 1))..1 << (bits - 1)),
            Extent::Unsigned { bits } => between(0..1_i128 << bits),
        };
        Some(Regions::none().with(&[Line::Integers], &integers))
    }
}

impl Space {
    pub(in crate::owl) fn of(datatype: TermId, terms: &Terms) -> Option<Self> {
        Datatype::of(datatype, terms).map(Datatype::space)
    }

    /// Whether a facet keeps a value of this space. `None` if the space does not allow the facet.
    pub(in crate::owl) fn keeps(self, facet: Facet, value: &Value, terms: &Terms) -> Option<bool> {
        Some(self.facet(facet, terms)?.contains(value))
    }

    fn lines(self) -> &'static [Line] {
        match self {
            Self::Real => REALS,
            Self::Float => &[Line::Floats],
            Self::Double => &[Line::Doubles],
            Self::Boolean => &[Line::Booleans],
            Self::Hex => &[Line::Hex],
            Self::Base64 => &[Line::Base64],
            Self::Time => &[Line::ZonedTimes, Line::LocalTimes],
            Self::Xml => &[Line::Xml],
            Self::String | Self::Tagged | Self::Plain | Self::Uri => &[],
        }
    }

    /// The values of this space that have one of the texts.
    fn with_texts(self, texts: &Texts) -> Regions {
        let mut regions = Regions::none();
        if matches!(self, Self::String | Self::Plain) {
            regions.strings = texts.clone();
        }
        if matches!(self, Self::Tagged | Self::Plain) {
            regions.tagged = vec![TagGroup {
                tags: Language::all(),
                texts: texts.clone(),
            }];
        }
        if self == Self::Uri {
            regions.uris = texts.clone();
        }
        regions
    }

    /// The values of this space that a facet keeps.
    pub(super) fn facet(self, Facet { name, value }: Facet, terms: &Terms) -> Option<Regions> {
        let value = Value::of_literal(value, terms)?;
        let has_texts = self.lines().is_empty();
        match (name, &value) {
            (vocab::PATTERN, Value::String(text)) if has_texts => {
                Some(self.with_texts(&Texts::matching(pattern::compile(text)?)?))
            }
            (vocab::LANG_RANGE, Value::String(range))
                if matches!(self, Self::Tagged | Self::Plain) =>
            {
                Some(with_tags(pattern::language_range(range)?))
            }
            (vocab::LENGTH | vocab::MIN_LENGTH | vocab::MAX_LENGTH, _) => {
                let lengths = lengths(name, &value)?;
                match self {
                    Self::Hex | Self::Base64 => {
                        Some(Regions::none().with(self.lines(), &between(lengths)))
                    }
                    _ if has_texts => Some(self.with_texts(&Texts::with_length(lengths)?)),
                    _ => None,
                }
            }
            _ => self.bounded(Limit::of(name)?, &value),
        }
    }

    fn bounded(self, limit: Limit, bound: &Value) -> Option<Regions> {
        let intervals = match (self, bound) {
            (Self::Real, _) => limit.at(bound.to_rational()?),
            (Self::Float, Value::Float(rank)) => limit.at_rank(*rank, FLOAT_INFINITY),
            (Self::Double, Value::Double(rank)) => limit.at_rank(*rank, DOUBLE_INFINITY),
            (Self::Time, Value::Time { seconds, offset }) => {
                let (alike, unlike) = match offset {
                    Some(_) => (Line::ZonedTimes, Line::LocalTimes),
                    None => (Line::LocalTimes, Line::ZonedTimes),
                };
                let regions = Regions::none().with(&[alike], &limit.at(Rational::clone(seconds)));
                return Some(regions.with(&[unlike], &limit.in_every_zone(seconds)));
            }
            _ => return None,
        };
        Some(Regions::none().with(self.lines(), &intervals))
    }
}

fn with_tags(tags: Language) -> Regions {
    let mut regions = Regions::none();
    regions.tagged = vec![
        TagGroup {
            tags: tags.complement(),
            texts: Texts::none(),
        },
        TagGroup {
            tags,
            texts: Texts::all(),
        },
    ];
    regions.tagged.retain(|group| !group.tags.is_empty());
    regions
}

fn lengths(facet: TermId, length: &Value) -> Option<Range<u128>> {
    let length = length.to_rational().filter(Rational::is_whole)?;
    let length = i128::try_from(length.floor()).ok()?;
    let length = u128::try_from(length).ok()?;
    Some(match facet {
        vocab::MIN_LENGTH => length..UNBOUNDED,
        vocab::MAX_LENGTH => 0..length + 1,
        _ => length..length + 1,
    })
}

/// What one of the four facets of order keeps: all above or all below one side of its value.
#[derive(Clone, Copy)]
enum Limit {
    Above(Side),
    Below(Side),
}

impl Limit {
    fn of(facet: TermId) -> Option<Self> {
        match facet {
            vocab::MIN_INCLUSIVE => Some(Self::Above(Side::Before)),
            vocab::MIN_EXCLUSIVE => Some(Self::Above(Side::After)),
            vocab::MAX_INCLUSIVE => Some(Self::Below(Side::After)),
            vocab::MAX_EXCLUSIVE => Some(Self::Below(Side::Before)),
            _ => None,
        }
    }

    fn at(self, point: Rational) -> Intervals {
        match self {
            Self::Above(side) => above(Cut { point, side }),
            Self::Below(side) => below(Cut { point, side }),
        }
    }

    /// The two zeros are equal in order, and `NaN` has no place in it.
    fn at_rank(self, rank: i64, infinity: i64) -> Intervals {
        if rank > infinity {
            return Intervals::constant(false);
        }
        let (Self::Above(side) | Self::Below(side)) = self;
        let first_after_cut = match (side, rank) {
            (Side::Before, -1 | 0) => -1,
            (Side::After, -1 | 0) => 1,
            (Side::Before, _) => rank,
            (Side::After, _) => rank + 1,
        };
        match self {
            Self::Above(_) => between(first_after_cut..infinity + 1),
            Self::Below(_) => between(-1 - infinity..first_after_cut),
        }
    }

    /// Of a time with an offset and one without, one is the earlier only if it is so in every zone.
    fn in_every_zone(self, seconds: &Rational) -> Intervals {
        let margin = i32::from(WIDEST_OFFSET) * 60;
        match self {
            Self::Above(_) => above(Cut::after(seconds.plus(margin))),
            Self::Below(_) => below(Cut::before(seconds.plus(-margin))),
        }
    }
}

fn above(cut: Cut) -> Intervals {
    Intervals::constant(false).then(cut, true)
}

fn below(cut: Cut) -> Intervals {
    Intervals::constant(true).then(cut, false)
}

fn between<N: Into<num_bigint::BigInt> + PartialOrd>(range: Range<N>) -> Intervals {
    if range.is_empty() {
        return Intervals::constant(false);
    }
    above(Cut::before(Rational::whole(range.start)))
        .then(Cut::before(Rational::whole(range.end)), false)
}
