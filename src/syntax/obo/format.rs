//! Lays OBO out as the OWL API writes it: `tag: value [xrefs] {qualifiers} ! comment`, and one blank
//! line between frames.

use std::borrow::Cow;

use super::clause::{Clause, Word};
use super::outline::{ends_in_backslash, kind_of, lines};
use super::tags::{FrameKind, header_place};
use crate::source::SourceFile;
use crate::syntax::formatting::{Formatted, Formatter, Node, Order, Outline, Spacing, unexpected};

pub(super) const FORMATTER: Formatter = Formatter {
    format,
    comments,
    strings: None,
};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key<'a> {
    Clause {
        place: usize,
        tag: &'a str,
        /// In lower case, and then as it is. Empty if the clauses of its tag must keep their order.
        value: [String; 2],
    },
    Frame(Option<FrameKind>, &'a str),
}

fn comments(file: &SourceFile) -> Vec<&str> {
    let comments = lines(file.text()).filter_map(|line| match line.chars().next()? {
        '!' | '[' => Some(&line[line.find('!')?..]),
        _ => Clause::parse(line).ok()?.comment,
    });
    comments.collect()
}

fn format(file: &SourceFile, order: Option<&Order<'_>>) -> Formatted {
    let lines: Vec<&str> = lines(file.text()).collect();
    let mut outline = Outline::new();
    // `None` in the header.
    let mut frame = None;
    for (place, &line) in lines.iter().enumerate() {
        if line.is_empty() {
            outline.lead.push_blank_line();
        } else if line.starts_with('!') {
            outline.lead.push_comment(&closed(line.into()));
        } else if line.starts_with('[') {
            if frame.is_some() {
                outline.end_paragraph();
            }
            frame = kind_of(line);
            let key = order.map(|_| Key::Frame(frame, id_of(&lines[place + 1..])));
            let text = match line.split_once('!') {
                Some((heading, comment)) => format!("{} !{comment}", heading.trim_end()).into(),
                None => line.into(),
            };
            outline.push(0, Node::new(closed(text), key));
        } else {
            let clause = Clause::parse(line);
            let clause =
                clause.map_err(|fault| unexpected(file, file.span_of(fault.at).range()))?;
            outline.lead.close_gap();
            let key = order.map(|_| key(&clause, frame));
            let text = match spelt(&clause, file) {
                text if text == line => line.into(),
                text => text.into(),
            };
            outline.push(usize::from(frame.is_some()), Node::new(closed(text), key));
        }
    }

    if frame.is_some() {
        outline.lead.push_blank_line();
        outline.end_paragraph();
    }
    let mut text = outline.finish(Spacing::Paragraphs);
    // The OWL API ends each frame with a blank line, and the last too.
    if !text.is_empty() && lines.last().is_some_and(|last| last.is_empty()) {
        text.push('\n');
    }
    Ok(text)
}

/// A backslash at the very end of a line would join the next line to it.
fn closed(mut line: Cow<'_, str>) -> Cow<'_, str> {
    if ends_in_backslash(&line) {
        line.to_mut().push(' ');
    }
    line
}

/// Of the frame whose body starts these lines.
fn id_of<'a>(lines: &[&'a str]) -> &'a str {
    let mut body = lines.iter().take_while(|line| !line.starts_with('['));
    let id = body.find_map(|line| line.strip_prefix("id:")?.split_whitespace().next());
    id.unwrap_or_default()
}

fn key<'a>(clause: &Clause<'a>, frame: Option<FrameKind>) -> Key<'a> {
    let tag = clause.tag;
    let keeps_order = match frame {
        // Of two such clauses, the first or the last holds.
        None => matches!(
            tag,
            "ontology" | "data-version" | "default-namespace" | "idspace" | "owl-axioms"
        ),
        // The operands make a list, and a relation may be named by its first xref.
        Some(kind) => {
            matches!(tag, "intersection_of" | "union_of")
                || (kind, tag) == (FrameKind::Typedef, "xref")
        }
    };
    let mut value = String::new();
    if !keeps_order {
        for word in words(clause) {
            value.extend([word.raw, "\0"]);
        }
    }

    let place = frame.map_or_else(|| header_place(tag), |kind| kind.place(tag));
    Key::Clause {
        place,
        tag,
        value: [value.to_lowercase(), value],
    }
}

/// Every word of a value, in the order of the text.
fn words<'a>(clause: &Clause<'a>) -> Vec<Word<'a>> {
    let mut words = clause.words.to_vec();
    for xref in &clause.xrefs {
        words.push(xref.id);
        words.extend(xref.description);
    }
    for qualifier in &clause.qualifiers {
        words.extend([qualifier.key, qualifier.value]);
    }
    words.sort_by_key(|word| word.raw.as_ptr());
    words
}

fn spelt(clause: &Clause<'_>, file: &SourceFile) -> String {
    let (tag, value) = clause.written.split_once(':').unwrap_or_default();
    let mut text = format!("{tag}:");

    let words = words(clause);
    let written = file.span_of(value).range();
    // After a backslash, a space is part of the word.
    if words
        .iter()
        .any(|word| !word.is_quoted && word.raw.ends_with('\\'))
    {
        text.push_str(value);
    } else {
        let mut end = written.start;
        for word in words
            .iter()
            .filter(|word| word.is_quoted || !word.raw.is_empty())
        {
            let range = file.span_of(word.raw).range();
            let quote = usize::from(word.is_quoted);
            if push_marks(&file.text()[end..range.start - quote], &mut text) {
                text.push(' ');
            }
            end = range.end + quote;
            text.push_str(&file.text()[range.start - quote..end]);
        }
        push_marks(&file.text()[end..written.end], &mut text);
    }

    // The OWL API puts a space before the description of an idspace, even if there is none.
    if clause.tag == "idspace"
        && clause.comment.is_none()
        && file.text()[written.end..].starts_with(" \n")
    {
        text.push(' ');
    }
    if let Some(comment) = clause.comment {
        // A space would hide from `check` that the `!` is most likely meant as text.
        if clause.unintended_comment().is_none() {
            text.push(' ');
        }
        text.push_str(comment);
    }
    text
}

/// Adds the brackets, commas and `=` between two words. Returns whether a word after them needs a space.
fn push_marks(between: &str, text: &mut String) -> bool {
    let mut needs_space = true;
    for mark in between.chars().filter(|c| !c.is_whitespace()) {
        if matches!(mark, '[' | '{') && needs_space {
            text.push(' ');
        }
        text.push(mark);
        needs_space = !matches!(mark, '[' | '{' | '=');
    }
    needs_space
}
