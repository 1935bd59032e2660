//! Shows a term's label beside an id that says nothing, such as `BFO_0000050`.

use lsp_types::{InlayHint, InlayHintLabel, InlayHintParams};

use super::view::Session;
use crate::names::iri;
use crate::rdf::Form;
use crate::tools::doc::TermNames;

/// `Q42` and `e3b0c442` are ids. `Mp3` and `hasIso2Code` are words.
const LEAST_DIGITS: usize = 2;

pub(super) fn hints(session: &Session, params: &InlayHintParams) -> Option<Vec<InlayHint>> {
    let (view, file) = session.file(&params.text_document.uri)?;
    let wanted = view.span(file.id, params.range);
    let all = &view.snapshot.spellings().in_file(file.id).terms;
    let begun = &all[..all.partition_point(|one| one.span.start <= wanted.end)];
    let names = TermNames::new(view.analysis());

    let mut hints: Vec<InlayHint> = Vec::new();
    for one in begun.iter().filter(|one| one.span.end >= wanted.start) {
        if one.form != Form::Name || !view.is_name(one.term) {
            continue;
        }
        let Some(label) = names.label(one.term) else {
            continue;
        };
        let (before, after) = file.around(one.span);
        let local = iri::split(view.ontology().terms.text(one.term)).1;
        if !is_opaque(local, label) || before.ends_with("</") || is_shown(after, label) {
            continue;
        }

        let has_closing_mark =
            before.ends_with(['<', '"', '\'']) && after.starts_with(['>', '"', '\'']);
        let position = view.position(file.id, one.span.end + u32::from(has_closing_mark));
        if hints.last().is_none_or(|last| last.position != position) {
            hints.push(InlayHint {
                position,
                label: InlayHintLabel::String(label.into()),
                kind: None,
                text_edits: None,
                tooltip: None,
                padding_left: Some(true),
                padding_right: None,
                data: None,
            });
        }
    }
    Some(hints)
}

/// Whether a local name is a number or a code, and does not just spell the label.
fn is_opaque(local: &str, label: &str) -> bool {
    let plain = |text: &str| {
        text.to_lowercase()
            .replace(|c: char| !c.is_alphanumeric(), "")
    };
    let digits = local.chars().filter(char::is_ascii_digit).count();
    let letters = local.chars().filter(|c| c.is_alphabetic()).count();
    (digits >= LEAST_DIGITS || digits >= letters) && plain(local) != plain(label)
}

/// Whether the label follows on the line, as in `is_a: HP:0000118 ! Phenotypic abnormality`.
fn is_shown(after: &str, label: &str) -> bool {
    const NEARBY: usize = 80;
    let near = &after[..after.floor_char_boundary(label.len() + NEARBY)];
    let line = near.lines().next().unwrap_or_default();
    line.match_indices(label).any(|(at, _)| {
        let (left, right) = (&line[..at], &line[at + label.len()..]);
        !left.ends_with(char::is_alphanumeric) && !right.starts_with(char::is_alphanumeric)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_codes_are_opaque_and_words_are_not() {
        for local in ["BFO_0000050", "Q5", "e3b0c442", "7"] {
            assert!(is_opaque(local, "part of"), "{local}");
        }
        for (local, label) in [
            ("hasPart", "contains"),
            ("Mp3", "a file"),
            ("VitaminB12", "vitamin B12"),
        ] {
            assert!(!is_opaque(local, label), "{local}");
        }
    }
}
