//! Finds the edges of a directed graph that can all be removed together with no change to what
//! reaches what. It never builds the closure, and never recurses.

use std::collections::VecDeque;

use foldhash::HashMap;
use petgraph::graph::DiGraph;

use super::Adjacency;
use crate::source::narrow;

/// Edge visits spent on the edges inside cycles. Past that, the remaining ones are kept, which is safe.
const CYCLE_STEPS: usize = 50_000_000;
/// With at most this many candidates, each is tested against the spanning tree at every step of a search.
const FEW: usize = 8;

/// From a child to its parent. Nodes are numbered from 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) from: u32,
    pub(crate) to: u32,
    /// A pinned edge is never removed.
    pub(crate) is_pinned: bool,
}

#[derive(Debug)]
pub(crate) struct Reduction {
    edges: Vec<Edge>,
    is_redundant: Vec<bool>,
    outgoing: Adjacency<u32>,
    /// The strongly connected component of each node. A parent's is never greater than its child's.
    components: Vec<u32>,
    ranks: Vec<Rank>,
}

/// A component directly above another, and the edge that leads to it.
#[derive(Clone, Copy, Debug, Default)]
struct Parent {
    component: u32,
    edge: u32,
}

/// What rules out, or proves, that one component is above another.
#[derive(Clone, Copy, Debug, Default)]
struct Rank {
    /// The longest path up to a root.
    depth: u32,
    /// The longest path down to a leaf.
    height: u32,
    /// Its place in the tree of deepest parents, whose subtrees are ranges of places.
    place: u32,
    size: u32,
}

impl Reduction {
    /// Where there is a choice, earlier edges are kept.
    pub(crate) fn new(nodes: usize, edges: Vec<Edge>) -> Self {
        let outgoing = Adjacency::new(
            nodes,
            (0..).zip(&edges).map(|(index, edge)| (edge.from, index)),
        );
        let (components, count) = components(nodes, edges.iter().map(|edge| (edge.from, edge.to)));
        let mut reduction = Self {
            is_redundant: vec![false; edges.len()],
            edges,
            outgoing,
            components,
            ranks: Vec::new(),
        };
        reduction.reduce_between_components(count);
        if !reduction.is_acyclic() || reduction.edges.iter().any(|edge| edge.from == edge.to) {
            reduction.reduce_within_components();
        }
        reduction
    }

    pub(crate) fn is_redundant(&self, edge: usize) -> bool {
        self.is_redundant[edge]
    }

    /// Whether no two nodes reach each other.
    pub(crate) fn is_acyclic(&self) -> bool {
        self.ranks.len() == self.components.len()
    }

    /// Nodes that reach each other have the same component.
    pub(crate) fn component(&self, node: u32) -> u32 {
        self.components[node as usize]
    }

    fn ends(&self, edge: u32) -> (u32, u32) {
        let edge = self.edges[edge as usize];
        (self.component(edge.from), self.component(edge.to))
    }

    /// The edges of a shortest path that uses no redundant edge, if it is found within `steps` edge visits.
    pub(crate) fn path(&self, from: u32, to: u32, steps: &mut usize) -> Option<Vec<usize>> {
        let (goal, top) = (self.component(to), self.ranks[self.component(to) as usize]);
        let mut reached_by: HashMap<u32, usize> = HashMap::default();
        let mut queue = VecDeque::from([from]);
        while from != to && !reached_by.contains_key(&to) {
            for edge in self.outgoing[queue.pop_front()?]
                .iter()
                .map(|&edge| edge as usize)
            {
                *steps = steps.checked_sub(1)?;
                let next = self.edges[edge].to;
                let rank = self.ranks[self.component(next) as usize];
                let may_lead_there = self.component(next) == goal
                    || (rank.depth > top.depth && rank.height < top.height);
                if may_lead_there
                    && !self.is_redundant[edge]
                    && next != from
                    && !reached_by.contains_key(&next)
                {
                    reached_by.insert(next, edge);
                    queue.push_back(next);
                }
            }
        }

        let mut path: Vec<usize> = std::iter::successors(reached_by.get(&to), |&&edge| {
            reached_by.get(&self.edges[edge].from)
        })
        .copied()
        .collect();
        path.reverse();
        Some(path)
    }

    fn reduce_between_components(&mut self, count: usize) {
        let mut redundant = Vec::new();
        let parents = self.distinct_parents(count, &mut redundant);
        self.ranks = ranks(count, &parents);

        let mut search = Search::new(&parents, &self.ranks);
        for component in 0..narrow(count) {
            if parents[component].len() < 2 {
                continue;
            }
            search.run(component);
            for parent in &parents[component] {
                if search.seen[parent.component as usize] == component {
                    redundant.push(parent.edge);
                }
            }
        }

        for edge in redundant {
            self.is_redundant[edge as usize] = !self.edges[edge as usize].is_pinned;
        }
    }

