//! Absorption: turns subclass axioms into rules that fire only where they can matter, after
//! Steigmiller, Glimm and Liebig, "Optimised Absorption for Expressive Description Logics".
//!
//! `A and (r some B) ⊑ C` says of everything that it is not `A`, or has no such value, or is `C`.
//! Absorbed, it needs no choice: `B` gives `inverse r only M`, and `A` with `M` gives `C`.
//!
//! That is complete because in the models that are built, a class holds only where a label has it.

use foldhash::{HashMap, HashSet};
use smallvec::SmallVec;

use super::concepts::{Cardinality, Concept, Concepts, Shape};
use super::roles::{Role, Roles};
use crate::reason::Premise;

#[derive(Clone, Copy, Debug)]
pub(super) struct Conclusion {
    pub(super) concept: Concept,
    /// `None` if it holds by the meaning of the concepts.
    pub(super) premise: Option<Premise>,
}

/// The rules that one concept takes part in.
#[derive(Clone, Debug, Default)]
pub(super) struct Uses {
    pub(super) implies: SmallVec<[Conclusion; 2]>,
    /// Another concept, and the marker of having both.
    pub(super) pairs: Vec<(Concept, Concept)>,
    /// Of a disjunction: `pairs` make its choice, once that is needed.
    pub(super) is_absorbed: bool,
    /// Whether it is the filler of some `max`.
    pub(super) is_counted: bool,
}

#[derive(Debug, Default)]
pub(super) struct Rules {
    uses: Vec<Uses>,
    no_uses: Uses,
    markers_of_pairs: HashMap<[Concept; 2], Concept>,
    /// By role, what holds for each of its values, as an `only` that everything has.
    ranges: Vec<Vec<Conclusion>>,
}

impl Rules {
    pub(super) fn of(&self, concept: Concept) -> &Uses {
        self.uses.get(concept.index()).unwrap_or(&self.no_uses)
    }

    pub(super) fn marker_of_pair(&self, a: Concept, b: Concept) -> Option<Concept> {
        self.markers_of_pairs.get(&[a.min(b), a.max(b)]).copied()
    }

    pub(super) fn ranges(&self, role: Role) -> &[Conclusion] {
        &self.ranges[role.index()]
    }

    fn of_mut(&mut self, concept: Concept) -> &mut Uses {
        if self.uses.len() <= concept.index() {
            self.uses.resize_with(concept.index() + 1, Uses::default);
        }
        &mut self.uses[concept.index()]
    }
}

/// A concept that a label has wherever some other concept holds.
#[derive(Clone, Copy, Debug)]
struct Trigger {
    concept: Concept,
    /// Whether the other concept also holds wherever a label has this one.
    is_exact: bool,
}

pub(super) struct Absorber<'t> {
    pub(super) concepts: &'t mut Concepts,
    rules: Rules,
    triggers: HashMap<Concept, Option<Trigger>>,
    /// The concepts that can enter a label, and whose parts have not been looked at.
    unprepared: Vec<Concept>,
    /// The disjunctions that absorption has left over.
    remainders: HashSet<Concept>,
}

impl<'t> Absorber<'t> {
    pub(super) fn new(concepts: &'t mut Concepts, roles: &Roles) -> Self {
        Self {
            concepts,
            rules: Rules {
                ranges: vec![Vec::new(); roles.len()],
                ..Rules::default()
            },
            triggers: HashMap::default(),
            unprepared: Vec::new(),
            remainders: HashSet::default(),
        }
    }

    /// Notes a concept that enters a label other than by a rule.
    pub(super) fn expect(&mut self, concept: Concept) {
        self.unprepared.push(concept);
    }

    pub(super) fn imply(&mut self, condition: Concept, concept: Concept, premise: Option<Premise>) {
        if concept != Concept::TOP && concept != condition {
            let conclusion = Conclusion { concept, premise };
            self.rules.of_mut(condition).implies.push(conclusion);
            self.expect(concept);
        }
    }

    fn add_range(&mut self, role: Role, range: Concept, premise: Option<Premise>) {
        let concept = self.concepts.only(role, range);
        self.rules.ranges[role.index()].push(Conclusion { concept, premise });
        self.expect(range);
    }

