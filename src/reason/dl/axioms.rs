//! Turns the axioms of OWL into the few kinds that the calculus has.

use smallvec::smallvec;

use super::concepts::{Concept, Individual};
use super::roles::{Inclusion, Role};
use super::translate::Translator;
use crate::owl::{self, Characteristic, Expression, PropertyKind, Sort};
use crate::rdf::{Kinds, TermId, vocab};
use crate::reason::{Gap, Premise};

/// A longer list of disjoint classes is not spelt out in pairs.
const MOST_PAIRED: usize = 12;

#[derive(Clone, Debug)]
pub(super) enum Axiom {
    Subclass(Concept, Concept),
    /// A named datatype, and the range that it stands for.
    Datatype(Concept, Concept),
    Subrole(Inclusion),
    DisjointRoles(Vec<Role>),
    Key(Concept, Vec<Role>),
    Assertion(Assertion),
}

#[derive(Clone, Debug)]
pub(super) enum Assertion {
    Member(Individual, Concept),
    Related(Individual, Role, Individual),
    Different(Vec<Individual>),
}

/// Reads one premise.
pub(super) struct Reader<'r, 'a> {
    pub(super) out: &'r mut Translator<'a>,
    pub(super) axioms: &'r mut Vec<(Axiom, Premise)>,
    pub(super) premise: Premise,
}

impl Reader<'_, '_> {
    pub(super) fn axiom(&mut self, axiom: owl::Axiom) -> Result<(), Gap> {
        use owl::Axiom as A;
        match axiom {
            A::Declaration(..) => {}
            A::Rule(_) => return Err(Gap::Rule),

            A::SubClassOf { sub, sup } => {
                let axiom = Axiom::Subclass(self.out.class(sub)?, self.out.class(sup)?);
                self.add(axiom);
            }
            A::EquivalentClasses(members) => {
                for pair in self.classes(&members)?.windows(2) {
                    self.equivalent(pair[0], pair[1]);
                }
            }
            A::DisjointClasses(members) => {
                let members = self.classes(&as_set(&members))?;
                self.disjoint(&members);
            }
            A::DisjointUnion { class, members } => {
                let (class, mut members) = (self.out.class(class)?, members.to_vec());
                dedup(&mut members);
                let members = self.classes(&members)?;
                let union = self.out.concepts.or(members.iter().copied());
                self.equivalent(class, union);
                self.disjoint(&members);
            }
            A::Definition { name, expression } => self.definition(name, *expression)?,
            A::DatatypeDefinition { datatype, range } => {
                let range = self.out.of_sort(range, Sort::Data)?;
                self.datatype(datatype, range)?;
            }
            A::HasKey { class, properties } => self.key(class, &properties)?,

            A::SubPropertyOf { .. }
            | A::PropertyChain { .. }
            | A::EquivalentProperties(..)
            | A::DisjointProperties(..)
            | A::InverseProperties(..)
            | A::Domain { .. }
            | A::Range { .. }
            | A::Characteristic { .. } => {
                for &sort in self.sorts(&axiom)? {
                    self.property_axiom(&axiom, sort)?;
                }
            }
            _ => self.assertion(&axiom)?,
        }
        Ok(())
    }

    fn add(&mut self, axiom: Axiom) {
        self.axioms.push((axiom, self.premise));
    }

    fn classes(&mut self, terms: &[TermId]) -> Result<Vec<Concept>, Gap> {
        terms.iter().map(|&term| self.out.class(term)).collect()
    }

    fn roles(&mut self, terms: &[TermId], sort: Sort) -> Result<Vec<Role>, Gap> {
        terms
            .iter()
            .map(|&term| self.out.role(term, sort))
            .collect()
    }

    fn equivalent(&mut self, a: Concept, b: Concept) {
        self.add(Axiom::Subclass(a, b));
        self.add(Axiom::Subclass(b, a));
    }

    fn disjoint(&mut self, members: &[Concept]) {
        if members.len() <= MOST_PAIRED {
            for (place, &one) in members.iter().enumerate() {
                for &other in &members[..place] {
                    let both = self.out.concepts.and([one, other]);
                    self.add(Axiom::Subclass(both, Concept::BOTTOM));
                }
            }
            return;
        }
        // Each member spells its place in binary, with a class or its negation for each digit.
        for digit in 0..=members.len().ilog2() {
            let is_set = self.out.concepts.marker();
            for (place, &member) in members.iter().enumerate() {
                let value = if place >> digit & 1 == 1 {
                    is_set
                } else {
                    !is_set
                };
                self.add(Axiom::Subclass(member, value));
            }
        }
    }

