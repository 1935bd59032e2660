//! Reads Tabtree's spellings of numbers and dates.

use std::borrow::Cow;

use crate::rdf::{TermId, Terms, datatypes, vocab};

/// A literal's text and datatype.
pub(super) type Typed<'a> = (Cow<'a, str>, TermId);

/// The value as a literal of `datatype`, if it fits. A partial date gets the datatype that fits it.
pub(super) fn typed<'a>(text: &'a str, datatype: TermId, terms: &Terms) -> Option<Typed<'a>> {
    let text = match datatype {
        vocab::DATE => return date(text, terms),
        vocab::INTEGER | vocab::POSITIVE_INTEGER | vocab::NON_NEGATIVE_INTEGER | vocab::DECIMAL => {
            number(text)?.into()
        }
        _ => Cow::Borrowed(text),
    };
    datatypes::admits(terms.text(datatype), &text).then_some((text, datatype))
}

/// The literal that a value is by its shape alone.
pub(super) fn by_shape<'a>(text: &'a str, terms: &Terms) -> Option<Typed<'a>> {
    if datatypes::is_integer(text) {
        Some((text.into(), vocab::INTEGER))
    } else if datatypes::is_decimal(text) && !text.ends_with('.') {
        Some((text.into(), vocab::DECIMAL))
    } else {
        iso_date(text.into(), terms).filter(|&(_, datatype)| datatype != vocab::G_YEAR)
    }
}

fn iso_date<'a>(text: Cow<'a, str>, terms: &Terms) -> Option<Typed<'a>> {
    let fits = |&datatype: &TermId| {
        text.starts_with(|c: char| c.is_ascii_digit() || c == '-')
            && datatypes::admits(terms.text(datatype), &text)
    };
    [vocab::DATE, vocab::G_YEAR_MONTH, vocab::G_YEAR]
        .into_iter()
        .find(fits)
        .map(|datatype| (text, datatype))
}

/// `DD.MM.YYYY`, `MM.YYYY`, `YYYY` or an ISO date. An unknown day or month is written `xx`.
fn date<'a>(text: &'a str, terms: &Terms) -> Option<Typed<'a>> {
    if !text.contains('.') {
        return iso_date(text.into(), terms);
    }
    let known = text.trim_start_matches("xx.");
    let parts: Vec<String> = known
        .rsplit('.')
        .map(|part| format!("{part:0>2}"))
        .collect();
    iso_date(parts.join("-").into(), terms)
}

/// Drops the marks of vagueness and currency, and multiplies by a suffix: `~1.5k$` is 1500.
fn number(text: &str) -> Option<String> {
    let text = text.replace(['<', '>', '~', '$'], "");
    let zeros = match text.chars().next_back()? {
        'k' | 'K' | 'к' | 'К' => 3,
        'm' | 'M' | 'м' | 'М' => 6,
        'g' | 'G' => 9,
        't' | 'T' => 12,
        _ => return Some(text),
    };

    let digits = Some(&text[..text.floor_char_boundary(text.len() - 1)])
        .filter(|digits| datatypes::is_decimal(digits))?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let padded = format!("{fraction:0<zeros$}");
    let (moved, rest) = padded.split_at(zeros);

    let sign = if whole.starts_with('-') { "-" } else { "" };
    let whole = format!("{}{moved}", whole.trim_start_matches(['+', '-']));
    let (whole, rest) = (whole.trim_start_matches('0'), rest.trim_end_matches('0'));
    Some(format!(
        "{sign}{whole:0>1}{}{rest}",
        if rest.is_empty() { "" } else { "." }
    ))
}
