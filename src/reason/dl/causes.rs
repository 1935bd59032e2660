//! Sorts the empty classes and properties into root causes and those that only follow from one.

use foldhash::{HashMap, HashSet};

use super::concepts::{Concept, Shape};
use super::explain::Prover;
use super::reading_order::terms_of;
use crate::rdf::reduction;
use crate::reason::{Claim, Entity, Failure, Premise, Proof};
use crate::source::narrow;

impl Prover<'_> {
    /// Adds each of `empty` to the failure that it follows from, or as a new one.
    pub(in crate::reason) fn add_failures(
        &mut self,
        failures: &mut Vec<Failure>,
        empty: &[Entity],
    ) {
        let mut places: HashMap<Entity, usize> = HashMap::default();
        for (place, failure) in failures.iter().enumerate() {
            places.extend(failure.entities().map(|entity| (entity, place)));
        }
        let failing: HashSet<Entity> = places.keys().chain(empty).copied().collect();

        for (entity, needs) in self.needs_first(empty, &failing) {
            if places.contains_key(&entity) {
                continue;
            }
            let known = needs.iter().find_map(|need| places.get(need).copied());
            let place = known.unwrap_or_else(|| {
                let (root, proof) = self.root_cause(entity, &failing, &places);
                *places.entry(root).or_insert_with(|| {
                    failures.push(Failure::proved(root, proof));
                    failures.len() - 1
                })
            });
            if places.insert(entity, place).is_none() {
                failures[place].further_dependants.push(entity);
            }
        }
    }

    /// Each entity with the failing ones that it is stated to need, and after them.
    fn needs_first(
        &self,
        empty: &[Entity],
        failing: &HashSet<Entity>,
    ) -> Vec<(Entity, Vec<Entity>)> {
        let numbers: HashMap<Entity, u32> = empty.iter().copied().zip(0..).collect();
        let mut entities = Vec::new();
        let mut edges = Vec::new();
        for &entity in empty {
            let mut needs = self.stated_needs(entity);
            needs.retain(|need| *need != entity && failing.contains(need));
            let among_empty = needs.iter().filter_map(|need| numbers.get(need));
            edges.extend(among_empty.map(|&need| (narrow(entities.len()), need)));
            entities.push((entity, needs));
        }
        let (components, _) = reduction::components(empty.len(), edges.iter().copied());
        entities.sort_by_key(|(entity, _)| components[numbers[entity] as usize]);
        entities
    }

    /// A class's parents and the fillers of its `some`; a property's superproperties.
    fn stated_needs(&self, entity: Entity) -> Vec<Entity> {
        let theory = self.theory;
        if let Entity::Property(name) = entity {
            let above = theory
                .role(name)
                .map_or(&[][..], |role| theory.roles.above(role));
            let names = above
                .iter()
                .map(|role| theory.properties[role.property()].0);
            return names.map(Entity::Property).collect();
        }

        let conclusions = theory
            .class(entity.term())
            .map(|class| &theory.rules.of(class).implies);
        let mut pending: Vec<Concept> = conclusions
            .into_iter()
            .flatten()
            .map(|one| one.concept)
            .collect();
        let (mut needs, mut seen) = (Vec::new(), HashSet::default());
        while let Some(concept) = pending.pop() {
            match theory.concepts[concept] {
                _ if !seen.insert(concept) => {}
                Shape::Class(name) => needs.push(Entity::Class(name)),
                Shape::And(operands) => pending.extend(theory.concepts.operands(operands)),
                Shape::AtLeast(wanted) => pending.push(wanted.filler),
                _ => {}
            }
        }
        needs
    }

    /// If a part of an entity's proof is already that of another entity, that one is the cause.
    /// A class is never put down to a property, whose lint may be allowed.
    fn root_cause(
        &mut self,
        mut entity: Entity,
        failing: &HashSet<Entity>,
        placed: &HashMap<Entity, usize>,
    ) -> (Entity, Proof) {
        let mut proof = self.prove(Claim::Fails(entity));
        'deeper: while !proof.is_partial {
            for other in self.failing_in(&proof.premises, failing) {
                let is_allowed =
                    matches!(entity, Entity::Property(_)) || matches!(other, Entity::Class(_));
                if other == entity
                    || !is_allowed
                    || !self.shrinker.follows(&proof.premises, Claim::Fails(other))
                {
                    continue;
                }
                if placed.contains_key(&other) {
                    return (other, proof);
                }
                let fewer = self
                    .shrinker
                    .shrink(proof.premises.clone(), Claim::Fails(other));
                if fewer.len() < proof.premises.len() {
                    (entity, proof) = (other, self.proof(&fewer, Claim::Fails(other)));
                    continue 'deeper;
                }
            }
            break;
        }
        (entity, proof)
    }

    fn failing_in(&self, premises: &[Premise], failing: &HashSet<Entity>) -> Vec<Entity> {
        let terms = premises
            .iter()
            .flat_map(|&premise| terms_of(self.ontology, premise));
        let entities = terms.flat_map(|term| [Entity::Class(term), Entity::Property(term)]);
        let mut seen = HashSet::default();
        entities
            .filter(|entity| failing.contains(entity) && seen.insert(*entity))
            .collect()
    }
}
