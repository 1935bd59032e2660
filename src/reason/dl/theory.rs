//! Some premises, made ready for the tableau.

use foldhash::{HashMap, HashSet};

use super::absorb::{Absorber, Rules};
use super::axioms::{Assertion, Axiom, Reader};
use super::concepts::{Concept, Concepts, Individual, Shape};
use super::roles::{Inclusion, Role, Roles};
use super::translate::Translator;
use crate::owl::values::ValueSet;
use crate::owl::{Decoder, Sort};
use crate::rdf::{Ontology, TermId, vocab};
use crate::reason::{Entity, Gap, Premise};
use crate::source::narrow;

#[derive(Debug)]
pub(super) struct Key {
    pub(super) class: Concept,
    pub(super) roles: Vec<Role>,
    pub(super) premise: Premise,
}

#[derive(Debug)]
pub(in crate::reason) struct Theory {
    pub(super) concepts: Concepts,
    pub(super) roles: Roles,
    pub(super) rules: Rules,
    pub(super) value_sets: Vec<ValueSet>,
    pub(super) axioms: Vec<(Axiom, Premise)>,
    /// What the translation itself says of individuals.
    pub(super) added_assertions: Vec<Assertion>,
    pub(super) keys: Vec<Key>,
    /// Each marker that means: has this named individual as a value of this role.
    pub(super) key_values: HashMap<Concept, (Role, Individual)>,
    pub(super) properties: Vec<(TermId, Sort)>,
    pub(super) individuals: Vec<TermId>,
    /// The individuals that have an IRI. Keys apply to these alone.
    pub(super) named: Vec<Individual>,
    /// Whether a member of a class can lead to an individual.
    pub(super) has_nominals: bool,
    /// The premises that were used in part or not at all.
    pub(in crate::reason) gaps: Vec<(Premise, Gap)>,
}

impl Theory {
    /// All ids follow the order of `premises`.
    /// `None` if the hierarchy of properties is too deep to hold.
    pub(in crate::reason) fn read(ontology: &Ontology, premises: &[Premise]) -> Option<Self> {
        let decoder = Decoder::from(ontology);
        let mut out = Translator::new(decoder);
        let mut axioms = Vec::with_capacity(premises.len());
        let mut gaps = Vec::new();
        let (mut counted, mut opaque) = (Vec::new(), Vec::new());

        for &premise in premises {
            let before = axioms.len();
            let mut reader = Reader {
                out: &mut out,
                axioms: &mut axioms,
                premise,
            };
            let outcome = match decoder.axiom(premise.statement(ontology)) {
                Ok(Some(axiom)) => reader.axiom(axiom),
                _ => Err(Gap::Malformed),
            };
            if let Err(gap) = outcome {
                axioms.truncate(before);
                gaps.push((premise, gap));
            }
            counted.extend(out.mentions.counted.drain(..).map(|role| (role, premise)));
            opaque.extend(out.mentions.opaque.drain(..).map(|term| (term, premise)));
        }

        let mut built_in = BuiltIn::of(&mut out, &axioms);
        let (mut inclusions, mut disjoint) = (std::mem::take(&mut built_in.inclusions), Vec::new());
        let mut defined = HashSet::default();
        for (axiom, _) in &axioms {
            match axiom {
                Axiom::Subrole(inclusion) => inclusions.push(inclusion.clone()),
                Axiom::DisjointRoles(members) => disjoint.push(members.clone()),
                Axiom::Datatype(name, _) => _ = defined.insert(out.concepts[*name]),
                _ => {}
            }
        }
        let sorts = out.properties.iter().map(|&(_, sort)| sort).collect();
        let roles = Roles::new(sorts, &inclusions, &disjoint)?;

        gaps.extend(
            roles
                .irregular
                .iter()
                .map(|&premise| (premise, Gap::Irregular)),
        );
        counted.retain(|&(role, _)| roles.is_composite(role));
        gaps.extend(
            counted
                .iter()
                .map(|&(_, premise)| (premise, Gap::NotSimple)),
        );
        opaque.retain(|&(term, _)| !defined.contains(&Shape::Datatype(term)));
        gaps.extend(opaque.iter().map(|&(_, premise)| (premise, Gap::Datatype)));
        let mut seen = HashSet::default();
        gaps.retain(|&(premise, _)| seen.insert(premise));

        let has_nominals = built_in.has_hub || mentions_nominal(&out.concepts, &axioms);
        let named = (0..).map(Individual).zip(&out.individuals);
        let named = named.filter(|&(_, &term)| ontology.terms.is_iri(term) && !term.is_builtin());
        let mut theory = Self {
            named: named.map(|(individual, _)| individual).collect(),
            concepts: out.concepts,
            roles,
            rules: Rules::default(),
            value_sets: out.value_sets,
            axioms,
            added_assertions: Vec::new(),
            keys: Vec::new(),
            key_values: HashMap::default(),
            properties: out.properties,
            individuals: out.individuals,
            has_nominals,
            gaps,
        };
        theory.absorb(&built_in.of_everything);
        Some(theory)
    }

