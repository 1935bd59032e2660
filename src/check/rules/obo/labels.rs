//! The checks of `rdfs:label`.

use foldhash::HashMap;

use super::annotations::{padding, restated_by_padding};
use super::view::Clash;
use super::{Check, Row, View};
use crate::check::Level;
use crate::diagnostic::Code;
use crate::rdf::{Statement, TermId, vocab};

pub(super) static CHECKS: &[Check] = &[
    Check {
        name: "missing_label",
        default: Level::Deny,
        explanation: "A term has no `rdfs:label`, or only an empty one, so people see its bare \
                      identifier. Deprecated terms and subsets need none. Nor does a term that is \
                      only declared, or only said to be equal to, apart from or the inverse of another.",
        help: "give it an `rdfs:label`",
        rows: missing,
    },
    Check {
        name: "multiple_labels",
        default: Level::Deny,
        explanation: "A term that is not deprecated has several labels, and tools differ in which \
                      they show. Labels in different languages count too. Each label is one violation.",
        help: "keep one label, and make the others synonyms",
        rows: multiple,
    },
    Check {
        name: "duplicate_label",
        default: Level::Deny,
        explanation: "Two terms have the same label in the same language, so the label no longer \
                      says which is meant. Two deprecated terms may share one. Each term is one violation.",
        help: "give each term a label of its own",
        rows: duplicate,
    },
    Check {
        name: "label_whitespace",
        default: Level::Deny,
        explanation: "A label starts or ends with white space. Nobody sees it, and a search for \
                      the exact label fails.",
        help: "remove the white space",
        rows: whitespace,
    },
    Check {
        name: "label_formatting",
        default: Level::Deny,
        explanation: "A label holds a tab or a line break, which splits the cell or the row of \
                      any table that it is exported to.",
        help: "write the label on one line, with spaces between its words",
        rows: formatting,
    },
];

fn missing(view: &View<'_, '_>) -> Vec<Row> {
    let has_label = |term| {
        let mut labels = view.values(term, vocab::LABEL);
        labels.any(|label| !view.terms.text(label.object).is_empty())
    };
    view.described_terms()
        .filter(|&term| !has_label(term) && !view.is_collection(term))
        .filter_map(|term| {
            let message = format!("{} has no label", view.identifier(term));
            let row = Row::about(Some(term), view.declaration(term)?, message);
            Some(row.restates(&[Code::MissingLabel]))
        })
        .collect()
}

fn multiple(view: &View<'_, '_>) -> Vec<Row> {
    let clashes = view.clashes(view.live_annotations(vocab::LABEL), |label| label.subject);
    let rows = clashes.into_iter().map(|Clash { statement, other }| {
        let message = format!(
            "{} has the label {} as well as {}",
            view.identifier(statement.subject),
            view.context.naming.name(statement.object),
            view.context.naming.name(other.object)
        );
        Row::of(statement, message)
            .related(other.span, "the other label")
            .restates(&[Code::MultipleLabels])
    });
    rows.collect()
}

fn duplicate(view: &View<'_, '_>) -> Vec<Row> {
    let mut clashes = view.clashes(view.annotations(vocab::LABEL), |label| label.object);
    let mut live: HashMap<TermId, &Statement> = HashMap::default();
    for Clash { statement, .. } in &clashes {
        if !view.is_deprecated(statement.subject) {
            live.entry(statement.object).or_insert(statement);
        }
    }
    clashes.retain(|clash| live.contains_key(&clash.statement.object));

    let rows = clashes.into_iter().map(
        |Clash {
             statement,
             mut other,
         }| {
            if view.is_deprecated(statement.subject) {
                other = live[&statement.object];
            }
            let message = format!(
                "{} shares the label {} with {}",
                view.identifier(statement.subject),
                view.quote(statement.object),
                view.identifier(other.subject)
            );
            Row::of(statement, message)
                .related(other.span, "the same label")
                .restates(&[Code::DuplicateLabel])
        },
    );
    rows.collect()
}

fn whitespace(view: &View<'_, '_>) -> Vec<Row> {
    let rows = view.annotations(vocab::LABEL).filter_map(|label| {
        let text = view.terms.text(label.object);
        let fault = padding(text)?;
        let message = format!("the label {} {fault}", view.quote(label.object));
        Some(Row::of(label, message).restates(restated_by_padding(text)))
    });
    rows.collect()
}

fn formatting(view: &View<'_, '_>) -> Vec<Row> {
    let rows = view.annotations(vocab::LABEL).filter_map(|label| {
        let mark = match view.string(label.object)? {
            text if text.contains('\n') => "a line break",
            text if text.contains('\t') => "a tab",
            _ => return None,
        };
        let message = format!(
            "the label of {} holds {mark}",
            view.identifier(label.subject)
        );
        Some(Row::of(label, message))
    });
    rows.collect()
}
