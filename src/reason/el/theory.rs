//! Turns OWL axioms into inclusions between EL concepts. Of an axiom outside EL it keeps consequences only.

use foldhash::HashMap;

use super::concepts::{Concept, ConceptId, Concepts};
use super::roles::{Chain, Inclusion, RoleId, Roles};
use super::translate::{Axiom, Translator};
use crate::owl::{self, Assertion, Characteristic, Decoder, Sort};
use crate::rdf::{Ontology, TermId};
use crate::reason::{Claim, Entity, Premise};

#[derive(Debug)]
pub(super) struct Theory {
    pub(super) concepts: Concepts,
    pub(super) roles: Roles,
    pub(super) axioms: Vec<Axiom>,
    /// The subsumptions that make up the claim, if one was given.
    pub(super) goals: Vec<(ConceptId, ConceptId)>,
    /// The premises that say more than the axioms do, or more than the rules draw from them.
    pub(super) beyond: Vec<Premise>,
    properties: HashMap<TermId, RoleId>,
}

impl Theory {
    pub(super) fn read(ontology: &Ontology, premises: &[Premise], claim: Option<Claim>) -> Self {
        let mut out = Translator::new(ontology.into());
        let mut reflexive = Vec::new();
        let mut beyond = Vec::new();
        let mut ranged = Vec::new();
        for &premise in premises {
            out.is_exact = true;
            match Decoder::from(ontology).axiom(premise.statement(ontology)) {
                Ok(Some(axiom)) => Reader {
                    out: &mut out,
                    reflexive: &mut reflexive,
                    ranged: &mut ranged,
                    premise,
                }
                .axiom(&axiom),
                _ => out.is_exact = false,
            }
            if !out.is_exact {
                beyond.push(premise);
            }
        }
        if claim.is_none() {
            beyond.extend(out.roles.chains_below(&ranged));
            beyond.sort_unstable();
            beyond.dedup();
        }

        let goals = match claim {
            None => Vec::new(),
            Some(Claim::Fails(entity)) => vec![(
                out.concepts.intern(Concept::Atom(entity)),
                ConceptId::BOTTOM,
            )],
            Some(Claim::Subclass(sub, sup)) => vec![(out.class(sub), out.class(sup))],
            Some(Claim::Equivalent(a, b)) => {
                vec![(out.class(a), out.class(b)), (out.class(b), out.class(a))]
            }
        };
        let Translator {
            concepts,
            mut roles,
            axioms,
            properties,
            ..
        } = out;
        roles.make_reflexive(&reflexive);
        Self {
            concepts,
            roles,
            axioms,
            goals,
            beyond,
            properties,
        }
    }

    /// For each declared property, in the order of the roles, whatever has a value for it.
    pub(super) fn subjects_of_properties(
        &mut self,
        ontology: &Ontology,
    ) -> Vec<(TermId, ConceptId)> {
        let is_declared =
            |name: TermId| !name.is_builtin() && Sort::of_values(ontology.kinds.of(name)).is_some();
        let properties = self.properties.iter().map(|(&name, &role)| (role, name));
        let mut properties: Vec<_> = properties
            .filter(|&(_, name)| is_declared(name) && ontology.terms.is_iri(name))
            .collect();
        properties.sort_unstable();
        let mut subjects = |role| self.concepts.intern(Concept::Some(role, ConceptId::TOP));
        properties
            .into_iter()
            .map(|(role, name)| (name, subjects(role)))
            .collect()
    }

    /// Whether anything is said of `owl:Thing`.
    pub(super) fn constrains_top(&self) -> bool {
        self.axioms.iter().any(|axiom| axiom.sub == ConceptId::TOP)
    }
}

/// Adds what one premise says.
struct Reader<'r, 'a> {
    out: &'r mut Translator<'a>,
    reflexive: &'r mut Vec<(RoleId, Premise)>,
    /// The roles that have a range.
    ranged: &'r mut Vec<RoleId>,
    premise: Premise,
}

