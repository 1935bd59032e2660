//! Reads the data value that a literal stands for.

use std::fmt::Write;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use quick_xml::events::Event;

use super::datatype::{Datatype, Space};
use super::rational::Rational;
use super::value::{DOUBLE_INFINITY, FLOAT_INFINITY, Value};
use crate::limits;
use crate::rdf::{Suffix, TermId, Terms, datatypes};

impl Value {
    /// `None` if it is no literal, is ill-typed, has a datatype outside the map, or is a number or a
    /// time of more than [`limits::NUMBER_BYTES`].
    pub(crate) fn of_literal(literal: TermId, terms: &Terms) -> Option<Self> {
        let literal = terms.literal(literal)?;
        let id = match literal.suffix {
            Suffix::Plain => return Some(Self::String(literal.text.into())),
            Suffix::Language(language) => return Some(Self::tagged(literal.text, language)),
            Suffix::Datatype(id) => id,
        };
        let datatype = Datatype::of(id, terms)?;
        if datatypes::fault(terms.text(id), literal.text).is_some() {
            return None;
        }

        let text = literal.text.trim_matches(datatypes::WHITE_SPACE);
        Some(match datatype.space() {
            Space::Real | Space::Time if text.len() > limits::NUMBER_BYTES => return None,
            Space::Real => match text.parse() {
                Ok(small) => Self::Integer(small),
                Err(_) => Self::number(Rational::parse(text)?),
            },
            Space::Float if text == "NaN" => Self::Float(FLOAT_INFINITY + 1),
            Space::Float => {
                let size = text.parse::<f32>().ok()?.abs().to_bits();
                Self::Float(rank(text, size.into()))
            }
            Space::Double if text == "NaN" => Self::Double(DOUBLE_INFINITY + 1),
            Space::Double => {
                let size = text.parse::<f64>().ok()?.abs().to_bits();
                Self::Double(rank(text, size.cast_signed()))
            }
            Space::Boolean => Self::Boolean(matches!(text, "true" | "1")),
            Space::String if datatype.keeps_spaces() => Self::String(literal.text.into()),
            Space::String => Self::String(text.into()),
            Space::Tagged => return None,
            Space::Plain => match literal.text.rsplit_once('@')? {
                (text, "") => Self::String(text.into()),
                (text, language) => {
                    oxilangtag::LanguageTag::parse(language).ok()?;
                    Self::tagged(text, language)
                }
            },
            Space::Uri => Self::Uri(text.into()),
            Space::Hex => Self::Hex(bytes(text, 4, |digit| digit.to_digit(16))),
            Space::Base64 => Self::Base64(bytes(text, 6, base64_digit)),
            Space::Time => time(text)?,
            Space::Xml => Self::Xml(normal_xml(literal.text)?.into()),
        })
    }

    fn tagged(text: &str, language: &str) -> Self {
        Self::Tagged {
            text: text.into(),
            language: language.to_ascii_lowercase().into(),
        }
    }
}

fn rank(text: &str, size: i64) -> i64 {
    if text.starts_with('-') {
        -1 - size
    } else {
        size
    }
}

fn base64_digit(digit: char) -> Option<u32> {
    let digits = ('A'..='Z').chain('a'..='z').chain('0'..='9');
    let position = digits.chain(['+', '/']).position(|it| it == digit)?;
    position.try_into().ok()
}

/// The bytes that digits of `width` bits spell. Padding and spaces are no digits.
fn bytes(text: &str, width: u32, digit: impl Fn(char) -> Option<u32>) -> Arc<[u8]> {
    let mut bytes = Vec::new();
    let (mut bits, mut waiting) = (0_u32, 0);
    for digit in text.chars().filter_map(digit) {
        bits = bits << width | digit;
        waiting += width;
        if waiting >= 8 {
            waiting -= 8;
            bytes.push((bits >> waiting).to_le_bytes()[0]);
        }
    }
    bytes.into()
}

/// Reads a valid `xsd:dateTime`.
fn time(text: &str) -> Option<Value> {
    let (date, rest) = text.split_once('T')?;
    let mut date = date.rsplitn(3, '-');
    let (day, month, year) = (date.next()?, date.next()?, date.next()?);
    let days = days(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?);

    let (clock, zone) = rest.split_at(rest.find(['Z', '+', '-']).unwrap_or(rest.len()));
    let offset = match zone.split_at_checked(1) {
        None => None,
        Some(("Z", _)) => Some(0),
        Some(("-", size)) => Some(-minutes(size)?),
        Some((_, size)) => Some(minutes(size)?),
    };

    let (clock, seconds) = clock.rsplit_once(':')?;
    let minutes = days * 24 * 60 + minutes(clock)? - offset.unwrap_or(0);
    Some(Value::Time {
        seconds: Arc::new(Rational::parse(seconds)?.plus(minutes * 60)),
        offset,
    })
}

/// `01:30` is 90.
fn minutes(text: &str) -> Option<i16> {
    let (hours, minutes) = text.split_once(':')?;
    Some(i16::from(hours.parse::<u8>().ok()?) * 60 + i16::from(minutes.parse::<u8>().ok()?))
}

/// The number of a day. Years are counted from March, so that a leap day ends its year.
fn days(year: BigInt, month: u8, day: u8) -> BigInt {
    const DAYS_SINCE_MARCH: [u16; 12] = [0, 31, 61, 92, 122, 153, 184, 214, 245, 275, 306, 337];
    let year = if month < 3 { year - 1 } else { year };
    let every = |years: u16| year.div_floor(&years.into());
    let leap_days = every(4) - every(100) + every(400);
    &year * 365 + leap_days + DAYS_SINCE_MARCH[(usize::from(month) + 9) % 12] + day
}

/// One spelling for all those of an XML fragment. `None` if it is not well formed.
fn normal_xml(text: &str) -> Option<String> {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut normal = String::new();
    let mut depth = 0_usize;
    loop {
        match reader.read_event().ok()? {
            Event::Start(element) => {
                let mut attributes = Vec::new();
                for attribute in element.attributes().with_checks(false) {
                    let attribute = attribute.ok()?;
                    let name = str::from_utf8(attribute.key.into_inner()).ok()?;
                    attributes.push((name, attribute.unescape_value().ok()?));
                }
                attributes.sort();
                let name = str::from_utf8(element.name().into_inner()).ok()?;
                write!(normal, "<{name} {attributes:?}>").ok()?;
                depth += 1;
            }
            Event::End(_) => {
                normal.push_str("</>");
                depth = depth.checked_sub(1)?;
            }
            Event::Text(text) => normal += &quick_xml::escape::escape(text.unescape().ok()?),
            Event::CData(text) => normal += &quick_xml::escape::escape(text.decode().ok()?),
            Event::Comment(text) => write!(normal, "<!{:?}>", str::from_utf8(&text).ok()?).ok()?,
            Event::PI(text) => write!(normal, "<?{:?}>", str::from_utf8(&text).ok()?).ok()?,
            Event::Eof if depth == 0 => return Some(normal),
            _ => return None,
        }
    }
}