    /// Of the edges between the same two components, one is enough: a pinned one, or else the
    /// first. The others are added to `redundant`.
    fn distinct_parents(&self, count: usize, redundant: &mut Vec<u32>) -> Adjacency<Parent> {
        let all = Adjacency::new(
            count,
            (0..narrow(self.edges.len())).map(|edge| {
                let (child, component) = self.ends(edge);
                (child, Parent { component, edge })
            }),
        );

        let mut links = Vec::with_capacity(self.edges.len());
        let mut parents: Vec<Parent> = Vec::new();
        for child in 0..narrow(count) {
            parents.clear();
            parents.extend(all[child].iter().filter(|parent| parent.component != child));
            parents.sort_unstable_by_key(|parent| {
                let is_pinned = self.edges[parent.edge as usize].is_pinned;
                (parent.component, !is_pinned, parent.edge)
            });
            for parallel in parents.chunk_by(|a, b| a.component == b.component) {
                links.push((child, parallel[0]));
                redundant.extend(parallel[1..].iter().map(|parent| parent.edge));
            }
        }
        drop(all);
        Adjacency::new(count, links.iter().copied())
    }

    /// Tries each edge of a cycle in turn against those that are still there.
    fn reduce_within_components(&mut self) {
        let inner: Vec<usize> = (0..self.edges.len())
            .filter(|&edge| self.ends(narrow(edge)).0 == self.ends(narrow(edge)).1)
            .collect();
        let (mut leaving, mut entering): (HashMap<u32, usize>, HashMap<u32, usize>) =
            Default::default();
        for edge in inner.iter().map(|&edge| self.edges[edge]) {
            *leaving.entry(edge.from).or_default() += 1;
            *entering.entry(edge.to).or_default() += 1;
        }

        let mut steps = CYCLE_STEPS;
        for &index in inner.iter().rev() {
            let Edge {
                from,
                to,
                is_pinned,
            } = self.edges[index];
            if !is_pinned && (from == to || (leaving[&from] > 1 && entering[&to] > 1)) {
                // Marked first, so that the path cannot use it.
                self.is_redundant[index] = true;
                self.is_redundant[index] = self.path(from, to, &mut steps).is_some();
            }
        }
    }
}

/// The component of each node, parents first, and the number of components.
pub(crate) fn components(
    nodes: usize,
    edges: impl Iterator<Item = (u32, u32)> + Clone,
) -> (Vec<u32>, usize) {
    const UNKNOWN: u32 = u32::MAX;
    // A node is a component of its own once all its parents are. That settles nearly every taxonomy whole.
    let children = Adjacency::new(nodes, edges.clone().map(|(child, parent)| (parent, child)));
    let mut open_parents = vec![0_u32; nodes];
    for (child, _) in edges.clone() {
        open_parents[child as usize] += 1;
    }
    let mut settled: Vec<u32> = (0..narrow(nodes))
        .filter(|&node| open_parents[node as usize] == 0)
        .collect();
    let mut components = vec![UNKNOWN; nodes];
    let mut count = 0;
    while let Some(&node) = settled.get(count) {
        components[node as usize] = narrow(count);
        count += 1;
        for &child in &children[node] {
            open_parents[child as usize] -= 1;
            if open_parents[child as usize] == 0 {
                settled.push(child);
            }
        }
    }

    // What is left lies on a cycle or below one.
    let graph = DiGraph::<(), ()>::from_edges(
        edges.filter(|&(_, parent)| components[parent as usize] == UNKNOWN),
    );
    for members in petgraph::algo::kosaraju_scc(&graph) {
        if components[members[0].index()] == UNKNOWN {
            for member in members {
                components[member.index()] = narrow(count);
            }
            count += 1;
        }
    }
    (components, count)
}

fn ranks(count: usize, parents: &Adjacency<Parent>) -> Vec<Rank> {
    let mut ranks = vec![
        Rank {
            size: 1,
            ..Rank::default()
        };
        count
    ];
    let parents_of = |component: usize| {
        parents[narrow(component)]
            .iter()
            .map(|parent| parent.component as usize)
    };
    let deepest =
        |ranks: &[Rank], component| parents_of(component).max_by_key(|&parent| ranks[parent].depth);
    for component in 0..count {
        ranks[component].depth =
            deepest(&ranks, component).map_or(0, |parent| ranks[parent].depth + 1);
    }
    for component in (0..count).rev() {
        let Rank { height, size, .. } = ranks[component];
        parents_of(component)
            .for_each(|parent| ranks[parent].height = ranks[parent].height.max(height + 1));
        if let Some(parent) = deepest(&ranks, component) {
            ranks[parent].size += size;
        }
    }

    // The next free place under each component, and last that among the roots.
    let mut free = vec![0; count + 1];
    for component in 0..count {
        let parent = deepest(&ranks, component).unwrap_or(count);
        ranks[component].place = free[parent];
        free[parent] += ranks[component].size;
        free[component] = ranks[component].place + 1;
    }
    ranks
}

