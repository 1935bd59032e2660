//! The checks of definitions, and of the elucidations that primitive terms have in their place.

use super::view::Clash;
use super::{Check, Row, View};
use crate::check::Level;
use crate::rdf::{TermId, obo};

pub(super) static CHECKS: &[Check] = &[
    Check {
        name: "missing_definition",
        default: Level::Warn,
        explanation: "A term has neither a definition (`IAO:0000115`) nor an elucidation \
                      (`IAO:0000600`), so each user decides anew what it covers. Individuals need \
                      none, and nor do the terms that `missing_label` passes over.",
        help: "give it a definition, `IAO:0000115`",
        rows: missing,
    },
    Check {
        name: "multiple_definitions",
        default: Level::Deny,
        explanation: "A term that is not deprecated has several definitions, or several \
                      elucidations. They may disagree, and an OBO file can hold only one. Each is \
                      one violation.",
        help: "keep one, and make the others comments",
        rows: multiple,
    },
    Check {
        name: "duplicate_definition",
        default: Level::Deny,
        explanation: "Two terms that are not deprecated have the same definition or elucidation, \
                      letter for letter. Either they are one term, or a text was pasted and not \
                      changed. Each term is one violation.",
        help: "say what sets each term apart, or merge them",
        rows: duplicate,
    },
    Check {
        name: "lowercase_definition",
        default: Level::Warn,
        explanation: "The definition or elucidation of a term that is not deprecated starts with \
                      something other than a digit or a capital from A to Z. By convention it is \
                      written as a sentence.",
        help: "start it with a capital letter",
        rows: lowercase,
    },
];

fn properties(view: &View<'_, '_>) -> Vec<TermId> {
    view.known(&[obo::DEFINITION, obo::ELUCIDATION])
}

fn noun(view: &View<'_, '_>, property: TermId) -> &'static str {
    match view.terms.text(property) {
        obo::ELUCIDATION => "elucidation",
        _ => "definition",
    }
}

fn missing(view: &View<'_, '_>) -> Vec<Row> {
    let properties = properties(view);
    view.described_terms()
        .filter(|&term| !view.has_any(term, &properties))
        .filter(|&term| !view.is_collection(term) && !view.is_individual(term))
        .filter_map(|term| {
            let message = format!("{} has no definition", view.name(term));
            Some(Row::about(Some(term), view.declaration(term)?, message))
        })
        .collect()
}

fn multiple(view: &View<'_, '_>) -> Vec<Row> {
    let mut rows = Vec::new();
    for property in properties(view) {
        let noun = noun(view, property);
        let definitions = view.live_annotations(property);
        for Clash { statement, other } in view.clashes(definitions, |own| own.subject) {
            let message = format!(
                "{} has the {noun} {} as well as another",
                view.name(statement.subject),
                view.quote(statement.object)
            );
            rows.push(Row::of(statement, message).related(other.span, format!("another {noun}")));
        }
    }
    rows
}

fn duplicate(view: &View<'_, '_>) -> Vec<Row> {
    let mut rows = Vec::new();
    for property in properties(view) {
        let noun = noun(view, property);
        let definitions = view.live_annotations(property);
        for Clash { statement, other } in view.clashes(definitions, |own| own.object) {
            let message = format!(
                "{} has the same {noun} as {}",
                view.name(statement.subject),
                view.name(other.subject)
            );
            rows.push(Row::of(statement, message).related(other.span, "the same text"));
        }
    }
    rows
}

fn lowercase(view: &View<'_, '_>) -> Vec<Row> {
    let starts_well =
        |text: &str| text.starts_with(|c: char| c.is_ascii_uppercase() || c.is_ascii_digit());
    let mut rows = Vec::new();
    for property in properties(view) {
        for definition in view.live_annotations(property) {
            if view.string(definition.object).is_none_or(starts_well) {
                continue;
            }
            let message = format!(
                "the {} of {} does not start with a capital from A to Z",
                noun(view, property),
                view.name(definition.subject)
            );
            rows.push(Row::of(definition, message));
        }
    }
    rows
}
