//! Guesses where the children of the root start, so that a part of a file can be read by itself.

use memchr::memmem;

/// The siblings of the first element after `from` are indented as it is. The function gives the
/// start of the first of them after an offset.
pub(in crate::syntax) fn sibling_after(
    text: &str,
    from: usize,
) -> Option<impl Fn(usize) -> Option<usize>> {
    let opening = opening_of_siblings(text, from)?;
    Some(move |from: usize| {
        let mut names = memmem::find_iter(&text.as_bytes()[from..], opening)
            .map(|at| from + at + opening.len());
        let name = names.find(|&name| text[name..].starts_with(char::is_alphabetic))?;
        Some(name - 1)
    })
}

/// Likewise the last of them that starts at or before `offset`.
pub(in crate::syntax) fn sibling_before(text: &str, from: usize, offset: usize) -> Option<usize> {
    let opening = opening_of_siblings(text, from)?;
    let before = text.as_bytes().get(from..=offset)?;
    let mut names = memmem::rfind_iter(before, opening).map(|at| from + at + opening.len());
    let name = names.find(|&name| text[name..].starts_with(char::is_alphabetic))?;
    Some(name - 1)
}

/// The line feed, the indent and the `<` of the first element after `from`.
fn opening_of_siblings(text: &str, from: usize) -> Option<&[u8]> {
    let first_tag = from + text[from..].find('<')?;
    let line_feed = from + text[from..first_tag].rfind('\n')?;
    Some(&text.as_bytes()[line_feed..=first_tag])
}
