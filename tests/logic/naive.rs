//! Small EL ontologies, and a slow and obvious reasoner for them: it builds their least model.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Class {
    Top,
    Bottom,
    Named(u8),
    And(Box<Self>, Box<Self>),
    Some(u8, Box<Self>),
    /// Only as the filler of `Some`.
    Individual(u8),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Axiom {
    Subclass(Class, Class),
    Equivalent(Class, Class),
    Disjoint(Class, Class),
    AllDisjoint(BTreeSet<u8>),
    Subproperty(u8, u8),
    Chain(Vec<u8>, u8),
    Transitive(u8),
    Reflexive(u8),
    Domain(u8, Class),
    Range(u8, Class),
    Member(u8, Class),
    Related(u8, u8, u8),
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Top => write!(f, "owl:Thing"),
            Self::Bottom => write!(f, "owl:Nothing"),
            Self::Named(n) => write!(f, ":C{n}"),
            Self::Individual(n) => write!(f, ":i{n}"),
            Self::And(a, b) => write!(f, "[ owl:intersectionOf ({a} {b}) ]"),
            Self::Some(p, filler) => {
                let constraint = if matches!(**filler, Self::Individual(_)) {
                    "hasValue"
                } else {
                    "someValuesFrom"
                };
                write!(f, "[ owl:onProperty :p{p} ; owl:{constraint} {filler} ]")
            }
        }
    }
}

/// One line of Turtle.
impl fmt::Display for Axiom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn list<'a>(prefix: &str, members: impl IntoIterator<Item = &'a u8>) -> String {
            members
                .into_iter()
                .map(|n| format!(":{prefix}{n}"))
                .collect::<Vec<_>>()
                .join(" ")
        }
        match self {
            Self::Subclass(a, b) => write!(f, "{a} rdfs:subClassOf {b} ."),
            Self::Equivalent(a, b) => write!(f, "{a} owl:equivalentClass {b} ."),
            Self::Disjoint(a, b) => write!(f, "{a} owl:disjointWith {b} ."),
            Self::AllDisjoint(all) => {
                write!(
                    f,
                    "[] a owl:AllDisjointClasses ; owl:members ({}) .",
                    list("C", all)
                )
            }
            Self::Subproperty(p, q) => write!(f, ":p{p} rdfs:subPropertyOf :p{q} ."),
            Self::Chain(steps, p) => {
                write!(f, ":p{p} owl:propertyChainAxiom ({}) .", list("p", steps))
            }
            Self::Transitive(p) => write!(f, ":p{p} a owl:TransitiveProperty ."),
            Self::Reflexive(p) => write!(f, ":p{p} a owl:ReflexiveProperty ."),
            Self::Domain(p, class) => write!(f, ":p{p} rdfs:domain {class} ."),
            Self::Range(p, class) => write!(f, ":p{p} rdfs:range {class} ."),
            Self::Member(i, class) => write!(f, ":i{i} a {class} ."),
            Self::Related(i, p, j) => write!(f, ":i{i} :p{p} :i{j} ."),
        }
    }
}

/// A typical member of a class; with a property, a typical one among that property's values.
type Element = (Class, Option<u8>);

