//! Removes text, with the spaces and the separator that only it needed. Comments stay.

use super::Edits;
use crate::diagnostic::Edit;
use crate::source::{SourceFile, Span};

/// Removes the lines that a span fills. `None` if anything else shares one of them.
pub(in crate::syntax) fn of_lines(file: &SourceFile, span: Span) -> Option<Edit> {
    let lines = file.whole_lines(span);
    if file.slice(lines).trim() != file.slice(span).trim() {
        return None;
    }
    Some(Edit::deletion(lines))
}

/// Removes a span with its lines, or else with the spaces on one side of it.
pub(in crate::syntax) fn of_span(file: &SourceFile, span: Span) -> Edit {
    of_lines(file, span).unwrap_or_else(|| {
        let (before, after) = file.around(span);
        let next = after.trim_start_matches([' ', '\t']);
        let range = if next.len() < after.len() && !next.starts_with('\n') {
            span.range().start..file.text().len() - next.len()
        } else {
            before.trim_end().len()..span.range().end
        };
        // What follows must not move up into a comment.
        let moves_up = before[range.start..].contains('\n') && !next.starts_with(['>', '/']);
        Edit::deletion(if moves_up {
            span
        } else {
            Span::new(file.id, range)
        })
    })
}

/// A file in which only white space and comments lie between the tokens.
pub(in crate::syntax) struct Tokens<'a> {
    pub(in crate::syntax) file: &'a SourceFile,
    /// In order.
    pub(in crate::syntax) comments: &'a [Span],
}

impl Tokens<'_> {
    /// The last character of the token before a span. Empty at the start of the file.
    pub(in crate::syntax) fn before(&self, span: Span) -> Span {
        let mut text = self.file.around(span).0.trim_end();
        while let Some(comment) = self.comment_at(text.len().saturating_sub(1)) {
            text = text[..comment.range().start].trim_end();
            if text.is_empty() {
                break;
            }
        }
        let last = text.floor_char_boundary(text.len().saturating_sub(1));
        self.file.span_of(&text[last..])
    }

    /// The first character of the token after a span. Empty at the end of the file.
    pub(in crate::syntax) fn after(&self, span: Span) -> Span {
        let whole = self.file.text();
        let mut text = self.file.around(span).1.trim_start();
        while let Some(comment) = self.comment_at(whole.len() - text.len()) {
            text = whole[comment.range().end..].trim_start();
        }
        self.file.span_of(&text[..text.ceil_char_boundary(1)])
    }

    fn comment_at(&self, offset: usize) -> Option<Span> {
        let comments = self.comments;
        let next = comments.partition_point(|comment| comment.range().end <= offset);
        let next = comments.get(next).copied();
        next.filter(|comment| comment.range().contains(&offset))
    }

    fn has_comment(&self, within: Span) -> bool {
        let comments = self.comments;
        let next = comments.partition_point(|comment| comment.start < within.start);
        comments
            .get(next)
            .is_some_and(|next| next.start < within.end)
    }

    /// Removes an item and the separator after it.
    pub(in crate::syntax) fn remove_with_next(&self, item: Span, separator: Span) -> Edits {
        let both = item.to(separator);
        if self.has_comment(both) {
            return self.remove_apart(item, separator);
        }
        let up_to_next = Span {
            end: self.after(both).start,
            ..both
        };
        Some(vec![match of_lines(self.file, both) {
            Some(lines) => lines,
            None if self.has_comment(up_to_next) => of_span(self.file, both),
            None => Edit::deletion(up_to_next),
        }])
    }

    /// Removes an item and the separator before it.
    pub(in crate::syntax) fn remove_with_previous(&self, separator: Span, item: Span) -> Edits {
        let both = separator.to(item);
        let from_previous = Span {
            start: self.before(both).end,
            ..both
        };
        if self.has_comment(from_previous) {
            return self.remove_apart(item, separator);
        }
        let lines = of_lines(self.file, both);
        Some(vec![lines.unwrap_or(Edit::deletion(from_previous))])
    }

    /// Removes a run of tokens. `None` if a comment stands among them.
    pub(in crate::syntax) fn remove(&self, run: Span) -> Edits {
        if self.has_comment(run) {
            return None;
        }
        Some(vec![of_span(self.file, run)])
    }

    fn remove_apart(&self, item: Span, separator: Span) -> Edits {
        Some([self.remove(item)?, self.remove(separator)?].concat())
    }

    /// Removes one of several items between commas. `None` if it is the only one.
    pub(in crate::syntax) fn remove_from_list(&self, item: Span) -> Option<Edits> {
        let (before, after) = (self.before(item), self.after(item));
        match (self.file.slice(before), self.file.slice(after)) {
            (_, ",") => Some(self.remove_with_next(item, after)),
            (",", _) => Some(self.remove_with_previous(before, item)),
            _ => None,
        }
    }
}
