//! Class expressions and data ranges in negation normal form. Expressions of one structure have one id.

use std::ops::{Index, Not};

use foldhash::HashMap;

use super::automata::State;
use super::roles::Role;
use crate::rdf::TermId;
use crate::source::narrow;

/// A concept and its negation are interned together, and their ids differ in the last bit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Concept(u32);

impl Concept {
    /// Every individual, or every data value.
    pub(super) const TOP: Self = Self(0);
    pub(super) const BOTTOM: Self = Self(1);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Concept {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// An index into `Theory::individuals`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Individual(pub(super) u32);

/// An index into `Theory::value_sets`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct SetId(pub(super) u32);

/// The operands of a conjunction or a disjunction, for [`Concepts::operands`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Operands {
    start: u32,
    end: u32,
}

/// As in "2 `hasPart` that are `Wheel`".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Cardinality {
    pub(super) count: u32,
    pub(super) role: Role,
    pub(super) filler: Concept,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Top,
    Bottom,
    Class(TermId),
    /// A class that the translation made up.
    Marker,
    Nominal(Individual),
    HasSelf(Role),
    /// A datatype, or a literal of one, of which nothing is known but what axioms say.
    Datatype(TermId),
    /// The negation of one of the five above.
    Negation,
    And(Operands),
    Or(Operands),
    /// All that a path leads to which the automaton accepts from this state.
    Only(State, Concept),
    /// With a count of 1, it is `some`.
    AtLeast(Cardinality),
    AtMost(Cardinality),
    Values(SetId),
    NotValues(SetId),
}

#[derive(Clone, Debug)]
pub(super) struct Concepts {
    shapes: Vec<Shape>,
    operands: Vec<Concept>,
    by_shape: HashMap<Shape, Concept>,
    conjunctions: HashMap<Box<[Concept]>, Concept>,
}

impl Concepts {
    pub(super) fn new() -> Self {
        Self {
            shapes: vec![Shape::Top, Shape::Bottom],
            operands: Vec::new(),
            by_shape: HashMap::default(),
            conjunctions: HashMap::default(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.shapes.len()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (Concept, Shape)> {
        (0..).map(Concept).zip(self.shapes.iter().copied())
    }

    pub(super) fn find(&self, shape: Shape) -> Option<Concept> {
        self.by_shape.get(&shape).copied()
    }

    pub(super) fn operands(&self, Operands { start, end }: Operands) -> &[Concept] {
        &self.operands[start as usize..end as usize]
    }

    fn push(&mut self, shape: Shape, negation: Shape) -> Concept {
        self.shapes.extend([shape, negation]);
        Concept(narrow(self.shapes.len() - 2))
    }

    fn intern(&mut self, shape: Shape, negation: Shape) -> Concept {
        if let Some(concept) = self.find(shape) {
            return concept;
        }
        let concept = self.push(shape, negation);
        self.by_shape.insert(shape, concept);
        concept
    }

    fn store(&mut self, operands: impl Iterator<Item = Concept>) -> Operands {
        let start = narrow(self.operands.len());
        self.operands.extend(operands);
        let end = narrow(self.operands.len());
        Operands { start, end }
    }

    pub(super) fn class(&mut self, name: TermId) -> Concept {
        self.intern(Shape::Class(name), Shape::Negation)
    }

    pub(super) fn datatype(&mut self, name: TermId) -> Concept {
        self.intern(Shape::Datatype(name), Shape::Negation)
    }

    pub(super) fn nominal(&mut self, individual: Individual) -> Concept {
        self.intern(Shape::Nominal(individual), Shape::Negation)
    }

    pub(super) fn has_self(&mut self, role: Role) -> Concept {
        self.intern(Shape::HasSelf(role.forward()), Shape::Negation)
    }

    pub(super) fn values(&mut self, set: SetId) -> Concept {
        self.intern(Shape::Values(set), Shape::NotValues(set))
    }

    pub(super) fn marker(&mut self) -> Concept {
        self.push(Shape::Marker, Shape::Negation)
    }

    /// The operands of a conjunction, or else the concept itself.
    pub(super) fn conjuncts(&self, concept: Concept) -> Vec<Concept> {
        match self[concept] {
            Shape::And(operands) => self.operands(operands).to_vec(),
            Shape::Top => Vec::new(),
            _ => vec![concept],
        }
    }

    pub(super) fn and(&mut self, operands: impl IntoIterator<Item = Concept>) -> Concept {
        /// A longer conjunction stays one operand, so that sharing it does not copy it.
        const MOST_FLATTENED: usize = 64;

        let mut flat = Vec::new();
        for operand in operands {
            match self[operand] {
                Shape::Top => {}
                Shape::And(inner) if self.operands(inner).len() <= MOST_FLATTENED => {
                    flat.extend(self.operands(inner));
                }
                _ => flat.push(operand),
            }
        }
        flat.sort_unstable();
        flat.dedup();

        let has_opposites = flat.windows(2).any(|pair| pair[0] == !pair[1]);
        if has_opposites || flat.contains(&Concept::BOTTOM) {
            return Concept::BOTTOM;
        }
        match flat[..] {
            [] => Concept::TOP,
            [only] => only,
            _ => {
                if let Some(&known) = self.conjunctions.get(&flat[..]) {
                    return known;
                }
                let concept = self.push_conjunction(&flat);
                self.conjunctions.insert(flat.into(), concept);
                concept
            }
        }
    }

    fn push_conjunction(&mut self, operands: &[Concept]) -> Concept {
        let negated = self.store(operands.iter().map(|&operand| !operand));
        let operands = self.store(operands.iter().copied());
        self.push(Shape::And(operands), Shape::Or(negated))
    }

    pub(super) fn or(&mut self, operands: impl IntoIterator<Item = Concept>) -> Concept {
        !self.and(operands.into_iter().map(Not::not))
    }

    /// A new disjunction that is not simplified, so that even `C or not C` forces a choice.
    pub(super) fn choice(&mut self, operands: &[Concept]) -> Concept {
        let negated: Vec<Concept> = operands.iter().map(|&operand| !operand).collect();
        !self.push_conjunction(&negated)
    }

    pub(super) fn only(&mut self, role: Role, filler: Concept) -> Concept {
        if filler == Concept::TOP {
            return Concept::TOP;
        }
        let some = Cardinality {
            count: 1,
            role,
            filler: !filler,
        };
        self.intern(
            Shape::Only(State::start(role), filler),
            Shape::AtLeast(some),
        )
    }

    /// What is left of an `only` after a part of its path. Nothing asks for its negation.
    pub(super) fn only_from(&mut self, state: State, filler: Concept) -> Concept {
        self.intern(Shape::Only(state, filler), Shape::Negation)
    }

    pub(super) fn some(&mut self, role: Role, filler: Concept) -> Concept {
        !self.only(role, !filler)
    }

    pub(super) fn at_most(&mut self, count: u32, role: Role, filler: Concept) -> Concept {
        if count == 0 || filler == Concept::BOTTOM {
            return self.only(role, !filler);
        }
        let of = |count| Cardinality {
            count,
            role,
            filler,
        };
        self.intern(Shape::AtMost(of(count)), Shape::AtLeast(of(count + 1)))
    }

    pub(super) fn at_least(&mut self, count: u32, role: Role, filler: Concept) -> Concept {
        match count.checked_sub(1) {
            Some(fewer) => !self.at_most(fewer, role, filler),
            None => Concept::TOP,
        }
    }
}

impl Index<Concept> for Concepts {
    type Output = Shape;

    fn index(&self, concept: Concept) -> &Shape {
        &self.shapes[concept.index()]
    }
}
