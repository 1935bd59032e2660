//! Which texts each XSD datatype admits.

use oxsdatatypes as xsd;

use super::vocab;
use crate::edition::Age;

/// `None` if `text` is a value of the datatype with this IRI. If not, whether release 0.1 saw that.
pub(crate) fn fault(datatype: &str, text: &str) -> Option<Age> {
    if !admits(datatype, text) {
        Some(Age::Established)
    } else if !keeps_finer_rules(datatype, text) {
        Some(Age::New)
    } else {
        None
    }
}

/// Whether `text` has the shape of the datatype with this IRI. A datatype that is not known admits anything.
pub(crate) fn admits(datatype: &str, text: &str) -> bool {
    let Some(name) = datatype.strip_prefix(vocab::XSD) else {
        return true;
    };
    // XSD collapses the white space around every value that is checked here.
    let text = text.trim_matches(WHITE_SPACE);
    let near =
        with_near_year(text).filter(|_| name.starts_with("date") || name.starts_with("gYear"));
    let text = near.as_deref().unwrap_or(text);
    let short = with_short_fraction(text)
        .filter(|_| name.to_ascii_lowercase().contains("time") || name == "duration");
    let text = short.as_deref().unwrap_or(text);
    let within = |least: i128, most: i128| {
        integer(text).is_some_and(|value| (least..=most).contains(&value))
    };
    match name {
        "boolean" => text.parse::<xsd::Boolean>().is_ok(),
        "decimal" => is_decimal(text),
        "float" | "double" => is_floating(text),
        "integer" => within(i128::MIN, i128::MAX),
        "positiveInteger" => within(1, i128::MAX),
        "nonNegativeInteger" => within(0, i128::MAX),
        "negativeInteger" => within(i128::MIN, -1),
        "nonPositiveInteger" => within(i128::MIN, 0),
        "long" => within(i64::MIN.into(), i64::MAX.into()),
        "int" => within(i32::MIN.into(), i32::MAX.into()),
        "short" => within(i16::MIN.into(), i16::MAX.into()),
        "byte" => within(i8::MIN.into(), i8::MAX.into()),
        "unsignedLong" => within(0, u64::MAX.into()),
        "unsignedInt" => within(0, u32::MAX.into()),
        "unsignedShort" => within(0, u16::MAX.into()),
        "unsignedByte" => within(0, u8::MAX.into()),
        "date" => text.parse::<xsd::Date>().is_ok(),
        "time" => text.parse::<xsd::Time>().is_ok(),
        "dateTime" => text.parse::<xsd::DateTime>().is_ok(),
        "dateTimeStamp" => text
            .parse::<xsd::DateTime>()
            .is_ok_and(|time| time.timezone_offset().is_some()),
        "gYear" => text.parse::<xsd::GYear>().is_ok(),
        "gYearMonth" => text.parse::<xsd::GYearMonth>().is_ok(),
        "gMonth" => text.parse::<xsd::GMonth>().is_ok(),
        // The parser tries the day in a year that has no leap day.
        "gMonthDay" => text
            .replacen("--02-29", "--02-28", 1)
            .parse::<xsd::GMonthDay>()
            .is_ok(),
        "gDay" => text.parse::<xsd::GDay>().is_ok(),
        // The parser's durations have bounds, and XSD's have none.
        _ if is_duration(name, text) => true,
        "duration" => text.parse::<xsd::Duration>().is_ok(),
        "yearMonthDuration" => text.parse::<xsd::YearMonthDuration>().is_ok(),
        "dayTimeDuration" => text.parse::<xsd::DayTimeDuration>().is_ok(),
        "hexBinary" => {
            text.len().is_multiple_of(2) && text.bytes().all(|byte| byte.is_ascii_hexdigit())
        }
        "base64Binary" => is_base64(text),
        "language" => text.split('-').all(|part| {
            (1..=8).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
        }),
        _ => true,
    }
}

pub(crate) const WHITE_SPACE: [char; 4] = [' ', '\t', '\n', '\r'];

