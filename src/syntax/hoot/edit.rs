//! Spells the removal of a statement or a prefix as a change to the text around it.

use std::cmp::Reverse;

use super::lines::{Line, Section, lines};
use crate::diagnostic::Edit;
use crate::source::{SourceFile, Span};

/// Removes the subclass or subproperty statement at `span`, if that takes nothing else with it.
pub(super) fn removal(file: &SourceFile, span: Span) -> Option<Edit> {
    let place = Place::new(file, span)?;
    match Section::of(place.head()?.text) {
        Section::Tree | Section::LabelledTree if is_leaf_declared_elsewhere(&place) => {
            Some(place.remove_lines())
        }
        Section::Block => remove_object(&place),
        _ => None,
    }
}

/// Removes the prefix line at `span`, unless it is all that marks the file as the later revision.
pub(super) fn prefix_removal(file: &SourceFile, span: Span) -> Option<Edit> {
    let heads = || {
        lines(file.text())
            .filter(|line| line.indent.is_empty())
            .map(|line| Section::of(line.text))
    };
    let is_prefix = |section| matches!(section, Section::ShortPrefix | Section::InterimPrefix);
    let may_change_tables = is_prefix(Section::of(file.slice(span)))
        && heads().any(|section| section == Section::Table)
        && !heads().any(|section| section.is_later() && !is_prefix(section));
    if may_change_tables {
        return None;
    }
    Some(Edit::deletion(file.whole_lines(span)))
}

/// A span with the text around it.
struct Place<'s> {
    file: &'s SourceFile,
    span: Span,
    /// The first of the span's lines.
    line: Line<'s>,
    /// The text on its lines before and after the span.
    left: &'s str,
    right: &'s str,
    /// The text before and after its lines.
    above: &'s str,
    below: &'s str,
}

impl<'s> Place<'s> {
    fn new(file: &'s SourceFile, span: Span) -> Option<Self> {
        let (text, whole) = (file.text(), file.whole_lines(span).range());
        Some(Self {
            file,
            span,
            line: lines(text.get(whole.clone())?).next()?,
            left: text.get(whole.start..span.range().start)?.trim(),
            right: text.get(span.range().end..whole.end)?.trim(),
            above: &text[..whole.start],
            below: &text[whole.end..],
        })
    }

    /// The line that opens the section.
    fn head(&self) -> Option<Line<'s>> {
        std::iter::once(self.line)
            .chain(lines(self.above).rev())
            .find(|line| line.indent.is_empty())
    }

    /// Whether the span is a whole line, with no label beside it and no line under it.
    fn is_leaf(&self) -> bool {
        self.right.is_empty()
            && lines(self.below)
                .next()
                .is_none_or(|next| next.level() <= self.line.level())
    }

    /// A heading that states nothing goes with its only line.
    fn remove_lines(&self) -> Edit {
        let is_last = lines(self.below)
            .next()
            .is_none_or(|next| next.indent.is_empty());
        if is_last
            && let Some(previous) = self.above.lines().next_back()
            && !previous.starts_with(|c: char| c == '#' || c.is_whitespace())
            && matches!(
                Section::of(previous.trim_end()),
                Section::LabelledTree | Section::Block
            )
        {
            let with_heading = self.file.span_of(previous).to(self.span);
            return Edit::deletion(self.file.whole_lines(with_heading));
        }
        Edit::deletion(self.file.whole_lines(self.span))
    }
}

/// Whether the line is a leaf, and its class keeps a declaration without it.
///
/// `--fix` may remove several lines at once, so one line for each class must stay: one that is no
/// leaf, else the deepest, else the first. Here the first `Lime` can go, and the second cannot:
///
/// ```text
/// Food
///  Lime
///  Citrus
///   Lime
/// ```
fn is_leaf_declared_elsewhere(place: &Place<'_>) -> bool {
    let (file, name) = (place.file, place.file.slice(place.span));
    let rank = |place: &Place<'_>| {
        (
            !place.is_leaf(),
            place.line.level(),
            Reverse(place.span.start),
        )
    };
    let declares = |other: &Place<'_>| match other.head().map(|head| Section::of(head.text)) {
        Some(Section::Tree) => true,
        section => section == Some(Section::LabelledTree) && !other.line.indent.is_empty(),
    };
    place.is_leaf()
        && memchr::memmem::find_iter(file.text().as_bytes(), name)
            .filter_map(|at| Place::new(file, Span::new(file.id, at..at + name.len())))
            .filter(|other| {
                other.left.is_empty() && (other.right.is_empty() || other.right.starts_with('"'))
            })
            .any(|other| rank(&other) > rank(place) && declares(&other))
}

/// The span of a line's first statement starts at the predicate, and that of a later one at its object.
fn remove_object(place: &Place<'_>) -> Option<Edit> {
    let Place {
        file,
        span,
        left,
        right,
        ..
    } = *place;
    if left.is_empty() && right.is_empty() {
        return Some(place.remove_lines());
    }
    if let Some(before) = left.strip_suffix(',') {
        return Some(Edit::deletion(file.span_of(&left[before.len()..]).to(span)));
    }
    if !left.is_empty() {
        return None;
    }

    let next = right.strip_prefix(',')?.trim_start();
    let (_, object) = file.slice(span).split_once(char::is_whitespace)?;
    Some(Edit::deletion(
        file.span_of(object.trim_start())
            .to(file.span_of(&next[..0])),
    ))
}
