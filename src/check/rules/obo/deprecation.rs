//! The checks of deprecated terms: how they are marked, and that nothing depends on them.

use super::{Check, Row, View};
use crate::check::Level;
use crate::diagnostic::Code;
use crate::rdf::{Kinds, Statement, TermId, obo, vocab};

pub(super) static CHECKS: &[Check] = &[
    Check {
        name: "deprecated_boolean_datatype",
        default: Level::Deny,
        explanation: "The value of `owl:deprecated` is a literal that is no `xsd:boolean`, such as \
                      the string \"true\". Most tools then take the term for one that is in use.",
        help: "write `true` with the datatype `xsd:boolean`",
        rows: boolean_datatype,
    },
    Check {
        name: "deprecated_class_reference",
        default: Level::Deny,
        explanation: "A deprecated class still has a superclass, a subclass, or an equivalent or \
                      disjoint class, or it fills a `some` or `only` restriction. It then still \
                      shapes what a reasoner finds. Its superclass may be `owl:Thing` or \
                      `oboInOwl:ObsoleteClass`. The subject is the deprecated class; all the \
                      restrictions that it fills in one way are one violation, with a blank subject.",
        help: "remove the axiom, or use the term that replaces the deprecated one",
        rows: class_reference,
    },
    Check {
        name: "deprecated_property_reference",
        default: Level::Deny,
        explanation: "A deprecated property is still used in a statement or a restriction, or \
                      another property is its subproperty, equivalent or inverse. Its users would \
                      lose those axioms when it is removed.",
        help: "remove the axiom, or use the property that replaces the deprecated one",
        rows: property_reference,
    },
    Check {
        name: "missing_obsolete_label",
        default: Level::Warn,
        explanation: "The label of a deprecated term does not start with \"obsolete\", in any \
                      letter case. Whoever picks terms by label cannot see that it is withdrawn.",
        help: "put `obsolete ` before the label",
        rows: missing_obsolete_label,
    },
    Check {
        name: "misused_obsolete_label",
        default: Level::Deny,
        explanation: "A label starts with \"obsolete\", but its term is not deprecated. People \
                      take it for withdrawn, and tools do not.",
        help: "mark it with `owl:deprecated true`, or change the label",
        rows: misused_obsolete_label,
    },
    Check {
        name: "misused_replaced_by",
        default: Level::Deny,
        explanation: "A term names its replacement (`IAO:0100001`), but is not deprecated. Tools \
                      that move data to replacements pass over it.",
        help: "mark it with `owl:deprecated true`, or remove the replacement",
        rows: misused_replaced_by,
    },
];

fn boolean_datatype(view: &View<'_, '_>) -> Vec<Row> {
    view.annotations(vocab::DEPRECATED)
        .filter(|mark| view.terms.is_literal(mark.object))
        .filter(|mark| view.terms.datatype(mark.object) != Some(vocab::BOOLEAN))
        .map(|mark| {
            let message = format!(
                "the `owl:deprecated` of {} is {}, which is no boolean",
                view.name(mark.subject),
                view.context.naming.name(mark.object)
            );
            Row::of(mark, message).restates(&[Code::IllTypedLiteral])
        })
        .collect()
}

/// Moves a row to where its statement writes the deprecated term, as `deprecated-reference` has it.
fn at_use(view: &View<'_, '_>, term: TermId, statement: &Statement, row: Row) -> Row {
    Row {
        span: view.context.locate(term, statement),
        ..row.restates(&[Code::DeprecatedReference])
    }
}

fn class_reference(view: &View<'_, '_>) -> Vec<Row> {
    let allowed_parents = [Some(vocab::THING), view.terms.find_iri(obo::OBSOLETE_CLASS)];
    let links = [
        (vocab::SUBCLASS_OF, "a subclass of", "a superclass of"),
        (vocab::EQUIVALENT_CLASS, "equivalent to", "equivalent to"),
        (vocab::DISJOINT_WITH, "disjoint with", "disjoint with"),
    ];

    let mut rows = Vec::new();
    for &class in view.deprecated.iter().filter(|&&term| view.is_class(term)) {
        let still = |relation: &str, other| {
            let (class, other) = (view.name(class), view.name(other));
            format!("the deprecated class {class} is still {relation} {other}")
        };
        for (property, forward, backward) in links {
            for link in view.values(class, property) {
                if property != vocab::SUBCLASS_OF || !allowed_parents.contains(&Some(link.object)) {
                    rows.push(Row::of(link, still(forward, link.object)));
                }
            }
            for link in view.pointing_at(property, class) {
                let row = Row {
                    subject: Some(class),
                    value: Some(link.subject),
                    ..Row::of(link, still(backward, link.subject))
                };
                rows.push(at_use(view, class, link, row));
            }
        }

        for quantifier in [vocab::SOME_VALUES_FROM, vocab::ALL_VALUES_FROM] {
            for filler in view.pointing_at(quantifier, class) {
                let message = format!(
                    "{} uses the deprecated class {}",
                    view.name(filler.subject),
                    view.name(class)
                );
                let row = Row {
                    subject: None,
                    ..Row::of(filler, message)
                };
                rows.push(at_use(view, class, filler, row));
            }
        }
    }
    rows
}

