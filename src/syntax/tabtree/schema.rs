//! Works out from the project's ranges how each property's bare values are read.

use foldhash::{HashMap, HashSet};

use crate::names::iri;
use crate::rdf::{Statement, TermId, Terms, vocab};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reading {
    /// A literal of this XSD datatype.
    Typed(TermId),
    /// The value is a whole IRI.
    Url,
    Plain,
    Name,
    /// The property has no range, so the value's shape decides.
    ByShape,
}

/// The reading that a range gives by its name alone.
fn reading_by_name(range: TermId, terms: &Terms) -> Option<Reading> {
    let (namespace, name) = iri::split(terms.text(range));
    Some(match name {
        _ if !terms.is_iri(range) => return None,
        _ if namespace == vocab::XSD && range.is_builtin() => Reading::Typed(range),
        "Url" | "Ontology" => Reading::Url,
        "Class" => Reading::Name,
        "String" | "Year" => Reading::Plain,
        "Boolean" => Reading::Typed(vocab::BOOLEAN),
        "Float" => Reading::Typed(vocab::FLOAT),
        "Double" => Reading::Typed(vocab::DOUBLE),
        "Integer" => Reading::Typed(vocab::INTEGER),
        "PositiveInteger" => Reading::Typed(vocab::POSITIVE_INTEGER),
        "Decimal" => Reading::Typed(vocab::DECIMAL),
        "Date" => Reading::Typed(vocab::DATE),
        _ => return None,
    })
}

type Links = HashMap<TermId, Vec<TermId>>;

/// `seeds` with everything below them.
fn with_descendants(seeds: impl Iterator<Item = TermId>, children: &Links) -> HashSet<TermId> {
    let mut pending: Vec<TermId> = seeds.collect();
    let mut all = HashSet::default();
    while let Some(term) = pending.pop() {
        if all.insert(term) {
            pending.extend(children.get(&term).into_iter().flatten());
        }
    }
    all
}

#[derive(Debug)]
pub(super) struct Schema(HashMap<TermId, Reading>);

impl Schema {
    pub(super) fn new<'a>(statements: impl Iterator<Item = &'a Statement>, terms: &Terms) -> Self {
        let (mut ranges, mut subclasses, mut subproperties) =
            (Links::default(), Links::default(), Links::default());
        let mut parents: HashMap<TermId, HashSet<TermId>> = HashMap::default();
        for &Statement {
            subject,
            predicate,
            object,
            ..
        } in statements
        {
            match predicate {
                vocab::RANGE => ranges.entry(subject).or_default().push(object),
                vocab::SUBCLASS_OF => subclasses.entry(object).or_default().push(subject),
                vocab::SUBPROPERTY_OF if parents.entry(subject).or_default().insert(object) => {
                    subproperties.entry(object).or_default().push(subject);
                }
                _ => {}
            }
        }

        // A property takes the range of its parent, as long as it has only one.
        let own = |ranges: &Vec<TermId>| {
            ranges
                .iter()
                .filter_map(|&range| reading_by_name(range, terms))
                .min()
        };
        let mut pending: Vec<(TermId, Option<Reading>)> = ranges
            .iter()
            .map(|(&property, ranges)| (property, own(ranges)))
            .collect();
        let mut by_range = HashMap::default();
        while let Some((property, reading)) = pending.pop() {
            by_range.insert(property, reading);
            let inherits = |child: &&TermId| {
                !ranges.contains_key(child)
                    && parents.get(child).is_some_and(|parents| parents.len() == 1)
            };
            pending.extend(
                subproperties
                    .get(&property)
                    .into_iter()
                    .flatten()
                    .filter(inherits)
                    .map(|&child| (child, reading)),
            );
        }

        let is_datatype = |&class: &TermId| {
            matches!(
                class,
                vocab::LITERAL | vocab::LANG_STRING | vocab::PLAIN_LITERAL
            ) || matches!(
                reading_by_name(class, terms),
                Some(Reading::Typed(_) | Reading::Plain)
            )
        };
        let literal_classes = with_descendants(
            subclasses
                .keys()
                .chain(ranges.values().flatten())
                .copied()
                .filter(is_datatype),
            &subclasses,
        );
        let with_literal_range = ranges
            .iter()
            .filter(|(_, ranges)| ranges.iter().any(|range| literal_classes.contains(range)));
        let literal_properties = with_descendants(
            with_literal_range
                .map(|(&property, _)| property)
                .chain([vocab::LABEL, vocab::COMMENT]),
            &subproperties,
        );

        let mut readings: HashMap<TermId, Reading> = by_range
            .keys()
            .map(|&property| (property, Reading::Name))
            .collect();
        readings.extend(
            literal_properties
                .into_iter()
                .map(|property| (property, Reading::Plain)),
        );
        readings.extend(
            by_range
                .into_iter()
                .filter_map(|(property, reading)| Some((property, reading?))),
        );
        Self(readings)
    }

    pub(super) fn reading(&self, property: TermId) -> Reading {
        builtin_reading(property)
            .or_else(|| self.0.get(&property).copied())
            .unwrap_or(Reading::ByShape)
    }
}

/// The readings that no project can change.
pub(super) fn builtin_reading(property: TermId) -> Option<Reading> {
    Some(match property {
        vocab::LABEL | vocab::COMMENT => Reading::Plain,
        vocab::DEPRECATED => Reading::Typed(vocab::BOOLEAN),
        vocab::TYPE
        | vocab::SUBCLASS_OF
        | vocab::SUBPROPERTY_OF
        | vocab::SAME_AS
        | vocab::EQUIVALENT_CLASS
        | vocab::EQUIVALENT_PROPERTY
        | vocab::DOMAIN
        | vocab::RANGE
        | vocab::DISJOINT_WITH
        | vocab::SEE_ALSO
        | vocab::IMPORTS
        | vocab::VERSION_IRI => Reading::Name,
        _ => return None,
    })
}
