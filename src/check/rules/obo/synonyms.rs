//! The checks of synonyms. An alternative label, `IAO:0000118`, counts as an exact one.

use foldhash::HashMap;

use super::view::Clash;
use super::{Check, Row, View};
use crate::check::Level;
use crate::rdf::{Statement, obo, vocab};

const EXACT: [&str; 2] = [obo::EXACT_SYNONYM, obo::ALTERNATIVE_LABEL];
const INEXACT: [&str; 3] = [
    obo::BROAD_SYNONYM,
    obo::NARROW_SYNONYM,
    obo::RELATED_SYNONYM,
];

pub(super) static CHECKS: &[Check] = &[
    Check {
        name: "duplicate_exact_synonym",
        default: Level::Warn,
        explanation: "Two terms that are not deprecated have the same exact synonym, or the same \
                      alternative label, in any letter case. What means exactly one cannot mean \
                      exactly the other. A synonym whose type is abbreviation (`OMO:0003000`) or \
                      acronym (`OMO:0003012`) makes no clash.",
        help: "keep it on one term, or make it a broad or related synonym",
        rows: duplicate_exact,
    },
    Check {
        name: "duplicate_label_synonym",
        default: Level::Warn,
        explanation: "A term's label is also an exact synonym or alternative label: its own, which \
                      adds nothing, or another term's, which makes the name ambiguous. Deprecated \
                      terms do not count. The subject is the term with the label.",
        help: "remove the synonym, or give it another scope",
        rows: duplicate_label,
    },
    Check {
        name: "duplicate_scoped_synonym",
        default: Level::Warn,
        explanation: "A term has one text as a synonym in several scopes, such as exact and broad, \
                      which cannot both be right. Each scope is one violation.",
        help: "keep the one scope that fits",
        rows: duplicate_scoped,
    },
];

fn duplicate_exact(view: &View<'_, '_>) -> Vec<Row> {
    let synonym_type = view.terms.find_iri(obo::SYNONYM_TYPE);
    let short_forms = view.known(&[obo::ABBREVIATION, obo::ACRONYM]);
    let is_short_form = |synonym: &Statement| {
        let types = synonym_type.map(|property| view.qualifiers(synonym, property));
        types.iter().flatten().any(|own| short_forms.contains(own))
    };

    let mut groups: HashMap<_, Vec<&Statement>> = HashMap::default();
    for property in view.known(&EXACT) {
        for synonym in view.live_annotations(property) {
            if let Some(literal) = view.terms.literal(synonym.object) {
                let key = (property, literal.text.to_uppercase(), literal.suffix);
                groups.entry(key).or_default().push(synonym);
            }
        }
    }

    let mut rows = Vec::new();
    for mut group in groups.into_values().filter(|group| group.len() > 1) {
        group.sort_by_key(|synonym| view.rank(synonym));
        let mut in_full = group.iter().filter(|synonym| !is_short_form(synonym));
        let Some(first) = in_full.next() else {
            continue;
        };
        let Some(second) = in_full.find(|synonym| synonym.subject != first.subject) else {
            continue;
        };
        for synonym in &group {
            let other = if synonym.subject == first.subject {
                second
            } else {
                first
            };
            let message = format!(
                "{} shares the exact synonym {} with {}",
                view.name(synonym.subject),
                view.quote(synonym.object),
                view.name(other.subject)
            );
            rows.push(Row::of(synonym, message).related(other.span, "the same synonym"));
        }
    }
    rows
}

fn duplicate_label(view: &View<'_, '_>) -> Vec<Row> {
    let mut rows = Vec::new();
    for property in view.known(&EXACT) {
        for label in view.live_annotations(vocab::LABEL) {
            let synonyms = view
                .pointing_at(property, label.object)
                .filter(|own| view.terms.is_iri(own.subject) && !view.is_deprecated(own.subject));
            let Some(synonym) = synonyms.min_by_key(|synonym| view.rank(synonym)) else {
                continue;
            };

            let name = view.name(label.subject);
            let message = if synonym.subject == label.subject {
                format!("{name} has its own label as an exact synonym")
            } else {
                let other = view.name(synonym.subject);
                format!("the label of {name} is also an exact synonym of {other}")
            };
            let row = if view.graph.is_own(synonym) {
                Row::of(synonym, message).related(label.span, "the label")
            } else {
                Row::of(label, message).related(synonym.span, "the synonym")
            };
            rows.push(Row {
                subject: Some(label.subject),
                property: Some(property),
                ..row
            });
        }
    }
    rows
}

fn duplicate_scoped(view: &View<'_, '_>) -> Vec<Row> {
    let scopes = view.known(&EXACT).into_iter().chain(view.known(&INEXACT));
    let synonyms = scopes.flat_map(|scope| view.annotations(scope));
    let clashes = view.clashes(synonyms, |synonym| (synonym.subject, synonym.object));
    let rows = clashes.into_iter().map(|Clash { statement, other }| {
        let message = format!(
            "{} has {} as {} and also as {}",
            view.name(statement.subject),
            view.quote(statement.object),
            scope(view, statement),
            scope(view, other)
        );
        Row::of(statement, message).related(other.span, "the other scope")
    });
    rows.collect()
}

fn scope(view: &View<'_, '_>, synonym: &Statement) -> &'static str {
    match view.terms.text(synonym.predicate) {
        obo::EXACT_SYNONYM => "an exact synonym",
        obo::BROAD_SYNONYM => "a broad synonym",
        obo::NARROW_SYNONYM => "a narrow synonym",
        obo::RELATED_SYNONYM => "a related synonym",
        _ => "an alternative label",
    }
}
