//! Object properties, their inverses and data properties: the hierarchy, the chains, and which are disjoint.

use smallvec::SmallVec;

use crate::owl::Sort;
use crate::rdf::{Adjacency, reduction};
use crate::reason::Premise;
use crate::source::narrow;

/// Pairs of a role and one above it. Only a hierarchy some thousands of levels deep has more.
const MOST_ANCESTORS: usize = 16_000_000;

/// A property and its inverse have ids that differ in the last bit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Role(u32);

impl Role {
    pub(super) fn of_property(number: usize) -> Self {
        Self(narrow(2 * number))
    }

    pub(super) fn at(index: usize) -> Self {
        Self(narrow(index))
    }

    pub(super) fn property(self) -> usize {
        self.index() / 2
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    pub(super) fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// The property itself, whichever way this runs.
    pub(super) fn forward(self) -> Self {
        Self(self.0 & !1)
    }
}

/// One link makes a subproperty, and `r r` under `r` makes `r` transitive.
#[derive(Clone, Debug)]
pub(super) struct Inclusion {
    pub(super) links: SmallVec<[Role; 2]>,
    pub(super) sup: Role,
    pub(super) premise: Premise,
}

impl Inclusion {
    fn mirrored(&self) -> Self {
        Self {
            links: self.links.iter().rev().map(|link| link.inverse()).collect(),
            sup: self.sup.inverse(),
            premise: self.premise,
        }
    }
}

/// The paths that imply a role `r`, besides its own edges.
#[derive(Clone, Debug, Default)]
pub(super) struct Chains {
    pub(super) is_transitive: bool,
    /// Chains without `r`. A role directly below `r` that has chains is such a chain of one link.
    pub(super) whole: Vec<Vec<Role>>,
    /// The other links of the chains that end with `r`.
    pub(super) before: Vec<Vec<Role>>,
    /// The other links of the chains that start with `r`.
    pub(super) after: Vec<Vec<Role>>,
}

#[derive(Debug, Default)]
pub(super) struct Roles {
    /// By property.
    sorts: Vec<Sort>,
    /// For each role, itself and all that are above it, in order.
    above: Vec<Vec<Role>>,
    /// The first of the roles that are equal to each. Only it has the `chains` of them all.
    representatives: Vec<Role>,
    chains: Vec<Chains>,
    /// Whether a path of several edges can imply the role.
    is_composite: Vec<bool>,
    /// For each role, those that a path which starts with it may imply in one step.
    leads_to: Adjacency<Role>,
    /// For each role, the lists of disjoint roles that it is in, each with its place there.
    disjoint: Vec<Vec<Membership>>,
    /// The chains that were left out, since their results lead back to their links.
    pub(super) irregular: Vec<Premise>,
}

#[derive(Clone, Copy, Debug)]
struct Membership {
    list: usize,
    place: usize,
}

impl Roles {
    /// `None` if the hierarchy is too deep to hold.
    pub(super) fn new(
        sorts: Vec<Sort>,
        stated: &[Inclusion],
        disjoint: &[Vec<Role>],
    ) -> Option<Self> {
        let count = 2 * sorts.len();
        let mirrored = stated.iter().map(Inclusion::mirrored);
        let inclusions = stated.iter().cloned().chain(mirrored);
        let (subroles, chains): (Vec<_>, Vec<_>) = inclusions.partition(|one| one.links.len() == 1);

        let mut roles = Self {
            sorts,
            chains: vec![Chains::default(); count],
            is_composite: vec![false; count],
            disjoint: vec![Vec::new(); count],
            ..Self::default()
        };
        roles.close_hierarchy(&subroles)?;
        roles.add_chains(&subroles, chains);
        for (number, members) in disjoint.iter().enumerate() {
            for (place, &role) in members.iter().enumerate() {
                for (role, list) in [(role, 2 * number), (role.inverse(), 2 * number + 1)] {
                    roles.disjoint[role.index()].push(Membership { list, place });
                }
            }
        }
        Some(roles)
    }

    fn close_hierarchy(&mut self, subroles: &[Inclusion]) -> Option<()> {
        let count = self.chains.len();
        let edges = subroles.iter().map(|one| (one.links[0].0, one.sup));
        let parents = Adjacency::new(count, edges.clone());

        let mut seen_from = vec![None; count];
        let mut total = 0;
        for role in (0..narrow(count)).map(Role) {
            let mut above = Vec::new();
            let mut pending = vec![role];
            while let Some(next) = pending.pop() {
                if seen_from[next.index()].replace(role) != Some(role) {
                    above.push(next);
                    pending.extend(&parents[next.0]);
                }
            }
            total += above.len();
            if total > MOST_ANCESTORS {
                return None;
            }
            above.sort_unstable();
            self.above.push(above);
        }

        let (components, _) = reduction::components(count, edges.map(|(sub, sup)| (sub, sup.0)));
        let mut firsts = vec![None; count];
        for (role, component) in (0..).map(Role).zip(components) {
            let first = *firsts[component as usize].get_or_insert(role);
            self.representatives.push(first);
        }
        Some(())
    }

