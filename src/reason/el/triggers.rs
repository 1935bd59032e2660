//! Works out, before any rule runs, which subsumers and which chains can lead to a conclusion.

use foldhash::{HashMap, HashSet};

use super::concepts::{Concept, ConceptId};
use super::roles::{Chain, RoleId, Roles};
use super::theory::Theory;
use super::translate::Axiom;

/// The expressions that a rule must recognise, of which one concept is a part.
#[derive(Debug, Default)]
pub(super) struct Uses {
    /// The other operand and the conjunction, in order.
    pub(super) conjunctions: Vec<(ConceptId, ConceptId)>,
    /// The role and the restriction.
    pub(super) restrictions: Vec<(RoleId, ConceptId)>,
}

#[derive(Debug, Default)]
pub(super) struct Triggers {
    /// Its keys are the concepts that are worth passing down to their subclasses.
    pub(super) uses: HashMap<ConceptId, Uses>,
    /// The chains along which links are composed.
    pub(super) chains: Vec<Chain>,
    /// By role, whether it can be the second step of one of `chains`.
    pub(super) is_second: Vec<bool>,
    /// By role, whether a range applies to it.
    pub(super) has_range: Vec<bool>,
    /// The restrictions to recognise whose role is reflexive, in order.
    pub(super) reflexive: Vec<ConceptId>,
}

impl Triggers {
    /// Adds to the theory the axioms that stand in for transitivity.
    pub(super) fn new(theory: &mut Theory) -> Self {
        let mut triggers = Self::default();
        let goals = theory.goals.iter().map(|&(_, sup)| sup);
        for concept in goals.clone().chain([ConceptId::BOTTOM]) {
            triggers.uses.entry(concept).or_default();
        }

        let is_compound =
            |&id: &ConceptId| matches!(theory.concepts[id], Concept::And(..) | Concept::Some(..));
        let subs = theory.axioms.iter().map(|axiom| axiom.sub);
        let wanted = triggers.recognise(subs.chain(goals).filter(is_compound).collect(), theory);
        for uses in triggers.uses.values_mut() {
            uses.conjunctions.sort_unstable();
            uses.restrictions.sort_unstable();
            uses.restrictions.dedup();
        }

        let roles = &theory.roles;
        triggers.chains = needed_chains(roles, wanted);
        triggers.is_second = below(roles, triggers.chains.iter().map(|chain| chain.second));
        let ranges = theory
            .concepts
            .iter()
            .filter_map(|(_, concept)| match concept {
                Concept::Range(role) => Some(role),
                _ => None,
            });
        triggers.has_range = below(roles, ranges);
        triggers
    }

    fn add_restriction(&mut self, restriction: ConceptId, role: RoleId, filler: ConceptId) {
        let uses = self.uses.entry(filler).or_default();
        uses.restrictions.push((role, restriction));
    }

    /// Indexes these concepts by their parts, and those in turn. Returns the roles whose chains they need.
    fn recognise(&mut self, mut pending: Vec<ConceptId>, theory: &mut Theory) -> Vec<RoleId> {
        let Theory {
            concepts,
            roles,
            axioms,
            ..
        } = theory;
        let (transitive, others): (Vec<&Chain>, Vec<&Chain>) = roles
            .ids()
            .flat_map(|role| &roles[role].chains)
            .partition(|chain| chain.is_transitivity());

        let (mut seen, mut wanted) = (HashSet::default(), Vec::new());
        while let Some(id) = pending.pop() {
            match concepts[id] {
                Concept::And(a, b) if seen.insert(id) => {
                    for (one, other) in [(a, b), (b, a)] {
                        self.uses
                            .entry(one)
                            .or_default()
                            .conjunctions
                            .push((other, id));
                        pending.push(one);
                    }
                }
                Concept::Some(role, filler) if seen.insert(id) => {
                    self.add_restriction(id, role, filler);
                    if roles[role].reflexivity.is_some() {
                        self.reflexive.push(id);
                    }

                    if filler == ConceptId::TOP {
                        // If any value will do, a chain that starts with the role itself shows nothing new.
                        let matters = |chain: &&&Chain| {
                            roles.implies(chain.sup, role) && !roles.implies(chain.first, role)
                        };
                        wanted.extend(others.iter().filter(matters).map(|chain| chain.sup));
                        continue;
                    }
                    pending.push(filler);
                    wanted.push(role);

                    // `t some (t some C) ⊑ t some C` does the work of transitivity, without the
                    // square number of links that closing a long chain of them would make.
                    let matters = |chain: &&&Chain| roles.implies(chain.sup, role);
                    for &&Chain {
                        sup: role, premise, ..
                    } in transitive.iter().filter(matters)
                    {
                        let once = concepts.intern(Concept::Some(role, filler));
                        let twice = concepts.intern(Concept::Some(role, once));
                        self.add_restriction(once, role, filler);
                        self.add_restriction(twice, role, once);
                        axioms.push(Axiom {
                            sub: twice,
                            sup: once,
                            premise: Some(premise),
                        });
                    }
                }
                _ => {}
            }
        }
        wanted
    }
}

/// By role, whether it is one of `tops` or below one.
fn below(roles: &Roles, tops: impl Iterator<Item = RoleId>) -> Vec<bool> {
    let mut marks = vec![false; roles.len()];
    for role in tops {
        roles.mark_below(role, &mut marks);
    }
    marks
}

/// The chains that can yield a link of a `wanted` role.
fn needed_chains(roles: &Roles, mut wanted: Vec<RoleId>) -> Vec<Chain> {
    let mut is_wanted = vec![false; roles.len()];
    let mut needed: Vec<Chain> = Vec::new();
    while let Some(top) = wanted.pop() {
        let chains = roles
            .mark_below(top, &mut is_wanted)
            .into_iter()
            .flat_map(|role| &roles[role].chains);
        for chain in chains.filter(|chain| !chain.is_transitivity()) {
            needed.push(*chain);
            wanted.extend([chain.first, chain.second]);
        }
    }

    // A chain that yields one of its own steps takes in the other step's links one at a time.
    // Any other step needs its transitive closure as links.
    let mut steps = Vec::new();
    for chain in &needed {
        if chain.second != chain.sup {
            steps.push(chain.first);
        }
        if chain.first != chain.sup {
            steps.push(chain.second);
        }
    }
    let is_closed = below(roles, steps.into_iter());
    let chains = roles
        .ids()
        .filter(|role| is_closed[role.index()])
        .flat_map(|role| &roles[role].chains);
    needed.extend(chains.filter(|chain| chain.is_transitivity()));
    needed
}
