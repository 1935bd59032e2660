//! For each axiom, the gate that opens when it stops being local.
//!
//! An axiom is local if it holds of itself once each class and property outside the signature is
//! read as empty, or for the top method as everything. As the signature grows, an expression can only
//! stop being surely empty, or surely everything. So each of those is a gate.

use foldhash::HashMap;

use super::circuit::{Circuit, Gate};
use crate::limits;
use crate::owl::{Axiom, Bound, Characteristic, Decoder, Expression, count_digits};
use crate::rdf::{TermId, vocab};

/// How the names outside the signature are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outside {
    Empty,
    Everything,
}

/// What is known of a class, a data range or a property.
#[derive(Clone, Copy)]
struct Extent {
    /// Opens when it may hold something.
    holds: Gate,
    /// Opens when it may lack something.
    lacks: Gate,
}

impl Extent {
    const ANY: Self = Self {
        holds: Gate::OPEN,
        lacks: Gate::OPEN,
    };
    const ALL: Self = Self {
        holds: Gate::OPEN,
        lacks: Gate::SHUT,
    };

    fn complement(self) -> Self {
        Self {
            holds: self.lacks,
            lacks: self.holds,
        }
    }
}

pub(super) struct Conditions<'a> {
    decoder: Decoder<'a>,
    outside: Outside,
    pub(super) circuit: Circuit,
    /// For each name, the gate that stands for its being in the signature.
    pub(super) names: HashMap<TermId, Gate>,
    expressions: HashMap<TermId, Extent>,
}

impl<'a> Conditions<'a> {
    pub(super) fn new(decoder: Decoder<'a>, outside: Outside) -> Self {
        Self {
            decoder,
            outside,
            circuit: Circuit::new(),
            names: HashMap::default(),
            expressions: HashMap::default(),
        }
    }

    pub(super) fn of(&mut self, axiom: &Axiom) -> Gate {
        match *axiom {
            Axiom::Declaration(..) => Gate::SHUT,
            Axiom::SubClassOf { sub, sup }
            | Axiom::SubPropertyOf { sub, sup, .. }
            | Axiom::Domain {
                property: sub,
                domain: sup,
                ..
            }
            | Axiom::Range {
                property: sub,
                range: sup,
                ..
            } => self.inclusion(&[sub], sup),
            Axiom::PropertyChain { ref chain, sup } => self.inclusion(chain, sup),
            Axiom::EquivalentClasses(ref members) | Axiom::EquivalentProperties(_, ref members) => {
                let members = self.extents(members, 0);
                self.equivalence(&members)
            }
            Axiom::InverseProperties(a, b) => {
                let members = self.extents(&[a, b], 0);
                self.equivalence(&members)
            }
            Axiom::DisjointClasses(ref members) | Axiom::DisjointProperties(_, ref members) => {
                let members = self.extents(members, 0);
                self.disjointness(&members)
            }
            Axiom::DisjointUnion { class, ref members } => {
                let members = self.extents(members, 0);
                let sides = [self.extent(class, 0), self.union(&members)];
                let parts = [self.equivalence(&sides), self.disjointness(&members)];
                self.circuit.any(&parts)
            }
            Axiom::DatatypeDefinition { datatype, .. } => self.name(datatype),
            Axiom::Definition { name, .. } if self.decoder.is_data_range(name) => self.name(name),
            Axiom::Definition {
                name,
                ref expression,
            } => {
                let sides = [self.extent(name, 0), self.expression(expression, 0)];
                self.equivalence(&sides)
            }
            Axiom::HasKey {
                class,
                ref properties,
            } => {
                let mut operands = self.extents(properties, 0);
                operands.push(self.extent(class, 0));
                self.intersection(&operands).holds
            }
            Axiom::Characteristic {
                property,
                characteristic,
                ..
            } => match characteristic {
                Characteristic::Reflexive => self.extent(property, 0).lacks,
                Characteristic::Symmetric | Characteristic::Transitive => {
                    self.inclusion(&[property], property)
                }
                _ => self.extent(property, 0).holds,
            },
            Axiom::ClassAssertion { class, .. } => self.extent(class, 0).lacks,
            Axiom::PropertyAssertion(fact) => self.extent(fact.property, 0).lacks,
            Axiom::NegativeAssertion(fact) => self.extent(fact.property, 0).holds,
            Axiom::SameIndividual(ref members) | Axiom::DifferentIndividuals(ref members) => {
                let names: Vec<Gate> = members.iter().map(|&member| self.name(member)).collect();
                self.circuit.any(&names)
            }
            Axiom::Rule(_) => Gate::OPEN,
        }
    }

