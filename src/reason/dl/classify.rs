//! Asks the tableau of each class whether it can have a member, and what it is below.
//!
//! The model of one member shows all that a class can be below, and what it is below without a
//! choice. Only the classes in between take a test each, after Glimm and others, "A Novel Approach
//! to Ontology Classification".

use foldhash::HashSet;

use super::concepts::{Concept, Shape};
use super::reach::Reach;
use super::tableau::{Answer, Subsumers, Tableau};
use super::theory::Theory;
use crate::rdf::{Ontology, TermId, reduction};
use crate::reason::{Budget, Entity, PROGRESS};
use crate::source::narrow;

/// The shares of the budget that one test may take in each round. A hard class must not use up what the others need.
const SHARES: [u64; 3] = [256, 16, 1];

#[derive(Debug, Default)]
pub(in crate::reason) struct Classification {
    /// The classes that can have no members, and the properties that nothing can have.
    pub(in crate::reason) empty: Vec<Entity>,
    /// Subclass and superclass. With the stated ones, they give the whole hierarchy.
    pub(in crate::reason) edges: Vec<(TermId, TermId)>,
    /// Those of which something was left undecided.
    pub(in crate::reason) open: Vec<Entity>,
}

pub(super) struct Classifier<'c, 't> {
    pub(super) theory: &'t Theory,
    pub(super) tableau: &'c mut Tableau<'t>,
    pub(super) budget: Budget,
    pub(super) found: Classification,
}

/// The classes and properties that the saturation cannot answer for, each with its concept. Parents come first.
pub(super) fn questions(
    ontology: &Ontology,
    theory: &Theory,
    reach: &Reach,
    tableau: &mut Tableau<'_>,
) -> Vec<(Entity, Concept)> {
    let mut classes = Vec::new();
    let mut stated = Vec::new();
    for (concept, shape) in theory.concepts.iter() {
        if let Shape::Class(name) = shape
            && !name.is_builtin()
            && reach.has_class(concept)
        {
            classes.push((Entity::Class(name), concept));
            let parents = theory.stated_parents(concept);
            stated.extend(parents.map(|parent| (narrow(concept.index()), narrow(parent.index()))));
        }
    }
    let (components, _) = reduction::components(theory.concepts.len(), stated.iter().copied());
    classes.sort_by_key(|&(_, concept)| components[concept.index()]);

    let properties = theory.declared_properties(ontology);
    let properties = properties.filter(|&(_, role)| reach.has_role(role));
    classes.extend(properties.map(|(property, role)| (property, tableau.subjects_of(role))));
    classes
}

impl Classifier<'_, '_> {
    pub(super) fn run(mut self, mut pending: Vec<(Entity, Concept)>) -> Classification {
        PROGRESS.expect(pending.len());
        let shares = match self.budget {
            Budget::Steps(_) => &SHARES[..],
            Budget::Unlimited => &[1],
        };
        for &share in shares {
            pending.retain(|&(entity, concept)| {
                let is_decided = self.decide(entity, concept, share).is_some();
                PROGRESS.advance(usize::from(is_decided));
                !is_decided
            });
        }
        PROGRESS.advance(pending.len());
        self.found.open = pending.into_iter().map(|(entity, _)| entity).collect();
        self.found.edges.sort_unstable();
        self.found.edges.dedup();
        self.found
    }

    fn test(&mut self, concepts: &[Concept], share: u64) -> Answer {
        let left = self.budget.steps().saturating_sub(self.tableau.steps());
        if left == 0 {
            return Answer::Open;
        }
        self.tableau.allow(left.min(self.budget.steps() / share));
        self.tableau.test(concepts)
    }

    /// `None` if something is left open.
    fn decide(&mut self, entity: Entity, concept: Concept, share: u64) -> Option<()> {
        let Subsumers {
            certain,
            mut possible,
        } = match self.test(&[concept], share) {
            Answer::Open => return None,
            Answer::Possible(subsumers) => subsumers,
            Answer::Impossible(_) => {
                self.tableau.learn(concept, Concept::BOTTOM);
                self.found.empty.push(entity);
                return Some(());
            }
        };
        let Entity::Class(class) = entity else {
            return Some(());
        };

        // A rule may give a parent that no statement does, as `B or (r only C) ⊑ A` gives `A` to `B`.
        // So each class has its own edges, and others can count on them.
        let (theory, mut implied) = (self.theory, HashSet::from_iter([concept]));
        for parent in theory.stated_parents(concept) {
            self.add_edge(class, parent, &mut HashSet::default());
            implied.insert(parent);
        }
        for above in certain {
            self.add_edge(class, above, &mut implied);
        }

        // A model has the more specific classes first.
        possible.reverse();
        while let Some(candidate) = possible.pop() {
            if !implied.contains(&candidate) {
                match self.test(&[concept, !candidate], share) {
                    Answer::Open => return None,
                    Answer::Impossible(_) => self.tableau.learn(concept, candidate),
                    Answer::Possible(other) => {
                        let members: HashSet<Concept> =
                            other.certain.into_iter().chain(other.possible).collect();
                        possible.retain(|candidate| members.contains(candidate));
                        continue;
                    }
                }
            }
            self.add_edge(class, candidate, &mut implied);
        }
        Some(())
    }

    /// Leaves out what is `implied` by the stated parents of the classes that were added before.
    fn add_edge(&mut self, class: TermId, above: Concept, implied: &mut HashSet<Concept>) {
        if let Shape::Class(name) = self.theory.concepts[above]
            && !implied.contains(&above)
        {
            self.found.edges.push((class, name));
        }
        implied.extend(self.theory.stated_parents(above));
    }
}
