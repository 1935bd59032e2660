//! The names and labels in comments. Protégé heads each term with one, and OBO ends each link in one.

use std::ops::Range;

use crate::compile::Analysis;
use crate::diagnostic::Edit;
use crate::rdf::{Form, Kinds, TermId, is_name_part};
use crate::source::{SourceFile, Span};
use crate::syntax::Spellings;

/// Each place where `word` stands, and is no part of a longer name.
pub(super) fn whole_words<'t>(text: &'t str, word: &'t str) -> impl Iterator<Item = Range<usize>> {
    let continues = |c: char| is_name_part(c) || matches!(c, '/' | '#' | ':' | '%');
    let places = text.match_indices(word).map(|(at, _)| at..at + word.len());
    places.filter(move |place| {
        let after = text[place.end..].trim_start_matches(['.', ':']);
        let before = text[..place.start].trim_end_matches('#');
        !before.ends_with(continues) && !after.starts_with(continues)
    })
}

/// Where the comments of a file have one of these names. A bare name may be a word of prose, and does not count.
pub(super) fn names(
    spellings: &Spellings<'_>,
    file: &SourceFile,
    mut names: Vec<&str>,
) -> Vec<Span> {
    names.retain(|name| name.contains(':'));
    names.sort_unstable();
    names.dedup();
    let mut places = Vec::new();
    for &comment in &spellings.in_file(file.id).comments {
        for name in &names {
            places.extend(whole_words(file.slice(comment), name).map(|place| comment.part(place)));
        }
    }
    places
}

/// A name in a comment is edited as one in a statement is. An IRI with no brackets stays in full.
pub(super) fn renamed(spellings: &Spellings<'_>, span: Span, [old, new]: [&str; 2]) -> Vec<Edit> {
    let file = &spellings.sources[span.file];
    if file.slice(span) == old && !file.around(span).0.ends_with('<') {
        return vec![Edit::new(span, new)];
    }
    spellings.replace_name(span, old, new).unwrap_or_default()
}

/// Edits each comment that repeats the label, on a line that names the term: `is_a: X:1 ! lime`,
/// `relationship: R:1 X:1 ! part of lime`, or `# Class: ex:Lime (lime)`.
pub(super) fn relabelled(
    spellings: &Spellings<'_>,
    analysis: &Analysis,
    file: &SourceFile,
    term: TermId,
    [old, new]: [&str; 2],
) -> Vec<Edit> {
    let occurrences = spellings.of_term(term, file.id);
    let written =
        occurrences.filter(|occurrence| matches!(occurrence.form, Form::Name | Form::Alias));
    let mut names: Vec<&str> = written
        .map(|occurrence| file.slice(occurrence.span))
        .collect();
    names.push(analysis.ontology.terms.text(term));
    names.sort_unstable();
    names.dedup();

    let is_property = analysis.ontology.kinds.is(term, Kinds::PROPERTY);
    let mut edits = Vec::new();
    for &comment in &spellings.in_file(file.id).comments {
        let text = file.slice(comment).trim_start_matches(['!', '#']).trim();
        let Some(label) = label_in(text, old, is_property) else {
            continue;
        };
        let line = file.slice(file.whole_lines(comment));
        let is_on_line = |name: &&str| whole_words(line, name).next().is_some();
        // `! body part` may be the label of the target alone, beside a relation called `part`.
        let is_another_label = || text != old && !analysis.bearers(text).is_empty();
        if names.iter().any(is_on_line) && !is_another_label() {
            edits.push(Edit::new(file.span_of(label), new));
        }
    }
    edits
}

/// The label at the end of a comment, in brackets or not. That of a relation may come first.
fn label_in<'t>(comment: &'t str, label: &str, is_property: bool) -> Option<&'t str> {
    let starts_with_it = comment
        .strip_prefix(label)
        .is_some_and(|rest| rest.is_empty() || (is_property && rest.starts_with(' ')));
    let start = if starts_with_it {
        0
    } else if comment.ends_with(&format!("({label})")) {
        comment.len() - label.len() - 1
    } else {
        comment.strip_suffix(label)?.strip_suffix(' ')?.len() + 1
    };
    Some(&comment[start..start + label.len()])
}
