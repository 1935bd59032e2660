//! Data values: what each can still be, and whether those that must differ can.

use foldhash::{HashMap, HashSet};

use super::node::{Edge, Kind, NodeId, SetNumber};
use super::reasons::Reason;
use super::{Progress, Stop, Tableau};
use crate::owl::values::{Value, ValueSet};
use crate::reason::dl::concepts::{Concept, SetId, Shape};
use crate::source::narrow;

/// What working out one intersection costs, in steps.
const INTERSECTION_STEPS: usize = 16;

/// The sets that data values have been narrowed to.
#[derive(Debug)]
pub(super) struct Sets {
    narrowed: Vec<ValueSet>,
    /// `None` if the intersection is empty.
    intersections: HashMap<(SetNumber, Concept), Option<SetNumber>>,
    /// The sets of one value that keys have needed. Their ids follow those of the theory.
    singles: Vec<ValueSet>,
    concepts_of_singles: HashMap<Value, Concept>,
}

impl Sets {
    pub(super) fn new() -> Self {
        Self {
            narrowed: vec![ValueSet::all()],
            intersections: HashMap::default(),
            singles: Vec::new(),
            concepts_of_singles: HashMap::default(),
        }
    }
}

impl Tableau<'_> {
    fn set(&self, SetId(id): SetId) -> &ValueSet {
        let stated = &self.theory.value_sets;
        match stated.get(id as usize) {
            Some(set) => set,
            None => &self.sets.singles[id as usize - stated.len()],
        }
    }

    pub(super) fn concept_of_value(&mut self, value: Value) -> Concept {
        let id = SetId(narrow(
            self.theory.value_sets.len() + self.sets.singles.len(),
        ));
        *self
            .sets
            .concepts_of_singles
            .entry(value)
            .or_insert_with_key(|value| {
                self.sets
                    .singles
                    .push(ValueSet::of_values(vec![value.clone()]));
                self.concepts.values(id)
            })
    }

    /// `None` if a data value can be more than `limit` things.
    pub(super) fn possible_values(&mut self, node: NodeId, limit: usize) -> Option<Vec<Value>> {
        let number = self.graph[node].status.values;
        let values = self.sets.narrowed[number.0 as usize].values_up_to(limit);
        self.spend(INTERSECTION_STEPS + values.as_ref().map_or(0, Vec::len));
        values
    }

    pub(super) fn narrow_values(
        &mut self,
        node: NodeId,
        range: Concept,
        reason: Reason,
    ) -> Result<(), Stop> {
        let status = self.graph[node].status;
        let reason = self.graph.reasons.both(reason, status.values_reason);
        let Some(values) = self.intersection(status.values, range)? else {
            return Err(Stop::Clash(reason));
        };
        self.graph.update(node, |status| {
            status.values = values;
            status.values_reason = reason;
        });
        Ok(())
    }

    fn intersection(
        &mut self,
        number: SetNumber,
        range: Concept,
    ) -> Result<Option<SetNumber>, Stop> {
        if let Some(&known) = self.sets.intersections.get(&(number, range)) {
            return Ok(known);
        }
        self.spend(INTERSECTION_STEPS);
        let so_far = &self.sets.narrowed[number.0 as usize];
        let both = match self.concepts[range] {
            Shape::Values(id) => so_far.intersection(self.set(id)),
            Shape::NotValues(id) => so_far.intersection(&self.set(id).complement()),
            _ => return Ok(Some(number)),
        };
        let both = both.ok_or(Stop::Limit)?;

        let mut found = None;
        if !both.is_empty() {
            found = Some(SetNumber(narrow(self.sets.narrowed.len())));
            self.sets.narrowed.push(both);
        }
        self.sets.intersections.insert((number, range), found);
        Ok(found)
    }

    /// Settles the disjunctions of a node's data values, and then checks that they can differ as they must.
    pub(super) fn settle_values(&mut self, node: NodeId) -> Result<Progress, Stop> {
        let mut constrained = Vec::new();
        for index in 0..self.graph[node].edges.len() {
            let edge = self.graph[node].edges[index];
            let value = &self.graph[edge.to];
            if value.status.kind != Kind::Value || !value.is_alive() {
                continue;
            }
            if !value.groups.is_empty() || self.theory.roles.has_disjoint(edge.role) {
                constrained.push(edge.to);
            }
            if self.settle_disjunction(edge.to)? == Progress::Made {
                return Ok(Progress::Made);
            }
        }
        constrained.sort_unstable();
        constrained.dedup();
        self.check_distinct(&constrained)?;
        Ok(Progress::None)
    }

    fn must_differ(&self, a: NodeId, b: NodeId) -> bool {
        let (a, b) = (&self.graph[a], &self.graph[b]);
        let are_disjoint = |one: &Edge| {
            let mut others = b.edges.iter();
            others.any(|other| self.theory.roles.are_disjoint(one.role, other.role))
        };
        a.differs_from(b).is_some() || a.edges.iter().any(are_disjoint)
    }

    fn check_distinct(&mut self, nodes: &[NodeId]) -> Result<(), Stop> {
        if nodes.len() < 2 {
            return Ok(());
        }
        // A node with as many possible values as there are nodes always has one left.
        let mut scarce = Vec::new();
        for &node in nodes {
            self.check_limits()?;
            if let Some(values) = self.possible_values(node, nodes.len() - 1) {
                scarce.push((node, values));
            }
        }
        scarce.sort_by_key(|(_, values)| values.len());
        if !self.is_short_of_values(&scarce) && self.can_assign(&scarce)? {
            return Ok(());
        }

        let mut reasons = Vec::new();
        for (node, _) in &scarce {
            let node = &self.graph[*node];
            reasons.push(node.status.values_reason);
            reasons.extend(node.groups.iter().map(|&(_, reason)| reason));
            reasons.extend(node.edges.iter().map(|edge| edge.reason));
        }
        Err(self.clash(reasons))
    }

    /// Whether some group has fewer values than members, which a search would take long to find.
    fn is_short_of_values(&self, nodes: &[(NodeId, Vec<Value>)]) -> bool {
        let mut groups: HashMap<u32, (usize, HashSet<&Value>)> = HashMap::default();
        for (node, values) in nodes {
            for (group, _) in &self.graph[*node].groups {
                let (members, shared) = groups.entry(group.0).or_default();
                *members += 1;
                shared.extend(values);
            }
        }
        groups
            .values()
            .any(|(members, values)| values.len() < *members)
    }

    /// Tries the values of each node in turn, and backtracks.
    fn can_assign(&mut self, nodes: &[(NodeId, Vec<Value>)]) -> Result<bool, Stop> {
        let mut holders: HashMap<&Value, Vec<NodeId>> = HashMap::default();
        // For each node that has a value, the place of that among its own.
        let mut assigned: Vec<usize> = Vec::new();
        let mut next = 0;
        while let Some((node, values)) = nodes.get(assigned.len()) {
            self.spend(2);
            self.check_limits()?;
            if let Some(value) = values.get(next) {
                let holders = holders.entry(value).or_default();
                if holders
                    .iter()
                    .any(|&holder| self.must_differ(holder, *node))
                {
                    next += 1;
                } else {
                    holders.push(*node);
                    assigned.push(std::mem::take(&mut next));
                }
                continue;
            }
            let Some(place) = assigned.pop() else {
                return Ok(false);
            };
            holders
                .entry(&nodes[assigned.len()].1[place])
                .or_default()
                .pop();
            next = place + 1;
        }
        Ok(true)
    }
}
