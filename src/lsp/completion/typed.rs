//! Finds where the name starts that is being typed. The line need not parse.

use crate::syntax::{Expected, Syntax};

/// No label that someone types in full has more words.
const MOST_WORDS: usize = 8;

/// The end of a line, taken as the start of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Typed<'l> {
    /// The line before it.
    pub(super) before: &'l str,
    /// The `'` or `<` that opens it, or the `&obo;` of XML.
    pub(super) opening: &'l str,
    pub(super) text: &'l str,
    pub(super) expected: Expected,
}

impl Typed<'_> {
    /// The editor may have written it already, after the cursor.
    pub(super) fn closing(&self) -> &'static str {
        match self.opening {
            "'" => "'",
            "<" => ">",
            _ => "",
        }
    }
}

/// A label may have spaces, so there are several readings. The longest is first, and the last is one word.
pub(super) fn readings<'l>(line: &'l str, syntax: &Syntax) -> Vec<Typed<'l>> {
    let reading = |start: usize, text: usize| Typed {
        before: &line[..start],
        opening: &line[start..text],
        text: &line[text..],
        expected: (syntax.typing.expected)(&line[..start]),
    };
    if let Some(quote) = open_quote(line) {
        let quoted = reading(quote, quote + 1);
        if quoted.expected.takes_labels() {
            return vec![quoted];
        }
    }

    let mut start = word_start(line, syntax);
    let before = &line[..start];
    if before.ends_with('<') && is_iri_so_far(&line[start..]) {
        return vec![reading(start - 1, start)];
    }
    if let Some(entity) = before.strip_suffix(';').and_then(|rest| rest.rfind('&'))
        && before[entity + 1..start - 1]
            .chars()
            .all(char::is_alphanumeric)
    {
        return vec![reading(entity, start)];
    }

    let mut readings = vec![reading(start, start)];
    while readings.len() < MOST_WORDS
        && let Some(rest) = line[..start].strip_suffix(' ')
    {
        start = word_start(rest, syntax);
        if start == rest.len() || rest.ends_with(':') {
            break;
        }
        readings.insert(0, reading(start, start));
    }
    readings
}

fn word_start(text: &str, syntax: &Syntax) -> usize {
    // Where the colon is no part of names, it ends a key, and marks of inheritance may open one.
    let others = if syntax.after_prefix == ":" {
        ""
    } else {
        ":+*"
    };
    let is_part =
        |c: char| !c.is_whitespace() && !"()[]{}<>,;\"`|=^".contains(c) && !others.contains(c);
    text.trim_end_matches(is_part).len()
}

/// A quote opens at the start of a word, and closes at the end of one. That in `baker's` does neither.
fn open_quote(line: &str) -> Option<usize> {
    let mut open = None;
    for (at, _) in line.match_indices('\'') {
        let (before, after) = (&line[..at], &line[at + 1..]);
        match open {
            None if !before.ends_with(char::is_alphanumeric) => open = Some(at),
            Some(_) if !after.starts_with(char::is_alphanumeric) && !before.ends_with('\\') => {
                open = None;
            }
            _ => {}
        }
    }
    open
}

/// As `htt` and `http://ex` are. After `<`, anything else is the name of an XML element.
fn is_iri_so_far(text: &str) -> bool {
    let starts = ["http://", "https://", "urn:"];
    starts
        .iter()
        .any(|start| start.starts_with(text) || text.starts_with(start))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::Format;

    fn texts(format: Format, line: &str) -> Vec<String> {
        let readings = readings(line, format.syntax()).into_iter();
        readings
            .map(|typed| [typed.opening, typed.text].concat())
            .collect()
    }

    #[test]
    fn a_name_starts_at_a_quote_a_bracket_or_a_word() {
        assert_eq!(
            texts(Format::Howl, "subclass of:> rye br"),
            ["rye br", "br"]
        );
        assert_eq!(
            texts(Format::Howl, "a:>> 'b c' some ('baker's y"),
            ["'baker's y"]
        );
        assert_eq!(texts(Format::Turtle, ":a :p [:q <http://e"), ["<http://e"]);
        assert_eq!(
            texts(Format::Tabtree, "\tRye +subclass-of:matter/Ma"),
            ["matter/Ma"]
        );
        assert_eq!(
            texts(Format::RdfXml, "<a:b rdf:resource=\"&obo;RO_"),
            ["&obo;RO_"]
        );
        assert_eq!(texts(Format::RdfXml, "  <rdfs:la"), ["rdfs:la"]);
    }
}