    pub(super) fn subclass(&mut self, sub: Concept, sup: Concept, premise: Option<Premise>) {
        match (self.concepts[sub], self.concepts[sup], self.concepts[!sup]) {
            (Shape::Bottom, ..) | (_, Shape::Top, _) => {}
            (Shape::Class(_) | Shape::Marker | Shape::Nominal(_), ..) => {
                self.imply(sub, sup, premise);
            }
            (Shape::Or(operands), ..) => {
                for operand in self.concepts.operands(operands).to_vec() {
                    self.subclass(operand, sup, premise);
                }
            }
            (Shape::Top, Shape::And(operands), _) => {
                for operand in self.concepts.operands(operands).to_vec() {
                    self.subclass(sub, operand, premise);
                }
            }
            (Shape::Top, Shape::Only(..), Shape::AtLeast(some)) => {
                self.add_range(some.role, !some.filler, premise);
            }
            (Shape::AtLeast(some), ..) if some.count == 1 && some.filler == Concept::TOP => {
                self.add_range(some.role.inverse(), sup, premise);
            }
            _ => self.general(sub, sup, premise),
        }
    }

    fn general(&mut self, sub: Concept, sup: Concept, premise: Option<Premise>) {
        let mut conjuncts = self.concepts.conjuncts(sub);
        if let (&[a, b], Concept::BOTTOM) = (&conjuncts[..], sup)
            && self.is_name(a)
            && self.is_name(b)
        {
            // A label that shows what it excludes spares choices that would only fail.
            self.imply(a, !b, premise);
            self.imply(b, !a, premise);
            return;
        }

        let mut rest = vec![sup];
        if conjuncts.iter().all(|&one| self.trigger(one).is_none()) {
            conjuncts.extend(self.concepts.conjuncts(!sup));
            rest.clear();
        }
        let condition = self.split(&conjuncts, &mut rest).unwrap_or(Concept::TOP);
        let conclusion = self.concepts.or(rest);
        self.imply(condition, conclusion, premise);
    }

    /// One trigger for all the conjuncts that have any. `rest` gains the negation of each conjunct
    /// that the trigger does not settle.
    fn split(&mut self, conjuncts: &[Concept], rest: &mut Vec<Concept>) -> Option<Concept> {
        let mut all = None;
        for &conjunct in conjuncts {
            let trigger = self.trigger(conjunct);
            if !trigger.is_some_and(|trigger| trigger.is_exact) {
                rest.push(!conjunct);
            }
            if let Some(Trigger { concept, .. }) = trigger {
                all = Some(all.map_or(concept, |others| self.pair(others, concept)));
            }
        }
        all
    }

    fn pair(&mut self, a: Concept, b: Concept) -> Concept {
        if a == b {
            return a;
        }
        if let Some(known) = self.rules.marker_of_pair(a, b) {
            return known;
        }
        let marker = self.concepts.marker();
        self.rules
            .markers_of_pairs
            .insert([a.min(b), a.max(b)], marker);
        self.rules.of_mut(a).pairs.push((b, marker));
        self.rules.of_mut(b).pairs.push((a, marker));
        marker
    }

    fn is_name(&self, concept: Concept) -> bool {
        matches!(
            self.concepts[concept],
            Shape::Class(_) | Shape::Marker | Shape::Nominal(_) | Shape::HasSelf(_)
        )
    }

    fn trigger(&mut self, concept: Concept) -> Option<Trigger> {
        if self.is_name(concept) {
            return Some(Trigger {
                concept,
                is_exact: true,
            });
        }
        if let Some(&known) = self.triggers.get(&concept) {
            return known;
        }
        let trigger = match self.concepts[concept] {
            Shape::And(_) => {
                let mut unsettled = Vec::new();
                let all = self.split(&self.concepts.conjuncts(concept), &mut unsettled);
                all.map(|concept| Trigger {
                    concept,
                    is_exact: unsettled.is_empty(),
                })
            }
            Shape::Or(operands) => self.trigger_of_any(self.concepts.operands(operands).to_vec()),
            Shape::AtLeast(cardinality) => self.trigger_of_restriction(cardinality),
            _ => None,
        };
        self.triggers.insert(concept, trigger);
        trigger
    }