impl<'a> Reader<'_, 'a> {
    fn axiom(&mut self, axiom: &owl::Axiom) {
        use owl::Axiom as A;
        match *axiom {
            A::SubClassOf { sub, sup } => {
                let (sub, sup) = (self.out.class(sub), self.out.class(sup));
                self.subclass(sub, sup);
            }
            A::EquivalentClasses(ref members) => self.all_equivalent(members, Translator::class),
            A::DatatypeDefinition { datatype, range } => {
                self.all_equivalent(&[datatype, range], Translator::class);
                self.out.is_exact = false;
            }
            A::Definition {
                name,
                ref expression,
            } => {
                let (class, definition) =
                    (self.out.class(name), self.out.definition(name, expression));
                self.equivalent(class, definition);
            }
            A::DisjointClasses(ref members) => self.apart(members, Translator::class),
            A::DisjointUnion { class, ref members } => {
                let class = self.out.class(class);
                let members = self.distinct(members, Translator::class);
                let union = self.all_disjoint(&members);
                self.equivalent(union, class);
                self.out.is_exact &= members.len() < 2;
            }

            A::SubPropertyOf { sub, sup, .. } => {
                let (sub, sup) = (self.out.role(sub), self.out.role(sup));
                self.subrole(sub, sup);
            }
            A::EquivalentProperties(_, ref members) => {
                for pair in members.windows(2) {
                    let (a, b) = (self.out.role(pair[0]), self.out.role(pair[1]));
                    self.subrole(a, b);
                    self.subrole(b, a);
                }
            }
            A::PropertyChain { ref chain, sup } => self.chain(chain, sup),
            A::InverseProperties(a, b) => {
                let (a, b) = (self.out.role(a), self.out.role(b));
                self.out.inverses(a, b, Some(self.premise));
            }
            A::Domain {
                property, domain, ..
            } => {
                let role = self.out.role(property);
                let (subjects, class) = (self.out.domain(role), self.out.class(domain));
                self.subclass(subjects, class);
            }
            A::Range {
                property, range, ..
            } => {
                let role = self.out.role(property);
                self.ranged.push(role);
                let (values, class) = (self.out.range(role), self.out.class(range));
                self.subclass(values, class);
            }
            A::Characteristic {
                property,
                characteristic,
                ..
            } => self.characteristic(property, characteristic),

            A::ClassAssertion { individual, class } => {
                let (individual, class) = (self.out.value(individual), self.out.class(class));
                self.subclass(individual, class);
            }
            A::SameIndividual(ref members) => self.all_equivalent(members, Translator::value),
            A::DifferentIndividuals(ref members) => self.apart(members, Translator::value),
            A::PropertyAssertion(assertion) => self.assertion(assertion),
            A::NegativeAssertion(Assertion {
                property,
                subject,
                value,
                ..
            }) => {
                let denied = Concept::Some(self.out.role(property), self.out.value(value));
                let (subject, denied) = (self.out.value(subject), self.out.concepts.intern(denied));
                self.disjoint(subject, denied);
                self.out.is_exact = false;
            }

            A::Declaration(..) => {}
            A::HasKey { .. } | A::DisjointProperties(..) | A::Rule(_) => self.out.is_exact = false,
        }
    }

    fn subclass(&mut self, sub: ConceptId, sup: ConceptId) {
        self.out.axioms.push(Axiom {
            sub,
            sup,
            premise: Some(self.premise),
        });
    }

    fn equivalent(&mut self, a: ConceptId, b: ConceptId) {
        self.subclass(a, b);
        self.subclass(b, a);
    }

    fn disjoint(&mut self, a: ConceptId, b: ConceptId) {
        let both = self.out.concepts.and(a, b);
        self.subclass(both, ConceptId::BOTTOM);
    }

    fn all_equivalent(&mut self, members: &[TermId], concept: ToConcept<'a>) {
        for pair in members.windows(2) {
            let (a, b) = (concept(self.out, pair[0]), concept(self.out, pair[1]));
            self.equivalent(a, b);
        }
    }

    /// A pair may name one class twice, and so say that it is empty. A longer list is a set.
    fn apart(&mut self, members: &[TermId], concept: ToConcept<'a>) {
        if let &[a, b] = members {
            let (a, b) = (concept(self.out, a), concept(self.out, b));
            self.disjoint(a, b);
        } else {
            let members = self.distinct(members, concept);
            self.all_disjoint(&members);
        }
    }

    fn distinct(&mut self, members: &[TermId], concept: ToConcept<'a>) -> Vec<ConceptId> {
        let mut members: Vec<ConceptId> = members
            .iter()
            .map(|&member| concept(self.out, member))
            .collect();
        members.sort_unstable();
        members.dedup();
        members
    }

    /// Keeps the two halves of the list apart, and so on within each, which takes a linear number of
    /// axioms where pairs would take a square. Returns a class that holds all the members.
    fn all_disjoint(&mut self, members: &[ConceptId]) -> ConceptId {
        match members {
            [] => ConceptId::BOTTOM,
            &[only] => only,
            _ => {
                let (left, right) = members.split_at(members.len() / 2);
                let (left, right) = (self.all_disjoint(left), self.all_disjoint(right));
                self.disjoint(left, right);
                let union = self.out.concepts.fresh();
                self.out.axioms.extend([left, right].map(|sub| Axiom {
                    sub,
                    sup: union,
                    premise: None,
                }));
                union
            }
        }
    }

    fn subrole(&mut self, sub: RoleId, sup: RoleId) {
        self.out.roles.include(Inclusion {
            sub,
            sup,
            premise: self.premise,
            skipped: None,
        });
    }

    /// A long chain is cut into chains of two, through fresh roles.
    fn chain(&mut self, chain: &[TermId], sup: TermId) {
        let role = self.out.role(sup);
        let steps: Vec<RoleId> = chain.iter().map(|&step| self.out.role(step)).collect();
        let Some((&(mut first), rest)) = steps.split_first() else {
            self.out.is_exact = false;
            return;
        };
        if rest.is_empty() {
            self.subrole(first, role);
        }
        for (index, &second) in rest.iter().enumerate() {
            let sup = if index + 1 == rest.len() {
                role
            } else {
                self.out.roles.fresh()
            };
            self.out.roles.add_chain(Chain {
                first,
                second,
                sup,
                premise: self.premise,
            });
            first = sup;
        }
    }

    fn characteristic(&mut self, property: TermId, characteristic: Characteristic) {
        let (role, premise) = (self.out.role(property), self.premise);
        match characteristic {
            Characteristic::Symmetric => self.out.inverses(role, role, Some(premise)),
            Characteristic::Transitive => {
                self.out.roles.add_chain(Chain {
                    first: role,
                    second: role,
                    sup: role,
                    premise,
                });
            }
            Characteristic::Reflexive => {
                let values = self.out.range(role);
                self.subclass(ConceptId::TOP, values);
                self.reflexive.push((role, premise));
            }
            _ => self.out.is_exact = false,
        }
    }

    fn assertion(
        &mut self,
        Assertion {
            property,
            subject,
            value,
            ..
        }: Assertion,
    ) {
        let subject = self
            .out
            .concepts
            .intern(Concept::Atom(Entity::Individual(subject)));
        let (value, role) = (self.out.value(value), self.out.role(property));
        let (link, values) = (
            self.out.concepts.intern(Concept::Link(role, value)),
            self.out.range(role),
        );
        self.subclass(subject, link);
        self.subclass(value, values);
    }
}

/// [`Translator::class`] or [`Translator::value`].
type ToConcept<'a> = fn(&mut Translator<'a>, TermId) -> ConceptId;
