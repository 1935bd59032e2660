//! Finds the classes and properties on which an axiom outside EL can have any bearing.
//!
//! An axiom says nothing while some name on its left is empty, so it bears on a class only if the
//! class leads to that name. This is an upper bound of the locality modules of Cuenca Grau and
//! others, for all names at once. For the other names, the EL saturation is complete.

use std::collections::VecDeque;

use foldhash::HashSet;
use smallvec::{SmallVec, smallvec};

use super::axioms::{Assertion, Axiom};
use super::concepts::{Concept, Shape};
use super::roles::Role;
use super::theory::Theory;
use crate::rdf::Adjacency;
use crate::reason::Premise;
use crate::source::narrow;

/// A class, a property, or one of the two constants.
type Name = u32;
type Names = SmallVec<[Name; 4]>;

/// Every class leads to it.
const THING: Name = 0;
/// All individuals together.
const INDIVIDUALS: Name = 1;

#[derive(Debug)]
pub(super) struct Reach {
    is_reached: Vec<bool>,
    concept_count: usize,
}

impl Reach {
    pub(super) fn of(theory: &Theory, beyond_el: &HashSet<Premise>) -> Self {
        let mut reach = Self {
            is_reached: vec![false; theory.concepts.len() + theory.roles.len()],
            concept_count: theory.concepts.len(),
        };

        // For each axiom of EL, the names that it needs all of; for each name, the axioms that lead to it.
        let mut needs: Vec<Names> = Vec::new();
        let mut leads_to: Vec<(Name, u32)> = Vec::new();
        let mut pending = Vec::new();
        for (axiom, premise) in &theory.axioms {
            if beyond_el.contains(premise) {
                pending.extend(reach.needs_one_of(theory, axiom));
                continue;
            }
            let (left, right) = reach.sides(theory, axiom);
            leads_to.extend(right.iter().map(|&name| (name, narrow(needs.len()))));
            needs.push(left);
        }
        // The top property relates a member of any class to everything.
        if theory.has_top_property() {
            pending.push(THING);
        }
        let leads_to = Adjacency::new(reach.is_reached.len(), leads_to.iter().copied());

        // An axiom that needs several names waits, since one of them is often reached anyway.
        let mut waiting: VecDeque<&Names> = VecDeque::new();
        loop {
            while let Some(name) = pending.pop() {
                if std::mem::replace(&mut reach.is_reached[name as usize], true) {
                    continue;
                }
                for needed in leads_to[name].iter().map(|&axiom| &needs[axiom as usize]) {
                    match needed[..] {
                        [] => pending.push(THING),
                        [only] => pending.push(only),
                        _ => waiting.push_back(needed),
                    }
                }
            }
            let Some(needed) = waiting.pop_front() else {
                return reach;
            };
            if !needed.iter().any(|&name| reach.has(name)) {
                pending.extend(needed.last());
            }
        }
    }

    fn has(&self, name: Name) -> bool {
        self.is_reached[name as usize] || self.is_reached[THING as usize]
    }

    pub(super) fn is_empty(&self) -> bool {
        !self.is_reached.contains(&true)
    }

    pub(super) fn has_class(&self, class: Concept) -> bool {
        self.has(narrow(class.index()))
    }

    pub(super) fn has_role(&self, role: Role) -> bool {
        self.has(self.name_of(role))
    }

    pub(super) fn has_individuals(&self) -> bool {
        self.has(INDIVIDUALS)
    }

    fn name_of(&self, role: Role) -> Name {
        narrow(self.concept_count + role.forward().index())
    }

