//! Turns class expressions into concepts. One outside EL becomes an atom, with axioms that are true of it.

use foldhash::HashMap;

use super::concepts::{Concept, ConceptId, Concepts};
use super::roles::{RoleId, Roles};
use crate::limits;
use crate::owl::{Bound, Decoder, Expression, Identity};
use crate::rdf::{Kinds, TermId, vocab};
use crate::reason::{Entity, Premise};

/// `sub ⊑ sup`. With no premise, it holds by the meaning of the expressions.
#[derive(Clone, Copy, Debug)]
pub(super) struct Axiom {
    pub(super) sub: ConceptId,
    pub(super) sup: ConceptId,
    pub(super) premise: Option<Premise>,
}

pub(super) struct Translator<'a> {
    decoder: Decoder<'a>,
    identity: Identity<'a>,
    /// The concept of each expression, and whether it is exact.
    expressions: HashMap<TermId, (ConceptId, bool)>,
    pub(super) properties: HashMap<TermId, RoleId>,
    pub(super) concepts: Concepts,
    pub(super) roles: Roles,
    pub(super) axioms: Vec<Axiom>,
    /// Cleared by whatever is outside EL.
    pub(super) is_exact: bool,
}

impl<'a> Translator<'a> {
    pub(super) fn new(decoder: Decoder<'a>) -> Self {
        Self {
            decoder,
            identity: Identity::within(decoder),
            expressions: HashMap::default(),
            properties: HashMap::default(),
            concepts: Concepts::new(),
            roles: Roles::default(),
            axioms: Vec::new(),
            is_exact: true,
        }
    }

    pub(super) fn class(&mut self, term: TermId) -> ConceptId {
        self.nested(term, 0)
    }

    /// The expression that a named class bears itself.
    pub(super) fn definition(&mut self, class: TermId, expression: &Expression) -> ConceptId {
        self.expression(expression.clone(), class, 0)
    }

    /// The class of one individual or one literal.
    pub(super) fn value(&mut self, term: TermId) -> ConceptId {
        let is_literal = self.decoder.terms.is_literal(term);
        self.concepts.intern(Concept::Atom(if is_literal {
            Entity::Class(term)
        } else {
            Entity::Individual(term)
        }))
    }

    pub(super) fn role(&mut self, property: TermId) -> RoleId {
        self.is_exact &= !self.decoder.terms.is_blank(property)
            && !matches!(
                property,
                vocab::TOP_OBJECT_PROPERTY | vocab::TOP_DATA_PROPERTY
            );
        let property = self.identity.representative(property);
        if let Some(&role) = self.properties.get(&property) {
            return role;
        }
        let role = self.roles.fresh();
        self.properties.insert(property, role);
        if matches!(
            property,
            vocab::BOTTOM_OBJECT_PROPERTY | vocab::BOTTOM_DATA_PROPERTY
        ) {
            let domain = self.domain(role);
            self.holds(domain, ConceptId::BOTTOM);
        }
        if let Some(Expression::Inverse(named)) = self.decoder.expression(property)
            && self.decoder.terms.is_iri(named)
        {
            let named = self.role(named);
            self.inverses(role, named, None);
        }
        role
    }

    /// All that EL can say of two inverse roles: the domain of each is the range of the other.
    pub(super) fn inverses(&mut self, a: RoleId, b: RoleId, premise: Option<Premise>) {
        for (one, other) in [(a, b), (b, a)] {
            let (domain, range) = (self.domain(one), self.range(other));
            self.axioms.push(Axiom {
                sub: domain,
                sup: range,
                premise,
            });
            self.axioms.push(Axiom {
                sub: range,
                sup: domain,
                premise,
            });
        }
        self.is_exact = false;
    }

    /// Whatever has a value for the role.
    pub(super) fn domain(&mut self, role: RoleId) -> ConceptId {
        self.concepts.intern(Concept::Some(role, ConceptId::TOP))
    }

    pub(super) fn range(&mut self, role: RoleId) -> ConceptId {
        self.concepts.intern(Concept::Range(role))
    }

    fn holds(&mut self, sub: ConceptId, sup: ConceptId) {
        self.axioms.push(Axiom {
            sub,
            sup,
            premise: None,
        });
    }

    fn atom(&mut self, term: TermId) -> ConceptId {
        self.concepts.intern(Concept::Atom(Entity::Class(term)))
    }