    fn trigger_of_any(&mut self, operands: Vec<Concept>) -> Option<Trigger> {
        let triggers = operands.into_iter().map(|operand| self.trigger(operand));
        let triggers: Vec<Trigger> = triggers.collect::<Option<_>>()?;
        let marker = self.concepts.marker();
        for trigger in &triggers {
            self.imply(trigger.concept, marker, None);
        }
        Some(Trigger {
            concept: marker,
            is_exact: triggers.iter().all(|trigger| trigger.is_exact),
        })
    }

    fn trigger_of_restriction(
        &mut self,
        Cardinality {
            count,
            role,
            filler,
        }: Cardinality,
    ) -> Option<Trigger> {
        if count > 1 {
            let some = self.concepts.some(role, filler);
            return Some(Trigger {
                is_exact: false,
                ..self.trigger(some)?
            });
        }
        if filler == Concept::TOP {
            let marker = self.concepts.marker();
            self.add_range(role.inverse(), marker, None);
            return Some(Trigger {
                concept: marker,
                is_exact: true,
            });
        }

        let Some(of_filler) = self.trigger(filler) else {
            let any = self.concepts.some(role, Concept::TOP);
            return Some(Trigger {
                is_exact: false,
                ..self.trigger(any)?
            });
        };
        let marker = self.concepts.marker();
        let back = self.concepts.only(role.inverse(), marker);
        self.imply(of_filler.concept, back, None);
        Some(Trigger {
            concept: marker,
            ..of_filler
        })
    }

    /// Makes labels show where a concept holds. If that takes a choice, this returns it.
    pub(super) fn make_visible(&mut self, concept: Concept) -> Option<Concept> {
        if concept == Concept::TOP {
            return None;
        }
        match self.trigger(concept) {
            Some(trigger) if trigger.is_exact => {
                self.imply(trigger.concept, concept, None);
                None
            }
            _ => {
                let choice = self.concepts.choice(&[!concept, concept]);
                self.remainders.insert(choice);
                Some(choice)
            }
        }
    }

    /// Prepares every concept that can enter a label.
    pub(super) fn finish(mut self) -> Rules {
        let mut seen = HashSet::default();
        while let Some(concept) = self.unprepared.pop() {
            if self.is_name(concept) || !seen.insert(concept) {
                continue;
            }
            match self.concepts[concept] {
                Shape::And(operands) => self.unprepared.extend(self.concepts.operands(operands)),
                Shape::Or(operands) => {
                    let is_absorbed =
                        !self.remainders.contains(&concept) && self.absorb_disjunction(concept);
                    if !is_absorbed {
                        self.unprepared.extend(self.concepts.operands(operands));
                    }
                }
                Shape::Only(_, filler) | Shape::AtLeast(Cardinality { filler, .. }) => {
                    self.expect(filler);
                }
                Shape::AtMost(Cardinality { role, filler, .. }) if filler != Concept::TOP => {
                    self.rules.of_mut(filler).is_counted = true;
                    if let Some(choice) = self.make_visible(filler) {
                        let of_each_value = self.concepts.only(role, choice);
                        self.imply(concept, of_each_value, None);
                    }
                }
                _ => {}
            }
        }
        self.rules
    }

    /// `not A or B` waits for `A`. Returns whether anything was absorbed.
    fn absorb_disjunction(&mut self, disjunction: Concept) -> bool {
        let mut rest = Vec::new();
        let Some(trigger) = self.split(&self.concepts.conjuncts(!disjunction), &mut rest) else {
            return false;
        };
        let remainder = match rest[..] {
            [] => Concept::BOTTOM,
            [only] => only,
            _ => {
                let choice = self.concepts.choice(&rest);
                self.remainders.insert(choice);
                choice
            }
        };
        let both = self.pair(disjunction, trigger);
        self.imply(both, remainder, None);
        self.rules.of_mut(disjunction).is_absorbed = true;
        true
    }
}