    fn absorb(&mut self, of_everything: &[Concept]) {
        // The tableau looks these up by individual.
        for individual in (0..narrow(self.individuals.len())).map(Individual) {
            self.concepts.nominal(individual);
        }
        let mut absorber = Absorber::new(&mut self.concepts, &self.roles);
        for &concept in of_everything {
            absorber.subclass(Concept::TOP, concept, None);
        }

        let mut key_roles = Vec::new();
        for &(ref axiom, premise) in &self.axioms {
            match *axiom {
                Axiom::Subclass(sub, sup) => absorber.subclass(sub, sup, Some(premise)),
                Axiom::Datatype(name, range) => {
                    absorber.imply(name, range, Some(premise));
                    absorber.imply(!name, !range, Some(premise));
                }
                Axiom::Assertion(Assertion::Member(_, concept)) => absorber.expect(concept),
                Axiom::Key(class, ref roles) => {
                    if let Some(choice) = absorber.make_visible(class) {
                        absorber.expect(choice);
                        let of_each = self.named.iter().map(|&one| Assertion::Member(one, choice));
                        self.added_assertions.extend(of_each);
                    }
                    key_roles.extend(roles.iter().filter(|&&role| !self.roles.is_data(role)));
                    let roles = roles.clone();
                    self.keys.push(Key {
                        class,
                        roles,
                        premise,
                    });
                }
                _ => {}
            }
        }

        // A value may be implied by a chain, so each individual tells those that have it as one.
        key_roles.sort_unstable();
        key_roles.dedup();
        for role in key_roles {
            for &individual in &self.named {
                let marker = absorber.concepts.marker();
                let back = absorber.concepts.only(Role::inverse(role), marker);
                self.key_values.insert(marker, (role, individual));
                self.added_assertions
                    .push(Assertion::Member(individual, back));
            }
        }
        self.rules = absorber.finish();
    }

    /// What is said of everything holds of a class that no axiom names, too.
    pub(in crate::reason) fn add_classes(
        &mut self,
        ontology: &Ontology,
        classes: impl Iterator<Item = TermId>,
    ) {
        let mut new: Vec<TermId> = classes
            .filter(|&name| !name.is_builtin() && self.class(name).is_none())
            .collect();
        new.sort_unstable_by_key(|&name| ontology.terms.text(name));
        for name in new {
            self.concepts.class(name);
        }
    }

    pub(super) fn class(&self, name: TermId) -> Option<Concept> {
        match name {
            vocab::THING => Some(Concept::TOP),
            _ => self.concepts.find(Shape::Class(name)),
        }
    }

