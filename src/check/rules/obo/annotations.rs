//! The checks of other annotations: their white space, cross-references, subsets and synonym types.

use super::{Check, Row, View};
use crate::check::Level;
use crate::check::lints::suspicious_text::is_in_quotes;
use crate::diagnostic::Code;
use crate::rdf::{Kinds, Statement, TermId, obo, vocab};

/// The report knows the white space of ASCII alone.
const SPACES: [char; 6] = [' ', '\t', '\n', '\r', '\u{b}', '\u{c}'];

pub(super) static CHECKS: &[Check] = &[
    Check {
        name: "annotation_whitespace",
        default: Level::Warn,
        explanation: "The value of an annotation starts or ends with white space, so two values \
                      that look alike differ. A built-in property such as `rdfs:comment` is checked \
                      only if the ontology declares it.",
        help: "remove the white space",
        rows: whitespace,
    },
    Check {
        name: "invalid_xref",
        default: Level::Warn,
        explanation: "A term's cross-reference (`oboInOwl:hasDbXref`) is a string that is not a \
                      prefix of two or more characters, a colon and an identifier with no white \
                      space. No tool can make a link of it.",
        help: "write it as `PREFIX:identifier`",
        rows: invalid_xref,
    },
    Check {
        name: "missing_subset_declaration",
        default: Level::Warn,
        explanation: "A term is put in a subset that is no subproperty of \
                      `oboInOwl:SubsetProperty`. The name may be misspelt, and an OBO file made \
                      from it lacks the `subsetdef`. The subject is the subset.",
        help: "make it a subproperty of `oboInOwl:SubsetProperty`; in OBO, add a `subsetdef`",
        rows: |view| undeclared(view, "subset", obo::IN_SUBSET, obo::SUBSET_PROPERTY),
    },
    Check {
        name: "missing_synonymtype_declaration",
        default: Level::Warn,
        explanation: "A synonym has a type that is no subproperty of \
                      `oboInOwl:SynonymTypeProperty`. The name may be misspelt, and an OBO file \
                      made from it lacks the `synonymtypedef`. The subject is the type.",
        help: "make it a subproperty of `oboInOwl:SynonymTypeProperty`; in OBO, add a `synonymtypedef`",
        rows: |view| {
            undeclared(
                view,
                "synonym type",
                obo::SYNONYM_TYPE,
                obo::SYNONYM_TYPE_PROPERTY,
            )
        },
    },
];

/// Says where a text has white space around it, if it has.
pub(super) fn padding(text: &str) -> Option<&'static str> {
    match (text.starts_with(SPACES), text.ends_with(SPACES)) {
        (true, true) => Some("starts and ends with white space"),
        (true, false) => Some("starts with white space"),
        (false, true) => Some("ends with white space"),
        (false, false) => None,
    }
}

/// Of a label in quotes, `suspicious-text` reports the quotes, which are another fault.
pub(super) fn restated_by_padding(text: &str) -> &'static [Code] {
    if is_in_quotes(text.trim()) {
        &[]
    } else {
        &[Code::SuspiciousText]
    }
}

fn whitespace(view: &View<'_, '_>) -> Vec<Row> {
    let mut rows = Vec::new();
    for statement in view.graph.matching([None; 3]) {
        let text = view.terms.text(statement.object);
        if let Some(fault) = padding(text)
            && view.terms.is_iri(statement.subject)
            && is_annotation_property(view, statement.predicate)
        {
            let message = format!(
                "the {} of {} {fault}",
                view.name(statement.predicate),
                view.name(statement.subject)
            );
            rows.push(Row::of(statement, message).restates(restated_by_padding(text)));
        }
    }
    rows
}

fn is_annotation_property(view: &View<'_, '_>, property: TermId) -> bool {
    let kinds = &view.context.ontology.kinds;
    let is_logical = kinds.is(property, Kinds::OBJECT_PROPERTY | Kinds::DATA_PROPERTY);
    view.holds([property, vocab::TYPE, vocab::ANNOTATION_PROPERTY])
        || (!property.is_builtin() && !is_logical)
}

fn invalid_xref(view: &View<'_, '_>) -> Vec<Row> {
    let Some(property) = view.terms.find_iri(obo::XREF) else {
        return Vec::new();
    };
    view.annotations(property)
        .filter(|xref| !view.string(xref.object).is_none_or(is_curie))
        .map(|xref| {
            let message = format!(
                "the cross-reference {} of {} is not of the form `PREFIX:identifier`",
                view.context.naming.name(xref.object),
                view.name(xref.subject)
            );
            Row::of(xref, message)
        })
        .collect()
}

/// `GO:1` and `https://example.org/` are, and `X:1`, `3D:1` and `GO: 1` are not.
fn is_curie(text: &str) -> bool {
    let Some((prefix, local)) = text.split_once(':') else {
        return false;
    };
    let is_word_part = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let is_prefix = prefix.len() >= 2
        && prefix.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && prefix.ends_with(is_word_part)
        && prefix
            .chars()
            .all(|c| is_word_part(c) || matches!(c, '.' | '-'));
    is_prefix && !local.is_empty() && !local.contains(SPACES)
}

/// The values of `property` that are no subproperties of `parent`, each at its first use.
fn undeclared(view: &View<'_, '_>, noun: &str, property: &str, parent: &str) -> Vec<Row> {
    let Some(property) = view.terms.find_iri(property) else {
        return Vec::new();
    };
    let parent = view.terms.find_iri(parent);
    let is_declared =
        |term| parent.is_some_and(|parent| view.holds([term, vocab::SUBPROPERTY_OF, parent]));

    let mut uses: Vec<&Statement> = view.with_property(property).collect();
    uses.sort_by_key(|statement| (statement.object, view.rank(statement)));
    uses.dedup_by_key(|statement| statement.object);
    uses.retain(|statement| !is_declared(statement.object));
    let rows = uses.into_iter().map(|statement| {
        let message = format!(
            "{} is not declared as a {noun}",
            view.quote(statement.object)
        );
        Row::about(Some(statement.object), statement.span, message)
            .restates(&[Code::UndeclaredTerm])
    });
    rows.collect()
}
