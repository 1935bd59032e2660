//! Spells the removal of a statement or a prefix as a change to the text around it.

use super::Notation;
use crate::diagnostic::Edit;
use crate::source::{SourceFile, Span};

/// Removes the value at `span`, which states one subclass or subproperty axiom.
pub(super) fn removal(file: &SourceFile, span: Span) -> Option<Edit> {
    let place = Place::new(file, span)?;
    place
        .remove_line(Place::is_whole_entry)
        .or_else(|| place.remove_from_brackets('[', ']'))
}

/// Removes the entry of `namespaces` at `span`.
pub(super) fn prefix_removal(file: &SourceFile, span: Span) -> Option<Edit> {
    let place = Place::new(file, span)?;
    let is_whole = |left: &str, right: &str| matches!(left, "" | "-") && right.is_empty();
    place
        .remove_line(is_whole)
        .or_else(|| place.remove_from_brackets('{', '}'))
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

fn has_content(line: &&str) -> bool {
    !line.trim().is_empty() && !line.trim_start().starts_with('#')
}

/// Whether the text is `key:`, with a key that opens no bracket, comment or anchor.
fn is_key(text: &str) -> bool {
    text.strip_suffix(':').is_some_and(|key| {
        !key.trim().is_empty()
            && !key.starts_with(['-', '?'])
            && !key.contains(['[', '{', ',', '&'])
            && !key.contains(": ")
            && !key.contains(" #")
    })
}

/// A span with the text around it.
struct Place<'s> {
    file: &'s SourceFile,
    /// With any quotes.
    span: Span,
    before: &'s str,
    after: &'s str,
}

impl<'s> Place<'s> {
    /// `None` if the file may have an alias, through which one text can make several statements.
    fn new(file: &'s SourceFile, span: Span) -> Option<Self> {
        let text = file.text();
        let is_alias =
            |at: usize| text[..at].ends_with(|c: char| c.is_whitespace() || "[{,:".contains(c));
        if span.start == span.end || memchr::memchr_iter(b'*', text.as_bytes()).any(is_alias) {
            return None;
        }
        let (before, after) = (
            text.get(..span.range().start)?,
            text.get(span.range().end..)?,
        );
        let (before, after) = (
            before.strip_suffix(['"', '\'']).unwrap_or(before),
            after.strip_prefix(['"', '\'']).unwrap_or(after),
        );
        Some(Self {
            file,
            span: Span::new(file.id, before.len()..text.len() - after.len()),
            before,
            after,
        })
    }

    /// Whether what stands around a value on its line is only its own dash, key or brackets.
    fn is_whole_entry(left: &str, right: &str) -> bool {
        let entry = left.strip_prefix("- ").map_or(left, str::trim_start);
        match right {
            "" => left == "-" || is_key(entry),
            "]" => entry
                .strip_suffix('[')
                .is_some_and(|key| is_key(key.trim_end())),
            "}" => entry != left && entry.strip_prefix('{').is_some_and(is_key),
            _ => false,
        }
    }

    /// Removes the span's lines, and the key above them if nothing else is under it.
    fn remove_line(&self, is_whole: fn(&str, &str) -> bool) -> Option<Edit> {
        let (above, left) = self
            .before
            .split_at(self.before.rfind('\n').map_or(0, |at| at + 1));
        let (right, below) = self.after.split_once('\n').unwrap_or((self.after, ""));
        let (right, comment) = right.split_at(right.find(" #").unwrap_or(right.len()));
        let next = below.lines().find(has_content);
        let is_yaml = self.file.format.map(Notation::of) == Some(Notation::Yaml);
        // What follows must be an entry of its own: not more of this one, and not the end of a bracket.
        let is_continued = |next: &str| {
            indent(next) > indent(left) || next.trim_start().starts_with([',', ']', '}'])
        };
        if !is_yaml || !is_whole(left.trim(), right.trim()) || next.is_some_and(is_continued) {
            return None;
        }
        let is_item = |line: &str| line.trim_start().starts_with('-');
        let has_sibling =
            next.is_some_and(|next| indent(next) == indent(left) && is_item(next) == is_item(left));
        let key = above.lines().next_back().filter(|line| {
            is_item(left)
                && !has_sibling
                && is_key(line.trim())
                && has_content(line)
                && indent(line) <= indent(left)
        });
        let first = self.file.span_of(key.unwrap_or(left).trim_start());
        let span = match comment.strip_prefix(' ') {
            // A comment stays, on a line of its own.
            Some(comment) => Span {
                end: self.file.span_of(comment).start,
                ..first
            },
            None => self.file.whole_lines(first.to(self.span)),
        };
        Some(Edit::deletion(span))
    }

    /// Removes one member of a bracketed list or map, with one of its commas.
    fn remove_from_brackets(&self, open: char, close: char) -> Option<Edit> {
        let (before, after) = (self.before.trim_end(), self.after.trim_start());
        let skips_lines = self.before[before.len()..].contains('\n');
        let ends_in_comment = skips_lines
            && before
                .lines()
                .next_back()
                .is_some_and(|line| line.contains(" #") || line.starts_with('#'));
        let at = |rest: &str| self.file.text().len() - rest.len();
        let range = match (
            before.chars().next_back().filter(|_| !ends_in_comment)?,
            after.chars().next()?,
        ) {
            (first, ',') if first == open || first == ',' => {
                self.span.range().start..at(after[1..].trim_start())
            }
            (',', last) if last == close => before.len() - 1..self.span.range().end,
            (first, last) if (first, last) == (open, close) => before.len()..at(after),
            _ => return None,
        };
        Some(Edit::deletion(Span::new(self.file.id, range)))
    }
}
