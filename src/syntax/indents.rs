//! Finds white space that people cannot tell from spaces and a standard parser would refuse, such as
//! the no-break spaces that indent text copied from a web page. Within a value they are text, and stay.

use std::ops::Range;

use memchr::memmem;

use super::turtle;
use crate::format::Format;
use crate::source::Text;

const NO_BREAK: char = '\u{A0}';

/// The offsets to read as plain spaces, in order. No format stands for a manifest or a catalog.
pub(crate) fn foreign_spaces(text: &Text, format: Option<Format>) -> Vec<usize> {
    let mut found = if text.may_have_no_break_space() {
        no_break_indents(text.as_str(), format)
    } else {
        Vec::new()
    };
    if format == Some(Format::Sof) {
        found.extend(tabs_on_blank_lines(text.as_str()));
        found.sort_unstable();
    }
    found
}

fn tabs_on_blank_lines(text: &str) -> impl Iterator<Item = usize> {
    let mut line = (0..0, false);
    memchr::memchr_iter(b'\t', text.as_bytes()).filter(move |&at| {
        if !line.0.contains(&at) {
            let range = text[..at].rfind('\n').map_or(0, |end| end + 1)
                ..text[at..].find('\n').map_or(text.len(), |end| at + end);
            line = (range.clone(), text[range].trim().is_empty());
        }
        line.1
    })
}

fn no_break_indents(text: &str, format: Option<Format>) -> Vec<usize> {
    let values: Box<dyn Iterator<Item = Range<usize>>> = match format {
        Some(
            Format::Howl
            | Format::HowlTable
            | Format::Tabtree
            | Format::Hoot
            | Format::HootLossless,
        ) => {
            return Vec::new();
        }
        // TOML spells its strings and comments as Turtle does.
        Some(Format::Turtle | Format::TriG) | None => Box::new(turtle::string_tokens(text)),
        // Its parser passes over them between tags, and keeps them in values.
        Some(Format::RdfXml) => return Vec::new(),
        _ => Box::new(std::iter::empty()),
    };
    let mut values = values.peekable();
    let mut found: Vec<usize> = Vec::new();
    for at in memmem::find_iter(text.as_bytes(), "\u{A0}") {
        let before = text[..at].trim_end_matches([' ', '\t']);
        let follows_one = found
            .last()
            .is_some_and(|last| last + NO_BREAK.len_utf8() == before.len());
        if before.is_empty() || before.ends_with('\n') || follows_one {
            while values.next_if(|value| value.end <= at).is_some() {}
            found.extend(
                values
                    .peek()
                    .is_none_or(|value| at < value.start)
                    .then_some(at),
            );
        }
    }
    found
}
