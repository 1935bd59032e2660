//! The words that the cells of `TYPE`, `CHARACTERISTIC` and the three `…_TYPE` columns take.

use super::column::{Entity, Relation};
use crate::diagnostic::{Code, Diagnostic, excerpt};
use crate::names::closest;
use crate::owl::{Characteristic, EntityKind};
use crate::source::Span;

const KINDS: [(&str, EntityKind); 16] = [
    ("class", EntityKind::Class),
    ("owl:Class", EntityKind::Class),
    ("object property", EntityKind::ObjectProperty),
    ("owl:ObjectProperty", EntityKind::ObjectProperty),
    ("data property", EntityKind::DataProperty),
    ("owl:DataProperty", EntityKind::DataProperty),
    ("owl:DatatypeProperty", EntityKind::DataProperty),
    ("annotation property", EntityKind::AnnotationProperty),
    ("owl:AnnotationProperty", EntityKind::AnnotationProperty),
    ("datatype", EntityKind::Datatype),
    ("owl:Datatype", EntityKind::Datatype),
    ("rdfs:Datatype", EntityKind::Datatype),
    ("individual", EntityKind::NamedIndividual),
    ("named individual", EntityKind::NamedIndividual),
    ("owl:Individual", EntityKind::NamedIndividual),
    ("owl:NamedIndividual", EntityKind::NamedIndividual),
];

pub(super) const CHARACTERISTICS: &[(&str, Characteristic)] = &[
    ("functional", Characteristic::Functional),
    ("inverse functional", Characteristic::InverseFunctional),
    ("reflexive", Characteristic::Reflexive),
    ("irreflexive", Characteristic::Irreflexive),
    ("symmetric", Characteristic::Symmetric),
    ("asymmetric", Characteristic::Asymmetric),
    ("transitive", Characteristic::Transitive),
];

/// The words of `CLASS_TYPE`, `PROPERTY_TYPE` or `INDIVIDUAL_TYPE`. The first is the default.
pub(super) fn relations(entity: Entity) -> &'static [(&'static str, Relation)] {
    match entity {
        Entity::Class => &[
            ("subclass", Relation::Below),
            ("equivalent", Relation::Equal),
            ("disjoint", Relation::Apart),
        ],
        Entity::Property => &[
            ("subproperty", Relation::Below),
            ("equivalent", Relation::Equal),
            ("disjoint", Relation::Apart),
            ("inverse", Relation::Inverse),
        ],
        Entity::Individual => &[
            ("named", Relation::Below),
            ("same", Relation::Equal),
            ("different", Relation::Apart),
        ],
    }
}

/// The kind that a value of `TYPE` names. Any other value is the class of an individual.
pub(super) fn kind(text: &str) -> Option<EntityKind> {
    let text = text.trim();
    let in_full = || {
        let iri = text.trim_start_matches('<').trim_end_matches('>');
        let local = iri.strip_prefix(crate::rdf::vocab::OWL)?;
        find(&KINDS, &format!("owl:{local}"))
    };
    find(&KINDS, text).or_else(in_full)
}

/// Letter case does not count, since spreadsheets capitalise a cell's first word.
fn find<T: Copy>(words: &[(&str, T)], text: &str) -> Option<T> {
    let (_, meaning) = words
        .iter()
        .find(|(word, _)| word.eq_ignore_ascii_case(text))?;
    Some(*meaning)
}

pub(super) fn meaning<T: Copy>(
    words: &[(&'static str, T)],
    text: &str,
    wanted: &str,
    span: Span,
) -> Result<T, Box<Diagnostic>> {
    find(words, text.trim()).ok_or_else(|| {
        let names: Vec<&str> = words.iter().map(|(word, _)| *word).collect();
        let message = format!("expected {wanted}, found `{}`", excerpt(text.trim()));
        let finding = Diagnostic::new(Code::Syntax, span, message).suggest(
            closest(text.trim(), names.iter().copied()),
            format!("write one of `{}`", names.join("`, `")),
        );
        Box::new(finding)
    })
}
