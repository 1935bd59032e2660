//! Finds white space that people cannot tell from spaces and a standard parser would refuse, such as
//! the no-break spaces that indent text copied from a web page. Within a value they are text, and stay.

use std::ops::Range;

use memchr::memmem;

use crate::source::Text;

const NO_BREAK: char = '\u{A0}';

/// The places of a text's values, in order.
type Values = for<'t> fn(&'t str) -> Box<dyn Iterator<Item = Range<usize>> + 't>;

pub(super) fn mend_outside(text: &mut Text, values: Values) {
    text.unify_spaces(no_break_indents(text, values));
}

/// For a syntax in which no line starts within a value.
pub(super) fn mend_all(text: &mut Text) {
    mend_outside(text, |_| Box::new(std::iter::empty()));
}

/// YAML also refuses a tab on a line that holds nothing else.
pub(super) fn mend_yaml(text: &mut Text) {
    let mut found = no_break_indents(text, |_| Box::new(std::iter::empty()));
    found.extend(tabs_on_blank_lines(text.as_str()));
    found.sort_unstable();
    text.unify_spaces(found);
}

fn tabs_on_blank_lines(text: &str) -> Vec<usize> {
    let mut found = Vec::new();
    let mut line = 0..0;
    let mut is_blank = false;
    for at in memchr::memchr_iter(b'\t', text.as_bytes()) {
        if !line.contains(&at) {
            let start = text[..at].rfind('\n').map_or(0, |feed| feed + 1);
            let end = text[at..].find('\n').map_or(text.len(), |feed| at + feed);
            is_blank = text[start..end].trim().is_empty();
            line = start..end;
        }
        if is_blank {
            found.push(at);
        }
    }
    found
}

fn no_break_indents(text: &Text, values: Values) -> Vec<usize> {
    if !text.may_have_no_break_space() {
        return Vec::new();
    }
    let text = text.as_str();
    let mut values = values(text).peekable();
    let mut found: Vec<usize> = Vec::new();
    for at in memmem::find_iter(text.as_bytes(), "\u{A0}") {
        let before = text[..at].trim_end_matches([' ', '\t']);
        let follows_one = found
            .last()
            .is_some_and(|last| last + NO_BREAK.len_utf8() == before.len());
        if before.is_empty() || before.ends_with('\n') || follows_one {
            while values.next_if(|value| value.end <= at).is_some() {}
            if values.peek().is_none_or(|value| at < value.start) {
                found.push(at);
            }
        }
    }
    found
}
