//! Which texts each XSD datatype admits.

use oxsdatatypes as xsd;

use super::vocab;

/// Whether `text` is a value of the datatype with this IRI. A datatype that is not known admits anything.
pub(crate) fn admits(datatype: &str, text: &str) -> bool {
    let Some(name) = datatype.strip_prefix(vocab::XSD) else {
        return true;
    };
    // XSD collapses the white space around every value that is checked here.
    let text = text.trim_matches([' ', '\t', '\n', '\r']);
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