    fn add_chains(&mut self, subroles: &[Inclusion], mut chains: Vec<Inclusion>) {
        for chain in &mut chains {
            chain.sup = self.representative(chain.sup);
            for link in &mut chain.links {
                *link = self.representative(*link);
            }
        }

        // A chain is regular unless its result leads back to a link other than its own first or last.
        let mut edges: Vec<(u32, u32)> = Vec::new();
        edges.extend(subroles.iter().map(|one| (one.links[0].0, one.sup.0)));
        for chain in &chains {
            edges.extend(other_links(chain).iter().map(|link| (link.0, chain.sup.0)));
        }
        let (components, _) = reduction::components(self.chains.len(), edges.iter().copied());

        let mut leads_to: Vec<(u32, Role)> = Vec::new();
        leads_to.extend(subroles.iter().map(|one| (one.links[0].0, one.sup)));
        for chain in &chains {
            let (links, sup) = (other_links(chain).to_vec(), chain.sup);
            let leads_back = |link: &Role| components[link.index()] == components[sup.index()];
            if links.iter().any(leads_back) {
                self.irregular.push(chain.premise);
                continue;
            }
            leads_to.push((chain.links[0].0, sup));
            for role in &self.above[sup.index()] {
                self.is_composite[role.index()] = true;
            }
            let of_result = &mut self.chains[sup.index()];
            if links.is_empty() {
                of_result.is_transitive = true;
            } else if links.len() == chain.links.len() {
                of_result.whole.push(links);
            } else if chain.links[0] == sup {
                of_result.after.push(links);
            } else {
                of_result.before.push(links);
            }
        }
        self.leads_to = Adjacency::new(self.chains.len(), leads_to.iter().copied());

        for subrole in subroles {
            let [sub, sup] = [subrole.links[0], subrole.sup].map(|role| self.representative(role));
            if sub != sup && self.is_composite(sub) {
                self.chains[sup.index()].whole.push(vec![sub]);
            }
        }
    }

    pub(super) fn len(&self) -> usize {
        self.chains.len()
    }

    pub(super) fn is_data(&self, role: Role) -> bool {
        self.sorts[role.property()] == Sort::Data
    }

    pub(super) fn above(&self, role: Role) -> &[Role] {
        &self.above[role.index()]
    }

    pub(super) fn implies(&self, sub: Role, sup: Role) -> bool {
        sub == sup || self.above(sub).binary_search(&sup).is_ok()
    }

    pub(super) fn is_composite(&self, role: Role) -> bool {
        self.is_composite[role.index()]
    }

    pub(super) fn representative(&self, role: Role) -> Role {
        self.representatives[role.index()]
    }

    pub(super) fn chains(&self, role: Role) -> &Chains {
        &self.chains[self.representative(role).index()]
    }

    /// The roles that a path which starts with an edge of this role may imply, in order.
    pub(super) fn started_by(&self, edge: Role) -> Vec<Role> {
        let mut seen = foldhash::HashSet::default();
        let mut pending = vec![edge];
        while let Some(role) = pending.pop() {
            if seen.insert(role) {
                pending.extend(&self.leads_to[role.0]);
            }
        }
        let mut roles: Vec<Role> = seen.into_iter().collect();
        roles.sort_unstable();
        roles
    }

    /// Whether some role above this one is disjoint with another.
    pub(super) fn has_disjoint(&self, role: Role) -> bool {
        self.memberships(role).next().is_some()
    }

    /// Whether no pair can be related by both.
    pub(super) fn are_disjoint(&self, a: Role, b: Role) -> bool {
        self.memberships(a).any(|one| {
            let mut others = self.memberships(b);
            others.any(|other| one.list == other.list && one.place != other.place)
        })
    }

    fn memberships(&self, role: Role) -> impl Iterator<Item = &Membership> {
        let above = self.above(role).iter();
        above.flat_map(|role| &self.disjoint[role.index()])
    }
}

/// The links of a chain, without its result where that is the first or the last.
fn other_links(Inclusion { links, sup, .. }: &Inclusion) -> &[Role] {
    match &links[..] {
        [first, last] if first == sup && last == sup => &[],
        [first, rest @ ..] if first == sup => rest,
        [rest @ .., last] if last == sup => rest,
        all => all,
    }
}
