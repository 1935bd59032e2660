//! Works out the kinds of undeclared properties from their use, for the syntaxes that must name one.

use foldhash::HashMap;

use super::{Axiom, Characteristic, Decoder, Expression};
use crate::rdf::{KindTable, Kinds, TermId, vocab};

/// The decoder's kinds, and one for each undeclared property whose use shows it. The clearest sign
/// counts: the kind of its values, then that of a property above or beside it, then any use that only
/// logic can make, which gives an object property. A property with no sign stays without a kind.
pub(crate) fn with_property_kinds(decoder: Decoder<'_>) -> KindTable {
    let mut signs = Signs::default();
    for statement in decoder
        .graph
        .statements()
        .iter()
        .filter(|statement| statement.predicate.is_builtin())
    {
        if matches!(
            statement.predicate,
            vocab::ON_PROPERTY | vocab::ON_PROPERTIES | vocab::INVERSE_OF
        ) && let Some(expression) = decoder.expression(statement.subject)
        {
            signs.of_expression(decoder, &expression);
        } else if let Ok(Some(axiom)) = decoder.axiom(statement) {
            signs.of_axiom(decoder, &axiom);
        }
    }

    let mut kinds = decoder.kinds.clone();
    let mut settled: Vec<(TermId, Kinds)> = Vec::new();
    for &property in signs.neighbours.keys() {
        let declared = kinds.of(property) & Kinds::OWL_PROPERTY;
        if !declared.is_empty() {
            settled.push((property, declared));
        }
    }
    signs.spread(signs.certain.clone(), &mut kinds);
    signs.spread(signs.beside(&settled), &mut kinds);
    let logical = signs
        .logical
        .iter()
        .map(|&property| (property, Kinds::OBJECT_PROPERTY));
    signs.spread(logical.collect(), &mut kinds);
    kinds
}

#[derive(Default)]
struct Signs {
    certain: Vec<(TermId, Kinds)>,
    /// Properties that are no annotation properties.
    logical: Vec<TermId>,
    /// Properties that must be of one kind.
    neighbours: HashMap<TermId, Vec<TermId>>,
}

impl Signs {
    fn of_expression(&mut self, decoder: Decoder<'_>, expression: &Expression) {
        match *expression {
            Expression::Some { property, filler }
            | Expression::Only { property, filler }
            | Expression::Value {
                property,
                value: filler,
            }
            | Expression::Cardinality {
                property,
                filler: Some(filler),
                ..
            } => {
                let is_data = decoder.terms.is_literal(filler) || decoder.is_data_range(filler);
                let kind = if is_data {
                    Kinds::DATA_PROPERTY
                } else {
                    Kinds::OBJECT_PROPERTY
                };
                self.certain.push((property, kind));
            }
            Expression::Cardinality {
                property,
                filler: None,
                ..
            } => self.logical.push(property),
            Expression::HasSelf { property } | Expression::Inverse(property) => {
                self.objects(&[property]);
            }
            Expression::Nary { ref properties, .. } => {
                self.certain.extend(
                    properties
                        .iter()
                        .map(|&property| (property, Kinds::DATA_PROPERTY)),
                );
            }
            _ => {}
        }
    }

    fn of_axiom(&mut self, decoder: Decoder<'_>, axiom: &Axiom) {
        match *axiom {
            Axiom::InverseProperties(a, b) => self.objects(&[a, b]),
            Axiom::PropertyChain { ref chain, sup } => {
                self.objects(chain);
                self.objects(&[sup]);
            }
            Axiom::Range {
                property, range, ..
            } if decoder.is_data_range(range) => {
                self.certain.push((property, Kinds::DATA_PROPERTY));
            }
            Axiom::Range {
                property, range, ..
            } if decoder.kinds.is(range, Kinds::CLASS) => {
                self.objects(&[property]);
            }
            Axiom::Range {
                property,
                range: end,
                ..
            }
            | Axiom::Domain {
                property,
                domain: end,
                ..
            } if decoder.terms.is_blank(end) => {
                self.logical.push(property);
            }
            Axiom::Characteristic {
                property,
                characteristic: Characteristic::Functional,
                ..
            } => {
                self.logical.push(property);
            }
            Axiom::SubPropertyOf { sub, sup, .. } => self.link(&[sub, sup]),
            Axiom::EquivalentProperties(_, ref members) => self.link(members),
            Axiom::DisjointProperties(_, ref members) => {
                self.link(members);
                self.logical.extend(members);
            }
            _ => {}
        }
    }

    fn objects(&mut self, properties: &[TermId]) {
        self.certain.extend(
            properties
                .iter()
                .map(|&property| (property, Kinds::OBJECT_PROPERTY)),
        );
    }

    fn link(&mut self, properties: &[TermId]) {
        for pair in properties.windows(2) {
            self.neighbours.entry(pair[0]).or_default().push(pair[1]);
            self.neighbours.entry(pair[1]).or_default().push(pair[0]);
        }
    }

    /// The neighbours of these properties, each with the kind that it would take from them.
    fn beside(&self, properties: &[(TermId, Kinds)]) -> Vec<(TermId, Kinds)> {
        let mut found = Vec::new();
        for (property, kind) in properties {
            let neighbours = self.neighbours.get(property).into_iter().flatten();
            found.extend(neighbours.map(|&neighbour| (neighbour, *kind)));
        }
        found
    }

    /// Gives each property that has no kind all that it is offered, then does so for its neighbours,
    /// wave by wave, so that the order of the statements does not matter.
    fn spread(&self, mut wave: Vec<(TermId, Kinds)>, kinds: &mut KindTable) {
        while !wave.is_empty() {
            wave.retain(|&(property, _)| !kinds.is(property, Kinds::OWL_PROPERTY));
            for &(property, kind) in &wave {
                kinds.add(property, kind);
            }
            wave.sort_unstable_by_key(|&(property, kind)| (property, kind.bits()));
            wave.dedup();
            wave = self.beside(&wave);
        }
    }
}
