//! What is known of properties: their hierarchy, their chains, and which are reflexive.

use std::collections::VecDeque;
use std::ops::Index;
use std::sync::OnceLock;

use foldhash::HashMap;

use crate::reason::Premise;
use crate::source::narrow;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct RoleId(u32);

impl RoleId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Inclusion {
    pub(super) sub: RoleId,
    pub(super) sup: RoleId,
    pub(super) premise: Premise,
    /// If the premise is a chain, its other role, which is reflexive and so can be left out.
    pub(super) skipped: Option<RoleId>,
}

/// `first`, then `second`, implies `sup`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Chain {
    pub(super) first: RoleId,
    pub(super) second: RoleId,
    pub(super) sup: RoleId,
    pub(super) premise: Premise,
}

impl Chain {
    pub(super) fn is_transitivity(&self) -> bool {
        self.first == self.sup && self.second == self.sup
    }
}

/// Why a role is reflexive.
#[derive(Clone, Copy, Debug)]
pub(super) enum Reflexivity {
    Stated(Premise),
    Inherited(Inclusion),
}

#[derive(Debug, Default)]
pub(super) struct Role {
    pub(super) parents: Vec<Inclusion>,
    pub(super) children: Vec<RoleId>,
    /// The chains that it is a step of.
    pub(super) steps: Vec<Chain>,
    /// The chains that imply it.
    pub(super) chains: Vec<Chain>,
    pub(super) reflexivity: Option<Reflexivity>,
    /// Each role above it, with the last inclusion on a shortest way there.
    above: OnceLock<HashMap<RoleId, Inclusion>>,
}

#[derive(Debug, Default)]
pub(super) struct Roles(Vec<Role>);

impl Roles {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = RoleId> + use<> {
        (0..narrow(self.len())).map(RoleId)
    }

    pub(super) fn fresh(&mut self) -> RoleId {
        self.0.push(Role::default());
        RoleId(narrow(self.len() - 1))
    }

    pub(super) fn include(&mut self, inclusion: Inclusion) {
        self.0[inclusion.sub.index()].parents.push(inclusion);
        self.0[inclusion.sup.index()].children.push(inclusion.sub);
    }

    pub(super) fn add_chain(&mut self, chain: Chain) {
        self.0[chain.sup.index()].chains.push(chain);
        self.0[chain.first.index()].steps.push(chain);
        if chain.second != chain.first {
            self.0[chain.second.index()].steps.push(chain);
        }
    }

    /// Draws every consequence for roles of these being reflexive. It comes after the last other axiom.
    pub(super) fn make_reflexive(&mut self, stated: &[(RoleId, Premise)]) {
        let mut pending: VecDeque<_> = stated
            .iter()
            .map(|&(role, premise)| (role, Reflexivity::Stated(premise)))
            .collect();
        while let Some((role, why)) = pending.pop_front() {
            if self[role].reflexivity.is_some() {
                continue;
            }
            self.0[role.index()].reflexivity = Some(why);
            let inherit = |inclusion: Inclusion| (inclusion.sup, Reflexivity::Inherited(inclusion));
            pending.extend(self[role].parents.iter().copied().map(inherit));
            for Chain {
                first,
                second,
                sup,
                premise,
            } in self[role].steps.clone()
            {
                let sub = if first == role { second } else { first };
                let inclusion = Inclusion {
                    sub,
                    sup,
                    premise,
                    skipped: Some(role),
                };
                self.include(inclusion);
                pending.extend(self[sub].reflexivity.map(|_| inherit(inclusion)));
            }
        }
    }

    fn above(&self, role: RoleId) -> &HashMap<RoleId, Inclusion> {
        self[role].above.get_or_init(|| {
            let mut above = HashMap::default();
            let mut pending = VecDeque::from([role]);
            while let Some(next) = pending.pop_front() {
                for &inclusion in self[next]
                    .parents
                    .iter()
                    .filter(|inclusion| inclusion.sup != role)
                {
                    above.entry(inclusion.sup).or_insert_with(|| {
                        pending.push_back(inclusion.sup);
                        inclusion
                    });
                }
            }
            above
        })
    }

    /// The number of roles above this one.
    pub(super) fn ancestry(&self, role: RoleId) -> usize {
        self.above(role).len()
    }

    pub(super) fn implies(&self, sub: RoleId, sup: RoleId) -> bool {
        sub == sup || self.above(sub).contains_key(&sup)
    }

    /// The inclusions that lead from `sub` to `sup`, the last one first.
    pub(super) fn path(&self, sub: RoleId, sup: RoleId) -> impl Iterator<Item = Inclusion> {
        let above = self.above(sub);
        std::iter::successors(above.get(&sup), |inclusion| above.get(&inclusion.sub)).copied()
    }

    /// The premises of the chains, other than transitivity, that imply one of the roles.
    /// The rules do not give the end of such a chain the range of its result.
    pub(super) fn chains_below(&self, roles: &[RoleId]) -> Vec<Premise> {
        let mut marks = vec![false; self.len()];
        let below = roles
            .iter()
            .flat_map(|&role| self.mark_below(role, &mut marks));
        let chains = below.flat_map(|role| &self[role].chains);
        let chains = chains.filter(|chain| !chain.is_transitivity());
        chains.map(|chain| chain.premise).collect()
    }

    /// Marks `role` and all below it, and returns those that were not marked before.
    pub(super) fn mark_below(&self, role: RoleId, marks: &mut [bool]) -> Vec<RoleId> {
        let (mut marked, mut pending) = (Vec::new(), vec![role]);
        while let Some(role) = pending.pop() {
            if !std::mem::replace(&mut marks[role.index()], true) {
                marked.push(role);
                pending.extend(&self[role].children);
            }
        }
        marked
    }
}

impl Index<RoleId> for Roles {
    type Output = Role;

    fn index(&self, role: RoleId) -> &Role {
        &self.0[role.index()]
    }
}