    /// Stands for an expression that EL cannot say.
    fn opaque(&mut self, node: TermId) -> ConceptId {
        self.is_exact = false;
        // A name must not stand for its own definition, or a proof could use that without citing it.
        if self.decoder.terms.is_iri(node) {
            return self.concepts.fresh();
        }
        let representative = self.identity.representative(node);
        self.atom(representative)
    }

    fn nested(&mut self, term: TermId, depth: usize) -> ConceptId {
        if !self.decoder.terms.is_blank(term) {
            // Datatypes are plain names here.
            self.is_exact &=
                term == vocab::LITERAL || !self.decoder.kinds.is(term, Kinds::DATATYPE);
            return self.atom(term);
        }
        if let Some(&(concept, is_exact)) = self.expressions.get(&term) {
            self.is_exact &= is_exact;
            return concept;
        }
        let around = std::mem::replace(&mut self.is_exact, true);
        let expression = self
            .decoder
            .expression(term)
            .filter(|_| depth <= limits::NESTING);
        let concept = match expression {
            Some(expression) => self.expression(expression, term, depth + 1),
            None => self.opaque(term),
        };
        self.expressions.insert(term, (concept, self.is_exact));
        self.is_exact &= around;
        concept
    }

    fn expression(&mut self, expression: Expression, node: TermId, depth: usize) -> ConceptId {
        match expression {
            Expression::And(operands) => {
                let mut operands: Vec<_> = operands
                    .into_iter()
                    .map(|term| self.nested(term, depth))
                    .collect();
                operands.sort_unstable();
                self.concepts.all_of(&operands)
            }
            Expression::Or(operands) => {
                let operands: Vec<_> = operands
                    .into_iter()
                    .map(|term| self.nested(term, depth))
                    .collect();
                self.union(&operands, node)
            }
            // Nothing is derived from an individual being the only member of its class.
            Expression::OneOf(members) => {
                self.is_exact = false;
                let members: Vec<_> = members.into_iter().map(|term| self.value(term)).collect();
                self.union(&members, node)
            }
            Expression::Not(operand) => {
                let operand = self.nested(operand, depth);
                self.complement(operand, node)
            }
            Expression::Some { property, filler } => self.some(property, Some(filler), depth),
            Expression::Value { property, value } => {
                self.is_exact = false;
                let restriction = Concept::Some(self.role(property), self.value(value));
                self.concepts.intern(restriction)
            }
            Expression::HasSelf { property } => {
                let (role, atom) = (self.role(property), self.opaque(node));
                for sup in [
                    self.concepts.intern(Concept::Some(role, atom)),
                    self.range(role),
                ] {
                    self.holds(atom, sup);
                }
                atom
            }
            Expression::Cardinality {
                bound,
                count,
                property,
                filler,
            } => {
                let some = self.some(property, filler, depth);
                match (bound, self.decoder.terms.text(count).parse::<u64>()) {
                    (Bound::Min, Ok(0)) => ConceptId::TOP,
                    (Bound::Min, Ok(1)) => some,
                    (_, Ok(0)) => self.complement(some, node),
                    (Bound::Min | Bound::Exactly, Ok(_)) => {
                        let atom = self.opaque(node);
                        self.holds(atom, some);
                        atom
                    }
                    _ => self.opaque(node),
                }
            }
            Expression::Facets { datatype, .. } => {
                let (atom, datatype) = (self.opaque(node), self.atom(datatype));
                self.holds(atom, datatype);
                atom
            }
            Expression::Only { .. } | Expression::Nary { .. } | Expression::Inverse(_) => {
                self.opaque(node)
            }
        }
    }

    fn some(&mut self, property: TermId, filler: Option<TermId>, depth: usize) -> ConceptId {
        let filler = filler.filter(|&filler| filler != vocab::LITERAL);
        let filler = filler.map_or(ConceptId::TOP, |filler| self.nested(filler, depth));
        let role = self.role(property);
        self.concepts.intern(Concept::Some(role, filler))
    }

    fn union(&mut self, operands: &[ConceptId], node: TermId) -> ConceptId {
        match operands {
            [] => ConceptId::BOTTOM,
            &[only] => only,
            _ => {
                let union = self.opaque(node);
                self.axioms.extend(operands.iter().map(|&sub| Axiom {
                    sub,
                    sup: union,
                    premise: None,
                }));
                union
            }
        }
    }

    fn complement(&mut self, operand: ConceptId, node: TermId) -> ConceptId {
        let complement = self.opaque(node);
        let both = self.concepts.and(complement, operand);
        self.holds(both, ConceptId::BOTTOM);
        complement
    }
}
