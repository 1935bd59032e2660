//! Pieces of text that many messages share.

pub(crate) const CURLY_QUOTES: [char; 5] = ['“', '”', '„', '‘', '’'];
pub(crate) const CURLY_HELP: &str = "these are curly quotes; write straight ones";

/// How many files a note names before it only counts the rest.
pub(crate) const FILES_NAMED: usize = 5;

/// A count with its noun: "1 class", "2 classes".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    match (count, noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) if !stem.ends_with('e') => format!("{count} {stem}ies"),
        _ if noun.ends_with(['s', 'x']) => format!("{count} {noun}es"),
        _ => format!("{count} {noun}s"),
    }
}

/// A list that names no more than `most`: "a, b, and 3 more".
pub(crate) fn first_few(names: impl IntoIterator<Item = String>, most: usize) -> String {
    let mut names = names.into_iter();
    let mut shown: Vec<String> = names.by_ref().take(most).collect();
    let others = names.count();
    if others > 0 {
        shown.push(format!("and {others} more"));
    }
    shown.join(", ")
}

/// The start of a piece of source text, short enough to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const CHARACTERS: usize = 80;
    let mut shown: String = text
        .chars()
        .take_while(|&c| c != '\n')
        .take(CHARACTERS)
        .collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    shown
}