    /// What all of `subs` hold is in `sup`. So it is for a chain, a domain and a range too.
    fn inclusion(&mut self, subs: &[TermId], sup: TermId) -> Gate {
        let mut inputs: Vec<Gate> = subs.iter().map(|&sub| self.extent(sub, 0).holds).collect();
        inputs.push(self.extent(sup, 0).lacks);
        self.circuit.all(&inputs)
    }

    fn equivalence(&mut self, members: &[Extent]) -> Gate {
        let inputs = [self.union(members).holds, self.intersection(members).lacks];
        self.circuit.all(&inputs)
    }

    fn disjointness(&mut self, members: &[Extent]) -> Gate {
        let holders: Vec<Gate> = members.iter().map(|member| member.holds).collect();
        self.circuit.at_least(2, &holders)
    }

    fn name(&mut self, name: TermId) -> Gate {
        *self
            .names
            .entry(name)
            .or_insert_with(|| self.circuit.any(&[]))
    }

    fn extents(&mut self, terms: &[TermId], depth: usize) -> Vec<Extent> {
        terms.iter().map(|&term| self.extent(term, depth)).collect()
    }

    fn extent(&mut self, term: TermId, depth: usize) -> Extent {
        match term {
            vocab::THING | vocab::LITERAL => return Extent::ALL,
            vocab::NOTHING => return Extent::ALL.complement(),
            vocab::TOP_OBJECT_PROPERTY | vocab::TOP_DATA_PROPERTY
                if self.outside == Outside::Everything =>
            {
                return Extent::ALL;
            }
            _ if term.is_builtin() || self.decoder.is_data_range(term) => return Extent::ANY,
            _ => {}
        }
        if self.decoder.terms.is_iri(term) {
            let name = self.name(term);
            return match self.outside {
                Outside::Empty => Extent {
                    holds: name,
                    lacks: Gate::OPEN,
                },
                Outside::Everything => Extent {
                    holds: Gate::OPEN,
                    lacks: name,
                },
            };
        }

        if let Some(&known) = self.expressions.get(&term) {
            return known;
        }
        // Nothing is known of a node that is no expression, contains itself, or lies too deep.
        self.expressions.insert(term, Extent::ANY);
        let extent = match self.decoder.expression(term) {
            Some(expression) if depth < limits::NESTING => self.expression(&expression, depth + 1),
            _ => Extent::ANY,
        };
        self.expressions.insert(term, extent);
        extent
    }

    fn expression(&mut self, expression: &Expression, depth: usize) -> Extent {
        match *expression {
            Expression::And(ref operands) => {
                let operands = self.extents(operands, depth);
                self.intersection(&operands)
            }
            Expression::Or(ref operands) => {
                let operands = self.extents(operands, depth);
                self.union(&operands)
            }
            Expression::Not(operand) => self.extent(operand, depth).complement(),
            Expression::Some { property, filler } => self.having(property, Some(filler), depth),
            Expression::Only { property, filler } => {
                let operands = [
                    self.extent(property, depth).complement(),
                    self.extent(filler, depth),
                ];
                self.union(&operands)
            }
            Expression::Value { property, .. }
            | Expression::HasSelf { property }
            | Expression::Inverse(property) => self.extent(property, depth),
            Expression::Cardinality {
                bound,
                count,
                property,
                filler,
            } => {
                let having = self.having(property, filler, depth);
                let is_zero = count_digits(self.decoder.terms.text(count)) == "0";
                let at_least = if is_zero { Extent::ALL } else { having };
                match bound {
                    Bound::Min => at_least,
                    Bound::Max => having.complement(),
                    Bound::Exactly => self.intersection(&[at_least, having.complement()]),
                }
            }
            Expression::OneOf(_) | Expression::Nary { .. } | Expression::Facets { .. } => {
                Extent::ANY
            }
        }
    }

    /// Whatever has values of this sort, however many are asked for.
    fn having(&mut self, property: TermId, filler: Option<TermId>, depth: usize) -> Extent {
        let property = self.extent(property, depth);
        match filler {
            // A built-in datatype has values, so a property that relates everything has those.
            Some(filler) if filler == vocab::NOTHING || !filler.is_builtin() => {
                let filler = self.extent(filler, depth);
                self.intersection(&[property, filler])
            }
            _ => property,
        }
    }

    fn intersection(&mut self, operands: &[Extent]) -> Extent {
        let holds: Vec<Gate> = operands.iter().map(|operand| operand.holds).collect();
        let lacks: Vec<Gate> = operands.iter().map(|operand| operand.lacks).collect();
        Extent {
            holds: self.circuit.all(&holds),
            lacks: self.circuit.any(&lacks),
        }
    }

    fn union(&mut self, operands: &[Extent]) -> Extent {
        let complements: Vec<Extent> = operands
            .iter()
            .map(|operand| operand.complement())
            .collect();
        self.intersection(&complements).complement()
    }
}
