//! Curly quotes and no-break spaces look right to their author, so an error near one has to name it.

use crate::diagnostic::{CURLY_HELP, CURLY_QUOTES, Code, Diagnostic};
use crate::source::{Sources, Span};

/// Adds to the help of an error that stands at or just after one.
pub(super) fn name(finding: &mut Diagnostic, sources: &Sources) {
    /// A parser may stop a word or two after the quote, or blame the whole statement.
    const NEAR_BYTES: usize = 40;
    if !matches!(
        finding.code,
        Code::Syntax | Code::Manifest | Code::UndeclaredPrefix
    ) {
        return;
    }
    let (file, span) = (&sources[finding.span.file], finding.span.range());
    let line = file.line_range(file.line_of(span.start));
    let near = span.start.saturating_sub(NEAR_BYTES).max(line.start)..(span.end + 1).min(line.end);
    let text = file.slice(Span::new(file.id, near));
    // One that follows a letter may be an apostrophe.
    let opens = |(at, _): (usize, &str)| !text[..at].ends_with(char::is_alphanumeric);
    if (file.format.is_some() || finding.help.is_none())
        && text.match_indices(CURLY_QUOTES).any(opens)
    {
        finding.help = Some(CURLY_HELP.into());
    } else if text.trim_start().contains('\u{A0}') {
        let help = finding
            .help
            .take()
            .map_or(String::new(), |help| help + "; ");
        finding.help =
            Some(help + "this line holds a no-break space, which only looks like a space");
    }
}