    /// The role of a property that is declared, or used, as one sort.
    pub(super) fn role(&self, name: TermId) -> Option<Role> {
        let number = self
            .properties
            .iter()
            .position(|&(other, _)| other == name)?;
        Some(Role::of_property(number))
    }

    /// The named classes that a class is stated to be below, alone or in a conjunction.
    pub(super) fn stated_parents(&self, class: Concept) -> impl Iterator<Item = Concept> {
        let conclusions = self.rules.of(class).implies.iter();
        let conjuncts = conclusions.flat_map(|one| match self.concepts[one.concept] {
            Shape::And(operands) => self.concepts.operands(operands),
            _ => std::slice::from_ref(&one.concept),
        });
        conjuncts
            .copied()
            .filter(|&conjunct| matches!(self.concepts[conjunct], Shape::Class(_)))
    }

    pub(super) fn has_top_property(&self) -> bool {
        self.properties
            .contains(&(vocab::TOP_OBJECT_PROPERTY, Sort::Object))
    }

    /// The roles of the properties that are declared as one sort, and are not built in.
    pub(super) fn declared_properties<'t>(
        &'t self,
        ontology: &'t Ontology,
    ) -> impl Iterator<Item = (Entity, Role)> {
        let properties = self.properties.iter().enumerate();
        let declared = properties.filter(|&(_, &(term, sort))| {
            !term.is_builtin() && Sort::of_values(ontology.kinds.of(term)) == Some(sort)
        });
        declared.map(|(number, &(term, _))| (Entity::Property(term), Role::of_property(number)))
    }
}

/// What the top and bottom properties mean.
#[derive(Default)]
struct BuiltIn {
    of_everything: Vec<Concept>,
    inclusions: Vec<Inclusion>,
    has_hub: bool,
}

impl BuiltIn {
    fn of(out: &mut Translator<'_>, axioms: &[(Axiom, Premise)]) -> Self {
        let mut built_in = Self::default();
        for (number, (term, _)) in out.properties.clone().into_iter().enumerate() {
            let role = Role::of_property(number);
            match term {
                vocab::BOTTOM_OBJECT_PROPERTY | vocab::BOTTOM_DATA_PROPERTY => {
                    let none = out.concepts.only(role, Concept::BOTTOM);
                    built_in.of_everything.push(none);
                }
                vocab::TOP_OBJECT_PROPERTY => {
                    // Everything is linked to one hub, and so through it to everything.
                    let (Ok(hub), Some(&(_, premise))) =
                        (out.value(term, Sort::Object), axioms.first())
                    else {
                        continue;
                    };
                    out.properties.push((vocab::NOTHING, Sort::Object));
                    let link = Role::of_property(out.properties.len() - 1);
                    built_in.of_everything.push(out.concepts.some(link, hub));
                    built_in.inclusions.push(Inclusion {
                        links: [link, link.inverse()].into(),
                        sup: role,
                        premise,
                    });
                    built_in.has_hub = true;
                }
                _ => {}
            }
        }
        built_in
    }
}

/// Whether some subclass axiom names an individual.
fn mentions_nominal(concepts: &Concepts, axioms: &[(Axiom, Premise)]) -> bool {
    // The parts of a concept are interned before it.
    let mut mentions = Vec::with_capacity(concepts.len());
    for (concept, shape) in concepts.iter() {
        let of = |part: Concept| mentions[part.index()];
        mentions.push(match shape {
            Shape::Nominal(_) => true,
            Shape::Negation => of(!concept),
            Shape::And(operands) | Shape::Or(operands) => {
                concepts.operands(operands).iter().copied().any(of)
            }
            Shape::Only(_, filler) => of(filler),
            Shape::AtLeast(counted) | Shape::AtMost(counted) => of(counted.filler),
            _ => false,
        });
    }
    axioms.iter().any(|(axiom, _)| match *axiom {
        Axiom::Subclass(sub, sup) => mentions[sub.index()] || mentions[sup.index()],
        _ => false,
    })
}