/// The rest of each datatype's grammar, after XSD 1.1 Part 2 and section 4.1 of OWL 2's structure.
fn keeps_finer_rules(datatype: &str, whole: &str) -> bool {
    let text = whole.trim_matches(WHITE_SPACE);
    match datatype.strip_prefix(vocab::OWL) {
        Some("real") => return false,
        Some("rational") => return is_rational(text),
        _ => {}
    }

    let is_normalized = || !whole.contains(['\t', '\n', '\r']);
    let is_name = || text.starts_with(is_name_start) && text.chars().all(is_name_part);
    match datatype.strip_prefix(vocab::XSD).unwrap_or_default() {
        name @ ("duration" | "yearMonthDuration" | "dayTimeDuration") => is_duration(name, text),
        "language" => text
            .bytes()
            .take_while(|&byte| byte != b'-')
            .all(|byte| byte.is_ascii_alphabetic()),
        "base64Binary" => has_no_spare_bits(text),
        "normalizedString" => is_normalized(),
        "token" => is_normalized() && text == whole && !text.contains("  "),
        "NMTOKEN" => !text.is_empty() && text.chars().all(is_name_part),
        "Name" => is_name(),
        "NCName" | "ID" | "IDREF" | "ENTITY" => is_name() && !text.contains(':'),
        _ => true,
    }
}

/// `-1/3`. The denominator has no sign, and is not zero.
fn is_rational(text: &str) -> bool {
    let Some((numerator, denominator)) = text.split_once('/') else {
        return false;
    };
    is_integer(numerator) && all_digits(denominator) && denominator.contains(|c| c != '0')
}

/// `NameStartChar`, production 4 of XML.
pub(crate) fn is_name_start(c: char) -> bool {
    matches!(c, ':' | 'A'..='Z' | '_' | 'a'..='z' | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}'
        | '\u{F8}'..='\u{2FF}' | '\u{370}'..='\u{37D}' | '\u{37F}'..='\u{1FFF}' | '\u{200C}'..='\u{200D}'
        | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}' | '\u{3001}'..='\u{D7FF}'
        | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFFD}' | '\u{10000}'..='\u{EFFFF}')
}

/// `NameChar`, production 4a of XML.
pub(crate) fn is_name_part(c: char) -> bool {
    is_name_start(c)
        || matches!(c, '-' | '.' | '0'..='9' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}'..='\u{2040}')
}

/// `-P1Y2M3DT4H5M6.7S`, with at least one part, and with one after a `T`.
fn is_duration(datatype: &str, text: &str) -> bool {
    let (date_units, time_units) = match datatype {
        "duration" => ("YMD", "HMS"),
        "yearMonthDuration" => ("YM", ""),
        "dayTimeDuration" => ("D", "HMS"),
        _ => return false,
    };
    let Some(parts) = text.strip_prefix('-').unwrap_or(text).strip_prefix('P') else {
        return false;
    };
    let (date, time) = parts.split_once('T').unwrap_or((parts, ""));
    !parts.is_empty()
        && !parts.ends_with('T')
        && has_parts(date, date_units)
        && has_parts(time, time_units)
}

/// Whether the text is numbers with some of these units, in order. Only seconds have a fraction.
fn has_parts(mut text: &str, units: &str) -> bool {
    for unit in units.chars() {
        let Some((number, rest)) = text.split_once(unit) else {
            continue;
        };
        let fits = if unit == 'S' {
            is_decimal(number)
        } else {
            is_integer(number)
        };
        if !fits || unsigned(number) != number {
            return false;
        }
        text = rest;
    }
    text.is_empty()
}

/// The last digit before the padding has bits that stand for no byte, and those must be zero.
fn has_no_spare_bits(base64: &str) -> bool {
    let mut backwards = base64.chars().rev().filter(|c| !WHITE_SPACE.contains(c));
    match [backwards.next(), backwards.next(), backwards.next()] {
        [Some('='), Some('='), Some(last)] => "AQgw".contains(last),
        [Some('='), Some(last), _] => "AEIMQUYcgkosw048".contains(last),
        _ => true,
    }
}

/// XSD's years have no bounds, and the parser's have. A year with the same last four digits has the
/// same calendar. `None` if the year is near enough already.
fn with_near_year(text: &str) -> Option<String> {
    let year = text.strip_prefix('-').unwrap_or(text);
    let digits = year.bytes().take_while(u8::is_ascii_digit).count();
    if digits <= 5 || year.starts_with('0') {
        return None;
    }
    Some(format!("1{}", &year[digits - 4..]))
}