    fn definition(&mut self, name: TermId, expression: Expression) -> Result<(), Gap> {
        let decoder = self.out.decoder;
        let has_data = match &expression {
            Expression::Facets { .. } => true,
            Expression::OneOf(members) => members.iter().any(|&one| decoder.terms.is_literal(one)),
            _ => false,
        };
        if has_data || decoder.kinds.is(name, Kinds::DATATYPE) {
            let range = self.out.definition(expression, Sort::Data)?;
            return self.datatype(name, range);
        }
        let class = self.out.class(name)?;
        let definition = self.out.definition(expression, Sort::Object)?;
        self.equivalent(class, definition);
        Ok(())
    }

    fn datatype(&mut self, name: TermId, range: Concept) -> Result<(), Gap> {
        if name.is_builtin() {
            return Err(Gap::Datatype);
        }
        let datatype = self.out.of_sort(name, Sort::Data)?;
        self.add(Axiom::Datatype(datatype, range));
        Ok(())
    }

    fn key(&mut self, class: TermId, properties: &[TermId]) -> Result<(), Gap> {
        let mut roles = Vec::new();
        for &property in properties {
            let sort = self.out.decoder.sort_of_restriction(property, None);
            roles.push(self.out.role(property, sort)?);
        }
        if roles.is_empty() {
            return Err(Gap::Malformed);
        }
        let axiom = Axiom::Key(self.out.class(class)?, roles);
        self.add(axiom);
        Ok(())
    }