/// Looks for a component's parents among the ancestors of its other parents.
struct Search<'a> {
    parents: &'a Adjacency<Parent>,
    ranks: &'a [Rank],
    /// How many children each component has.
    children: Vec<u32>,
    /// For each component, the last search that reached it by two or more steps.
    seen: Vec<u32>,
    /// For each component, the last search that looked for it.
    wanted: Vec<u32>,
    stack: Vec<u32>,
}

impl<'a> Search<'a> {
    fn new(parents: &'a Adjacency<Parent>, ranks: &'a [Rank]) -> Self {
        let count = ranks.len();
        let mut children = vec![0; count];
        for child in 0..narrow(count) {
            for parent in &parents[child] {
                children[parent.component as usize] += 1;
            }
        }
        Self {
            parents,
            ranks,
            children,
            seen: vec![u32::MAX; count],
            wanted: vec![u32::MAX; count],
            stack: Vec::new(),
        }
    }

    fn run(&mut self, child: u32) {
        let ranks = self.ranks;
        let rank = |component: u32| ranks[component as usize];
        let direct = self.parents[child].iter().map(|parent| parent.component);
        // Another way to a parent takes at least two steps, the last of them from another child.
        let has_room = |&parent: &u32| {
            self.children[parent as usize] > 1
                && rank(parent).depth + 1 < rank(child).depth
                && rank(parent).height > rank(child).height + 1
        };
        let candidates: Vec<u32> = direct.clone().filter(has_room).collect();
        let (Some(depth), Some(height)) = (
            candidates.iter().map(|&c| rank(c).depth).min(),
            candidates.iter().map(|&c| rank(c).height).max(),
        ) else {
            return;
        };
        for &candidate in &candidates {
            self.wanted[candidate as usize] = child;
        }
        let tested_by_tree: &[u32] = if candidates.len() <= FEW {
            &candidates
        } else {
            &[]
        };

        let mut missing = candidates.len();
        self.stack.clear();
        self.stack.extend(direct);
        while missing > 0
            && let Some(component) = self.stack.pop()
        {
            let here = rank(component);
            if here.depth <= depth || here.height >= height {
                continue;
            }
            let is_above = |&candidate: &u32| {
                (rank(candidate).place + 1..rank(candidate).place + rank(candidate).size)
                    .contains(&here.place)
            };
            let by_tree = tested_by_tree.iter().copied().filter(is_above);
            for above in by_tree.chain(
                self.parents[component]
                    .iter()
                    .map(|parent| parent.component),
            ) {
                if self.seen[above as usize] == child {
                    continue;
                }
                self.seen[above as usize] = child;
                self.stack.push(above);
                if self.wanted[above as usize] == child {
                    missing -= 1;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn closure(edges: &[Edge], keep: impl Fn(usize) -> bool) -> [[bool; 9]; 9] {
        let mut reaches: [[bool; 9]; 9] = std::array::from_fn(|a| std::array::from_fn(|b| a == b));
        for (_, edge) in edges.iter().enumerate().filter(|&(index, _)| keep(index)) {
            reaches[edge.from as usize][edge.to as usize] = true;
        }
        for step in 0..9 * 9 * 9 {
            let (via, a, b) = (step / 81, step / 9 % 9, step % 9);
            reaches[a][b] |= reaches[a][via] && reaches[via][b];
        }
        reaches
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 1000,
            rng_seed: prop::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn the_closure_stays_and_nothing_more_can_go(
            pairs in prop::collection::vec((0..9_u32, 0..9_u32, 0..6), 0..22),
            acyclic: bool,
        ) {
            let edge = |&(a, b, pin): &(u32, u32, i32)| {
                let (from, to) = if acyclic { (a.max(b), a.min(b)) } else { (a, b) };
                Edge { from, to, is_pinned: pin == 0 }
            };
            let edges: Vec<Edge> = pairs.iter().map(edge).collect();
            let reduction = Reduction::new(9, edges.clone());
            let whole = closure(&edges, |_| true);
            prop_assert_eq!(closure(&edges, |index| !reduction.is_redundant(index)), whole);
            for (index, edge) in edges.iter().enumerate() {
                if reduction.is_redundant(index) {
                    prop_assert!(!edge.is_pinned && reduction.path(edge.from, edge.to, &mut 1000).is_some());
                } else if !edge.is_pinned {
                    let is_kept = |other| other != index && !reduction.is_redundant(other);
                    prop_assert_ne!(closure(&edges, is_kept), whole);
                }
            }
        }
    }
}
