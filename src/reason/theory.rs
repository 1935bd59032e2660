//! Reads statements as EL axioms. Of an axiom outside EL it keeps consequences only.

use super::concepts::{Concept, ConceptId, Concepts};
use super::roles::{Chain, Inclusion, RoleId, Roles};
use super::translate::Translator;
use super::{Claim, Entity, Premise};
use crate::rdf::{Kinds, Ontology, Statement, TermId, owl, vocab};

/// `sub ⊑ sup`. With no premise, it holds by the meaning of the expressions.
#[derive(Clone, Copy, Debug)]
pub(super) struct Axiom {
    pub(super) sub: ConceptId,
    pub(super) sup: ConceptId,
    pub(super) premise: Option<Premise>,
}

#[derive(Debug)]
pub(super) struct Theory {
    pub(super) concepts: Concepts,
    pub(super) roles: Roles,
    pub(super) axioms: Vec<Axiom>,
    /// The subsumptions that make up the claim, if one was given.
    pub(super) goals: Vec<(ConceptId, ConceptId)>,
    /// How many premises say more than the axioms do.
    pub(super) beyond: usize,
}

impl Theory {
    pub(super) fn read(ontology: &Ontology, premises: &[Premise], claim: Option<Claim>) -> Self {
        let mut reader = Reader {
            ontology,
            out: Translator::new(ontology),
            reflexive: Vec::new(),
        };
        let mut beyond = 0;
        for &premise in premises {
            reader.out.is_exact = true;
            reader.statement(premise.statement(ontology), premise);
            beyond += usize::from(!reader.out.is_exact);
        }
        let Reader {
            mut out, reflexive, ..
        } = reader;
        let goals = match claim {
            None => Vec::new(),
            Some(Claim::Fails(entity)) => {
                vec![(
                    out.concepts.intern(Concept::Atom(entity)),
                    ConceptId::BOTTOM,
                )]
            }
            Some(Claim::Subclass(sub, sup)) => vec![(out.class(sub), out.class(sup))],
            Some(Claim::Equivalent(a, b)) => {
                vec![(out.class(a), out.class(b)), (out.class(b), out.class(a))]
            }
        };
        let Translator {
            concepts,
            mut roles,
            axioms,
            ..
        } = out;
        roles.make_reflexive(&reflexive);
        Self {
            concepts,
            roles,
            axioms,
            goals,
            beyond,
        }
    }

    /// Whether anything is said of `owl:Thing`.
    pub(super) fn constrains_top(&self) -> bool {
        self.axioms.iter().any(|axiom| axiom.sub == ConceptId::TOP)
    }
}

/// The sorts of statement that have a logical meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    Class,
    Property,
    Individual,
}

impl Sort {
    /// `None` for a declaration, an annotation, or a part of an expression.
    pub(super) fn of(statement: &Statement, ontology: &Ontology) -> Option<Self> {
        let Ontology { terms, kinds, .. } = ontology;
        let &Statement {
            subject,
            predicate,
            object,
            ..
        } = statement;
        let is_logical = |property| !kinds.is(property, Kinds::ANNOTATION_PROPERTY);
        let (sort, counts) = match predicate {
            _ if !predicate.is_builtin() => {
                let kind = if terms.is_literal(object) {
                    Kinds::DATA_PROPERTY
                } else {
                    Kinds::OBJECT_PROPERTY
                };
                return (kinds.is(predicate, kind) && is_logical(predicate))
                    .then_some(Self::Individual);
            }
            vocab::SUBCLASS_OF
            | vocab::EQUIVALENT_CLASS
            | vocab::DISJOINT_WITH
            | vocab::DISJOINT_UNION_OF
            | vocab::MEMBERS
            | vocab::DISTINCT_MEMBERS
            | vocab::HAS_KEY => (Self::Class, true),
            vocab::SUBPROPERTY_OF | vocab::EQUIVALENT_PROPERTY | vocab::INVERSE_OF => {
                (Self::Property, is_logical(subject) && is_logical(object))
            }
            vocab::DOMAIN
            | vocab::RANGE
            | vocab::PROPERTY_CHAIN_AXIOM
            | vocab::PROPERTY_DISJOINT_WITH => (Self::Property, is_logical(subject)),
            vocab::SAME_AS | vocab::DIFFERENT_FROM => (Self::Individual, true),
            vocab::TYPE => match object {
                vocab::TRANSITIVE_PROPERTY
                | vocab::REFLEXIVE_PROPERTY
                | vocab::IRREFLEXIVE_PROPERTY
                | vocab::SYMMETRIC_PROPERTY
                | vocab::ASYMMETRIC_PROPERTY
                | vocab::FUNCTIONAL_PROPERTY
                | vocab::INVERSE_FUNCTIONAL_PROPERTY => (Self::Property, is_logical(subject)),
                vocab::NOTHING | vocab::NEGATIVE_PROPERTY_ASSERTION => (Self::Individual, true),
                _ => (Self::Individual, !object.is_builtin()),
            },
            // OWL 1 defines a class by putting the constructor on its name.
            _ => (
                Self::Class,
                owl::is_constructor(predicate) && terms.is_iri(subject),
            ),
        };
        (counts && (owl::is_constraint(predicate) || !terms.is_literal(object))).then_some(sort)
    }
}