    /// An axiom about properties that are not declared holds for both sorts, where it can.
    fn sorts(&self, axiom: &owl::Axiom) -> Result<&'static [Sort], Gap> {
        use owl::Axiom as A;
        let kind = match *axiom {
            A::Range {
                kind: PropertyKind::Unknown,
                range,
                ..
            } if self.out.decoder.is_data_range(range) => PropertyKind::Data,
            A::Range {
                kind: PropertyKind::Unknown,
                ..
            } => PropertyKind::Object,
            A::SubPropertyOf { kind, .. }
            | A::EquivalentProperties(kind, _)
            | A::DisjointProperties(kind, _)
            | A::Domain { kind, .. }
            | A::Range { kind, .. }
            | A::Characteristic { kind, .. } => kind,
            _ => PropertyKind::Object,
        };
        match kind {
            PropertyKind::Object => Ok(&[Sort::Object]),
            PropertyKind::Data => Ok(&[Sort::Data]),
            PropertyKind::Unknown => Ok(&[Sort::Object, Sort::Data]),
            PropertyKind::Annotation => Err(Gap::MixedSorts),
        }
    }

    fn include(&mut self, links: &[Role], sup: Role) {
        self.add(Axiom::Subrole(Inclusion {
            links: links.into(),
            sup,
            premise: self.premise,
        }));
    }

    fn property_axiom(&mut self, axiom: &owl::Axiom, sort: Sort) -> Result<(), Gap> {
        use owl::Axiom as A;
        match *axiom {
            A::SubPropertyOf { sup, .. } | A::PropertyChain { sup, .. }
                if matches!(sup, vocab::TOP_OBJECT_PROPERTY | vocab::TOP_DATA_PROPERTY) => {}
            A::SubPropertyOf { sub, sup, .. } => {
                let (sub, sup) = (self.out.role(sub, sort)?, self.out.role(sup, sort)?);
                self.include(&[sub], sup);
            }
            A::PropertyChain { ref chain, .. } if chain.is_empty() => return Err(Gap::Malformed),
            A::PropertyChain { ref chain, sup } => {
                let (links, sup) = (self.roles(chain, sort)?, self.out.role(sup, sort)?);
                self.include(&links, sup);
            }
            A::EquivalentProperties(_, ref members) => {
                for pair in self.roles(members, sort)?.windows(2) {
                    self.include(&[pair[0]], pair[1]);
                    self.include(&[pair[1]], pair[0]);
                }
            }
            A::InverseProperties(a, b) => {
                let (a, b) = (self.out.role(a, sort)?, self.out.role(b, sort)?);
                self.include(&[a], b.inverse());
                self.include(&[b.inverse()], a);
            }
            A::DisjointProperties(_, ref members) => {
                let members = self.roles(&as_set(members), sort)?;
                self.out.mentions.counted.extend(&members);
                self.add(Axiom::DisjointRoles(members));
            }
            A::Domain {
                property, domain, ..
            } => {
                let (role, domain) = (self.out.role(property, sort)?, self.out.class(domain)?);
                let subjects = self.out.concepts.some(role, Concept::TOP);
                self.add(Axiom::Subclass(subjects, domain));
            }
            A::Range {
                property, range, ..
            } => {
                let role = self.out.role(property, sort)?;
                let range = self.out.of_sort(range, sort)?;
                let only = self.out.concepts.only(role, range);
                self.add(Axiom::Subclass(Concept::TOP, only));
            }
            A::Characteristic {
                property,
                characteristic,
                ..
            } => self.characteristic(property, sort, characteristic)?,
            _ => return Err(Gap::Malformed),
        }
        Ok(())
    }

    fn characteristic(
        &mut self,
        property: TermId,
        sort: Sort,
        characteristic: Characteristic,
    ) -> Result<(), Gap> {
        use Characteristic as C;
        let role = match characteristic {
            C::Reflexive | C::Symmetric | C::Transitive => self.out.role(property, sort)?,
            _ => self.out.counted_role(property, sort)?,
        };
        let concepts = &mut self.out.concepts;
        let of_everything = |concept| Axiom::Subclass(Concept::TOP, concept);
        let inclusion = |links, premise| {
            Axiom::Subrole(Inclusion {
                links,
                sup: role,
                premise,
            })
        };
        let axiom = match characteristic {
            C::Functional => of_everything(concepts.at_most(1, role, Concept::TOP)),
            C::InverseFunctional => {
                of_everything(concepts.at_most(1, role.inverse(), Concept::TOP))
            }
            C::Reflexive => of_everything(concepts.has_self(role)),
            C::Irreflexive => of_everything(!concepts.has_self(role)),
            C::Symmetric => inclusion(smallvec![role.inverse()], self.premise),
            C::Transitive => inclusion(smallvec![role, role], self.premise),
            C::Asymmetric => Axiom::DisjointRoles(vec![role, role.inverse()]),
        };
        self.add(axiom);
        Ok(())
    }

    fn assertion(&mut self, axiom: &owl::Axiom) -> Result<(), Gap> {
        use owl::Axiom as A;
        let out = &mut *self.out;
        let assertion = match *axiom {
            A::ClassAssertion { individual, class } => {
                Assertion::Member(out.individual(individual)?, out.class(class)?)
            }
            A::SameIndividual(ref members) => {
                let mut nominals = Vec::new();
                for &member in members {
                    nominals.push(out.value(member, Sort::Object)?);
                }
                let first = out.individual(*members.first().ok_or(Gap::Malformed)?)?;
                Assertion::Member(first, out.concepts.and(nominals))
            }
            A::DifferentIndividuals(ref members) => {
                let members = as_set(members)
                    .into_iter()
                    .map(|member| out.individual(member));
                Assertion::Different(members.collect::<Result<_, _>>()?)
            }
            A::PropertyAssertion(fact) | A::NegativeAssertion(fact) => {
                let sort = match fact.kind {
                    PropertyKind::Data => Sort::Data,
                    _ => Sort::Object,
                };
                let subject = out.individual(fact.subject)?;
                let role = out.role(fact.property, sort)?;
                let is_negative = matches!(axiom, A::NegativeAssertion(_));
                if sort == Sort::Object && !is_negative {
                    Assertion::Related(subject, role, out.individual(fact.value)?)
                } else {
                    let value = out.value(fact.value, sort)?;
                    let has_value = out.concepts.some(role, value);
                    Assertion::Member(subject, if is_negative { !has_value } else { has_value })
                }
            }
            _ => return Err(Gap::Malformed),
        };
        self.add(Axiom::Assertion(assertion));
        Ok(())
    }
}

/// A pair may name one term twice, and so set it against itself. A longer list is a set.
fn as_set(members: &[TermId]) -> Vec<TermId> {
    let mut members = members.to_vec();
    if members.len() > 2 {
        dedup(&mut members);
    }
    members
}

fn dedup(members: &mut Vec<TermId>) {
    let mut seen = foldhash::HashSet::default();
    members.retain(|&member| seen.insert(member));
}