/// The properties that `p` is, or is a subproperty of.
pub(super) fn above(axioms: &[Axiom], p: u8) -> BTreeSet<u8> {
    let mut above = BTreeSet::from([p]);
    for axiom in axioms.iter().cycle().take(axioms.len().pow(2)) {
        match axiom {
            Axiom::Subproperty(sub, sup) if above.contains(sub) => _ = above.insert(*sup),
            _ => {}
        }
    }
    above
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Model {
    /// The classes that each element has been put in.
    members: BTreeMap<Element, BTreeSet<Class>>,
    links: BTreeMap<(Element, u8), BTreeSet<Element>>,
}

impl Model {
    /// It has a typical member for each of `classes`.
    pub(super) fn of(axioms: &[Axiom], classes: impl IntoIterator<Item = Class>) -> Self {
        let mut model = Self::default();
        for class in classes {
            model.put(&(class.clone(), None), &class);
        }
        loop {
            let before = model.clone();
            for element in before.members.keys() {
                for axiom in axioms {
                    model.enforce(axiom, element, axioms);
                }
                let mut values = before
                    .links
                    .iter()
                    .filter(|((from, _), _)| from == element)
                    .flat_map(|(_, to)| to);
                if values.any(|value| before.is_in(value, &Class::Bottom)) {
                    model.put(element, &Class::Bottom);
                }
            }
            if model == before {
                return model;
            }
        }
    }

    pub(super) fn entails(&self, sub: &Class, sup: &Class) -> bool {
        let element = (sub.clone(), None);
        self.is_in(&element, sup) || self.is_in(&element, &Class::Bottom)
    }

    fn values(&self, element: &Element, p: u8) -> BTreeSet<Element> {
        self.links
            .get(&(element.clone(), p))
            .cloned()
            .unwrap_or_default()
    }

    fn is_in(&self, element: &Element, class: &Class) -> bool {
        match class {
            Class::Top => true,
            Class::And(a, b) => self.is_in(element, a) && self.is_in(element, b),
            Class::Some(p, filler) => self
                .values(element, *p)
                .iter()
                .any(|value| self.is_in(value, filler)),
            _ => self.members[element].contains(class),
        }
    }

    fn put(&mut self, element: &Element, class: &Class) {
        if !self
            .members
            .entry(element.clone())
            .or_default()
            .insert(class.clone())
        {
            return;
        }
        match class {
            Class::And(a, b) => [a, b]
                .into_iter()
                .for_each(|operand| self.put(element, operand)),
            Class::Some(p, filler) => {
                let value = ((**filler).clone(), Some(*p));
                self.put(&value, filler);
                self.link(element, *p, [value]);
            }
            _ => {}
        }
    }

    fn link(&mut self, element: &Element, p: u8, values: impl IntoIterator<Item = Element>) {
        self.links
            .entry((element.clone(), p))
            .or_default()
            .extend(values);
    }

    fn put_if(&mut self, element: &Element, conditions: &[&Class], class: &Class) {
        if conditions
            .iter()
            .all(|condition| self.is_in(element, condition))
        {
            self.put(element, class);
        }
    }

    fn enforce(&mut self, axiom: &Axiom, element: &Element, axioms: &[Axiom]) {
        match axiom {
            Axiom::Subclass(a, b) => self.put_if(element, &[a], b),
            Axiom::Equivalent(a, b) => {
                self.put_if(element, &[a], b);
                self.put_if(element, &[b], a);
            }
            Axiom::Disjoint(a, b) => self.put_if(element, &[a, b], &Class::Bottom),
            Axiom::AllDisjoint(all) => {
                if all
                    .iter()
                    .filter(|&&n| self.is_in(element, &Class::Named(n)))
                    .count()
                    > 1
                {
                    self.put(element, &Class::Bottom);
                }
            }
            Axiom::Subproperty(p, q) => self.link(element, *q, self.values(element, *p)),
            Axiom::Chain(steps, p) => {
                let step = |from: BTreeSet<Element>, &q| {
                    from.iter().flat_map(|from| self.values(from, q)).collect()
                };
                self.link(
                    element,
                    *p,
                    steps.iter().fold(BTreeSet::from([element.clone()]), step),
                );
            }
            Axiom::Transitive(p) => self.enforce(&Axiom::Chain(vec![*p, *p], *p), element, axioms),
            Axiom::Reflexive(p) => self.link(element, *p, [element.clone()]),
            Axiom::Domain(p, class) => {
                self.put_if(element, &[&Class::Some(*p, Box::new(Class::Top))], class);
            }
            Axiom::Range(p, class) => {
                let stated = axioms.iter().filter_map(|axiom| match axiom {
                    Axiom::Related(_, q, j) if self.is_in(element, &Class::Individual(*j)) => {
                        Some(*q)
                    }
                    Axiom::Reflexive(q) => Some(*q),
                    _ => None,
                });
                if stated
                    .chain(element.1)
                    .any(|q| above(axioms, q).contains(p))
                {
                    self.put(element, class);
                }
            }
            Axiom::Member(i, class) => self.put_if(element, &[&Class::Individual(*i)], class),
            Axiom::Related(i, p, j) => {
                let value = Class::Some(*p, Box::new(Class::Individual(*j)));
                self.put_if(element, &[&Class::Individual(*i)], &value);
            }
        }
    }
}