/// XSD's seconds may have any number of decimal places, and the parser's have at most this many.
const DECIMAL_PLACES: usize = 18;

/// `None` if the fraction is short enough already.
fn with_short_fraction(text: &str) -> Option<String> {
    let (whole, fraction) = text.split_once('.')?;
    let rest = fraction.trim_start_matches(|c: char| c.is_ascii_digit());
    if fraction.len() - rest.len() <= DECIMAL_PLACES {
        return None;
    }
    Some(format!("{whole}.{}{rest}", &fraction[..DECIMAL_PLACES]))
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(crate) fn is_integer(text: &str) -> bool {
    !unsigned(text).is_empty() && all_digits(unsigned(text))
}

/// XSD's integers have no bounds, so one too large to hold counts as the largest of its sign.
fn integer(text: &str) -> Option<i128> {
    if !is_integer(text) {
        return None;
    }
    let largest = if text.starts_with('-') {
        i128::MIN
    } else {
        i128::MAX
    };
    Some(text.parse().unwrap_or(largest))
}

pub(crate) fn is_decimal(text: &str) -> bool {
    let (whole, fraction) = unsigned(text)
        .split_once('.')
        .unwrap_or((unsigned(text), ""));
    all_digits(whole) && all_digits(fraction) && whole.len() + fraction.len() > 0
}

pub(crate) fn is_floating(text: &str) -> bool {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    text == "NaN" || unsigned(text) == "INF" || (is_decimal(mantissa) && is_integer(exponent))
}

fn is_base64(text: &str) -> bool {
    let packed: String = text.split_ascii_whitespace().collect();
    let digits = packed.trim_end_matches('=');
    packed.len().is_multiple_of(4)
        && packed.len() - digits.len() <= 2
        && digits
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"+/".contains(&byte))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fault_of(name: &str, text: &str) -> Option<Age> {
        let is_owl = matches!(name, "real" | "rational");
        let namespace = if is_owl { vocab::OWL } else { vocab::XSD };
        fault(&[namespace, name].concat(), text)
    }

    #[test]
    fn each_finer_rule_parts_the_valid_from_the_invalid() {
        for (name, valid, invalid) in [
            ("duration", "-P1Y2DT3M4.5S", "P2YT"),
            ("dayTimeDuration", "PT1H", "P3DT"),
            ("language", "de-1996", "1996-de"),
            ("base64Binary", "dGVhcw = =", "dGVhcx=="),
            ("base64Binary", "dGU=", "dGV="),
            ("normalizedString", " a  b ", "a\tb"),
            ("token", "a b", " a"),
            ("NMTOKEN", "1a:é", "a,b"),
            ("Name", "a:b", "-a"),
            ("NCName", "_a.1", "a:b"),
            ("rational", "-1/30", "1/00"),
            ("rational", "+2/1", "1/-2"),
        ] {
            assert_eq!(fault_of(name, valid), None, "{valid}");
            assert_eq!(fault_of(name, invalid), Some(Age::New), "{invalid}");
        }
        assert_eq!(fault_of("real", "1"), Some(Age::New));
    }

    #[test]
    fn years_and_durations_have_no_bounds() {
        let huge = "8".repeat(40);
        for (name, valid, invalid) in [
            ("gYear", format!("-{huge}Z"), format!("0{huge}")),
            (
                "date",
                format!("{huge}00-02-29"),
                format!("{huge}100-02-29"),
            ),
            (
                "dateTime",
                format!("{huge}-01-31T00:00:00"),
                format!("{huge}-01-32T00:00:00"),
            ),
            ("duration", format!("PT{huge}.5S"), format!("P{huge}.5D")),
            (
                "yearMonthDuration",
                format!("P{huge}M"),
                format!("P{huge}D"),
            ),
        ] {
            assert_eq!(fault_of(name, &valid), None, "{valid}");
            assert_eq!(
                fault_of(name, &invalid),
                Some(Age::Established),
                "{invalid}"
            );
        }
    }
}