fn property_reference(view: &View<'_, '_>) -> Vec<Row> {
    let mut rows = links_to_deprecated_properties(view);
    for &property in &view.deprecated {
        let row = |user: TermId, value: Option<TermId>, statement: &Statement| {
            let who = match view.if_named(user) {
                Some(user) => view.name(user),
                None => "this axiom".into(),
            };
            let message = format!("{who} uses the deprecated property {}", view.name(property));
            let row = Row {
                property: Some(property),
                value,
                blames_property: true,
                ..Row::about(Some(user), statement.span, message)
            };
            at_use(view, property, statement, row)
        };

        for statement in view.with_property(property) {
            rows.push(row(
                statement.subject,
                view.if_named(statement.object),
                statement,
            ));
        }
        for restriction in view.pointing_at(vocab::ON_PROPERTY, property) {
            let users = view.graph.matching([None, None, Some(restriction.subject)]);
            rows.extend(users.map(|user| row(user.subject, None, restriction)));
        }
    }
    rows
}

fn links_to_deprecated_properties(view: &View<'_, '_>) -> Vec<Row> {
    let mut links = view.symmetric(vocab::EQUIVALENT_PROPERTY);
    links.extend(view.with_property(vocab::SUBPROPERTY_OF));
    links.extend(view.with_property(vocab::INVERSE_OF));

    let kinds = &view.context.ontology.kinds;
    links.retain(|link| {
        view.is_deprecated(link.object)
            && kinds.is(link.object, Kinds::OBJECT_PROPERTY | Kinds::DATA_PROPERTY)
    });
    let rows = links.iter().map(|link| {
        let relation = match link.predicate {
            vocab::SUBPROPERTY_OF => "a superproperty of",
            vocab::INVERSE_OF => "the inverse of",
            _ => "equivalent to",
        };
        let message = format!(
            "the deprecated property {} is still {relation} {}",
            view.name(link.object),
            view.name(link.subject)
        );
        let row = Row {
            subject: Some(link.object),
            value: view.if_named(link.subject),
            ..Row::of(link, message)
        };
        at_use(view, link.object, link, row)
    });
    rows.collect()
}

fn says_obsolete(label: &str) -> bool {
    const WORD: &str = "obsolete";
    let start = label.get(..WORD.len());
    start.is_some_and(|start| start.eq_ignore_ascii_case(WORD))
}

fn missing_obsolete_label(view: &View<'_, '_>) -> Vec<Row> {
    view.annotations(vocab::LABEL)
        .filter(|label| view.is_deprecated(label.subject))
        .filter(|label| !view.string(label.object).is_none_or(says_obsolete))
        .map(|label| {
            let message = format!(
                "{} is deprecated, but its label does not start with `obsolete`",
                view.name(label.subject)
            );
            Row::of(label, message)
        })
        .collect()
}

fn misused_obsolete_label(view: &View<'_, '_>) -> Vec<Row> {
    view.live_annotations(vocab::LABEL)
        .filter(|label| view.string(label.object).is_some_and(says_obsolete))
        .filter(|label| view.terms.text(label.subject) != obo::OBSOLETE_CLASS)
        .map(|label| {
            let message = format!(
                "{} has the label {}, but is not deprecated",
                view.identifier(label.subject),
                view.quote(label.object)
            );
            Row::of(label, message)
        })
        .collect()
}

fn misused_replaced_by(view: &View<'_, '_>) -> Vec<Row> {
    let Some(property) = view.terms.find_iri(obo::REPLACED_BY) else {
        return Vec::new();
    };
    let rows = view.live_annotations(property).map(|replacement| {
        let message = format!(
            "{} is replaced by {}, but is not deprecated",
            view.name(replacement.subject),
            view.quote(replacement.object)
        );
        Row::of(replacement, message)
    });
    rows.collect()
}