struct Reader<'a> {
    ontology: &'a Ontology,
    out: Translator<'a>,
    reflexive: Vec<(RoleId, Premise)>,
}

impl Reader<'_> {
    fn statement(&mut self, statement: &Statement, premise: Premise) {
        let understood = match Sort::of(statement, self.ontology) {
            Some(Sort::Class) => self.class_axiom(statement, premise),
            Some(Sort::Property) => self.property_axiom(statement, premise),
            Some(Sort::Individual) => self.assertion(statement, premise),
            None => Some(()),
        };
        self.out.is_exact &= understood.is_some();
    }

    fn subclass(&mut self, sub: ConceptId, sup: ConceptId, premise: Premise) {
        self.out.axioms.push(Axiom {
            sub,
            sup,
            premise: Some(premise),
        });
    }

    fn equivalent(&mut self, a: ConceptId, b: ConceptId, premise: Premise) {
        self.subclass(a, b, premise);
        self.subclass(b, a, premise);
    }

    fn disjoint(&mut self, a: ConceptId, b: ConceptId, premise: Premise) {
        let both = self.out.concepts.and(a, b);
        self.subclass(both, ConceptId::BOTTOM, premise);
    }

    /// Keeps the two halves of the list apart, and so on within each, which takes a linear number of
    /// axioms where pairs would take a square. Returns a class that holds all the members.
    fn all_disjoint(&mut self, members: &[ConceptId], premise: Premise) -> ConceptId {
        match members {
            [] => ConceptId::BOTTOM,
            &[only] => only,
            _ => {
                let halves = <[_; 2]>::from(members.split_at(members.len() / 2));
                let [left, right] = halves.map(|half| self.all_disjoint(half, premise));
                self.disjoint(left, right, premise);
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

    /// The distinct members of a list.
    fn members(&mut self, list: TermId, are_classes: bool) -> Option<Vec<ConceptId>> {
        let member = |term| {
            if are_classes {
                self.out.class(term)
            } else {
                self.out.value(term)
            }
        };
        let mut members: Vec<ConceptId> = self
            .ontology
            .graph
            .list(list)?
            .into_iter()
            .map(member)
            .collect();
        members.sort_unstable();
        members.dedup();
        Some(members)
    }

    /// `None`, here and below, if the statement is malformed or says more than the axioms that it adds.
    fn class_axiom(&mut self, statement: &Statement, premise: Premise) -> Option<()> {
        let graph = &self.ontology.graph;
        let &Statement {
            subject,
            predicate,
            object,
            ..
        } = statement;
        match predicate {
            vocab::SUBCLASS_OF | vocab::EQUIVALENT_CLASS | vocab::DISJOINT_WITH => {
                let [a, b] = [subject, object].map(|term| self.out.class(term));
                match predicate {
                    vocab::SUBCLASS_OF => self.subclass(a, b, premise),
                    vocab::EQUIVALENT_CLASS => self.equivalent(a, b, premise),
                    _ => self.disjoint(a, b, premise),
                }
            }
            vocab::DISJOINT_UNION_OF => {
                let (class, members) = (self.out.class(subject), self.members(object, true)?);
                let union = self.all_disjoint(&members, premise);
                self.equivalent(union, class, premise);
                self.out.is_exact &= members.len() < 2;
            }
            vocab::MEMBERS | vocab::DISTINCT_MEMBERS => {
                let are_classes = graph.has_type(subject, vocab::ALL_DISJOINT_CLASSES);
                if !are_classes && !graph.has_type(subject, vocab::ALL_DIFFERENT) {
                    return None;
                }
                let members = self.members(object, are_classes)?;
                self.all_disjoint(&members, premise);
            }
            vocab::HAS_KEY => return None,
            _ => {
                let (class, definition) = (self.out.class(subject), self.out.definition(subject)?);
                self.equivalent(class, definition, premise);
            }
        }
        Some(())
    }

    fn property_axiom(&mut self, statement: &Statement, premise: Premise) -> Option<()> {
        let &Statement {
            subject,
            predicate,
            object,
            ..
        } = statement;
        let role = self.out.role(subject);
        let inclusion = |sub, sup| Inclusion {
            sub,
            sup,
            premise,
            skipped: None,
        };
        match (predicate, object) {
            (vocab::SUBPROPERTY_OF | vocab::EQUIVALENT_PROPERTY, _) => {
                let other = self.out.role(object);
                self.out.roles.include(inclusion(role, other));
                if predicate == vocab::EQUIVALENT_PROPERTY {
                    self.out.roles.include(inclusion(other, role));
                }
            }
            (vocab::PROPERTY_CHAIN_AXIOM, _) => {
                let steps = self.ontology.graph.list(object)?;
                let steps: Vec<RoleId> =
                    steps.into_iter().map(|step| self.out.role(step)).collect();
                let (&(mut first), rest) = steps.split_first()?;
                if rest.is_empty() {
                    self.out.roles.include(inclusion(first, role));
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
                        premise,
                    });
                    first = sup;
                }
            }
            (vocab::DOMAIN, _) => {
                let (domain, class) = (self.out.domain(role), self.out.class(object));
                self.subclass(domain, class, premise);
            }
            (vocab::RANGE, _) => {
                let (range, class) = (self.out.range(role), self.out.class(object));
                self.subclass(range, class, premise);
            }
            (vocab::INVERSE_OF, _) | (vocab::TYPE, vocab::SYMMETRIC_PROPERTY) => {
                let inverse = if predicate == vocab::TYPE {
                    role
                } else {
                    self.out.role(object)
                };
                for (one, other) in [(role, inverse), (inverse, role)] {
                    let (domain, range) = (self.out.domain(one), self.out.range(other));
                    self.equivalent(domain, range, premise);
                }
                // `inverse p` within an axiom is counted with that axiom.
                self.out.is_exact = self.ontology.terms.is_blank(subject);
            }
            (vocab::TYPE, vocab::TRANSITIVE_PROPERTY) => {
                self.out.roles.add_chain(Chain {
                    first: role,
                    second: role,
                    sup: role,
                    premise,
                });
            }
            (vocab::TYPE, vocab::REFLEXIVE_PROPERTY) => {
                let range = self.out.range(role);
                self.subclass(ConceptId::TOP, range, premise);
                self.reflexive.push((role, premise));
            }
            _ => return None,
        }
        Some(())
    }

    fn assertion(&mut self, statement: &Statement, premise: Premise) -> Option<()> {
        let &Statement {
            subject,
            predicate,
            object,
            ..
        } = statement;
        if (predicate, object) == (vocab::TYPE, vocab::NEGATIVE_PROPERTY_ASSERTION) {
            let part = |predicate| self.ontology.graph.object(subject, predicate);
            let (source, property) = (
                part(vocab::SOURCE_INDIVIDUAL)?,
                part(vocab::ASSERTION_PROPERTY)?,
            );
            let target = part(vocab::TARGET_INDIVIDUAL).or_else(|| part(vocab::TARGET_VALUE))?;
            let denied = Concept::Some(self.out.role(property), self.out.value(target));
            let (source, denied) = (self.out.value(source), self.out.concepts.intern(denied));
            self.disjoint(source, denied, premise);
            return Some(());
        }
        let individual = self
            .out
            .concepts
            .intern(Concept::Atom(Entity::Individual(subject)));
        let other = if predicate == vocab::TYPE {
            self.out.class(object)
        } else {
            self.out.value(object)
        };
        match predicate {
            vocab::TYPE => self.subclass(individual, other, premise),
            vocab::SAME_AS => self.equivalent(individual, other, premise),
            vocab::DIFFERENT_FROM => self.disjoint(individual, other, premise),
            _ => {
                let role = self.out.role(predicate);
                let (link, range) = (
                    self.out.concepts.intern(Concept::Link(role, other)),
                    self.out.range(role),
                );
                self.subclass(individual, link, premise);
                self.subclass(other, range, premise);
            }
        }
        Some(())
    }
}