    /// The names on the left and on the right of an axiom of EL.
    fn sides(&self, theory: &Theory, axiom: &Axiom) -> (Names, Names) {
        match *axiom {
            Axiom::Subclass(Concept::TOP, range)
                if matches!(theory.concepts[range], Shape::Only(..)) =>
            {
                (self.needs_of(theory, !range), self.names_in(theory, range))
            }
            Axiom::Subclass(sub, sup) => (self.names_in(theory, sub), self.names_in(theory, sup)),
            Axiom::Subrole(ref inclusion) => {
                let links = inclusion.links.iter().map(|&link| self.name_of(link));
                (links.collect(), smallvec![self.name_of(inclusion.sup)])
            }
            Axiom::Assertion(Assertion::Member(_, class)) => {
                (smallvec![INDIVIDUALS], self.names_in(theory, class))
            }
            Axiom::Assertion(Assertion::Related(_, role, _)) => {
                (smallvec![INDIVIDUALS], smallvec![self.name_of(role)])
            }
            _ => (Names::new(), Names::new()),
        }
    }

    /// Each filler comes after its role, so the last name is a rare one.
    fn names_in(&self, theory: &Theory, concept: Concept) -> Names {
        if let Shape::Class(_) = theory.concepts[concept] {
            return smallvec![narrow(concept.index())];
        }
        let (mut names, mut seen) = (Names::new(), HashSet::default());
        let mut pending = VecDeque::from([concept]);
        while let Some(concept) = pending.pop_front() {
            if !seen.insert(concept) {
                continue;
            }
            match theory.concepts[concept] {
                Shape::Class(_) | Shape::Marker => names.push(narrow(concept.index())),
                Shape::Nominal(_) => names.push(INDIVIDUALS),
                Shape::HasSelf(role) => names.push(self.name_of(role)),
                Shape::And(operands) | Shape::Or(operands) => {
                    pending.extend(theory.concepts.operands(operands));
                }
                Shape::Only(..) | Shape::Negation => pending.push_back(!concept),
                Shape::AtLeast(counted) | Shape::AtMost(counted) => {
                    names.push(self.name_of(counted.role));
                    pending.push_back(counted.filler);
                }
                _ => {}
            }
        }
        names
    }

    /// Names of which one at least must have members before the axiom says anything.
    fn needs_one_of(&self, theory: &Theory, axiom: &Axiom) -> Names {
        match *axiom {
            Axiom::Subclass(sub, sup) => {
                let needs = self.needs_of(theory, sub);
                if needs.contains(&THING) {
                    self.needs_of(theory, !sup)
                } else {
                    needs
                }
            }
            Axiom::Subrole(ref inclusion) => smallvec![self.name_of(inclusion.links[0])],
            Axiom::DisjointRoles(ref roles) => {
                roles.iter().map(|&role| self.name_of(role)).collect()
            }
            // Whatever uses a defined datatype is outside EL itself.
            Axiom::Datatype(..) => Names::new(),
            Axiom::Key(..) | Axiom::Assertion(_) => smallvec![INDIVIDUALS],
        }
    }

    /// Names of which one at least has members if the concept has.
    fn needs_of(&self, theory: &Theory, concept: Concept) -> Names {
        let concepts = &theory.concepts;
        let mut needs = Names::new();
        let mut pending = match concepts[concept] {
            Shape::Or(operands) => concepts.operands(operands).to_vec(),
            _ => vec![concept],
        };
        while let Some(concept) = pending.pop() {
            match concepts[concept] {
                Shape::Bottom => {}
                Shape::Class(_) => needs.push(narrow(concept.index())),
                Shape::Nominal(_) => needs.push(INDIVIDUALS),
                Shape::HasSelf(role) => needs.push(self.name_of(role)),
                Shape::AtLeast(counted) => match concepts[counted.filler] {
                    Shape::Class(_) => pending.push(counted.filler),
                    _ => needs.push(self.name_of(counted.role)),
                },
                Shape::And(operands) => {
                    let mut operands = concepts.operands(operands).iter().rev();
                    let has_needs = |&&operand: &&Concept| {
                        matches!(concepts[operand], Shape::Class(_) | Shape::AtLeast(_))
                    };
                    pending.push(operands.find(has_needs).copied().unwrap_or(Concept::TOP));
                }
                _ => needs.push(THING),
            }
        }
        needs
    }
}
